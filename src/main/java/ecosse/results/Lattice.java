package ecosse.results;

import ecosse.io.InputException;
import ecosse.io.Limits;
import ecosse.landscape.Cell;
import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;

/**
 * Cells gathered into the square pixels of a north-up raster, whose edges are multiples of the pixel size.
 *
 * @param pixelOfCell by cell: its pixel, counting along the rows from the north-west
 */
public record Lattice(long westM, long northM, int pixelM, int columns, int rows, int[] pixelOfCell) {

    public static Lattice of(CellColumns cells, int pixelM) {
        java.util.LongSummaryStatistics across = Arrays.stream(cells.eastingsM())
                .map(metres -> Math.floorDiv(metres, pixelM))
                .summaryStatistics();
        java.util.LongSummaryStatistics up = Arrays.stream(cells.northingsM())
                .map(metres -> Math.floorDiv(metres, pixelM))
                .summaryStatistics();
        int columns = (int) (across.getMax() - across.getMin() + 1);
        int[] pixels = new int[cells.count()];
        Arrays.setAll(pixels, cell -> (int) ((up.getMax() - Math.floorDiv(cells.northingsM()[cell], pixelM)) * columns
                + Math.floorDiv(cells.eastingsM()[cell], pixelM)
                - across.getMin()));
        return new Lattice(
                across.getMin() * pixelM,
                (up.getMax() + 1) * pixelM,
                pixelM,
                columns,
                (int) (up.getMax() - up.getMin() + 1),
                pixels);
    }

    public Envelope extent() {
        return new Envelope(
                (double) westM, westM + (double) columns * pixelM, northM - (double) rows * pixelM, (double) northM);
    }

    public long pixels() {
        return (long) columns * rows;
    }

    /** Refuses a map too large to hold. */
    public Lattice requireRoomFor(int bands) {
        if (pixels() * bands > Limits.MAP_VALUES) {
            throw new InputException(
                    "a map of " + columns + " by " + rows + " km in " + bands + " bands is past the limit of "
                            + Limits.MAP_VALUES + " values. Look for stray coordinates, or run a part with --bbox");
        }
        return this;
    }

    /** Each pixel's sum, or else its mean over the cells that have a value. It is NaN where no cell has. */
    public float[] rasterise(float[] byCell, boolean sum) {
        float[] pixels = new float[(int) pixels()];
        Arrays.fill(pixels, Float.NaN);
        boolean shared = pixelM > Cell.SIDE_M;
        double[] sums = new double[shared ? pixels.length : 0];
        int[] counts = new int[sums.length];
        for (int cell = 0; cell < byCell.length; cell++) {
            int pixel = pixelOfCell[cell];
            if (!shared) {
                pixels[pixel] = byCell[cell];
            } else if (!Float.isNaN(byCell[cell])) {
                sums[pixel] += byCell[cell];
                counts[pixel]++;
                pixels[pixel] = (float) (sums[pixel] / (sum ? 1 : counts[pixel]));
            }
        }
        return pixels;
    }
}
