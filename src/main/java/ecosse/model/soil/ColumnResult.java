package ecosse.model.soil;

import java.util.List;

/**
 * What became of a {@link ColumnJob}.
 *
 * @param rateFactor that of the top layer
 * @param stockKgHa the starting carbon down to the reporting depth
 * @param changed in the order of the job's changes
 * @param balance the worst of any step of any course
 */
public record ColumnResult(
        double rateFactor, double stockKgHa, Course unchanged, List<Course> changed, Balance balance) {

    /** One history of the column: its full annual input, its drained share and its steps from the start or change. */
    public record Course(double inputKgHa, double drainedShare, Outcomes steps) {}

    /** A change's result in each step since it, less that of the unchanged column at the same date. */
    public Outcomes response(int change) {
        return changed.get(change).steps().minus(unchanged.steps());
    }
}
