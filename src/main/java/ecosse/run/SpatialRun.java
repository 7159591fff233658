package ecosse.run;

import ecosse.input.grid.ClimateScale;
import ecosse.inventory.InventoryOptions;
import ecosse.io.OutputException;
import ecosse.io.store.OutputFolder;
import ecosse.io.text.FileNames;
import ecosse.io.toml.KeptInputs;
import ecosse.output.export.Exporter;
import ecosse.output.inventory.Inventory;
import ecosse.output.inventory.InventoryParts;
import ecosse.output.inventory.InventoryTables;
import ecosse.output.inventory.InventoryWorkbook;
import ecosse.output.inventory.OfficialTable;
import ecosse.output.report.Report;
import ecosse.output.tables.Assembly;
import ecosse.output.tables.ResultTable;
import ecosse.results.InventoryRows;
import ecosse.results.RunRecord;
import ecosse.results.Zoning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The main job. */
public final class SpatialRun {

    private SpatialRun() {}

    public static RunRecord run(RunPlan plan, Path out, Execution execution) throws IOException {
        Progress progress = execution.progress();
        try (OutputFolder folder = new OutputFolder(out, execution.invocation());
                CheckedInputs inputs = new CheckedInputs(plan, folder.work())) {
            folder.requireNo(OutputFolder.SCENARIOS, "a set of scenarios");
            inputs.problems().throwIfErrors();
            folder.checkNames(
                    Stream.concat(plan.tables().stream().map(ResultTable::fileName), Exporter.FILES.stream())
                            .toList(),
                    sureFiles(plan),
                    plan.protectedFiles());
            Exporter exporter = new Exporter(plan.options().exports, plan.options().crs, folder);
            exporter.requireZonesNear(inputs.census().extent());
            RunRecord.Identity identity = execution.source().identity(inputs);
            describe(inputs, progress);
            progress.finished("read and check");

            Checkpoint checkpoint = Checkpoint.of(out);
            if (execution.resume()) {
                Checkpoint.requireNone(Checkpoint.differencesIn(out, identity));
            }
            if (execution.resume() && !checkpoint.exists()) {
                if (Checkpoint.finished(out, identity)) {
                    RunRecord done = RunRecord.read(out);
                    Zoning zoning = done.zoning();
                    Checkpoint.requireNone(plan
                            .options()
                            .exports
                            .described()
                            .filter(given ->
                                    zoning != null && zoning.ofRun() != null && !given.isSameAs(zoning.ofRun()))
                            .map(given -> "the zones, " + given.inWords())
                            .stream()
                            .toList());
                    checkpoint.discard();
                    progress.say("This run is already finished. To add maps to it, use 'ecosse export'.");
                    return done;
                }
                Checkpoint.requireNoDrawsToLose(out);
            }
            complete(
                    new SquareWorker(),
                    inputs,
                    IntStream.range(0, inputs.index().squares()).toArray(),
                    checkpoint,
                    execution);
            progress.finished("simulate and print");

            Assembly.Sums totals = Assembly.write(
                    plan.tables(),
                    inputs.index(),
                    checkpoint.folder(),
                    plan.settings(plan.options().policy),
                    folder.staging());
            progress.finished("assemble");
            RunRecord record =
                    exporter.zoned(Records.of(identity, inputs, inputs.policy(execution.threads(), progress), totals));
            InventoryOptions inventory = plan.options().inventory;
            if (inventory != null) {
                new InventoryTables(
                                new Inventory(
                                        new InventoryParts(plan.years().count()).takeFrom(folder.staging()),
                                        plan.years(),
                                        plan.ukFactors(),
                                        plan.hasGases(),
                                        plan.hasYears(),
                                        plan.hasTrees()),
                                inventory.reported(plan.years()),
                                plan.options().potentials,
                                inputs.census().repeatsFrom())
                        .write(
                                OfficialTable.read(inventory.official()),
                                plan.options().exports.zones != null,
                                folder.staging());
                InventoryWorkbook.write(record, inventory, plan.ukFactors(), folder.staging(), folder.staging());
            }
            exporter.write(
                    record,
                    folder.staging(),
                    folder.staging(),
                    plan.wants(Output.REPORT),
                    execution.threads(),
                    progress::say);
            progress.finished("report and exports");
            record = record.write(folder.staging(), List.of());
            folder.publish(inputs.sources());
            checkpoint.discard();
            progress.finished("flush to disk");
            return record;
        }
    }

    /** Those that a run is sure to write. */
    public static List<String> sureFiles(RunPlan plan) {
        return Stream.of(
                        plan.tables().stream().map(ResultTable::fileName).toList(),
                        Exporter.FILES_OF_EVERY_RUN,
                        List.of(KeptInputs.RERUN),
                        plan.wants(Output.REPORT) ? List.of(Report.FILE) : List.<String>of(),
                        plan.options().inventory != null
                                ? List.of(InventoryRows.FILE, InventoryRows.WORKBOOK)
                                : List.<String>of())
                .flatMap(List::stream)
                .toList();
    }

    static void describe(CheckedInputs inputs, Progress progress) {
        progress.say(String.format(
                Locale.ROOT,
                "%,d cells in %,d squares. Rain and temperature are read as %s.",
                inputs.census().cells(),
                inputs.index().squares(),
                inputs.loader().scale() == ClimateScale.HUNDREDTHS
                        ? "hundredths of mm and degrees Celsius"
                        : "mm and degrees Celsius"));
        if (!inputs.problems().groups().isEmpty()) {
            progress.say(inputs.problems().describe());
        }
    }

    /** Gets a job done for some squares, but for those that a checkpoint has and may keep. */
    public static void complete(
            SquareJob job, CheckedInputs inputs, int[] squares, Checkpoint checkpoint, Execution execution)
            throws IOException {
        execution
                .source()
                .provide(
                        job,
                        inputs,
                        remaining(job, inputs, squares, checkpoint, execution),
                        checkpoint.folder(),
                        execution);
    }

    private static int[] remaining(
            SquareJob job, CheckedInputs inputs, int[] squares, Checkpoint checkpoint, Execution execution)
            throws IOException {
        RunRecord.Identity identity = job.identity(inputs.identity());
        if (execution.resume() && checkpoint.exists()) {
            checkpoint.requireSame(identity);
            IntStream.Builder missing = IntStream.builder();
            for (int square : squares) {
                if (!job.isWhole(job.file(checkpoint.folder(), square))) {
                    missing.add(square);
                }
            }
            int[] left = missing.build().toArray();
            execution
                    .progress()
                    .say("Resuming: " + (squares.length - left.length) + " of " + squares.length
                            + " squares are already done.");
            return left;
        }
        long freeBytes =
                Files.getFileStore(FileNames.folderOf(checkpoint.folder())).getUsableSpace();
        if (freeBytes < inputs.diskBytes() && !checkpoint.exists()) {
            throw new OutputException("the run needs about " + (1 + (inputs.diskBytes() >> 20)) + " MB of disk, but "
                    + (freeBytes >> 20) + " MB are free. Make room, or choose fewer files with --outputs");
        }
        if (execution.resume() != checkpoint.exists()) {
            execution
                    .progress()
                    .say(
                            execution.resume()
                                    ? "There is nothing to resume, so the run starts from the beginning."
                                    : "Starting again in place of an unfinished run, as --resume was not given.");
        }
        checkpoint.begin(identity);
        return squares;
    }
}
