package ecosse.output.report;

import static java.util.Objects.requireNonNull;

import ecosse.input.parameters.ParameterSet;
import ecosse.io.text.Figures;
import ecosse.model.soil.Substance;
import ecosse.results.GasSums;
import ecosse.results.RunRecord;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The box at the top of a page that says how far to trust its figures. */
public final class TrustBox {

    private TrustBox() {}

    /** The runs are by scenario, or one with an empty name. */
    public static void add(Page page, Map<String, RunRecord> runs) {
        page.markup("<section class=\"trust\">").heading("How far to trust it");
        // Scenarios share a grid, and so its climate.
        addRange(page, runs.values().iterator().next());
        Map<String, List<String>> byModel = new LinkedHashMap<>();
        runs.forEach((name, record) -> byModel.computeIfAbsent(
                        record.run().settings().get("model") + " "
                                + record.run().parameterSet(),
                        unused -> new ArrayList<>())
                .add(name));
        for (List<String> names : byModel.values()) {
            if (byModel.size() > 1) {
                page.subheading(String.join(", ", names));
            }
            addScores(page, requireNonNull(runs.get(names.get(0))));
        }
        page.markup("</section>");
    }

    private static void addRange(Page page, RunRecord record) {
        if (record.outsideEvaluationShare() == null) {
            page.text(
                    "This run's release did not record how much of the land has a climate outside the range of the model's evaluation.");
        } else if (record.rangeInWords().isEmpty()) {
            page.text("None of the land has a present climate outside the range of the model's evaluation.");
        } else {
            page.warning(record.rangeInWords());
        }
    }

    private static void addScores(Page page, RunRecord record) {
        Object model = record.run().settings().get("model");
        String name = record.run().parameterSet();
        String set = ShippedScores.setOf(record).orElse(null);
        if (!"ecosse".equals(model)) {
            page.text("There are no scores for this run. It used the model " + model
                    + ", and only ecosse has been scored against measurements here.");
        } else if (!ParameterSet.SHIPPED.contains(name)) {
            page.text("There are no scores for this run. Its parameters, '" + name
                    + "', are your own. 'ecosse evaluate' scores a file of parameters against measurements.");
        } else if (set == null) {
            page.text("There are no scores for this run. Its parameters, '" + name
                    + "', have values that this release does not ship.");
        } else {
            addTable(page, set, record);
        }
    }

    private static void addTable(Page page, String set, RunRecord record) {
        String recordedName = record.run().parameterSet();
        List<ShippedScores.Score> scores = ShippedScores.of(set);
        boolean leftOut = scores.stream().anyMatch(score -> !score.leftOut().isEmpty());
        page.text("How far the parameters '" + set + "'"
                        + (set.equals(recordedName) ? "" : ", which this run calls '" + recordedName + "',")
                        + " typically miss measurements at single sites. Smaller is better. "
                        + (leftOut
                                ? "No study is scored by a fit that included it, though the equations were chosen with these data in view."
                                : "No study was left out, so any fitting to these data flatters the scores.")
                        + "  These are not error bars for this run.")
                .table(
                        1,
                        List.of("Measured", "This model", "A plain rival"),
                        scores.stream()
                                .map(score -> List.of(
                                        score.what(),
                                        figure(
                                                score,
                                                score.leftOut().isEmpty() ? score.miss() : score.leftOut(),
                                                record),
                                        score.rival().isEmpty()
                                                ? "none"
                                                : figure(score, score.rivalMiss(), record) + " (" + score.rival()
                                                        + ")"))
                                .toList());
        if (leftOut) {
            page.text(
                    "For a change of land use the model is little better than IPCC Tier 1, and worse on two long-term fields. Two thirds of Tier 1's miss in the long-term studies is one study, whose inputs were fitted to the same data."
                            + " The model's nominal 90 % intervals held 75 to 89 % of measurements.");
        }
    }

    /** The scoreboard has nitrous oxide in kg N. */
    private static String figure(ShippedScores.Score score, String miss, RunRecord record) {
        return score.data().endsWith(": n2o")
                ? Figures.of(Double.parseDouble(miss) / 1000 * GasSums.carbonDioxidePer(Substance.N2O, record))
                : miss;
    }
}
