package ecosse.input.prepare;

import ecosse.input.factors.StockFactors;
import ecosse.io.Problems;
import ecosse.io.text.Figures;
import ecosse.model.soil.SoilProfile;

/** Doubts the units of a soil that is possible, but like no region's. Maps and tables are held to the same. */
final class SoilUnits {
    private static final String DOUBT = "the soil is unusual, as if a unit were wrong";

    /** In t/ha to 30 cm. */
    private static final double POOREST_USUAL_TOPSOIL = 12;

    private static final double LEAST_USUAL_CLAY_PERCENT = 4;

    // Each is weighted by shares of a cell.
    private double mineral;
    private double tonnes;
    private double clayPercent;
    private double all;

    /** A soil of ECOSSE's own files has no profile here, and is checked as those are read. */
    void add(SoilPart soil) {
        for (SoilPart.Known known : soil.profiles()) {
            SoilProfile profile = known.profile();
            double weight = soil.share() / soil.profiles().size();
            all += weight;
            if (Peatiness.of(profile) == Peatiness.MINERAL) {
                mineral += weight;
                tonnes += weight * topsoilTonnes(profile);
                clayPercent += weight * profile.topsoil().clayPercent();
            }
        }
    }

    /**
     * @param weighed whether bulk density is given. It would not go with ten times the carbon, so peat is then no slip
     */
    void judge(boolean weighed, Problems problems) {
        if (mineral < all / 2 && !weighed) {
            problems.warn(
                    DOUBT,
                    Figures.whole(100 - 100 * mineral / all) + " % of it is peat or peaty. Check the unit of carbon");
        } else if (tonnes < POOREST_USUAL_TOPSOIL * mineral) {
            problems.warn(
                    DOUBT,
                    "it has only " + Figures.of(tonnes / mineral)
                            + " t C/ha in the top 30 cm. Check the unit of carbon");
        }
        if (clayPercent < LEAST_USUAL_CLAY_PERCENT * mineral) {
            problems.warn(
                    DOUBT, "it has only " + Figures.of(clayPercent / mineral) + " % clay. Check the unit of clay");
        }
    }

    static double topsoilTonnes(SoilProfile profile) {
        return profile.carbonKgHa(0, StockFactors.DEPTH_CM) / 1000;
    }
}
