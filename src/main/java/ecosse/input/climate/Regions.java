package ecosse.input.climate;

import ecosse.io.InputException;
import ecosse.io.Problems;
import ecosse.io.gis.Boundaries;
import ecosse.io.text.CsvText;
import ecosse.io.text.Figures;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/** Finds the region of a table that each cell lies in, or else lies nearest to. */
final class Regions {
    private final Section settings;
    private final Path file;
    private final String field;
    private final Map<String, String> tableNames = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final double limitKm;

    /** @param settings those of the climate */
    Regions(Section settings, double limitKm) {
        this.settings = settings;
        this.limitKm = limitKm;
        Section own = settings.section("regions").allowOnly(SettingTable.BOUNDARY, List.of("file", "field"));
        file = own.path("file");
        field = own.text("field");
        settings.optional("names", settings::section)
                .ifPresent(names -> names.keys().forEach(name -> tableNames.put(name, names.text(name))));
    }

    Path file() {
        return file;
    }

    /** By cell, one of the table's names. Their set ignores letter case. */
    List<String> of(PeriodChange.Wanted cells, Set<String> inTable, Problems problems) {
        Map<String, Geometry> zones =
                Boundaries.read(file, field, cells.crs(), cells.scratch()).zones();
        List<Region> all = zones.entrySet().stream()
                .map(zone -> new Region(
                        tableNames.getOrDefault(
                                zone.getKey().strip(), zone.getKey().strip()),
                        new IndexedPointInAreaLocator(zone.getValue()),
                        new IndexedFacetDistance(zone.getValue())))
                .toList();
        List<Region> listed =
                all.stream().filter(region -> inTable.contains(region.name())).toList();
        List<String> unmatched = inTable.stream()
                .filter(name ->
                        listed.stream().noneMatch(region -> region.name().equalsIgnoreCase(name)))
                .toList();
        List<String> names = new ArrayList<>();
        int outside = 0;
        for (Coordinate centre : cells.centres()) {
            Optional<Region> own =
                    listed.stream().filter(region -> region.holds(centre)).findFirst();
            // A name that is spelt in two ways would otherwise give its cells a neighbour's climate.
            if (own.isEmpty()
                    && !unmatched.isEmpty()
                    && (listed.isEmpty() || all.stream().anyMatch(region -> region.holds(centre)))) {
                throw settings.error(
                        "regions",
                        "has none of the table's " + unmatched + ". It has " + zones.keySet()
                                + ". Pair them as in names = { \"as on the map\" = \"as in the table\" }");
            }
            outside += own.isEmpty() ? 1 : 0;
            names.add(own.orElseGet(() -> nearest(listed, centre)).name());
        }
        if (outside > 0) {
            problems.warn(
                    "cells outside the climate's regions take the nearest",
                    file + ": " + Figures.whole((double) outside) + " cells");
        }
        return names;
    }

    private Region nearest(List<Region> regions, Coordinate centre) {
        Geometry point = new GeometryFactory().createPoint(centre);
        return regions.stream()
                .filter(region -> region.edge().isWithinDistance(point, 1000 * limitKm))
                .min(Comparator.comparingDouble(region -> region.edge().distance(point)))
                .orElseThrow(() -> new InputException(
                        file,
                        "has no region of the table within " + CsvText.format(limitKm)
                                + " km (fill_limit_km) of the cell at " + CsvText.format(centre.x) + " E, "
                                + CsvText.format(centre.y) + " N"));
    }

    private record Region(String name, IndexedPointInAreaLocator inside, IndexedFacetDistance edge) {
        boolean holds(Coordinate point) {
            return inside.locate(point) != Location.EXTERIOR;
        }
    }
}
