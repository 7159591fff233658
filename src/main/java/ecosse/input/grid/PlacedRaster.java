package ecosse.input.grid;

import ecosse.io.InputException;
import ecosse.io.gis.Crs;
import ecosse.io.gis.Raster;
import ecosse.io.text.CsvText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** A raster of one band, and where the grid's cells lie on it. For one thread at a time. */
final class PlacedRaster {
    final Raster raster;
    private final UnaryOperator<Coordinate> toRaster;

    /** @param kind what it is meant to be, as in "a mask" */
    PlacedRaster(Path file, Crs crs, String kind) {
        if (!Files.isRegularFile(file)) {
            throw new InputException(file, "there is no such file");
        }
        raster = Raster.open(file, null);
        if (raster.bands() > 1) {
            throw new InputException(file, "has " + raster.bands() + " bands, and " + kind + " must have one");
        }
        try {
            toRaster = crs.to(raster.crs());
        } catch (InputException unplaced) {
            throw unplaced.naming(file);
        }
    }

    /** For the points of one cell. Over one kilometre a projection is as good as straight. */
    UnaryOperator<Coordinate> toPixelsOf(Envelope cell) {
        Coordinate corner = pixel(cell.getMinX(), cell.getMinY());
        Coordinate east = pixel(cell.getMaxX(), cell.getMinY());
        Coordinate north = pixel(cell.getMinX(), cell.getMaxY());
        return point -> {
            double across = (point.x - cell.getMinX()) / cell.getWidth();
            double up = (point.y - cell.getMinY()) / cell.getHeight();
            return new Coordinate(
                    corner.x + across * (east.x - corner.x) + up * (north.x - corner.x),
                    corner.y + across * (east.y - corner.y) + up * (north.y - corner.y));
        };
    }

    /** Of one pixel's value. Its column and row count from 0. */
    InputException refusal(double value, int column, int row, String rule) {
        return new InputException(
                raster.file(),
                "has the value " + CsvText.format(value) + " in column " + (column + 1) + " of row " + (row + 1) + ". "
                        + rule);
    }

    private Coordinate pixel(double eastingM, double northingM) {
        return raster.toPixel(toRaster.apply(new Coordinate(eastingM, northingM)));
    }
}
