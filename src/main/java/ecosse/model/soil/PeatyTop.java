package ecosse.model.soil;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * The peat of one topsoil that has always had air. Draining costs it nothing, but breaking it up lowers the stock at
 * which it {@link Settling settles}. For one thread.
 *
 * <p>Land loses what its roughest cultivation costs, however often it has one. So that parcels mix exactly, each keeps
 * the share of its land that has <i>reached</i> each step of roughness.
 */
final class PeatyTop {
    /** The shares that cultivation costs are of the carbon above this depth. */
    static final double DEPTH_CM = 30;

    static final double[] UNCULTIVATED = new double[0];

    private final LayeredSoil soil;
    private final Waterlogging waterlogging;
    private final Parameters.Cultivation with;
    private final boolean canLose;

    /**
     * The share that each method costs, with the least first. These and the next are found when they are first needed.
     */
    private double[] steps = UNCULTIVATED;

    /** By use, step and layer: what that step costs beyond the one before it. */
    private final double[][] @Nullable [] extraKgHa = new double[LandUse.COUNT][][];

    /** A top that was measured under crops has had its loss. */
    PeatyTop(LayeredSoil soil, Waterlogging waterlogging, Parameters parameters) {
        this.soil = soil;
        this.waterlogging = waterlogging;
        with = parameters.cultivation();
        canLose = parameters.peat().followsWaterTable()
                && parameters.change().rule() == ChangeRule.SETTLING
                && soil.use() != LandUse.ARABLE
                && waterlogging.hasAiredTop;
    }

    /**
     * The shares of some land that have reached each step once it has been made ready for a new use. The old are left
     * as they are.
     */
    double[] reachedAfter(Change change, double[] reached) {
        LandUse next = change.destination();
        // A top that was measured under a farmed use has had what sowing it costs.
        boolean farms = next != LandUse.SEMI_NATURAL && next != soil.use();
        double share = next == LandUse.FORESTRY
                ? with.preparationShares()[change.preparation().ordinal()]
                : farms ? with.farmingShare() : 0;
        if (!canLose || share == 0) {
            return reached;
        } else if (steps.length == 0) {
            steps = DoubleStream.concat(Arrays.stream(with.preparationShares()), DoubleStream.of(with.farmingShare()))
                    .sorted()
                    .distinct()
                    .toArray();
        }
        double[] after = Arrays.copyOf(reached, steps.length);
        Arrays.fill(after, 0, Arrays.binarySearch(steps, share) + 1, 1);
        return after;
    }

    /**
     * How far a layer of such land settles below the stock of its use.
     *
     * <pre>lowered = share of the method × peaty top - what the layer loses by settling at that stock</pre>
     *
     * So a loss that the two profiles show is not counted twice.
     */
    double loweredKgHa(LandUse use, double[] reached, int layer) {
        double sum = 0;
        for (int step = 0; step < reached.length; step++) {
            sum += reached[step] * extraKgHa(use)[step][layer];
        }
        return sum;
    }

    private double[][] extraKgHa(LandUse use) {
        double[][] known = extraKgHa[use.ordinal()];
        if (known == null) {
            known = new double[steps.length][];
            Arrays.setAll(
                    known,
                    step -> MathArrays.ebeSubtract(
                            loweredBy(steps[step], use), loweredBy(step == 0 ? 0 : steps[step - 1], use)));
            extraKgHa[use.ordinal()] = known;
        }
        return known;
    }

    private double[] loweredBy(double share, LandUse use) {
        double[] own = waterlogging.settledKgHa(soil.use());
        double[] kgHa = new double[own.length];
        if (soil.uses().contains(use)) {
            double[] settled = waterlogging.settledKgHa(use);
            Arrays.setAll(
                    kgHa,
                    layer -> Math.max(
                            0, share * waterlogging.airedTopKgHa[layer] - Math.max(0, own[layer] - settled[layer])));
        }
        return soil.gather(kgHa);
    }
}
