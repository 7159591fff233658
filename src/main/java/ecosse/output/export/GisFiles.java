package ecosse.output.export;

import static java.util.Objects.requireNonNull;

import ecosse.io.Limits;
import ecosse.io.gis.Crs;
import ecosse.landscape.Cell;
import ecosse.landscape.Square;
import ecosse.output.maps.ColourScale;
import ecosse.output.maps.GeoPackageTable;
import ecosse.output.maps.GeoPackageWriter;
import ecosse.output.maps.GeoTiffWriter;
import ecosse.output.maps.NetcdfWriter;
import ecosse.output.maps.QgisProject;
import ecosse.parallel.Workers;
import ecosse.results.CellColumns;
import ecosse.results.Lattice;
import ecosse.results.MapLayer;
import ecosse.results.PerHectare;
import ecosse.results.RunRecord;
import ecosse.results.Uncertainty;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the GeoTIFFs, NetCDF file and QGIS project of a run or a comparison, as far as they were asked for. */
record GisFiles(
        ExportOptions options,
        Crs crs,
        RunRecord record,
        CellColumns cells,
        Path target,
        Path scratch,
        Consumer<String> say) {
    /** A step that holds whole rasters, so no more than a few run at once. */
    interface Task {
        void run() throws IOException;
    }

    private static void run(List<Task> tasks, int threads) {
        Workers.forEach(tasks.size(), Math.min(threads, 3), index -> {
            try {
                tasks.get(index).run();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
    }

    /**
     * @param unasked those of the layers that are written as GeoTIFFs in any case
     * @param others are run beside the writing
     */
    void write(
            List<MapLayer> layers,
            Predicate<MapLayer> unasked,
            ProjectPlan plan,
            @Nullable ZoneTable zones,
            List<Task> others,
            int threads)
            throws IOException {
        List<Task> tasks = new ArrayList<>(others);
        Lattice fine = Lattice.of(cells, Cell.SIDE_M);
        List<MapLayer> perHectare = options.geotiff || options.netcdf
                ? new PerHectare(cells.column(PerHectare.LAND), record).layers(layers)
                : List.of();
        List<MapLayer> all = Stream.concat(layers.stream(), perHectare.stream()).toList();
        if (options.netcdf) {
            List<MapLayer> held = forNetcdf(layers, perHectare, fine.pixels(), say);
            tasks.add(() -> NetcdfWriter.write(held, fine, crs, record.note(), target.resolve("results.nc")));
        }
        Path maps = Files.createDirectories(target.resolve("maps"));
        Map<String, ColourScale> scales = new ConcurrentHashMap<>();
        for (MapLayer layer : all.stream()
                .filter(any ->
                        options.geotiff || (unasked.test(any) && !any.key().endsWith(PerHectare.ENDING)))
                .toList()) {
            tasks.add(() -> scales.put(
                    layer.key(), GeoTiffWriter.write(layer, all, fine, crs, record.note(), maps, layer.key())));
        }
        Lattice coarse = Lattice.of(cells, Square.SIDE_M);
        // A mean of cells would not weigh them by their open land, and percentiles do not add up.
        layers.stream()
                .filter(layer -> options.geotiff && !layer.isOfPlanting() && !Uncertainty.isDrawn(layer))
                .forEach(layer -> tasks.add(() ->
                        GeoTiffWriter.write(layer, layers, coarse, crs, record.note(), maps, layer.key() + "_20km")));
        run(tasks, threads);
        if (options.geotiff) {
            writeProject(plan, all, scales, zones, fine);
        }
    }

    /** The file is made in memory, so a large one cannot have every map twice. */
    static List<MapLayer> forNetcdf(
            List<MapLayer> layers, List<MapLayer> perHectare, long pixels, Consumer<String> say) {
        List<MapLayer> both = Stream.concat(layers.stream(), perHectare.stream())
                .filter(layer -> !Uncertainty.isDrawn(layer))
                .toList();
        if (pixels * both.stream().mapToLong(layer -> layer.bands().size()).sum() <= Limits.MAP_VALUES) {
            return both;
        }
        say.accept(
                "warning: the area is too large for results.nc to hold the maps by the hectare too. --geotiff writes them.");
        return layers.stream().filter(layer -> !Uncertainty.isDrawn(layer)).toList();
    }

    private void writeProject(
            ProjectPlan plan,
            List<MapLayer> layers,
            Map<String, ColourScale> scales,
            @Nullable ZoneTable zones,
            Lattice lattice)
            throws IOException {
        List<QgisProject.StyledMap> maps = new ArrayList<>();
        plan.groupsByKey()
                .forEach((key, group) -> layers.stream()
                        .filter(layer -> layer.key().equals(key) && !Double.isNaN(layer.total(0)))
                        .forEach(layer ->
                                maps.add(new QgisProject.StyledMap(group, layer, requireNonNull(scales.get(key))))));
        List<GeoPackageTable> outlines = zones == null ? List.of() : List.of(zones.layer(record.note()));
        if (zones != null) {
            GeoPackageWriter.write(outlines, crs, target.resolve(QgisProject.ZONES), scratch);
        }
        QgisProject.write(
                plan.title(),
                record.note(),
                maps,
                zones == null ? List.of() : outlines.get(0).fields(),
                lattice,
                crs,
                target);
    }
}
