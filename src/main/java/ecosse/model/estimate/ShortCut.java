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
import ecosse.model.soil.PeatWeathers;
import ecosse.model.soil.Timeline;
import ecosse.model.soil.Wetness;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Simulates a few of each group of like columns, and gives the rest their results by a {@link Regression}. A group that
 * its plane does not fit within the tolerance is halved, until it does or all of it is simulated. If only its unchanged
 * course is too rough, the halves simulate nothing else. Peat costs little, so it is never estimated. It serves one
 * list of columns, on which each result then depends.
 */
public final class ShortCut {

    /** How far a group may reach at first, in the units of {@link Likeness}. */
    private static final double RADIUS = 6;

    /**
     * The shares of a soil's land on which a column is booked unchanged, and with any change. The less it is, the less
     * an error matters.
     */
    public record Land(double keptShare, double changedShare) {
        /** For a column whose results are wanted for each hectare. */
        public static final Land ALL = new Land(1, 1);
    }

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

    private final ColumnEngine engine;
    private final Parameters parameters;
    private final boolean peat;
    private final double tolerance;
    private final Audit audit;
    private final PeatWeathers weathers;
    private Balance worstBalance = Balance.EXACT;

    /** The tolerance is a share, as in {@link Audit}. */
    public ShortCut(ColumnEngine engine, Parameters parameters, boolean fullColumn, double tolerance, Audit audit) {
        this.engine = engine;
        this.parameters = parameters;
        peat = fullColumn && parameters.peat().followsWaterTable();
        this.tolerance = tolerance;
        this.audit = audit;
        weathers = new PeatWeathers(parameters);
    }

    public List<ColumnResult> simulate(List<ColumnJob> jobs, IntFunction<Land> landOfJob) {
        ColumnResult[] results = new ColumnResult[jobs.size()];
        jobs.forEach(job -> audit.count(1 + job.changes().size(), 0));
        for (List<Cluster> open = firstGroups(jobs, landOfJob); !open.isEmpty(); ) {
            simulateSamples(open);
            List<Cluster> finer = new ArrayList<>();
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

    private List<Cluster> firstGroups(List<ColumnJob> jobs, IntFunction<Land> landOfJob) {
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
            kinds.computeIfAbsent(kind, unused -> new ArrayList<>())
                    .add(new Member(index, job, landOfJob.apply(index), likeness.of(job)));
        }
        List<Cluster> groups = new ArrayList<>();
        for (List<Member> kind : kinds.values()) {
            for (List<Integer> near :
                    Likeness.groups(kind.stream().map(member -> member.point).toList(), RADIUS)) {
                List<Member> members = near.stream().map(kind::get).toList();
                Set<Change> changes = new LinkedHashSet<>();
                members.forEach(member -> changes.addAll(member.job.changes()));
                groups.add(new Cluster(
                        members,
                        new Courses(List.copyOf(changes), members.get(0).job.timeline())));
            }
        }
        return groups;
    }

    private void simulateSamples(List<Cluster> groups) {
        List<ColumnJob> jobs = new ArrayList<>();
        List<Consumer<ColumnResult>> takers = new ArrayList<>();
        for (Cluster group : groups) {
            List<Member> needed = group.needed();
            needed.forEach(member -> member.onlyChecked = false);
            for (Member member : Stream.concat(
                            needed.stream(), group.members().stream().filter(any -> any.onlyChecked))
                    .toList()) {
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
                    audit.count(
                            0, 1 + (member.hasItsChanges() ? 0 : own.changes().size()));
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
    }

    /**
     * Gives each member its result, or else passes it to a half. Halves that need more columns wait, so that the engine
     * gets many at a time.
     */
    private void settleOrHalve(Cluster group, ColumnResult[] results, List<Cluster> waiting) {
        if (group.needed().stream().anyMatch(member -> member.row == null)) {
            waiting.add(group);
            return;
        }
        boolean simulated = group.members().stream().allMatch(member -> member.row != null);
        Cluster.Fit fit = simulated ? Cluster.Fit.ALL : group.fit(tolerance);
        if (fit != Cluster.Fit.NONE) {
            double[][] fitted = simulated ? null : group.regression().fit(group.rows());
            for (int point = 0; point < group.members().size(); point++) {
                Member member = group.members().get(point);
                double[] row = fitted == null ? Objects.requireNonNull(member.row) : rowOf(group, point, fitted, fit);
                if (fit == Cluster.Fit.ALL) {
                    results[member.index] = member.result(group.courses(), row, worstBalance);
                } else {
                    member.keepChanges(group.courses(), row);
                }
            }
        }
        if (fit != Cluster.Fit.ALL) {
            group.halves(fit == Cluster.Fit.CHANGES ? group.courses().unchanged() : group.courses())
                    .forEach(half -> settleOrHalve(half, results, waiting));
        }
    }

    /** A member's own if it has one, which is then set beside its estimate if it was simulated as a check. */
    private double[] rowOf(Cluster group, int point, double[][] fitted, Cluster.Fit fit) {
        Member member = group.members().get(point);
        Regression regression = group.regression();
        double[] row = member.row;
        if (row == null) {
            return regression.predict(fitted, point);
        }
        if (member.onlyChecked && !regression.sample().contains(point)) {
            double[] estimated = group.courses().totals(regression.predict(fitted, point));
            double[] exact = group.courses().totals(row);
            // The carbon of an unchanged course is a result only where the climate changes.
            if (fit == Cluster.Fit.ALL && !(member.job.climate() instanceof Climate.Repeating)) {
                audit.check(estimated[0], exact[0], tolerance);
            }
            for (int at = group.courses().changes().isEmpty() && !member.hasItsChanges() ? 1 : 2;
                    at < exact.length;
                    at++) {
                // An error in carbon is the opposite one in the gases, and would hide a bias if its sign were kept.
                int sign = at % 2 == 0 ? 1 : -1;
                audit.check(sign * estimated[at], sign * exact[at], tolerance);
            }
        }
        return row;
    }

    /** A frozen column is left whole, as its engine leaves it. */
    private boolean hasPeat(ColumnJob job) {
        return peat && !job.frozen(parameters);
    }

    private PeatCourses peatOf(ColumnJob job) {
        return new PeatCourses(job, weathers);
    }
}
