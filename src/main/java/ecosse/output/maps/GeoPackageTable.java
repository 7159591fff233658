package ecosse.output.maps;

import static java.util.Objects.requireNonNull;

import ecosse.landscape.Cell;
import ecosse.landscape.Square;
import ecosse.results.CellColumns;
import ecosse.results.Lattice;
import ecosse.results.MapLayer;
import ecosse.results.ResultReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * One layer of a GeoPackage.
 *
 * @param outlined whether QGIS is to draw only the edges of its features, named by the first field
 */
public record GeoPackageTable(
        String name, String description, Envelope extent, List<Field> fields, boolean outlined, Rows rows) {
    /** Its alias is in words, with its years and unit. */
    public record Field(String name, String alias, Type type) {}

    /** As SQLite names them. */
    public enum Type {
        TEXT,
        INTEGER,
        REAL
    }

    /** Gives each feature to an action, with a value for each field. Null and NaN are blank. */
    public interface Rows {
        void forEach(BiConsumer<Geometry, List<?>> action);
    }

    /**
     * The cells and the squares. The layers must be those of cells.csv, from which ids and numbers are read as they
     * were printed.
     */
    public static List<GeoPackageTable> ofGrid(CellColumns cells, List<MapLayer> layers, String note) {
        List<Field> numbers = new ArrayList<>(List.of(new Field("land_ha", "Land, ha", Type.REAL)));
        layers.forEach(layer -> IntStream.range(0, layer.bands().size())
                .forEach(band -> numbers.add(new Field(
                        layer.column(band),
                        layer.title() + ", " + layer.bandName(band) + ", "
                                + layer.unit().replaceFirst("/(decade|period)", ""),
                        Type.REAL))));
        List<Field> fields = Stream.concat(
                        Stream.of(new Field("square", "Square", Type.TEXT), new Field("cell", "Cell", Type.TEXT)),
                        numbers.stream())
                .toList();
        String description = (note + " "
                        + layers.stream()
                                .map(layer -> layer.key() + ": " + layer.unit() + ", from "
                                        + layer.years().first() + ".")
                                .collect(Collectors.joining(" ")))
                .strip();
        Map<String, Envelope> boxes = new LinkedHashMap<>();
        Map<String, double[]> sums = new HashMap<>();
        // The squares are summed as the cells are written.
        Rows ofCells = action -> ResultReader.forEach(
                cells.file(), 1, fields.stream().map(Field::name).toList(), cells.count(), (row, cell) -> {
                    double[] values = IntStream.range(2, fields.size())
                            .mapToDouble(row::number)
                            .toArray();
                    action.accept(polygon(box(cells, cell, Cell.SIDE_M)), values(values, row.text(0), row.text(1)));
                    boxes.computeIfAbsent(row.text(0), id -> new Envelope())
                            .expandToInclude(box(cells, cell, Square.SIDE_M));
                    double[] sum = sums.computeIfAbsent(row.text(0), id -> new double[values.length]);
                    Arrays.setAll(sum, column -> sum[column] + values[column]);
                });
        return List.of(
                new GeoPackageTable(
                        "cells", description, Lattice.of(cells, Cell.SIDE_M).extent(), fields, false, ofCells),
                new GeoPackageTable(
                        "squares",
                        description,
                        Lattice.of(cells, Square.SIDE_M).extent(),
                        Stream.concat(Stream.of(fields.get(0)), numbers.stream())
                                .toList(),
                        false,
                        action -> boxes.forEach(
                                (id, box) -> action.accept(polygon(box), values(requireNonNull(sums.get(id)), id)))));
    }

    private static List<?> values(double[] numbers, String... ids) {
        return Stream.concat(Stream.of(ids), Arrays.stream(numbers).boxed()).toList();
    }

    private static Geometry polygon(Envelope box) {
        return new GeometryFactory().toGeometry(box).reverse();
    }

    private static Envelope box(CellColumns cells, int cell, int sideM) {
        double west = (double) Math.floorDiv(cells.eastingsM()[cell], sideM) * sideM;
        double south = (double) Math.floorDiv(cells.northingsM()[cell], sideM) * sideM;
        return new Envelope(west, west + sideM, south, south + sideM);
    }
}
