package ecosse.api;

import ecosse.io.InputException;
import ecosse.io.OutputException;
import ecosse.io.store.InputFile;
import ecosse.io.store.Invocation;
import ecosse.model.soil.BalanceException;
import ecosse.run.Execution;
import ecosse.run.Progress;
import ecosse.run.RunPlan;
import ecosse.run.SpatialRun;
import ecosse.run.SquareSource;
import ecosse.run.scenario.Study;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs the spatial model, as {@code ecosse run} does. */
public final class Ecosse {

    private Ecosse() {}

    /** Runs with the parameters that the file names, or else the defaults, on every processor. */
    public static Results run(Path controlFile, Path outputFolder) {
        return run(
                controlFile,
                outputFolder,
                Optional.empty(),
                Runtime.getRuntime().availableProcessors());
    }

    /**
     * Runs a control file and writes all results to a folder.
     *
     * @param parameters the name of a shipped parameter set, or the path of a TOML file
     * @throws EcosseException if the inputs cannot be used or the results cannot be written
     */
    public static Results run(Path controlFile, Path outputFolder, String parameters, int threads) {
        return run(controlFile, outputFolder, Optional.of(parameters), threads);
    }

    private static Results run(Path controlFile, Path outputFolder, Optional<String> parameters, int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("threads must be at least 1");
        }
        try {
            Study study =
                    Study.read(controlFile, options -> options.parameters = parameters.orElse(options.parameters));
            if (!study.isPlain()) {
                throw new InputException(controlFile, "lists scenarios, which are run with the ecosse command");
            }
            return new Results(SpatialRun.run(
                    study.first(),
                    outputFolder,
                    new Execution(
                            invocation(study.first(), parameters).alsoNaming(study.named()),
                            threads,
                            false,
                            Progress.SILENT,
                            SquareSource.THREADS)));
        } catch (InputException | OutputException | BalanceException | IOException | UncheckedIOException failure) {
            throw new EcosseException(String.valueOf(failure.getMessage()), failure);
        }
    }

    /** The command that would do the same. */
    private static Invocation invocation(RunPlan plan, Optional<String> parameters) {
        Optional<Path> file =
                parameters.flatMap(unused -> plan.parameters().file()).map(InputFile::whole);
        Path source = InputFile.whole(plan.source());
        return new Invocation(
                Stream.of(
                                Optional.of(Invocation.RUN),
                                parameters.map(name -> "--parameters="
                                        + file.map(Path::toString).orElse(name)),
                                Optional.of(source.toString()))
                        .flatMap(Optional::stream)
                        .toList(),
                Stream.concat(file.stream(), Stream.of(source)).toList(),
                message -> {});
    }
}
