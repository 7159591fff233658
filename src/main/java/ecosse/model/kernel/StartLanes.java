package ecosse.model.kernel;

import ecosse.model.soil.Balance;
import ecosse.model.soil.ChangeRule;
import ecosse.model.soil.ColumnEngine;
import ecosse.model.soil.Columns;
import ecosse.model.soil.Cover;
import ecosse.model.soil.Farming;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Peat;
import ecosse.model.soil.StartMethod;
import ecosse.model.soil.Usage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** {@link Start} in every lane, and what each usage needs that does not change with the years. */
final class StartLanes implements ColumnEngine.Started {

    /**
     * How the columns are used.
     *
     * @param water under the average year
     * @param balance what they settle to, or null where they are tilled instead
     */
    record Plan(
            Usage usage,
            Litter litter,
            float[] inputs,
            float[] factors,
            Environment water,
            @Nullable SteadyLanes balance,
            @Nullable ManureLanes manure) {

        Plan of(Usage other, @Nullable ManureLanes otherManure) {
            return new Plan(other, litter, inputs, factors, water, balance, otherManure);
        }
    }

    private record Drains(
            Cover cover, boolean drained, @Nullable Double rewetToCm) {}

    final Batch batch;
    final YearLanes years;
    final WeatherLanes average;
    final Plan first;

    /** By lane. There are none where peat does not follow its water table. */
    final List<Peat> peats;

    private final PoolLanes pools;
    private final Map<LandUse, Litter> litters = new EnumMap<>(LandUse.class);
    private final Map<Drains, Environment> byDrains = new HashMap<>();
    private final List<Environment> environments = new ArrayList<>();
    private final Map<Usage, Plan> plans = new HashMap<>();
    private final List<WeatherLanes> weatherByYear = new ArrayList<>();

    StartLanes(Batch batch) {
        this.batch = batch;
        years = new YearLanes(batch);
        average = new WeatherLanes(batch);
        average.load(job -> job.site().average());
        Usage usage = Usage.of(batch.job(0).soil().use());
        Litter litter = litter(usage.use());
        Cover cover = litter.vegetation().cover();
        Environment water = environment(
                cover,
                batch.byLane(lane -> batch.job(lane)
                        .drainageFit(cover, batch.parameters)
                        .drainedShare(batch.job(lane).wetness())));
        Balances.Solved solved = Balances.solve(batch, litter, water.decay);
        first = new Plan(usage, litter, solved.steady().inputs, solved.factors(), water, solved.steady(), null);
        plans.put(usage, first);
        pools = new PoolLanes(batch);
        pools.fill(solved.steady());
        Arrays.fill(years.inputScale, 1);
        for (int year = 0; year < batch.parameters.start().settlingYears(); year++) {
            years.run(pools, first, water, PeatLanes.NONE_LOWERED);
            pools.fill(solved.steady());
        }
        peats = IntStream.range(0, batch.parameters.peat().followsWaterTable() ? batch.size() : 0)
                .mapToObj(lane -> new Peat(batch.job(lane), batch.parameters))
                .toList();
    }

    @Override
    public Columns under(boolean ownClimate) {
        ColumnLanes columns = new ColumnLanes(new ClimateLanes(this, ownClimate), pools.copy());
        columns.liveThroughEarlierYears(pools);
        return columns;
    }

    @Override
    public Balance worstBalance(int lane) {
        return years.books.worstBalance(lane, batch.worstWaterError[lane]);
    }

    /** The jobs of a run all have as many. */
    int yearsBefore() {
        return batch.job(0).climate().yearsBefore();
    }

    /** That of the jobs' own climate. */
    WeatherLanes weather(int year) {
        while (weatherByYear.size() <= year + yearsBefore()) {
            int next = weatherByYear.size() - yearsBefore();
            WeatherLanes weather = new WeatherLanes(batch);
            weather.load(job -> job.climate().year(next));
            weatherByYear.add(weather);
        }
        return weatherByYear.get(year + yearsBefore());
    }

    boolean settles() {
        return batch.parameters.change().rule() == ChangeRule.SETTLING;
    }

    Plan plan(Usage usage) {
        Plan plan = plans.get(usage);
        if (plan == null) {
            plan = usage.isManaged() ? farmed(plan(usage.with(Farming.USUAL)), usage) : planAfresh(usage);
            plans.put(usage, plan);
        }
        return plan;
    }

    private Plan farmed(Plan usual, Usage usage) {
        double manureKgHa = usage.farming().manureKgHa();
        return usual.of(usage, manureKgHa > 0 ? new ManureLanes(batch, usual.litter(), manureKgHa) : null);
    }

    private Plan planAfresh(Usage usage) {
        Litter next = litter(usage.use());
        Cover cover = next.vegetation().cover();
        double[] startShare = first.water().drainedShare;
        Environment water = byDrains.computeIfAbsent(
                new Drains(cover, usage.drained(), usage.rewetToCm()),
                unused -> environment(
                        cover,
                        batch.byLane(lane ->
                                usage.drainedShare(batch.job(lane), cover, startShare[lane], batch.parameters))));
        if (!settles()) {
            return new Plan(
                    usage,
                    next,
                    inputsAfterTillage(next),
                    factorsUnder(first.factors(), water.drainedShare),
                    water,
                    null,
                    null);
        }
        for (Plan other : plans.values()) {
            if (other.usage().use() == usage.use() && other.water() == water) {
                return other.of(usage, null);
            }
        }
        Balances.Solved solved = Balances.solve(batch, next, water.decay);
        return new Plan(
                usage,
                next,
                solved.steady().inputs,
                factorsUnder(solved.factors(), water.drainedShare),
                water,
                solved.steady(),
                null);
    }

    private Litter litter(LandUse use) {
        return litters.computeIfAbsent(use, unused -> Litter.of(use, batch));
    }

    private Environment environment(Cover cover, double[] drainedShare) {
        for (Environment known : environments) {
            if (known.cover.equals(cover) && Arrays.equals(known.drainedShare, drainedShare)) {
                return known;
            }
        }
        environments.add(new Environment(batch, cover, drainedShare, average));
        return environments.get(environments.size() - 1);
    }

    private float[] inputsAfterTillage(Litter next) {
        float[] holding = batch.parameters.start().method() == StartMethod.FIT_RATES
                ? first.inputs()
                : Balances.hold(
                                batch,
                                next,
                                environment(next.vegetation().cover(), first.water().drainedShare).decay,
                                first.factors())
                        .inputs;
        return batch.gather(
                lane -> batch.job(lane)
                        .newInputsKgHa(next.vegetation(), () -> batch.extract(holding, lane), batch.parameters),
                0);
    }

    /** What some factors on decay become under another drainage. */
    private float[] factorsUnder(float[] fitted, double[] newDrainedShare) {
        return batch.parameters.water().drainedPeatRecovery() == 0
                ? fitted
                : batch.gather(
                        lane -> {
                            double[] own = batch.extract(fitted, lane);
                            Arrays.setAll(
                                    own,
                                    layer -> newDrainedShare[lane] > first.water().drainedShare[lane]
                                            ? batch.layersOf(lane).get(layer).drainedRateFactor(own[layer])
                                            : own[layer]);
                            return own;
                        },
                        1);
    }
}
