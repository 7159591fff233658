package ecosse.input.grid;

import static ecosse.model.soil.WeatherYear.MONTHS;

import ecosse.input.climate.Normals;
import ecosse.io.Problems;
import ecosse.io.text.MonthNames;
import ecosse.io.text.RecordLayout;
import ecosse.landscape.Years;
import ecosse.model.soil.ChangingClimate;
import ecosse.model.soil.Climate;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Site;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rain, temperature and NPP for each month of 90 years (manual, D1.5.2 to D1.5.4).
 *
 * @param baseline the years that the grid file's climate stands for, if they are not just the files' start
 */
public record JulesFuture(
        List<Path> files, int firstYear, @Nullable Years baseline) implements Future {

    public static final int YEARS = 90;

    private static final int JULES_USES = 4;
    private static final List<RecordLayout> LAYOUTS = List.of(
            FutureRows.layout(YEARS * MONTHS, at -> "rain" + month(at)),
            FutureRows.layout(YEARS * MONTHS, at -> "temperature" + month(at)),
            FutureRows.layout(
                    YEARS * MONTHS * JULES_USES,
                    at -> "NPP of " + LandUse.ALL.get(at % JULES_USES).label() + month(at / JULES_USES)));

    @Override
    public Map<String, Object> settings() {
        return new TreeMap<>(
                Map.of("kind", "jules", "baseline", Objects.toString(baseline, "none"), "from_year", firstYear));
    }

    @Override
    public OptionalDouble baseYear() {
        return OptionalDouble.of(baseline == null ? firstYear : baseline.middle());
    }

    @Override
    public void spool(Intake intake, Scope scope, Problems problems) {
        problems.attempt(() -> scope.requireWithin(files.get(0), firstYear, firstYear + YEARS - 1));
        for (int table = 0; table < LAYOUTS.size(); table++) {
            intake.readFuture(table, files.get(table), LAYOUTS.get(table));
        }
    }

    @Override
    public Climate climate(FutureRows cell, Site site, Scope scope) {
        List<CheckedRow> rows = IntStream.range(0, LAYOUTS.size())
                .mapToObj(table -> cell.text(table, files.get(table), LAYOUTS.get(table)))
                .toList();
        double baseYear = baseYear().orElseThrow();
        int skipped = scope.climateFirstYear() - firstYear;
        Years used = new Years(skipped - scope.yearsSince(baseYear), skipped + scope.years() - 1);
        double[] rain = byMonth(used, scope, year -> rows.get(0).rain(FutureRows.FIRST + year * MONTHS, 1));
        double[] temperature =
                byMonth(used, scope, year -> rows.get(1).temperatures(FutureRows.FIRST + year * MONTHS, 1));
        ChangingClimate.Series rainMm = (year, month) -> Math.max(0, rain[(skipped + year) * MONTHS + month]);
        ChangingClimate.Series celsius = (year, month) -> temperature[(skipped + year) * MONTHS + month];
        if (scope.climateRules().plants() != ClimateRules.Plants.GIVEN) {
            return scope.climate(site, baseYear, rainMm, celsius);
        }
        double[][] growth = IntStream.range(0, JULES_USES)
                .mapToObj(use -> growth(rows.get(2), use, used, scope))
                .toArray(double[][]::new);
        // Miscanthus follows grassland, and coppice forestry.
        return new ChangingClimate(
                site.latitudeDegrees(),
                scope.yearsSince(baseYear),
                rainMm,
                celsius,
                (use, year, weather, parameters) -> growth[
                        (use == LandUse.MISCANTHUS
                                        ? LandUse.GRASSLAND
                                        : use == LandUse.COPPICE ? LandUse.FORESTRY : use)
                                .ordinal()][
                        skipped + year]);
    }

    /** A fault in a year that is not used is only a gap in the normals. */
    private static double[] byMonth(Years used, Scope scope, IntFunction<double[]> monthsOf) {
        double[] values = new double[YEARS * MONTHS];
        for (int year = 0; year < YEARS; year++) {
            try {
                System.arraycopy(monthsOf.apply(year), 0, values, year * MONTHS, MONTHS);
            } catch (UnusableCell fault) {
                if (used.holds(year)) {
                    throw fault;
                }
                Arrays.fill(values, year * MONTHS, (year + 1) * MONTHS, Double.NaN);
            }
        }
        if (scope.climateRules().averaged()) {
            Normals.smooth(values);
        }
        return values;
    }

    /** By the file's year, its NPP over that which goes with the grid file's climate. */
    private double[] growth(CheckedRow row, int use, Years used, Scope scope) {
        boolean published = scope.climateRules().asPublished();
        Years reference = baseline != null
                ? baseline.from(baseline.first() - firstYear)
                : published ? new Years(used.first(), used.first()) : new Years(0, Normals.YEARS - 1);
        Years needed = new Years(Math.min(used.first(), reference.first()), Math.max(used.last(), reference.last()));
        double[] months = byMonth(
                needed,
                scope,
                year -> IntStream.range(0, MONTHS)
                        .mapToDouble(month ->
                                row.get(FutureRows.FIRST + (year * MONTHS + month) * JULES_USES + use, -10_000, 20_000))
                        .toArray());
        double[] npp = IntStream.range(0, YEARS)
                .mapToDouble(year -> Arrays.stream(months, year * MONTHS, (year + 1) * MONTHS)
                        .sum())
                .toArray();
        double usual = baseline == null && !published
                ? Normals.atStart(npp)
                : Arrays.stream(npp, reference.first(), reference.last() + 1).sum() / reference.count();
        double most = Arrays.stream(npp, used.first(), used.last() + 1).max().orElse(0);
        if (most > 0 && most > 20 * usual) {
            throw row.unusable(
                    "an impossible value",
                    "the NPP of " + LandUse.ALL.get(use).label()
                            + " at the start is too small to scale later years by");
        }
        return Arrays.stream(npp)
                .map(own -> usual > 0 ? Math.max(0, own / usual) : 1)
                .toArray();
    }

    private static String month(int at) {
        return " in " + MonthNames.english(at % MONTHS) + " of year " + (at / MONTHS + 1);
    }
}
