package ecosse.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables of the manual that are made from the code. With -Dmanual.update they are rewritten, and not checked. */
public final class Manual {

    private Manual() {}

    public static List<Path> pages() {
        try (Stream<Path> files = Files.walk(Path.of("docs"))) {
            return Stream.concat(
                            Stream.of(Path.of("README.md")),
                            files.filter(file -> file.toString().endsWith(".md"))
                                    .sorted())
                    .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static String table(List<String> headings, Stream<List<String>> rows) {
        return row(headings) + "|---".repeat(headings.size()) + "|\n"
                + rows.map(Manual::row).collect(Collectors.joining());
    }

    /** Just one page must have that mark, with this text under it. */
    public static synchronized void holds(String name, String made) {
        String mark = "<!-- made: " + name + " -->\n";
        List<Path> marked =
                pages().stream().filter(page -> Text.read(page).contains(mark)).toList();
        assertThat(marked).as("pages with " + mark).hasSize(1);
        String text = Text.read(marked.get(0));
        int start = text.indexOf(mark) + mark.length();
        int end = text.indexOf("<!-- end -->", start);
        // Markdown needs a blank line on each side of a table.
        String spaced = "\n" + made + "\n";
        if (System.getProperty("manual.update") != null) {
            Text.write(marked.get(0), text.substring(0, start) + spaced + text.substring(end));
        } else {
            assertThat(text.substring(start, end))
                    .as("%s is stale. -Dmanual.update rewrites it", marked.get(0))
                    .isEqualTo(spaced);
        }
    }

    private static String row(List<String> cells) {
        return cells.stream()
                .map(cell -> cell.replace("|", "\\|"))
                .collect(Collectors.joining(" | ", "| ", " |\n"))
                .replace("|  |", "| |");
    }
}
