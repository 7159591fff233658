package ecosse.landscape.parcels;

import ecosse.landscape.PlacementRule;
import ecosse.landscape.WarmingPotentials;
import ecosse.landscape.Years;
import ecosse.landscape.policy.Policy;
import ecosse.model.trees.Forestry;
import org.jspecify.annotations.Nullable;

/**
 * The choices that shape a square's results.
 *
 * @param spread whether a decade's changes are spread evenly over its years, and do not all come in its first
 * @param sums whether results are the manual's sum of hectares times responses, and parcels are not simulated
 * @param everyConversion whether the response to each conversion is wanted, as it is for the mitigation files
 * @param coupled whether land changes use under the changing climate. If not, as in the original, it changes under the
 *     average one
 * @param gases whether the model has methane and nitrous oxide
 * @param cohorts null unless an inventory must tell converted land from that which remains
 * @param forestry null where trees are not counted
 */
public record GridSettings(
        Years years,
        boolean spread,
        double reportingDepthCm,
        PlacementRule placement,
        boolean sums,
        WarmingPotentials potentials,
        boolean everyConversion,
        Policy policy,
        boolean coupled,
        boolean gases,
        @Nullable Cohorts cohorts,
        @Nullable Forestry forestry) {

    public int decades() {
        return years.decades();
    }

    public GridSettings withoutResponses() {
        return new GridSettings(
                years,
                spread,
                reportingDepthCm,
                placement,
                sums,
                potentials,
                false,
                policy,
                coupled,
                gases,
                cohorts,
                forestry);
    }
}
