package ecosse.run.scenario;

import ecosse.input.grid.Future;
import ecosse.io.InputException;
import ecosse.io.store.Json;
import ecosse.io.store.Manifest;
import ecosse.io.store.OutputFolder;
import ecosse.io.text.FileNames;
import ecosse.io.text.MonthNames;
import ecosse.io.text.NamedTable;
import ecosse.output.tables.CellTable;
import ecosse.results.CellColumns;
import ecosse.results.RunRecord;
import ecosse.results.Uncertainty;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finished runs that are set side by side: those of a study, or any that a user names.
 *
 * @param baseline the scenario that the others are compared with
 */
record Lineup(String baseline, List<Lineup.Run> runs) {
    /** It says what a study's folder holds. */
    static final String FILE = "study.json";

    private static final int FORMAT = 1;

    /**
     * @param name the scenario's, or for a member of an ensemble, that of its folder within the study
     * @param member empty unless its climate is one of several
     */
    record Run(String scenario, String name, String member, Path folder, RunRecord record) {
        /** Null if it has no draws. */
        @Nullable
        Uncertainty uncertainty() {
            return record.files().contains(Uncertainty.FILE) ? Uncertainty.read(folder) : null;
        }

        CellColumns cells() {
            return CellColumns.read(folder.resolve(CellTable.FILE), record.cells());
        }
    }

    private record Saved(int format, String baseline, List<SavedRun> runs) {}

    private record SavedRun(String scenario, String folder, String member) {}

    /** From the folder that holds its runs. */
    static Lineup of(Study study, Path folder) {
        List<SavedRun> runs = new ArrayList<>();
        study.scenarios()
                .forEach(scenario -> scenario.runs().forEach((name, plan) -> {
                    Future future = plan.control().files().future();
                    runs.add(new SavedRun(
                            scenario.name(), name, future == null || future.member() == null ? "" : future.name()));
                }));
        return of(new Saved(FORMAT, study.baseline(), runs), folder);
    }

    /** That of a finished study. */
    static Lineup read(Path folder) {
        if (!Files.exists(folder.resolve(FILE))) {
            return of(ofEarlierRelease(folder), folder);
        }
        Saved saved = Json.PRETTY.fromJson(Json.read(folder.resolve(FILE)), Saved.class);
        if (saved.format() > FORMAT) {
            throw new InputException(folder.resolve(FILE), "was written by a later release. Use that release");
        }
        return of(saved, folder);
    }

    void write(Path folder) throws IOException {
        List<SavedRun> saved = runs.stream()
                .map(run -> new SavedRun(run.scenario, run.name, run.member))
                .toList();
        Files.writeString(folder.resolve(FILE), Json.PRETTY.toJson(new Saved(FORMAT, baseline, saved)) + "\n");
    }

    Map<String, List<Run>> scenarios() {
        return runs.stream().collect(Collectors.groupingBy(Run::scenario, LinkedHashMap::new, Collectors.toList()));
    }

    /** By the names of the runs. */
    Map<String, RunRecord> records() {
        Map<String, RunRecord> records = new LinkedHashMap<>();
        runs.forEach(run -> records.put(run.name, run.record));
        return records;
    }

    RunRecord first() {
        return runs.get(0).record;
    }

    boolean all(Predicate<RunRecord> test) {
        return runs.stream().map(Run::record).allMatch(test);
    }

    private static Lineup of(Saved saved, Path folder) {
        return new Lineup(
                saved.baseline(),
                saved.runs().stream()
                        .map(run -> new Run(
                                run.scenario(),
                                run.folder(),
                                run.member(),
                                folder.resolve(run.folder()),
                                RunRecord.read(folder.resolve(run.folder()))))
                        .toList());
    }

    /** Its table has the scenarios in order, and the baseline differs from itself by nothing. */
    private static Saved ofEarlierRelease(Path folder) {
        Map<String, Boolean> differs = new LinkedHashMap<>();
        Map<String, Integer> members = new HashMap<>();
        NamedTable.read(folder.resolve(OutputFolder.SCENARIOS), "scenario", "members", "difference_from_baseline")
                .forEach(row -> {
                    differs.merge(
                            row.name("scenario"),
                            Math.abs(row.numberOrMissing("difference_from_baseline")) > 0,
                            Boolean::logicalOr);
                    members.put(row.name("scenario"), row.whole("members", 1, Integer.MAX_VALUE));
                });
        List<String> listed = Manifest.read(folder).runs();
        List<SavedRun> runs = new ArrayList<>();
        for (String scenario : differs.keySet()) {
            List<String> own = listed.stream()
                    .sorted(MonthNames.NATURAL)
                    .filter(name -> members.getOrDefault(scenario, 1) == 1
                            ? name.equals(scenario)
                            : name.startsWith(scenario + "/"))
                    .toList();
            if (own.size() != members.getOrDefault(scenario, 1)) {
                throw new InputException(
                        folder,
                        "does not hold just the runs that its comparison has for " + scenario
                                + ". Run the study again");
            }
            own.forEach(name -> runs.add(new SavedRun(
                    scenario,
                    name,
                    name.equals(scenario) ? "" : FileNames.lastPart(name).replace('-', ' '))));
        }
        return new Saved(
                FORMAT,
                differs.keySet().stream()
                        .filter(name -> !differs.getOrDefault(name, true))
                        .findFirst()
                        .orElseThrow(() -> new InputException(
                                folder.resolve(OutputFolder.SCENARIOS),
                                "has no baseline. It has been changed since the run")),
                runs);
    }
}
