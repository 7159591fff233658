package ecosse.run.scenario;

import ecosse.io.InputException;
import ecosse.io.store.InputFile;
import ecosse.io.store.Invocation;
import ecosse.io.store.OutputFolder;
import ecosse.output.export.ExportOptions;
import ecosse.output.export.LaterExport;
import ecosse.results.FolderCheck;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code ecosse export} on a study: exports each of its runs, and then compares them again. */
public final class StudyExport {
    private StudyExport() {}

    /** Returns the files written. The coordinate system may be null, for the study's own. */
    public static List<String> run(
            Path out, ExportOptions options, @Nullable String crs, int threads, Invocation invocation)
            throws IOException {
        try (OutputFolder folder = new OutputFolder(out, invocation)) {
            FolderCheck check = new FolderCheck(out);
            if (check.manifest().runs().isEmpty()) {
                throw new InputException(
                        out,
                        "holds a comparison, but not its runs. For its maps, give --geotiff or --netcdf to 'ecosse compare'");
            }
            check.requireSoundFigures();
            List<String> written = new ArrayList<>();
            for (Lineup.Run run : Lineup.read(out).runs()) {
                invocation.say().accept("Scenario " + run.name());
                LaterExport.run(run.folder(), options, crs, threads, invocation)
                        .forEach(name -> written.add(run.name() + "/" + name));
            }
            Lineup lineup = Lineup.read(out);
            new Comparison(lineup)
                    .write(
                            folder,
                            options.following(
                                    lineup.first(), lineup.runs().get(0).folder()),
                            Objects.requireNonNullElse(crs, lineup.first().crs()),
                            threads,
                            null);
            written.addAll(
                    folder.publish(InputFile.of(Stream.ofNullable(options.zones).toList()), name -> false));
            return written;
        }
    }
}
