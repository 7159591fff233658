package ecosse.landscape.simulation;

import static java.util.Objects.requireNonNull;

import ecosse.landscape.parcels.ParcelKey;
import ecosse.landscape.policy.Transition;
import ecosse.model.soil.Columns;
import ecosse.model.soil.LandUse;
import ecosse.model.trees.StandLife;
import ecosse.model.trees.StandPool;
import ecosse.model.trees.TreeFlow;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The trees of a parcel: a stand for each year of planting, and what is left of those that were cleared. All of it is
 * in proportion to area, so parcels mix exactly.
 */
final class StandState implements ParcelState<StandState> {
    /** Stands for the year of planting of forest that has all ages in balance. */
    private static final int IN_BALANCE = Integer.MIN_VALUE;

    /** One stand, by its number in {@link Stands}, that was first planted in a year of the run or before it. */
    private record Planted(int stand, int year) {}

    private final Stands stands;

    /** By stand and lane. */
    private final StandLife[][] lives;

    private final int lanes;

    /** By lane, the share of the land that each has. The arrays are never written to. */
    private final Map<Planted, double[]> planted = new LinkedHashMap<>();

    /** By pool and lane, what cleared stands have left. Null if there is nothing. */
    private double @Nullable [] remainsKgHa;

    /** As in {@link TreeFlow#at}: what a clearing has done since the last year. Null if there was none. */
    private double @Nullable [] clearingKgHa;

    /** The year that comes next. */
    private int now;

    StandState(Stands stands, StandLife[][] lives) {
        this.stands = stands;
        this.lives = lives;
        lanes = lives[0].length;
    }

    /** Forest that is already older than its rotation is taken to be kept. */
    StandState startingAs(LandUse use) {
        List<Double> sharesByAge = stands.forestry.sharesByAge();
        if (use == LandUse.FORESTRY && sharesByAge.isEmpty()) {
            planted.put(new Planted(Stands.USUAL, IN_BALANCE), even(1));
        }
        for (int age = 0; use == LandUse.FORESTRY && age < sharesByAge.size(); age++) {
            if (sharesByAge.get(age) > 0) {
                planted.put(
                        new Planted(
                                age > stands.forestry.usual().rotationYears() ? Stands.RETAINED : Stands.USUAL, -age),
                        even(sharesByAge.get(age)));
            }
        }
        return this;
    }

    @Override
    public StandState copy() {
        StandState copy = new StandState(stands, lives);
        copy.planted.putAll(planted);
        copy.remainsKgHa = remainsKgHa == null ? null : remainsKgHa.clone();
        copy.clearingKgHa = clearingKgHa;
        copy.now = now;
        return copy;
    }

    @Override
    public void absorb(StandState other, double[] shares) {
        planted.replaceAll((stand, own) -> requireNonNull(mixed(own, other.planted.get(stand), shares)));
        other.planted.forEach((stand, theirs) -> planted.computeIfAbsent(stand, unused -> mixed(null, theirs, shares)));
        remainsKgHa = mixed(remainsKgHa, other.remainsKgHa, shares);
        clearingKgHa = mixed(clearingKgHa, other.clearingKgHa, shares);
    }

    @Override
    public void change(ParcelKey from, ParcelKey to, @Nullable Transition transition, int year) {
        now = year;
        boolean wasForest = from.simulated().use() == LandUse.FORESTRY;
        boolean isForest = to.simulated().use() == LandUse.FORESTRY;
        if (isForest && !wasForest) {
            planted.put(new Planted(stands.plantedBy(transition), year), even(1));
        } else if (wasForest && !isForest) {
            clear();
        }
    }

    @Override
    public void runYear(int year, double[] kgHa) {
        if (clearingKgHa == null) {
            Arrays.fill(kgHa, 0, TreeFlow.COUNT * lanes, 0);
        } else {
            System.arraycopy(clearingKgHa, 0, kgHa, 0, clearingKgHa.length);
            clearingKgHa = null;
        }
        planted.forEach((stand, shares) -> {
            for (int lane = 0; stand.year() != IN_BALANCE && lane < lanes; lane++) {
                double[] flows = lives[stand.stand()][lane].flowsIn(year - stand.year());
                for (int flow = 0; flow < TreeFlow.COUNT; flow++) {
                    kgHa[flow * lanes + lane] += shares[lane] * flows[flow];
                }
            }
        });
        if (remainsKgHa != null) {
            decay(remainsKgHa, kgHa);
        }
        now = year + 1;
    }

    /** In the first so many {@link StandPool}s. */
    double stockKgHa(int lane, int pools) {
        double sum = 0;
        for (int pool = 0; pool < pools; pool++) {
            sum += remainsKgHa == null ? 0 : remainsKgHa[pool * lanes + lane];
            for (Map.Entry<Planted, double[]> stand : planted.entrySet()) {
                sum += stand.getValue()[lane] * pools(stand.getKey(), lane)[pool];
            }
        }
        return sum;
    }

    private void clear() {
        double[] remains = remainsKgHa == null ? new double[StandPool.COUNT * lanes] : remainsKgHa;
        double[] flows = new double[TreeFlow.COUNT * lanes];
        for (int lane = 0; lane < lanes; lane++) {
            for (int number = 0; number < lives.length; number++) {
                double[] before = poolsOf(number, lane);
                if (before != null) {
                    double[] after = before.clone();
                    flows[TreeFlow.NET_UPTAKE.at(lane, lanes)] -= lives[number][lane].clear(after);
                    for (StandPool pool : StandPool.ALL) {
                        remains[pool.ordinal() * lanes + lane] += after[pool.ordinal()];
                        flows[pool.flow().at(lane, lanes)] += after[pool.ordinal()] - before[pool.ordinal()];
                    }
                }
            }
        }
        planted.clear();
        remainsKgHa = remains;
        clearingKgHa = flows;
    }

    /** Of all the years in which one stand was planted. Null if there are none. */
    private double @Nullable [] poolsOf(int number, int lane) {
        double[] sums = null;
        for (Map.Entry<Planted, double[]> stand : planted.entrySet()) {
            if (stand.getKey().stand() == number) {
                sums = sums == null ? new double[StandPool.COUNT] : sums;
                double[] pools = pools(stand.getKey(), lane);
                for (int pool = 0; pool < sums.length; pool++) {
                    sums[pool] += stand.getValue()[lane] * pools[pool];
                }
            }
        }
        return sums;
    }

    private void decay(double[] remains, double[] kgHa) {
        for (StandPool pool : StandPool.ALL) {
            double lostShare = 1 - stands.keptOnceCleared[pool.ordinal()];
            for (int lane = 0; lane < lanes; lane++) {
                double lost = lostShare * remains[pool.ordinal() * lanes + lane];
                remains[pool.ordinal() * lanes + lane] -= lost;
                kgHa[pool.flow().at(lane, lanes)] -= lost;
                kgHa[TreeFlow.NET_UPTAKE.at(lane, lanes)] -= lost;
            }
        }
    }

    private double[] pools(Planted stand, int lane) {
        StandLife life = lives[stand.stand()][lane];
        return stand.year() == IN_BALANCE ? life.poolsInBalance() : life.poolsAfter(now - stand.year());
    }

    private double[] even(double share) {
        double[] shares = new double[lanes];
        Arrays.fill(shares, share);
        return shares;
    }

    /** A new array, from two that end in a value for each lane. Null is one of zeros. */
    private double @Nullable [] mixed(double @Nullable [] own, double @Nullable [] other, double[] shares) {
        double[] either = own == null ? other : own;
        if (either == null) {
            return null;
        }
        double[] mixed = new double[either.length];
        for (int first = 0; first < mixed.length; first += lanes) {
            for (int lane = 0; lane < lanes; lane++) {
                mixed[first + lane] = Columns.mix(
                        own == null ? 0 : own[first + lane], other == null ? 0 : other[first + lane], shares[lane]);
            }
        }
        return mixed;
    }
}
