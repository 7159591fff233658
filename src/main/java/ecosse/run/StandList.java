package ecosse.run;

import static java.util.Objects.requireNonNull;

import ecosse.io.Names;
import ecosse.io.text.Figures;
import ecosse.landscape.parcels.GridSettings;
import ecosse.landscape.parcels.Tract;
import ecosse.landscape.simulation.PlantingGain;
import ecosse.landscape.simulation.Stands;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Parameters;
import ecosse.model.trees.Stand;
import ecosse.model.trees.StandPool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** For {@code explain}: how each of a run's stands grows on each soil of a cell. */
final class StandList {
    static final List<String> HEADINGS =
            List.of("stand", "series", "yield class", "has a floor", "t C/ha at 20", "at 50", "at 100");

    private StandList() {}

    /** The carbon is that of living trees, dead wood and litter. */
    static List<List<String>> rows(List<Tract> tracts, Parameters parameters, GridSettings settings) {
        Stands stands = new Stands(parameters, settings);
        Map<String, Stand> named = new LinkedHashMap<>(
                Map.of("forest", requireNonNull(settings.forestry()).usual()));
        settings.policy()
                .plantings()
                .forEach(rule ->
                        named.put("policy " + rule.number(), rule.planting().stand()));
        Set<List<String>> rows = new LinkedHashSet<>();
        named.forEach((name, stand) -> tracts.stream()
                .filter(tract -> tract.soil().series().allows(LandUse.FORESTRY))
                .forEach(tract -> {
                    Stands.Growing growing = stands.growingOn(tract);
                    List<String> row = new ArrayList<>(List.of(
                            name + ", " + Names.of(stand.species()),
                            String.valueOf(tract.soil().series().code()),
                            stand.growth() instanceof Stand.Tabled
                                    ? "-"
                                    : Figures.of(stands.yieldClass(stand, growing)),
                            growing.floor() ? "yes" : "no"));
                    PlantingGain.SHOWN_YEARS.forEach(years -> row.add(Figures.of(
                            Arrays.stream(stands.life(stand, growing).poolsAfter(years), 0, StandPool.ON_LAND)
                                            .sum()
                                    / 1000)));
                    rows.add(row);
                }));
        return List.copyOf(rows);
    }
}
