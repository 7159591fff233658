package ecosse.cli;

import ecosse.run.draws.DrawJob;
import ecosse.run.scenario.Study;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that ask for error bars. */
final class DrawSettings {

    @Option(names = "--draws", paramLabel = "N", description = "Add error bars from N Monte Carlo runs. 100 is usual.")
    private @Nullable Integer draws;

    @Option(names = "--seed", paramLabel = "S", description = "The same seed gives the same error bars. Default: 1.")
    private @Nullable Long seed;

    @Option(
            names = "--uncertainty",
            paramLabel = "FILE",
            description = "The errors to sample. Default: those in config/uncertainty.toml.")
    private @Nullable Path errors;

    Optional<DrawJob> job(CommandSpec spec) {
        if (draws == null) {
            if (seed != null || errors != null) {
                throw new CommandLine.ParameterException(spec.commandLine(), "--seed and --uncertainty need --draws");
            }
            return Optional.empty();
        }
        return Optional.of(new DrawJob(
                Converters.bounded(spec, "--draws", draws, 2, 10_000),
                Objects.requireNonNullElse(seed, 1L),
                errors == null ? null : errors.toAbsolutePath().toString()));
    }

    /** With the parameters that its draws need, and checked to suit them. */
    Study suit(Study study, CommandSpec spec) {
        return job(spec)
                .map(job -> {
                    Study suited = study.with(plan -> plan.with(job.suiting(plan.parameters())));
                    suited.runs().values().forEach(job::check);
                    return suited;
                })
                .orElse(study);
    }
}
