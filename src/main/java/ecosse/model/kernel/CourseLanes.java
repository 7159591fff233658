package ecosse.model.kernel;

import static ecosse.model.kernel.Lanes.SPECIES;
import static ecosse.model.kernel.Lanes.WIDTH;
import static ecosse.model.soil.WeatherYear.MONTHS;
import static jdk.incubator.vector.FloatVector.fromArray;

import ecosse.model.soil.Balance;
import ecosse.model.soil.ColumnJob;
import ecosse.model.soil.ColumnResult;
import ecosse.model.soil.Farming;
import ecosse.model.soil.Outcomes;
import ecosse.model.soil.Tillage;
import ecosse.model.soil.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import jdk.incubator.vector.FloatVector;
import org.jspecify.annotations.Nullable;

/** One history of every lane's column, under one land use. */
final class CourseLanes {

    final Batch batch;
    final Litter litter;
    final PoolLanes pools;
    final Books books;
    final SurplusNitrogen surplus;
    final float[] inputsThisYear;
    /** Each layer's gas this month, as a change to its carbon. */
    final float[] gasNegated;

    final float[] gasFromSolidsNegated;

    private final Environment environment;
    private final MineralMonth mineral;
    private final GapLanes gap;
    private final float[] inputs;
    private final double[] drainedShare;
    private final float[] demandThisYear = new float[WIDTH];
    private final float[] inputScale = new float[WIDTH];
    private final double[] carbonError = new double[WIDTH];
    private final double[] nitrogenError = new double[WIDTH];

    /**
     * By lane: its steps since this course began, and how many have been run. A lane that does not want it has none.
     */
    private final List<Outcomes> stepsByLane = new ArrayList<>();

    private final int[] stepsRun = new int[WIDTH];
    /** The lanes that want this course year by year. The books are kept by decade all the same. */
    private final BitSet yearly = new BitSet();

    /** By lane, the carbon change from the opening of the books to the end of the last year. */
    private final double[] changeSoFar = new double[WIDTH];
    /** The lanes that need no more simulating, because they are steady or do not want this course. */
    private final BitSet resting = new BitSet();

    private @Nullable ManureLanes manure;
    private float extraFertiliserKgHa;

    CourseLanes(
            Batch batch,
            Litter litter,
            float[] inputs,
            double[] drainedShare,
            Environment environment,
            PoolLanes pools,
            int firstYear,
            Predicate<ColumnJob> wanted) {
        this.batch = batch;
        this.litter = litter;
        this.inputs = inputs;
        this.drainedShare = drainedShare;
        this.environment = environment;
        this.pools = pools;
        gap = new GapLanes(batch, pools, litter);
        books = new Books(batch, pools, gap, litter);
        surplus = new SurplusNitrogen(batch, pools);
        mineral = new MineralMonth(batch, litter, environment.nitrogen, pools, books);
        inputsThisYear = batch.arena.dirty(batch.layers);
        gasNegated = batch.arena.dirty(batch.layers);
        gasFromSolidsNegated = batch.arena.dirty(batch.layers);
        for (int lane = 0; lane < batch.size(); lane++) {
            Timeline timeline = batch.job(lane).timeline();
            resting.set(lane, !wanted.test(batch.job(lane)));
            stepsByLane.add(new Outcomes(resting.get(lane) ? 0 : timeline.steps() - timeline.stepAt(firstYear)));
            yearly.set(lane, !resting.get(lane) && timeline.stepYears() == 1);
        }
    }

    /** Opens the first step, on pools that are a copy of those under an earlier use. */
    void till(Litter earlier, Tillage tillage) {
        pools.changeLitter(earlier, litter);
        books.openStep();
        int tilled = pools.till(tillage, litter);
        surplus.liesIn(earlier.nitrogenShare() == litter.nitrogenShare() ? tilled : batch.layers, tilled);
    }

    /** Opens the first step, on pools that are a copy of those that stood near an earlier balance. */
    void settle(SteadyLanes earlier, SteadyLanes next) {
        gap.shift(earlier, next);
        books.openStep();
        surplus.liesIn(gap.layersToLose(), 0);
    }

    /** Opens the first step, on pools that are a copy of those under the same use. */
    void farm(Farming farming) {
        extraFertiliserKgHa = (float) farming.fertiliserKgHa();
        if (farming.manureKgHa() > 0) {
            manure = new ManureLanes(batch, litter, farming.manureKgHa());
            surplus.liesIn(manure.layers, manure.layers);
        }
        books.openStep();
    }

    private boolean rests() {
        return resting.cardinality() == batch.size();
    }

    /** Runs a year at the environment's current rates, with a factor on each lane's plant input. */
    void runYear(IntToDoubleFunction inputScaleOfLane) {
        if (rests()) {
            return;
        }
        for (int lane = 0; lane < WIDTH; lane++) {
            inputScale[lane] = (float) inputScaleOfLane.applyAsDouble(lane);
        }
        books.openYear();
        planLitter();
        gap.closeYear(books.year);
        for (int month = 0; month < MONTHS; month++) {
            mineral.addInputs(demandThisYear, extraFertiliserKgHa, month);
            if (month == Farming.MANURE_MONTH && manure != null) {
                manure.spread(pools.values, books.year);
            }
            surplus.decay(environment.decay, month);
            if (OrganicMonth.run(this, environment.decay, month)) {
                OrganicMonth.limitByNitrogen(this);
            }
            countMethane(month);
            mineral.run(demandThisYear, gasNegated, month);
        }
        books.closeYear();
    }

    /** Records the year just run, in the lanes that keep years. A steady lane repeats that of ten years before. */
    void noteYear() {
        if (!yearly.isEmpty() && !rests()) {
            books.measureCarbon();
        }
        for (int lane = yearly.nextSetBit(0); lane >= 0; lane = yearly.nextSetBit(lane + 1)) {
            Outcomes years = stepsByLane.get(lane);
            int year = stepsRun[lane]++;
            years.addTo(
                    year,
                    resting.get(lane)
                            ? years.get(year - Timeline.YEARS_PER_DECADE)
                            : books.outcomeOfYear(lane, changeSoFar[lane]));
            changeSoFar[lane] = books.carbonChange(lane);
        }
    }

    /**
     * Balances the books, and records the decade. Where nothing from outside ever changes, a lane that has had a steady
     * decade repeats it. Once all lanes are steady, the course costs nothing more.
     */
    void closeDecade(boolean forcingRepeats) {
        boolean ran = !rests();
        if (ran) {
            books.closeStep();
        }
        for (int lane = 0; lane < batch.size(); lane++) {
            Outcomes steps = stepsByLane.get(lane);
            if (!yearly.get(lane) && !steps.isEmpty()) {
                int decade = stepsRun[lane]++;
                if (resting.get(lane)) {
                    steps.addTo(decade, steps.get(decade - 1));
                } else {
                    steps.addTo(decade, books.outcome(lane));
                }
            }
            if (!resting.get(lane)) {
                carbonError[lane] = Math.max(carbonError[lane], books.carbonError(lane));
                nitrogenError[lane] = Math.max(nitrogenError[lane], books.nitrogenError(lane));
                resting.set(lane, forcingRepeats && books.steady(lane));
            }
        }
        if (ran) {
            books.openStep();
            Arrays.fill(changeSoFar, 0);
        }
    }

    ColumnResult.Course result(int lane) {
        double input = 0;
        for (int layer = 0; layer < batch.layers; layer++) {
            input += inputs[Lanes.at(layer) + lane];
        }
        return new ColumnResult.Course(input, drainedShare[lane], stepsByLane.get(lane));
    }

    Balance balance(int lane) {
        return new Balance(carbonError[lane], nitrogenError[lane], environment.water.worstError(lane));
    }

    private void planLitter() {
        FloatVector scale = fromArray(SPECIES, inputScale, 0);
        FloatVector carbon = FloatVector.zero(SPECIES);
        for (int at = Lanes.FIRST; at < Lanes.at(batch.layers); at += WIDTH) {
            FloatVector input = fromArray(SPECIES, inputs, at).mul(scale);
            input.intoArray(inputsThisYear, at);
            carbon = carbon.add(input);
        }
        FloatVector nitrogen = carbon.mul(litter.nitrogenShare());
        nitrogen.mul((float) litter.vegetation().plant().nitrogenNeed()).intoArray(demandThisYear, 0);
        carbon.intoArray(books.year, Books.CARBON_ADDED);
        nitrogen.intoArray(books.year, Books.NITROGEN_ADDED);
    }

    private void countMethane(int month) {
        int base = month * batch.layers * WIDTH;
        FloatVector methane = fromArray(SPECIES, books.year, Books.REPORTED_METHANE);
        for (int at = Lanes.FIRST; at < Lanes.at(batch.methaneLayers); at += WIDTH) {
            methane = methane.sub(fromArray(SPECIES, gasFromSolidsNegated, at)
                    .mul(fromArray(SPECIES, environment.decay.methane, base + at)));
        }
        methane.intoArray(books.year, Books.REPORTED_METHANE);
    }
}
