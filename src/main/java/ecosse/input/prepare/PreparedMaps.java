package ecosse.input.prepare;

import ecosse.input.factors.StockFactors;
import ecosse.input.grid.SoilCatalogue;
import ecosse.input.grid.UnusableCell;
import ecosse.landscape.Cell;
import ecosse.model.soil.Horizon;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.SoilProfile;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/** The prepared inputs as a run will read them, in pixels few enough for a page, and their means over all the land. */
public final class PreparedMaps {
    private static final int MOST_PIXELS_ACROSS = 700;

    /** What is mapped, other than land use. */
    public enum Theme {
        TOPSOIL_CARBON("Soil carbon to 30 cm", "t C/ha"),
        CARBON("Soil carbon to 100 cm", "t C/ha"),
        CLAY("Clay in the top 30 cm", "%"),
        PEAT("Peat, with 20 % carbon in the top 30 cm", "% of the soil"),
        PEAT_DEPTH("Depth of peat, where there is any", "cm"),
        WATER_TABLE("Water table in peat of 40 cm or more", "cm below the surface"),
        RAIN("Rain", "mm a year"),
        TEMPERATURE("Mean temperature", "degrees C"),
        CHANGE("Change of use between the maps", "% of the land");

        public final String title;
        public final String unit;

        Theme(String title, String unit) {
            this.title = title;
            this.unit = unit;
        }
    }

    private final Envelope centres;
    private final int pixelKm;
    private final int columns;
    private final int rows;

    // By pixel, with one more place for the whole area.
    private final double[][] sums;
    private final double[][] weightsHa;

    /** By use, with other land last. */
    private final double[][] usesHa;

    PreparedMaps(CellStore cells, SoilCatalogue soils, Parameters parameters) {
        centres = cells.extent();
        pixelKm = 1 + (int) (Math.max(centres.getWidth(), centres.getHeight()) / Cell.SIDE_M / MOST_PIXELS_ACROSS);
        columns = 1 + (int) (centres.getWidth() / Cell.SIDE_M / pixelKm);
        rows = 1 + (int) (centres.getHeight() / Cell.SIDE_M / pixelKm);
        sums = new double[Theme.values().length][columns * rows + 1];
        weightsHa = new double[sums.length][columns * rows + 1];
        usesHa = new double[Legend.SEA][columns * rows + 1];
        cells.forEach(cell -> add(cell, soils, parameters));
    }

    public int pixelKm() {
        return pixelKm;
    }

    public int columns() {
        return columns;
    }

    public int rows() {
        return rows;
    }

    /** Along the rows from the north-west. NaN where there is no value. */
    public double[] values(Theme shown) {
        return IntStream.range(0, columns * rows)
                .mapToDouble(pixel -> sums[shown.ordinal()][pixel] / weightsHa[shown.ordinal()][pixel])
                .toArray();
    }

    public double mean(Theme shown) {
        return sums[shown.ordinal()][columns * rows] / weightsHa[shown.ordinal()][columns * rows];
    }

    /** Each pixel's largest use, as a place in {@link ChangeMatrix#USES}, or -1. */
    public int[] mainUses() {
        return IntStream.range(0, columns * rows)
                .map(pixel -> IntStream.range(0, usesHa.length)
                        .filter(use -> usesHa[use][pixel] > 0)
                        .boxed()
                        .max(Comparator.comparingDouble(use -> usesHa[use][pixel]))
                        .orElse(-1))
                .toArray();
    }

    /** In the order of {@link ChangeMatrix#USES}. */
    public double[] hectaresByUse() {
        return Arrays.stream(usesHa)
                .mapToDouble(byPixel -> byPixel[columns * rows])
                .toArray();
    }

    private void add(PreparedCell cell, SoilCatalogue soils, Parameters parameters) {
        int row = (int) ((centres.getMaxY() - (double) cell.key().northingM()) / Cell.SIDE_M / pixelKm);
        int pixel =
                row * columns + (int) (((double) cell.key().eastingM() - centres.getMinX()) / Cell.SIDE_M / pixelKm);
        double landHa = Cell.AREA_HA * cell.land();
        add(Theme.RAIN, pixel, landHa, Arrays.stream(cell.conditions().rain()).sum());
        add(
                Theme.TEMPERATURE,
                pixel,
                landHa,
                Arrays.stream(cell.conditions().temperature()).average().orElseThrow());
        add(
                Theme.CHANGE,
                pixel,
                landHa,
                100
                        * cell.parcels().stream()
                                .mapToDouble(PreparedCell.Parcel::changedHa)
                                .sum()
                        / landHa);
        for (int use = 0; use < usesHa.length; use++) {
            double hectares = landHa
                    * (use < LandUse.COUNT
                            ? cell.useShares()[use]
                            : Math.max(0, 1 - Arrays.stream(cell.useShares()).sum()));
            usesHa[use][pixel] += hectares;
            usesHa[use][columns * rows] += hectares;
        }
        for (PreparedCell.Parcel parcel : cell.parcels()) {
            SoilProfile profile = profiles(soils, parcel.series()).get(parcel.use());
            if (profile != null) {
                double hectares = parcel.hectares();
                double peatCm = profile.peatCm();
                add(Theme.PEAT_DEPTH, pixel, peatCm > 0 ? hectares : 0, peatCm);
                add(Theme.WATER_TABLE, pixel, peatCm >= PeatMap.DEEP_CM ? hectares : 0, parcel.tableCm(parameters));
                add(Theme.TOPSOIL_CARBON, pixel, hectares, profile.carbonKgHa(0, StockFactors.DEPTH_CM) / 1000);
                add(Theme.CARBON, pixel, hectares, profile.carbonKgHa(0, 100) / 1000);
                add(
                        Theme.CLAY,
                        pixel,
                        hectares,
                        profile.mean(Horizon::clayPercent, 0, Math.min(StockFactors.DEPTH_CM, profile.depthCm())));
                add(Theme.PEAT, pixel, hectares, Peatiness.of(profile) == Peatiness.PEAT ? 100 : 0);
            }
        }
    }

    static Map<LandUse, SoilProfile> profiles(SoilCatalogue soils, int code) {
        try {
            return soils.series(code).profiles();
        } catch (UnusableCell leftOutByTheRun) {
            return Map.of();
        }
    }

    private void add(Theme shown, int pixel, double hectares, double value) {
        for (int at : new int[] {pixel, columns * rows}) {
            sums[shown.ordinal()][at] += hectares * value;
            weightsHa[shown.ordinal()][at] += hectares;
        }
    }
}
