package ecosse.run.draws;

import ecosse.input.grid.SquareLoader;
import ecosse.input.grid.SquareRef;
import ecosse.input.parameters.ParameterSet;
import ecosse.input.parameters.Target;
import ecosse.inventory.InventoryOptions;
import ecosse.inventory.SquareInventory;
import ecosse.io.Disk;
import ecosse.io.InputException;
import ecosse.landscape.Square;
import ecosse.landscape.parcels.GridSettings;
import ecosse.landscape.parcels.Tract;
import ecosse.landscape.policy.Policy;
import ecosse.model.soil.Parameters;
import ecosse.results.RunRecord;
import ecosse.run.RunPlan;
import ecosse.run.SquareJob;
import ecosse.run.TractZones;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The draws of each square.
 *
 * @param errorFile the whole path of a user's uncertainty file, or null for the shipped one
 */
public record DrawJob(int count, long seed, @Nullable String errorFile) implements SquareJob {

    /** Draws' parameters are worked out once for all squares, unless there are more than this. */
    private static final int MOST_KEPT = 1000;

    @Override
    public String doing() {
        return "Simulating " + count + " Monte Carlo runs";
    }

    @Override
    public Consumer<SquareRef> worker(RunPlan plan, SquareLoader loader, Policy policy, Path folder, Path scratch) {
        ErrorFile errors = errors(plan);
        GridSettings settings = plan.settings(policy).withoutResponses();
        TractZones zones = new TractZones(plan, plan.cutsZones(), loader.scope().masks(), scratch);
        Parameters usual = plan.parameters().bind();
        InventoryOptions options = plan.options().inventory;
        SquareInventory.Basis basis =
                options == null ? null : new SquareInventory.Basis(options, options.table(), usual, settings);
        IntFunction<Draw> draws = number -> new Draw(errors.factors(), cube(), number);
        Map<Integer, Parameters> kept = new ConcurrentHashMap<>();
        Function<Integer, Parameters> bind =
                number -> draws.apply(number).apply(plan.parameters()).bind();
        IntFunction<Parameters> parameters =
                number -> number < MOST_KEPT ? kept.computeIfAbsent(number, bind) : bind.apply(number);
        return ref -> {
            Square square = loader.load(ref).square();
            SquareSampler sampler = new SquareSampler(plan, settings, square, basis, usual);
            // Each square tries another draw, so that no one draw's luck decides them all.
            int trial = Math.floorMod(square.id().hashCode(), count);
            sampler.coarsen(draws.apply(trial), draws.apply((trial + 1) % count), parameters, errors.tolerance());
            Function<Tract, Map<String, Double>> shares = plan.cutsZones() ? zones.in(square) : tract -> Map.of();
            try {
                new SquareDraws(
                                file(folder, ref.number()),
                                square.wanted().size(),
                                plan.years().count(),
                                plan.drawnQuantities().size(),
                                count)
                        .write(
                                square,
                                sampler.audit,
                                number -> sampler.run(draws.apply(number), parameters.apply(number), shares));
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        };
    }

    @Override
    public Path file(Path folder, int square) {
        return folder.resolve(square + ".draws");
    }

    @Override
    public boolean isWhole(Path file) throws IOException {
        return SquareDraws.isWhole(file);
    }

    @Override
    public RunRecord.Identity identity(RunRecord.Identity run) {
        Map<String, Object> settings = new LinkedHashMap<>(run.settings());
        settings.put("draws", count);
        settings.put("seed", String.valueOf(seed));
        settings.put("uncertainty file", errorsChecksum());
        return new RunRecord.Identity(
                run.version(), run.commit(), run.parameterSet(), settings, run.inputs(), run.parameters());
    }

    @Override
    public String folderName() {
        return "draws";
    }

    /** The set that a run must have for a user's uncertainty file to mean what it says. */
    public ParameterSet suiting(ParameterSet asked) {
        return errorFile == null
                ? asked
                : asked.suiting(
                        ErrorFile.read(path(), asked).factors().stream()
                                .flatMap(factor -> Stream.ofNullable(factor.parameters()))
                                .flatMap(target -> Target.keys(target.names()).stream())
                                .toList(),
                        Path.of(errorFile));
    }

    /** Refuses errors that a plan cannot have. */
    public void check(RunPlan plan) {
        if (errors(plan).factors().stream().anyMatch(factor -> factor.parameters() != null) && !plan.hasGases()) {
            throw new InputException(
                    "only the ecosse model has parameters to draw. Give --uncertainty a file with errors of inputs alone");
        }
    }

    ErrorFile errors(RunPlan plan) {
        return ErrorFile.read(path(), plan.parameters());
    }

    Hypercube cube() {
        return new Hypercube(count, seed);
    }

    @Nullable
    Path path() {
        return errorFile == null ? null : Path.of(errorFile);
    }

    String errorsChecksum() {
        return errorFile == null ? "" : Disk.sha256(Path.of(errorFile));
    }
}
