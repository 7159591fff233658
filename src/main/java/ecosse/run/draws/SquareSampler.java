package ecosse.run.draws;

import ecosse.inventory.InventorySums;
import ecosse.inventory.SquareInventory;
import ecosse.landscape.Cell;
import ecosse.landscape.CellJobs;
import ecosse.landscape.GridSettings;
import ecosse.landscape.LandLedger;
import ecosse.landscape.Patch;
import ecosse.landscape.PlacementRule;
import ecosse.landscape.Rule;
import ecosse.landscape.SoilArea;
import ecosse.landscape.Square;
import ecosse.landscape.Witness;
import ecosse.model.estimate.Audit;
import ecosse.model.estimate.Likeness;
import ecosse.model.soil.Parameters;
import ecosse.results.Spread;
import ecosse.run.RunPlan;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs one square for each draw. Its groups are made finer until they pass a {@link TrialDraw}. */
final class SquareSampler {
    /** So many cells of a draw that had no say in the groups are simulated, to measure their error. */
    private static final int CHECKED_CELLS = 20;

    /**
     * One draw of the square.
     *
     * @param kt by wanted cell, by quantity of {@link Spread#QUANTITIES}, and then by decade
     * @param inventory how it differs from the usual one, as in {@link InventorySpread#departure}
     */
    record Drawn(double[][] kt, String inventory) {}

    final Audit audit = new Audit();

    private final RunPlan plan;
    private final GridSettings settings;
    private final Square square;
    private final SquareInventory.@Nullable Basis basis;
    private final List<SoilArea> usual;
    private final Parameters usualParameters;
    private GroupRuns runs;

    /** Null where every soil is simulated. */
    private @Nullable Carrying carrying;

    /** Null where each soil needs a ledger of its own. */
    private @Nullable PooledSquare pooled;

    private @Nullable InventorySums usualInventory;

    SquareSampler(
            RunPlan plan,
            GridSettings settings,
            Square square,
            SquareInventory.@Nullable Basis basis,
            Parameters usualParameters) {
        this.plan = plan;
        this.settings = settings;
        this.square = square;
        this.basis = basis;
        this.usualParameters = usualParameters;
        usual = areas(square);
        runs = grouped(Fineness.EXACT);
    }

    /**
     * Finds the coarsest groups that will do for one draw, and measures their error in another. The tolerance is a
     * share.
     */
    void coarsen(Draw draw, Draw check, IntFunction<Parameters> parameters, double tolerance) {
        int soils = runs.groups().all.size();
        if (tolerance > 0 && soils > 0) {
            double[][] exact = runs.run(usual, Carrying.even(usual.size(), 0, 1), usualParameters, Witness.NONE)
                    .kt();
            Parameters drawn = parameters.apply(draw.number());
            TrialDraw trial = trial(draw, drawn, Integer.MAX_VALUE, tolerance);
            runs = grouped(Fineness.COARSE);
            boolean alike = usual.stream().noneMatch(runs.apart())
                    && settings.policy().cellsApart(square).isEmpty()
                    && square.cells().stream().allMatch(cell -> cell.patches().equals(Patch.WHOLE));
            for (boolean agrees = false; !agrees; ) {
                pooled = alike ? new PooledSquare(square, usual, runs.groups()) : null;
                carrying = new Carrying(runs, usual, exact, localInputs(draw), usualParameters);
                Set<Groups.Group> wanting = trial.wanting(runs.groups(), byArea(draw, drawn, Witness.NONE));
                agrees = wanting.isEmpty();
                runs = runs.with(new Groups(runs.groups(), wanting));
            }

            drawn = parameters.apply(check.number());
            trial(check, drawn, CHECKED_CELLS, tolerance).check(byArea(check, drawn, Witness.NONE), audit);
        }
        audit.count(soils, runs.groups().all.size());
    }

    private TrialDraw trial(Draw draw, Parameters parameters, int mostCells, double tolerance) {
        List<SoilArea> areas = areas(draw.apply(square));
        List<List<Integer>> cells = TrialDraw.cellsOf(areas, mostCells);
        GroupRuns exact = runs.with(
                new Groups(runs.groups(), cells.stream().flatMap(List::stream).toList()));
        return new TrialDraw(
                areas,
                exact.quantities(exact.run(areas, draw.multipliers(square, areas), parameters, Witness.NONE)),
                cells,
                settings,
                tolerance);
    }

    Drawn run(Draw draw, Parameters parameters) {
        if (basis == null) {
            return new Drawn(estimate(draw, parameters, Witness.NONE), "");
        }
        if (usualInventory == null) {
            SquareInventory inventory = inventory(basis);
            runs.run(usual, Carrying.even(usual.size(), 0, 1), usualParameters, inventory);
            usualInventory = inventory.sums();
        }
        SquareInventory inventory = inventory(basis);
        double[][] kt = estimate(draw, parameters, inventory);
        return new Drawn(kt, InventorySpread.departure(inventory.sums(), usualInventory, settings));
    }

    private static SquareInventory inventory(SquareInventory.Basis basis) {
        return new SquareInventory(basis, cell -> Map.of("", 1.0), cell -> true);
    }

    private double[][] byArea(Draw draw, Parameters parameters, Witness witness) {
        double[][] multipliers = draw.multipliers(square, usual);
        GroupRuns.Result drawn = pooled == null
                ? runs.run(areas(draw.apply(square)), multipliers, parameters, witness)
                : runs.run(usual, pooled.areas(draw.apply(square), settings), multipliers, parameters, witness);
        if (carrying != null) {
            carrying.carry(drawn, multipliers);
        }
        return runs.quantities(drawn);
    }

    private double[][] estimate(Draw draw, Parameters parameters, Witness witness) {
        double[][] byArea = byArea(draw, parameters, witness);
        double[][] kt = new double[square.wanted().size()][Spread.QUANTITIES.size() * settings.decades()];
        int area = 0;
        for (int cell = 0; cell < kt.length; cell++) {
            for (int soil = 0; soil < cell(cell).soils().size(); soil++, area++) {
                for (int at = 0; at < kt[cell].length; at++) {
                    kt[cell][at] += byArea[area][at];
                }
            }
            if (!settings.gases()) {
                Arrays.fill(kt[cell], settings.decades(), kt[cell].length, Double.NaN);
            }
        }
        return kt;
    }

    private Cell cell(int wanted) {
        return square.cells().get(square.wanted().get(wanted));
    }

    private static Set<Integer> localInputs(Draw draw) {
        return draw.factors().stream()
                .filter(factor -> factor.sharing() == Factor.Sharing.SERIES)
                .map(factor -> Draw.OF_SOILS.indexOf(Objects.requireNonNull(factor.input())))
                .collect(Collectors.toSet());
    }

    private List<SoilArea> areas(Square drawn) {
        return new LandLedger(drawn, settings.policy(), settings.placement(), settings.timeline()).areas();
    }

    private GroupRuns grouped(Fineness fineness) {
        CellJobs jobs = new CellJobs(usualParameters, settings);
        Likeness likeness = new Likeness();
        Set<String> apart = settings.policy().cellsApart(square);
        boolean allApart = settings.placement() == PlacementRule.LAND_AREA
                || settings.policy().rules().stream().anyMatch(rule -> rule.action() == Rule.Action.MANAGE);
        return new GroupRuns(
                plan,
                settings,
                new Groups(
                        usual,
                        fineness,
                        area -> likeness.of(jobs.ground(area.cell(), area.soil(), settings.coupled())
                                .job(area.soil()
                                        .series()
                                        .profiles()
                                        .keySet()
                                        .iterator()
                                        .next())),
                        settings.policy(),
                        profile -> basis != null && basis.options().isOrganic(profile)),
                area -> allApart || apart.contains(area.cell().id()));
    }
}
