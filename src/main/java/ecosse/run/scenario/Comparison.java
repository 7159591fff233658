package ecosse.run.scenario;

import static java.util.Objects.requireNonNull;

import ecosse.io.InputException;
import ecosse.io.store.OutputFolder;
import ecosse.io.text.Figures;
import ecosse.io.text.TidyCsv;
import ecosse.output.export.ExportOptions;
import ecosse.output.export.Exporter;
import ecosse.output.export.ProjectPlan;
import ecosse.output.report.BarChart;
import ecosse.output.report.ExplainLine;
import ecosse.output.report.MapPanel;
import ecosse.output.report.Page;
import ecosse.output.report.Plot;
import ecosse.output.report.Provenance;
import ecosse.output.report.Report;
import ecosse.output.report.RewettingSection;
import ecosse.output.report.StandingSection;
import ecosse.output.report.TrustBox;
import ecosse.output.report.ZoneSection;
import ecosse.results.CellColumns;
import ecosse.results.MapLayer;
import ecosse.results.PerHectare;
import ecosse.results.Quantity;
import ecosse.results.Question;
import ecosse.results.RunRecord;
import ecosse.results.Shown;
import ecosse.results.ZoneTotals;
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
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** Sets finished scenarios side by side, over the cells that all of them have. */
final class Comparison {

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

    /** @param differences null for a study, whose runs lie in its own folder */
    String write(
            OutputFolder folder, ExportOptions exports, String crs, int threads, @Nullable RunDifferences differences)
            throws IOException {
        List<MapLayer> layers = layers();
        Exporter exporter = new Exporter(exports, crs, folder);
        ComparedTotal lead = ComparedTotal.leading(lineup);
        YearlyComparison yearly = new YearlyComparison(lineup, cells.count());
        Ranking ranking = ranking(lead, yearly);
        Map<String, MapLayer> leading = new LinkedHashMap<>();
        ranking.names()
                .forEach(name -> layers.stream()
                        .filter(layer -> layer.key().equals(key(name, lead, "difference")))
                        .forEach(layer -> leading.put(name, layer)));
        ZoneTotals zones =
                ComparedZones.of(lineup, lead, leading, cells, exporter).orElse(null);
        exporter.writeCompared(layers, project(ranking, lead), zones, cells, record, folder.staging(), threads);
        writeTable(folder.staging().resolve(OutputFolder.SCENARIOS));

        StringJoiner summary =
                new StringJoiner(System.lineSeparator()).add(ranking.answer().inWords());
        Page page = new Page(
                lineup.scenarios().size() == 1 ? "Scenario " + lineup.baseline() : "Scenarios compared",
                Figures.whole(cells.count()) + " cells that all scenarios have, for " + record.period()
                        + ". Model results, not measurements.",
                record.note());
        ranking.answer().addTo(page);
        ranking.addTo(page, Optional.ofNullable(differences).map(unused -> folder.path()));
        Provenance.addInputWarnings(page, record);
        Stream.ofNullable(differences).forEach(own -> own.addTo(page));
        lineup.runs()
                .forEach(run -> RewettingSection.add(
                        page, "Rewetting in the scenario " + run.name(), run.record(), run.uncertainty()));
        if (records.values().stream().anyMatch(own -> own.has(Quantity.REWETTING_GHG_TOTAL))) {
            page.heading("All changes together");
        }
        page.text(
                "Each figure is the effect of a scenario's land-use change and climate together. A negative carbon change is a loss, and a positive emission goes to the air."
                        + " An ensemble shows its mean, and the range of its members as a band. Each scenario's own report is in its folder. "
                        + (ensembles.containsKey(ComparedTotal.LAND)
                                ? "The whole land is the soil's gases, less what trees and wood products gain."
                                : "Only the soil is compared, as trees are counted in none of the scenarios or only in some."));
        if (!lineup.all(own -> !new Question(own).hasSeparateClimate())) {
            page.warning(UNCOUNTED_CLIMATE);
            summary.add("warning: " + UNCOUNTED_CLIMATE);
        }
        TrustBox.add(page, records);

        record.rangeInWords().lines().forEach(line -> summary.add("warning: " + line));
        // The page has every total. The console has the one that leads, and the soil's carbon.
        totals.stream()
                .filter(total -> total.isIn(lineup))
                .forEach(total -> addTotal(
                        total,
                        yearly,
                        page,
                        lineup.runs().size() > 1 && (total == lead || total.plain == Quantity.CARBON_CHANGE)
                                ? summary::add
                                : unused -> {}));
        new ClimateComparison(lineup).write(folder.staging(), page, summary::add);
        yearly.write(folder.staging(), page, summary::add);
        if (zones != null) {
            ZoneSection.addTable(
                    page.heading("By zone")
                            .text("Each scenario's difference from " + lineup.baseline()
                                    + " over all years. zones_summary.csv has it by the hectare too."),
                    record,
                    zones,
                    layer -> true);
        }
        ComparedPolicies.add(lineup, page, summary::add);
        Stream.ofNullable(record.trees()).forEach(trees -> page.text(trees.inWords()));
        StandingSection.addCompared(page, records);
        new MapPanel(
                        cells,
                        Stream.concat(
                                        leading.values().stream(),
                                        layers.stream().filter(layer -> !Double.isNaN(layer.total(0))))
                                .distinct()
                                .toList(),
                        exporter.zoneShapes(),
                        exporter.crs(),
                        this::commands)
                .addTo(page.heading("Map"), record);
        page.write(folder.staging().resolve(Report.FILE));
        return summary.toString();
    }

    private Ranking ranking(ComparedTotal total, YearlyComparison yearly) {
        double factor = Shown.of(total.plain, record).factor();
        List<Ranking.Entry> entries = new ArrayList<>();
        byScenario(total)
                .forEach((name, ensemble) -> entries.add(new Ranking.Entry(
                        name,
                        ensemble.over(decades -> factor * Arrays.stream(decades).sum()),
                        factor
                                * (ensemble.inAll().getAverage()
                                        - baseline(total).inAll().getAverage()),
                        yearly.interval(name, total).map(ends -> MathArrays.scale(factor, ends)))));
        return new Ranking(lineup, total, entries);
    }

    /** It opens on the best scenario's difference. */
    private ProjectPlan project(Ranking ranking, ComparedTotal lead) {
        ProjectPlan plan = new ProjectPlan("Scenarios compared, " + record.period(), new LinkedHashMap<>());
        List<ComparedTotal> mapped =
                Stream.concat(Stream.of(lead), totals.stream()).distinct().toList();
        for (String name : ranking.names().stream()
                .filter(any -> !any.equals(lineup.baseline()))
                .toList()) {
            mapped.forEach(total -> plan.add(name + " against " + lineup.baseline(), key(name, total, "difference")));
            plan.add(name + " against " + lineup.baseline(), key(name, lead, "difference") + PerHectare.WHOLE_RUN);
        }
        mapped.forEach(total -> plan.add(lineup.baseline() + " itself", key(lineup.baseline(), total, "mean")));
        return plan;
    }

    private static String key(String scenario, ComparedTotal total, String what) {
        return (scenario + "_" + total.plain.key() + "_" + what).replace('-', '_');
    }

    private void addTotal(ComparedTotal total, YearlyComparison yearly, Page page, Consumer<String> say) {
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
                    shown.figure(difference),
                    yearly.interval(name, total)
                            .map(ends -> shown.figure(ends[0]) + " to " + shown.figure(ends[1]))
                            .orElse(""),
                    shown.figure(sums.getAverage()),
                    range));
            say.accept(String.format(
                    Locale.ROOT,
                    "%-24s effect on %-23s %12s %-9s %12s from %s",
                    name,
                    total.title,
                    shown.figure(sums.getAverage()),
                    shown.mass().replace('₂', '2'),
                    shown.figure(difference),
                    lineup.baseline()));
        });
        page.filledTable(
                List.of(
                        "Scenario",
                        "Difference from " + lineup.baseline(),
                        "Nine in ten Monte Carlo runs",
                        "All decades",
                        "Its members"),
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
                    .computeIfAbsent(run.scenario(), name -> Ensemble.empty(record.decades(), cells.count()));
            ensemble.add(
                    run.name(),
                    members,
                    decade -> own.column(total.in(run.record()).column(decade)));
        }
    }

    private List<MapLayer> layers() {
        List<MapLayer> layers = new ArrayList<>();
        ensembles.keySet().stream()
                .filter(ComparedTotal::isMapped)
                .forEach(total -> byScenario(total).forEach((name, ensemble) -> {
                    BiConsumer<String, List<float[]>> add = (what, bands) -> layers.add(new MapLayer(
                            key(name, total, what.split(" ", 2)[0]),
                            name + ": " + total.title + ", " + what,
                            total.plain.unit(record.years()),
                            total.plain.kind(),
                            true,
                            record.years(),
                            bands));
                    if (!name.equals(lineup.baseline())) {
                        add.accept("difference from " + lineup.baseline(), ensemble.less(baseline(total)));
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
}
