package ecosse.model.trees;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One hectare of a stand in each year since it was first planted, through all its rotations. Amounts are in kg C/ha.
 * For one thread.
 *
 * <p>Any felling or thinning comes on 1 January. The dead pools then decay, and the trees grow, die and shed litter.
 */
public final class StandLife {
    /** By then the slowest wood products are within a ten-thousandth of their balance. */
    private static final int SETTLING_YEARS = 500;

    /** Forest that is never felled, and whose ages are not known, is taken to be of this age and to grow no more. */
    private static final int MATURE_YEARS = 100;

    private static final double KG_PER_TONNE = 1000;
    private static final int LIVING = StandPool.LIVING.ordinal();
    private static final int NOT_YET = -1;

    private final Stand stand;
    private final double yieldClass;
    private final boolean floor;
    private final TreeParameters with;
    private final TreeParameters.OfSpecies own;
    private final TreeEvents events;
    private final double[] keptShares;

    /** By year: the pools as it begins, and its {@link TreeFlow}s. They are worked out as they are asked for. */
    private final List<double[]> pools = new ArrayList<>();

    private final List<double[]> flows = new ArrayList<>();
    private final List<Double> unthinnedKgHa = new ArrayList<>();
    private int treeAge;
    private int firstThinned = NOT_YET;
    private double @Nullable [] inBalance;

    /** @param floor false where the soil's profile already has the forest floor */
    public StandLife(Stand stand, double yieldClass, boolean floor, TreeParameters with, TreeEvents events) {
        this.stand = stand;
        this.yieldClass = yieldClass;
        this.floor = floor;
        this.with = with;
        this.events = events;
        own = with.of(stand.species());
        keptShares = with.keptShares(own.litterYears());
        pools.add(new double[StandPool.COUNT]);
    }

    /** By {@link StandPool}, after so many years. It must not be changed. */
    public double[] poolsAfter(int years) {
        while (pools.size() <= years) {
            runYear();
        }
        return pools.get(years);
    }

    /** By {@link TreeFlow}, in a year counted from 0. It must not be changed. */
    public double[] flowsIn(int year) {
        poolsAfter(year + 1);
        return flows.get(year);
    }

    /** The mean pools of forest that has as much land at each age, and has had for long. They do not change. */
    public double[] poolsInBalance() {
        if (inBalance == null) {
            int years = stand.rotationYears();
            inBalance = years == Stand.NEVER
                    ? poolsAfter(MATURE_YEARS)
                    : IntStream.range(0, StandPool.COUNT)
                            .mapToDouble(pool -> IntStream.range(SETTLING_YEARS, SETTLING_YEARS + years)
                                            .mapToDouble(year -> poolsAfter(year)[pool])
                                            .sum()
                                    / years)
                            .toArray();
        }
        return inBalance;
    }

    /** Clears some pools of this stand for another use, and returns what goes to the air. */
    public double clear(double[] kgHa) {
        return cut(TreeEvents.Harvest.CLEARING, 1, kgHa);
    }

    private void runYear() {
        double[] before = pools.get(pools.size() - 1);
        double[] now = before.clone();
        double uptake = -harvest(now);
        for (int pool = 0; pool < now.length; pool++) {
            uptake -= (1 - keptShares[pool]) * now[pool];
            now[pool] *= keptShares[pool];
        }
        // A thinned stand grows as much as an unthinned one, in fewer trees.
        double growth =
                Math.max(0, unthinned(treeAge + 1) - unthinned(treeAge)) + with.mortalityShare() * unthinned(treeAge);
        double dying = with.mortalityShare() * now[LIVING];
        double litterfall = floor
                ? KG_PER_TONNE
                        * own.litterfallTonnesHaYear()
                        * Math.min(1, unthinned(treeAge + 1) / KG_PER_TONNE / with.fullLitterTonnesHa())
                : 0;
        now[LIVING] += growth - dying;
        now[StandPool.DEAD_WOOD.ordinal()] += dying;
        now[StandPool.LITTER.ordinal()] += litterfall;
        treeAge++;

        double[] ofYear = new double[TreeFlow.COUNT];
        StandPool.ALL.forEach(pool -> ofYear[pool.flow().ordinal()] += now[pool.ordinal()] - before[pool.ordinal()]);
        ofYear[TreeFlow.NET_UPTAKE.ordinal()] = uptake + growth + litterfall;
        pools.add(now);
        flows.add(ofYear);
    }

    /**
     * Returns what goes to the air. Thinning begins once the trees are large enough, and takes less each time:
     *
     * <pre>share = first share × exp(-years since the first / fading years)</pre>
     *
     * A fall in a user's own table is a thinning too.
     */
    private double harvest(double[] kgHa) {
        if (stand.rotationYears() != Stand.NEVER && treeAge == stand.rotationYears()) {
            treeAge = 0;
            firstThinned = NOT_YET;
            return cut(TreeEvents.Harvest.FELLING, 1, kgHa);
        } else if (unthinned(treeAge + 1) < unthinned(treeAge)) {
            return cut(TreeEvents.Harvest.THINNING, 1 - unthinned(treeAge + 1) / unthinned(treeAge), kgHa);
        }
        if (stand.thinned() && firstThinned == NOT_YET && kgHa[LIVING] >= KG_PER_TONNE * own.firstThinningTonnesHa()) {
            firstThinned = treeAge;
        }
        return firstThinned == NOT_YET || (treeAge - firstThinned) % with.thinningEveryYears() != 0
                ? 0
                : cut(
                        TreeEvents.Harvest.THINNING,
                        own.thinnedShare() * Math.exp((firstThinned - treeAge) / own.thinningFadesYears()),
                        kgHa);
    }

    private double cut(TreeEvents.Harvest cut, double part, double[] kgHa) {
        return events.apply(cut, stand.species(), part, floor, kgHa);
    }

    /**
     * The living trees of an unthinned stand. With y a tenth of the yield class:
     *
     * <pre>t C/ha = a y^b (1 - exp(-k y^c age))^p (1 - m exp(-age / 60))</pre>
     */
    private double unthinned(int age) {
        while (unthinnedKgHa.size() <= age) {
            int next = unthinnedKgHa.size();
            double[] curve = own.curve();
            double tenth = yieldClass / 10;
            double tonnes = stand.growth() instanceof Stand.Tabled table
                    ? table.tonnesHa().get(Math.min(next, table.tonnesHa().size() - 1))
                    : curve[0]
                            * Math.pow(tenth, curve[1])
                            * Math.pow(-Math.expm1(-curve[2] * Math.pow(tenth, curve[3]) * next), curve[4])
                            * (1 - curve[5] * Math.exp(-next / with.maturingYears()));
            unthinnedKgHa.add(KG_PER_TONNE * own.growthFactor() * tonnes);
        }
        return unthinnedKgHa.get(age);
    }
}
