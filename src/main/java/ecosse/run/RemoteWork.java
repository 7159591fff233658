package ecosse.run;

import ecosse.input.grid.ClimateScale;
import ecosse.input.grid.Spool;
import ecosse.input.grid.SquareLoader;
import ecosse.input.grid.SquareRef;
import ecosse.io.OutputException;
import ecosse.io.Problems;
import ecosse.io.text.FileNames;
import ecosse.landscape.policy.Policy;
import ecosse.model.kernel.Engines;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;

/** All that a worker on another machine needs to simulate squares. The paths must mean the same there. */
public record RemoteWork(
        SquareJob job,
        PlanRecipe recipe,
        String planName,
        String spoolFile,
        String partsFolder,
        ClimateScale scale,
        Policy.National national,
        boolean kernel)
        implements Serializable {

    public static RemoteWork of(
            SquareJob job, PlanRecipe recipe, CheckedInputs inputs, Path partsFolder, Execution execution) {
        return new RemoteWork(
                job,
                recipe,
                inputs.plan().name(),
                inputs.spoolFile().toAbsolutePath().toString(),
                partsFolder.toAbsolutePath().toString(),
                inputs.loader().scale(),
                inputs.policy(execution.threads(), execution.progress()).national(),
                Engines.kernelAvailable());
    }

    public void run(Iterator<SquareRef> squares) throws IOException {
        if (kernel != Engines.kernelAvailable()) {
            throw new OutputException(
                    "the driver and the workers must both start Java with --add-modules=jdk.incubator.vector");
        } else if (!Files.exists(Path.of(spoolFile))) {
            throw new OutputException("a worker cannot see " + partsFolder
                    + ". The inputs and the output folder must be on a disk that all machines share, at the same path");
        }
        RunPlan plan = recipe.plan(planName);
        try (Spool spool = Spool.open(Path.of(spoolFile))) {
            SquareLoader loader = new SquareLoader(
                    plan.control().files(),
                    spool,
                    plan.soils(new Problems(plan.options().allowed)),
                    scale,
                    plan.scope(FileNames.folderOf(Path.of(spoolFile))),
                    plan.waterTables(cell -> true, new Problems(plan.options().allowed)),
                    plan.conditionShares().orElse(null));
            squares.forEachRemaining(job.worker(
                    plan,
                    loader,
                    plan.options().policy.with(national),
                    Path.of(partsFolder),
                    FileNames.folderOf(Path.of(spoolFile))));
        }
    }
}
