package ecosse.model.kernel;

import static ecosse.model.kernel.Lanes.WIDTH;
import static java.util.Objects.requireNonNull;

import ecosse.model.soil.Columns;
import ecosse.model.soil.Substance;
import ecosse.model.soil.Tillage;
import ecosse.model.soil.Usage;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The state of one column in every lane. */
final class ColumnLanes implements Columns {

    /** Humus is banked so often, which keeps the digits of what it gains. */
    private static final int BANKING_YEARS = 10;

    private final ClimateLanes climate;
    private final StartLanes start;
    private final Batch batch;
    private final PoolLanes pools;
    private final PeatLanes peat;

    /** As in {@link SlowLanes}, and empty without them. */
    private final double[] slowKgHa;

    private StartLanes.Plan plan;
    private Environment environment;

    /** By lane, what the plough has turned below the reporting depth since the last year. */
    private double @Nullable [] buriedKgHa;

    private @Nullable Steadiness steadiness;

    /** As in {@link PeatLanes#loweredKgHa}, from when it is first needed until the land changes or is mixed. */
    private float @Nullable [] loweredKgHa;

    /** At the start. */
    ColumnLanes(ClimateLanes climate, PoolLanes pools) {
        this(
                climate,
                pools,
                PeatLanes.atStart(climate.start.peats),
                climate.slow == null ? new double[0] : climate.slow.none(),
                climate.start.first,
                climate.environmentFor(climate.start.first, 0));
    }

    private ColumnLanes(
            ClimateLanes climate,
            PoolLanes pools,
            PeatLanes peat,
            double[] slowKgHa,
            StartLanes.Plan plan,
            Environment environment) {
        this.climate = climate;
        start = climate.start;
        batch = start.batch;
        this.pools = pools;
        this.peat = peat;
        this.slowKgHa = slowKgHa;
        this.plan = plan;
        this.environment = environment;
    }

    /** As {@link ecosse.model.soil.Start#livedThrough}, from some pools in balance. */
    void liveThroughEarlierYears(PoolLanes inBalance) {
        if (climate.yearsBefore == 0) {
            return;
        }
        double[] measuredKgHa = batch.byLane(this::stockKgHa);
        double[] unused = new double[Substance.COUNTED * batch.size()];
        double[] established = batch.byLane(lane -> 1);
        for (int year = -climate.yearsBefore; year < 0; year++) {
            runPools(year, established, unused);
        }
        pools.takeMineralNitrogenFrom(inBalance);
        for (int lane = 0; lane < batch.size(); lane++) {
            climate.earlierKgHa[lane] = stockKgHa(lane) - measuredKgHa[lane];
        }
    }

    @Override
    public Columns copy() {
        PoolLanes spare = climate.spare.poll();
        ColumnLanes copy = new ColumnLanes(
                climate,
                spare == null ? pools.copy() : spare.takeFrom(pools),
                peat.copy(),
                slowKgHa.clone(),
                plan,
                environment);
        copy.buriedKgHa = buriedKgHa;
        return copy;
    }

    @Override
    public void absorb(Columns other, double[] shares) {
        if (!start.settles()) {
            throw new IllegalStateException("tilled columns each have water of their own, and cannot be mixed");
        }
        pools.absorb(((ColumnLanes) other).pools, shares);
        peat.absorb(((ColumnLanes) other).peat, shares);
        loweredKgHa = null;
        if (climate.slow != null) {
            climate.slow.absorb(slowKgHa, ((ColumnLanes) other).slowKgHa, shares);
        }
    }

    @Override
    public void change(Usage next, int year) {
        StartLanes.Plan old = plan;
        plan = start.plan(next);
        if (next.isOtherLandThan(old.usage())) {
            environment = climate.environmentFor(plan, year);
            peat.change(next.change());
            loweredKgHa = null;
            pools.bankHumus();
            if (start.settles()) {
                GapLanes.shift(batch, pools, requireNonNull(old.balance()), requireNonNull(plan.balance()));
            } else {
                till(old.litter(), Tillage.between(old.litter().vegetation(), next.use(), batch.parameters));
            }
        }
        ManureLanes manure = plan.manure();
        if (manure != null) {
            pools.hasSurplusIn(manure.layers, manure.layers);
        }
    }

    private void till(Litter earlier, Tillage tillage) {
        double[] before = batch.byLane(pools::reportedKgHa);
        pools.changeLitter(earlier, plan.litter());
        int tilled = pools.till(tillage, plan.litter());
        pools.hasSurplusIn(earlier.nitrogenShare() == plan.litter().nitrogenShare() ? tilled : batch.layers, tilled);
        buriedKgHa = batch.byLane(lane -> before[lane] - pools.reportedKgHa(lane));
    }

    @Override
    public void runYear(int year, double[] inputScale, double[] kgHa) {
        int lanes = batch.size();
        if (steadiness == null || !steadiness.allRest()) {
            runPools(year, inputScale, kgHa);
        }
        if (steadiness != null) {
            steadiness.note(year, start.years.books, kgHa);
        }
        for (int lane = 0; buriedKgHa != null && lane < lanes; lane++) {
            kgHa[Substance.CARBON_CHANGE.at(lane, lanes)] -= buriedKgHa[lane];
            kgHa[Substance.CO2.at(lane, lanes)] += buriedKgHa[lane];
        }
        buriedKgHa = null;
        peat.runYear(climate.peats, year, kgHa);
    }

    private void runPools(int year, double[] inputScale, double[] kgHa) {
        int lanes = batch.size();
        YearLanes years = start.years;
        double[] ofClimate = climate.inputScales(plan.usage().use(), year);
        for (int lane = 0; lane < WIDTH; lane++) {
            years.inputScale[lane] = (float) (inputScale[Math.min(lane, lanes - 1)] * ofClimate[lane]);
        }
        if (year % BANKING_YEARS == 0) {
            pools.bankHumus();
        }
        environment.advanceTo(year, climate::weather, !climate.changing);
        if (loweredKgHa == null) {
            loweredKgHa = peat.loweredKgHa(batch);
            GapLanes.open(batch, pools, loweredKgHa);
        }
        years.run(pools, plan, environment, loweredKgHa);
        years.books.report(kgHa, lanes);
        if (climate.slow != null) {
            climate.slow.runYear(slowKgHa, balance().protectedCarbon, climate.weather(year), ofClimate, kgHa);
        }
    }

    private SteadyLanes balance() {
        return requireNonNull(plan.balance() == null ? start.first.balance() : plan.balance());
    }

    @Override
    public double stockKgHa(int lane) {
        double stock = pools.reportedKgHa(lane)
                - climate.earlierKgHa[lane]
                + peat.beyondPoolsKgHa(lane, batch.job(lane).reportingDepthCm());
        for (int layer = 0; layer < batch.layersOf(lane).size(); layer++) {
            int at = Lanes.at(layer) + lane;
            stock += (batch.layersOf(lane).get(layer).inertKgHa()
                            + balance().protectedCarbon[at]
                            + (climate.slow == null ? 0 : slowKgHa[at]))
                    * batch.reported[at];
        }
        return stock;
    }

    @Override
    public Fitted fitted(int lane) {
        return new Fitted(
                Arrays.stream(batch.extract(plan.inputs(), lane)).sum(),
                plan.factors()[Lanes.at(0) + lane],
                environment.drainedShare[lane]);
    }

    @Override
    public void leaveAlone() {
        steadiness = climate.changing ? null : new Steadiness(batch.size());
    }

    @Override
    public void release() {
        climate.spare.push(pools);
    }
}
