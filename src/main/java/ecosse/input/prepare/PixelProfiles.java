package ecosse.input.prepare;

import static java.util.Objects.requireNonNull;

import ecosse.input.factors.StockFactors;
import ecosse.io.text.Figures;
import ecosse.model.soil.Horizon;
import ecosse.model.soil.SoilProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Makes the profile of one place from the values that the property maps have there. All have the same layers from the
 * top down.
 */
final class PixelProfiles {
    /** Carbon below the maps falls by e in this depth, which puts half of the top metre's in the top 30 cm. */
    private static final double FADING_CM = 50;

    /** In t/ha for each cm. A subsoil this rich is peat: mineral soil would need 3 % carbon all the way down. */
    private static final double PEAT_SUBSOIL_PER_CM = 4;

    private static final double LEAST_SUBSOIL_CM = 30;

    /** In t/ha for each cm, for the mineral soil under peat. */
    private static final double UNDER_PEAT_PER_CM = 1;

    private final Map<SoilProperty, PropertyMap> maps;
    private final SoilProperty carbonKind;
    private final DepthScheme depths;
    private final SoilRules rules;
    private final Findings findings;
    private final double baseCm;
    private final double[] boundsCm;

    PixelProfiles(
            Map<SoilProperty, PropertyMap> maps,
            SoilProperty carbonKind,
            double reportingDepthCm,
            SoilRules rules,
            Findings findings) {
        this.maps = maps;
        this.carbonKind = carbonKind;
        this.rules = rules;
        this.findings = findings;
        depths = requireNonNull(maps.get(carbonKind)).depths();
        baseCm = Math.max(Math.max(100, reportingDepthCm), depths.bottomCm(depths.layers() - 1));
        DoubleStream usual = maps.containsKey(SoilProperty.PEAT_DEPTH)
                ? DoubleStream.iterate(0, cm -> cm <= DepthScheme.DEEPEST_CM, cm -> cm + (cm < 100 ? 10 : 25))
                : DoubleStream.of(0, StockFactors.DEPTH_CM, 50, 75, 100, 150, 200);
        boundsCm = DoubleStream.concat(
                        DoubleStream.concat(usual, DoubleStream.of(baseCm)),
                        IntStream.range(0, depths.layers()).mapToDouble(depths::bottomCm))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Whether nothing but the stock can show where there is peat. */
    boolean knowsStockAlone() {
        return carbonKind == SoilProperty.STOCK
                && !maps.containsKey(SoilProperty.BULK_DENSITY)
                && !maps.containsKey(SoilProperty.PEAT_DEPTH);
    }

    /**
     * The values are those of {@link PropertyMap#at}, and there is at least one of carbon.
     *
     * @param guessesPeat whether a rich subsoil is taken for peat
     */
    SoilProfile of(Map<SoilProperty, double[]> values, boolean guessesPeat, BiConsumer<String, String> fills) {
        double[] mapped = requireNonNull(values.get(carbonKind));
        double mappedCm = depths.bottomCm(mapped.length - 1);
        double peatCm = peatCm(values, guessesPeat, mapped, mappedCm);
        List<Horizon> horizons = new ArrayList<>();
        SoilRules.Carbon lastMapped = SoilRules.usualPeat();
        for (int at = 0; at + 1 < boundsCm.length; at++) {
            double topCm = boundsCm[at];
            double bottomCm = boundsCm[at + 1];
            boolean peat = (topCm + bottomCm) / 2 <= peatCm;
            if (topCm >= baseCm && !peat) {
                break;
            }
            ToDoubleFunction<SoilProperty> mean = property -> mean(values, property, topCm, bottomCm);
            SoilRules.Carbon carbon;
            if (topCm < mappedCm) {
                carbon = mapped(mean, fills);
                carbon = peat ? SoilRules.asPeat(carbon) : carbon;
                lastMapped = carbon;
            } else {
                carbon = peat ? SoilRules.usualPeat() : below(lastMapped, mapped.length - 1, topCm, bottomCm, mean);
            }
            horizons.add(rules.horizon(
                    topCm,
                    bottomCm,
                    carbon,
                    mean.applyAsDouble(SoilProperty.CLAY),
                    mean.applyAsDouble(SoilProperty.SILT),
                    mean.applyAsDouble(SoilProperty.SAND),
                    mean.applyAsDouble(SoilProperty.PH)));
        }
        return SoilProfile.of(horizons);
    }

    private SoilRules.Carbon mapped(ToDoubleFunction<SoilProperty> mean, BiConsumer<String, String> fills) {
        double carbon = mean.applyAsDouble(carbonKind);
        double density = mean.applyAsDouble(SoilProperty.BULK_DENSITY);
        if (carbonKind == SoilProperty.STOCK) {
            return rules.fromStock(carbon, density, mean.applyAsDouble(SoilProperty.STONES));
        } else if (SoilRules.isTooDense(carbon, density)) {
            fills.accept(
                    "bulk density from carbon, as the two maps cannot both be right",
                    Figures.of(carbon) + " % carbon at " + Figures.of(density) + " g/cm3");
        }
        return rules.fromPercent(carbon, density, mean.applyAsDouble(SoilProperty.STONES));
    }

    private SoilRules.Carbon below(
            SoilRules.Carbon last, int lastLayer, double topCm, double bottomCm, ToDoubleFunction<SoilProperty> mean) {
        boolean underPeat = last.percent() >= Horizon.PEAT_CARBON_PERCENT;
        if (underPeat && !maps.containsKey(SoilProperty.PEAT_DEPTH)) {
            findings.assume(
                    "Peat at the base of the carbon maps goes on to the base of the profile. Give peat_depth if it is known.");
            return last;
        }
        findings.assume(
                "Below the carbon maps, carbon halves in every 35 cm, so that the top 30 cm hold about half of that in a metre.");
        double perCm =
                last.perCm() * fading(topCm, bottomCm) / fading(depths.topCm(lastLayer), depths.bottomCm(lastLayer));
        // A topsoil's own bulk density would make a peaty subsoil out of a little carbon.
        double density = last.percent() >= Peatiness.PEATY_CARBON_PERCENT
                ? Double.NaN
                : mean.applyAsDouble(SoilProperty.BULK_DENSITY);
        return rules.fromStock(
                underPeat ? Math.min(perCm, UNDER_PEAT_PER_CM) : perCm,
                density,
                mean.applyAsDouble(SoilProperty.STONES));
    }

    private static double fading(double topCm, double bottomCm) {
        return (Math.exp(-topCm / FADING_CM) - Math.exp(-bottomCm / FADING_CM)) / (bottomCm - topCm);
    }

    private double peatCm(Map<SoilProperty, double[]> values, boolean guessesPeat, double[] mapped, double mappedCm) {
        double[] given = values.get(SoilProperty.PEAT_DEPTH);
        if (given != null && given.length > 0 && given[0] > 0) {
            findings.assume(
                    "Down to peat_depth the soil is peat. It keeps its mapped stock, and below the carbon maps has 5.5 t C/ha in each cm (Loisel et al. 2014).");
            return given[0];
        } else if (guessesPeat
                && mappedCm >= StockFactors.DEPTH_CM + LEAST_SUBSOIL_CM
                && depths.mean(mapped, StockFactors.DEPTH_CM, Math.min(100, mappedCm)) >= PEAT_SUBSOIL_PER_CM) {
            findings.assume(
                    "A soil with 4 t C/ha or more in each cm of its subsoil is peat, with 47 % carbon (Loisel et al. 2014).");
            return mappedCm;
        }
        return 0;
    }

    private double mean(Map<SoilProperty, double[]> values, SoilProperty property, double topCm, double bottomCm) {
        double[] own = values.get(property);
        return own == null || own.length == 0
                ? Double.NaN
                : requireNonNull(maps.get(property)).depths().mean(own, topCm, bottomCm);
    }
}
