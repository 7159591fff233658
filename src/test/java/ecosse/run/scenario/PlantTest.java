package ecosse.run.scenario;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecosse.io.Problems;
import ecosse.io.text.Figures;
import ecosse.landscape.policy.Choice;
import ecosse.model.soil.LandUse;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.Trees;
import ecosse.testing.Cli;
import ecosse.testing.Moor;
import ecosse.testing.Needs;
import ecosse.testing.OneCell;
import ecosse.testing.Stored;
import ecosse.testing.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The action plant: where it goes, and all that reports it. */
class PlantTest {
    private static final String SITKA = "species = 'sitka', yield_class = 14";

    @TempDir
    Path folder;

    @Test
    void countingTreesChangesNoFigureOfTheSoil() {
        Path file = island(
                "policy = [{ action = 'plant', species = 'birch', preparation = 'ploughing', hectares_per_year = 30 }]");
        Path with = Cli.run(file, folder.resolve("with")).resolve("x");
        Path without = Cli.run(
                        file,
                        folder.resolve("without"),
                        "--parameters",
                        Text.write(folder.resolve("none.toml"), "trees.counted = false\n"))
                .resolve("x");

        assertThat(Text.checksums(with))
                .containsAllEntriesOf(Text.checksums(
                        without,
                        "run.json",
                        "report.html",
                        "cells.csv",
                        "national.csv",
                        "yearly.csv",
                        "totals.csv",
                        "maps/ghg_co2e_per_ha.png"));
        for (String table : List.of("cells.csv", "totals.csv")) {
            Stored.assertLike(Text.table(with.resolve(table)), without.resolve(table));
        }
        assertThat(Text.read(with.resolve("yearly.csv")).lines())
                .containsAll(Text.read(without.resolve("yearly.csv")).lines().toList());
        assertThat(Text.read(without.resolve("report.html"))).contains("Trees are not counted in this run");
        assertThat(RunRecord.read(with).totalKt(Quantity.TREE_CARBON_CHANGE)).isPositive();
    }

    @Test
    void plantKeepsOffDeepPeatAndAddSaysHowMuchItTakes() {
        String land = "from = 'semi_natural', hectares = 300, years = [1950, 1950]";
        Function<String, Double> deepHa = policy -> Text.sum(
                Text.table(Cli.run(island("policy = [{ " + policy + ", " + land + " }]"), folder.resolve("out"))
                                .resolve("x/placement.csv"))
                        .stream()
                        .filter(row -> row.get("policy").equals("1"))
                        .toList(),
                "forest_on_deep_peat_ha");

        assertThat(deepHa.apply("action = 'plant', species = 'sitka'")).isZero();
        assertThat(Text.read(folder.resolve("out/report.html"))).doesNotContain("Forestry Standard");
        double added = deepHa.apply("action = 'add', to = 'forestry'");
        assertThat(added).isBetween(10.0, 290.0);
        assertThat(Text.read(folder.resolve("out/report.html")))
                .contains(Figures.whole(added) + " ha are new forest on peat deeper than 50 cm");
        assertThat(deepHa.apply("action = 'plant', species = 'sitka', most_peat_cm = 1000"))
                .as("all but that above the tree line")
                .isBetween(added / 2, added);
    }

    @Test
    void theBestLandIsRankedOnSoilAndTreesAndSavesWhatWasPromised() {
        Path out = Cli.run(
                        island(
                                "policy = [{ action = 'stop' }, { action = 'plant', species = 'sitka', rotation_years = 30, hectares_per_year = 20, years = [1950, 1969], prefer = 'best' }]"),
                        folder.resolve("out"))
                .resolve("x");
        RunRecord record = RunRecord.read(out);
        Choice.Benefit all = record.policyResults().get(2).curve().get(20);

        assertThat(-record.totalKt(Quantity.LAND_GHG_CO2E)).isCloseTo(all.bestKt(), withinPercentage(0.1));
        assertThat(all.bestKt()).isGreaterThan(all.evenKt());
        assertThat(record.totalKt(Quantity.TREE_CARBON_CHANGE))
                .isGreaterThan(Math.abs(record.totalKt(Quantity.GHG_TOTAL)) / 2);
    }

    @Test
    void theMapsGiveWhatPlantingThatLandWouldGain() {
        RunRecord record = OneCell.run(
                Moor.PEATY_GLEY.write(folder, LandUse.SEMI_NATURAL),
                Moor.plant(SITKA + ", preparation = 'ploughing', rotation_years = 45"),
                "end_year = 2049");
        Map<String, String> cell = Text.table(folder.resolve("out/x/cells.csv")).get(0);
        int payback = (int) Text.number(cell, "planting_sitka_payback_years");

        for (int years : List.of(20, 50, 100)) {
            assertThat(Text.number(cell, "planting_sitka_gain_" + years))
                    .isCloseTo(-Moor.tonnesHa(record, Quantity.LAND_GHG_CO2E, years), within(0.1));
        }
        assertThat(Text.number(cell, "planting_sitka_gain_long_term"))
                .isCloseTo(
                        -IntStream.rangeClosed(56, 100)
                                .mapToDouble(years -> Moor.tonnesHa(record, Quantity.LAND_GHG_CO2E, years))
                                .average()
                                .orElseThrow(),
                        within(0.1));
        assertThat(payback).isBetween(10, 30);
        assertThat(Moor.tonnesHa(record, Quantity.LAND_GHG_CO2E, payback)).isNegative();
        assertThat(Moor.tonnesHa(record, Quantity.LAND_GHG_CO2E, payback - 1)).isPositive();
        assertThat(Text.table(folder.resolve("out/x/planting.csv")).get(0))
                .containsEntry("payback_years", String.valueOf(payback))
                .containsEntry("open_ha", "100");
        Cli.ok("export", folder.resolve("out/x"), "--netcdf");
        assertThat(Needs.tool("ncdump", "-h", folder.resolve("out/x/results.nc")))
                .contains(
                        "planting_sitka_gain_20:cell_methods = \"area: mean\"",
                        "planting_sitka_gain_20:units = \"t ha-1\"");
        assertThat(Needs.tool("gdalinfo", "-mm", folder.resolve("out/x/maps/planting_sitka_payback_years.tif")))
                .contains("Min/Max=" + payback + ".000");
    }

    @Test
    void theReportCountsTheHectaresThatPayAndNotTheCells() {
        Path out = Cli.run(
                        island(
                                "policy = [{ action = 'plant', species = 'birch', yield_class = 14, preparation = 'agricultural-ploughing', most_peat_cm = 500, hectares = 0 }]"),
                        folder.resolve("out"))
                .resolve("x");
        RunRecord record = RunRecord.read(out);
        Trees.Planted planted = requireNonNull(record.trees()).planted().get(0);
        List<Map<String, String>> rows = Text.table(out.resolve("planting.csv"));

        assertThat(planted.openHa()).isCloseTo(Text.sum(rows, "open_ha"), withinPercentage(0.001));
        assertThat(planted.paidHa().get(0))
                .isLessThan(0.99 * planted.openHa())
                .isCloseTo(
                        Text.sum(
                                rows.stream()
                                        .filter(row -> Text.number(row, "payback_years") <= 10)
                                        .toList(),
                                "open_ha"),
                        withinPercentage(0.001));
        assertThat(record.notices())
                .extracting(Problems.Group::kind)
                .anyMatch(kind -> kind.contains("above those that its species"));
    }

    @Test
    void explainShowsTheClassThatEachStandHas() {
        OneCell.run(Moor.BROWN_EARTH.write(folder, LandUse.GRASSLAND), Moor.plant("species = 'oak', yield_class = 6"));

        assertThat(Cli.ok(
                        "explain",
                        folder.resolve("run.toml"),
                        "--cell",
                        1,
                        "--scenario",
                        "x",
                        "--out",
                        folder.resolve("why")))
                .containsPattern("forest, sitka +1 +20.0 +yes")
                .containsPattern("policy 1, oak +1 +6.00 +yes");
    }

    @Test
    void poorTreesOnDeepPeatNeverPay() {
        OneCell.run(
                Moor.DEEP_PEAT.write(folder, LandUse.SEMI_NATURAL),
                Moor.plant("species = 'sitka', yield_class = 6, rotation_years = 60, most_peat_cm = 200"));

        assertThat(Text.table(folder.resolve("out/x/cells.csv")).get(0))
                .containsEntry("planting_sitka_payback_years", "101");
    }

    @Test
    void aMountainTopIsNotPlantedWhateverClassIsGiven() {
        Moor.BROWN_EARTH.write(folder, LandUse.SEMI_NATURAL);
        Text.edit(
                folder.resolve("grid.csv"),
                row -> row.replace(
                        "3.43,3.53,5.03,7.03,9.73,12.63,14.23,14.03,12.13,9.43,5.73,4.23",
                        "-3,-3,-2,0,3,6,8,8,5,2,-1,-2"));

        assertThatThrownBy(() -> OneCell.run(folder, Moor.plant(SITKA))).hasMessageContaining("No land is open");
        Moor.BROWN_EARTH.write(folder.resolve("forest"), LandUse.FORESTRY);
        Text.write(folder.resolve("forest/grid.csv"), Text.read(folder.resolve("grid.csv")));
        assertThat(requireNonNull(OneCell.run(folder.resolve("forest"), "").trees())
                        .meanYieldClass())
                .as("forest that is there all the same")
                .isEqualTo(4);
    }

    @Test
    void theInventoryHasTheSameTreesByCategoryAndTheProductsUnder4G() {
        Path out = Cli.run(
                        island(
                                "policy = [{ action = 'plant', species = 'sitka', thinning = true, rotation_years = 30, hectares_per_year = 30 }]"),
                        folder.resolve("out"),
                        "--inventory",
                        "--spread",
                        "--draws",
                        3)
                .resolve("x");
        RunRecord record = RunRecord.read(out);
        List<Map<String, String>> rows = Text.table(out.resolve("inventory.csv")).stream()
                .filter(row -> !row.get("land_total_kt_co2e").isEmpty())
                .toList();
        ToDoubleBiFunction<String, String> sum = (code, column) -> Text.sum(
                rows.stream().filter(row -> row.get("code").startsWith(code)).toList(), column);

        assertThat(rows).allMatch(row -> row.get("method").equals("ecosse"));
        assertThat(sum.applyAsDouble("4", "tree_carbon_change_kt_c"))
                .isCloseTo(record.totalKt(Quantity.STANDING_TREE_CARBON_CHANGE), withinPercentage(1e-4));
        assertThat(sum.applyAsDouble("4.G", "wood_product_carbon_change_kt_c"))
                .isCloseTo(record.totalKt(Quantity.STANDING_WOOD_PRODUCT_CARBON_CHANGE), withinPercentage(1e-4))
                .isPositive();
        assertThat(sum.applyAsDouble("4.A.2", "living_kt_c")).isPositive();
        assertThat(sum.applyAsDouble("4.C.2.1", "living_kt_c")).isNegative();
        assertThat(Text.sum(
                        Text.table(out.resolve("inventory_sources.csv")).stream()
                                .filter(row -> row.get("code").startsWith("4"))
                                .toList(),
                        "ecosse_kt_co2e"))
                .isCloseTo(sum.applyAsDouble("4", "land_total_kt_co2e"), withinPercentage(1e-4));
        assertThat(Text.table(out.resolve("inventory_uncertainty.csv")))
                .anyMatch(row -> row.get("code").equals("4.G")
                        && row.get("quantity").equals("land_total_kt_co2e")
                        && Text.number(row, "sd") > 0);
    }

    @Test
    void aComparisonPaysBackOnTheWholeLandUnlessAScenarioHasNoTrees() {
        String planting =
                "\n[[scenario]]\nname = 'wood'\npolicy = [{ action = 'plant', from = 'semi_natural', species = 'sitka', preparation = 'ploughing', hectares = 300, years = [1950, 1950] }]";
        String said = Cli.ok("run", island(planting), "--out", folder.resolve("out"));

        assertThat(said).contains("its land has given off", "It pays back in 19", "Its soil gives off");
        assertThat(Text.table(folder.resolve("out/scenarios.csv")).get(0)).containsEntry("quantity", "land_ghg_co2e");
        assertThat(Text.table(folder.resolve("out/payback.csv")).get(0)).containsEntry("quantity", "land_ghg_co2e");
        assertThat(Cli.ok("run", island(planting + "\nparameters = 'default-1.0'"), "--out", folder.resolve("mixed")))
                .contains("only the soil of planted land is counted", "its soil has given off");
        assertThat(Text.read(folder.resolve("mixed/report.html"))).contains("Only the soil is compared");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            yield_class = 14                                         | species   | is missing
            species = 'larch'                                        | larch     | sitka, scots-pine, birch, oak
            species = 'oak', yield_class = '6'                       | line 6    | a number without quotes
            species = 'oak', yield_class = 140                       | line 6    | 40
            species = 'oak', most_peat_cm = 0.5                      | line 6    | not in metres
            species = 'oak', growth = 'yearly.csv'                   | yearly    | not what they gain
            species = 'oak', rotation_years = 0                      | line 6    | 5
            species = 'oak', from = 'forestry'                       | line 6    | other than forestry
            species = 'oak', to = 'forestry'                         | line 6    | not a known setting
            species = 'oak', yield_class = 6, growth = 'co2.csv'     | line 6    | Give one of them
            species = 'oak', growth = 'co2.csv'                      | co2.csv   | not CO2
            species = 'oak', growth = 'thinned.csv', thinning = true | line 6    | twice
            """)
    void aStandThatCannotBeMeantIsRefused(String settings, String where, String cause) {
        Moor.BROWN_EARTH.write(folder, LandUse.GRASSLAND);
        Text.write(folder.resolve("co2.csv"), "age,living_t_c_ha\n20,150\n30,370\n");
        Text.write(folder.resolve("yearly.csv"), "age,living_t_c_ha\n30,5.5\n60,2\n");
        Text.write(folder.resolve("thinned.csv"), "age,living_t_c_ha\n20,50\n21,40\n");
        Path file = Text.write(
                folder.resolve("run.toml"),
                "format = 1\ncontrol = 'GNAMES.DAT'\n\n[[scenario]]\nname = 'x'\npolicy = [" + Moor.plant(settings)
                        + "]\n");

        assertThat(Cli.refused("run", file, "--out", folder.resolve("out"))).contains(where, cause);
    }

    private Path island(String scenario) {
        if (!Files.exists(folder.resolve("island"))) {
            Cli.sample(folder.resolve("island"), 30);
        }
        return Text.write(
                folder.resolve("island/run.toml"),
                "format = 1\ncontrol = 'GNAMES.DAT'\ndecades = 5\noutputs = ['1km', 'report']\n[[scenario]]\nname = 'x'\n"
                        + scenario + "\n");
    }
}
