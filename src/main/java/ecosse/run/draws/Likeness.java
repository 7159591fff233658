package ecosse.run.draws;

import ecosse.model.soil.Climate;
import ecosse.model.soil.ColumnJob;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Layer;
import ecosse.model.soil.LayeredSoil;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.Site;
import ecosse.model.soil.WeatherYear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Places columns in a space of soil and climate. The units are chosen so that a step of one, in any direction, changes
 * a response by about a tenth. They only guide the first grouping: a measured error has the last word. For one thread.
 */
final class Likeness {

    private static final double TOPSOIL_CM = 30;
    private static final double CELSIUS = 1;
    private static final double LOG_RAIN = 0.25;
    private static final double LOG_NPP = 0.2;
    private static final double WARMING_CELSIUS = 0.3;
    private static final double LOG_WETTING = 0.1;
    private static final double CLAY_PERCENT = 8;
    private static final double ACIDITY = 0.1;
    private static final double LOG_STOCK = 0.15;
    private static final double GAP_KG_HA = 3000;
    private static final double PEAT_CM = 3;
    private static final double LOG_DEPTH = 0.2;

    private final IdentityHashMap<LayeredSoil, double[]> soils = new IdentityHashMap<>();
    private final IdentityHashMap<Site, double[]> sites = new IdentityHashMap<>();
    private final IdentityHashMap<Climate, double[]> climates = new IdentityHashMap<>();
    private final Parameters parameters;

    Likeness(Parameters parameters) {
        this.parameters = parameters;
    }

    /**
     * Only columns with the same first use can be compared. The years are those of a changing climate, or 0 if that
     * does not count.
     */
    double[] of(ColumnJob job, int changingYears) {
        double[] soil = soils.computeIfAbsent(job.soil(), Likeness::ofSoil);
        double[] site = sites.computeIfAbsent(job.site(), Likeness::ofSite);
        double[] climate = changingYears == 0
                ? new double[0]
                : climates.computeIfAbsent(job.climate(), unused -> ofChange(job, changingYears));
        double[] all = Arrays.copyOf(soil, soil.length + site.length + climate.length);
        System.arraycopy(site, 0, all, soil.length, site.length);
        System.arraycopy(climate, 0, all, soil.length + site.length, climate.length);
        return all;
    }

    /** Gathers points, by their places in the list, each within a radius of its group's first. */
    static List<List<Integer>> groups(List<double[]> points, double radius) {
        List<List<Integer>> groups = new ArrayList<>();
        for (int index = 0; index < points.size(); index++) {
            List<Integer> nearest = null;
            double least = radius * radius;
            for (List<Integer> group : groups) {
                double distance = squaredDistance(points.get(index), points.get(group.get(0)));
                if (distance < least) {
                    nearest = group;
                    least = distance;
                }
            }
            if (nearest == null) {
                nearest = new ArrayList<>();
                groups.add(nearest);
            }
            nearest.add(index);
        }
        return groups;
    }

    static double squaredDistance(double[] one, double[] other) {
        double sum = 0;
        for (int axis = 0; axis < one.length; axis++) {
            sum += (one[axis] - other[axis]) * (one[axis] - other[axis]);
        }
        return sum;
    }

    private static double[] ofSoil(LayeredSoil soil) {
        List<Layer> layers = soil.layers();
        Layer top = layers.get(0);
        double topsoil = carbonKgHa(soil, soil.use(), TOPSOIL_CM);
        double whole = carbonKgHa(soil, soil.use(), Double.POSITIVE_INFINITY);
        DoubleStream.Builder point = DoubleStream.builder()
                .add(top.clayPercent() / CLAY_PERCENT)
                .add(top.acidity().aerobic() / ACIDITY)
                .add(Math.log1p(topsoil) / LOG_STOCK)
                .add(Math.log1p(whole) / LOG_STOCK)
                .add(Math.log(layers.get(layers.size() - 1).bottomCm()) / LOG_DEPTH);
        for (LandUse any : LandUse.ALL) {
            LandUse use = soil.uses().contains(any) ? any : soil.use();
            point.add((carbonKgHa(soil, use, Double.POSITIVE_INFINITY) - whole) / GAP_KG_HA)
                    .add(soil.peatCmUnder(use) / PEAT_CM / 2);
        }
        return point.build().toArray();
    }

    private static double carbonKgHa(LayeredSoil soil, LandUse use, double depthCm) {
        double sum = 0;
        for (int layer = 0; layer < soil.layers().size(); layer++) {
            sum += soil.measuredUnder(use)[layer] * soil.layers().get(layer).shareAbove(depthCm);
        }
        return sum;
    }

    private static double[] ofSite(Site site) {
        DoubleSummaryStatistics celsius =
                Arrays.stream(site.average().temperatureCelsius()).summaryStatistics();
        double[] rain = site.average().rainMm();
        double dryMm = 0;
        for (int month = 0; month < rain.length; month++) {
            dryMm += Math.max(0, site.average().petMm()[month] - rain[month]);
        }
        return new double[] {
            celsius.getAverage() / CELSIUS,
            (celsius.getMax() - celsius.getMin()) / CELSIUS / 3,
            Math.log1p(Arrays.stream(rain).sum()) / LOG_RAIN,
            Math.sqrt(dryMm) / 4,
            Math.log1p(site.nppKgHa()) / LOG_NPP
        };
    }

    /** How each half of the run differs from the average. */
    private double[] ofChange(ColumnJob job, int years) {
        WeatherYear average = job.site().average();

        double[] point = new double[6];
        for (int year = 0; year < years; year++) {
            WeatherYear weather = job.climate().year(year);
            int at = 2 * year < years ? 0 : 3;
            point[at] += (Arrays.stream(weather.temperatureCelsius()).sum()
                            - Arrays.stream(average.temperatureCelsius()).sum())
                    / WeatherYear.MONTHS
                    / WARMING_CELSIUS;
            point[at + 1] += (Math.log1p(Arrays.stream(weather.rainMm()).sum())
                            - Math.log1p(Arrays.stream(average.rainMm()).sum()))
                    / LOG_WETTING;
            point[at + 2] += job.climate().inputScale(LandUse.GRASSLAND, year, parameters) / LOG_WETTING;
        }
        Arrays.setAll(point, axis -> point[axis] * 2 / years);
        return point;
    }
}
