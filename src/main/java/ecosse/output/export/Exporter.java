package ecosse.output.export;

import ecosse.io.gis.Boundaries;
import ecosse.io.gis.Crs;
import ecosse.io.gis.GridMapping;
import ecosse.io.store.OutputFolder;
import ecosse.landscape.Cell;
import ecosse.landscape.Square;
import ecosse.output.maps.GeoPackageWriter;
import ecosse.output.maps.GeoTiffWriter;
import ecosse.output.maps.NetcdfWriter;
import ecosse.output.report.ExplainLine;
import ecosse.output.report.MapPanel;
import ecosse.output.report.MapPicture;
import ecosse.output.report.Report;
import ecosse.output.report.RewettingSection;
import ecosse.output.tables.CellTable;
import ecosse.parallel.Workers;
import ecosse.results.CellColumns;
import ecosse.results.InventoryRows;
import ecosse.results.Lattice;
import ecosse.results.MapLayer;
import ecosse.results.PlantingMaps;
import ecosse.results.RunRecord;
import ecosse.results.Spread;
import ecosse.results.Standing;
import ecosse.results.YearlySeries;
import ecosse.results.ZoneTotals;
import ecosse.results.Zoning;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Writes the exports of one run. */
public final class Exporter {

    /** The names that no other result may take. */
    public static final List<String> FILES = List.of(
            OutputFolder.RECORD,
            Report.FILE,
            "totals.csv",
            "national.csv",
            YearlySeries.FILE,
            "standing.csv",
            "rewetting.csv",
            RewettingSection.FILE,
            "placement.csv",
            "management.csv",
            "benefit_curve.csv",
            InventoryRows.FILE,
            InventoryRows.ZONES_FILE,
            InventoryRows.PEAT_FILE,
            InventoryRows.SOURCES_FILE,
            InventoryRows.INTERVALS_FILE,
            InventoryRows.WORKBOOK,
            "zones.csv",
            "results.gpkg",
            "results.nc",
            Spread.FILE,
            Spread.CELLS_FILE,
            Spread.YEARS_FILE,
            Spread.DRAWS_FILE,
            Spread.TOTALS_FILE);

    public static final List<String> FILES_OF_EVERY_RUN = List.of(OutputFolder.RECORD, "totals.csv", "national.csv");

    private final ExportOptions options;
    private final String crsName;
    private final Path folder;
    private final Path scratch;
    private final @Nullable Boundaries zones;

    /** Reads and checks what it can before any simulation. */
    public Exporter(ExportOptions options, String crsName, OutputFolder output) {
        this.options = options;
        this.crsName = crsName;
        folder = output.path();
        scratch = output.work();
        zones = options.zones == null
                ? null
                : Boundaries.read(options.zones, options.zoneField, Crs.ofGrid(crsName), scratch);
        if (options.netcdf) {
            GridMapping.of(Crs.ofGrid(crsName));
        }
    }

    /** A fresh run's record, with the zones that it is given. */
    public RunRecord zoned(RunRecord record) {
        return options.described()
                .map(given -> record.with(new Zoning(given, given)))
                .orElse(record);
    }

    /** Refuses zones that lie nowhere near the cells. */
    public void requireZonesNear(Envelope cells) {
        if (zones != null
                && zones.zones().values().stream()
                        .noneMatch(zone -> zone.getEnvelopeInternal().intersects(cells))) {
            throw zones.missing(cells);
        }
    }

    /** Empty if there are no zones. */
    public Map<String, List<ZoneSums.Share>> zoneShares(CellColumns cells) {
        return zones == null ? Map.of() : ZoneSums.shares(zones, cells);
    }

    /** By name. Empty if there are no zones. */
    public Map<String, Geometry> zoneShapes() {
        return zones == null ? Map.of() : zones.zones();
    }

    /** Reads the results in one folder and writes to another, which may be the same. */
    public void write(RunRecord record, Path results, Path target, boolean report, int threads, Consumer<String> say)
            throws IOException {
        TidyTotals.writeTotals(record, target.resolve("totals.csv"));
        TidyTotals.writeQuantities(record, target.resolve("national.csv"));
        TidyTotals.writeYears(record, target.resolve(YearlySeries.FILE));
        Standing standing = record.standing();
        if (standing != null) {
            TidyTotals.writeStanding(record, standing, target);
        }
        PolicyTables.write(record, target);
        boolean freshDraws = Files.exists(target.resolve(Spread.FILE));
        if (!report
                && zones == null
                && !options.wantsMaps()
                && !freshDraws
                && !record.chooses()
                && record.plantingMaps().isEmpty()) {
            return;
        }
        CellColumns cells = CellColumns.read(results.resolve(CellTable.FILE), record.cells());
        List<MapLayer> layers = cells.layers(record);
        List<MapLayer> summed = layers.stream().filter(MapLayer::additive).toList();
        ZoneTotals zoneTotals = zones == null ? null : ZoneSums.of(zones, cells, summed, record, savedZones(record));
        if (zones != null && zoneTotals != null) {
            say.accept(zones.zones().size() + " zones; " + zones.repaired() + " invalid polygons were repaired."
                    + (zones.withoutArea() == 0
                            ? ""
                            : " " + zones.withoutArea() + " features are points, lines or empty, and are left out."));
            if (zoneTotals.smeared()) {
                say.accept("warning: " + ZoneTotals.SMEARED);
            }
            TidyTotals.writeZones(zoneTotals, target.resolve("zones.csv"));
        }
        Path maps = Files.createDirectories(target.resolve("maps"));
        Path drawn = freshDraws ? target : results;
        Spread spread = freshDraws || record.files().contains(Spread.FILE)
                ? Spread.read(drawn).asShownIn(record)
                : null;
        if (spread != null) {
            TidyTotals.writeIntervals(spread.totals(), target.resolve(Spread.TOTALS_FILE));
        }
        List<MapLayer> spreadLayers = spread == null ? List.of() : Spread.layers(drawn, record);
        List<Task> tasks = new ArrayList<>();
        spreadLayers.forEach(layer -> tasks.add(() -> GeoTiffWriter.write(
                layer, Lattice.of(cells, Cell.SIDE_M), Crs.ofGrid(crsName), record.note(), maps, layer.key())));
        // The chosen places and the gains of planting are the answer to the question, so they are mapped unasked.
        layers.stream()
                .filter(layer ->
                        (layer.key().equals(CellColumns.CHOSEN) || PlantingMaps.includes(layer)) && !options.geotiff)
                .forEach(layer -> tasks.add(() -> GeoTiffWriter.write(
                        layer, Lattice.of(cells, Cell.SIDE_M), Crs.ofGrid(crsName), record.note(), maps, layer.key())));
        if (options.geopackage) {
            tasks.add(() -> GeoPackageWriter.write(
                    cells, summed, Crs.ofGrid(crsName), record.note(), target.resolve("results.gpkg"), scratch));
        }
        if (report) {
            tasks.add(() -> MapPicture.writeMain(layers, cells, record.note(), maps, say));
            List<ExplainLine> commands = List.of(ExplainLine.of(record, folder));
            MapPanel map = new MapPanel(
                    cells,
                    Stream.concat(layers.stream(), spreadLayers.stream()).toList(),
                    zoneShapes(),
                    layer -> commands);
            // A new run is still being written, and its record lists no files yet.
            Path inventory = results.resolve(InventoryRows.FILE);
            boolean listed = record.files().isEmpty() || record.files().contains(InventoryRows.FILE);
            tasks.add(() -> Report.write(
                    record,
                    map,
                    zoneTotals,
                    spread,
                    listed && Files.exists(inventory) ? inventory : null,
                    target.resolve(Report.FILE)));
        }
        List<MapLayer> all = new ArrayList<>(layers);
        options.conversions.stream()
                .distinct()
                .forEach(conversion -> all.add(ExtraLayers.conversion(conversion, record, results)));
        options.mitigation.stream().distinct().forEach(conversion -> {
            all.add(ExtraLayers.mitigation(conversion, record, cells, results));
            ExtraLayers.mitigationInAllGases(conversion, record, results).ifPresent(all::add);
        });
        addRasters(all, cells, record.note(), target, tasks);
        run(tasks, threads);
    }

    /** The zones that the run summed for itself, if these are the very same. */
    private @Nullable List<ZoneTotals.Saved> savedZones(RunRecord record) {
        return record.showsOwnZones() ? record.zones() : null;
    }

    /** Writes the rasters that were asked for, of layers that are not a single run's. */
    public void writeRasters(List<MapLayer> layers, CellColumns cells, String note, Path target, int threads)
            throws IOException {
        List<Task> tasks = new ArrayList<>();
        addRasters(layers, cells, note, target, tasks);
        run(tasks, threads);
    }

    private void addRasters(List<MapLayer> layers, CellColumns cells, String note, Path target, List<Task> tasks)
            throws IOException {
        if (!options.geotiff && !options.netcdf) {
            return;
        }
        Crs crs = Crs.ofGrid(crsName);
        Lattice fine = Lattice.of(cells, Cell.SIDE_M);
        Lattice coarse = Lattice.of(cells, Square.SIDE_M);
        if (options.netcdf) {
            tasks.add(() -> NetcdfWriter.write(layers, fine, crs, note, target.resolve("results.nc")));
        }
        Path maps = Files.createDirectories(target.resolve("maps"));
        for (MapLayer layer : options.geotiff ? layers : List.<MapLayer>of()) {
            tasks.add(() -> GeoTiffWriter.write(layer, fine, crs, note, maps, layer.key()));
            // A mean of cells would not weigh them by their open land.
            if (!PlantingMaps.includes(layer)) {
                tasks.add(() -> GeoTiffWriter.write(layer, coarse, crs, note, maps, layer.key() + "_20km"));
            }
        }
    }

    /** Each task holds whole rasters, so no more than a few run at once. */
    private static void run(List<Task> tasks, int threads) {
        Workers.forEach(tasks.size(), Math.min(threads, 3), index -> {
            try {
                tasks.get(index).run();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
    }

    private interface Task {
        void run() throws IOException;
    }
}
