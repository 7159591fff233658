package ecosse.run;

import java.util.function.Supplier;

/** Hears how a run is going. Its methods may be called from any thread. */
public interface Progress {

    Progress SILENT = new Progress() {};

    default void say(String message) {}

    /** What only someone who asks for more needs to hear. It is worked out only for them. */
    default void detail(Supplier<String> message) {}

    default void advance(long cellsDone, long cellsInAll) {}

    /** A phase of the run has just ended. */
    default void finished(String phase) {}
}
