package ecosse.cli;

import ecosse.input.grid.ClimateScale;
import ecosse.input.grid.Doubt;
import ecosse.input.grid.LandUseFile;
import ecosse.input.grid.Place;
import ecosse.inventory.InventoryOptions;
import ecosse.io.InputException;
import ecosse.landscape.PlacementRule;
import ecosse.landscape.WarmingPotentials;
import ecosse.landscape.Years;
import ecosse.run.Output;
import ecosse.run.RunOptions;
import ecosse.run.scenario.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The control file and the options that shape results, shared by the commands that read a spatial run's inputs. */
@SuppressWarnings("NullAway.Init")
final class RunSettings {

    static final String PARAMETERS_HELP =
            "default, smith-2010, ecosse-6.1, default-1.0, calibrated-1.0, or a TOML file of changes.";

    enum Engine {
        KERNEL,
        READABLE
    }

    @CommandLine.Parameters(
            index = "0",
            paramLabel = "GNAMES.DAT",
            description = "The control file, or a TOML run file.")
    Path source;

    @Option(names = "--parameters", paramLabel = "NAME|FILE", description = PARAMETERS_HELP)
    private @Nullable String parameters;

    @Option(
            names = "--model",
            paramLabel = "NAME|FILE",
            description = "ecosse (default), rothc, or a C-TOOL structure file with monthly rates.")
    private @Nullable String model;

    @Option(names = "--decades", paramLabel = "N", description = "Decades to simulate, 1 to 9. Default: 7.")
    private @Nullable Integer decades;

    @Option(
            names = "--outputs",
            split = ",",
            paramLabel = "FILE",
            description =
                    "Files to write, from 1km, 20km, 1km-organic, 20km-organic, change, mitigation, climate and report."
                            + " Default: all. Without change and mitigation, only conversions that have hectares are simulated.")
    private @Nullable List<Output> outputs;

    @Option(
            names = "--placement",
            paramLabel = "RULE",
            description = "How hectares are shared among cells: available (default) or land-area.")
    private @Nullable PlacementRule placement;

    @Option(
            names = "--gwp",
            paramLabel = "SET",
            description = "Global warming potentials: tar, ar4, ar5 (default) or ar6.")
    private @Nullable WarmingPotentials potentials;

    @Option(
            names = "--climate-scale",
            paramLabel = "SCALE",
            description = "Rain and temperature in the grid file: auto (default), plain or hundredths.")
    private @Nullable ClimateScale climateScale;

    @Option(
            names = "--soil-ph",
            paramLabel = "PH",
            description = "The pH of all soils in a non-SSKIB file. Default: 7, with a warning.")
    private @Nullable Double soilPh;

    @Option(
            names = "--allow",
            split = ",",
            paramLabel = "DOUBT",
            description = "Go on despite a suspected slip. Its message gives the word to use.")
    private List<Doubt> allowed = new ArrayList<>();

    @Option(
            names = "--engine",
            paramLabel = "NAME",
            description = "kernel (default), or readable: the slow, plain code that the kernel is tested against.")
    private Engine engine = Engine.KERNEL;

    @Option(
            names = "--first-year",
            paramLabel = "YEAR",
            description = "The first year of the land-use file's decade 1. Default: 1950.")
    private @Nullable Integer firstYear;

    @Option(
            names = "--start-year",
            paramLabel = "YEAR",
            description = "The first year of the run. Default: that of decade 1.")
    private @Nullable Integer startYear;

    @Option(names = "--end-year", paramLabel = "YEAR", description = "The last year of the run, in place of --decades.")
    private @Nullable Integer endYear;

    @Option(
            names = "--crs",
            paramLabel = "EPSG",
            description = "The projected coordinate system that the grid is in. Default: EPSG:27700.")
    private @Nullable String crs;

    @Option(
            names = "--region",
            paramLabel = "FILE",
            description = "Run only the cells whose centres lie in these boundaries.")
    private @Nullable Path region;

    @Option(
            names = "--region-is",
            paramLabel = "FIELD=VALUE",
            description = "Take only the features of --region that have this value. It may be repeated for one field.")
    private List<String> regionValues = List.of();

    @Option(
            names = "--water-tables",
            paramLabel = "FILE",
            description =
                    "Today's mean water tables by cell, series or use. Default: any water_tables.csv beside the grid file.")
    private @Nullable Path waterTables;

    @Option(
            names = "--bbox",
            split = ",",
            paramLabel = "W,S,E,N",
            hideParamSyntax = true,
            description = "Run only the cells whose centres lie in this box, in grid metres.")
    private @Nullable List<Double> bbox;

    @Option(
            names = "--inventory",
            description = "Add yearly tables by the IPCC's categories, with Tier 1 beside the model.")
    private boolean inventory;

    @Option(names = "--spread", description = "Spread each decade's land-use change evenly over its years.")
    private boolean spread;

    @Option(names = "--short-cut", hidden = true, description = "Has no effect, as every run is exact.")
    @SuppressWarnings("UnusedVariable")
    private boolean shortCut;

    @Option(
            names = "--tolerance-percent",
            paramLabel = "P",
            hidden = true,
            description = "Has no effect, as every run is exact.")
    private double tolerancePercent;

    @Option(
            names = "--scenario",
            paramLabel = "NAME",
            description = "Take only this scenario of a run file, or this member, as in warm/member-4.")
    private @Nullable String scenario;

    @Mixin
    private ExportSettings exports;

    Study study(CommandSpec spec) {
        Study whole = read(spec);
        return scenario == null
                ? whole
                : whole.only(scenario)
                        .orElseThrow(() -> new CommandLine.ParameterException(
                                spec.commandLine(),
                                whole.isPlain()
                                        ? "--scenario needs a run file that lists scenarios"
                                        : "--scenario must be one of "
                                                + whole.runs().keySet()));
    }

    private Study read(CommandSpec spec) {
        if (bbox != null && !(bbox.size() == 4 && bbox.get(0) < bbox.get(2) && bbox.get(1) < bbox.get(3))) {
            throw new CommandLine.ParameterException(
                    spec.commandLine(), "--bbox must be west,south,east,north, as in 300000,700000,340000,740000");
        }
        if (decades != null && endYear != null) {
            throw new CommandLine.ParameterException(spec.commandLine(), "give --decades or --end-year, and not both");
        }
        Converters.bounded(spec, "--tolerance-percent", tolerancePercent, 0, RunOptions.MOST_TOLERANCE_PERCENT);
        return Study.read(source, options -> {
            if (startYear != null) {
                options.startYear = Converters.bounded(spec, "--start-year", startYear, Years.EARLIEST, Years.LATEST);
            }
            if (endYear != null) {
                options.endYear = Converters.bounded(spec, "--end-year", endYear, Years.EARLIEST, Years.LATEST);
            } else if (decades != null) {
                options.endYear = null;
            }
            options.parameters = Objects.requireNonNullElse(parameters, options.parameters);
            options.decades = Converters.bounded(
                    spec,
                    "--decades",
                    Objects.requireNonNullElse(decades, options.decades),
                    1,
                    LandUseFile.MOST_DECADES);
            options.outputs = outputs == null ? options.outputs : EnumSet.copyOf(outputs);
            options.model = Objects.requireNonNullElse(model, options.model);
            options.placement = Objects.requireNonNullElse(placement, options.placement);
            options.potentials = Objects.requireNonNullElse(potentials, options.potentials);
            options.climateScale = Objects.requireNonNullElse(climateScale, options.climateScale);
            options.soilPh = soilPh == null ? options.soilPh : Converters.bounded(spec, "--soil-ph", soilPh, 2, 11);
            options.firstYear = Converters.bounded(
                    spec,
                    "--first-year",
                    Objects.requireNonNullElse(firstYear, options.firstYear),
                    Years.EARLIEST,
                    Years.LATEST);
            options.crs = Objects.requireNonNullElse(crs, options.crs);
            options.region = region(options.region);
            options.waterTables = waterTables == null ? options.waterTables : waterTables;
            options.bbox = Objects.requireNonNullElse(bbox, options.bbox);
            exports.applyTo(options.exports, spec);
            options.allowed.addAll(allowed);
            options.spread |= spread;
            options.inventory = inventory && options.inventory == null ? InventoryOptions.USUAL : options.inventory;
            options.readableEngine = engine == Engine.READABLE;
        });
    }

    /** The values pick from the run file's region, if the command gives none. */
    private @Nullable Place region(@Nullable Place ofRunFile) {
        Place whole = region == null ? ofRunFile : new Place(region);
        if (regionValues.isEmpty()) {
            return whole;
        }
        String field = regionValues.get(0).split("=", -1)[0];
        if (whole == null || !regionValues.stream().allMatch(given -> given.startsWith(field + "="))) {
            throw new InputException(
                    "--region-is needs a --region, and one field with its value, as in \"name=East Ayrshire\"");
        }
        return new Place(
                whole.file(),
                field,
                regionValues.stream()
                        .map(given -> given.substring(field.length() + 1))
                        .toList());
    }
}
