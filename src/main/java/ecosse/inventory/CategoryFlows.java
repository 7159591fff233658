package ecosse.inventory;

import ecosse.landscape.ConditionCategory;
import ecosse.landscape.flows.FlowTable;
import ecosse.landscape.parcels.Cohorts;
import ecosse.landscape.parcels.ParcelKey;
import ecosse.landscape.simulation.FlowListener;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Usage;
import ecosse.model.trees.TreeFlow;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sums the flows of some lanes' parcels by the IPCC's categories and the peat's condition, for one method. */
final class CategoryFlows implements FlowListener {
    /**
     * The land of one lane.
     *
     * @param zones its shares by their names
     */
    record Land(
            double heldHa,
            double changingHa,
            boolean organic,
            ConditionCategory.AtStart start,
            Map<String, Double> zones) {}

    /** All of a parcel's key that decides its heading. The categories are as in {@link Cohorts}. */
    private record State(int now, int before, Usage usage) {}

    private final List<Land> lanes;
    private final InventoryOptions options;
    private final Cohorts cohorts;
    private final int method;

    /** How many amounts a lane has. */
    private final int width;

    private final InventorySums sums;
    /** By year, then by substance and lane. The hectares come after the substances. */
    private final Map<State, double[] @Nullable []> amounts = new LinkedHashMap<>();

    private final int years;

    /**
     * @param method as in {@link InventorySums}, or else the trees. Tier 1 keeps every year of conversion apart, so it
     *     counts the hectares too
     */
    CategoryFlows(List<Land> lanes, InventoryOptions options, int method, InventorySums sums, int years) {
        this.lanes = lanes;
        this.options = options;
        this.method = method;
        width = method == InventorySums.TREES ? TreeFlow.STOCKS : FlowTable.SUBSTANCES;
        this.sums = sums;
        this.years = years;
        cohorts = options.cohorts();
    }

    @Override
    public void add(int year, int parcel, ParcelKey key, double[] shares, double[] kgHa, double[] unchangedKgHa) {
        if (key.isTwin()) {
            return;
        }
        int now = cohorts.of(key);
        Cohorts.Converted converted = key.converted();
        double[] own = amounts(new State(now, converted == null ? now : converted.category(), key.usage()), year);
        int areas = width * shares.length;
        for (int lane = 0; lane < shares.length; lane++) {
            Land land = lanes.get(lane);
            double hectares = shares[lane] * land.changingHa()
                    + (parcel == key.origin().ordinal() ? land.heldHa() - land.changingHa() : 0);
            for (int at = lane; at < areas; at += shares.length) {
                own[at] += hectares * kgHa[at];
            }
            own[areas + lane] += hectares;
        }
    }

    @Override
    public void close() {
        amounts.forEach((state, byYear) -> {
            for (int lane = 0; lane < lanes.size(); lane++) {
                Land land = lanes.get(lane);
                // A rewetting that raises no water makes no wetland.
                boolean idle = state.usage().use() == LandUse.SEMI_NATURAL
                        && !land.start().inEffect(state.usage()).equals(state.usage());
                for (Map.Entry<String, Double> zone : land.zones().entrySet()) {
                    post(
                            byYear,
                            lane,
                            zone.getValue(),
                            new InventorySums.Heading(
                                    zone.getKey(),
                                    category(idle ? Cohorts.AS_AT_START : state.now(), land),
                                    category(idle ? Cohorts.AS_AT_START : state.before(), land),
                                    land.organic() ? InventorySums.SoilKind.ORGANIC : InventorySums.SoilKind.MINERAL,
                                    land.organic()
                                            ? land.start().under(state.usage())
                                            : ConditionCategory.NOT_DEEP_PEAT));
                }
            }
        });
    }

    private Category category(int number, Land land) {
        if (number != Cohorts.AS_AT_START) {
            return Category.ALL.get(number);
        }
        return land.start().isWetland() ? Category.WETLANDS : options.of(LandUse.SEMI_NATURAL);
    }

    private void post(double[] @Nullable [] byYear, int lane, double share, InventorySums.Heading heading) {
        double[] line = null;
        for (int year = 0; year < years; year++) {
            double[] own = byYear[year];
            double hectares = own == null ? 0 : own[width * lanes.size() + lane];
            if (own != null
                    && hectares > SquareInventory.ROUNDING * lanes.get(lane).heldHa()) {
                line = line == null ? sums.line(heading) : line;
                for (int substance = 0; substance < width; substance++) {
                    boolean products = method == InventorySums.TREES && substance == TreeFlow.PRODUCTS.ordinal();
                    double[] into = products ? sums.line(InventorySums.Heading.woodProducts(heading.zone())) : line;
                    into[year * InventorySums.WIDTH + method + substance] +=
                            share * own[substance * lanes.size() + lane];
                }
                line[year * InventorySums.WIDTH + InventorySums.AREA] +=
                        method == InventorySums.TIER_ONE ? share * hectares : 0;
            }
        }
    }

    private double[] amounts(State state, int year) {
        double[] @Nullable [] byYear = amounts.computeIfAbsent(state, unused -> new double[years][]);
        double[] own = byYear[year];
        if (own == null) {
            own = new double[(width + 1) * lanes.size()];
            byYear[year] = own;
        }
        return own;
    }
}
