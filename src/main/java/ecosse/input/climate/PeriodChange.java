package ecosse.input.climate;

import ecosse.io.Problems;
import ecosse.io.gis.Crs;
import ecosse.io.text.MonthNames;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/** How one element of the climate differs, in one period, from its baseline. */
public interface PeriodChange {
    // No projection comes near these.
    double MOST_CELSIUS = 20;
    double MOST_RAIN_PERCENT = 500;

    /** The cells that a change is wanted for. The scratch folder is for the GeoPackage driver. */
    record Wanted(List<Coordinate> centres, Crs crs, Path scratch) {}

    /** By cell and month, in °C or as a factor on rain. Cells that have the same change share an array. */
    double[][] at(Wanted cells, Problems problems);

    /** Whether some changes in rain are too small to be in %. */
    static boolean looksLikeFactors(double[] percents) {
        DoubleSummaryStatistics range = Arrays.stream(percents).summaryStatistics();
        // A factor is never negative, and at a high percentile may pass 2.
        return Arrays.stream(percents).anyMatch(value -> value != Math.rint(value))
                && range.getMin() > -2
                && range.getMax() < (range.getMin() > 0 && range.getMin() < 1.5 ? 4 : 2);
    }

    default List<Path> files() {
        return List.of();
    }

    /** Whether the months are those of the north, and come half a year later in the south. */
    default boolean followsHemisphere() {
        return false;
    }

    /** The same everywhere: one number, four seasons from winter, or twelve months. Rain is in %. */
    record Typed(Element element, double[] values) implements PeriodChange {
        @Override
        public double[][] at(Wanted cells, Problems problems) {
            if (element == Element.RAIN && looksLikeFactors(values)) {
                problems.warn(
                        "rain_percent may be a fraction or a factor",
                        Arrays.toString(values) + " is in %, so a tenth less rain is -10");
            }
            double[] months = new double[MonthNames.MONTHS];
            Arrays.setAll(
                    months,
                    month -> values[
                            values.length == SeasonNames.SEASONS ? SeasonNames.ofMonth(month) : month % values.length]);
            Arrays.setAll(months, month -> element == Element.RAIN ? 1 + months[month] / 100 : months[month]);
            return Collections.nCopies(cells.centres().size(), months).toArray(double[][]::new);
        }

        @Override
        public boolean followsHemisphere() {
            return values.length == SeasonNames.SEASONS;
        }
    }
}
