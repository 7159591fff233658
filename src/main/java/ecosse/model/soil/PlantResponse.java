package ecosse.model.soil;

import static ecosse.model.soil.WeatherYear.MONTHS;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Plants that follow warmth, water and CO2, alike under every use. For one thread. */
public final class PlantResponse implements Growth {
    /** The rise of the experiments, from 370 to 570 ppm. */
    private static final double LOG_RISE = Math.log(570.0 / 370);

    /**
     * Added to the share of the demand for water that is met, so that a shower cannot multiply a desert's plants
     * without end.
     */
    private static final double LEAST_WATERED = 0.1;

    private final WeatherYear average;
    private final IntToDoubleFunction carbonDioxideRatio;
    private final Map<Integer, Double> factors = new HashMap<>();
    private Parameters.@Nullable ClimateResponse ofFactors;
    private double averageWatered;

    /** @param carbonDioxideRatio by the year of the run, to the CO2 that goes with the average year */
    public PlantResponse(WeatherYear average, IntToDoubleFunction carbonDioxideRatio) {
        this.average = average;
        this.carbonDioxideRatio = carbonDioxideRatio;
    }

    /**
     * Each term is set against the average year's.
     *
     * <pre>
     * warmth = 1.03 ^ degrees                  where a degree counts in full up to 11 °C, and not at all from 23
     * water  = 0.1 + actual / potential evapotranspiration
     * air    = 1 + 0.13 ln(CO2 ratio) / ln(570 / 370)
     * factor = 1 + response × (warmth × water × air - 1)
     * </pre>
     */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public double factor(LandUse use, int year, WeatherYear weather, Parameters parameters) {
        Parameters.ClimateResponse with = parameters.climate();
        // Each draw has other parameters.
        if (with != ofFactors) {
            factors.clear();
            ofFactors = with;
            averageWatered = watered(average, with.growthStoreMm());
        }
        return factors.computeIfAbsent(year, unused -> {
            double warmth = Math.pow(
                    1 + with.growthPercentPerDegree() / 100,
                    usefulCelsius(weather.meanCelsius(), with.growthFadesCelsius())
                            - usefulCelsius(average.meanCelsius(), with.growthFadesCelsius()));
            double water = watered(weather, with.growthStoreMm()) / averageWatered;
            double air =
                    1 + with.growthPercentForCo2() / 100 * Math.log(carbonDioxideRatio.applyAsDouble(year)) / LOG_RISE;
            return Math.max(0, 1 + with.plantResponse() * (warmth * water * air - 1));
        });
    }

    @Override
    public Growth withoutCarbonDioxide() {
        return new PlantResponse(average, year -> 1);
    }

    private static double usefulCelsius(double celsius, double[] fades) {
        double fading = Math.max(0, Math.min(celsius, fades[1]) - fades[0]);
        return Math.min(celsius, fades[0]) + fading * (1 - fading / (fades[1] - fades[0]) / 2);
    }

    private static double watered(WeatherYear weather, double storeMm) {
        return LEAST_WATERED + wateredShare(weather, storeMm);
    }

    /**
     * The share of the demand for water that is met, by a Thornthwaite-Mather bucket, which gives less as it empties. A
     * first year fills it.
     */
    static double wateredShare(WeatherYear weather, double storeMm) {
        double heldMm = storeMm;
        double demandMm = 0;
        double unmetMm = 0;
        for (int month = 0; month < 2 * MONTHS; month++) {
            double shortMm = weather.petMm()[month % MONTHS] - weather.rainMm()[month % MONTHS];
            double leftMm = shortMm > 0 ? heldMm * Math.exp(-shortMm / storeMm) : Math.min(storeMm, heldMm - shortMm);
            if (month >= MONTHS) {
                demandMm += weather.petMm()[month % MONTHS];
                unmetMm += shortMm > 0 ? shortMm - (heldMm - leftMm) : 0;
            }
            heldMm = leftMm;
        }
        return demandMm > 0 ? 1 - unmetMm / demandMm : 1;
    }
}
