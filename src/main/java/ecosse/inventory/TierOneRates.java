package ecosse.inventory;

import ecosse.input.factors.ClimateZone;
import ecosse.input.factors.FactorTable;
import ecosse.input.factors.StockFactors;
import ecosse.landscape.ConditionCategory;
import ecosse.landscape.flows.FlowTable;
import ecosse.landscape.parcels.ParcelKey;
import ecosse.model.soil.Drainage;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.PeatCondition;
import ecosse.model.soil.SoilProfile;
import ecosse.model.soil.Substance;

/** The IPCC's Tier 1 method in one climate zone, on land with some water tables. */
record TierOneRates(
        FactorTable table,
        ClimateZone zone,
        Drainage drainage,
        ConditionCategory.AtStart start,
        Parameters parameters) {

    private static final double CARBON_IN_METHANE = 1 / Substance.CH4_PER_CARBON;

    double stockFactor(LandUse use) {
        return table.value(FactorTable.Item.STOCK, use, zone);
    }

    /** The top 30 cm of land that starts under a use, as it would be under native vegetation. */
    double referenceKgHa(SoilProfile profile, LandUse use) {
        return profile.carbonKgHa(0, StockFactors.DEPTH_CM) / stockFactor(use);
    }

    /** N2O-N for the carbon that is lost after land leaves a use. Volume 4, equations 11.1 and 11.8. */
    double nitrousOxidePerLoss(LandUse left) {
        return table.value(FactorTable.Item.MINERALISED_N2O_SHARE, left, zone)
                / table.value(FactorTable.Item.CARBON_TO_NITROGEN, left, zone);
    }

    /**
     * The substances of a {@link FlowTable} from a hectare of organic soil in a year. Land that was never drained has
     * none.
     */
    double[] organicKgHa(ParcelKey state) {
        LandUse use = state.use();

        boolean restored =
                use == LandUse.SEMI_NATURAL && state.last() == null && drainage.condition() == PeatCondition.REWETTED;
        if (!restored && !wasDrained(state)) {
            return new double[FlowTable.SUBSTANCES];
        } else if (restored || start.inEffect(state.usage()).isWetAgain()) {
            return amounts(
                    value(FactorTable.Item.REWETTED_CO2_T_C_HA, use),
                    value(FactorTable.Item.REWETTED_DISSOLVED_T_C_HA, use),
                    value(FactorTable.Item.REWETTED_CH4_KG_C_HA, use),
                    0,
                    0);
        }
        double ditches = value(FactorTable.Item.DITCH_SHARE, use);
        double ofDitches = CARBON_IN_METHANE * ditches * value(FactorTable.Item.DITCH_CH4_KG_HA, use);
        return amounts(
                value(FactorTable.Item.DRAINED_CO2_T_C_HA, use),
                value(FactorTable.Item.DRAINED_DISSOLVED_T_C_HA, use),
                CARBON_IN_METHANE * (1 - ditches) * value(FactorTable.Item.DRAINED_CH4_KG_HA, use) + ofDitches,
                ofDitches,
                value(FactorTable.Item.DRAINED_N2O_KG_N_HA, use));
    }

    /**
     * Semi-natural land has drains if it was farmed or planted in the run, or was given a table as deep as drained
     * bog's.
     */
    private boolean wasDrained(ParcelKey state) {
        Drainage.Given given = drainage.today().get(LandUse.SEMI_NATURAL);
        return state.use() != LandUse.SEMI_NATURAL
                || state.last() != null
                || (given != null && given.cm(parameters) >= PeatCondition.DRAINED.tableCm(parameters));
    }

    private double value(FactorTable.Item item, LandUse use) {
        return table.value(item, use, zone);
    }

    private static double[] amounts(
            double dioxideTonnes, double dissolvedTonnes, double methaneKg, double ofDitchesKg, double nitrousOxideKg) {
        return new double[] {
            -1000 * (dioxideTonnes + dissolvedTonnes),
            1000 * dioxideTonnes,
            methaneKg,
            nitrousOxideKg,
            1000 * dissolvedTonnes,
            0,
            ofDitchesKg
        };
    }
}
