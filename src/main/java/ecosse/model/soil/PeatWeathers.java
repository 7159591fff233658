package ecosse.model.soil;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Works out each year's {@link PeatWeather} at a place once for all of its soils. A place's jobs mostly come together,
 * so the last is remembered. A changing climate costs far more, and keeps its own for whoever asks next. For one
 * thread.
 */
public final class PeatWeathers {

    record Known(Climate climate, WeatherYear average, Parameters parameters, PeatWeather[] years) {}

    private final Parameters parameters;
    private @Nullable Known last;

    public PeatWeathers(Parameters parameters) {
        this.parameters = parameters;
    }

    Parameters parameters() {
        return parameters;
    }

    /** By year of the run, or just one if they repeat. */
    PeatWeather[] of(ColumnJob job) {
        Climate climate = job.climate();
        WeatherYear average = job.site().average();
        int count = climate instanceof Climate.Repeating ? 1 : job.timeline().years();
        Known known = climate instanceof ChangingClimate changing ? changing.forPeat : last;
        if (known == null
                || known.parameters() != parameters
                || known.years().length != count
                || !known.climate().equals(climate)
                || !known.average().equals(average)) {
            PeatWeather[] years = new PeatWeather[count];
            Arrays.setAll(years, year -> PeatWeather.of(climate.year(year), average, parameters));
            known = new Known(climate, average, parameters, years);
            if (climate instanceof ChangingClimate changing) {
                changing.forPeat = known;
            } else {
                last = known;
            }
        }
        return known.years();
    }
}
