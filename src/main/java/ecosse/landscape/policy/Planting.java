package ecosse.landscape.policy;

import ecosse.model.soil.GroundPreparation;
import ecosse.model.trees.Stand;

/**
 * The trees that a policy plants.
 *
 * @param mostPeatCm it keeps off soil with more peat than this
 */
public record Planting(Stand stand, GroundPreparation preparation, double mostPeatCm) {
    /** The UK Forestry Standard forbids new forest on deeper peat. */
    public static final double USUAL_MOST_PEAT_CM = 50;
}
