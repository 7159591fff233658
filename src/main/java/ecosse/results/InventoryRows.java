package ecosse.results;

import ecosse.io.InputException;
import ecosse.landscape.Years;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** inventory.csv and its kin, as they are read back. */
public final class InventoryRows {

    public static final String FILE = "inventory.csv";
    public static final String ZONES_FILE = "inventory_zones.csv";

    /** What that is called while an export has given the results other zones. */
    public static final String EARLIER_ZONES_FILE = "inventory_earlier_zones.csv";

    public static final String PEAT_FILE = "inventory_peat.csv";
    public static final String SOURCES_FILE = "inventory_sources.csv";
    public static final String INTERVALS_FILE = "inventory_uncertainty.csv";
    public static final String GROUP_INTERVALS_FILE = "inventory_uncertainty_totals.csv";
    public static final String WORKBOOK = "inventory.xlsx";

    public static final String AREA = "area_ha";
    public static final String CARBON = "carbon_change_kt_c";
    public static final String TOTAL = "total_kt_co2e";
    public static final String IPCC_TOTAL = "ipcc_total_kt_co2e";
    public static final String LAND_TOTAL = "land_total_kt_co2e";
    public static final String TREES = "tree_carbon_change_kt_c";
    public static final String COVERED = "area_with_figures_ha";
    public static final String REPEATED = "change_repeated";
    /** In the table of sources, a column is named by a method or by the next, and then by this. */
    public static final String EQUIVALENTS = "_kt_co2e";

    public static final String OFFICIAL = "official";

    private InventoryRows() {}

    /** Each row by its headings, in their order. */
    public static void forEach(Path file, Consumer<Map<String, String>> reader) throws IOException {
        try (CSVParser parser = CSVFormat.DEFAULT.builder().setHeader().get().parse(Files.newBufferedReader(file))) {
            parser.forEach(row -> reader.accept(row.toMap()));
        } catch (IllegalArgumentException | UncheckedIOException damaged) {
            throw new InputException(file, "has been changed since the run, and cannot be read");
        }
    }

    /**
     * The ways in which rows are summed for charts, from their code, category and soil: by land, by soil and by
     * category.
     */
    public static List<String> groups(String code, String category, String soil) {
        return List.of(
                code.substring(0, Math.min(code.length(), "4.A".length())),
                "All " + soil + " soil",
                code + " " + category);
    }

    /** NaN for no value. */
    public static double number(Map<String, String> row, String column) {
        String text = row.getOrDefault(column, "");
        return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
    }

    /** Those that a table reports. */
    public static Years years(Path file) throws IOException {
        IntSummaryStatistics years = new IntSummaryStatistics();
        forEach(file, row -> years.accept((int) number(row, "year")));
        return new Years(years.getMin(), years.getMax());
    }

    /** The first year whose changes of use only repeat earlier ones, if any. */
    public static OptionalInt repeatsFrom(Path file) throws IOException {
        IntStream.Builder years = IntStream.builder();
        forEach(file, row -> {
            if (Boolean.parseBoolean(row.get(REPEATED))) {
                years.add((int) number(row, "year"));
            }
        });
        return years.build().min();
    }

    /**
     * One column, summed by year under a name that is made from each row. The names keep their order, and a year with
     * no figure is NaN.
     *
     * @param method empty for a table that has no such column
     */
    public static Map<String, double[]> series(
            Path file, Years years, String method, String column, Function<Map<String, String>, String> name)
            throws IOException {
        Map<String, double[]> series = new LinkedHashMap<>();
        forEach(file, row -> {
            if (method.equals(row.getOrDefault("method", "")) && !Double.isNaN(number(row, column))) {
                double[] sums = series.computeIfAbsent(
                        name.apply(row),
                        unused -> DoubleStream.generate(() -> Double.NaN)
                                .limit(years.count())
                                .toArray());
                int year = (int) number(row, "year") - years.first();
                sums[year] = number(row, column) + (Double.isNaN(sums[year]) ? 0 : sums[year]);
            }
        });
        return series;
    }
}
