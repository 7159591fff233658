package ecosse.run;

import static java.util.Objects.requireNonNull;

import ecosse.input.factors.UkFactors;
import ecosse.input.grid.ClimateRules;
import ecosse.input.grid.ConditionShares;
import ecosse.input.grid.Future;
import ecosse.input.grid.Place;
import ecosse.input.grid.SoilCatalogue;
import ecosse.io.Names;
import ecosse.io.Problems;
import ecosse.io.gis.Companions;
import ecosse.io.store.InputFile;
import ecosse.io.store.Release;
import ecosse.io.text.RecordReader;
import ecosse.landscape.Conversion;
import ecosse.landscape.SoilGroup;
import ecosse.landscape.Years;
import ecosse.landscape.flows.FlowTable;
import ecosse.landscape.flows.PeatAreas;
import ecosse.landscape.flows.RewettedLand;
import ecosse.landscape.flows.Totals;
import ecosse.landscape.parcels.PolicyTotals;
import ecosse.landscape.policy.Policy;
import ecosse.landscape.policy.Rule;
import ecosse.model.kernel.Engines;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Substance;
import ecosse.output.tables.Assembly;
import ecosse.results.AppliedClimate;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.Standing;
import ecosse.results.ZoneTotals;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fills in a run's record. */
final class Records {

    /** A smaller share of the hectares that were asked for is only rounding. */
    private static final double ROUNDING_SHARE = 1e-9;

    private Records() {}

    static RunRecord.Identity identity(CheckedInputs inputs) {
        RunPlan plan = inputs.plan();
        RunOptions options = plan.options();
        Map<String, Object> settings = new LinkedHashMap<>();
        settings.put("model", plan.model().name());
        if (plan.hasGases()) {
            settings.put("engine", options.readableEngine || !Engines.kernelAvailable() ? "readable" : "kernel");
        }
        if (!plan.sums()) {
            settings.put("parcels", true);
        }
        settings.put("decades", plan.years().decades());
        settings.put("first_year", plan.years().first());
        settings.put("last_year", plan.years().last());
        int skipped = plan.years().first() - options.firstYear;
        if (skipped % Years.DECADE != 0) {
            settings.put("years_skipped", skipped);
        } else if (skipped != 0) {
            settings.put("decades_skipped", String.valueOf(skipped / Years.DECADE));
        }
        Future future = plan.control().files().future();
        if (future != null) {
            settings.put("climate_first_year", plan.climateFirstYear());
            settings.put("land_use_under_changing_climate", options.coupled);
        }
        if (future != null && plan.hasYears()) {
            future.settings().forEach((key, value) -> settings.put("future_" + key, value));
            ClimateRules rules = plan.climateRules();
            settings.put(AppliedClimate.PLANTS, Names.of(rules.plants()));
            settings.put(AppliedClimate.AVERAGED, rules.averaged());
            Optional.ofNullable(rules.carbonDioxide())
                    .ifPresent(air -> settings.put(AppliedClimate.PATHWAY, air.name()));
        }
        if (future != null && future.member() != null) {
            settings.put("member", future.member());
        }
        if (!options.scenario.isEmpty()) {
            settings.put("scenario", options.scenario);
        }
        settings.put("crs", options.crs);
        if (!options.bbox.isEmpty()) {
            settings.put("bbox", options.bbox);
        }
        settings.put("reporting_depth_cm", Math.max(0, plan.control().reportingDepthCm()));
        settings.put("placement", Names.of(options.placement));
        settings.put("gwp", options.potentials.name());
        settings.put("gwp_ch4", options.potentials.methane());
        settings.put("gwp_n2o", options.potentials.nitrousOxide());
        settings.put("climate_scale", Names.of(inputs.loader().scale()));
        if (plan.control().files().soils().size() == 1) {
            settings.put("soil_ph", Objects.requireNonNullElse(options.soilPh, SoilCatalogue.NEUTRAL_PH));
        }
        settings.put("outputs", options.outputs.stream().map(Names::of).toList());
        settings.put("result_names", plan.control().resultNames());
        if (plan.control().files().changes() != null) {
            settings.put(RunRecord.CHANGES_BY_CELL, true);
        }
        List<String> assumptions = Stream.concat(
                        Stream.ofNullable(inputs.loader().conditions()).map(ConditionShares::inWords),
                        options.assumptions.stream())
                .toList();
        if (!assumptions.isEmpty()) {
            settings.put(RunRecord.ASSUMPTIONS, assumptions);
        }
        if (!options.warnings.isEmpty()) {
            settings.put(RunRecord.WARNINGS, options.warnings);
        }
        if (plan.sumsZones() && options.exports.zoneField != null) {
            settings.put(RunRecord.ZONE_FIELD, options.exports.zoneField);
        }
        if (plan.hasYears() && options.masks.stream().anyMatch(Place.class::isInstance)) {
            settings.put(RunRecord.PLACES, true);
        }
        Settings.chosenIn(options).forEach(settings::putIfAbsent);
        Map<Path, InputFile> sources =
                inputs.sources().stream().collect(Collectors.toMap(InputFile::file, source -> source));
        // The shards of earlier releases know nothing of the files beside a map.
        List<RunRecord.Input> files = (plan.hasYears() ? Companions.with(plan.inputs()) : plan.inputs())
                .stream()
                        .map(file -> RunRecord.Input.of(requireNonNull(sources.get(InputFile.whole(file)))))
                        .toList();
        return new RunRecord.Identity(
                Release.version(),
                Release.commit(),
                plan.parameters().name(),
                settings,
                files,
                plan.parameters().values());
    }

    static RunRecord of(RunRecord.Identity identity, CheckedInputs inputs, Policy policy, Assembly.Sums sums) {
        RunPlan plan = inputs.plan();
        Totals totals = sums.totals();
        List<RunRecord.Decade> decades = new ArrayList<>();
        List<RunRecord.ConversionTotal> conversions = new ArrayList<>();
        for (int decade = 0; decade < plan.years().decades(); decade++) {
            decades.add(decade(plan, totals, decade));
            for (Conversion conversion : Conversion.ALL) {
                addConversion(
                        totals.byDecade(),
                        decade,
                        conversion,
                        RunRecord.ConversionTotal.substances(plan.hasTrees()),
                        conversions);
            }
        }
        List<RunRecord.Option> options = Conversion.CHANGES.stream()
                .filter(conversion -> totals.availableHa(conversion) > 0)
                .map(conversion -> new RunRecord.Option(
                        conversion.code(),
                        totals.availableHa(conversion),
                        IntStream.range(0, decades.size())
                                .mapToObj(decade ->
                                        1000 * totals.potentialKt(decade, conversion) / totals.availableHa(conversion))
                                .toList()))
                .toList();
        return new RunRecord(
                RunRecord.FORMAT,
                note(inputs.plan()),
                identity,
                totals.cells(),
                totals.columns(),
                totals.layerMonths(),
                totals.landHa(),
                inputs.census().outsideEvaluationShare(),
                totals.stockKt(SoilGroup.ALL),
                totals.stockKt(SoilGroup.ORGANIC),
                plan.hasYears() ? totals.deepPeatKt() : null,
                inputs.census().skippedByReason(),
                notices(inputs),
                decades,
                plan.hasYears() ? yearly(inputs, totals) : null,
                plan.cutsZones() ? zones(plan, totals) : null,
                null,
                conversions,
                options,
                plan.hasStanding() ? standing(plan, totals) : null,
                plan.hasStanding() ? PolicyRecords.of(plan, policy, totals.policies()) : null,
                plan.hasTrees() ? PolicyRecords.trees(plan, totals.woodland()) : null,
                sums.audit().isEmpty()
                        ? null
                        : sums.audit()
                                .measured(Double.parseDouble(String.valueOf(
                                                identity.settings().get("tolerance_percent")))
                                        / 100),
                totals.worstBalance(),
                List.of());
    }

    private static Stream<Quantity> flowing(RunPlan plan) {
        return plan.quantities().stream().filter(any -> any != Quantity.STARTING_STOCK);
    }

    private static RunRecord.Decade decade(RunPlan plan, Totals totals, int decade) {
        Map<String, @Nullable Double> kt = new LinkedHashMap<>();
        flowing(plan)
                .forEach(quantity -> kt.put(quantity.key(), quantity.kt(totals.byDecade(), SoilGroup.ALL, decade)));
        PolicyTotals.Sums all = totals.policies().ofAll(decade);
        double placedHa = totals.byDecade().placedHa(FlowTable.Part.CHANGE, SoilGroup.ALL, decade);
        double leftHa = all.askedHa() - placedHa;
        return new RunRecord.Decade(
                decade + 1,
                all.askedHa(),
                placedHa,
                leftHa > ROUNDING_SHARE * all.askedHa() ? leftHa : 0,
                all.changedBeforeHa(),
                all.overdrawnHa(),
                kt);
    }

    private static Map<String, List<@Nullable Double>> yearly(CheckedInputs inputs, Totals totals) {
        Map<String, List<@Nullable Double>> yearly = series(inputs.plan(), totals.byYear());
        yearly.putAll(inputs.census().climate().series());
        return yearly;
    }

    /** Each quantity in each of a table's periods. */
    private static Map<String, List<@Nullable Double>> series(RunPlan plan, FlowTable flows) {
        Map<String, List<@Nullable Double>> kt = new LinkedHashMap<>();
        flowing(plan)
                .forEach(quantity -> kt.put(
                        quantity.key(),
                        IntStream.range(0, flows.periods())
                                .<@Nullable Double>mapToObj(period -> quantity.kt(flows, SoilGroup.ALL, period))
                                .toList()));
        return kt;
    }

    private static List<ZoneTotals.Saved> zones(RunPlan plan, Totals totals) {
        List<ZoneTotals.Saved> zones = new ArrayList<>();
        totals.zones().forEach((name, zone) -> {
            Map<String, List<@Nullable Double>> kt = series(plan, zone.flows());
            kt.put(Quantity.STARTING_STOCK.key(), List.of(zone.stockKt()));
            zones.add(new ZoneTotals.Saved(name, zone.landHa(), kt));
        });
        return zones;
    }

    private static Standing standing(RunPlan plan, Totals totals) {
        FlowTable flows = totals.byDecade();
        List<Standing.Flows> bySoil = new ArrayList<>();
        List<Standing.Rewetting> rewetting = new ArrayList<>();
        for (int decade = 0; decade < flows.periods(); decade++) {
            int now = decade;
            for (SoilGroup soils : List.of(SoilGroup.MINERAL, SoilGroup.ORGANIC)) {
                bySoil.add(Standing.Flows.of(
                        decade + 1,
                        Names.of(soils),
                        substance -> flows.kt(FlowTable.Part.UNCHANGED, soils, now, substance)
                                + flows.kt(FlowTable.Part.CHANGE, soils, now, substance)));
            }
            double hectareYears = plan.options().policy.rules().stream()
                    .filter(rule -> rule.action() == Rule.Action.REWET)
                    .mapToDouble(
                            rule -> totals.policies().of(rule.number(), now).heldHaYears())
                    .sum();
            rewetting.add(new Standing.Rewetting(
                    flows.placedHa(FlowTable.Part.REWETTING, SoilGroup.ALL, decade),
                    plan.hasYears() ? hectareYears : null,
                    Standing.Flows.of(
                            decade + 1,
                            Names.of(SoilGroup.ORGANIC),
                            substance -> flows.kt(FlowTable.Part.REWETTING, SoilGroup.ALL, now, substance))));
        }
        PeatAreas peat = totals.peat();
        return new Standing(
                bySoil,
                rewetting.stream().anyMatch(decade -> decade.placedHa() > 0) ? rewetting : List.of(),
                LandUse.ALL.stream()
                        .filter(use -> peat.hectares(use) > 0)
                        .map(use -> new Standing.PeatArea(
                                use.label(),
                                peat.hectares(use),
                                peat.givenHa(use),
                                peat.meanTableCm(use),
                                plan.hasYears() ? peat.deepHa(use) : null,
                                peat.deepHa(use) > 0 ? peat.deepTableCm(use) : null))
                        .toList(),
                plan.hasYears() ? byCondition(plan, totals.rewetted()) : null);
    }

    private static List<Standing.ByCondition> byCondition(RunPlan plan, RewettedLand land) {
        UkFactors factors = plan.ukFactors();
        List<Standing.ByCondition> rows = new ArrayList<>();
        land.forEach((before, after, flows) -> rows.add(new Standing.ByCondition(
                Names.of(before),
                Names.of(after),
                IntStream.range(0, flows.periods())
                        .mapToObj(year -> flows.placedHa(FlowTable.Part.REWETTING, SoilGroup.ALL, year))
                        .toList(),
                IntStream.range(0, flows.periods())
                        .mapToObj(year ->
                                Substance.CO2_PER_CARBON * Quantity.REWETTING_GHG_TOTAL.kt(flows, SoilGroup.ALL, year))
                        .toList(),
                factors.tonnesPerHa(after, plan.options().potentials)
                        - factors.tonnesPerHa(before, plan.options().potentials))));
        return rows;
    }

    /** Inputs whose title says that they are invented pass that on, so that no map of them goes without it. */
    static String note(RunPlan plan) {
        if (plan.options().exports.note != null) {
            return plan.options().exports.note;
        }
        return RecordReader.firstLine(plan.control().files().grid()).contains("Invented data")
                ? "These results are from invented data, and describe no real place."
                : "";
    }

    /** A conversion is listed in every decade if it has hectares in any. */
    private static void addConversion(
            FlowTable flows,
            int decade,
            Conversion conversion,
            List<Substance> substances,
            List<RunRecord.ConversionTotal> list) {
        if (IntStream.range(0, flows.periods())
                .allMatch(any ->
                        flows.entry(FlowTable.Part.CHANGE, SoilGroup.ALL, any, conversion, FlowTable.PLACED_HA) == 0)) {
            return;
        }
        for (SoilGroup soils : List.of(SoilGroup.MINERAL, SoilGroup.ORGANIC)) {
            Map<String, @Nullable Double> kt = new LinkedHashMap<>();
            substances.forEach(substance -> kt.put(
                    substance.name().toLowerCase(Locale.ROOT),
                    flows.kt(FlowTable.Part.CHANGE, soils, decade, conversion, substance)));
            list.add(new RunRecord.ConversionTotal(
                    decade + 1,
                    conversion.code(),
                    Names.of(soils),
                    flows.entry(FlowTable.Part.CHANGE, soils, decade, conversion, FlowTable.PLACED_HA),
                    kt));
        }
    }

    /** Without the folders of the inputs, which differ from one machine to the next. */
    private static List<Problems.Group> notices(CheckedInputs inputs) {
        UnaryOperator<String> bare = text -> inputs.plan().inputs().stream()
                .reduce(
                        text,
                        (done, file) -> done.replace(file.toString(), String.valueOf(file.getFileName())),
                        (first, second) -> second);
        return inputs.problems().groups().stream()
                .map(group -> new Problems.Group(
                        group.severity(),
                        group.kind(),
                        group.count(),
                        group.examples().stream().map(bare).toList()))
                .toList();
    }
}
