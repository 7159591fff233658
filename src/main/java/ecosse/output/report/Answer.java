package ecosse.output.report;

import ecosse.io.text.Figures;
import ecosse.model.soil.Substance;
import ecosse.results.Quantity;
import ecosse.results.Question;
import ecosse.results.RunRecord;
import ecosse.results.Shown;
import ecosse.results.Uncertainty;
import ecosse.results.YearlySeries;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What was asked, what the answer is and how sure it is. Every page opens with these, and the console says the same.
 */
public record Answer(String asked, String answer, String sureness) {
    public static final String FEW_DRAWS = " With so few Monte Carlo runs that is too narrow.";
    public static final String NO_DRAWS = "There are no error bars: --draws 100 adds them.";

    public static Answer of(RunRecord record, @Nullable Uncertainty uncertainty, Optional<InventoryTotal> inventory) {
        Question question = new Question(record);
        String changes = String.join(" ", question.changes());
        if (inventory.isPresent()) {
            return ofInventory(record, uncertainty, inventory.orElseThrow(), changes);
        } else if (question.onlyRewets() && question.leadsWithEffect()) {
            return ofRewetting(record, uncertainty, changes);
        } else if (!question.leadsWithEffect()) {
            return ofStanding(question, uncertainty, changes);
        }
        Quantity lead = question.lead();
        Amount effect = Amount.of(lead, record.totalKt(lead), record);
        Amount carbon =
                Amount.of(Quantity.CARBON_CHANGE, record.totalKt(question.whole(Quantity.CARBON_CHANGE)), record);
        String soil = (carbon.kt() < 0 ? " loses " : " gains ") + carbon.size();
        return new Answer(
                (changes.isEmpty()
                                ? "What does the land-use change in the inputs do"
                                : changes + " With any other change in the inputs, what does that do")
                        + " to the land's carbon" + (question.hasGases() ? " and greenhouse gases" : "") + " in "
                        + record.period() + "?",
                "Against the same land left as it was" + (question.isCoupled() ? " in today's climate" : "")
                        + (question.hasGases()
                                ? (record.trees() == null
                                                ? ", the soil gives off "
                                                : ", soil, trees and wood products give off ")
                                        + effect.size() + (effect.kt() < 0 ? " less" : " more") + " in all. The soil"
                                : ", the soil")
                        + soil + "." + question.shortfall(),
                sureness(
                        record,
                        uncertainty,
                        interval(uncertainty, lead, record, effect)
                                .map(range -> "Nine in ten Monte Carlo runs give " + range
                                        + (question.hasGases() ? ", where below zero is a saving." : "."))));
    }

    public void addTo(Page page) {
        page.markup("<dl class=\"answer\">" + Page.element("dt", "Asked") + Page.element("dd", asked)
                + Page.element("dt", "Answer") + Page.element("dd class=\"lead\"", answer)
                + Page.element("dt", "How sure") + Page.element("dd", sureness) + "</dl>");
    }

    /** For the console. */
    public String inWords() {
        return String.join(System.lineSeparator(), answer, sureness).replace('₂', '2');
    }

    /** Of a total over the whole run, in the unit of the amount that it goes with. */
    static Optional<String> interval(
            @Nullable Uncertainty uncertainty, Quantity quantity, RunRecord record, Amount amount) {
        return interval(
                uncertainty,
                quantity,
                record,
                amount,
                Shown.of(quantity, record).factor());
    }

    static Optional<String> interval(
            @Nullable Uncertainty uncertainty, Quantity quantity, RunRecord record, Amount amount, double factor) {
        return Optional.ofNullable(uncertainty)
                .flatMap(drawn -> drawn.total(quantity, record.years()))
                .map(total -> amount.range(factor * total.p05(), factor * total.p95()));
    }

    private static Answer ofStanding(Question question, @Nullable Uncertainty uncertainty, String changes) {
        RunRecord record = question.record();
        int years = record.years().count();
        Amount change = new Amount(record.totalKt(Quantity.STANDING_CARBON_CHANGE), "C");
        double percent = 100 * change.kt() / record.startingStockKt();
        Quantity lead = question.lead();
        Amount yearly = Amount.of(lead, record.totalKt(lead) / years, record);
        return new Answer(
                (changes.isEmpty() ? "" : changes + " ") + (question.changesLand() ? "How" : "No land changes use. How")
                        + " much carbon is in the soil, is it rising or falling"
                        + (question.hasGases() ? ", and what does all the land give off" : "") + " in "
                        + record.period() + "?",
                "The soil holds " + new Amount(record.startingStockKt(), "C") + " at the start. "
                        + (Math.abs(percent) < 0.005
                                ? "That stays level."
                                : "That " + (change.kt() < 0 ? "falls" : "rises") + " by " + change.size() + ", or "
                                        + Figures.of(Math.abs(percent)) + " %.")
                        + (question.hasGases()
                                ? " On average "
                                        + (record.trees() == null ? "the soil " : "soil, trees and wood products ")
                                        + (yearly.kt() < 0 ? "take" : "give") + (record.trees() == null ? "s" : "")
                                        + (yearly.kt() < 0 ? " up " : " off ") + yearly.size() + " a year."
                                : ""),
                sureness(
                                record,
                                uncertainty,
                                interval(uncertainty, Quantity.STANDING_CARBON_CHANGE, record, change)
                                        .map(range -> "Nine in ten Monte Carlo runs give a change of " + range
                                                + interval(
                                                                uncertainty,
                                                                lead,
                                                                record,
                                                                yearly,
                                                                Shown.of(lead, record)
                                                                                .factor()
                                                                        / years)
                                                        .filter(unused -> question.hasGases())
                                                        .map(own -> ", and an emission of " + own + " a year")
                                                        .orElse("")
                                                + "."))
                        + (question.changesLand() || !question.hasGases()
                                ? ""
                                : " Mineral soil is taken to start in steady state, so any trend is that of peat, which follows its water table."));
    }

    private static Answer ofInventory(
            RunRecord record, @Nullable Uncertainty uncertainty, InventoryTotal total, String changes) {
        Function<Amount, String> is = net -> (net.kt() < 0 ? "a sink of " : "a source of ") + net.size();
        return new Answer(
                (changes.isEmpty() ? "" : changes + " ") + "What does an inventory report for " + total.counted()
                        + " in " + total.years() + "?",
                "The land is " + is.apply(total.last()) + " in " + total.years().last() + ", and on average "
                        + is.apply(total.mean())
                        + " a year. That counts the CO₂ given off downstream, and leaves out fertiliser.",
                sureness(
                        record,
                        uncertainty,
                        total.lastRange()
                                .map(range -> "For " + total.years().last() + ", nine in ten Monte Carlo runs give "
                                        + range + ", where below zero is a sink.")));
    }

    private static Answer ofRewetting(RunRecord record, @Nullable Uncertainty uncertainty, String changes) {
        Optional<YearlySeries> withTrees = YearlySeries.ofRewettingWithTrees(record);
        double[] kt = withTrees.orElse(YearlySeries.ofRewetting(record)).values();
        Amount last = new Amount(kt[kt.length - 1], "CO₂-eq");
        Amount all = new Amount(Arrays.stream(kt).sum(), "CO₂-eq");
        Function<Amount, String> does = effect -> (effect.kt() > 0 ? "adds " : "saves ") + effect.size();
        return new Answer(
                changes + " What does the rewetting save?",
                "It " + does.apply(last) + " in " + record.years().last() + ", and " + does.apply(all) + " in all of "
                        + record.period() + ". That counts the CO₂ given off downstream"
                        + (withTrees.isPresent() ? ", and the trees." : ".") + new Question(record).shortfall(),
                sureness(
                        record,
                        uncertainty,
                        interval(uncertainty, Quantity.REWETTING_GHG_TOTAL, record, all, -Substance.CO2_PER_CARBON)
                                .map(range -> "Nine in ten Monte Carlo runs give the soil a saving of " + range
                                        + " in all.")));
    }

    private static String sureness(RunRecord record, @Nullable Uncertainty uncertainty, Optional<String> interval) {
        return interval.orElse(uncertainty == null ? NO_DRAWS : "The Monte Carlo runs do not cover this figure.")
                + (uncertainty != null && uncertainty.draws() < Uncertainty.FEW_DRAWS ? FEW_DRAWS : "") + " "
                + TrustBox.inWords(record, List.of(record));
    }
}
