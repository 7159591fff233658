package ecosse.evaluation;

import static ecosse.model.soil.WeatherYear.MONTHS;
import static java.util.Objects.requireNonNull;

import ecosse.input.factors.ClimateZone;
import ecosse.input.factors.StockFactors;
import ecosse.input.factors.TierOne;
import ecosse.input.parameters.ParameterSet;
import ecosse.input.parameters.Target;
import ecosse.model.soil.BalanceException;
import ecosse.model.soil.Budget;
import ecosse.model.soil.Change;
import ecosse.model.soil.Climate;
import ecosse.model.soil.Column;
import ecosse.model.soil.ColumnJob;
import ecosse.model.soil.Farming;
import ecosse.model.soil.Flux;
import ecosse.model.soil.GroundPreparation;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.LayeredSoil;
import ecosse.model.soil.Outcome;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.Regime;
import ecosse.model.soil.Site;
import ecosse.model.soil.SoilProfile;
import ecosse.model.soil.Start;
import ecosse.model.soil.Substance;
import ecosse.model.soil.WeatherYear;
import ecosse.model.soil.Wetness;
import ecosse.model.trees.StandLife;
import ecosse.model.trees.StandPool;
import ecosse.model.trees.TreeFlow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A site that is described in a few lines, and is started and changed just as a column of the grid is.
 *
 * @param next the use from the first year on
 * @param byStockFactors whether the use changes with no end point given
 * @param depthCm to which carbon was sampled. Gases and dissolved carbon are for the whole profile
 * @param ploughDepthCm the deepest that this site was tilled. Tilling deeper would mix carbon out of the sampled depth
 */
record Experiment(
        Site site,
        Map<LandUse, SoilProfile> profiles,
        Wetness wetness,
        LandUse use,
        LandUse next,
        boolean byStockFactors,
        int firstYear,
        int lastYear,
        double depthCm,
        double ploughDepthCm,
        List<Addition> additions,
        Manipulation manipulation,
        @Nullable SiteStand stand) {

    static final List<String> COLUMNS = Stream.concat(
                    Stream.of("place", "from", "to", "carbon_t_ha", "settled_carbon_t_ha", "years"),
                    Stream.concat(Manipulation.COLUMNS.stream(), SiteStand.COLUMNS.stream()))
            .toList();

    /** A new use whose stock is not given settles where the stock factors say. */
    static Experiment read(
            Description keys,
            SitePlace place,
            int firstYear,
            int lastYear,
            List<Addition> additions,
            StockFactors factors) {
        Site site = place.site();
        LandUse use = keys.choice("from", LandUse.values());
        LandUse next = keys.hasText("to") ? keys.choice("to", LandUse.values()) : use;
        SoilProfile known = place.profile(keys.number("carbon_t_ha", 1, 3000));
        boolean told = keys.hasNumber("settled_carbon_t_ha");
        Map<LandUse, SoilProfile> profiles = new EnumMap<>(Map.of(use, known));
        profiles.computeIfAbsent(
                next,
                unused -> told
                        ? place.profile(keys.number("settled_carbon_t_ha", 1, 3000))
                        : factors.profileUnder(next, known, use, ClimateZone.of(site.average())));
        return new Experiment(
                site,
                profiles,
                place.wetness(),
                use,
                next,
                next != use && !told,
                firstYear,
                lastYear,
                place.sampledDepthCm(),
                place.ploughDepthCm(),
                additions,
                Manipulation.read(keys),
                SiteStand.read(keys, use, next));
    }

    /** What the IPCC's Tier 1 says of this site: its carbon, and the N2O from fertiliser that is stated. */
    SiteYears byTierOne(StockFactors factors) {
        SoilProfile known = requireNonNull(profiles.get(use));
        double[] relative = new TierOne(factors, ClimateZone.of(site.average()), StockFactors.mineralShare(known))
                .relativeStocks(
                        new TierOne.Practice(use, TierOne.InputLevel.MEDIUM),
                        IntStream.rangeClosed(firstYear, lastYear)
                                .mapToObj(year -> new TierOne.Practice(
                                        next,
                                        due(year).stream()
                                                .map(Addition::level)
                                                .filter(level -> level != TierOne.InputLevel.MEDIUM)
                                                .max(Comparator.naturalOrder())
                                                .orElse(TierOne.InputLevel.MEDIUM)))
                                .toList());
        double starting = known.carbonKgHa(0, depthCm);
        double topsoil = known.carbonKgHa(0, Math.min(depthCm, StockFactors.DEPTH_CM));
        return new SiteYears(
                firstYear,
                starting,
                IntStream.range(0, relative.length)
                        .mapToObj(at -> {
                            double fertiliser = statesFertiliser() ? fertiliserKgHa(firstYear + at) : Double.NaN;
                            return new SiteYears.Year(
                                    starting + topsoil * (relative[at] - 1),
                                    Double.NaN,
                                    TierOne.NITROUS_OXIDE_SHARE * fertiliser,
                                    fertiliser);
                        })
                        .toList());
    }

    SiteYears run(String name, ParameterSet set) {
        Parameters parameters = bind(set);
        Start start = Start.of(
                new ColumnJob(
                        LayeredSoil.of(use, profiles, parameters),
                        wetness,
                        site,
                        new Climate.Repeating(site.average()),
                        Budget.WHOLE_PROFILE),
                parameters);
        SiteYears untreated = run(name, start, Manipulation.NONE);
        return manipulation.equals(Manipulation.NONE)
                ? untreated
                : new SiteYears(
                        firstYear,
                        untreated.startingCarbon(),
                        run(name, start, manipulation).years(),
                        untreated);
    }

    private SiteYears run(String name, Start start, Manipulation given) {
        WeatherYear weather = given.weather(site);
        double growth = given.growth(site, next, start.parameters());
        Column column = start.column().copy();
        double starting = column.carbonKgHa(depthCm);
        Change change =
                new Change(next, 0, null, Farming.USUAL, stand == null ? GroundPreparation.USUAL : stand.preparation());
        StandLife trees = stand == null ? null : stand.life(start.job(), start.parameters());
        Regime regime = next == use ? start.regime() : start.change(column, start.regime(), change, ploughDepthCm);
        List<SiteYears.Year> years = new ArrayList<>();
        for (int year = firstYear; year <= lastYear; year++) {
            Budget budget = new Budget(column);
            double nitrogen = column.organicNitrogenKgHa();
            column.turnSlowCarbon(weather, growth, budget);
            runYear(
                    column,
                    regime,
                    weather,
                    year,
                    growth * change.establishment(use, regime.vegetation(), year - firstYear),
                    budget);
            if (!budget.balance().holds()) {
                throw new BalanceException("the site " + name, budget.balance());
            }
            Outcome outcome = budget.outcome(Budget.WHOLE_PROFILE);
            years.add(new SiteYears.Year(
                    column.carbonKgHa(depthCm),
                    // Chambers and factors are for the land between the ditches.
                    outcome.get(Substance.CO2)
                            + budget.whole(Flux.DITCH_METHANE)
                            - (trees == null ? 0 : TreeFlow.onLand(trees.flowsIn(year - firstYear), 0, 1)),
                    budget.whole(Flux.METHANE) - budget.whole(Flux.DITCH_METHANE),
                    budget.leached(Flux.CARBON_LEACHED, Budget.WHOLE_PROFILE),
                    budget.whole(Flux.NITROUS_OXIDE),
                    nitrogen - column.organicNitrogenKgHa(),
                    statesFertiliser() ? fertiliserKgHa(year) : Double.NaN,
                    budget.whole(Flux.CARBON_DIOXIDE),
                    growth,
                    trees == null ? Double.NaN : trees.poolsAfter(year - firstYear + 1)[StandPool.LIVING.ordinal()]));
        }
        return new SiteYears(firstYear, starting, years);
    }

    private void runYear(
            Column column, Regime standing, WeatherYear weather, int year, double inputScale, Budget budget) {
        List<Addition> due = due(year);
        boolean replaced = due.stream().anyMatch(Addition::replacesPlants);
        double fertiliser = fertiliserKgHa(year);
        double plant = due.stream().mapToDouble(Addition::plantKgHa).sum();
        double manure = due.stream().mapToDouble(Addition::manureKgHa).sum();

        // A layer that the sampling depth cuts gets enough for its sampled part to have its share.
        double[] given = column.layers().stream()
                .mapToDouble(layer -> layer.shareAbove(depthCm) > 0 ? layer.thicknessCm() / depthCm : 0)
                .toArray();
        Regime regime = new Regime(
                standing.vegetation(),
                IntStream.range(0, given.length)
                        .mapToDouble(layer -> Math.max(
                                0,
                                (replaced && given[layer] > 0 ? 0 : standing.inputsKgHa()[layer])
                                        + plant * given[layer]))
                        .toArray(),
                standing.drainedShare());
        for (int month = 0; month < MONTHS; month++) {
            for (int layer = 0; month == Farming.MANURE_MONTH && manure > 0 && layer < given.length; layer++) {
                column.addManure(layer, manure * given[layer], budget);
            }
            if (fertiliser > 0 && month == standing.vegetation().fertiliserMonth()) {
                column.fertilise(fertiliser, budget);
            }
            regime.runMonth(column, weather, month, inputScale, budget);
        }
    }

    private List<Addition> due(int year) {
        return additions.stream()
                .filter(addition -> year >= addition.firstYear() && year <= addition.lastYear())
                .toList();
    }

    private double fertiliserKgHa(int year) {
        return due(year).stream()
                .mapToDouble(addition -> addition.fertiliserKgHa().orElse(0))
                .sum();
    }

    private boolean statesFertiliser() {
        return additions.stream().anyMatch(addition -> addition.fertiliserKgHa().isPresent());
    }

    /** A site that states its fertiliser gets none of the dressing that the model would otherwise give it. */
    private Parameters bind(ParameterSet set) {
        Target limits = new Target(Stream.of(use, next)
                .map(own -> "land_use." + own.key() + ".fertiliser_limit_kg_ha")
                .toList());
        return (statesFertiliser() ? limits.change(set, old -> 0, "stated by the site") : set).bind();
    }
}
