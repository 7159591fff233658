package ecosse.landscape.simulation;

import static java.util.Objects.requireNonNull;

import ecosse.landscape.flows.FlowTable;
import ecosse.landscape.parcels.History;
import ecosse.landscape.parcels.Tract;
import ecosse.model.soil.LandUse;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Takes the trees of some tracts through a history, and writes their flows beside those of the soil. Like tracts are
 * run as one.
 */
public final class StandSimulation {
    /**
     * Hears what the land of one tract and first use holds in its stands and their products, and what they took from
     * the air.
     */
    @FunctionalInterface
    public interface Stocked {
        void hear(int tract, double openingKt, double closingKt, double uptakeKt);
    }

    private StandSimulation() {}

    public static void run(
            Stands stands,
            History history,
            List<Tract> tracts,
            LandSimulation.Destinations destinations,
            Stocked stocked) {
        Stands.Growing[] growings = new Stands.Growing[tracts.size()];
        for (LandUse origin :
                LandUse.ALL.stream().filter(use -> Stands.growOn(history, use)).toList()) {
            Map<Stands.Lane, List<Integer>> members = new LinkedHashMap<>();
            for (int place = 0; place < tracts.size(); place++) {
                Tract tract = tracts.get(place);
                if (tract.startsUnder(origin)) {
                    growings[place] = growings[place] == null ? stands.growingOn(tract) : growings[place];
                    members.computeIfAbsent(new Stands.Lane(tract.row(), growings[place]), unused -> new ArrayList<>())
                            .add(place);
                }
            }
            List<List<Integer>> places = List.copyOf(members.values());
            NavigableMap<Integer, StandSums> sums = new TreeMap<>();
            Stands.Stocks stocks = stands.run(history, origin, List.copyOf(members.keySet()), (first, end) -> {
                int periodYears =
                        destinations.of(places.get(first).get(0), origin).periodYears();
                return sums.computeIfAbsent(
                        first,
                        unused -> new StandSums(end - first, history.rounds().size(), periodYears));
            });
            for (int lane = 0; lane < places.size(); lane++) {
                Map.Entry<Integer, StandSums> few = requireNonNull(sums.floorEntry(lane));
                for (int place : places.get(lane)) {
                    Tract tract = tracts.get(place);
                    double hectares = tract.heldHa()[origin.ordinal()];
                    double kt = hectares * FlowTable.KT_PER_KG;
                    few.getValue()
                            .post(
                                    lane - few.getKey(),
                                    origin,
                                    hectares,
                                    tract.soil().series().organicUnder(origin),
                                    destinations.of(place, origin));
                    stocked.hear(
                            place,
                            kt * stocks.openingKgHa()[lane],
                            kt * stocks.closingKgHa()[lane],
                            kt * few.getValue().uptakeKgHa(lane - few.getKey()));
                }
            }
        }
    }
}
