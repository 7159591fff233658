package ecosse.results;

import ecosse.io.text.Figures;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Each layer summed over each zone. The last row is the remainder outside all zones, so the rows add up to the whole.
 *
 * @param smeared whether a policy's places may cut cells that these zones only share by area
 */
public record ZoneTotals(List<MapLayer> layers, List<Zone> zones, boolean smeared) {

    public static final String SMEARED =
            "These zones were not given to the run, so they share each cell's result by area. Where a policy's place ends inside a cell, part of its effect is given to the zone next door. To avoid that, give the zones to 'run'.";

    /** A zone as the run summed it, with each quantity in kt by its key and then by band. Null is no value. */
    public record Saved(String name, double landHa, Map<String, List<@Nullable Double>> kt) {}

    public static final String REMAINDER = "(outside all zones)";

    /**
     * One zone's totals.
     *
     * @param coveredPercent of its area, that which lies in cells that were run. NaN for the remainder
     * @param totals by layer and then by band. They are NaN if none of it was run
     */
    public record Zone(String name, double landHa, double coveredPercent, List<double[]> totals) {
        /** Less than this is more than a coastline that is drawn another way. */
        private static final double WHOLE_PERCENT = 95;

        public boolean wasRun() {
            return coveredPercent != 0;
        }

        /** So that a part does not pass for the whole. */
        public String label() {
            return coveredPercent < WHOLE_PERCENT ? name + " (" + Figures.of(coveredPercent) + " % of it)" : name;
        }
    }
}
