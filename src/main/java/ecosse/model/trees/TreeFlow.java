package ecosse.model.trees;

/** What a stand does in a year. All but the last are changes in stock. */
public enum TreeFlow {
    LIVING,
    DEAD_WOOD,
    LITTER,
    PRODUCTS,
    /** Growth, less decay and burning. It is counted apart from the stocks, so that it can be held to them. */
    NET_UPTAKE;

    public static final int COUNT = values().length;

    /** How many are changes in stock. */
    public static final int STOCKS = NET_UPTAKE.ordinal();

    /** Its place in an array that holds each flow for each of some lanes. */
    public int at(int lane, int lanes) {
        return ordinal() * lanes + lane;
    }

    /** The change in all that is on the land, from a lane of such an array. */
    public static double onLand(double[] flows, int lane, int lanes) {
        return flows[LIVING.at(lane, lanes)] + flows[DEAD_WOOD.at(lane, lanes)] + flows[LITTER.at(lane, lanes)];
    }
}
