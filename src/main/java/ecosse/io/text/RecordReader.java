package ecosse.io.text;

import static java.util.Objects.requireNonNull;

import ecosse.io.InputException;
import ecosse.io.Limits;
import ecosse.io.Problems;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table by position: with any title rows or none, any separator, and records that may run over several lines.
 */
public final class RecordReader {

    private static final int MOST_TITLE_LINES = 100;
    private static final int LINES_TO_JUDGE_WIDTH = 600;
    private static final int FIELDS_TO_JUDGE_WIDTH = 1500;
    private static final int MOST_BAD_RECORDS = 1000;
    private static final Pattern ROW_NUMBER = Pattern.compile("^ *\"?\\d+\"?[,;\\t ]");

    private final Path file;
    private final RecordLayout layout;
    private final Sheet.Rows lines;
    private final NumberReader numbers = new NumberReader();
    private final Deque<Line> ahead = new ArrayDeque<>();
    private Separator separator = Separator.LIST;
    private int width;

    /** Whether each line starts with the number that R or pandas gave its row. */
    private boolean numbered;

    private RecordReader(Path file, RecordLayout layout, Sheet.Rows lines) {
        this.file = file;
        this.layout = layout;
        this.lines = lines;
    }

    /** Gives each record to a consumer. A record that is broken, or that the consumer refuses, becomes an error. */
    public static void read(Path file, RecordLayout layout, Problems problems, Consumer<Row> consumer) {
        problems.attempt(() -> {
            Sheet sheet = Sheet.find(
                            file,
                            rows -> new RecordReader(file, layout, rows).skipTitles(),
                            Sheet.warning(file, problems))
                    .orElseThrow(() -> noRecords(file, layout));
            try (Sheet.Rows lines = sheet.rows().get()) {
                new RecordReader(file, layout, lines).readAll(problems, consumer);
            }
        });
    }

    /** As {@link #read}, stopping at the first error or warning. */
    public static List<Row> readSmall(Path file, RecordLayout layout) {
        Problems problems = new Problems(Set.of());
        List<Row> rows = new ArrayList<>();
        read(file, layout, problems, row -> {
            if ((long) rows.size() * row.numbers().length > Limits.SMALL_FILE_BYTES / Double.BYTES) {
                throw new InputException(file, row.line(), "the file has too many records");
            }
            rows.add(row);
        });
        if (!problems.groups().isEmpty()) {
            throw new InputException(problems.groups().get(0).examples().get(0));
        }
        return rows;
    }

    /** The first line that is not empty, be it a title or not. */
    public static String firstLine(Path file) {
        return Sheet.find(file, rows -> rows.next() != null, doubt -> {})
                .map(sheet -> {
                    try (Sheet.Rows rows = sheet.head().get()) {
                        Line first = rows.next();
                        return first == null ? "" : first.text();
                    }
                })
                .orElse("");
    }

    private void readAll(Problems problems, Consumer<Row> consumer) {
        if (!skipTitles()) {
            throw noRecords(file, layout);
        }
        chooseWidth();
        int bad = 0;
        for (Line line = next(); line != null; line = next()) {
            List<Fields> record = gather(line);
            try {
                consumer.accept(parse(record));
            } catch (InputException refusal) {
                problems.error("broken records in " + file.getFileName(), String.valueOf(refusal.getMessage()));
                if (++bad == MOST_BAD_RECORDS) {
                    throw line.error("reading stopped here, after " + bad + " broken records");
                }
            }
        }
        numbers.finish();
    }

    private @Nullable Line next() {
        return ahead.isEmpty() ? unnumbered(lines.next()) : ahead.poll();
    }

    private @Nullable Line unnumbered(@Nullable Line line) {
        return line == null || !numbered
                ? line
                : new Line(file, line.number(), ROW_NUMBER.matcher(line.text()).replaceFirst(""));
    }

    /** Such a column has no heading of its own, and a soil file could pass it off as the series. */
    private boolean numbersRows(Line headings, Line first) {
        Fields names = Stream.of(Separator.SEMICOLON, Separator.TAB, Separator.COMMA, Separator.SPACES)
                .map(any -> Fields.plain(headings, any))
                .filter(any -> any.filled() >= layout.widths().get(0))
                .findFirst()
                .orElse(null);
        return names != null
                && ROW_NUMBER.matcher(first.text()).lookingAt()
                && (Headings.ROW_NUMBERS.contains(NamedTable.heading(names.text(0)))
                        ? names.filled() > layout.widths().get(0)
                        : first.text().startsWith("\"")
                                && Fields.plain(first, names.separator()).filled() == names.filled() + 1);
    }

    /** Returns whether a record follows them. */
    private boolean skipTitles() {
        Line before = null;
        for (int skipped = 0; skipped < MOST_TITLE_LINES; skipped++) {
            Line line = next();
            if (line == null) {
                break;
            }
            numbered = before != null && numbersRows(before, line);
            before = line;
            line = requireNonNull(unnumbered(line));
            separator = separatorOf(line);
            if (isData(new Fields(line, separator))) {
                ahead.push(line);
                return true;
            }
        }
        return false;
    }

    private static InputException noRecords(Path file, RecordLayout layout) {
        return new InputException(
                file,
                "has no records. Each should have " + layout.widthsInWords() + " fields, starting with "
                        + layout.names().name(0, layout.widths().get(0)));
    }

    private Separator separatorOf(Line line) {
        for (Separator candidate : List.of(Separator.SEMICOLON, Separator.TAB, Separator.COMMA, Separator.SPACES)) {
            Fields fields = new Fields(line, candidate);
            if (layout.widths().stream().anyMatch(fields::fits)
                    && numbersIn(fields) >= (fields.filled() - layout.textFields()) / 2) {
                return candidate == Separator.SPACES && !line.text().matches(".*\\d,\\d.*")
                        ? Separator.LIST
                        : candidate;
            }
        }
        return new Fields(line, Separator.SEMICOLON).filled() > 2 ? Separator.SEMICOLON : Separator.LIST;
    }

    private int numbersIn(Fields fields) {
        return (int) IntStream.range(layout.textFields(), fields.filled())
                .filter(field -> NumberReader.isNumberOrMissing(fields.text(field)))
                .count();
    }

    /** Leans towards data: a first record with a slip in it must be refused, not passed over as a title. */
    private boolean isData(Fields fields) {
        int found = numbersIn(fields);
        int words = fields.filled() - layout.textFields() - found;
        if (2 * fields.filled() >= layout.widths().get(0)
                || layout.widths().stream().anyMatch(fields::fits)) {
            boolean keyed = IntStream.range(0, layout.keyNumbers())
                    .allMatch(key -> NumberReader.isNumber(fields.text(layout.textFields() + key)));
            return keyed || found > 2 * Math.max(0, words);
        }
        if (words > 0 || found == 0) {
            return false;
        }
        // A few numbers are the start of a wrapped record, unless a whole record or a heading comes next.
        Line following = next();
        if (following == null) {
            return true;
        }
        ahead.push(following);
        Fields after = new Fields(following, separatorOf(following));
        boolean titleLike = !NumberReader.isNumber(fields.text(0)) || fields.filled() == 1;
        return !(titleLike && (layout.widths().stream().anyMatch(after::fits) || numbersIn(after) == 0));
    }

    /**
     * Takes the width whose records end at the ends of lines for longest, so that an error falls on the line at fault.
     */
    private void chooseWidth() {
        width = layout.widths().get(0);
        if (layout.widths().size() == 1) {
            return;
        }
        List<Fields> head = new ArrayList<>();
        for (int total = 0; head.size() < LINES_TO_JUDGE_WIDTH && total < FIELDS_TO_JUDGE_WIDTH; ) {
            Line line = next();
            if (line == null) {
                break;
            }
            head.add(new Fields(line, separator));
            total += head.get(head.size() - 1).filled();
        }
        for (int index = head.size() - 1; index >= 0; index--) {
            ahead.push(head.get(index).line());
        }
        int longest = head.stream().mapToInt(Fields::filled).max().orElse(0);
        double best = -1;
        for (int candidate : layout.widths()) {
            // Among widths that single lines fit, one that some line fills exactly is surest; else empty fields count.
            double score = linesExplained(head, candidate)
                    + (head.stream().anyMatch(line -> layout.suits().test(line, candidate)) ? 0.5 : 0)
                    + (candidate == longest ? 0.9 : head.get(0).fits(candidate) ? 0.1 + candidate * 1e-6 : 0);
            if (score > best) {
                best = score;
                width = candidate;
            }
        }
    }

    private static int linesExplained(List<Fields> head, int width) {
        int explained = 0;
        int taken = 0;
        for (int index = 0; index < head.size() && taken < width; index++) {
            if (head.get(index).fits(width - taken)) {
                explained = index + 1;
                taken = 0;
            } else {
                taken += continuing(head.get(index));
            }
        }
        // A wrapped record that the sample merely cuts short is no evidence against the width.
        return taken < width && explained > 0 && head.get(0).count() < width ? head.size() : explained;
    }

    /** The fields that a line gives to a record that goes on. A separator at its end opens no field. */
    private static int continuing(Fields fields) {
        return Math.max(fields.filled(), fields.count() - 1);
    }

    private Fields split(Line line, int wanted) {
        Fields fields = new Fields(line, separator);
        return separator == Separator.COMMA && fields.count() < wanted ? new Fields(line, Separator.LIST) : fields;
    }

    /** The lines of one record. A line that would overfill it is left to start the next. */
    private List<Fields> gather(Line first) {
        List<Fields> record = new ArrayList<>(List.of(split(first, width)));
        for (int wanted = width; record.get(record.size() - 1).count() < wanted; ) {
            wanted -= continuing(record.get(record.size() - 1));
            Line line = next();
            if (line == null) {
                break;
            }
            Fields fields = split(line, wanted);
            if (fields.filled() > wanted || fields.fits(width)) {
                ahead.push(line);
                break;
            }
            record.add(fields);
        }
        return record;
    }

    private Row parse(List<Fields> record) {
        Fields last = record.get(record.size() - 1);
        int before = record.stream()
                .limit(record.size() - 1)
                .mapToInt(RecordReader::continuing)
                .sum();
        Line first = record.get(0).line();
        if (!last.fits(width - before)) {
            int found = before + last.filled();
            throw first.error("the record has " + found + " fields, but needs "
                    + (layout.widths().contains(found) ? width + " like the first" : layout.widthsInWords())
                    + (found < width ? "; it ends before " + layout.describe(found, width) : ""));
        }
        List<String> ids = new ArrayList<>();
        double[] values = new double[width - layout.textFields()];
        int field = 0;
        for (Fields fields : record) {
            int count = fields.equals(last) ? width - before : continuing(fields);
            for (int own = 0; own < count; own++, field++) {
                int position = field;
                if (field >= layout.textFields()) {
                    values[field - layout.textFields()] = number(fields, own, position);
                } else if (fields.text(own).isEmpty() || fields.text(own).length() > Limits.ID_CHARACTERS) {
                    throw fields.line()
                            .error(layout.describe(field, width) + " must have 1 to " + Limits.ID_CHARACTERS
                                    + " characters");
                } else {
                    ids.add(id(fields, own, field));
                }
            }
        }
        return new Row(first.number(), ids, values);
    }

    private String id(Fields fields, int own, int position) {
        String id = SheetMarks.unmerged(fields.text(own));
        SheetMarks.fault(id).ifPresent(fault -> {
            throw fields.line().error(layout.describe(position, width) + " " + fault);
        });
        return id;
    }

    private double number(Fields fields, int own, int position) {
        Supplier<String> name = () -> layout.describe(position, width);
        return fields.isPercent(own) && name.get().matches(".*(%|percent|fraction).*")
                ? numbers.read(NumberReader.withoutPercent(fields.text(own)), fields.line(), fields.separator(), name)
                        / (name.get().contains("fraction") ? 100 : 1)
                : numbers.read(fields, own, name);
    }
}
