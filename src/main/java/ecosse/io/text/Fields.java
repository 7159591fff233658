package ecosse.io.text;

import ecosse.io.InputException;
import ecosse.io.Limits;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A line cut into fields, without their quotes and padding, and with Fortran's repeats such as {@code 3*0.0} written
 * out.
 */
public final class Fields {

    private static final char END_OF_DOS_FILE = 0x1a;
    private static final char NO_BREAK_SPACE = 0xa0;
    private static final char BYTE_ORDER_MARK = 0xfeff;

    private final Line line;
    private final String text;
    private final Separator separator;
    private final boolean repeats;
    private int[] bounds = new int[128];
    private int count;
    private int filled;

    public Fields(Line line, Separator separator) {
        this(line, separator, true);
    }

    private Fields(Line line, Separator separator, boolean repeats) {
        this.repeats = repeats;
        this.line = line;
        this.separator = separator;
        text = line.text();
        int at = skipPadding(0);
        boolean more = at < text.length();
        while (more) {
            at = skipPadding(field(at));
            more = at < text.length();
            if (more && text.charAt(at) == separator.mark()) {
                at = skipPadding(at + 1);
            }
        }
    }

    /** With no repeats, for a table that Fortran never wrote and that may hold notes. */
    static Fields plain(Line line, Separator separator) {
        return new Fields(line, separator, false);
    }

    static boolean isSpace(char character) {
        return character <= ' '
                ? character == ' '
                        || character == '\t'
                        || character == '\n'
                        || character == '\f'
                        || character == END_OF_DOS_FILE
                : character == NO_BREAK_SPACE || character == BYTE_ORDER_MARK;
    }

    public Line line() {
        return line;
    }

    public Separator separator() {
        return separator;
    }

    /** All fields, with any empty ones at the end. */
    public int count() {
        return count;
    }

    /** The fields up to the last that is not empty. */
    public int filled() {
        return filled;
    }

    /** Whether this can be a whole record of a width, its last fields perhaps empty or followed by spare separators. */
    public boolean fits(int width) {
        return filled <= width && width <= count;
    }

    /** A field's text; empty beyond the last. */
    public String text(int field) {
        if (field >= count) {
            return "";
        }
        String value = text.substring(start(field), end(field)).replace('\n', ' ');
        char before = start(field) > 0 ? text.charAt(start(field) - 1) : ' ';
        return before == '"' || before == '\'' ? value.replace("" + before + before, "" + before) : value;
    }

    /** Two stray quotes would make the rows between them into one note. */
    void requireNoRowInQuotes(int width) {
        for (int field = 0; field < count && text.indexOf('\n') >= 0; field++) {
            for (String part :
                    text.substring(start(field), end(field)).lines().skip(1).toList()) {
                Fields inner = plain(new Line(line.file(), line.number(), part), separator);
                if (inner.count >= width
                        && IntStream.range(0, inner.count).mapToObj(inner::text).anyMatch(NumberReader::isNumber)) {
                    throw line.error("opens a quote that takes in " + InputException.quote(part)
                            + ", which looks like a row. Remove the stray quotes");
                }
            }
        }
    }

    boolean isPercent(int field) {
        return field < count && end(field) > start(field) && text.charAt(end(field) - 1) == '%';
    }

    int start(int field) {
        return bounds[2 * field];
    }

    int end(int field) {
        return bounds[2 * field + 1];
    }

    private int skipPadding(int from) {
        int at = from;
        while (at < text.length() && separator.pads(text.charAt(at))) {
            at++;
        }
        return at;
    }

    /** Adds the field that starts at a place, and returns the place after it. */
    private int field(int from) {
        int closing = closingQuote(from);
        if (closing > 0) {
            add(from + 1, closing, 1);
            return closing + 1;
        }
        int at = from;
        int star = -1;
        for (; at < text.length() && !separator.endsField(text.charAt(at)); at++) {
            star = text.charAt(at) == '*' ? at : star;
        }
        if (repeats
                && star > from
                && star - from < 9
                && text.substring(from, star).matches("[1-9][0-9]*")) {
            add(star + 1, at, Integer.parseInt(text, from, star, 10));
        } else {
            add(from, at, 1);
        }
        return at;
    }

    /** Where the quote that opens at a place closes a field, or -1 if it is just a character. */
    private int closingQuote(int from) {
        char quote = from < text.length() ? text.charAt(from) : ' ';
        if (quote != '"' && quote != '\'') {
            return -1;
        }
        int at = text.indexOf(quote, from + 1);
        while (at > 0 && at + 1 < text.length() && text.charAt(at + 1) == quote) {
            at = text.indexOf(quote, at + 2);
        }
        if (at < 0) {
            return -1;
        }
        int after = skipPadding(at + 1);
        return after == text.length()
                        || text.charAt(after) == separator.mark()
                        || separator.endsField(text.charAt(at + 1))
                ? at
                : -1;
    }

    private void add(int from, int to, int times) {
        int start = from;
        int end = to;
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        if (count + times > Limits.FIELDS) {
            throw line.error("has more than the limit of " + Limits.FIELDS + " fields");
        }
        if (2 * (count + times) > bounds.length) {
            bounds = Arrays.copyOf(bounds, 4 * (count + times));
        }
        for (int copy = 0; copy < times; copy++) {
            bounds[2 * count] = start;
            bounds[2 * count++ + 1] = end;
        }
        filled = end > start ? count : filled;
    }
}
