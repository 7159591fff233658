package ecosse.model.soil;

/** One described horizon of a soil. Its carbon is net of stones, and its bulk density is in g/cm³. */
public record Horizon(
        double topCm,
        double bottomCm,
        double carbonKgHa,
        double carbonPercent,
        double clayPercent,
        double siltPercent,
        double bulkDensity,
        double ph) {

    /** From this much carbon a horizon is wholly peat. */
    public static final double PEAT_CARBON_PERCENT = 20;

    /** Carbon in kg/ha of one centimetre of soil with 1 % carbon and a bulk density of 1 g/cm³. */
    public static final double KG_HA_PER_PERCENT_CM = 1000;

    public double thicknessCm() {
        return bottomCm - topCm;
    }

    public double overlapCm(double fromCm, double toCm) {
        return Math.max(0, Math.min(bottomCm, toCm) - Math.max(topCm, fromCm));
    }
}
