package ecosse.model.trees;

import static java.util.Objects.requireNonNull;

import java.util.Map;

/**
 * The table {@code trees} of {@code config/parameters/default.toml}, which gives each number's meaning, unit and
 * source.
 */
public record TreeParameters(
        boolean counted,
        double maturingYears,
        double mortalityShare,
        double deadWoodYears,
        double fullLitterTonnesHa,
        double clearedLitterYears,
        double[] productHalfLivesYears,
        int thinningEveryYears,
        double[] wetnessFactors,
        double[] wateredShares,
        Map<Species, OfSpecies> species) {

    /** The numbers of one species. */
    public record OfSpecies(
            double[] curve,
            double growthFactor,
            double firstThinningTonnesHa,
            double thinnedShare,
            double thinningFadesYears,
            double litterfallTonnesHaYear,
            double litterYears,
            double[] dayDegrees,
            double[] yieldClasses,
            double highestClass) {}

    public OfSpecies of(Species kind) {
        return requireNonNull(species.get(kind));
    }

    /** By pool, the share that a year of decay leaves, where litter lasts so many years on average. */
    public double[] keptShares(double litterYears) {
        double[] kept = new double[StandPool.COUNT];
        kept[StandPool.LIVING.ordinal()] = 1;
        kept[StandPool.DEAD_WOOD.ordinal()] = Math.exp(-1 / deadWoodYears);
        kept[StandPool.LITTER.ordinal()] = Math.exp(-1 / litterYears);
        for (int product = 0; product < productHalfLivesYears.length; product++) {
            kept[StandPool.ON_LAND + product] = Math.pow(0.5, 1 / productHalfLivesYears[product]);
        }
        return kept;
    }
}
