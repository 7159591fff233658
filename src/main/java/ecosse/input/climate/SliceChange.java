package ecosse.input.climate;

import ecosse.io.InputException;
import ecosse.io.Problems;
import ecosse.io.gis.Crs;
import ecosse.io.text.Figures;
import ecosse.io.text.MonthNames;
import ecosse.landscape.Years;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The change between a climate model's own means for a baseline and for a later period. */
public record SliceChange(SeriesSpec baseline, Years baselineYears, SeriesSpec later, Years years, double fillLimitKm)
        implements PeriodChange {
    private static final int MONTHS = MonthNames.MONTHS;

    /** A month with less than this share of the mean month's rain gives a ratio that says little of a wetter cell. */
    private static final double NEARLY_DRY_SHARE = 0.1;

    private static final double MOST_RATIO = 10;

    // Over all the cells and months. More is a slip in a unit.
    private static final double MOST_MEAN_CELSIUS = 12;
    private static final double MOST_MEAN_RATIO = 2.5;

    @Override
    public List<Path> files() {
        return Stream.concat(baseline.files().stream(), later.files().stream()).toList();
    }

    @Override
    public double[][] at(Wanted cells, Problems problems) {
        try (MonthlyField before = MonthlyField.openSlice(baseline);
                MonthlyField after = MonthlyField.openSlice(later)) {
            List<Integer> months = months(before, baselineYears, problems);
            PointMatch match = PointMatch.ofChange(before, months.get(0), cells.centres(), cells.crs(), fillLimitKm);
            if (match.filled() > 0) {
                problems.warn("masked climate points", after.file() + ": " + match.describeFills());
            }
            int[] points = Arrays.stream(match.points()).sorted().distinct().toArray();
            requireAlike(before, after, points[0], cells.crs());
            double[][] was = means(before, points, months, problems);
            double[][] will = means(after, points, months(after, years, problems), problems);
            requirePlausible(overAll(was), overAll(will), before, after);
            double[][] changes = IntStream.range(0, points.length)
                    .mapToObj(point -> change(was[point], will[point], after.file(), problems))
                    .toArray(double[][]::new);
            return Arrays.stream(match.points())
                    .mapToObj(point -> changes[Arrays.binarySearch(points, point)])
                    .toArray(double[][]::new);
        }
    }

    /** A mean that has dates has twelve of them, somewhere in its period. */
    private static List<Integer> months(MonthlyField field, Years period, Problems problems) {
        field.report(problems);
        List<Integer> own = field.months().stream()
                .filter(month -> !field.dated() || period.holds(Math.floorDiv(month, MONTHS)))
                .toList();
        if (field.relative()) {
            throw new InputException(field.file(), "holds a change, but a slice must hold the climate itself");
        } else if (own.stream()
                        .map(month -> Math.floorMod(month, MONTHS))
                        .distinct()
                        .count()
                < MONTHS) {
            field.requireYears(period.first(), period.last(), "its period");
        } else if (field.dated() && own.size() > MONTHS && own.size() < 0.9 * period.count() * MONTHS) {
            problems.warn(
                    "a slice lacks some of its period",
                    field.file() + " has " + own.size() / MONTHS + " of the years " + period);
        }
        return own;
    }

    private static double[][] means(MonthlyField field, int[] points, List<Integer> months, Problems problems) {
        MonthlyMeans means = MonthlyMeans.of(field, points, months);
        means.gaps().values().forEach(gap -> problems.warn(MonthlyMeans.GAP, gap));
        return means.byPoint();
    }

    /** Otherwise the difference between two places, or between a month and its season, would pass for change. */
    private static void requireAlike(MonthlyField before, MonthlyField after, int point, Crs crs) {
        if (before.grid().columns() != after.grid().columns()
                || before.grid().rows() != after.grid().rows()
                || before.grid()
                                .places(crs)
                                .apply(point)
                                .distance(after.grid().places(crs).apply(point))
                        > 1) {
            throw new InputException(
                    after.file(),
                    "is on a different grid from its baseline, " + before.file().getFileName());
        } else if (before.stepsPerYear() != after.stepsPerYear()) {
            throw new InputException(
                    after.file(),
                    "divides the year in " + after.stepsPerYear() + ", but its baseline in " + before.stepsPerYear());
        }
    }

    private static double[] overAll(double[][] byPoint) {
        return IntStream.range(0, MONTHS)
                .mapToDouble(month -> Arrays.stream(byPoint)
                                .mapToDouble(point -> point[month])
                                .sum()
                        / byPoint.length)
                .toArray();
    }

    private void requirePlausible(double[] was, double[] will, MonthlyField before, MonthlyField after) {
        double from = Arrays.stream(was).sum() / MONTHS;
        double to = Arrays.stream(will).sum() / MONTHS;
        boolean rain = later.element() == Element.RAIN;
        if (rain
                ? !(to <= from * MOST_MEAN_RATIO && from <= to * MOST_MEAN_RATIO)
                : Math.abs(to - from) > MOST_MEAN_CELSIUS) {
            throw new InputException(
                    after.file(),
                    "has a mean of " + Figures.of(to) + ", and its baseline, "
                            + before.file().getFileName() + ", of " + Figures.of(from)
                            + ". Both must hold the climate itself. If their units differ, give each a 'unit'");
        }
        // January and July are the two extremes in either hemisphere, wherever there are seasons.
        if (!rain
                && before.stepsPerYear() == SeasonNames.SEASONS
                && Math.abs(was[3] - was[9]) > Math.max(4, Math.abs(was[0] - was[6]))) {
            throw new InputException(
                    before.file(), "must have its four seasons in order, from that of December to February");
        }
    }

    private double[] change(double[] was, double[] will, Path file, Problems problems) {
        if (Arrays.stream(will).allMatch(value -> value == 0)
                && Arrays.stream(was).anyMatch(value -> value != 0)) {
            throw new InputException(
                    file,
                    "is 0 all year at a point where its baseline is not. If 0 stands for no data, declare it as NoData");
        }
        double leastMm = NEARLY_DRY_SHARE * Arrays.stream(was).sum() / MONTHS;
        double[] changes = new double[MONTHS];
        for (int month = 0; month < MONTHS; month++) {
            double difference = will[month] - was[month];
            if (later.element() != Element.RAIN) {
                changes[month] = difference;
            } else {
                changes[month] =
                        leastMm == 0 ? 1 : Math.min(MOST_RATIO, 1 + difference / Math.max(leastMm, was[month]));
                if (difference != 0 && (was[month] <= leastMm || changes[month] == MOST_RATIO)) {
                    problems.warn(MonthlyMeans.BOUNDED, file + ": in " + MonthNames.english(month));
                }
            }
        }
        return changes;
    }
}
