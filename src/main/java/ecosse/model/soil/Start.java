package ecosse.model.soil;

import java.util.List;
import java.util.stream.Stream;

/**
 * A column in balance with its first land use under the average climate.
 *
 * @param measured whether it was started from its measured carbon. If not, its inputs alone decide what it holds
 */
public record Start(ColumnJob job, Parameters parameters, Column column, Regime regime, boolean measured) {

    public static Start of(ColumnJob job, Parameters parameters) {
        Vegetation vegetation = new Vegetation(job.soil().use(), job.site().southern(), parameters);
        double drainedShare = job.drainageFit(vegetation.cover(), parameters).drainedShare(job.wetness());
        SteadyState steady = SteadyState.of(job, vegetation, drainedShare, parameters);
        return from(
                job,
                parameters,
                new Regime(vegetation, steady.inputsKgHa(), drainedShare),
                steady,
                steady.carbonKgHa());
    }

    /** A start with given carbon, by layer and then by pool, which need not be that of the balance. */
    static Start from(ColumnJob job, Parameters parameters, Regime regime, SteadyState balance, double[][] carbonKgHa) {
        List<Layer> layers = job.soil().layers();
        Pools[] pools = Stream.generate(Pools::new).limit(layers.size()).toArray(Pools[]::new);
        for (int index = 0; index < pools.length; index++) {
            pools[index].protectedCarbon = balance.protectedKgHa()[index];
            pools[index].protectedNitrogen =
                    pools[index].protectedCarbon * Settling.nitrogenShare(layers.get(index), parameters.change());
        }
        SoilWater water = SoilWater.repeating(
                layers, job.site().average(), regime.vegetation().cover(), regime.drainedShare(), parameters.water());
        Start start = new Start(
                job,
                parameters,
                new Column(
                        layers,
                        parameters,
                        balance,
                        regime.drainedShare(),
                        pools,
                        water,
                        new PeatState(new Peat(job, parameters))),
                regime,
                true);
        start.settleNitrogen(carbonKgHa);
        return start;
    }

    /**
     * A copy of the column that has lived through a climate's years before the run. Its peat is still as measured, and
     * its mineral nitrogen as it was, so that with no change of climate those years leave no trace.
     */
    public Column livedThrough(Climate climate) {
        Column aged = column.copy();
        for (int year = -climate.yearsBefore(); year < 0; year++) {
            aged.runYear(regime, climate, year, 1, new Budget(aged));
        }
        for (int layer = 0; layer < column.layers().size(); layer++) {
            aged.pools(layer).ammonium.nitrogen = column.pools(layer).ammonium();
            aged.pools(layer).nitrate.nitrogen = column.pools(layer).nitrate();
        }
        aged.peat().restart();
        return aged;
    }

    /** Puts a column that descends from this start to a new use, and returns how it is used from then on. */
    public Regime change(Column changing, Regime old, Change change) {
        return change(changing, old, change, Double.POSITIVE_INFINITY);
    }

    /** The same, where {@link Tillage} may go no deeper than a given depth. */
    public Regime change(Column changing, Regime old, Change change, double ploughDepthCm) {
        if (change.manages()) {
            return new Regime(old.vegetation(), old.inputsKgHa(), old.drainedShare(), change.farming());
        }
        Cover cover = new Vegetation(change.destination(), job.site().southern(), parameters).cover();
        return change(
                changing,
                old,
                change,
                change.drainedShare(job, old.vegetation().use(), cover, old.drainedShare(), parameters),
                ploughDepthCm);
    }

    /** The same, where the new drained share is known. */
    Regime change(Column changing, Regime old, Change change, double drainedShare, double ploughDepthCm) {
        Vegetation next = new Vegetation(change.destination(), job.site().southern(), parameters);
        changing.peat().change(change);
        if (parameters.change().rule() == ChangeRule.TILLAGE) {
            changing.till(
                    Tillage.between(old.vegetation(), next.use(), parameters).noDeeperThan(ploughDepthCm));
        } else if (measured) {
            SteadyState balance = SteadyState.of(job, next, drainedShare, parameters);
            changing.moveTo(balance);
            return new Regime(next, balance.inputsKgHa(), drainedShare);
        }
        double[] inputs = job.newInputsKgHa(
                next,
                () -> SteadyState.holding(
                                job.settledKgHa(next.use(), parameters),
                                job,
                                next,
                                old.drainedShare(),
                                column.balance().rateFactors(),
                                parameters)
                        .inputsKgHa(),
                parameters);
        return new Regime(next, inputs, drainedShare);
    }

    /** Nitrogen in solution has no closed form, so it is run in while the carbon is held where it belongs. */
    private void settleNitrogen(double[][] steady) {
        fill(steady);
        for (int year = 0; year < parameters.start().settlingYears(); year++) {
            column.runYear(regime, job.site().average(), 1, new Budget(column));
            fill(steady);
        }
        column.peat().restart();
    }

    private void fill(double[][] steady) {
        for (int index = 0; index < column.layers().size(); index++) {
            Pools pools = column.pools(index);
            for (Pool pool : Pool.ALL) {
                double carbon = steady[index][pool.ordinal()];
                pools.set(
                        pool,
                        carbon,
                        pool == Pool.DISSOLVED
                                ? pools.nitrogen(pool)
                                : regime.vegetation()
                                        .usualNitrogen(
                                                pool, carbon, column.layers().get(index)));
            }
        }
    }
}
