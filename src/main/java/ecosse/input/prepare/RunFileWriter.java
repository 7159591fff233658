package ecosse.input.prepare;

import static ecosse.io.toml.Section.quoted;

import ecosse.input.grid.CellChangeFile;
import ecosse.input.grid.ParcelFile;
import ecosse.io.Problems;
import ecosse.io.text.Figures;
import ecosse.io.text.LineReader;
import ecosse.io.toml.Section;
import ecosse.model.soil.LandUse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes run.toml. The scenarios that the user added to an earlier one are carried over. */
final class RunFileWriter {
    static final String NAME = "run.toml";

    private static final Pattern SCENARIOS =
            Pattern.compile("(?ms)^(?:baseline\\s*=|[ \\t]*\\[\\[\\s*scenario\\s*]]).*");

    private RunFileWriter() {}

    static void write(Prepared prepared, int decades, Section settings, Path folder, Path published)
            throws IOException {
        List<String> lines = new ArrayList<>(List.of(
                "# Written by 'ecosse prepare'. Preparing again rewrites all but the scenarios.",
                "format = 1",
                "control = " + quoted(Preparation.CONTROL),
                "parcels = " + quoted(ParcelFile.USUAL_NAME),
                "crs = " + quoted(prepared.crs()),
                "first_year = " + prepared.firstYear(),
                "decades = " + decades,
                "maps = [\"geotiff\"]"));
        if (!prepared.changes().isEmpty()) {
            lines.add("changes = " + quoted(CellChangeFile.USUAL_NAME));
        }
        if (!prepared.note().isEmpty()) {
            lines.add("note = " + quoted(prepared.note()));
        }
        settings.optional("outputs", settings::texts)
                .ifPresent(outputs -> lines.add(
                        outputs.stream().map(Section::quoted).collect(Collectors.joining(", ", "outputs = [", "]"))));
        if (!prepared.warnings().isEmpty()) {
            lines.add(list(
                    "warnings",
                    prepared.warnings().stream()
                            .map(group -> inWords(group, settings.namedFiles()))
                            .toList()));
        }
        lines.add(list("assumptions", prepared.assumptions()) + "\n");
        double[] hectares = prepared.maps().hectaresByUse();
        long planted = Math.max(
                1, Math.round((hectares[LandUse.ARABLE.ordinal()] + hectares[LandUse.GRASSLAND.ordinal()]) / 20));
        Path earlier = published.resolve(NAME);
        lines.add(SCENARIOS
                .matcher(Files.isRegularFile(earlier) ? LineReader.readText(earlier) : "")
                .results()
                .map(MatchResult::group)
                .findFirst()
                .orElse(String.format(Locale.ROOT, """
            # To compare scenarios, take the # from the lines below, or write your own as in docs/reference/run-file.md.
            # [[scenario]]
            # name = "as-mapped"
            #
            # [[scenario]]
            # name = "woodland"
            # policy = [{ action = "add", from = ["arable", "grassland"], to = "forestry", hectares_per_decade = %d }]
            """, planted)));
        Files.writeString(folder.resolve(NAME), String.join("\n", lines));
    }

    private static String list(String key, List<String> sentences) {
        return sentences.stream()
                .map(sentence -> "  " + quoted(sentence) + ",\n")
                .collect(Collectors.joining("", key + " = [\n", "]"));
    }

    /** Without the folders of the maps, which differ from one machine to the next. */
    private static String inWords(Problems.Group warning, List<Path> files) {
        String example = warning.examples().get(0);
        for (Path file : files) {
            example = example.replace(file.toString(), String.valueOf(file.getFileName()));
        }
        return warning.kind()
                + (warning.count() > 1 ? " (" + Figures.whole((double) warning.count()) + " cases), as in " : ": ")
                + example;
    }
}
