package ecosse.run;

import ecosse.input.grid.Mask;
import ecosse.io.Names;
import ecosse.io.text.CsvText;
import ecosse.io.text.Figures;
import ecosse.landscape.Conversion;
import ecosse.landscape.Years;
import ecosse.landscape.flows.FlowTable;
import ecosse.landscape.flows.Woodland;
import ecosse.landscape.parcels.PolicyTotals;
import ecosse.landscape.policy.Policy;
import ecosse.landscape.policy.Rule;
import ecosse.landscape.policy.Shortfall;
import ecosse.landscape.policy.Transition;
import ecosse.landscape.policy.Treatment;
import ecosse.model.soil.Farming;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Substance;
import ecosse.model.trees.Forestry;
import ecosse.model.trees.Stand;
import ecosse.results.PlantingMaps;
import ecosse.results.PolicyResult;
import ecosse.results.Trees;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fills in what a run's record says of its policies. */
final class PolicyRecords {

    private PolicyRecords() {}

    static List<PolicyResult> of(RunPlan plan, Policy policy, PolicyTotals totals) {
        int decades = plan.years().decades();
        List<PolicyResult> results = new ArrayList<>();
        results.add(new PolicyResult(
                Transition.OF_INPUTS,
                "inputs",
                "The land-use change that the inputs give.",
                placed(Transition.OF_INPUTS, plan, totals),
                List.of(),
                List.of()));
        for (Rule rule : policy.rules()) {
            results.add(new PolicyResult(
                    rule.number(),
                    Names.of(rule.action()),
                    describe(rule, plan),
                    rule.takesLand() ? placed(rule.number(), plan, totals) : List.of(),
                    rule.action() == Rule.Action.MANAGE
                            ? IntStream.range(0, decades)
                                    .mapToObj(decade -> managed(plan, rule, decade, totals.of(rule.number(), decade)))
                                    .toList()
                            : List.of(),
                    policy.national().choices().stream()
                            .filter(choice -> choice.rule() == rule.number())
                            .flatMap(choice -> choice.curve().stream())
                            .toList()));
        }
        return results;
    }

    private static List<PolicyResult.Placed> placed(int rule, RunPlan plan, PolicyTotals totals) {
        int decades = plan.years().decades();
        List<PolicyResult.Placed> placed = new ArrayList<>();
        for (int decade = 0; decade < decades; decade++) {
            Map<String, Double> notPlacedHa = new LinkedHashMap<>();
            for (Shortfall why : Shortfall.values()) {
                notPlacedHa.put(Names.of(why), totals.of(rule, decade).shortHa(why));
            }
            notPlacedHa.values().removeIf(hectares -> hectares == 0);
            placed.add(new PolicyResult.Placed(
                    decade + 1,
                    totals.of(rule, decade).askedHa(),
                    totals.of(rule, decade).placedHa(),
                    notPlacedHa,
                    plan.hasYears() ? totals.of(rule, decade).deepPeatHa() : null));
        }
        return placed;
    }

    private static PolicyResult.Managed managed(RunPlan plan, Rule rule, int decade, PolicyTotals.Sums sums) {
        Years years = plan.years().decade(decade);
        double hectareYears = sums.heldHaYears();
        Function<Substance, @Nullable Double> kt =
                substance -> substance.isIn(plan.hasGases()) ? sums.managedKg(substance) * FlowTable.KT_PER_KG : null;
        return new PolicyResult.Managed(
                decade + 1,
                hectareYears / years.count(),
                hectareYears * rule.treatment().farming().manureKgHa() * FlowTable.KT_PER_KG,
                sums.managedKg(Substance.CARBON_CHANGE) * FlowTable.KT_PER_KG,
                kt.apply(Substance.CH4),
                kt.apply(Substance.N2O),
                sums.managedKg(Substance.DISSOLVED) * FlowTable.KT_PER_KG,
                kt.apply(Substance.NITRATE));
    }

    /** Says back what was asked, so that a setting which was misunderstood is seen. */
    static String describe(Rule rule, RunPlan plan) {

        String from = uses(rule, Conversion::from);
        String change = from + " to " + uses(rule, Conversion::to);
        String hectares = rule.amount() == Rule.ALL_LAND
                ? "all "
                : Figures.whole(rule.amount())
                        + switch (rule.per()) {
                            case DECADE -> " ha a decade of ";
                            case YEAR -> " ha a year of ";
                            case ALL_YEARS -> " ha in all of ";
                        };
        String what = switch (rule.action()) {
            case SCALE -> "Multiply the change of " + change + " by " + CsvText.format(rule.amount());
            case STOP ->
                change.equals("any use to any use") ? "Stop all change of use" : "Stop the change of " + change;
            case KEEP_OFF_ORGANIC -> "Keep the change of " + change + " off organic soil";
            case ADD -> "Change " + hectares + change;
            case PLANT ->
                "Plant " + hectares + from + " with " + describe(rule.planting().stand())
                        + ". The ground's preparation is "
                        + Names.of(rule.planting().preparation()) + ". Keep to soil with at most "
                        + CsvText.format(rule.planting().mostPeatCm()) + " cm of peat";
            case REWET ->
                "Rewet " + hectares + (rule.conversions().stream().anyMatch(Conversion::changesUse) ? change : from)
                        + rewetting(rule.treatment());
            case MANAGE ->
                "Manage " + hectares + from + " with "
                        + farming(rule.treatment().farming());
        };
        return what + masks(", inside ", rule.reach().inside(), plan.options().masks)
                + masks(", outside ", rule.reach().outside(), plan.options().masks)
                + (rule.isKeptToRegion() ? PolicyResult.IN_REGION : "")
                + (rule.best() ? ", where it saves most" : "") + ", "
                + (rule.per() == Rule.Per.ALL_YEARS
                        ? rule.years()
                        : new Years(
                                rule.years().first(),
                                Math.min(rule.years().last(), plan.years().last())))
                + ".";
    }

    private static String rewetting(Treatment treatment) {
        return (treatment.leastPeatCm() > 0
                        ? " that has at least " + CsvText.format(treatment.leastPeatCm()) + " cm of peat"
                        : "")
                + (treatment.rewetToCm() == null
                        ? ""
                        : ", to a water table of " + CsvText.format(treatment.rewetToCm()) + " cm");
    }

    static Trees trees(RunPlan plan, Woodland woodland) {
        Forestry forestry = plan.options().trees.forestry();
        return new Trees(
                describe(forestry.usual()),
                !forestry.sharesByAge().isEmpty(),
                woodland.forestHa(),
                woodland.meanYieldClass(),
                woodland.treesKt(),
                PlantingMaps.of(plan.mappedPlantings()).stream()
                        .map(maps -> {
                            Woodland.Open open = woodland.openTo(maps.policy());
                            return new Trees.Planted(
                                    maps,
                                    open.hectares(),
                                    open.meanTonnesHa(),
                                    Trees.PAYBACK_YEARS.stream()
                                            .map(open::paidHa)
                                            .toList());
                        })
                        .toList());
    }

    private static String describe(Stand stand) {
        String growth = " of a yield class that is estimated from climate and wetness";
        if (stand.growth() instanceof Stand.Given given) {
            growth = " of yield class " + CsvText.format(given.yieldClass());
        } else if (stand.growth() instanceof Stand.Mapped mapped) {
            growth = " of the yield class in " + mapped.name();
        } else if (stand.growth() instanceof Stand.Tabled table) {
            growth = " that grows as in " + table.name();
        }
        return Names.of(stand.species())
                + growth
                + (stand.thinned()
                        ? ", thinned, and "
                        : stand.growth() instanceof Stand.Tabled ? ", and " : ", not thinned, and ")
                + (stand.rotationYears() == Stand.NEVER
                        ? "never felled"
                        : "felled and replanted every " + stand.rotationYears() + " years");
    }

    private static String uses(Rule rule, Function<Conversion, LandUse> end) {
        List<String> names = rule.conversions().stream()
                .map(end)
                .distinct()
                .sorted()
                .map(LandUse::label)
                .toList();
        return names.size() >= LandUse.COUNT - 1 ? "any use" : String.join(" or ", names);
    }

    private static String farming(Farming farming) {
        StringJoiner words = new StringJoiner(" and ");
        addAmount(words, 100 * (farming.plantInputFactor() - 1), " % ", " plant input");
        addAmount(words, farming.manureKgHa() / 1000, " t C/ha ", " manure a year");
        addAmount(words, farming.fertiliserKgHa(), " kg N/ha ", " fertiliser a year");
        return words.toString();
    }

    private static void addAmount(StringJoiner words, double amount, String unit, String what) {
        if (amount != 0) {
            words.add(CsvText.format(Math.abs(amount)) + unit + (amount > 0 ? "more" : "less") + what);
        }
    }

    private static String masks(String words, int bits, List<Mask> masks) {
        return IntStream.range(0, masks.size())
                .filter(mask -> (bits >> mask & 1) == 1)
                .mapToObj(mask -> words + masks.get(mask).inWords())
                .collect(Collectors.joining());
    }
}
