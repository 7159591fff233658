package ecosse.io.text;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The row of headings of a table. They are in lower case, with underscores for spaces.
 *
 * <p>A column is asked for in words that a message can repeat: by its heading, by several as in "month or season", or
 * by part of one as in "area ..." and "... ppm ...".
 */
record Headings(Line line, Separator separator, List<String> names) {
    private static final int MOST_TITLE_ROWS = 100;

    /** What R and pandas call the column in which they number the rows. */
    static final Set<String> ROW_NUMBERS = Set.of("", "x", "...1", "unnamed:_0", "index");

    /** The first row that has all the columns. Rows above it are titles. */
    static Optional<Headings> find(Sheet.Rows rows, List<String> columns) {
        for (int at = 0; at < MOST_TITLE_ROWS; at++) {
            Line line = rows.next();
            if (line == null) {
                break;
            }
            for (Separator separator : List.of(Separator.SEMICOLON, Separator.TAB, Separator.COMMA, Separator.SPACES)) {
                Headings headings = new Headings(line, separator, namesIn(Fields.plain(line, separator)));
                if (columns.stream().noneMatch(column -> headings.places(column).isEmpty())) {
                    return Optional.of(headings);
                }
            }
        }
        return Optional.empty();
    }

    static List<String> namesIn(Fields fields) {
        return IntStream.range(0, fields.filled())
                .mapToObj(fields::text)
                .map(NamedTable::heading)
                .toList();
    }

    /** The fields that a column could be. */
    List<Integer> places(String column) {
        List<String> choices = List.of(column.split(" or ", -1));
        List<Integer> exact = places(name -> choices.stream().anyMatch(choice -> fits(name, choice)));
        // R turns the spaces of a heading into points.
        return exact.isEmpty()
                ? places(name -> choices.contains(name.replace('.', '_').replace('-', '_')))
                : exact;
    }

    private List<Integer> places(Predicate<String> test) {
        return IntStream.range(0, names.size())
                .filter(at -> test.test(names.get(at)))
                .boxed()
                .toList();
    }

    boolean numbersRows(int field) {
        return field == 0 && ROW_NUMBERS.contains(names.get(0));
    }

    private static boolean fits(String name, String choice) {
        String part = choice.replace("... ", "").replace(" ...", "");
        return choice.startsWith("... ")
                ? name.contains(part)
                : choice.endsWith(" ...") ? name.startsWith(part) : name.equals(part);
    }
}
