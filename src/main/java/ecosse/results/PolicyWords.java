package ecosse.results;

import ecosse.io.text.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a run's policies came to, in sentences for the console and the report. */
public final class PolicyWords {
    private PolicyWords() {}

    /** Why the land that was chosen as the best may mislead. */
    public static List<String> choiceWarnings(RunRecord record) {
        return Stream.concat(
                        record.policyResults().stream()
                                .flatMap(policy -> policy.chanceInWords().lines()),
                        Stream.of(
                                        "The condition of the peat is assumed, and is the same mixture in every cell. So the land that was chosen shows the kind of peat and climate to look for, and not the places."
                                                + " Those need a map of condition.")
                                .filter(unused -> record.chooses()
                                        && record.run().settings().containsKey(RunRecord.PEAT_CONDITIONS)))
                .toList();
    }

    /** What could not be placed, what rewetting saves, and the net effect of any management. */
    public static List<String> results(RunRecord record) {
        List<String> lines = new ArrayList<>();
        for (PolicyResult policy : record.policyResults()) {
            policy.shortfallInWords().lines().forEach(lines::add);
            policy.deepPeatInWords().lines().forEach(words -> lines.add("warning: " + words));
            if (!policy.managed().isEmpty()) {
                lines.add(policy.name() + ": soil carbon comes to "
                        + Figures.of(policy.netKt(record, PolicyResult.Net::soilCarbon))
                        + " kt CO2-eq, and the net with any other gases and leaching to "
                        + Figures.of(policy.netKt(record, PolicyResult.Net::total)) + ". Negative is a saving.");
            }
        }
        if (record.has(Quantity.REWETTING_GHG_TOTAL)) {
            Optional<YearlySeries> withTrees = YearlySeries.ofRewettingWithTrees(record);
            double[] kt = withTrees.orElse(YearlySeries.ofRewetting(record)).values();
            lines.add("Rewetting " + savesOrAdds(kt[kt.length - 1]) + " in "
                    + record.years().last() + ", and "
                    + savesOrAdds(Arrays.stream(kt).sum()) + " in all, with the CO2 given off downstream"
                    + (withTrees.isPresent() ? " and the trees that are cleared." : ".")
                    + " Other totals leave out what is given off downstream.");
        }

        choiceWarnings(record).forEach(words -> lines.add("warning: " + words));
        return lines;
    }

    private static String savesOrAdds(double effectKt) {
        return (effectKt > 0 ? "adds " : "saves ") + Figures.of(Math.abs(effectKt)) + " kt CO2-eq";
    }
}
