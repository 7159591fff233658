package ecosse.output.export;

import ecosse.io.text.CsvText;
import ecosse.io.text.TidyCsv;
import ecosse.landscape.policy.Shortfall;
import ecosse.results.PolicyResult;
import ecosse.results.RunRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the tables of what policies placed, what management did, and what choosing the best land is worth. */
final class PolicyTables {

    private PolicyTables() {}

    static void write(RunRecord record, Path folder) throws IOException {
        List<PolicyResult> policies = record.policyResults();
        if (!policies.isEmpty()) {
            writePlacement(record, folder.resolve("placement.csv"));
        }
        if (policies.stream().anyMatch(policy -> !policy.managed().isEmpty())) {
            writeManagement(record, folder.resolve("management.csv"));
        }
        if (record.chooses()) {
            try (TidyCsv table = new TidyCsv(
                    folder.resolve("benefit_curve.csv"),
                    "policy",
                    "hectares",
                    "best_saving_kt_co2e",
                    "even_saving_kt_co2e")) {
                policies.forEach(policy -> policy.curve()
                        .forEach(
                                point -> table.row(policy.number(), point.hectares(), point.bestKt(), point.evenKt())));
            }
        }
    }

    private static void writePlacement(RunRecord record, Path file) throws IOException {
        try (TidyCsv table = new TidyCsv(
                file,
                "policy",
                "action",
                "decade",
                "years",
                "asked_ha",
                "placed_ha",
                "not_placed_ha",
                "reason",
                "forest_on_deep_peat_ha")) {
            for (PolicyResult policy : record.policyResults()) {
                for (PolicyResult.Placed decade : policy.hectares()) {
                    String reasons = Arrays.stream(Shortfall.values())
                            .filter(why -> decade.notPlacedHa(why) > 0)
                            .map(why -> why.reason() + " (" + CsvText.format(decade.notPlacedHa(why)) + " ha)")
                            .collect(Collectors.joining("; "));
                    table.row(
                            policy.number(),
                            policy.action(),
                            decade.decade(),
                            years(record, decade.decade()),
                            decade.askedHa(),
                            decade.placedHa(),
                            Arrays.stream(Shortfall.values())
                                    .mapToDouble(decade::notPlacedHa)
                                    .sum(),
                            reasons,
                            orNoValue(decade.deepPeatHa()));
                }
            }
        }
    }

    private static void writeManagement(RunRecord record, Path file) throws IOException {
        try (TidyCsv table = new TidyCsv(
                file,
                "policy",
                "decade",
                "years",
                "managed_ha",
                "manure_kt_c",
                "carbon_change_kt_c",
                "ch4_kt_c",
                "n2o_kt_n",
                "dissolved_kt_c",
                "nitrate_leached_kt_n",
                "net_kt_co2e")) {
            for (PolicyResult policy : record.policyResults()) {
                for (PolicyResult.Managed own : policy.managed()) {
                    table.row(
                            policy.number(),
                            own.decade(),
                            years(record, own.decade()),
                            own.meanHa(),
                            own.manureKtC(),
                            own.carbonChangeKtC(),
                            orNoValue(own.ch4KtC()),
                            orNoValue(own.n2oKtN()),
                            own.dissolvedKtC(),
                            orNoValue(own.nitrateLeachedKtN()),
                            own.net(record).total());
                }
            }
        }
    }

    private static double orNoValue(@Nullable Double value) {
        return Objects.requireNonNullElse(value, Double.NaN);
    }

    private static String years(RunRecord record, int decade) {
        return record.years().decade(decade - 1).toString();
    }
}
