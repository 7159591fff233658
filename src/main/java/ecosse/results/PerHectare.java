package ecosse.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Turns maps of kt in a cell into t/ha of its land, by the year, with every gas in CO2 equivalents. */
public record PerHectare(float[] landHa, RunRecord record) {
    public static final String LAND = "land_ha";
    public static final String ENDING = "_per_ha";
    public static final String WHOLE_RUN = "_whole_run";
    public static final double TONNES_PER_KT = 1000;

    /** The name of a quantity, or of a layer that is made from one, once it is in those units. */
    public static String key(String ofAmount) {
        return ofAmount.replaceFirst("ghg_total(?!.*ghg_total)", "ghg_co2e")
                .replaceFirst("^((standing_)?(ch4|n2o))$", "$1_co2e");
    }

    /**
     * For each of some layers that is an amount, and for the main ones over the whole run too. The land itself comes
     * first.
     */
    public List<MapLayer> layers(List<MapLayer> all) {
        List<MapLayer> layers = new ArrayList<>(List.of(new MapLayer(
                LAND, "Land in each cell", "ha", Quantity.Kind.STOCK, true, record.years(), List.of(landHa))));
        for (MapLayer layer :
                all.stream().filter(any -> any.unit().startsWith("kt ")).toList()) {
            layers.add(of(layer));
            if (layer.byDecade()
                    && (layer.key().endsWith("_difference")
                            || Quantity.withKey(layer.key())
                                    .filter(Uncertainty.QUANTITIES::contains)
                                    .isPresent())) {
                layers.add(of(overAllYears(layer, layer.key() + WHOLE_RUN)));
            }
        }
        return layers;
    }

    public MapLayer of(MapLayer layer) {
        Shown shown = Shown.of(layer, record);
        List<float[]> bands = new ArrayList<>();
        for (float[] kt : layer.bands()) {
            double factor = TONNES_PER_KT * shown.factor() / layer.yearsPer(bands.size());
            float[] tonnes = new float[kt.length];
            IntStream.range(0, kt.length).forEach(cell -> tonnes[cell] = (float) (factor * kt[cell] / landHa[cell]));
            bands.add(tonnes);
        }
        return new MapLayer(
                key(layer.key()) + (Uncertainty.isDrawn(layer) ? WHOLE_RUN : "") + ENDING,
                shown.title(),
                shown.mass().substring(1).replace('₂', '2') + (layer.byDecade() ? "/ha/year" : "/ha"),
                layer.kind(),
                false,
                layer.years(),
                bands,
                layer.whole());
    }

    private static MapLayer overAllYears(MapLayer layer, String key) {
        float[] sums = new float[layer.bands().get(0).length];
        layer.bands().forEach(band -> IntStream.range(0, sums.length).forEach(cell -> sums[cell] += band[cell]));
        return new MapLayer(key, layer.title(), layer.unit(), layer.kind(), true, layer.years(), List.of(sums), true);
    }
}
