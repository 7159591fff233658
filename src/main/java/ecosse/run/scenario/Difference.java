package ecosse.run.scenario;

import ecosse.results.Uncertainty;
import ecosse.results.YearlySeries;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;

/**
 * One total of one scenario, and how it differs from the baseline's. An ensemble is the mean of its members.
 *
 * @param values by year, like the differences
 * @param members each one's differences from the baseline's mean
 * @param drawn the differences by draw and then by year, each between the same draw of the two. There are none without
 *     draws
 */
record Difference(
        String scenario,
        String quantity,
        String unit,
        double[] values,
        double[] differences,
        List<double[]> members,
        double[][] drawn) {

    /** A smaller share of the greatest yearly total is only the rounding of two runs that agree. */
    private static final double ROUNDING_SHARE = 1e-6;

    /** In another unit. */
    Difference times(double factor, String otherQuantity, String otherUnit) {
        UnaryOperator<double[]> scale =
                kt -> Arrays.stream(kt).map(value -> factor * value).toArray();
        return new Difference(
                scenario,
                otherQuantity,
                otherUnit,
                scale.apply(values),
                scale.apply(differences),
                members.stream().map(scale).toList(),
                Arrays.stream(drawn).map(scale).toArray(double[][]::new));
    }

    double[] cumulative() {
        return YearlySeries.cumulated(differences);
    }

    /** The statistics of {@link Uncertainty#summarise}, for the sum from one year to another, counted from 0. */
    double[] spread(int firstYear, int lastYear) {
        return Uncertainty.summarise(Arrays.stream(drawn)
                .mapToDouble(kt -> Arrays.stream(kt, firstYear, lastYear + 1).sum())
                .toArray());
    }

    /** The year, counted from 0, from which the cumulative difference is below zero for the rest of the run. */
    OptionalInt belowZeroFrom() {
        double[] cumulative = cumulative();
        double rounding =
                ROUNDING_SHARE * Arrays.stream(values).map(Math::abs).max().orElse(0);
        int year = cumulative.length;
        while (year > 0 && cumulative[year - 1] < -rounding) {
            year--;
        }
        return year == cumulative.length ? OptionalInt.empty() : OptionalInt.of(year);
    }
}
