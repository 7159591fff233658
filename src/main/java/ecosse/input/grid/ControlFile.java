package ecosse.input.grid;

import ecosse.io.InputException;
import ecosse.io.text.FileNames;
import ecosse.io.text.NumberReader;
import ecosse.io.text.ValueLine;
import ecosse.io.toml.KeptInputs;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What GNAMES.DAT says.
 *
 * @param resultNames the 1 km, 20 km, 1 km organic and 20 km organic files, then any two climate files
 * @param reportingDepthCm 0 or less for the whole profile
 */
public record ControlFile(SpatialFiles files, List<String> resultNames, double reportingDepthCm) {

    /** The names of the six result files where nothing gives others. */
    public static final List<String> USUAL_NAMES =
            List.of("1KM.OUT", "20KM.OUT", "1KM_ORG.OUT", "20KM_ORG.OUT", "CLIMATE.OUT", "CLIMATE_ORG.OUT");

    private static final int RESULT_FILES = 4;
    private static final int CLIMATE_RESULT_FILES = 2;
    private static final Pattern UNUSABLE_NAME = Pattern.compile(
            "|\\..*|.*[<>:\"|?*\\p{Cc}].*|.*\\.|.{201,}|(?i:maps)|(?i:con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?",
            Pattern.DOTALL);

    public static ControlFile read(Path file) {
        List<ValueLine> all = ValueLine.readAll(file);
        List<ValueLine> lines = all.subList(titleLines(all), all.size());
        int depthAt = IntStream.of(1, 4, 6)
                .map(soils -> 2 + soils + RESULT_FILES)
                .filter(at -> at < lines.size() && lines.get(at).isNumber())
                .findFirst()
                .orElseThrow(() -> noDepth(file, lines));
        ValueLine depthLine = lines.get(depthAt);
        NumberReader numbers = new NumberReader();
        double depthCm = depthLine.number(numbers, "the reporting depth in cm");
        numbers.finish();
        if (depthCm > 0 && depthCm < 2) {
            throw depthLine
                    .line()
                    .error("the reporting depth is " + depthLine.word() + ", which looks like metres. Give it in cm");
        }
        List<ValueLine> climate = lines.subList(depthAt + 1, lines.size());
        if (!Set.of(0, 3, 5).contains(climate.size())) {
            throw climate.get(0)
                    .line()
                    .error("after the reporting depth there must be 0 lines, 3 (a UKCIP file and two result files) or 5"
                            + " (three JULES files and two result files), but there are " + climate.size());
        }
        int futureFiles = Math.max(0, climate.size() - CLIMATE_RESULT_FILES);
        SpatialFiles files = new SpatialFiles(
                input(lines.get(0), "grid file"),
                input(lines.get(1), "land-use file"),
                lines.subList(2, depthAt - RESULT_FILES).stream()
                        .map(line -> input(line, "soil file"))
                        .toList(),
                futureFiles == 0
                        ? null
                        : Future.of(climate.subList(0, futureFiles).stream()
                                .map(line -> input(line, "climate file"))
                                .toList()));
        List<String> names = Stream.concat(
                        lines.subList(depthAt - RESULT_FILES, depthAt).stream(),
                        climate.stream().skip(futureFiles))
                .map(line -> resultName(line.name())
                        .orElseThrow(() -> line.line()
                                .error(InputException.quote(line.name()) + " cannot be the name of a result file")))
                .toList();
        return new ControlFile(files, names, Double.isNaN(depthCm) ? 0 : depthCm);
    }

    /** Results always go to the output folder, so any folders in a name are dropped. */
    public static Optional<String> resultName(String given) {
        return Optional.of(FileNames.lastPart(given))
                .filter(name -> !UNUSABLE_NAME.matcher(name).matches());
    }

    private static Path input(ValueLine line, String what) {
        Path folder = FileNames.folderOf(line.line().file());
        return KeptInputs.find(folder, line.name())
                .or(() -> KeptInputs.find(folder, line.word()))
                .orElseGet(() -> FileNames.require(line, what));
    }

    /** Lines at the top that name no file are titles, if without them the depth is where it should be. */
    private static int titleLines(List<ValueLine> lines) {
        int titles = 0;
        while (titles < Math.min(lines.size(), 10)
                && KeptInputs.find(
                                FileNames.folderOf(lines.get(titles).line().file()),
                                lines.get(titles).name())
                        .isEmpty()
                && !lines.get(titles).word().matches(".*\\.\\w{2,4}")) {
            titles++;
        }
        int skipped = titles;
        return IntStream.of(7, 10, 12)
                        .anyMatch(at -> skipped + at < lines.size()
                                && lines.get(skipped + at).isNumber())
                ? titles
                : 0;
    }

    private static InputException noDepth(Path file, List<ValueLine> lines) {
        String expected =
                "a control file names the grid file, the land-use file, 1, 4 or 6 soil files and 4 result files, and then gives the reporting depth in cm";
        return lines.stream()
                .filter(ValueLine::isNumber)
                .findFirst()
                .map(line ->
                        line.line().error("this number follows " + lines.indexOf(line) + " names, but " + expected))
                .orElseGet(() -> new InputException(
                        file,
                        lines.isEmpty() ? 1 : lines.get(lines.size() - 1).line().number(),
                        "no reporting depth was found, so this may not be a control file: " + expected));
    }
}
