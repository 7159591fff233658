package ecosse.results;

import ecosse.landscape.Years;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One thing to map, with a band for each decade or a single band for a stock.
 *
 * @param additive whether an area's value is the sum of its cells', and not their mean
 * @param bands each by cell, in the order of cells.csv
 * @param whole whether it has a single band that spans all the years
 */
public record MapLayer(
        String key,
        String title,
        String unit,
        Quantity.Kind kind,
        boolean additive,
        Years years,
        List<float[]> bands,
        boolean whole) {

    public MapLayer(
            String key,
            String title,
            String unit,
            Quantity.Kind kind,
            boolean additive,
            Years years,
            List<float[]> bands) {
        this(key, title, unit, kind, additive, years, bands, false);
    }

    public boolean byDecade() {
        return kind != Quantity.Kind.STOCK && !whole;
    }

    public String bandName(int band) {
        if (PlantingMaps.includes(this)) {
            return "on open land";
        }
        return byDecade() ? years.decade(band).toString() : whole ? years.toString() : "start of " + years.first();
    }

    /** The heading of a band in tables. */
    public String column(int band) {
        return byDecade() ? key + "_dec" + (band + 1) : key;
    }

    /** NaN if no cell has a value. */
    public double total(int band) {
        float[] values = bands.get(band);
        return IntStream.range(0, values.length)
                .mapToDouble(cell -> values[cell])
                .filter(value -> !Double.isNaN(value))
                .reduce(Double::sum)
                .orElse(Double.NaN);
    }

    public List<float[]> rasterise(Lattice lattice) {
        return bands.stream().map(band -> lattice.rasterise(band, additive)).toList();
    }
}
