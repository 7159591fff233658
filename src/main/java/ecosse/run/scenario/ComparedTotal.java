package ecosse.run.scenario;

import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import java.util.List;
import java.util.stream.Stream;

/** What is compared: a scenario's whole effect, which includes climate if it has one. */
enum ComparedTotal {
    LAND("the whole land", Quantity.LAND_GHG_CO2E, Quantity.COMBINED_LAND_GHG_CO2E),
    CARBON_CHANGE("soil carbon change", Quantity.CARBON_CHANGE, Quantity.COMBINED_CARBON_CHANGE),
    GHG_TOTAL("soil gases", Quantity.GHG_TOTAL, Quantity.COMBINED_GHG_TOTAL),
    TREES("carbon in trees", Quantity.TREE_CARBON_CHANGE, Quantity.TREE_CARBON_CHANGE),
    WOOD_PRODUCTS("carbon in wood products", Quantity.WOOD_PRODUCT_CARBON_CHANGE, Quantity.WOOD_PRODUCT_CARBON_CHANGE);

    final String title;
    final Quantity plain;
    private final Quantity coupled;

    ComparedTotal(String title, Quantity plain, Quantity coupled) {
        this.title = title;
        this.plain = plain;
        this.coupled = coupled;
    }

    /** Those that all the runs have. */
    static List<ComparedTotal> of(Lineup lineup) {
        boolean trees = lineup.all(record -> record.has(LAND.plain));
        return Stream.of(values())
                .filter(total -> trees || !total.plain.substance().needsTrees())
                .toList();
    }

    /** The fullest account that all the runs have. */
    static ComparedTotal leading(Lineup lineup) {
        return of(lineup).contains(LAND) ? LAND : GHG_TOTAL.isIn(lineup) ? GHG_TOTAL : CARBON_CHANGE;
    }

    /** False for gases, if a run's model has none. */
    boolean isIn(Lineup lineup) {
        return lineup.all(record -> !Double.isNaN(record.totalKt(plain)));
    }

    /** A national page has no room for them all. */
    boolean isMapped() {
        return this != TREES && this != WOOD_PRODUCTS;
    }

    Quantity in(RunRecord record) {
        return record.has(CARBON_CHANGE.coupled) ? coupled : plain;
    }
}
