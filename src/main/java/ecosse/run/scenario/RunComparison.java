package ecosse.run.scenario;

import ecosse.io.InputException;
import ecosse.io.store.InputFile;
import ecosse.io.store.Invocation;
import ecosse.io.store.OutputFolder;
import ecosse.output.export.ExportOptions;
import ecosse.output.tables.CellTable;
import ecosse.results.FolderCheck;
import ecosse.results.RunRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;

/** {@code ecosse compare}: sets finished runs side by side, as the scenarios of a study are. */
public final class RunComparison {
    private static final int LONGEST_NAME = 60;

    private RunComparison() {}

    /** The first is the baseline. Returns the comparison, in words. */
    public static String run(List<Path> folders, Path out, ExportOptions exports, int threads, Invocation invocation)
            throws IOException {
        List<String> names = names(folders);
        List<Lineup.Run> runs = new ArrayList<>();
        for (Path folder : folders) {
            String name = names.get(runs.size());
            runs.add(new Lineup.Run(name, name, "", folder, RunRecord.read(folder)));
            new FolderCheck(folder).requireSoundFigures();
        }
        Lineup lineup = new Lineup(names.get(0), runs);
        RunDifferences differences = new RunDifferences(lineup);
        runs.forEach(run -> requireComparable(runs.get(0), run, differences));
        try (OutputFolder folder = new OutputFolder(out, invocation)) {
            folder.requireNo(OutputFolder.RECORD, "a single run");
            String summary = new Comparison(lineup)
                    .write(
                            folder,
                            exports.following(lineup.first(), folders.get(0)),
                            lineup.first().crs(),
                            threads,
                            differences);
            differences.write(folder.staging());
            folder.publish(InputFile.of(
                    folders.stream().map(run -> run.resolve(CellTable.FILE)).toList()));
            return differences.inWords() + System.lineSeparator().repeat(2) + summary;
        }
    }

    private static void requireComparable(Lineup.Run first, Lineup.Run other, RunDifferences differences) {
        for (Function<RunRecord, String> fact :
                List.<Function<RunRecord, String>>of(RunRecord::period, RunRecord::crs)) {
            if (!fact.apply(first.record()).equals(fact.apply(other.record()))) {
                throw new InputException(
                        other.folder(),
                        "is for " + fact.apply(other.record()) + ", but " + first.folder() + " is for "
                                + fact.apply(first.record())
                                + ". Runs can be compared only in the same years and coordinate system."
                                + System.lineSeparator() + differences.inWords());
            }
        }
    }

    /** By their folders, with as many of those above as tell them apart. They must be fit to name files. */
    private static List<String> names(List<Path> folders) {
        List<Path> whole = folders.stream().map(InputFile::whole).toList();
        int deepest = whole.stream().mapToInt(Path::getNameCount).max().orElseThrow();
        for (int depth = 1; depth <= deepest; depth++) {
            int parts = depth;
            List<String> names =
                    whole.stream().map(folder -> name(folder, parts)).toList();
            if (names.stream()
                            .map(name -> name.toLowerCase(Locale.ROOT).replace('-', '_'))
                            .distinct()
                            .count()
                    == names.size()) {
                return names;
            }
        }
        return IntStream.range(0, whole.size())
                .mapToObj(at -> name(whole.get(at), 1) + "-" + (at + 1))
                .toList();
    }

    private static String name(Path folder, int parts) {
        String own = folder.getNameCount() == 0
                ? ""
                : folder.subpath(Math.max(0, folder.getNameCount() - parts), folder.getNameCount())
                        .toString();
        String plain = Normalizer.normalize(own, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9_-]+", "-");
        String name = plain.substring(Math.max(0, plain.length() - LONGEST_NAME));
        return name.matches("[A-Za-z].*") ? name : "run-" + name;
    }
}
