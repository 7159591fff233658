package ecosse.landscape;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * Some calendar years, the last included. Their decades are counted from 0, begin with the first year, and may end
 * short.
 */
public record Years(int first, int last) implements Serializable {

    public static final int DECADE = 10;

    /** The range of a year that a user may give. */
    public static final int EARLIEST = 1600;

    public static final int LATEST = 3000;

    public static Years ofDecades(int first, int decades) {
        return new Years(first, first + decades * DECADE - 1);
    }

    public int count() {
        return last - first + 1;
    }

    public double middle() {
        return (first + last) / 2.0;
    }

    /** For the axis of a plot. */
    public double[] each() {
        return IntStream.rangeClosed(first, last).asDoubleStream().toArray();
    }

    public boolean holds(int year) {
        return year >= first && year <= last;
    }

    /** How many are among some others too. */
    public int overlap(Years others) {
        return Math.max(0, Math.min(last, others.last) - Math.max(first, others.first) + 1);
    }

    /** As many, from another year. */
    public Years from(int year) {
        return new Years(year, year + count() - 1);
    }

    public int decades() {
        return (count() + DECADE - 1) / DECADE;
    }

    public Years decade(int index) {
        return new Years(first + index * DECADE, Math.min(last, first + (index + 1) * DECADE - 1));
    }

    /** What to call a decade in units. Where the last is short, none is called one. */
    public String decadeName() {
        return count() % DECADE == 0 ? "decade" : "period";
    }

    public int decadeOf(int year) {
        return Math.floorDiv(year - first, DECADE);
    }

    /** As in 1950-2019. */
    @Override
    public String toString() {
        return first == last ? String.valueOf(first) : first + "-" + last;
    }
}
