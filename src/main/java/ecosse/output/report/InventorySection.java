package ecosse.output.report;

import ecosse.inventory.Category;
import ecosse.inventory.InventorySums;
import ecosse.io.text.CsvText;
import ecosse.io.text.Figures;
import ecosse.landscape.Years;
import ecosse.output.inventory.InventoryMethod;
import ecosse.results.InventoryRows;
import ecosse.results.Question;
import ecosse.results.ResultReader;
import ecosse.results.RunRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The part of a report that has the yearly series by the IPCC's categories, with other methods and any official figures
 * beside the model.
 */
final class InventorySection {
    private final Page page;
    private final Path table;
    private final Years years;

    /** By group and column, the 5 % and 95 % values of the draws in each year. */
    private final Map<List<String>, double[][]> intervals = new HashMap<>();

    private InventorySection(Page page, InventoryFiles files) throws IOException {
        this.page = page;
        table = files.table();
        years = InventoryRows.years(table);
        Path drawn = files.drawn();
        if (drawn != null && Files.exists(drawn.resolve(InventoryRows.GROUP_INTERVALS_FILE))) {
            ResultReader.forEachRow(drawn.resolve(InventoryRows.GROUP_INTERVALS_FILE), row -> {
                double[][] ends = intervals.computeIfAbsent(
                        List.of(row.getOrDefault("group", ""), row.getOrDefault("quantity", "")),
                        unused -> new double[2][years.count()]);
                int year = (int) ResultReader.number(row, "year") - years.first();
                ends[0][year] = ResultReader.number(row, "p05");
                ends[1][year] = ResultReader.number(row, "p95");
            });
        }
    }

    static void add(Page page, RunRecord record, InventoryFiles files) throws IOException {
        InventorySection section = new InventorySection(page, files);
        boolean gases = new Question(record).hasGases();
        boolean whole = gases && record.yearly() != null;
        String unit = gases ? "kt CO₂-eq a year" : "kt CO₂ a year";
        page.heading("Inventory: year by year, beside IPCC Tier 1")
                .text("All that the soil gives off in each category, changed or not, in " + unit
                        + ". It is not a whole inventory."
                        + (whole
                                ? " As the IPCC does, it counts the CO₂ given off downstream and leaves out fertiliser."
                                : " The model counts nitrous oxide from fertiliser, which Tier 1 here does not.")
                        + " The model counts undrained bog, which Tier 1 does not. Tier 1 treats a thin peat as it does a deep one. inventory.xlsx has the tables and their assumptions."
                        + (section.intervals.isEmpty()
                                ? ""
                                : " Nine in ten Monte Carlo runs lie in the band about each of the model's lines."));
        InventoryRows.repeatsFrom(files.table())
                .ifPresent(year ->
                        page.warning("From " + year + " the changes of use only repeat the last that were given."));
        if (record.trees() != null) {
            section.addTrees();
        }
        section.addSeries(whole ? InventoryRows.IPCC_TOTAL : gases ? InventoryRows.TOTAL : "co2_kt", unit);
        if (whole) {
            section.addPeat();
            section.addOfficial();
        }
    }

    private void addTrees() throws IOException {
        Plot plot = new Plot("Soil, trees and wood products, kt CO₂-eq a year", "year");
        InventoryRows.series(table, years, InventoryMethod.ECOSSE.key(), InventoryRows.LAND_TOTAL, group(0))
                .forEach((code, kt) -> line(
                        plot,
                        code,
                        InventoryRows.LAND_TOTAL,
                        code + " "
                                + Category.ALL.stream()
                                        .filter(any -> any.code().equals(code))
                                        .map(Category::title)
                                        .findFirst()
                                        .orElse(InventorySums.WOOD_PRODUCTS),
                        kt));
        page.text(
                        "The first chart has the trees and their products too. Tier 1 has none here, so the others are soil alone.")
                .charts(List.of(plot));
    }

    private void addSeries(String column, String unit) throws IOException {
        List<Plot> plots = new ArrayList<>();
        List<Function<Map<String, String>, String>> namings = List.of(group(1), group(2));
        for (Function<Map<String, String>, String> naming : namings) {
            Map<String, double[]> tierOne =
                    InventoryRows.series(table, years, InventoryMethod.TIER1.key(), column, naming);
            InventoryRows.series(table, years, InventoryMethod.ECOSSE.key(), column, naming)
                    .forEach((name, model) -> Optional.ofNullable(tierOne.get(name))
                            .ifPresent(benchmark -> plots.add(
                                    line(new Plot(name + ", " + unit, "year"), name, column, "the model", model)
                                            .line("Tier 1", years.each(), benchmark))));
        }
        page.charts(plots);
    }

    private static Function<Map<String, String>, String> group(int way) {
        return row -> InventoryRows.groups(
                        row.getOrDefault("code", ""), row.getOrDefault("category", ""), row.getOrDefault("soil", ""))
                .get(way);
    }

    private Plot line(Plot plot, String group, String column, String name, double[] kt) {
        double[][] ends = intervals.get(List.of(group, column));
        return ends == null ? plot.line(name, years.each(), kt) : plot.band(name, years.each(), kt, ends[0], ends[1]);
    }

    private void addPeat() throws IOException {
        Map<List<String>, List<String>> rows = new LinkedHashMap<>();
        ResultReader.forEachRow(table.resolveSibling(InventoryRows.PEAT_FILE), row -> {
            if (ResultReader.number(row, "year") == years.last() && ResultReader.number(row, InventoryRows.AREA) > 0) {
                rows.computeIfAbsent(
                                List.of(
                                        row.get("condition"),
                                        row.get("category"),
                                        Figures.whole(ResultReader.number(row, InventoryRows.AREA))),
                                names -> new ArrayList<>(names))
                        .add(figure(row, InventoryRows.IPCC_TOTAL));
            }
        });
        if (!rows.isEmpty()) {
            page.subheading("Organic soil by its condition in " + years.last() + ", kt CO₂-eq")
                    .table(
                            2,
                            List.of("Condition", "Category", "ha", "The model", "Tier 1", "UK's factors"),
                            List.copyOf(rows.values()))
                    .text(
                            "A dash is a condition that has no factor. The shipped UK factors are second hand and incomplete.");
        }
    }

    private void addOfficial() throws IOException {
        NavigableMap<Integer, List<Map<String, String>>> byYear = new TreeMap<>();
        ResultReader.forEachRow(
                table.resolveSibling(InventoryRows.SOURCES_FILE),
                row -> byYear.computeIfAbsent((int) ResultReader.number(row, "year"), unused -> new ArrayList<>())
                        .add(row));
        String official = InventoryRows.OFFICIAL + InventoryRows.EQUIVALENTS;
        byYear.values()
                .removeIf(rows -> rows.stream().allMatch(row -> Double.isNaN(ResultReader.number(row, official))));
        if (!byYear.isEmpty()) {
            page.subheading("Beside the official inventory in " + byYear.lastKey() + ", kt CO₂-eq")
                    .text(
                            "The two sides do not hold the same things, so read each row's note. inventory.xlsx has every year, on a sheet for each gas.")
                    .table(
                            4,
                            List.of("Gas", "Code", "Source", "Note", "The model", "Tier 1", "Official"),
                            byYear.lastEntry().getValue().stream()
                                    .map(row -> List.of(
                                            row.get("gas"),
                                            CsvText.restored(row.getOrDefault("code", "")),
                                            CsvText.restored(row.getOrDefault("source", "")),
                                            row.get("note"),
                                            figure(row, InventoryMethod.ECOSSE.key() + InventoryRows.EQUIVALENTS),
                                            figure(row, InventoryMethod.TIER1.key() + InventoryRows.EQUIVALENTS),
                                            figure(row, official)))
                                    .toList());
        }
    }

    private static String figure(Map<String, String> row, String column) {
        double kt = ResultReader.number(row, column);
        return Double.isNaN(kt) ? "-" : Figures.of(kt);
    }
}
