package ecosse.landscape;

import ecosse.model.soil.Change;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Outcomes;

/** What changes do on one soil of one cell. */
@FunctionalInterface
public interface Responses {

    /** In kg/ha, for each step since the change, net of the unchanged column. */
    Outcomes of(LandUse from, Change change);
}
