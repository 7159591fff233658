package ecosse.output.export;

import ecosse.io.text.TidyCsv;
import ecosse.landscape.Conversion;
import ecosse.output.report.RewettingSection;
import ecosse.results.MapLayer;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.Standing;
import ecosse.results.Uncertainty;
import ecosse.results.YearlySeries;
import ecosse.results.ZoneTotals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the tables of totals: by conversion, by quantity, by zone, and those that are not net of unchanged land. */
final class TidyTotals {

    private TidyTotals() {}

    static void writeTotals(RunRecord record, Path file) throws IOException {
        try (TidyCsv table = new TidyCsv(
                file,
                Stream.concat(
                                Stream.of(
                                        "decade",
                                        "years",
                                        "from",
                                        "to",
                                        "soil",
                                        "placed_ha",
                                        "carbon_change_kt_c",
                                        "co2_kt_c",
                                        "ch4_kt_c",
                                        "n2o_kt_n",
                                        "ghg_total_kt_c_eq"),
                                record.trees() == null
                                        ? Stream.of()
                                        : Stream.of(
                                                "tree_carbon_change_kt_c",
                                                "wood_product_carbon_change_kt_c",
                                                "land_ghg_kt_co2e"))
                        .toArray(String[]::new))) {
            for (RunRecord.ConversionTotal total : record.conversions()) {
                Conversion conversion = Conversion.named(total.conversion()).orElseThrow();
                List<@Nullable Object> fields = new ArrayList<>(List.of(
                        total.decade(),
                        record.years().decade(total.decade() - 1).toString(),
                        conversion.from().label(),
                        conversion.to().label(),
                        total.soil(),
                        total.placedHa()));
                fields.addAll(total.kt().values());
                table.row(fields.toArray());
            }
        }
    }

    /** The whole area's value of every quantity, those of climate included. */
    static void writeQuantities(RunRecord record, Path file) throws IOException {
        try (TidyCsv table = new TidyCsv(file, "quantity", "decade", "years", "value", "unit")) {
            for (Quantity quantity :
                    Arrays.stream(Quantity.values()).filter(record::has).toList()) {
                for (RunRecord.Decade decade : record.totals()) {
                    String years =
                            record.years(quantity).decade(decade.decade() - 1).toString();
                    table.row(
                            quantity.key(), decade.decade(), years, decade.kt(quantity), quantity.unit(record.years()));
                }
            }
        }
    }

    /** Writes nothing for the results of a release that kept only decades. */
    static void writeYears(RunRecord record, Path file) throws IOException {
        List<YearlySeries> all = YearlySeries.allOf(record);
        if (all.isEmpty()) {
            return;
        }
        try (TidyCsv table = new TidyCsv(file, "year", "quantity", "value", "unit")) {
            for (YearlySeries series : all) {
                for (int year = 0; year < series.values().length; year++) {
                    table.row(series.years().first() + year, series.key(), series.values()[year], series.unit());
                }
            }
        }
    }

    /** Writes standing.csv, and rewetting.csv if any land is rewetted. */
    static void writeStanding(RunRecord record, Standing standing, Path folder) throws IOException {
        try (TidyCsv table = new TidyCsv(folder.resolve("standing.csv"), headings("soil", "standing_"))) {
            standing.bySoil().forEach(flows -> row(table, record, flows, flows.soil()));
        }
        if (!standing.rewetting().isEmpty()) {
            try (TidyCsv table = new TidyCsv(folder.resolve("rewetting.csv"), headings("placed_ha", ""))) {
                standing.rewetting().forEach(decade -> row(table, record, decade.effect(), decade.placedHa()));
            }
        }
        if (!standing.byCondition().isEmpty()) {
            writeByCondition(record, standing.byCondition(), folder.resolve(RewettingSection.FILE));
        }
    }

    private static void writeByCondition(RunRecord record, List<Standing.ByCondition> rows, Path file)
            throws IOException {
        try (TidyCsv table = new TidyCsv(
                file,
                "year",
                "condition_before",
                "condition_after",
                "rewetted_ha",
                "effect_kt_co2e",
                "uk_effect_kt_co2e")) {
            for (int year = 0; year < record.years().count(); year++) {
                for (Standing.ByCondition row : rows) {
                    table.row(
                            record.firstYear() + year,
                            row.before(),
                            row.after(),
                            row.hectares().get(year),
                            row.effectKt().get(year),
                            row.ukEffectKt(year));
                }
            }
        }
    }

    private static String[] headings(String third, String prefix) {
        return Stream.concat(
                        Stream.of("decade", "years", third),
                        Stream.of(
                                        "carbon_change_kt_c",
                                        "co2_kt_c",
                                        "ch4_kt_c",
                                        "n2o_kt_n",
                                        "dissolved_kt_c",
                                        "ghg_total_kt_c_eq",
                                        "eroded_kt_c",
                                        "ditch_ch4_kt_c")
                                .map(prefix::concat))
                .toArray(String[]::new);
    }

    private static void row(TidyCsv table, RunRecord record, Standing.Flows flows, Object third) {
        table.row(
                flows.decade(),
                record.years().decade(flows.decade() - 1).toString(),
                third,
                flows.carbonChangeKtC(),
                flows.co2KtC(),
                flows.ch4KtC(),
                flows.n2oKtN(),
                flows.dissolvedKtC(),
                flows.ghgTotalKtCEq(),
                flows.erodedKtC(),
                flows.ditchCh4KtC());
    }

    static void writeZones(ZoneTotals totals, Path file) throws IOException {
        try (TidyCsv table = new TidyCsv(
                file, "zone", "land_ha", "quantity", "decade", "years", "value", "unit", "covered_percent")) {
            for (ZoneTotals.Zone zone : totals.zones()) {
                for (int index = 0; index < totals.layers().size(); index++) {
                    MapLayer layer = totals.layers().get(index);
                    for (int band = 0; band < layer.bands().size(); band++) {
                        table.row(
                                zone.name(),
                                zone.landHa(),
                                layer.key(),
                                layer.byDecade() ? band + 1 : null,
                                layer.bandName(band),
                                zone.totals().get(index)[band],
                                layer.unit(),
                                zone.coveredPercent());
                    }
                }
            }
        }
    }

    static void writeIntervals(List<Uncertainty.Total> totals, Path file) throws IOException {
        try (TidyCsv table = new TidyCsv(file, "zone", "years", "quantity", "mean_kt", "sd_kt", "p05_kt", "p95_kt")) {
            for (Uncertainty.Total total : totals) {
                table.row(
                        total.zone(),
                        total.years(),
                        total.quantity(),
                        total.mean(),
                        total.sd(),
                        total.p05(),
                        total.p95());
            }
        }
    }
}
