package ecosse.cli;

import ecosse.run.CellExplanation;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "explain", description = "Show where one cell's results come from.")
@SuppressWarnings("NullAway.Init")
final class ExplainCommand extends BaseCommand {

    @Mixin
    private RunSettings settings;

    @Option(names = "--cell", required = true, paramLabel = "ID", description = "The cell's id in the grid file.")
    private String cell;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the page of plots. Default: explain.")
    private Path folder = Path.of("explain");

    @Override
    public Integer call() throws IOException {

        out().println(CellExplanation.write(settings.study(spec).first(), cell, folder, invocation()));
        return 0;
    }
}
