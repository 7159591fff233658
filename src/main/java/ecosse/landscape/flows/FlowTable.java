package ecosse.landscape.flows;

import ecosse.landscape.Conversion;
import ecosse.landscape.SoilGroup;
import ecosse.landscape.WarmingPotentials;
import ecosse.model.soil.Substance;
import org.jspecify.annotations.Nullable;

/**
 * What some land gains and gives off, in kt: by part, soil, conversion, period and substance. Soil is mineral or
 * organic by what it was at the start. Saved squares hold its fields as JSON, by these names.
 */
public final class FlowTable {

    /** What a flow is the effect of. */
    public enum Part {
        /**
         * The land's changes, against the same land unchanged. It is under the changing climate if the run is coupled.
         */
        CHANGE,
        /** The changing climate, on land that keeps its starting use. */
        CLIMATE,
        /** In a coupled run, the land's changes under the average climate. */
        CHANGE_ALONE,
        /**
         * No effect, but all that the land would do if it kept its starting use, under the climate of {@link #CHANGE}.
         */
        UNCHANGED,
        /** That of {@link #CHANGE} which rewetting causes, for as long as it lasts. */
        REWETTING
    }

    /**
     * A period's entries are the soil's substances up to the ditches' methane, then the trees and their products, and
     * last the hectares placed.
     */
    public static final int SUBSTANCES = Substance.DITCH_CH4.ordinal() + 1;

    public static final int TREES = SUBSTANCES;
    public static final int WOOD_PRODUCTS = TREES + 1;
    public static final int PLACED_HA = WOOD_PRODUCTS + 1;
    public static final int ENTRIES = PLACED_HA + 1;
    public static final double KT_PER_KG = 1e-6;
    private static final int PARTS = Part.values().length;

    private final int periods;

    /** One for each, or else one for all together. */
    private final int conversions;

    /** Where the model lacks them, methane, nitrous oxide and the total have no value, even with no hectares. */
    private final boolean gases;

    private final WarmingPotentials potentials;

    /** By part, conversion and soil, each absent until it is written to; then by period and entry. */
    private final double[] @Nullable [] rows;

    /** The sums over conversions, from when one is first asked for until the next change. */
    private transient volatile @Nullable FlowTable sums;

    public FlowTable(int periods, boolean byConversion, boolean gases, WarmingPotentials potentials) {
        this.periods = periods;
        conversions = byConversion ? Conversion.COUNT : 1;
        this.gases = gases;
        this.potentials = potentials;
        rows = new double[PARTS * conversions * 2][];
    }

    /** The place among a period's entries of a substance that is kept. */
    public static int entryOf(Substance substance) {
        return substance == Substance.TREES
                ? TREES
                : substance == Substance.WOOD_PRODUCTS ? WOOD_PRODUCTS : substance.ordinal();
    }

    FlowTable emptyWithoutConversions() {
        return new FlowTable(periods, false, gases, potentials);
    }

    public int periods() {
        return periods;
    }

    /** By period and entry, to be added to. Land that keeps its use is under that use paired with itself. */
    public double[] row(Part part, boolean organic, Conversion conversion) {
        return row(index(part, organic, conversion.index()));
    }

    public double kt(Part part, SoilGroup soils, int period, Conversion conversion, Substance substance) {
        if (!substance.isIn(gases)) {
            return Double.NaN;
        }
        return substance.ordinal() < SUBSTANCES
                ? entry(part, soils, period, conversion, substance.ordinal())
                : potentials.amount(substance, kept -> entry(part, soils, period, conversion, entryOf(kept)));
    }

    public double kt(Part part, SoilGroup soils, int period, Substance substance) {
        return summed().kt(part, soils, period, Conversion.ALL.get(0), substance);
    }

    /** On all soils. A gas that the model lacks counts as none. */
    public double counted(Part part, int period, Substance substance) {
        return summed().entry(part, SoilGroup.ALL, period, Conversion.ALL.get(0), entryOf(substance));
    }

    public double placedHa(Part part, SoilGroup soils, int period) {
        return summed().entry(part, soils, period, Conversion.ALL.get(0), PLACED_HA);
    }

    public double entry(Part part, SoilGroup soils, int period, Conversion conversion, int entry) {
        double[] mineral = soils == SoilGroup.ORGANIC ? null : rows[index(part, false, conversion.index())];
        double[] organic = soils == SoilGroup.MINERAL ? null : rows[index(part, true, conversion.index())];
        return (mineral == null ? 0 : mineral[period * ENTRIES + entry])
                + (organic == null ? 0 : organic[period * ENTRIES + entry]);
    }

    /** The other has the same periods, and is by conversion if this is. */
    public void add(FlowTable other, double share) {
        for (int index = 0; index < other.rows.length; index++) {
            double[] theirs = other.rows[index];
            if (theirs != null) {
                double[] own = row(index(index / 2 / other.conversions, index % 2, index / 2 % other.conversions));
                for (int at = 0; at < own.length; at++) {
                    own[at] += share * theirs[at];
                }
            }
        }
    }

    /**
     * Makes CO2 what the manual says that it is: all the carbon lost that is neither methane nor carried off. The two
     * differ by rounding.
     */
    public void takeCarbonDioxideAsRemainder() {
        sums = null;
        for (double[] row : rows) {
            for (int at = 0; row != null && at < row.length; at += ENTRIES) {
                row[at + Substance.CO2.ordinal()] = -row[at + Substance.CARBON_CHANGE.ordinal()]
                        - row[at + Substance.CH4.ordinal()]
                        - row[at + Substance.DISSOLVED.ordinal()]
                        - row[at + Substance.ERODED.ordinal()];
            }
        }
    }

    private int index(Part part, boolean organic, int conversion) {
        return index(part.ordinal(), organic ? 1 : 0, conversion);
    }

    private int index(int part, int organic, int conversion) {
        return 2 * (part * conversions + (conversions == 1 ? 0 : conversion)) + organic;
    }

    private double[] row(int index) {
        if (sums != null) {
            sums = null;
        }
        double[] row = rows[index];
        if (row == null) {
            row = new double[periods * ENTRIES];
            rows[index] = row;
        }
        return row;
    }

    private FlowTable summed() {
        FlowTable known = conversions == 1 ? this : sums;
        if (known == null) {
            known = emptyWithoutConversions();
            known.add(this, 1);
            sums = known;
        }
        return known;
    }
}
