package ecosse.model.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RegressionTest {
    private static List<double[]> scattered(int count, double width) {
        Random random = new Random(1);
        return Stream.generate(() -> new double[] {random.nextDouble(width), random.nextDouble(width), 7})
                .limit(count)
                .toList();
    }

    private static double[][] valuesOf(Regression regression, List<double[]> points, ToDoubleFunction<double[]> truth) {
        return regression.sample().stream()
                .map(point -> new double[] {truth.applyAsDouble(points.get(point))})
                .toArray(double[][]::new);
    }

    private static double[] errors(List<double[]> points, ToDoubleFunction<double[]> truth) {
        Regression regression = new Regression(points, List.of());
        double[][] fitted = regression.fit(valuesOf(regression, points, truth));
        return IntStream.range(0, points.size())
                .mapToDouble(point ->
                        Math.abs(regression.predict(fitted, point)[0] - truth.applyAsDouble(points.get(point))))
                .toArray();
    }

    @Test
    void aPlaneIsFoundFromAFewPoints() {
        List<double[]> points = scattered(200, 2);

        assertThat(new Regression(points, List.of()).sample()).hasSizeLessThan(10);
        assertThat(Arrays.stream(errors(points, point -> 3 + 2 * point[0] - point[1])))
                .allMatch(error -> error < 1e-9);
    }

    @Test
    void aBowlIsFollowedMoreCloselyThanThePlaneMissesIt() {
        List<double[]> points = scattered(200, 4);
        ToDoubleFunction<double[]> bowl = point -> point[0] * point[0] + point[1] * point[1];
        Regression regression = new Regression(points, List.of());

        double missed = Arrays.stream(
                        regression.misses(valuesOf(regression, points, bowl)).orElseThrow())
                .mapToDouble(miss -> Math.abs(miss[0]))
                .average()
                .orElseThrow();

        assertThat(missed).isGreaterThan(1);
        assertThat(Arrays.stream(errors(points, bowl)).average().orElseThrow()).isLessThan(missed / 3);
    }

    @Test
    void pointsThatCoincideGetTheirCommonValue() {
        List<double[]> points =
                Stream.generate(() -> new double[] {1, 2}).limit(30).toList();

        assertThat(Arrays.stream(errors(points, point -> 5))).allMatch(error -> error < 1e-9);
    }

    @Test
    void knownPointsThatSpanTheRestNeedNoMore() {
        List<double[]> points = scattered(50, 2);
        List<Integer> first = new Regression(points, List.of()).sample();

        assertThat(new Regression(points, first).sample()).isEqualTo(first);
    }
}
