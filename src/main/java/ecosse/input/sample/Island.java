package ecosse.input.sample;

import static ecosse.model.soil.WeatherYear.MONTHS;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An invented landscape with an exact number of land cells. */
final class Island {

    /** The south-west corner on the National Grid, out at sea so that no map of it can pass for a real place. */
    static final int WEST_M = 480_000;

    static final int SOUTH_M = 700_000;

    private static final double[] RAIN_SHARE = {1.25, 0.95, 0.95, 0.72, 0.74, 0.76, 0.84, 0.98, 1.12, 1.25, 1.22, 1.22};
    private static final double[] COAST_CELSIUS = {3.6, 3.7, 5.2, 7.2, 9.9, 12.8, 14.4, 14.2, 12.3, 9.6, 5.9, 4.4};

    /** One land cell. Soils are in order of extent, and use shares are by land use. */
    record Spot(
            int column,
            int row,
            double landShare,
            List<InventedSoil> soils,
            int[] soilPercent,
            double[] useShares,
            double[] rainMm,
            double[] celsius) {

        double longitude() {
            return -0.71 + column / 61.0;
        }

        double latitude() {
            return Math.min(85, 56.19 + row / 111.0);
        }
    }

    private final long seed;
    private final int side;
    private final BitSet land = new BitSet();
    private final double seaLevel;
    private final double summit;

    Island(int cells, long seed) {
        this.seed = seed;
        side = (int) Math.ceil(Math.sqrt(cells * 1.9)) + 2;
        double[] heights = IntStream.range(0, side * side)
                .mapToDouble(at -> relief(at % side, at / side))
                .toArray();
        double[] sorted = Arrays.stream(heights).sorted().toArray();
        seaLevel = sorted[sorted.length - cells];
        summit = sorted[sorted.length - 1] + 1e-9;
        IntStream.range(0, heights.length)
                .filter(at -> heights[at] >= seaLevel)
                .limit(cells)
                .forEach(land::set);
    }

    int side() {
        return side;
    }

    boolean isLand(int column, int row) {
        return column >= 0 && column < side && row >= 0 && row < side && land.get(row * side + column);
    }

    Spot place(int column, int row) {
        double height = (relief(column, row) - seaLevel) / (summit - seaLevel);
        double west = 1 - (double) column / side;
        boolean coast = !(isLand(column - 1, row)
                && isLand(column + 1, row)
                && isLand(column, row - 1)
                && isLand(column, row + 1));
        double wildness =
                Math.max(0, Math.min(1, 0.85 * height + 0.55 * west - 0.42 + 0.55 * noise(column / 4.0, row / 4.0, 7)));
        double annualMm = 650 + 900 * height + 550 * west;

        InventedSoil[] all = InventedSoil.values();
        int main = coast && wildness < 0.2 ? 0 : 1 + (int) (wildness * (all.length - 1.001));
        List<InventedSoil> soils = List.of(
                all[main], all[main == all.length - 1 ? main - 2 : main + 1], all[main < 2 ? main + 2 : main - 1]);
        int first = 55 + (int) (40 * random(column, row, 8));
        int second = (100 - first) * 2 / 3;
        int[] percent = {first, second, 100 - first - second < 5 ? 0 : 98 - first - second};

        double arable = 0.75 * Math.max(0, 1 - wildness / 0.4);
        double grass = 0.6 * Math.max(0, 1 - Math.abs(wildness - 0.35) / 0.45);
        double forest = 0.9 * Math.max(0, noise(column / 3.0, row / 3.0, 9) - 0.5) * (1 - wildness * wildness);
        double moor = 0.03 + wildness * wildness;
        double sum = (arable + grass + forest + moor) / 0.97;
        return new Spot(
                column,
                row,
                coast ? 0.3 + 0.7 * random(column, row, 10) : 1,
                soils,
                percent,
                DoubleStream.of(arable, grass, forest, moor, 0, 0)
                        .map(share -> round(share / sum, 3))
                        .toArray(),
                Arrays.stream(RAIN_SHARE)
                        .map(share -> round(share * annualMm / MONTHS, 1))
                        .toArray(),
                Arrays.stream(COAST_CELSIUS)
                        .map(celsius -> round(celsius - 4 * height, 2))
                        .toArray());
    }

    static double round(double value, int decimals) {
        return Math.rint(value * StrictMath.pow(10, decimals)) / StrictMath.pow(10, decimals);
    }

    /** A dome, roughened at three scales. */
    private double relief(int column, int row) {
        double x = (column + 0.5) / side;
        double y = (row + 0.5) / side;
        double dome = -3 * ((x - 0.5) * (x - 0.5) + (y - 0.5) * (y - 0.5));
        return dome
                + 0.45 * noise(4 * x, 4 * y, 1)
                + 0.22 * noise(9 * x, 9 * y, 2)
                + 0.08 * noise(column / 3.0, row / 3.0, 3);
    }

    /** Random values at whole coordinates, joined smoothly. */
    double noise(double x, double y, int stream) {
        int left = (int) x;
        int low = (int) y;
        double across = smooth(x - left);
        double up = smooth(y - low);
        return (1 - up) * ((1 - across) * random(left, low, stream) + across * random(left + 1, low, stream))
                + up * ((1 - across) * random(left, low + 1, stream) + across * random(left + 1, low + 1, stream));
    }

    private static double smooth(double share) {
        return share * share * (3 - 2 * share);
    }

    double random(int x, int y, int stream) {
        return new SplittableRandom(((seed * 31 + stream) * 1_000_003 + x) * 1_000_003 + y).nextDouble();
    }
}
