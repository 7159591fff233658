package ecosse.output.report;

import ecosse.io.text.NamedTable;
import java.nio.file.Path;
import java.util.List;

/**
 * Measurements to draw over a model's lines: a table with the columns year and carbon, and optionally isotope and run.
 */
public record MeasuredPoints(List<double[]> rows) {

    public static final MeasuredPoints NONE = new MeasuredPoints(List.of());

    private static final String CARBON = "carbon ... or soc ...";
    private static final String ISOTOPE = "isotope or delta ...";

    public static MeasuredPoints read(Path file) {
        return new MeasuredPoints(NamedTable.read(file, "year", CARBON).map(row -> new double[] {
            row.number("year", -1e5, 1e5),
            Double.isNaN(row.numberOrMissing(CARBON)) ? Double.NaN : row.number(CARBON, 0, 1e15),
            Double.isNaN(row.numberOrMissing(ISOTOPE)) ? Double.NaN : row.number(ISOTOPE, -1000, 1e6),
            row.numberOrMissing("run")
        }));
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
