package ecosse.results;

import ecosse.io.Names;
import ecosse.io.text.Figures;
import ecosse.landscape.policy.Choice;
import ecosse.landscape.policy.Planting;
import ecosse.landscape.policy.Rule;
import ecosse.landscape.policy.Shortfall;
import ecosse.landscape.policy.Transition;
import ecosse.model.soil.Substance;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The part of run.json on one of a scenario's policies, or on the changes that the inputs give.
 *
 * @param number counted from 1; 0 is the inputs
 * @param description what it was understood to ask
 * @param managed by decade. Empty unless it manages land
 * @param curve empty unless it chose the best land
 */
public record PolicyResult(
        int number,
        String action,
        String description,
        List<Placed> hectares,
        List<Managed> managed,
        List<Choice.Benefit> curve) {

    /** What the description says of a policy that is kept to a region or bbox. */
    public static final String IN_REGION = ", in the area that is run";

    /** N2O-N from each kg of nitrogen that is leached. IPCC (2019), volume 4, table 11.3. */
    private static final double LEACHED_TO_N2O = 0.011;

    /**
     * Hectares in a decade, counted from 1. Those not placed are by the name of their {@link Shortfall}.
     *
     * @param deepPeatHa the part of those placed that is new forest on deep peat; null from a release that did not
     *     count it
     */
    public record Placed(
            int decade,
            double askedHa,
            double placedHa,
            Map<String, Double> notPlacedHa,
            @Nullable Double deepPeatHa) {

        public double notPlacedHa(Shortfall why) {
            return notPlacedHa.getOrDefault(Names.of(why), 0.0);
        }
    }

    /**
     * What management does in a decade, on all land that is or was under it. Null is what the model lacks.
     *
     * @param meanHa the land that is under it
     */
    public record Managed(
            int decade,
            double meanHa,
            double manureKtC,
            double carbonChangeKtC,
            @Nullable Double ch4KtC,
            @Nullable Double n2oKtN,
            double dissolvedKtC,
            @Nullable Double nitrateLeachedKtN) {

        /** In kt of CO2 equivalents. Only carbon that stays in the soil counts as taken from the air. */
        public Net net(RunRecord record) {
            double methane = Objects.requireNonNullElse(ch4KtC, 0.0);
            double perNitrogen = Substance.N2O_PER_NITROGEN * record.number("gwp_n2o");
            return new Net(
                    -carbonChangeKtC * Substance.CO2_PER_CARBON,
                    methane * (Substance.CH4_PER_CARBON * record.number("gwp_ch4") - Substance.CO2_PER_CARBON),
                    Objects.requireNonNullElse(n2oKtN, 0.0) * perNitrogen,
                    Objects.requireNonNullElse(nitrateLeachedKtN, 0.0) * LEACHED_TO_N2O * perNitrogen);
        }
    }

    /** What is set against the carbon gained, in kt of CO2 equivalents. Negative is a saving. */
    public record Net(double soilCarbon, double methane, double nitrousOxide, double leaching) {

        public double total() {
            return soilCarbon + methane + nitrousOxide + leaching;
        }
    }

    public String name() {
        return number == Transition.OF_INPUTS ? "The inputs' changes" : "Policy " + number;
    }

    public double sum(ToDoubleFunction<Placed> figure) {
        return hectares.stream().mapToDouble(figure).sum();
    }

    public double netKt(RunRecord record, ToDoubleFunction<Net> figure) {
        return managed.stream()
                .map(decade -> decade.net(record))
                .mapToDouble(figure)
                .sum();
    }

    /** Empty unless it chose land that does within a tenth of what any would. */
    public String chanceInWords() {
        Choice.Benefit all = curve.isEmpty() ? null : curve.get(curve.size() - 1);
        return all == null || all.bestKt() - all.evenKt() > 0.1 * Math.abs(all.evenKt())
                ? ""
                : name() + ": the ranking is little better than chance. The best land"
                        + (action.equals("plant") ? "" : "'s soil") + " saves " + Figures.of(all.bestKt())
                        + " kt CO2-eq, and any land that is open to it " + Figures.of(all.evenKt())
                        + ". Either most of that land is taken, or the inputs barely tell one place from another, so do not act on the map.";
    }

    /** Empty unless it is a policy that puts trees on deep peat. */
    public String deepPeatInWords() {
        double deepHa = sum(decade -> Objects.requireNonNullElse(decade.deepPeatHa(), 0.0));
        return number == Transition.OF_INPUTS || deepHa < 0.5
                ? ""
                : name() + ": of the " + Figures.whole(sum(Placed::placedHa)) + " ha placed, " + Figures.whole(deepHa)
                        + " ha are new forest on peat deeper than " + Figures.whole(Planting.USUAL_MOST_PEAT_CM)
                        + " cm, which the UK Forestry Standard forbids. "
                        + (action.equals(Names.of(Rule.Action.PLANT))
                                ? "Its most_peat_cm allows that."
                                : "The action 'plant' keeps off it.");
    }

    /** Empty if all but a fraction of a hectare was placed. */
    public String shortfallInWords() {
        String reasons = Arrays.stream(Shortfall.values())
                .filter(why -> sum(decade -> decade.notPlacedHa(why)) >= 0.5)
                .map(why -> Figures.whole(sum(decade -> decade.notPlacedHa(why))) + " ha because " + why.reason())
                .collect(Collectors.joining("; "));
        return reasons.isEmpty()
                ? ""
                : name() + ": of " + Figures.whole(sum(Placed::askedHa)) + " ha asked, some could not be placed: "
                        + reasons + ".";
    }
}
