package ecosse.model.kernel;

import static ecosse.model.kernel.Lanes.SPECIES;
import static ecosse.model.kernel.Lanes.WIDTH;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import ecosse.model.soil.Settling;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/**
 * {@link Settling} in every lane. Of the protected matter only the gap is kept, as nothing else of it changes. Its
 * nitrogen is booked as entering or leaving the pools.
 */
final class GapLanes {

    /** A smaller gap is the rounding of two balances with the same carbon. Dropping it spares most subsoil all work. */
    private static final float NOISE_KG_HA = 0.25f;

    private GapLanes() {}

    /** To be called with the humus banked. */
    static void shift(Batch batch, PoolLanes pools, SteadyLanes from, SteadyLanes to) {
        float[] state = pools.values;
        for (int layer = 0; layer < batch.layers; layer++) {
            int own = Lanes.at(layer);
            int gap = PoolLanes.at(layer) + PoolLanes.GAP;
            FloatVector sum =
                    fromArray(SPECIES, from.protectedCarbon, own).sub(fromArray(SPECIES, to.protectedCarbon, own));
            for (int pool = 0; pool < DecayRates.POOLS; pool++) {
                int at = PoolLanes.at(layer) + pool * WIDTH;
                int steady = Lanes.at(layer * DecayRates.POOLS + pool);
                FloatVector before = fromArray(SPECIES, state, at);
                FloatVector after =
                        before.sub(fromArray(SPECIES, from.carbon, steady)).add(fromArray(SPECIES, to.carbon, steady));
                after = after.add(after.abs()).mul(0.5f);
                after.intoArray(state, at);
                sum = sum.add(before.sub(after));
            }
            sum = sum.blend(0f, sum.abs().lt(NOISE_KG_HA)).add(fromArray(SPECIES, state, gap));
            sum.intoArray(state, gap);
            if (!sum.eq(0f).allTrue()) {
                pools.gapLayers = Math.max(pools.gapLayers, layer + 1);
                // Released humus leaves the litter richer in nitrogen than usual.
                pools.hasSurplusIn(sum.compare(VectorOperators.GT, 0f).anyTrue() ? layer + 1 : 0, 0);
            }
        }
    }

    /** Makes room for the gaps of layers that are to settle below their use's stock. */
    static void open(Batch batch, PoolLanes pools, float[] lowered) {
        for (int layer = 0; lowered.length > 0 && layer < batch.layers; layer++) {
            if (!fromArray(SPECIES, lowered, Lanes.at(layer)).eq(0f).allTrue()) {
                pools.gapLayers = Math.max(pools.gapLayers, layer + 1);
                pools.hasSurplusIn(layer + 1, 0);
            }
        }
    }

    /** With a sign of 1 this makes the gaps those to the lowered goal, and with -1 turns them back. */
    private static void lower(float[] state, float[] lowered, int layers, float sign) {
        for (int layer = 0; lowered.length > 0 && layer < layers; layer++) {
            int gap = PoolLanes.at(layer) + PoolLanes.GAP;
            fromArray(SPECIES, lowered, Lanes.at(layer))
                    .mul(sign)
                    .add(fromArray(SPECIES, state, gap))
                    .intoArray(state, gap);
        }
    }

    /**
     * Closes a year's share of the gap to the goal's protected carbon, less what cultivation has lowered that by, and
     * books it among the year's flows.
     */
    static void closeYear(
            Batch batch,
            PoolLanes pools,
            Litter litter,
            float[] goal,
            float[] lowered,
            float[] rateFactors,
            float[] flows) {
        int layers = pools.gapLayers;
        if (layers == 0) {
            return;
        }
        float[] state = pools.values;
        for (int layer = 0; layer < layers; layer++) {
            limitDebt(batch, state, litter, goal, layer, flows);
        }
        lower(state, lowered, layers, 1);
        shareGaps(batch, state, layers);
        closeLayers(batch, state, litter, rateFactors, layers, flows);
        lower(state, lowered, layers, -1);
    }

    /**
     * Leaves the share that is due, and of what is due the shares of a loss and of a gain that no other layer matches.
     */
    private static void shareGaps(Batch batch, float[] state, int layers) {
        FloatVector toLose = FloatVector.zero(SPECIES);
        FloatVector toGain = toLose;
        for (int layer = 0; layer < layers; layer++) {
            FloatVector own = fromArray(SPECIES, state, PoolLanes.at(layer) + PoolLanes.GAP);
            toLose = toLose.add(own.abs().add(own));
            toGain = toGain.add(own.abs().sub(own));
        }
        broadcast(SPECIES, batch.yearlyGainShare)
                .blend(batch.yearlyLossShare, toGain.lt(toLose))
                .intoArray(batch.scratch, Lanes.at(0));
        toLose.sub(toGain).max(0f).div(toLose.add(Lanes.TINY)).intoArray(batch.scratch, Lanes.at(1));
        toGain.sub(toLose).max(0f).div(toGain.add(Lanes.TINY)).intoArray(batch.scratch, Lanes.at(2));
    }

    private static void closeLayers(
            Batch batch, float[] state, Litter litter, float[] rateFactors, int layers, float[] flows) {
        float mostShare = (float) batch.parameters.change().mostLitterShare();
        float dpmShare = (float) batch.parameters.change().freedDpmShare();
        float inLitter = litter.nitrogenShare();
        FloatVector share = fromArray(SPECIES, batch.scratch, Lanes.at(0));
        FloatVector ofLoss = fromArray(SPECIES, batch.scratch, Lanes.at(1));
        FloatVector ofGain = fromArray(SPECIES, batch.scratch, Lanes.at(2));
        FloatVector added = fromArray(SPECIES, flows, Books.NITROGEN_ADDED);
        FloatVector lost = fromArray(SPECIES, flows, Books.NITROGEN_LOST);
        FloatVector movedOut = FloatVector.zero(SPECIES);
        for (int layer = 0; layer < layers; layer++) {
            int own = Lanes.at(layer);
            int at = PoolLanes.at(layer);
            FloatVector gap = fromArray(SPECIES, state, at + PoolLanes.GAP);
            FloatVector due = gap.mul(share);
            FloatVector resistant = fromArray(SPECIES, state, at + PoolLanes.RPM);
            FloatVector released = due.abs().add(due).mul(0.5f).mul(ofLoss);
            FloatVector wanted = due.abs().sub(due).mul(0.5f).mul(ofGain);
            FloatVector most = resistant.mul(mostShare);
            FloatVector taken = wanted.blend(most, most.lt(wanted));
            taken.sub(wanted).sub(due).add(gap).intoArray(state, at + PoolLanes.GAP);
            FloatVector decomposable =
                    released.mul(fromArray(SPECIES, rateFactors, own).min(1f).mul(dpmShare));
            fromArray(SPECIES, state, at + PoolLanes.DPM).add(decomposable).intoArray(state, at + PoolLanes.DPM);
            resistant.add(released.sub(decomposable).sub(taken)).intoArray(state, at + PoolLanes.RPM);
            movedOut = due.add(wanted).sub(released).fma(fromArray(SPECIES, batch.reported, own), movedOut);

            FloatVector inProtected = fromArray(SPECIES, batch.protectedNitrogenShare, own);
            FloatVector surplus = fromArray(SPECIES, state, at + PoolLanes.RPM + PoolLanes.NITROGEN);
            FloatVector surplusTaken = surplus.mul(taken.div(resistant.add(Lanes.TINY)));
            decomposable
                    .fma(inProtected.sub(inLitter), fromArray(SPECIES, state, at + PoolLanes.DPM + PoolLanes.NITROGEN))
                    .intoArray(state, at + PoolLanes.DPM + PoolLanes.NITROGEN);
            released.sub(decomposable)
                    .fma(inProtected.sub(inLitter), surplus.sub(surplusTaken))
                    .intoArray(state, at + PoolLanes.RPM + PoolLanes.NITROGEN);
            added = released.fma(inProtected, added);
            lost = lost.add(taken.mul(inLitter).add(surplusTaken));
        }
        added.intoArray(flows, Books.NITROGEN_ADDED);
        lost.intoArray(flows, Books.NITROGEN_LOST);
        fromArray(SPECIES, flows, Books.REPORTED_NET_GAS).add(movedOut).intoArray(flows, Books.REPORTED_NET_GAS);
    }

    private static void limitDebt(Batch batch, float[] state, Litter litter, float[] goal, int layer, float[] flows) {
        int own = Lanes.at(layer);
        int at = PoolLanes.at(layer);
        FloatVector humus =
                fromArray(SPECIES, state, at + PoolLanes.HUM).add(fromArray(SPECIES, state, at + PoolLanes.HUM_GAIN));
        FloatVector mostOwed = humus.mul((float) Settling.MOST_OWED_SHARE);
        FloatVector spare = fromArray(SPECIES, state, at + PoolLanes.GAP)
                .add(fromArray(SPECIES, goal, own))
                .add(mostOwed);
        if (spare.lt(0f).anyTrue()) {
            spare.intoArray(batch.scratch, Lanes.FIRST);
            shrinkPools(batch, state, litter, layer, flows);
        }
    }

    /** Few soils are so poor, so plain arithmetic will do. */
    private static void shrinkPools(Batch batch, float[] state, Litter litter, int layer, float[] flows) {
        for (int lane = 0; lane < WIDTH; lane++) {
            int at = PoolLanes.at(layer) + lane;
            float spare = batch.scratch[Lanes.FIRST + lane];
            if (spare < 0) {
                float humus = state[at + PoolLanes.HUM] + state[at + PoolLanes.HUM_GAIN];
                float plant = state[at + PoolLanes.DPM] + state[at + PoolLanes.RPM];
                float microbial = state[at + PoolLanes.BIO] + humus;
                float share = Math.min(
                        1, -spare / (plant + microbial - humus * (float) Settling.MOST_OWED_SHARE + Lanes.TINY));
                float nitrogen =
                        microbial * batch.nitrogenToCarbon[Lanes.at(layer) + lane] + plant * litter.nitrogenShare();
                for (int pool = at + PoolLanes.DPM; pool <= at + PoolLanes.HUM; pool += WIDTH) {
                    state[pool] -= pool == at + PoolLanes.HUM ? 0 : share * state[pool];
                    nitrogen += state[pool + PoolLanes.NITROGEN];
                    state[pool + PoolLanes.NITROGEN] *= 1 - share;
                }
                state[at + PoolLanes.HUM_GAIN] -= share * humus;
                state[at + PoolLanes.GAP] += share * (plant + microbial);
                flows[Books.NITROGEN_LOST + lane] += share * nitrogen;
            }
        }
    }
}
