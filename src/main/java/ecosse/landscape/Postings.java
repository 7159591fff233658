package ecosse.landscape;

import ecosse.model.soil.LandUse;
import ecosse.model.soil.Outcome;
import ecosse.model.soil.Outcomes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hears what {@link Booking} books for one soil, and which land it is that does it. Amounts are in kg. */
public interface Postings {

    Postings NONE = new Postings() {};

    /**
     * The land that makes a flow in a step.
     *
     * @param origin its use at the start of the run, or null for all of it
     */
    record Bearer(Flow flow, int step, @Nullable LandUse origin) {

        public static Bearer takingUp(ManagedLand.Shift shift) {
            return new Bearer(shift.flow(), shift.step(), null);
        }

        /** Management has no origin, so that serves to tell this land from the other. */
        public static Bearer givingUp(ManagedLand.Shift shift) {
            return new Bearer(
                    shift.flow(), shift.step(), shift.flow().conversion().from());
        }
    }

    /** What land that starts under a use would do if it kept it, by step. */
    default void unchanged(LandUse use, double hectares, List<Outcome> steps) {}

    /** A response that began in one step, from the land's own step on. */
    default void response(Bearer land, int changeStep, double hectares, Outcomes response) {}

    /** A factor that a draw has put on the carbon of every response. */
    default void scaledBy(double carbonFactor) {}

    /** By step of the run. */
    default void carbon(Bearer land, double[] gainedKg) {}
}
