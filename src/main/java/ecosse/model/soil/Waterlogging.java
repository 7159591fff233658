package ecosse.model.soil;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * How far one soil's peat lay under water as it formed, and what that leaves to {@link Settling}.
 *
 * <p>Deep peat formed under a steady, high water table, whatever its drainage is today. In mineral soil the table is
 * that of the wetness class, and swings through the year from the surface to twice its mean depth. Peaty soils lie
 * between the two, by the thickness of their peat.
 */
final class Waterlogging {

    private static final double ROUNDING = 1e-9;

    /** Methane is made near the surface, among the roots. */
    private static final double METHANE_DEPTH_CM = 30;

    /** 0 with no peat, and 1 from 40 cm of it. */
    final double deepShare;

    /** The mean table under which the peat formed, in cm. */
    final double formedCm;

    /** By layer, the carbon that draining could cost. */
    final double[] peatKgHa;

    final double allPeatKgHa;

    /** The thickness of that peat. */
    final double peatCm;

    /** By layer, the rest of the topsoil's peat, which is the {@link PeatyTop}. */
    final double[] airedTopKgHa;

    final boolean hasAiredTop;

    /** The mean factor of pH on anaerobic decay, where methane is made. */
    final double methaneAcidity;

    /** By layer, the share of the year that it lay under water as its peat formed. */
    private final double[] submergedAsFormed;

    private final List<Layer> layers;

    private final double classCm;
    private final double formedTableCm;
    private final double swingCm;
    private final Map<LandUse, double[]> settledKgHa = new EnumMap<>(LandUse.class);

    /** The class's table is that which the soil would have with no peat. */
    Waterlogging(LayeredSoil soil, double classCm, Parameters parameters) {
        Parameters.Peatland with = parameters.peat();

        this.classCm = classCm;
        formedTableCm = with.formedTableCm();
        layers = soil.layers();
        deepShare = deepShare(soil.peatSharesUnder(soil.use()), with);
        swingCm = (1 - deepShare) * classCm;
        formedCm = swingCm + deepShare * with.formedTableCm();
        Map<LandUse, double[]> waterlogged = new EnumMap<>(LandUse.class);
        soil.uses().forEach(use -> waterlogged.put(use, waterloggedShares(soil.peatSharesUnder(use), classCm, with)));
        Map<LandUse, double[]> settling = settlingKgHa(soil, waterlogged);
        double[] own = soil.measuredUnder(soil.use());
        double[] ownSettling = requireNonNull(settling.get(soil.use()));
        double[] leastKgHa = own.clone();
        double[] shares = requireNonNull(waterlogged.get(soil.use()));
        settling.forEach((use, other) -> {
            double[] settled = new double[own.length];
            // Mineral soil must come out at exactly what was measured.
            Arrays.setAll(
                    settled,
                    layer -> use == soil.use()
                            ? own[layer]
                            : Math.max(0, other[layer] + (own[layer] - ownSettling[layer])));
            if (use == LandUse.FORESTRY && use != soil.use()) {
                double lost = 1 - parameters.change().plantedTopsoilFactor();
                Arrays.setAll(
                        settled,
                        layer -> settled[layer]
                                * (1
                                        - lost
                                                * (1 - shares[layer])
                                                * layers.get(layer).shareAbove(PeatyTop.DEPTH_CM)));
            }
            Arrays.setAll(leastKgHa, layer -> Math.min(leastKgHa[layer], settled[layer]));
            settledKgHa.put(use, settled);
        });

        peatKgHa = new double[own.length];
        // What a change of use may take cannot be lost by draining too.
        Arrays.setAll(
                peatKgHa,
                layer -> Math.max(
                        0,
                        Math.min(
                                shares[layer] * (own[layer] - layers.get(layer).inertKgHa()),
                                leastKgHa[layer] - layers.get(layer).inertKgHa())));
        submergedAsFormed = layers.stream()
                .mapToDouble(layer -> submerged(layer, formedCm, swingCm))
                .toArray();
        double carbon = 0;
        double acidity = 0;
        double topsoilCm = 0;

        airedTopKgHa = new double[own.length];
        for (int index = 0; index < own.length; index++) {
            Layer layer = layers.get(index);
            carbon += peatKgHa[index];
            double inTop = layer.shareAbove(PeatyTop.DEPTH_CM);
            airedTopKgHa[index] =
                    inTop * Math.max(0, layer.peatShare() * (own[index] - layer.inertKgHa()) - peatKgHa[index]);

            double inTopsoilCm = layer.shareAbove(METHANE_DEPTH_CM) * layer.thicknessCm();
            acidity += inTopsoilCm * layer.acidity().anaerobic();
            topsoilCm += inTopsoilCm;
        }
        allPeatKgHa = carbon;
        hasAiredTop = Arrays.stream(airedTopKgHa).sum() > 0;
        peatCm = carbon > 0 ? airedCm(Double.POSITIVE_INFINITY) : 0;
        methaneAcidity = acidity / topsoilCm;
    }

    /** These two water tables decide it. */
    boolean isFor(double otherClassCm, Parameters.Peatland with) {
        return classCm == otherClassCm && formedTableCm == with.formedTableCm();
    }

    /** By layer, what the soil holds once it has settled under a use. It must not be changed. */
    double[] settledKgHa(LandUse use) {
        return requireNonNull(settledKgHa.get(use));
    }

    /** The thickness of peat that was under water as it formed, and is not under another mean table. */
    double airedCm(double tableCm) {
        double sum = 0;
        for (int index = 0; index < submergedAsFormed.length; index++) {
            Layer layer = layers.get(index);
            if (layer.topCm() >= tableCm + swingCm) {
                break;
            }
            if (layer.peatShare() > 0) {
                sum += layer.peatShare()
                        * layer.thicknessCm()
                        * Math.max(0, submergedAsFormed[index] - submerged(layer, tableCm, swingCm));
            }
        }
        return sum;
    }

    /**
     * By use and layer, a stock whose differences are the gaps between uses, so that land which goes there and back
     * gains nothing. Waterlogged peat does not settle, as what draining does to it is the {@link Peat}'s to say. In its
     * place stands the richest soil that any use has there without peat.
     */
    private static Map<LandUse, double[]> settlingKgHa(LayeredSoil soil, Map<LandUse, double[]> waterlogged) {
        int count = soil.layers().size();
        double[] mostDry = new double[count];
        double[] mostDryKgHa = new double[count];
        waterlogged.forEach((use, shares) -> {
            Arrays.setAll(mostDry, layer -> Math.max(mostDry[layer], 1 - shares[layer]));
            Arrays.setAll(
                    mostDryKgHa,
                    layer -> Math.max(mostDryKgHa[layer], (1 - shares[layer]) * soil.measuredUnder(use)[layer]));
        });
        Map<LandUse, double[]> settling = new EnumMap<>(LandUse.class);
        waterlogged.forEach((use, shares) -> {
            double[] stock = new double[count];
            Arrays.setAll(
                    stock,
                    layer -> (1 - shares[layer]) * soil.measuredUnder(use)[layer]
                            + (mostDry[layer] > ROUNDING ? shares[layer] * mostDryKgHa[layer] / mostDry[layer] : 0));
            settling.put(use, stock);
        });
        return settling;
    }

    private double deepShare(double[] peatShares, Parameters.Peatland with) {
        double peatCm = 0;
        for (int layer = 0; layer < peatShares.length; layer++) {
            peatCm += peatShares[layer] * layers.get(layer).thicknessCm();
        }
        return Math.min(1, peatCm / with.deepCm());
    }

    private double[] waterloggedShares(double[] peatShares, double classCm, Parameters.Peatland with) {
        double deep = deepShare(peatShares, with);
        double swing = (1 - deep) * classCm;
        double[] shares = new double[peatShares.length];
        Arrays.setAll(
                shares,
                layer -> peatShares[layer] * submerged(layers.get(layer), swing + deep * with.formedTableCm(), swing));
        return shares;
    }

    /** The share of the year that a layer is under a table which is equally often at any depth within its swing. */
    private static double submerged(Layer layer, double meanCm, double swingCm) {
        return Math.min(
                1,
                (depthUnderCm(layer.bottomCm() - meanCm, swingCm) - depthUnderCm(layer.topCm() - meanCm, swingCm))
                        / layer.thicknessCm());
    }

    /** The mean depth of water over a level that lies so far below the mean table. */
    private static double depthUnderCm(double belowCm, double swingCm) {
        return Math.abs(belowCm) >= swingCm
                ? Math.max(0, belowCm)
                : (belowCm + swingCm) * (belowCm + swingCm) / (4 * swingCm);
    }
}
