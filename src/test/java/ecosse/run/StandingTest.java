package ecosse.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecosse.model.soil.LandUse;
import ecosse.results.GasSums;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.Standing;
import ecosse.testing.Cli;
import ecosse.testing.OneCell;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Standing emissions, the water tables behind them, and rewetting, in one cell of 100 ha. */
class StandingTest {

    @TempDir
    Path folder;

    private Path cell(LandUse use, String... changes) {
        return OneCell.write(folder, use, List.of(changes), OneCell.BLANKET_PEAT, 100, 6);
    }

    private RunRecord run(Path control, Object... options) {
        return RunRecord.read(Cli.run(control, folder.resolve("out"), options));
    }

    /** A kt from 100 ha in ten years is a t/ha a year. */
    private static double tonnesHaYear(RunRecord record, Quantity quantity) {
        return record.totals().get(0).kt(quantity);
    }

    private double tableCm(Path control) {
        return run(control, "--decades", 1, "--outputs", "20km")
                .standing()
                .peat()
                .get(0)
                .meanWaterTableCm();
    }

    @Test
    void longDrainedPeatEmitsThoughNothingChangesAndEcossesFilesStayAtNil() {
        RunRecord record = run(cell(LandUse.GRASSLAND));

        assertThat(tonnesHaYear(record, Quantity.STANDING_CO2)).isBetween(3.0, 6.9);
        assertThat(record.totalKt(Quantity.STANDING_ORGANIC_GHG_TOTAL))
                .isEqualTo(record.totalKt(Quantity.STANDING_GHG_TOTAL));
        assertThat(record.totalKt(Quantity.GHG_TOTAL)).isZero();
        assertThat(Text.read(folder.resolve("out/1KM.OUT")).toLowerCase(Locale.ROOT))
                .doesNotContain("standing");
        List<Map<String, String>> rows = Text.table(folder.resolve("out/standing.csv"));
        assertThat(Text.sum(rows, "standing_co2_kt_c"))
                .isCloseTo(record.totalKt(Quantity.STANDING_CO2), withinPercentage(1e-4));
        assertThat(Text.sum(rows, "standing_dissolved_kt_c") / 7).isBetween(0.19, 0.46);
        assertThat(Text.read(folder.resolve("out/report.html")))
                .contains("Total emissions", "The water tables assumed");
    }

    @Test
    void standingIsUnchangedLandPlusTheEffectOfChange() {
        RunRecord unchanged = run(cell(LandUse.SEMI_NATURAL), "--outputs", "20km");
        RunRecord changed = run(cell(LandUse.SEMI_NATURAL, "N2W"), "--outputs", "20km");

        assertThat(changed.totalKt(Quantity.GHG_TOTAL)).isGreaterThan(7);
        assertThat(changed.totalKt(Quantity.STANDING_GHG_TOTAL) - unchanged.totalKt(Quantity.STANDING_GHG_TOTAL))
                .isCloseTo(changed.totalKt(Quantity.GHG_TOTAL), within(1e-9));
    }

    @Test
    void mineralSoilKeepsItsCarbonAndTakesUpMethane() {
        RunRecord record = run(
                OneCell.write(folder, LandUse.FORESTRY, List.of(), OneCell.BROWN_EARTH, 100, 1), "--outputs", "20km");

        assertThat(tonnesHaYear(record, Quantity.STANDING_CARBON_CHANGE)).isCloseTo(0, within(1e-4));
        assertThat(tonnesHaYear(record, Quantity.STANDING_CH4)).isCloseTo(-0.004, within(1e-6));
        assertThat(record.totalKt(Quantity.STANDING_ORGANIC_GHG_TOTAL)).isZero();
    }

    @Test
    void rewettingSavesCarbonDioxideAndAddsMethane() {
        cell(LandUse.GRASSLAND);

        RunRecord record = OneCell.run(
                folder,
                "{ action = 'rewet', from = 'grassland', to = 'semi_natural', water_table_cm = 9, hectares_per_decade = 40, years = [1960, 1969] }",
                "decades = 4");

        GasSums perHectare = GasSums.ofRewettingPerHectareYear(record.standing(), record);
        assertThat(perHectare.carbonDioxide()).isBetween(-13.0, -11.0);
        assertThat(perHectare.methane()).isBetween(1.0, 7.5);
        assertThat(perHectare.total() * 40 * 30 / 1000)
                .isCloseTo(record.totalKt(Quantity.GHG_TOTAL) * 44 / 12, withinPercentage(1e-6));
        assertThat(Text.sum(Text.table(folder.resolve("out/x/rewetting.csv")), "placed_ha"))
                .isEqualTo(40);
        assertThat(Text.read(folder.resolve("out/report.html"))).contains("Rewetting in the scenario x");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "to = 'semi_natural', "})
    void theSavingEndsWhenTheLandIsDrainedAgain(String newUse) {
        cell(LandUse.GRASSLAND, "", "P2N", "N2P");

        RunRecord record = OneCell.run(
                folder,
                "{ action = 'rewet', from = 'grassland', " + newUse
                        + "water_table_cm = 9, hectares_per_decade = 100, years = [1950, 1959] }",
                "decades = 4");

        List<Standing.Rewetting> decades = record.standing().rewetting();
        assertThat(decades.get(1).effect().carbonChangeKtC()).isGreaterThan(3);
        assertThat(decades.get(3).effect().carbonChangeKtC()).isCloseTo(0, within(1e-6));
    }

    @Test
    void landThatIsRewettedAndLeftWildIsNoDrierThanLandThatIsOnlyLeft() {
        cell(LandUse.GRASSLAND);
        String rule = "from = 'grassland', to = 'semi_natural', hectares_per_decade = 100 }";

        double left =
                OneCell.run(folder, "{ action = 'add', " + rule, "decades = 1").totalKt(Quantity.CARBON_CHANGE);

        assertThat(OneCell.run(folder, "{ action = 'rewet', water_table_cm = 40, " + rule, "decades = 1")
                        .totalKt(Quantity.CARBON_CHANGE))
                .isCloseTo(left, withinPercentage(2));
    }

    @Test
    void aConditionFollowsItsParameterAndAnOldSetSaysWhatItLacks() {
        Path control = cell(LandUse.SEMI_NATURAL, "N2W");
        Text.write(folder.resolve("water_tables.csv"), "series,condition\n107,drained\n");
        Path errors = Text.write(
                folder.resolve("errors.toml"),
                "format = 1\n[[error]]\nlabel = 'tables'\nparameters = ['peat.condition_tables_cm']\ndistribution = 'uniform'\nrange = [0.7, 1.3]\n");

        run(control, "--decades", 1, "--outputs", "20km", "--draws", 10, "--uncertainty", errors);

        assertThat(Text.sum(Text.table(folder.resolve("out/uncertainty_totals.csv")), "sd_kt"))
                .isGreaterThan(0.1);
        assertThat(Cli.ok(
                        "run",
                        control,
                        "--out",
                        folder.resolve("old"),
                        "--parameters",
                        "default-1.0",
                        "--decades",
                        1,
                        "--verbose"))
                .contains("starts every soil in steady state");
    }

    @Test
    void rewettingCanBeKeptToDeepPeat() {
        OneCell.write(folder, LandUse.GRASSLAND, List.of(), OneCell.BLANKET_PEAT, 30, 6, OneCell.PEATY_GLEY, 70, 5);

        RunRecord record = OneCell.run(
                folder,
                "{ action = 'rewet', from = 'grassland', water_table_cm = 9, least_peat_cm = 40, hectares_per_decade = 50 }",
                "decades = 1");

        assertThat(record.totals().get(0).placedHa()).isCloseTo(30, within(1e-9));
        assertThat(record.totals().get(0).notPlacedHa()).isCloseTo(20, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "SEMI_NATURAL | use,mean_water_table_cm/grassland,60 | 13",
                "GRASSLAND | use,mean_water_table_cm/grassland,60 | 60",
                "SEMI_NATURAL | series,condition/107,Near natural | 6",
                "GRASSLAND | series,condition/107,eroding | 43",
                "GRASSLAND | cell,series,use,mean_water_table_cm/1,,,25/,107,grassland,70/,,grassland,60 | 25",
                "GRASSLAND | cell,series,use,mean_water_table_cm/1,,,25/1,,grassland,30/2,,,90 | 30",
                "GRASSLAND | Cell;Mean water table cm/1;22,5 | 22.5",
            })
    void theMostParticularRowGivesTheWaterTable(LandUse use, String table, double expectedCm) {
        Path control = cell(use);
        Text.write(folder.resolve("water_tables.csv"), table.replace('/', '\n'));

        assertThat(tableCm(control)).isEqualTo(expectedCm);
    }

    @Test
    void theWaterTableThatIsShownIsThatOfDeepPeatAlone() {
        RunRecord record = RunRecord.read(Cli.run(
                Path.of("sample-grids/island/GNAMES.DAT"),
                folder.resolve("out"),
                "--end-year",
                1950,
                "--outputs",
                "20km"));

        assertThat(record.standing().peat())
                .filteredOn(area -> area.use().equals("semi-natural"))
                .singleElement()
                .satisfies(area -> {
                    assertThat(area.deepHa()).isStrictlyBetween(0.0, area.hectares());
                    assertThat(area.meanWaterTableCm()).isGreaterThan(30);
                });
        assertThat(record.standing().waterTablesInWords()).contains("semi-natural 13 cm");
    }

    @Test
    void aCellsWaterTableDoesNotSpareItTheDrainsOfANewUse() {
        Path control = cell(LandUse.SEMI_NATURAL, "N2P");
        Path wet = Text.write(folder.resolve("wet.csv"), "cell,mean_water_table_cm\n1,5\n");

        RunRecord record = run(control, "--water-tables", wet, "--outputs", "20km");

        assertThat(record.totals().get(3).kt(Quantity.CO2)).isBetween(3.0, 6.9);
        assertThat(record.standing().waterTablesInWords())
                .contains("100 ha have a water table that was given", "semi-natural 5 cm");
        assertThat(record.run().inputs()).extracting(RunRecord.Input::name).contains("wet.csv");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cell,mean_water_table_cm/1,-20 | line 2: the water table is negative",
                "cell,mean_water_table_cm/1,0.45 | as if they were in metres",
                "cell,series,mean_water_table_cm,condition/1,,0.45,/,107,,drained | as if they were in metres",
                "use,mean_water_table_cm/forestry,40/grassland,0.55 | line 3: the water table under grassland is 0.55 cm",
                "cell,mean_water_table_cm/1,20/1,30 | line 3: is for the same land",
                "cell,mean_water_table_cm,condition/1,20,drained | must give either",
                "cell,condition/1,soggy | must be one of",
                "cel,mean_water_table_cm/1,20 | is not known",
                "use,mean_water_table_cm/,20 | must name a cell, a series or a use",
                "cell,mean_water_table_cm/1.0,20 | no water table is for land that the grid has",
            })
    void aDoubtfulFileIsRefused(String table, String cause) {
        Path control = cell(LandUse.GRASSLAND);
        Text.write(folder.resolve("water_tables.csv"), table.replace('/', '\n'));

        assertThat(Cli.refused("run", control, "--out", folder.resolve("out"))).contains("water_tables.csv", cause);
    }
}
