package ecosse.output.inventory;

import ecosse.inventory.InventoryOptions;
import ecosse.io.text.CsvText;
import ecosse.model.soil.LandUse;
import ecosse.results.Question;
import ecosse.results.RunRecord;
import ecosse.results.Standing;
import ecosse.results.Trees;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What an inventory rests on, as a subject and a sentence or two on each. */
final class InventoryWords {

    private InventoryWords() {}

    static List<List<String>> of(RunRecord record, InventoryOptions options, String repeats) {
        Map<String, Object> settings = record.run().settings();
        Standing standing = record.standing();
        Path factors = options.factors();
        Trees trees = record.trees();
        List<List<String>> rows = new ArrayList<>(List.of(
                List.of("Note", record.note()),
                List.of(
                        "What this is",
                        "Not a whole inventory: fire, peat cutting, settlements and plants other than trees are not counted. Each figure is all that the land gives off, changed or not."),
                List.of(
                        "Trees",
                        trees == null
                                ? Trees.NOT_COUNTED
                                : trees.inWords() + " Tier 1 and the UK's factors are for the soil alone."),
                List.of(
                        "Run",
                        "ecosse " + record.run().version() + ", model " + settings.get("model") + ", parameter set "
                                + record.run().parameterSet() + ", " + record.period() + ". Soil is counted "
                                + record.depthInWords() + ". " + record.standingCaveat()),
                List.of("Range", record.rangeInWords()),
                List.of(
                        "Categories",
                        LandUse.ALL.stream()
                                .map(use ->
                                        use.label() + " is " + options.of(use).label())
                                .collect(
                                        Collectors.joining(
                                                "; ",
                                                "",
                                                ". Semi-natural land that is rewetted, and near-natural deep peat, are wetlands. Land that is not simulated has other uses, or no soil profile."))),
                List.of(
                        "Converted land",
                        "Land stays converted for " + options.convertedYears() + " years. Changes before "
                                + record.firstYear()
                                + " are not known, so all land starts as remaining, and the first years have too little converted land."),
                List.of(
                        "Timing",
                        new Question(record).isSpread()
                                ? "Each decade's changes are spread evenly over its years."
                                : "Changes that are given by decade all come in its first year. Set spread = true for a series without that saw-tooth."),
                List.of("Repeated years", repeats),
                List.of(
                        "Zones",
                        Optional.ofNullable(record.zoning())
                                .map(zoning -> "Those of " + zoning.shown().inWords()
                                        + ", as they were when the run was made.")
                                .orElse("")),
                List.of(
                        "Organic soil",
                        "As the IPCC defines it, with at least " + CsvText.format(options.leastOrganicCm())
                                + " cm of organic horizons, under the land's use at the start. The run's other files count more soil as organic."),
                List.of("Water tables", standing == null ? "" : standing.waterTablesInWords()),
                List.of(
                        "Gases",
                        "The warming potentials of " + settings.get("gwp")
                                + ". The IPCC total counts the CO₂ that dissolved and eroded carbon give off downstream, and leaves out nitrous oxide from fertiliser. The sheet of all gases does neither."),
                List.of(
                        "Method ecosse",
                        "Nitrous oxide from assumed fertiliser is found by running the same land without it. Methane includes that from ditches and undrained bog. Carbon from any manure counts as taken from the air, though it is brought in from elsewhere."),
                List.of(
                        "Method tier1",
                        "On mineral soil, stock factors on the soil's own top 30 cm over 20 years, and nitrous oxide from the nitrogen that a loss sets free. On organic soil, emission factors for drained and rewetted land, with ditches. Undrained semi-natural land and management count for nothing."),
                List.of(
                        "Method uk",
                        "The UK's factors for deep peat by its condition, on their own sheet. Land whose condition has no factor gets no figure, so they do not add up to a whole."
                                + (settings.containsKey(RunRecord.UK_FACTORS)
                                        ? " They are those of " + settings.get(RunRecord.UK_FACTORS) + "."
                                        : " The shipped ones are second hand and incomplete, so check them before you cite them.")),
                List.of(
                        "Tier 1 factors",
                        factors == null
                                ? "The shipped ones, on their own sheet. All are from copies of the IPCC's tables, so check them before you cite them."
                                : "Those of " + factors.getFileName() + ", on their own sheet.")));
        record.assumptions().forEach(words -> rows.add(List.of("Inputs", words)));
        record.policyResults().stream()
                .skip(1)
                .forEach(policy -> rows.add(List.of(policy.name(), policy.description())));
        record.run()
                .inputs()
                .forEach(input -> rows.add(List.of("Input file", input.name() + ", SHA-256 " + input.sha256())));
        rows.removeIf(row -> row.get(1).isEmpty());
        return rows;
    }
}
