package ecosse.model.kernel;

import ecosse.model.soil.Cover;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.LayeredSoil;
import ecosse.model.soil.RateFit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Solves the repeating state of land uses in every lane, under the average year. */
final class Balances {

    /** A use in balance: its litter and pools, and the rate factors by layer. */
    record Solved(SteadyLanes steady, float[] factors) {}

    private record Water(Cover cover, List<Double> drainedShare) {
        Water(Cover cover, double[] drainedShare) {
            this(cover, Arrays.stream(drainedShare).boxed().toList());
        }
    }

    private final Batch batch;
    private final WeatherLanes average;
    private final Map<Water, DecayRates> rates = new HashMap<>();

    Balances(Batch batch, WeatherLanes average) {
        this.batch = batch;
        this.average = average;
    }

    /** Offers rates that are known already. Solving may leave other factors applied to them. */
    void know(Cover cover, double[] drainedShare, DecayRates known) {
        rates.put(new Water(cover, drainedShare), known);
    }

    /** By the starting method of the parameters. */
    Solved solve(Litter litter, double[] drainedShare) {
        List<RateFit> fits = IntStream.range(0, batch.size())
                .mapToObj(lane -> new RateFit(batch.job(lane), litter.vegetation(), batch.parameters))
                .toList();
        SteadyLanes steady = new SteadyLanes(batch);
        float[] targets = targets(litter);
        float[] mostInputs = mostInputs(litter);
        DecayRates decay = ratesUnder(litter.vegetation().cover(), drainedShare);
        boolean[] done = new boolean[batch.size()];
        while (true) {
            float[] trial = batch.gather(lane -> fits.get(lane).factors(), 1);
            decay.applyFactors(trial);
            steady.hold(targets, mostInputs, litter, decay);
            boolean allDone = true;
            for (int lane = 0; lane < done.length; lane++) {
                done[lane] = done[lane] || !fits.get(lane).improve(batch.extract(steady.inputs, lane));
                allDone &= done[lane];
            }
            if (allDone) {
                return new Solved(steady, trial);
            }
        }
    }

    /** At given rate factors. */
    SteadyLanes hold(Litter litter, double[] drainedShare, float[] factors) {
        SteadyLanes steady = new SteadyLanes(batch);
        DecayRates decay = ratesUnder(litter.vegetation().cover(), drainedShare);
        decay.applyFactors(factors);
        steady.hold(targets(litter), mostInputs(litter), litter, decay);
        return steady;
    }

    private DecayRates ratesUnder(Cover cover, double[] drainedShare) {
        return rates.computeIfAbsent(new Water(cover, drainedShare), unused -> {
            WaterLanes water = new WaterLanes(batch, cover, drainedShare);
            water.settle(average);
            DecayRates decay = new DecayRates(batch);
            decay.respondTo(water, average, cover);
            return decay;
        });
    }

    private float[] mostInputs(Litter litter) {
        return batch.gather(lane -> batch.job(lane).mostInputsKgHa(useIn(lane, litter), batch.parameters), 0);
    }

    /** The carbon that is not inert. */
    private float[] targets(Litter litter) {
        return batch.gather(
                lane -> {
                    LayeredSoil soil = batch.job(lane).soil();
                    double[] carbon = batch.job(lane).settledKgHa(useIn(lane, litter), batch.parameters);
                    for (int layer = 0; layer < carbon.length; layer++) {
                        carbon[layer] -= soil.layers().get(layer).inertKgHa();
                    }
                    return carbon;
                },
                0);
    }

    /** A lane whose soil lacks the use goes along with its own carbon, and its result is not used. */
    private LandUse useIn(int lane, Litter litter) {
        LayeredSoil soil = batch.job(lane).soil();
        return soil.uses().contains(litter.vegetation().use())
                ? litter.vegetation().use()
                : soil.use();
    }
}
