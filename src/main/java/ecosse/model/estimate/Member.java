package ecosse.model.estimate;

import ecosse.model.soil.Balance;
import ecosse.model.soil.ColumnJob;
import ecosse.model.soil.ColumnResult;
import org.jspecify.annotations.Nullable;

/** One job of a {@link ShortCut}, and what is known of its result so far. */
final class Member {
    /** One column in so many is checked. */
    private static final int AUDITED_ONE_IN = 100;

    private record Settled(Courses courses, double[] row) {}

    final int index;
    final ColumnJob job;
    final ShortCut.Land land;
    final double[] point;

    /** As its group lays it out. It is null until it is simulated. */
    double @Nullable [] row;

    /** Whether it is simulated only as a check, so that no estimate has used it. */
    boolean onlyChecked;

    private @Nullable Settled changes;

    Member(int index, ColumnJob job, ShortCut.Land land, double[] point) {
        this.index = index;
        this.job = job;
        this.land = land;
        this.point = point;
        onlyChecked = (index * 0x9E3779B9L >>> 16) % AUDITED_ONE_IN == 0;
    }

    boolean hasItsChanges() {
        return changes != null;
    }

    /** Keeps its responses to change. From now on its row has the unchanged course alone. */
    void keepChanges(Courses courses, double[] whole) {
        changes = new Settled(courses, whole);
        row = row == null ? null : courses.unchangedOf(row);
    }

    ColumnResult result(Courses courses, double[] own, Balance balance) {
        return changes == null
                ? courses.result(own, job, balance)
                : changes.courses().result(changes.courses().onUnchanged(changes.row(), own), job, balance);
    }
}
