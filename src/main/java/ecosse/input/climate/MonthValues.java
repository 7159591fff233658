package ecosse.input.climate;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * One month along the rows of a window: °C, mm in the month, or a factor. Every climate value is added here step by
 * step, so an impossible one becomes a gap before any mean can hide it.
 */
public final class MonthValues {

    private final String date;
    private final double[] sums;
    /** At each gap, what the file gives there. It is NaN unless the value is impossible. */
    private final double[] given;

    private final Path[] gapFiles;

    /** The date is the month as a message should name it. */
    MonthValues(String date, int size) {
        this.date = date;
        sums = new double[size];
        given = new double[size];
        gapFiles = new Path[size];
    }

    void add(Path file, double[] step, DoubleUnaryOperator part) {
        for (int at = 0; at < sums.length; at++) {
            if (!Double.isNaN(sums[at])) {
                sums[at] += part.applyAsDouble(step[at]);
                gapFiles[at] = file;
                given[at] = step[at];
            }
        }
    }

    /** Makes a gap of each 0 that some other months have too. */
    void maskZeros(List<MonthValues> others) {
        for (int at = 0; at < sums.length; at++) {
            int index = at;
            if (sums[at] == 0 && others.stream().allMatch(other -> other.sums[index] == 0)) {
                sums[at] = Double.NaN;
            }
        }
    }

    boolean hasZero() {
        return Arrays.stream(sums).anyMatch(value -> value == 0);
    }

    /** NaN in a gap. */
    public double get(int index) {
        return sums[index];
    }

    boolean isImpossible(int index) {
        return Double.isNaN(sums[index]) && !Double.isNaN(given[index]);
    }

    /** The file, cause and date of a gap. */
    public String describeGap(int index) {

        return gapFiles[index]
                + (Double.isNaN(given[index]) ? " has no value" : " has the impossible value " + (float) given[index])
                + " in " + date + (given[index] == 0 ? ", which may stand for no data" : "");
    }
}
