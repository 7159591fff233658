package ecosse.output.report;

import ecosse.io.text.Figures;
import ecosse.model.soil.Substance;
import ecosse.results.Quantity;
import ecosse.results.Question;
import ecosse.results.RunRecord;
import ecosse.results.Trees;
import ecosse.results.Uncertainty;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The figures at the top of a report, each with any error bar: the whole land first, and then its soil and its trees.
 */
record Headlines(RunRecord record, @Nullable Uncertainty uncertainty, Optional<InventoryTotal> inventory) {
    void addTo(Page page, double convertedHa, boolean usesKept) {
        Question question = new Question(record);
        String counted = (record.trees() != null ? "Crops, grass and heather are not counted." : Trees.NOT_COUNTED)
                + (question.hasGases()
                        ? " Gases are in CO₂ equivalents, with the warming potentials of "
                                + record.run().settings().get("gwp") + "."
                        : "");
        if (!question.leadsWithEffect()) {
            page.cards(ofStanding(question))
                    .text(
                            "These are all that the land does, and not the effect of a change. A negative carbon change is a loss, and a positive emission goes to the air. "
                                    + counted);
        }
        if (question.leadsWithEffect() || question.hasEffect()) {
            if (!question.leadsWithEffect()
                    || (record.standing() != null
                            && !record.standing().rewetting().isEmpty())) {
                page.heading("All changes together");
            }
            page.cards(ofEffect(question, convertedHa, usesKept))
                    .text("Each figure is the effect of changing land use"
                            + (question.isCoupled() ? " and climate" : "")
                            + ", compared with leaving the same land as it was. A negative carbon change is a loss, a positive emission goes to the air, and a negative one is taken from it. "
                            + counted
                            + (record.standing() == null
                                    ? ""
                                    : " What all the land gives off, changed or not, is further down, under \"Total emissions\".")
                            + (question.scenario().isEmpty()
                                    ? ""
                                    : " The study's own page gives how far these are from its baseline's."));
        }
    }

    private List<Page.Card> ofEffect(Question question, double convertedHa, boolean usesKept) {
        String cause = "land-use change" + (usesKept ? ", rewetting or management" : "")
                + (question.isCoupled() ? " and the climate, " : ", ") + record.period();
        List<Page.Card> cards = new ArrayList<>();
        Quantity carbon = question.whole(Quantity.CARBON_CHANGE);
        Quantity gases = question.whole(Quantity.GHG_TOTAL);
        if (record.trees() != null) {
            cards.add(card(
                    question.whole(Quantity.LAND_GHG_CO2E),
                    1,
                    "CO₂-eq",
                    "net emission of the whole land caused by " + cause + ": soil, trees and wood products together"));
            cards.add(card(
                    gases,
                    Substance.CO2_PER_CARBON,
                    "CO₂-eq",
                    "of that from the soil, in CO₂, methane and nitrous oxide"));
            cards.add(card(
                    Quantity.TREE_CARBON_CHANGE, -Substance.CO2_PER_CARBON, "CO₂", "from trees, dead wood and litter"));
            cards.add(
                    card(Quantity.WOOD_PRODUCT_CARBON_CHANGE, -Substance.CO2_PER_CARBON, "CO₂", "from wood products"));
            cards.add(card(carbon, 1, "C", "change in soil carbon"));
        } else {
            cards.add(card(carbon, 1, "C", "change in soil carbon caused by " + cause));
            if (question.hasGases()) {
                cards.add(card(
                        gases,
                        Substance.CO2_PER_CARBON,
                        "CO₂-eq",
                        "net emission of CO₂, methane and nitrous oxide caused by the same change"));
            }
        }
        cards.add(new Page.Card(
                Figures.whole(convertedHa), "ha", "converted from one use to another, counting each change"));
        if (question.leadsWithEffect()) {
            cards.add(stock());
        }
        return cards;
    }

    private List<Page.Card> ofStanding(Question question) {
        double years = record.years().count();
        List<Page.Card> cards = new ArrayList<>(List.of(
                stock(), card(Quantity.STANDING_CARBON_CHANGE, 1, "C", "change in that over " + record.period())));
        if (inventory.isPresent()) {
            InventoryTotal total = inventory.orElseThrow();
            cards.add(new Page.Card(
                    total.mean().figure(),
                    total.mean().unit(),
                    "a year from " + total.counted() + " in " + total.years() + ", as the inventory counts them"));
            return cards;
        }
        if (question.hasGases()) {
            cards.add(card(
                    Quantity.STANDING_GHG_TOTAL,
                    Substance.CO2_PER_CARBON / years,
                    "CO₂-eq",
                    "a year from the soil, in CO₂, methane and nitrous oxide"));
        }
        if (record.trees() != null) {
            cards.add(card(
                    Quantity.STANDING_LAND_GHG_CO2E,
                    1 / years,
                    "CO₂-eq",
                    "a year from soil, trees and wood products together"));
        }
        return cards;
    }

    private Page.Card stock() {
        Amount stock = new Amount(record.startingStockKt(), "C");
        return new Page.Card(stock.figure(), stock.unit(), "in the soil at the start, under the six land uses");
    }

    private Page.Card card(Quantity quantity, double factor, String of, String caption) {
        Amount amount = new Amount(factor * record.totalKt(quantity), of);
        return new Page.Card(
                amount.figure(),
                amount.unit(),
                caption
                        + Answer.interval(uncertainty, quantity, record, amount, factor)
                                .map(". Nine in ten Monte Carlo runs give "::concat)
                                .orElse(""));
    }
}
