package ecosse.evaluation;

import static java.util.Objects.requireNonNull;

import ecosse.io.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

/**
 * What one parameter set, or one benchmark, says for some measurements.
 *
 * @param records the simulated years of each site, where they are kept for plots
 */
record Scores(String parameterSet, Map<Suite.Point, Prediction> predictions, Map<String, SiteYears> records) {

    /** In calibration, a miss of this many points of change in carbon counts as much as reaching the end of a range. */
    private static final double CARBON_POINTS_PER_UNIT = 5;

    /**
     * The same where no end point is given. Stock factors miss by about so much, and a fit must not bend the pace to
     * make up for it.
     */
    private static final double POINTS_PER_UNIT_BY_FACTORS = 20;

    /** Methane is judged by ratio. This is added to both sides, in kg C/ha a year, so that uptake has a ratio too. */
    private static final double METHANE_OFFSET = 5;

    /** The least that either side of that ratio counts as. */
    private static final double LEAST_OFFSET_METHANE = 0.5;

    /** The value is NaN where a benchmark has nothing to say. */
    record Prediction(double value, double startingCarbonKgHa) {}

    static Scores of(String parameterSet, List<Suite.Point> points, Map<String, SiteYears> records) {
        Map<Suite.Point, Prediction> predictions = new LinkedHashMap<>();
        points.forEach(point -> predictions.put(point, predict(point, records)));
        return new Scores(parameterSet, predictions, records);
    }

    /** For the same points as other scores, from each point and its site's starting carbon in kg/ha. */
    static Scores ofBenchmark(String name, Scores like, ToDoubleBiFunction<Suite.Point, Double> value) {
        Map<Suite.Point, Prediction> predictions = new LinkedHashMap<>();
        like.predictions.forEach((point, other) -> predictions.put(
                point,
                new Prediction(value.applyAsDouble(point, other.startingCarbonKgHa()), other.startingCarbonKgHa())));
        return new Scores(name, predictions, Map.of());
    }

    Scores withoutRecords() {
        return new Scores(parameterSet, predictions, Map.of());
    }

    double simulated(Suite.Point point) {
        return requireNonNull(predictions.get(point)).value();
    }

    /** A value as a draw would multiply it: a stock of carbon becomes its change, in % of the starting carbon. */
    double response(Suite.Point point, double value) {
        return point.what() == Observable.CARBON
                ? 100_000 * value / requireNonNull(predictions.get(point)).startingCarbonKgHa() - 100
                : value;
    }

    /** Simulated less measured. For carbon it is the error in the change, as % of the starting stock. */
    double error(Suite.Point point) {
        return (simulated(point) - point.measured())
                * (point.what() == Observable.CARBON
                        ? 100_000 / requireNonNull(predictions.get(point)).startingCarbonKgHa()
                        : 1);
    }

    /** The mean size of that error, by study. NaN if there are no points, or if any has no value. */
    double meanError(List<Suite.Point> some) {
        double[] weights = weights(some);
        return some.isEmpty()
                ? Double.NaN
                : IntStream.range(0, weights.length)
                        .mapToDouble(at -> weights[at] * Math.abs(error(some.get(at))))
                        .sum();
    }

    /** The median factor by which methane is missed, whether too high or too low. */
    double typicalRatio(List<Suite.Point> some) {
        return Math.exp(StatUtils.percentile(
                some.stream().mapToDouble(point -> Math.abs(logRatio(point))).toArray(), 50));
    }

    private double logRatio(Suite.Point point) {
        return Math.log(offset(simulated(point)) / offset(point.measured()));
    }

    private static double offset(double methane) {
        return Math.max(LEAST_OFFSET_METHANE, methane + METHANE_OFFSET);
    }

    /** The simulated mean over the measured, both by study. */
    double ratioOfMeans(List<Suite.Point> some) {
        double[] weights = weights(some);
        return MathArrays.linearCombination(
                        weights, some.stream().mapToDouble(this::simulated).toArray())
                / MathArrays.linearCombination(
                        weights,
                        some.stream().mapToDouble(Suite.Point::measured).toArray());
    }

    /** What calibration makes small: the mean squared miss, by study. */
    double loss(List<Suite.Point> some) {
        return StatUtils.sumSq(residuals(some));
    }

    /** By point, with signs, and weighted so that their squares add up to the loss. */
    double[] residuals(List<Suite.Point> some) {
        double[] weights = weights(some);
        Map<Observable, Double> sizes = some.stream()
                .collect(Collectors.groupingBy(
                        Suite.Point::what, Collectors.averagingDouble(point -> Math.abs(point.measured()))));
        return IntStream.range(0, weights.length)
                .mapToDouble(at -> Math.sqrt(weights[at])
                        * scaledMiss(
                                some.get(at),
                                requireNonNull(sizes.get(some.get(at).what()))))
                .toArray();
    }

    Statistics statistics(List<Suite.Point> some) {
        return Statistics.of(
                some.stream().mapToDouble(this::simulated).toArray(),
                some.stream().map(Suite.Point::replicates).toList());
    }

    /** How far a value lies outside a published range; 0 inside it. */
    double beyondRange(Suite.Point point) {
        return simulated(point) - Math.max(point.low(), Math.min(point.high(), simulated(point)));
    }

    private double scaledMiss(Suite.Point point, double meanSize) {
        double miss = error(point);
        if (point.hasRange()) {
            // Far outside its range, one flux must not outweigh all else.
            double inRanges = Math.abs((simulated(point) - point.measured())
                    / ((miss > 0 ? point.high() : point.low()) - point.measured()));
            return Math.copySign(inRanges <= 1 ? inRanges : 1 + Math.log(inRanges), miss);
        }
        if (point.byRatio()) {
            // Poisson deviance. Fitting logarithms would get the median right, and leave a total far too low.
            double simulated = offset(simulated(point));
            double measured = offset(point.measured());
            return Math.copySign(
                    Math.sqrt(2
                            * Math.max(0, measured * Math.log(measured / simulated) - measured + simulated)
                            / offset(meanSize)),
                    miss);
        }
        if (point.what().isStock()) {
            return miss / (point.trial().byStockFactors() ? POINTS_PER_UNIT_BY_FACTORS : CARBON_POINTS_PER_UNIT);
        }
        return miss / Math.max(1e-9, 0.3 * meanSize);
    }

    /**
     * They add up to 1. Each quantity of each study has an equal part, which its sites share, and then their points.
     */
    private static double[] weights(List<Suite.Point> some) {
        Function<Suite.Point, List<Object>> study =
                point -> List.of(point.trial().study(), point.what());
        Map<List<Object>, Map<String, Long>> counts = some.stream()
                .collect(Collectors.groupingBy(
                        study, Collectors.groupingBy(point -> point.trial().name(), Collectors.counting())));
        return some.stream()
                .mapToDouble(point -> {
                    Map<String, Long> sites = requireNonNull(counts.get(study.apply(point)));
                    return 1.0
                            / counts.size()
                            / sites.size()
                            / requireNonNull(sites.get(point.trial().name()));
                })
                .toArray();
    }

    private static Prediction predict(Suite.Point point, Map<String, SiteYears> records) {
        SiteYears record = requireNonNull(records.get(point.trial().name()));
        if (point.year() < record.firstYear() - 1 || point.year() > record.lastYear()) {
            throw point.error()
                    .apply("the year " + point.year() + " is outside the site's run, which is from "
                            + record.firstYear() + " to " + record.lastYear());
        }
        double value = record.value(
                point.what(),
                point.fromYear(),
                point.year(),
                () -> requireNonNull(records.get(point.trial().control())));
        if (!Double.isFinite(value)) {
            throw point.error()
                    .apply("this site does not give " + Names.of(point.what()) + " for those years"
                            + (point.what() == Observable.FERTILISER_N2O_SHARE
                                    ? ". It and its control must each state a different fertiliser_kg_n_ha"
                                    : point.what().isResponse()
                                            ? ". It must have warming_celsius or raised_co2_ppm"
                                            : point.what() == Observable.TREE_CARBON
                                                    ? ". It must have a species"
                                                    : ""));
        }
        return new Prediction(value, record.startingCarbon());
    }
}
