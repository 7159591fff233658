package ecosse.model.soil;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;

/**
 * An {@link Outcome} for each of some steps, in one array. A national run has a hundred million, which as objects would
 * take a tenth of its time. Only its maker adds to it.
 */
public final class Outcomes extends AbstractList<Outcome> implements RandomAccess {
    /** For each step, in the order of {@link Outcome}'s. */
    public static final int AMOUNTS = 5;

    private final double[] amounts;

    /** All zero. */
    public Outcomes(int steps) {
        amounts = new double[AMOUNTS * steps];
    }

    private Outcomes(double[] amounts) {
        this.amounts = amounts;
    }

    public static Outcomes of(List<Outcome> steps) {
        Outcomes all = new Outcomes(steps.size());
        for (int step = 0; step < steps.size(); step++) {
            all.addTo(step, steps.get(step));
        }
        return all;
    }

    /** The reverse of {@link #copyInto}. */
    public static Outcomes within(double[] row, int from, int to) {
        return new Outcomes(Arrays.copyOfRange(row, from, to));
    }

    public void copyInto(double[] row, int from) {
        System.arraycopy(amounts, 0, row, from, amounts.length);
    }

    @Override
    public int size() {
        return amounts.length / AMOUNTS;
    }

    @Override
    public Outcome get(int step) {
        int at = AMOUNTS * step;
        return new Outcome(amounts[at], amounts[at + 1], amounts[at + 2], amounts[at + 3], amounts[at + 4]);
    }

    public double carbonChange(int step) {
        return amounts[AMOUNTS * step];
    }

    public void addTo(int step, Outcome more) {
        int at = AMOUNTS * step;
        amounts[at] += more.carbonChange();
        amounts[at + 1] += more.methaneCarbon();
        amounts[at + 2] += more.nitrousOxideNitrogen();
        amounts[at + 3] += more.leachedCarbon();
        amounts[at + 4] += more.leachedNitrate();
    }

    /** With a multiple of the same steps of another, which ends at the same date and may begin earlier. */
    public Outcomes plus(double times, Outcomes other) {
        double[] sums = new double[amounts.length];
        int earlier = other.amounts.length - sums.length;
        for (int at = 0; at < sums.length; at++) {
            sums[at] = amounts[at] + times * other.amounts[earlier + at];
        }
        return new Outcomes(sums);
    }

    public Outcomes minus(Outcomes other) {
        return plus(-1, other);
    }
}
