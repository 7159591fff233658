package ecosse.input.prepare;

import ecosse.model.soil.Horizon;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.WaterRetention;
import java.util.stream.DoubleStream;

/**
 * The rules that complete a horizon from what is known of it. Each that is used is listed as an assumption. NaN is not
 * known.
 */
final class SoilRules {
    /** The mean of northern peat, from Loisel et al. (2014). */
    private static final double PEAT_CARBON_PERCENT = 47;

    /** In t/ha for each cm: that carbon at their mean bulk density of 0.118 g/cm³. */
    static final double PEAT_CARBON_PER_CM = 5.5;

    static final double MOST_TEXTURE_PERCENT = 110;

    private static final double LIGHTEST_PEAT = 0.05;
    private static final double MOST_CARBON_PERCENT = 58;

    /**
     * In t/ha for each cm. Carbon and bulk density that were mapped apart may multiply to more, but no soil holds it.
     */
    private static final double MOST_PRODUCT_PER_CM = 20;

    /** The model needs some carbon in every layer. */
    private static final double LEAST_CARBON_PER_CM = 0.001;

    /** The carbon of a layer in t/ha for each cm and in % of its fine earth, and the bulk density of that earth. */
    record Carbon(double perCm, double percent, double bulkDensity) {}

    private final Parameters.Retention retention;
    private final Findings findings;

    SoilRules(Parameters parameters, Findings findings) {
        retention = parameters.retention();
        this.findings = findings;
    }

    /** Whether a measured bulk density is set aside, as no soil with this much carbon could have it. */
    static boolean isTooDense(double percent, double bulkDensity) {
        return percent * bulkDensity > MOST_PRODUCT_PER_CM;
    }

    Carbon fromPercent(double percent, double bulkDensity, double stonesPercent) {
        double density =
                Double.isNaN(bulkDensity) || isTooDense(percent, bulkDensity) ? assumedDensity(percent) : bulkDensity;
        double kept = Math.max(percent, LEAST_CARBON_PER_CM);
        if (Double.isNaN(stonesPercent)) {
            findings.assume(
                    "Where stones are not given there are none, so stocks worked out from % carbon are on the high side.");
        }
        return new Carbon(kept * density * fineShare(stonesPercent), kept, density);
    }

    /** A stock is already net of stones, and is kept as it is. */
    Carbon fromStock(double perCm, double bulkDensity, double stonesPercent) {
        double kept = Math.max(perCm, LEAST_CARBON_PER_CM);
        double inFineEarth = Math.min(PropertyMap.MOST_CARBON_PER_CM, kept / fineShare(stonesPercent));
        if (!Double.isNaN(bulkDensity)) {
            double percent = Math.min(MOST_CARBON_PERCENT, inFineEarth / bulkDensity);
            return new Carbon(kept, percent, inFineEarth / percent);
        }
        // Density falls in a line as carbon rises, so their product has two roots. The lower is the mineral soil.
        double bare = assumedDensity(0);
        double fall = bare - assumedDensity(1);
        double percent = (bare - Math.sqrt(Math.max(0, bare * bare - 4 * fall * inFineEarth))) / (2 * fall);
        return new Carbon(kept, percent, inFineEarth / percent);
    }

    /** The same stock, as peat. */
    static Carbon asPeat(Carbon carbon) {
        double density = Math.max(LIGHTEST_PEAT, carbon.perCm() / PEAT_CARBON_PERCENT);
        return carbon.percent() >= Horizon.PEAT_CARBON_PERCENT
                ? carbon
                : new Carbon(carbon.perCm(), carbon.perCm() / density, density);
    }

    static Carbon usualPeat() {
        return asPeat(new Carbon(PEAT_CARBON_PER_CM, 0, 0));
    }

    Horizon horizon(
            double topCm,
            double bottomCm,
            Carbon carbon,
            double clayPercent,
            double siltPercent,
            double sandPercent,
            double ph) {
        if (clayPercent == 0
                && siltPercent == 0
                && !(sandPercent > 0)
                && Peatiness.of(carbon.percent()) == Peatiness.MINERAL) {
            findings.assume("A mineral soil whose clay, silt and sand are all 0 has no texture given.");
            return horizon(topCm, bottomCm, carbon, Double.NaN, Double.NaN, Double.NaN, ph);
        }
        Peatiness kind = Peatiness.of(carbon.percent());
        if (DoubleStream.of(clayPercent, siltPercent, sandPercent)
                        .filter(Double::isFinite)
                        .sum()
                > MOST_TEXTURE_PERCENT) {
            warnOnce("clay, silt and sand add up to far more than 100 %", "check the unit of each");
        } else if (clayPercent == 0 && topCm == 0 && kind == Peatiness.MINERAL) {
            warnOnce(
                    "a mineral topsoil has exactly no clay, and is run so",
                    "if 0 stands for no value, declare it as NoData or list it under 'missing'");
        }
        double clay = Double.isNaN(clayPercent) ? Math.max(0, 100 - siltPercent - sandPercent) : clayPercent;
        clay = Double.isNaN(clay) ? kind.assumedClayPercent(findings) : clay;
        double silt = Double.isNaN(siltPercent) ? Math.max(0, 100 - clay - sandPercent) : siltPercent;
        if (Double.isNaN(silt) && kind != Peatiness.PEAT) {
            findings.assume("Where neither silt nor sand is given, each is half of what is not clay.");
            silt = (100 - clay) / 2;
        }
        return new Horizon(
                topCm,
                bottomCm,
                1000 * carbon.perCm() * (bottomCm - topCm),
                carbon.percent(),
                clay,
                Double.isNaN(silt) ? 0 : Math.min(silt, 100 - clay),
                carbon.bulkDensity(),
                Double.isNaN(ph) ? kind.assumedPh(findings) : ph);
    }

    private double assumedDensity(double percent) {
        findings.assume(
                "Where it is not given, bulk density follows from carbon by equations 12 and 13 of Smith et al. (2010).");
        return WaterRetention.bulkDensity(percent, retention);
    }

    private void warnOnce(String kind, String advice) {
        if (findings.isFirst(kind)) {
            findings.problems().warn(kind, advice);
        }
    }

    private double fineShare(double stonesPercent) {
        if (stonesPercent == 100) {
            warnOnce(
                    "some soil is all stones, and so has next to no carbon",
                    "if 100 stands for no value, declare it as NoData or list it under 'missing'");
        }
        return Double.isNaN(stonesPercent) ? 1 : Math.max(0.01, 1 - stonesPercent / 100);
    }
}
