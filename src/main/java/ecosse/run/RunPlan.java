package ecosse.run;

import static java.util.Objects.requireNonNull;

import ecosse.input.factors.UkFactors;
import ecosse.input.grid.ClimateRules;
import ecosse.input.grid.ConditionShares;
import ecosse.input.grid.ControlFile;
import ecosse.input.grid.Future;
import ecosse.input.grid.Masks;
import ecosse.input.grid.Place;
import ecosse.input.grid.Scope;
import ecosse.input.grid.SoilCatalogue;
import ecosse.input.grid.WaterTableFile;
import ecosse.input.grid.YieldClassMap;
import ecosse.input.parameters.ParameterSet;
import ecosse.io.InputException;
import ecosse.io.Problems;
import ecosse.io.gis.Crs;
import ecosse.io.text.FileNames;
import ecosse.io.toml.KeptInputs;
import ecosse.landscape.PlacementRule;
import ecosse.landscape.Years;
import ecosse.landscape.parcels.GridSettings;
import ecosse.landscape.policy.Policy;
import ecosse.landscape.policy.Rule;
import ecosse.model.kernel.Engines;
import ecosse.model.soil.BoxEngine;
import ecosse.model.soil.BoxModel;
import ecosse.model.soil.Budget;
import ecosse.model.soil.ColumnEngine;
import ecosse.model.soil.Farming;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.ReadableEngine;
import ecosse.output.tables.ResultTable;
import ecosse.output.tables.SavedSquare;
import ecosse.results.Quantity;
import ecosse.results.Uncertainty;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;

/**
 * What to run: the inputs, the options and the parameters.
 *
 * @param settingsFiles the control or run file, and any others from which the plan was read
 * @param format that of the saved squares. It is an earlier one only where an earlier release's shards are merged,
 *     which lack the results that were added since
 */
public record RunPlan(
        List<Path> settingsFiles, ControlFile control, RunOptions options, ParameterSet parameters, int format) {

    public RunPlan(List<Path> settingsFiles, ControlFile control, RunOptions options, ParameterSet parameters) {
        this(settingsFiles, control, options, parameters, SavedSquare.FORMAT);
    }

    public RunPlan {
        ModelChoice.of(options.model)
                .box()
                .ifPresent(box -> options.policy.rules().forEach(rule -> requireFit(rule, box)));
        if (options.years().count() < 1 || options.years().count() > RunOptions.MOST_YEARS) {
            throw new InputException("the run is from " + options.years().first() + " to "
                    + options.years().last() + ", but it must have 1 to " + RunOptions.MOST_YEARS + " years");
        }
        if (options.coupled
                && options.hasRegion()
                && options.policy.rules().stream().anyMatch(rule -> rule.best() && !rule.isKeptToRegion())) {
            throw new InputException(
                    "prefer = \"best\" with hectares_per_decade ranks the whole grid, which needs every cell's future climate. Give hectares or hectares_per_year, which stay in the region or bbox, or give the policy a 'where'");
        }
        if (options.inventory != null && options.placement == PlacementRule.LAND_AREA) {
            throw new InputException(
                    "an inventory needs the placement 'available', as placing by land area converts land that is not there");
        }
        Years reported = options.inventory == null ? options.years() : options.inventory.reported(options.years());
        if (reported.overlap(options.years()) < reported.count()) {
            throw new InputException(
                    settingsFiles.get(0),
                    "the inventory's years, " + reported + ", must lie within those of the run, " + options.years()
                            + ". Set start_year and end_year");
        }
        if (!options.crs.equals(Crs.NATIONAL_GRID)) {
            options.crs = Crs.ofGrid(options.crs).name();
        }
        if ((!options.exports.conversions.isEmpty() && !options.outputs.contains(Output.ONE_KM))
                || (!options.exports.mitigation.isEmpty() && !options.outputs.contains(Output.MITIGATION))) {
            throw new InputException(
                    "maps of conversions are made from the 1 km file, and those of mitigation options from the mitigation files. Add them to --outputs");
        }
    }

    private static void requireFit(Rule rule, BoxModel box) {
        Farming farming = rule.treatment().farming();
        if (rule.action() == Rule.Action.REWET) {
            throw new InputException("rewetting needs the ecosse model, as the others have no water table");
        } else if (farming.fertiliserKgHa() != 0) {
            throw new InputException("fertiliser needs the ecosse model, as the others have no nitrogen");
        } else if (farming.manureKgHa() > 0 && !box.takesManure()) {
            throw new InputException("manure needs the ecosse or rothc model");
        }
    }

    /** Reads a control file, and lets the caller change the options. */
    public static RunPlan read(Path source, Consumer<RunOptions> overrides) {
        ControlFile control = ControlFile.read(source);
        RunOptions options = new RunOptions();
        overrides.accept(options);
        return new RunPlan(List.of(source), control, options, ParameterSet.load(options.parameters));
    }

    public RunPlan with(ParameterSet other) {
        return new RunPlan(settingsFiles, control, options, other, format);
    }

    RunPlan savedIn(int otherFormat) {
        return new RunPlan(settingsFiles, control, options, parameters, otherFormat);
    }

    /** Whether the squares have standing emissions and the results of policies. */
    boolean hasStanding() {
        return format > 1;
    }

    /** Whether they have each year, and not only decades. */
    public boolean hasYears() {
        return format > 2;
    }

    /** Whether results are the manual's sum of hectares times responses, as all were before format 3. */
    boolean sums() {
        return !hasYears() || !parameters.settles() || options.placement == PlacementRule.LAND_AREA;
    }

    /** Whether trees are counted. They are stands on parcels, and their gain is set against all three gases. */
    public boolean hasTrees() {
        return !sums()
                && hasGases()
                && Boolean.TRUE.equals(requireNonNull(parameters.entries().get("trees.counted"))
                        .value());
    }

    /** The policies whose gains are mapped. */
    List<Rule> mappedPlantings() {
        return hasTrees() ? options.policy.plantings() : List.of();
    }

    /**
     * Whether zones are summed parcel by parcel. Without a policy's places, sharing each cell by area comes to the
     * same.
     */
    public boolean cutsZones() {
        return options.exports.zones != null && options.masks.stream().anyMatch(Place.class::isInstance) && hasYears();
    }

    /** Tells the runs of a study apart. It is empty for a plain run. */
    public String name() {
        Future future = control.files().future();
        return options.scenario + (future != null && future.member() != null ? "+" + future.member() : "");
    }

    public String describeEngine() {
        return !hasGases()
                ? "model " + model().name()
                : options.readableEngine ? "readable engine" : Engines.describeFastest();
    }

    SoilCatalogue soils(Problems problems) {
        return SoilCatalogue.read(control.files().soils(), options.soilPh, parameters.bind(), problems);
    }

    private Optional<Path> waterTableFile() {
        return Optional.ofNullable(options.waterTables)
                .or(() -> KeptInputs.find(
                        FileNames.folderOf(KeptInputs.placeOf(control.files().grid(), source())),
                        WaterTableFile.USUAL_NAME));
    }

    WaterTableFile waterTables(Predicate<String> inGrid, Problems problems) {
        Path file = waterTableFile().orElse(null);
        if (file == null) {
            return WaterTableFile.NONE;
        }
        if (!hasGases() || !parameters.bind().peat().followsWaterTable()) {
            problems.warn("the water tables have no effect with this model or parameter set", file.toString());
        }
        return WaterTableFile.read(file, inGrid, problems);
    }

    public Optional<ConditionShares> conditionShares() {
        return Optional.ofNullable(options.peatConditions).map(file -> new ConditionShares(file, parameters.bind()));
    }

    public UkFactors ukFactors() {
        return options.ukFactors == null ? UkFactors.shipped() : UkFactors.read(options.ukFactors);
    }

    public ModelChoice model() {
        return ModelChoice.of(options.model);
    }

    /** Whether the model is ECOSSE, which alone has methane, nitrogen and a water table. */
    public boolean hasGases() {
        return options.model.equalsIgnoreCase(ModelChoice.ECOSSE);
    }

    public Path source() {
        return settingsFiles.get(0);
    }

    /** Every file that the results depend on. */
    public List<Path> inputs() {
        return Stream.of(
                        settingsFiles.stream(),
                        control.files().all().stream(),
                        parameters.file().stream(),
                        model().files().stream(),
                        waterTableFile().stream(),
                        Stream.ofNullable(options.peatConditions),
                        Stream.ofNullable(options.ukFactors),
                        options.trees.files(),
                        Stream.ofNullable(options.climate.carbonDioxide())
                                .flatMap(air -> Stream.ofNullable(air.file())),
                        options.masks.stream()
                                .flatMap(mask -> mask instanceof Place place ? Stream.of(place.file()) : Stream.of()),
                        Stream.ofNullable(options.inventory).flatMap(inventory -> inventory.files().stream()),
                        Stream.ofNullable(sumsZones() ? options.exports.zones : null),
                        Stream.ofNullable(options.region).map(Place::file))
                .flatMap(files -> files)
                .distinct()
                .toList();
    }

    /** Zones that are summed as the land is simulated are an input. */
    boolean sumsZones() {
        return options.exports.zones != null && (options.inventory != null || cutsZones());
    }

    /** The files that no result may replace. */
    public List<Path> protectedFiles() {
        return Stream.concat(inputs().stream(), Stream.ofNullable(options.exports.zones))
                .toList();
    }

    public Years years() {
        return options.years();
    }

    public int climateFirstYear() {
        return options.coupled ? years().first() : Future.BASE_YEAR;
    }

    /** The scratch folder is for reading a region from a GeoPackage. */
    public Scope scope(Path scratch) {
        List<Double> box = options.bbox;
        Predicate<Coordinate> inBox = centre -> box.isEmpty()
                || (centre.x >= box.get(0) && centre.y >= box.get(1) && centre.x < box.get(2) && centre.y < box.get(3));
        Predicate<Coordinate> selection = options.region == null
                ? inBox
                : inBox.and(options.region
                        .boundaries(Crs.ofGrid(options.crs), scratch)
                        .locator());
        return new Scope(
                options.crs,
                selection,
                options.policy.rules().stream().anyMatch(Rule::isKeptToRegion) ? selection : centre -> false,
                options.masks.isEmpty() ? Masks.NONE : Masks.read(options.masks, Crs.ofGrid(options.crs), scratch),
                options.trees.yieldClassMaps().stream()
                        .map(file -> new YieldClassMap(file, Crs.ofGrid(options.crs)))
                        .toList(),
                years(),
                options.firstYear,
                climateFirstYear(),
                climateRules(),
                scratch);
    }

    public ClimateRules climateRules() {
        return options.climate.rules(
                parameters.bind().climate().asPublished(),
                options.coupled,
                control.files().future());
    }

    /** The policy is this plan's, completed by a census. */
    public GridSettings settings(Policy policy) {
        double depthCm = control.reportingDepthCm() > 0 ? control.reportingDepthCm() : Budget.WHOLE_PROFILE;
        return new GridSettings(
                years(),
                options.spread,
                depthCm,
                options.placement,
                sums(),
                options.potentials,
                wants(Output.CHANGE) || wants(Output.MITIGATION),
                policy,
                options.coupled,
                hasGases(),
                options.inventory == null ? null : options.inventory.cohorts(),
                hasTrees() ? options.trees.forestry() : null);
    }

    public ColumnEngine engine(Parameters bound) {
        return model().box()
                .<ColumnEngine>map(box -> new BoxEngine(box, bound))
                .orElseGet(() -> options.readableEngine ? new ReadableEngine(bound) : Engines.fastest(bound));
    }

    public boolean wants(Output output) {
        return options.outputs.contains(output);
    }

    public List<Quantity> quantities() {
        Quantity.Cause last = options.coupled
                ? Quantity.Cause.BOTH
                : control.files().future() != null ? Quantity.Cause.CLIMATE : Quantity.Cause.CHANGE;
        return Stream.of(Quantity.values())
                .filter(quantity -> !quantity.substance().needsTrees() || hasTrees())
                .filter(quantity -> switch (quantity.cause()) {
                    case STANDING -> hasStanding();
                    case REWETTING -> hasYears() && options.policy.rewets();
                    default -> quantity.cause().compareTo(last) <= 0;
                })
                .toList();
    }

    /** Those of its quantities that draws cover. */
    public List<Quantity> drawnQuantities() {
        return Uncertainty.QUANTITIES.stream()
                .filter(quantity ->
                        quantities().contains(quantity) && (hasYears() || quantity.cause() == Quantity.Cause.CHANGE))
                .toList();
    }

    public List<ResultTable> tables() {
        return PlanTables.of(this);
    }
}
