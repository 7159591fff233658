package ecosse.model.kernel;

import static ecosse.model.kernel.Lanes.WIDTH;

import ecosse.model.soil.Change;
import ecosse.model.soil.Climate;
import ecosse.model.soil.ColumnEngine;
import ecosse.model.soil.ColumnJob;
import ecosse.model.soil.ColumnResult;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.PeatCourses;
import ecosse.model.soil.PeatWeathers;
import ecosse.model.soil.ReadableEngine;
import ecosse.model.soil.Timeline;
import ecosse.model.soil.Wetness;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Sorts columns into batches that can advance in step, and runs each on the SIMD kernel. */
public final class KernelEngine implements ColumnEngine {

    /** What the lanes of a batch must have in common. */
    private record Shape(LandUse use, boolean southern, int years, boolean repeatsAverage) {}

    private static final ThreadLocal<Arena> ARENAS = ThreadLocal.withInitial(Arena::new);

    private final Parameters parameters;

    public KernelEngine(Parameters parameters) {
        this.parameters = parameters;
    }

    /** How many columns advance together on this processor. */
    public static int lanes() {
        return WIDTH;
    }

    /** Whether the average year repeats and every change comes at the start, which allows the kernel its short cuts. */
    static boolean repeatsAverage(ColumnJob job) {
        return job.climate() instanceof Climate.Repeating repeating
                && repeating.weather().equals(job.site().average())
                && job.changes().stream().allMatch(change -> change.year() == 0);
    }

    @Override
    public List<ColumnResult> simulate(List<ColumnJob> jobs) {
        ColumnResult[] results = new ColumnResult[jobs.size()];
        Map<Shape, List<Integer>> groups = new HashMap<>();
        for (int index = 0; index < results.length; index++) {
            ColumnJob job = jobs.get(index);
            if (job.frozen(parameters)) {
                // Its steady state is a special case that is too rare to write twice.
                results[index] = new ReadableEngine(parameters).simulate(job);
            } else {
                Shape shape = new Shape(
                        job.soil().use(), job.site().southern(), job.timeline().years(), repeatsAverage(job));

                groups.computeIfAbsent(shape, unused -> new ArrayList<>()).add(index);
            }
        }
        Arena arena = ARENAS.get();
        long[] wants = jobs.stream().mapToLong(KernelEngine::wants).toArray();
        long[] efforts = jobs.stream().mapToLong(KernelEngine::effort).toArray();
        for (List<Integer> group : groups.values()) {
            // A batch is as deep as its deepest lane, and runs every change that any lane wants, so like jobs go
            // together.
            group.sort(Comparator.<Integer>comparingInt(
                            index -> jobs.get(index).soil().layers().size())
                    .reversed()
                    .thenComparingLong(index -> wants[index])
                    .thenComparingLong(index -> efforts[index]));
            for (int from = 0; from < group.size(); from += WIDTH) {
                List<Integer> members = group.subList(from, Math.min(group.size(), from + WIDTH));
                arena.takeBack();
                List<ColumnResult> done =
                        new BatchRun(new Batch(members.stream().map(jobs::get).toList(), parameters, arena)).run();
                for (int lane = 0; lane < members.size(); lane++) {
                    results[members.get(lane)] = done.get(lane);
                }
            }
        }
        if (parameters.peat().followsWaterTable()) {
            addPeat(jobs, results);
        }
        return List.of(results);
    }

    private void addPeat(List<ColumnJob> jobs, ColumnResult[] results) {
        PeatWeathers weathers = new PeatWeathers(parameters);
        for (int index = 0; index < results.length; index++) {
            ColumnJob job = jobs.get(index);
            if (!job.frozen(parameters)) {
                results[index] = new PeatCourses(job, weathers).addedTo(results[index]);
            }
        }
    }

    /** Orders by wetness, on which the work of starting depends. Jobs that keep every year go together too. */
    private static long effort(ColumnJob job) {
        return job.timeline().stepYears() * 10L
                + (job.wetness() instanceof Wetness.SurveyClass survey ? survey.number() : 0);
    }

    private static long wants(ColumnJob job) {
        long bits = 0;
        for (Change change : job.changes()) {
            bits |= 1L << (change.destination().ordinal() * 10 + change.year() / Timeline.YEARS_PER_DECADE);
        }
        return bits;
    }
}
