package ecosse.model.estimate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Like columns that share a {@link Regression}. Each is simulated with all the changes of its courses. */
record Cluster(List<Member> members, Courses courses, Regression regression) {
    /**
     * The tolerance is to hold at so many standard errors of the plane. Nitrous oxide is rough, so the gases get fewer.
     */
    private static final double CARBON_STANDARD_ERRORS = 2.5;

    private static final double GAS_STANDARD_ERRORS = 1;

    /** However little land has a result, it is held as if this share had. */
    private static final double LEAST_SHARE = 0.1;

    /** How much of the results the plane fits. */
    enum Fit {
        NONE,
        CHANGES,
        ALL
    }

    Cluster(List<Member> members, Courses courses) {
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

    /** Those whose results it needs. An estimate is not worth its doubt where it would spare only one column. */
    List<Member> needed() {
        return members.size() <= regression.sample().size() + 1
                ? members
                : regression.sample().stream().map(members::get).toList();
    }

    /** In the order of the regression's sample. */
    double[][] rows() {
        return regression.sample().stream()
                .map(point -> Objects.requireNonNull(members.get(point).row))
                .toArray(double[][]::new);
    }

    /** The tolerance is a share, as in {@link Audit}. */
    Fit fit(double tolerance) {
        double[][] exact = Arrays.stream(rows()).map(courses::totals).toArray(double[][]::new);
        double[][] misses = regression.misses(exact).orElse(null);
        if (misses == null) {
            return Fit.NONE;
        }
        double keptShare = LEAST_SHARE;
        double changedShare = LEAST_SHARE;
        for (Member member : members) {
            keptShare = Math.max(keptShare, member.land.keptShare());
            changedShare = Math.max(changedShare, member.land.changedShare());
        }
        // All of a cell's land has an unchanged course, so the errors of its uses add up, as their squares.
        double keptWeight = Math.sqrt(keptShare);
        for (int at = exact[0].length - 1; at >= 0; at--) {
            double leastKgHa = Audit.allowedKgHa(0, tolerance) / Math.min(1, at < 2 ? keptWeight : changedShare);
            boolean carbon = at % 2 == 0;
            double squares = 0;
            for (int index = 0; index < exact.length; index++) {
                // Carbon cancels between conversions and the other gases do not, so they are held by their own size.
                double size = carbon ? exact[index][at] : exact[index][at] + exact[index][at - 1];
                double miss = (carbon ? CARBON_STANDARD_ERRORS : GAS_STANDARD_ERRORS)
                        * misses[index][at]
                        / Math.max(leastKgHa, Audit.allowedKgHa(size, tolerance));
                squares += miss * miss;
            }
            if (squares > regression.spare()) {
                return at < 2 && !courses.changes().isEmpty() ? Fit.CHANGES : Fit.NONE;
            }
        }
        return Fit.ALL;
    }

    /** Split across the direction in which the members vary most. */
    List<Cluster> halves(Courses wanted) {
        List<Member> sorted = IntStream.range(0, members.size())
                .boxed()
                .sorted(Comparator.comparingDouble(regression::firstPlace))
                .map(members::get)
                .toList();
        return List.of(
                new Cluster(sorted.subList(0, sorted.size() / 2), wanted),
                new Cluster(sorted.subList(sorted.size() / 2, sorted.size()), wanted));
    }
}
