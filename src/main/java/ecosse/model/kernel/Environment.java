package ecosse.model.kernel;

import ecosse.model.soil.Cover;
import java.util.Arrays;

/**
 * The water under one cover and drainage, and the year of rates that it gives with some rate factors. Land uses that
 * have all three alike share it.
 */
final class Environment {

    final WaterLanes water;
    final DecayRates decay;
    final NitrogenRates nitrogen;

    private final Cover cover;
    private final double[] drainedShare;
    private boolean repeating;
    private float[] factors;

    /** Starts at field capacity, and has no rate factors until it is given them. */
    Environment(Batch batch, Cover cover, double[] drainedShare) {
        this.cover = cover;
        this.drainedShare = drainedShare;
        factors = new float[0];
        water = new WaterLanes(batch, cover, drainedShare);
        decay = new DecayRates(batch);
        nitrogen = new NitrogenRates(batch);
    }

    /**
     * Takes over the water of another environment.
     *
     * @param sameTables whether to write over that one's tables, which will do where each year is worked out afresh and
     *     used at once
     */
    Environment(
            Batch batch, Cover cover, double[] drainedShare, float[] factors, Environment from, boolean sameTables) {
        this.cover = cover;
        this.drainedShare = drainedShare;
        this.factors = factors;
        water = new WaterLanes(batch, cover, drainedShare, from.water, sameTables);
        decay = sameTables ? from.decay : new DecayRates(batch);
        nitrogen = sameTables ? from.nitrogen : new NitrogenRates(batch);
    }

    void applyFactors(float[] byLayer) {
        factors = byLayer;
        decay.applyFactors(byLayer);
    }

    boolean isFor(Cover otherCover, double[] otherShare, float[] otherFactors) {
        return cover.equals(otherCover)
                && Arrays.equals(drainedShare, otherShare)
                && Arrays.equals(factors, otherFactors);
    }

    /** Finds the repeating year. The caller still has to apply rate factors. */
    void settle(WeatherLanes weather) {
        water.settle(weather);
        respondTo(weather);
        repeating = true;
    }

    /** Makes the rates those of the next year, which costs nothing once both weather and water repeat. */
    void advance(WeatherLanes weather, boolean weatherRepeats) {
        if (repeating && weatherRepeats) {
            return;
        }
        repeating = water.runYear(weather, weatherRepeats);
        respondTo(weather);

        decay.applyFactors(factors);
    }

    private void respondTo(WeatherLanes weather) {
        decay.respondTo(water, weather, cover);
        nitrogen.respondTo(water, weather, cover, decay);
    }
}
