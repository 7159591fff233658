package ecosse.run.draws;

import ecosse.inventory.InventorySums;
import ecosse.io.text.TidyCsv;
import ecosse.landscape.Years;
import ecosse.landscape.parcels.GridSettings;
import ecosse.model.soil.Substance;
import ecosse.output.inventory.Emissions;
import ecosse.output.inventory.InventoryMethod;
import ecosse.results.InventoryRows;
import ecosse.results.RunRecord;
import ecosse.results.Uncertainty;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The intervals of an inventory: each draw's departures from the usual run, added up over the squares. */
final class InventoryUncertainty {

    private static final List<String> QUANTITIES =
            List.of(InventoryRows.CARBON, InventoryRows.TOTAL, InventoryRows.IPCC_TOTAL, InventoryRows.LAND_TOTAL);

    private final List<InventorySums> byDraw;

    InventoryUncertainty(int years, int draws) {

        byDraw = Stream.generate(() -> new InventorySums(years, QUANTITIES.size()))
                .limit(draws)
                .toList();
    }

    /** As text, in kt by year and quantity. */
    static String departure(InventorySums drawn, InventorySums usual, GridSettings settings) {
        int years = settings.years().count();
        InventorySums departure = new InventorySums(years, QUANTITIES.size());
        for (InventorySums side : List.of(drawn, usual)) {
            double sign = side.equals(drawn) ? 1 : -1;
            for (InventorySums.Heading heading : side.headings()) {
                double[] line = side.line(heading);
                double[] sums = departure.line(heading.inZone(""));
                for (int year = 0; year < years; year++) {
                    Emissions land = Emissions.ofModel(line, year);
                    int first = year * QUANTITIES.size();
                    sums[first] += sign * land.kt(Substance.CARBON_CHANGE);
                    sums[first + 1] += sign * land.totalKt(settings.potentials());
                    sums[first + 2] += sign * land.ipccTotalKt(settings.potentials());
                    sums[first + 3] += sign * land.landTotalKt(settings.potentials());
                }
            }
        }
        return departure.encode();
    }

    void add(int draw, String departure) throws IOException {
        byDraw.get(draw).addEncoded(departure, 0, 1);
    }

    /** For each category and soil, and for all together, around the usual run's table. */
    void write(RunRecord record, Path table, Path folder) throws IOException {
        List<InventorySums.Heading> headings = byDraw.stream()
                .flatMap(sums -> sums.headings().stream())
                .distinct()
                .sorted()
                .toList();
        Years years = InventoryRows.years(table);
        try (TidyCsv out = new TidyCsv(
                        folder.resolve(InventoryRows.INTERVALS_FILE),
                        "year",
                        "category",
                        "code",
                        "soil",
                        "quantity",
                        "mean",
                        "sd",
                        "p05",
                        "p95");
                TidyCsv totals = new TidyCsv(
                        folder.resolve(InventoryRows.GROUP_INTERVALS_FILE),
                        "year",
                        "group",
                        "quantity",
                        "mean",
                        "sd",
                        "p05",
                        "p95")) {
            for (int quantity = 0; quantity < QUANTITIES.size(); quantity++) {
                Map<String, double[]> usual = InventoryRows.series(
                        table,
                        years,
                        InventoryMethod.ECOSSE.key(),
                        QUANTITIES.get(quantity),
                        row -> row.get("category") + row.get("soil"));
                for (int year = years.first(); year <= years.last() && !usual.isEmpty(); year++) {
                    double[] all = new double[byDraw.size()];
                    Map<String, double[]> groups = new TreeMap<>();
                    for (InventorySums.Heading heading : headings) {
                        double central = usual.getOrDefault(
                                        heading.words() + heading.soilName(), new double[years.count()])[
                                year - years.first()];
                        int at = (year - record.firstYear()) * QUANTITIES.size() + quantity;
                        double[] draws = byDraw.stream()
                                .mapToDouble(sums -> central + sums.line(heading)[at])
                                .toArray();
                        Stream.concat(
                                        Stream.of(all),
                                        InventoryRows.groups(heading.code(), heading.words(), heading.soilName())
                                                .stream()
                                                .distinct()
                                                .map(group -> groups.computeIfAbsent(
                                                        group, unused -> new double[all.length])))
                                .forEach(sums -> Arrays.setAll(sums, draw -> sums[draw] + draws[draw]));
                        row(
                                out,
                                List.of(
                                        year,
                                        heading.words(),
                                        heading.code(),
                                        heading.soilName(),
                                        QUANTITIES.get(quantity)),
                                draws);
                    }
                    row(out, List.of(year, "All", "4", "all", QUANTITIES.get(quantity)), all);
                    for (Map.Entry<String, double[]> group : groups.entrySet()) {
                        if (group.getKey().matches("4.*|All (?!none).*")) {
                            row(totals, List.of(year, group.getKey(), QUANTITIES.get(quantity)), group.getValue());
                        }
                    }
                }
            }
        }
    }

    private static void row(TidyCsv out, List<Object> keys, double[] draws) {
        out.row(Stream.concat(
                        keys.stream(),
                        Arrays.stream(Uncertainty.summarise(draws), 0, 4).boxed())
                .toArray());
    }
}
