package ecosse.io.text;

import ecosse.io.Limits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a table that is saved as text. A quoted field may hold line breaks, as Excel saves Alt+Enter. */
final class TextRows implements Sheet.Rows {
    /** A quote that has not closed by then is only a character, as in a title. */
    private static final int MOST_LINES_IN_FIELD = 200;

    private final LineReader lines;
    private final Deque<Line> ahead = new ArrayDeque<>();

    TextRows(LineReader lines) {
        this.lines = lines;
    }

    @Override
    public @Nullable Line next() {
        Line line = line();
        while (line != null && line.isEmpty()) {
            line = line();
        }
        return line != null && leavesOpen(line.text(), 0) ? joined(line) : line;
    }

    @Override
    public void close() {
        lines.close();
    }

    private @Nullable Line line() {
        return ahead.isEmpty() ? lines.next() : ahead.poll();
    }

    private Line joined(Line first) {
        List<Line> rest = new ArrayList<>();
        int length = first.text().length();
        while (rest.size() < MOST_LINES_IN_FIELD && length < Limits.LINE_BYTES) {
            Line line = line();
            if (line == null) {
                break;
            }
            rest.add(line);
            String text = line.text();
            length += text.length();
            int closing = closing(text, 0);
            if (closing >= 0 && closing + 1 < text.length() && !parts(text.charAt(closing + 1))) {
                break;
            } else if (closing >= 0 && !leavesOpen(text, closing + 1)) {
                return new Line(
                        first.file(),
                        first.number(),
                        Stream.concat(Stream.of(first), rest.stream())
                                .map(Line::text)
                                .collect(Collectors.joining("\n")));
            }
        }
        for (int at = rest.size() - 1; at >= 0; at--) {
            ahead.push(rest.get(at));
        }
        return first;
    }

    private static boolean leavesOpen(String text, int from) {
        for (int at = text.indexOf('"', from); at >= 0; at = text.indexOf('"', at + 1)) {
            if (at == 0 || parts(text.charAt(at - 1))) {
                at = closing(text, at + 1);
                if (at < 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The next quote that is not doubled, or -1. */
    private static int closing(String text, int from) {
        int at = text.indexOf('"', from);
        while (at >= 0 && text.startsWith("\"\"", at)) {
            at = text.indexOf('"', at + 2);
        }
        return at;
    }

    private static boolean parts(char character) {
        return character == ',' || character == ';' || Fields.isSpace(character);
    }
}
