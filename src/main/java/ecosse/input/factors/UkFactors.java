package ecosse.input.factors;

import ecosse.io.Disk;
import ecosse.io.text.NamedTable;
import ecosse.landscape.ConditionCategory;
import ecosse.landscape.WarmingPotentials;
import ecosse.model.soil.Outcome;
import ecosse.model.soil.Substance;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The UK inventory's emission factors for deep peat: config/uk-peat-factors.csv, or a user's table in its place. */
public final class UkFactors {
    /** Each is in t CO2-eq/ha a year, by the warming potentials of AR5. */
    public static final List<String> GASES = List.of("co2", "dissolved_co2", "eroded_co2", "ch4", "ditch_ch4", "n2o");

    private static final String SHIPPED = "uk-peat-factors.csv";
    private static final double KG_CARBON_PER_TONNE_CO2 = 1 / Substance.TONNES_CO2_PER_KG_CARBON;

    /** One row as it was given, with a value for each of the {@link #GASES}. */
    public record Listed(ConditionCategory condition, double[] tonnesPerHa, String secondHand, String source) {}

    private final Map<ConditionCategory, Listed> rows = new EnumMap<>(ConditionCategory.class);

    private UkFactors(NamedTable table) {
        table.forEach(this::add);
    }

    public static UkFactors shipped() {
        return new UkFactors(
                NamedTable.parse(Path.of(SHIPPED), Disk.resource("/ecosse/config/" + SHIPPED), "condition"));
    }

    public static UkFactors read(Path file) {
        return new UkFactors(NamedTable.read(
                file, Stream.concat(Stream.of("condition"), GASES.stream()).toArray(String[]::new)));
    }

    public List<Listed> rows() {
        return List.copyOf(rows.values());
    }

    public boolean has(ConditionCategory condition) {
        return rows.containsKey(condition);
    }

    /** What a hectare does in a year, as the model would count it. Nothing if the table has no such row. */
    public Optional<Outcome> kgHa(ConditionCategory condition) {
        return Optional.ofNullable(rows.get(condition)).map(row -> amounts(row.tonnesPerHa()));
    }

    /** All gases, with the CO2 given off downstream. NaN if the table has no such row. */
    public double tonnesPerHa(ConditionCategory condition, WarmingPotentials potentials) {
        return kgHa(condition)
                .map(own -> potentials.amount(Substance.GHG_WITH_DOWNSTREAM, own::get) / KG_CARBON_PER_TONNE_CO2)
                .orElse(Double.NaN);
    }

    private static Outcome amounts(double[] tonnes) {
        ToDoubleFunction<String> kg = gas -> KG_CARBON_PER_TONNE_CO2 * tonnes[GASES.indexOf(gas)];
        double perMethane = WarmingPotentials.AR5.carbonEquivalent(0, 1, 0);
        Map<Substance, Double> amounts = Map.of(
                Substance.CO2, kg.applyAsDouble("co2"),
                Substance.DISSOLVED, kg.applyAsDouble("dissolved_co2") / Substance.DISSOLVED_TO_AIR,
                Substance.ERODED, kg.applyAsDouble("eroded_co2") / Substance.ERODED_TO_AIR,
                Substance.CH4, (kg.applyAsDouble("ch4") + kg.applyAsDouble("ditch_ch4")) / perMethane,
                Substance.DITCH_CH4, kg.applyAsDouble("ditch_ch4") / perMethane,
                Substance.N2O, kg.applyAsDouble("n2o") / WarmingPotentials.AR5.carbonEquivalent(0, 0, 1));
        Outcome outcome = new Outcome();
        amounts.forEach((substance, amount) -> outcome.amounts()[substance.ordinal()] = amount);
        outcome.amounts()[Substance.CARBON_CHANGE.ordinal()] = -Stream.of(
                        Substance.CO2, Substance.CH4, Substance.DISSOLVED, Substance.ERODED)
                .mapToDouble(outcome::get)
                .sum();
        return outcome;
    }

    private void add(NamedTable.Entry row) {
        ConditionCategory condition = row.choice("condition", ConditionCategory.values());
        if (condition == ConditionCategory.NOT_DEEP_PEAT) {
            throw row.error("the factors are for deep peat alone");
        }
        Listed listed = new Listed(
                condition,
                GASES.stream()
                        .mapToDouble(gas -> row.number(gas, gas.equals("co2") ? -30 : -1, 100))
                        .toArray(),
                row.text("second_hand"),
                row.text("source"));
        if (rows.put(condition, listed) != null) {
            throw row.error("is for the same condition as an earlier row");
        }
    }
}
