package ecosse.output.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import ecosse.io.store.Json;
import ecosse.landscape.Cell;
import ecosse.output.maps.ColourScale;
import ecosse.results.CellColumns;
import ecosse.results.Lattice;
import ecosse.results.MapLayer;
import ecosse.results.PerHectare;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.Shown;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that map.js draws. Values, land and ids are only for the pixels that hold a cell, in order from the north-west.
 *
 * @param pixels a bit for each pixel, set if it holds a cell
 * @param landHa floats, packed
 * @param ids a JSON list, packed. A pixel of several cells has that of the one with most land
 */
record MapData(
        long west,
        long north,
        int pixel,
        int columns,
        int rows,
        String pixels,
        String landHa,
        String ids,
        List<Outline> zones,
        Degrees degrees,
        List<LayerData> layers) {

    /** What a layer's figures are. The effect of change and standing emissions must never pass for each other. */
    enum Meaning {
        EFFECT,
        STANDING,
        OTHER;

        static Meaning of(MapLayer layer) {
            if (layer.isOfPlanting()) {
                return OTHER;
            }
            Quantity.Cause cause = Quantity.withKey(
                            layer.key().replaceFirst("_(mean|sd|p05|p95|other_sign_percent)$", ""))
                    .map(Quantity::cause)
                    .orElse(layer.unit().matches("k?t .*|%") ? Quantity.Cause.CHANGE : Quantity.Cause.NONE);
            return switch (cause) {
                case STANDING -> STANDING;
                case NONE -> OTHER;
                default -> EFFECT;
            };
        }
    }

    /**
     * One layer.
     *
     * @param views that of the values, and then any for kt a cell, which is the values times the land and the years
     * @param values by band
     */
    record LayerData(
            String title,
            Meaning meaning,
            List<String> bands,
            List<Integer> years,
            List<View> views,
            List<String> values,
            List<ExplainLine> commands) {}

    /** A unit, with its classes of colour. */
    record View(String unit, String basis, double[] breaks, List<String> colours, List<String> labels) {

        static View of(String unit, String basis, Quantity.Kind kind, List<float[]> bands) {
            ColourScale scale = ColourScale.of(kind, bands);
            return new View(
                    unit,
                    basis,
                    scale.breaks(),
                    scale.colours(),
                    IntStream.range(0, scale.colours().size())
                            .mapToObj(scale::label)
                            .toList());
        }
    }

    /** The pixels of a lattice that hold a cell. */
    private record Used(Lattice lattice, int[] pixels) {

        float[] gather(float[] byCell, boolean sum) {
            float[] all = lattice.rasterise(byCell, sum);
            float[] values = new float[pixels.length];
            for (int at = 0; at < pixels.length; at++) {
                values[at] = all[pixels[at]];
            }
            return values;
        }
    }

    static MapData of(MapPanel map, Lattice lattice, List<Outline> zones, RunRecord record) {
        Used used = new Used(
                lattice,
                Arrays.stream(lattice.pixelOfCell()).sorted().distinct().toArray());
        BitSet mask = new BitSet();
        Arrays.stream(used.pixels).forEach(mask::set);
        float[] landHa = used.gather(map.cells().column("land_ha"), true);
        ByteBuffer land = ByteBuffer.allocate(Float.BYTES * landHa.length);
        land.asFloatBuffer().put(landHa);
        return new MapData(
                lattice.westM(),
                lattice.northM(),
                lattice.pixelM(),
                lattice.columns(),
                lattice.rows(),
                Base64.getEncoder().encodeToString(mask.toByteArray()),
                MapBytes.deflated(land.array()),
                MapBytes.deflated(Json.COMPACT.toJson(ids(map.cells(), used)).getBytes(UTF_8)),
                zones,
                Degrees.over(lattice, map.crs()),
                map.layers().stream()
                        .map(layer -> layer(map, layer, used, record))
                        .toList());
    }

    private static String[] ids(CellColumns cells, Used used) {
        float[] landHa = cells.column("land_ha");
        String[] ids = new String[used.pixels.length];
        float[] mostHa = new float[ids.length];
        for (int cell = 0; cell < cells.count(); cell++) {
            int at = Arrays.binarySearch(used.pixels, used.lattice.pixelOfCell()[cell]);
            if (ids[at] == null || landHa[cell] > mostHa[at]) {
                ids[at] = cells.ids()[cell];
                mostHa[at] = landHa[cell];
            }
        }
        return ids;
    }

    private static LayerData layer(MapPanel map, MapLayer layer, Used used, RunRecord record) {
        Shown shown = Shown.of(layer, record);
        boolean blocks = used.lattice.pixelM() > Cell.SIDE_M;
        String inEach = "in each " + used.lattice.pixelM() / 1000 + " km " + (blocks ? "block" : "cell");
        float[] landHa = used.gather(map.cells().column("land_ha"), layer.additive());
        Function<MapLayer, Stream<float[]>> inKt = own ->
                own.bands().stream().map(band -> scaled(used.gather(band, own.additive()), at -> shown.factor()));
        Function<MapLayer, Stream<float[]>> inTonnes = own -> {
            float[] hectares = own.additive() == layer.additive()
                    ? landHa
                    : used.gather(map.cells().column("land_ha"), own.additive());
            List<float[]> kt = inKt.apply(own).toList();
            return IntStream.range(0, kt.size())
                    .mapToObj(band ->
                            scaled(kt.get(band), at -> PerHectare.TONNES_PER_KT / hectares[at] / own.yearsPer(band)));
        };
        List<MapLayer> sharing = layer.sharingColours(map.layers());
        String perHectare = shown.unitPerHectare().orElse(null);
        List<float[]> bands =
                (perHectare == null ? inKt : inTonnes).apply(layer).toList();
        List<View> views = new ArrayList<>();
        if (perHectare != null) {
            views.add(View.of(
                    perHectare,
                    "per hectare of land",
                    layer.kind(),
                    sharing.stream().flatMap(inTonnes).toList()));
        }
        // Percentiles do not add up, so a block has no amount of them.
        if (perHectare == null || layer.additive() || !blocks) {
            views.add(View.of(
                    shown.unit(),
                    perHectare != null || layer.additive() ? inEach : "",
                    layer.kind(),
                    sharing.stream()
                            .filter(own -> !blocks || own.additive() == layer.additive())
                            .flatMap(inKt)
                            .toList()));
        }
        List<String> values = new ArrayList<>();
        for (int band = 0; band < bands.size(); band++) {
            byte[] bytes = MapBytes.rounded(bands.get(band));
            boolean opening = layer.equals(map.layers().get(0)) && band == bands.size() - 1;
            values.add(opening ? MapBytes.plain(bytes) : MapBytes.deflated(bytes));
        }
        return new LayerData(
                shown.title(),
                Meaning.of(layer),
                IntStream.range(0, bands.size()).mapToObj(layer::bandName).toList(),
                IntStream.range(0, bands.size()).mapToObj(layer::yearsPer).toList(),
                views,
                values,
                map.commands().apply(layer));
    }

    /** A cell with no land has no value for a hectare. */
    private static float[] scaled(float[] values, IntToDoubleFunction factor) {
        float[] scaled = new float[values.length];
        for (int at = 0; at < values.length; at++) {
            double value = values[at] * factor.applyAsDouble(at);
            scaled[at] = Double.isFinite(value) ? (float) value : Float.NaN;
        }
        return scaled;
    }
}
