package ecosse.input.grid;

import static ecosse.model.soil.WeatherYear.MONTHS;

import ecosse.input.climate.Polyline;
import ecosse.io.Problems;
import ecosse.io.text.MonthNames;
import ecosse.io.text.RecordLayout;
import ecosse.model.soil.ChangingClimate;
import ecosse.model.soil.Climate;
import ecosse.model.soil.Site;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Monthly climate for 2020, 2050 and 2080 (manual, D1.5.1). Before 1990 the climate is the grid file's. */
public record UkcipFuture(Path file, @Nullable Integer member) implements Future {

    private static final int PERIOD_YEARS = 30;
    private static final int PERIODS = 3;
    private static final double[] GIVEN_YEARS = IntStream.rangeClosed(0, PERIODS)
            .mapToDouble(period -> BASE_YEAR + period * PERIOD_YEARS)
            .toArray();
    private static final RecordLayout LAYOUT = FutureRows.layout(
            2 * PERIODS * MONTHS,
            at -> MonthNames.english(at % MONTHS)
                    + (at / MONTHS % 2 == 0 ? " temperature in " : " rain in ")
                    + (2020 + at / (2 * MONTHS) * PERIOD_YEARS));

    @Override
    public List<Path> files() {
        return List.of(file);
    }

    @Override
    public String name() {
        return String.valueOf(file.getFileName());
    }

    @Override
    public Map<String, Object> settings() {
        return new TreeMap<>(Map.of("kind", "ukcip"));
    }

    @Override
    public OptionalDouble baseYear() {
        return OptionalDouble.of(BASE_YEAR);
    }

    @Override
    public void spool(Intake intake, Scope scope, Problems problems) {
        problems.attempt(() -> scope.requireWithin(file, Integer.MIN_VALUE, BASE_YEAR + PERIODS * PERIOD_YEARS));
        intake.readFuture(0, file, LAYOUT);
    }

    /** Each month goes in straight lines from the cell's own climate in 1990 through the three given years. */
    @Override
    public Climate climate(FutureRows rows, Site site, Scope scope) {
        CheckedRow row = rows.text(0, file, LAYOUT);
        double[][] temperature = new double[1 + PERIODS][];
        double[][] rain = new double[1 + PERIODS][];
        temperature[0] = site.average().temperatureCelsius();
        rain[0] = site.average().rainMm();
        for (int period = 0; period < PERIODS; period++) {
            temperature[1 + period] = row.temperatures(FutureRows.FIRST + 2 * period * MONTHS, 1);
            rain[1 + period] = row.rain(FutureRows.FIRST + (2 * period + 1) * MONTHS, 1);
        }
        return scope.climate(
                site,
                BASE_YEAR,
                through(rain, scope.climateFirstYear()),
                through(temperature, scope.climateFirstYear()));
    }

    private static ChangingClimate.Series through(double[][] periods, int firstYear) {
        return (year, month) -> Polyline.at(firstYear + year, GIVEN_YEARS, period -> periods[period][month]);
    }
}
