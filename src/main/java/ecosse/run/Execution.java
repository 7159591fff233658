package ecosse.run;

import ecosse.io.store.Invocation;

/** How a run is asked for and carried out. None of this changes its results. */
public record Execution(Invocation invocation, int threads, boolean resume, Progress progress, SquareSource source) {
    /** For one run of a study, whose folder has that name. */
    public Execution ofScenario(String name) {
        return new Execution(invocation.ofScenario(name), threads, resume, progress, source);
    }
}
