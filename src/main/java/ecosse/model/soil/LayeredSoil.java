package ecosse.model.soil;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** A soil in layers under its first land use, with the carbon that each layer would hold under the other uses. */
public final class LayeredSoil {

    private final LandUse use;
    private final List<Layer> layers;
    private final Map<LandUse, double[]> measuredKgHa;
    private final Map<LandUse, double[]> peatShares = new EnumMap<>(LandUse.class);

    /** Many cells have the same soil and wetness, and a soil has few classes. */
    private final List<Waterlogging> waterlogging = new CopyOnWriteArrayList<>();

    /** The soil whose layers were joined to make these. Its peat is still worked out in those. */
    private @Nullable LayeredSoil thin;

    /** Each layer is as much peat under one use as under another. */
    public LayeredSoil(LandUse use, List<Layer> layers, Map<LandUse, double[]> measuredKgHa) {
        this.use = use;
        this.layers = layers;
        this.measuredKgHa = measuredKgHa;
        measuredKgHa
                .keySet()
                .forEach(any -> peatShares.put(
                        any, layers.stream().mapToDouble(Layer::peatShare).toArray()));
    }

    public static LayeredSoil of(LandUse use, Map<LandUse, SoilProfile> profiles, Parameters parameters) {
        SoilProfile own = requireNonNull(profiles.get(use));
        List<Layer> layers = Layering.of(own, parameters);
        Map<LandUse, double[]> measured = new EnumMap<>(LandUse.class);
        // Where the other use's profile is shallower, the soil keeps the carbon that it has.
        profiles.forEach((other, profile) -> measured.put(
                other,
                layers.stream()
                        .mapToDouble(layer -> profile.carbonKgHa(layer.topCm(), layer.bottomCm())
                                + own.carbonKgHa(Math.max(layer.topCm(), profile.depthCm()), layer.bottomCm()))
                        .toArray()));
        LayeredSoil soil = new LayeredSoil(use, layers, measured);
        profiles.forEach((other, profile) -> {
            double[] shares = soil.peatSharesUnder(other);
            for (int index = 0;
                    other != use && index < shares.length && layers.get(index).topCm() < profile.depthCm();
                    index++) {
                Layer layer = layers.get(index);
                shares[index] = profile.mean(
                        horizon -> Layering.peatShare(horizon.carbonPercent(), parameters.peat()),
                        layer.topCm(),
                        Math.min(layer.bottomCm(), profile.depthCm()));
            }
        });
        return soil;
    }

    /** The same soil with its subsoil in fewer layers, as {@link ThickLayers} makes them. */
    public LayeredSoil withThickSubsoil(double reportingDepthCm, Parameters parameters) {
        LayeredSoil thick = new LayeredSoil(
                use, ThickLayers.of(layers, reportingDepthCm, parameters), new EnumMap<>(LandUse.class));
        thick.thin = this;
        measuredKgHa.forEach((any, kgHa) -> thick.measuredKgHa.put(any, thick.gather(kgHa)));
        return thick;
    }

    /** A new array of amounts in these layers, from those in the layers of its {@link Waterlogging}. */
    double[] gather(double[] amounts) {
        if (thin == null) {
            return amounts.clone();
        }
        double[] sums = new double[layers.size()];
        for (int index = 0, into = 0; index < amounts.length; index++) {
            if (into + 1 < sums.length
                    && thin.layers.get(index).topCm() == layers.get(into + 1).topCm()) {
                into++;
            }
            sums[into] += amounts[index];
        }
        return sums;
    }

    public LandUse use() {
        return use;
    }

    public List<Layer> layers() {
        return layers;
    }

    public double[] measuredUnder(LandUse other) {
        return requireNonNull(measuredKgHa.get(other));
    }

    public Set<LandUse> uses() {
        return measuredKgHa.keySet();
    }

    double[] peatSharesUnder(LandUse other) {
        return requireNonNull(peatShares.get(other));
    }

    Waterlogging waterlogging(Wetness wetness, Parameters parameters) {
        if (thin != null) {
            return thin.waterlogging(wetness, parameters);
        }
        double classCm = WaterTables.classCm(wetness, parameters);
        for (int index = 0; index < waterlogging.size(); index++) {
            if (waterlogging.get(index).isFor(classCm, parameters.peat())) {
                return waterlogging.get(index);
            }
        }
        Waterlogging made = new Waterlogging(this, classCm, parameters);
        waterlogging.add(made);
        return made;
    }

    /** The thickness of its peat under a use. */
    public double peatCmUnder(LandUse other) {
        if (thin != null) {
            return thin.peatCmUnder(other);
        }
        double[] shares = peatSharesUnder(other);
        double sum = 0;
        for (int layer = 0; layer < shares.length; layer++) {
            sum += shares[layer] * layers.get(layer).thicknessCm();
        }
        return sum;
    }
}
