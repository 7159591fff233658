package ecosse.results;

import ecosse.landscape.SoilGroup;
import ecosse.landscape.Years;
import ecosse.landscape.flows.FlowTable;
import ecosse.landscape.simulation.CellResult;
import ecosse.model.soil.Substance;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * What is reported: a {@link Substance}, on a group of soils, from one cause. Column headings, band names, units and
 * the report's labels all come from here.
 */
public enum Quantity {
    CARBON_CHANGE("Soil carbon change", Substance.CARBON_CHANGE, Cause.CHANGE, SoilGroup.ALL),
    ORGANIC_CARBON_CHANGE("Carbon change in organic soils", Substance.CARBON_CHANGE, Cause.CHANGE, SoilGroup.ORGANIC),
    CO2("Net carbon dioxide emission", Substance.CO2, Cause.CHANGE, SoilGroup.ALL),
    CH4("Methane emission", Substance.CH4, Cause.CHANGE, SoilGroup.ALL),
    N2O("Nitrous oxide emission", Substance.N2O, Cause.CHANGE, SoilGroup.ALL),
    GHG_TOTAL("All three gases in carbon equivalents", Substance.GHG, Cause.CHANGE, SoilGroup.ALL),
    ORGANIC_GHG_TOTAL("All three gases from organic soils", Substance.GHG, Cause.CHANGE, SoilGroup.ORGANIC),
    STARTING_STOCK("Soil carbon at the start", Substance.CARBON_CHANGE, Cause.NONE, SoilGroup.ALL),
    CLIMATE_CARBON_CHANGE("Carbon change from climate alone", Substance.CARBON_CHANGE, Cause.CLIMATE, SoilGroup.ALL),
    CLIMATE_ORGANIC_CARBON_CHANGE(
            "Carbon change in organic soils from climate alone",
            Substance.CARBON_CHANGE,
            Cause.CLIMATE,
            SoilGroup.ORGANIC),
    CLIMATE_GHG_TOTAL("All gases from climate alone", Substance.GHG, Cause.CLIMATE, SoilGroup.ALL),
    LAND_USE_CARBON_CHANGE(
            "Carbon change from land use alone", Substance.CARBON_CHANGE, Cause.CHANGE_ALONE, SoilGroup.ALL),
    LAND_USE_GHG_TOTAL("All gases from land use alone", Substance.GHG, Cause.CHANGE_ALONE, SoilGroup.ALL),
    INTERACTION_CARBON_CHANGE(
            "Carbon change from their interaction", Substance.CARBON_CHANGE, Cause.INTERACTION, SoilGroup.ALL),
    INTERACTION_GHG_TOTAL("All gases from their interaction", Substance.GHG, Cause.INTERACTION, SoilGroup.ALL),
    COMBINED_CARBON_CHANGE(
            "Carbon change from land use and climate together", Substance.CARBON_CHANGE, Cause.BOTH, SoilGroup.ALL),
    COMBINED_GHG_TOTAL("All gases from land use and climate together", Substance.GHG, Cause.BOTH, SoilGroup.ALL),
    STANDING_CARBON_CHANGE("Total: carbon change in all land", Substance.CARBON_CHANGE, Cause.STANDING, SoilGroup.ALL),
    STANDING_CO2("Total: carbon dioxide from all land", Substance.CO2, Cause.STANDING, SoilGroup.ALL),
    STANDING_CH4("Total: methane from all land", Substance.CH4, Cause.STANDING, SoilGroup.ALL),
    STANDING_N2O("Total: nitrous oxide from all land", Substance.N2O, Cause.STANDING, SoilGroup.ALL),
    STANDING_GHG_TOTAL("Total: all gases from all land", Substance.GHG, Cause.STANDING, SoilGroup.ALL),
    STANDING_MINERAL_GHG_TOTAL(
            "Total: all gases from all mineral soil", Substance.GHG, Cause.STANDING, SoilGroup.MINERAL),
    STANDING_ORGANIC_GHG_TOTAL(
            "Total: all gases from all organic soil", Substance.GHG, Cause.STANDING, SoilGroup.ORGANIC),
    REWETTING_GHG_TOTAL(
            "All gases from rewetting, with CO2 downstream",
            Substance.GHG_WITH_DOWNSTREAM,
            Cause.REWETTING,
            SoilGroup.ALL),
    TREE_CARBON_CHANGE("Carbon change in trees, dead wood and litter", Substance.TREES, Cause.CHANGE, SoilGroup.ALL),
    WOOD_PRODUCT_CARBON_CHANGE("Carbon change in wood products", Substance.WOOD_PRODUCTS, Cause.CHANGE, SoilGroup.ALL),
    LAND_GHG_CO2E("Net emission of soil, trees and wood products", Substance.LAND_GHG, Cause.CHANGE, SoilGroup.ALL),
    COMBINED_LAND_GHG_CO2E(
            "Soil, trees and wood products under land use and climate together",
            Substance.LAND_GHG,
            Cause.BOTH,
            SoilGroup.ALL),
    STANDING_TREE_CARBON_CHANGE(
            "Total: carbon change in all trees, dead wood and litter", Substance.TREES, Cause.STANDING, SoilGroup.ALL),
    STANDING_WOOD_PRODUCT_CARBON_CHANGE(
            "Total: carbon change in all wood products", Substance.WOOD_PRODUCTS, Cause.STANDING, SoilGroup.ALL),
    STANDING_LAND_GHG_CO2E(
            "Total: net emission of all soil, trees and wood products",
            Substance.LAND_GHG,
            Cause.STANDING,
            SoilGroup.ALL),
    REWETTING_LAND_GHG_CO2E(
            "Soil, trees and wood products under rewetting, with CO2 downstream",
            Substance.LAND_GHG_WITH_DOWNSTREAM,
            Cause.REWETTING,
            SoilGroup.ALL);

    /** What the sign of a quantity means, and so how it is coloured. */
    public enum Kind {
        /** Each decade; positive is a gain to the land. */
        GAIN,
        /** Each decade; positive goes to the air. */
        EMISSION,
        /** One value, never negative. */
        STOCK,
        /** One value: the % of draws whose sign is not the mean's. */
        OTHER_SIGN,
        /** Each decade; a change in temperature. */
        WARMING,
        /** Each decade; a change in rain. */
        WETTING,
        /** One value: the year after planting from which it pays. */
        PAYBACK,
        /** One value: what a hectare that is planted has gained. */
        PLANTING_GAIN
    }

    /**
     * What a quantity is the effect of. A run has the first two and the standing one, the third with a future climate,
     * and the next three if it is coupled.
     */
    public enum Cause {
        NONE,
        CHANGE,
        CLIMATE,
        CHANGE_ALONE,
        INTERACTION,
        BOTH,
        /** Not an effect, but all that the land does, changed or not. It includes the effect of change. */
        STANDING,
        /** The part of the effect of change that a policy's rewetting has. Only a run with such a policy has it. */
        REWETTING
    }

    private final String title;
    private final Substance substance;
    private final Cause cause;
    private final SoilGroup counted;

    Quantity(String title, Substance substance, Cause cause, SoilGroup counted) {
        this.title = title;
        this.substance = substance;
        this.cause = cause;
        this.counted = counted;
    }

    public static Optional<Quantity> withKey(String key) {
        return Arrays.stream(values())
                .filter(quantity -> quantity.key().equals(key))
                .findFirst();
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String title() {
        return title;
    }

    public Substance substance() {
        return substance;
    }

    public SoilGroup counted() {
        return counted;
    }

    public Cause cause() {
        return cause;
    }

    public Kind kind() {
        return cause == Cause.NONE ? Kind.STOCK : substance.isGain() ? Kind.GAIN : Kind.EMISSION;
    }

    /** The unit of an amount in a cell, square or zone. */
    public String mass() {
        return "kt " + substance.element();
    }

    public String unit(Years years) {
        return cause == Cause.NONE ? mass() : mass() + "/" + years.decadeName();
    }

    public int bands(int decades) {
        return cause == Cause.NONE ? 1 : decades;
    }

    /** The heading of one band in tables that this program defines. */
    public String column(int decade) {
        return cause == Cause.NONE ? key() : key() + "_dec" + (decade + 1);
    }

    /** Any but the stock, in one of a table's periods, counting the given soils at most. */
    public double kt(FlowTable flows, SoilGroup soils, int period) {
        return of(part -> flows.kt(part, counted == SoilGroup.ALL ? soils : counted, period, substance));
    }

    /** Any but the stock, from the amount of its substance in each part. */
    public double of(ToDoubleFunction<FlowTable.Part> in) {
        return switch (cause) {
            case CLIMATE -> in.applyAsDouble(FlowTable.Part.CLIMATE);
            case CHANGE_ALONE -> in.applyAsDouble(FlowTable.Part.CHANGE_ALONE);
            case INTERACTION -> in.applyAsDouble(FlowTable.Part.CHANGE) - in.applyAsDouble(FlowTable.Part.CHANGE_ALONE);
            case BOTH -> in.applyAsDouble(FlowTable.Part.CHANGE) + in.applyAsDouble(FlowTable.Part.CLIMATE);
            case STANDING -> in.applyAsDouble(FlowTable.Part.UNCHANGED) + in.applyAsDouble(FlowTable.Part.CHANGE);
            case REWETTING -> in.applyAsDouble(FlowTable.Part.REWETTING);
            default -> in.applyAsDouble(FlowTable.Part.CHANGE);
        };
    }

    public double kt(CellResult cell, int decade) {
        return this == STARTING_STOCK ? cell.stockKt() : kt(cell.flows(), SoilGroup.ALL, decade);
    }
}
