package ecosse.inventory;

import static java.util.Objects.requireNonNull;

import ecosse.input.factors.ClimateZone;
import ecosse.input.factors.FactorTable;
import ecosse.landscape.ConditionCategory;
import ecosse.landscape.flows.FlowTable;
import ecosse.landscape.parcels.GridSettings;
import ecosse.landscape.parcels.History;
import ecosse.landscape.parcels.PolicyTotals;
import ecosse.landscape.parcels.Tract;
import ecosse.landscape.simulation.Destination;
import ecosse.landscape.simulation.FlowListener;
import ecosse.landscape.simulation.LandSimulation;
import ecosse.landscape.simulation.ManualSum;
import ecosse.landscape.simulation.Observer;
import ecosse.landscape.simulation.ParcelState;
import ecosse.landscape.simulation.Parcels;
import ecosse.landscape.simulation.Responses;
import ecosse.landscape.simulation.SoilBatch;
import ecosse.landscape.simulation.Soils;
import ecosse.landscape.simulation.Stands;
import ecosse.landscape.simulation.Timetable;
import ecosse.model.soil.ColumnEngine;
import ecosse.model.soil.Drainage;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.SoilProfile;
import ecosse.model.soil.Substance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes the inventory of one square while it is simulated. Tier 1 is another state for the same parcels, in the same
 * loop.
 */
public final class SquareInventory implements Observer {

    /** A smaller share of some hectares is only rounding. */
    static final double ROUNDING = 1e-12;

    /** What all the squares of a run share. */
    public record Basis(InventoryOptions options, FactorTable table, Parameters parameters, GridSettings settings) {}

    /**
     * Land that changes alike and has the same factors. Tier 1 and summed responses are in proportion to hectares, so
     * it is followed as one.
     */
    private record Kind(
            int row,
            LandUse origin,
            boolean organic,
            ConditionCategory.AtStart start,
            ClimateZone climate,
            Drainage drainage,
            Map<String, Double> zones) {}

    /** Land of one first use that has the same trees, under the same headings. */
    private record Wooded(
            Stands.Lane lane, boolean organic, ConditionCategory.AtStart start, Map<String, Double> zones) {}

    private record Response(LandUse from, Responses.@Nullable Option option) {}

    /** The land of one kind. */
    private final class Pooled {
        final TierOneRates rates;
        double heldHa;
        double changingHa;
        double referenceKg;

        /** In kg, as in {@link SummedState}. That with no option is of all the land, unchanged. */
        final Map<Response, double[]> responses = new HashMap<>();

        Pooled(Kind kind) {
            rates = new TierOneRates(basis.table(), kind.climate(), kind.drainage(), kind.start(), basis.parameters());
        }

        void add(Response response, double hectares, double[][] kgHa, int lane, int lanes) {
            double[] kg = responses.computeIfAbsent(response, unused -> new double[years * Substance.COUNTED]);
            for (int at = 0; at < kg.length; at++) {
                kg[at] += hectares * kgHa[at / Substance.COUNTED][at % Substance.COUNTED * lanes + lane];
            }
        }

        double[] perHectare(Response response, double hectares) {
            return Arrays.stream(requireNonNull(responses.get(response)))
                    .map(kg -> kg / hectares)
                    .toArray();
        }
    }

    private final Basis basis;
    private final List<Tract> tracts;
    private final History history;
    private final Function<Tract, Map<String, Double>> zones;
    private final int years;
    private final InventorySums sums;
    private final Map<Kind, Pooled> pools = new LinkedHashMap<>();

    /** By tract and first use. */
    private final List<Map<LandUse, Pooled>> poolsOf = new ArrayList<>();

    /** The zones are a tract's shares by their names, which add up to 1. */
    public SquareInventory(
            Basis basis, List<Tract> tracts, History history, Function<Tract, Map<String, Double>> zones) {
        this.basis = basis;
        this.tracts = tracts;
        this.history = history;
        this.zones = zones;
        years = basis.settings().years().count();
        sums = new InventorySums(years, InventorySums.WIDTH);
        for (Tract tract : tracts) {
            ClimateZone climate = ClimateZone.of(tract.cell().site().average());
            Map<LandUse, Pooled> own = new EnumMap<>(LandUse.class);
            for (LandUse use : LandUse.ALL.stream().filter(tract::startsUnder).toList()) {
                Kind kind = new Kind(
                        tract.row(),
                        use,
                        isOrganic(tract, use),
                        start(tract, use),
                        climate,
                        tract.soil().drainage(),
                        zones.apply(tract));
                Pooled pooled = pools.computeIfAbsent(kind, Pooled::new);
                pooled.heldHa += tract.heldHa()[use.ordinal()];
                pooled.changingHa += tract.changingHa()[use.ordinal()];
                pooled.referenceKg += kind.organic()
                        ? 0
                        : tract.changingHa()[use.ordinal()] * pooled.rates.referenceKgHa(profile(tract, use), use);
                own.put(use, pooled);
            }
            poolsOf.add(own);
        }
    }

    @Override
    public Optional<FlowListener> listenerFor(SoilBatch batch) {
        return Optional.of(flows(
                InventorySums.MODEL,
                batch.lanes().stream()
                        .map(lane -> new CategoryFlows.Land(
                                lane.heldHa(),
                                lane.heldHa(),
                                isOrganic(lane.tract(), batch.use()),
                                start(lane.tract(), batch.use()),
                                zones.apply(lane.tract())))
                        .toList()));
    }

    @Override
    public void responded(SoilBatch batch, Responses responses) {
        for (int index = 0; index < batch.size() && basis.settings().sums(); index++) {
            SoilBatch.Lane lane = batch.lanes().get(index);
            for (Map.Entry<LandUse, Pooled> origin : poolsOf.get(lane.place()).entrySet()) {
                if (origin.getKey() == batch.use()) {
                    origin.getValue()
                            .add(
                                    new Response(batch.use(), null),
                                    lane.heldHa(),
                                    responses.unchanged(),
                                    index,
                                    batch.size());
                }
                for (Responses.Option option : responses.options()) {
                    origin.getValue()
                            .add(
                                    new Response(batch.use(), option),
                                    lane.tract().changingHa()[origin.getKey().ordinal()],
                                    responses.of(option),
                                    index,
                                    batch.size());
                }
            }
        }
    }

    /**
     * The model's amounts alone. To be called once, when all is simulated. What fertiliser causes is found as it is in
     * the field, by running the same land without it.
     *
     * @param parameters those with which it was simulated
     */
    public InventorySums ofModel(Parameters parameters, Function<Parameters, ColumnEngine> engines) {
        GridSettings settings = basis.settings().withoutResponses();
        if (settings.forestry() != null) {
            addTrees(new Stands(parameters, settings));
        }
        if (settings.gases()) {
            Parameters unfertilised = parameters.withoutFertiliser();
            SquareInventory control = new SquareInventory(basis, tracts, history, zones);
            FlowTable unwanted = new FlowTable(years, false, true, settings.potentials());
            new LandSimulation(
                            new Soils(unfertilised, engines.apply(unfertilised), settings),
                            settings,
                            history,
                            (tract, origin) -> new Destination(unwanted, 1, unwanted),
                            new PolicyTotals(),
                            control,
                            false)
                    .run(tracts, tract -> 1);
            for (InventorySums.Heading heading : control.simulated().headings()) {
                double[] line = sums.line(heading);
                for (int first = 0; first < line.length; first += InventorySums.WIDTH) {
                    line[first + InventorySums.UNFERTILISED_N2O] =
                            control.sums.line(heading)[first + InventorySums.MODEL + Substance.N2O.ordinal()];
                }
            }
        }
        return simulated();
    }

    private void addTrees(Stands stands) {
        for (LandUse origin :
                LandUse.ALL.stream().filter(use -> Stands.growOn(history, use)).toList()) {
            Map<Wooded, Double> heldHa = new LinkedHashMap<>();
            for (Tract tract :
                    tracts.stream().filter(any -> any.startsUnder(origin)).toList()) {
                heldHa.merge(
                        new Wooded(
                                new Stands.Lane(tract.row(), stands.growingOn(tract)),
                                isOrganic(tract, origin),
                                start(tract, origin),
                                zones.apply(tract)),
                        tract.heldHa()[origin.ordinal()],
                        Double::sum);
            }
            List<CategoryFlows.Land> lands = new ArrayList<>();
            heldHa.forEach((kind, hectares) ->
                    lands.add(new CategoryFlows.Land(hectares, hectares, kind.organic(), kind.start(), kind.zones())));
            stands.run(
                    history,
                    origin,
                    heldHa.keySet().stream().map(Wooded::lane).toList(),
                    (first, end) -> flows(InventorySums.TREES, lands.subList(first, end)));
        }
    }

    private InventorySums simulated() {
        if (basis.settings().sums()) {
            ManualSum sum = new ManualSum(basis.settings().coupled());
            follow(
                    InventorySums.MODEL,
                    (kind, land) -> new SummedState(
                            sum,
                            (from, option) -> land.perHectare(new Response(from, option), land.changingHa),
                            land.perHectare(new Response(kind.origin(), null), land.heldHa)));
        }
        return sums;
    }

    /** The same with Tier 1 and the hectares, as a line of text. */
    public String finish(Function<Parameters, ColumnEngine> engines) {
        follow(
                InventorySums.TIER_ONE,
                (kind, land) -> new TierOneState(
                        land.rates, kind.origin(), kind.organic(), land.referenceKg / land.changingHa));
        Map<String, Double> restHa = new TreeMap<>();
        for (Tract tract : tracts) {
            double hectares = tract.cell().landHa()
                            * tract.patch().share()
                            / tract.cell().soils().size()
                    - Arrays.stream(tract.heldHa()).sum();
            zones.apply(tract).forEach((zone, share) -> restHa.merge(zone, share * hectares, Double::sum));
        }
        restHa.forEach((zone, hectares) -> {
            for (int year = 0; Math.abs(hectares) > 1e-6 && year < years; year++) {
                sums.line(InventorySums.Heading.notSimulated(zone))[year * InventorySums.WIDTH + InventorySums.AREA] =
                        hectares;
            }
        });
        return ofModel(basis.parameters(), engines).encode();
    }

    private <S extends ParcelState<S>> void follow(int method, BiFunction<Kind, Pooled, S> start) {
        Map<LandUse, Timetable> timetables = new EnumMap<>(LandUse.class);
        pools.forEach((kind, land) -> new Parcels<>(
                        timetables.computeIfAbsent(kind.origin(), use -> Timetable.apart(history, use)),
                        new int[] {kind.row()},
                        start.apply(kind, land))
                .run(flows(
                        method,
                        List.of(new CategoryFlows.Land(
                                land.heldHa, land.changingHa, kind.organic(), kind.start(), kind.zones())))));
    }

    private CategoryFlows flows(int method, List<CategoryFlows.Land> lanes) {
        return new CategoryFlows(lanes, basis.options(), method, sums, years);
    }

    private ConditionCategory.AtStart start(Tract tract, LandUse origin) {
        return ConditionCategory.AtStart.of(tract.soil(), origin, basis.parameters());
    }

    private boolean isOrganic(Tract tract, LandUse origin) {
        return basis.options().isOrganic(profile(tract, origin));
    }

    private static SoilProfile profile(Tract tract, LandUse use) {
        return requireNonNull(tract.soil().series().profiles().get(use));
    }
}
