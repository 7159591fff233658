package ecosse.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.FDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.PearsonsCorrelation;

/**
 * How well simulated values match measured ones, after Smith et al. (2010). What cannot be worked out is NaN.
 *
 * @param correlationP of the two-sided t-test of the correlation
 * @param relativeErrorPercent the mean of simulated less measured, as % of the measured mean, so negative where the
 *     model is low
 * @param averageDeviation the mean size of the error, in the unit of the values
 * @param lackOfFitP of the F-test against the scatter of replicates. A small value means that the model's error is the
 *     larger
 */
public record Statistics(
        double rSquared,
        double t,
        double correlationP,
        double rmsePercent,
        double relativeErrorPercent,
        double averageDeviation,
        double efficiency,
        double lackOfFitF,
        double lackOfFitP) {

    /** Each simulated value has one or more replicate measurements. All but the lack of fit use their means. */
    public static Statistics of(double[] simulated, List<double[]> replicates) {
        int count = simulated.length;
        double[] measured = replicates.stream().mapToDouble(StatUtils::mean).toArray();
        double[] errors = IntStream.range(0, count)
                .mapToDouble(at -> measured[at] - simulated[at])
                .toArray();
        double mean = StatUtils.mean(measured);
        double r = count < 3 ? Double.NaN : new PearsonsCorrelation().correlation(simulated, measured);
        double t = r * Math.sqrt((count - 2) / Math.max(0, 1 - r * r));
        int freedom = replicates.stream().mapToInt(values -> values.length - 1).sum();
        double scatter = replicates.stream()
                .mapToDouble(values -> values.length * StatUtils.populationVariance(values))
                .sum();
        double lackOfFit = IntStream.range(0, count)
                .mapToDouble(at -> replicates.get(at).length * errors[at] * errors[at])
                .sum();
        double f = scatter == 0 ? Double.NaN : lackOfFit / count / (scatter / freedom);
        double variation = count * StatUtils.populationVariance(measured);
        return new Statistics(
                r * r,
                t,
                Double.isNaN(t)
                        ? t
                        : 2 * new TDistribution(count - 2.0).cumulativeProbability(-Math.min(1e9, Math.abs(t))),
                mean == 0 ? Double.NaN : 100 * Math.sqrt(StatUtils.sumSq(errors) / count) / Math.abs(mean),
                mean == 0 ? Double.NaN : -100 * StatUtils.mean(errors) / Math.abs(mean),
                Arrays.stream(errors).map(Math::abs).sum() / count,
                variation == 0 ? Double.NaN : 1 - StatUtils.sumSq(errors) / variation,
                f,
                Double.isNaN(f) ? f : 1 - new FDistribution(count, freedom).cumulativeProbability(f));
    }
}
