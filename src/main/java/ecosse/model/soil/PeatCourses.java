package ecosse.model.soil;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Takes one soil's {@link Peat} through a run a year or a decade at a time, for the kernel and the ledger. For one
 * thread.
 */
public final class PeatCourses {

    private final ColumnJob job;
    private final Peat peat;
    private final PeatWeather[] weather;

    /** A few water tables, and the rates under each in each weather. */
    private double[] knownTablesCm = new double[LandUse.COUNT];

    private final List<Peat.Rates[]> knownRates = new ArrayList<>();

    /** By step, the peat that unchanged land has lost before it. */
    private final double[] lostUnchanged;

    private final Outcomes unchanged;

    public PeatCourses(ColumnJob job, PeatWeathers weathers) {
        this.job = job;
        peat = new Peat(job, weathers.parameters());
        weather = weathers.of(job);
        lostUnchanged = new double[job.timeline().steps() + 1];
        for (int step = 0; step < job.timeline().steps(); step++) {
            lostUnchanged[step + 1] = lostAfter(tables().todayCm(), lostUnchanged[step], step, step + 1);
        }
        unchanged = run(tables().todayCm(), 0, 0);
    }

    public WaterTables tables() {
        return peat.tables();
    }

    /** Whether there is any that draining could cost. */
    public boolean hasPeat() {
        return peat.carbonKgHa() > 0;
    }

    public double lostUnchangedKgHa(int beforeStep) {
        return lostUnchanged[beforeStep];
    }

    /** All that has been lost by the start of a later step. */
    public double lostAfter(double tableCm, double lostKgHa, int fromStep, int toStep) {
        if (peat.carbonKgHa() == 0) {
            return 0;
        }
        Peat.Rates[] rates = rates(tableCm);
        int years = rates.length == 1 ? job.timeline().firstYearOf(toStep - fromStep) : 1;
        double lost = lostKgHa;
        for (int year = job.timeline().firstYearOf(fromStep);
                year < job.timeline().firstYearOf(toStep);
                year += years) {
            lost += peat.lossKgHa(rates[year % rates.length], lost, years);
        }
        return lost;
    }

    /** What happens in each step from one on, under a water table, where some peat has been lost already. */
    private Outcomes run(double tableCm, double lostKgHa, int fromStep) {
        Outcomes steps = new Outcomes(job.timeline().steps() - fromStep);
        addRun(tableCm, lostKgHa, fromStep, 1, steps);
        return steps;
    }

    /** The same under one table, less that under another. */
    public Outcomes effect(double tableCm, double otherwiseCm, double lostKgHa, int fromStep) {
        Outcomes steps = run(tableCm, lostKgHa, fromStep);
        addRun(otherwiseCm, lostKgHa, fromStep, -1, steps);
        return steps;
    }

    private void addRun(double tableCm, double lostKgHa, int fromStep, int sign, Outcomes steps) {
        Peat.Rates[] rates = rates(tableCm);
        int stepYears = job.timeline().stepYears();
        int years = rates.length == 1 ? stepYears : 1;
        double lost = lostKgHa;
        for (int step = fromStep; step < job.timeline().steps(); step++) {
            for (int year = step * stepYears; year < (step + 1) * stepYears; year += years) {
                Peat.Rates now = rates[rates.length == 1 ? 0 : year];
                double loss = peat.lossKgHa(now, lost, years);
                steps.addTo(step - fromStep, peat.outcome(now, sign * loss, sign * years));
                lost += loss;
            }
        }
    }

    /** What happens after a change, on land that had not changed before. */
    private Outcomes after(Change change) {
        int step = job.timeline().stepAt(change.year());
        double tableCm = tables().after(tables().todayCm(), job.soil().use(), change);
        return step == 0 && tableCm == tables().todayCm() ? unchanged : run(tableCm, lostUnchanged[step], step);
    }

    /** The peat's part of a response. */
    public Outcomes response(Change change) {
        return after(change).minus(unchanged);
    }

    /** An engine's response to a change, without the part that is the peat's. */
    public Outcomes withoutPeat(Change change, Outcomes response) {
        if (tables().after(tables().todayCm(), job.soil().use(), change) == tables().todayCm()) {
            return response;
        }
        return response.minus(response(change));
    }

    /** The result of the job's pools, with the peat's part added. */
    public ColumnResult addedTo(ColumnResult pools) {
        return combined(pools, 1);
    }

    /** The reverse. */
    public ColumnResult takenFrom(ColumnResult whole) {
        return combined(whole, -1);
    }

    private ColumnResult combined(ColumnResult pools, int sign) {
        List<ColumnResult.Course> changed = new ArrayList<>();
        for (Change change : job.changes()) {
            changed.add(sum(pools.changed().get(changed.size()), after(change), sign));
        }
        return new ColumnResult(
                pools.rateFactor(),
                pools.stockKgHa(),
                sum(pools.unchanged(), unchanged, sign),
                changed,
                pools.balance());
    }

    private static ColumnResult.Course sum(ColumnResult.Course pools, Outcomes own, int sign) {
        return new ColumnResult.Course(
                pools.inputKgHa(), pools.drainedShare(), pools.steps().plus(sign, own));
    }

    private Peat.Rates[] rates(double tableCm) {
        for (int index = 0; index < knownRates.size(); index++) {
            if (knownTablesCm[index] == tableCm) {
                return knownRates.get(index);
            }
        }
        Peat.Rates[] rates = new Peat.Rates[weather.length];
        for (int year = 0; year < rates.length; year++) {
            rates[year] = peat.rates(tableCm, weather[year]);
        }
        if (knownRates.size() == knownTablesCm.length) {
            knownTablesCm = Arrays.copyOf(knownTablesCm, 2 * knownTablesCm.length);
        }
        knownTablesCm[knownRates.size()] = tableCm;
        knownRates.add(rates);
        return rates;
    }
}
