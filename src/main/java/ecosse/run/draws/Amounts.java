package ecosse.run.draws;

import ecosse.landscape.flows.FlowTable;
import ecosse.landscape.parcels.GridSettings;
import ecosse.model.soil.Substance;
import ecosse.results.Quantity;
import java.util.Arrays;
import java.util.List;

/**
 * The layout of what a draw keeps of some land, in kt. A draw can make one gas many times larger and leave the others
 * alone, so each is kept.
 */
final class Amounts {

    /** Those that follow the land which changes come first. */
    static final List<FlowTable.Part> PARTS =
            List.of(FlowTable.Part.CHANGE, FlowTable.Part.REWETTING, FlowTable.Part.UNCHANGED, FlowTable.Part.CLIMATE);

    static final List<Substance> SUBSTANCES = List.of(
            Substance.CARBON_CHANGE,
            Substance.CO2,
            Substance.CH4,
            Substance.N2O,
            Substance.DISSOLVED,
            Substance.ERODED,
            Substance.TREES,
            Substance.WOOD_PRODUCTS);

    static final int OF_A_PART = SUBSTANCES.size();

    static final int OF_CHANGES = 2 * OF_A_PART;
    static final int COUNT = PARTS.size() * OF_A_PART;

    private Amounts() {}

    /** In one period of a table. */
    static double[] of(FlowTable flows, int period) {
        double[] kt = new double[COUNT];
        Arrays.setAll(kt, at -> flows.counted(PARTS.get(at / OF_A_PART), period, SUBSTANCES.get(at % OF_A_PART)));
        return kt;
    }

    /** NaN for one that the model lacks. */
    static double quantity(double[] kt, Quantity quantity, GridSettings settings) {
        return !quantity.substance().isIn(settings.gases())
                ? Double.NaN
                : quantity.of(part -> settings.potentials()
                        .amount(
                                quantity.substance(),
                                substance -> kt[PARTS.indexOf(part) * OF_A_PART + SUBSTANCES.indexOf(substance)]));
    }
}
