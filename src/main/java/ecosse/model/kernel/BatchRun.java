package ecosse.model.kernel;

import static java.util.Objects.requireNonNull;

import ecosse.model.soil.Balance;
import ecosse.model.soil.Change;
import ecosse.model.soil.ColumnResult;
import ecosse.model.soil.Cover;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Tillage;
import ecosse.model.soil.Timeline;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Takes a batch through its years: the unchanged course, and every change that any of its jobs asks for. */
final class BatchRun {

    private final Batch batch;
    private final StartLanes start;
    private final boolean weatherRepeats;
    private final WeatherLanes weather;
    /** Each with the changes that it serves. Its rates fill much of the processor's cache, so they are run together. */
    private final Map<Environment, List<Change>> environments = new LinkedHashMap<>();

    private final Map<Change, CourseLanes> courses = new LinkedHashMap<>();

    BatchRun(Batch batch) {
        this.batch = batch;
        start = new StartLanes(batch);
        weatherRepeats = KernelEngine.repeatsAverage(batch.job(0));
        weather = weatherRepeats ? start.average : new WeatherLanes(batch);
        environments.put(start.environment, new ArrayList<>());
    }

    List<ColumnResult> run() {
        List<StartLanes.Plan> plans = IntStream.range(0, batch.size())
                .mapToObj(batch::job)
                .flatMap(job -> job.changes().stream())
                .distinct()
                .map(start::plan)
                .toList();
        double[] stocks = batch.byLane(start::stockKgHa);
        int years = batch.job(0).timeline().years();
        if (weatherRepeats) {
            begin(plans, 0);
            for (Environment environment : environments.keySet()) {
                for (int year = 0; year < years; year++) {
                    runYear(environment, year);
                }
            }
        } else {
            for (int year = 0; year < years; year++) {
                int now = year;
                begin(plans, year);
                weather.load(job -> job.climate().year(now));
                environments.keySet().forEach(environment -> runYear(environment, now));
            }
        }
        return IntStream.range(0, batch.size())
                .mapToObj(lane -> result(lane, stocks[lane]))
                .toList();
    }

    private void begin(List<StartLanes.Plan> plans, int year) {
        List<Environment> shareable = new ArrayList<>(List.of(start.environment));
        for (StartLanes.Plan plan : plans) {
            if (plan.change().year() == year) {
                begin(plan, shareable);
            }
        }
    }

    /** An environment can be shared only with one that holds the same water now. */
    private void begin(StartLanes.Plan plan, List<Environment> shareable) {
        Cover cover = plan.litter().vegetation().cover();
        Environment environment = shareable.stream()
                .filter(other -> other.isFor(cover, plan.drainedShare(), plan.factors()))
                .findFirst()
                .orElse(null);
        if (environment == null) {
            environment = new Environment(
                    batch, cover, plan.drainedShare(), plan.factors(), start.environment, !weatherRepeats);
            shareable.add(environment);
        }
        CourseLanes course = new CourseLanes(
                batch,
                plan.litter(),
                plan.inputs(),
                plan.drainedShare(),
                environment,
                start.unchanged.pools.copy(),
                plan.change().year(),
                job -> job.changes().contains(plan.change()));
        course.pools.bankHumus();
        SteadyLanes balance = plan.balance();
        if (plan.change().manages()) {
            course.farm(plan.change().farming());
        } else if (balance == null) {
            course.till(
                    start.litter,
                    Tillage.between(start.litter.vegetation(), plan.change().destination(), batch.parameters));
        } else {
            course.settle(start.steady, balance);
        }
        courses.put(plan.change(), course);
        environments.computeIfAbsent(environment, unused -> new ArrayList<>()).add(plan.change());
    }

    private void runYear(Environment environment, int year) {
        environment.advance(weather, weatherRepeats);
        if (environment == start.environment) {
            runYear(start.unchanged, year, 1);
        }
        for (Change change : requireNonNull(environments.get(environment))) {
            CourseLanes course = requireNonNull(courses.get(change));
            runYear(
                    course,
                    year,
                    change.establishment(start.litter.vegetation().use(), course.litter.vegetation(), year));
        }
    }

    private void runYear(CourseLanes course, int year, double establishment) {
        LandUse use = course.litter.vegetation().use();
        course.runYear(lane -> weatherRepeats
                ? establishment
                : establishment * batch.job(lane).climate().inputScale(use, year));
        course.noteYear();
        if ((year + 1) % Timeline.YEARS_PER_DECADE == 0
                || year + 1 == batch.job(0).timeline().years()) {
            course.closeDecade(weatherRepeats && course == start.unchanged);
        }
    }

    private ColumnResult result(int lane, double stock) {
        Balance balance = start.unchanged.balance(lane);
        List<ColumnResult.Course> changed = new ArrayList<>();
        for (Change change : batch.job(lane).changes()) {
            CourseLanes course = requireNonNull(courses.get(change));
            changed.add(course.result(lane));
            balance = balance.worst(course.balance(lane));
        }
        return new ColumnResult(
                start.factors[Lanes.at(0) + lane], stock, start.unchanged.result(lane), changed, balance);
    }
}
