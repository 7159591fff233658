package ecosse.output.export;

import ecosse.io.InputException;
import ecosse.io.gis.Boundaries;
import ecosse.io.text.Figures;
import ecosse.landscape.Cell;
import ecosse.results.CellColumns;
import ecosse.results.Lattice;
import ecosse.results.MapLayer;
import ecosse.results.RunRecord;
import ecosse.results.ZoneTotals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Works out zone totals. */
public final class ZoneSums {

    /** Neighbouring boundaries often overlap by slivers. Zones that share more than this would be counted twice. */
    private static final double MOST_OVERLAP_SHARE = 0.005;

    private static final double ROUNDING_SHARE = 1e-9;

    private static final double M2_PER_HA = 1e4;

    /** The share of a cell's land, and so of its results, that counts towards a zone. */
    public record Share(int cell, double share) {}

    /** The area of a cell's square, land or sea, that lies in a zone. */
    private record CoveredArea(int cell, double areaHa) {}

    private ZoneSums() {}

    /** By area, but for the quantities of any zones that the run summed parcel by parcel. */
    static ZoneTotals of(
            Boundaries boundaries,
            CellColumns cells,
            List<MapLayer> layers,
            RunRecord record,
            @Nullable List<ZoneTotals.Saved> saved) {
        Map<String, ZoneTotals.Saved> byName = Stream.ofNullable(saved)
                .flatMap(List::stream)
                .collect(Collectors.toMap(ZoneTotals.Saved::name, zone -> zone));
        Lattice lattice = Lattice.of(cells, Cell.SIDE_M).requireRoomFor(1);
        Map<String, List<CoveredArea>> covers = covers(boundaries, lattice);
        return new ZoneTotals(
                layers,
                shares(boundaries, cells, covers, true).entrySet().stream()
                        .map(zone -> sum(
                                zone.getKey(),
                                coveredPercent(boundaries, zone.getKey(), covers),
                                zone.getValue(),
                                cells,
                                layers))
                        .map(zone ->
                                saved == null || !zone.wasRun() ? zone : asSaved(zone, layers, byName.get(zone.name())))
                        .toList(),
                saved == null
                        && record.run().settings().containsKey(record.yearly() == null ? "masks" : RunRecord.PLACES));
    }

    private static double coveredPercent(Boundaries boundaries, String name, Map<String, List<CoveredArea>> covers) {
        Geometry shape = boundaries.zones().get(name);
        return shape == null
                ? Double.NaN
                : Math.min(
                        100,
                        100
                                * covers.getOrDefault(name, List.of()).stream()
                                        .mapToDouble(CoveredArea::areaHa)
                                        .sum()
                                / (shape.getArea() / M2_PER_HA));
    }

    /** A zone that was not saved has no land. */
    private static ZoneTotals.Zone asSaved(
            ZoneTotals.Zone byArea, List<MapLayer> layers, ZoneTotals.@Nullable Saved saved) {
        List<double[]> totals = new ArrayList<>();
        for (MapLayer layer : layers) {
            double[] shared = byArea.totals().get(totals.size());
            List<@Nullable Double> kt = saved == null ? null : saved.kt().get(layer.key());
            totals.add(
                    kt != null
                            ? kt.stream()
                                    .mapToDouble(value -> value == null ? Double.NaN : value)
                                    .toArray()
                            : Arrays.stream(shared)
                                    .map(value -> saved == null ? 0 * value : value)
                                    .toArray());
        }
        return new ZoneTotals.Zone(byArea.name(), saved == null ? 0 : saved.landHa(), byArea.coveredPercent(), totals);
    }

    /**
     * By zone, and last for what lies in none. A cell's results are for its land alone, so the area that a zone covers
     * counts against that land. Where the zones cover more than the land, they share it in proportion to their areas.
     * Where in a cell its land lies is not known, so the zones are taken to cover land before sea.
     */
    static Map<String, List<Share>> shares(Boundaries boundaries, CellColumns cells) {
        return shares(
                boundaries,
                cells,
                covers(boundaries, Lattice.of(cells, Cell.SIDE_M).requireRoomFor(1)),
                true);
    }

    /** The same for the cells of one square, by their ids and then by zone. */
    public static Map<String, Map<String, Double>> sharesIn(Boundaries boundaries, List<Cell> cells) {
        float[] landHa = new float[cells.size()];
        IntStream.range(0, landHa.length)
                .forEach(cell -> landHa[cell] = (float) cells.get(cell).landHa());
        CellColumns columns = new CellColumns(
                boundaries.file(),
                cells.stream().map(Cell::id).toArray(String[]::new),
                cells.stream().mapToLong(Cell::eastingM).toArray(),
                cells.stream().mapToLong(Cell::northingM).toArray(),
                Map.of("land_ha", landHa));
        Map<String, Map<String, Double>> byCell = new HashMap<>();
        shares(boundaries, columns, covers(boundaries, Lattice.of(columns, Cell.SIDE_M)), false)
                .forEach((zone, shares) -> shares.forEach(
                        own -> byCell.computeIfAbsent(cells.get(own.cell()).id(), unused -> new LinkedHashMap<>())
                                .merge(zone, own.share(), Double::sum)));
        return byCell;
    }

    private static Map<String, List<Share>> shares(
            Boundaries boundaries, CellColumns cells, Map<String, List<CoveredArea>> coversByZone, boolean wholeRun) {
        double[] coveredHa = new double[cells.count()];
        for (List<CoveredArea> covers : coversByZone.values()) {
            for (CoveredArea cover : covers) {
                coveredHa[cover.cell()] += cover.areaHa();
            }
        }
        if (wholeRun) {
            requireUsable(boundaries, Lattice.of(cells, Cell.SIDE_M), coveredHa);
        }

        float[] landHa = cells.column("land_ha");
        Map<String, List<Share>> sharesByZone = new LinkedHashMap<>();
        coversByZone.forEach((name, covers) -> {
            List<Share> shares = new ArrayList<>();
            for (CoveredArea cover : covers) {
                int cell = cover.cell();
                shares.add(new Share(cell, cover.areaHa() / Math.max(landHa[cell], coveredHa[cell])));
            }
            sharesByZone.put(name, shares);
        });
        List<Share> outside = sharesByZone.computeIfAbsent(ZoneTotals.REMAINDER, unused -> new ArrayList<>());
        for (int cell = 0; cell < cells.count(); cell++) {
            double share = coveredHa[cell] == 0 ? 1 : 1 - coveredHa[cell] / landHa[cell];
            if (share > ROUNDING_SHARE) {
                outside.add(new Share(cell, share));
            }
        }
        return sharesByZone;
    }

    private static Map<String, List<CoveredArea>> covers(Boundaries boundaries, Lattice lattice) {
        int[] cellOfPixel = new int[(int) lattice.pixels()];
        Arrays.fill(cellOfPixel, -1);
        for (int cell = 0; cell < lattice.pixelOfCell().length; cell++) {
            cellOfPixel[lattice.pixelOfCell()[cell]] = cell;
        }
        Map<String, List<CoveredArea>> coversByZone = new LinkedHashMap<>();
        boundaries.zones().forEach((name, shape) -> {
            List<CoveredArea> covers = new ArrayList<>();
            if (shape.getEnvelopeInternal().intersects(lattice.extent())) {
                Coverage.of(shape, lattice, (pixel, share) -> {
                    if (cellOfPixel[pixel] >= 0) {
                        covers.add(new CoveredArea(cellOfPixel[pixel], share * Cell.AREA_HA));
                    }
                });
            }
            coversByZone.put(name, covers);
        });
        return coversByZone;
    }

    /** Zones may cover sea, so only what they cover beyond a cell's whole square shows that they overlap. */
    private static void requireUsable(Boundaries boundaries, Lattice lattice, double[] coveredHa) {
        double coveredKm2 = 0;
        double overlapKm2 = 0;
        for (double areaHa : coveredHa) {
            coveredKm2 += areaHa / Cell.AREA_HA;
            overlapKm2 += Math.max(0, areaHa - Cell.AREA_HA) / Cell.AREA_HA;
        }
        if (coveredKm2 == 0) {
            throw boundaries.missing(lattice.extent());
        } else if (overlapKm2 > MOST_OVERLAP_SHARE * coveredKm2) {
            throw new InputException(
                    boundaries.file(),
                    "has zones that overlap by " + Figures.of(overlapKm2)
                            + " km2, so their totals would not add up. Give zones that do not overlap");
        }
    }

    private static ZoneTotals.Zone sum(
            String name, double coveredPercent, List<Share> shares, CellColumns cells, List<MapLayer> layers) {
        // Neither a quantity that the model lacks nor a zone that was not run is 0.
        ToDoubleFunction<float[]> total = values -> Float.isNaN(values[0]) || coveredPercent == 0
                ? Double.NaN
                : shares.stream()
                        .mapToDouble(own -> own.share() * values[own.cell()])
                        .sum();
        return new ZoneTotals.Zone(
                name,
                total.applyAsDouble(cells.column("land_ha")),
                coveredPercent,
                layers.stream()
                        .map(layer -> layer.bands().stream().mapToDouble(total).toArray())
                        .toList());
    }
}
