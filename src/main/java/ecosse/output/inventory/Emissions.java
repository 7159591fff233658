package ecosse.output.inventory;

import ecosse.inventory.InventorySums;
import ecosse.landscape.WarmingPotentials;
import ecosse.landscape.flows.FlowTable;
import ecosse.model.soil.Outcome;
import ecosse.model.soil.Substance;
import ecosse.model.trees.TreeFlow;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hipparchus.util.MathArrays;

/**
 * What some land does in a year by one method. NaN is no figure.
 *
 * @param coveredHa the part of the land that the method has figures for
 * @param kt of carbon or nitrogen, by the substances of a {@link FlowTable}
 * @param fertiliserKt the part of the nitrous oxide that fertiliser causes
 * @param downstreamKt the carbon that reaches the air after it has left the land
 * @param woodKt the changes in stock of a {@link TreeFlow}
 */
public record Emissions(
        double areaHa, double coveredHa, double[] kt, double fertiliserKt, double downstreamKt, double[] woodKt) {
    /** Those of a method that has no trees. */
    private static final double[] NO_WOOD =
            DoubleStream.generate(() -> Double.NaN).limit(TreeFlow.STOCKS).toArray();

    public static final Emissions NONE =
            new Emissions(0, 0, new double[FlowTable.SUBSTANCES], 0, 0, new double[TreeFlow.STOCKS]);

    /** Those of the model, from one year of a line. */
    public static Emissions ofModel(double[] line, int year) {
        int first = year * InventorySums.WIDTH;
        double[] kt = kt(line, first + InventorySums.MODEL);
        return new Emissions(
                line[first + InventorySums.AREA],
                line[first + InventorySums.AREA],
                kt,
                kt[Substance.N2O.ordinal()] - FlowTable.KT_PER_KG * line[first + InventorySums.UNFERTILISED_N2O],
                downstream(kt),
                Arrays.stream(line, first + InventorySums.TREES, first + InventorySums.WIDTH)
                        .map(kg -> FlowTable.KT_PER_KG * kg)
                        .toArray());
    }

    /** The IPCC's factor for dissolved carbon is already the part that reaches the air. */
    static Emissions ofTierOne(double[] line, int year) {
        int first = year * InventorySums.WIDTH;
        double[] kt = kt(line, first + InventorySums.TIER_ONE);
        return new Emissions(
                line[first + InventorySums.AREA],
                line[first + InventorySums.AREA],
                kt,
                0,
                kt[Substance.DISSOLVED.ordinal()],
                NO_WOOD);
    }

    static Emissions ofFactors(double areaHa, Outcome kgHa) {
        double[] kt =
                Arrays.stream(kt(kgHa.amounts(), 0)).map(own -> own * areaHa).toArray();
        return new Emissions(areaHa, areaHa, kt, 0, downstream(kt), NO_WOOD);
    }

    static Emissions uncovered(double areaHa) {
        return new Emissions(areaHa, 0, NONE.kt, 0, 0, NONE.woodKt);
    }

    public Emissions plus(Emissions other) {
        return new Emissions(
                areaHa + other.areaHa,
                coveredHa + other.coveredHa,
                MathArrays.ebeAdd(kt, other.kt),
                fertiliserKt + other.fertiliserKt,
                downstreamKt + other.downstreamKt,
                MathArrays.ebeAdd(woodKt, other.woodKt));
    }

    /** With no figure for some things. */
    Emissions knowing(boolean gases, boolean fertiliser, boolean trees) {
        double[] known = kt.clone();
        if (!gases) {
            Arrays.fill(known, Substance.CH4.ordinal(), known.length, Double.NaN);
        }
        return new Emissions(
                areaHa,
                coveredHa,
                known,
                fertiliser ? fertiliserKt : Double.NaN,
                downstreamKt,
                trees ? woodKt : NO_WOOD);
    }

    /** The change in living trees, dead wood and litter. */
    public double treesKt() {
        return TreeFlow.onLand(woodKt, 0, 1);
    }

    /** The IPCC's total, less what trees and wood products gain. */
    public double landTotalKt(WarmingPotentials potentials) {
        return ipccTotalKt(potentials)
                - Substance.CO2_PER_CARBON * Arrays.stream(woodKt).sum();
    }

    public double kt(Substance substance) {
        return kt[substance.ordinal()];
    }

    /** The three gases that leave the land itself, in CO2 equivalents. */
    public double totalKt(WarmingPotentials potentials) {
        return Substance.CO2_PER_CARBON * potentials.amount(Substance.GHG, this::kt);
    }

    /** As the IPCC counts it under land use: with the CO2 downstream, and without fertiliser. */
    public double ipccTotalKt(WarmingPotentials potentials) {
        return totalKt(potentials)
                + Substance.CO2_PER_CARBON * potentials.carbonEquivalent(downstreamKt, 0, -fertiliserKt);
    }

    private static double[] kt(double[] kg, int first) {
        return Arrays.stream(kg, first, first + FlowTable.SUBSTANCES)
                .map(own -> FlowTable.KT_PER_KG * own)
                .toArray();
    }

    private static double downstream(double[] kt) {
        return Substance.downstream(kt[Substance.DISSOLVED.ordinal()], kt[Substance.ERODED.ordinal()]);
    }
}
