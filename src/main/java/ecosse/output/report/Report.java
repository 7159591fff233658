package ecosse.output.report;

import ecosse.io.text.Figures;
import ecosse.landscape.Conversion;
import ecosse.landscape.Years;
import ecosse.model.soil.Substance;
import ecosse.results.AppliedClimate;
import ecosse.results.MapLayer;
import ecosse.results.Quantity;
import ecosse.results.Question;
import ecosse.results.RunRecord;
import ecosse.results.Shown;
import ecosse.results.Standing;
import ecosse.results.Uncertainty;
import ecosse.results.ZoneTotals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** report.html: what a run found, for someone who will not open its tables. */
public final class Report {

    public static final String FILE = "report.html";

    /** These are in the tables and GeoTIFF files. A national page has no room for them all. */
    private static final Pattern NOT_ON_MAP =
            Pattern.compile("standing_(?!(organic_)?ghg_total$).*|wood_product_carbon_change|rewetting_land_ghg_co2e");

    private final RunRecord record;
    private final Page page;
    private final String period;

    private Report(RunRecord record) {
        this.record = record;
        period = record.period();
        page = new Page(
                new Question(record).title(),
                Figures.whole((double) record.cells()) + " cells of 1 km², " + Figures.whole(record.landHa())
                        + " ha of land, with soil counted " + record.depthInWords()
                        + ". Model results, not measurements.",
                record.note());
        if (!new Question(record).usesEcosse()) {
            page.warning(
                    "This run used the model " + record.run().settings().get("model")
                            + ", which changes only the top 30 cm and has no methane, nitrous oxide or waterlogging. See what was left out, below.");
        }
    }

    public static void write(
            RunRecord record,
            MapPanel map,
            @Nullable ZoneTotals zones,
            @Nullable Uncertainty uncertainty,
            @Nullable InventoryFiles inventory,
            Path file)
            throws IOException {
        Report report = new Report(record);
        Question question = new Question(record);
        Optional<InventoryTotal> reported =
                Optional.ofNullable(inventory).flatMap(files -> InventoryTotal.of(files, record));
        Answer.of(record, uncertainty, reported).addTo(report.page);
        Provenance.addInputWarnings(report.page, record);
        RewettingSection.add(report.page, "Rewetting", record, uncertainty);
        new Headlines(record, uncertainty, reported)
                .addTo(
                        report.page,
                        report.sum(Report::changesUse, RunRecord.ConversionTotal::placedHa),
                        report.hasUsesKept());
        AppliedClimate.inWords(record).forEach(report.page::text);
        TrustBox.add(report.page, Map.of("", record));
        report.page
                .heading("Map")
                .text(
                        !question.changesLand()
                                ? "No land changes use in this run."
                                : record.run().settings().containsKey(RunRecord.CHANGES_BY_CELL)
                                        ? "Land-use change is given for each cell. What a policy adds is shared among all the cells that are open to it."
                                        : "Land-use change is given for squares of 20 km and shared among their cells, so the squares can show. Read single cells with care.");
        map.showing(onMap(map.layers(), question)).addTo(report.page, record);
        if (uncertainty != null) {
            Intervals.add(report.page, record, uncertainty, map.layers());
        }
        TreeSection.add(report.page, record);
        if (question.changesLand()) {
            report.decades();
            YearlySection.add(report.page, record);
        }
        AppliedClimateSection.add(report.page, record);
        report.climate();
        report.conversions();
        report.soils();
        PolicySummary.add(report.page, "Policies", record);
        Standing standing = record.standing();
        if (standing != null) {
            StandingSection.add(report.page, record, standing);
        }
        if (inventory != null) {
            InventorySection.add(report.page, record, inventory);
        }
        report.mitigation();
        if (zones != null) {
            ZoneSection.add(report.page, record, zones);
        }
        Provenance.add(report.page, record);
        record.shortCutInWords().lines().forEach(report.page::text);
        report.page.write(file);
    }

    /** It opens on where planting pays, if that was asked, and otherwise on the answer. */
    private static List<MapLayer> onMap(List<MapLayer> layers, Question question) {
        String lead = question.lead().key();
        return layers.stream()
                .filter(layer -> layer.key().equals(lead)
                        || !layer.byDecade()
                        || (!NOT_ON_MAP.matcher(layer.key()).matches() && !Double.isNaN(layer.total(0))))
                .sorted(Comparator.comparing((MapLayer layer) -> !layer.isOfPlanting())
                        .thenComparing(layer -> !layer.key().equals(lead)))
                .toList();
    }

    private void decades() {
        page.heading("By decade").text("The effect of change, against the same land left as it was.");
        Map<String, Double> carbon = new LinkedHashMap<>();
        Map<String, Double> hectares = new LinkedHashMap<>();
        List<List<String>> rows = new ArrayList<>();
        List<Quantity> listed =
                List.of(Quantity.CARBON_CHANGE, Quantity.CO2, Quantity.CH4, Quantity.N2O, Quantity.GHG_TOTAL);
        for (RunRecord.Decade decade : record.totals()) {
            carbon.put(name(decade), decade.kt(Quantity.CARBON_CHANGE));
            hectares.put(name(decade), decade.placedHa());
            List<String> row =
                    row(name(decade), listed, quantity -> shown(quantity).figure(decade.kt(quantity)));
            row.addAll(List.of(Figures.whole(decade.placedHa()), Figures.whole(decade.notPlacedHa())));
            rows.add(row);
        }
        page.charts(List.of(
                new BarChart("Soil carbon change, kt C", carbon),
                new BarChart(
                        hasUsesKept() ? "Land converted, rewetted or managed, ha" : "Land converted, ha", hectares)));
        page.table(
                1,
                List.of(
                        "Decade",
                        "Soil carbon, kt C",
                        "CO₂, kt",
                        "Methane, kt CO₂-eq",
                        "Nitrous oxide, kt CO₂-eq",
                        "All gases, kt CO₂-eq",
                        "Placed, ha",
                        "Not placed, ha"),
                rows);
        record.landInWords().lines().forEach(page::text);
    }

    private void climate() {
        if (!record.has(Quantity.CLIMATE_CARBON_CHANGE)) {
            return;
        }
        boolean coupled = new Question(record).isCoupled();
        page.heading(coupled ? "Land use, climate and their interaction" : "Climate change")
                .text(
                        coupled
                                ? "Land changes use under the changing climate in this run, so the figures above are the land-use effect plus the interaction. The three parts add up to the combined change."
                                : "What the changing climate does to the starting land uses, left as they are. It is a separate experiment with its own years, and is not part of the figures above.");
        List<Quantity> listed = coupled
                ? List.of(
                        Quantity.LAND_USE_CARBON_CHANGE,
                        Quantity.CLIMATE_CARBON_CHANGE,
                        Quantity.INTERACTION_CARBON_CHANGE,
                        Quantity.COMBINED_CARBON_CHANGE,
                        Quantity.COMBINED_GHG_TOTAL)
                : List.of(
                        Quantity.CLIMATE_CARBON_CHANGE,
                        Quantity.CLIMATE_ORGANIC_CARBON_CHANGE,
                        Quantity.CLIMATE_GHG_TOTAL);
        Years calendar = record.years(Quantity.CLIMATE_CARBON_CHANGE);
        Plot plot = new Plot("Soil carbon change, kt C a year", "first year of the " + calendar.decadeName());
        double[] years = new double[record.decades()];
        Arrays.setAll(years, decade -> calendar.decade(decade).first());
        for (Quantity quantity : listed) {
            if (quantity.kind() == Quantity.Kind.GAIN) {
                double[] kt = record.totals().stream()
                        .mapToDouble(decade -> decade.kt(quantity)
                                / calendar.decade(decade.decade() - 1).count())
                        .toArray();
                plot.line(quantity.title().replace("Carbon change ", ""), years, kt);
            }
        }
        List<List<String>> rows = new ArrayList<>();
        for (RunRecord.Decade decade : record.totals()) {
            String name = calendar.decade(decade.decade() - 1).toString();
            rows.add(row(name, listed, quantity -> shown(quantity).figure(decade.kt(quantity))));
        }
        page.charts(List.of(plot));
        page.table(1, row("Decade", listed, quantity -> shown(quantity).heading()), rows);
    }

    private void conversions() {
        page.heading("By conversion");
        List<String> codes = record.conversions().stream()
                .map(RunRecord.ConversionTotal::conversion)
                .distinct()
                .sorted(Comparator.comparingDouble(
                        code -> sum(row -> row.conversion().equals(code), row -> row.kt(Substance.CARBON_CHANGE))))
                .toList();
        if (codes.isEmpty()) {
            page.text("No land changes use in this run.");
            return;
        }
        Map<String, Double> carbon = new LinkedHashMap<>();
        List<List<String>> rows = new ArrayList<>();
        for (String code : codes) {
            Predicate<RunRecord.ConversionTotal> own = row -> row.conversion().equals(code);
            carbon.put(label(code), sum(own, row -> row.kt(Substance.CARBON_CHANGE)));
            List<String> fields =
                    new ArrayList<>(List.of(label(code), Figures.whole(sum(own, RunRecord.ConversionTotal::placedHa))));
            for (RunRecord.Decade decade : record.totals()) {
                Predicate<RunRecord.ConversionTotal> then = own.and(row -> row.decade() == decade.decade());
                fields.add(Figures.of(sum(then, row -> row.kt(Substance.CARBON_CHANGE))));
            }
            rows.add(fields);
        }
        page.charts(List.of(new BarChart("Soil carbon change over " + period + ", kt C", carbon)));
        List<String> headings = new ArrayList<>(List.of("Conversion", "ha"));
        record.totals().forEach(decade -> headings.add(name(decade)));
        page.folded("Each conversion by decade, kt C", () -> page.table(1, headings, rows));
    }

    private void soils() {
        page.heading("Mineral and organic soils")
                .text("A soil is organic when its top horizon has more than 6 % carbon"
                        + (new Question(record).hasMappedParcels()
                                ? " at the start."
                                : " under the use that it leaves.")
                        + (new Question(record).isInventory()
                                ? " The inventory below uses the IPCC's stricter rule, of 12 to 18 %."
                                : "")
                        + " The last two columns are the effect of change over "
                        + period + ".");
        page.table(
                1,
                List.of(
                        "Soil",
                        "Stock at the start, kt C",
                        "Converted, ha",
                        "Soil carbon change, kt C",
                        "All gases, kt CO₂-eq"),
                List.of(
                        soilRow("mineral", record.startingStockKt() - record.organicStartingStockKt()),
                        soilRow("organic", record.organicStartingStockKt())));
    }

    private List<String> soilRow(String soil, double stockKt) {
        Predicate<RunRecord.ConversionTotal> own = row -> row.soil().equals(soil);
        return List.of(
                soil,
                Figures.of(stockKt),
                Figures.whole(sum(own.and(Report::changesUse), RunRecord.ConversionTotal::placedHa)),
                Figures.of(sum(own, row -> row.kt(Substance.CARBON_CHANGE))),
                shown(Quantity.GHG_TOTAL).figure(sum(own, row -> row.kt(Substance.GHG))));
    }

    private void mitigation() {
        page.heading("Mitigation options");
        if (record.mitigation().isEmpty()) {
            page.text("This run did not simulate the options. They come with the mitigation files.");
            return;
        }
        ToDoubleFunction<RunRecord.Option> gain = option ->
                option.tonnesPerHa().stream().mapToDouble(tonnes -> tonnes).sum();
        Map<String, Double> byGain = new LinkedHashMap<>();
        Map<String, Double> byArea = new LinkedHashMap<>();
        record.mitigation().stream()
                .sorted(Comparator.comparingDouble(gain).reversed())
                .forEach(option -> byGain.put(label(option.conversion()), gain.applyAsDouble(option)));
        record.mitigation().stream()
                .filter(option -> gain.applyAsDouble(option) > 0)
                .sorted(Comparator.comparingDouble(RunRecord.Option::availableHa)
                        .reversed())
                .forEach(option -> byArea.put(label(option.conversion()), option.availableHa()));
        page.text(
                "What a hectare would gain or lose, on average, if it were converted at the start. The area is all land under the first use whose soil allows the second."
                        + " Options compete for the same land, so they do not add up. Only soil carbon is ranked here, not methane or nitrous oxide.");
        page.charts(List.of(
                new BarChart("Soil carbon change in " + record.years().count() + " years, t C/ha", byGain),
                new BarChart("Area available to the options that gain, ha", byArea)));
    }

    private static List<String> row(String first, List<Quantity> quantities, Function<Quantity, String> field) {
        List<String> row = new ArrayList<>(List.of(first));
        quantities.forEach(quantity -> row.add(field.apply(quantity)));
        return row;
    }

    private double sum(Predicate<RunRecord.ConversionTotal> test, ToDoubleFunction<RunRecord.ConversionTotal> value) {
        return record.conversions().stream().filter(test).mapToDouble(value).sum();
    }

    static boolean changesUse(RunRecord.ConversionTotal row) {
        return Conversion.named(row.conversion()).map(Conversion::changesUse).orElse(true);
    }

    private boolean hasUsesKept() {
        return !record.conversions().stream().allMatch(Report::changesUse);
    }

    private Shown shown(Quantity quantity) {
        return Shown.of(quantity, record);
    }

    private String name(RunRecord.Decade decade) {
        return record.years().decade(decade.decade() - 1).toString();
    }

    private static String label(String code) {
        return Conversion.named(code).map(Conversion::label).orElse(code);
    }
}
