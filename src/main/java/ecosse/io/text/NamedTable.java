package ecosse.io.text;

import ecosse.io.InputException;
import ecosse.io.Names;
import ecosse.io.Problems;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table whose columns are found by their headings, however it was saved. It holds one row at a time, so it may be of
 * any length. Columns are asked for as {@link Headings} describes.
 */
public final class NamedTable {
    private static final int ABSENT = -1;

    private final Sheet sheet;
    private final Headings headings;
    private final Map<String, Integer> places = new HashMap<>();
    private final NumberReader numbers = new NumberReader();

    /** A row of text must reach this far. */
    private final int leastFields;

    private boolean strict;

    private NamedTable(Path file, Optional<Sheet> found, List<String> required) {
        sheet = found.orElseThrow(() -> noHeadings(file, required));
        try (Sheet.Rows rows = sheet.head().get()) {
            headings = Headings.find(rows, required).orElseThrow(() -> noHeadings(file, required));
        }
        leastFields = required.stream()
                .mapToInt(column -> headings.places(column).get(0) + 1)
                .max()
                .orElse(0);
    }

    /** For a reader that cannot warn. It refuses a workbook in which several sheets could be meant. */
    public static NamedTable read(Path file, String... required) {
        return read(file, List.of(required), words -> {
            throw new InputException(file, words);
        });
    }

    public static NamedTable read(Path file, Problems problems, String... required) {
        return read(file, List.of(required), Sheet.warning(file, problems));
    }

    private static NamedTable read(Path file, List<String> required, Consumer<String> doubt) {
        return new NamedTable(
                file, Sheet.find(file, rows -> Headings.find(rows, required).isPresent(), doubt), required);
    }

    /** The same for a table that is packed in the program. */
    public static NamedTable parse(Path name, String text, String... required) {
        return new NamedTable(
                name, Optional.of(Sheet.ofText(() -> new TextRows(LineReader.of(name, text)))), List.of(required));
    }

    /** False too for a file that cannot be read. */
    public static boolean hasHeadings(Path file, String... required) {
        try {
            read(file, List.of(required), words -> {});
            return true;
        } catch (InputException unreadable) {
            return false;
        }
    }

    /** A heading as it is asked for. */
    public static String heading(String text) {
        return text.strip().toLowerCase(Locale.ROOT).replaceAll("[\\h\\v]+", "_");
    }

    private static InputException noHeadings(Path file, List<String> required) {
        return new InputException(
                file, 1, "expected a row of headings with the columns " + String.join(", ", required));
    }

    /** For a table with optional columns, in which a misspelt heading would otherwise be passed over. */
    public NamedTable allowOnly(List<String> known) {
        strict = true;
        for (int at = 0; at < headings.names().size(); at++) {
            String name = headings.names().get(at);
            if (known.stream().noneMatch(column -> headingOf(column).equals(Optional.of(name)))
                    && !name.matches("|source|notes?|comments?")
                    && !headings.numbersRows(at)) {
                throw headings.line()
                        .error("the column " + InputException.quote(name) + " is not known. The columns here are: "
                                + String.join(", ", known)
                                + ". A column for your own use may be headed 'source' or 'note'");
            }
        }
        return this;
    }

    /** The heading that a column has; nothing if there is none. */
    public Optional<String> headingOf(String column) {
        return place(column) == ABSENT
                ? Optional.empty()
                : Optional.of(headings.names().get(place(column)));
    }

    /** Maps every row. There must be one. */
    public <T> List<T> map(Function<Entry, T> reader) {
        List<T> values = new ArrayList<>();
        forEach(row -> values.add(reader.apply(row)));
        return values;
    }

    /** There must be a row. */
    public void forEach(Consumer<Entry> reader) {
        if (!forAny(reader)) {
            throw new InputException(headings.line().file(), "has headings but no rows");
        }
    }

    /** Reads every row, and then checks that the decimal mark was clear. Returns whether there was a row. */
    public boolean forAny(Consumer<Entry> reader) {
        boolean any = false;
        try (Sheet.Rows rows = sheet.rows().get()) {
            for (Line line = rows.next(); line != null; line = rows.next()) {
                Fields fields =
                        line.number() > headings.line().number() ? Fields.plain(line, headings.separator()) : null;
                if (fields != null && !isBlank(fields)) {
                    requireShape(fields);
                    reader.accept(new Entry(fields));
                    any = true;
                }
            }
        }
        numbers.finish();
        return any;
    }

    private int place(String column) {
        return places.computeIfAbsent(column, unused -> {
            List<Integer> found = headings.places(column);
            if (found.size() > 1) {
                throw headings.line()
                        .error("has more than one column that could be meant: "
                                + found.stream().map(headings.names()::get).toList());
            }
            return found.isEmpty() ? ABSENT : found.get(0);
        });
    }

    /** As R writes an empty row. */
    private boolean isBlank(Fields fields) {
        for (int at = headings.numbersRows(0) ? 1 : 0; at < fields.filled(); at++) {
            if (!NumberReader.isBlank(fields.text(at))) {
                return false;
            }
        }
        return true;
    }

    private void requireShape(Fields fields) {
        Line line = fields.line();
        List<String> names = headings.names();
        if (fields.filled() > names.size()) {
            throw line.error("has " + fields.filled() + " fields, but there are " + names.size() + " headings"
                    + (fields.filled() == names.size() + 1 && line.text().startsWith("\"1\"")
                            ? ". If the first is R's number for the row, write the table with row.names = FALSE"
                            : ""));
        } else if (fields.count() < leastFields && sheet.name().isEmpty()) {
            throw line.error("stops before the column " + InputException.quote(names.get(fields.count()))
                    + ". If the rest is blank, keep the separators between its empty fields");
        } else if (fields.text(leastFields - 1).equalsIgnoreCase(names.get(leastFields - 1))
                && Headings.namesIn(fields).equals(names)) {
            throw line.error("has the headings again, as if the table were pasted twice");
        }
        for (int at = 0; strict && at < fields.filled(); at++) {
            if (names.get(at).isEmpty()
                    && !headings.numbersRows(at)
                    && !fields.text(at).isEmpty()) {
                throw line.error("has " + InputException.quote(fields.text(at)) + " in a column with no heading");
            }
        }
        fields.requireNoRowInQuotes(names.size());
    }

    /** One row. */
    public final class Entry {
        private final Fields fields;

        private Entry(Fields fields) {
            this.fields = fields;
        }

        public int lineNumber() {
            return fields.line().number();
        }

        /** Short, and equal for two rows that are alike in all but any column of row numbers. */
        public UUID contents() {
            return UUID.nameUUIDFromBytes(IntStream.range(headings.numbersRows(0) ? 1 : 0, fields.filled())
                    .mapToObj(fields::text)
                    .map(SheetMarks::unmerged)
                    .collect(Collectors.joining("\t"))
                    .getBytes(StandardCharsets.UTF_8));
        }

        public boolean has(String column) {
            return place(column) != ABSENT;
        }

        public InputException error(String cause) {
            return fields.line().error(cause);
        }

        /** Empty for NA and the like, or if the table lacks the column. */
        public String text(String column) {
            String text = sound(SheetMarks.undated(field(column)), column);
            return NumberReader.isBlank(text) ? "" : text;
        }

        /** For a column that every row must fill, in which NA could be a name. */
        public String name(String column) {
            return sound(field(column), column);
        }

        /** Whether a column of numbers has none here. */
        public boolean isMissing(String column) {
            return NumberReader.isMissing(name(column));
        }

        /** Whether the number has a per cent sign, as Excel shows it. */
        public boolean isPercent(String column) {
            return field(column).endsWith("%");
        }

        /** NaN for a missing value or column. Only a column with "percent" in its name may have per cent signs. */
        public double numberOrMissing(String column) {
            if (column.contains("percent")) {
                return percentOrMissing(column);
            }
            return has(column) ? numbers.read(fields, place(column), () -> inWords(column)) : Double.NaN;
        }

        /** For a column in %, whether it has the sign or not. */
        public double percentOrMissing(String column) {
            return read(NumberReader.withoutPercent(field(column)), column);
        }

        public double number(String column, double least, double most) {
            return bounded(numberOrMissing(column), column, least, most);
        }

        public double percent(String column, double least, double most) {
            return bounded(percentOrMissing(column), column, least, most);
        }

        /** For a column in which 25% means 0.25. */
        public double share(String column, double least, double most) {
            return bounded(
                    isPercent(column) ? percentOrMissing(column) / 100 : numberOrMissing(column), column, least, most);
        }

        public int whole(String column, int least, int most) {
            double value = bounded(read(name(column), column), column, least, most);
            if (value != Math.rint(value)) {
                throw error(inWords(column) + " must be a whole number");
            }
            return (int) value;
        }

        public <E extends Enum<?>> E choice(String column, E[] constants) {
            return Names.find(constants, text(column).replace(' ', '-'))
                    .orElseThrow(() -> error(inWords(column) + " is " + InputException.quote(name(column))
                            + ", but must be one of: " + Names.all(constants)));
        }

        private String sound(String field, String column) {
            String text = SheetMarks.unmerged(field);
            SheetMarks.fault(text).ifPresent(fault -> {
                throw error(inWords(column) + " " + fault);
            });
            return text;
        }

        private String field(String column) {
            return has(column) ? fields.text(place(column)) : "";
        }

        private double read(String text, String column) {
            return numbers.read(text, fields.line(), fields.separator(), () -> inWords(column));
        }

        private double bounded(double value, String column, double least, double most) {
            if (!(value >= least && value <= most)) {
                throw error(inWords(column) + " is " + InputException.quote(name(column)) + ", but must be from "
                        + CsvText.format(least) + " to " + CsvText.format(most));
            }
            return value;
        }

        private String inWords(String column) {
            return "the column " + InputException.quote(headingOf(column).orElse(column));
        }
    }
}
