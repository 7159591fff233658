package ecosse.cli;

import ecosse.io.InputException;
import ecosse.io.store.OutputFolder;
import ecosse.output.report.MeasuredPoints;
import ecosse.rothc.Inverse;
import ecosse.rothc.RothcFiles;
import ecosse.rothc.RothcInput;
import ecosse.rothc.RothcRun;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "rothc", description = "Run RothC-26.3 on one site.")
@SuppressWarnings("NullAway.Init")
final class RothcCommand extends BaseCommand {

    static final String MEASURED_HELP =
            "A table of measurements to plot, with the columns year, carbon and optionally isotope and run.";

    @CommandLine.Parameters(paramLabel = "RothC_input.dat", description = "The input file, with either header.")
    private Path file;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the results.")
    private Path folder;

    @Option(
            names = "--fit-carbon",
            paramLabel = "T_HA",
            description = "Scale the plant input to give this total carbon.")
    private @Nullable Double carbon;

    @Option(
            names = "--fit-delta14c",
            paramLabel = "PER_MIL",
            description = "With --fit-carbon: also find the inert carbon that gives this radiocarbon.")
    private @Nullable Double delta;

    @Option(
            names = "--fit-year",
            paramLabel = "YEAR",
            description = "The measurements are of December of this year. Default: of the equilibrium.")
    private @Nullable Integer year;

    @Option(
            names = "--start",
            split = ",",
            hideParamSyntax = true,
            paramLabel = "DPM,RPM,BIO,HUM",
            description = "A short-term run from these pools in t C/ha, with no equilibrium.")
    private @Nullable List<Double> pools;

    @Option(
            names = "--start-delta14c",
            split = ",",
            hideParamSyntax = true,
            paramLabel = "DPM,RPM,BIO,HUM",
            description = "Their radiocarbon. Default: 0.")
    private @Nullable List<Double> poolDeltas;

    @Option(names = "--measured", paramLabel = "FILE", description = MEASURED_HELP)
    private @Nullable Path measured;

    @Override
    public Integer call() throws IOException {
        if ((carbon == null && (delta != null || year != null))
                || (pools == null ? poolDeltas != null : carbon != null)) {
            throw new CommandLine.ParameterException(
                    spec.commandLine(),
                    "the --fit options need --fit-carbon, --start-delta14c needs --start, and a run cannot have both kinds");
        }
        RothcInput input = RothcInput.read(file);
        MeasuredPoints points = measured == null ? MeasuredPoints.NONE : MeasuredPoints.read(measured);
        RothcRun run;
        if (carbon != null) {
            run = new Inverse(
                            Converters.bounded(spec, "--fit-carbon", carbon, 0.1, 5000),
                            delta == null ? null : Converters.bounded(spec, "--fit-delta14c", delta, -998, 1000),
                            year)
                    .solve(input);
        } else if (Double.isNaN(input.inertCarbon())) {
            throw new InputException(
                    file, "gives no inert carbon. Give it, or have it worked out from the total with --fit-carbon");
        } else {
            run = new RothcRun(
                    input,
                    input.inertCarbon(),
                    1,
                    pools == null
                            ? null
                            : RothcFiles.opening(
                                    four("--start", pools, 0),
                                    four(
                                            "--start-delta14c",
                                            Objects.requireNonNullElse(poolDeltas, List.of(0.0, 0.0, 0.0, 0.0)),
                                            -999),
                                    input.inertCarbon()));
        }
        try (OutputFolder output = new OutputFolder(folder, invocation())) {
            out().println(RothcFiles.write(run, points, output.staging()));
            out().println(Summary.files(output.publish(List.of()), folder).strip());
        }
        return 0;
    }

    private List<Double> four(String option, List<Double> values, double least) {
        if (values.size() != 4) {
            throw new CommandLine.ParameterException(spec.commandLine(), option + " needs four values");
        }
        return values.stream()
                .map(value -> Converters.bounded(spec, option, value, least, 5000))
                .toList();
    }
}
