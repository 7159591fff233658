package ecosse.output.inventory;

import ecosse.input.factors.UkFactors;
import ecosse.inventory.InventorySums;
import ecosse.landscape.Years;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A whole run's sums, by every method.
 *
 * @param run all its years
 * @param gases whether its model has methane and nitrous oxide
 * @param whole false for the shards of a release that kept no conditions, and did not tell fertiliser apart
 * @param trees whether the model counts them
 */
public record Inventory(
        InventorySums sums, Years run, UkFactors ukFactors, boolean gases, boolean whole, boolean trees) {

    /** Those that have a row for a heading, though it may be blank. */
    public List<InventoryMethod> methodsFor(InventorySums.Heading heading) {
        if (heading.soil() == InventorySums.SoilKind.WOOD_PRODUCTS) {
            return List.of(InventoryMethod.ECOSSE);
        }
        return whole ? InventoryMethod.ALL : List.of(InventoryMethod.ECOSSE, InventoryMethod.TIER1);
    }

    /** The headings in order, gathered under names that are made from them. */
    public <K> Map<K, List<InventorySums.Heading>> by(Function<InventorySums.Heading, K> name) {
        return sums.headings().stream().collect(Collectors.groupingBy(name, LinkedHashMap::new, Collectors.toList()));
    }

    /** In a calendar year. */
    public Emissions of(List<InventorySums.Heading> headings, InventoryMethod method, int year) {
        return headings.stream()
                .map(heading -> of(heading, method, year - run.first()))
                .reduce(Emissions.NONE, Emissions::plus);
    }

    /** Whether a method has a figure for any of some land. */
    public boolean covers(List<InventorySums.Heading> headings, InventoryMethod method) {
        return headings.stream().anyMatch(heading -> covers(heading, method));
    }

    private boolean covers(InventorySums.Heading heading, InventoryMethod method) {
        if (heading.soil() == InventorySums.SoilKind.WOOD_PRODUCTS) {
            return method == InventoryMethod.ECOSSE;
        }
        return heading.soil() != InventorySums.SoilKind.NONE
                && (method != InventoryMethod.UK || ukFactors.has(heading.condition()));
    }

    private Emissions of(InventorySums.Heading heading, InventoryMethod method, int year) {
        double[] line = sums.line(heading);
        double areaHa = line[year * InventorySums.WIDTH + InventorySums.AREA];
        if (!covers(heading, method)) {
            return Emissions.uncovered(areaHa);
        }
        return switch (method) {
            case ECOSSE -> Emissions.ofModel(line, year).knowing(gases, gases && whole, trees);
            case TIER1 -> Emissions.ofTierOne(line, year);
            case UK ->
                Emissions.ofFactors(areaHa, ukFactors.kgHa(heading.condition()).orElseThrow());
        };
    }
}
