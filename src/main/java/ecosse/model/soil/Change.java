package ecosse.model.soil;

import org.jspecify.annotations.Nullable;

/**
 * A change of land use on 1 January of a year of the run, counted from 0.
 *
 * @param rewetToCm the depth to which the water table is raised, or null if the land is not rewetted
 * @param farming what is done from then on. It is unusual only where the land keeps its use and its drains
 * @param preparation it matters only where trees are planted
 */
public record Change(
        LandUse destination, int year, @Nullable Double rewetToCm, Farming farming, GroundPreparation preparation) {
    public Change(LandUse destination, int year, @Nullable Double rewetToCm, Farming farming) {
        this(destination, year, rewetToCm, farming, GroundPreparation.USUAL);
    }

    public Change(LandUse destination, int year, @Nullable Double rewetToCm) {
        this(destination, year, rewetToCm, Farming.USUAL);
    }

    public Change(LandUse destination, int year) {
        this(destination, year, null);
    }

    /** Whether nothing changes but the farming. */
    public boolean manages() {
        return !farming.equals(Farming.USUAL);
    }

    /** Land is drained on leaving semi-natural use and for forestry. */
    boolean drains(LandUse source) {
        return source != destination && (source == LandUse.SEMI_NATURAL || destination == LandUse.FORESTRY);
    }

    /** The drained share after the change. */
    double drainedShare(ColumnJob job, LandUse source, Cover newCover, double oldShare, Parameters parameters) {
        if (rewetToCm != null) {
            return rewetted(job, newCover, oldShare, rewetToCm, parameters);
        }
        return drains(source) ? drained(job, newCover, oldShare, parameters) : oldShare;
    }

    /** Drains never make a soil wetter. */
    static double drained(ColumnJob job, Cover cover, double oldShare, Parameters parameters) {
        return oldShare == 1 || !parameters.water().drainOnChange()
                ? oldShare
                : Math.max(
                        oldShare,
                        job.drainageFit(cover, parameters)
                                .drainedShare(new Wetness.TableDepth(
                                        parameters.water().drainedDepthCm())));
    }

    /** Rewetting never makes it drier. */
    static double rewetted(ColumnJob job, Cover cover, double oldShare, double toCm, Parameters parameters) {
        return Math.min(oldShare, job.drainageFit(cover, parameters).drainedShare(new Wetness.TableDepth(toCm)));
    }

    /**
     * The share of their full input that the plants give in a year of the run. Those that stay need no time to
     * establish.
     */
    public double establishment(LandUse source, Vegetation next, int yearOfRun) {
        return source == destination ? farming.plantInputFactor() : next.establishment(source, yearOfRun - year);
    }
}
