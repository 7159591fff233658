package ecosse.run.draws;

import static java.util.Objects.requireNonNull;

import ecosse.io.store.Json;
import ecosse.io.text.CsvText;
import ecosse.io.text.TidyCsv;
import ecosse.landscape.Cell;
import ecosse.landscape.Years;
import ecosse.output.export.ZoneSums;
import ecosse.results.Audit;
import ecosse.results.CellColumns;
import ecosse.results.Quantity;
import ecosse.results.ResultReader;
import ecosse.results.RunRecord;
import ecosse.results.Uncertainty;
import ecosse.run.RunPlan;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;
import org.jspecify.annotations.Nullable;

/**
 * Sums up saved draws: a spread for each cell, and for the totals of each draw, so that shared errors do not cancel.
 */
final class Tally {

    /** How many values of cells are held at once, whatever the number of draws. */
    private static final int MOST_VALUES = 1 << 20;

    private record ZonePart(String zone, double share) {}

    private final List<Quantity> quantities;

    /** 1, or 10 for the shards of a release that kept only decades. */
    private final int periodYears;

    private final RunRecord record;
    private final CellColumns cells;
    private final Hypercube cube;
    private final Map<List<Double>, Integer> cellAtCentre = new HashMap<>();
    private final Map<Integer, List<ZonePart>> partsOfCell = new HashMap<>();
    /** By quantity, period and draw. */
    private final double[][][] national;
    /** By quantity and draw. */
    private final Map<String, double[][]> zones = new LinkedHashMap<>();
    /** By quantity, statistic and cell. */
    private final double[][][] statistics;

    Tally(
            RunPlan plan,
            RunRecord record,
            CellColumns cells,
            Map<String, List<ZoneSums.Share>> sharesByZone,
            Hypercube cube) {
        quantities = plan.drawnQuantities();
        periodYears = plan.hasYears() ? 1 : Years.DECADE;
        this.record = record;
        this.cells = cells;
        this.cube = cube;
        for (int cell = 0; cell < cells.count(); cell++) {
            double eastingM = Cell.centreM((double) cells.eastingsM()[cell]);
            double northingM = Cell.centreM((double) cells.northingsM()[cell]);
            cellAtCentre.put(List.of(eastingM, northingM), cell);
        }
        sharesByZone.forEach((zone, shares) -> {
            zones.put(zone, new double[quantities.size()][cube.draws()]);
            for (ZoneSums.Share own : plan.cutsZones() ? List.<ZoneSums.Share>of() : shares) {
                partsOfCell
                        .computeIfAbsent(own.cell(), unused -> new ArrayList<>())
                        .add(new ZonePart(zone, own.share()));
            }
        });
        national = new double[quantities.size()][record.years().count() / periodYears][cube.draws()];
        statistics = new double[quantities.size()][Uncertainty.STATISTICS.size()][cells.count()];
    }

    int periods() {
        return national[0].length;
    }

    /** What one square summed for itself in one draw, by quantity. */
    void addZones(Map<String, double[]> kt, int draw) {
        kt.forEach((zone, own) -> {
            for (int quantity = 0; quantity < own.length; quantity++) {
                requireNonNull(zones.get(zone))[quantity][draw] += own[quantity];
            }
        });
    }

    void add(SquareDraws square) throws IOException {
        int block = Math.max(1, MOST_VALUES / cube.draws());
        try (FileChannel in = FileChannel.open(square.file())) {
            double[] centres = square.centres(in);
            for (int quantity = 0; quantity < national.length; quantity++) {
                for (int draw = 0; draw < cube.draws(); draw++) {
                    double[] totals = square.periodTotals(in, draw, quantity);
                    for (int period = 0; period < totals.length; period++) {
                        national[quantity][period][draw] += totals[period];
                    }
                }
                for (int first = 0; first < square.cells(); first += block) {
                    addCells(square, in, centres, quantity, first, Math.min(block, square.cells() - first));
                }
            }
        }
    }

    void write(List<Factor> factors, String errorsSha256, Audit.@Nullable Measured shortCut, Path folder)
            throws IOException {
        List<Uncertainty.Total> totals = new ArrayList<>();
        List<Uncertainty.Driver> drivers = new ArrayList<>();
        for (int quantity = 0; quantity < national.length; quantity++) {
            if (!Double.isNaN(national[quantity][0][0])) {
                double[] whole = over(quantity, 0, periods());
                totals.addAll(totals(quantity, whole));
                drivers.addAll(drivers(factors, quantities.get(quantity).key(), whole));
            }
        }
        Uncertainty uncertainty =
                new Uncertainty(Uncertainty.FORMAT, cube.draws(), cube.seed(), errorsSha256, shortCut, totals, drivers);
        Files.writeString(folder.resolve(Uncertainty.FILE), Json.PRETTY.toJson(uncertainty) + "\n");

        writeCells(folder.resolve(Uncertainty.CELLS_FILE));
        if (periodYears == 1) {
            writeYears(folder);
        }
    }

    private void writeYears(Path folder) throws IOException {
        try (TidyCsv years = new TidyCsv(
                        folder.resolve(Uncertainty.YEARS_FILE),
                        "year",
                        "quantity",
                        "mean_kt",
                        "sd_kt",
                        "p05_kt",
                        "p95_kt");
                TidyCsv draws =
                        new TidyCsv(folder.resolve(Uncertainty.DRAWS_FILE), "draw", "year", "quantity", "value_kt")) {
            for (int index = 0; index < national.length; index++) {
                Quantity quantity = quantities.get(index);
                for (int period = 0; period < periods() && !Double.isNaN(national[index][0][0]); period++) {
                    int year = record.years(quantity).first() + period;
                    double[] summary = Uncertainty.summarise(national[index][period]);
                    years.row(year, quantity.key(), summary[0], summary[1], summary[2], summary[3]);
                    for (int draw = 0; draw < cube.draws(); draw++) {
                        draws.row(draw + 1, year, quantity.key(), national[index][period][draw]);
                    }
                }
            }
        }
    }

    /** By draw, from one period up to another. */
    private double[] over(int quantity, int first, int end) {
        double[] sums = new double[cube.draws()];
        Arrays.setAll(
                sums,
                draw -> Arrays.stream(national[quantity], first, Math.min(end, periods()))
                        .mapToDouble(period -> period[draw])
                        .sum());
        return sums;
    }

    /**
     * The country over all decades, then in each if there are several, for rewetting in the last year unless that is a
     * period already, and then the zones.
     */
    private List<Uncertainty.Total> totals(int quantity, double[] whole) {
        String key = quantities.get(quantity).key();
        List<Uncertainty.Total> totals = new ArrayList<>();
        Years years = record.years(quantities.get(quantity));
        int each = Years.DECADE / periodYears;
        totals.add(total("", years.toString(), key, whole));
        if (record.decades() > 1) {
            for (int decade = 0; decade < record.decades(); decade++) {
                totals.add(total(
                        "", years.decade(decade).toString(), key, over(quantity, decade * each, (decade + 1) * each)));
            }
        }
        if (quantities.get(quantity) == Quantity.REWETTING_GHG_TOTAL && years.count() % Years.DECADE != 1) {
            totals.add(total(
                    "", new Years(years.last(), years.last()).toString(), key, national[quantity][periods() - 1]));
        }
        zones.forEach((zone, draws) -> totals.add(total(zone, years.toString(), key, draws[quantity])));
        return totals;
    }

    private void writeCells(Path file) throws IOException {
        List<String> headings = new ArrayList<>(List.of("square", "cell", "easting", "northing"));
        for (Quantity quantity : quantities) {
            for (Uncertainty.Statistic statistic : Uncertainty.STATISTICS) {
                headings.add(statistic.column(quantity));
            }
        }
        try (TidyCsv table = new TidyCsv(file, headings.toArray(String[]::new))) {
            ResultReader.forEach(
                    cells.file(),
                    1,
                    List.of("square", "cell"),
                    cells.count(),
                    (row, cell) -> table.row(cellFields(row.text(0), row.text(1), cell)));
        }
    }

    private Object[] cellFields(String squareId, String cellId, int cell) {
        List<Object> fields =
                new ArrayList<>(List.of(squareId, cellId, cells.eastingsM()[cell], cells.northingsM()[cell]));
        for (double[][] byStatistic : statistics) {
            for (double[] column : byStatistic) {
                fields.add(Double.isNaN(column[cell]) ? CsvText.NO_VALUE : column[cell]);
            }
        }
        return fields.toArray();
    }

    private void addCells(SquareDraws square, FileChannel in, double[] centres, int quantity, int first, int count) {
        double[][] byDraw = new double[cube.draws()][];
        Arrays.setAll(byDraw, draw -> square.cellTotals(in, draw, quantity, first, count));
        for (int own = 0; own < count; own++) {
            double[] draws = new double[byDraw.length];
            for (int draw = 0; draw < draws.length; draw++) {
                draws[draw] = byDraw[draw][own];
            }
            int at = 2 * (first + own);
            addCell(quantity, requireNonNull(cellAtCentre.get(List.of(centres[at], centres[at + 1]))), draws);
        }
    }

    private void addCell(int quantity, int cell, double[] draws) {
        double[] summary = Uncertainty.summarise(draws);
        for (int statistic = 0; statistic < summary.length; statistic++) {
            statistics[quantity][statistic][cell] = summary[statistic];
        }
        for (ZonePart part : partsOfCell.getOrDefault(cell, List.of())) {
            double[] sums = requireNonNull(zones.get(part.zone()))[quantity];
            Arrays.setAll(sums, draw -> sums[draw] + part.share() * draws[draw]);
        }
    }

    private static Uncertainty.Total total(String zone, String years, String quantity, double[] draws) {
        double[] summary = Uncertainty.summarise(draws);
        return new Uncertainty.Total(zone, years, quantity, summary[0], summary[1], summary[2], summary[3]);
    }

    /**
     * Squared standardised regression coefficients on the errors that the country shares, scaled to add up to the fit's
     * R². Only those that stand out from chance are named.
     */
    private List<Uncertainty.Driver> drivers(List<Factor> factors, String quantity, double[] totals) {
        List<Factor> shared = factors.stream()
                .filter(factor -> factor.sharing() == Factor.Sharing.COUNTRY && StatUtils.variance(values(factor)) > 0)
                .toList();
        if (shared.isEmpty()
                || cube.draws() < 2 * shared.size() + 5
                || StatUtils.min(totals) == StatUtils.max(totals)) {
            return List.of();
        }
        double[][] standard = shared.stream()
                .map(factor -> StatUtils.normalize(values(factor)))
                .toArray(double[][]::new);
        OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
        regression.newSampleData(
                StatUtils.normalize(totals),
                MatrixUtils.createRealMatrix(standard).transpose().getData());
        double[] slopes = regression.estimateRegressionParameters();
        double[] errors = regression.estimateRegressionParametersStandardErrors();
        // So that chance alone names one of all the errors in one run of twenty.
        double least = new TDistribution(cube.draws() - shared.size() - 1.0)
                .inverseCumulativeProbability(1 - 0.025 / shared.size());
        double explained = 100 * Math.max(0, regression.calculateAdjustedRSquared());
        List<Uncertainty.Driver> drivers = new ArrayList<>();
        for (int at = 0; at < shared.size(); at++) {
            // The first slope is the intercept.
            double percent = explained * Math.pow(slopes[at + 1], 2) / StatUtils.sumSq(slopes);
            if (Math.abs(slopes[at + 1]) > least * errors[at + 1] && percent >= 1) {
                drivers.add(new Uncertainty.Driver(quantity, shared.get(at).label(), percent));
            }
        }
        drivers.sort(Comparator.comparingDouble(Uncertainty.Driver::percent).reversed());
        if (!drivers.isEmpty()) {
            drivers.add(new Uncertainty.Driver(
                    quantity,
                    "all else, which the Monte Carlo runs cannot tell apart",
                    100
                            - drivers.stream()
                                    .mapToDouble(Uncertainty.Driver::percent)
                                    .sum()));
        }
        return drivers;
    }

    private double[] values(Factor factor) {
        return IntStream.range(0, cube.draws())
                .mapToDouble(draw -> factor.in(cube, draw, ""))
                .toArray();
    }
}
