package ecosse.input.grid;

import ecosse.io.Names;
import ecosse.landscape.Cell;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.WeatherYear;
import ecosse.model.soil.YieldClass;
import ecosse.model.trees.Stand;

/**
 * The cells in which a stand will not grow: those that its raster of yield classes gives 0, or else those that are too
 * cold. Where its class is estimated, so are those that are too dry.
 */
public record TreeLine(Stand stand, Parameters parameters) implements Mask {
    boolean excludes(Cell cell) {
        double mapped = cell.mappedYieldClass(stand);
        WeatherYear average = cell.site().average();
        if (!Double.isNaN(mapped)) {
            return mapped == 0;
        }
        boolean given = stand.growth() instanceof Stand.Given || stand.growth() instanceof Stand.Tabled;
        return given
                ? YieldClass.dayDegrees(average)
                        < parameters.trees().of(stand.species()).dayDegrees()[0]
                : !YieldClass.suits(stand.species(), average, parameters);
    }

    @Override
    public String inWords() {
        return "land where " + Names.of(stand.species()) + " will not grow";
    }
}
