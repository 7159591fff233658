package ecosse.results;

import static java.util.Objects.requireNonNull;

import ecosse.io.Disk;
import ecosse.io.InputException;
import ecosse.io.Problems;
import ecosse.io.store.InputFile;
import ecosse.io.store.Json;
import ecosse.io.store.OutputFolder;
import ecosse.io.text.CsvText;
import ecosse.io.text.Figures;
import ecosse.io.text.FileNames;
import ecosse.landscape.Years;
import ecosse.model.soil.Balance;
import ecosse.model.soil.Substance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * run.json: how a run was made and what it came to. It holds no time, path or thread count, so the same run always
 * gives the same bytes.
 *
 * @param note what the user wants said on every map and page; it may be empty
 * @param outsideEvaluationShare of the land, as in {@link EvaluatedClimate}; null in the results of release 1.0
 * @param cellsLeftOut by reason
 * @param standing null in the results of release 1.0
 * @param policies likewise
 * @param trees null where they are not counted
 * @param deepPeatKt the part of the starting stock that is peat below the reporting depth; null from a release that
 *     left that out
 * @param yearly each quantity in kt and any {@link AppliedClimate}, by key and then by year; null from a release that
 *     kept only decades
 * @param zones null unless a policy's places and the run's zones cut its cells together
 * @param zoning null if it has no zones, or is from a release that did not record them
 * @param shortCut null unless an earlier release estimated some of its columns
 * @param worstBalanceError relative, as in {@link Balance}
 * @param files what the run and any later exports wrote, relative to its folder
 */
public record RunRecord(
        int format,
        String note,
        Identity run,
        long cells,
        long columns,
        long layerMonths,
        double landHa,
        @Nullable Double outsideEvaluationShare,
        double startingStockKt,
        double organicStartingStockKt,
        @Nullable Double deepPeatKt,
        Map<String, Long> cellsLeftOut,
        List<Problems.Group> notices,
        List<Decade> totals,
        @Nullable Map<String, List<@Nullable Double>> yearly,
        @Nullable List<ZoneTotals.Saved> zones,
        @Nullable Zoning zoning,
        List<ConversionTotal> conversions,
        List<Option> mitigation,
        @Nullable Standing standing,
        @Nullable List<PolicyResult> policies,
        @Nullable Trees trees,
        Audit.@Nullable Measured shortCut,
        Balance worstBalanceError,
        List<String> files) {

    public static final int FORMAT = 1;

    // Settings that only some runs have.
    public static final String CHANGES_BY_CELL = "changes_by_cell";
    public static final String ASSUMPTIONS = "assumptions";

    public static final String WARNINGS = "warnings";

    public static final String UK_FACTORS = "uk_factors";
    static final String PEAT_CONDITIONS = "peat_conditions";
    public static final String ZONE_FIELD = "zone_field";
    public static final String PLACES = "places";

    private static final double LEAST_SHARE = 1e-9;

    /** All that decides the results. Two runs with equal identities give equal bytes. */
    public record Identity(
            String version,
            String commit,
            String parameterSet,
            Map<String, Object> settings,
            List<Input> inputs,
            Map<String, Object> parameters) {}

    /** An input file, with the checksum of its bytes as stored. */
    public record Input(String name, String sha256) {
        public static Input of(InputFile source) {
            return new Input(FileNames.lastPart(source.path()), source.sha256());
        }
    }

    /**
     * National totals of a decade, counted from 1, with each quantity in kt by its key. Null is no value. Of the placed
     * hectares, some had changed before, and some may be more than their soil had.
     */
    public record Decade(
            int decade,
            double askedHa,
            double placedHa,
            double notPlacedHa,
            @Nullable Double changedBeforeHa,
            @Nullable Double overdrawnHa,
            Map<String, @Nullable Double> kt) {

        /** NaN for no value. */
        public double kt(Quantity quantity) {
            return Objects.requireNonNullElse(kt.get(quantity.key()), Double.NaN);
        }
    }

    /** One conversion in one decade on mineral or organic soils, with each substance in kt. */
    public record ConversionTotal(
            int decade, String conversion, String soil, double placedHa, Map<String, @Nullable Double> kt) {

        /** In the order in which it has them. */
        public static List<Substance> substances(boolean trees) {
            return Stream.concat(
                            Substance.REPORTED.stream(),
                            trees
                                    ? Stream.of(Substance.TREES, Substance.WOOD_PRODUCTS, Substance.LAND_GHG)
                                    : Stream.of())
                    .toList();
        }

        /** NaN for no value. */
        public double kt(Substance substance) {
            return Objects.requireNonNullElse(kt.get(substance.name().toLowerCase(Locale.ROOT)), Double.NaN);
        }
    }

    /**
     * A conversion of all the land that is open to it at the start: its area, and the mean carbon change in each
     * decade.
     */
    public record Option(String conversion, double availableHa, List<Double> tonnesPerHa) {}

    public static RunRecord read(Path folder) {
        return RecordFile.read(folder);
    }

    /** The files of the run that a folder holds; none if it holds no record that can be read. */
    public static List<String> filesIn(Path folder) {
        try {
            return read(folder).files;
        } catch (InputException noRun) {
            return List.of();
        }
    }

    public int decades() {
        return totals.size();
    }

    public int firstYear() {
        return ((Number) setting("first_year")).intValue();
    }

    /** A release that records no last year ran whole decades. */
    public Years years() {
        return run.settings().get("last_year") instanceof Number last
                ? new Years(firstYear(), last.intValue())
                : Years.ofDecades(firstYear(), decades());
    }

    /** Unless a run is coupled, its climate results have a calendar of their own. */
    public Years years(Quantity quantity) {
        return quantity.cause() == Quantity.Cause.CLIMATE
                ? years().from(((Number) setting("climate_first_year")).intValue())
                : years();
    }

    /** All the run's years, as in 1950-2019. */
    public String period() {
        return years().toString();
    }

    public boolean has(Quantity quantity) {
        return totals.get(0).kt().containsKey(quantity.key());
    }

    /** Over all decades. */
    public double totalKt(Quantity quantity) {
        return totals.stream().mapToDouble(decade -> decade.kt(quantity)).sum();
    }

    public double totalHa(Function<Decade, @Nullable Double> hectares) {
        return totals.stream()
                .mapToDouble(decade -> Objects.requireNonNullElse(hectares.apply(decade), Double.NaN))
                .sum();
    }

    /**
     * How much of the converted land had changed before or was not there to convert, in a sentence or two. Empty if
     * there is nothing to say.
     */
    public String landInWords() {
        double managedHa = policyResults().stream()
                .filter(policy -> !policy.managed().isEmpty())
                .mapToDouble(policy -> policy.sum(PolicyResult.Placed::placedHa))
                .sum();
        double placedHa = totalHa(Decade::placedHa) - managedHa;
        double changedBeforeHa = totalHa(Decade::changedBeforeHa);
        double overdrawnHa = totalHa(Decade::overdrawnHa);
        if (placedHa <= LEAST_SHARE * managedHa || Double.isNaN(changedBeforeHa)) {
            return "";
        }
        return "Of the " + Figures.whole(placedHa) + " ha converted, " + Figures.whole(100 * changedBeforeHa / placedHa)
                + " % had changed before in this run."
                + (overdrawnHa > 0
                        ? " Placing by land area converted " + Figures.whole(overdrawnHa)
                                + " ha more than their soils had under the first use."
                        : "");
    }

    /** Empty if all the land has a climate in which the model was evaluated. */
    public String rangeInWords() {
        return EvaluatedClimate.inWords(Objects.requireNonNullElse(outsideEvaluationShare, 0.0));
    }

    /** What was assumed in making the inputs. */
    public List<String> assumptions() {
        return sentences(ASSUMPTIONS);
    }

    /** What was doubtful in making the inputs. */
    public List<String> inputWarnings() {
        return sentences(WARNINGS);
    }

    private List<String> sentences(String setting) {
        return run.settings().get(setting) instanceof List<?> list
                ? list.stream().map(String::valueOf).toList()
                : List.of();
    }

    /** The inputs' own changes come first. */
    public List<PolicyResult> policyResults() {
        return Objects.requireNonNullElse(policies, List.of());
    }

    public List<PlantingMaps> plantingMaps() {
        return trees == null
                ? List.of()
                : trees.planted().stream().map(Trees.Planted::maps).toList();
    }

    /** Empty unless the parameter set starts peat in balance, which leaves most of its standing emissions out. */
    public String standingCaveat() {
        return Boolean.FALSE.equals(run.parameters().get("peat.follows_water_table"))
                ? "This parameter set starts every soil in steady state, so these figures lack the loss from long-drained peat and most of its methane. Use the default set for them."
                : "";
    }

    /** Whether its error bars and inventory by zone are for the zones that it now shows. */
    public boolean showsOwnZones() {
        return zoning == null || zoning.shown().isSameAs(zoning.ofRun());
    }

    /** Empty if every column was simulated. */
    public String shortCutInWords() {
        return shortCut == null
                ? ""
                : "The short cut simulated " + Figures.whole(shortCut.simulatedPercent())
                        + " % of the columns and estimated the rest. "
                        + (shortCut.checked() == 0
                                ? "No estimate was checked."
                                : "Of " + Figures.whole((double) shortCut.checked()) + " estimates that were checked, "
                                        + Figures.of(shortCut.withinPercent())
                                        + " % were within the tolerance, and their mean error was "
                                        + Figures.of(shortCut.meanErrorPercent()) + " %.");
    }

    public boolean chooses() {
        return policyResults().stream().anyMatch(policy -> !policy.curve().isEmpty());
    }

    public String crs() {
        return (String) setting("crs");
    }

    /** The name of the 1 km file. */
    public String cellFileName() {
        return FileNames.lastPart((String) ((List<?>) setting("result_names")).get(0));
    }

    public String depthInWords() {
        double depthCm = ((Number) setting("reporting_depth_cm")).doubleValue();
        return depthCm > 0
                ? "to " + CsvText.format(depthCm) + " cm"
                        + (deepPeatKt != null && deepPeatKt > 0
                                ? ", and all the peat below that which draining could cost"
                                : "")
                : "to its full depth";
    }

    public RunRecord withNote(String newNote) {
        return with(newNote, zoning, files);
    }

    public RunRecord with(Zoning newZoning) {
        return with(note, newZoning, files);
    }

    /** Writes the record, listing all files now in the folder and any others named. */
    public RunRecord write(Path folder, List<String> otherFiles) throws IOException {
        RunRecord listed = with(
                note,
                zoning,
                Stream.of(Disk.filesUnder(folder), otherFiles, List.of(OutputFolder.RECORD))
                        .flatMap(List::stream)
                        .distinct()
                        .sorted()
                        .toList());
        Files.writeString(folder.resolve(OutputFolder.RECORD), Json.PRETTY.toJson(listed) + "\n");
        return listed;
    }

    double number(String key) {
        return ((Number) setting(key)).doubleValue();
    }

    private Object setting(String key) {
        return requireNonNull(run.settings().get(key), key);
    }

    private RunRecord with(String newNote, @Nullable Zoning newZoning, List<String> newFiles) {
        return new RunRecord(
                format,
                newNote,
                run,
                cells,
                columns,
                layerMonths,
                landHa,
                outsideEvaluationShare,
                startingStockKt,
                organicStartingStockKt,
                deepPeatKt,
                cellsLeftOut,
                notices,
                totals,
                yearly,
                zones,
                newZoning,
                conversions,
                mitigation,
                standing,
                policies,
                trees,
                shortCut,
                worstBalanceError,
                newFiles);
    }
}
