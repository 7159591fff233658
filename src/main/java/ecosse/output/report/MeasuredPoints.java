package ecosse.output.report;

import ecosse.io.text.NamedTable;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * Measurements to draw over a model's lines: a table with the columns year and carbon, and optionally isotope and run.
 */
public record MeasuredPoints(List<double[]> rows) {

    public static final MeasuredPoints NONE = new MeasuredPoints(List.of());

    private static final String CARBON = "carbon ... or soc ...";
    private static final String ISOTOPE = "isotope or delta ...";

    public static MeasuredPoints read(Path file) {
        // A row that is pasted twice is one point.
        Map<UUID, double[]> points = new LinkedHashMap<>();
        NamedTable.read(file, "year", CARBON)
                .forEach(row -> points.put(row.contents(), new double[] {
                    row.number("year", -1e5, 1e5),
                    row.isMissing(CARBON) ? Double.NaN : row.number(CARBON, 0, 1e15),
                    row.isMissing(ISOTOPE) ? Double.NaN : row.number(ISOTOPE, -1000, 1e6),
                    row.numberOrMissing("run")
                }));
        return new MeasuredPoints(List.copyOf(points.values()));
    }

    /** Those that name this run, or none. */
    public MeasuredPoints ofRun(int run) {
        return new MeasuredPoints(rows.stream()
                .filter(row -> Double.isNaN(row[3]) || row[3] == run)
                .toList());
    }

    public Plot withCarbon(Plot plot) {
        return with(plot, 1);
    }

    public Plot withIsotope(Plot plot) {
        return with(plot, 2);
    }

    private Plot with(Plot plot, int column) {
        List<double[]> known =
                rows.stream().filter(row -> !Double.isNaN(row[column])).toList();
        return known.isEmpty()
                ? plot
                : plot.dots(
                        "measured",
                        known.stream().mapToDouble(row -> row[0]).toArray(),
                        known.stream().mapToDouble(row -> row[column]).toArray());
    }
}
