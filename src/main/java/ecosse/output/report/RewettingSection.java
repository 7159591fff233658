package ecosse.output.report;

import ecosse.io.text.Figures;
import ecosse.landscape.Years;
import ecosse.model.soil.Substance;
import ecosse.results.GasSums;
import ecosse.results.PolicyWords;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.Standing;
import ecosse.results.Uncertainty;
import ecosse.results.YearlySeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The part of a report that says what rewetting saves, beside the UK's factors. */
public final class RewettingSection {
    public static final String FILE = "rewetting_by_condition.csv";

    private static final Quantity EFFECT = Quantity.REWETTING_GHG_TOTAL;

    private final Page page;
    private final RunRecord record;
    private final Standing standing;
    private final int lastYear;

    private RewettingSection(Page page, RunRecord record, Standing standing) {
        this.page = page;
        this.record = record;
        this.standing = standing;
        lastYear = record.years().count() - 1;
    }

    /** Adds nothing if no land is rewetted. */
    public static void add(Page page, String heading, RunRecord record, @Nullable Uncertainty uncertainty) {
        Standing standing = record.standing();
        if (standing != null && !standing.rewetting().isEmpty()) {
            RewettingSection section = new RewettingSection(page.heading(heading), record, standing);
            if (record.has(EFFECT)) {
                section.addAnswer(uncertainty);
            }
            section.addByCondition();
            section.addByGas();
        }
    }

    private void addAnswer(@Nullable Uncertainty uncertainty) {
        double[] kt = YearlySeries.ofRewetting(record).values();
        int last = record.years().last();
        YearlySeries.ofRewettingWithTrees(record)
                .ifPresent(
                        land -> page.cards(List.of(
                                        card(
                                                land.values()[lastYear],
                                                "in " + last + " by soil, trees and wood products together",
                                                null),
                                        card(
                                                Arrays.stream(land.values()).sum(),
                                                "in all, " + record.period() + ", by the same",
                                                null)))
                                .text(
                                        "Forest on the rewetted land is cleared or planted in this run, so those are the full answer. The figures below are for the soil alone."));
        page.cards(List.of(
                card(
                        kt[lastYear],
                        "in " + last,
                        uncertainty == null
                                ? null
                                : uncertainty
                                        .total(EFFECT, new Years(last, last))
                                        .orElse(null)),
                card(
                        Arrays.stream(kt).sum(),
                        "in all, " + record.period(),
                        uncertainty == null
                                ? null
                                : uncertainty.total(EFFECT, record.years()).orElse(null)),
                new Page.Card(
                        Figures.whole(rewettedHa()),
                        "ha",
                        "rewetted"
                                + (record.chooses() ? ". chosen.csv and the map of the land chosen say which" : ""))));
        page.text(
                "This is against the same land left as it was, with any change of use that goes with the rewetting. It counts CO₂, methane, nitrous oxide, and"
                        + " the CO₂ that dissolved and eroded peat give off downstream, which this page's other totals leave out. It is soil alone."
                        + (uncertainty == null ? " Run with --draws for error bars." : ""));

        PolicyWords.choiceWarnings(record).forEach(page::warning);
    }

    private double rewettedHa() {
        return standing.rewetting().stream()
                .mapToDouble(Standing.Rewetting::placedHa)
                .sum();
    }

    /** A saving is positive here, so the ends of its interval change places. */
    private static Page.Card card(double effectKt, String when, Uncertainty.@Nullable Total drawn) {
        double sign = effectKt > 0 ? 1 : -1;
        double low = drawn == null ? 0 : sign * Substance.CO2_PER_CARBON * drawn.p05();
        double high = drawn == null ? 0 : sign * Substance.CO2_PER_CARBON * drawn.p95();
        return new Page.Card(
                Figures.of(sign * effectKt),
                "kt CO₂-eq",
                (effectKt > 0 ? "more is given off " : "saved ")
                        + when
                        + (drawn == null
                                ? ""
                                : ". Nine in ten Monte Carlo runs give " + Figures.of(Math.min(low, high)) + " to "
                                        + Figures.of(Math.max(low, high))));
    }

    private void addByCondition() {
        List<Standing.ByCondition> all = standing.byCondition();
        if (all.isEmpty()) {
            return;
        }
        List<Standing.ByCondition> withFactors =
                all.stream().filter(own -> !Double.isNaN(own.ukEffectKt(0))).toList();
        List<List<String>> rows = new ArrayList<>();
        all.forEach(own -> rows.add(row(own.before(), own.after(), List.of(own))));
        if (!withFactors.isEmpty() && withFactors.size() < all.size()) {
            rows.add(row("all with a UK factor", "", withFactors));
        }
        rows.add(row("all", "", all));
        page.subheading("Saved in " + record.years().last() + ", beside the UK's factors")
                .table(
                        2,
                        List.of(
                                "Condition before",
                                "After",
                                "ha",
                                "The model, kt CO₂-eq",
                                "UK's factors, kt CO₂-eq",
                                "The model, t/ha",
                                "UK's factors, t/ha"),
                        rows)
                .text(
                        "The UK's factors count the whole saving from the first year. In the model methane rises at once, and the carbon takes years to follow. "
                                + (record.run().settings().containsKey(RunRecord.UK_FACTORS)
                                        ? "The factors are those of "
                                                + record.run().settings().get(RunRecord.UK_FACTORS) + "."
                                        : "The shipped factors are second hand and incomplete, and that for eroding peat is the one for cut peat.")
                                + " Several of the model's numbers for peat were worked back from the UK's, so agreement is no proof. "
                                + FILE + " has every year.");
        Plot plot = new Plot("Saved, kt CO₂-eq a year", "year")
                .line(
                        "the model",
                        record.years().each(),
                        saved(all, (own, year) -> own.effectKt().get(year)));
        if (!withFactors.isEmpty() && withFactors.size() < all.size()) {
            plot.line(
                    "the model, where the UK has factors",
                    record.years().each(),
                    saved(withFactors, (own, year) -> own.effectKt().get(year)));
        }
        page.charts(List.of(
                withFactors.isEmpty()
                        ? plot
                        : plot.line(
                                "the UK's factors",
                                record.years().each(),
                                saved(withFactors, Standing.ByCondition::ukEffectKt))));
    }

    private List<String> row(String before, String after, List<Standing.ByCondition> some) {
        double hectares =
                some.stream().mapToDouble(own -> own.hectares().get(lastYear)).sum();
        double modelKt = saved(some, (own, year) -> own.effectKt().get(year))[lastYear];
        double ukKt = saved(some, Standing.ByCondition::ukEffectKt)[lastYear];
        return List.of(
                before,
                after,
                hectares < 10 ? Figures.of(hectares) : Figures.whole(hectares),
                Figures.of(modelKt),
                Double.isNaN(ukKt) ? "no factor" : Figures.of(ukKt),
                Figures.of(1000 * modelKt / hectares),
                Double.isNaN(ukKt) ? "no factor" : Figures.of(1000 * ukKt / hectares));
    }

    private double[] saved(
            List<Standing.ByCondition> some, ToDoubleBiFunction<Standing.ByCondition, Integer> effectKt) {
        return IntStream.rangeClosed(0, lastYear)
                .mapToDouble(year -> 0
                        - some.stream()
                                .mapToDouble(own -> effectKt.applyAsDouble(own, year))
                                .sum())
                .toArray();
    }

    private void addByGas() {
        page.subheading("By gas")
                .text(
                        "What rewetting "
                                + Figures.whole(rewettedHa())
                                + " ha does. Here a negative figure is a saving. Organic soil with little or no peat saves little, and is in the mean if it was rewetted.")
                .table(
                        1,
                        Stream.concat(Stream.of(""), StandingSection.GASES.stream())
                                .toList(),
                        List.of(
                                StandingSection.row(
                                        "t CO₂-eq a hectare a year",
                                        GasSums.ofRewettingPerHectareYear(standing, record)),
                                StandingSection.row(
                                        "kt CO₂-eq in all, " + record.period(),
                                        GasSums.ofRewetting(standing, record))));
    }
}
