package ecosse.model.soil;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How land is used. Columns of one soil that have the same usage have the same water, rates and plants, so they can be
 * mixed.
 *
 * @param drained whether drains have been dug since the start. They stay, whatever comes next
 * @param rewetToCm the depth to which the water table is raised, or null if the land is not rewetted
 * @param preparation that which its trees had. It is the usual one under any other use
 */
public record Usage(
        LandUse use, boolean drained, @Nullable Double rewetToCm, Farming farming, GroundPreparation preparation) {

    private static final double WET_CM = 30;

    /** That of land which has never changed. */
    public static Usage of(LandUse use) {
        return new Usage(use, false, null, Farming.USUAL, GroundPreparation.USUAL);
    }

    /**
     * A practice ends with any other change. A rewetting outlasts a change only to semi-natural use, as every other use
     * needs drains.
     */
    public Usage after(Change change) {
        LandUse next = change.destination();
        if (change.manages()) {
            return with(change.farming());
        } else if (change.rewetToCm() != null) {
            return new Usage(next, drained, change.rewetToCm(), Farming.USUAL, change.preparation());
        }
        return new Usage(
                next,
                drained || change.drains(use),
                next == LandUse.SEMI_NATURAL ? rewetToCm : null,
                Farming.USUAL,
                change.preparation());
    }

    public Usage with(Farming other) {
        return new Usage(use, drained, rewetToCm, other, preparation);
    }

    /** Whether it is rewetted as the IPCC counts it. */
    public boolean isWetAgain() {
        return rewetToCm != null && rewetToCm <= WET_CM;
    }

    public boolean isManaged() {
        return !farming.equals(Farming.USUAL);
    }

    /** Whether the two differ in more than their farming. */
    public boolean isOtherLandThan(Usage other) {
        return use != other.use || drained != other.drained || !Objects.equals(rewetToCm, other.rewetToCm);
    }

    /** The change that leads to this, but for its farming. */
    public Change change() {
        return new Change(use, 0, rewetToCm, Farming.USUAL, preparation);
    }

    /** The share of the water above field capacity that leaves in a month, given that at the start. */
    public double drainedShare(ColumnJob job, Cover cover, double startShare, Parameters parameters) {
        double share = drained ? Change.drained(job, cover, startShare, parameters) : startShare;
        return rewetToCm == null ? share : Change.rewetted(job, cover, share, rewetToCm, parameters);
    }
}
