package ecosse.cli;

import ecosse.output.report.Report;
import ecosse.results.RunRecord;
import ecosse.results.Uncertainty;
import ecosse.run.Execution;
import ecosse.run.PlanRecipe;
import ecosse.run.Progress;
import ecosse.run.Shard;
import ecosse.run.SpatialRun;
import ecosse.run.SquareJob;
import ecosse.run.SquareSource;
import ecosse.run.SquareWorker;
import ecosse.run.draws.DrawJob;
import ecosse.run.draws.Draws;
import ecosse.run.scenario.Study;
import ecosse.run.scenario.StudyRun;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Simulate every cell, and write the result files.")
@SuppressWarnings("NullAway.Init")
final class RunCommand extends BaseCommand {

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for the results. Nothing is written elsewhere.")
    private Path folder;

    @Mixin
    private RunSettings settings;

    @Mixin
    private Threads threads;

    @Mixin
    private Verbosity verbosity;

    @Option(
            names = "--resume",
            description = "Carry on an interrupted run. Refused if its inputs or settings have changed.")
    private boolean resume;

    @Option(names = "--timings", description = "Print the seconds that each phase takes.")
    private boolean timings;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Simulate only share I of N, counted from 1, for 'ecosse merge' to put together.")
    private @Nullable String shard;

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Simulate on Apache Spark, as in spark://HOST:7077. Under spark-submit, leave it out.")
    private @Nullable String sparkMaster = System.getProperty("spark.master");

    @Mixin
    private DrawSettings draws;

    @Override
    public Integer call() throws IOException {
        Optional<DrawJob> sampled = draws.job(spec);
        Progress progress = new TerminalProgress(out(), TerminalProgress.onTerminal(), timings, verbosity.verbose);
        Study study = draws.suit(settings.study(spec), spec);
        Execution execution = new Execution(
                invocation().alsoNaming(study.named()),
                threads.count(spec),
                resume,
                progress,
                sparkMaster == null ? SquareSource.THREADS : spark(sparkMaster));
        if (shard == null) {
            run(study, sampled, folder, execution, out());
        } else {
            shard(shard)
                    .run(
                            study.runs().values(),
                            Stream.<SquareJob>concat(Stream.of(new SquareWorker()), sampled.stream())
                                    .toList(),
                            RunArguments.of(invocation()).words(),
                            folder,
                            execution);
            print("Shard %s is done. When all are, run: scripts/ecosse merge %s", shard, folder);
        }
        out().flush();
        return 0;
    }

    /** Runs a study and any draws, and prints what they came to. */
    static void run(Study study, Optional<DrawJob> draws, Path folder, Execution execution, PrintWriter out)
            throws IOException {
        if (study.isPlain()) {
            RunRecord record = SpatialRun.run(study.first(), folder, execution);
            execution.progress().detail(() -> Summary.details(record, folder));
            Uncertainty uncertainty =
                    draws.isPresent() ? Draws.run(draws.orElseThrow(), study.first(), folder, execution) : null;
            if (uncertainty != null) {
                execution.progress().detail(() -> Summary.details(uncertainty, folder));
            }
            out.print(Summary.of(record, uncertainty, folder));
            return;
        }
        String comparison = StudyRun.run(study, draws, folder, execution);
        for (String name : draws.isPresent() ? study.runs().keySet() : Set.<String>of()) {
            execution
                    .progress()
                    .detail(() -> Summary.details(Uncertainty.read(folder.resolve(name)), folder.resolve(name)));
        }
        out.printf(
                Locale.ROOT,
                "%n%s%n%nOpen %s for the comparison. Each scenario's own results are in a folder of its name.%n",
                comparison,
                folder.resolve(Report.FILE));
    }

    private Shard shard(String text) {
        Matcher parts = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(text);
        if (!parts.matches()) {
            throw new CommandLine.ParameterException(spec.commandLine(), "--shard must be I/N, as in 3/20");
        }
        int count = Integer.parseInt(parts.group(2));
        return new Shard(
                Converters.bounded(spec, "the I of --shard", Integer.parseInt(parts.group(1)), 1, count), count);
    }

    /** By name, as the ordinary build has no Spark. */
    private SquareSource spark(String master) {
        try {
            return Class.forName("ecosse.spark.SparkSquares")
                    .asSubclass(SquareSource.class)
                    .getConstructor(String.class, PlanRecipe.class)
                    .newInstance(master, RunArguments.of(invocation()));
        } catch (ReflectiveOperationException | NoClassDefFoundError absent) {
            throw new CommandLine.ParameterException(
                    spec.commandLine(),
                    "this build has no Spark. Use scripts/ecosse in a copy of the source, which builds it; see docs/reference/commands.md");
        }
    }
}
