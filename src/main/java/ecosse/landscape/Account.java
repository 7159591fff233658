package ecosse.landscape;

import ecosse.model.soil.Outcome;
import ecosse.model.soil.Outcomes;
import ecosse.model.soil.Timeline;
import org.jspecify.annotations.Nullable;

/**
 * Results over some area, in kt: by soil, step, conversion and substance. Saved squares hold its fields as JSON, by
 * these names.
 */
public final class Account {

    private static final double KT_PER_KG = 1e-6;
    private static final int HECTARES = Substance.COUNT;
    private static final int ENTRIES = Substance.COUNT + 1;

    private final int decades;

    /** Whether a step is a year, and not a decade. */
    private final boolean yearly;

    /** By soil and conversion, each absent until it has hectares; then by step and entry. */
    private final double[] @Nullable [] entries = new double[2 * Conversion.COUNT][];

    /** Where the model lacks them, methane, nitrous oxide and the total have no value, even with no hectares. */
    private boolean gases;

    /**
     * By group of soils, step and entry: the sums over conversions, from when one is first asked for until the next
     * change.
     */
    private transient volatile double @Nullable [][] sums;

    public Account(Timeline timeline, boolean gases) {
        decades = timeline.decades();
        yearly = timeline.stepYears() == 1;
        this.gases = gases;
    }

    Account emptyLike() {
        return new Account(
                new Timeline(decades * Timeline.YEARS_PER_DECADE, yearly ? 1 : Timeline.YEARS_PER_DECADE), gases);
    }

    public int decades() {
        return decades;
    }

    public double kt(SoilGroup soils, int decade, Conversion conversion, Substance substance) {
        return substance.isIn(gases) ? inDecade(soils, decade, conversion, substance.ordinal()) : Double.NaN;
    }

    public double kt(SoilGroup soils, int decade, Substance substance) {
        return substance.isIn(gases)
                ? sum(soils, decade * stepsPerDecade(), stepsPerDecade(), substance.ordinal())
                : Double.NaN;
    }

    /** In one step of the timeline that the account was opened with. */
    public double ktInStep(SoilGroup soils, int step, Substance substance) {
        return substance.isIn(gases) ? sum(soils, step, 1, substance.ordinal()) : Double.NaN;
    }

    public double placedHa(SoilGroup soils, int decade, Conversion conversion) {
        return inDecade(soils, decade, conversion, HECTARES);
    }

    public double placedHa(SoilGroup soils, int decade) {
        return sum(soils, decade * stepsPerDecade(), stepsPerDecade(), HECTARES);
    }

    public void add(Account other) {
        gases &= other.gases;
        for (int index = 0; index < entries.length; index++) {
            double[] theirs = other.entries[index];
            if (theirs != null) {
                addTo(row(index), theirs);
            }
        }
    }

    void place(boolean organic, int step, Conversion conversion, double hectares) {
        row(index(organic, conversion))[step * ENTRIES + HECTARES] += hectares;
    }

    /** A response that began in one step, from the same or a later one to the end. */
    void book(
            boolean organic,
            Conversion conversion,
            int changeStep,
            int firstStep,
            double hectares,
            Outcomes response,
            WarmingPotentials potentials) {
        double[] row = row(index(organic, conversion));
        double kt = hectares * KT_PER_KG;
        for (int step = firstStep; step * ENTRIES < row.length; step++) {
            Outcome outcome = response.get(step - changeStep);
            int at = step * ENTRIES;
            row[at + Substance.CARBON_CHANGE.ordinal()] += kt * outcome.carbonChange();
            row[at + Substance.CO2.ordinal()] += kt * outcome.netCarbonDioxideCarbon();
            row[at + Substance.CH4.ordinal()] += kt * outcome.methaneCarbon();
            row[at + Substance.N2O.ordinal()] += kt * outcome.nitrousOxideNitrogen();
            row[at + Substance.GHG.ordinal()] += kt * potentials.carbonEquivalent(outcome);
        }
    }

    /** Carbon, in kg by step, that the soil takes from the air as CO2. */
    void bookCarbon(boolean organic, Conversion conversion, double[] gainedKg) {
        double[] row = row(index(organic, conversion));
        for (int step = 0; step < gainedKg.length; step++) {
            row[step * ENTRIES + Substance.CARBON_CHANGE.ordinal()] += gainedKg[step] * KT_PER_KG;
            row[step * ENTRIES + Substance.CO2.ordinal()] -= gainedKg[step] * KT_PER_KG;
            row[step * ENTRIES + Substance.GHG.ordinal()] -= gainedKg[step] * KT_PER_KG;
        }
    }

    private int stepsPerDecade() {
        return yearly ? Timeline.YEARS_PER_DECADE : 1;
    }

    private static int index(boolean organic, Conversion conversion) {
        return 2 * conversion.index() + (organic ? 1 : 0);
    }

    private double[] row(int index) {
        if (sums != null) {
            sums = null;
        }
        if (entries[index] == null) {
            entries[index] = new double[decades * stepsPerDecade() * ENTRIES];
        }
        return entries[index];
    }

    private double inDecade(SoilGroup soils, int decade, Conversion conversion, int entry) {
        int first = decade * stepsPerDecade();
        return (soils == SoilGroup.MINERAL
                        ? 0
                        : inRow(entries[index(true, conversion)], first, stepsPerDecade(), entry))
                + (soils == SoilGroup.ORGANIC
                        ? 0
                        : inRow(entries[index(false, conversion)], first, stepsPerDecade(), entry));
    }

    private double sum(SoilGroup soils, int firstStep, int steps, int entry) {
        double[][] known = sums;
        if (known == null) {
            known = new double[SoilGroup.values().length][decades * stepsPerDecade() * ENTRIES];
            for (int index = 0; index < entries.length; index++) {
                double[] row = entries[index];
                if (row != null) {
                    addTo(known[SoilGroup.ALL.ordinal()], row);
                    addTo(known[(index % 2 == 1 ? SoilGroup.ORGANIC : SoilGroup.MINERAL).ordinal()], row);
                }
            }
            sums = known;
        }
        return inRow(known[soils.ordinal()], firstStep, steps, entry);
    }

    private static void addTo(double[] sums, double[] more) {
        for (int at = 0; at < sums.length; at++) {
            sums[at] += more[at];
        }
    }

    private static double inRow(double @Nullable [] row, int firstStep, int steps, int entry) {
        double sum = 0;
        for (int step = firstStep; row != null && step < firstStep + steps; step++) {
            sum += row[step * ENTRIES + entry];
        }
        return sum;
    }
}
