package ecosse.landscape.simulation;

import ecosse.landscape.parcels.ParcelKey;
import ecosse.landscape.policy.Transition;
import org.jspecify.annotations.Nullable;

/** What the land of a parcel remembers, for each hectare in each of some lanes. Years count from 0. */
public interface ParcelState<S extends ParcelState<S>> {

    S copy();

    /** Makes each lane a mixture, in which another state of the same key has a share. */
    void absorb(S other, double[] shares);

    /** Its land goes from one key to another on 1 January, by a transition or without one. */
    void change(ParcelKey from, ParcelKey to, @Nullable Transition transition, int year);

    /** Writes what a year does, as a {@link FlowListener} hears it. */
    void runYear(int year, double[] kgHa);

    /** Says that it is no longer needed. */
    default void release() {}
}
