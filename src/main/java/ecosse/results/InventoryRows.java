package ecosse.results;

import ecosse.landscape.Years;
import java.io.IOException;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The names of inventory.csv and its kin, and the sums that pages and workbooks make from them. */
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

    /** Those that a table reports. */
    public static Years years(Path file) throws IOException {
        IntSummaryStatistics years = new IntSummaryStatistics();
        ResultReader.forEachRow(file, row -> years.accept((int) ResultReader.number(row, "year")));
        return new Years(years.getMin(), years.getMax());
    }

    /** The first year whose changes of use only repeat earlier ones, if any. */
    public static OptionalInt repeatsFrom(Path file) throws IOException {
        IntStream.Builder years = IntStream.builder();
        ResultReader.forEachRow(file, row -> {
            if (Boolean.parseBoolean(row.get(REPEATED))) {
                years.add((int) ResultReader.number(row, "year"));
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
        ResultReader.forEachRow(file, row -> {
            if (method.equals(row.getOrDefault("method", "")) && !Double.isNaN(ResultReader.number(row, column))) {
                double[] sums = series.computeIfAbsent(
                        name.apply(row),
                        unused -> DoubleStream.generate(() -> Double.NaN)
                                .limit(years.count())
                                .toArray());
                int year = (int) ResultReader.number(row, "year") - years.first();
                sums[year] = ResultReader.number(row, column) + (Double.isNaN(sums[year]) ? 0 : sums[year]);
            }
        });
        return series;
    }
}
