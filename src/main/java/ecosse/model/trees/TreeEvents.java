package ecosse.model.trees;

import java.util.Map;

/**
 * Where thinning, felling and clearing send a stand's carbon.
 *
 * @param shares by the pool that it goes to, and last for the air. They add up to 1
 */
public record TreeEvents(Map<Source, double[]> shares) {
    /** What takes trees down. Clearing is for another use of the land. */
    public enum Harvest {
        THINNING,
        FELLING,
        CLEARING
    }

    /** One row of the table. */
    public record Source(Harvest harvest, Species.Leaf leaf, StandPool from) {}

    /**
     * Moves carbon between some pools, and returns what goes to the air.
     *
     * @param part of the stand that is cut
     * @param floor false where the forest floor is the soil's, so that litter leaves the stand's books
     */
    public double apply(Harvest harvest, Species species, double part, boolean floor, double[] kgHa) {
        double[] before = kgHa.clone();
        double releasedKgHa = 0;
        for (StandPool from : StandPool.ALL) {
            double[] own = shares.get(new Source(harvest, species.leaf(), from));
            if (own != null) {
                double movedKgHa = part * before[from.ordinal()];
                kgHa[from.ordinal()] -= movedKgHa;
                releasedKgHa += movedKgHa * own[StandPool.COUNT];
                for (StandPool to : StandPool.ALL) {
                    if (floor || to != StandPool.LITTER) {
                        kgHa[to.ordinal()] += movedKgHa * own[to.ordinal()];
                    } else {
                        releasedKgHa += movedKgHa * own[to.ordinal()];
                    }
                }
            }
        }
        return releasedKgHa;
    }
}
