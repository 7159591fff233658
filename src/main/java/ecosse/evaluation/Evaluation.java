package ecosse.evaluation;

import static java.util.Objects.requireNonNull;

import ecosse.input.parameters.ParameterSet;
import ecosse.io.Names;
import ecosse.io.text.Figures;
import ecosse.io.text.TidyCsv;
import ecosse.output.report.Page;
import ecosse.output.report.Plot;
import ecosse.output.report.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/** {@code ecosse evaluate}: scores parameter sets on a suite, and writes the tables and the page. */
public final class Evaluation {

    private final Suite suite;
    private final List<Scores> scores;
    /** The measurements of each quantity in each data set. */
    private final Map<String, List<Suite.Point>> groups;

    private final Scores noChange;
    private final Scores tierOne;
    private final Scoreboard board;

    public Evaluation(Suite suite, List<ParameterSet> sets, int threads) {
        this(
                suite,
                sets.stream()
                        .map(set -> suite.score(suite.points, set, threads))
                        .toList());
    }

    Evaluation(Suite suite, List<Scores> scores) {
        this.suite = suite;
        this.scores = scores;
        groups = Scoreboard.byDataSet(suite.points);
        noChange = suite.noChange(scores.get(0));
        tierOne = suite.tierOne(scores.get(0));
        List<Scores> columns = new ArrayList<>(scores);
        columns.addAll(List.of(noChange, tierOne));
        if (suite.points.stream().anyMatch(Suite.Point::byRatio)) {
            columns.add(suite.mediansByWaterTable(scores.get(0)));
        }
        board = new Scoreboard(suite.points, columns);
    }

    public List<Path> inputs() {
        return suite.files;
    }

    /** As a plain table. */
    public String scoreboard() {
        return board.text();
    }

    public void write(Path folder) throws IOException {
        Page page = new Page(
                        "The model against measurements",
                        "Carbon is scored by the mean size of the error in its change, as % of the starting stock. Each study counts once, and its sites share that weight.",
                        "")
                .heading("Scoreboard")
                .table(2, board.headings(), board.rows());
        writeTables(folder);
        groups.forEach((title, group) -> {
            if (!group.stream().allMatch(Suite.Point::hasRange)) {
                page.heading(title)
                        .table(
                                1,
                                List.of(
                                        "Parameters",
                                        "r²",
                                        "t",
                                        "p",
                                        "RMSE, %",
                                        "Relative error, %",
                                        "Average deviation",
                                        "Efficiency",
                                        "Lack of fit F",
                                        "its p"),
                                scores.stream()
                                        .map(set -> Stream.concat(
                                                        Stream.of(set.parameterSet()),
                                                        numbers(set.statistics(group))
                                                                .mapToObj(value -> Math.abs(value) < 0.001
                                                                        ? "< 0.001"
                                                                        : Figures.of(value)))
                                                .toList())
                                        .toList())
                        .charts(plots(group));
            }
        });
        page.write(folder.resolve(Report.FILE));
    }

    private void writeTables(Path folder) throws IOException {
        try (TidyCsv pairs = new TidyCsv(
                        folder.resolve("pairs.csv"),
                        "parameters",
                        "data_set",
                        "site",
                        "held_out",
                        "quantity",
                        "unit",
                        "year",
                        "replicates",
                        "measured",
                        "low",
                        "high",
                        "simulated",
                        "study",
                        "group",
                        "by_stock_factors",
                        "no_change",
                        "tier_1");
                TidyCsv table = new TidyCsv(
                        folder.resolve("statistics.csv"),
                        "parameters",
                        "data_set",
                        "held_out",
                        "quantity",
                        "n",
                        "r_squared",
                        "t",
                        "p",
                        "rmse_percent",
                        "relative_error_percent",
                        "average_deviation",
                        "efficiency",
                        "lack_of_fit_f",
                        "lack_of_fit_p",
                        "by_stock_factors")) {
            for (Scores set : scores) {
                suite.points.forEach(point -> pairs.row(
                        set.parameterSet(),
                        point.trial().dataSet(),
                        point.trial().name(),
                        point.trial().heldOut(),
                        Names.of(point.what()),
                        point.what().unit(),
                        point.year(),
                        point.replicates().length,
                        point.measured(),
                        point.low(),
                        point.high(),
                        set.simulated(point),
                        point.trial().study(),
                        point.trial().group(),
                        point.trial().byStockFactors(),
                        noChange.simulated(point),
                        tierOne.simulated(point)));
                groups.values()
                        .forEach(group -> table.row(Stream.<Stream<?>>of(
                                        Stream.of(
                                                set.parameterSet(),
                                                group.get(0).trial().dataSet(),
                                                group.get(0).trial().heldOut(),
                                                Names.of(group.get(0).what()),
                                                group.size()),
                                        numbers(set.statistics(group)).boxed(),
                                        Stream.of(group.get(0).trial().byStockFactors()))
                                .flatMap(fields -> fields)
                                .toArray()));
            }
        }
    }

    private static DoubleStream numbers(Statistics of) {
        return DoubleStream.of(
                of.rSquared(),
                of.t(),
                of.correlationP(),
                of.rmsePercent(),
                of.relativeErrorPercent(),
                of.averageDeviation(),
                of.efficiency(),
                of.lackOfFitF(),
                of.lackOfFitP());
    }

    /** One of simulated against measured, and one through time for each site that has a series. */
    private List<Plot> plots(List<Suite.Point> group) {
        Observable what = group.get(0).what();
        double[] measured = group.stream().mapToDouble(Suite.Point::measured).toArray();
        Plot oneToOne = new Plot("Simulated, " + what.unit(), "measured");
        scores.forEach(set -> oneToOne.dots(
                set.parameterSet(),
                measured,
                group.stream().mapToDouble(set::simulated).toArray()));
        double[] ends = {StatUtils.min(measured), StatUtils.max(measured)};
        List<Plot> plots = new ArrayList<>(List.of(oneToOne.line("1:1", ends, ends)));
        group.stream()
                .collect(Collectors.groupingBy(Suite.Point::trial, LinkedHashMap::new, Collectors.toList()))
                .forEach((trial, own) -> {
                    if (own.size() > 1 && !what.needsControl()) {
                        Plot plot = new Plot(trial.name() + ", " + what.unit(), "year");
                        for (Scores set : scores) {
                            SiteYears record = requireNonNull(set.records().get(trial.name()));
                            int[] years = IntStream.rangeClosed(record.firstYear() - 1, record.lastYear())
                                    .toArray();
                            plot.line(
                                    set.parameterSet(),
                                    Arrays.stream(years).asDoubleStream().toArray(),
                                    Arrays.stream(years)
                                            .mapToDouble(year -> record.value(what, year, year, () -> record))
                                            .toArray());
                        }
                        plots.add(plot.dots(
                                "measured",
                                own.stream().mapToDouble(Suite.Point::year).toArray(),
                                own.stream().mapToDouble(Suite.Point::measured).toArray()));
                    }
                });
        return plots;
    }
}
