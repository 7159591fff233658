package ecosse.output.report;

import ecosse.io.text.Figures;
import ecosse.landscape.simulation.PlantingGain;
import ecosse.model.soil.Substance;
import ecosse.results.PlantingMaps;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.Trees;
import ecosse.results.YearlySeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/** The part of a report that sets the trees beside the soil, and says where planting pays. */
public final class TreeSection {

    private TreeSection() {}

    /** Adds nothing where trees are not counted. */
    static void add(Page page, RunRecord record) {
        Trees trees = record.trees();
        if (trees == null) {
            return;
        }
        page.heading("Soil and trees together")
                .text(trees.inWords() + " A table [forest] in the run file changes that.")
                .warning(
                        "The curves of growth are British, for stands that survive. Storm, fire, pests and a changing climate do not touch them, and an estimated yield class knows nothing of wind. Nothing is counted for"
                                + " the fuel that forestry burns, or for what wood replaces. Except where they name trees or the whole land, this page's figures are soil alone.")
                .charts(List.of(
                        plot(
                                record,
                                "The effect of change",
                                Quantity.LAND_GHG_CO2E,
                                Quantity.GHG_TOTAL,
                                Quantity.TREE_CARBON_CHANGE,
                                Quantity.WOOD_PRODUCT_CARBON_CHANGE),
                        plot(
                                record,
                                "Total: all the land",
                                Quantity.STANDING_LAND_GHG_CO2E,
                                Quantity.STANDING_GHG_TOTAL,
                                Quantity.STANDING_TREE_CARBON_CHANGE,
                                Quantity.STANDING_WOOD_PRODUCT_CARBON_CHANGE)));
        addPlanting(page, "Where planting pays", record);
    }

    /** Adds nothing unless a policy plants. */
    public static void addPlanting(Page page, String heading, RunRecord record) {
        Trees trees = record.trees();
        if (trees == null || trees.planted().isEmpty()) {
            return;
        }
        List<String> headings = new ArrayList<>(List.of("Planting", "Open, ha"));
        PlantingGain.SHOWN.forEach(when -> headings.add("Gain " + PlantingMaps.inWords(when)));
        Trees.PAYBACK_YEARS.forEach(years -> headings.add("Pays by year " + years + ", % of it"));
        page.subheading(heading)
                .text(
                        "This is for all the land that is open to each policy, and not only what it plants. Gains are in t CO₂-eq/ha of soil, trees and wood products, against staying as it is, under today's climate."
                                + " They rise and fall with each felling, so the long term is the mean over a rotation. Land pays from the year after which it stays ahead. The maps give each cell's mean, and planting.csv each soil.")
                .table(
                        1,
                        headings,
                        trees.planted().stream()
                                .filter(own -> own.openHa() > 0)
                                .map(TreeSection::row)
                                .toList());
    }

    private static List<String> row(Trees.Planted planted) {
        List<String> row = new ArrayList<>(List.of(
                "Policy " + planted.maps().policy() + ", " + planted.maps().species(),
                Figures.whole(planted.openHa())));
        planted.gainsTonnesHa().forEach(tonnes -> row.add(Figures.of(tonnes)));
        planted.paidHa().forEach(hectares -> row.add(Figures.of(100 * hectares / planted.openHa())));
        return row;
    }

    private static Plot plot(
            RunRecord record, String title, Quantity land, Quantity soil, Quantity trees, Quantity products) {
        BiFunction<Quantity, Double, double[]> emitted = (quantity, factor) -> Arrays.stream(
                        YearlySeries.of(record, quantity).values())
                .map(kt -> factor * kt)
                .toArray();
        double[] years = record.years().each();
        return new Plot(title + ", kt CO₂-eq a year", "year")
                .line("the whole land", years, emitted.apply(land, 1.0))
                .line("soil", years, emitted.apply(soil, Substance.CO2_PER_CARBON))
                .line("trees", years, emitted.apply(trees, -Substance.CO2_PER_CARBON))
                .line("wood products", years, emitted.apply(products, -Substance.CO2_PER_CARBON));
    }
}
