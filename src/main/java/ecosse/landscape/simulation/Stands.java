package ecosse.landscape.simulation;

import static java.util.Objects.requireNonNull;

import ecosse.landscape.SoilSeries;
import ecosse.landscape.flows.FlowTable;
import ecosse.landscape.flows.Woodland;
import ecosse.landscape.parcels.GridSettings;
import ecosse.landscape.parcels.History;
import ecosse.landscape.parcels.Tract;
import ecosse.landscape.policy.Planting;
import ecosse.landscape.policy.Transition;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.YieldClass;
import ecosse.model.trees.Forestry;
import ecosse.model.trees.Stand;
import ecosse.model.trees.StandLife;
import ecosse.model.trees.StandPool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stands of a run, and how each grows on a square's tracts. They never touch the soil, so they go through the same
 * {@link Parcels} loop by themselves. For one thread.
 */
public final class Stands {
    /** So many lanes keep the loop's arrays small. */
    private static final int MOST_LANES = 64;

    /**
     * All of a tract that decides how its trees grow.
     *
     * @param yieldClasses by the number of a stand. That of one with a table of its own is 0
     * @param floor false where the soil's profile has the forest floor
     */
    public record Growing(List<Double> yieldClasses, boolean floor) {}

    /** Land of one first use that has the same trees on each hectare. */
    public record Lane(int row, Growing growing) {}

    /** What a hectare of each of some lanes holds in its stands and their products. */
    public record Stocks(double[] openingKgHa, double[] closingKgHa) {}

    private record Grown(int stand, double yieldClass, boolean floor) {}

    /** The numbers of the usual stand, and of the same where it is already too old to be felled. */
    static final int USUAL = 0;

    static final int RETAINED = 1;

    final Forestry forestry;
    final double[] keptOnceCleared;
    private final Parameters parameters;
    private final List<Stand> numbered;
    private final Map<Grown, StandLife> lives = new HashMap<>();
    private final Map<SoilSeries, Boolean> floors = new HashMap<>();

    /** The settings must count trees. */
    public Stands(Parameters parameters, GridSettings settings) {
        this.parameters = parameters;
        forestry = requireNonNull(settings.forestry());
        keptOnceCleared = parameters.trees().keptShares(parameters.trees().clearedLitterYears());
        numbered = Stream.concat(
                        Stream.of(forestry.usual(), forestry.usual().neverFelled()),
                        settings.policy().plantings().stream()
                                .map(rule -> rule.planting().stand()))
                .toList();
    }

    /** Whether any land that starts under a use is ever forest. */
    public static boolean growOn(History history, LandUse origin) {
        return history.keys().stream().anyMatch(key -> key.origin() == origin && key.use() == LandUse.FORESTRY);
    }

    public Growing growingOn(Tract tract) {
        List<Double> classes = new ArrayList<>();
        for (int number = 0; number < numbered.size(); number++) {
            classes.add(number == RETAINED ? classes.get(USUAL) : yieldClass(number, tract));
        }
        return new Growing(classes, floors.computeIfAbsent(tract.soil().series(), series -> !series.hasForestFloor()));
    }

    /** That with which a stand of the run grows on a tract. */
    public double yieldClass(Stand stand, Growing growing) {
        return growing.yieldClasses().get(numbered.indexOf(stand));
    }

    /** Where a map has 0 no policy plants, but any other forest has its species' lowest class. */
    private double yieldClass(int number, Tract tract) {
        Stand stand = numbered.get(number);
        if (stand.growth() instanceof Stand.Given given) {
            return given.yieldClass();
        } else if (stand.growth() instanceof Stand.Tabled) {
            return 0;
        }
        double mapped = tract.cell().mappedYieldClass(stand);
        if (Double.isNaN(mapped)) {
            return YieldClass.estimate(
                    stand.species(), tract.cell().site().average(), tract.soil().wetnessClass(), parameters);
        }
        return mapped == 0 ? YieldClass.lowest(stand.species(), parameters) : mapped;
    }

    public StandLife life(Stand stand, Growing growing) {
        return life(numbered.indexOf(stand), growing);
    }

    /**
     * Takes some lanes of one first use through a history, a few at a time. Amounts are as in {@link TreeFlow#at}.
     *
     * @param listeners is given the places of the first lane of a few, and of the one after their last
     */
    public Stocks run(
            History history, LandUse origin, List<Lane> lanes, BiFunction<Integer, Integer, FlowListener> listeners) {
        Timetable timetable = Timetable.mixing(history, origin);
        Stocks stocks = new Stocks(new double[lanes.size()], new double[lanes.size()]);
        for (int first = 0; first < lanes.size(); first += MOST_LANES) {
            List<Lane> few = lanes.subList(first, Math.min(lanes.size(), first + MOST_LANES));
            StandState start = start(origin, few);
            for (int lane = 0; lane < few.size(); lane++) {
                stocks.openingKgHa()[first + lane] = start.stockKgHa(lane, StandPool.COUNT);
            }
            Parcels<StandState> parcels = new Parcels<>(
                            timetable, few.stream().mapToInt(Lane::row).toArray(), start)
                    .run(listeners.apply(first, first + few.size()));
            for (int lane = 0; lane < few.size(); lane++) {
                int own = lane;
                stocks.closingKgHa()[first + lane] = parcels.mean(lane, state -> state.stockKgHa(own, StandPool.COUNT));
            }
        }
        return stocks;
    }

    /** That which some tracts have at the start. */
    void countForest(List<Tract> tracts, Woodland woodland) {
        Map<Growing, Double> forestHa = new LinkedHashMap<>();
        tracts.stream()
                .filter(tract -> tract.startsUnder(LandUse.FORESTRY))
                .forEach(tract ->
                        forestHa.merge(growingOn(tract), tract.heldHa()[LandUse.FORESTRY.ordinal()], Double::sum));
        forestHa.forEach((growing, hectares) -> woodland.count(
                hectares,
                growing.yieldClasses().get(USUAL),
                hectares
                        * FlowTable.KT_PER_KG
                        * start(LandUse.FORESTRY, List.of(new Lane(0, growing))).stockKgHa(0, StandPool.ON_LAND)));
    }

    /** The number of the stand that new forest has. */
    int plantedBy(@Nullable Transition transition) {
        Planting planting = transition == null ? null : transition.treatment().planting();
        return planting == null ? USUAL : numbered.indexOf(planting.stand());
    }

    private StandState start(LandUse origin, List<Lane> lanes) {
        StandLife[][] byStand = new StandLife[numbered.size()][];
        Arrays.setAll(
                byStand,
                stand -> lanes.stream().map(lane -> life(stand, lane.growing())).toArray(StandLife[]::new));
        return new StandState(this, byStand).startingAs(origin);
    }

    private StandLife life(int stand, Growing growing) {
        return lives.computeIfAbsent(
                new Grown(stand, growing.yieldClasses().get(stand), growing.floor()),
                key -> new StandLife(
                        numbered.get(stand), key.yieldClass(), key.floor(), parameters.trees(), forestry.events()));
    }
}
