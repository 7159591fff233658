package ecosse.model.soil;

import java.util.List;

/**
 * What land gains or gives off: the one list of gases. Amounts are of carbon or nitrogen. Nitrate is what left the
 * profile's base, and the rest is counted down to the reporting depth.
 */
public enum Substance {
    CARBON_CHANGE("C", "C"),
    /** Respiration less plant input. Carbon that a change of use moves below the reporting depth counts here too. */
    CO2("CO2", "C"),
    CH4("CH4", "C"),
    N2O("N2O", "N"),
    DISSOLVED("DOC", "C"),
    /** Peat that is washed or blown away. */
    ERODED("POC", "C"),
    /** The part of the methane that comes from ditches. */
    DITCH_CH4("Ditch CH4", "C"),
    NITRATE("NO3", "N"),
    /** The part of the change in carbon that is the peat's own growth and loss. */
    PEAT_CHANGE("Peat", "C"),
    /** The three gases together. It and the next are worked out from the others. */
    GHG("GHG", "C-eq"),
    /** The same with the CO2 that dissolved and eroded carbon give off downstream. */
    GHG_WITH_DOWNSTREAM("GHG with downstream", "C-eq"),
    /**
     * The change in living trees, dead wood and litter. It and the next come from the stands, and no soil knows them.
     */
    TREES("Trees", "C"),
    WOOD_PRODUCTS("Wood products", "C"),
    /** The soil's three gases, less what trees and their products gain. */
    LAND_GHG("Land GHG", "CO2-eq"),
    LAND_GHG_WITH_DOWNSTREAM("Land GHG with downstream", "CO2-eq");

    /** This and the next two are the mass of a gas for each unit of its carbon or nitrogen. */
    public static final double CO2_PER_CARBON = 44.0 / 12;

    public static final double CH4_PER_CARBON = 16.0 / 12;
    public static final double N2O_PER_NITROGEN = 44.0 / 28;

    public static final double TONNES_CO2_PER_KG_CARBON = CO2_PER_CARBON / 1000;

    /** The share of dissolved carbon that becomes CO2 downstream. IPCC (2014), table 2.2. */
    public static final double DISSOLVED_TO_AIR = 0.9;
    /** The same of eroded carbon. It is an assumption. */
    public static final double ERODED_TO_AIR = 0.7;

    /** How many are counted by the model. They come first. */
    public static final int COUNTED = GHG.ordinal();

    /** Those of ECOSSE's result files, in their order. */
    public static final List<Substance> REPORTED = List.of(CARBON_CHANGE, CO2, CH4, N2O, GHG);

    private final String heading;
    private final String element;

    Substance(String heading, String element) {
        this.heading = heading;
        this.element = element;
    }

    /** How the columns of ECOSSE's result files begin. */
    public String heading() {
        return heading;
    }

    /** What the mass is of. */
    public String element() {
        return element;
    }

    /** Whether it is a change in stock, so that more of it is a gain. */
    public boolean isGain() {
        return this == CARBON_CHANGE || this == TREES || this == WOOD_PRODUCTS;
    }

    /** Whether only a run that counts trees has it. */
    public boolean needsTrees() {
        return compareTo(TREES) >= 0;
    }

    /** Whether a model with, or without, methane and nitrogen has this. */
    public boolean isIn(boolean modelWithGases) {
        return modelWithGases || this == CARBON_CHANGE || this == CO2 || this == DISSOLVED || this == ERODED;
    }

    /** The carbon that reaches the air after it has left the land. */
    public static double downstream(double dissolved, double eroded) {
        return DISSOLVED_TO_AIR * dissolved + ERODED_TO_AIR * eroded;
    }

    /** Its place in an array that holds each counted substance for each of some lanes. */
    public int at(int lane, int lanes) {
        return ordinal() * lanes + lane;
    }
}
