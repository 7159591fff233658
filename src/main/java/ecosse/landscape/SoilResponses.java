package ecosse.landscape;

import static java.util.Objects.requireNonNull;

import ecosse.model.soil.Change;
import ecosse.model.soil.ColumnJob;
import ecosse.model.soil.ColumnResult;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Outcomes;
import ecosse.model.soil.Timeline;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The columns of one soil in one cell under one climate, by the use that each starts under. */
public final class SoilResponses implements Responses {

    private final @Nullable ColumnJob[] jobs = new ColumnJob[LandUse.COUNT];
    private final @Nullable ColumnResult[] results = new ColumnResult[LandUse.COUNT];

    /** By first use, then by the job's changes. */
    private final Outcomes[] @Nullable [] responses = new Outcomes[LandUse.COUNT][];

    /** By conversion: the response in each decade after a plain change at the start. */
    private final @Nullable Outcomes[] fromStart = new Outcomes[Conversion.COUNT];

    public void put(ColumnJob job, ColumnResult result) {
        LandUse from = job.soil().use();
        Outcomes[] byChange = new Outcomes[job.changes().size()];
        jobs[from.ordinal()] = job;
        results[from.ordinal()] = result;
        responses[from.ordinal()] = byChange;
        for (int index = 0; index < byChange.length; index++) {
            Change change = job.changes().get(index);
            byChange[index] = result.response(index);
            if (change.year() == 0 && change.rewetToCm() == null && !change.manages()) {
                fromStart[Conversion.of(from, change.destination()).index()] =
                        byDecade(byChange[index], job.timeline());
            }
        }
    }

    public Optional<ColumnResult> under(LandUse use) {
        return Optional.ofNullable(results[use.ordinal()]);
    }

    public ColumnJob job(LandUse use) {
        return requireNonNull(jobs[use.ordinal()]);
    }

    /** Whether the conversion was simulated from the start. */
    public boolean has(Conversion conversion) {
        return fromStart[conversion.index()] != null;
    }

    /** By decade, after a change at the start. */
    public Outcomes response(Conversion conversion) {
        return requireNonNull(fromStart[conversion.index()]);
    }

    @Override
    public Outcomes of(LandUse from, Change change) {
        return requireNonNull(responses[from.ordinal()])[job(from).changes().indexOf(change)];
    }

    private static Outcomes byDecade(Outcomes steps, Timeline timeline) {
        if (timeline.stepYears() == Timeline.YEARS_PER_DECADE) {
            return steps;
        }
        Outcomes decades = new Outcomes(timeline.decades());
        for (int step = 0; step < steps.size(); step++) {
            decades.addTo(timeline.decadeOf(step), steps.get(step));
        }
        return decades;
    }
}
