package ecosse.run.draws;

import java.util.List;

/**
 * How closely a group's columns stand for its soils. A result bends with NPP, so where the members have drawn different
 * ones the group gets columns at several, and each member its place on the line between the nearest two.
 */
enum Fineness {
    COARSE(3, List.of(-1.0, 1.0), List.of(0.5, 0.5)),
    MIDDLING(1.5, List.of(-1.6, -0.5, 0.5, 1.6), List.of(0.17, 0.33, 0.33, 0.17)),
    FINE(0.6, MIDDLING.deviations, MIDDLING.shares),
    /** Every soil stands for itself. */
    EXACT(0, List.of(0.0), List.of(1.0));

    /** How far a group reaches, in the units of {@link Likeness}. */
    final double radius;

    /** By column: its NPP, in standard deviations from the members' mean. */
    @SuppressWarnings("ImmutableEnumChecker")
    final List<Double> deviations;

    /** By column: its share of the group's land, as a normal distribution would have it. */
    @SuppressWarnings("ImmutableEnumChecker")
    final List<Double> shares;

    Fineness(double radius, List<Double> deviations, List<Double> shares) {
        this.radius = radius;
        this.deviations = deviations;
        this.shares = shares;
    }

    Fineness next() {
        return values()[Math.min(ordinal() + 1, EXACT.ordinal())];
    }

    /** The weight of a column in the result of a member that lies so many standard deviations from the mean. */
    double weight(int column, double deviation) {
        if (this == EXACT) {
            return 1;
        }
        int lower = 0;
        while (lower + 2 < deviations.size() && deviation > deviations.get(lower + 1)) {
            lower++;
        }
        double along = (deviation - deviations.get(lower)) / (deviations.get(lower + 1) - deviations.get(lower));
        return column == lower ? 1 - along : column == lower + 1 ? along : 0;
    }
}
