package ecosse.model.kernel;

import static ecosse.model.soil.WeatherYear.MONTHS;

import ecosse.model.soil.LandUse;
import ecosse.model.soil.Layer;
import ecosse.model.soil.Layering;
import ecosse.model.soil.Vegetation;
import java.util.Arrays;
import java.util.List;

/**
 * A land use's vegetation as the kernel needs it.
 *
 * @param shares of a layer's annual litter, by month and then by layer
 * @param rooted by layer: 1 if it has roots, else 0
 */
record Litter(
        Vegetation vegetation, float[] shares, float[] rooted, int rootedLayers, float dpmShare, float nitrogenShare) {

    static Litter of(LandUse use, Batch batch) {
        Vegetation vegetation = new Vegetation(use, batch.job(0).site().southern(), batch.parameters);
        List<Layer> layers = batch.deepest;
        float[] shares = new float[MONTHS * batch.layers];
        for (int index = 0; index < shares.length; index++) {
            shares[index] = (float) vegetation.litterShare(layers.get(index % batch.layers), index / batch.layers);
        }
        float[] rooted = new float[batch.layers];
        int rootedLayers = Layering.countAbove(layers, vegetation.plant().rootDepthCm());
        Arrays.fill(rooted, 0, rootedLayers, 1);
        return new Litter(vegetation, shares, rooted, rootedLayers, (float) vegetation.dpmShare(), (float)
                (1 / vegetation.plant().litterCarbonToNitrogen()));
    }
}
