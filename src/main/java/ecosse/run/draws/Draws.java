package ecosse.run.draws;

import ecosse.inventory.InventoryOptions;
import ecosse.io.InputException;
import ecosse.io.store.OutputFolder;
import ecosse.output.export.Exporter;
import ecosse.output.inventory.InventoryWorkbook;
import ecosse.output.tables.CellTable;
import ecosse.results.Audit;
import ecosse.results.CellColumns;
import ecosse.results.InventoryRows;
import ecosse.results.RunRecord;
import ecosse.results.Uncertainty;
import ecosse.run.CheckedInputs;
import ecosse.run.Checkpoint;
import ecosse.run.Execution;
import ecosse.run.Output;
import ecosse.run.RunPlan;
import ecosse.run.SpatialRun;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code run --draws}: adds the spread of sampled runs to a finished run. */
public final class Draws {

    private Draws() {}

    public static Uncertainty run(DrawJob job, RunPlan plan, Path out, Execution execution) throws IOException {
        try (OutputFolder folder = new OutputFolder(out, execution.invocation());
                CheckedInputs inputs = new CheckedInputs(plan, folder.work())) {
            if (!Checkpoint.finished(out, execution.source().identity(inputs))) {
                throw new InputException("the inputs or results changed while the run was going. Start it again");
            }
            Checkpoint checkpoint = new Checkpoint(folder.work().resolve(job.folderName()));
            if (execution.resume()
                    && !checkpoint.exists()
                    && RunRecord.filesIn(out).contains(Uncertainty.FILE)) {
                Uncertainty done = Uncertainty.read(out);
                Checkpoint.requireNone(Stream.of(
                                done.draws() == job.count() ? "" : "draws",
                                done.seed() == job.seed() ? "" : "seed",
                                job.errorsChecksum().equals(done.errorsSha256()) ? "" : "uncertainty file")
                        .filter(what -> !what.isEmpty())
                        .toList());
                checkpoint.discard();
                return done;
            }
            SpatialRun.complete(
                    job, inputs, IntStream.range(0, inputs.index().squares()).toArray(), checkpoint, execution);
            execution.progress().finished("draws");

            Exporter exporter = new Exporter(plan.options().exports, plan.options().crs, folder);
            RunRecord record = exporter.zoned(RunRecord.read(out));
            CellColumns cells = CellColumns.read(out.resolve(CellTable.FILE), record.cells());
            Tally tally = new Tally(plan, record, cells, exporter.zoneShares(cells), job.cube());
            InventoryUncertainty inventory =
                    new InventoryUncertainty(plan.years().count(), job.count());
            Audit audit = new Audit();
            for (int number = 0; number < inputs.index().squares(); number++) {
                SquareDraws square = SquareDraws.read(
                        job.file(checkpoint.folder(), number),
                        tally.periods(),
                        plan.drawnQuantities().size(),
                        job.count());
                if (square.cells() > 0) {
                    tally.add(square);
                    square.addText(audit, inventory, tally::addZones);
                }
            }
            ErrorFile errors = job.errors(plan);
            tally.write(
                    errors.factors(),
                    job.errorsChecksum(),
                    errors.tolerance() == 0 ? null : audit.measured(errors.tolerance()),
                    folder.staging());
            InventoryOptions options = plan.options().inventory;
            if (options != null) {
                inventory.write(record, out.resolve(InventoryRows.FILE), folder.staging());
                InventoryWorkbook.write(record, options, plan.ukFactors(), out, folder.staging());
            }
            exporter.write(
                    record, out, folder.staging(), plan.wants(Output.REPORT), execution.threads(), message -> {});
            record.write(folder.staging(), record.files());
            folder.publish(inputs.sources(), name -> false);
            checkpoint.discard();
            execution.progress().finished("sum up the draws");
            return Uncertainty.read(out);
        }
    }
}
