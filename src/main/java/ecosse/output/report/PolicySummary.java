package ecosse.output.report;

import ecosse.io.text.Figures;
import ecosse.landscape.policy.Choice;
import ecosse.results.PolicyResult;
import ecosse.results.PolicyWords;
import ecosse.results.Quantity;
import ecosse.results.Question;
import ecosse.results.RunRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The part of a report on what a scenario's policies asked, placed and did. */
public final class PolicySummary {

    private PolicySummary() {}

    /** With no policy, it only says what could not be placed. */
    public static void add(Page page, String heading, RunRecord record) {
        List<PolicyResult> policies = record.policyResults();
        if (policies.size() > 1) {
            page.heading(heading)
                    .table(
                            2,
                            List.of("", "What was asked", "Asked, ha", "Placed, ha"),
                            policies.stream().map(PolicySummary::row).toList());
        }
        policies.forEach(policy -> policy.shortfallInWords().lines().forEach(page::warning));
        policies.forEach(policy -> policy.deepPeatInWords().lines().forEach(page::warning));
        if (!record.has(Quantity.REWETTING_GHG_TOTAL)) {
            PolicyWords.choiceWarnings(record).forEach(page::warning);
        }
        for (PolicyResult policy : policies) {
            if (!policy.managed().isEmpty()) {
                addManagement(page, policy, record);
            }
            if (!policy.curve().isEmpty()) {
                addCurve(
                        page,
                        policy,
                        record.plantingMaps().stream().anyMatch(maps -> maps.policy() == policy.number()));
            }
        }
    }

    private static List<String> row(PolicyResult policy) {
        boolean none = policy.hectares().isEmpty();
        return List.of(
                policy.name(),
                policy.description(),
                none ? "" : Figures.whole(policy.sum(PolicyResult.Placed::askedHa)),
                none ? "" : Figures.whole(policy.sum(PolicyResult.Placed::placedHa)));
    }

    private static void addManagement(Page page, PolicyResult policy, RunRecord record) {
        boolean gases = new Question(record).hasGases();
        page.subheading(policy.name() + ": the carbon gained, and what counts against it");
        List<ToDoubleFunction<PolicyResult.Net>> figures = gases
                ? List.of(
                        PolicyResult.Net::soilCarbon,
                        PolicyResult.Net::nitrousOxide,
                        PolicyResult.Net::leaching,
                        PolicyResult.Net::methane,
                        PolicyResult.Net::total)
                : List.of(PolicyResult.Net::soilCarbon);
        List<String> headings = List.of(
                "kt CO₂-eq", "Managed, ha", "Soil carbon", "Nitrous oxide", "From leached nitrate", "Methane", "Net");
        List<List<String>> rows = new ArrayList<>();
        for (PolicyResult.Managed decade : policy.managed()) {
            rows.add(Stream.concat(
                            Stream.of(
                                    record.years().decade(decade.decade() - 1).toString(),
                                    Figures.whole(decade.meanHa())),
                            figures.stream().map(figure -> Figures.of(figure.applyAsDouble(decade.net(record)))))
                    .toList());
        }
        rows.add(Stream.concat(
                        Stream.of(record.period(), ""),
                        figures.stream().map(figure -> Figures.of(policy.netKt(record, figure))))
                .toList());
        page.table(1, headings.subList(0, 2 + figures.size()), rows)
                .text("A negative figure is a saving. When the practice stops, the gain decays. "
                        + (gases
                                ? "Leached nitrate gives off nitrous oxide downstream, which this table counts and the maps and other totals do not. Making fertiliser and any change in yield are not counted."
                                : "This model has no nitrogen, so nothing is set against the carbon."));
        double manureKt = policy.managed().stream()
                .mapToDouble(PolicyResult.Managed::manureKtC)
                .sum();
        if (manureKt > 0) {
            page.warning(
                    "The manure's " + Figures.of(manureKt)
                            + " kt of carbon is brought in from elsewhere. What it adds here is not new carbon from the air, unless it would otherwise have been burnt or lost.");
        }
    }

    private static void addCurve(Page page, PolicyResult policy, boolean withTrees) {
        List<Choice.Benefit> curve = policy.curve();
        Choice.Benefit all = curve.get(curve.size() - 1);
        double[] hectares = curve.stream().mapToDouble(Choice.Benefit::hectares).toArray();
        page.subheading(policy.name() + ": the best land against an even spread")
                .text(
                        (policy.description().contains(PolicyResult.IN_REGION)
                                        ? "In the area that is run"
                                        : "Over the whole grid")
                                + ", the best " + Figures.whole(all.hectares()) + " ha save "
                                + Figures.of(all.bestKt())
                                + " kt CO₂-eq by the end of the run, and the same hectares spread evenly save "
                                + Figures.of(all.evenKt())
                                + ". A negative saving is an emission. Both leave out what later changes of use do to that land.")
                .warning((withTrees
                                ? "The land is ranked on its soil, trees and wood products together. Other plants"
                                : "The land is ranked on its soil alone. Trees and other plants")
                        + ", food, wildlife and cost are not counted.")
                .charts(List.of(new Plot("Saving over the run, kt CO₂-eq", "hectares")
                        .line(
                                "the best land",
                                hectares,
                                curve.stream()
                                        .mapToDouble(Choice.Benefit::bestKt)
                                        .toArray())
                        .line(
                                "spread evenly",
                                hectares,
                                curve.stream()
                                        .mapToDouble(Choice.Benefit::evenKt)
                                        .toArray())));
    }
}
