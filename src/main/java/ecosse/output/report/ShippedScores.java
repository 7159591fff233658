package ecosse.output.report;

import ecosse.input.parameters.ParameterSet;
import ecosse.io.text.NamedTable;
import ecosse.results.RunRecord;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The headline rows of the scoreboard for the shipped parameter sets. EvaluationTest holds them to what
 * {@code evaluate} prints.
 */
public final class ShippedScores {

    private static final String FILE = "scores.csv";

    /**
     * One row, for one set.
     *
     * @param data its title on the scoreboard
     * @param leftOut the miss when each study is left out of the fit in turn; empty if the set has no such score
     * @param benchmark empty if none speaks for these data
     */
    public record Score(
            String data,
            String what,
            String unit,
            String miss,
            String leftOut,
            String benchmark,
            String benchmarkMiss) {
        /** Left out of the fit, where there is such a score. */
        public String fairestMiss() {
            return leftOut.isEmpty() ? miss : leftOut;
        }
    }

    private ShippedScores() {}

    /** For one of {@link ParameterSet#DISTINCT}. */
    public static List<Score> of(String set) {
        return NamedTable.parse(Path.of(FILE), Page.resource(FILE), "data", set)
                .map(row -> new Score(
                        row.text("data"),
                        row.text("what"),
                        row.text("unit"),
                        row.text(set),
                        row.text(set + "_left_out"),
                        row.text("benchmark"),
                        row.text("benchmark_score")));
    }

    /** The shipped set that a run used, by today's name. Values decide, as release 1.0's "default" is not today's. */
    static Optional<String> setOf(RunRecord record) {
        if (!ParameterSet.SHIPPED.contains(record.run().parameterSet())) {
            return Optional.empty();
        }
        return ParameterSet.DISTINCT.stream()
                .filter(set -> ParameterSet.load(set)
                        .values()
                        .entrySet()
                        .containsAll(record.run().parameters().entrySet()))
                .findFirst();
    }
}
