package ecosse.output.report;

import ecosse.io.text.Figures;
import ecosse.model.soil.Substance;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.Spread;
import ecosse.results.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The figures at the top of a report: the whole land first, and then its soil and its trees. */
final class Headlines {
    private Headlines() {}

    static void add(Page page, RunRecord record, @Nullable Spread spread, double convertedHa, boolean usesKept) {
        if (record.standing() != null && !record.standing().rewetting().isEmpty()) {
            page.heading("All changes together");
        }
        String cause = "land-use change" + (usesKept ? ", rewetting or management, " : ", ") + record.period();
        List<Page.Card> cards = new ArrayList<>();
        boolean trees = record.trees() != null;
        if (trees) {
            cards.add(card(
                    record.totalKt(Quantity.LAND_GHG_CO2E),
                    "CO₂-eq",
                    "net emission of the whole land caused by " + cause + ": soil, trees and wood products together"
                            + Optional.ofNullable(spread)
                                    .flatMap(drawn -> drawn.total(Quantity.LAND_GHG_CO2E, record.years()))
                                    .map(drawn -> ". Nine in ten draws give " + Figures.of(drawn.p05()) + " to "
                                            + Figures.of(drawn.p95()) + " kt")
                                    .orElse("")));
        } else {
            cards.add(card(record.totalKt(Quantity.CARBON_CHANGE), "C", "change in soil carbon caused by " + cause));
        }
        cards.add(card(
                record.totalKt(Quantity.GHG_TOTAL) * Substance.CO2_PER_CARBON,
                "CO₂-eq",
                trees
                        ? "of that from the soil, in CO₂, methane and nitrous oxide"
                        : "net emission of CO₂, methane and nitrous oxide caused by the same change"));
        if (trees) {
            cards.add(card(emittedKt(record, Quantity.TREE_CARBON_CHANGE), "CO₂", "from trees, dead wood and litter"));
            cards.add(card(emittedKt(record, Quantity.WOOD_PRODUCT_CARBON_CHANGE), "CO₂", "from wood products"));
            cards.add(card(record.totalKt(Quantity.CARBON_CHANGE), "C", "change in soil carbon"));
        }
        cards.add(new Page.Card(
                Figures.whole(convertedHa), "ha", "converted from one use to another, counting each change"));
        cards.add(card(record.startingStockKt(), "C", "in the soil at the start, under the six land uses"));
        page.cards(cards)
                .text(
                        "Each figure is the effect of changing land use, compared with leaving the same land as it was. A negative carbon change is a loss,"
                                + " a positive emission goes to the air, and a negative one is taken from it. "
                                + (trees ? "Crops, grass and heather are not counted." : Trees.NOT_COUNTED)
                                + " Gases are in CO₂ equivalents, with the warming potentials of "
                                + record.run().settings().get("gwp") + "."
                                + (record.standing() == null
                                        ? ""
                                        : " What all the land gives off, changed or not, is further down, under \"Standing emissions\"."));
        if (!record.plantingMaps().isEmpty()) {
            page.warning(Trees.SPECIES_CAUTION);
        }
    }

    private static double emittedKt(RunRecord record, Quantity gain) {
        return 0 - Substance.CO2_PER_CARBON * record.totalKt(gain);
    }

    private static Page.Card card(double kt, String of, String caption) {
        boolean large = Math.abs(kt) >= 1000;
        return new Page.Card(
                Figures.of(large ? kt / 1000 : kt), Double.isNaN(kt) ? "" : (large ? "Mt " : "kt ") + of, caption);
    }
}
