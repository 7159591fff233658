package ecosse.run.scenario;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** One total of one scenario: by decade and cell its mean and extremes, and by member and decade its sums. */
record Ensemble(List<float[]> mean, List<float[]> least, List<float[]> most, Map<String, double[]> members) {

    static Ensemble empty(int decades, int cells) {
        return new Ensemble(
                filled(decades, cells, 0),
                filled(decades, cells, Float.POSITIVE_INFINITY),
                filled(decades, cells, Float.NEGATIVE_INFINITY),
                new LinkedHashMap<>());
    }

    /** One of so many members in all. */
    void add(String member, int count, IntFunction<float[]> cellsInDecade) {
        double[] sums = new double[mean.size()];
        for (int decade = 0; decade < sums.length; decade++) {
            float[] values = cellsInDecade.apply(decade);
            for (int cell = 0; cell < values.length; cell++) {
                sums[decade] += values[cell];
                mean.get(decade)[cell] += values[cell] / count;
                least.get(decade)[cell] = Math.min(least.get(decade)[cell], values[cell]);
                most.get(decade)[cell] = Math.max(most.get(decade)[cell], values[cell]);
            }
        }
        members.put(member, sums);
    }

    /** The difference of the means, by decade and cell. */
    List<float[]> less(Ensemble baseline) {
        List<float[]> differences = mean.stream().map(float[]::clone).toList();
        for (int decade = 0; decade < mean.size(); decade++) {
            for (int cell = 0; cell < mean.get(decade).length; cell++) {
                differences.get(decade)[cell] -= baseline.mean.get(decade)[cell];
            }
        }
        return differences;
    }

    DoubleSummaryStatistics inDecade(int decade) {
        return over(decades -> decades[decade]);
    }

    DoubleSummaryStatistics inAll() {
        return over(decades -> Arrays.stream(decades).sum());
    }

    DoubleSummaryStatistics over(ToDoubleFunction<double[]> figure) {
        return members.values().stream().mapToDouble(figure).summaryStatistics();
    }

    private static List<float[]> filled(int decades, int cells, float value) {
        List<float[]> bands =
                Stream.generate(() -> new float[cells]).limit(decades).toList();
        bands.forEach(band -> Arrays.fill(band, value));
        return bands;
    }
}
