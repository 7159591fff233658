package ecosse.model.kernel;

import static ecosse.model.kernel.Lanes.SPECIES;
import static ecosse.model.kernel.Lanes.WIDTH;
import static ecosse.model.soil.WeatherYear.MONTHS;
import static jdk.incubator.vector.FloatVector.fromArray;

import ecosse.model.soil.Farming;
import jdk.incubator.vector.FloatVector;

/** Runs a year of any of a batch's columns. They share its arrays, which so stay in the processor's cache. */
final class YearLanes {

    final Batch batch;
    final Books books;
    final SurplusNitrogen surplus;

    /** The factor on each lane's plant input, to be set before a year is run. */
    final float[] inputScale = new float[WIDTH];

    final float[] inputsThisYear;

    /** Each layer's gas this month, as a change to its carbon. */
    final float[] gasNegated;

    final float[] gasFromSolidsNegated;
    private final float[] demandThisYear = new float[WIDTH];
    private final float[] handed;

    YearLanes(Batch batch) {
        this.batch = batch;
        books = new Books(batch);
        surplus = new SurplusNitrogen(batch);
        inputsThisYear = batch.arena.dirty(batch.layers);
        gasNegated = batch.arena.dirty(batch.layers);
        gasFromSolidsNegated = batch.arena.dirty(batch.layers);
        handed = batch.arena.dirty(2);
    }

    /** At the environment's current rates. The books then hold what it did. */
    void run(PoolLanes pools, StartLanes.Plan plan, Environment environment, float[] loweredKgHa) {
        Litter litter = plan.litter();
        ManureLanes manure = plan.manure();
        float extraFertiliserKgHa = (float) plan.usage().farming().fertiliserKgHa();
        MineralMonth mineral = new MineralMonth(batch, litter, environment.nitrogen, pools, books, handed);
        environment.decay.applyFactors(plan.factors());
        books.open(pools);
        surplus.openYear();
        planLitter(plan);
        SteadyLanes balance = plan.balance();
        if (balance != null) {
            GapLanes.closeYear(batch, pools, litter, balance.protectedCarbon, loweredKgHa, plan.factors(), books.year);
        }
        for (int month = 0; month < MONTHS; month++) {
            mineral.addInputs(demandThisYear, extraFertiliserKgHa, month);
            if (month == Farming.MANURE_MONTH && manure != null) {
                manure.spread(pools.values, books.year);
            }
            surplus.decay(pools, environment.decay, month);
            if (OrganicMonth.run(this, pools.values, litter, environment.decay, month)) {
                OrganicMonth.limitByNitrogen(this, pools.values);
            }
            countMethane(environment.decay, month);
            mineral.run(demandThisYear, gasNegated, month);
        }
        books.close(pools, litter);
    }

    private void planLitter(StartLanes.Plan plan) {
        float[] inputs = plan.inputs();
        FloatVector scale = fromArray(SPECIES, inputScale, 0);
        FloatVector carbon = FloatVector.zero(SPECIES);
        FloatVector reported = carbon;
        for (int at = Lanes.FIRST; at < Lanes.at(batch.layers); at += WIDTH) {
            FloatVector input = fromArray(SPECIES, inputs, at).mul(scale);
            input.intoArray(inputsThisYear, at);
            carbon = carbon.add(input);
            reported = input.fma(fromArray(SPECIES, batch.reported, at), reported);
        }
        FloatVector nitrogen = carbon.mul(plan.litter().nitrogenShare());
        nitrogen.mul((float) plan.litter().vegetation().plant().nitrogenNeed()).intoArray(demandThisYear, 0);
        carbon.intoArray(books.year, Books.CARBON_ADDED);
        nitrogen.intoArray(books.year, Books.NITROGEN_ADDED);
        reported.neg().intoArray(books.year, Books.REPORTED_NET_GAS);
    }

    private void countMethane(DecayRates rates, int month) {
        int base = month * batch.layers * WIDTH;
        FloatVector methane = fromArray(SPECIES, books.year, Books.REPORTED_METHANE);
        for (int at = Lanes.FIRST; at < Lanes.at(batch.methaneLayers); at += WIDTH) {
            methane = methane.sub(
                    fromArray(SPECIES, gasFromSolidsNegated, at).mul(fromArray(SPECIES, rates.methane, base + at)));
        }
        methane.intoArray(books.year, Books.REPORTED_METHANE);
    }
}
