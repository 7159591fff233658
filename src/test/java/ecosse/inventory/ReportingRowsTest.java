package ecosse.inventory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecosse.model.soil.LandUse;
import ecosse.testing.Case;
import ecosse.testing.Cli;
import ecosse.testing.OneCell;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rows and totals that the IPCC asks for, and an official table beside them. */
class ReportingRowsTest {
    private static final String OFFICIAL = """
        code,source,gas,year,mt_co2e
        4C,Cropland converted to Grassland - Drainage and rewetting,CH4,1965,0.002
        4C,Cropland converted to Grassland - Drainage and rewetting,CH4,BaseYear,9
        4C1,Grassland remaining Grassland - Soils carbon stock change,CO2,1965,0.001
        4C1,Grassland remaining Grassland - Biomass carbon stock change,CO2,1965,0.003
        4C1,Grassland remaining Grassland - Biomass Burning - Wildfires,CO2,1965,0.005
        4D2,Forest Land converted to Other Wetlands - Carbon stock change,CO2,1965,0.007
        4E1,=Settlements <b>,CO2,1965,0.008
        4G,HWP,CO2,1965,NO
        1A,Energy,SF6,1965,1
        """;

    @TempDir
    Path folder;

    private List<Map<String, String>> rows(String file, String method, int year) {
        return Text.table(folder.resolve("out/x/" + file)).stream()
                .filter(row -> row.getOrDefault("method", "").equals(method) && Text.number(row, "year") == year)
                .toList();
    }

    private Map<String, Double> hectares(String file, String column, int year) {
        return rows(file, "ecosse", year).stream()
                .filter(row -> Text.number(row, "area_ha") > 1e-6)
                .collect(Collectors.toMap(
                        row -> row.get(column), row -> Math.rint(Text.number(row, "area_ha")), Double::sum));
    }

    @Test
    void restoredAndNearNaturalBogAreWetlands() {
        OneCell.write(folder, LandUse.SEMI_NATURAL, List.of(), OneCell.BLANKET_PEAT, 100, 6);
        Text.write(folder.resolve("conditions.csv"), "condition,hectares\nnear-natural,30\ndrained,50\nmodified,20\n");
        OneCell.run(
                folder,
                "{ action = 'rewet', condition = 'drained', hectares = 10, years = [1955, 1955] }, { action = 'add', condition = 'near-natural', to = 'grassland', hectares = 5, years = [1955, 1955] },"
                        + " { action = 'add', condition = 'modified', to = 'grassland', hectares = 4, years = [1955, 1955] }",
                "decades = 3",
                "inventory = true",
                "peat_conditions = 'conditions.csv'");

        assertThat(hectares("inventory.csv", "category", 1954))
                .isEqualTo(Map.of("Wetlands remaining wetlands", 30.0, "Grassland remaining grassland", 70.0));
        assertThat(hectares("inventory.csv", "category", 1974))
                .isEqualTo(Map.of(
                        "Wetlands remaining wetlands",
                        25.0,
                        "Grassland converted to wetlands",
                        10.0,
                        "Wetlands converted to grassland",
                        5.0,
                        "Grassland remaining grassland",
                        60.0));
        assertThat(hectares("inventory.csv", "code", 1975)).isEqualTo(Map.of("4.D.1", 35.0, "4.C.1", 65.0));
        assertThat(hectares("inventory_peat.csv", "condition", 1975))
                .isEqualTo(Map.of(
                        "near-natural",
                        25.0,
                        "modified",
                        16.0,
                        "drained",
                        40.0,
                        "rewetted-modified",
                        10.0,
                        "grassland",
                        9.0));
        assertThat(rows("inventory_peat.csv", "uk", 1975).stream()
                        .filter(row -> row.get("ipcc_total_kt_co2e").isEmpty())
                        .map(row -> row.get("condition")))
                .containsExactly("modified", "grassland");
        List<Map<String, String>> uk = rows("inventory.csv", "uk", 1975);
        assertThat(Text.sum(
                        uk.stream()
                                .filter(row -> !row.get("ipcc_total_kt_co2e").isEmpty())
                                .toList(),
                        "ipcc_total_kt_co2e"))
                .isCloseTo((35 * 0.32 + 40 * 3.32) / 1000, within(1e-8));
        assertThat(Text.sum(uk, "area_with_figures_ha")).isCloseTo(75, within(1e-6));
        assertThat(Text.sum(uk, "area_ha")).isCloseTo(100, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "ecosse-6.1"})
    void fertiliserCausesWhatTheSameLandWithoutItDoesNotGiveOff(String set) {
        OneCell.write(
                folder, LandUse.GRASSLAND, List.of("P2A"), OneCell.BROWN_EARTH, 60, 1, OneCell.BLANKET_PEAT, 40, 6);
        Text.write(
                folder.resolve("none.toml"),
                "format = 1\nbase = '" + set
                        + "'\nland_use.arable.fertiliser_limit_kg_ha = 0\nland_use.grassland.fertiliser_limit_kg_ha = 0\n");
        OneCell.run(folder, "", "decades = 1", "inventory = true", "parameters = 'none.toml'");
        List<Map<String, String>> without = rows("inventory.csv", "ecosse", 1955);
        OneCell.run(
                folder,
                "{ action = 'manage', from = 'arable', fertiliser_kg_n_ha = 50 }",
                "decades = 1",
                "inventory = true",
                "parameters = '" + set + "'");
        List<Map<String, String>> with = rows("inventory.csv", "ecosse", 1955);

        assertThat(Text.sum(without, "n2o_fertiliser_kt")).isCloseTo(0, within(1e-12));
        assertThat(Text.sum(with, "n2o_fertiliser_kt"))
                .isGreaterThan(1e-4)
                .isCloseTo(Text.sum(with, "n2o_kt") - Text.sum(without, "n2o_kt"), withinPercentage(0.1));
        assertThat(Text.sum(with, "downstream_co2_kt"))
                .isCloseTo(
                        (0.9 * Text.sum(with, "dissolved_kt_c") + 0.7 * Text.sum(with, "eroded_kt_c")) * 44 / 12,
                        within(1e-8));
        assertThat(Text.sum(with, "ipcc_total_kt_co2e"))
                .isCloseTo(
                        Text.sum(with, "total_kt_co2e")
                                + Text.sum(with, "downstream_co2_kt")
                                - 265 * Text.sum(with, "n2o_fertiliser_kt"),
                        within(1e-7));
        assertThat(Text.sum(
                        rows("inventory_sources.csv", "", 1955).stream()
                                .filter(row -> row.get("code").startsWith("4"))
                                .toList(),
                        "ecosse_kt_co2e"))
                .isCloseTo(Text.sum(with, "ipcc_total_kt_co2e"), within(1e-7));
    }

    private void runBesideOfficial() {
        OneCell.write(folder, LandUse.GRASSLAND, List.of(), OneCell.BLANKET_PEAT, 100, 6);
        Text.write(folder.resolve("official.csv"), OFFICIAL);
        OneCell.run(folder, "", "decades = 2", "inventory = { years = [1960, 1965], official = 'official.csv' }");
    }

    @Test
    void anOfficialTableStandsRowByRowBesideTheChosenYears() {
        runBesideOfficial();
        Cli.run(folder.resolve("run.toml"), folder.resolve("out"), "--draws", 10, "--outputs", "report");
        assertThat(Text.table(folder.resolve("out/x/inventory.csv")).stream()
                        .map(row -> row.get("year"))
                        .distinct())
                .hasSize(6)
                .startsWith("1960");
        assertThat(rows("inventory_sources.csv", "", 1965).stream()
                        .filter(row -> !row.get("official_kt_co2e").isEmpty()))
                .extracting(
                        row -> row.get("code"),
                        row -> Text.number(row, "official_kt_co2e"),
                        row -> row.get("ecosse_kt_co2e").isEmpty(),
                        row -> row.get("note").substring(0, 12))
                .containsExactly(
                        tuple("4.C.1", 4.0, false, "The model's "),
                        tuple("4.D.2", 7.0, true, "The run has "),
                        tuple("4C1", 5.0, true, "Fire is not "),
                        tuple("4E1", 8.0, true, "Settlements "),
                        tuple("4.C", 2.0, false, "Ours is all "));
        assertThat(Text.read(folder.resolve("out/x/report.html")))
                .contains("Beside the official inventory in 1965", "=Settlements &#60;b&#62;");
        assertThat(Text.read(folder.resolve("out/x/inventory_sources.csv"))).doesNotContain(",=Settlements");

        Map<String, String> drawn = rows("inventory_uncertainty.csv", "", 1965).stream()
                .filter(row -> row.get("quantity").equals("ipcc_total_kt_co2e")
                        && row.get("category").equals("All"))
                .findFirst()
                .orElseThrow();
        assertThat(Text.sum(rows("inventory.csv", "ecosse", 1965), "ipcc_total_kt_co2e"))
                .isStrictlyBetween(Text.number(drawn, "p05"), Text.number(drawn, "p95"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "run.toml | 1965] | 1975] | must lie within those of the run, 1950-1969",
                "official.csv | 1965 | 1990 | has none of the inventory's years",
                "official.csv | BaseYear | 1965 | line 3: is for the same source, gas and year",
                "official.csv | CO2,1965,0.005 | CO,1965,0.005 | line 6: the column 'gas'",
                "official.csv | HWP,CO2,1965,NO | HWP | line 9: stops before the column 'gas'",
                "official.csv | mt_co2e | value | expected a row of headings"
            })
    void mistakesAreNamed(String file, String right, String wrong, String cause) {
        runBesideOfficial();
        Text.edit(folder.resolve(file), text -> text.replace(right, wrong));
        assertThat(Cli.refused("check", folder.resolve("run.toml"))).contains(cause);
    }

    @Test
    void yearsThatOnlyRepeatTheLastChangeAreMarked() {
        Path out = Cli.run(
                Cli.sample(folder, 20), folder.resolve("out/x"), "--inventory", "--outputs", "report", "--decades", 8);
        List<Map<String, String>> repeated = Text.table(out.resolve("inventory.csv")).stream()
                .filter(row -> row.get("change_repeated").equals("true"))
                .toList();
        int given = (Text.read(folder.resolve("landuse.csv"))
                                .lines()
                                .skip(1)
                                .findFirst()
                                .orElseThrow()
                                .split(",", -1)
                                .length
                        - 17)
                / 36;

        assertThat(repeated.get(0)).containsEntry("year", String.valueOf(1950 + 10 * given));
        assertThat(Text.read(out.resolve("report.html")))
                .contains("From " + (1950 + 10 * given) + " the changes of use only repeat");
    }

    private void runFault(String name) {
        Cli.ok("prepare", Case.original("prepare/" + name + "/prepare.toml"), "--out", folder.resolve("prepared"));
        Cli.run(folder.resolve("prepared/run.toml"), folder.resolve("out/x"), "--outputs", "20km", "--inventory");
    }

    @Test
    void tierOneCountsTheCarbonDioxideOfDissolvedCarbon() {
        runFault("tier1-omits-dissolved-co2");
        List<Map<String, String>> rows = rows("inventory.csv", "tier1", 2020);
        assertThat(Text.sum(rows, "co2_kt") + Text.sum(rows, "downstream_co2_kt"))
                .isCloseTo(1.6 * (0.25 + 0.12) * 44 / 12, within(1e-6));
        assertThat(Text.sum(rows, "ipcc_total_kt_co2e")).isCloseTo(2.866, within(1e-3));
    }

    @Test
    void theTropicsAreMoistFromAMetreOfRain() {
        runFault("tropical-zone-rule");
        assertThat(Text.sum(
                        Text.table(folder.resolve("out/x/inventory.csv")).stream()
                                .filter(row -> row.get("method").equals("tier1"))
                                .toList(),
                        "carbon_change_kt_c"))
                .isCloseTo(-13.6, within(0.01));
    }
}
