package ecosse.output.inventory;

import ecosse.inventory.Category;
import ecosse.io.InputException;
import ecosse.io.text.NamedTable;
import ecosse.landscape.Years;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A published inventory, whose rows are matched to the program's by their names. docs/reference/inputs.md gives the
 * format.
 */
public record OfficialTable(List<Listed> rows) {
    private static final String AMOUNT = "kt_co2e or mt_co2e";
    /** The UNFCCC's keys for a figure that is not given. */
    private static final Pattern NO_FIGURE = Pattern.compile("|(NO|NE|NA|IE|C)([, ]+(NO|NE|NA|IE|C))*");

    private static final String LAND = "(forest land|cropland|grassland|wetlands)";
    private static final Pattern PAIR = Pattern.compile(LAND + " (?:remaining|converted to) " + LAND);
    private static final Pattern FIRST = Pattern.compile(LAND);
    private static final Pattern WOOD_PRODUCTS = Pattern.compile("hwp|wood product");
    /** What the program lacks, by the words of a row that has it. The first that fits is taken. */
    private static final List<LeftOut> LEFT_OUT = List.of(
            new LeftOut("burning|fire", "Fire is not simulated."),
            new LeftOut("settlement", "Settlements are not simulated."),
            new LeftOut("extraction", "Peat cutting is not simulated."),
            new LeftOut("indirect", "N2O from nitrogen that has left the land is not counted."),
            new LeftOut("fertili[sz]", "All of our fertiliser is under 3.D."));

    private record LeftOut(Pattern words, String reason) {
        LeftOut(String words, String reason) {
            this(Pattern.compile(words), reason);
        }
    }

    /** One of its rows, with its kt of CO2 equivalents by year. */
    public record Listed(ReportingRow.Gas gas, String code, String words, Map<Integer, Double> kt) {
        /** That of the program's rows which it stands beside. */
        public Optional<ReportingRow> source() {
            String name = name();
            Matcher first = FIRST.matcher(name);
            Matcher pair = PAIR.matcher(name);
            if (leftOut().isPresent()) {
                return Optional.empty();
            } else if (WOOD_PRODUCTS.matcher(name).find() && gas == ReportingRow.Gas.CO2) {
                return Optional.of(ReportingRow.ofWoodProducts());
            } else if (name.contains("drainage and rewetting") && first.find()) {
                Category land = category(pair.find() ? pair.group(2) : first.group(1));
                return gas == ReportingRow.Gas.CO2
                        ? Optional.empty()
                        : Optional.of(new ReportingRow(gas, ReportingRow.Kind.DRAINAGE, land, land));
            }
            // Some tables put the methane of drained soil under its change of stock.
            ReportingRow.Kind kind = gas == ReportingRow.Gas.CO2
                    ? ReportingRow.Kind.STOCK
                    : gas == ReportingRow.Gas.CH4 ? ReportingRow.Kind.DRAINAGE : ReportingRow.Kind.MINERALISATION;
            return pair.find() && name.contains(gas == ReportingRow.Gas.N2O ? "minerali" : "stock change")
                    ? Optional.of(new ReportingRow(gas, kind, category(pair.group(2)), category(pair.group(1))))
                    : Optional.empty();
        }

        /** For a row that stands beside none. */
        public String note() {
            return leftOut().orElse("No row of ours has this name.");
        }

        private Optional<String> leftOut() {
            String name = name();
            return LEFT_OUT.stream()
                    .filter(any -> any.words().matcher(name).find())
                    .map(LeftOut::reason)
                    .findFirst();
        }

        private String name() {
            return words.toLowerCase(Locale.ROOT).replaceAll("\\h+", " ").replace("other wetlands", "wetlands");
        }

        private static Category category(String label) {
            return Category.ALL.stream()
                    .filter(any -> any.label().equals(label))
                    .findFirst()
                    .orElseThrow();
        }
    }

    /** Empty if there is no file. */
    public static OfficialTable read(@Nullable Path file) {
        if (file == null) {
            return new OfficialTable(List.of());
        }
        Map<List<Object>, Listed> rows = new LinkedHashMap<>();
        NamedTable.read(file, "code", "source", "gas", "year", AMOUNT).forEach(entry -> add(entry, rows));
        if (rows.isEmpty()) {
            throw new InputException(file, "has no figure for land use, whose codes begin with 4");
        }
        return new OfficialTable(List.copyOf(rows.values()));
    }

    /** Refuses a table that has nothing to show. */
    public void requireAnyOf(Years years, Path namedIn) {
        if (!rows.isEmpty()
                && rows.stream().flatMap(row -> row.kt().keySet().stream()).noneMatch(years::holds)) {
            throw new InputException(namedIn, "the official table has none of the inventory's years, " + years);
        }
    }

    /** Only figures for land use are kept. A base year is a copy of another. */
    private static void add(NamedTable.Entry entry, Map<List<Object>, Listed> rows) {
        if (entry.text("code").isEmpty() || entry.text("source").isEmpty()) {
            throw entry.error("needs a code and a source");
        } else if (!entry.text("code").startsWith("4")) {
            return;
        }
        ReportingRow.Gas gas = entry.choice("gas", ReportingRow.Gas.values());
        if (entry.text("year").matches("(?i)base.?year")
                || NO_FIGURE.matcher(entry.text(AMOUNT)).matches()) {
            return;
        }
        Listed row = rows.computeIfAbsent(
                List.of(gas, entry.text("code"), entry.text("source")),
                unused -> new Listed(gas, entry.text("code"), entry.text("source"), new TreeMap<>()));
        if (row.kt()
                        .put(
                                entry.whole("year", Years.EARLIEST, Years.LATEST),
                                entry.number(AMOUNT, -1e7, 1e7) * (entry.has("mt_co2e") ? 1000 : 1))
                != null) {
            throw entry.error("is for the same source, gas and year as an earlier row");
        }
    }
}
