package ecosse.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecosse.model.soil.LandUse;
import ecosse.results.GasSums;
import ecosse.results.PolicyResult;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.Uncertainty;
import ecosse.testing.Cli;
import ecosse.testing.OneCell;
import ecosse.testing.Shapes;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Questions about particular land in particular years, and what land remembers. */
class YearsTest {

    private static final String REWET =
            "{ action = 'rewet', from = 'grassland', to = 'semi_natural', water_table_cm = 9, ";

    @TempDir
    Path folder;

    private double[] yearly(Path out, String quantity) {
        return Text.table(out.resolve("yearly.csv")).stream()
                .filter(row -> row.get("quantity").equals(quantity))
                .mapToDouble(row -> Text.number(row, "value"))
                .toArray();
    }

    private Path study(String settings, String policy) {
        return Text.write(
                folder.resolve("run.toml"),
                "format = 1\ncontrol = 'GNAMES.DAT'\noutputs = ['20km']\n" + settings
                        + "\n[[scenario]]\nname = 'base'\n[[scenario]]\nname = 'x'\n" + policy + "\n");
    }

    private void bog(LandUse use) {
        OneCell.write(folder, use, List.of(), OneCell.BLANKET_PEAT, 100, 6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hectares_per_year = 5", "hectares = 35"})
    void aPolicyHasItsOwnYearsAndTheStockFollowsTheFlows(String amount) {
        bog(LandUse.GRASSLAND);
        RunRecord record = OneCell.run(
                folder, REWET + amount + ", years = [2026, 2032] }", "start_year = 2023", "end_year = 2045");
        Path out = folder.resolve("out/x");
        double[] carbon = yearly(out, "carbon_change");
        assertThat(carbon).hasSize(23).startsWith(0, 0, 0);
        // In the first year the grass has gone, and the peat has hardly begun to recover.
        assertThat(carbon[3]).isNotZero();
        assertThat(Arrays.copyOfRange(carbon, 3, 10)).isSorted().doesNotHaveDuplicates();
        assertThat(record.totalHa(RunRecord.Decade::placedHa)).isCloseTo(35, within(1e-9));
        assertThat(Arrays.stream(carbon).sum())
                .isCloseTo(record.totalKt(Quantity.CARBON_CHANGE), withinPercentage(1e-5));
        assertThat(Arrays.stream(yearly(out, "ghg_co2e")).sum())
                .isCloseTo(record.totalKt(Quantity.GHG_TOTAL) * 44 / 12, withinPercentage(1e-5));
        assertThat(yearly(out, "stock")[22])
                .isCloseTo(
                        record.startingStockKt() + record.totalKt(Quantity.STANDING_CARBON_CHANGE),
                        withinPercentage(1e-5));
        assertThat(Text.table(out.resolve("national.csv")))
                .allMatch(row -> row.get("unit").endsWith("/period"));
        assertThat(Text.read(out.resolve("1KM.OUT")))
                .contains("kt_C/km2/period")
                .doesNotContain("decade");
        assertThat(Text.table(out.resolve("yearly.csv")))
                .extracting(row -> row.get("quantity"))
                .contains("standing_ghg_co2e")
                .containsAll(Text.table(out.resolve("national.csv")).stream()
                        .map(row -> row.get("quantity"))
                        .toList());
    }

    @Test
    void hectaresArePlacedInTheAreaThatIsRunAndADecadesAreWarnedOf() {
        Cli.sample(folder, 100);
        Map<String, String> cell = Text.table(Cli.run(
                                folder.resolve("GNAMES.DAT"),
                                folder.resolve("all"),
                                "--decades",
                                1,
                                "--outputs",
                                "20km")
                        .resolve("cells.csv"))
                .get(50);
        double east = Text.number(cell, "easting");
        double north = Text.number(cell, "northing");
        String box = (east - 1100) + "," + (north - 1100) + "," + (east + 1100) + "," + (north + 1100);
        String rule = "policy = [{ action = 'add', from = ['grassland', 'semi_natural'], to = 'forestry', ";
        assertThat(Cli.ok(
                        "run",
                        study("decades = 1", rule + "hectares = 20 }]"),
                        "--out",
                        folder.resolve("a"),
                        "--bbox",
                        box))
                .doesNotContain("hectares_per_year");
        assertThat(RunRecord.read(folder.resolve("a/x")).policyResults().get(1).sum(PolicyResult.Placed::placedHa))
                .isCloseTo(20, within(1e-6));
        assertThat(Cli.ok(
                        "run",
                        study("decades = 1", rule + "hectares_per_decade = 20 }]"),
                        "--out",
                        folder.resolve("b"),
                        "--bbox",
                        box))
                .contains("warning", "hectares_per_year");
    }

    @Test
    void aStudyGivesEachYearsDifferenceAndThePayback() {
        bog(LandUse.GRASSLAND);
        Path out = Cli.run(
                study(
                        "start_year = 2024\nend_year = 2040",
                        "policy = [" + REWET + "hectares_per_year = 5, years = [2026, 2030] }]"),
                folder.resolve("out"));
        List<Map<String, String>> rows = Text.table(out.resolve("yearly.csv")).stream()
                .filter(row ->
                        row.get("scenario").equals("x") && row.get("quantity").equals("ghg_co2e"))
                .toList();
        double[] own = yearly(out.resolve("x"), "ghg_co2e");
        assertThat(rows.stream()
                        .mapToDouble(row -> Text.number(row, "difference_from_baseline"))
                        .toArray())
                .containsExactly(own, within(1e-7));
        assertThat(Text.number(rows.get(16), "cumulative_difference"))
                .isNegative()
                .isCloseTo(Arrays.stream(own).sum(), within(1e-6));
        assertThat(Text.table(out.resolve("payback.csv")))
                .filteredOn(row -> row.get("scenario").equals("x"))
                .extracting(row -> row.get("payback_year"))
                .containsExactly("2027");
    }

    @Test
    void drawsCoverWhatWarmingDoesToLandThatNeverChanges() {
        Cli.sample(folder, 12, "--future", "ukcip");
        Path out = Cli.run(
                study("start_year = 2020\ndecades = 3", "climate.ukcip = 'future.csv'\npolicy = [{ action = 'stop' }]"),
                folder.resolve("out"),
                "--draws",
                8);
        double centralKt = RunRecord.read(out.resolve("x")).totalKt(Quantity.CLIMATE_CARBON_CHANGE);
        Uncertainty.Total total = Uncertainty.read(out.resolve("x")).totals().stream()
                .filter(any -> any.quantity().equals("climate_carbon_change"))
                .findFirst()
                .orElseThrow();
        assertThat(total.sd()).isPositive();
        assertThat(centralKt).isBetween(total.p05(), total.p95());
    }

    @Test
    void theDifferenceOfTwoScenariosIsPairedDrawByDraw() {
        Cli.sample(folder, 12);
        Path out = Cli.run(study("decades = 2", ""), folder.resolve("out"), "--draws", 5);
        assertThat(Uncertainty.read(out.resolve("x")).totals().get(0).sd()).isPositive();
        assertThat(Text.table(out.resolve("uncertainty_differences.csv")))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(Text.number(row, "sd")).isZero());
    }

    @Test
    void aZoneOverAProjectHasAllThatTheProjectDoes() {
        bog(LandUse.GRASSLAND);
        Shapes.box(folder.resolve("project.geojson"), 494_100, 700_000, 494_400, 710_000);
        RunRecord record = OneCell.run(
                folder,
                REWET + "hectares = 30, years = [1950, 1950], where = 'project.geojson' }",
                "decades = 1",
                "zones = 'project.geojson'",
                "zone_field = 'name'");
        assertThat(Text.sum(
                        Text.table(folder.resolve("out/x/zones.csv")).stream()
                                .filter(row -> row.get("zone").equals("box")
                                        && row.get("quantity").equals("carbon_change")
                                        && row.get("decade").equals("1"))
                                .toList(),
                        "value"))
                .isPositive()
                .isCloseTo(record.totalKt(Quantity.CARBON_CHANGE), withinPercentage(1e-3));
    }

    @Test
    void spreadingDoesNotDiluteTheSavingOfAHectare() {
        bog(LandUse.GRASSLAND);
        Text.write(folder.resolve("at-once.toml"), "format = 1\npeat.recovery_years = 0.01");
        double[] tonnes = Stream.of("spread = false", "spread = true")
                .map(spread -> OneCell.run(
                        folder,
                        REWET + "hectares_per_decade = 40 }",
                        "decades = 2",
                        "parameters = 'at-once.toml'",
                        spread))
                .mapToDouble(record -> GasSums.ofRewettingPerHectareYear(record.standing(), record)
                        .total())
                .toArray();
        assertThat(tonnes[1]).isNegative().isCloseTo(tonnes[0], withinPercentage(3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"action = 'stop'|0", "action = 'scale', factor = 0.5|20"})
    void aLaterRuleReachesARewettingThatChangesUse(String rule, double hectares) {
        bog(LandUse.GRASSLAND);
        assertThat(OneCell.run(
                                folder,
                                REWET + "hectares_per_decade = 40 }, { " + rule + ", from = 'grassland' }",
                                "decades = 1")
                        .totalHa(RunRecord.Decade::placedHa))
                .isCloseTo(hectares, within(1e-9));
    }

    @Test
    void aTableOfShortLeysIsAcceptedAndNeverMakesEmissionsNegative() {
        OneCell.write(folder, LandUse.SEMI_NATURAL, List.of(), 104, 100, 4);
        Text.write(
                folder.resolve("leys.csv"),
                IntStream.range(0, 30)
                        .mapToObj(spell -> "1," + (1950 + 3 * spell) + "," + (1951 + 3 * spell)
                                + (spell % 2 == 0 ? ",semi_natural,arable" : ",arable,semi_natural") + ",100\n")
                        .collect(Collectors.joining("", "cell,from_year,to_year,from,to,hectares\n", "")));
        RunRecord record = OneCell.run(folder, "", "decades = 9", "changes = 'leys.csv'");
        assertThat(record.totalHa(RunRecord.Decade::placedHa)).isCloseTo(3000, within(1e-6));
        assertThat(record.totals()).allMatch(decade -> decade.kt(Quantity.STANDING_N2O) > 0);
    }

    @Test
    void organicSoilThatIsPloughedAndLeftWildStaysOrganic() {
        OneCell.write(folder, LandUse.SEMI_NATURAL, List.of("N2A", "A2N"), 104, 100, 4);
        RunRecord record = OneCell.run(folder, "");
        assertThat(record.totalKt(Quantity.ORGANIC_CARBON_CHANGE))
                .isNegative()
                .isEqualTo(record.totalKt(Quantity.CARBON_CHANGE));
    }

    @Test
    void noCellLosesMoreThanItsStockAtAShallowReportingDepth() {
        bog(LandUse.GRASSLAND);
        Text.editLines(folder.resolve("GNAMES.DAT"), lines -> lines.set(12, "30"));
        RunRecord record = OneCell.run(folder, "", "decades = 9");
        assertThat(record.totalKt(Quantity.STANDING_CARBON_CHANGE)).isLessThan(-20);
        assertThat(Arrays.stream(yearly(folder.resolve("out/x"), "stock")).min().orElseThrow())
                .isPositive();
    }

    /** The inputs plough 10 ha a year, and the run has half of their second decade. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            action = 'scale', factor = 0.5, years = [1950, 1964]                                       | 75
            action = 'stop', years = [1950, 1964]                                                      | 0
            action = 'scale', factor = 0.2 }, { @, hectares_per_decade = 10                            | 45
            action = 'scale', factor = 0.2 }, { @, hectares_per_decade = 10, years = [1950, 1964]      | 45
            action = 'stop' }, { @, hectares_per_decade = 10, years = [1950, 1999], prefer = 'best'    | 15
            """)
    void aRunThatEndsWithinADecadeTakesItsOwnShareOfTheChange(String policy, double placedHa) {
        OneCell.write(folder, LandUse.GRASSLAND, List.of("P2A", "P2A"), OneCell.BROWN_EARTH, 100, 1);
        RunRecord record = OneCell.run(
                folder,
                "{ " + policy.replace("@", "action = 'add', from = 'grassland', to = 'forestry'") + " }",
                "end_year = 1964");
        assertThat(record.totalHa(RunRecord.Decade::placedHa)).isCloseTo(placedHa, within(1e-9));
    }

    @Test
    void slipsInTheYearsAreNamed() {
        bog(LandUse.GRASSLAND);
        assertThat(Cli.ok("check", study("start_year = 1900", ""))).contains("the file's changes begin in 1950");
        assertThat(Cli.refused("check", study("", "policy = [{ action = 'stop', years = '1960-1970' }]")))
                .contains("as in [1961, 1990]");
        assertThat(Cli.refused("check", study("", "policy = [{ action = 'stop', years = [1970, 1960] }]")))
                .contains("the first is after the last");
    }

    @Test
    void aScenarioThatChangesNothingIsSaidToBeTheSame() {
        OneCell.write(folder, LandUse.GRASSLAND, List.of("P2A"), OneCell.BROWN_EARTH, 100, 1);
        Path file = study("decades = 2", "policy = [{ action = 'scale', factor = 1 }]");
        assertThat(Cli.ok("run", file, "--out", folder.resolve("out"))).contains("has given off the same as in base");
    }
}
