package ecosse.input.grid;

import static ecosse.model.soil.WeatherYear.MONTHS;

import ecosse.input.climate.Element;
import ecosse.input.climate.MonthValues;
import ecosse.input.climate.MonthlyField;
import ecosse.input.climate.MonthlyMeans;
import ecosse.input.climate.Normals;
import ecosse.input.climate.PointMatch;
import ecosse.input.climate.SeriesSpec;
import ecosse.io.Names;
import ecosse.io.Problems;
import ecosse.io.gis.Crs;
import ecosse.io.gis.Window;
import ecosse.io.text.Row;
import ecosse.landscape.Years;
import ecosse.model.soil.ChangingClimate;
import ecosse.model.soil.Climate;
import ecosse.model.soil.Site;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * NetCDF series. They are spooled as one monthly series for each point, which the cells on that point share.
 *
 * @param specs rain, temperature or both
 * @param baseline the years that the grid file's climate stands for. Change factors need them
 * @param fromYear before this the cell keeps its own climate
 */
public record GriddedFuture(
        List<SeriesSpec> specs,
        Kind kind,
        @Nullable Years baseline,
        @Nullable Integer member,
        int fromYear,
        double fillLimitKm)
        implements Future {

    /** What the values stand for. */
    public enum Kind {
        /** They replace the cell's climate. */
        ABSOLUTE,
        /** They are changes to it. */
        ANOMALY,
        /** Their change from their own baseline is applied to it. */
        CHANGE_FACTOR
    }

    /** Points are read in groups of about this many values, so memory does not grow with the country. */
    private static final int GROUP_VALUES = 12_000_000;

    /** A baseline month with less rain than this gives a ratio that says little of a wetter cell. */
    private static final double NEARLY_DRY_MM = 10;

    /** A smaller change is only rounding. */
    private static final double NOTICED_MM = 1e-4;

    /** Only a nearly dry baseline gives more. It bounds the ratios that a file gives without their baseline. */
    private static final double MOST_GIVEN_RATIO = 10;

    /** How a spooled series meets the cell's own climate. */
    private enum Effect {
        REPLACE,
        ADD,
        MULTIPLY
    }

    @Override
    public List<Path> files() {
        return specs.stream().flatMap(spec -> spec.files().stream()).distinct().toList();
    }

    @Override
    public Map<String, Object> settings() {
        return new TreeMap<>(Map.of(
                "kind",
                Names.of(kind),
                "baseline",
                Objects.toString(baseline, "none"),
                "from_year",
                fromYear,
                "fill_limit_km",
                fillLimitKm));
    }

    @Override
    public int tables() {
        return specs.size();
    }

    @Override
    public OptionalDouble baseYear() {
        return baseline == null ? OptionalDouble.empty() : OptionalDouble.of(Math.max(fromYear, baseline.middle()));
    }

    @Override
    public void spool(Intake intake, Scope scope, Problems problems) {
        for (SeriesSpec spec : problems.hasErrors() ? List.<SeriesSpec>of() : specs) {
            intake.readFuture(
                    specs.indexOf(spec), scope, (centres, spool) -> spool(spec, centres, scope, spool, problems));
        }
    }

    @Override
    public Climate climate(FutureRows rows, Site site, Scope scope) {
        Map<Element, Row> given = new EnumMap<>(Element.class);
        specs.forEach(spec -> given.put(
                spec.element(), rows.series(specs.indexOf(spec), spec.files().get(0))));
        int longest = given.values().stream()
                .mapToInt(row -> row.numbers().length / MONTHS)
                .max()
                .orElse(0);
        double baseYear = baseYear().orElse(scope.climateLastYear() + 1 - longest);
        int yearsBefore = scope.yearsSince(baseYear);
        return scope.climate(
                site,
                baseline == null ? baseYear : baseline.middle(),
                baseYear,
                series(
                        given.get(Element.RAIN),
                        site.average().rainMm(),
                        yearsBefore,
                        scope,
                        0,
                        CheckedRow.MOST_RAIN_MM),
                series(
                        given.get(Element.TEMPERATURE),
                        site.average().temperatureCelsius(),
                        yearsBefore,
                        scope,
                        CheckedRow.COLDEST_CELSIUS,
                        CheckedRow.HOTTEST_CELSIUS));
    }

    /**
     * Returns each cell's offset in the spool. A row ends with the run, and begins with any years that the soil lives
     * through before it.
     */
    private long[] spool(SeriesSpec spec, List<Coordinate> centres, Scope scope, Spool spool, Problems problems) {
        int firstYear = Math.max(scope.climateFirstYear(), fromYear);
        try (MonthlyField field = MonthlyField.open(spec, member, kind == Kind.ANOMALY)) {
            field.report(problems);
            field.requireYears(firstYear, scope.climateLastYear(), "the run");
            Years against = kind == Kind.CHANGE_FACTOR ? baseline : null;
            if (against != null) {
                field.requireYears(against.first(), against.last(), "the baseline");
            }
            int firstWholeYear = Math.floorDiv(field.months().get(0) + MONTHS - 1, MONTHS);
            Years kept = new Years(
                    Math.max(
                            fromYear,
                            scope.climateFirstYear()
                                    - scope.yearsSince(baseYear().orElse(Math.max(BASE_YEAR, firstWholeYear)))),
                    scope.climateLastYear());
            // A normal takes in the years on both sides, so that it does not depend on when the run starts and ends.
            int margin = scope.climateRules().averaged() ? Normals.YEARS : 0;
            Years read = new Years(Math.max(fromYear, kept.first() - margin), kept.last() + margin);
            PointMatch match = PointMatch.of(field, firstYear * MONTHS, centres, Crs.ofGrid(scope.crs()), fillLimitKm);
            if (match.filled() > 0) {
                problems.warn("masked climate points", field.file() + ": " + match.describeFills());
            }
            boolean multiplies = field.relative() || (kind == Kind.CHANGE_FACTOR && spec.element() == Element.RAIN);
            Effect effect = kind == Kind.ABSOLUTE ? Effect.REPLACE : multiplies ? Effect.MULTIPLY : Effect.ADD;
            int[] points = Arrays.stream(match.points()).sorted().distinct().toArray();
            long[] offsets = new long[points.length];
            int groupSize = GROUP_VALUES / (read.count() * MONTHS);
            for (int from = 0; from < points.length; from += groupSize) {
                int[] group = Arrays.copyOfRange(points, from, Math.min(points.length, from + groupSize));
                double[][] series = read(field, group, read, new Years(firstYear, kept.last()), problems);
                if (against != null) {
                    MonthlyMeans means =
                            MonthlyMeans.of(field, group, MonthlyMeans.monthsOf(against.first(), against.last()));
                    means.gaps().values().forEach(gap -> problems.warn(MonthlyMeans.GAP, gap));
                    for (int index = 0; index < group.length; index++) {
                        takeAgainst(means.byPoint()[index], series[index], effect)
                                .ifPresent(month -> problems.warn(
                                        MonthlyMeans.BOUNDED,
                                        field.file() + ": first in "
                                                + MonthlyField.name(read.first() * MONTHS + month)));
                    }
                }
                if (field.relative() && bound(series)) {
                    problems.warn(MonthlyMeans.BOUNDED, field.file() + ": ratios over 10 are taken as 10");
                }
                for (int index = 0; index < group.length; index++) {
                    if (scope.climateRules().averaged()) {
                        Normals.smooth(series[index]);
                    }
                    offsets[from + index] = spool.append(new Row(
                            0,
                            List.of(effect.name(), String.valueOf(field.file().getFileName())),
                            Arrays.copyOfRange(
                                    series[index],
                                    (kept.first() - read.first()) * MONTHS,
                                    (kept.last() + 1 - read.first()) * MONTHS)));
                }
            }
            return Arrays.stream(match.points())
                    .mapToLong(point -> offsets[Arrays.binarySearch(points, point)])
                    .toArray();
        }
    }

    private static ChangingClimate.Series series(
            @Nullable Row row, double[] own, int yearsBefore, Scope scope, double least, double most) {
        if (row == null) {
            return (year, month) -> own[month];
        }
        Effect effect = Effect.valueOf(row.ids().get(0));
        double[] values = new double[(yearsBefore + scope.years()) * MONTHS];
        int before = values.length - row.numbers().length;
        for (int at = 0; at < values.length; at++) {
            double given = at < before ? Double.NaN : row.numbers()[at - before];
            double value = at < before
                    ? own[at % MONTHS]
                    : switch (effect) {
                        case REPLACE -> given;
                        case ADD -> own[at % MONTHS] + given;
                        case MULTIPLY -> own[at % MONTHS] * given;
                    };
            // A fall in rain can be more than a dry cell has.
            values[at] = least == 0 ? Math.max(0, value) : value;
            if (!(values[at] >= least && values[at] <= most) && !(Double.isNaN(value) && at < yearsBefore * MONTHS)) {
                throw new UnusableCell(
                        Double.isNaN(value) ? "a missing value" : "an impossible value",
                        row.ids().get(1) + " gives " + (Double.isNaN(value) ? "nothing" : CheckedRow.shown(value))
                                + " in " + MonthlyField.name((scope.climateFirstYear() - yearsBefore) * MONTHS + at));
            }
        }
        bridge(values, own, yearsBefore);
        return (year, month) -> values[(yearsBefore + year) * MONTHS + month];
    }

    /** Years before the run that the files lack are joined by straight lines, which begin at the cell's own climate. */
    private static void bridge(double[] values, double[] own, int yearsBefore) {
        for (int at = 0; at < yearsBefore * MONTHS; at++) {
            if (Double.isNaN(values[at]) && at < MONTHS) {
                values[at] = own[at];
            } else if (Double.isNaN(values[at])) {
                int years = 1;
                while (Double.isNaN(values[at + years * MONTHS])) {
                    years++;
                }
                values[at] = values[at - MONTHS] + (values[at + years * MONTHS] - values[at - MONTHS]) / (years + 1);
            }
        }
    }

    /** By point and then month. Months that the files lack are gaps. */
    private static double[][] read(MonthlyField field, int[] points, Years years, Years ofRun, Problems problems) {
        Window window = Window.around(points, field.grid(), 0);
        double[][] series = new double[points.length][years.count() * MONTHS];
        Arrays.stream(series).forEach(point -> Arrays.fill(point, Double.NaN));
        boolean[] gapped = new boolean[points.length];
        for (int month : field.months().stream()
                .filter(any -> years.holds(Math.floorDiv(any, MONTHS)))
                .toList()) {
            MonthValues values = field.read(month, window);
            for (int index = 0; index < points.length; index++) {
                int at = window.indexOf(points[index], field.grid());
                series[index][month - years.first() * MONTHS] = values.get(at);
                if (Double.isNaN(values.get(at)) && !gapped[index] && ofRun.holds(month / MONTHS)) {
                    gapped[index] = true;
                    problems.warn("a climate point has a gap in the years of the run", values.describeGap(at));
                }
            }
        }
        return series;
    }

    /**
     * Turns a series into changes, and returns the first step whose ratio had to be bounded. A change in a nearly dry
     * month counts as a share of {@link #NEARLY_DRY_MM}. Rises and falls shrink alike, so the baseline's own years
     * still average 1. A month that is dry all through the baseline gives no ratio, and keeps the cell's own rain.
     */
    private static Optional<Integer> takeAgainst(double[] means, double[] series, Effect effect) {
        Optional<Integer> bounded = Optional.empty();
        for (int at = 0; at < series.length; at++) {
            double mean = means[at % MONTHS];
            double change = series[at] - mean;
            if (effect == Effect.ADD || Double.isNaN(change)) {
                series[at] = change;
            } else if (mean >= NEARLY_DRY_MM) {
                series[at] /= mean;
            } else {
                series[at] = mean == 0 ? 1 : 1 + change / NEARLY_DRY_MM;
                if (bounded.isEmpty() && Math.abs(change) > NOTICED_MM) {
                    bounded = Optional.of(at);
                }
            }
        }
        return bounded;
    }

    /** Returns whether any ratio was too large. */
    private static boolean bound(double[][] ratios) {
        boolean any = Arrays.stream(ratios).flatMapToDouble(Arrays::stream).anyMatch(ratio -> ratio > MOST_GIVEN_RATIO);
        for (double[] point : ratios) {
            Arrays.setAll(point, at -> Math.min(point[at], MOST_GIVEN_RATIO));
        }
        return any;
    }
}
