package ecosse.run;

/** Hears how a run is going. Its methods may be called from any thread. */
public interface Progress {

    Progress SILENT = new Progress() {};

    default void say(String message) {}

    /** What only someone who asks for more needs to hear. */
    default void detail(String message) {}

    default void advance(long cellsDone, long cellsInAll) {}

    /** A phase of the run has just ended. */
    default void finished(String phase) {}
}
