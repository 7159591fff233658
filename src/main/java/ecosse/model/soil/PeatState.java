package ecosse.model.soil;

import java.util.Arrays;

/** What has become of the {@link Peat} of one column, in either engine. */
public final class PeatState {

    private final Peat peat;
    private PeatSurface surface;
    /** At the start of the next year, and as a mean over this one. */
    private Recovery recovery = Recovery.DONE;

    private Recovery thisYear = Recovery.DONE;
    private PeatWeather ofYear = PeatWeather.REFERENCE;
    /** The share of their litter that young trees lack: at the start of the next year, and in this one. */
    private double lackingLitter;

    private double lackingThisYear;
    private double lostKgHa;
    private double changeKgHa;

    /** As in {@link PeatyTop#reachedAfter}. It is never written to. */
    private double[] reached = PeatyTop.UNCULTIVATED;

    /** At the start. */
    public PeatState(Peat peat) {
        this.peat = peat;
        surface = peat.surfaceToday();
    }

    public PeatState copy() {
        PeatState copy = new PeatState(peat);
        copy.surface = surface;
        copy.recovery = recovery;
        copy.thisYear = thisYear;
        copy.lackingLitter = lackingLitter;
        copy.lackingThisYear = lackingThisYear;
        copy.ofYear = ofYear;
        copy.lostKgHa = lostKgHa;
        copy.changeKgHa = changeKgHa;

        copy.reached = reached;

        return copy;
    }

    /** Between years. */
    public void absorb(PeatState other, double share) {
        surface = surface.mixedWith(other.surface, share);
        recovery = recovery.mixedWith(other.recovery, share);
        lackingLitter = Columns.mix(lackingLitter, other.lackingLitter, share);
        lostKgHa = Columns.mix(lostKgHa, other.lostKgHa, share);
        changeKgHa = Columns.mix(changeKgHa, other.changeKgHa, share);
        if (!Arrays.equals(reached, other.reached)) {
            double[] mixed = Arrays.copyOf(reached, Math.max(reached.length, other.reached.length));
            Arrays.setAll(
                    mixed,
                    step -> Columns.mix(mixed[step], step < other.reached.length ? other.reached[step] : 0, share));
            reached = mixed;
        }
    }

    /** Forgets what has been lost and gained. */
    void restart() {
        lostKgHa = 0;
        changeKgHa = 0;
    }

    /** Between years. Eroding peat is covered by any other use, and as far as its water rises. */
    public void change(Change change) {
        boolean wild = change.destination() == LandUse.SEMI_NATURAL;
        boolean rewets = change.rewetToCm() != null;
        double tableCm = peat.tables().after(surface.tableCm(), surface.use(), change);
        double eroding = tableCm < surface.tableCm()
                ? surface.erodingShare() * peat.tables().stillBare(tableCm)
                : surface.erodingShare();
        PeatSurface next =
                new PeatSurface(change.destination(), tableCm, wild ? surface.spentShare() : 1, wild ? eroding : 0);
        if (peat.carbonKgHa() > 0) {
            recovery = recovery.after(
                    peat.rates(surface, PeatWeather.REFERENCE),
                    peat.rates(next, PeatWeather.REFERENCE),
                    wild || rewets);
        }
        if (change.destination() != surface.use()) {
            lackingLitter = change.destination() == LandUse.FORESTRY && peat.carbonKgHa() > 0 ? 1 : 0;
            reached = peat.top.reachedAfter(change, reached);
        }
        surface = next;
    }

    /** Each year 1 - exp(-1 / recovery years) of what is left is made good. */
    void recover() {
        thisYear = recovery;
        lackingThisYear = lackingLitter;
        if (lackingLitter > 0) {
            lackingLitter *= Math.exp(-1 / peat.parameters.peat().forestLitterYears());
        }
        if (!recovery.isDone()) {
            double years = peat.parameters.peat().recoveryYears();
            thisYear = recovery.times(-years * Math.expm1(-1 / years));
            recovery = recovery.times(Math.exp(-1 / years));
        }
    }

    /** The steady rates of its {@link #surface}, as they are this year. */
    Peat.Rates recovering(Peat.Rates steady) {
        return thisYear.slowing(steady).lackingLitter(lackingThisYear);
    }

    /** Adds a step's flows to a lane of some amounts. */
    void run(Peat.Rates rates, double years, double[] kgHa, int lane, int lanes) {
        double lossKgHa = peat.lossKgHa(rates, lostKgHa, years);

        changeKgHa += peat.book(rates, lossKgHa, years, kgHa, lane, lanes);
        lostKgHa += lossKgHa;
    }

    /** For the readable engine, as is the next. */
    void openYear(WeatherYear weather) {
        ofYear = PeatWeather.of(weather, peat.average, peat.parameters);
        recover();
    }

    void step(Weather weather, Budget budget) {
        if (peat.parameters.peat().followsWaterTable()) {
            Outcome outcome = new Outcome();
            PeatWeather now = PeatWeather.of(weather.temperatureCelsius(), ofYear.drawdownCm(), peat.parameters);
            // A year's erosion keeps step with its decay, so that they share the last of the peat alike for any length
            // of step.
            run(
                    recovering(peat.rates(surface, now)).withErosionTimes(now.lossWarmth() / ofYear.lossWarmth()),
                    weather.years(),
                    outcome.amounts(),
                    0,
                    1);
            budget.bookPeat(outcome);
        }
    }

    /** Whether any of its {@link PeatyTop} has been broken up. */
    public boolean isCultivated() {
        return reached.length > 0;
    }

    /** How far that leaves a layer to settle below the stock of its use. */
    public double loweredKgHa(int layer) {
        return peat.top.loweredKgHa(surface.use(), reached, layer);
    }

    PeatSurface surface() {
        return surface;
    }

    double nitrousOxideShare() {
        return peat.nitrousOxideShare(surface);
    }

    double changeKgHa(int layer) {
        return changeKgHa * peat.shareOfChange(layer);
    }

    double changeKgHa() {
        return changeKgHa;
    }

    /** What it adds to a stock of the pools that is given to a depth. */
    public double beyondPoolsKgHa(double depthCm) {
        return changeKgHa + peat.belowKgHa(depthCm);
    }

    WeatherYear average() {
        return peat.average;
    }
}
