package ecosse.results;

import ecosse.io.text.Figures;
import ecosse.model.soil.Substance;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How pages, the console and maps by the hectare show a result: gases in CO2 equivalents, and all else as the files
 * hold it.
 *
 * @param factor turns a value in the files' unit into this one
 */
public record Shown(String title, String unit, double factor) {

    private static final Pattern MASS = Pattern.compile("(k?t) (C-eq|C|N)(/.*)?");

    public static Shown of(Quantity quantity, RunRecord record) {
        return of(quantity.key(), quantity.title(), quantity.unit(record.years()), record);
    }

    public static Shown of(MapLayer layer, RunRecord record) {
        return of(layer.key(), layer.title(), layer.unit(), record);
    }

    private static Shown of(String key, String title, String unit, RunRecord record) {
        Matcher mass = MASS.matcher(unit);
        if (!mass.matches()) {
            return new Shown(title, unit.replace("CO2", "CO₂"), 1);
        }
        Substance substance = switch (mass.group(2)) {
            case "C-eq" -> Substance.GHG;
            case "N" -> Substance.N2O;
            // The soil's carbon, CO2 and methane share this unit.
            default -> Quantity.withKey(key).map(Quantity::substance).orElse(Substance.CARBON_CHANGE);
        };
        return substance.isGain()
                ? new Shown(title, unit, 1)
                : new Shown(
                        title.replace(" in carbon equivalents", ""),
                        mass.group(1) + " CO₂-eq" + Objects.requireNonNullElse(mass.group(3), ""),
                        GasSums.carbonDioxidePer(substance, record));
    }

    /** The unit of a sum over decades. */
    public String mass() {
        return unit.replaceFirst("/(decade|period)", "");
    }

    public String heading() {
        return title + ", " + mass();
    }

    /** From a value in the files' unit. */
    public String figure(double value) {
        return Figures.of(value * factor);
    }

    /** The unit for a hectare of land, and for a year of any period, if this is an amount in kt. */
    public Optional<String> unitPerHectare() {
        return unit.startsWith("kt ")
                ? Optional.of(mass().substring(1) + "/ha" + (unit.equals(mass()) ? "" : "/year"))
                : Optional.empty();
    }
}
