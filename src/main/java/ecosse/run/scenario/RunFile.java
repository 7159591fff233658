package ecosse.run.scenario;

import ecosse.input.grid.ClimateScale;
import ecosse.input.grid.ControlFile;
import ecosse.input.grid.Doubt;
import ecosse.input.grid.Future;
import ecosse.input.grid.LandUseFile;
import ecosse.input.grid.Place;
import ecosse.input.grid.SpatialFiles;
import ecosse.input.parameters.ParameterSet;
import ecosse.io.InputException;
import ecosse.io.Limits;
import ecosse.io.text.Figures;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import ecosse.landscape.PlacementRule;
import ecosse.landscape.WarmingPotentials;
import ecosse.landscape.Years;
import ecosse.run.ModelChoice;
import ecosse.run.Output;
import ecosse.run.RunOptions;
import ecosse.run.RunPlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a TOML run file, whose format docs/reference/run-file.md describes. */
final class RunFile {

    private static final int FORMAT = 1;
    /** In the order of a control file's names. */
    private static final List<String> RESULT_KEYS =
            List.of("1km", "20km", "1km_organic", "20km_organic", "climate", "climate_organic");

    private final Section root;
    private final Consumer<RunOptions> overrides;
    private final List<Path> settingsFiles = new ArrayList<>();
    private final List<String> reasonsToSpread = new ArrayList<>();
    private final ControlFile control;

    RunFile(Path file, Consumer<RunOptions> overrides) {
        this.overrides = overrides;
        root = Section.read(file);
        if (root.has("command")) {
            throw new InputException(file, "lists commands to give again. Run it with 'ecosse run'");
        }
        root.allowOnly(SettingTable.RUN);
        root.whole("format", 1, Integer.MAX_VALUE);
        root.requireFormat(FORMAT);
        settingsFiles.add(file);
        if (root.has("control") == root.has("inputs")) {
            throw root.error("inputs", "or 'control' must be given, but not both");
        }
        root.optional("control", root::path).ifPresent(settingsFiles::add);
        ControlFile given = root.has("control")
                ? ControlFile.read(root.path("control"))
                : new ControlFile(
                        inputs(root.section("inputs")),
                        ControlFile.USUAL_NAMES,
                        root.number("reporting_depth_cm", 0, 300));
        control = new ControlFile(
                given.files()
                        .withTables(
                                root.optional("parcels", root::path).orElse(null),
                                root.optional("changes", root::path).orElse(null)),
                resultNames(given.resultNames()),
                root.optional("reporting_depth_cm", key -> root.number(key, 0, 300))
                        .orElse(given.reportingDepthCm()));
    }

    Study read() {
        Study study = study();
        return study.naming(Stream.concat(root.namedFiles().stream(), control.files().all().stream())
                .toList());
    }

    private Study study() {
        List<Section> sections = root.sections("scenario");
        if (sections.isEmpty()) {
            RunOptions options = options();
            options.trees = new StandSections(root).options();
            return Study.of(new RunPlan(settingsFiles, control, options, ParameterSet.load(options.parameters)));
        }
        requireFew(sections.size());
        Set<String> names = new HashSet<>();
        int runs = 0;
        List<Scenario> scenarios = new ArrayList<>();
        for (Section section : sections) {
            String name = section.allowOnly(SettingTable.SCENARIO).text("name");
            if (!name.matches("[A-Za-z][A-Za-z0-9_-]{0,59}")
                    || ControlFile.resultName(name).isEmpty()
                    || !names.add(name.toLowerCase(Locale.ROOT).replace('-', '_'))) {
                throw section.error(
                        "name",
                        "names a folder, so it must be unlike the others, start with a letter, and have only letters, digits, - and _. It cannot be 'maps', or a name that Windows keeps for itself");
            }
            scenarios.add(scenario(name, section));
            runs += scenarios.get(scenarios.size() - 1).runs().size();
            requireFew(runs);
        }
        String baseline =
                root.optional("baseline", root::text).orElse(scenarios.get(0).name());
        if (scenarios.stream().noneMatch(scenario -> scenario.name().equals(baseline))) {
            throw root.error("baseline", "must be the name of a scenario");
        }
        Study study = new Study(scenarios, baseline, List.of());
        // All the scenarios must be spread alike, or they would differ before the policy begins.
        for (RunPlan plan : study.runs().values()) {
            if (!reasonsToSpread.isEmpty() && !root.has("spread") && !plan.options().spread) {
                plan.options().spread = true;
                plan.options().spreadBecause = reasonsToSpread.get(0) + ". Give spread = true or false to choose";
            }
        }
        return study;
    }

    private void requireFew(int runs) {
        if (runs > Limits.RUNS) {
            throw root.error(
                    "scenario",
                    "asks for more than the limit of " + Figures.whole(Limits.RUNS)
                            + " runs in one study. Split it, and use 'ecosse compare'");
        }
    }

    private Scenario scenario(String name, Section section) {
        List<Future> futures = section.optional("climate", section::section)
                .map(climate -> ClimateSection.read(climate, options()))
                .orElse(List.of());
        Map<String, RunPlan> runs = new LinkedHashMap<>();
        for (int index = 0; index < Math.max(1, futures.size()); index++) {
            Future future = futures.isEmpty() ? null : futures.get(index);
            RunOptions options = options();
            options.scenario = name;
            options.coupled = future != null;
            if (future != null) {
                options.climate = ClimateSection.choices(section.section("climate"), future, options);
            }

            ParameterSet parameters = ParameterSet.load(
                    section.has("parameters") && !section.isSection("parameters")
                            ? parameterName(section)
                            : options.parameters);
            if (section.isSection("parameters")) {
                parameters = parameters.overriddenBy(
                        parameters.name() + " with the scenario's changes", section.section("parameters"));
            }
            StandSections stands = new StandSections(root);
            PolicySection.read(
                            section.sections("policy"),
                            options,
                            stands,
                            parameters,
                            control.files().changes() == null)
                    .ifPresent(reasonsToSpread::add);
            options.trees = stands.options();
            String folder = futures.size() < 2
                    ? name
                    : name + "/member-" + futures.get(index).member();
            options.folder = futures.size() < 2 ? "" : folder;
            runs.put(
                    folder,
                    new RunPlan(
                            settingsFiles,
                            new ControlFile(
                                    control.files().with(future), control.resultNames(), control.reportingDepthCm()),
                            options,
                            parameters));
        }
        return new Scenario(name, runs);
    }

    private static SpatialFiles inputs(Section section) {
        List<Path> soils = section.allowOnly(SettingTable.RUN_INPUTS).paths("soils");
        List<Path> future = section.optional("future", section::paths).orElse(List.of());
        if (!Set.of(1, 4, 6).contains(soils.size())) {
            throw section.error("soils", "must name 1 non-SSKIB file, or 4 or 6 SSKIB files");
        } else if (!Set.of(0, 1, 3).contains(future.size())) {
            throw section.error("future", "must name a UKCIP file, or the JULES files of rain, temperature and NPP");
        }
        return new SpatialFiles(
                section.path("grid"), section.path("land_use"), soils, future.isEmpty() ? null : Future.of(future));
    }

    private List<String> resultNames(List<String> given) {
        Optional<Section> results = root.optional("results", root::section)
                .map(section -> section.allowOnly(SettingTable.RUN_RESULTS, RESULT_KEYS));
        return IntStream.range(0, RESULT_KEYS.size())
                .mapToObj(at -> results.filter(section -> section.has(RESULT_KEYS.get(at)))
                        .map(section -> ControlFile.resultName(section.text(RESULT_KEYS.get(at)))
                                .orElseThrow(() ->
                                        section.error(RESULT_KEYS.get(at), "cannot be the name of a result file")))
                        .orElse((at < given.size() ? given : ControlFile.USUAL_NAMES).get(at)))
                .toList();
    }

    private static String parameterName(Section section) {
        return ParameterSet.SHIPPED.contains(section.text("parameters"))
                ? section.text("parameters")
                : section.path("parameters").toString();
    }

    /** A fresh copy each time, as every scenario changes its own. */
    private RunOptions options() {
        RunOptions options = new RunOptions();
        root.optional("parameters", key -> options.parameters = parameterName(root));
        root.optional(
                "model",
                key -> options.model =
                        Set.of(ModelChoice.ECOSSE, ModelChoice.ROTHC).contains(root.text(key))
                                ? root.text(key)
                                : root.path(key).toString());
        root.optional("decades", key -> options.decades = root.whole(key, 1, LandUseFile.MOST_DECADES));
        root.optional("first_year", key -> options.firstYear = root.whole(key, Years.EARLIEST, Years.LATEST));
        root.optional("placement", key -> options.placement = root.choice(key, PlacementRule.values()));
        root.optional("gwp", key -> options.potentials = root.choice(key, WarmingPotentials.values()));
        root.optional("climate_scale", key -> options.climateScale = root.choice(key, ClimateScale.values()));
        root.optional("soil_ph", key -> options.soilPh = root.number(key, 2, 11));
        root.optional("outputs", key -> options.outputs.retainAll(root.choices(key, Output.values())));
        root.optional("allow", key -> options.allowed.addAll(root.choices(key, Doubt.values())));
        root.optional("spread", key -> options.spread = root.flag(key));
        // Every run is exact, which meets any tolerance.
        root.optional("tolerance_percent", key -> root.number(key, 0, RunOptions.MOST_TOLERANCE_PERCENT));
        root.optional("start_year", key -> options.startYear = root.whole(key, Years.EARLIEST, Years.LATEST));
        root.optional("end_year", key -> options.endYear = root.whole(key, Years.EARLIEST, Years.LATEST));
        if (root.has("end_year") && root.has("decades")) {
            throw root.error("end_year", "cannot be given with 'decades'. Give one of them");
        }
        options.inventory = InventorySettings.read(root);
        root.optional("crs", key -> options.crs = root.text(key));
        root.optional("region", key -> options.region = Place.read(root, key));
        root.optional("water_tables", key -> options.waterTables = root.path(key));
        root.optional("peat_conditions", key -> options.peatConditions = root.path(key));
        root.optional("uk_factors", key -> options.ukFactors = root.path(key));
        root.optional(
                "bbox",
                key -> options.bbox = Arrays.stream(root.box(key)).boxed().toList());
        root.optional("assumptions", key -> options.assumptions = root.texts(key));
        root.optional("warnings", key -> options.warnings = root.texts(key));
        root.optional("note", key -> options.exports.note = root.text(key));
        if (root.has("zones")) {
            options.exports.zones = root.path("zones");
            options.exports.zoneField = root.text("zone_field");
        }
        List<MapFormat> maps = root.optional("maps", key -> root.choices(key, MapFormat.values()))
                .orElse(List.of());
        options.exports.geotiff = maps.contains(MapFormat.GEOTIFF);
        options.exports.netcdf = maps.contains(MapFormat.NETCDF);
        options.exports.geopackage = maps.contains(MapFormat.GEOPACKAGE);
        overrides.accept(options);
        Years years = options.years();
        if (root.has("end_year")
                && years.last() == root.whole("end_year", Years.EARLIEST, Years.LATEST)
                && (years.count() < 1 || years.count() > RunOptions.MOST_YEARS)) {
            throw root.error(
                    "end_year",
                    "must be from " + years.first() + ", when the run starts, to "
                            + (years.first() + RunOptions.MOST_YEARS - 1));
        }
        return options;
    }

    private enum MapFormat {
        GEOTIFF,
        NETCDF,
        GEOPACKAGE
    }
}
