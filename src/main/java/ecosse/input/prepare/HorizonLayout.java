package ecosse.input.prepare;

import static java.util.Objects.requireNonNull;

import ecosse.io.Disk;
import ecosse.io.InputException;
import ecosse.io.Names;
import ecosse.io.Spellings;
import ecosse.io.text.NamedTable;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import ecosse.model.soil.LandUse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which column of a table of horizons holds what, in which unit, and how it marks what is missing. */
final class HorizonLayout {
    static final String SERIES = "series";
    static final String TOP = "top";
    static final String BOTTOM = "bottom";
    static final String USE = "use";
    static final String FOUND_UNDER = "found_under";
    static final String COMPONENT = "component";
    static final String SHARE = "share";
    static final String DRAINAGE = "drainage";
    static final List<SoilProperty> PROPERTIES = List.of(
            SoilProperty.CARBON,
            SoilProperty.CLAY,
            SoilProperty.SILT,
            SoilProperty.SAND,
            SoilProperty.PH,
            SoilProperty.BULK_DENSITY,
            SoilProperty.STONES);

    /** Layouts that are known by name. Each is a file of settings that the user's own are laid over. */
    enum Preset {
        SSKIB,
        HWSD2;

        String[] headings() {
            Section columns = settings().section("columns");
            return columns.keys().stream()
                    .map(key -> NamedTable.heading(columns.text(key)))
                    .toArray(String[]::new);
        }

        Section settings() {
            Path name = Path.of(Names.of(this) + ".toml");
            return Section.parse(name, Disk.resource("/ecosse/config/horizons/" + name));
        }
    }

    /** The preset's and then the user's. */
    private final List<Section> layers = new ArrayList<>();

    /** Their headings. */
    private final Map<String, String> columns = new LinkedHashMap<>();

    private final Map<SoilProperty, Double> factors = new EnumMap<>(SoilProperty.class);
    private final Set<Double> missing = new HashSet<>();

    /** Both are by the table's own word. */
    private final Map<String, Set<LandUse>> uses = new LinkedHashMap<>();

    private final Map<String, Integer> wetness = new HashMap<>();

    HorizonLayout(Section section, Findings findings) {
        section.allowOnly(SettingTable.HORIZONS);
        section.optional("preset", key -> section.choice(key, Preset.values()))
                .ifPresent(preset -> layers.add(preset.settings()));
        layers.add(section);
        String[] names = Stream.concat(
                        Stream.of(SERIES, TOP, BOTTOM, USE, FOUND_UNDER, COMPONENT, SHARE, DRAINAGE),
                        PROPERTIES.stream().map(SoilProperty::key))
                .toArray(String[]::new);
        forEach(
                "columns",
                (table, key) -> columns.put(
                        key, NamedTable.heading(table.allowOnly(names).text(key))));
        columns.values().removeIf(String::isEmpty);
        Stream.of(SERIES, TOP, BOTTOM, "carbon")
                .filter(key -> !columns.containsKey(key))
                .findFirst()
                .ifPresent(key -> {
                    throw section.error("columns", "must name the column of " + key + ", unless a 'preset' does");
                });
        if (columns.containsKey(SHARE) != columns.containsKey(COMPONENT)) {
            throw section.error("columns", "must name both 'component' and 'share', or neither");
        } else if (columns.containsKey(USE) && columns.containsKey(FOUND_UNDER)) {
            throw section.error("columns", "must name 'use' or 'found_under', but not both");
        }
        forEach("units", (table, key) -> {
            table.allowOnly(PROPERTIES.stream().map(SoilProperty::key).toArray(String[]::new));
            SoilProperty property = SoilProperty.valueOf(key.toUpperCase(Locale.ROOT));
            factors.put(property, property.factor(table, key));
        });
        if (!factors.containsKey(SoilProperty.CARBON)) {
            throw section.error(
                    "units",
                    "must give the unit of carbon, as in { carbon = \"%\" }. It may be: "
                            + SoilProperty.CARBON.units());
        }
        findings.assume("The table's depths are in cm"
                + PROPERTIES.stream()
                        .filter(property -> columns.containsKey(property.key())
                                && !factors.containsKey(property)
                                && property != SoilProperty.PH)
                        .map(property -> ", " + property.key().replace('_', ' ') + " in " + property.unit)
                        .collect(Collectors.joining())
                + ".");
        layers.stream()
                .filter(layer -> layer.has("missing"))
                .forEach(layer ->
                        Arrays.stream(layer.numbers("missing", -1e9, 1e9)).forEach(missing::add));
        forEach(
                "uses",
                (table, key) -> uses.put(
                        own(uses, key, table),
                        table.texts(key).stream()
                                .map(name -> LandUse.named(name)
                                        .orElseThrow(() -> table.error(
                                                key,
                                                "must list uses from "
                                                        + LandUse.ALL.stream()
                                                                .map(LandUse::key)
                                                                .toList())))
                                .collect(Collectors.toSet())));
        forEach("wetness", (table, key) -> wetness.put(own(wetness, key, table), table.whole(key, 1, 6)));
    }

    /** A table with all of these can be read. */
    String[] headings() {
        return columns.values().toArray(String[]::new);
    }

    boolean has(String name) {
        return columns.containsKey(name);
    }

    /** Empty if the table has no such column. */
    private String text(NamedTable.Entry row, String name) {
        return has(name) ? row.text(column(name)) : "";
    }

    /** NaN if it is blank. */
    double number(NamedTable.Entry row, String name) {
        return has(name) ? row.numberOrMissing(column(name)) : Double.NaN;
    }

    String series(NamedTable.Entry row) {
        return row.name(column(SERIES));
    }

    String component(NamedTable.Entry row) {
        return has(COMPONENT) ? row.name(column(COMPONENT)) : "";
    }

    /** In %, or 1 if a series has only one soil. */
    double share(NamedTable.Entry row) {
        return has(SHARE) ? row.percentOrMissing(column(SHARE)) : 1;
    }

    /** In the model's unit, or NaN. */
    double value(NamedTable.Entry row, SoilProperty property) {
        if (has(property.key()) && property.unit.equals("%") && row.isPercent(column(property.key()))) {
            // The sign is surer than any unit that the settings give.
            double percent = row.percentOrMissing(column(property.key()));
            return missing.contains(percent) ? Double.NaN : percent;
        }
        double given = number(row, property.key());
        return missing.contains(given) ? Double.NaN : given * factors.getOrDefault(property, 1.0);
    }

    /** The uses that a row's profile stands for: all, if the table does not say. */
    Set<LandUse> uses(NamedTable.Entry row) {
        String column = has(FOUND_UNDER) ? FOUND_UNDER : USE;
        String word = word(row, column, uses.keySet());
        return !has(column) || (has(FOUND_UNDER) && word.isEmpty())
                ? Set.copyOf(LandUse.ALL)
                : Optional.ofNullable(uses.get(word))
                        .filter(found -> !found.isEmpty())
                        .or(() -> LandUse.named(word).map(Set::of))
                        .orElseThrow(
                                () -> row.error(
                                        "the land use " + InputException.quote(text(row, column))
                                                + " is not known. Under 'uses', say which it stands for, as in { CULT = [\"arable\", \"grassland\"] }"));
    }

    /** {@link HorizonTable#NO_WETNESS} if the row does not say. */
    int wetnessClass(NamedTable.Entry row) {
        String word = word(row, DRAINAGE, wetness.keySet());
        Integer known = wetness.get(word);
        if (known != null || word.isEmpty() || (word.matches("-?\\d+") && missing.contains(Double.valueOf(word)))) {

            return Objects.requireNonNullElse(known, HorizonTable.NO_WETNESS);
        }
        throw row.error("the drainage " + InputException.quote(text(row, DRAINAGE))
                + " is not known. Under 'wetness', give its class from 1 to 6, as in { P = 4 }");
    }

    private void forEach(String table, BiConsumer<Section, String> reader) {
        layers.stream()
                .filter(layer -> layer.has(table))
                .map(layer -> layer.section(table))
                .forEach(own -> own.keys().forEach(key -> reader.accept(own, key)));
    }

    private String column(String name) {
        return requireNonNull(columns.get(name));
    }

    /** One of the words of the settings, if the row has one. NA is a blank unless it is among them. */
    private String word(NamedTable.Entry row, String name, Set<String> known) {
        String word = has(name) ? Spellings.among(known, HorizonTable.id(row.name(column(name))), row::error) : "";
        return known.contains(word) || !text(row, name).isEmpty() ? word : "";
    }

    /** A user's word replaces the preset's in any letter case. */
    private static String own(Map<String, ?> earlier, String key, Section table) {
        earlier.keySet().removeIf(word -> word.equalsIgnoreCase(key) && !table.has(word));
        return key;
    }
}
