package ecosse.input.sample;

import ecosse.landscape.Cell;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.WeatherYear;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The invented island as maps of the kinds that people download, with the settings that prepare them. */
public final class SampleRasters {
    public static final String SETTINGS = "prepare.toml";

    /** Land cover has this many pixels along a cell's side. */
    private static final int FINE = 10;

    // Classes of the legend "copernicus".
    private static final int[] CLASSES = {40, 30, 111, 20};
    private static final int BUILT = 50;
    private static final int SEA = 200;

    private static final String NOTE = "These are from invented data, and describe no real place.";

    private static final String TEXT = """
            # Invented maps of an island that does not exist. docs/reference/prepare.md explains each setting.
            format = 1
            note = "%s"

            [soil.properties]
            stock = { files = ["stock_0-30cm.tif", "stock_0-100cm.tif"], unit = "t/ha", depths_cm = [[0, 30], [0, 100]] }
            clay = { files = "clay.tif", unit = "%%" }
            peat_depth = { files = "peat_depth.tif", unit = "cm" }

            [land_cover]
            maps = { 2005 = "cover_2005.tif", 2020 = "cover_2020.tif" }
            legend = "copernicus"

            [climate]
            rain = { files = "rain.tif", unit = "mm" }
            temperature = { files = "temperature.tif", unit = "degC" }
            """;

    /** A north-up raster on the National Grid. Its bands run along the rows, with NaN for no data. */
    public record Picture(
            String name,
            String unit,
            String note,
            long westM,
            long northM,
            int pixelM,
            int side,
            List<float[]> bands) {}

    private final Island island;
    private final Island.@Nullable Spot[] places;

    public SampleRasters(int cells, long seed) {
        island = new Island(cells, seed);
        int side = island.side();
        places = new Island.Spot[side * side];
        Arrays.setAll(places, at -> island.isLand(at % side, at / side) ? island.place(at % side, at / side) : null);
    }

    public static String settings() {
        return TEXT.formatted(NOTE);
    }

    /** Each is made when it is reached. */
    public Stream<Picture> pictures() {
        return Stream.<Supplier<Picture>>of(
                        () -> soil("stock_0-30cm", "t/ha", (wild, peat) -> peat ? 165 : 55 + 55 * wild),
                        () -> soil("stock_0-100cm", "t/ha", (wild, peat) -> peat ? 550 : 100 + 80 * wild),
                        () -> soil("clay", "%", (wild, peat) -> peat ? 0 : 28 - 18 * wild),
                        () -> soil("peat_depth", "cm", (wild, peat) -> peat ? 100 + 100 * wild : 0),
                        () -> cover(2005, false),
                        () -> cover(2020, true),
                        () -> months("rain", "mm", Island.Spot::rainMm),
                        () -> months("temperature", "degC", Island.Spot::celsius))
                .map(Supplier::get);
    }

    /** From how wild the land is, from 0 to 1, and whether it is bog. */
    @FunctionalInterface
    private interface SoilValue {
        double at(double wild, boolean peat);
    }

    /** The place of a pixel's middle is in km from the island's corner. */
    @FunctionalInterface
    private interface Value {
        double at(Island.Spot place, double x, double y);
    }

    private Picture soil(String name, String unit, SoilValue value) {
        return picture(name, unit, 4, List.<float[]>of(band(4, Float.NaN, (place, x, y) -> {
            double wild = place.useShares()[LandUse.SEMI_NATURAL.ordinal()];
            return Math.rint(value.at(wild, wild > 0.15 + 0.8 * island.noise(x / 1.5, y / 1.5, 20)));
        })));
    }

    /** By the later date, some grass has been ploughed, and some patches of grass and moor planted. */
    private Picture cover(int year, boolean later) {
        return picture("cover_" + year, "", FINE, List.<float[]>of(band(FINE, SEA, (place, x, y) -> {
            double left = island.random((int) (x * FINE / 2), (int) (y * FINE / 2), 21);
            for (int use = 0; use < CLASSES.length; use++) {
                left -= place.useShares()[use];
                if (left < 0) {
                    boolean grass = use == LandUse.GRASSLAND.ordinal();
                    boolean planted = later && use != LandUse.ARABLE.ordinal() && island.noise(x / 2, y / 2, 22) > 0.8;
                    boolean ploughed =
                            later && grass && place.useShares()[0] > 0.1 && island.noise(x / 2, y / 2, 23) > 0.65;
                    return CLASSES[planted ? LandUse.FORESTRY.ordinal() : ploughed ? LandUse.ARABLE.ordinal() : use];
                }
            }
            return BUILT;
        })));
    }

    private Picture months(String name, String unit, Function<Island.Spot, double[]> months) {
        return picture(
                name,
                unit,
                1,
                IntStream.range(0, WeatherYear.MONTHS)
                        .mapToObj(month -> band(1, Float.NaN, (place, x, y) -> months.apply(place)[month]))
                        .toList());
    }

    private Picture picture(String name, String unit, int perKm, List<float[]> bands) {
        return new Picture(
                name,
                unit,
                NOTE,
                Island.WEST_M,
                Island.SOUTH_M + (long) island.side() * Cell.SIDE_M,
                Cell.SIDE_M / perKm,
                island.side() * perKm,
                bands);
    }

    private float[] band(int perKm, float atSea, Value value) {
        int side = island.side() * perKm;
        float[] pixels = new float[side * side];
        for (int at = 0; at < pixels.length; at++) {
            double x = (at % side + 0.5) / perKm;
            double y = (side - Math.floorDiv(at, side) - 0.5) / perKm;
            Island.Spot place = places[((int) y) * island.side() + (int) x];
            pixels[at] = place == null ? atSea : (float) value.at(place, x, y);
        }
        return pixels;
    }
}
