package ecosse.io.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A sheet's rows as Excel would save them as text: quoted fields with tabs between, numbered as it numbers them. */
final class WorkbookRows implements Sheet.Rows {
    private static final Pattern ADDRESS = Pattern.compile("([A-Z]{1,3})(\\d{1,7})");
    private static final int COLUMNS = 16_384;

    /** Rows are filled out with empty fields, as in Excel's own CSV, but not to a far cell that was once formatted. */
    private static final int WIDEST_TABLE = 500;

    /** Excel keeps so many digits, and the rest are noise. */
    private static final MathContext DIGITS = new MathContext(15);

    /** Cells that are shown as one. Only the first holds the value. */
    record Merged(int firstRow, int firstColumn, int lastRow, int lastColumn) {}

    /** What takes a pass of its own, as merged cells are listed last. They are in order from the top. */
    record Layout(int columns, List<Merged> merged) {
        static final Layout UNKNOWN = new Layout(0, List.of());
    }

    private final Workbook book;
    private int columns;
    private final XmlPart xml;
    private final Deque<Merged> coming;
    private final Map<Merged, String> begun = new HashMap<>();
    private int row;

    WorkbookRows(Workbook book, String part, Layout layout) {
        this.book = book;
        columns = layout.columns();
        coming = new ArrayDeque<>(layout.merged());
        xml = new XmlPart(book.file, part);
    }

    static Layout layout(Path file, String part) {
        List<Merged> merged = new ArrayList<>();
        IntSummaryStatistics used = new IntSummaryStatistics();
        XmlPart.forEach(file, part, xml -> {
            if (xml.name().equals("c") && column(xml.attribute("r")) < WIDEST_TABLE) {
                used.accept(column(xml.attribute("r")) + 1);
            } else if (xml.name().equals("mergeCell")) {
                List<MatchResult> corners =
                        ADDRESS.matcher(xml.attribute("ref")).results().toList();
                if (corners.size() == 2) {
                    merged.add(new Merged(
                            Integer.parseInt(corners.get(0).group(2)),
                                    column(corners.get(0).group(1)),
                            Integer.parseInt(corners.get(1).group(2)),
                                    column(corners.get(1).group(1))));
                }
            }
        });
        merged.sort(Comparator.comparingInt(Merged::firstRow));
        return new Layout(Math.max(0, used.getMax()), merged);
    }

    @Override
    public @Nullable Line next() {
        try {
            while (xml.nextWithin("")) {
                if (xml.name().equals("row")) {
                    row = xml.attribute("r").isEmpty() ? row + 1 : Integer.parseInt(xml.attribute("r"));
                    SortedMap<Integer, String> cells = cells();
                    if (!cells.isEmpty()) {
                        spreadMerged(cells);
                        columns = Math.max(columns, Math.min(WIDEST_TABLE, cells.lastKey() + 1));
                        return new Line(
                                book.file,
                                row,
                                IntStream.range(0, Math.max(columns, cells.lastKey() + 1))
                                        .mapToObj(column -> cells.containsKey(column)
                                                ? '"' + cells.get(column).replace("\"", "\"\"") + '"'
                                                : "")
                                        .collect(Collectors.joining("\t")));
                    }
                }
            }
            return null;
        } catch (IllegalArgumentException | ArithmeticException failure) {
            throw XmlPart.damaged(book.file);
        }
    }

    @Override
    public void close() {
        xml.close();
    }

    /** Those that show something, by column. */
    private SortedMap<Integer, String> cells() {
        SortedMap<Integer, String> cells = new TreeMap<>();
        int column = -1;
        while (xml.nextWithin("row")) {
            if (xml.name().equals("c")) {
                column = xml.attribute("r").isEmpty() ? column + 1 : column(xml.attribute("r"));
                String text = cell().replace('\n', ' ').replace('\r', ' ');
                if (!text.chars().allMatch(character -> Fields.isSpace((char) character))) {
                    cells.put(column, text);
                }
            }
        }
        return cells;
    }

    private String cell() {
        String type = xml.attribute("t");
        Workbook.Format format = book.format(xml.attribute("s").isEmpty() ? 0 : index(xml.attribute("s")));
        String value = null;
        boolean formula = false;
        while (xml.nextWithin("c")) {
            switch (xml.name()) {
                case "f" -> formula = true;
                case "v" -> value = xml.text();
                case "is" -> value = xml.richText();
                default -> {}
            }
        }
        if (formula
                && (value == null
                        || (value.isEmpty() && !type.equals("str"))
                        || (book.isStale() && value.equals("0")))) {
            return SheetMarks.NOT_WORKED_OUT;
        } else if (value == null || value.isBlank()) {
            return "";
        }
        return switch (type) {
            case "s" -> book.string(index(value));
            case "b" -> value.matches("1|true") ? "TRUE" : "FALSE";
            case "", "n" -> number(value.strip(), format);
            default -> value;
        };
    }

    private String number(String stored, Workbook.Format format) {
        BigDecimal number = BigDecimal.valueOf(Double.parseDouble(stored)).round(DIGITS);
        return switch (format) {
            case PLAIN -> plain(number);
            case PERCENT -> plain(number.movePointRight(2)) + "%";
            case YEAR -> String.valueOf(book.date(number.doubleValue()).getYear());
            case DATE -> SheetMarks.date(book.date(number.doubleValue()));
        };
    }

    private static String plain(BigDecimal number) {
        BigDecimal bare = number.stripTrailingZeros();
        return Math.abs(bare.scale()) > 30 ? bare.toString() : bare.toPlainString();
    }

    private void spreadMerged(SortedMap<Integer, String> cells) {
        while (!coming.isEmpty() && coming.getFirst().firstRow() <= row) {
            Merged range = coming.removeFirst();
            if (range.firstRow() == row && cells.containsKey(range.firstColumn())) {
                begun.put(range, cells.get(range.firstColumn()));
            }
        }
        begun.keySet().removeIf(range -> range.lastRow() < row);
        begun.forEach((range, value) -> IntStream.rangeClosed(range.firstColumn(), range.lastColumn())
                .filter(column -> row > range.firstRow() || column > range.firstColumn())
                .forEach(column -> cells.put(column, SheetMarks.merged(value))));
    }

    private static int index(String text) {
        return Math.toIntExact(Integer.toUnsignedLong(Integer.parseUnsignedInt(text.strip())));
    }

    /** From 0, by the letters that an address starts with. */
    private static int column(String address) {
        int number = 0;
        for (int at = 0; at < Math.min(3, address.length()) && address.charAt(at) >= 'A'; at++) {
            number = 26 * number + address.charAt(at) - 'A' + 1;
        }
        return Math.max(1, Math.min(COLUMNS, number)) - 1;
    }
}
