package ecosse.results;

import ecosse.io.Names;
import ecosse.landscape.Years;
import ecosse.landscape.policy.Rule;
import ecosse.landscape.simulation.PlantingGain;
import ecosse.model.trees.Stand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The maps of what one policy's planting would gain, on all the land that is open to it. They are columns of cells.csv.
 *
 * @param key how their names begin
 */
public record PlantingMaps(int policy, String species, String key) {
    private static final String GAIN = "_gain_";
    private static final String PAYBACK = "_payback_years";

    /** They go by their species, and by their policy too where two have one species. */
    public static List<PlantingMaps> of(List<Rule> plantings) {
        Function<Rule, String> species =
                rule -> Names.of(rule.planting().stand().species());
        return plantings.stream()
                .map(rule -> new PlantingMaps(
                        rule.number(),
                        species.apply(rule),
                        "planting_" + species.apply(rule).replace('-', '_')
                                + (plantings.stream()
                                                        .map(species)
                                                        .filter(species.apply(rule)::equals)
                                                        .count()
                                                > 1
                                        ? "_policy_" + rule.number()
                                        : "")))
                .toList();
    }

    /** In the order of {@link #values}. */
    public List<String> columns() {
        return Stream.of(Stream.of("_open_ha"), PlantingGain.SHOWN.stream().map(GAIN::concat), Stream.of(PAYBACK))
                .flatMap(names -> names)
                .map(key::concat)
                .toList();
    }

    /** From the gains of a cell by every policy. With no open land it has only its hectares. */
    public double[] values(List<PlantingGain> all) {
        List<PlantingGain> own =
                all.stream().filter(gain -> gain.rule() == policy).toList();
        double[] tonnes = PlantingGain.netTonnes(own);
        return Stream.of(
                        DoubleStream.of(
                                own.stream().mapToDouble(PlantingGain::hectares).sum()),
                        Arrays.stream(PlantingGain.shown(
                                tonnes, own.isEmpty() ? Stand.NEVER : own.get(0).rotationYears())),
                        DoubleStream.of(own.isEmpty() ? Double.NaN : PlantingGain.paybackYear(tonnes)))
                .flatMapToDouble(values -> values)
                .toArray();
    }

    public List<MapLayer> layers(CellColumns cells) {
        String planting = "Planting " + species + (key.contains("_policy_") ? " by policy " + policy : "") + ": ";
        List<MapLayer> layers = new ArrayList<>();
        layers.add(layer(cells, key + PAYBACK, planting + "years until it pays", "years", Quantity.Kind.PAYBACK));
        PlantingGain.SHOWN.forEach(when -> layers.add(layer(
                cells,
                key + GAIN + when,
                planting + "net gain " + inWords(when),
                "t CO2-eq/ha planted",
                Quantity.Kind.PLANTING_GAIN)));
        return layers;
    }

    /** One of {@link PlantingGain#SHOWN}. */
    public static String inWords(String when) {
        return when.matches("\\d+") ? "after " + when + " years" : "in the long term";
    }

    private static MapLayer layer(CellColumns cells, String column, String title, String unit, Quantity.Kind kind) {
        return new MapLayer(
                column,
                title,
                unit,
                kind,
                false,
                new Years(1, PlantingGain.YEARS),
                List.of(cells.column(column)),
                true);
    }
}
