package ecosse.cli;

import ecosse.input.parameters.ParameterSet;
import ecosse.site.SiteRuns;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "site", description = "Run ECOSSE on one field, or on a folder of them.")
@SuppressWarnings("NullAway.Init")
final class SiteCommand extends BaseCommand {

    @CommandLine.Parameters(
            paramLabel = "FILE|DIR",
            description =
                    "A limited-data file; a folder with input.txt, MANAGEMENT.DAT or FNAMES.DAT; or a folder of such folders.")
    private Path source;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the results.")
    private Path folder;

    @Option(names = "--parameters", paramLabel = "NAME|FILE", description = RunSettings.PARAMETERS_HELP)
    private String parameters = ParameterSet.SHIPPED.get(0);

    @Mixin
    private Threads threads;

    @Override
    public Integer call() throws IOException {
        List<SiteRuns.Result> results =
                SiteRuns.run(source, parameterSet(parameters), folder, threads.count(spec), invocation());
        for (SiteRuns.Result result : results) {
            if (result.failed()) {
                print("%s: failed", result.name());
            } else {
                print(
                        "%s: soil carbon goes from %.2f to %.2f t/ha, with the parameters %s.",
                        result.name(), result.startingKgHa() / 1000, result.finalKgHa() / 1000, parameters);
            }
            result.messages().forEach(message -> print("    %s%s", result.failed() ? "" : "warning: ", message));
        }
        print(
                "Wrote to %s: SUMMARY.OUT, layers.csv, crops.csv, the balance sheets and report.html%s",
                folder, results.size() > 1 ? ", in a folder for each site." : ".");
        return results.stream().anyMatch(SiteRuns.Result::failed) ? Main.BAD_INPUT : 0;
    }
}
