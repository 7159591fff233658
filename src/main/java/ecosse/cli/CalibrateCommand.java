package ecosse.cli;

import ecosse.evaluation.Calibration;
import ecosse.evaluation.Evaluation;
import ecosse.io.store.InputFile;
import ecosse.io.store.OutputFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "calibrate",
        description = "Fit chosen parameters to measurements, and score the result on studies that were left out.")
@SuppressWarnings("NullAway.Init")
final class CalibrateCommand extends BaseCommand {

    @CommandLine.Parameters(
            paramLabel = "FILE",
            description = "What to fit, and to which suite. See config/evaluation/calibration.toml.")
    private Path file;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for fitted.toml, which any run takes as --parameters, and for its scores.")
    private Path folder;

    @Mixin
    private Threads threads;

    @Override
    public Integer call() throws IOException {
        Calibration calibration = new Calibration(file);
        try (OutputFolder output = new OutputFolder(folder, invocation())) {
            output.checkNames(
                    List.of(
                            Calibration.FITTED,
                            Calibration.LEFT_OUT_FITS,
                            Calibration.PARAMETER_SPREAD,
                            Calibration.MODEL_ERROR,
                            Calibration.COVERAGE),
                    List.of(),
                    calibration.inputs());
            out().println("Fitting. This may take some minutes.");
            Evaluation evaluation = calibration.run(output.staging(), threads.count(spec), out()::println);
            evaluation.write(output.staging());
            out().println(evaluation.scoreboard());
            out().println(Summary.files(output.publish(InputFile.of(calibration.inputs())), folder)
                    .strip());
        }
        return 0;
    }
}
