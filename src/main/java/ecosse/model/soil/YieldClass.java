package ecosse.model.soil;

import ecosse.model.trees.Species;
import ecosse.model.trees.TreeParameters;

/** An estimate of how well a species grows in a place, in m³/ha a year. */
public final class YieldClass {
    private static final double GROWING_CELSIUS = 5;
    private static final double DAYS_IN_MONTH = 365.0 / WeatherYear.MONTHS;

    /** Land of one class has one stand, and the estimate is no finer than this. */
    private static final double STEP = 0.5;

    private YieldClass() {}

    /** Above 5 °C, from the months' means. */
    public static double dayDegrees(WeatherYear weather) {
        double sum = 0;
        for (double celsius : weather.temperatureCelsius()) {
            sum += DAYS_IN_MONTH * Math.max(0, celsius - GROWING_CELSIUS);
        }
        return sum;
    }

    /** Whether the climate is warm and wet enough for the species' lowest class. */
    public static boolean suits(Species species, WeatherYear average, Parameters parameters) {
        return rounded(byClimate(species, average, parameters)) >= rounded(lowest(species, parameters));
    }

    /**
     * The climate's class, times a factor for the soil's wetness class. Forest that is there grows, so a climate that
     * does not suit it still gives the lowest class.
     */
    public static double estimate(Species species, WeatherYear average, int wetnessClass, Parameters parameters) {
        return rounded(Math.max(lowest(species, parameters), byClimate(species, average, parameters))
                * parameters.trees().wetnessFactors()[wetnessClass - 1]);
    }

    public static double lowest(Species species, Parameters parameters) {
        return parameters.trees().of(species).yieldClasses()[0];
    }

    /**
     * It rises in a line from the lowest class at the tree line to the best, and is multiplied by a factor for drought.
     */
    private static double byClimate(Species species, WeatherYear average, Parameters parameters) {
        TreeParameters with = parameters.trees();
        double[] limits = with.of(species).dayDegrees();
        double[] classes = with.of(species).yieldClasses();
        double dayDegrees = dayDegrees(average);
        if (dayDegrees < limits[0]) {
            return 0;
        }
        return (classes[0] + (classes[1] - classes[0]) * Layering.ramp(dayDegrees, limits))
                * Layering.ramp(
                        PlantResponse.wateredShare(average, parameters.climate().growthStoreMm()),
                        with.wateredShares());
    }

    private static double rounded(double yieldClass) {
        return STEP * Math.rint(yieldClass / STEP);
    }
}
