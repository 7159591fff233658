package ecosse.run.scenario;

import static java.util.Objects.requireNonNull;

import ecosse.io.InputException;
import ecosse.io.store.OutputFolder;
import ecosse.io.text.Figures;
import ecosse.io.text.TidyCsv;
import ecosse.landscape.SoilGroup;
import ecosse.output.export.ExportOptions;
import ecosse.output.export.Exporter;
import ecosse.output.report.BarChart;
import ecosse.output.report.ExplainLine;
import ecosse.output.report.MapPanel;
import ecosse.output.report.Page;
import ecosse.output.report.Plot;
import ecosse.output.report.PolicySummary;
import ecosse.output.report.Provenance;
import ecosse.output.report.Report;
import ecosse.output.report.RewettingSection;
import ecosse.output.report.Shown;
import ecosse.output.report.TreeSection;
import ecosse.output.report.TrustBox;
import ecosse.results.CellColumns;
import ecosse.results.GasSums;
import ecosse.results.MapLayer;
import ecosse.results.PolicyWords;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.Spread;
import ecosse.results.Standing;
import ecosse.results.Trees;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sets finished scenarios side by side, over the cells that all of them have. */
final class Comparison {

    /** One total of one scenario: by decade and cell its mean and extremes, and by member and decade its sums. */
    private record Ensemble(
            List<float[]> mean, List<float[]> least, List<float[]> most, Map<String, double[]> members) {

        DoubleSummaryStatistics inDecade(int decade) {
            return over(decades -> decades[decade]);
        }

        DoubleSummaryStatistics inAll() {
            return over(decades -> Arrays.stream(decades).sum());
        }

        private DoubleSummaryStatistics over(ToDoubleFunction<double[]> figure) {
            return members.values().stream().mapToDouble(figure).summaryStatistics();
        }
    }

    private static final String UNCOUNTED_CLIMATE =
            "A future climate that a control file names is a separate experiment, and is in none of these totals. To count it, give it to a scenario.";

    private final Lineup lineup;
    private final List<ComparedTotal> totals;
    private final Map<String, RunRecord> records;
    /** The first run's. */
    private final RunRecord record;

    private final CellColumns cells;
    private final Map<ComparedTotal, Map<String, Ensemble>> ensembles = new EnumMap<>(ComparedTotal.class);

    Comparison(Lineup lineup) {
        this.lineup = lineup;
        totals = ComparedTotal.of(lineup);
        records = lineup.records();
        record = lineup.first();
        cells = lineup.runs().stream()
                .map(Lineup.Run::cells)
                .reduce(CellColumns::onlyAt)
                .orElseThrow();
        if (cells.count() == 0) {
            throw new InputException("the scenarios have no cell in common, so they cannot be compared");
        }
        lineup.scenarios().values().forEach(members -> members.forEach(run -> add(run, members.size())));
    }

    /** @param opening adds to the top of the page */
    String write(OutputFolder folder, ExportOptions exports, String crs, int threads, Consumer<Page> opening)
            throws IOException {
        List<MapLayer> layers = layers();
        Exporter exporter = new Exporter(exports, crs, folder);
        exporter.writeRasters(layers, cells, record.note(), folder.staging(), threads);
        writeTable(folder.staging().resolve(OutputFolder.SCENARIOS));

        StringJoiner summary = new StringJoiner(System.lineSeparator());
        Page page = new Page(
                "Scenarios compared",
                Figures.whole(cells.count()) + " cells that all scenarios have, for " + record.period()
                        + ". Model results, not measurements.",
                record.note());
        Provenance.addInputWarnings(page, record);
        opening.accept(page);
        lineup.runs()
                .forEach(run -> RewettingSection.add(
                        page,
                        "Rewetting in the scenario " + run.name(),
                        run.record(),
                        run.record().files().contains(Spread.FILE) ? Spread.read(run.folder()) : null));
        if (records.values().stream().anyMatch(own -> own.has(Quantity.REWETTING_GHG_TOTAL))) {
            page.heading("All changes together");
        }
        page.text(
                "Each figure is the effect of a scenario's land-use change and climate together. A negative carbon change is a loss, and a positive emission goes to the air."
                        + " An ensemble shows its mean, and the range of its members as a band. Each scenario's own report is in its folder. "
                        + (ensembles.containsKey(ComparedTotal.LAND)
                                ? "The whole land is the soil's gases, less what trees and wood products gain."
                                : "Only the soil is compared, as not every scenario counts trees."));
        if (!lineup.all(own -> own.has(Quantity.COMBINED_CARBON_CHANGE) || !own.has(Quantity.CLIMATE_CARBON_CHANGE))) {
            page.warning(UNCOUNTED_CLIMATE);
            summary.add("warning: " + UNCOUNTED_CLIMATE);
        }
        boolean plants =
                records.values().stream().anyMatch(own -> !own.plantingMaps().isEmpty());
        if (plants) {
            page.warning(Trees.SPECIES_CAUTION);
        }
        TrustBox.add(page, records);

        record.rangeInWords().lines().forEach(line -> summary.add("warning: " + line));
        for (ComparedTotal total : totals) {
            addTotal(total, page, summary);
        }
        new ClimateComparison(lineup).write(folder.staging(), page, summary::add);
        new YearlyComparison(lineup, cells.count()).write(folder.staging(), page, summary::add);
        records.forEach((name, own) -> {
            if (own.policyResults().size() > 1) {
                PolicySummary.add(page, "Policies in the scenario " + name, own);
                PolicyWords.results(own).forEach(line -> summary.add(name + ". " + line));
            }
            TreeSection.addPlanting(
                    page, "Where planting pays in the scenario " + name + ", whose own report has the maps", own);
        });
        Stream.ofNullable(record.trees()).forEach(trees -> page.text(trees.inWords()));
        if (plants) {
            summary.add(Trees.SPECIES_CAUTION);
        }
        addStanding(page);
        new MapPanel(cells, layers, exporter.zoneShapes(), this::commands).addTo(page.heading("Map"), record);
        page.write(folder.staging().resolve(Report.FILE));
        return summary.toString();
    }

    private void addTotal(ComparedTotal total, Page page, StringJoiner summary) {
        double[] years = new double[record.decades()];
        Arrays.setAll(years, decade -> record.years().decade(decade).first());
        Shown shown = Shown.of(total.plain, record);
        page.heading("The effect on " + total.title + ", " + shown.mass());
        Plot plot = new Plot(
                shown.mass() + " a year", "first year of the " + record.years().decadeName());
        Map<String, Double> differences = new LinkedHashMap<>();
        List<List<String>> rows = new ArrayList<>();
        byScenario(total).forEach((name, ensemble) -> {
            DoubleSummaryStatistics sums = ensemble.inAll();
            double difference = sums.getAverage() - baseline(total).inAll().getAverage();
            differences.put(name, difference * shown.factor());
            plot.ensemble(
                    name,
                    years,
                    ensemble.members().values().stream()
                            .map(own -> IntStream.range(0, years.length)
                                    .mapToDouble(decade -> own[decade]
                                            * shown.factor()
                                            / record.years().decade(decade).count())
                                    .toArray())
                            .toList());
            String range =
                    sums.getCount() > 1 ? shown.figure(sums.getMin()) + " to " + shown.figure(sums.getMax()) : "";
            rows.add(List.of(
                    name,
                    String.valueOf(sums.getCount()),
                    shown.figure(sums.getAverage()),
                    range,
                    shown.figure(difference)));
            summary.add(String.format(
                    Locale.ROOT,
                    "%-24s %-23s %12s %-9s %12s from %s",
                    name,
                    total.title,
                    Figures.of(sums.getAverage()),
                    total.plain.mass(),
                    Figures.of(difference),
                    lineup.baseline()));
        });
        page.table(
                1,
                List.of("Scenario", "Members", "All decades", "Range", "Difference from " + lineup.baseline()),
                rows);
        page.charts(List.of(
                plot,
                new BarChart(
                        "Difference from " + lineup.baseline() + " over all decades, " + shown.mass(),
                        differences,
                        total.plain.kind() == Quantity.Kind.EMISSION)));
    }

    /** For the runs behind a layer, whose title begins with its scenario's name. */
    private List<ExplainLine> commands(MapLayer layer) {
        return lineup.runs().stream()
                .filter(run -> layer.title().startsWith(run.scenario() + ":")
                        || (layer.key().endsWith("_difference")
                                && run.scenario().equals(lineup.baseline())))
                .map(run -> ExplainLine.of(run.record(), run.folder()))
                .toList();
    }

    /** Each run's own figures, which are for all of its cells. */
    private void addStanding(Page page) {
        List<List<String>> rows = new ArrayList<>();
        records.forEach((folder, own) -> {
            Standing standing = own.standing();
            if (standing != null) {
                rows.add(Stream.concat(
                                Stream.of(folder),
                                Stream.of(SoilGroup.MINERAL, SoilGroup.ORGANIC, SoilGroup.ALL)
                                        .map(soils -> Figures.of(GasSums.standingPerYear(standing, soils, own)
                                                .total())))
                        .toList());
            }
        });
        if (!rows.isEmpty()) {
            page.heading("Standing emissions: all the land, changed or not")
                    .text(
                            "All that the soil gives off, in kt CO₂-eq a year on average. It includes the effects above, so do not add the two.")
                    .table(1, List.of("Scenario", "Mineral soil", "Organic soil", "All"), rows);
        }
    }

    private Map<String, Ensemble> byScenario(ComparedTotal total) {
        return ensembles.computeIfAbsent(total, unused -> new LinkedHashMap<>());
    }

    private Ensemble baseline(ComparedTotal total) {
        return requireNonNull(byScenario(total).get(lineup.baseline()));
    }

    private void add(Lineup.Run run, int members) {
        CellColumns own = run.cells().inOrderOf(cells);
        for (ComparedTotal total : totals) {
            Ensemble ensemble = byScenario(total)
                    .computeIfAbsent(
                            run.scenario(),
                            name -> new Ensemble(
                                    filled(0),
                                    filled(Float.POSITIVE_INFINITY),
                                    filled(Float.NEGATIVE_INFINITY),
                                    new LinkedHashMap<>()));
            double[] sums = new double[record.decades()];
            for (int decade = 0; decade < sums.length; decade++) {
                float[] values = own.column(total.in(run.record()).column(decade));
                for (int cell = 0; cell < values.length; cell++) {
                    sums[decade] += values[cell];
                    ensemble.mean().get(decade)[cell] += values[cell] / members;
                    ensemble.least().get(decade)[cell] =
                            Math.min(ensemble.least().get(decade)[cell], values[cell]);
                    ensemble.most().get(decade)[cell] = Math.max(ensemble.most().get(decade)[cell], values[cell]);
                }
            }
            ensemble.members().put(run.name(), sums);
        }
    }

    private List<float[]> filled(float value) {
        List<float[]> bands = Stream.generate(() -> new float[cells.count()])
                .limit(record.decades())
                .toList();
        bands.forEach(band -> Arrays.fill(band, value));
        return bands;
    }

    private List<MapLayer> layers() {
        List<MapLayer> layers = new ArrayList<>();
        ensembles.keySet().stream()
                .filter(ComparedTotal::isMapped)
                .forEach(total -> byScenario(total).forEach((name, ensemble) -> {
                    BiConsumer<String, List<float[]>> add = (what, bands) -> layers.add(new MapLayer(
                            (name + "_" + total.plain.key() + "_" + what.split(" ", 2)[0]).replace('-', '_'),
                            name + ": " + total.title + ", " + what,
                            total.plain.unit(record.years()),
                            total.plain.kind(),
                            true,
                            record.years(),
                            bands));
                    if (!name.equals(lineup.baseline())) {
                        add.accept("difference from " + lineup.baseline(), difference(ensemble, baseline(total)));
                    }
                    add.accept("mean", ensemble.mean());
                    if (ensemble.members().size() > 1) {
                        add.accept("lowest member", ensemble.least());
                        add.accept("highest member", ensemble.most());
                    }
                }));
        layers.sort(Comparator.comparing(layer -> !layer.key().endsWith("_difference")));
        return layers;
    }

    private void writeTable(Path file) throws IOException {
        try (TidyCsv table = new TidyCsv(
                file,
                "scenario",
                "quantity",
                "decade",
                "years",
                "members",
                "mean",
                "lowest",
                "highest",
                "difference_from_baseline",
                "unit")) {
            ensembles.forEach(
                    (total, byName) -> byName.forEach((name, ensemble) -> writeRows(table, total, name, ensemble)));
        }
    }

    private void writeRows(TidyCsv table, ComparedTotal total, String name, Ensemble ensemble) {
        for (int decade = 0; decade < record.decades(); decade++) {
            DoubleSummaryStatistics sums = ensemble.inDecade(decade);
            double difference =
                    sums.getAverage() - baseline(total).inDecade(decade).getAverage();
            table.row(
                    name,
                    total.plain.key(),
                    decade + 1,
                    record.years().decade(decade).toString(),
                    sums.getCount(),
                    sums.getAverage(),
                    sums.getMin(),
                    sums.getMax(),
                    difference,
                    total.plain.unit(record.years()));
        }
    }

    /** Of the means, by decade and cell. */
    private List<float[]> difference(Ensemble ensemble, Ensemble baseline) {
        List<float[]> differences = filled(0);
        for (int decade = 0; decade < record.decades(); decade++) {
            for (int cell = 0; cell < cells.count(); cell++) {
                differences.get(decade)[cell] =
                        ensemble.mean().get(decade)[cell] - baseline.mean().get(decade)[cell];
            }
        }
        return differences;
    }
}
