package ecosse.input.grid;

import ecosse.io.gis.Crs;
import ecosse.io.text.CsvText;
import ecosse.landscape.Cell;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** A raster of yield classes. Many threads may share it. */
public final class YieldClassMap {
    public static final double MOST_CLASS = 40;

    /** A cell is sampled every 50 m. */
    private static final int POINTS_ACROSS = 20;

    private final PlacedRaster raster;

    public YieldClassMap(Path file, Crs crs) {
        raster = new PlacedRaster(file, crs, "a map of yield classes");
    }

    /**
     * To a tenth, the mean over the part of a cell where trees grow. It is 0 where most of its values are, and NaN
     * where it has no value.
     */
    synchronized double in(Cell cell) {
        Envelope box = Masks.box(cell);
        UnaryOperator<Coordinate> toPixel = raster.toPixelsOf(box);
        DoubleSummaryStatistics growing = new DoubleSummaryStatistics();
        int mapped = 0;
        for (int row = 0; row < POINTS_ACROSS; row++) {
            for (int column = 0; column < POINTS_ACROSS; column++) {
                double value = valueAt(toPixel.apply(new Coordinate(
                        box.getMinX() + (column + 0.5) / POINTS_ACROSS * box.getWidth(),
                        box.getMinY() + (row + 0.5) / POINTS_ACROSS * box.getHeight())));
                mapped += Double.isNaN(value) ? 0 : 1;
                if (value > 0) {
                    growing.accept(value);
                }
            }
        }
        return mapped == 0
                ? Double.NaN
                : 2 * growing.getCount() < mapped ? 0 : Math.rint(10 * growing.getAverage()) / 10;
    }

    private double valueAt(Coordinate pixel) {
        int column = (int) Math.floor(pixel.x);
        int row = (int) Math.floor(pixel.y);
        double value = Double.isFinite(pixel.x + pixel.y) ? raster.raster.value(0, column, row) : Double.NaN;
        if (value < 0 || value > MOST_CLASS) {
            throw raster.refusal(
                    value,
                    column,
                    row,
                    "A yield class is from 0 to " + CsvText.format(MOST_CLASS)
                            + " m3/ha a year. Is that its value for NoData?");
        }
        return value;
    }
}
