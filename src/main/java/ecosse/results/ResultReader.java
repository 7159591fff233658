package ecosse.results;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import ecosse.io.InputException;
import ecosse.io.text.CsvText;
import ecosse.io.text.Fields;
import ecosse.io.text.Line;
import ecosse.io.text.LineReader;
import ecosse.io.text.Separator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * The one place where a table that this program wrote is read back, by column name. Maps and pages are made from the
 * stored tables even in a fresh run, so that a later export gives the same as the run would have.
 */
public final class ResultReader {

    /** The wanted fields of one row of a table by cell, in which only -9999 is no value. */
    public record WantedFields(Fields fields, int[] places) {

        public String text(int column) {
            return CsvText.restored(fields.text(places[column]));
        }

        public double number(int column) {
            try {
                double value = JavaDoubleParser.parseDouble(text(column));
                return value == CsvText.NO_VALUE ? Double.NaN : value;
            } catch (NumberFormatException edited) {
                throw fields.line()
                        .error("field " + (places[column] + 1)
                                + " is not a number. The file has been changed since the run");
            }
        }
    }

    private ResultReader() {}

    public static List<String> headings(Path file) {
        try (LineReader lines = new LineReader(file)) {
            return headings(lines, file);
        }
    }

    /**
     * Gives each row to an action with its number, and refuses a file that has not just as many rows as the run had
     * cells.
     */
    public static void forEach(
            Path file, int titleLines, List<String> columns, long cells, ObjIntConsumer<WantedFields> action) {
        try (LineReader lines = new LineReader(file)) {
            List<String> headings = headings(lines, file);
            int[] places = columns.stream().mapToInt(headings::indexOf).toArray();
            if (!headings.containsAll(columns)) {
                throw new InputException(file, 1, "a column is missing. The file has been changed since the run");
            }
            int row = 1 - titleLines;
            for (Line line = lines.nextFilled(); line != null; line = lines.nextFilled(), row++) {
                if (row >= 0 && row < cells) {
                    action.accept(new WantedFields(new Fields(line, Separator.COMMA), places), row);
                }
            }
            if (row != cells) {
                throw new InputException(
                        file,
                        "has " + row + " rows, but the run had " + cells
                                + " cells. The file has been changed since the run");
            }
        }
    }

    /** Gives each row of a tidy table by its headings, in their order. */
    public static void forEachRow(Path file, Consumer<Map<String, String>> reader) throws IOException {
        try (CSVParser parser = CSVFormat.DEFAULT.builder().setHeader().get().parse(Files.newBufferedReader(file))) {
            parser.forEach(row -> reader.accept(row.toMap()));
        } catch (IllegalArgumentException | UncheckedIOException damaged) {
            throw new InputException(file, "has been changed since the run, and cannot be read");
        }
    }

    /** From such a row. NaN for no value. */
    public static double number(Map<String, String> row, String column) {
        String text = row.getOrDefault(column, "");
        return text.isEmpty() ? Double.NaN : JavaDoubleParser.parseDouble(text);
    }

    /** Whole columns, in the order asked for. */
    public static float[][] columns(Path file, int titleLines, List<String> columns, long cells) {
        float[][] values = new float[columns.size()][(int) cells];
        forEach(file, titleLines, columns, cells, (row, cell) -> {
            for (int column = 0; column < values.length; column++) {
                values[column][cell] = (float) row.number(column);
            }
        });
        return values;
    }

    private static List<String> headings(LineReader lines, Path file) {
        Line first = lines.nextFilled();
        if (first == null) {
            throw new InputException(file, "is empty");
        }
        Fields fields = new Fields(first, Separator.COMMA);
        return IntStream.range(0, fields.count()).mapToObj(fields::text).toList();
    }
}
