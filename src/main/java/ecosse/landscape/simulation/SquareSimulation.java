package ecosse.landscape.simulation;

import ecosse.landscape.Cell;
import ecosse.landscape.Conversion;
import ecosse.landscape.Square;
import ecosse.landscape.Years;
import ecosse.landscape.flows.FlowTable;
import ecosse.landscape.flows.Totals;
import ecosse.landscape.parcels.GridSettings;
import ecosse.landscape.parcels.History;
import ecosse.landscape.parcels.Placement;
import ecosse.landscape.parcels.Tract;
import ecosse.landscape.parcels.Tracts;
import ecosse.landscape.policy.Choice;
import ecosse.landscape.policy.Planting;
import ecosse.landscape.policy.Rule;
import ecosse.model.soil.Balance;
import ecosse.model.soil.Change;
import ecosse.model.soil.ColumnEngine;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Outcome;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.Peat;
import ecosse.model.soil.Substance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Places one square's hectares, simulates its land, and gathers the results by cell. */
public final class SquareSimulation {

    /** The results of the part of a cell that lies in some masks. */
    private static final class PatchSums {
        final Tract first;
        final Destination destination;
        double openingKt;
        double closingKt;

        /** These are of its stands and their products. */
        double woodOpeningKt;

        double woodClosingKt;
        double woodUptakeKt;

        PatchSums(Tract first, Destination destination) {
            this.first = first;
            this.destination = destination;
        }
    }

    private record Placed(Conversion conversion, boolean rewets, int decade) {}

    private final Square square;
    private final Parameters parameters;
    private final GridSettings settings;
    private final Soils soils;
    private final Tracts tracts;
    private final Placement placement;
    private final Totals totals;

    /** These two are by wanted tract. Like tracts have one set of responses. */
    private final List<PatchSums> patches = new ArrayList<>();

    private final List<SoilResponses> responses = new ArrayList<>();

    public SquareSimulation(Square square, Parameters parameters, ColumnEngine engine, GridSettings settings) {
        this.square = square;
        this.parameters = parameters;
        this.settings = settings;
        soils = new Soils(parameters, engine, settings);
        tracts = new Tracts(square, settings);
        placement = Placement.of(square, tracts, settings);
        totals = new Totals(settings);
        totals.policies().add(placement.totals());
        Map<List<Object>, SoilResponses> known = new HashMap<>();
        for (Tract tract : tracts.wanted()) {
            PatchSums last = patches.isEmpty() ? null : patches.get(patches.size() - 1);
            patches.add(
                    last != null
                                    && last.first.cellIndex() == tract.cellIndex()
                                    && last.first.patch().equals(tract.patch())
                            ? last
                            : new PatchSums(
                                    tract,
                                    new Destination(
                                            new FlowTable(
                                                    settings.decades(), true, settings.gases(), settings.potentials()),
                                            Years.DECADE,
                                            totals.byYear())));
            responses.add(known.computeIfAbsent(tract.likeness(), unused -> new SoilResponses(settings)));
        }
    }

    /** Those that are simulated. */
    public List<Tract> tracts() {
        return tracts.wanted();
    }

    public History history() {
        return placement.history();
    }

    public SquareResult run() {
        return run(Observer.NONE, tract -> Map.of());
    }

    /**
     * To be called once.
     *
     * @param zones a tract's shares by their names, for the zones that are to be summed here
     */
    public SquareResult run(Observer observer, Function<Tract, Map<String, Double>> zones) {
        LandSimulation land = new LandSimulation(
                soils,
                settings,
                history(),
                (tract, origin) -> patches.get(tract).destination,
                totals.policies(),
                new Gatherer(observer),
                true);
        land.run(tracts.wanted(), tract -> 1);
        Map<Integer, List<PlantingGain>> planting = settings.forestry() == null ? Map.of() : growTrees();
        addPlacedHectares();
        countDeepPeat();
        offerEveryConversion();
        Map<Integer, List<Choice.Pick>> chosen = settings.policy().national().choices().stream()
                .flatMap(choice -> choice.in(square).stream())
                .collect(Collectors.groupingBy(Choice.Pick::cell));
        List<CellResult> cells = new ArrayList<>();
        int first = 0;
        for (int cell : square.wanted()) {
            cells.add(
                    gather(first, chosen.getOrDefault(cell, List.of()), planting.getOrDefault(cell, List.of()), zones));
            first += tracts.ofCell(cell).size();
        }
        if (settings.sums()) {
            totals.byYear().takeCarbonDioxideAsRemainder();
        }
        totals.countWork(land.columns(), land.layerMonths(), soils.worstBalance());
        return new SquareResult(square, placement, cells, totals, "");
    }

    /** Returns what each cell's land would gain by being planted. */
    private Map<Integer, List<PlantingGain>> growTrees() {
        Stands stands = new Stands(parameters, settings);
        StandSimulation.run(
                stands,
                history(),
                tracts.wanted(),
                (tract, origin) -> patches.get(tract).destination,
                (tract, openingKt, closingKt, uptakeKt) -> {
                    patches.get(tract).woodOpeningKt += openingKt;
                    patches.get(tract).woodClosingKt += closingKt;
                    patches.get(tract).woodUptakeKt += uptakeKt;
                });
        stands.countForest(tracts.wanted(), totals.woodland());
        Map<Integer, List<PlantingGain>> gains = new TreeMap<>();
        for (Rule rule : settings.policy().plantings()) {
            PlantingGain.of(rule, tracts.wanted(), soils, stands, settings)
                    .forEach((cell, own) -> gains.computeIfAbsent(cell, unused -> new ArrayList<>())
                            .addAll(own));
        }
        gains.values().forEach(own -> own.forEach(gain -> gain.addTo(totals.woodland())));
        return gains;
    }

    /** Land is judged by its soil as it was at the start. */
    private void countDeepPeat() {
        List<History.Entry> planted = history().entries().stream()
                .filter(entry -> entry.kind() == History.Kind.BEGUN
                        && entry.transition().conversion().changesUse()
                        && entry.transition().conversion().to() == LandUse.FORESTRY)
                .toList();
        for (Tract tract : tracts.wanted()) {
            for (LandUse origin : tract.soil().series().profiles().keySet()) {
                if (tract.soil().series().peatCm(origin) > Planting.USUAL_MOST_PEAT_CM) {
                    planted.forEach(entry -> totals.policies()
                            .in(entry.transition().rule(), entry.year())
                            .plantOnDeepPeat(entry.hectaresOf(tract, origin)));
                }
            }
        }
    }

    private void addPlacedHectares() {
        Map<Placed, double[][]> sums = new LinkedHashMap<>();
        for (History.Entry entry : history().entries()) {
            for (int origin = 0; origin < LandUse.COUNT && entry.kind() == History.Kind.BEGUN; origin++) {
                double[] byRow = entry.hectares()[origin];
                if (byRow != null) {
                    double[] own = sums.computeIfAbsent(
                                    new Placed(
                                            entry.transition().conversion(),
                                            entry.transition().rewets(),
                                            entry.year() / Years.DECADE),
                                    unused -> new double[LandUse.COUNT][byRow.length])[origin];
                    Arrays.setAll(own, row -> own[row] + byRow[row]);
                }
            }
        }
        for (int place = 0; place < patches.size(); place++) {
            Tract tract = tracts.wanted().get(place);
            FlowTable flows = patches.get(place).destination.byPeriod();
            sums.forEach((placed, hectares) -> {
                for (int origin = 0; origin < LandUse.COUNT; origin++) {
                    double own = hectares[origin][tract.row()] * tract.shareOfRow()[origin];
                    if (own > 0) {
                        boolean organic = tract.soil()
                                .series()
                                .organicUnder(
                                        settings.sums() ? placed.conversion().from() : LandUse.ALL.get(origin));
                        int at = placed.decade() * FlowTable.ENTRIES + FlowTable.PLACED_HA;
                        flows.row(FlowTable.Part.CHANGE, organic, placed.conversion())[at] += own;
                        if (placed.rewets()) {
                            flows.row(FlowTable.Part.REWETTING, organic, placed.conversion())[at] += own;
                        }
                    }
                }
            });
        }
    }

    private void offerEveryConversion() {
        for (int place = 0; place < responses.size() && settings.everyConversion(); place++) {
            SoilResponses own = responses.get(place);
            for (Conversion conversion :
                    Conversion.CHANGES.stream().filter(own::has).toList()) {
                totals.offer(
                        conversion,
                        tracts.wanted().get(place).heldHa()[conversion.from().ordinal()],
                        decade -> own.of(conversion).get(decade).get(Substance.CARBON_CHANGE));
            }
        }
    }

    /** The cell whose tracts begin at a place in the list. */
    private CellResult gather(
            int first,
            List<Choice.Pick> chosen,
            List<PlantingGain> planting,
            Function<Tract, Map<String, Double>> zones) {
        Cell cell = tracts.wanted().get(first).cell();
        List<PatchSums> own = IntStream.range(0, cell.patches().size())
                .mapToObj(patch -> patches.get(first + patch * cell.soils().size()))
                .toList();
        FlowTable flows = own.get(0).destination.byPeriod();
        double stockKt = 0;
        for (PatchSums patch : own) {
            FlowTable ofPatch = patch.destination.byPeriod();
            double error = Math.max(
                    CarbonCheck.require(cell, patch.openingKt, settings.sums() ? Double.NaN : patch.closingKt, ofPatch),
                    CarbonCheck.requireOfTrees(
                            cell, patch.woodOpeningKt, patch.woodClosingKt, patch.woodUptakeKt, ofPatch));
            totals.countWork(0, 0, new Balance(error, 0, 0));
            if (settings.sums()) {
                ofPatch.takeCarbonDioxideAsRemainder();
            }
            zones.apply(patch.first)
                    .forEach((zone, share) -> totals.zone(zone)
                            .add(share, cell.landHa() * patch.first.patch().share(), patch.openingKt, ofPatch));
            if (!patch.equals(own.get(0))) {
                flows.add(ofPatch, 1);
            }
            stockKt += patch.openingKt;
        }
        totals.countCell(cell, flows);
        return new CellResult(
                cell,
                ListedSoil.of(
                        cell, responses.subList(first, first + cell.soils().size())),
                flows,
                stockKt,
                chosen,
                planting);
    }

    /** Keeps the stocks and responses, and hands all on. */
    private final class Gatherer implements Observer {
        private final Observer next;

        Gatherer(Observer next) {
            this.next = next;
        }

        @Override
        public Optional<FlowListener> listenerFor(SoilBatch batch) {
            return Stream.concat(
                            next.listenerFor(batch).stream(),
                            settings.policy().rewets()
                                    ? Stream.of(new RewettingSums(batch, parameters, totals.rewetted()))
                                    : Stream.empty())
                    .reduce(FlowListener::and);
        }

        @Override
        public void responded(SoilBatch batch, Responses all) {
            next.responded(batch, all);
            for (int index = 0; index < batch.size() && settings.everyConversion(); index++) {
                SoilBatch.Lane lane = batch.lanes().get(index);
                for (LandUse to : lane.tract().soil().series().profiles().keySet()) {
                    if (to != batch.use()) {
                        List<Outcome> decades = all.of(new Responses.Option(new Change(to, 0)), index, Years.DECADE);
                        responses.get(lane.place()).put(Conversion.of(batch.use(), to), decades);
                    }
                }
            }
        }

        @Override
        public void stocked(SoilBatch.Lane lane, double openingKg, double closingKg) {
            next.stocked(lane, openingKg, closingKg);
            patches.get(lane.place()).openingKt += openingKg * FlowTable.KT_PER_KG;
            patches.get(lane.place()).closingKt += closingKg * FlowTable.KT_PER_KG;
            double deepKgHa = 0;
            if (settings.gases() && parameters.peat().followsWaterTable()) {
                Peat peat = new Peat(lane.job(), parameters);
                LandUse use = lane.job().soil().use();
                deepKgHa = peat.belowKgHa(settings.reportingDepthCm());
                if (peat.carbonKgHa() > 0) {
                    totals.peat()
                            .count(
                                    use,
                                    lane.heldHa(),
                                    lane.tract().soil().drainage().today().containsKey(use),
                                    lane.tract().soil().series().isDeepPeatUnder(use, parameters),
                                    peat.tables().todayCm());
                }
            }
            totals.countStock(
                    openingKg * FlowTable.KT_PER_KG, lane.isOrganic(), lane.heldHa() * deepKgHa * FlowTable.KT_PER_KG);
        }
    }
}
