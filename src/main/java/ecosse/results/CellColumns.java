package ecosse.results;

import static java.util.Objects.requireNonNull;

import ecosse.io.InputException;
import ecosse.landscape.Cell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The numbers of cells.csv, a column at a time. NaN is no value. */
public record CellColumns(Path file, String[] ids, long[] eastingsM, long[] northingsM, Map<String, float[]> columns) {

    /** The column of the hectares that a policy chose as the best, in all decades. */
    public static final String CHOSEN = "chosen_ha";

    public static CellColumns read(Path file, long cells) {
        List<String> headings = ResultReader.headings(file);
        List<String> names = Stream.concat(
                        Stream.of("cell", "easting", "northing"),
                        headings.stream().skip(4))
                .toList();
        String[] ids = new String[(int) cells];
        long[] eastings = new long[(int) cells];
        long[] northings = new long[(int) cells];
        float[][] values = new float[names.size() - 3][(int) cells];
        ResultReader.forEach(file, 1, names, cells, (row, cell) -> {
            ids[cell] = row.text(0);
            eastings[cell] = (long) row.number(1);
            northings[cell] = (long) row.number(2);
            for (int column = 0; column < values.length; column++) {
                values[column][cell] = (float) row.number(column + 3);
            }
        });
        Map<String, float[]> columns = new LinkedHashMap<>();
        IntStream.range(0, values.length).forEach(column -> columns.put(names.get(column + 3), values[column]));
        return new CellColumns(file, ids, eastings, northings, columns);
    }

    public int count() {
        return eastingsM.length;
    }

    /** These cells, in their order, less any at a place that the other table lacks. */
    public CellColumns onlyAt(CellColumns other) {
        if (liesLike(other)) {
            return this;
        }
        Map<List<Long>, Integer> places = other.places();
        return rows(IntStream.range(0, count())
                .filter(cell -> places.containsKey(place(cell)))
                .toArray());
    }

    /** These cells at the places of another table, all of which they must have, and in its order. */
    public CellColumns inOrderOf(CellColumns other) {
        if (liesLike(other)) {
            return this;
        }
        Map<List<Long>, Integer> places = places();
        return rows(IntStream.range(0, other.count())
                .map(cell -> requireNonNull(places.get(other.place(cell))))
                .toArray());
    }

    /** Whether the two have the same places, in any order. */
    public boolean hasPlacesOf(CellColumns other) {
        return liesLike(other) || places().keySet().equals(other.places().keySet());
    }

    private boolean liesLike(CellColumns other) {
        return Arrays.equals(eastingsM, other.eastingsM) && Arrays.equals(northingsM, other.northingsM);
    }

    /** One grid file may give a cell's corner, and another its centre. */
    private List<Long> place(int cell) {
        return List.of(Math.floorDiv(eastingsM[cell], Cell.SIDE_M), Math.floorDiv(northingsM[cell], Cell.SIDE_M));
    }

    private Map<List<Long>, Integer> places() {
        Map<List<Long>, Integer> places = new HashMap<>();
        IntStream.range(0, count()).forEach(cell -> places.put(place(cell), cell));
        return places;
    }

    private CellColumns rows(int[] kept) {
        Map<String, float[]> fewer = new LinkedHashMap<>();
        columns.forEach((name, values) -> {
            float[] own = new float[kept.length];
            IntStream.range(0, kept.length).forEach(at -> own[at] = values[kept[at]]);
            fewer.put(name, own);
        });
        return new CellColumns(
                file,
                Arrays.stream(kept).mapToObj(cell -> ids[cell]).toArray(String[]::new),
                Arrays.stream(kept).mapToLong(cell -> eastingsM[cell]).toArray(),
                Arrays.stream(kept).mapToLong(cell -> northingsM[cell]).toArray(),
                fewer);
    }

    public float[] column(String name) {
        float[] values = columns.get(name);
        if (values == null) {
            throw new InputException(
                    file, 1, "the column " + name + " is missing. The file has been changed since the run");
        }
        return values;
    }

    /** A layer for each quantity that the file has. */
    public List<MapLayer> layers(RunRecord record) {
        List<MapLayer> layers = Arrays.stream(Quantity.values())
                .filter(quantity -> columns.containsKey(quantity.column(0)))
                .map(quantity -> new MapLayer(
                        quantity.key(),
                        quantity.title(),
                        quantity.unit(record.years()),
                        quantity.kind(),
                        true,
                        record.years(quantity),
                        IntStream.range(0, quantity.bands(record.decades()))
                                .mapToObj(decade -> column(quantity.column(decade)))
                                .toList()))
                .collect(Collectors.toCollection(ArrayList::new));
        if (columns.containsKey(CHOSEN)) {
            layers.add(new MapLayer(
                    CHOSEN,
                    "Land chosen as the best",
                    "ha",
                    Quantity.Kind.STOCK,
                    true,
                    record.years(),
                    List.of(column(CHOSEN)),
                    true));
        }
        record.plantingMaps().forEach(maps -> layers.addAll(maps.layers(this)));
        for (AppliedClimate.Measure measure : AppliedClimate.Measure.MAPPED) {
            if (columns.containsKey(measure.column(0))) {
                layers.add(new MapLayer(
                        measure.key(),
                        measure.title(),
                        measure.unit(),
                        measure == AppliedClimate.Measure.RAIN_CHANGE ? Quantity.Kind.WETTING : Quantity.Kind.WARMING,
                        false,
                        record.years(Quantity.CLIMATE_CARBON_CHANGE),
                        IntStream.range(0, record.decades())
                                .mapToObj(decade -> column(measure.column(decade)))
                                .toList()));
            }
        }
        return layers;
    }
}
