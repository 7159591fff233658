package ecosse.input.climate;

import ecosse.io.Disk;
import ecosse.io.text.NamedTable;
import ecosse.io.toml.Section;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The air's CO2 through the years.
 *
 * @param file null unless it is the user's
 */
public record CarbonDioxide(
        String name, double[] years, double[] ppm, @Nullable Path file) {
    private static final List<String> PATHWAYS = List.of("ssp119", "ssp126", "ssp245", "ssp370", "ssp460", "ssp585");
    private static final String SHIPPED = "co2-pathways.csv";
    private static final double LEAST_PPM = 150;
    private static final double MOST_PPM = 2500;

    /** From the name of a pathway, a file with the columns year and ppm, or a table of years. */
    public static CarbonDioxide read(Section section, String key) {
        SortedMap<Integer, Double> byYear = new TreeMap<>();
        if (section.isSection(key)) {
            Section table = section.section(key);
            for (String year : table.keys()) {
                if (!year.matches("[12]\\d{3}")) {
                    throw table.error(year, "must be a year, as in { 1975 = 331, 2050 = 507 }");
                }
                byYear.put(Integer.valueOf(year), table.number(year, LEAST_PPM, MOST_PPM));
            }
            if (byYear.isEmpty()) {
                throw section.error(key, "must give a year");
            }
            return of("as typed", byYear, null);
        }
        String pathway = section.text(key).toLowerCase(Locale.ROOT).replaceAll("[-. ]", "");
        if (PATHWAYS.contains(pathway)) {
            gather(
                    NamedTable.parse(Path.of(SHIPPED), Disk.resource("/ecosse/config/" + SHIPPED), "year", pathway),
                    pathway,
                    byYear);
            return of(pathway, byYear, null);
        } else if (!section.text(key).matches(".*\\.\\p{Alpha}+")) {
            throw section.error(
                    key, "must be one of " + String.join(", ", PATHWAYS) + ", or a file with the columns year and ppm");
        }
        Path file = section.path(key);
        gather(NamedTable.read(file, "year", "... ppm ..."), "... ppm ...", byYear);
        return of(String.valueOf(file.getFileName()), byYear, file);
    }

    public double ppmIn(double year) {
        return Polyline.at(year, years, at -> ppm[at]);
    }

    private static void gather(NamedTable table, String column, Map<Integer, Double> byYear) {
        table.forEach(row -> {
            int year = row.whole("year", 1000, 3000);
            if (byYear.put(year, row.number(column, LEAST_PPM, MOST_PPM)) != null) {
                throw row.error("this year is already in the table");
            }
        });
    }

    private static CarbonDioxide of(String name, SortedMap<Integer, Double> byYear, @Nullable Path file) {
        return new CarbonDioxide(
                name,
                byYear.keySet().stream().mapToDouble(year -> year).toArray(),
                byYear.values().stream().mapToDouble(ppm -> ppm).toArray(),
                file);
    }
}
