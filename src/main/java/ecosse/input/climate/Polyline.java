package ecosse.input.climate;

import java.util.function.IntToDoubleFunction;

/** Straight lines through some years, which stay level before the first and after the last. */
public final class Polyline {
    private Polyline() {}

    /** The years must rise, and the values are by place among them. */
    public static double at(double year, double[] years, IntToDoubleFunction values) {
        int next = 0;
        while (next < years.length && years[next] <= year) {
            next++;
        }
        if (next == 0 || next == years.length) {
            return values.applyAsDouble(Math.max(0, next - 1));
        }
        double from = values.applyAsDouble(next - 1);
        return from + (values.applyAsDouble(next) - from) * (year - years[next - 1]) / (years[next] - years[next - 1]);
    }
}
