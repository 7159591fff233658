package ecosse.evaluation;

import ecosse.input.factors.TreeEventTable;
import ecosse.input.grid.YieldClassMap;
import ecosse.model.soil.ColumnJob;
import ecosse.model.soil.GroundPreparation;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.Wetness;
import ecosse.model.soil.YieldClass;
import ecosse.model.trees.Species;
import ecosse.model.trees.Stand;
import ecosse.model.trees.StandLife;
import ecosse.model.trees.TreeEvents;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The trees that a site plants in its first year. They are never felled. */
record SiteStand(Stand stand, GroundPreparation preparation) {
    static final List<String> COLUMNS = List.of("species", "yield_class", "thinning", "preparation");

    private static final TreeEvents SHIPPED_EVENTS = TreeEventTable.shipped();

    /** Null for a site that names no species. */
    static @Nullable SiteStand read(Description keys, LandUse use, LandUse next) {
        if (!keys.hasText("species")) {
            if (keys.hasNumber("yield_class") || keys.hasText("preparation")) {
                throw keys.error("species", "is missing, though the site says how its trees are planted");
            }
            return null;
        } else if (use == LandUse.FORESTRY || next != LandUse.FORESTRY) {
            throw keys.error("species", "needs a site that goes from another use to forestry");
        }
        return new SiteStand(
                new Stand(
                        keys.choice("species", Species.values()),
                        keys.hasNumber("yield_class")
                                ? new Stand.Given(keys.number("yield_class", 1, YieldClassMap.MOST_CLASS))
                                : new Stand.Estimated(),
                        keys.flag("thinning"),
                        Stand.NEVER),
                keys.hasText("preparation")
                        ? keys.choice("preparation", GroundPreparation.values())
                        : GroundPreparation.USUAL);
    }

    /** A site with a water table is taken to be in wetness class 5, or 6 if it is deep peat. */
    StandLife life(ColumnJob job, Parameters parameters) {
        int wetnessClass = job.wetness() instanceof Wetness.SurveyClass survey
                ? survey.number()
                : job.soil().peatCmUnder(job.soil().use()) >= parameters.peat().deepCm() ? 6 : 5;
        return new StandLife(
                stand,
                stand.growth() instanceof Stand.Given given
                        ? given.yieldClass()
                        : YieldClass.estimate(stand.species(), job.site().average(), wetnessClass, parameters),
                true,
                parameters.trees(),
                SHIPPED_EVENTS);
    }
}
