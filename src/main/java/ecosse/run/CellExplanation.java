package ecosse.run;

import static ecosse.model.soil.WeatherYear.MONTHS;

import ecosse.input.grid.LoadedSquare;
import ecosse.io.InputException;
import ecosse.io.store.OutputFolder;
import ecosse.io.text.Figures;
import ecosse.landscape.Account;
import ecosse.landscape.Cell;
import ecosse.landscape.CellResult;
import ecosse.landscape.CellSoil;
import ecosse.landscape.Conversion;
import ecosse.landscape.SoilGroup;
import ecosse.landscape.SoilResponses;
import ecosse.landscape.Square;
import ecosse.landscape.Substance;
import ecosse.model.soil.Change;
import ecosse.model.soil.ColumnJob;
import ecosse.model.soil.Cover;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Outcomes;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.Peat;
import ecosse.model.soil.SoilWater;
import ecosse.model.soil.Vegetation;
import ecosse.model.soil.WeatherYear;
import ecosse.output.report.Page;
import ecosse.output.report.Plot;
import ecosse.results.MapLayer;
import ecosse.results.Quantity;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * {@code ecosse explain}: one cell's soils, fitted inputs, water tables, hectares and responses, in words and on a
 * page.
 */
public final class CellExplanation {

    private final RunPlan plan;
    private final CellResult result;
    private final Cell cell;
    private final Page page;
    private final StringBuilder text = new StringBuilder();
    private final List<String> decades;

    private CellExplanation(RunPlan plan, String squareId, CellResult result) {
        this.plan = plan;
        this.result = result;
        cell = result.cell();
        decades = IntStream.range(0, plan.options().decades)
                .mapToObj(decade -> MapLayer.decadeName(plan.startYear(), decade))
                .toList();
        WeatherYear weather = cell.site().average();
        String facts = String.format(
                Locale.ROOT,
                "In square %s at %d E, %d N, with %.1f ha of land. An average year has %.0f mm of rain, %.0f mm of potential evapotranspiration,"
                        + " a temperature of %.1f degrees Celsius and an NPP of %.0f kg C/ha.",
                squareId,
                cell.eastingM(),
                cell.northingM(),
                cell.landHa(),
                Arrays.stream(weather.rainMm()).sum(),
                Arrays.stream(weather.petMm()).sum(),
                Arrays.stream(weather.temperatureCelsius()).sum() / MONTHS,
                cell.site().nppKgHa());
        page = new Page("Cell " + cell.id(), facts, Records.note(plan));
        text.append("Cell ").append(cell.id()).append(". ").append(facts).append('\n');
    }

    /** Writes the page, and returns the same tables as text. */
    public static String write(RunPlan plan, String cellId, Path out) throws IOException {
        try (OutputFolder folder = new OutputFolder(out);
                CheckedInputs inputs = new CheckedInputs(plan, folder.work())) {
            inputs.problems().throwIfErrors();
            LoadedSquare loaded = inputs.loader()
                    .load(inputs.index()
                            .squareWith(cellId)
                            .orElseThrow(() -> new InputException(
                                    plan.control().files().grid(),
                                    "has no cell " + InputException.quote(cellId)
                                            + ". A cell's id is its second field")));
            Square square = loaded.square();
            List<Integer> wanted = square.wanted().stream()
                    .filter(index -> square.cells().get(index).id().equals(cellId))
                    .toList();
            if (wanted.isEmpty()) {
                throw new InputException("cell " + InputException.quote(cellId) + " is left out: "
                        + loaded.skipped().stream()
                                .filter(skipped -> skipped.id().equals(cellId))
                                .map(LoadedSquare.Skipped::detail)
                                .findFirst()
                                .orElse("it lies outside the region"));
            }
            CellResult result = plan.simulation(
                            plan.settings(inputs.policy(Runtime.getRuntime().availableProcessors(), Progress.SILENT))
                                    .yearByYear()
                                    .exact())
                    .run(square.only(wanted))
                    .cells()
                    .get(0);
            CellExplanation explanation = new CellExplanation(plan, square.id(), result);
            explanation.describe();
            String name = "cell-" + cellId.replaceAll("[^A-Za-z0-9_-]", "_") + ".html";
            explanation.page.write(folder.staging().resolve(name));
            folder.publish(plan.protectedFiles(), List.of());
            return explanation.text + "\nPlots are in " + out.resolve(name);
        }
    }

    private void describe() {
        Account account = result.account();
        List<Conversion> placed = Conversion.ALL.stream()
                .filter(pair -> IntStream.range(0, decades.size())
                        .anyMatch(decade -> account.placedHa(SoilGroup.ALL, decade, pair) > 0))
                .toList();
        table(
                "Results, kt a decade",
                plan.quantities().stream()
                        .filter(quantity ->
                                quantity != Quantity.STARTING_STOCK && quantity.cause() != Quantity.Cause.CLIMATE)
                        .map(quantity -> row(quantity.key(), decade -> quantity.kt(result, decade)))
                        .toList());
        table(
                "Carbon change by conversion, kt: the sum of each decade's hectares times their response now",
                placed.stream()
                        .map(pair -> row(
                                pair.label(),
                                decade -> account.kt(SoilGroup.ALL, decade, pair, Substance.CARBON_CHANGE)))
                        .toList());
        table(
                "Hectares converted",
                placed.stream()
                        .map(pair -> row(pair.label(), decade -> account.placedHa(SoilGroup.ALL, decade, pair)))
                        .toList());
        for (int index = 0; index < cell.soils().size(); index++) {
            describeSoil(cell.soils().get(index), result.responses().get(index), placed);
        }
    }

    private void describeSoil(CellSoil soil, SoilResponses responses, List<Conversion> placed) {
        String name = "Series " + soil.series().code();
        Plot water = new Plot("Water table at the start, cm from the surface", "month");
        List<List<String>> rows = new ArrayList<>();
        for (LandUse use : LandUse.ALL) {
            responses.under(use).ifPresent(column -> {
                double[] depths =
                        waterTable(responses.job(use), column.unchanged().drainedShare());
                water.line(
                        use.label(),
                        IntStream.rangeClosed(1, MONTHS).asDoubleStream().toArray(),
                        Arrays.stream(depths).map(depth -> -depth).toArray());
                rows.add(List.of(
                        use.label() + (soil.series().organicUnder(use) ? " (organic)" : ""),
                        Figures.of(cell.startHa(use, soil)),
                        Figures.of(column.stockKgHa() / 1000),
                        Figures.of(column.unchanged().inputKgHa()),
                        Figures.of(column.rateFactor()),
                        Figures.of(column.unchanged().drainedShare()),
                        Figures.of(Arrays.stream(depths).min().orElseThrow()),
                        meanTable(responses.job(use))));
            });
        }
        table(
                name + ": " + Figures.of(100 * soil.share()) + " % of the land, wetness class " + soil.wetnessClass(),
                List.of(
                        "use",
                        "ha",
                        "t C/ha",
                        "input kg C/ha",
                        "rate factor",
                        "drained share",
                        "highest water cm",
                        "mean water cm"),
                rows);
        List<Conversion> shown = placed.stream().filter(responses::has).toList();
        Plot change = new Plot("Carbon gained since the change, t/ha", "years");
        for (Conversion pair : shown) {
            double[] tonnes = gainedTonnes(responses.of(pair.from(), new Change(pair.to(), 0)));
            change.line(
                    pair.code(),
                    IntStream.range(0, tonnes.length).asDoubleStream().toArray(),
                    tonnes);
        }
        table(
                name + ": response in each decade after a change, t C/ha",
                Stream.concat(
                                Stream.of("decade"),
                                IntStream.rangeClosed(1, decades.size()).mapToObj(String::valueOf))
                        .toList(),
                shown.stream()
                        .map(pair -> row(
                                pair.label(), decade -> responses.response(pair).carbonChange(decade) / 1000))
                        .toList());
        page.charts(List.of(water, change));
    }

    /** The water table that peat and methane follow, where they do. */
    private String meanTable(ColumnJob job) {
        Parameters parameters = plan.parameters().bind();
        return plan.fullColumn() && parameters.peat().followsWaterTable()
                ? Figures.of(new Peat(job, parameters).tables().todayCm())
                : "-";
    }

    /** By whole years since the change. */
    private static double[] gainedTonnes(Outcomes yearly) {
        double[] tonnes = new double[1 + yearly.size()];
        for (int year = 0; year < yearly.size(); year++) {
            tonnes[year + 1] = tonnes[year] + yearly.carbonChange(year) / 1000;
        }
        return tonnes;
    }

    private double[] waterTable(ColumnJob job, double drainedShare) {
        Parameters parameters = plan.parameters().bind();
        Cover cover = new Vegetation(job.soil().use(), cell.site().southern(), parameters).cover();
        SoilWater water = SoilWater.repeating(
                job.soil().layers(), cell.site().average(), cover, drainedShare, parameters.water());
        double[] depths = new double[MONTHS];
        for (int month = 0; month < MONTHS; month++) {
            water.step(cell.site().average().month(month), cover.in(month), drainedShare);
            depths[month] = water.tableDepthCm();
        }
        return depths;
    }

    private List<String> row(String name, IntToDoubleFunction byDecade) {
        return Stream.concat(
                        Stream.of(name),
                        IntStream.range(0, decades.size())
                                .mapToObj(decade -> Figures.of(byDecade.applyAsDouble(decade))))
                .toList();
    }

    private void table(String title, List<List<String>> rows) {
        table(title, Stream.concat(Stream.of(""), decades.stream()).toList(), rows);
    }

    private void table(String title, List<String> headings, List<List<String>> rows) {
        page.subheading(title).table(1, headings, rows);
        text.append('\n').append(title).append('\n').append(Figures.table(headings, rows));
    }
}
