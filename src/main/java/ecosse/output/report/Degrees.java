package ecosse.output.report;

import static java.util.Objects.requireNonNull;

import ecosse.io.gis.Crs;
import ecosse.results.Lattice;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * The longitude and latitude at evenly spaced places over a map, from which a page works out those of any place.
 *
 * @param longitudes along the rows from the south-west. They run on past 180 degrees, so that they have no jump
 * @param nationalGrid whether places have British grid references
 */
record Degrees(
        long west,
        long south,
        long step,
        int columns,
        int rows,
        double[] longitudes,
        double[] latitudes,
        boolean nationalGrid) {
    /** Straight lines between places 20 km apart are out by about 10 m. */
    private static final long LEAST_STEP_M = 20_000;

    private static final int MOST_STEPS = 80;

    static Degrees over(Lattice lattice, Crs crs) {
        Envelope extent = lattice.extent();
        long step = Math.max(LEAST_STEP_M, (long) Math.max(extent.getWidth(), extent.getHeight()) / MOST_STEPS);
        int columns = (int) (extent.getWidth() / step) + 4;
        int rows = (int) (extent.getHeight() / step) + 4;
        long west = (long) extent.getMinX() - step;
        long south = (long) extent.getMinY() - step;
        UnaryOperator<Coordinate> toDegrees = crs.toDegrees();
        double middle = toDegrees.apply(requireNonNull(extent.centre())).x;
        List<Coordinate> places = IntStream.range(0, columns * rows)
                .mapToObj(at -> toDegrees.apply(new Coordinate(
                        (double) (west + at % columns * step), (double) (south + Math.floorDiv(at, columns) * step))))
                .toList();
        return new Degrees(
                west,
                south,
                step,
                columns,
                rows,
                places.stream()
                        .mapToDouble(place -> rounded(middle + Math.IEEEremainder(place.x - middle, 360)))
                        .toArray(),
                places.stream().mapToDouble(place -> rounded(place.y)).toArray(),
                crs.name().equals(Crs.NATIONAL_GRID));
    }

    /** To about a metre. JSON has no NaN, and a place off the globe is far from any cell. */
    private static double rounded(double degrees) {
        return Double.isFinite(degrees) ? Math.rint(1e5 * degrees) / 1e5 : 0;
    }
}
