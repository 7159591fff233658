package ecosse.run.scenario;

import ecosse.inventory.Category;
import ecosse.inventory.InventoryOptions;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import ecosse.landscape.Years;
import ecosse.model.soil.LandUse;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a run file's {@code inventory}, which is true, false, or a table of settings. */
final class InventorySettings {

    private InventorySettings() {}

    static @Nullable InventoryOptions read(Section root) {
        InventoryOptions usual = InventoryOptions.USUAL;
        if (!root.isSection("inventory")) {
            return root.has("inventory") && root.flag("inventory") ? usual : null;
        }
        Section section = root.section("inventory").allowOnly(SettingTable.INVENTORY);
        Optional<Section> given = section.optional("categories", section::section)
                .map(own -> own.allowOnly(LandUse.ALL.stream().map(LandUse::key).toArray(String[]::new)));
        return new InventoryOptions(
                LandUse.ALL.stream()
                        .map(use -> given.filter(own -> own.has(use.key()))
                                .map(own -> own.choice(use.key(), Category.values()))
                                .orElse(usual.of(use)))
                        .toList(),
                section.optional("converted_years", key -> section.whole(key, 1, 100))
                        .orElse(usual.convertedYears()),
                section.optional("least_organic_cm", key -> section.number(key, 1, 300))
                        .orElse(usual.leastOrganicCm()),
                section.optional("factors", section::path).orElse(null),
                section.optional("years", section::years)
                        .map(years -> new Years(years[0], years[1]))
                        .orElse(null),
                section.optional("official", section::path).orElse(null));
    }
}
