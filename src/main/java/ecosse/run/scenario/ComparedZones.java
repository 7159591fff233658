package ecosse.run.scenario;

import static java.util.Objects.requireNonNull;

import ecosse.output.export.Exporter;
import ecosse.results.CellColumns;
import ecosse.results.MapLayer;
import ecosse.results.ZoneTotals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.util.MathArrays;

/** Each scenario's difference from the baseline, by zone. */
final class ComparedZones {
    private ComparedZones() {}

    /**
     * Nothing if there are no zones. Each run is summed by itself, as it may have cut its parcels by them.
     *
     * @param differences by scenario, the layer of its difference in that total
     */
    static Optional<ZoneTotals> of(
            Lineup lineup,
            ComparedTotal total,
            Map<String, MapLayer> differences,
            CellColumns cells,
            Exporter exporter) {
        if (exporter.zoneShapes().isEmpty() || differences.isEmpty()) {
            return Optional.empty();
        }
        Map<String, List<ZoneTotals>> byScenario = new HashMap<>();
        lineup.scenarios()
                .forEach((name, runs) -> byScenario.put(
                        name,
                        runs.stream()
                                .map(run -> {
                                    CellColumns own = run.cells().inOrderOf(cells);
                                    String key = total.in(run.record()).key();
                                    return exporter.zoneTotals(
                                                    own,
                                                    own.layers(run.record()).stream()
                                                            .filter(layer ->
                                                                    layer.key().equals(key))
                                                            .toList(),
                                                    run.record())
                                            .orElseThrow();
                                })
                                .toList()));
        List<ZoneTotals> baseline = requireNonNull(byScenario.get(lineup.baseline()));
        List<ZoneTotals.Zone> zones = new ArrayList<>();
        for (ZoneTotals.Zone zone : baseline.get(0).zones()) {
            int place = zones.size();
            zones.add(new ZoneTotals.Zone(
                    zone.name(),
                    zone.landHa(),
                    zone.coveredPercent(),
                    differences.keySet().stream()
                            .map(name -> MathArrays.ebeSubtract(
                                    mean(requireNonNull(byScenario.get(name)), place), mean(baseline, place)))
                            .toList()));
        }
        return Optional.of(new ZoneTotals(
                List.copyOf(differences.values()),
                zones,
                byScenario.values().stream().flatMap(List::stream).anyMatch(ZoneTotals::smeared)));
    }

    private static double[] mean(List<ZoneTotals> members, int zone) {
        return MathArrays.scale(
                1.0 / members.size(),
                members.stream()
                        .map(member -> member.zones().get(zone).totals().get(0))
                        .reduce(MathArrays::ebeAdd)
                        .orElseThrow());
    }
}
