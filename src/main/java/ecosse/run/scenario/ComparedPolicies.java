package ecosse.run.scenario;

import ecosse.io.Names;
import ecosse.output.report.Page;
import ecosse.output.report.PolicySummary;
import ecosse.output.report.TreeSection;
import ecosse.results.PolicyWords;
import ecosse.results.RunRecord;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The part of a comparison on what each run's policies placed. Runs that placed alike, such as an ensemble's, share a
 * table.
 */
final class ComparedPolicies {
    private ComparedPolicies() {}

    static void add(Lineup lineup, Page page, Consumer<String> say) {
        alike(
                        lineup,
                        record -> record.policyResults().size() > 1
                                ? List.of(record.policyResults(), PolicyWords.results(record))
                                : List.of())
                .forEach((names, record) -> {
                    PolicySummary.add(page, "Policies in " + names, record);
                    PolicyWords.results(record).forEach(line -> say.accept(names + ". " + line));
                });
        alike(
                        lineup,
                        record -> Stream.ofNullable(record.trees())
                                .flatMap(trees -> trees.planted().stream())
                                .toList())
                .forEach((names, record) -> TreeSection.addPlanting(
                        page, "Where planting pays in " + names + ", whose own report has the maps", record));
    }

    /**
     * One record for each group of runs that have the same of something, by the group's names. Runs with none of it are
     * left out.
     */
    private static Map<String, RunRecord> alike(Lineup lineup, Function<RunRecord, List<?>> part) {
        Map<String, RunRecord> byNames = new LinkedHashMap<>();
        lineup.runs().stream()
                .filter(run -> !part.apply(run.record()).isEmpty())
                .collect(
                        Collectors.groupingBy(run -> part.apply(run.record()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(runs -> byNames.put(
                        Names.few(runs.stream().map(Lineup.Run::name).toList()),
                        runs.get(0).record()));
        return byNames;
    }
}
