package ecosse.input.climate;

import ecosse.io.InputException;
import ecosse.io.gis.Boundaries;
import ecosse.io.gis.Crs;
import ecosse.io.gis.SourceGrid;
import ecosse.io.gis.Window;
import ecosse.io.text.CsvText;
import ecosse.io.text.Figures;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.ItemBoundable;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * The point of a climate grid that serves each cell: the one whose box holds the cell's centre, or else, where that is
 * masked as sea, the nearest that has a value.
 *
 * @param points by cell
 * @param fillKm by cell: how far away its substitute is, or 0 if it needed none
 */
public record PointMatch(int[] points, double[] fillKm) {

    public static final double DEFAULT_FILL_LIMIT_KM = 50;

    /** More than half the diagonal of the coarsest climate model's boxes. A grid with wider gaps has been thinned. */
    private static final int FARTHEST_OWN_POINT_KM = 350;

    private record Candidate(int point, Coordinate place) {}

    /**
     * The mask is that of the given month. Cells that are off the grid, or further than the limit from any value, are
     * refused.
     */
    public static PointMatch of(MonthlyField field, int month, List<Coordinate> centres, Crs crs, double limitKm) {
        return match(field, month, centres, crs, limitKm, false);
    }

    /** The same for a change, which varies so little that a cell just off the grid may take the nearest too. */
    static PointMatch ofChange(MonthlyField field, int month, List<Coordinate> centres, Crs crs, double limitKm) {
        return match(field, month, centres, crs, limitKm, true);
    }

    private static PointMatch match(
            MonthlyField field, int month, List<Coordinate> centres, Crs crs, double limitKm, boolean mayLieOff) {
        SourceGrid grid = field.grid();
        int[] points = new int[centres.size()];
        Window window = new Window(0, 0, grid.columns(), grid.rows());
        if (grid instanceof SourceGrid.Regular regular) {
            ToIntFunction<Coordinate> locator;
            try {
                locator = regular.locator(crs);
            } catch (InputException unplaced) {
                throw unplaced.naming(field.file());
            }
            Arrays.setAll(points, cell -> locator.applyAsInt(centres.get(cell)));
            int[] onGrid = Arrays.stream(points).filter(point -> point >= 0).toArray();
            requireAll(
                    field, centres, cell -> points[cell] >= 0 || (mayLieOff && onGrid.length > 0), "lie off its grid");
            IntFunction<Coordinate> places = grid.places(crs);
            requireAll(
                    field,
                    centres,
                    cell -> points[cell] < 0
                            || places.apply(points[cell]).distance(centres.get(cell)) <= FARTHEST_OWN_POINT_KM * 1000,
                    "are more than " + FARTHEST_OWN_POINT_KM + " km from their grid point");
            window = onGrid.length < points.length
                    ? window
                    : Window.around(points, grid, margin(grid, points[0], crs, limitKm));
        }
        MonthValues values = field.read(month, window);
        Window searched = window;
        if (field.isTemperature() && values.hasZero()) {
            // Earth Engine, among others, writes 0 for a masked pixel and does not say so. No place is at 0 in every
            // season.
            values.maskZeros(field.months().stream()
                    .filter(later -> later > month && (later - month) % 3 == 0)
                    .limit(3)
                    .map(later -> field.read(later, searched))
                    .toList());
        }
        boolean scattered = grid instanceof SourceGrid.Scattered;
        int[] unserved = IntStream.range(0, points.length)
                .filter(cell ->
                        scattered || points[cell] < 0 || Double.isNaN(values.get(searched.indexOf(points[cell], grid))))
                .toArray();
        double[] fillKm = new double[points.length];
        if (unserved.length > 0) {
            STRtree valid = validPoints(grid, window, values, centres, crs, limitKm);
            Map<Candidate, Double> spacingM = new HashMap<>();
            boolean off = !scattered && points[unserved[0]] < 0;
            int first = scattered || off ? 0 : window.indexOf(points[unserved[0]], grid);
            String gap = off || (scattered && !valid.isEmpty()) ? "" : values.describeGap(first);
            if (!off && valid.isEmpty() && values.isImpossible(first)) {
                throw new InputException(gap + ", and no possible one near the cells. Check its unit and scale");
            }
            for (int cell : unserved) {
                Candidate found = nearest(valid, centres.get(cell), null);
                double metres =
                        found == null ? Double.POSITIVE_INFINITY : found.place().distance(centres.get(cell));
                // A land point has no box, so it is taken to serve as far as the corner of a square between it and its
                // neighbour.
                double ownReachM = found == null || !scattered
                        ? 0
                        : 0.75 * spacingM.computeIfAbsent(found, point -> spacingM(valid, point));
                points[cell] = found == null ? -1 : found.point();
                fillKm[cell] = metres <= Math.min(ownReachM, 3000 * limitKm) ? 0 : metres / 1000;
            }
            requireAll(
                    field,
                    centres,
                    cell -> fillKm[cell] <= limitKm,
                    "are more than " + CsvText.format(limitKm) + " km (fill_limit_km) from any point that has a value"
                            + (gap.isEmpty() ? "" : " (" + gap + ")"));
        }
        return new PointMatch(points, fillKm);
    }

    public long filled() {
        return Arrays.stream(fillKm).filter(km -> km > 0).count();
    }

    public String describeFills() {
        return filled() + " cells on masked points take the nearest value, from at most "
                + Figures.of(Arrays.stream(fillKm).max().orElse(0)) + " km away";
    }

    /** Enough rows and columns to reach the limit, even where meridians close in. */
    private static int margin(SourceGrid grid, int point, Crs crs, double limitKm) {
        IntFunction<Coordinate> places = grid.places(crs);
        int row = point / grid.columns();
        int beside = row * grid.columns()
                + (point % grid.columns() > 0 ? point % grid.columns() - 1 : Math.min(1, grid.columns() - 1));
        return (int) Math.min(2000, 2 + 2000 * limitKm / places.apply(point).distance(places.apply(beside)));
    }

    private static STRtree validPoints(
            SourceGrid grid, Window window, MonthValues values, List<Coordinate> centres, Crs crs, double limitKm) {
        Envelope reach = extent(centres.stream());
        reach.expandBy(4000 * limitKm);
        IntFunction<Coordinate> places = grid.places(crs);
        STRtree tree = new STRtree();
        for (int at = 0; at < window.size(); at++) {
            Coordinate place = Double.isNaN(values.get(at)) ? null : places.apply(window.pointAt(at, grid));
            if (place != null && reach.covers(place)) {
                tree.insert(new Envelope(place), new Candidate(window.pointAt(at, grid), place));
            }
        }
        return tree;
    }

    private static @Nullable Candidate nearest(STRtree tree, Coordinate place, @Nullable Candidate except) {
        return tree.isEmpty()
                ? null
                : (Candidate) tree.nearestNeighbour(
                        new Envelope(place),
                        new Candidate(-1, place),
                        (one, other) -> candidate(one).equals(except)
                                        || candidate(other).equals(except)
                                ? Double.MAX_VALUE
                                : candidate(one)
                                        .place()
                                        .distance(candidate(other).place()));
    }

    private static double spacingM(STRtree tree, Candidate point) {
        Candidate neighbour = nearest(tree, point.place(), point);
        return neighbour == null ? 0 : neighbour.place().distance(point.place());
    }

    private static Candidate candidate(ItemBoundable item) {
        return (Candidate) item.getItem();
    }

    private static void requireAll(
            MonthlyField field, List<Coordinate> centres, IntPredicate served, String complaint) {
        List<Coordinate> missed = IntStream.range(0, centres.size())
                .filter(served.negate())
                .mapToObj(centres::get)
                .toList();
        if (!missed.isEmpty()) {
            throw new InputException(
                    field.file(),
                    "does not cover the run: " + missed.size() + " of " + centres.size() + " cells " + complaint
                            + ". They span " + Boundaries.describe(extent(missed.stream())));
        }
    }

    private static Envelope extent(Stream<Coordinate> places) {
        Envelope extent = new Envelope();
        places.forEach(extent::expandToInclude);
        return extent;
    }
}
