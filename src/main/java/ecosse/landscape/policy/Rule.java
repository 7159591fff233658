package ecosse.landscape.policy;

import static java.util.Objects.requireNonNull;

import ecosse.landscape.Conversion;
import ecosse.landscape.Patch;
import ecosse.landscape.Years;
import java.util.ArrayList;
import java.util.List;

/**
 * One rule of a {@link Policy}.
 *
 * @param number counted from 1
 * @param conversions a use is paired with itself where the land keeps it
 * @param years they begin within the run, and may end after it
 * @param amount a factor, or else hectares. {@link #ALL_LAND} takes all that there is
 * @param per what the hectares are for
 * @param best whether the hectares go where they do most good, and are not spread evenly
 */
public record Rule(
        int number,
        Action action,
        List<Conversion> conversions,
        Reach reach,
        Years years,
        double amount,
        Per per,
        Treatment treatment,
        boolean best) {

    public static final double ALL_LAND = Double.POSITIVE_INFINITY;

    /** What a rule does. */
    public enum Action {
        SCALE,
        STOP,
        ADD,
        KEEP_OFF_ORGANIC,
        REWET,
        MANAGE,
        PLANT;

        /** Whether it asks for land of its own, and does not alter what others ask. */
        public boolean takesLand() {
            return this == ADD || this == REWET || this == MANAGE || this == PLANT;
        }
    }

    /** The time for which a rule's hectares are given. */
    public enum Per {
        /** Each of the rule's own decades. They come in its first year, unless changes are spread. */
        DECADE,
        YEAR,
        ALL_YEARS
    }

    /**
     * Up to ten years of a rule, for which the best land is chosen as one.
     *
     * @param changingYears how many of them, from the first, share the hectares evenly
     */
    public record Stage(Years years, int changingYears, double hectares) {

        /** Of a run, for its hectares once they have changed. */
        public double meanYearsLeft(Years run) {
            return run.last() + 1 - years.first() - (changingYears - 1) / 2.0;
        }

        public double shareIn(int year) {
            return year >= years.first() && year < years.first() + changingYears ? 1.0 / changingYears : 0;
        }
    }

    public boolean takesLand() {
        return action.takesLand();
    }

    /** That of a rule which plants. */
    public Planting planting() {
        return requireNonNull(treatment.planting());
    }

    public boolean scales() {
        return action == Action.SCALE || action == Action.STOP;
    }

    public boolean isEverywhere() {
        return reach.equals(Reach.EVERYWHERE);
    }

    public boolean isKeptToRegion() {
        return (reach.inside() & Patch.IN_REGION) != 0;
    }

    /** The years to which the amount belongs. */
    int yearsOfAmount() {
        return switch (per) {
            case DECADE -> Years.DECADE;
            case YEAR -> 1;
            case ALL_YEARS -> years.count();
        };
    }

    /** Those that begin within a run. */
    public List<Stage> stages(Years run, boolean spread) {
        List<Stage> stages = new ArrayList<>();
        for (int decade = 0; decade < years.decades() && years.decade(decade).first() <= run.last(); decade++) {
            Years all = years.decade(decade);
            Years inRun = new Years(all.first(), Math.min(all.last(), run.last()));
            boolean atOnce = per == Per.DECADE && !spread;
            stages.add(new Stage(inRun, atOnce ? 1 : inRun.count(), amount * inRun.count() / yearsOfAmount()));
        }
        return stages;
    }
}
