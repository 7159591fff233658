package ecosse.model.kernel;

import static ecosse.model.kernel.Lanes.WIDTH;

import ecosse.model.soil.Change;
import ecosse.model.soil.ChangeRule;
import ecosse.model.soil.Cover;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.StartMethod;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@link Start} in every lane. */
final class StartLanes {

    /**
     * How the columns are used after a change.
     *
     * @param balance what they settle to, or null where they are tilled instead, or only farmed differently
     */
    record Plan(
            Change change,
            Litter litter,
            float[] inputs,
            double[] drainedShare,
            float[] factors,
            @Nullable SteadyLanes balance) {}

    private record Practice(LandUse use, @Nullable Double rewetToCm) {}

    final Litter litter;
    final float[] factors;
    final SteadyLanes steady;
    final WeatherLanes average;
    final Environment environment;
    final CourseLanes unchanged;

    private final Batch batch;
    private final double[] drainedShare;
    private final Balances balances;

    /** Changes that differ only in their year are planned once. */
    private final Map<Practice, Plan> plans = new HashMap<>();

    StartLanes(Batch batch) {
        this.batch = batch;
        average = new WeatherLanes(batch);
        average.load(job -> job.site().average());
        litter = Litter.of(batch.job(0).soil().use(), batch);
        Cover cover = litter.vegetation().cover();
        drainedShare = batch.byLane(lane -> batch.job(lane)
                .drainageFit(cover, batch.parameters)
                .drainedShare(batch.job(lane).wetness()));
        environment = new Environment(batch, cover, drainedShare);
        environment.settle(average);
        balances = new Balances(batch, average);
        balances.know(cover, drainedShare, environment.decay);
        Balances.Solved solved = balances.solve(litter, drainedShare);
        steady = solved.steady();
        factors = solved.factors();
        environment.applyFactors(factors);
        PoolLanes pools = new PoolLanes(batch);
        unchanged = new CourseLanes(batch, litter, steady.inputs, drainedShare, environment, pools, 0, job -> true);
        pools.fill(steady);
        for (int year = 0; year < batch.parameters.start().settlingYears(); year++) {
            unchanged.runYear(lane -> 1);
            pools.fill(steady);
        }
        unchanged.books.openStep();
    }

    /** The carbon of a lane's column down to the reporting depth, inert carbon included. */
    double stockKgHa(int lane) {
        double stock = 0;
        for (int layer = 0; layer < batch.layersOf(lane).size(); layer++) {
            double carbon =
                    batch.layersOf(lane).get(layer).inertKgHa() + steady.protectedCarbon[Lanes.at(layer) + lane];
            for (int offset = 0; offset < PoolLanes.NITROGEN; offset += WIDTH) {
                carbon += unchanged.pools.values[PoolLanes.at(layer) + offset + lane];
            }
            stock += carbon * batch.reported[Lanes.at(layer) + lane];
        }
        return stock;
    }

    /** To be called before the environment leaves the average year. */
    Plan plan(Change change) {
        if (change.manages()) {
            return new Plan(change, litter, steady.inputs, drainedShare, factors, null);
        }
        Plan alike = plans.computeIfAbsent(
                new Practice(change.destination(), change.rewetToCm()), unused -> planAfresh(change));
        return new Plan(change, alike.litter(), alike.inputs(), alike.drainedShare(), alike.factors(), alike.balance());
    }

    private Plan planAfresh(Change change) {
        Litter next = Litter.of(change.destination(), batch);
        double[] share = batch.byLane(lane -> change.drainedShare(
                batch.job(lane),
                litter.vegetation().use(),
                next.vegetation().cover(),
                drainedShare[lane],
                batch.parameters));
        if (batch.parameters.change().rule() == ChangeRule.TILLAGE) {
            return new Plan(change, next, inputsAfterTillage(next), share, factorsUnder(factors, share), null);
        }
        Balances.Solved solved = balances.solve(next, share);
        environment.applyFactors(factors);
        return new Plan(
                change, next, solved.steady().inputs, share, factorsUnder(solved.factors(), share), solved.steady());
    }

    private float[] inputsAfterTillage(Litter next) {
        float[] holding = batch.parameters.start().method() == StartMethod.FIT_RATES
                ? steady.inputs
                : balances.hold(next, drainedShare, factors).inputs;
        return batch.gather(
                lane -> batch.job(lane)
                        .newInputsKgHa(next.vegetation(), () -> batch.extract(holding, lane), batch.parameters),
                0);
    }

    /** What some factors on decay become under another drainage. */
    private float[] factorsUnder(float[] fitted, double[] newDrainedShare) {
        return batch.parameters.water().drainedPeatRecovery() == 0
                ? fitted
                : batch.gather(
                        lane -> {
                            double[] own = batch.extract(fitted, lane);
                            Arrays.setAll(
                                    own,
                                    layer -> newDrainedShare[lane] > drainedShare[lane]
                                            ? batch.layersOf(lane).get(layer).drainedRateFactor(own[layer])
                                            : own[layer]);
                            return own;
                        },
                        1);
    }
}
