package ecosse.run.scenario;

import ecosse.input.factors.TreeEventTable;
import ecosse.input.grid.AgeTables;
import ecosse.input.grid.YieldClassMap;
import ecosse.io.gis.Raster;
import ecosse.io.text.FileNames;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import ecosse.landscape.policy.Planting;
import ecosse.model.soil.GroundPreparation;
import ecosse.model.trees.Forestry;
import ecosse.model.trees.Species;
import ecosse.model.trees.Stand;
import ecosse.run.TreeOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads the stands of one run: that of its forest, and those that its policies plant. */
final class StandSections {
    static final List<String> KEYS = List.of("species", "yield_class", "growth", "thinning", "rotation_years");

    private static final double LEAST_PEAT_CM = 5;
    private static final String ESTIMATED = "estimated";

    private final List<Path> maps = new ArrayList<>();
    private final List<Path> tables = new ArrayList<>();
    private final Forestry forestry;

    StandSections(Section root) {
        Forestry usual = TreeOptions.USUAL.forestry();
        Optional<Section> forest =
                root.optional("forest", root::section).map(section -> section.allowOnly(SettingTable.FOREST));
        forestry = new Forestry(
                forest.map(section -> stand(section, usual.usual())).orElse(usual.usual()),
                forest.filter(section -> section.has("ages"))
                        .map(section -> AgeTables.shares(table(section, "ages")))
                        .orElse(List.of()),
                root.has("tree_events") ? TreeEventTable.read(table(root, "tree_events")) : usual.events());
    }

    /** With all the stands that have been read. */
    TreeOptions options() {
        return new TreeOptions(forestry, List.copyOf(maps), List.copyOf(tables));
    }

    /** That of a policy. */
    Planting planting(Section section) {
        double mostPeatCm = section.optional("most_peat_cm", key -> section.number(key, 0, 1000))
                .orElse(Planting.USUAL_MOST_PEAT_CM);
        if (mostPeatCm > 0 && mostPeatCm < LEAST_PEAT_CM) {
            throw section.error("most_peat_cm", "is in cm, and not in metres. Give 0 to keep off all peat");
        }
        return new Planting(
                stand(
                        section,
                        new Stand(
                                section.choice("species", Species.values()),
                                new Stand.Estimated(),
                                false,
                                Stand.NEVER)),
                section.optional("preparation", key -> section.choice(key, GroundPreparation.values()))
                        .orElse(GroundPreparation.USUAL),
                mostPeatCm);
    }

    private Stand stand(Section section, Stand otherwise) {
        Stand stand = new Stand(
                section.optional("species", key -> section.choice(key, Species.values()))
                        .orElse(otherwise.species()),
                growth(section),
                section.optional("thinning", section::flag).orElse(otherwise.thinned()),
                section.optional("rotation_years", key -> rotationYears(section, key))
                        .orElse(otherwise.rotationYears()));
        if (stand.thinned()
                && stand.growth() instanceof Stand.Tabled table
                && IntStream.range(1, table.tonnesHa().size())
                        .anyMatch(age ->
                                table.tonnesHa().get(age) < table.tonnesHa().get(age - 1))) {
            throw section.error("thinning", "would thin the stand twice, as its table already falls at some ages");
        }
        return stand;
    }

    private static int rotationYears(Section section, String key) {
        if (section.isNumeric(key)) {
            return section.whole(key, 5, 300);
        } else if (!"never".equalsIgnoreCase(String.valueOf(section.value(key)))) {
            throw section.error(key, "must be a number of years, or \"never\"");
        }
        return Stand.NEVER;
    }

    private Stand.Yield growth(Section section) {
        String key = "yield_class";
        if (section.has("growth")) {
            if (section.has(key)) {
                throw section.error("growth", "takes the place of the yield class. Give one of them");
            }
            Path file = table(section, "growth");
            return new Stand.Tabled(AgeTables.growth(file), String.valueOf(file.getFileName()));
        } else if (section.isNumeric(key)) {
            return new Stand.Given(section.number(key, 1, YieldClassMap.MOST_CLASS));
        } else if (!section.has(key) || section.text(key).equalsIgnoreCase(ESTIMATED)) {
            return new Stand.Estimated();
        } else if (!Raster.isNamed(Path.of(FileNames.lastPart(section.text(key))))) {
            throw section.error(
                    key, "must be a number without quotes, the name of a GeoTIFF, or \"" + ESTIMATED + "\"");
        }
        Path file = section.path(key).normalize();
        if (!maps.contains(file)) {
            maps.add(file);
        }
        return new Stand.Mapped(maps.indexOf(file), String.valueOf(file.getFileName()));
    }

    private Path table(Section section, String key) {
        tables.add(section.path(key));
        return section.path(key);
    }
}
