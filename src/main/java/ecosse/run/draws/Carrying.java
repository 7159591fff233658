package ecosse.run.draws;

import ecosse.landscape.SoilArea;
import ecosse.landscape.Witness;
import ecosse.model.soil.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * Carries what a draw does to each group's column over to the group's other soils. To what its hectares would do on
 * that column, a soil adds its own difference from it in the usual run, and a slope for each error that is its own.
 * Both grow and shrink with the group's effects.
 */
final class Carrying {

    /** The slopes are measured this far to either side of the usual value. */
    private static final double NUDGE = 0.2;

    /** A group whose usual effects are next to none says nothing of how its members' grow. */
    private static final double MOST_GROWTH = 20;

    private final GroupRuns.Result usual;

    /** By area, as in {@link GroupRuns.Result#kt}. */
    private final double[][] differences;

    /** By input, side and area: how a result moves with the multiplier. */
    private final Map<Integer, double[][][]> slopes = new TreeMap<>();

    /**
     * Learns from the usual run.
     *
     * @param localInputs those of {@link Draw#OF_SOILS} whose errors differ from one series to the next
     */
    Carrying(
            GroupRuns runs, List<SoilArea> areas, double[][] exactKt, Set<Integer> localInputs, Parameters parameters) {
        usual = runs.run(areas, even(areas.size(), 0, 1), parameters, Witness.NONE);
        differences = overUsual(exactKt, 1);
        for (int input : localInputs) {
            slopes.put(
                    input,
                    DoubleStream.of(-NUDGE, NUDGE)
                            .mapToObj(step -> overUsual(
                                    runs.run(areas, even(areas.size(), input, 1 + step), parameters, Witness.NONE)
                                            .kt(),
                                    step))
                            .toArray(double[][][]::new));
        }
    }

    /** Multipliers of 1, but for one input. */
    static double[][] even(int areas, int input, double value) {
        double[] multipliers = {1, 1, 1};
        multipliers[input] = value;
        double[][] all = new double[areas][];
        Arrays.fill(all, multipliers);
        return all;
    }

    /** Adds to a draw's results. The multipliers are the areas' own. */
    void carry(GroupRuns.Result drawn, double[][] multipliers) {
        for (int area = 0; area < differences.length; area++) {
            add(drawn, area, differences[area], 1);
            for (Map.Entry<Integer, double[][][]> input : slopes.entrySet()) {
                double step = multipliers[area][input.getKey()] / drawn.multipliers()[area][input.getKey()] - 1;
                add(drawn, area, input.getValue()[step < 0 ? 0 : 1][area], step);
            }
        }
    }

    private void add(GroupRuns.Result drawn, int area, double[] amounts, double times) {
        double[] gross = usual.grossKt()[area];
        int decades = amounts.length / gross.length;
        for (int at = 0; times != 0 && at < amounts.length; at++) {
            double growth = gross[at / decades] > 0
                    ? Math.min(MOST_GROWTH, drawn.grossKt()[area][at / decades] / gross[at / decades])
                    : 1;
            drawn.kt()[area][at] += times * growth * amounts[at];
        }
    }

    private double[][] overUsual(double[][] kt, double step) {
        double[][] rises = new double[kt.length][];
        for (int area = 0; area < kt.length; area++) {
            double[] own = kt[area];
            double[] before = usual.kt()[area];
            rises[area] = new double[own.length];
            Arrays.setAll(rises[area], at -> (own[at] - before[at]) / step);
        }
        return rises;
    }
}
