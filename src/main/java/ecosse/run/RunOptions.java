package ecosse.run;

import ecosse.input.grid.ClimateScale;
import ecosse.input.grid.Doubt;
import ecosse.input.grid.Mask;
import ecosse.input.grid.Place;
import ecosse.input.parameters.ParameterSet;
import ecosse.inventory.InventoryOptions;
import ecosse.io.gis.Crs;
import ecosse.landscape.PlacementRule;
import ecosse.landscape.WarmingPotentials;
import ecosse.landscape.Years;
import ecosse.landscape.policy.Policy;
import ecosse.output.export.ExportOptions;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The choices that shape a run's results, at their defaults. A run file sets them first, and then the command line. */
public final class RunOptions {

    public static final double MOST_TOLERANCE_PERCENT = 2;
    public static final int MOST_YEARS = 300;

    /** A shipped set, or a file. */
    @Settings.LeftOut("the identity holds the set's name and values")
    public String parameters = ParameterSet.SHIPPED.get(0);

    /** As in {@link ModelChoice}. */
    public String model = ModelChoice.ECOSSE;

    /** How many the run has, unless its last year is given. */
    @Settings.LeftOut("the identity holds the years that follow from it")
    public int decades = 7;

    public PlacementRule placement = PlacementRule.AVAILABLE;

    @Settings.LeftOut("the identity holds its name and values")
    public WarmingPotentials potentials = WarmingPotentials.AR5;

    public ClimateScale climateScale = ClimateScale.AUTO;
    /** For soil files that have no pH. */
    public @Nullable Double soilPh;

    /** The first year of the land-use file's first decade. */
    public int firstYear = 1950;
    /** The run's first year, if it is not that. */
    @Settings.LeftOut("the identity holds the years that follow from it")
    public @Nullable Integer startYear;

    @Settings.LeftOut("the identity holds the years that follow from it")
    public @Nullable Integer endYear;
    /** Whether land changes use under the changing climate, on one calendar. */
    public boolean coupled;

    @Settings.LeftOut("the identity holds the rules that follow from it")
    public ClimateChoices climate = ClimateChoices.NONE;

    /** The name of the scenario, if the run is one. */
    public String scenario = "";

    /** Within its study, if it is a member of an ensemble. */
    public String folder = "";

    public Policy policy = Policy.NONE;

    /** Where the policy acts, in the order of their bits. */
    public List<Mask> masks = List.of();

    @Settings.LeftOut("only a run file gives it, and that and its tables are among the inputs")
    public TreeOptions trees = TreeOptions.USUAL;

    /** Whether each decade's changes are spread evenly over its years. */
    public boolean spread;

    /** Null for a run that makes no inventory. */
    public @Nullable InventoryOptions inventory;

    /** Why changes are spread though that was not asked for. Null if they are not. */
    @Settings.LeftOut("it only explains a setting")
    public @Nullable String spreadBecause;

    /** The coordinate system that the grid's eastings and northings are in. */
    public String crs = Crs.NATIONAL_GRID;
    /** Only the cells whose centres it holds are run. */
    public @Nullable Place region;
    /** A file of mean water tables, in place of any that lies beside the grid file. */
    public @Nullable Path waterTables;

    /** Hectares by condition, to be shared over the peat that has none. */
    public @Nullable Path peatConditions;
    /** A table in place of the shipped one. */
    public @Nullable Path ukFactors;
    /** What was assumed in making the inputs, for the report to list. */
    public List<String> assumptions = List.of();

    /** What was doubtful in making them, for the report to repeat. */
    public List<String> warnings = List.of();

    /** Empty, or the west, south, east and north edges of the part to run. */
    public List<Double> bbox = List.of();

    @Settings.LeftOut("exports change no result")
    public final ExportOptions exports = new ExportOptions();

    public Set<Output> outputs = EnumSet.allOf(Output.class);
    public Set<Doubt> allowed = EnumSet.noneOf(Doubt.class);

    @Settings.LeftOut("the identity names the engine that ran")
    public boolean readableEngine;

    public Years years() {
        int first = Objects.requireNonNullElse(startYear, firstYear);
        return endYear == null ? Years.ofDecades(first, decades) : new Years(first, endYear);
    }

    /** Whether only some of the grid is run. */
    public boolean hasRegion() {
        return region != null || !bbox.isEmpty();
    }
}
