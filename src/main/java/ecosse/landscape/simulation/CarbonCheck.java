package ecosse.landscape.simulation;

import ecosse.landscape.Cell;
import ecosse.landscape.flows.FlowTable;
import ecosse.model.soil.Balance;
import ecosse.model.soil.BalanceException;
import ecosse.model.soil.Substance;
import java.util.Locale;

/**
 * Holds the change in a cell's stock to its flows. It would show land that was lost or counted twice, and a flow that
 * was left out.
 */
final class CarbonCheck {

    /** For each hectare, more than the gaps that the kernel drops as rounding could come to. */
    private static final double FLOOR_KG_HA = 5;

    private CarbonCheck() {}

    /**
     * Throws unless the stock, the change that is reported, and the carbon that came and went all agree. Returns the
     * relative error.
     *
     * @param closingKt NaN where responses are summed, which leaves only the other two
     */
    static double require(Cell cell, double openingKt, double closingKt, FlowTable flows) {
        double reportedKt = overRun(flows, Substance.CARBON_CHANGE);
        double flowedKt = -overRun(flows, Substance.CO2)
                - overRun(flows, Substance.CH4)
                - overRun(flows, Substance.DISSOLVED)
                - overRun(flows, Substance.ERODED);
        double changeKt = Double.isNaN(closingKt) ? reportedKt : closingKt - openingKt;
        return require(cell, openingKt, changeKt, flowedKt, reportedKt, "whose stock changes");
    }

    /** The same for its stands and their products, from the change in their stocks and what they took from the air. */
    static double requireOfTrees(Cell cell, double openingKt, double closingKt, double uptakeKt, FlowTable flows) {
        return require(
                cell,
                openingKt,
                closingKt - openingKt,
                uptakeKt,
                overRun(flows, Substance.TREES) + overRun(flows, Substance.WOOD_PRODUCTS),
                "whose trees and wood change");
    }

    private static double require(
            Cell cell, double openingKt, double changeKt, double flowedKt, double reportedKt, String what) {
        double scaleKt =
                2 * openingKt + Math.abs(changeKt) + FLOOR_KG_HA * cell.landHa() * FlowTable.KT_PER_KG / Balance.LIMIT;
        double missKt = Math.max(Math.abs(changeKt - flowedKt), Math.abs(changeKt - reportedKt));
        Balance balance = new Balance(missKt == 0 ? 0 : missKt / scaleKt, 0, 0);
        if (!balance.holds()) {
            throw new BalanceException(
                    String.format(
                            Locale.ROOT,
                            "cell %s, %s by %.6f kt C where its flows come to %.6f",
                            cell.id(),
                            what,
                            changeKt,
                            flowedKt),
                    balance);
        }
        return balance.carbon();
    }

    private static double overRun(FlowTable flows, Substance substance) {
        double kt = 0;
        for (int decade = 0; decade < flows.periods(); decade++) {
            kt += flows.counted(FlowTable.Part.UNCHANGED, decade, substance)
                    + flows.counted(FlowTable.Part.CHANGE, decade, substance);
        }
        return kt;
    }
}
