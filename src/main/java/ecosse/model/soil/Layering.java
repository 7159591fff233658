package ecosse.model.soil;

import java.util.ArrayList;
import java.util.List;

/**
 * Cuts a profile into the model's layers, and works out what stays fixed in each. The equations show the published
 * parameters, some of which the default set has refitted. "Manual" is the ECOSSE manual (2010), and dz is a layer's
 * thickness in cm.
 */
public final class Layering {

    /** Rounding in a horizon's depth must not make a layer of its own. */
    private static final double THINNEST_CM = 1e-6;

    private static final double KG_PER_TONNE = 1000;

    private Layering() {}

    public static List<Layer> of(SoilProfile profile, Parameters parameters) {
        double depthCm = Math.min(profile.depthCm(), parameters.profile().maximumDepthCm());
        double stepCm = parameters.profile().layerThicknessCm();
        List<Layer> layers = new ArrayList<>();
        for (int index = 0; index == 0 || index * stepCm < depthCm - THINNEST_CM; index++) {
            layers.add(layer(profile, index * stepCm, Math.min(depthCm, (index + 1) * stepCm), parameters));
        }
        return List.copyOf(layers);
    }

    /** How many layers belong to a zone that reaches down to a depth. A layer belongs by its top. */
    public static int countAbove(List<Layer> layers, double depthCm) {
        int count = 0;
        while (count < layers.size() && layers.get(count).topCm() < depthCm) {
            count++;
        }
        return count;
    }

    /** Which of a list of depth bands, given by their bases, holds a depth. The last band has no base. */
    static int band(double depthCm, double[] basesCm, int bands) {
        int band = 0;
        while (band < bands - 1 && depthCm >= basesCm[band]) {
            band++;
        }
        return band;
    }

    private static Layer layer(SoilProfile profile, double topCm, double bottomCm, Parameters parameters) {
        double thicknessCm = bottomCm - topCm;
        double carbonKgHa = profile.carbonKgHa(topCm, bottomCm);
        double carbonPercent = profile.mean(Horizon::carbonPercent, topCm, bottomCm);
        double clayPercent = profile.mean(Horizon::clayPercent, topCm, bottomCm);
        double siltPercent = profile.mean(Horizon::siltPercent, topCm, bottomCm);
        double bulkDensity = profile.mean(Horizon::bulkDensity, topCm, bottomCm);
        double ph = profile.mean(Horizon::ph, topCm, bottomCm);
        WaterRetention water = WaterRetention.of(
                thicknessCm, carbonKgHa, clayPercent, siltPercent, bulkDensity, parameters.retention());
        return new Layer(
                topCm,
                thicknessCm,
                carbonKgHa,
                inertKgHa(carbonKgHa, thicknessCm, parameters.profile()),
                clayPercent,
                water,
                driestMm(topCm, water, parameters.water()),
                freeDeficitMm(thicknessCm, water, parameters.decay()),
                retainedShare(clayPercent, parameters.profile()),
                carbonToNitrogen(ph, parameters.profile()),
                drainageRecovery(topCm, carbonPercent, parameters),
                // Where methane follows the mean water table, the pools give off none of their own.
                parameters.peat().followsWaterTable()
                        ? 0
                        : methaneEscapeShare(topCm + thicknessCm / 2, parameters.decay()),
                profile.mean(horizon -> peatShare(horizon.carbonPercent(), parameters.peat()), topCm, bottomCm),
                new Layer.Acidity(
                        aerobicAcidity(ph, parameters.decay()),
                        anaerobicAcidity(ph, parameters.decay()),
                        nitrificationAcidity(ph, parameters.nitrogen()),
                        dissolvedMobility(ph, parameters.decay())));
    }

    /**
     * The carbon that never decays. Smith et al. (2010), equation 10, after Falloon et al. (1998).
     *
     * <pre>inert = 0.049 C^1.139    both in t C/ha in 25 cm</pre>
     *
     * The relation is not linear, so the layer is scaled to 25 cm and back. Equation 1 of the manual applies it to
     * kg/ha in a layer. The limit of all the layer's carbon is this program's.
     */
    public static double inertKgHa(double carbonKgHa, double thicknessCm, Parameters.Profile with) {
        double toReferenceTonnes = with.inertReferenceThicknessCm() / thicknessCm / KG_PER_TONNE;
        double carbonTonnesHa = carbonKgHa * toReferenceTonnes;
        double inertTonnesHa = with.inertCoefficient() * Math.pow(carbonTonnesHa, with.inertExponent());
        return Math.min(carbonKgHa, inertTonnesHa / toReferenceTonnes);
    }

    /**
     * How far soil behaves as peat. Organic soils with little carbon lose it on draining too, so there is no threshold.
     *
     * <pre>peat = (carbon% - 8) / (20 - 8)     held between 0 and 1</pre>
     */
    static double peatShare(double carbonPercent, Parameters.Peatland with) {
        return with.followsWaterTable() ? ramp(carbonPercent, with.carbonPercent()) : 0;
    }

    /**
     * The share of decomposed carbon that becomes biomass and humus. RothC guide (2014), section 1.7.
     *
     * <pre>
     * x        = CO2 / (BIO + HUM) = 1.67 (1.85 + 1.60 exp(-0.0786 clay%))
     * retained = 1 / (1 + x)
     * </pre>
     *
     * Equations 4 to 7 of the manual are not used, because their shares do not sum to one.
     */
    public static double retainedShare(double clayPercent, Parameters.Profile with) {
        double scale = with.respiredToRetained()[0];
        double inHeavyClay = with.respiredToRetained()[1];
        double extraWithoutClay = with.respiredToRetained()[2];
        double declinePerPercent = with.respiredToRetained()[3];
        double byClay = inHeavyClay + extraWithoutClay * Math.exp(-declinePerPercent * clayPercent);
        double respiredToRetained = scale * byClay;
        return 1 / (1 + respiredToRetained);
    }

    /**
     * The C:N of new biomass and humus, which rises as fungi replace bacteria in acid soil. Manual, A3.5, equations 16
     * to 18.
     *
     * <pre>
     * bacteria = 0.2 + (0.5 - 0.2) (pH - 4) / (5.5 - 4)    held between 0.2 and 0.5
     * C:N      = 5.5 bacteria + 11.5 (1 - bacteria)        kg C/kg N
     * </pre>
     */
    static double carbonToNitrogen(double ph, Parameters.Profile with) {
        double whenAcid = with.bacterialShare()[0];
        double whenNeutral = with.bacterialShare()[1];
        double bacteria = whenAcid + (whenNeutral - whenAcid) * ramp(ph, with.bacterialSharePh());
        double fungi = 1 - bacteria;
        return with.bacterialCarbonToNitrogen() * bacteria + with.fungalCarbonToNitrogen() * fungi;
    }

    /**
     * The share of a layer's methane that is not oxidised on its way up. Manual, A4, equation 21.
     *
     * <pre>escaping = 1 - min(1, (1 - τ) × 0.056 × depth in cm)</pre>
     *
     * τ is the share that plants carry past the soil, 0 by default. The printed equation has no limit of 1, so that it
     * oxidises more than was made at depths past 18 cm. Here the soil is never a sink.
     */
    static double methaneEscapeShare(double middleCm, Parameters.Decay with) {
        double throughSoil = 1 - with.methaneTransportShare();
        double oxidised = throughSoil * with.methaneOxidationPerCm() * middleCm;
        return 1 - Math.min(1, oxidised);
    }

    /**
     * The factor of pH on aerobic decay. Manual, A3.3, equation 15.
     *
     * <pre>m_pH = 0.2 + (1 - 0.2) (pH - 2) / (5 - 2)    held between 0.2 and 1</pre>
     *
     * The ends, pH 2 and 5, are those of Smith et al. (2010), equation 3. The manual's are 1 and 4.5.
     */
    static double aerobicAcidity(double ph, Parameters.Decay with) {
        double least = with.minimumPhFactor();
        return least + (1 - least) * ramp(ph, with.aerobicPh());
    }

    /**
     * The factor of pH on anaerobic decay. Manual, A4.3, equation 24.
     *
     * <pre>m'_pH = (1 + exp(-pH))^-50</pre>
     */
    static double anaerobicAcidity(double ph, Parameters.Decay with) {
        double slopePerPh = with.anaerobicPh()[0];
        double exponent = with.anaerobicPh()[1];
        return Math.pow(1 + Math.exp(slopePerPh * ph), exponent);
    }

    /**
     * The factor of pH on nitrification. Manual, A5.2, equation 22, after Parton et al. (1996).
     *
     * <pre>m''_pH = max(0, 0.56 + atan(0.45 π (pH - 5)) / π)</pre>
     *
     * The manual rounds π to 3.14, and has no floor. The floor matters only with other parameters.
     */
    static double nitrificationAcidity(double ph, Parameters.Nitrogen with) {
        double atMidpoint = with.nitrificationPh()[0];
        double slopePerPh = with.nitrificationPh()[1];
        double midpointPh = with.nitrificationPh()[2];
        double rise = Math.atan(Math.PI * slopePerPh * (ph - midpointPh)) / Math.PI;
        return Math.max(0, atMidpoint + rise);
    }

    /**
     * How freely dissolved organic matter moves, where nitrate is 1. Manual, A5.5, equation 53.
     *
     * <pre>mobility = (pH - 3) / 4    held between 0 and 1</pre>
     */
    static double dissolvedMobility(double ph, Parameters.Decay with) {
        return ramp(ph, with.dissolvedMobilityPh());
    }

    /**
     * How far a layer dries below field capacity before decay slows: ψi in equation 11 of the manual.
     *
     * <pre>free deficit = min(0.8 dz, 0.8 field capacity)    mm</pre>
     *
     * The first term is the 4 mm in 5 cm of equations 43 and 44. The second is this program's, for layers that hold
     * less than that.
     */
    private static double freeDeficitMm(double thicknessCm, WaterRetention water, Parameters.Decay with) {
        double byThicknessMm = with.freeDeficitMmPerCm() * thicknessCm;
        double byCapacityMm = with.freeDeficitShare() * water.fieldCapacityMm();
        return Math.min(byThicknessMm, byCapacityMm);
    }

    /** Roots leave more of the water in deeper layers. The rule is this program's own. */
    private static double driestMm(double topCm, WaterRetention water, Parameters.Water with) {
        double[] floorShares = with.dryingFloorShares();
        return water.fieldCapacityMm() * floorShares[band(topCm, with.dryingDepthsCm(), floorShares.length)];
    }

    /** Only peat above the drains decays faster once drained. This is an option of this program, off by default. */
    private static double drainageRecovery(double topCm, double carbonPercent, Parameters parameters) {
        boolean aboveDrains = topCm < parameters.water().drainedDepthCm();
        boolean peat = carbonPercent > parameters.retention().peatCarbonPercent();
        return aboveDrains && peat ? parameters.water().drainedPeatRecovery() : 0;
    }

    /** Rises from 0 at the first end to 1 at the second. */
    static double ramp(double value, double[] ends) {
        return Math.max(0, Math.min(1, (value - ends[0]) / (ends[1] - ends[0])));
    }
}
