package ecosse.run.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecosse.io.text.Figures;
import ecosse.landscape.SoilGroup;
import ecosse.landscape.Years;
import ecosse.model.soil.LandUse;
import ecosse.results.GasSums;
import ecosse.results.PolicyResult;
import ecosse.results.PolicyWords;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.Uncertainty;
import ecosse.results.YearlySeries;
import ecosse.testing.Cli;
import ecosse.testing.OneCell;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Restoring peat by its condition, in one cell of 100 ha of blanket bog. */
class RestorationTest {
    private static final String[] TO_2045 = {
        "start_year = 2026", "end_year = 2045", "peat_conditions = 'conditions.csv'"
    };
    private static final String YEARLY = "hectares_per_year = 3, years = [2026, 2035]";

    @TempDir
    Path folder;

    @BeforeEach
    void writeTheBog() {
        OneCell.write(folder, LandUse.SEMI_NATURAL, List.of(), OneCell.BLANKET_PEAT, 100, 6);
        Text.write(
                folder.resolve("conditions.csv"),
                "Condition;Hectares\nEroding;100\ndrained;500\nnear natural;300\nmodified;100\n");
    }

    private RunRecord restore(String settings) {
        return OneCell.run(folder, "{ action = 'rewet', " + settings + " }", TO_2045);
    }

    private List<Map<String, String>> table(String name) {
        return Text.table(folder.resolve("out/x/" + name));
    }

    private static double[] effectKt(RunRecord record) {
        return YearlySeries.of(record, Quantity.REWETTING_GHG_TOTAL)
                .inCarbonDioxide("")
                .values();
    }

    private String refusal() {
        return Cli.refused("check", folder.resolve("run.toml"));
    }

    @Test
    void theBestLandIsAllThatIsErodingAndThenSomeThatIsDrained() {
        RunRecord record = restore("condition = ['eroding', 'drained'], prefer = 'best', " + YEARLY);

        assertThat(table("chosen.csv"))
                .extracting(
                        row -> row.get("condition"),
                        row -> Text.number(row, "hectares"),
                        row -> Text.number(row, "mean_water_table_cm"))
                .containsExactlyInAnyOrder(tuple("eroding", 10.0, 24.0), tuple("drained", 20.0, 19.0));
        assertThat(table("chosen.csv")).allMatch(row -> Text.number(row, "peat_cm") >= 40);
        // The hectares have a mean of 15.5 years left.
        assertThat(table("chosen.csv").stream()
                                .mapToDouble(row ->
                                        Text.number(row, "hectares") * Text.number(row, "saving_t_co2e_ha_year") * 15.5)
                                .sum()
                        / 1000)
                .isCloseTo(-Arrays.stream(effectKt(record)).sum(), withinPercentage(0.01));
        List<Map<String, String>> last = table("rewetting_by_condition.csv").stream()
                .filter(row -> row.get("year").equals("2045"))
                .toList();
        assertThat(last)
                .extracting(row -> row.get("condition_before") + " to " + row.get("condition_after"))
                .containsExactly("drained to rewetted-modified", "eroding to rewetted");
        assertThat(Text.sum(last, "uk_effect_kt_co2e"))
                .isCloseTo(-(10 * (18.87 - 3.42) + 20 * (3.32 - 0.32)) / 1000, within(1e-8));
        assertThat(Text.sum(last, "effect_kt_co2e")).isCloseTo(effectKt(record)[19], within(1e-8));
        assertThat(record.assumptions())
                .singleElement()
                .asString()
                .contains("is assumed", "10.0 % eroding", "conditions.csv");
        assertThat(Text.read(folder.resolve("out/report.html")))
                .contains("saved in 2045", "beside the UK", "is the same mixture in every cell")
                .doesNotContain("better than chance");
    }

    @Test
    void theAnswerIsTheDifferenceInAllThatTheLandGivesOff() {
        // The bound is finer than the kernel's single precision.
        Supplier<RunRecord> exactly = () ->
                RunRecord.read(Cli.run(folder.resolve("run.toml"), folder.resolve("exact"), "--engine", "readable")
                        .resolve("x"));
        OneCell.run(folder, "", TO_2045);
        RunRecord left = exactly.get();
        restore("condition = 'eroding', hectares = 10, years = [2026, 2030]");
        RunRecord restored = exactly.get();
        ToDoubleFunction<RunRecord> allKt = record -> 20
                * GasSums.standingPerYear(record.standing(), SoilGroup.ALL, record)
                        .totalWithDownstream();

        assertThat(Arrays.stream(effectKt(restored)).sum())
                .isCloseTo(allKt.applyAsDouble(restored) - allKt.applyAsDouble(left), within(1e-8));
        assertThat(Text.sum(table("rewetting.csv"), "eroded_kt_c")).isBetween(-0.8, -0.4);
        assertThat(Text.sum(table("rewetting.csv"), "ditch_ch4_kt_c"))
                .isCloseTo(-4.1e-6 * 10 * 18, withinPercentage(1e-4));
        assertThat(left.has(Quantity.REWETTING_GHG_TOTAL)).isFalse();
    }

    @Test
    void landThatIsRestoredYearByYearRecoversAsEachYearsWouldAlone() {
        double[] once = effectKt(restore("condition = 'drained', hectares = 3, years = [2026, 2026]"));
        double[] yearly = effectKt(restore("condition = 'drained', " + YEARLY));

        assertThat(once[0]).as("methane comes first").isGreaterThan(once[19] / 10);
        assertThat(yearly[12]).isCloseTo(Arrays.stream(once, 3, 13).sum(), withinPercentage(0.5));
    }

    @Test
    void sharedConditionsGiveWhatMappedOnesWould() {
        double sharedKt = OneCell.run(folder, "", TO_2045).totalKt(Quantity.STANDING_GHG_TOTAL);
        double mappedKt = 0;
        for (Map.Entry<String, Double> share : Map.of(
                        "eroding", 0.1, "drained", 0.5, "near-natural", 0.3, "modified", 0.1)
                .entrySet()) {
            Text.write(folder.resolve("water_tables.csv"), "series,condition\n107," + share.getKey());
            RunRecord mapped = OneCell.run(folder, "", TO_2045);
            mappedKt += share.getValue() * mapped.totalKt(Quantity.STANDING_GHG_TOTAL);
        }
        assertThat(sharedKt).isCloseTo(mappedKt, withinPercentage(1e-4));
    }

    @Test
    void aRewettingThatRaisesNoWaterChangesNothingByAnyMethod() {
        String[] settings = {"decades = 1", "inventory = true", "peat_conditions = 'conditions.csv'"};
        OneCell.run(folder, "", settings);
        List<Map<String, String>> left = table("inventory_peat.csv");
        RunRecord record = OneCell.run(
                folder,
                "{ action = 'rewet', condition = ['eroding', 'drained'], water_table_cm = 28, hectares = 40 }",
                settings);

        assertThat(effectKt(record)).containsOnly(new double[] {0}, within(1e-7));
        assertThat(record.standing().byCondition())
                .isNotEmpty()
                .allMatch(row -> row.before().equals(row.after()));
        assertThat(table("inventory_peat.csv")).hasSameSizeAs(left);
        for (int row = 0; row < left.size(); row++) {
            assertThat(table("inventory_peat.csv").get(row))
                    .containsEntry("category", left.get(row).get("category"));
            assertThat(Text.number(table("inventory_peat.csv").get(row), "area_ha"))
                    .isCloseTo(Text.number(left.get(row), "area_ha"), within(1e-6));
        }
        assertThat(Cli.ok("check", folder.resolve("run.toml"))).contains("asks for 28 cm, but");
    }

    @Test
    void forestThatIsFelledDoesNotTakeOnTheConditionOfTheBogBesideIt() {
        Text.setField(folder.resolve("landuse.csv"), 1, 8, "0.5");
        Text.setField(folder.resolve("landuse.csv"), 1, 12, "0.5");
        RunRecord record = OneCell.run(
                folder,
                "{ action = 'add', from = 'forestry', to = 'semi_natural', hectares = 50, years = [2026, 2026] },"
                        + " { action = 'rewet', condition = 'eroding', hectares = 100, years = [2030, 2030] }",
                TO_2045);

        assertThat(record.policyResults().get(1).sum(PolicyResult.Placed::placedHa))
                .isCloseTo(50, within(1e-9));
        assertThat(record.policyResults().get(2).sum(PolicyResult.Placed::placedHa))
                .isCloseTo(5, within(1e-9));
    }

    @Test
    void aRankingThatIsLittleBetterThanChanceSaysSo() {
        RunRecord record = OneCell.run(
                folder, "{ action = 'rewet', from = 'semi_natural', prefer = 'best', hectares = 10 }", "decades = 2");
        assertThat(PolicyWords.choiceWarnings(record))
                .singleElement()
                .asString()
                .contains("little better than chance");
        assertThat(Text.read(folder.resolve("out/report.html"))).contains("little better than chance", "no factor");
    }

    @Test
    void theAnswerHasErrorBarsAndUsersOwnFactors() {
        Text.write(
                folder.resolve("ours.csv"),
                "condition,co2,dissolved_co2,eroded_co2,ch4,ditch_ch4,n2o\ndrained,5,0,0,0,0,0\nrewetted modified,1,0,0,0,0,0\n");
        restore("condition = 'drained', " + YEARLY);
        Text.edit(folder.resolve("run.toml"), text -> "uk_factors = 'ours.csv'\n" + text);
        Path out = Cli.run(folder.resolve("run.toml"), folder.resolve("out"), "--draws", 30, "--outputs", "report");
        RunRecord record = RunRecord.read(out.resolve("x"));
        Uncertainty.Total last = Uncertainty.read(out.resolve("x"))
                .total(Quantity.REWETTING_GHG_TOTAL, new Years(2045, 2045))
                .orElseThrow();

        assertThat(effectKt(record)[19] * 12 / 44).isStrictlyBetween(last.p05(), last.p95());
        assertThat(record.standing().byCondition().get(0).ukEffectKt(19)).isCloseTo(-30 * 4e-3, within(1e-9));
        for (String page : List.of("report.html", "x/report.html")) {
            assertThat(Text.read(out.resolve(page)))
                    .contains(
                            "saved in 2045. Nine in ten Monte Carlo runs give " + Figures.of(-last.p95() * 44 / 12),
                            "those of ours.csv");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "eroding,5;eroding,6 | line 3: is for the same condition",
                "eroding,5;drained,0 | has only one condition",
                "eroding,0;drained,0 | has no hectares",
                "eroding,5;burnt,6 | line 3: the column 'condition' is 'burnt'",
                "eroding,5;drained, | line 3: the column 'hectares'",
                "modified,5;drained,6 | a policy names a condition that no peat has"
            })
    void mistakesInTheConditionsAreNamed(String rows, String cause) {
        restore("condition = 'eroding', hectares = 1");
        Text.write(folder.resolve("conditions.csv"), "condition,hectares\n" + rows.replace(';', '\n'));
        assertThat(refusal()).contains(cause);
    }

    @Test
    void aConditionNeedsASourceAndIsThatOfSemiNaturalLand() {
        restore("condition = 'eroding', hectares = 1");
        Text.edit(folder.resolve("run.toml"), text -> text.replaceFirst("peat_conditions.*", ""));
        assertThat(refusal()).contains("as hectares in peat_conditions");
        Text.edit(folder.resolve("run.toml"), text -> text.replace("hectares", "from = 'forestry', hectares"));
        assertThat(refusal()).contains("is that of semi-natural peat");
    }
}
