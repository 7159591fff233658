package ecosse.run.draws;

import static java.util.Objects.requireNonNull;

import ecosse.inventory.InventorySums;
import ecosse.inventory.SquareInventory;
import ecosse.landscape.Square;
import ecosse.landscape.parcels.GridSettings;
import ecosse.landscape.parcels.History;
import ecosse.landscape.parcels.Placement;
import ecosse.landscape.parcels.Tract;
import ecosse.landscape.parcels.Tracts;
import ecosse.landscape.simulation.Soils;
import ecosse.model.soil.Parameters;
import ecosse.results.Audit;
import ecosse.results.Quantity;
import ecosse.run.RunPlan;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs one square for each draw. Its groups are made finer until they pass a {@link TrialDraw}. */
final class SquareSampler {

    /** So many cells of a draw that had no say in the groups are simulated, to measure their error. */
    private static final int CHECKED_CELLS = 20;

    /**
     * One draw of the square. Its arrays are by drawn quantity.
     *
     * @param yearlyKt then by year
     * @param cellKt then by wanted cell, over all the years
     * @param zoneKt by name, over all the years. There are none unless a policy's places cut the zones
     * @param inventory how it differs from the usual one, as in {@link InventoryUncertainty#departure}
     */
    record Drawn(double[][] yearlyKt, double[][] cellKt, Map<String, double[]> zoneKt, String inventory) {}

    final Audit audit = new Audit();
    private final RunPlan plan;
    private final List<Quantity> quantities;
    private final GridSettings settings;
    private final Square square;
    private final SquareInventory.@Nullable Basis basis;
    private final Tracts tracts;
    private final History usual;
    private final Parameters usualParameters;

    /** By cell, the places of its tracts. */
    private final List<List<Integer>> cells;

    private GroupRuns runs;

    /** Null where every soil is simulated. */
    private @Nullable Carrying carrying;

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
        quantities = plan.drawnQuantities();
        tracts = new Tracts(square, settings);
        usual = Placement.of(square, tracts, settings).history();
        cells = List.copyOf(IntStream.range(0, tracts.wanted().size())
                .boxed()
                .collect(Collectors.groupingBy(
                        tract -> tracts.wanted().get(tract).cellIndex(), LinkedHashMap::new, Collectors.toList()))
                .values());
        runs = grouped(Fineness.EXACT);
    }

    /**
     * Finds the coarsest groups that will do for one draw, and measures their error in another. The tolerance is a
     * share.
     */
    void coarsen(Draw draw, Draw check, IntFunction<Parameters> parameters, double tolerance) {
        int soils = runs.groups.all.size();
        if (tolerance > 0 && soils > 0) {
            GroupRuns.Result exact = runUsual(null);
            Parameters drawn = parameters.apply(draw.number());
            TrialDraw trial = trial(draw, drawn, cells.size(), tolerance);
            runs = grouped(Fineness.COARSE);
            for (boolean agrees = false; !agrees; ) {
                carrying = new Carrying(runs, usual, exact, localInputs(draw), usualParameters);
                Set<Groups.Group> wanting = trial.wanting(runs.groups, byTract(estimate(draw, drawn, null)));
                agrees = wanting.isEmpty();
                runs = runs.with(new Groups(runs.groups, wanting));
            }
            drawn = parameters.apply(check.number());
            trial(check, drawn, CHECKED_CELLS, tolerance).check(byTract(estimate(check, drawn, null)), audit);
        }
        audit.count(soils, runs.groups.all.size());
    }

    /** The zones are a tract's shares by their names. */
    Drawn run(Draw draw, Parameters parameters, Function<Tract, Map<String, Double>> zones) {
        GroupRuns.Result result = estimate(draw, parameters, basis);
        double[][] byTract = byTract(result);
        double[][] yearlyKt = new double[quantities.size()][];
        double[][] cellKt = new double[quantities.size()][cells.size()];
        Map<String, double[]> zoneKt = new TreeMap<>();
        for (int index = 0; index < yearlyKt.length; index++) {
            int quantity = index;
            yearlyKt[index] = Arrays.stream(result.yearlyKt())
                    .mapToDouble(kt -> Amounts.quantity(kt, quantities.get(quantity), settings))
                    .toArray();
            for (int cell = 0; cell < cells.size(); cell++) {
                for (int tract : cells.get(cell)) {
                    cellKt[index][cell] += byTract[tract][index];
                    zones.apply(tracts.wanted().get(tract))
                            .forEach((zone, share) ->
                                    zoneKt.computeIfAbsent(zone, unused -> new double[quantities.size()])[quantity] +=
                                            share * byTract[tract][quantity]);
                }
            }
        }
        InventorySums inventory = result.inventory();
        if (inventory != null && usualInventory == null) {
            usualInventory = runUsual(basis).inventory();
        }
        return new Drawn(
                yearlyKt,
                cellKt,
                zoneKt,
                inventory == null
                        ? ""
                        : InventoryUncertainty.departure(inventory, requireNonNull(usualInventory), settings));
    }

    /** Of at most so many of the cells, evenly spaced. */
    private TrialDraw trial(Draw draw, Parameters parameters, int mostCells, double tolerance) {
        int count = Math.min(mostCells, cells.size());
        List<List<Integer>> tried = IntStream.range(0, count)
                .mapToObj(index -> cells.get((int) ((long) index * cells.size() / count)))
                .toList();
        GroupRuns exact = runs.with(
                new Groups(runs.groups, tried.stream().flatMap(List::stream).toList()));
        return new TrialDraw(
                tracts.wanted(),
                byTract(exact.run(history(draw), draw.multipliers(square, tracts.wanted()), parameters, null)),
                tried,
                quantities,
                tolerance);
    }

    private GroupRuns.Result runUsual(SquareInventory.@Nullable Basis inventory) {
        return runs.run(usual, Carrying.even(tracts.wanted().size(), 0, 1), usualParameters, inventory);
    }

    private GroupRuns.Result estimate(Draw draw, Parameters parameters, SquareInventory.@Nullable Basis inventory) {
        double[][] multipliers = draw.multipliers(square, tracts.wanted());
        GroupRuns.Result drawn = runs.run(history(draw), multipliers, parameters, inventory);
        if (carrying != null) {
            carrying.carry(drawn, multipliers);
        }
        return drawn;
    }

    private History history(Draw draw) {
        return Placement.of(draw.apply(square), tracts, settings).history();
    }

    /** By tract, and then by drawn quantity. */
    private double[][] byTract(GroupRuns.Result result) {
        double[][] kt = new double[result.kt().length][quantities.size()];
        for (int tract = 0; tract < kt.length; tract++) {
            double[] amounts = result.kt()[tract];
            Arrays.setAll(kt[tract], quantity -> Amounts.quantity(amounts, quantities.get(quantity), settings));
        }
        return kt;
    }

    /** Those whose errors are drawn for each series, if any group has more than one. */
    private Set<Integer> localInputs(Draw draw) {
        boolean mixed = runs.groups.all.stream()
                .anyMatch(group -> group.members().stream()
                                .map(member ->
                                        tracts.wanted().get(member).soil().series())
                                .distinct()
                                .count()
                        > 1);
        return draw.factors().stream()
                .filter(factor -> mixed && factor.sharing() == Factor.Sharing.SERIES)
                .map(factor -> Draw.OF_SOILS.indexOf(requireNonNull(factor.input())))
                .collect(Collectors.toSet());
    }

    private GroupRuns grouped(Fineness fineness) {
        Soils soils = new Soils(usualParameters, plan.engine(usualParameters), settings);
        Likeness likeness = new Likeness(usualParameters);
        Function<Tract, double[]> place = tract -> likeness.of(
                soils.job(
                        tract.cell(),
                        tract.soil(),
                        tract.soil().series().profiles().keySet().iterator().next()),
                tract.cell().future() == null ? 0 : settings.years().count());
        return new GroupRuns(
                plan,
                settings,
                tracts,
                usual,
                new Groups(
                        tracts,
                        usual,
                        fineness,
                        place,
                        settings.policy(),
                        profile -> basis != null && basis.options().isOrganic(profile)));
    }
}
