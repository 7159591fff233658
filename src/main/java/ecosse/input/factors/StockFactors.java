package ecosse.input.factors;

import ecosse.model.soil.Horizon;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.SoilProfile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The topsoil carbon that each land use settles at, relative to the others, for soils known under one use only. */
public final class StockFactors {

    /** The factors hold down to here. Deeper soil is the same under every use. */
    public static final double DEPTH_CM = 30;

    /** The IPCC counts a soil as organic from 12 to 20 % carbon, by its clay and wetness. The factors fade between. */
    private static final double MINERAL_CARBON_PERCENT = 12;

    private static final double ORGANIC_CARBON_PERCENT = 20;

    private static final double MOST_CARBON_PERCENT = 60;

    private final FactorTable table;

    private StockFactors(FactorTable table) {
        this.table = table;
    }

    public static StockFactors shipped() {
        return new StockFactors(FactorTable.shipped());
    }

    public static StockFactors read(Path file) {
        return new StockFactors(FactorTable.read(file));
    }

    /** For mineral soil. */
    public double factor(LandUse use, ClimateZone zone) {
        return table.value(FactorTable.Item.STOCK, use, zone);
    }

    /** The profile that a soil, known under one use, settles at under another. */
    public SoilProfile profileUnder(LandUse other, SoilProfile known, LandUse use, ClimateZone zone) {
        double mineral = mineralShare(known);
        return scaled(known, faded(factor(other, zone), mineral) / faded(factor(use, zone), mineral));
    }

    private static SoilProfile scaled(SoilProfile known, double ratio) {
        List<Horizon> horizons = new ArrayList<>();
        for (Horizon horizon : known.horizons()) {
            if (horizon.topCm() < DEPTH_CM) {
                horizons.add(part(horizon, horizon.topCm(), Math.min(DEPTH_CM, horizon.bottomCm()), ratio));
            }
            if (horizon.bottomCm() > DEPTH_CM) {
                horizons.add(part(horizon, Math.max(DEPTH_CM, horizon.topCm()), horizon.bottomCm(), 1));
            }
        }
        return new SoilProfile(List.copyOf(horizons), known.depthCm());
    }

    /**
     * The profile under native vegetation of a soil that is known only as a mean over several uses, as a map shows it.
     * The profiles that {@link #profileUnder} then gives average to the known one.
     *
     * @param weights by land use. They add up to 1
     */
    public SoilProfile nativeProfile(SoilProfile known, double[] weights, ClimateZone zone) {
        double mixed = LandUse.ALL.stream()
                .mapToDouble(use -> weights[use.ordinal()] * factor(use, zone))
                .sum();
        double own = factor(LandUse.SEMI_NATURAL, zone);
        double carbonPercent = topsoilCarbonPercent(known);
        // The factors fade with the carbon of the profile that is sought, so its ratio is found by halving.
        double low = Math.min(1, own / mixed);
        double high = Math.max(1, own / mixed);
        while (high - low > 1e-9) {
            double ratio = (low + high) / 2;
            double mineral = mineralShare(ratio * carbonPercent);
            if (ratio * faded(mixed, mineral) > faded(own, mineral)) {
                high = ratio;
            } else {
                low = ratio;
            }
        }
        return scaled(known, high);
    }

    /** 1 for a mineral topsoil and 0 for an organic one, with no step or kink between. */
    public static double mineralShare(SoilProfile profile) {
        return mineralShare(topsoilCarbonPercent(profile));
    }

    /** The mean by depth, down to {@link #DEPTH_CM}. */
    public static double topsoilCarbonPercent(SoilProfile profile) {
        double baseCm = Math.min(DEPTH_CM, profile.depthCm());
        return profile.horizons().stream()
                        .mapToDouble(horizon -> horizon.carbonPercent() * horizon.overlapCm(0, baseCm))
                        .sum()
                / baseCm;
    }

    private static double mineralShare(double carbonPercent) {
        double along = Math.max(
                0,
                Math.min(
                        1,
                        (carbonPercent - MINERAL_CARBON_PERCENT) / (ORGANIC_CARBON_PERCENT - MINERAL_CARBON_PERCENT)));
        return 1 - along * along * (3 - 2 * along);
    }

    static double faded(double factor, double mineralShare) {
        return 1 + mineralShare * (factor - 1);
    }

    private static Horizon part(Horizon whole, double topCm, double bottomCm, double ratio) {
        return new Horizon(
                topCm,
                bottomCm,
                ratio * whole.carbonKgHa() * (bottomCm - topCm) / whole.thicknessCm(),
                Math.min(MOST_CARBON_PERCENT, ratio * whole.carbonPercent()),
                whole.clayPercent(),
                whole.siltPercent(),
                whole.bulkDensity(),
                whole.ph());
    }
}
