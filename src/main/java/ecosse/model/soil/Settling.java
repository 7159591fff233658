package ecosse.model.soil;

import java.util.List;

/**
 * How a soil moves to the stock of a new land use.
 *
 * <p>Each use has its own balance on the soil. At a change the pools that decay move at once by the difference between
 * the two balances, and protected carbon takes up the opposite, so that no carbon is made or lost. What is then
 * protected beyond the new use's own protected carbon, less what cultivation costs a {@link PeatyTop}, is the
 * <i>gap</i>: positive where the soil is to lose, negative where it is to gain. It closes through the litter, a share
 * each year. The gap never looks at the stock, so nothing undoes what the climate does.
 */
public final class Settling {

    /** The share of the decaying humus that may stand for carbon yet to be gained. It keeps every stock above zero. */
    public static final double MOST_OWED_SHARE = 0.8;

    private Settling() {}

    /**
     * The share of a gap that closes in a year.
     *
     * <pre>share = 1 - exp(-1 / years)</pre>
     *
     * with the years of a loss, or of a gain.
     */
    public static double yearlyShare(boolean loss, Parameters.Changing with) {
        return -Math.expm1(-1 / (loss ? with.lossYears() : with.gainYears()));
    }

    /**
     * The nitrogen that goes with each kilogram of a layer's protected carbon: that of humus, or less as it is peat.
     */
    public static double nitrogenShare(Layer layer, Parameters.Changing with) {
        return (1 - layer.peatShare() * (1 - with.peatNitrogenFactor())) / layer.carbonToNitrogen();
    }

    /**
     * Moves the pools from one use's balance to another's. How far they stood from the first, they stand from the
     * second.
     */
    static void shift(List<Layer> layers, Pools[] pools, SteadyState from, SteadyState to) {
        for (int index = 0; index < pools.length; index++) {
            Pools own = pools[index];
            for (Pool pool : Pool.ALL) {
                double before = own.carbon(pool);
                double after = Math.max(
                        0, before - from.carbonKgHa()[index][pool.ordinal()] + to.carbonKgHa()[index][pool.ordinal()]);
                double nitrogen = Math.max(
                        0,
                        own.nitrogen(pool)
                                - from.vegetation().usualNitrogen(pool, before, layers.get(index))
                                + to.vegetation().usualNitrogen(pool, after, layers.get(index)));
                own.protectedCarbon += before - after;
                own.protectedNitrogen += own.nitrogen(pool) - nitrogen;
                own.set(pool, after, nitrogen);
            }
        }
    }

    /**
     * Closes a year's share of the gap, on 1 January. Layers that are to lose supply those that are to gain, so that
     * carbon which only lies at another depth under the new use is not lost on the way.
     */
    static void closeYear(
            List<Layer> layers,
            Pools[] pools,
            SteadyState goal,
            PeatState peat,
            Parameters.Changing with,
            Budget budget) {
        double[] gaps = new double[pools.length];
        double toLose = 0;
        double toGain = 0;
        for (int index = 0; index < pools.length; index++) {
            limitDebt(pools[index]);
            gaps[index] = pools[index].protectedCarbon - goal.protectedKgHa()[index] + peat.loweredKgHa(index);
            toLose += Math.max(0, gaps[index]);
            toGain += Math.max(0, -gaps[index]);
        }
        double share = yearlyShare(toLose > toGain, with);

        for (int index = 0; index < pools.length; index++) {
            if (gaps[index] == 0) {
                continue;
            }
            double due = share * gaps[index];
            double unmatched = due * (due > 0 ? Math.max(0, 1 - toGain / toLose) : Math.max(0, 1 - toLose / toGain));
            pools[index].protectedCarbon -= due - unmatched;
            budget.fluxes()[index].add(
                    due > 0 ? Flux.CARBON_MOVED_OUT : Flux.CARBON_MOVED_IN, Math.abs(due - unmatched));
            if (unmatched > 0) {
                release(
                        pools[index],
                        unmatched,
                        nitrogenShare(layers.get(index), with),
                        with.freedDpmShare() * Math.min(1, goal.rateFactors()[index]));
            } else {
                protect(pools[index], -unmatched, layers.get(index), with, budget.fluxes()[index]);
            }
        }
    }

    /**
     * Carbon that loses its protection becomes litter, with its nitrogen. Where decay was slowed to fit the soil, less
     * of it is decomposable, or a short spell would lose what the slow litter could not win back.
     */
    private static void release(Pools pools, double carbonKgHa, double nitrogenShare, double dpmShare) {
        Matter freed = new Matter(carbonKgHa, carbonKgHa * nitrogenShare, 0);
        pools.protectedCarbon -= freed.carbon();
        pools.protectedNitrogen -= freed.nitrogen();
        pools.addLitter(freed, dpmShare);
    }

    /**
     * Humus is richer in nitrogen than the litter that it is made from. The difference is taken to be fixed from the
     * air.
     */
    private static void protect(Pools pools, double wantedKgHa, Layer layer, Parameters.Changing with, Fluxes fluxes) {
        double litter = pools.carbon(Pool.RPM);
        if (litter > 0) {
            double share = Math.min(wantedKgHa / litter, with.mostLitterShare());
            double nitrogen = share * pools.nitrogen(Pool.RPM);
            double fixed = Math.max(0, share * litter * nitrogenShare(layer, with) - nitrogen);
            pools.protect(Pool.RPM, share);
            pools.protectedNitrogen += fixed;
            fluxes.add(Flux.NITROGEN_ADDED, fixed);
        }
    }

    /** A soil far poorer than its new use cannot turn over as much at once, so its pools start smaller and grow. */
    private static void limitDebt(Pools pools) {
        double mostOwed = MOST_OWED_SHARE * pools.carbon(Pool.HUM);
        double solid = Pool.SOLID.stream().mapToDouble(pools::carbon).sum();
        if (pools.protectedCarbon + mostOwed < 0 && solid > 0) {
            double share = Math.min(1, -(pools.protectedCarbon + mostOwed) / (solid - mostOwed));
            Pool.SOLID.forEach(pool -> pools.protect(pool, share));
        }
    }
}
