package ecosse.model.estimate;

import ecosse.model.soil.Balance;
import ecosse.model.soil.Change;
import ecosse.model.soil.Climate;
import ecosse.model.soil.ColumnEngine;
import ecosse.model.soil.ColumnJob;
import ecosse.model.soil.ColumnResult;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.PeatCourses;
import ecosse.model.soil.Timeline;
import ecosse.model.soil.Wetness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Simulates a few of each group of like columns, and gives the rest their results by a {@link Regression}. A group that
 * its plane does not fit within the tolerance is halved, until it does or all of it is simulated. Peat costs little, so
 * it is never estimated. It serves one list of columns, on which each result then depends.
 */
public final class ShortCut {

    /** How far a group may reach at first, in the units of {@link Likeness}. */
    private static final double RADIUS = 6;

    /**
     * The tolerance is to hold at so many standard errors of the plane. Nitrous oxide is rough, so the gases get fewer.
     */
    private static final double CARBON_STANDARD_ERRORS = 2.5;

    private static final double GAS_STANDARD_ERRORS = 1.25;

    /** One column in so many is checked. */
    private static final int AUDITED_ONE_IN = 100;

    /** What columns must share to be in one group. */
    private record Kind(
            LandUse use,
            Set<LandUse> uses,
            Wetness wetness,
            Timeline timeline,
            boolean southern,
            boolean changing,
            boolean frozen,
            boolean limitedByNpp) {}

    /** One job. It is simulated with every change that any of its first group has. */
    private static final class Member {
        final int index;
        final ColumnJob job;
        final double[] point;
        double @Nullable [] row;

        /** Whether it was simulated only as a check, so that no estimate has used it. */
        boolean onlyChecked;

        Member(int index, ColumnJob job, double[] point) {
            this.index = index;
            this.job = job;
            this.point = point;
        }

        boolean audited() {
            return (index * 0x9E3779B9L >>> 16) % AUDITED_ONE_IN == 0;
        }
    }

    private record Group(List<Member> members, Courses courses, Regression regression) {

        Group(List<Member> members, Courses courses) {
            this(
                    members,
                    courses,
                    new Regression(
                            members.stream().map(member -> member.point).toList(),
                            IntStream.range(0, members.size())
                                    .filter(point -> members.get(point).row != null && !members.get(point).onlyChecked)
                                    .boxed()
                                    .toList()));
        }

        /** An estimate is not worth its doubt where it would spare only a column or two. */
        boolean isSmall() {
            return members.size() <= regression.sample().size() + 1;
        }

        boolean isSimulated() {
            return (isSmall() ? members : sample()).stream().allMatch(member -> member.row != null);
        }

        List<Member> sample() {
            return regression.sample().stream().map(members::get).toList();
        }
    }

    private final ColumnEngine engine;
    private final Parameters parameters;
    private final boolean peat;
    private final double tolerance;
    private final Audit audit;
    private PeatCourses.@Nullable Weathers weathers;
    private Balance worstBalance = Balance.EXACT;

    /** The tolerance is a share, as in {@link Audit}. */
    public ShortCut(ColumnEngine engine, Parameters parameters, boolean fullColumn, double tolerance, Audit audit) {
        this.engine = engine;
        this.parameters = parameters;
        peat = fullColumn && parameters.peat().followsWaterTable();
        this.tolerance = tolerance;
        this.audit = audit;
    }

    public List<ColumnResult> simulate(List<ColumnJob> jobs) {
        ColumnResult[] results = new ColumnResult[jobs.size()];
        audit.count(jobs.size(), 0);
        for (List<Group> open = firstGroups(jobs); !open.isEmpty(); ) {
            simulateSamples(open);
            List<Group> finer = new ArrayList<>();
            open.forEach(group -> settleOrHalve(group, results, finer));
            open = finer;
        }
        for (int index = 0; index < results.length; index++) {
            if (hasPeat(jobs.get(index))) {
                results[index] = peatOf(jobs.get(index)).addedTo(results[index]);
            }
        }
        return List.of(results);
    }

    private List<Group> firstGroups(List<ColumnJob> jobs) {
        Likeness likeness = new Likeness();
        Map<Kind, List<Member>> kinds = new LinkedHashMap<>();
        for (int index = 0; index < jobs.size(); index++) {
            ColumnJob job = jobs.get(index);
            Kind kind = new Kind(
                    job.soil().use(),
                    job.soil().uses(),
                    job.wetness(),
                    job.timeline(),
                    job.site().southern(),
                    !(job.climate() instanceof Climate.Repeating),
                    job.frozen(parameters),
                    job.site().nppKgHa() > 0);
            kinds.computeIfAbsent(kind, unused -> new ArrayList<>()).add(new Member(index, job, likeness.of(job)));
        }
        List<Group> groups = new ArrayList<>();
        for (List<Member> kind : kinds.values()) {
            for (List<Integer> near :
                    Likeness.groups(kind.stream().map(member -> member.point).toList(), RADIUS)) {
                List<Member> members = near.stream().map(kind::get).toList();
                Set<Change> changes = new LinkedHashSet<>();
                members.forEach(member -> changes.addAll(member.job.changes()));
                groups.add(new Group(
                        members,
                        new Courses(List.copyOf(changes), members.get(0).job.timeline())));
            }
        }
        return groups;
    }

    private void simulateSamples(List<Group> groups) {
        List<ColumnJob> jobs = new ArrayList<>();
        List<Consumer<ColumnResult>> takers = new ArrayList<>();
        for (Group group : groups) {
            for (Member member : group.members()) {
                member.onlyChecked = member.row == null ? member.audited() : member.onlyChecked;
            }
            (group.isSmall() ? group.members() : group.sample()).forEach(member -> member.onlyChecked = false);
            List<Member> wanted = group.isSmall()
                    ? group.members()
                    : Stream.concat(
                                    group.sample().stream(),
                                    group.members().stream().filter(member -> member.onlyChecked))
                            .toList();
            for (Member member : wanted) {
                if (member.row == null) {
                    ColumnJob own = member.job;
                    ColumnJob job = new ColumnJob(
                            own.soil(),
                            own.wetness(),
                            own.site(),
                            own.climate(),
                            group.courses().changes(),
                            own.timeline(),
                            own.reportingDepthCm());
                    jobs.add(job);
                    takers.add(result -> member.row =
                            group.courses().row(hasPeat(job) ? peatOf(job).takenFrom(result) : result));
                }
            }
        }
        List<ColumnResult> results = engine.simulate(jobs);
        for (int index = 0; index < results.size(); index++) {
            takers.get(index).accept(results.get(index));
            worstBalance = worstBalance.worst(results.get(index).balance());
        }
        audit.count(0, jobs.size());
    }

    /** Halves that need more columns wait, so that the engine gets many at a time. */
    private void settleOrHalve(Group group, ColumnResult[] results, List<Group> waiting) {
        if (!group.isSimulated()) {
            waiting.add(group);
        } else if (!settle(group, results)) {
            halves(group).forEach(half -> settleOrHalve(half, results, waiting));
        }
    }

    /** Gives each member its result, unless the group's plane does not fit. */
    private boolean settle(Group group, ColumnResult[] results) {
        Regression regression = group.regression();
        Courses courses = group.courses();
        double[][] terms = null;
        if (group.members().stream().anyMatch(member -> member.row == null)) {
            double[][] rows = group.sample().stream().map(member -> member.row).toArray(double[][]::new);
            if (!fits(group, rows)) {
                return false;
            }
            terms = regression.fit(rows);
        }
        for (int point = 0; point < group.members().size(); point++) {
            Member member = group.members().get(point);
            double[] row = member.row;
            if (row == null) {
                row = regression.predict(Objects.requireNonNull(terms), point);
            } else if (terms != null
                    && member.onlyChecked
                    && !regression.sample().contains(point)) {
                double[] estimated = courses.totals(regression.predict(terms, point));
                double[] exact = courses.totals(row);
                for (int at = courses.changes().isEmpty() ? 0 : 2; at < exact.length; at++) {
                    // An error in carbon is the opposite one in the gases, and would hide a bias if its sign were kept.
                    int sign = at % 2 == 0 ? 1 : -1;
                    audit.check(sign * estimated[at], sign * exact[at], tolerance);
                }
            }
            results[member.index] = courses.result(row, member.job, worstBalance);
        }
        return true;
    }

    private boolean fits(Group group, double[][] rows) {
        double[][] exact = Arrays.stream(rows).map(group.courses()::totals).toArray(double[][]::new);
        double[][] misses = group.regression().misses(exact).orElse(null);
        if (misses == null) {
            return false;
        }
        for (int at = 0; at < exact[0].length; at++) {
            double squares = 0;
            for (int index = 0; index < exact.length; index++) {
                double miss = (at % 2 == 0 ? CARBON_STANDARD_ERRORS : GAS_STANDARD_ERRORS)
                        * misses[index][at]
                        / Audit.allowedKgHa(exact[index][at], tolerance);
                squares += miss * miss;
            }
            if (squares > group.regression().spare()) {
                return false;
            }
        }
        return true;
    }

    private static List<Group> halves(Group group) {
        List<Member> sorted = IntStream.range(0, group.members().size())
                .boxed()
                .sorted(Comparator.comparingDouble(group.regression()::firstPlace))
                .map(group.members()::get)
                .toList();
        return List.of(
                new Group(sorted.subList(0, sorted.size() / 2), group.courses()),
                new Group(sorted.subList(sorted.size() / 2, sorted.size()), group.courses()));
    }

    /** A frozen column is left whole, as its engine leaves it. */
    private boolean hasPeat(ColumnJob job) {
        return peat && !job.frozen(parameters);
    }

    private PeatCourses peatOf(ColumnJob job) {
        if (weathers == null || !weathers.isFor(job)) {
            weathers = new PeatCourses.Weathers(job, parameters);
        }
        return new PeatCourses(job, parameters, weathers);
    }
}
