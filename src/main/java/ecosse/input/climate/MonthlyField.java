package ecosse.input.climate;

import static ecosse.model.soil.WeatherYear.MONTHS;

import ecosse.io.InputException;
import ecosse.io.Problems;
import ecosse.io.gis.SourceGrid;
import ecosse.io.gis.Window;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One element of a climate on its own grid, a month at a time. A month is numbered as 12 times its year plus 0 to 11.
 */
public interface MonthlyField extends AutoCloseable {

    /** The file to name in messages. */
    Path file();

    SourceGrid grid();

    /** The months that are there in full, in order. */
    List<Integer> months();

    /** Whether the years of the months are known. */
    default boolean dated() {
        return true;
    }

    /** Fewer than twelve in a slice whose months have the value of their season or year. */
    default int stepsPerYear() {
        return MONTHS;
    }

    /** Whether the values are factors on rain. */
    boolean relative();

    MonthValues read(int month, Window window);

    /** Whether it holds the temperature itself, and not a change or rain. */
    boolean isTemperature();

    /** Warns of what the files hold that is not used. */
    void report(Problems problems);

    @Override
    default void close() {}

    /** The member may be null. An anomaly is a change from the cell's own climate. */
    static MonthlyField open(SeriesSpec spec, @Nullable Integer member, boolean anomaly) {
        return spec.isRaster() ? new RasterField(spec, false) : new NetcdfField(spec, member, anomaly);
    }

    /** One that is only to be set against another. As a raster it may be by season or year, and need state no unit. */
    static MonthlyField openSlice(SeriesSpec spec) {
        return spec.isRaster() ? new RasterField(spec, true) : open(spec, null, false);
    }

    /** Refuses a field that lacks any month of a span of years, and says which. */
    default void requireYears(int firstYear, int lastYear, String purpose) {
        Set<Integer> present = Set.copyOf(months());
        List<Integer> missing = IntStream.range(firstYear * MONTHS, (lastYear + 1) * MONTHS)
                .filter(month -> !present.contains(month))
                .boxed()
                .toList();
        if (!missing.isEmpty()) {
            throw new InputException(
                    file(),
                    "is too short for " + purpose + " (" + firstYear + " to " + lastYear + "). It lacks "
                            + spans(missing) + ", and has " + (present.isEmpty() ? "no whole month" : spans(months())));
        }
    }

    private static String spans(List<Integer> months) {
        List<String> spans = new ArrayList<>();
        for (int first = 0, last = 0; last < months.size(); last++) {
            if (last + 1 == months.size() || months.get(last + 1) != months.get(last) + 1) {
                spans.add(name(months.get(first)) + (last > first ? " to " + name(months.get(last)) : ""));
                first = last + 1;
            }
        }
        return String.join(", ", spans.subList(0, Math.min(spans.size(), 6)))
                + (spans.size() > 6 ? " and " + (spans.size() - 6) + " more spans" : "");
    }

    static String name(int month) {
        return String.format(Locale.ROOT, "%d-%02d", Math.floorDiv(month, MONTHS), Math.floorMod(month, MONTHS) + 1);
    }
}
