package ecosse.cli;

import picocli.CommandLine.Option;

/** The option of the commands that finish a run. */
final class Verbosity {

    @Option(
            names = "--verbose",
            description =
                    "Also print the totals by decade, the assumptions and the files written. The report has them in any case.")
    boolean verbose;
}
