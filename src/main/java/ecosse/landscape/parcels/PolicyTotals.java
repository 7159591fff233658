package ecosse.landscape.parcels;

import ecosse.landscape.Years;
import ecosse.landscape.policy.Shortfall;
import ecosse.model.soil.Substance;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * What became of the hectares that the inputs and each rule asked for, and what management did. Rules go by their
 * numbers, as in {@link Transition}. Saved squares hold its fields as JSON.
 */
public final class PolicyTotals {

    /** One rule in one decade. */
    public static final class Sums {
        double askedHa;
        double placedHa;
        double changedBeforeHa;
        double overdrawnHa;
        double heldHaYears;
        private double deepPeatHa;
        private final double[] shortHa = new double[Shortfall.values().length];
        private final double[] managedKg = new double[Substance.COUNTED];

        public double askedHa() {
            return askedHa;
        }

        public double placedHa() {
            return placedHa;
        }

        /** The part of the placed hectares that had changed earlier in the run. */
        public double changedBeforeHa() {
            return changedBeforeHa;
        }

        /** The part that the soil did not have under the source use, which only placing by land area allows. */
        public double overdrawnHa() {
            return overdrawnHa;
        }

        /** Of the land that it has under a practice, or rewetted. */
        public double heldHaYears() {
            return heldHaYears;
        }

        /** The part of the placed hectares that is new forest on deep peat. */
        public double deepPeatHa() {
            return deepPeatHa;
        }

        public void plantOnDeepPeat(double hectares) {
            deepPeatHa += hectares;
        }

        public double shortHa(Shortfall why) {
            return shortHa[why.ordinal()] > Ledger.ROUNDING * askedHa ? shortHa[why.ordinal()] : 0;
        }

        /** The effect of its practice, on all the land that has it or has had it. */
        public double managedKg(Substance substance) {
            return managedKg[substance.ordinal()];
        }

        /** Adds a lane of some amounts, as in {@link Substance#at}, to the effect of its practice. */
        public void manage(double hectares, double[] kgHa, int lane, int lanes) {
            Arrays.setAll(managedKg, substance -> managedKg[substance] + hectares * kgHa[substance * lanes + lane]);
        }

        void fallShort(Shortfall why, double hectares) {
            shortHa[why.ordinal()] += hectares;
        }

        private void add(Sums other) {
            askedHa += other.askedHa;
            placedHa += other.placedHa;
            changedBeforeHa += other.changedBeforeHa;
            overdrawnHa += other.overdrawnHa;
            heldHaYears += other.heldHaYears;
            deepPeatHa += other.deepPeatHa;
            Arrays.setAll(shortHa, why -> shortHa[why] + other.shortHa[why]);
            manage(1, other.managedKg, 0, 1);
        }
    }

    /** By rule and decade. */
    private final Map<Integer, Map<Integer, Sums>> sums = new TreeMap<>();

    public Sums of(int rule, int decade) {
        return sums.computeIfAbsent(rule, unused -> new TreeMap<>()).computeIfAbsent(decade, unused -> new Sums());
    }

    /** Those of the decade that holds a year of the run, counted from 0. */
    public Sums in(int rule, int year) {
        return of(rule, year / Years.DECADE);
    }

    /** Of all rules and the inputs. */
    public Sums ofAll(int decade) {
        Sums all = new Sums();
        sums.values().forEach(decades -> all.add(decades.getOrDefault(decade, new Sums())));
        return all;
    }

    public void add(PolicyTotals other) {
        other.sums.forEach((rule, decades) ->
                decades.forEach((decade, theirs) -> of(rule, decade).add(theirs)));
    }
}
