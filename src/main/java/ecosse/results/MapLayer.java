package ecosse.results;

import ecosse.landscape.Years;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

    /** Whether it is one of some {@link PlantingMaps}. */
    public boolean isOfPlanting() {
        return kind == Quantity.Kind.PAYBACK || kind == Quantity.Kind.PLANTING_GAIN;
    }

    /** Itself, and any others that are to be read on one scale with it: the mean and the two ends of a range. */
    public List<MapLayer> sharingColours(List<MapLayer> among) {
        return Stream.concat(
                        Stream.of(this),
                        among.stream()
                                .filter(other ->
                                        !other.key.equals(key) && other.range().equals(range())))
                .toList();
    }

    private String range() {
        return key.replaceFirst("_(mean|p05|p95|lowest|highest)(?=$|(_whole_run)?_per_ha$)", "_range");
    }

    public String bandName(int band) {
        if (isOfPlanting()) {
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

    /** What turns an amount in a band into one for a year. It is 1 where the layer is not by the decade. */
    public int yearsPer(int band) {
        return byDecade() ? years.decade(band).count() : 1;
    }

    /** A title, with the time that all the bands together are for. */
    public String overAllYears(String name) {
        return (name + ", " + (byDecade() ? years : bandName(0))).replace("start, start of", "start of");
    }
}
