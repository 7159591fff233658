package ecosse.landscape;

import ecosse.model.soil.ColumnJob;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.PeatCourses;
import ecosse.model.soil.PeatWeathers;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;

/** One soil in one cell under one climate, as {@link Booking} needs to know it beyond its responses. For one thread. */
public final class Ground {

    private final Parameters parameters;
    private final Function<LandUse, ColumnJob> jobMaker;
    private final PeatWeathers weathers;
    private final Map<LandUse, ColumnJob> jobs = new EnumMap<>(LandUse.class);
    private final Map<LandUse, PeatCourses> peats = new EnumMap<>(LandUse.class);

    Ground(Parameters parameters, Function<LandUse, ColumnJob> jobMaker, PeatWeathers weathers) {
        this.parameters = parameters;
        this.jobMaker = jobMaker;
        this.weathers = weathers;
    }

    Parameters parameters() {
        return parameters;
    }

    /** That of a column which starts under a use. It has no changes. */
    public ColumnJob job(LandUse use) {
        return jobs.computeIfAbsent(use, jobMaker);
    }

    public PeatCourses peat(LandUse use) {
        return peats.computeIfAbsent(use, unused -> new PeatCourses(job(use), weathers));
    }
}
