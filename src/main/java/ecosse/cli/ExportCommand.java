package ecosse.cli;

import ecosse.io.InputException;
import ecosse.io.store.OutputFolder;
import ecosse.output.export.ExportOptions;
import ecosse.output.export.LaterExport;
import ecosse.run.scenario.StudyExport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "export",
        description =
                "Write maps and zone totals from a finished run or study. With no option, it writes GeoTIFF, NetCDF and GeoPackage.")
@SuppressWarnings("NullAway.Init")
final class ExportCommand extends BaseCommand {

    @CommandLine.Parameters(paramLabel = "DIR", description = "The folder of a finished run or study.")
    private Path folder;

    @Mixin
    private ExportSettings settings;

    @Mixin
    private Threads threads;

    @Option(
            names = "--crs",
            paramLabel = "EPSG",
            description = "The coordinate system that the grid is in. Default: the run's.")
    private @Nullable String crs;

    @Override
    public Integer call() throws IOException {
        ExportOptions options = new ExportOptions();
        settings.applyTo(options, spec);
        if (!options.wantsMaps() && options.zones == null && options.note == null) {
            options.geotiff = true;
            options.netcdf = true;
            options.geopackage = true;
        }
        if (!Files.isDirectory(folder)) {
            throw new InputException(folder, "there is no such folder");
        }
        OutputFolder.complete(folder, invocation());
        List<String> written = Files.exists(folder.resolve(OutputFolder.SCENARIOS))
                        && !Files.exists(folder.resolve(OutputFolder.RECORD))
                ? StudyExport.run(folder, options, crs, threads.count(spec), invocation())
                : LaterExport.run(folder, options, crs, threads.count(spec), invocation());
        out().println(Summary.files(written, folder).strip());
        return 0;
    }
}
