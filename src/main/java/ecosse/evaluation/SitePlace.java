package ecosse.evaluation;

import static ecosse.model.soil.WeatherYear.MONTHS;

import ecosse.input.parameters.ParameterSet;
import ecosse.io.InputException;
import ecosse.io.text.Figures;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import ecosse.model.soil.Horizon;
import ecosse.model.soil.Site;
import ecosse.model.soil.SoilProfile;
import ecosse.model.soil.Thornthwaite;
import ecosse.model.soil.WeatherYear;
import ecosse.model.soil.Wetness;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads the climate and soil of a site. */
final class SitePlace {

    /** The keys with one value, which a site table may have as columns. */
    static final List<String> COLUMNS = List.of(
            "latitude",
            "annual_rain_mm",
            "mean_temperature_celsius",
            "temperature_range_celsius",
            "npp_g_m2",
            "depth_cm",
            "clay_percent",
            "silt_percent",
            "ph",
            "bulk_density",
            "subsoil_carbon_t_ha",
            "profile_depth_cm",
            "plough_depth_cm",
            "water_table_cm",
            "mean_water_table_cm");

    /** Between a coast's fifth and a continent's half. */
    private static final double TEMPERATURE_RANGE_PER_DEGREE_OF_LATITUDE = 1.0 / 3;

    private static final int JULY = 6;

    private final Description keys;

    SitePlace(Description keys) {
        this.keys = keys;
    }

    /** The place of the suite file that a site names, with its keys checked. */
    static Section namedBy(Description site, Section root) {
        String name = site.text("place");
        if (!root.has("place") || !root.section("place").has(name)) {
            throw site.error(
                    "place",
                    "is " + InputException.quote(name) + ", which is not a place in "
                            + root.file().getFileName());
        }
        Section place = root.section("place").section(name).allowOnly(SettingTable.SITE_PLACE);
        if (place.has("rain_mm") && place.has("annual_rain_mm")) {
            throw place.error("annual_rain_mm", "cannot be given as well as rain_mm");
        } else if (place.has("temperature_celsius") && place.has("mean_temperature_celsius")) {
            throw place.error("mean_temperature_celsius", "cannot be given as well as temperature_celsius");
        }
        return place;
    }

    /** NPP that is not given comes from the Miami model, and is the same for every parameter set. */
    Site site() {
        double latitude = keys.number("latitude", -90, 90);
        WeatherYear weather = new Thornthwaite(latitude).weather(rainMm(), temperatureCelsius(latitude));
        return new Site(
                weather,
                latitude,
                keys.hasNumber("npp_g_m2")
                        ? 10 * keys.number("npp_g_m2", 0, 3000)
                        : Site.miamiNppKgHa(
                                weather,
                                ParameterSet.load(ParameterSet.SHIPPED.get(0))
                                        .bind()
                                        .plants()),
                Map.of());
    }

    Wetness wetness() {
        if (keys.hasNumber("mean_water_table_cm")) {
            if (keys.hasNumber("water_table_cm")) {
                throw keys.error("mean_water_table_cm", "cannot be given as well as water_table_cm");
            }
            return new Wetness.MeanTable(keys.number("mean_water_table_cm", -100, 300));
        }
        return keys.hasNumber("water_table_cm")
                ? new Wetness.TableDepth(keys.number("water_table_cm", 0, 300))
                : new Wetness.SurveyClass(1);
    }

    double sampledDepthCm() {
        return keys.number("depth_cm", 5, 100);
    }

    double ploughDepthCm() {
        return keys.numberOr("plough_depth_cm", 0, 300, Double.POSITIVE_INFINITY);
    }

    /** The topsoil runs to the base of the layer that holds the sampling depth, so that the sampled carbon is exact. */
    SoilProfile profile(double sampledTonnesHa) {
        double topsoilCm = 5 * Math.ceil(sampledDepthCm() / 5);
        return SoilProfile.of(List.of(
                horizon(0, topsoilCm, sampledTonnesHa * topsoilCm / sampledDepthCm()),
                horizon(
                        topsoilCm,
                        keys.number("profile_depth_cm", topsoilCm + 5, 300),
                        keys.number("subsoil_carbon_t_ha", 1, 3000))));
    }

    /** A year's rain falls evenly. */
    private double[] rainMm() {
        if (!keys.hasNumber("annual_rain_mm")) {
            return keys.monthly("rain_mm", 0, 5000)
                    .orElseThrow(() -> keys.error("annual_rain_mm", "is missing, and no place gives rain_mm by month"));
        }
        double[] months = new double[MONTHS];
        Arrays.fill(months, keys.number("annual_rain_mm", 10, 15_000) / MONTHS);
        return months;
    }

    /** A mean becomes a wave that peaks in July, or in January south of the equator. */
    private double[] temperatureCelsius(double latitude) {
        if (!keys.hasNumber("mean_temperature_celsius")) {
            if (keys.hasNumber("temperature_range_celsius")) {
                throw keys.error("temperature_range_celsius", "needs mean_temperature_celsius");
            }
            return keys.monthly("temperature_celsius", -60, 45)
                    .orElseThrow(() -> keys.error(
                            "mean_temperature_celsius", "is missing, and no place gives temperature_celsius by month"));
        }
        double mean = keys.number("mean_temperature_celsius", -25, 35);
        double range = keys.numberOr(
                "temperature_range_celsius", 0, 65, Math.abs(latitude) * TEMPERATURE_RANGE_PER_DEGREE_OF_LATITUDE);
        return IntStream.range(0, MONTHS)
                .mapToDouble(month ->
                        mean + Math.copySign(range / 2, latitude) * Math.cos(2 * Math.PI * (month - JULY) / MONTHS))
                .toArray();
    }

    private Horizon horizon(double topCm, double bottomCm, double tonnesHa) {
        double density = keys.number("bulk_density", 0.02, 2.2);
        double clay = keys.number("clay_percent", 0, 100);
        double percent = 1000 * tonnesHa / (density * (bottomCm - topCm) * Horizon.KG_HA_PER_PERCENT_CM);
        if (percent > 60) {
            throw keys.error(
                    "bulk_density",
                    "is too low to hold " + Figures.of(tonnesHa) + " t C/ha in " + Figures.of(bottomCm - topCm)
                            + " cm");
        }
        return new Horizon(
                topCm,
                bottomCm,
                1000 * tonnesHa,
                percent,
                clay,
                keys.number("silt_percent", 0, 100 - clay),
                density,
                keys.number("ph", 2, 11));
    }
}
