package ecosse.run.scenario;

import ecosse.io.Disk;
import ecosse.io.InputException;
import ecosse.io.Names;
import ecosse.io.store.InputFile;
import ecosse.io.store.Manifest;
import ecosse.io.store.OutputFolder;
import ecosse.output.report.Report;
import ecosse.run.CheckedInputs;
import ecosse.run.Checkpoint;
import ecosse.run.Execution;
import ecosse.run.RunOptions;
import ecosse.run.RunPlan;
import ecosse.run.SpatialRun;
import ecosse.run.draws.DrawJob;
import ecosse.run.draws.Draws;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Runs each scenario of a study into a folder of its own, and compares them. All is made aside, and published at once.
 */
public final class StudyRun {
    private StudyRun() {}

    /** Returns the comparison, in words. */
    public static String run(Study study, Optional<DrawJob> draws, Path out, Execution execution) throws IOException {
        try (OutputFolder folder = new OutputFolder(out, execution.invocation())) {
            folder.requireNo(OutputFolder.RECORD, "a single run");
            Path aside = folder.work().resolve("study");
            boolean begun = execution.resume() && Files.exists(aside);
            List<InputFile> inputs = check(study, folder, begun ? aside : out, execution.resume());
            if (!begun) {
                begin(study, out, aside, execution.resume());
            }
            for (Map.Entry<String, RunPlan> run : study.runs().entrySet()) {
                execution.progress().say("Scenario " + run.getKey());
                Execution own = execution.ofScenario(run.getKey());
                SpatialRun.run(run.getValue(), aside.resolve(run.getKey()), own);
                if (draws.isPresent()) {
                    Draws.run(draws.orElseThrow(), run.getValue(), aside.resolve(run.getKey()), own);
                }
            }
            Lineup lineup = Lineup.of(study, aside);
            RunOptions options = study.first().options();
            String summary =
                    new Comparison(lineup).write(folder, options.exports, options.crs, execution.threads(), null);
            lineup.write(folder.staging());
            linkRuns(study, aside, folder.staging());
            Manifest earlier = Manifest.read(out);
            List<String> dropped = new ArrayList<>(earlier.runs());
            dropped.removeAll(study.runs().keySet());
            dropped.removeAll(earlier.replacedRuns(out));
            folder.publish(inputs);
            discard(aside);
            if (!dropped.isEmpty()) {
                execution
                        .progress()
                        .say("This study replaces an earlier one, whose results for " + Names.few(dropped)
                                + " are removed.");
            }
            return summary;
        }
    }

    /**
     * Returns all that is read. A mistake in the last scenario must not wait for the first to finish.
     *
     * @param earlier where the runs are that would be resumed
     */
    private static List<InputFile> check(Study study, OutputFolder folder, Path earlier, boolean resume)
            throws IOException {
        Set<InputFile> sources = new LinkedHashSet<>();
        List<String> names = new ArrayList<>(List.of(OutputFolder.SCENARIOS, Lineup.FILE, Report.FILE));
        for (Map.Entry<String, RunPlan> run : study.runs().entrySet()) {
            try (CheckedInputs inputs = new CheckedInputs(run.getValue(), folder.work())) {
                inputs.problems().throwIfErrors();
                sources.addAll(inputs.sources());
                SpatialRun.sureFiles(run.getValue()).forEach(name -> names.add(run.getKey() + "/" + name));
                if (resume) {
                    Checkpoint.requireNone(Checkpoint.differencesIn(earlier.resolve(run.getKey()), inputs.identity()));
                }
            } catch (InputException refusal) {
                throw new InputException("in scenario " + run.getKey() + ", " + refusal.getMessage());
            }
        }
        folder.checkNames(names, names, sources.stream().map(InputFile::file).toList());
        return List.copyOf(sources);
    }

    /** To resume a study that was finished, as when draws are added, is to go on from its results. */
    private static void begin(Study study, Path out, Path aside, boolean resume) throws IOException {
        discard(aside);
        Path draft = Files.createDirectories(spare(aside));
        if (resume) {
            linkRuns(study, out, draft);
        }
        Files.move(draft, aside);
    }

    /** It is renamed first, so that one half removed cannot be resumed. */
    private static void discard(Path aside) throws IOException {
        Disk.deleteTree(spare(aside));
        if (Files.exists(aside)) {
            Disk.deleteTree(Files.move(aside, spare(aside)));
        }
    }

    private static Path spare(Path aside) {
        return aside.resolveSibling("spare");
    }

    private static void linkRuns(Study study, Path from, Path to) throws IOException {
        for (String run : study.runs().keySet()) {
            Path own = from.resolve(run);
            for (String name : Stream.concat(Manifest.read(own).files(own).keySet().stream(), Stream.of(Manifest.FILE))
                    .toList()) {
                if (Files.exists(own.resolve(name))) {
                    Disk.link(own.resolve(name), to.resolve(run).resolve(name));
                }
            }
        }
    }
}
