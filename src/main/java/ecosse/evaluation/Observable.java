package ecosse.evaluation;

/** What a row of measurements can give. A flux is a mean a year, from the row's first year to its year. */
public enum Observable {
    CARBON("t C/ha"),
    CARBON_CHANGE("% of the starting carbon"),
    /** Living, with their roots. */
    TREE_CARBON("t C/ha"),
    /** Respired, less what plants, trees and manure gave. */
    NET_CO2("kg C/ha/year"),
    CH4("kg C/ha/year"),
    DOC("kg C/ha/year"),
    N2O("kg N/ha/year"),
    /** The IPCC's emission factor: the extra N2O over the extra loss of organic nitrogen, both against a control. */
    N2O_SHARE("% of mineralised N"),
    /** The same for fertiliser: the extra N2O over the extra nitrogen spread, both against a control. */
    FERTILISER_N2O_SHARE("% of added N"),
    /** The rest are what warming or CO2 does, against the same site without it. This is of what microbes give off. */
    RESPIRATION_RESPONSE("% of the control"),
    GROWTH_RESPONSE("% of the control"),
    CH4_RESPONSE("% of the control"),
    /** In the sampled depth, at the end. */
    CARBON_RESPONSE("% of the control"),
    /** Of the whole profile. */
    CARBON_GAIN_RESPONSE("kg C/ha/year");

    private final String unit;

    Observable(String unit) {
        this.unit = unit;
    }

    String unit() {
        return unit;
    }

    boolean needsControl() {
        return this == N2O_SHARE || this == FERTILISER_N2O_SHARE;
    }

    boolean isResponse() {
        return compareTo(RESPIRATION_RESPONSE) >= 0;
    }

    /** Whether it is for the end of a year, and no mean over several. */
    boolean isAtYearEnd() {
        return isStock() || this == TREE_CARBON;
    }

    /** Whether it is of the soil's carbon. */
    boolean isStock() {
        return this == CARBON || this == CARBON_CHANGE;
    }
}
