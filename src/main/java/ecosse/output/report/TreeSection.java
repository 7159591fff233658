package ecosse.output.report;

import ecosse.io.text.Figures;
import ecosse.landscape.simulation.PlantingGain;
import ecosse.results.CellColumns;
import ecosse.results.GasSums;
import ecosse.results.PlantingMaps;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.Trees;
import ecosse.results.YearlySeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The part of a report that sets the trees beside the soil, and says where planting pays. */
public final class TreeSection {
    private static final List<Integer> PAYBACK_YEARS = List.of(10, 20, 50, PlantingGain.YEARS);

    private TreeSection() {}

    /** Adds nothing where trees are not counted. */
    static void add(Page page, RunRecord record, CellColumns cells) {
        Trees trees = record.trees();
        if (trees == null) {
            return;
        }
        page.heading("Soil and trees together")
                .text(trees.inWords() + " A table [forest] in the run file changes that.")
                .warning(
                        "The curves of growth are British, for stands that survive. The few measured stands hold about twice as much as they give for young spruce, and half as much for unplanted birch and oak, so do not rank species by them. An estimated yield class knows nothing of wind. Storm, fire, pests and a changing climate do not touch them, and nothing is counted for"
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
                                "Standing: all the land",
                                Quantity.STANDING_LAND_GHG_CO2E,
                                Quantity.STANDING_GHG_TOTAL,
                                Quantity.STANDING_TREE_CARBON_CHANGE,
                                Quantity.STANDING_WOOD_PRODUCT_CARBON_CHANGE)));
        addPlanting(page, "Where planting pays", record, cells);
    }

    /** Adds nothing unless a policy plants. */
    public static void addPlanting(Page page, String heading, RunRecord record, CellColumns cells) {
        if (record.plantingMaps().isEmpty()) {
            return;
        }
        List<String> headings = new ArrayList<>(List.of("Planting", "Open, ha"));
        PlantingGain.SHOWN_YEARS.forEach(years -> headings.add("Gain in " + years + " years, t CO₂-eq/ha"));
        PAYBACK_YEARS.forEach(years -> headings.add("Pays by year " + years + ", %"));
        page.subheading(heading)
                .text(
                        "This is for all the land that is open to each policy, and not only what it plants. A hectare is set against staying as it is, in soil, trees and wood products, under today's climate."
                                + " It pays from the year after which it stays ahead. Each cell counts by the mean of its open land; planting.csv has each soil.")
                .table(
                        1,
                        headings,
                        record.plantingMaps().stream()
                                .map(maps -> row(maps, cells))
                                .toList());
    }

    private static List<String> row(PlantingMaps maps, CellColumns cells) {
        float[] openHa = cells.column(maps.openColumn());
        float[] payback = cells.column(maps.paybackColumn());
        ToDoubleFunction<IntToDoubleFunction> sum = value -> IntStream.range(0, openHa.length)
                .filter(cell -> openHa[cell] > 0)
                .mapToDouble(cell -> openHa[cell] * value.applyAsDouble(cell))
                .sum();
        double allHa = sum.applyAsDouble(cell -> 1);
        List<String> row =
                new ArrayList<>(List.of("Policy " + maps.policy() + ", " + maps.species(), Figures.whole(allHa)));
        for (int years : PlantingGain.SHOWN_YEARS) {
            float[] tonnes = cells.column(maps.gainColumn(years));
            row.add(Figures.of(sum.applyAsDouble(cell -> tonnes[cell]) / allHa));
        }
        PAYBACK_YEARS.forEach(years ->
                row.add(Figures.of(100 * sum.applyAsDouble(cell -> payback[cell] <= years ? 1 : 0) / allHa)));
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
                .line("soil", years, emitted.apply(soil, GasSums.CO2_PER_CARBON))
                .line("trees", years, emitted.apply(trees, -GasSums.CO2_PER_CARBON))
                .line("wood products", years, emitted.apply(products, -GasSums.CO2_PER_CARBON));
    }
}
