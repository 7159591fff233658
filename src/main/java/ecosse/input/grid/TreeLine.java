package ecosse.input.grid;

import ecosse.io.Names;
import ecosse.landscape.Cell;
import ecosse.model.soil.YieldClass;
import ecosse.model.trees.Stand;

/**
 * The cells in which a stand will not grow: those that its raster of yield classes gives 0, or else those that are too
 * cold.
 */
public record TreeLine(Stand stand, double leastDayDegrees) implements Mask {
    boolean excludes(Cell cell) {
        double mapped = cell.mappedYieldClass(stand);
        return Double.isNaN(mapped) ? YieldClass.dayDegrees(cell.site().average()) < leastDayDegrees : mapped == 0;
    }

    @Override
    public String inWords() {
        return "land where " + Names.of(stand.species()) + " will not grow";
    }
}
