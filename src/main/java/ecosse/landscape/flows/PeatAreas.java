package ecosse.landscape.flows;

import ecosse.model.soil.LandUse;

/**
 * The land that has waterlogged peat at the start, and the water tables that it was given. Saved squares hold its
 * fields as JSON.
 */
public final class PeatAreas {

    /** Each is by land use. */
    private final double[] hectares = new double[LandUse.COUNT];

    private final double[] givenHa = new double[LandUse.COUNT];
    private final double[] tableCmHa = new double[LandUse.COUNT];
    private final double[] deepHa = new double[LandUse.COUNT];
    private final double[] deepTableCmHa = new double[LandUse.COUNT];

    public double hectares(LandUse use) {
        return hectares[use.ordinal()];
    }

    /** The part whose water table came from the user, and not from the parameters. */
    public double givenHa(LandUse use) {
        return givenHa[use.ordinal()];
    }

    public double meanTableCm(LandUse use) {
        return tableCmHa[use.ordinal()] / hectares(use);
    }

    public double deepHa(LandUse use) {
        return deepHa[use.ordinal()];
    }

    /** NaN if there is no deep peat. */
    public double deepTableCm(LandUse use) {
        return deepTableCmHa[use.ordinal()] / deepHa(use);
    }

    public void count(LandUse use, double ha, boolean given, boolean deep, double tableCm) {
        hectares[use.ordinal()] += ha;
        givenHa[use.ordinal()] += given ? ha : 0;
        tableCmHa[use.ordinal()] += ha * tableCm;
        if (deep) {
            deepHa[use.ordinal()] += ha;
            deepTableCmHa[use.ordinal()] += ha * tableCm;
        }
    }

    void add(PeatAreas other) {
        for (int use = 0; use < LandUse.COUNT; use++) {
            hectares[use] += other.hectares[use];
            givenHa[use] += other.givenHa[use];
            tableCmHa[use] += other.tableCmHa[use];
            deepHa[use] += other.deepHa[use];
            deepTableCmHa[use] += other.deepTableCmHa[use];
        }
    }
}
