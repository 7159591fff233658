package ecosse.model.soil;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The peat of one topsoil that has always had air. Draining costs it nothing, but breaking it up does. Amounts are in
 * kg/ha. For one thread.
 */
final class PeatyTop {
    /** The shares that cultivation costs are of the carbon above this depth. */
    static final double DEPTH_CM = 30;

    private final LayeredSoil soil;
    private final Waterlogging waterlogging;
    private final Parameters.Cultivation with;
    private final double[] byLayerKgHa;

    /** Each loss that a change can bring, with the least first. They are found when land first changes. */
    private double @Nullable [] stepsKgHa;

    PeatyTop(LayeredSoil soil, Waterlogging waterlogging, Parameters.Cultivation with) {
        this.soil = soil;
        this.waterlogging = waterlogging;
        this.with = with;
        byLayerKgHa = soil.gather(waterlogging.airedTopKgHa);
    }

    /**
     * Land loses what its roughest cultivation costs, however often it has one. So that parcels mix exactly, each keeps
     * the share of its land that has reached each step of loss. This returns those shares after a change, and leaves
     * the old as they are.
     */
    double[] reachedAfter(Change change, double[] reached) {
        double lossKgHa = lossKgHa(change.destination(), change.preparation());
        if (lossKgHa == 0) {
            return reached;
        }
        double[] steps = stepsKgHa();
        double[] next = Arrays.copyOf(reached, steps.length);
        Arrays.fill(next, 0, Arrays.binarySearch(steps, lossKgHa) + 1, 1);
        return next;
    }

    /** What land with such shares loses in the end. */
    double lossKgHa(double[] reached) {
        double sum = 0;
        for (int step = 0; step < reached.length; step++) {
            sum += reached[step] * (stepsKgHa()[step] - (step == 0 ? 0 : stepsKgHa()[step - 1]));
        }
        return sum;
    }

    private double[] stepsKgHa() {
        if (stepsKgHa == null) {
            double[] all = new double[LandUse.COUNT * GroundPreparation.values().length];
            Arrays.setAll(
                    all,
                    at -> lossKgHa(
                            LandUse.ALL.get(at % LandUse.COUNT), GroundPreparation.values()[at / LandUse.COUNT]));
            stepsKgHa = Arrays.stream(all)
                    .filter(kgHa -> kgHa > 0)
                    .sorted()
                    .distinct()
                    .toArray();
        }
        return stepsKgHa;
    }

    /**
     * What is lost in the end, once the land has been made ready for a new use.
     *
     * <pre>loss = share of the method × peaty top - what the topsoil loses by settling at the new use's stock</pre>
     *
     * So a loss that the two profiles show is not counted twice. A top that was measured under crops has had its loss.
     */
    private double lossKgHa(LandUse next, GroundPreparation preparation) {
        if (waterlogging.allAiredTopKgHa == 0
                || soil.use() == LandUse.ARABLE
                || next == LandUse.SEMI_NATURAL
                || !soil.uses().contains(next)) {
            return 0;
        }
        double share = next == LandUse.FORESTRY ? with.preparationShares()[preparation.ordinal()] : with.farmingShare();
        return Math.max(
                0,
                Math.min(
                        waterlogging.spareTopKgHa,
                        share * waterlogging.allAiredTopKgHa - waterlogging.topsoilLossKgHa(next)));
    }

    /** The share of a loss that a layer is shown to have. */
    double shareOfLoss(int layer) {
        return waterlogging.allAiredTopKgHa > 0 ? byLayerKgHa[layer] / waterlogging.allAiredTopKgHa : 0;
    }
}
