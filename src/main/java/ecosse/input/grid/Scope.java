package ecosse.input.grid;

import ecosse.input.climate.CarbonDioxide;
import ecosse.io.InputException;
import ecosse.landscape.Cell;
import ecosse.landscape.Patch;
import ecosse.landscape.Years;
import ecosse.model.soil.ChangingClimate;
import ecosse.model.soil.Climate;
import ecosse.model.soil.Growth;
import ecosse.model.soil.PlantResponse;
import ecosse.model.soil.Site;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;

/**
 * Where and when a run is.
 *
 * @param selection tests whether the cell with a given centre is wanted
 * @param region the same for the cells that are marked as in the region. None are, unless a rule is kept to them
 * @param landUseFirstYear that of the land-use file's first decade
 * @param climateFirstYear the calendar year of the changing climate's first simulated year
 * @param scratch a folder for the GeoPackage driver
 */
public record Scope(
        String crs,
        Predicate<Coordinate> selection,
        Predicate<Coordinate> region,
        Masks masks,
        List<YieldClassMap> yieldClassMaps,
        Years run,
        int landUseFirstYear,
        int climateFirstYear,
        ClimateRules climateRules,
        Path scratch) {

    /** The same, with every cell wanted. */
    public Scope everywhere() {
        return new Scope(
                crs,
                centre -> true,
                region,
                masks,
                yieldClassMaps,
                run,
                landUseFirstYear,
                climateFirstYear,
                climateRules,
                scratch);
    }

    public int years() {
        return run.count();
    }

    public int climateLastYear() {
        return run.from(climateFirstYear).last();
    }

    /** Those that a soil lives through before the run, if it was last in balance in some year. */
    int yearsSince(double baseYear) {
        return climateRules.asPublished() ? 0 : Math.max(0, climateFirstYear - (int) baseYear);
    }

    /**
     * A place's climate, which parts from its average in some year. The series count their years from the run's first.
     */
    Climate climate(Site site, double baseYear, ChangingClimate.Series rainMm, ChangingClimate.Series celsius) {
        return climate(site, baseYear, baseYear, rainMm, celsius);
    }

    /** The same, where the average is that of an earlier year, whose CO2 goes with it. */
    Climate climate(
            Site site,
            double averageYear,
            double baseYear,
            ChangingClimate.Series rainMm,
            ChangingClimate.Series celsius) {
        CarbonDioxide air = climateRules.carbonDioxide();
        return new ChangingClimate(
                site.latitudeDegrees(),
                yearsSince(baseYear),
                rainMm,
                celsius,
                climateRules.plants() == ClimateRules.Plants.RESPONDING
                        ? new PlantResponse(
                                site.average(),
                                year -> air == null || climateFirstYear + year < baseYear
                                        ? 1
                                        : air.ppmIn(climateFirstYear + year) / air.ppmIn(averageYear))
                        : Growth.FIXED);
    }

    /** A cell with its mapped yield classes, and with each soil in its masks. */
    Cell mark(Cell cell) {
        return masks.mark(
                yieldClassMaps.isEmpty()
                        ? cell
                        : cell.yielding(
                                yieldClassMaps.stream().map(map -> map.in(cell)).toList()));
    }

    /** The cells of one square, each with its patches. */
    List<Cell> divide(List<Cell> cells) {
        return masks.divide(cells).stream()
                .map(cell -> !region.test(centre((double) cell.eastingM(), (double) cell.northingM()))
                        ? cell
                        : cell.dividedInto(cell.patches().stream()
                                .map(patch -> new Patch(patch.masks() | Patch.IN_REGION, patch.share()))
                                .toList()))
                .toList();
    }

    boolean selects(double eastingM, double northingM) {
        return selection.test(centre(eastingM, northingM));
    }

    static Coordinate centre(double eastingM, double northingM) {
        return new Coordinate(Cell.centreM(eastingM), Cell.centreM(northingM));
    }

    /** Refuses a climate file that does not span the run. */
    void requireWithin(Path file, int firstYear, int lastYear) {
        if (climateFirstYear < firstYear || climateLastYear() > lastYear) {
            String lacking = climateFirstYear < firstYear
                    ? climateFirstYear + " to " + (firstYear - 1)
                    : (lastYear + 1) + " to " + climateLastYear();
            throw new InputException(
                    file,
                    "is too short for the run (" + climateFirstYear + " to " + climateLastYear() + "). It lacks "
                            + lacking);
        }
    }
}
