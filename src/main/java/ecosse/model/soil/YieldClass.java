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

    /**
     * It rises in a line from the species' lowest class at its tree line to its best, and is 0 beyond the tree line.
     * That is multiplied by a factor for the soil's wetness class, and by one for drought.
     */
    public static double estimate(Species species, WeatherYear average, int wetnessClass, Parameters parameters) {
        TreeParameters with = parameters.trees();
        double[] limits = with.of(species).dayDegrees();
        double[] classes = with.of(species).yieldClasses();
        double dayDegrees = dayDegrees(average);
        if (dayDegrees < limits[0]) {
            return 0;
        }
        double byWarmth = classes[0] + (classes[1] - classes[0]) * along(dayDegrees, limits);
        double byWater =
                along(PlantResponse.wateredShare(average, parameters.climate().growthStoreMm()), with.wateredShares());
        return STEP * Math.rint(byWarmth * byWater * with.wetnessFactors()[wetnessClass - 1] / STEP);
    }

    private static double along(double value, double[] ends) {
        return Math.max(0, Math.min(1, (value - ends[0]) / (ends[1] - ends[0])));
    }
}
