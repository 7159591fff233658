package ecosse.input.grid;

import static ecosse.model.soil.WeatherYear.MONTHS;

import ecosse.input.climate.PeriodChange;
import ecosse.input.climate.Polyline;
import ecosse.io.Problems;
import ecosse.io.gis.Crs;
import ecosse.io.text.Row;
import ecosse.landscape.Years;
import ecosse.model.soil.ChangingClimate;
import ecosse.model.soil.Climate;
import ecosse.model.soil.Site;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Changes from a baseline. Each holds at the middle of its period, and straight lines join them from the middle of the
 * baseline. A cell's row has, for each period of rain and then of temperature, its twelve changes.
 *
 * @param member the percentile, in an ensemble from a table
 */
public record PeriodFuture(
        Years baseline,
        List<Period> rain,
        List<Period> temperature,
        @Nullable Integer member) implements Future {

    private static final int MEDIAN = 50;

    public record Period(Years years, PeriodChange change) {}

    @Override
    public List<Path> files() {
        return periods()
                .flatMap(period -> period.change().files().stream())
                .distinct()
                .toList();
    }

    @Override
    public String name() {
        return "p" + member;
    }

    @Override
    public OptionalDouble baseYear() {
        return OptionalDouble.of(baseline.middle());
    }

    @Override
    public Map<String, Object> settings() {
        return new TreeMap<>(Map.of(
                "kind",
                "periods",
                "baseline",
                baseline.toString(),
                "periods",
                periods().map(period -> period.years().toString()).distinct().toList()));
    }

    @Override
    public int tables() {
        return 1;
    }

    @Override
    public void spool(Intake intake, Scope scope, Problems problems) {
        if (scope.climateLastYear() <= baseline.middle()) {
            problems.warn(
                    "the run ends before the climate begins to change",
                    "it ends in " + scope.climateLastYear() + ". Give start_year and end_year");
        }
        if (member != null && member != MEDIAN) {
            problems.warn(
                    "a percentile is applied to every month and region at once",
                    name()
                            + " is so further from the median, over a year, than its name says. A low one is cool and dry, and a high one hot and wet, unless rain_percentile is given");
        }
        if (problems.hasErrors()) {
            return;
        }
        intake.readFuture(0, scope, (centres, spool) -> {
            PeriodChange.Wanted cells = new PeriodChange.Wanted(centres, Crs.ofGrid(scope.crs()), scope.scratch());
            List<double[][]> changes =
                    periods().map(period -> period.change().at(cells, problems)).toList();
            // Arrays are equal only to themselves, so this finds the cells that share all of theirs.
            Map<List<double[]>, Long> offsets = new HashMap<>();
            return IntStream.range(0, centres.size())
                    .mapToLong(cell -> offsets.computeIfAbsent(
                            changes.stream().map(byCell -> byCell[cell]).toList(),
                            own -> spool.append(new Row(
                                    0,
                                    List.of(),
                                    own.stream().flatMapToDouble(Arrays::stream).toArray()))))
                    .toArray();
        });
    }

    @Override
    public Climate climate(FutureRows rows, Site site, Scope scope) {
        DoubleBuffer changes =
                DoubleBuffer.wrap(rows.series(0, rows.grid().file()).numbers());
        return scope.climate(
                site,
                baseline.middle(),
                series(rain, changes, site.average().rainMm(), (own, factor) -> own * factor, site, scope),
                series(temperature, changes, site.average().temperatureCelsius(), Double::sum, site, scope));
    }

    private Stream<Period> periods() {
        return Stream.concat(rain.stream(), temperature.stream());
    }

    private ChangingClimate.Series series(
            List<Period> periods,
            DoubleBuffer changes,
            double[] own,
            DoubleBinaryOperator changed,
            Site site,
            Scope scope) {
        double[] middles = DoubleStream.concat(
                        DoubleStream.of(baseline.middle()),
                        periods.stream().mapToDouble(period -> period.years().middle()))
                .toArray();
        double[][] values = new double[middles.length][MONTHS];
        values[0] = own;
        for (int period = 0; period < periods.size(); period++) {
            int shift = site.southern() && periods.get(period).change().followsHemisphere() ? MONTHS / 2 : 0;
            for (int given = 0; given < MONTHS; given++) {
                int month = (given + shift) % MONTHS;
                values[1 + period][month] = changed.applyAsDouble(own[month], changes.get());
            }
        }
        return (year, month) -> Polyline.at(scope.climateFirstYear() + year, middles, at -> values[at][month]);
    }
}
