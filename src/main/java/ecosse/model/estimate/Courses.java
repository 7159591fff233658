package ecosse.model.estimate;

import ecosse.model.soil.Balance;
import ecosse.model.soil.Change;
import ecosse.model.soil.ColumnJob;
import ecosse.model.soil.ColumnResult;
import ecosse.model.soil.Layer;
import ecosse.model.soil.Outcomes;
import ecosse.model.soil.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lays the results of like columns out as rows of numbers, and back again. The unchanged course is first. */
final class Courses {

    private static final int AMOUNTS = Outcomes.AMOUNTS;

    /** The input and the drained share come before a course's steps. */
    private static final int HEAD = 2;

    /** The IPCC's fifth assessment, in carbon equivalents. It only weighs errors. */
    private static final double METHANE_WEIGHT = 10.2;

    private static final double NITROUS_OXIDE_WEIGHT = 114;

    private final List<Change> changes;
    private final Timeline timeline;

    /** By course, and last for the end. A row's first value is the rate factor. */
    private final int[] starts;

    Courses(List<Change> changes, Timeline timeline) {
        this.changes = changes;
        this.timeline = timeline;
        starts = new int[changes.size() + 2];
        starts[0] = 1;
        for (int course = 0; course <= changes.size(); course++) {
            int steps = timeline.steps()
                    - (course == 0 ? 0 : timeline.stepAt(changes.get(course - 1).year()));
            starts[course + 1] = starts[course] + HEAD + AMOUNTS * steps;
        }
    }

    /** The same with no changes. Its rows are the first part of these. */
    Courses unchanged() {
        return new Courses(List.of(), timeline);
    }

    double[] unchangedOf(double[] row) {
        return Arrays.copyOf(row, starts[1]);
    }

    /** The same responses to change, on another unchanged course. */
    double[] onUnchanged(double[] row, double[] unchanged) {
        double[] moved = row.clone();
        System.arraycopy(unchanged, 0, moved, 0, starts[1]);
        for (int course = 1; course <= changes.size(); course++) {
            for (int at = starts[course] + HEAD, base = at + starts[1] - starts[course + 1];
                    at < starts[course + 1];
                    at++, base++) {
                moved[at] += unchanged[base] - row[base];
            }
        }
        return moved;
    }

    List<Change> changes() {
        return changes;
    }

    /** The result must have all the changes, in their order. */
    double[] row(ColumnResult result) {
        double[] row = new double[starts[starts.length - 1]];
        row[0] = result.rateFactor();
        for (int index = 0; index <= changes.size(); index++) {
            ColumnResult.Course course =
                    index == 0 ? result.unchanged() : result.changed().get(index - 1);
            int at = starts[index];
            row[at++] = course.inputKgHa();
            row[at++] = course.drainedShare();
            course.steps().copyInto(row, at);
        }
        return row;
    }

    /** With the job's own changes and stock. */
    ColumnResult result(double[] row, ColumnJob job, Balance balance) {
        double stockKgHa = 0;
        for (Layer layer : job.soil().layers()) {
            stockKgHa += layer.carbonKgHa() * layer.shareAbove(job.reportingDepthCm());
        }
        List<ColumnResult.Course> changed = new ArrayList<>();
        job.changes().forEach(change -> changed.add(course(row, 1 + changes.indexOf(change))));
        return new ColumnResult(row[0], stockKgHa, course(row, 0), changed, balance);
    }

    /**
     * In kg/ha over the run, for each course in turn: carbon, and all gases. A change's are net of the unchanged
     * course.
     */
    double[] totals(double[] row) {
        double[] totals = new double[2 * (starts.length - 1)];
        for (int course = 0; course < starts.length - 1; course++) {
            int length = starts[course + 1] - starts[course] - HEAD;
            add(row, starts[course + 1] - length, length, 1, totals, 2 * course);
            if (course > 0) {
                add(row, starts[1] - length, length, -1, totals, 2 * course);
            }
        }
        return totals;
    }

    private static void add(double[] row, int first, int length, int sign, double[] totals, int into) {
        for (int at = first; at < first + length; at += AMOUNTS) {
            double otherGases = (METHANE_WEIGHT - 1) * row[at + 1] + NITROUS_OXIDE_WEIGHT * row[at + 2];
            totals[into] += sign * row[at];
            totals[into + 1] += sign * (-row[at] - row[at + 3] + (Double.isNaN(otherGases) ? 0 : otherGases));
        }
    }

    private ColumnResult.Course course(double[] row, int index) {

        return new ColumnResult.Course(
                row[starts[index]],
                row[starts[index] + 1],
                Outcomes.within(row, starts[index] + HEAD, starts[index + 1]));
    }
}
