package ecosse.io.toml;

import ecosse.io.Disk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The tables of users' TOML files. settings.txt holds the keys of each, with their meanings. */
public enum SettingTable {
    RUN,
    RUN_INPUTS,
    RUN_RESULTS,
    SCENARIO,
    POLICY,
    FOREST,
    CLIMATE,
    PERIOD,
    SERIES,
    BOUNDARY,
    INVENTORY,
    PREPARATION,
    SOIL,
    SOIL_PROPERTIES,
    PROPERTY_MAP,
    HORIZONS,
    PEAT_MAP,
    WATER_TABLE_MAP,
    LAND_COVER,
    NATIONAL_CHANGE,
    AVERAGE_CLIMATE,
    NPP_MAP,
    SUITE,
    SITE,
    ADDITION,
    SITE_PLACE,
    CALIBRATION,
    FIT,
    UNCERTAINTY,
    ERROR;

    /**
     * One key, or several that go together.
     *
     * @param usual what holds if it is left out, in words
     */
    public record Setting(List<String> keys, String meaning, String usual) {}

    private static final Map<SettingTable, List<Setting>> ALL = read();

    public List<Setting> settings() {
        return Objects.requireNonNull(ALL.get(this));
    }

    public List<String> keys() {
        return settings().stream().flatMap(setting -> setting.keys().stream()).toList();
    }

    /** Without the manual's marks. */
    Optional<String> meaningOf(String key) {
        return settings().stream()
                .filter(setting -> setting.keys().contains(key))
                .findFirst()
                .map(setting -> setting.meaning().replace("`", ""));
    }

    private static Map<SettingTable, List<Setting>> read() {
        Map<SettingTable, List<Setting>> tables = new EnumMap<>(SettingTable.class);
        List<Setting> rows = new ArrayList<>();
        for (String line : Disk.resource("/ecosse/settings.txt")
                .lines()
                .filter(any -> !any.isBlank() && !any.startsWith("#"))
                .toList()) {
            String[] fields = line.split(" \\| ?", -1);
            if (fields.length == 1) {
                rows = new ArrayList<>();
                tables.put(valueOf(line), Collections.unmodifiableList(rows));
            } else {
                rows.add(new Setting(List.of(fields[0].split(", ", -1)), fields[1], fields[2]));
            }
        }
        return tables;
    }
}
