package ecosse.model.trees;

import java.util.List;

/** Where the carbon of a stand is. The last three have left the land. */
public enum StandPool {
    /** With their roots. */
    LIVING(TreeFlow.LIVING),
    DEAD_WOOD(TreeFlow.DEAD_WOOD),
    /** The forest floor. */
    LITTER(TreeFlow.LITTER),
    SAWN_WOOD(TreeFlow.PRODUCTS),
    PANELS(TreeFlow.PRODUCTS),
    PAPER(TreeFlow.PRODUCTS);

    public static final List<StandPool> ALL = List.of(values());
    public static final int COUNT = ALL.size();

    /** How many are on the land. They come first. */
    public static final int ON_LAND = SAWN_WOOD.ordinal();

    private final TreeFlow flow;

    StandPool(TreeFlow flow) {
        this.flow = flow;
    }

    /** That in which its change is reported. */
    public TreeFlow flow() {
        return flow;
    }
}
