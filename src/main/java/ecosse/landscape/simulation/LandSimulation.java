package ecosse.landscape.simulation;

import static ecosse.model.soil.WeatherYear.MONTHS;

import ecosse.landscape.Conversion;
import ecosse.landscape.Years;
import ecosse.landscape.flows.FlowTable;
import ecosse.landscape.parcels.GridSettings;
import ecosse.landscape.parcels.History;
import ecosse.landscape.parcels.PolicyTotals;
import ecosse.landscape.parcels.Tract;
import ecosse.model.soil.Change;
import ecosse.model.soil.Columns;
import ecosse.model.soil.LandUse;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Takes some tracts through a history, under each climate that the run has, and writes their flows. It serves runs,
 * scenarios, draws and explanations.
 */
public final class LandSimulation {

    /** Where flows go, by a tract's place in the list and the use that its land started under. */
    @FunctionalInterface
    public interface Destinations {
        Destination of(int tract, LandUse origin);
    }

    private final Soils soils;
    private final GridSettings settings;
    private final History history;
    private final Destinations destinations;
    private final PolicyTotals policies;
    private final Observer observer;
    private final boolean changeAlone;
    private final Map<LandUse, Timetable> timetables = new EnumMap<>(LandUse.class);

    /** By the use that they leave. */
    private final Map<LandUse, List<History.Entry>> entries;

    private long columns;
    private long layerMonths;

    /** @param changeAlone whether a coupled run also takes its changes through the average climate */
    public LandSimulation(
            Soils soils,
            GridSettings settings,
            History history,
            Destinations destinations,
            PolicyTotals policies,
            Observer observer,
            boolean changeAlone) {
        this.soils = soils;
        this.settings = settings;
        this.history = history;
        this.destinations = destinations;
        this.policies = policies;
        this.observer = observer;
        this.changeAlone = changeAlone;
        entries = history.entries().stream()
                .collect(Collectors.groupingBy(
                        entry -> entry.transition().conversion().from()));
    }

    /** The factors are by a tract's place, as in {@link SoilBatch.Lane}. */
    public void run(List<Tract> tracts, IntToDoubleFunction carbonFactors) {
        List<SoilBatch.Lane> withLand = new ArrayList<>();
        List<SoilBatch.Lane> responding = new ArrayList<>();
        Set<List<Object>> met = new HashSet<>();
        for (int place = 0; place < tracts.size(); place++) {
            Tract tract = tracts.get(place);
            boolean responds = settings.everyConversion() && !settings.sums() && met.add(tract.likeness());
            for (LandUse use : tract.soil().series().profiles().keySet()) {
                if (tract.startsUnder(use)
                        || (settings.sums()
                                && (settings.everyConversion()
                                        || entriesFrom(use).stream().anyMatch(entry -> entry.hectaresOf(tract) > 0)))) {
                    withLand.add(soils.lane(place, tract, use, carbonFactors.applyAsDouble(place)));
                }
                if (responds) {
                    responding.add(soils.lane(place, tract, use, carbonFactors.applyAsDouble(place)));
                }
            }
        }
        // A batch runs every parcel that any of its lanes has, so like lanes go together.
        Comparator<SoilBatch.Lane> alike = Comparator.<SoilBatch.Lane>comparingInt(
                        lane -> lane.tract().soil().series().profiles().size())
                .thenComparingInt(lane -> lane.tract().soil().wetnessClass());
        withLand.sort(alike);
        responding.sort(alike);
        soils.forEachBatch(withLand, this::run);
        soils.forEachBatch(
                responding,
                batch -> observer.responded(
                        batch, respond(batch, settings.coupled(), everyConversion(batch), Years.DECADE)));
    }

    /** Those of the parcels that there are at the end, and of the responses. */
    public long columns() {
        return columns;
    }

    public long layerMonths() {
        return layerMonths;
    }

    private void run(SoilBatch batch) {
        double[][] unchanged = settings.sums()
                ? sum(batch, settings.coupled(), FlowTable.Part.CHANGE)
                : simulate(batch, settings.coupled(), FlowTable.Part.CHANGE);
        postUnchanged(batch, FlowTable.Part.UNCHANGED, unchanged, 1);
        if (batch.lanes().get(0).tract().cell().future() == null) {
            return;
        }
        double[][] inOtherClimate;
        if (settings.coupled() && changeAlone) {
            inOtherClimate = settings.sums()
                    ? sum(batch, false, FlowTable.Part.CHANGE_ALONE)
                    : simulate(batch, false, FlowTable.Part.CHANGE_ALONE);
        } else {
            inOtherClimate = respond(batch, !settings.coupled(), List.of(), 1).unchanged();
        }
        postUnchanged(batch, FlowTable.Part.CLIMATE, unchanged, settings.coupled() ? 1 : -1);
        postUnchanged(batch, FlowTable.Part.CLIMATE, inOtherClimate, settings.coupled() ? -1 : 1);
    }

    /** Returns what unchanged land does, by year. */
    private double[][] simulate(SoilBatch batch, boolean changing, FlowTable.Part part) {
        boolean main = part == FlowTable.Part.CHANGE;
        EffectSums sums = new EffectSums(
                batch,
                batch.lanes().stream()
                        .map(lane -> destinations.of(lane.place(), batch.use()))
                        .toList(),
                part,
                policies);
        FlowListener flows = main ? observer.listenerFor(batch).map(sums::and).orElse(sums) : sums;
        SoilState start = batch.start(changing);
        double[] openingKgHa = IntStream.range(0, batch.size())
                .mapToDouble(start.columns::stockKgHa)
                .toArray();
        Parcels<SoilState> parcels = new Parcels<>(
                        timetables.computeIfAbsent(batch.use(), use -> Timetable.mixing(history, use)),
                        batch.lanes().stream()
                                .mapToInt(lane -> lane.tract().row())
                                .toArray(),
                        start)
                .run(batch.drawn(flows));
        int count = parcels.columns();
        for (int index = 0; index < batch.size(); index++) {
            int own = index;
            SoilBatch.Lane lane = batch.lanes().get(index);
            count(lane, count, parcels.columnYears());
            if (main) {
                observer.stocked(
                        lane,
                        lane.heldHa() * openingKgHa[index],
                        lane.heldHa() * parcels.mean(index, state -> state.columns.stockKgHa(own)));
            }
        }

        return sums.unchangedKgHa;
    }

    /** The same by the manual's sum. */
    private double[][] sum(SoilBatch batch, boolean changing, FlowTable.Part part) {
        boolean main = part == FlowTable.Part.CHANGE;
        ManualSum sum = new ManualSum(changing);
        List<History.Entry> own = entriesFrom(batch.use());
        Stream<Responses.Option> needed = batch.lanes().stream().flatMap(lane -> sum.options(own, lane.tract()));
        Responses responses = respond(
                batch,
                changing,
                Stream.concat(main ? everyConversion(batch).stream() : Stream.of(), needed)
                        .distinct()
                        .toList(),
                1);
        Columns start = batch.started().under(changing);
        for (int index = 0; index < batch.size(); index++) {
            SoilBatch.Lane lane = batch.lanes().get(index);
            sum.add(own, batch, index, responses, origin -> destinations.of(lane.place(), origin), part, policies);
            if (main && lane.heldHa() > 0) {
                observer.stocked(lane, lane.heldHa() * start.stockKgHa(index), Double.NaN);
            }
        }
        if (main) {
            observer.responded(batch, responses);
        }
        return responses.unchanged();
    }

    private Responses respond(SoilBatch batch, boolean changing, List<Responses.Option> options, int stepYears) {
        int years = settings.years().count();
        for (SoilBatch.Lane lane : batch.lanes()) {
            count(lane, 1, years);
            for (Responses.Option option : options) {
                if (lane.tract().soil().series().allows(option.change().destination())) {
                    count(lane, 1, years - option.change().year());
                }
            }
        }
        return Responses.of(batch, changing, options, years, stepYears);
    }

    private List<Responses.Option> everyConversion(SoilBatch batch) {
        return LandUse.ALL.stream()
                .filter(use -> settings.everyConversion()
                        && use != batch.use()
                        && batch.lanes().stream()
                                .anyMatch(lane -> lane.tract().soil().series().allows(use)))
                .map(use -> new Responses.Option(new Change(use, 0)))
                .toList();
    }

    private void postUnchanged(SoilBatch batch, FlowTable.Part part, double[][] kgHa, int sign) {
        for (int index = 0; index < batch.size(); index++) {
            SoilBatch.Lane lane = batch.lanes().get(index);
            if (lane.heldHa() > 0) {
                destinations
                        .of(lane.place(), batch.use())
                        .add(
                                part,
                                lane.isOrganic(),
                                Conversion.of(batch.use(), batch.use()),
                                sign * lane.heldHa(),
                                kgHa,
                                index,
                                0,
                                0);
            }
        }
    }

    private List<History.Entry> entriesFrom(LandUse use) {
        return entries.getOrDefault(use, List.of());
    }

    private void count(SoilBatch.Lane lane, int moreColumns, long years) {
        columns += moreColumns;
        layerMonths += years * MONTHS * lane.job().soil().layers().size();
    }
}
