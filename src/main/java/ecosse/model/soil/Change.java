package ecosse.model.soil;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A change of land use on 1 January of a year of the run, counted from 0.
 *
 * @param rewetToCm the depth to which the water table is raised, or null if the land is not rewetted
 * @param farming what is done from then on. It is unusual only where the land keeps its use and its drains
 */
public record Change(
        LandUse destination, int year, @Nullable Double rewetToCm, Farming farming) {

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

    /**
     * The drained share after the change. Land is drained on leaving semi-natural use and for forestry, unless it is
     * rewetted. Drains never make a soil wetter, nor rewetting drier.
     */
    public double drainedShare(ColumnJob job, LandUse source, Cover newCover, double oldShare, Parameters parameters) {
        if (rewetToCm != null) {
            return Math.min(
                    oldShare, job.drainageFit(newCover, parameters).drainedShare(new Wetness.TableDepth(rewetToCm)));
        }
        boolean drains = parameters.water().drainOnChange()
                && source != destination
                && (source == LandUse.SEMI_NATURAL || destination == LandUse.FORESTRY);
        if (oldShare == 1 || !drains) {
            return oldShare;
        }
        return Math.max(
                oldShare,
                job.drainageFit(newCover, parameters)
                        .drainedShare(new Wetness.TableDepth(parameters.water().drainedDepthCm())));
    }

    /**
     * The share of their full input that the plants give in a year of the run. Those that stay need no time to
     * establish.
     */
    public double establishment(LandUse source, Vegetation next, int yearOfRun) {
        return source == destination ? farming.plantInputFactor() : next.establishment(source, yearOfRun - year);
    }

    /** Changes are looked up for every move, and a record's own hash would walk all its parts. */
    @Override
    public int hashCode() {
        return destination.ordinal() + LandUse.COUNT * year;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Change change
                && destination == change.destination
                && year == change.year
                && Objects.equals(rewetToCm, change.rewetToCm)
                && Objects.equals(farming, change.farming);
    }
}
