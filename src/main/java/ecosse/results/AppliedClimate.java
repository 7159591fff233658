package ecosse.results;

import static ecosse.model.soil.WeatherYear.MONTHS;
import static java.util.Objects.requireNonNull;

import ecosse.io.text.Figures;
import ecosse.landscape.Cell;
import ecosse.landscape.Years;
import ecosse.model.soil.Climate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The change of climate that a run's cells were given, as means over their land. It is shown so that a slip is seen.
 */
public final class AppliedClimate {
    // Settings of a run.
    public static final String PLANTS = "plants";
    public static final String AVERAGED = "weather_averaged";
    public static final String PATHWAY = "co2";

    /** A change from the grid file's climate, over some months. */
    public enum Measure {
        TEMPERATURE_CHANGE("Change in temperature", "degC", 0, MONTHS),
        RAIN_CHANGE("Change in rain", "percent", 0, MONTHS),
        DECEMBER_TO_FEBRUARY_RAIN_CHANGE("December to February", "percent", 11, 3),
        JUNE_TO_AUGUST_RAIN_CHANGE("June to August", "percent", 5, 3);

        /** Those that each cell has by decade. */
        public static final List<Measure> MAPPED = List.of(TEMPERATURE_CHANGE, RAIN_CHANGE);

        private final String title;
        private final String unit;
        private final int firstMonth;
        private final int months;

        Measure(String title, String unit, int firstMonth, int months) {
            this.title = title;
            this.unit = unit;
            this.firstMonth = firstMonth;
            this.months = months;
        }

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }

        public String title() {
            return title;
        }

        public String unit() {
            return unit;
        }

        public String column(int decade) {
            return key() + "_dec" + (decade + 1);
        }

        /** Its mean over some years of the run, which count from 0. */
        public double of(Cell cell, Years years) {
            Climate future = requireNonNull(cell.future());
            Climate average = new Climate.Repeating(cell.site().average());
            return change(
                    IntStream.rangeClosed(years.first(), years.last())
                                    .mapToDouble(year -> sum(future, year))
                                    .sum()
                            / years.count(),
                    sum(average, 0));
        }

        private double sum(Climate climate, int year) {
            double sum = 0;
            for (int month = firstMonth; month < firstMonth + months; month++) {
                sum += this == TEMPERATURE_CHANGE
                        ? climate.celsius(year, month % MONTHS) / months
                        : climate.rainMm(year, month % MONTHS);
            }
            return sum;
        }

        /** Rounding is not shown as change. */
        private double change(double now, double usual) {
            return Math.rint(1e6 * (this == TEMPERATURE_CHANGE ? now - usual : usual > 0 ? 100 * (now / usual - 1) : 0))
                    / 1e6;
        }
    }

    public static final String CARBON_DIOXIDE = "co2_in_air";

    private static final List<Measure> ALL = List.of(Measure.values());

    /** By measure and year, each weighted by land. The last of each is for the average year. */
    private final double[][] sums;

    private final int years;
    private double landHa;

    public AppliedClimate(int years) {
        this.years = years;
        sums = new double[ALL.size()][years + 1];
    }

    public void add(Cell cell) {
        Climate future = requireNonNull(cell.future());
        landHa += cell.landHa();
        for (Measure measure : ALL) {
            for (int year = 0; year < years; year++) {
                sums[measure.ordinal()][year] += cell.landHa() * measure.sum(future, year);
            }
            sums[measure.ordinal()][years] += cell.landHa()
                    * measure.sum(new Climate.Repeating(cell.site().average()), 0);
        }
    }

    /** In a year of the run, from 0. */
    public double in(Measure measure, int year) {
        return measure.change(sums[measure.ordinal()][year] / landHa, sums[measure.ordinal()][years] / landHa);
    }

    /**
     * Those that a record has, by their keys. There are none for a run with no future, or from a release that did not
     * keep them.
     */
    public static Map<String, YearlySeries> seriesOf(RunRecord record) {
        Map<String, String> units = new LinkedHashMap<>();
        ALL.forEach(measure -> units.put(measure.key(), measure.unit()));
        units.put(CARBON_DIOXIDE, "ppm");
        Map<String, YearlySeries> series = new LinkedHashMap<>();
        units.forEach((key, unit) -> {
            if (record.yearly() != null && record.yearly().containsKey(key)) {
                series.put(key, YearlySeries.of(record, key, unit, record.years(Quantity.CLIMATE_CARBON_CHANGE)));
            }
        });
        return series;
    }

    /** The climate in the last year, and what became of the stock. Empty if the record has no such series. */
    public static List<String> inWords(RunRecord record) {
        Map<String, YearlySeries> series = seriesOf(record);
        if (series.isEmpty()) {
            return List.of();
        }
        Years years = record.years(Quantity.CLIMATE_CARBON_CHANGE);
        Function<String, Double> last = key -> requireNonNull(series.get(key)).values()[years.count() - 1];
        Function<Measure, String> signed =
                measure -> (last.apply(measure.key()) > 0 ? "+" : "") + Figures.of(last.apply(measure.key()));
        String plants = switch (String.valueOf(record.run().settings().get(PLANTS))) {
            case "fixed" -> "Plants do not respond, so warming adds no growth.";
            case "given" -> "Plants follow the NPP in the JULES files.";
            default ->
                series.containsKey(CARBON_DIOXIDE)
                        ? "Plants follow warmth, water and CO2, which reaches "
                                + Figures.whole(last.apply(CARBON_DIOXIDE)) + " ppm ("
                                + record.run().settings().get(PATHWAY) + ")."
                        : "Plants follow warmth and water. The air's CO2 does not rise, as no co2 was given.";
        };
        double startKt = record.startingStockKt();
        double climateKt = record.totalKt(Quantity.CLIMATE_CARBON_CHANGE);
        String ofClimate = "The climate alone " + (climateKt > 0 ? "adds " : "takes ") + Figures.of(Math.abs(climateKt))
                + " kt C, or " + Figures.of(Math.abs(100 * climateKt / startKt)) + " % of the starting stock.";
        double changeKt = record.totalKt(Quantity.STANDING_CARBON_CHANGE);
        return List.of(
                "In " + years.last() + " the temperature differs from the grid's own by "
                        + signed.apply(Measure.TEMPERATURE_CHANGE) + " degrees, and the rain by "
                        + signed.apply(Measure.RAIN_CHANGE) + " % (December to February "
                        + signed.apply(Measure.DECEMBER_TO_FEBRUARY_RAIN_CHANGE) + ", June to August "
                        + signed.apply(Measure.JUNE_TO_AUGUST_RAIN_CHANGE) + "). " + plants,
                !new Question(record).isCoupled()
                        ? ofClimate
                        : "From all causes the soil goes from " + Figures.of(startKt) + " kt C at the start of "
                                + years.first() + " to " + Figures.of(startKt + changeKt) + " at the end of "
                                + years.last() + ", a " + (changeKt > 0 ? "gain" : "loss") + " of "
                                + Figures.of(Math.abs(100 * changeKt / startKt)) + " %. " + ofClimate);
    }
}
