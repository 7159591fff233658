package ecosse.landscape.simulation;

import ecosse.landscape.ConditionCategory;
import ecosse.landscape.flows.FlowTable;
import ecosse.landscape.flows.RewettedLand;
import ecosse.landscape.parcels.ParcelKey;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.Usage;
import java.util.List;

/** Sums a batch's rewetted parcels, less their twins that were left as they were, by condition. */
final class RewettingSums implements FlowListener {
    private final SoilBatch batch;
    private final List<ConditionCategory.AtStart> starts;
    private final RewettedLand land;

    RewettingSums(SoilBatch batch, Parameters parameters, RewettedLand land) {
        this.batch = batch;
        this.land = land;
        starts = batch.lanes().stream()
                .map(lane -> ConditionCategory.AtStart.of(lane.tract().soil(), batch.use(), parameters))
                .toList();
    }

    @Override
    public void add(int year, int parcel, ParcelKey key, double[] shares, double[] kgHa, double[] unchangedKgHa) {
        int sign = key.signInRewetting();
        Usage before = sign == 0 ? null : key.treatments().get(0).before();
        for (int lane = 0; before != null && lane < shares.length; lane++) {
            double hectares = shares[lane] * batch.lanes().get(lane).heldHa();
            if (hectares > 0) {
                double[] row = land.row(
                        starts.get(lane).under(before), starts.get(lane).under(key.usage()));
                for (int substance = 0; substance < FlowTable.SUBSTANCES; substance++) {
                    row[year * FlowTable.ENTRIES + substance] +=
                            sign * hectares * FlowTable.KT_PER_KG * kgHa[substance * shares.length + lane];
                }
                row[year * FlowTable.ENTRIES + FlowTable.PLACED_HA] += Math.max(0, sign) * hectares;
            }
        }
    }
}
