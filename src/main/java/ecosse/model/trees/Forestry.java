package ecosse.model.trees;

import java.util.List;

/**
 * What a run takes its forest to be.
 *
 * @param usual the stand of all forest that no policy plants
 * @param sharesByAge of the forest at the start, from the age of 0. If there are none, all ages are in balance
 */
public record Forestry(Stand usual, List<Double> sharesByAge, TreeEvents events) {
    public static final Stand DEFAULT_STAND = new Stand(Species.SITKA, new Stand.Estimated(), false, 50);
}
