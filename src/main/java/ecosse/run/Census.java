package ecosse.run;

import static ecosse.model.soil.WeatherYear.MONTHS;

import ecosse.input.climate.Seasons;
import ecosse.input.grid.Doubt;
import ecosse.input.grid.LoadedSquare;
import ecosse.input.grid.Place;
import ecosse.input.grid.SpatialFiles;
import ecosse.input.grid.SquareLoader;
import ecosse.io.InputException;
import ecosse.io.Problems;
import ecosse.io.gis.Boundaries;
import ecosse.io.text.CsvText;
import ecosse.io.text.Figures;
import ecosse.landscape.Cell;
import ecosse.landscape.CellSoil;
import ecosse.landscape.Square;
import ecosse.landscape.Years;
import ecosse.landscape.policy.Policy;
import ecosse.landscape.policy.Rule;
import ecosse.model.soil.Climate;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.SoilProfile;
import ecosse.model.soil.StartMethod;
import ecosse.model.soil.WeatherYear;
import ecosse.results.EvaluatedClimate;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Counts what a run will simulate and leave out, and finds the problems that show only when the files are put together.
 */
public final class Census {

    private final RunPlan plan;
    private final Problems problems;
    private final Map<String, Long> skippedByReason = new TreeMap<>();
    private final Set<Integer> seriesWithoutProfile = new HashSet<>();
    /** The land may change once in each of these: a year where cells have their own changes, and otherwise a decade. */
    private final List<Years> periods;

    private final double[] askedHa;
    private final boolean brokenFiles;
    private final boolean protectsSurplus;
    private final Envelope extent = new Envelope();
    private final Envelope wholeExtent = new Envelope();
    private final double[] openHaByRule;
    private final double[] inRegionHaByRule;
    private final ClimateSurvey climate;
    private final StandSurvey stands;
    private final ConditionSurvey conditions = new ConditionSurvey();
    private int masksMet;
    private int repeatsFrom = Integer.MAX_VALUE;
    private long cells;
    private long layerMonths;
    private double landHa;
    private long waterloggedSoils;
    private double waterloggedHa;
    private double noProfileHa;
    private double floodedHa;
    private double wantedHa;
    private double outsideEvaluationHa;

    Census(RunPlan plan, Problems problems) {
        this.plan = plan;
        this.problems = problems;
        brokenFiles = problems.hasErrors();
        climate = new ClimateSurvey(plan);
        stands = new StandSurvey(plan, problems);
        protectsSurplus = plan.hasGases() && plan.parameters().bind().start().method() == StartMethod.PROTECT_SURPLUS;
        Years run = plan.years();
        periods = plan.control().files().changes() == null
                ? IntStream.range(0, run.decades()).mapToObj(run::decade).toList()
                : IntStream.rangeClosed(run.first(), run.last())
                        .mapToObj(year -> new Years(year, year))
                        .toList();
        askedHa = new double[periods.size()];
        openHaByRule = new double[plan.options().policy.rules().size()];
        inRegionHaByRule = new double[openHaByRule.length];
    }

    public long cells() {
        return cells;
    }

    public Map<String, Long> skippedByReason() {
        return Collections.unmodifiableMap(skippedByReason);
    }

    /** The run's policy, with the national areas among which it shares its hectares. It has chosen no land yet. */
    Policy policy() {
        return plan.options().policy.with(new Policy.National(openHaByRule, List.of()));
    }

    /** Of the land that is run, by its average climate. */
    double outsideEvaluationShare() {
        return outsideEvaluationHa == 0 ? 0 : outsideEvaluationHa / wantedHa;
    }

    /** As in {@link ecosse.landscape.ChangeTable#repeatsFrom}, for any square that is run. */
    int repeatsFrom() {
        return repeatsFrom;
    }

    ClimateSurvey climate() {
        return climate;
    }

    boolean filesAreBroken() {
        return brokenFiles;
    }

    /** The area that the cells to be run take up. */
    public Envelope extent() {
        return new Envelope(extent);
    }

    /** An upper bound on the size of the job. */
    public long layerMonths() {
        return layerMonths;
    }

    void add(LoadedSquare loaded) {
        for (LoadedSquare.Skipped cell : loaded.skipped()) {
            skippedByReason.merge(cell.reason(), 1L, Long::sum);
            // A broken record leaves its cell unmatched, which is no second problem.
            if (!brokenFiles || !cell.reason().equals(SquareLoader.UNMATCHED)) {
                problems.leftOut(cell.reason(), "cell " + InputException.quote(cell.id()) + ": " + cell.detail());
            }
        }
        Square square = loaded.square();
        square.cells()
                .forEach(cell -> wholeExtent.expandToInclude((double) cell.eastingM(), (double) cell.northingM()));
        square.cells().forEach(conditions::add);
        Policy policy = plan.options().policy;
        Arrays.setAll(
                openHaByRule,
                rule -> openHaByRule[rule] + policy.openHa(policy.rules().get(rule), square, plan.sums()));
        Square region = square.region();
        Arrays.setAll(
                inRegionHaByRule,
                rule -> inRegionHaByRule[rule] + policy.openHa(policy.rules().get(rule), region, plan.sums()));
        square.cells().forEach(cell -> cell.patches().forEach(patch -> masksMet |= patch.masks()));
        if (square.wanted().isEmpty()) {
            return;
        }
        square.wanted().forEach(index -> add(square.cells().get(index)));
        double squareHa = square.cells().stream().mapToDouble(Cell::landHa).sum();
        landHa += squareHa;
        repeatsFrom = Math.min(repeatsFrom, square.changes().repeatsFrom());
        boolean warned = false;
        for (int period = 0; period < askedHa.length; period++) {
            double asked = square.changes().hectaresIn(periods.get(period));
            askedHa[period] += asked;
            if (asked > squareHa && !warned) {
                warned = true;
                problems.warn(
                        "more land changes use in a square than it has",
                        "square " + InputException.quote(square.id()) + ", " + periods.get(period) + ": "
                                + CsvText.format(asked) + " ha of " + CsvText.format(squareHa));
            }
        }
    }

    void judge() {
        SpatialFiles files = plan.control().files();
        long skipped =
                skippedByReason.values().stream().mapToLong(Long::longValue).sum();
        if (problems.hasErrors()) {
            return;
        } else if (cells + skipped == 0) {
            problems.error(
                    "the region misses the grid",
                    "no cell has its centre inside --region or --bbox. The cells span "
                            + Boundaries.describe(wholeExtent));
        } else if (cells == 0) {
            problems.error(
                    "no cell can be simulated",
                    files.grid() + ": all " + skipped + " cells are left out, for the reasons below");
        } else if (skipped > cells) {
            problems.doubt(
                    Doubt.UNMATCHED_CELLS,
                    files.grid(),
                    skipped + " of " + (skipped + cells) + " cells are left out, for the reasons below");
        }
        conditions.judge(plan, problems);
        if (floodedHa >= 1) {
            problems.warn(
                    "farmed or forest land has a water table of exactly 0, as where 0 stands for no data",
                    Figures.whole(floodedHa) + " ha are run as flooded all year");
        }
        judgePolicy();
        boolean unchanging = files.changes() == null
                && plan.years().last() >= plan.options().firstYear
                && Arrays.stream(askedHa).allMatch(hectares -> hectares == 0);
        if (unchanging
                && plan.options().inventory != null
                && plan.options().policy.rules().isEmpty()) {
            problems.warn(
                    "no land changes use, so the inventory has no converted land",
                    "prepare the inputs from two maps of land cover, or with a table of [change]");
        } else if (files.changes() == null && plan.years().first() < plan.options().firstYear) {
            problems.warn(
                    "the run starts before the land-use file does",
                    "the file's changes begin in " + plan.options().firstYear + ", so it changes no land from "
                            + plan.years().first() + " until then. first_year says when its first decade begins");
        }
        if (noProfileHa >= 1) {
            problems.warn(
                    "some land has no soil profile for its use",
                    Figures.whole(noProfileHa)
                            + " ha cannot change, and are in neither the starting stock nor the total emissions");
        }
        if (waterloggedSoils > 0 && !plan.hasGases()) {
            problems.warn(
                    "waterlogged soils lie outside this model's range",
                    Figures.whole((double) waterloggedSoils) + " of the cells' soils, covering "
                            + Figures.whole(waterloggedHa)
                            + " ha, are in wetness class 5 or 6. They are run as if they drained freely, and are part of the totals");
        }
        climate.judge(problems);
        IntStream.range(0, askedHa.length)
                .filter(period -> askedHa[period] > landHa)
                .findFirst()
                .ifPresent(
                        period -> problems.doubt(
                                Doubt.LAND_CHANGE,
                                Objects.requireNonNullElse(files.changes(), files.landUse()),
                                "in " + periods.get(period) + ", " + CsvText.format(askedHa[period])
                                        + " ha change, out of "
                                        + CsvText.format(landHa)
                                        + (files.changes() != null
                                                ? ". No land can change twice in a year"
                                                : ". Decades 1 to 3 are in ha a decade, and later ones in thousands of ha a year")));
    }

    private void doubtWeather(Cell cell, WeatherYear year, String when) {
        if (Arrays.stream(year.rainMm()).allMatch(mm -> mm == 0)) {
            problems.warn(
                    "a cell has no rain in any month, as where 0 stands for no data",
                    "cell " + InputException.quote(cell.id()) + when);
        }
        Seasons.doubt(year.temperatureCelsius(), cell.site().latitudeDegrees())
                .ifPresent(evidence -> problems.warn(
                        Seasons.OUT_OF_STEP, "cell " + InputException.quote(cell.id()) + when + ": " + evidence));
    }

    private void judgePolicy() {
        Policy policy = plan.options().policy;
        for (int mask = 0; mask < plan.options().masks.size(); mask++) {
            if ((masksMet >> mask & 1) == 0 && plan.options().masks.get(mask) instanceof Place place) {
                problems.error(
                        "a policy's place misses the grid",
                        place.file() + ": it covers no cell. The cells span "
                                + Boundaries.describe(wholeExtent)
                                + ". Check its coordinate system, and that of the grid");
                return;
            }
        }
        for (Rule rule : policy.rules()) {
            String words = plan.source() + ": policy " + rule.number() + ": " + PolicyRecords.describe(rule, plan);
            // Land may come under a use later, and be managed then.
            if (rule.amount() > 0 && rule.amount() != Rule.ALL_LAND && openHaByRule[rule.number() - 1] == 0) {
                problems.error("a policy has no land to act on", words + " No land is open to that at the start");
            } else if (openHaByRule[rule.number() - 1] == 0) {
                problems.warn("a policy has no land to act on at the start", words);
            } else if (rule.treatment().farming().plantInputFactor() >= 2) {
                problems.warn("plant_input_percent is the increase, so 100 doubles the input", words);
            }
            warnOfHectaresLeftOut(rule, words);
        }
    }

    private void warnOfHectaresLeftOut(Rule rule, String words) {
        if (!rule.takesLand() || rule.amount() == Rule.ALL_LAND) {
            return;
        }
        double inRegion = inRegionHaByRule[rule.number() - 1] / openHaByRule[rule.number() - 1];
        if (rule.amount() > 0 && inRegion < 0.5) {
            problems.warn(
                    "most of a policy's hectares fall outside the area that is run",
                    words + " hectares_per_decade is for the whole grid, and "
                            + (rule.best()
                                    ? "the area that is run has " + Figures.of(100 * inRegion)
                                            + " % of the land that is open to it"
                                    : "only " + Figures.of(inRegion * rule.amount())
                                            + " ha a decade fall in the region or bbox")
                            + ". To place them all there, give hectares_per_year or hectares");
        } else if (rule.per() == Rule.Per.ALL_YEARS
                && rule.years().last() > plan.years().last()) {
            problems.warn(
                    "some of a policy's hectares come after the run",
                    words + " Only "
                            + Figures.of(rule.amount()
                                    * rule.years().overlap(plan.years())
                                    / rule.years().count()) + " ha come by "
                            + plan.years().last());
        }
    }

    private void add(Cell cell) {
        cells++;
        wantedHa += cell.landHa();
        outsideEvaluationHa += EvaluatedClimate.holds(cell.site().average()) ? 0 : cell.landHa();
        Envelope own = new Envelope(
                new Coordinate(Cell.centreM((double) cell.eastingM()), Cell.centreM((double) cell.northingM())));
        own.expandBy(Cell.SIDE_M / 2.0);
        extent.expandToInclude(own);
        doubtWeather(cell, cell.site().average(), "");
        Climate future = cell.future();
        if (future != null) {
            doubtWeather(cell, climate.add(cell, future), " in the middle of the run");
        }
        stands.add(cell);
        if (cell.site().nppKgHa() == 0) {
            problems.warn(
                    protectsSurplus
                            ? "NPP is 0, so that of the Miami model is used"
                            : "NPP is 0, so it does not limit plant input",
                    "cell " + InputException.quote(cell.id()));
        }
        for (LandUse use : LandUse.ALL) {
            noProfileHa += cell.startHa(use)
                    - cell.soils().stream()
                            .mapToDouble(soil -> cell.startHa(use, soil))
                            .sum();
        }
        for (CellSoil soil : cell.soils()) {
            soil.drainage()
                    .today()
                    .forEach((use, table) ->
                            floodedHa += use != LandUse.SEMI_NATURAL && table.condition() == null && table.cm() == 0
                                    ? cell.startHa(use, soil)
                                    : 0);
            waterloggedSoils += soil.wetnessClass() >= 5 ? 1 : 0;
            waterloggedHa += soil.wetnessClass() >= 5 ? soil.share() * cell.landHa() : 0;
            Collection<SoilProfile> profiles = soil.series().profiles().values();
            if (profiles.isEmpty() && seriesWithoutProfile.add(soil.series().code())) {
                problems.warn(
                        "a soil series has no profile, so no change is placed on it",
                        "series " + soil.series().code() + ", first in cell " + InputException.quote(cell.id()));
            }
            for (SoilProfile profile : profiles) {
                layerMonths += (long) Math.ceil(profile.depthCm() / 5)
                        * profiles.size()
                        * plan.years().count()
                        * MONTHS;
            }
        }
    }
}
