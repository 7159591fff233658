package ecosse.results;

import static java.util.Objects.requireNonNull;

import ecosse.landscape.Years;
import ecosse.model.soil.Substance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hipparchus.util.MathArrays;

/**
 * One row of yearly.csv for each year: a {@link Quantity}, the stock, all gases in CO2 equivalents, or the climate.
 *
 * @param values NaN for a gas that the model lacks
 */
public record YearlySeries(String key, String unit, Years years, double[] values) {

    public static final String FILE = "yearly.csv";
    public static final String STOCK = "stock";
    public static final String CO2_EQUIVALENTS = "kt CO2-eq";

    private static final double ROUNDING_SHARE = 1e-6;

    /** There are none in the results of a release that kept only decades. */
    public static List<YearlySeries> allOf(RunRecord record) {
        if (record.yearly() == null) {
            return List.of();
        }
        List<YearlySeries> all = Arrays.stream(Quantity.values())
                .filter(record::has)
                .map(quantity -> of(record, quantity))
                .collect(Collectors.toCollection(ArrayList::new));
        double[] stock = cumulated(of(record, Quantity.STANDING_CARBON_CHANGE).values);
        Arrays.setAll(stock, year -> record.startingStockKt() + stock[year]);
        all.add(new YearlySeries(STOCK, Quantity.STARTING_STOCK.mass(), record.years(), stock));
        all.add(of(record, Quantity.GHG_TOTAL).inCarbonDioxide("ghg_co2e"));
        all.add(of(record, Quantity.STANDING_GHG_TOTAL).inCarbonDioxide("standing_ghg_co2e"));
        if (record.has(Quantity.REWETTING_GHG_TOTAL)) {
            all.add(ofRewetting(record));
        }
        all.addAll(AppliedClimate.seriesOf(record).values());
        return all;
    }

    /** The record must have years. */
    public static YearlySeries of(RunRecord record, Quantity quantity) {
        return of(record, quantity.key(), quantity.mass(), record.years(quantity));
    }

    /** What rewetting does, in CO2 equivalents. The record must have it. */
    public static YearlySeries ofRewetting(RunRecord record) {
        return of(record, Quantity.REWETTING_GHG_TOTAL).inCarbonDioxide("rewetting_ghg_co2e");
    }

    /** The same with trees and wood products. Nothing if rewetting makes no difference to those. */
    public static Optional<YearlySeries> ofRewettingWithTrees(RunRecord record) {
        if (!record.has(Quantity.REWETTING_LAND_GHG_CO2E)) {
            return Optional.empty();
        }
        double[] soil = ofRewetting(record).values;
        return Optional.of(of(record, Quantity.REWETTING_LAND_GHG_CO2E))
                .filter(land -> MathArrays.distance1(land.values, soil) > ROUNDING_SHARE * MathArrays.safeNorm(soil));
    }

    static YearlySeries of(RunRecord record, String key, String unit, Years years) {
        return new YearlySeries(
                key,
                unit,
                years,
                requireNonNull(requireNonNull(record.yearly()).get(key)).stream()
                        .mapToDouble(value -> value == null ? Double.NaN : value)
                        .toArray());
    }

    /** By the end of each year. */
    public static double[] cumulated(double[] byYear) {
        double[] sums = byYear.clone();
        for (int year = 1; year < sums.length; year++) {
            sums[year] += sums[year - 1];
        }
        return sums;
    }

    /** From carbon equivalents. */
    public YearlySeries inCarbonDioxide(String newKey) {
        return new YearlySeries(
                newKey,
                CO2_EQUIVALENTS,
                years,
                Arrays.stream(values).map(kt -> kt * Substance.CO2_PER_CARBON).toArray());
    }
}
