package ecosse.evaluation;

import ecosse.input.factors.TierOne;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What a site is given in each of some years. Carbon is for the sampled depth.
 *
 * @param plantKgHa beyond the standing input, and negative for less than that
 * @param replacesPlants whether the plant carbon is instead all that there is
 * @param fertiliserKgHa of nitrogen, if it is stated
 * @param level how the IPCC's Tier 1 classes this input
 */
record Addition(
        int firstYear,
        int lastYear,
        double plantKgHa,
        boolean replacesPlants,
        double manureKgHa,
        OptionalDouble fertiliserKgHa,
        TierOne.InputLevel level) {

    static final List<String> COLUMNS =
            List.of("plant_t_ha", "total_plant_t_ha", "manure_t_ha", "fertiliser_kg_n_ha", "tier_1_input");

    static Addition read(Section section) {
        int[] years = section.allowOnly(SettingTable.ADDITION).years("years");
        return read(Description.of(section), years[0], years[1]);
    }

    static Addition read(Description keys, int firstYear, int lastYear) {
        boolean total = keys.hasNumber("total_plant_t_ha");
        if (total && keys.hasNumber("plant_t_ha")) {
            throw keys.error("total_plant_t_ha", "cannot be given as well as plant_t_ha");
        }
        double extra = keys.numberOr("plant_t_ha", -50, 50, 0);
        double manure = keys.numberOr("manure_t_ha", 0, 50, 0);
        return new Addition(
                firstYear,
                lastYear,
                1000 * keys.numberOr("total_plant_t_ha", 0, 50, extra),
                total,
                1000 * manure,
                keys.hasNumber("fertiliser_kg_n_ha")
                        ? OptionalDouble.of(keys.number("fertiliser_kg_n_ha", 0, 2000))
                        : OptionalDouble.empty(),
                keys.hasText("tier_1_input")
                        ? keys.choice("tier_1_input", TierOne.InputLevel.values())
                        : usualLevel(extra, manure));
    }

    private static TierOne.InputLevel usualLevel(double extraPlant, double manure) {
        if (manure > 0) {
            return TierOne.InputLevel.MANURE;
        } else if (extraPlant == 0) {
            return TierOne.InputLevel.MEDIUM;
        }
        return extraPlant > 0 ? TierOne.InputLevel.HIGH : TierOne.InputLevel.LOW;
    }
}
