package ecosse.model.kernel;

import static ecosse.model.kernel.Lanes.SPECIES;
import static ecosse.model.kernel.Lanes.WIDTH;
import static ecosse.model.soil.WeatherYear.MONTHS;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import ecosse.model.soil.Cover;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.RateModifiers;
import ecosse.model.soil.Weather;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import org.jspecify.annotations.Nullable;

/**
 * A year of each layer's carbon turnover and leaching shares, by month and then by layer. They do not depend on the
 * pools.
 */
final class DecayRates {

    static final int POOLS = 5;
    static final int SOLIDS = 4;

    /** Like {@link Lanes#TINY}, but its square times two rates is still a normal number. */
    private static final float LEAST_ACTIVITY = 1e-10f;

    /** For each pool, the share by which decay changes it: a negative number. */
    final float[] change;
    /** For each solid pool the share of it that dissolves, then the share of dissolved matter that is leached. */
    final float[] dissolving;
    /** The share of the gas from solids that is methane reaching the air above the reporting depth. */
    final float[] methane;
    /** The aerobic moisture factor, which nitrification shares. */
    final float[] moisture;

    private final Batch batch;
    private final Parameters.Decay with;
    private final int monthLength;
    private final float[] aerobic;
    private final float[] anaerobic;
    /** By pool, a month's rate at unit activity: of decomposing with or without air, and of what needs air. */
    private final float[] anyWay = new float[POOLS];

    private final float[] withAirOnly = new float[POOLS];

    /** The rate factors that the table was last completed for, if the water and weather are still the same. */
    private float @Nullable [] applied;

    DecayRates(Batch batch) {
        this.batch = batch;
        with = batch.parameters.decay();
        monthLength = batch.layers * WIDTH;
        int slots = MONTHS * batch.layers;
        change = batch.arena.dirty(slots * POOLS);
        dissolving = batch.arena.dirty(slots * POOLS);
        methane = batch.arena.dirty(MONTHS * batch.layers);
        moisture = batch.arena.dirty(slots);
        aerobic = batch.arena.dirty(slots);
        anaerobic = batch.arena.dirty(slots);
        for (int pool = 0; pool < POOLS; pool++) {
            anyWay[pool] = (float) (pool < SOLIDS ? with.ratesPerYear()[pool] / MONTHS : 0);
            withAirOnly[pool] =
                    (float) ((pool < SOLIDS ? with.dissolvingRatesPerDay()[pool] : with.dissolvedRatePerDay())
                            * Weather.DAYS_PER_YEAR
                            / MONTHS);
        }
    }

    /** Works out all that does not depend on the rate factors. */
    void respondTo(WaterLanes water, WeatherLanes weather, Cover cover) {
        applied = null;
        for (int month = 0; month < MONTHS; month++) {
            moistureFactors(water, month * monthLength);
        }
        Lanes.decay(anaerobic, MONTHS * batch.layers, 0);
        for (int month = 0; month < MONTHS; month++) {
            activities(water, weather, month, cover.in(month) ? (float) with.coveredFactor() : 1);
            methaneShares(month * monthLength);
        }
    }

    /** Completes the table for rate factors given by layer. */
    void applyFactors(float[] factors) {
        if (Arrays.equals(factors, applied)) {
            return;
        }
        applied = factors;

        for (int month = 0; month < MONTHS; month++) {
            exponents(factors, month * monthLength);
        }
        Lanes.decay(change, MONTHS * batch.layers * POOLS, 1);
        dissolvingShares();
    }

    /** The index in a table of five slots a layer-month that matches an index in a table of one. */
    private static int widen(int at) {
        return (at - Lanes.FIRST) * POOLS + Lanes.FIRST;
    }

    /** Leaves the exponent of the anaerobic moisture factor in {@code anaerobic}. */
    private void moistureFactors(WaterLanes water, int base) {
        float slope = (float) (with.minimumMoistureFactor() - 1) / 2;
        for (int at = Lanes.FIRST; at < Lanes.FIRST + monthLength; at += WIDTH) {
            FloatVector excess = fromArray(SPECIES, water.excess, base + at);
            FloatVector wet = excess.mul(fromArray(SPECIES, batch.perDrainable, at));
            FloatVector dry = broadcast(SPECIES, 1f)
                    .sub(excess.add(fromArray(SPECIES, batch.fieldCapacity, at))
                            .mul(fromArray(SPECIES, batch.perSlowingRange, at)));
            // At most one of the two is positive, and x + |x| is twice its positive part.
            wet.add(wet.abs()).add(dry.add(dry.abs())).fma(slope, 1f).intoArray(moisture, base + at);
            fromArray(SPECIES, batch.drainable, at)
                    .sub(excess)
                    .abs()
                    .mul(fromArray(SPECIES, batch.anaerobicPerMm, at))
                    .intoArray(anaerobic, base + at);
        }
    }

    private void activities(WaterLanes water, WeatherLanes weather, int month, float coverFactor) {
        int base = month * monthLength;
        FloatVector withAir =
                fromArray(SPECIES, weather.aerobic, Lanes.at(month)).mul(coverFactor);
        FloatVector withoutAir =
                fromArray(SPECIES, weather.anaerobic, Lanes.at(month)).mul(coverFactor);
        for (int at = Lanes.FIRST; at < Lanes.FIRST + monthLength; at += WIDTH) {
            fromArray(SPECIES, moisture, base + at)
                    .mul(withAir)
                    .mul(fromArray(SPECIES, batch.aerobicByPh, at))
                    .intoArray(aerobic, base + at);
            VectorMask<Float> aired = fromArray(SPECIES, water.excess, base + at)
                    .compare(VectorOperators.LE, (float) RateModifiers.WET_MARGIN_MM);
            fromArray(SPECIES, anaerobic, base + at)
                    .mul(withoutAir)
                    .mul(fromArray(SPECIES, batch.anaerobicByPh, at))
                    .blend(0f, aired)
                    .intoArray(anaerobic, base + at);
            FloatVector carrying = fromArray(SPECIES, water.percolation, base + at)
                    .mul(fromArray(SPECIES, batch.dissolvedMobility, at));
            carrying.div(carrying.add(fromArray(SPECIES, batch.totalFieldCapacity, at)))
                    .intoArray(dissolving, widen(base + at) + SOLIDS * WIDTH);
        }
    }

    private void methaneShares(int base) {
        for (int at = Lanes.FIRST; at < Lanes.at(batch.methaneLayers); at += WIDTH) {
            FloatVector airless = fromArray(SPECIES, anaerobic, base + at);
            airless.div(airless.add(fromArray(SPECIES, aerobic, base + at)).add(Lanes.TINY))
                    .mul(fromArray(SPECIES, batch.methaneEscape, at))
                    .mul(fromArray(SPECIES, batch.reported, at))
                    .intoArray(methane, base + at);
        }
    }

    private void exponents(float[] factors, int base) {
        for (int at = Lanes.FIRST; at < Lanes.FIRST + monthLength; at += WIDTH) {
            FloatVector factor = fromArray(SPECIES, factors, at);
            FloatVector air = fromArray(SPECIES, aerobic, base + at).mul(factor);
            FloatVector either = fromArray(SPECIES, anaerobic, base + at).fma(factor, air);
            int wide = widen(base + at);
            for (int pool = 0; pool < POOLS; pool++) {
                either.fma(broadcast(SPECIES, anyWay[pool]), air.mul(withAirOnly[pool]))
                        .intoArray(change, wide + pool * WIDTH);
            }
        }
    }

    /**
     * A pool's loss is shared between decomposing and dissolving in proportion to their rates. Each division serves two
     * pools.
     */
    private void dissolvingShares() {
        for (int at = Lanes.FIRST; at < Lanes.FIRST + MONTHS * monthLength; at += WIDTH) {
            FloatVector air = fromArray(SPECIES, aerobic, at);
            FloatVector either = air.add(fromArray(SPECIES, anaerobic, at)).add(LEAST_ACTIVITY);
            int wide = widen(at);
            for (int pool = 0; pool < SOLIDS; pool += 2) {
                FloatVector first = air.mul(withAirOnly[pool]);
                FloatVector second = air.mul(withAirOnly[pool + 1]);
                FloatVector allOfFirst = either.mul(anyWay[pool]).add(first);
                FloatVector allOfSecond = either.mul(anyWay[pool + 1]).add(second);
                FloatVector inverse = broadcast(SPECIES, -1f).div(allOfFirst.mul(allOfSecond));
                inverse.mul(allOfSecond)
                        .mul(first)
                        .mul(fromArray(SPECIES, change, wide + pool * WIDTH))
                        .intoArray(dissolving, wide + pool * WIDTH);
                inverse.mul(allOfFirst)
                        .mul(second)
                        .mul(fromArray(SPECIES, change, wide + (pool + 1) * WIDTH))
                        .intoArray(dissolving, wide + (pool + 1) * WIDTH);
            }
        }
    }
}
