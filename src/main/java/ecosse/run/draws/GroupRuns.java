package ecosse.run.draws;

import ecosse.inventory.InventorySums;
import ecosse.inventory.SquareInventory;
import ecosse.landscape.Cell;
import ecosse.landscape.CellSoil;
import ecosse.landscape.SoilSeries;
import ecosse.landscape.flows.FlowTable;
import ecosse.landscape.parcels.GridSettings;
import ecosse.landscape.parcels.History;
import ecosse.landscape.parcels.PolicyTotals;
import ecosse.landscape.parcels.Tract;
import ecosse.landscape.parcels.Tracts;
import ecosse.landscape.simulation.Destination;
import ecosse.landscape.simulation.LandSimulation;
import ecosse.landscape.simulation.Observer;
import ecosse.landscape.simulation.Soils;
import ecosse.landscape.simulation.StandSimulation;
import ecosse.landscape.simulation.Stands;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.Site;
import ecosse.run.RunPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes the land of each group of a square through the same loop as a run's, on the soil of one member, and shares what
 * it does among them all.
 */
final class GroupRuns {

    private static final int CARBON = Draw.OF_SOILS.indexOf(Factor.Input.SOIL_CARBON);
    private static final int NPP = Draw.OF_SOILS.indexOf(Factor.Input.NPP);
    private static final int RESPONSE = Draw.OF_SOILS.indexOf(Factor.Input.CARBON_RESPONSE);

    /** It keeps the lowest NPP above zero. */
    private static final double MOST_SPREAD = 0.9;

    /**
     * Amounts are as in {@link Amounts}, and the first three are by tract.
     *
     * @param kt over all the years
     * @param multipliers those that its group was run with, which are the mean of its members'
     * @param grossKt the size of its group's amounts with nothing cancelled
     * @param yearlyKt those of all the land, by year
     * @param inventory null unless one was asked for
     */
    record Result(
            double[][] kt,
            double[][] multipliers,
            double[][] grossKt,
            double[][] yearlyKt,
            @Nullable InventorySums inventory) {}

    /**
     * One column of one group.
     *
     * @param weights by member, its part in that member's result over its share of the land
     * @param byOrigin what its land does, by the use at the start
     */
    private record GroupColumn(
            GroupLand land,
            double carbonFactor,
            double[] weights,
            double[] grossKt,
            Map<LandUse, Destination> byOrigin) {}

    final Groups groups;
    private final RunPlan plan;
    private final GridSettings settings;
    private final Tracts tracts;
    private final History usual;
    private final List<GroupLand> lands;

    /** Where any group is pooled: each row's new one, or -1. */
    private final int @Nullable [] newRows;

    private final int rows;

    GroupRuns(RunPlan plan, GridSettings settings, Tracts tracts, History usual, Groups groups) {
        this.plan = plan;
        this.settings = settings;
        this.tracts = tracts;
        this.usual = usual;
        this.groups = groups;
        lands = groups.all.stream()
                .map(group -> new GroupLand(group, tracts, usual))
                .toList();
        int[] numbers = new int[usual.startHa()[0].length];
        Arrays.fill(numbers, -1);
        int count = 0;
        for (GroupLand land : lands) {
            int row = numbers[land.first().row()] < 0
                    ? count++
                    : numbers[land.first().row()];
            land.group
                    .members()
                    .forEach(member -> numbers[tracts.wanted().get(member).row()] = row);
        }
        newRows = lands.stream().anyMatch(land -> land.pooled) ? numbers : null;
        rows = count;
    }

    GroupRuns with(Groups others) {
        return new GroupRuns(plan, settings, tracts, usual, others);
    }

    /** The multipliers are by tract, as in {@link Draw#multipliers}. */
    Result run(History drawn, double[][] multipliers, Parameters parameters, SquareInventory.@Nullable Basis basis) {
        History history = newRows == null ? drawn : drawn.pooled(newRows, rows);
        double[][] means = multipliers.clone();
        double[][] grossKt = new double[multipliers.length][Amounts.COUNT];
        List<Tract> simulated = new ArrayList<>();
        List<GroupColumn> columns = new ArrayList<>();
        Map<List<Object>, SoilSeries> scaled = new HashMap<>();
        for (GroupLand land : lands) {
            List<Integer> members = land.group.members();
            double[] mean = mean(members, multipliers);
            double[] gross = new double[Amounts.COUNT];
            members.forEach(member -> {
                means[member] = mean;
                grossKt[member] = gross;
            });
            Cell cell = land.first().cell();
            CellSoil old = land.first().soil();
            SoilSeries series = scaled.computeIfAbsent(
                    List.of(old.series(), mean[CARBON]), unused -> Draw.scaled(old.series(), mean[CARBON]));
            CellSoil soil = old.with(series, old.drainage());
            double spread = nppSpread(members, multipliers, mean[NPP], land.group.fineness());
            Fineness fineness = spread == 0 ? Fineness.EXACT : land.group.fineness();
            for (int index = 0; index < fineness.deviations.size(); index++) {
                int column = index;
                double share = fineness.shares.get(column);
                Site site = new Site(
                        cell.site().average(),
                        cell.site().latitudeDegrees(),
                        cell.site().nppKgHa() * (mean[NPP] + fineness.deviations.get(column) * spread),
                        cell.site().givenInputsKgHa());
                simulated.add(land.on(
                        cell.on(List.of(soil), site),
                        newRows == null
                                ? land.first().row()
                                : newRows[land.first().row()],
                        share));
                columns.add(new GroupColumn(
                        land,
                        mean[RESPONSE],
                        members.stream()
                                .mapToDouble(member ->
                                        fineness.weight(column, (multipliers[member][NPP] - mean[NPP]) / spread)
                                                / share)
                                .toArray(),
                        gross,
                        new EnumMap<>(LandUse.class)));
            }
        }
        FlowTable byYear = new FlowTable(settings.years().count(), false, settings.gases(), settings.potentials());
        SquareInventory inventory =
                basis == null ? null : new SquareInventory(basis, simulated, history, tract -> Map.of("", 1.0));
        LandSimulation.Destinations destinations = (column, origin) -> columns.get(column)
                .byOrigin()
                .computeIfAbsent(
                        origin,
                        unused -> new Destination(
                                new FlowTable(1, true, settings.gases(), settings.potentials()),
                                byYear.periods(),
                                byYear));
        new LandSimulation(
                        new Soils(parameters, plan.engine(parameters), settings),
                        settings,
                        history,
                        destinations,
                        new PolicyTotals(),
                        inventory == null ? Observer.NONE : inventory,
                        false)
                .run(simulated, column -> columns.get(column).carbonFactor());
        if (settings.forestry() != null) {
            StandSimulation.run(
                    new Stands(parameters, settings),
                    history,
                    simulated,
                    destinations,
                    (column, opening, closing, uptake) -> {});
        }
        double[][] kt = new double[multipliers.length][Amounts.COUNT];
        columns.forEach(column -> column.byOrigin()
                .forEach((origin, flows) ->
                        column.land().share(origin, flows.byPeriod(), column.weights(), kt, column.grossKt())));
        return new Result(
                kt,
                means,
                grossKt,
                IntStream.range(0, byYear.periods())
                        .mapToObj(year -> Amounts.of(byYear, year))
                        .toArray(double[][]::new),
                inventory == null ? null : inventory.ofModel(parameters, plan::engine));
    }

    /** The standard deviation of a group's multipliers on NPP, by the hectares that change. */
    private double nppSpread(List<Integer> members, double[][] multipliers, double mean, Fineness fineness) {
        double squares = 0;
        double all = 0;
        for (int member : members) {
            double weight = groups.weights[member];
            squares += weight * Math.pow(multipliers[member][NPP] - mean, 2);
            all += weight;
        }
        return Math.min(Math.sqrt(squares / all), MOST_SPREAD * mean / Math.max(1, -fineness.deviations.get(0)));
    }

    /** By the hectares that change. Where all members agree it is exactly their value. */
    private double[] mean(List<Integer> members, double[][] multipliers) {
        double[] first = multipliers[members.get(0)];
        double[] departures = new double[first.length];
        double all = 0;
        for (int member : members) {
            double weight = groups.weights[member];
            all += weight;
            for (int input = 0; input < first.length; input++) {
                departures[input] += weight * (multipliers[member][input] - first[input]);
            }
        }
        for (int input = 0; input < first.length; input++) {
            departures[input] = first[input] + departures[input] / all;
        }
        return departures;
    }
}
