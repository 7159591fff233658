package ecosse.output.export;

import ecosse.io.gis.Boundaries;
import ecosse.io.gis.Crs;
import ecosse.io.gis.GridMapping;
import ecosse.io.store.OutputFolder;
import ecosse.output.maps.GeoPackageTable;
import ecosse.output.maps.GeoPackageWriter;
import ecosse.output.maps.QgisProject;
import ecosse.output.report.ExplainLine;
import ecosse.output.report.InventoryFiles;
import ecosse.output.report.MapPanel;
import ecosse.output.report.MapPicture;
import ecosse.output.report.Report;
import ecosse.output.report.RewettingSection;
import ecosse.output.tables.CellTable;
import ecosse.results.CellColumns;
import ecosse.results.InventoryRows;
import ecosse.results.MapLayer;
import ecosse.results.RunRecord;
import ecosse.results.Standing;
import ecosse.results.Uncertainty;
import ecosse.results.YearlySeries;
import ecosse.results.ZoneTotals;
import ecosse.results.Zoning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
            ZoneTable.FILE,
            QgisProject.FILE,
            InventoryRows.GROUP_INTERVALS_FILE,
            "results.gpkg",
            "results.nc",
            Uncertainty.FILE,
            Uncertainty.CELLS_FILE,
            Uncertainty.YEARS_FILE,
            Uncertainty.DRAWS_FILE,
            Uncertainty.TOTALS_FILE);

    public static final List<String> FILES_OF_EVERY_RUN = List.of(OutputFolder.RECORD, "totals.csv", "national.csv");

    private final ExportOptions options;
    private final Crs crs;
    private final OutputFolder output;
    private final @Nullable Boundaries zones;

    /** Reads and checks what it can before any simulation. */
    public Exporter(ExportOptions options, String crsName, OutputFolder output) {
        this.options = options;
        crs = Crs.ofGrid(crsName);
        this.output = output;
        zones = options.zones == null ? null : Boundaries.read(options.zones, options.zoneField, crs, output.work());
        if (options.netcdf) {
            GridMapping.of(crs);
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

    /** Of the zones that have any cell. */
    public Map<String, List<ZoneSums.Share>> zoneShares(CellColumns cells) {
        Map<String, List<ZoneSums.Share>> shares = zones == null ? new HashMap<>() : ZoneSums.shares(zones, cells);
        shares.entrySet()
                .removeIf(zone -> zone.getValue().isEmpty() && !zone.getKey().equals(ZoneTotals.REMAINDER));
        return shares;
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
        boolean freshDraws = Files.exists(target.resolve(Uncertainty.FILE));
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
        ZoneTotals zoneTotals = zoneTotals(cells, summed, record).orElse(null);
        ZoneTable zoneTable = zones == null || zoneTotals == null ? null : new ZoneTable(zoneTotals, zones, record);
        if (zones != null && zoneTotals != null && zoneTable != null) {
            say.accept(zones.zones().size() + " zones; " + zones.repaired() + " invalid polygons were repaired."
                    + (zones.withoutArea() == 0
                            ? ""
                            : " " + zones.withoutArea() + " features are points, lines or empty, and are left out."));
            if (zoneTotals.smeared()) {
                say.accept("warning: " + ZoneTotals.SMEARED);
            }
            TidyTotals.writeZones(zoneTotals, target.resolve("zones.csv"));
            zoneTable.write(target);
        }
        Path maps = Files.createDirectories(target.resolve("maps"));
        Path drawn = freshDraws ? target : results;
        Uncertainty uncertainty = freshDraws || record.files().contains(Uncertainty.FILE)
                ? Uncertainty.read(drawn).asShownIn(record)
                : null;
        if (uncertainty != null) {
            TidyTotals.writeIntervals(uncertainty.totals(), target.resolve(Uncertainty.TOTALS_FILE));
        }
        List<MapLayer> uncertaintyLayers = uncertainty == null ? List.of() : Uncertainty.layers(drawn, record);
        List<GisFiles.Task> tasks = new ArrayList<>();
        if (options.geopackage) {
            List<GeoPackageTable> tables = Stream.concat(
                            GeoPackageTable.ofGrid(cells, summed, record.note()).stream(),
                            Stream.ofNullable(zoneTable).map(table -> table.layer(record.note())))
                    .toList();
            tasks.add(() -> GeoPackageWriter.write(tables, crs, target.resolve("results.gpkg"), output.work()));
        }
        if (report) {
            tasks.add(() -> MapPicture.writeMain(layers, cells, record, zoneShapes(), maps, say));
            List<ExplainLine> commands = List.of(ExplainLine.of(record, output.path()));
            MapPanel map = new MapPanel(
                    cells,
                    Stream.concat(layers.stream(), uncertaintyLayers.stream()).toList(),
                    zoneShapes(),
                    crs,
                    layer -> commands);
            // A new run is still being written, and its record lists no files yet.
            Path inventory = results.resolve(InventoryRows.FILE);
            boolean listed = record.files().isEmpty() || record.files().contains(InventoryRows.FILE);
            tasks.add(() -> Report.write(
                    record,
                    map,
                    zoneTotals,
                    uncertainty,
                    listed && Files.exists(inventory)
                            ? new InventoryFiles(inventory, uncertainty == null ? null : drawn)
                            : null,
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
        all.addAll(uncertaintyLayers);
        // The chosen places, the gains of planting and the error bars were asked for already, so they are always
        // mapped.
        new GisFiles(options, crs, record, cells, target, output.work(), say)
                .write(
                        all,
                        layer -> layer.key().equals(CellColumns.CHOSEN)
                                || layer.isOfPlanting()
                                || Uncertainty.isDrawn(layer),
                        ProjectPlan.of(record, layers),
                        zoneTable,
                        tasks,
                        threads);
    }

    /**
     * Nothing if there are no zones. Those that a run summed for itself are taken as it did, if they are the very same
     * and it has just these cells.
     */
    public Optional<ZoneTotals> zoneTotals(CellColumns cells, List<MapLayer> layers, RunRecord record) {
        if (zones == null) {
            return Optional.empty();
        }
        Zoning zoning = record.zoning();
        boolean own = record.zones() != null
                && zoning != null
                && cells.count() == record.cells()
                && options.described().orElseThrow().isSameAs(zoning.ofRun());
        return Optional.of(ZoneSums.of(zones, cells, layers, record, own ? record.zones() : null));
    }

    /** Writes the maps that were asked for, and any table by zone, of layers that are not a single run's. */
    public void writeCompared(
            List<MapLayer> layers,
            ProjectPlan plan,
            @Nullable ZoneTotals byZone,
            CellColumns cells,
            RunRecord first,
            Path target,
            int threads)
            throws IOException {
        ZoneTable table = zones == null || byZone == null ? null : new ZoneTable(byZone, zones, first);
        if (table != null) {
            table.write(target);
        }
        new GisFiles(
                        options,
                        crs,
                        first,
                        cells,
                        target,
                        output.work(),
                        output.invocation().say())
                .write(layers, layer -> false, plan, table, List.of(), threads);
    }

    public Crs crs() {
        return crs;
    }
}
