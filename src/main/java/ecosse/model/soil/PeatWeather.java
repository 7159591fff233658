package ecosse.model.soil;

import static ecosse.model.soil.WeatherYear.MONTHS;

/**
 * The weather as {@link Peat} feels it.
 *
 * @param lossWarmth the factor on the loss of peat, which is 1 at 10 °C
 * @param methaneWarmth the same on methane
 * @param drawdownCm how far the year's drought puts the mean water table below that of the average year
 */
record PeatWeather(double lossWarmth, double methaneWarmth, double drawdownCm) {

    /** An average year at 10 °C. */
    static final PeatWeather REFERENCE = new PeatWeather(1, 1, 0);

    private static final double REFERENCE_CELSIUS = 10;

    /** Peat that is drier than this gives up no more water to the air. */
    private static final double MOST_DEFICIT_MM = 200;

    /**
     *
     *
     * <pre>warmth = Q10 ^ ((T - 10) / 10)</pre>
     */
    static PeatWeather of(double celsius, double drawdownCm, Parameters parameters) {
        double tens = (celsius - REFERENCE_CELSIUS) / 10;
        return new PeatWeather(
                Math.pow(parameters.peat().lossQ10(), tens),
                Math.pow(parameters.methane().q10(), tens),
                drawdownCm);
    }

    /** The mean of a year's months. */
    static PeatWeather of(WeatherYear year, WeatherYear average, Parameters parameters) {
        double loss = 0;
        double methane = 0;
        for (double celsius : year.temperatureCelsius()) {
            PeatWeather month = of(celsius, 0, parameters);
            loss += month.lossWarmth / MONTHS;
            methane += month.methaneWarmth / MONTHS;
        }
        return new PeatWeather(loss, methane, drawdownCm(year, average, parameters));
    }

    /**
     *
     *
     * <pre>drawdown = 0.1 cm/mm × (the year's mean deficit of water - that of the average year)</pre>
     */
    @SuppressWarnings("ReferenceEquality") // It only saves working out a difference of 0.
    static double drawdownCm(WeatherYear year, WeatherYear average, Parameters parameters) {
        return year == average
                ? 0
                : parameters.peat().drawdownCmPerMm() * (meanDeficitMm(year) - meanDeficitMm(average));
    }

    /** The year is run twice, as a southern summer's deficit is carried over the new year. */
    private static double meanDeficitMm(WeatherYear year) {
        double deficit = 0;
        double sum = 0;
        for (int month = 0; month < 2 * MONTHS; month++) {
            // Java's max and min take care over NaN, which makes a chain of them slow.
            deficit += year.petMm()[month % MONTHS] - year.rainMm()[month % MONTHS];
            deficit = deficit < 0 ? 0 : deficit > MOST_DEFICIT_MM ? MOST_DEFICIT_MM : deficit;
            sum += month < MONTHS ? 0 : deficit;
        }
        return sum / MONTHS;
    }
}
