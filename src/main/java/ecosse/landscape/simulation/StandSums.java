package ecosse.landscape.simulation;

import ecosse.landscape.Conversion;
import ecosse.landscape.flows.FlowTable;
import ecosse.landscape.parcels.ParcelKey;
import ecosse.model.soil.LandUse;
import ecosse.model.trees.TreeFlow;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Sums what a hectare of each of some lanes does in its trees and their products. As with soil, a parcel's difference
 * from unchanged land belongs to its last conversion.
 */
final class StandSums implements FlowListener {
    /** The trees, and then their products. */
    private static final int KEPT = 2;

    private final int lanes;
    private final int periodYears;

    /** Each is by lane, and then by year or period and by what is kept. */
    private final double[][] unchangedByYear;

    private final double[][] effectByYear;
    private final Map<Conversion, double[][]> effectByPeriod = new LinkedHashMap<>();
    private final double[] uptakeKgHa;

    /** Like the effect by year. Null unless land is rewetted. */
    private double @Nullable [][] rewettingByYear;

    StandSums(int lanes, int years, int periodYears) {
        this.lanes = lanes;
        this.periodYears = periodYears;
        unchangedByYear = new double[lanes][years * KEPT];
        effectByYear = new double[lanes][years * KEPT];
        uptakeKgHa = new double[lanes];
    }

    @Override
    public void add(int year, int parcel, ParcelKey key, double[] shares, double[] kgHa, double[] unchangedKgHa) {
        if (key.signInRewetting() != 0) {
            double[][] sums = rewettingByYear == null ? new double[lanes][effectByYear[0].length] : rewettingByYear;
            for (int lane = 0; lane < lanes; lane++) {
                double share = key.signInRewetting() * shares[lane];
                sums[lane][year * KEPT] += share * TreeFlow.onLand(kgHa, lane, lanes);
                sums[lane][year * KEPT + 1] += share * kgHa[TreeFlow.PRODUCTS.at(lane, lanes)];
            }
            rewettingByYear = sums;
        }
        if (key.isTwin()) {
            return;
        }
        Conversion last = key.last();
        double[][] periods = last == null
                ? null
                : effectByPeriod.computeIfAbsent(
                        last,
                        unused -> new double[lanes][KEPT * (1 + (effectByYear[0].length / KEPT - 1) / periodYears)]);
        for (int lane = 0; lane < lanes; lane++) {
            int products = TreeFlow.PRODUCTS.at(lane, lanes);
            double unchangedTrees = TreeFlow.onLand(unchangedKgHa, lane, lanes);
            uptakeKgHa[lane] += shares[lane] * kgHa[TreeFlow.NET_UPTAKE.at(lane, lanes)];
            if (periods == null) {
                unchangedByYear[lane][year * KEPT] = unchangedTrees;
                unchangedByYear[lane][year * KEPT + 1] = unchangedKgHa[products];
            } else {
                double inTrees = shares[lane] * (TreeFlow.onLand(kgHa, lane, lanes) - unchangedTrees);
                double inProducts = shares[lane] * (kgHa[products] - unchangedKgHa[products]);
                effectByYear[lane][year * KEPT] += inTrees;
                effectByYear[lane][year * KEPT + 1] += inProducts;
                periods[lane][year / periodYears * KEPT] += inTrees;
                periods[lane][year / periodYears * KEPT + 1] += inProducts;
            }
        }
    }

    /** Over all the years. */
    double uptakeKgHa(int lane) {
        return uptakeKgHa[lane];
    }

    /** Adds some hectares of a lane to their tables. */
    void post(int lane, LandUse origin, double hectares, boolean organic, Destination destination) {
        double kt = hectares * FlowTable.KT_PER_KG;
        Conversion kept = Conversion.of(origin, origin);
        BiConsumer<FlowTable.Part, double[]> toBoth = (part, byYear) -> {
            post(byYear, 1, kt, destination.byYear().row(part, organic, kept));
            post(byYear, periodYears, kt, destination.byPeriod().row(part, organic, kept));
        };
        if (origin == LandUse.FORESTRY) {
            toBoth.accept(FlowTable.Part.UNCHANGED, unchangedByYear[lane]);
        }
        if (rewettingByYear != null) {
            toBoth.accept(FlowTable.Part.REWETTING, rewettingByYear[lane]);
        }
        post(effectByYear[lane], 1, kt, destination.byYear().row(FlowTable.Part.CHANGE, organic, kept));
        effectByPeriod.forEach((conversion, periods) ->
                post(periods[lane], 1, kt, destination.byPeriod().row(FlowTable.Part.CHANGE, organic, conversion)));
    }

    private static void post(double[] kgHa, int stepsInPeriod, double kt, double[] row) {
        for (int step = 0; step < kgHa.length / KEPT; step++) {
            int first = step / stepsInPeriod * FlowTable.ENTRIES;
            row[first + FlowTable.TREES] += kt * kgHa[step * KEPT];
            row[first + FlowTable.WOOD_PRODUCTS] += kt * kgHa[step * KEPT + 1];
        }
    }
}
