package ecosse.landscape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecosse.model.soil.LandUse;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.testing.Cli;
import ecosse.testing.OneCell;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small runs whose hectares can be followed by hand. */
class LedgerTest {

    private static final String REWET =
            "{action = 'rewet', from = 'P', water_table_cm = 0, years = [1950, 1959], hectares_per_decade = ";

    @TempDir
    Path folder;

    private static double[] byDecade(RunRecord record, Quantity quantity) {
        return record.totals().stream()
                .mapToDouble(decade -> decade.kt(quantity))
                .toArray();
    }

    @Test
    void aSoilsAreaDoesNotRefillEachDecade() {
        OneCell.write(folder, LandUse.GRASSLAND, List.of(), OneCell.BROWN_EARTH, 10, 1, OneCell.BLANKET_PEAT, 90, 5);
        RunRecord record = OneCell.run(
                folder,
                "{action = 'add', from = 'P', to = 'W', hectares_per_decade = 10}, {action = 'keep-off-organic', to = 'W'}");
        assertThat(record.totalHa(RunRecord.Decade::placedHa)).isCloseTo(10, within(1e-9));
        assertThat(record.totalHa(RunRecord.Decade::notPlacedHa)).isCloseTo(60, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"100,P2W,''", "10,P2W,''", "100,N2W,to = \"N\""})
    void aRewettingEndsWhenTheLandIsDrained(int hectares, String planting, String newUse) {
        OneCell.write(folder, LandUse.GRASSLAND, List.of("", planting), OneCell.BLANKET_PEAT, 100, 2);
        RunRecord dry = OneCell.run(
                folder,
                newUse.isEmpty()
                        ? ""
                        : "{action = 'add', from = 'P', to = 'N', years = [1950, 1959], hectares_per_decade = 100}");
        RunRecord wet = OneCell.run(folder, REWET + hectares + (newUse.isEmpty() ? "}" : ", " + newUse + "}"));
        for (Quantity quantity : List.of(Quantity.CARBON_CHANGE, Quantity.CH4)) {
            double[] without = byDecade(dry, quantity);
            double[] with = byDecade(wet, quantity);
            assertThat(with[0]).isGreaterThan(without[0]);
            // Heath that has been wetter for ten years takes that litter into its next use.
            assertThat(Arrays.copyOfRange(with, 1, 7))
                    .containsExactly(Arrays.copyOfRange(without, 1, 7), within(newUse.isEmpty() ? 1e-6 : 0.02));
        }
        assertThat(wet.totalHa(RunRecord.Decade::changedBeforeHa)).isCloseTo(hectares, within(1e-9));
    }

    @Test
    void aRewettingOutlastsGoingWildAndIsNotMadeTwice() {
        OneCell.write(folder, LandUse.GRASSLAND, List.of("", "", "P2N"), OneCell.BLANKET_PEAT, 100, 2);
        RunRecord dry = OneCell.run(folder, "");
        RunRecord wet = OneCell.run(folder, REWET.replace("1959", "1969") + "80}");
        assertThat(wet.totals().get(1).placedHa()).isCloseTo(20, within(1e-9));
        assertThat(wet.totals().get(6).kt(Quantity.CH4))
                .isGreaterThan(dry.totals().get(6).kt(Quantity.CH4));
    }

    @Test
    void landThatChangesAgainOrIsOverdrawnIsReported() {
        Path control = OneCell.write(
                folder, LandUse.GRASSLAND, List.of("P2A", "A2P", "P2A", "P2A"), OneCell.BROWN_EARTH, 100, 1);
        assertThat(Cli.ok("run", control, "--out", folder.resolve("a"), "--verbose"))
                .contains("Of the 300 ha converted, 67 % had changed before")
                .doesNotContain("more than their soils had");
        assertThat(Cli.ok("run", control, "--out", folder.resolve("b"), "--placement", "land-area"))
                .contains("Of the 400 ha converted", "100 ha more than their soils had");
    }

    @Test
    void hectaresInACellWithNoFutureAreNotPlaced() {
        Path control = Cli.sample(folder.resolve("in"), 40, "--future", "ukcip");
        RunRecord.Decade whole = RunRecord.read(Cli.run(control, folder.resolve("a"), "--decades", 1))
                .totals()
                .get(0);
        Text.editLines(
                control.resolveSibling("future.csv"),
                lines -> lines.subList(10, 20).clear());
        RunRecord.Decade fewer = RunRecord.read(Cli.run(control, folder.resolve("b"), "--decades", 1))
                .totals()
                .get(0);
        assertThat(fewer.placedHa()).isLessThan(whole.placedHa() - 1);
        assertThat(fewer.placedHa() + fewer.notPlacedHa())
                .isCloseTo(whole.placedHa() + whole.notPlacedHa(), within(1e-6));
    }
}
