package ecosse.output.report;

import ecosse.input.parameters.ParameterSet;
import ecosse.io.text.Figures;
import ecosse.model.soil.Substance;
import ecosse.results.GasSums;
import ecosse.results.Question;
import ecosse.results.RunRecord;
import ecosse.results.Standing;
import ecosse.results.Trees;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The box at the top of a page that says how far to trust its figures. */
public final class TrustBox {

    /**
     * What a run may rest on, with the rows of the scoreboard that test it. The first of each is the one that is
     * quoted.
     */
    private enum Basis {
        PLANTING("All trees", "All regrowth"),
        REWETTING("Peat methane", "Towers"),
        MANAGEMENT("All long-term", "All N2O"),
        CARBON_DIOXIDE("All raised CO2"),
        CLIMATE("All warming: respiration", "All warming: carbon", "All raised CO2"),
        CHANGE_OF_USE("All paired", "All pooled", "Highfield", "All regrowth"),
        STANDING("Towers:", "Towers on", "Peat methane", "All N2O");

        @SuppressWarnings("ImmutableEnumChecker")
        private final List<String> rows;

        Basis(String... rows) {
            this.rows = List.of(rows);
        }

        boolean isIn(RunRecord record) {
            Question question = new Question(record);
            return switch (this) {
                case PLANTING -> !record.plantingMaps().isEmpty();
                case REWETTING ->
                    record.standing() != null && !record.standing().rewetting().isEmpty();
                case MANAGEMENT ->
                    record.policyResults().stream()
                            .anyMatch(policy -> !policy.managed().isEmpty());
                case CARBON_DIOXIDE -> question.onlyRaisesCarbonDioxide();
                case CLIMATE -> question.isCoupled() && !question.onlyRaisesCarbonDioxide();
                case CHANGE_OF_USE -> record.conversions().stream().anyMatch(Report::changesUse);
                case STANDING -> !question.leadsWithEffect();
            };
        }

        /** The one that the answer rests on most comes first. */
        static List<Basis> of(Collection<RunRecord> records) {
            List<Basis> found = Stream.of(values())
                    .filter(basis -> records.stream().anyMatch(basis::isIn))
                    .toList();
            return found.isEmpty() || records.stream().allMatch(STANDING::isIn)
                    ? Stream.concat(Stream.of(STANDING), found.stream())
                            .distinct()
                            .toList()
                    : found;
        }
    }

    /** The scoreboard's unit of nitrous oxide, which pages give in CO2 equivalents. */
    private static final String NITROGEN = "kg N/ha a year";

    private TrustBox() {}

    /** The score that bears most on the first of some runs, and any caution that the others need. */
    public static String inWords(RunRecord first, Collection<RunRecord> records) {
        Basis basis = Basis.of(List.of(first)).get(0);
        Standing standing = first.standing();
        String row =
                basis == Basis.STANDING && standing != null && standing.peat().isEmpty()
                        ? "All N2O"
                        : basis.rows.get(0);
        Optional<String> set = ShippedScores.setOf(first).filter(unused -> new Question(first).usesEcosse());
        return set.flatMap(name -> ShippedScores.of(name).stream()
                                .filter(score -> score.data().startsWith(row))
                                .findFirst())
                        .map(score -> "The nearest test is of "
                                + Character.toLowerCase(score.what().charAt(0))
                                + score.what().substring(1)
                                + ", where the model typically misses measurements by " + inUnit(score, first) + ".")
                        .orElse("This model or these parameters have not been scored against measurements.")
                + (records.stream().anyMatch(Basis.PLANTING::isIn)
                        ? " " + Trees.SPECIES_CAUTION
                                + " Where the yield class is left to be estimated, it knows nothing of wind, so gains are likely too high."
                        : "");
    }

    private static String inUnit(ShippedScores.Score score, RunRecord record) {
        String miss = figure(score, score.fairestMiss(), record);
        String unit = unit(score);
        return unit.equals("as a factor") ? "a factor of " + miss : miss + " " + unit;
    }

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
            addScores(page, names.stream().map(runs::get).toList());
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

    private static void addScores(Page page, List<RunRecord> records) {
        RunRecord record = records.get(0);
        Object model = record.run().settings().get("model");
        String name = record.run().parameterSet();
        String set = ShippedScores.setOf(record).orElse(null);
        if (!new Question(record).usesEcosse()) {
            page.text("There are no scores for this run. It used the model " + model
                    + ", and only ecosse has been scored against measurements here.");
        } else if (!ParameterSet.SHIPPED.contains(name)) {
            page.text("There are no scores for this run. Its parameters, '" + name
                    + "', are your own. 'ecosse evaluate' scores a file of parameters against measurements.");
        } else if (set == null) {
            page.text("There are no scores for this run. Its parameters, '" + name
                    + "', have values that this release does not ship.");
        } else {
            addTable(page, set, record, Basis.of(records));
        }
    }

    private static void addTable(Page page, String set, RunRecord record, List<Basis> bases) {
        String recordedName = record.run().parameterSet();
        List<ShippedScores.Score> scores = ShippedScores.of(set);
        boolean leftOut = scores.stream().anyMatch(score -> !score.leftOut().isEmpty());
        page.text("How far the parameters '" + set + "'"
                + (set.equals(recordedName) ? "" : ", which this run calls '" + recordedName + "',")
                + " typically miss measurements at single sites. Smaller is better. "
                + (leftOut
                        ? "No study is scored by a fit that included it, though the equations were chosen with these data in view."
                        : "No study was left out, so any fitting to these data flatters the scores.")
                + " These are not error bars, but they are the scores that bear on what was asked here.");
        Map<Boolean, List<ShippedScores.Score>> bearing = scores.stream()
                .collect(Collectors.partitioningBy(score ->
                        bases.stream().flatMap(basis -> basis.rows.stream()).anyMatch(score.data()::startsWith)));
        addRows(page, bearing.getOrDefault(true, List.of()), record);
        page.folded(
                "The scores that bear less on it", () -> addRows(page, bearing.getOrDefault(false, List.of()), record));
        if (leftOut) {
            page.text(
                    "For a change of land use the model is little better than IPCC Tier 1, and worse on two long-term fields. Two thirds of Tier 1's miss in the long-term studies is one study, whose inputs were fitted to the same data, and only the model was told the stocks at which two of those fields would end."
                            + " The model's nominal 90 % intervals held 75 to 89 % of measurements, and under half where a change rests on stock factors.");
        }
    }

    private static void addRows(Page page, List<ShippedScores.Score> scores, RunRecord record) {
        page.table(
                1,
                List.of("Measured", "This model", "A benchmark"),
                scores.stream()
                        .map(score -> List.of(
                                score.what() + ", " + unit(score),
                                figure(score, score.fairestMiss(), record),
                                score.benchmark().isEmpty()
                                        ? "none"
                                        : figure(score, score.benchmarkMiss(), record) + " (" + score.benchmark()
                                                + ")"))
                        .toList());
    }

    private static String unit(ShippedScores.Score score) {
        return score.unit().equals(NITROGEN) ? "t CO₂-eq/ha a year" : score.unit();
    }

    private static String figure(ShippedScores.Score score, String miss, RunRecord record) {
        return score.unit().equals(NITROGEN)
                ? Figures.of(Double.parseDouble(miss) / 1000 * GasSums.carbonDioxidePer(Substance.N2O, record))
                : miss;
    }
}
