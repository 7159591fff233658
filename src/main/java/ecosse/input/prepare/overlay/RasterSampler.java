package ecosse.input.prepare.overlay;

import ecosse.io.InputException;
import ecosse.io.Problems;
import ecosse.io.gis.Crs;
import ecosse.io.gis.Raster;
import ecosse.io.text.CsvText;
import ecosse.io.toml.Section;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** One band of a raster, as the cells of a grid see it, whatever its origin, pixel size and projection. */
public final class RasterSampler implements Sampler {

    /** In place of a band: each pixel's value is its own number. */
    private static final int PIXELS = -1;

    private final Raster raster;
    private final int band;
    private final Crs crs;
    private final UnaryOperator<Coordinate> toRaster;

    public RasterSampler(Raster raster, int band, Crs crs) {
        this.raster = raster;
        this.band = band;
        this.crs = crs;
        try {
            toRaster = crs.to(raster.crs());
        } catch (InputException unplaced) {
            throw unplaced.naming(raster.file());
        }
    }

    /** Reads the file or tiles that a key names, with the section's optional "crs" and "band". */
    public static RasterSampler of(Section section, String key, Crs crs, Problems problems) {
        return of(section, key, section, crs, problems);
    }

    /** The same, where another section may have the band. */
    public static RasterSampler of(Section section, String key, Section ofBand, Crs crs, Problems problems) {
        Raster raster = open(section, key);
        raster.report(problems);
        if (raster.bands() > 1 && !ofBand.has("band")) {
            throw section.error(
                    key,
                    "has " + raster.bands() + " bands. Choose one with 'band', as in " + ofBand.fullName("band")
                            + " = 1");
        }
        return new RasterSampler(
                raster,
                ofBand.optional("band", name -> ofBand.whole(name, 1, raster.bands()))
                                .orElse(1)
                        - 1,
                crs);
    }

    /** With the section's "crs", if it has one. */
    public static Raster open(Section section, String key) {
        return Raster.ofTiles(
                section.paths(key).stream().map(file -> open(section, file)).toList());
    }

    public static Raster open(Section section, Path file) {
        return Raster.open(
                file, section.optional("crs", section::text).map(Crs::of).orElse(null));
    }

    /** A raster's extent in other coordinates. */
    public static Envelope extent(Raster raster, Crs crs) {
        UnaryOperator<Coordinate> toGrid;
        try {
            toGrid = raster.crs().to(crs);
        } catch (InputException unplaced) {
            throw unplaced.naming(raster.file());
        }
        Envelope extent = new Envelope();
        for (int at = 0; at < 21 * 21; at++) {
            Coordinate place = toGrid.apply(
                    raster.toMap(at % 21 / 20.0 * raster.columns(), Math.floorDiv(at, 21) / 20.0 * raster.rows()));
            if (Double.isFinite(place.x + place.y)) {
                extent.expandToInclude(place);
            }
        }
        return extent;
    }

    @Override
    public Path file() {
        return raster.file();
    }

    @Override
    public Envelope extent() {
        return extent(raster, crs);
    }

    @Override
    public String name(double value) {
        return value == Math.rint(value) && Math.abs(value) < Long.MAX_VALUE
                ? String.valueOf((long) value)
                : CsvText.format(value);
    }

    @Override
    public Cut over(long westM, long southM) {
        return new Footprint(this, westM, southM);
    }

    /** Empty if the band names none. */
    public String unit() {
        return raster.unit(band);
    }

    /** How many pixels lie along the side of a cell. */
    public double pixelsAcross(long westM, long southM) {
        return new Footprint(this, westM, southM).pixelsAcross;
    }

    /**
     * One whose values are for {@link #inPixel}. Many rasters with the same pixels can so be laid over others as one.
     */
    public RasterSampler pixels() {
        return new RasterSampler(raster, PIXELS, crs);
    }

    public boolean sharesPixelsWith(RasterSampler other) {
        return raster.liesLike(other.raster);
    }

    public double inPixel(double pixel) {
        return Double.isNaN(pixel)
                ? Double.NaN
                : value((int) ((long) pixel % raster.columns()), (int) ((long) pixel / raster.columns()));
    }

    double value(int column, int row) {
        if (band != PIXELS) {
            // Adding zero turns -0 into 0.
            return raster.value(band, column, row) + 0.0;
        }
        return column < 0 || row < 0 || column >= raster.columns() || row >= raster.rows()
                ? Double.NaN
                : (double) row * raster.columns() + column;
    }

    boolean touches(Cut.Slope columns, Cut.Slope rows) {
        return columns.most() > 0
                && rows.most() > 0
                && columns.least() < raster.columns()
                && rows.least() < raster.rows();
    }

    Coordinate pixel(double eastingM, double northingM) {
        return raster.toPixel(toRaster.apply(new Coordinate(eastingM, northingM)));
    }
}
