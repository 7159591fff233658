package ecosse.landscape.policy;

import ecosse.landscape.SoilSeries;
import ecosse.model.soil.Farming;
import ecosse.model.soil.LandUse;
import org.jspecify.annotations.Nullable;

/**
 * What is done to land besides any change of use.
 *
 * @param rewetToCm the depth to which the water table is raised, or null
 * @param leastPeatCm the peat that a soil must have under the first use
 */
public record Treatment(
        @Nullable Double rewetToCm,
        double leastPeatCm,
        Farming farming,
        @Nullable Planting planting) {
    public static final Treatment NONE = new Treatment(null, 0, Farming.USUAL, null);

    public static Treatment rewetting(double toCm, double leastPeatCm) {
        return new Treatment(toCm, leastPeatCm, Farming.USUAL, null);
    }

    public static Treatment managing(Farming farming) {
        return new Treatment(null, 0, farming, null);
    }

    public static Treatment of(Planting planting) {
        return new Treatment(null, 0, Farming.USUAL, planting);
    }

    /** Whether a soil has neither too little peat nor too much, under the use that it leaves. */
    boolean suits(SoilSeries series, LandUse use) {
        return (leastPeatCm == 0 || series.peatCm(use) >= leastPeatCm)
                && (planting == null || series.peatCm(use) <= planting.mostPeatCm());
    }
}
