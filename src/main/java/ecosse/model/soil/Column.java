package ecosse.model.soil;

import static ecosse.model.soil.WeatherYear.MONTHS;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One soil column and the order of its processes. */
public final class Column {

    private final List<Layer> layers;
    private final Parameters parameters;

    private final double startingDrainedShare;
    private final Pools[] pools;
    private final SoilWater water;
    private final PeatState peat;

    /** The balance whose rate factors and protected carbon the column has, or is on its way to. */
    private SteadyState balance;

    Column(
            List<Layer> layers,
            Parameters parameters,
            SteadyState balance,
            double startingDrainedShare,
            Pools[] pools,
            SoilWater water,
            PeatState peat) {
        this.peat = peat;
        this.startingDrainedShare = startingDrainedShare;
        this.layers = layers;
        this.parameters = parameters;
        this.balance = balance;
        this.pools = pools;
        this.water = water;
    }

    public Column copy() {
        return new Column(
                layers,
                parameters,
                balance,
                startingDrainedShare,
                Arrays.stream(pools).map(Pools::copy).toArray(Pools[]::new),
                water.copy(),
                peat.copy());
    }

    void till(Tillage tillage) {
        tillage.apply(layers, pools);
    }

    void moveTo(SteadyState next) {
        Settling.shift(layers, pools, balance, next);
        balance = next;
    }

    /** What happens once a year, before its first step. */
    public void openYear(WeatherYear weather, Budget budget) {
        peat.openYear(weather);
        Settling.closeYear(layers, pools, balance, peat, parameters.change(), budget);
    }

    public void runYear(Regime regime, WeatherYear weather, double inputScale, Budget budget) {
        for (int month = 0; month < MONTHS; month++) {
            regime.runMonth(this, weather, month, inputScale, budget);
        }
    }

    /** A year of a climate, to which the plants' input and the {@link SlowCarbon} answer. */
    public void runYear(Regime regime, Climate climate, int year, double inputScale, Budget budget) {
        double growth = climate.inputScale(regime.vegetation().use(), year, parameters);
        turnSlowCarbon(climate.year(year), growth, budget);
        runYear(regime, climate.year(year), inputScale * growth, budget);
    }

    /** A year's worth, with a factor on growth. What is lost gives nitrous oxide as lost peat does. */
    public void turnSlowCarbon(WeatherYear weather, double growth, Budget budget) {
        double supply = growth * SlowCarbon.warmth(peat.average(), parameters);
        double warmth = SlowCarbon.warmth(weather, parameters);
        for (int index = 0; index < pools.length; index++) {
            double gain = SlowCarbon.gainKgHa(
                    SlowCarbon.rate(layers.get(index), parameters),
                    balance.protectedKgHa()[index],
                    pools[index].slowGain,
                    supply,
                    warmth);
            double nitrousOxide =
                    peat.nitrousOxideShare() * parameters.peat().nitrousOxidePerLoss() * Math.max(0, -gain);
            pools[index].slowGain += gain;
            Fluxes fluxes = budget.fluxes()[index];
            fluxes.add(gain > 0 ? Flux.CARBON_ADDED : Flux.CARBON_DIOXIDE, Math.abs(gain));
            fluxes.add(Flux.NITROGEN_ADDED, nitrousOxide);
            fluxes.add(Flux.NITROUS_OXIDE, nitrousOxide);
        }
    }

    public void addLitter(int layer, Matter litter, double dpmShare, Budget budget) {
        pools[layer].addLitter(litter, dpmShare);
        budget.bookAddition(layer, litter);
    }

    public void addHumus(int layer, Matter humus, Budget budget) {
        pools[layer].add(Pool.HUM, humus);
        budget.bookAddition(layer, humus);
    }

    public void addMineral(int layer, Matter ammonium, Matter nitrate, Budget budget) {
        pools[layer].ammonium.add(ammonium);
        pools[layer].nitrate.add(nitrate);
        budget.bookAddition(layer, ammonium.plus(nitrate));
    }

    /** Farmyard manure with a given carbon, worked into the topsoil. */
    void addManure(double carbonKgHa, Budget budget) {
        double[] shares = Farming.sharesOfManure(layers, parameters.manure().farmyardDepthCm());
        for (int layer = 0; layer < shares.length; layer++) {
            addManure(layer, carbonKgHa * shares[layer], budget);
        }
    }

    /** Part of it is humus already, and the rest decays as litter does. */
    public void addManure(int layer, double carbonKgHa, Budget budget) {
        Parameters.Manure with = parameters.manure();
        Matter manure = new Matter(carbonKgHa, carbonKgHa / with.farmyardCarbonToNitrogen(), 0);
        addLitter(layer, manure.times(1 - with.farmyardHumusShare()), with.dpmShare(), budget);
        addHumus(layer, manure.times(with.farmyardHumusShare()), budget);
    }

    /** With the standard mix of nitrate and ammonium. */
    public void fertilise(double kgHa, Budget budget) {
        double nitrate = kgHa * parameters.nitrogen().fertiliserNitrateShare();
        addMineral(0, new Matter(0, kgHa - nitrate, 0), new Matter(0, nitrate, 0), budget);
    }

    /** One time step of every process. What is added in the step must be added first. */
    public void step(Weather weather, Management management, Budget budget) {
        Fluxes[] fluxes = budget.fluxes();
        budget.addWater(weather.rainMm(), water.step(weather, management.covered(), management.drainedShare()));
        if (management.waterTableCm() != null) {
            double risenMm = water.holdTableAt(management.waterTableCm());
            budget.addWater(Math.max(0, risenMm), Math.max(0, -risenMm));
        }
        addMineral(
                0, Matter.NONE, new Matter(0, parameters.nitrogen().depositionKgHaYear() * weather.years(), 0), budget);
        double[] respired = new double[pools.length];
        for (int index = 0; index < pools.length; index++) {
            Layer layer = layers.get(index);
            Turnover turnover = Turnover.of(
                    layer,
                    water.heldMm(index),
                    weather,
                    management.covered(),
                    management.drainedShare() > startingDrainedShare
                            ? layer.drainedRateFactor(rateFactor(index))
                            : rateFactor(index),
                    parameters.decay());
            respired[index] = Decomposition.apply(
                    pools[index], layer, turnover, parameters.decay().biomassShare(), fluxes[index]);
        }
        MineralNitrogen.takeUp(
                pools, Layering.countAbove(layers, management.rootDepthCm()), management.nitrogenDemandKgHa(), fluxes);
        int active = Layering.countAbove(layers, parameters.nitrogen().activeDepthCm());
        double heldBack = 1 - peat.nitrousOxideShare();
        for (int index = 0; index < active; index++) {
            double earlier = fluxes[index].get(Flux.NITROUS_OXIDE);
            MineralNitrogen.nitrify(
                    pools[index], layers.get(index), water.heldMm(index), weather, parameters, fluxes[index]);
            MineralNitrogen.denitrify(
                    pools[index],
                    layers.get(index),
                    water.heldMm(index),
                    respired[index],
                    parameters.nitrogen(),
                    fluxes[index]);
            double reduced = heldBack * (fluxes[index].get(Flux.NITROUS_OXIDE) - earlier);
            fluxes[index].add(Flux.NITROUS_OXIDE, -reduced);
            fluxes[index].add(Flux.DINITROGEN, reduced);
        }
        Leaching.apply(layers, pools, water, fluxes);
        peat.step(weather, budget);
    }

    public List<Layer> layers() {
        return layers;
    }

    public Pools pools(int layer) {
        return pools[layer];
    }

    public SoilWater water() {
        return water;
    }

    public double rateFactor(int layer) {
        return balance.rateFactors()[layer];
    }

    /** Sums an amount over the layers above a depth. A layer that the depth cuts gives its share. */
    public double sumTo(double depthCm, IntToDoubleFunction amountInLayer) {
        double sum = 0;
        for (int index = 0; index < pools.length; index++) {
            sum += layers.get(index).shareAbove(depthCm) * amountInLayer.applyAsDouble(index);
        }
        return sum;
    }

    /** A layer's humus as a user knows it: what decays, what is protected, and what its peat has gained or lost. */
    public double humusKgHa(int layer) {
        return pools[layer].carbon(Pool.HUM)
                + pools[layer].protectedCarbon
                + pools[layer].slowGain
                + peat.changeKgHa(layer);
    }

    /** All carbon above a depth, inert and dissolved included. */
    public double carbonKgHa(double depthCm) {
        return sumTo(
                depthCm, index -> pools[index].totalCarbon() + layers.get(index).inertKgHa() + peat.changeKgHa(index));
    }

    /**
     * The same, with the peat below that depth. Its surface sinks as it is lost, which brings all of it within reach.
     */
    double stockKgHa(double depthCm) {
        return sumTo(
                        depthCm,
                        index -> pools[index].totalCarbon() + layers.get(index).inertKgHa())
                + peat.beyondPoolsKgHa(depthCm);
    }

    public double nitrogenKgHa() {
        return Arrays.stream(pools).mapToDouble(Pools::totalNitrogen).sum();
    }

    public double organicNitrogenKgHa() {
        return Arrays.stream(pools).mapToDouble(Pools::organicNitrogen).sum();
    }

    public double labelKgHa() {
        return Arrays.stream(pools).mapToDouble(Pools::totalLabel).sum();
    }

    /** A column with this one's water, whose pools are these times one weight plus another column's times a second. */
    Column blend(double weight, Column other, double otherWeight) {
        Pools[] blended = IntStream.range(0, pools.length)
                .mapToObj(layer -> new Pools().plus(pools[layer], weight).plus(other.pools[layer], otherWeight))
                .toArray(Pools[]::new);
        return new Column(layers, parameters, balance, startingDrainedShare, blended, water.copy(), peat.copy());
    }

    /** The mean of two columns of one usage, in which the other has a share. */
    Column mixedWith(Column other, double share) {
        Column mixed = blend(1 - share, other, share);
        mixed.peat.absorb(other.peat, share);
        return mixed;
    }

    Parameters parameters() {
        return parameters;
    }

    PeatState peat() {
        return peat;
    }

    SteadyState balance() {
        return balance;
    }
}
