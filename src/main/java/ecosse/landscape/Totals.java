package ecosse.landscape;

import static ecosse.model.soil.WeatherYear.MONTHS;
import static java.util.Objects.requireNonNull;

import ecosse.model.estimate.Audit;
import ecosse.model.soil.Balance;
import ecosse.model.soil.Change;
import ecosse.model.soil.ColumnJob;
import ecosse.model.soil.ColumnResult;
import ecosse.model.soil.Outcomes;
import ecosse.model.soil.Timeline;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Sums over squares. Add them in a fixed order, and the result has the same bits however the work was shared out. Saved
 * squares hold its fields as JSON, by these names.
 */
public final class Totals {

    private final Accounts accounts;
    /** By decade. Each row is summed: release 1.0 saved a value for each conversion. */
    private final double[][] askedHa;
    /** By conversion: the starting hectares that are open to it. */
    private final double[] availableHa = new double[Conversion.COUNT];
    /** By decade and conversion: the change in carbon if all of those hectares were converted at the start. */
    private final double[][] potentialKt;

    /** By decade. Both are null where a square was saved by a release that did not count them. */
    private double @Nullable [] changedBeforeHa;

    private double @Nullable [] overdrawnHa;

    /** Null in a square that was saved by a release that did not count it. */
    private @Nullable PeatAreas peat = new PeatAreas();

    /** Likewise. */
    private @Nullable PolicyTotals policies = new PolicyTotals();

    private @Nullable Audit audit = new Audit();

    private long cells;
    private long columns;
    private long layerMonths;
    private double landHa;
    private double stockKt;
    private double organicStockKt;
    private Balance worstBalance = Balance.EXACT;

    public Totals(Timeline timeline) {
        int decades = timeline.decades();
        accounts = new Accounts(timeline, true);
        changedBeforeHa = new double[decades];
        overdrawnHa = new double[decades];
        askedHa = new double[decades][1];
        potentialKt = new double[decades][Conversion.COUNT];
    }

    public Accounts accounts() {
        return accounts;
    }

    public PeatAreas peat() {
        return Objects.requireNonNullElseGet(peat, PeatAreas::new);
    }

    public PolicyTotals policies() {
        return Objects.requireNonNullElseGet(policies, PolicyTotals::new);
    }

    public Audit audit() {
        return Objects.requireNonNullElseGet(audit, Audit::new);
    }

    public Account account() {
        return accounts.change();
    }

    public int decades() {
        return account().decades();
    }

    public double askedHa(int decade) {
        return Arrays.stream(askedHa[decade]).sum();
    }

    /** Differences that are only rounding count as none. */
    public double notPlacedHa(int decade) {
        double left = askedHa(decade) - account().placedHa(SoilGroup.ALL, decade);
        return left > LandLedger.ROUNDING * askedHa(decade) ? left : 0;
    }

    /** The part of the placed hectares that had changed earlier in the run. NaN if that is not known. */
    public double changedBeforeHa(int decade) {
        return changedBeforeHa == null ? Double.NaN : changedBeforeHa[decade];
    }

    /**
     * The part that the soil did not have under the source use, which only {@link PlacementRule#LAND_AREA} allows. NaN
     * if that is not known.
     */
    public double overdrawnHa(int decade) {
        return overdrawnHa == null ? Double.NaN : overdrawnHa[decade];
    }

    public double availableHa(Conversion conversion) {
        return availableHa[conversion.index()];
    }

    public double potentialKt(int decade, Conversion conversion) {
        return potentialKt[decade][conversion.index()];
    }

    public long cells() {
        return cells;
    }

    public long columns() {
        return columns;
    }

    /** The size of the job, as if every column ran every month. */
    public long layerMonths() {
        return layerMonths;
    }

    public double landHa() {
        return landHa;
    }

    public double stockKt(SoilGroup soils) {
        return switch (soils) {
            case ALL -> stockKt;
            case MINERAL -> stockKt - organicStockKt;
            case ORGANIC -> organicStockKt;
        };
    }

    public Balance worstBalance() {
        return worstBalance;
    }

    public void add(Totals other) {
        accounts.add(other.accounts);
        peat().add(other.peat());
        policies().add(other.policies());
        audit().add(other.audit());
        for (int decade = 0; decade < decades(); decade++) {
            askedHa[decade][0] += other.askedHa(decade);
            addTo(potentialKt[decade], other.potentialKt[decade]);
        }
        addTo(availableHa, other.availableHa);
        changedBeforeHa = sumIfKnown(changedBeforeHa, other.changedBeforeHa);
        overdrawnHa = sumIfKnown(overdrawnHa, other.overdrawnHa);
        cells += other.cells;
        columns += other.columns;
        layerMonths += other.layerMonths;
        landHa += other.landHa;
        stockKt += other.stockKt;
        organicStockKt += other.organicStockKt;
        worstBalance = worstBalance.worst(other.worstBalance);
    }

    void ask(PolicyTotals placing) {
        policies().add(placing);
        for (int decade = 0; decade < decades(); decade++) {
            askedHa[decade][0] += placing.askedHa(decade);
        }
    }

    void count(SoilLedger ledger, Timeline timeline) {
        for (Move move : ledger.moves()) {
            if (ledger.changedBefore(move)) {
                requireNonNull(changedBeforeHa)[timeline.decadeOf(move.step())] += move.hectares();
            } else if (move.overdraws()) {
                requireNonNull(overdrawnHa)[timeline.decadeOf(move.step())] += move.hectares();
            }
        }
    }

    void count(ColumnJob job, ColumnResult result) {
        int years = job.timeline().years();
        for (Change change : job.changes()) {
            years += job.timeline().years() - change.year();
        }
        columns += 1 + job.changes().size();
        layerMonths += (long) years * MONTHS * job.soil().layers().size();
        worstBalance = worstBalance.worst(result.balance());
    }

    void count(CellResult result) {
        accounts.add(result.accounts());
        cells++;
        landHa += result.cell().landHa();
        stockKt += result.stockKt();
        organicStockKt += result.organicStockKt();
    }

    void offer(Conversion conversion, double hectares, SoilResponses responses) {
        availableHa[conversion.index()] += hectares;
        Outcomes response = responses.response(conversion);
        for (int decade = 0; decade < decades(); decade++) {
            potentialKt[decade][conversion.index()] += hectares * response.carbonChange(decade) * 1e-6;
        }
    }

    private static void addTo(double[] sums, double[] more) {
        for (int index = 0; index < sums.length; index++) {
            sums[index] += more[index];
        }
    }

    private static double @Nullable [] sumIfKnown(double @Nullable [] sums, double @Nullable [] more) {
        if (sums == null || more == null) {
            return null;
        }
        addTo(sums, more);
        return sums;
    }
}
