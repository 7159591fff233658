package ecosse.landscape.flows;

import ecosse.landscape.Cell;
import ecosse.landscape.Conversion;
import ecosse.landscape.SoilGroup;
import ecosse.landscape.parcels.GridSettings;
import ecosse.landscape.parcels.PolicyTotals;
import ecosse.model.soil.Balance;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/**
 * Sums over squares. Add them in a fixed order, and the result has the same bits however the work was shared out. Saved
 * squares hold its fields as JSON, by these names.
 */
public final class Totals {

    /** The land of one zone, where a policy's places cut its cells. Its flows are by decade. */
    public static final class Zone {
        private final FlowTable flows;
        private double landHa;
        private double stockKt;

        private Zone(FlowTable flows) {
            this.flows = flows;
        }

        public FlowTable flows() {
            return flows;
        }

        public double landHa() {
            return landHa;
        }

        public double stockKt() {
            return stockKt;
        }

        public void add(double share, double otherLandHa, double otherStockKt, FlowTable other) {
            landHa += share * otherLandHa;
            stockKt += share * otherStockKt;
            flows.add(other, share);
        }
    }

    private final FlowTable byDecade;
    private final FlowTable byYear;
    private final Map<String, Zone> zones = new TreeMap<>();

    /** By conversion: the starting hectares that are open to it. */
    private final double[] availableHa = new double[Conversion.COUNT];

    /** By decade and conversion: the change in carbon if all of those hectares were converted at the start. */
    private final double[][] potentialKt;

    private final RewettedLand rewetted;
    private final PeatAreas peat = new PeatAreas();
    private final Woodland woodland = new Woodland();
    private final PolicyTotals policies = new PolicyTotals();
    private long cells;
    private long columns;
    private long layerMonths;
    private double landHa;
    private double stockKt;
    private double organicStockKt;
    private double deepPeatKt;
    private Balance worstBalance = Balance.EXACT;

    public Totals(GridSettings settings) {
        byDecade = new FlowTable(settings.decades(), true, settings.gases(), settings.potentials());
        byYear = new FlowTable(settings.years().count(), false, settings.gases(), settings.potentials());
        rewetted = new RewettedLand(byYear);
        potentialKt = new double[settings.decades()][Conversion.COUNT];
    }

    public FlowTable byDecade() {
        return byDecade;
    }

    public FlowTable byYear() {
        return byYear;
    }

    /** By name. There are none unless they were summed as the land was simulated. */
    public Map<String, Zone> zones() {
        return Collections.unmodifiableMap(zones);
    }

    public Zone zone(String name) {
        return zones.computeIfAbsent(name, unused -> new Zone(byDecade.emptyWithoutConversions()));
    }

    public RewettedLand rewetted() {
        return rewetted;
    }

    public PeatAreas peat() {
        return peat;
    }

    public Woodland woodland() {
        return woodland;
    }

    public PolicyTotals policies() {
        return policies;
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

    /** Those of the parcels that there are at the end, and of the responses. */
    public long columns() {
        return columns;
    }

    /** The size of the job. */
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

    /** The part of the stock that is peat below the reporting depth. */
    public double deepPeatKt() {
        return deepPeatKt;
    }

    public Balance worstBalance() {
        return worstBalance;
    }

    public void add(Totals other) {
        byDecade.add(other.byDecade, 1);
        byYear.add(other.byYear, 1);
        other.zones.forEach((name, theirs) -> zone(name).add(1, theirs.landHa, theirs.stockKt, theirs.flows));
        peat.add(other.peat);
        woodland.add(other.woodland);
        rewetted.add(other.rewetted);
        policies.add(other.policies);
        Arrays.setAll(availableHa, conversion -> availableHa[conversion] + other.availableHa[conversion]);
        for (int decade = 0; decade < potentialKt.length; decade++) {
            for (int conversion = 0; conversion < Conversion.COUNT; conversion++) {
                potentialKt[decade][conversion] += other.potentialKt[decade][conversion];
            }
        }
        cells += other.cells;
        landHa += other.landHa;
        stockKt += other.stockKt;
        organicStockKt += other.organicStockKt;
        deepPeatKt += other.deepPeatKt;
        countWork(other.columns, other.layerMonths, other.worstBalance);
    }

    public void countWork(long moreColumns, long moreLayerMonths, Balance balance) {
        columns += moreColumns;
        layerMonths += moreLayerMonths;
        worstBalance = worstBalance.worst(balance);
    }

    public void countCell(Cell cell, FlowTable flows) {
        byDecade.add(flows, 1);
        cells++;
        landHa += cell.landHa();
    }

    public void countStock(double kt, boolean organic, double ofWhichDeepPeatKt) {
        stockKt += kt;
        organicStockKt += organic ? kt : 0;
        deepPeatKt += ofWhichDeepPeatKt;
    }

    /** The response is the change in carbon, in kg/ha, by decade. */
    public void offer(Conversion conversion, double hectares, IntToDoubleFunction response) {
        availableHa[conversion.index()] += hectares;
        for (int decade = 0; decade < potentialKt.length; decade++) {
            potentialKt[decade][conversion.index()] += hectares * response.applyAsDouble(decade) * FlowTable.KT_PER_KG;
        }
    }
}
