package ecosse.cli;

import ecosse.evaluation.Evaluation;
import ecosse.evaluation.Suite;
import ecosse.input.parameters.ParameterSet;
import ecosse.io.store.InputFile;
import ecosse.io.store.OutputFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "evaluate", description = "Compare site runs with measurements, for one or more parameter sets.")
@SuppressWarnings("NullAway.Init")
final class EvaluateCommand extends BaseCommand {

    @CommandLine.Parameters(
            paramLabel = "FILE",
            description =
                    "A suite, such as config/evaluation/suite.toml, or a table with the columns site, quantity, year and value.")
    private Path file;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the results.")
    private Path folder;

    @Option(
            names = "--parameters",
            paramLabel = "NAME|FILE",
            description = RunSettings.PARAMETERS_HELP + " Give it once for each set. Default: all that are shipped.")
    private @Nullable List<String> parameters;

    @Mixin
    private Threads threads;

    @Override
    public Integer call() throws IOException {
        List<ParameterSet> sets = Objects.requireNonNullElse(parameters, ParameterSet.DISTINCT).stream()
                .map(this::parameterSet)
                .toList();
        Suite suite = new Suite(file);

        Evaluation evaluation = new Evaluation(suite, sets, threads.count(spec));
        try (OutputFolder output = new OutputFolder(folder, invocation())) {
            evaluation.write(output.staging());
            out().println(evaluation.scoreboard());
            suite.warning().ifPresent(words -> print("warning: %s", words));
            out().println(
                            "A point is one hundredth of a site's starting carbon. The report has the statistics and plots.");
            out().println(Summary.files(output.publish(InputFile.of(evaluation.inputs())), folder)
                    .strip());
        }
        return 0;
    }
}
