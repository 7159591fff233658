package ecosse.run.scenario;

import ecosse.io.text.Figures;
import ecosse.io.text.TidyCsv;
import ecosse.landscape.Years;
import ecosse.output.report.Page;
import ecosse.output.report.Plot;
import ecosse.results.AppliedClimate;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.YearlySeries;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Lists each run of a study that has a changing climate: what it was given, and what became of its stock. */
record ClimateComparison(Lineup lineup) {
    private static final List<AppliedClimate.Measure> SHOWN = AppliedClimate.Measure.MAPPED;

    void write(Path folder, Page page, Consumer<String> say) throws IOException {
        if (lineup.all(record -> AppliedClimate.seriesOf(record).isEmpty())
                || !lineup.all(record -> record.yearly() != null)) {
            return;
        }
        Years years = lineup.first().years();
        List<List<String>> rows = new ArrayList<>();
        try (TidyCsv table = new TidyCsv(
                folder.resolve("members.csv"),
                "scenario",
                "member",
                "folder",
                "last_year",
                "temperature_change_celsius",
                "rain_change_percent",
                "starting_stock_kt",
                "final_stock_kt",
                "stock_change_percent",
                "climate_carbon_change_kt",
                "climate_carbon_change_percent")) {
            for (Lineup.Run run : lineup.runs()) {
                double[] figures = figures(run.record(), years);
                AppliedClimate.inWords(run.record()).forEach(words -> say.accept(run.name() + ". " + words));
                table.row(Stream.concat(
                                Stream.of(run.scenario(), run.member(), run.name(), years.last()),
                                Arrays.stream(figures).boxed())
                        .toArray());
                rows.add(Stream.concat(
                                Stream.of(run.name()), Arrays.stream(figures).mapToObj(Figures::of))
                        .toList());
            }
        }
        page.heading("The climate, and the stock")
                .text(
                        "The climate is that of " + years.last()
                                + ", against the grid file's own. The stock changes from all causes, such as the loss from drained peat, and the last two columns are the climate's part.")
                .table(
                        1,
                        List.of(
                                "Scenario",
                                "Temperature, °C",
                                "Rain, %",
                                "Start of " + years.first() + ", kt C",
                                "End of " + years.last() + ", kt C",
                                "Change, %",
                                "By climate, kt C",
                                "By climate, %"),
                        rows)
                .charts(List.of(
                        plot("Change in temperature, °C", record -> applied(record, SHOWN.get(0))),
                        plot("Change in rain, %", record -> applied(record, SHOWN.get(1))),
                        plot(
                                "Change in the stock, %",
                                record -> Arrays.stream(YearlySeries.cumulated(
                                                YearlySeries.of(record, Quantity.STANDING_CARBON_CHANGE)
                                                        .values()))
                                        .map(kt -> 100 * kt / record.startingStockKt())
                                        .toArray())));
    }

    private static double[] figures(RunRecord record, Years years) {
        double startKt = record.startingStockKt();
        double changeKt = record.totalKt(Quantity.STANDING_CARBON_CHANGE);
        double climateKt =
                record.has(Quantity.CLIMATE_CARBON_CHANGE) ? record.totalKt(Quantity.CLIMATE_CARBON_CHANGE) : 0;
        return new double[] {
            applied(record, SHOWN.get(0))[years.count() - 1],
            applied(record, SHOWN.get(1))[years.count() - 1],
            startKt,
            startKt + changeKt,
            100 * changeKt / startKt,
            climateKt,
            100 * climateKt / startKt
        };
    }

    private static double[] applied(RunRecord record, AppliedClimate.Measure measure) {
        YearlySeries series = AppliedClimate.seriesOf(record).get(measure.key());
        return series == null ? new double[record.years().count()] : series.values();
    }

    private Plot plot(String title, Function<RunRecord, double[]> series) {
        Plot plot = new Plot(title, "year");
        lineup.scenarios()
                .forEach((name, runs) -> plot.ensemble(
                        name,
                        lineup.first().years().each(),
                        runs.stream().map(Lineup.Run::record).map(series).toList()));
        return plot;
    }
}
