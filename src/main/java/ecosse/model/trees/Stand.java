package ecosse.model.trees;

import java.util.List;

/**
 * A species, how well it grows, and how it is managed.
 *
 * @param rotationYears the age at which it is felled and planted again, or {@link #NEVER}
 */
public record Stand(Species species, Yield growth, boolean thinned, int rotationYears) {
    public static final int NEVER = 0;

    /** Where its growth comes from. */
    public sealed interface Yield {}

    /** A yield class that follows from each place's climate and wetness. */
    public record Estimated() implements Yield {}

    /** In m³/ha a year. */
    public record Given(double yieldClass) implements Yield {}

    /** A raster of yield classes, by its place among the run's. Where that has no value, the class is estimated. */
    public record Mapped(int map, String name) implements Yield {}

    /** A user's own table: the living trees at each age from 0. They stay as they are after the last. */
    public record Tabled(List<Double> tonnesHa, String name) implements Yield {}

    public Stand neverFelled() {
        return new Stand(species, growth, thinned, NEVER);
    }
}
