package ecosse.output.inventory;

import ecosse.inventory.Category;
import ecosse.inventory.InventorySums;
import ecosse.landscape.WarmingPotentials;
import ecosse.model.soil.Substance;
import java.util.Arrays;
import java.util.List;

/** A row of the UNFCCC's reporting tables, for one gas. */
public record ReportingRow(Gas gas, Kind kind, Category now, Category before) {
    public enum Gas {
        CO2,
        CH4,
        N2O
    }

    /** Each says what the program's figure for it holds. */
    public enum Kind {
        STOCK(
                "carbon stock change",
                "The model's is soil, with the CO2 given off downstream, and any trees, dead wood and litter that the run counts. Tier 1's is soil alone. An official figure may include other plants."),
        WOOD_PRODUCTS(InventorySums.WOOD_PRODUCTS, "Ours is all wood that is grown here, wherever it is used."),
        DRAINAGE(
                "drainage and rewetting",
                "Ours is all organic soil, drained or not, with its ditches and without fertiliser."),
        MINERALISATION(
                "nitrogen mineralisation",
                "The model's is all that mineral soil gives off without fertiliser, so it includes that from plant residues and deposition. Tier 1's is only from lost carbon."),
        MINERAL_METHANE("Methane of mineral soil", "Inventories leave it out."),
        FERTILISER(
                "Fertiliser", "It is from an assumed dressing, and belongs under agriculture. It is in no total here.");

        private final String words;
        private final String note;

        Kind(String words, String note) {
            this.words = words;
            this.note = note;
        }
    }

    /** It drops the categories that its kind is not divided by. */
    public ReportingRow {
        now = kind == Kind.MINERAL_METHANE || kind == Kind.FERTILISER || kind == Kind.WOOD_PRODUCTS
                ? Category.OTHER_LAND
                : now;
        before = kind == Kind.STOCK || kind == Kind.MINERALISATION ? before : now;
    }

    static ReportingRow ofWoodProducts() {
        return new ReportingRow(Gas.CO2, Kind.WOOD_PRODUCTS, Category.OTHER_LAND, Category.OTHER_LAND);
    }

    /** Those to which the land under a heading adds. */
    public static List<ReportingRow> of(InventorySums.Heading heading) {
        if (heading.soil() == InventorySums.SoilKind.WOOD_PRODUCTS) {
            return List.of(ofWoodProducts());
        }
        boolean organic = heading.soil() == InventorySums.SoilKind.ORGANIC;
        return heading.soil() == InventorySums.SoilKind.NONE
                ? List.of()
                : List.of(
                        new ReportingRow(Gas.CO2, Kind.STOCK, heading.now(), heading.before()),
                        new ReportingRow(
                                Gas.CH4,
                                organic ? Kind.DRAINAGE : Kind.MINERAL_METHANE,
                                heading.now(),
                                heading.before()),
                        new ReportingRow(
                                Gas.N2O,
                                organic ? Kind.DRAINAGE : Kind.MINERALISATION,
                                heading.now(),
                                heading.before()),
                        new ReportingRow(Gas.N2O, Kind.FERTILISER, heading.now(), heading.before()));
    }

    public String code() {
        return switch (kind) {
            case STOCK, MINERALISATION -> now.codeFrom(before);
            case DRAINAGE -> now.code();
            case MINERAL_METHANE -> "4";
            case WOOD_PRODUCTS -> InventorySums.WOOD_PRODUCTS_CODE;
            case FERTILISER -> "3.D";
        };
    }

    public String words() {
        return switch (kind) {
            case STOCK, MINERALISATION -> now.wordsFrom(before) + ": " + kind.words;
            case DRAINAGE -> now.title() + ": " + kind.words;
            case MINERAL_METHANE, FERTILISER, WOOD_PRODUCTS -> kind.words;
        };
    }

    public String note() {
        return kind.note;
    }

    /**
     * The part of {@link #kt} that is from trees and their products. NaN where it has none, or they are not counted.
     */
    public double woodKt(Emissions land) {
        return gas == Gas.CO2
                ? 0 - Substance.CO2_PER_CARBON * Arrays.stream(land.woodKt()).sum()
                : Double.NaN;
    }

    /** Its part of some land's emissions, in kt of CO2 equivalents. */
    public double kt(Emissions land, WarmingPotentials potentials) {
        return (Double.isNaN(woodKt(land)) ? 0 : woodKt(land))
                + Substance.CO2_PER_CARBON
                        * switch (gas) {
                            case CO2 -> land.kt(Substance.CO2) + land.downstreamKt();
                            case CH4 -> potentials.carbonEquivalent(0, land.kt(Substance.CH4), 0);
                            case N2O ->
                                potentials.carbonEquivalent(
                                        0,
                                        0,
                                        kind == Kind.FERTILISER
                                                ? land.fertiliserKt()
                                                : land.kt(Substance.N2O) - land.fertiliserKt());
                        };
    }
}
