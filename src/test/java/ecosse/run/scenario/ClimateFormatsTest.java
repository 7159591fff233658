package ecosse.run.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.testing.Cli;
import ecosse.testing.Needs;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One climate, written by other programs in every way that is accepted. */
class ClimateFormatsTest {

    @TempDir
    static Path folder;

    private static List<Map<String, String>> expected;

    @BeforeAll
    static void writeClimates() {
        Path control = Cli.sample(folder, 12, "--future", "ukcip");
        Needs.tool("/usr/bin/python3", "src/test/resources/write_climate.py", folder);
        expected = Text.table(
                Cli.run(control, folder.resolve("ukcip"), "--decades", 2).resolve("CLIMATE.OUT"));
    }

    /** Its plants are fixed, as those of the manual's own run are. */
    private static Path runFile(String climate) {
        return Text.write(
                folder.resolve("run.toml"),
                "format = 1\ncontrol = 'GNAMES.DAT'\ndecades = 2\nstart_year = 1990\noutputs = ['climate']\n[[scenario]]\nname = 'x'\n[scenario.climate]\nplants = 'fixed'\n"
                        + climate);
    }

    private static String netcdf(String files, String kind) {
        return "rain = '" + files + "'\ntemperature = '" + files + "'\nkind = '" + kind + "'\n";
    }

    private static void assertSameResults(Path file) {
        List<Map<String, String>> actual = Text.table(file);
        assertThat(actual).hasSameSizeAs(expected);
        assertThat(Text.sum(expected, "C_Dec2_P")).isLessThan(-100);
        for (int row = 0; row < actual.size(); row++) {
            for (String column : List.of("C_Dec1_A", "C_Dec2_P", "C_Dec2_N")) {
                assertThat(Text.number(actual.get(row), column))
                        .isCloseTo(Text.number(expected.get(row), column), within(0.01));
            }
        }
    }

    @Test
    void julesFilesGiveTheUkcipResult() {
        Path control = Text.write(
                folder.resolve("JULES.DAT"),
                Text.read(folder.resolve("GNAMES.DAT"))
                        .replace("future.csv", "jules_rain.txt\njules_temperature.txt\njules_npp.txt"));
        assertSameResults(
                Cli.run(control, folder.resolve("jules"), "--decades", 2).resolve("CLIMATE.OUT"));
    }

    @ParameterizedTest
    @CsvSource({
        "plain.nc,absolute,",
        "classic-daily-360.nc,absolute,",
        "offset-time-last.nc,absolute,",
        "land-points.nc,absolute,",
        "split-*.nc,absolute,",
        "anomaly.nc,anomaly,",
        "biased.nc,change-factor,'baseline = [1990, 1990]'",
        "ensemble.nc,absolute,members = 1"
    })
    void netcdfGivesTheUkcipResult(String files, String kind, String more) {
        assertSameResults(
                Cli.run(runFile(netcdf(files, kind) + Objects.requireNonNullElse(more, "")), folder.resolve("out"))
                        .resolve("x/CLIMATE.OUT"));
    }

    @Test
    void anEnsembleHasAMeanAndARange() {
        Path out = Cli.run(
                runFile(netcdf("ensemble.nc", "absolute") + "members = 'all'"),
                folder.resolve("ensemble"),
                "--geotiff");
        double[] members = IntStream.of(1, 4, 7)
                .mapToDouble(member -> RunRecord.read(out.resolve("x/member-" + member))
                        .totals()
                        .get(0)
                        .kt(Quantity.COMBINED_CARBON_CHANGE))
                .toArray();
        Map<String, String> row = Text.table(out.resolve("scenarios.csv")).stream()
                .filter(any -> any.get("quantity").equals("carbon_change"))
                .findFirst()
                .orElseThrow();
        assertThat(members[2]).as("the warmest member loses most").isLessThan(members[1]);
        assertThat(Stream.of("lowest", "mean", "highest")
                        .mapToDouble(column -> Text.number(row, column))
                        .toArray())
                .containsExactly(
                        new double[] {
                            members[2], Arrays.stream(members).average().orElseThrow(), members[0]
                        },
                        within(1e-4));
        assertThat(out.resolve("maps/x_carbon_change_lowest.tif")).exists();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            no-units.nc  | gives no unit for rain
            split-b.nc   | It lacks 1998-05 to 2009-12
            [ps]*.nc     | must name a file
            mixed-*.nc   | is on a different grid
            ensemble.nc  | has the ensemble members [1, 4, 7]
            anomaly.nc   | holds anomalies
            unwritten.nc | gives nothing in 1991-01
            grid.csv     | is not a NetCDF file
            """)
    void aClimateThatCannotBeUsedIsRefused(String files, String cause) {
        assertThat(Cli.refused("run", runFile(netcdf(files, "absolute")), "--out", folder.resolve("refused")))
                .contains(cause)
                .doesNotContain("Simulating");
    }
}
