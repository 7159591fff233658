package ecosse.io.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import ecosse.io.InputException;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one file. A missing value is NaN. A file may use decimal points or decimal commas, but not both,
 * for then one of them would be marking thousands.
 */
public final class NumberReader {

    private static final Set<String> MISSING = Set.of("", "na", "n/a", "#n/a", "nan", "null", "#nv", "<na>");
    private static final Pattern DATE =
            Pattern.compile("\\d{1,4}[-/.]\\w{1,3}[-/.]\\d{2,4}|\\d\\d?[-. ]+\\p{Alpha}{3}|\\p{Alpha}{3}[- ]\\d\\d");
    private static final Pattern NUMBER =
            Pattern.compile("([+-]?(?:\\d++[.,]?\\d*+|[.,]\\d++))(?:[eEdDqQ]([+-]?\\d++)|([+-]\\d{2,3}))?");
    private static final Pattern COULD_BE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final char TYPESET_MINUS = 0x2212;
    private static final int LONGEST = 100;

    private int firstPointLine;
    private int firstCommaLine;
    private @Nullable InputException ambiguity;
    private boolean markIsDecimal;

    /** Whether text is a number, be it a code for a missing value or not. */
    public static boolean isNumber(String text) {
        return text.length() < LONGEST && match(text) != null;
    }

    static boolean isNumberOrMissing(String text) {
        return isNumber(text) || isBlank(text);
    }

    /** Empty, or a program's word for no value. */
    static boolean isBlank(String text) {
        return MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    static boolean isMissing(String text) {
        return isBlank(text) || (text.startsWith("-999") && text.matches("-9999?([.,]0*)?"));
    }

    static String withoutPercent(String text) {
        return text.endsWith("%") ? text.replaceFirst("(?<=\\d)\\h*%$", "") : text;
    }

    /** Reads a field, whose name is asked for only to complain. */
    public double read(Fields fields, int field, Supplier<String> name) {
        if (field >= fields.count()) {
            return Double.NaN;
        }
        String text = fields.line().text();
        int start = fields.start(field);
        int end = fields.end(field);
        if (end == start + 1 && isDigit(text.charAt(start))) {
            return text.charAt(start) - '0';
        }
        // Plain numbers skip the pattern once the file is known to use decimal points.
        if (markIsDecimal && firstCommaLine == 0 && isPlain(text, start, end)) {
            double value = JavaDoubleParser.parseDouble(text, start, end - start);
            return value == -999 || value == -9999 ? Double.NaN : value;
        }
        return read(fields.text(field), fields.line(), fields.separator(), name);
    }

    /** Reads text that stood between the given separators. */
    public double read(String text, Line line, Separator separator, Supplier<String> name) {
        Matcher match = text.length() < LONGEST ? match(text) : null;
        if (match == null) {
            if (isBlank(text)) {
                return Double.NaN;
            }
            throw line.error(name.get() + " "
                    + SheetMarks.fault(text)
                            .orElseGet(
                                    () -> "is " + InputException.quote(text) + ", which is not a number" + hint(text)));
        }
        noteDecimalMark(text, line, separator, name);
        String exponent = Objects.requireNonNullElse(match.group(2), Objects.requireNonNullElse(match.group(3), "0"));
        double value = JavaDoubleParser.parseDouble(match.group(1).replace(',', '.') + "e" + exponent);
        if (Double.isInfinite(value)) {
            throw line.error(name.get() + " is " + InputException.quote(text) + ", which is too large");
        }
        return value == -999 || value == -9999 ? Double.NaN : value;
    }

    /**
     * To be called at the end of the file: refuses it if nothing in it has shown what a mark like that in 1,234 means.
     */
    public void finish() {
        if (ambiguity != null && !markIsDecimal) {
            throw ambiguity;
        }
    }

    private static String hint(String text) {
        if (isNumber(withoutPercent(text))) {
            return ", as this one is not in %";
        }
        return DATE.matcher(text).matches() ? ". A spreadsheet may have taken it for a date" : "";
    }

    private void noteDecimalMark(String text, Line line, Separator separator, Supplier<String> name) {
        boolean comma = text.indexOf(',') >= 0;
        if (!comma && text.indexOf('.') < 0) {
            return;
        }
        int otherLine = comma ? firstPointLine : firstCommaLine;
        if (otherLine > 0) {
            throw line.error(name.get() + " is " + InputException.quote(text) + ", but line " + otherLine
                    + " has a number with a " + (comma ? "point" : "comma")
                    + ". Use one decimal mark throughout, and no thousands separators");
        }
        firstCommaLine = comma && firstCommaLine == 0 ? line.number() : firstCommaLine;
        firstPointLine = !comma && firstPointLine == 0 ? line.number() : firstPointLine;
        boolean usualMark = comma == (separator == Separator.SEMICOLON);
        if (usualMark || !COULD_BE_THOUSANDS.matcher(text).matches()) {
            markIsDecimal = true;
        } else if (ambiguity == null) {
            ambiguity = line.error(name.get() + " is " + InputException.quote(text)
                    + ", which could have a decimal mark or a thousands separator."
                    + " Save the file with commas between fields, decimal points and no thousands separators");
        }
    }

    private static @Nullable Matcher match(String text) {
        Matcher match = NUMBER.matcher(text.replace(TYPESET_MINUS, '-'));
        // Fortran drops the letter before an exponent only in numbers with a point, so 2020-01 stays a date.
        return match.matches() && (match.group(3) == null || match.group(1).contains(".")) ? match : null;
    }

    /** Digits with at most a minus, a point and a two-digit exponent. */
    private static boolean isPlain(String text, int start, int end) {
        int at = start < end && text.charAt(start) == '-' ? start + 1 : start;
        int digitsEnd = skipDigits(text, at, end);
        if (digitsEnd == at || end - start >= LONGEST) {
            return false;
        }
        at = digitsEnd < end && text.charAt(digitsEnd) == '.' ? skipDigits(text, digitsEnd + 1, end) : digitsEnd;
        return at == end
                || (end - at == 4
                        && (text.charAt(at) | ' ') == 'e'
                        && (text.charAt(at + 1) == '-' || text.charAt(at + 1) == '+')
                        && skipDigits(text, at + 2, end) == end);
    }

    private static int skipDigits(String text, int from, int end) {
        int at = from;
        while (at < end && isDigit(text.charAt(at))) {
            at++;
        }
        return at;
    }

    private static boolean isDigit(char character) {
        return character >= '0' && character <= '9';
    }
}
