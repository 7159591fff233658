package ecosse.cli;

import ecosse.output.export.ExportOptions;
import ecosse.run.scenario.RunComparison;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "compare",
        description = "Set finished runs side by side, and list the settings and inputs in which they differ.")
@SuppressWarnings("NullAway.Init")
final class CompareCommand extends BaseCommand {
    @CommandLine.Parameters(
            paramLabel = "DIR",
            arity = "2..*",
            description = "The folders of the runs. The first is the baseline.")
    private List<Path> runs;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the comparison. Default: comparison.")
    private Path folder = Path.of("comparison");

    @Option(names = "--geotiff", description = "Write a GeoTIFF of each difference under maps/.")
    private boolean geotiff;

    @Option(names = "--netcdf", description = "Write the differences to results.nc.")
    private boolean netcdf;

    @Mixin
    private Threads threads;

    @Override
    public Integer call() throws IOException {
        ExportOptions exports = new ExportOptions();
        exports.geotiff = geotiff;
        exports.netcdf = netcdf;
        out().println(RunComparison.run(runs, folder, exports, threads.count(spec), invocation()));
        print("%nWrote to %s: report.html, and tables that compare the runs.", folder);
        return 0;
    }
}
