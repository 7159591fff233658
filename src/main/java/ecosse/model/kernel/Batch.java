package ecosse.model.kernel;

import static ecosse.model.kernel.Lanes.WIDTH;

import ecosse.model.soil.ColumnJob;
import ecosse.model.soil.Layer;
import ecosse.model.soil.Layering;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.Settling;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * One vector's worth of columns with the same first use, and their fixed properties by layer. A shallower column is
 * made up to the deepest with empty layers, which hold nothing and let all that reaches them through, so that its
 * results do not depend on its company.
 */
final class Batch {

    /** So little water that a layer is flushed whole by any that passes. */
    private static final float NO_WATER_MM = 1e-30f;

    final Parameters parameters;
    final Arena arena;

    /** Those of the deepest column. Layers begin at the same depths in all. */
    final List<Layer> deepest;

    final int layers;
    /** The layers that nitrify and denitrify. */
    final int activeLayers;
    /** The layers whose methane is not all oxidised. */
    final int methaneLayers;

    final float[] fieldCapacity;
    final float[] drainable;
    final float[] totalFieldCapacity;
    final float[] perDrainable;
    final float[] perSlowingRange;
    final float[] thickness;

    /** 1 for a column's own layers, and 0 for empty ones. */
    final float[] present;
    /** How fast the anaerobic moisture factor falls for each mm short of saturation. */
    final float[] anaerobicPerMm;

    final float[] aerobicByPh;
    final float[] anaerobicByPh;
    final float[] nitrificationByPh;
    final float[] dissolvedMobility;
    final float[] methaneEscape;
    /** The retained share, negated to suit losses that are carried as negative changes. */
    final float[] retainedNegated;

    final float[] carbonToNitrogen;
    final float[] nitrogenToCarbon;
    final float[] protectedNitrogenShare;

    /** The share of each layer above the reporting depth. */
    final float[] reported;
    /** The weight of each layer's outflow in what is leached past the reporting depth. */
    final float[] reportedOutflow;

    /** The shares of a gap that close in a year. */
    final float yearlyLossShare;

    final float yearlyGainShare;

    /** A few slots in which one method hands vectors to the next. */
    final float[] scratch;

    /** By lane, of any year of any water. */
    final double[] worstWaterError = new double[WIDTH];

    private final List<ColumnJob> jobs;
    /** By lane, the first lane that has the very same layers, whose properties it can copy. */
    private final int[] firstWithSoilOf = new int[WIDTH];

    Batch(List<ColumnJob> jobs, Parameters parameters, Arena arena) {
        this.jobs = jobs;
        this.parameters = parameters;
        this.arena = arena;
        yearlyLossShare = (float) Settling.yearlyShare(true, parameters.change());
        yearlyGainShare = (float) Settling.yearlyShare(false, parameters.change());
        scratch = arena.dirty(3);
        for (int lane = 0; lane < WIDTH; lane++) {
            while (layersOf(firstWithSoilOf[lane]) != layersOf(lane)) {
                firstWithSoilOf[lane]++;
            }
        }
        deepest = jobs.stream()
                .map(job -> job.soil().layers())
                .max(Comparator.comparingInt(List::size))
                .orElseThrow();
        layers = deepest.size();
        activeLayers = Layering.countAbove(deepest, parameters.nitrogen().activeDepthCm());
        fieldCapacity = byLayer(layer -> layer.water().fieldCapacityMm(), 1);
        drainable = byLayer(layer -> layer.water().drainableMm(), 0);
        totalFieldCapacity =
                byLayer(layer -> layer.water().fieldCapacityMm() + layer.water().wiltingMm(), NO_WATER_MM);
        perDrainable = byLayer(layer -> 1 / layer.water().drainableMm(), 0);
        perSlowingRange = byLayer(layer -> 1 / (layer.water().fieldCapacityMm() - layer.freeDeficitMm()), 1);
        thickness = byLayer(Layer::thicknessCm, 1);
        present = byLayer(layer -> 1, 0);
        anaerobicPerMm = byLayer(layer -> parameters.decay().anaerobicMoistureCmPerMm() / layer.thicknessCm(), 0);
        // An empty layer needs some decay, or it would have no steady state.
        aerobicByPh = byLayer(layer -> layer.acidity().aerobic(), 1);
        anaerobicByPh = byLayer(layer -> layer.acidity().anaerobic(), 0);
        nitrificationByPh = byLayer(layer -> layer.acidity().nitrification(), 0);
        dissolvedMobility = byLayer(layer -> layer.acidity().dissolvedMobility(), 1);
        methaneEscape = byLayer(Layer::methaneEscapeShare, 0);
        retainedNegated = byLayer(layer -> -layer.retainedShare(), 0);
        carbonToNitrogen = byLayer(Layer::carbonToNitrogen, 1);
        nitrogenToCarbon = byLayer(layer -> 1 / layer.carbonToNitrogen(), 1);
        protectedNitrogenShare = byLayer(layer -> Settling.nitrogenShare(layer, parameters.change()), 1);

        reported = arena.zeroed(layers);
        reportedOutflow = arena.zeroed(layers);
        int escaping = 0;
        for (int lane = 0; lane < WIDTH; lane++) {
            float below = 0;
            for (int layer = layersOf(lane).size() - 1; layer >= 0; layer--) {
                int at = Lanes.at(layer) + lane;
                reported[at] =
                        (float) layersOf(lane).get(layer).shareAbove(job(lane).reportingDepthCm());
                reportedOutflow[at] = reported[at] - below;
                below = reported[at];
                escaping = methaneEscape[at] > 0 ? Math.max(escaping, layer + 1) : escaping;
            }
        }
        methaneLayers = escaping;
    }

    /** How many lanes hold a job of their own. The others repeat the last. */
    int size() {
        return jobs.size();
    }

    ColumnJob job(int lane) {
        return jobs.get(Math.min(lane, jobs.size() - 1));
    }

    List<Layer> layersOf(int lane) {
        return job(lane).soil().layers();
    }

    /** A plain array with a value for each lane, worked out once for each job. */
    double[] byLane(IntToDoubleFunction value) {
        double[] values = new double[WIDTH];
        for (int lane = 0; lane < WIDTH; lane++) {
            values[lane] = lane < size() ? value.applyAsDouble(lane) : values[lane - 1];
        }
        return values;
    }

    /** Interleaves each job's values by layer into slots, with a value for its empty layers. */
    float[] gather(IntFunction<double[]> valuesOfLane, float whereEmpty) {
        float[] slots = arena.dirty(layers);
        double[] values = valuesOfLane.apply(0);
        for (int lane = 0; lane < WIDTH; lane++) {
            values = lane > 0 && lane < size() ? valuesOfLane.apply(lane) : values;
            for (int layer = 0; layer < layers; layer++) {
                slots[Lanes.at(layer) + lane] = layer < values.length ? (float) values[layer] : whereEmpty;
            }
        }
        return slots;
    }

    /** One lane's values in its own layers. */
    double[] extract(float[] slots, int lane) {
        double[] values = new double[layersOf(lane).size()];
        for (int layer = 0; layer < values.length; layer++) {
            values[layer] = slots[Lanes.at(layer) + lane];
        }
        return values;
    }

    float[] byLayer(ToDoubleFunction<Layer> property, float whereEmpty) {
        float[] slots = arena.dirty(layers);
        for (int lane = 0; lane < WIDTH; lane++) {
            List<Layer> own = layersOf(lane);
            int twin = firstWithSoilOf[lane];
            for (int layer = 0; layer < layers; layer++) {
                int at = Lanes.at(layer) + lane;
                if (layer >= own.size()) {
                    slots[at] = whereEmpty;
                } else {
                    slots[at] = twin < lane ? slots[at - lane + twin] : (float) property.applyAsDouble(own.get(layer));
                }
            }
        }
        return slots;
    }
}
