package ecosse.landscape.simulation;

import ecosse.landscape.parcels.ParcelKey;

/** Hears the table of flows as it is made. Every output is a sum over it, so it is never stored whole. */
public interface FlowListener {

    /**
     * One parcel in one year, in each of some lanes. Unchanged land comes first, even where none is left. The arrays
     * are used again.
     *
     * @param parcel its place among the history's keys
     * @param shares by lane, of the land that started under its first use
     * @param kgHa as in {@link Substance#at}, or for stands as in {@link TreeFlow#at}
     * @param unchangedKgHa the same for unchanged land
     */
    void add(int year, int parcel, ParcelKey key, double[] shares, double[] kgHa, double[] unchangedKgHa);

    /** After the last year. */
    default void close() {}

    default FlowListener and(FlowListener other) {
        FlowListener first = this;
        return new FlowListener() {
            @Override
            public void add(
                    int year, int parcel, ParcelKey key, double[] shares, double[] kgHa, double[] unchangedKgHa) {
                first.add(year, parcel, key, shares, kgHa, unchangedKgHa);
                other.add(year, parcel, key, shares, kgHa, unchangedKgHa);
            }

            @Override
            public void close() {
                first.close();
                other.close();
            }
        };
    }
}
