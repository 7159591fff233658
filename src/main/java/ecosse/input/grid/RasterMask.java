package ecosse.input.grid;

import ecosse.io.gis.Crs;
import ecosse.io.gis.Raster;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** A raster that says where: a pixel is inside unless it is 0 or has no data. Many threads may share it. */
final class RasterMask {

    /** A cell that a mask cuts is sampled every 10 m. */
    static final int POINTS_ACROSS = 100;

    /** A cell's edges are drawn in by this share, so that a pixel which only touches it is not read. */
    private static final double MARGIN = 0.5 / POINTS_ACROSS;

    /** What a mask does to one cell. */
    record Overlap(boolean some, boolean all, Predicate<Coordinate> holds) {}

    private final Raster raster;
    private final PlacedRaster placed;

    RasterMask(Path file, Crs crs) {
        placed = new PlacedRaster(file, crs, "a mask");
        raster = placed.raster;
    }

    synchronized Overlap over(Envelope cell) {
        UnaryOperator<Coordinate> toPixel = placed.toPixelsOf(cell);
        Envelope inner = new Envelope(cell);
        inner.expandBy(-MARGIN * cell.getWidth());
        Envelope pixels = new Envelope();
        for (int at = 0; at < 4; at++) {
            pixels.expandToInclude(toPixel.apply(new Coordinate(
                    at % 2 == 0 ? inner.getMinX() : inner.getMaxX(), at < 2 ? inner.getMinY() : inner.getMaxY())));
        }
        if (!Double.isFinite(pixels.getArea())
                || !pixels.intersects(new Envelope(0, raster.columns(), 0, raster.rows()))) {
            return new Overlap(false, false, point -> false);
        }
        Predicate<Coordinate> holds = point -> isInside(toPixel.apply(point));
        if (Math.max(pixels.getWidth(), pixels.getHeight()) > 2 * POINTS_ACROSS) {
            return new Overlap(true, false, holds);
        }
        boolean some = false;
        boolean all = true;
        for (int row = (int) Math.floor(pixels.getMinY()); row <= pixels.getMaxY(); row++) {
            for (int column = (int) Math.floor(pixels.getMinX());
                    column <= pixels.getMaxX() && (all || !some);
                    column++) {
                boolean inside = isInside(column, row);
                some |= inside;
                all &= inside;
            }
        }
        return new Overlap(some, all, holds);
    }

    private synchronized boolean isInside(Coordinate pixel) {
        return isInside((int) Math.floor(pixel.x), (int) Math.floor(pixel.y));
    }

    private boolean isInside(int column, int row) {
        double value = raster.value(0, column, row);
        if (value < 0 || (!Double.isNaN(value) && value != Math.rint(value))) {
            throw placed.refusal(
                    value, column, row, "A mask has 0 or NoData outside, and a whole number above 0 inside");
        }
        return value > 0;
    }
}
