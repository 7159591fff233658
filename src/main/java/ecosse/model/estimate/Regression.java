package ecosse.model.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.QRDecomposition;

/**
 * A surface through the results of a few of some points: a plane, bent by a cubic spline so that it meets them. They
 * are chosen to span the rest, with some to spare. How far the plane alone misses them shows whether the results are
 * smooth enough.
 */
final class Regression {
    /** The points are taken not to vary in a direction in which they lie within this of their mean. */
    private static final double LEAST_SPREAD = 0.1;

    /** A point whose result is known will do to span a direction if it lies this share of the way to the farthest. */
    private static final double FAR_ENOUGH = 0.8;

    /**
     * Against the stiffness over the width of the group. It keeps close points with different results from making
     * waves.
     */
    private static final double SMOOTHING = 1e-3;

    private static final int MOST_AXES = 8;

    /** A group gets another for each unit that it reaches from its mean, and for each hundred points. */
    private static final int LEAST_SPARE = 2;

    private static final int POINTS_FOR_A_SPARE = 100;

    /** By point: 1, and its place along each axis, in units of the farthest. */
    private final double[][] places;

    private final List<Integer> sample = new ArrayList<>();

    /** Points whose results are known already cost nothing, so all are in the sample. */
    Regression(List<double[]> points, List<Integer> known) {
        double[][] left = centred(points);
        double[] squares = new double[left.length];
        Arrays.setAll(squares, point -> dot(left[point], left[point]));
        double[][] along = new double[1 + MOST_AXES][];
        int axes = 0;
        sample.addAll(known);
        if (known.isEmpty()) {
            sample.add(extreme(squares, -1));
        }
        double reach = Math.sqrt(squares[extreme(squares, 1)]);
        for (int far = extreme(squares, 1);
                axes < MOST_AXES && squares[far] > LEAST_SPREAD * LEAST_SPREAD;
                far = extreme(squares, 1)) {
            int end = known.stream()
                    .max(Comparator.comparingDouble(point -> squares[point]))
                    .orElse(far);
            end = squares[end] >= FAR_ENOUGH * FAR_ENOUGH * squares[far] ? end : far;
            take(end);
            along[++axes] = project(left, squares, end);
        }
        places = new double[left.length][1 + axes];
        for (int point = 0; point < places.length; point++) {
            places[point][0] = 1;
            for (int axis = 1; axis <= axes; axis++) {
                places[point][axis] = along[axis][point] / reach;
            }
        }
        addLoneliest(
                points,
                Math.min(places.length, 1 + axes + LEAST_SPARE + (int) reach + places.length / POINTS_FOR_A_SPARE));
    }

    /** The points whose results are needed. */
    List<Integer> sample() {
        return sample;
    }

    /** Along the direction in which the points vary most. */
    double firstPlace(int point) {
        return places[point].length > 1 ? places[point][1] : point;
    }

    int spare() {
        return sample.size() - places[0].length;
    }

    /**
     * By sample and value, how far the plane misses the values of the sample in its order. Empty if the sample cannot
     * fix a plane.
     */
    Optional<double[][]> misses(double[][] values) {
        double[][] design = sample.stream().map(point -> places[point]).toArray(double[][]::new);
        DecompositionSolver solver = new QRDecomposition(new Array2DRowRealMatrix(design, false), 1e-6).getSolver();
        if (spare() < 0 || !solver.isNonSingular()) {
            return Optional.empty();
        }
        double[][] terms = times(solver.getInverse().getData(), values);
        double[][] misses = times(design, terms);
        for (int index = 0; index < misses.length; index++) {
            for (int at = 0; at < misses[index].length; at++) {
                misses[index][at] -= values[index][at];
            }
        }
        return Optional.of(misses);
    }

    /** By term and value, from the values of a sample that fixes a plane. */
    double[][] fit(double[][] values) {
        int count = sample.size();
        double[][] system = new double[count + places[0].length][count + places[0].length];
        for (int index = 0; index < count; index++) {
            system[index] = terms(sample.get(index));
            system[index][index] += SMOOTHING;
            for (int term = count; term < system.length; term++) {
                system[term][index] = system[index][term];
            }
        }
        return times(
                new LUDecomposition(new Array2DRowRealMatrix(system, false), 0)
                        .getSolver()
                        .getInverse()
                        .getData(),
                values);
    }

    double[] predict(double[][] fitted, int point) {
        return combine(terms(point), fitted);
    }

    /** The cube of the distance to each of the sample, and then the point's place. */
    private double[] terms(int point) {
        double[] terms = new double[sample.size() + places[point].length];
        for (int index = 0; index < sample.size(); index++) {
            double square = Likeness.squaredDistance(places[point], places[sample.get(index)]);
            terms[index] = square * Math.sqrt(square);
        }
        System.arraycopy(places[point], 0, terms, sample.size(), places[point].length);
        return terms;
    }

    private static double[][] times(double[][] weights, double[][] rows) {
        return Arrays.stream(weights).map(own -> combine(own, rows)).toArray(double[][]::new);
    }

    /** Weights beyond the last row are not used. */
    private static double[] combine(double[] weights, double[][] rows) {
        double[] sum = new double[rows[0].length];
        for (int row = 0; row < rows.length; row++) {
            double weight = weights[row];
            double[] own = rows[row];
            for (int at = 0; at < sum.length; at++) {
                sum[at] += weight * own[at];
            }
        }
        return sum;
    }

    private void take(int point) {
        if (!sample.contains(point)) {
            sample.add(point);
        }
    }

    /** Takes the direction of one vector out of all, and returns how far each went in it. */
    private static double[] project(double[][] vectors, double[] squares, int onto) {
        double[] axis = vectors[onto].clone();
        double size = Math.sqrt(dot(axis, axis));
        double[] along = new double[vectors.length];
        for (int point = 0; point < vectors.length; point++) {
            double[] own = vectors[point];
            along[point] = dot(own, axis) / size;
            double share = along[point] / size;
            for (int at = 0; at < axis.length; at++) {
                own[at] -= share * axis[at];
            }
            squares[point] -= along[point] * along[point];
        }
        return along;
    }

    private void addLoneliest(List<double[]> points, int wanted) {
        double[] nearest = new double[points.size()];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        for (int index = 0; sample.size() < wanted; index++) {
            int taken = sample.get(index);
            for (int point = 0; point < nearest.length; point++) {
                nearest[point] = Math.min(
                        nearest[point],
                        point == taken ? -1 : Likeness.squaredDistance(points.get(point), points.get(taken)));
            }
            if (index + 1 == sample.size()) {
                sample.add(extreme(nearest, 1));
            }
        }
    }

    private static double[][] centred(List<double[]> points) {
        double[] shares = new double[points.size()];
        Arrays.fill(shares, 1.0 / shares.length);
        double[] mean = combine(shares, points.toArray(double[][]::new));
        double[][] centred = new double[points.size()][mean.length];
        for (int point = 0; point < centred.length; point++) {
            double[] own = points.get(point);
            for (int at = 0; at < mean.length; at++) {
                centred[point][at] = own[at] - mean[at];
            }
        }
        return centred;
    }

    /** The place of the greatest, or with a sign of -1 the least. */
    private static int extreme(double[] values, int sign) {
        int best = 0;
        for (int index = 1; index < values.length; index++) {
            best = sign * values[index] > sign * values[best] ? index : best;
        }
        return best;
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int at = 0; at < one.length; at++) {
            sum += one[at] * other[at];
        }
        return sum;
    }
}
