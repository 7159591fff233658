package ecosse.testing;

import static java.util.Objects.requireNonNull;

import ecosse.io.Disk;
import ecosse.io.store.Manifest;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads and edits the text files of tests. Lines and fields count from 1, as in messages. */
public final class Text {

    /** These say where the inputs were, and how the command was put. */
    private static final Pattern OF_AUDIT =
            Pattern.compile("(.*/)?(ecosse-manifest\\.json|rerun\\.toml|rerun\\.inputs/.*)");

    private Text() {}

    public static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static Path write(Path file, String text) {
        try {
            Files.createDirectories(file.getParent());
            return Files.writeString(file, text);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Copies a folder of text files, and returns the copy. */
    public static Path copy(Path from, Path to) {
        checksums(from).keySet().forEach(name -> write(to.resolve(name), read(from.resolve(name))));
        return to;
    }

    public static void edit(Path file, UnaryOperator<String> change) {
        write(file, change.apply(read(file)));
    }

    public static void editLines(Path file, Consumer<List<String>> change) {
        List<String> lines = new ArrayList<>(read(file).lines().toList());
        change.accept(lines);
        write(file, String.join("\n", lines) + "\n");
    }

    public static void setField(Path file, int line, int field, String value) {
        editLines(file, lines -> lines.set(line - 1, withFields(lines.get(line - 1), field, field, old -> value)));
    }

    /** Changes a range of numeric fields on every line but the title. */
    public static void mapFields(Path file, int first, int last, DoubleUnaryOperator change) {
        editLines(
                file,
                lines -> lines.subList(1, lines.size())
                        .replaceAll(line -> withFields(
                                line,
                                first,
                                last,
                                old -> old.equals("-9999")
                                        ? old
                                        : String.valueOf(change.applyAsDouble(Double.parseDouble(old))))));
    }

    /** The rows of a CSV file by column name, read by a library and without any line of units. */
    public static List<Map<String, String>> table(Path file) {
        try (CSVParser parser = CSVFormat.DEFAULT.builder().setHeader().get().parse(new StringReader(read(file)))) {
            return parser.stream()
                    .map(CSVRecord::toMap)
                    .filter(row -> !"id".equals(row.get("Square")))
                    .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static double number(Map<String, String> row, String column) {
        return Double.parseDouble(requireNonNull(row.get(column), column));
    }

    public static double sum(List<Map<String, String>> rows, String column) {
        return rows.stream().mapToDouble(row -> number(row, column)).sum();
    }

    /** The checksum of every file in a folder of results, but for those of its audit and those named. */
    public static Map<String, String> checksums(Path folder, String... except) {
        Map<String, String> checksums = allChecksums(folder);
        checksums
                .keySet()
                .removeIf(name ->
                        OF_AUDIT.matcher(name).matches() || List.of(except).contains(name));
        return checksums;
    }

    /** With those of the audit. Of a manifest, all but the dates count, as a test may run past midnight. */
    public static Map<String, String> allChecksums(Path folder) {
        try {
            return Disk.filesUnder(folder).stream()
                    .filter(name -> !name.matches("(.*/)?\\..*"))
                    .collect(Collectors.toMap(
                            name -> name,
                            name -> name.endsWith(Manifest.FILE)
                                    ? String.valueOf(read(folder.resolve(name))
                                            .replaceAll("\"date\".*", "")
                                            .hashCode())
                                    : Disk.sha256(folder.resolve(name)),
                            (one, other) -> one,
                            TreeMap::new));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static String withFields(String line, int first, int last, UnaryOperator<String> change) {
        String[] fields = line.split(",", -1);
        for (int field = first; field <= last; field++) {
            fields[field - 1] = change.apply(fields[field - 1]);
        }
        return String.join(",", fields);
    }
}
