package ecosse.run;

import ecosse.input.grid.CellIndex;
import ecosse.input.grid.Intake;
import ecosse.input.grid.LoadedSquare;
import ecosse.input.grid.Scope;
import ecosse.input.grid.SoilCatalogue;
import ecosse.input.grid.SpatialFiles;
import ecosse.input.grid.Spool;
import ecosse.input.grid.SquareLoader;
import ecosse.input.grid.WaterTableFile;
import ecosse.inventory.InventoryOptions;
import ecosse.io.Problems;
import ecosse.io.store.InputFile;
import ecosse.landscape.best.Candidates;
import ecosse.landscape.best.Chooser;
import ecosse.landscape.policy.Policy;
import ecosse.landscape.policy.Rule;
import ecosse.model.soil.ColumnEngine;
import ecosse.model.soil.Parameters;
import ecosse.output.inventory.OfficialTable;
import ecosse.output.tables.ResultTable;
import ecosse.parallel.Workers;
import ecosse.results.RunRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A run's inputs, read, spooled and checked through, with nothing simulated yet. */
public final class CheckedInputs implements AutoCloseable {

    private final RunPlan plan;
    private final Path spoolFile;
    private final Spool spool;
    private final Problems problems;
    private final CellIndex index;
    private final SquareLoader loader;
    private final Census census;
    private RunRecord.@Nullable Identity identity;
    private @Nullable Policy policy;
    private @Nullable List<InputFile> sources;

    public CheckedInputs(RunPlan plan, Path scratchFolder) throws IOException {
        this.plan = plan;
        spoolFile = scratchFolder.resolve("spool");
        spool = Spool.create(spoolFile);
        problems = new Problems(plan.options().allowed);
        plan.parameters()
                .notice()
                .ifPresent(notice -> problems.warn("the parameters are those of release 1.0", notice));
        Optional.ofNullable(plan.options().spreadBecause)
                .ifPresent(why ->
                        problems.warn("each decade's changes are spread over its years, in every scenario", why));
        try {
            SpatialFiles files = plan.control().files();
            InventoryOptions inventory = plan.options().inventory;
            if (inventory != null) {
                inventory.table();
                OfficialTable.read(inventory.official()).requireAnyOf(inventory.reported(plan.years()), plan.source());
            }
            plan.ukFactors();
            SoilCatalogue soils = plan.soils(problems);
            Scope scope = plan.scope(scratchFolder);
            Intake intake = new Intake(files, plan.options().climateScale, scope, spool, problems);
            index = intake.index();
            loader = new SquareLoader(
                    files,
                    spool,
                    soils,
                    intake.scale(),
                    scope,
                    plan.waterTables(index::isInGrid, problems),
                    plan.conditionShares().orElse(null));
            WaterTableFile.Matching matching = loader.waterTables().matching();
            census = new Census(plan, problems);
            // With a climate file refused, every cell would be listed as lacking it.
            for (int square = 0;
                    square < index.squares() && (files.future() == null || !census.filesAreBroken());
                    square++) {
                LoadedSquare loaded = loader.load(index.square(square));
                census.add(loaded);
                matching.meet(loaded.square().cells());
            }
            if (!census.filesAreBroken()) {
                matching.report(problems);
            }
            census.judge();
        } catch (RuntimeException failure) {
            close();
            throw failure;
        }
    }

    public RunPlan plan() {
        return plan;
    }

    public Problems problems() {
        return problems;
    }

    public CellIndex index() {
        return index;
    }

    public SquareLoader loader() {
        return loader;
    }

    public Census census() {
        return census;
    }

    /** Worked out once, as it reads every input again for its checksum. */
    public List<InputFile> sources() {
        if (sources == null) {
            sources = InputFile.of(plan.protectedFiles());
        }
        return sources;
    }

    public RunRecord.Identity identity() {
        if (identity == null) {
            identity = Records.identity(this);
        }
        return identity;
    }

    /** With all that a square must know of the others. Finding the best land takes a simulation, so it is done once. */
    public Policy policy(int threads, Progress progress) {
        if (policy == null) {
            policy = Chooser.complete(
                    census.policy(),
                    plan.years(),
                    plan.options().spread,
                    (rule, earlier) -> survey(rule, earlier, threads, progress));
        }
        return policy;
    }

    private List<Candidates> survey(Rule rule, Policy earlier, int threads, Progress progress) {
        progress.say("Ranking the land for policy " + rule.number() + ".");
        Parameters parameters = plan.parameters().bind();
        ColumnEngine engine = plan.engine(parameters);
        Candidates[] squares = new Candidates[index.squares()];
        AtomicLong done = new AtomicLong();
        long cells = IntStream.range(0, squares.length)
                .mapToLong(number -> index.square(number).cells())
                .sum();
        progress.advance(0, cells);
        Workers.forEach(squares.length, threads, number -> {
            squares[number] = Candidates.of(
                    (rule.isKeptToRegion() ? loader : loader.everywhere())
                            .load(index.square(number))
                            .square(),
                    rule,
                    plan.settings(earlier),
                    parameters,
                    engine);
            progress.advance(done.addAndGet(index.square(number).cells()), cells);
        });
        progress.finished("rank the land");
        return List.of(squares);
    }

    public Path spoolFile() {
        return spoolFile;
    }

    /** The disk that the run needs at its peak, when the results exist both as parts and as files. */
    public long diskBytes() {
        return 2
                * census.cells()
                * plan.tables().stream().mapToLong(ResultTable::bytesPerCell).sum();
    }

    @Override
    public void close() throws IOException {
        spool.close();
        Files.deleteIfExists(spoolFile);
    }
}
