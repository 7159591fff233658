package ecosse.input.tables;

import static org.assertj.core.api.Assertions.assertThat;

import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A clean table, as its user means it.
 *
 * @param headings empty if its columns are known by position
 * @param percents the places of the columns that are in %
 * @param essential the place of a column of numbers without which a row means nothing
 */
record Table(String name, List<String> headings, List<List<String>> rows, Set<Integer> percents, int essential) {
    /**
     * From lines with commas between their fields. Headings in % end with that sign, and the essential one with a star.
     */
    static Table named(String name, String headings, Stream<String> rows) {
        List<String> marked = List.of(headings.split(","));
        return new Table(
                name,
                marked.stream().map(heading -> heading.replaceAll("[%*]", "")).toList(),
                split(rows),
                IntStream.range(0, marked.size())
                        .filter(at -> marked.get(at).contains("%"))
                        .boxed()
                        .collect(Collectors.toSet()),
                IntStream.range(0, marked.size())
                        .filter(at -> marked.get(at).contains("*"))
                        .findFirst()
                        .orElseThrow());
    }

    static Table named(String name, String headings, String... rows) {
        return named(name, headings, Stream.of(rows));
    }

    /** Takes the place of a file that the program wrote, with a title. */
    static Table positional(Path file, int essential, Integer... percents) {
        Table table = new Table(
                String.valueOf(file.getFileName()).replaceFirst("\\..*", ""),
                List.of(),
                split(Text.read(file).lines().skip(1)),
                Set.of(percents),
                essential);
        assertThat(file.toFile().delete()).isTrue();
        return table;
    }

    private static List<List<String>> split(Stream<String> rows) {
        return rows.map(row -> List.of(row.split(",", -1))).toList();
    }
}
