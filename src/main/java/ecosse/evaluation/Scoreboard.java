package ecosse.evaluation;

import ecosse.io.Names;
import ecosse.io.text.CsvText;
import ecosse.io.text.Figures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The table of scores: a column for each parameter set and benchmark, and rows for the groups and then the data sets.
 */
final class Scoreboard {

    private static final String CHANGE = "error in change of carbon, % of the starting stock";

    /** The headings come again before they scroll out of sight. */
    private static final int ROWS_UNDER_A_HEADING = 10;

    private final List<Scores> columns;
    private final List<List<String>> rows = new ArrayList<>();

    Scoreboard(List<Suite.Point> points, List<Scores> columns) {
        this.columns = columns;
        titled(
                        points.stream()
                                .filter(point -> !point.trial().group().isEmpty())
                                .toList(),
                        point -> "All " + point.trial().group() + point.trial().qualifier()
                                + (point.what().isStock() ? "" : ": " + Names.of(point.what())))
                .forEach(this::addGroup);
        byDataSet(points).forEach(this::addDataSet);
        if (points.stream().anyMatch(point -> point.trial().heldOut())) {
            for (boolean heldOut : List.of(false, true)) {
                titled(
                                points.stream()
                                        .filter(point -> point.what().isStock()
                                                && point.trial().heldOut() == heldOut)
                                        .toList(),
                                point -> (heldOut ? "All held-out sites" : "All sites open to fitting")
                                        + (point.trial().byStockFactors() ? " (no end point given)" : ""))
                        .forEach((title, own) -> add(title, CHANGE, own, set -> Figures.of(set.meanError(own))));
            }
        }
    }

    /** The measurements of each quantity in each data set, by title. */
    static Map<String, List<Suite.Point>> byDataSet(List<Suite.Point> points) {
        return titled(
                points, point -> point.trial().dataSet() + point.trial().qualifier() + ": " + Names.of(point.what()));
    }

    List<String> headings() {
        return Stream.concat(Stream.of("Data", "Measure"), columns.stream().map(Scores::parameterSet))
                .toList();
    }

    List<List<String>> rows() {
        return rows;
    }

    /** For a terminal. Each row's title has a line to itself, as it would not fit beside the scores. */
    String text() {
        List<String> lines = Figures.table(
                        scoresOf(headings()),
                        rows.stream().map(Scoreboard::scoresOf).toList())
                .lines()
                .toList();
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < rows.size(); row++) {
            if (row % ROWS_UNDER_A_HEADING == 0) {
                text.append(row == 0 ? "" : "\n")
                        .append(lines.get(0))
                        .append('\n')
                        .append("-".repeat(lines.get(0).length()))
                        .append('\n');
            }
            text.append(rows.get(row).get(0))
                    .append(" [")
                    .append(rows.get(row).get(1))
                    .append("]\n")
                    .append(lines.get(row + 1))
                    .append('\n');
        }
        return text.toString();
    }

    /** After an empty first column, which indents them. */
    private static List<String> scoresOf(List<String> row) {
        return Stream.concat(Stream.of(""), row.stream().skip(2)).toList();
    }

    private void addGroup(String title, List<Suite.Point> points) {
        Observable what = points.get(0).what();
        long studies =
                points.stream().map(point -> point.trial().study()).distinct().count();
        add(
                title,
                (what.isStock() ? CHANGE : "error, " + what.unit()) + "; " + studies
                        + (studies == 1 ? " study" : " studies"),
                points,
                set -> Figures.of(set.meanError(points)));
    }

    private void addDataSet(String title, List<Suite.Point> points) {
        if (points.get(0).what().isStock()) {
            add(title, CHANGE, points, set -> Figures.of(set.meanError(points)));
        } else if (points.get(0).what().isResponse() && !points.stream().allMatch(Suite.Point::hasRange)) {
            addGroup(title, points);
        } else if (points.stream().allMatch(Suite.Point::byRatio)) {
            add(title, "median factor of the miss", points, set -> Figures.of(set.typicalRatio(points)));
            add(
                    title + ", mean",
                    "simulated over measured, by study",
                    points,
                    set -> Figures.of(set.ratioOfMeans(points)));
        } else if (!points.stream().allMatch(Suite.Point::hasRange)) {
            add(
                    title,
                    "RMSE, % of the mean",
                    points,
                    set -> Figures.of(set.statistics(points).rmsePercent()));
        }
        points.stream()
                .filter(Suite.Point::hasRange)
                .forEach(point -> add(
                        title + ", " + point.trial().name(),
                        CsvText.format(point.low()) + " to " + CsvText.format(point.high()) + " "
                                + point.what().unit(),
                        List.of(point),
                        set -> Figures.of(set.simulated(point))
                                + (set.beyondRange(point) == 0
                                        ? ""
                                        : set.beyondRange(point) > 0 ? " (high)" : " (low)")));
    }

    /** A benchmark that cannot speak for all of a row's points gets no score there. */
    private void add(String data, String measure, List<Suite.Point> points, Function<Scores, String> score) {
        rows.add(Stream.concat(
                        Stream.of(data, measure),
                        columns.stream()
                                .map(set -> points.stream().anyMatch(point -> Double.isNaN(set.simulated(point)))
                                        ? "-"
                                        : score.apply(set)))
                .toList());
    }

    private static Map<String, List<Suite.Point>> titled(
            List<Suite.Point> points, Function<Suite.Point, String> title) {
        return points.stream().collect(Collectors.groupingBy(title, LinkedHashMap::new, Collectors.toList()));
    }
}
