package ecosse.model.soil;

/**
 * The peat of one topsoil that has always had air. Draining costs it nothing, but breaking it up does. Amounts are in
 * kg/ha.
 */
final class PeatyTop {
    /** The shares that cultivation costs are of the carbon above this depth. */
    static final double DEPTH_CM = 30;

    private final LayeredSoil soil;
    private final Waterlogging waterlogging;
    private final Parameters.Cultivation with;
    private final double[] byLayerKgHa;

    PeatyTop(LayeredSoil soil, Waterlogging waterlogging, Parameters.Cultivation with) {
        this.soil = soil;
        this.waterlogging = waterlogging;
        this.with = with;
        byLayerKgHa = soil.gather(waterlogging.airedTopKgHa);
    }

    /**
     * What is lost in the end, once the land has been made ready for a new use.
     *
     * <pre>loss = share of the method × peaty top - what the topsoil loses by settling at the new use's stock</pre>
     *
     * So a loss that the two profiles show is not counted twice. A top that was measured under crops has had its loss.
     */
    double lossKgHa(Change change) {
        LandUse next = change.destination();
        if (waterlogging.allAiredTopKgHa == 0
                || soil.use() == LandUse.ARABLE
                || next == LandUse.SEMI_NATURAL
                || !soil.uses().contains(next)) {
            return 0;
        }
        double share = next == LandUse.FORESTRY
                ? with.preparationShares()[change.preparation().ordinal()]
                : with.farmingShare();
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
