package ecosse.cli;

import ecosse.ctool.Ctool;
import ecosse.output.report.MeasuredPoints;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "ctool", description = "Run the C-TOOL 1.1 simulations of a setup.dat.")
@SuppressWarnings("NullAway.Init")
final class CtoolCommand extends BaseCommand {

    @CommandLine.Parameters(paramLabel = "DIR", description = "The folder that holds setup.dat.")
    private Path source;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write to run-0, run-1... in this folder, and not to each run's OutputDirectory.")
    private @Nullable Path folder;

    @Option(names = "--measured", paramLabel = "FILE", description = RothcCommand.MEASURED_HELP)
    private @Nullable Path measured;

    @Override
    public Integer call() throws IOException {
        Ctool.run(source, folder, measured == null ? MeasuredPoints.NONE : MeasuredPoints.read(measured), invocation())
                .forEach(out()::println);
        return 0;
    }
}
