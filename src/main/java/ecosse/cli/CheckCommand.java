package ecosse.cli;

import ecosse.io.Disk;
import ecosse.io.InputException;
import ecosse.io.Names;
import ecosse.io.Problems;
import ecosse.io.store.Manifest;
import ecosse.io.store.OutputFolder;
import ecosse.results.FolderCheck;
import ecosse.run.Census;
import ecosse.run.CheckedInputs;
import ecosse.run.RunPlan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "check",
        description =
                "List every problem in a run's inputs, and estimate its time and disk. Given a folder of results, say whether they and their inputs are as they were.")
@SuppressWarnings("NullAway.Init")
final class CheckCommand extends BaseCommand {

    /** One core's time for a layer-month, all told, from docs/reference/commands.md. */
    private static final double SECONDS_PER_LAYER_MONTH = 2.5e-9;

    @Mixin
    private RunSettings settings;

    @Mixin
    private DrawSettings draws;

    @Mixin
    private Threads threads;

    @Override
    public Integer call() throws IOException {
        if (Files.isDirectory(settings.source)) {
            return checkFolder(settings.source);
        }
        int worst = 0;
        for (Map.Entry<String, RunPlan> run :
                draws.suit(settings.study(spec), spec).runs().entrySet()) {
            if (!run.getKey().isEmpty()) {
                print("Scenario %s", run.getKey());
            }
            worst = Math.max(worst, check(run.getValue()));
        }
        return worst;
    }

    private int checkFolder(Path folder) throws IOException {
        OutputFolder.complete(folder, invocation());
        FolderCheck check = new FolderCheck(folder);
        if (check.manifest().commands().isEmpty()) {
            // As C-TOOL's runs lie.
            int worst = -1;
            for (int run = 0; Files.exists(folder.resolve("run-" + run).resolve(Manifest.FILE)); run++) {
                worst = Math.max(worst, checkFolder(folder.resolve("run-" + run)));
            }
            if (worst >= 0) {
                return worst;
            }
            throw new InputException(
                    folder,
                    "is a folder with no finished results. Shards must first be merged. To check inputs, name the control file in it, which is usually GNAMES.DAT");
        }
        check.manifest().commands().stream()
                .filter(entry -> !entry.date().isEmpty())
                .forEach(entry -> print(
                        "On %s, by ecosse %s (commit %s): %s",
                        entry.date(), entry.version(), entry.commit(), String.join(" ", entry.words())));
        if (check.unchecked() > 0) {
            print(
                    "warning: %,d files are from a release that kept no checksums. Of those, only the cells could be checked, against the totals, and no input.",
                    check.unchecked());
        }
        List<String> faults = Stream.concat(check.faultsInResults().stream(), check.faultsInInputs().stream())
                .toList();
        faults.forEach(fault -> print("    %s", fault));
        if (!faults.isEmpty()) {
            print("The results or their inputs are not as they were.");
            return Main.BAD_INPUT;
        }
        print(
                check.results().isEmpty() ? "No fault was found." : "%,d results and %,d inputs are as they were.",
                check.results().size(),
                check.inputs().size());
        return 0;
    }

    private int check(RunPlan plan) throws IOException {
        Path scratch = Files.createTempDirectory("ecosse-check");
        try (CheckedInputs inputs = new CheckedInputs(plan, scratch)) {
            Problems problems = inputs.problems();
            out().println(problems.groups().isEmpty() ? "No problems were found." : problems.describe());
            if (problems.hasErrors()) {
                out().println("The run would be refused.");
                return Main.BAD_INPUT;
            }
            Census census = inputs.census();
            print(
                    "%,d cells in %,d squares can be simulated. The climate scale is '%s'.",
                    census.cells(),
                    inputs.index().squares(),
                    Names.of(inputs.loader().scale()));
            int used = Math.min(threads.count(spec), inputs.index().squares());
            print(
                    "Expect about %s, without error bars, on %d of this machine's threads, and up to %,d MB of disk.",
                    TerminalProgress.duration(3 + census.layerMonths() * SECONDS_PER_LAYER_MONTH / used),
                    used,
                    1 + (inputs.diskBytes() >> 20));
            return 0;
        } finally {
            Disk.deleteTree(scratch);
        }
    }
}
