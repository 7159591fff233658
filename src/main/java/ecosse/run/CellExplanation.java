package ecosse.run;

import static ecosse.model.soil.WeatherYear.MONTHS;

import ecosse.input.grid.LoadedSquare;
import ecosse.io.InputException;
import ecosse.io.Names;
import ecosse.io.store.Invocation;
import ecosse.io.store.OutputFolder;
import ecosse.io.text.Figures;
import ecosse.landscape.Cell;
import ecosse.landscape.CellSoil;
import ecosse.landscape.Conversion;
import ecosse.landscape.SoilGroup;
import ecosse.landscape.Square;
import ecosse.landscape.Years;
import ecosse.landscape.flows.FlowTable;
import ecosse.landscape.parcels.GridSettings;
import ecosse.landscape.parcels.Tract;
import ecosse.landscape.simulation.CellResult;
import ecosse.landscape.simulation.Responses;
import ecosse.landscape.simulation.SoilBatch;
import ecosse.landscape.simulation.Soils;
import ecosse.landscape.simulation.SquareResult;
import ecosse.landscape.simulation.SquareSimulation;
import ecosse.model.soil.Change;
import ecosse.model.soil.ColumnEngine;
import ecosse.model.soil.ColumnJob;
import ecosse.model.soil.Columns;
import ecosse.model.soil.Cover;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Outcome;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.Peat;
import ecosse.model.soil.SoilWater;
import ecosse.model.soil.Substance;
import ecosse.model.soil.Vegetation;
import ecosse.model.soil.WeatherYear;
import ecosse.output.report.Page;
import ecosse.output.report.Plot;
import ecosse.results.AppliedClimate;
import ecosse.results.Quantity;
import ecosse.results.YearlySeries;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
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
    private final Soils soils;
    private final Page page;
    private final StringBuilder text = new StringBuilder();
    private final List<String> decades;

    private CellExplanation(RunPlan plan, String squareId, CellResult result, Soils soils) {
        this.plan = plan;
        this.soils = soils;
        this.result = result;
        cell = result.cell();
        decades = IntStream.range(0, plan.years().decades())
                .mapToObj(decade -> plan.years().decade(decade).toString())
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
    public static String write(RunPlan plan, String cellId, Path out, Invocation invocation) throws IOException {
        try (OutputFolder folder = new OutputFolder(out, invocation);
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
            GridSettings settings = plan.settings(
                            inputs.policy(Runtime.getRuntime().availableProcessors(), Progress.SILENT))
                    .withoutResponses();
            Parameters parameters = plan.parameters().bind();
            ColumnEngine engine = plan.engine(parameters);
            SquareSimulation simulation = new SquareSimulation(square.only(wanted), parameters, engine, settings);
            ParcelList parcels = new ParcelList(plan.years());
            SquareResult result = simulation.run(parcels, tract -> Map.of());
            CellExplanation explanation = new CellExplanation(
                    plan, square.id(), result.cells().get(0), new Soils(parameters, engine, settings));
            explanation.describe(simulation.tracts(), result.totals().byYear(), parcels);
            if (plan.hasTrees()) {
                explanation.table(
                        "Stands", StandList.HEADINGS, StandList.rows(simulation.tracts(), parameters, settings));
            }
            if (explanation.cell.future() != null) {
                explanation.describe(new ClimateExplanation(square.only(wanted), parameters, engine, settings));
            }
            String name = "cell-" + cellId.replaceAll("[^A-Za-z0-9_-]", "_") + ".html";
            explanation.page.write(folder.staging().resolve(name));
            folder.publish(inputs.sources(), other -> false);
            return explanation.text + "\nPlots are in " + out.resolve(name);
        }
    }

    private void describe(List<Tract> tracts, FlowTable byYear, ParcelList parcels) {
        FlowTable flows = result.flows();
        ToDoubleBiFunction<Conversion, Integer> placedHa =
                (pair, decade) -> flows.entry(FlowTable.Part.CHANGE, SoilGroup.ALL, decade, pair, FlowTable.PLACED_HA);
        List<Conversion> placed = Conversion.ALL.stream()
                .filter(pair ->
                        IntStream.range(0, decades.size()).anyMatch(decade -> placedHa.applyAsDouble(pair, decade) > 0))
                .toList();
        table(
                "Results, kt a " + plan.years().decadeName(),
                plan.quantities().stream()
                        .filter(quantity ->
                                quantity != Quantity.STARTING_STOCK && quantity.cause() != Quantity.Cause.CLIMATE)
                        .map(quantity -> row(quantity.key(), decade -> quantity.kt(result, decade)))
                        .toList());
        double[] years = plan.years().each();
        Function<Quantity, double[]> tonnes = quantity -> IntStream.range(0, years.length)
                .mapToDouble(year -> 1000 * quantity.kt(byYear, SoilGroup.ALL, year))
                .toArray();
        page.charts(List.of(new Plot("Soil carbon change, t C a year", "year")
                .line("effect of change", years, tonnes.apply(Quantity.CARBON_CHANGE))
                .line("all the land", years, tonnes.apply(Quantity.STANDING_CARBON_CHANGE))));
        table(
                "Carbon change by conversion, kt: "
                        + (plan.sums()
                                ? "the sum of each year's hectares times their response now"
                                : "that of the land whose last conversion it is"),
                placed.stream()
                        .map(pair -> row(
                                pair.label(),
                                decade -> flows.kt(
                                        FlowTable.Part.CHANGE, SoilGroup.ALL, decade, pair, Substance.CARBON_CHANGE)))
                        .toList());
        table(
                "Hectares converted",
                placed.stream()
                        .map(pair -> row(pair.label(), decade -> placedHa.applyAsDouble(pair, decade)))
                        .toList());
        for (Tract tract : tracts.subList(0, cell.soils().size())) {
            describeSoil(tract, placed, parcels);
        }
    }

    private void describe(ClimateExplanation climate) {
        Years years = plan.years().from(plan.climateFirstYear());
        List<String> headings = Stream.concat(
                        Stream.of(""),
                        IntStream.range(0, years.decades())
                                .mapToObj(decade -> years.decade(decade).toString()))
                .toList();
        table(
                "The climate, against the average year",
                headings,
                AppliedClimate.Measure.MAPPED.stream()
                        .map(measure -> row(
                                measure.title() + ", " + measure.unit(),
                                decade -> measure.of(cell, years.from(0).decade(decade))))
                        .toList());
        Map<ClimateExplanation.Cause, FlowTable> flows = climate.flows();
        for (Quantity quantity : List.of(Quantity.CLIMATE_CARBON_CHANGE, Quantity.CLIMATE_GHG_TOTAL)) {
            List<List<String>> rows = new ArrayList<>();
            double[] before = new double[decades.size()];
            flows.forEach((cause, own) -> {
                rows.add(row(cause.words, decade -> quantity.kt(own, SoilGroup.ALL, decade) - before[decade]));
                Arrays.setAll(before, decade -> quantity.kt(own, SoilGroup.ALL, decade));
            });
            rows.add(row(quantity.key(), decade -> before[decade]));
            table(
                    quantity.title() + ", " + quantity.mass() + ": each cause is added to those above it",
                    headings,
                    rows);
        }
        Map<String, double[]> tablesCm = climate.waterTablesCm();
        if (!tablesCm.isEmpty()) {
            Plot plot = new Plot("Mean water table of unchanged land, cm from the surface", "year");
            tablesCm.forEach((name, depths) -> plot.line(
                    name, years.each(), Arrays.stream(depths).map(cm -> -cm).toArray()));
            page.charts(List.of(plot));
            table(
                    "Mean water table of unchanged land, cm below the surface",
                    Stream.concat(Stream.of("year"), tablesCm.keySet().stream()).toList(),
                    IntStream.range(0, years.count())
                            .mapToObj(year -> Stream.concat(
                                            Stream.of(String.valueOf(years.first() + year)),
                                            tablesCm.values().stream().map(depths -> Figures.of(depths[year])))
                                    .toList())
                            .toList());
        }
    }

    private void describeSoil(Tract tract, List<Conversion> placed, ParcelList parcels) {
        CellSoil soil = tract.soil();
        // Mapped parcels of one series may differ in their water tables, or in the policies that reach them.
        boolean repeated = cell.soils().stream()
                        .filter(any -> any.series().code() == soil.series().code())
                        .count()
                > 1;
        String name = "Series " + soil.series().code()
                + (repeated ? ", soil " + (cell.soils().indexOf(soil) + 1) : "")
                + Optional.ofNullable(soil.drainage().condition())
                        .filter(unused -> tract.startsUnder(LandUse.SEMI_NATURAL))
                        .map(condition -> ", " + Names.of(condition))
                        .orElse("");
        Plot water = new Plot("Water table at the start, cm from the surface", "month");
        Plot change = new Plot("Carbon gained since the change, t/ha", "years");
        List<List<String>> starts = new ArrayList<>();
        List<List<String>> responses = new ArrayList<>();
        for (LandUse use : soil.series().profiles().keySet()) {
            List<Conversion> shown = placed.stream()
                    .filter(pair -> pair.from() == use
                            && pair.changesUse()
                            && soil.series().allows(pair))
                    .toList();
            if (tract.startsUnder(use) || !shown.isEmpty()) {
                soils.forEachBatch(List.of(soils.lane(0, tract, use, 1)), batch -> {
                    starts.add(start(batch, water));
                    shown.forEach(pair -> responses.add(response(batch, pair, change)));
                });
            }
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
                starts);
        if (!plan.sums()) {
            table(name + ": its parcels at the end of " + plan.years().last(), ParcelList.HEADINGS, parcels.rows(soil));
        }
        table(name + ": response to a change in " + plan.years().first() + ", t C/ha", responses);
        page.charts(List.of(water, change));
    }

    /** Returns a row on one use of one soil, and plots its water table. */
    private List<String> start(SoilBatch batch, Plot water) {
        SoilBatch.Lane lane = batch.lanes().get(0);
        Columns column = batch.started().under(false);
        Columns.Fitted fitted = column.fitted(0);
        double[] depths = waterTable(lane.job(), fitted.drainedShare());
        water.line(
                batch.use().label(),
                IntStream.rangeClosed(1, MONTHS).asDoubleStream().toArray(),
                Arrays.stream(depths).map(depth -> -depth).toArray());
        return List.of(
                batch.use().label() + (lane.isOrganic() ? " (organic)" : ""),
                Figures.of(cell.startHa(batch.use(), lane.tract().soil())),
                Figures.of(column.stockKgHa(0) / 1000),
                Figures.of(fitted.inputKgHa()),
                Figures.of(fitted.rateFactor()),
                Figures.of(fitted.drainedShare()),
                Figures.of(Arrays.stream(depths).min().orElseThrow()),
                meanTable(lane.job()));
    }

    /** Likewise for a hectare that changes at the start. */
    private List<String> response(SoilBatch batch, Conversion pair, Plot plot) {
        Responses.Option option = new Responses.Option(new Change(pair.to(), 0));
        Responses responses = Responses.of(
                batch, plan.options().coupled, List.of(option), plan.years().count(), 1);
        double[] tonnes = YearlySeries.cumulated(DoubleStream.concat(
                        DoubleStream.of(0),
                        responses.of(option, 0, 1).stream()
                                .mapToDouble(year -> year.get(Substance.CARBON_CHANGE) / 1000))
                .toArray());
        plot.line(
                pair.code(), IntStream.range(0, tonnes.length).asDoubleStream().toArray(), tonnes);
        List<Outcome> byDecade = responses.of(option, 0, Years.DECADE);
        return row(pair.label(), decade -> byDecade.get(decade).get(Substance.CARBON_CHANGE) / 1000);
    }

    /** The water table that peat and methane follow, where they do. */
    private String meanTable(ColumnJob job) {
        Parameters parameters = plan.parameters().bind();
        return plan.hasGases() && parameters.peat().followsWaterTable()
                ? Figures.of(new Peat(job, parameters).tables().todayCm())
                : "-";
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
