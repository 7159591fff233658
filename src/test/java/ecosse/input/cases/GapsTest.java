package ecosse.input.cases;

import static ecosse.testing.Case.CELSIUS;
import static ecosse.testing.Case.OTHER_CELSIUS;
import static ecosse.testing.Case.OTHER_RAIN_MM;
import static ecosse.testing.Case.RAIN_MM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecosse.testing.Case;
import ecosse.testing.Cli;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Missing and impossible values never reach a mean. */
class GapsTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "aux-xml-ignored, ''",
        "gap-averaged-prepare, t.nc has the impossible value 0.0 in 2003-07",
        "gap-averaged-rain, r.nc has the impossible value -999.0 in 1983-07",
        "nan-month-prepare, t.nc has no value in 2003-07",
        "geotiff-mask-ignored, 'E320N741,320500,741500,nearest valid climate'"
    })
    void theClimateIsRightAndAnyFillIsListed(String name, String listed) {
        Case copy = Case.copy("gaps/" + name, folder);
        copy.prepare("p.toml");
        copy.requireClimate(OTHER_RAIN_MM, OTHER_CELSIUS);
        assertThat(copy.fills()).contains(listed);
    }

    @Test
    void aValidRangeInFloatsIsTakenAsUnpacked() {
        Case copy = Case.copy("gaps/cf-valid-range-unpacked", folder);
        copy.prepare("p.toml");
        copy.requireClimate(RAIN_MM, CELSIUS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            byte   |                                     | NaN      | no value
            ubyte  |                                     | NaN      | no value
            ushort |                                     | NaN      | no value
            int    |                                     | NaN      | no value
            uint64 |                                     | NaN      | no value
            double |                                     | Infinity | no value
            float  | tas:missing_value = -8.f, -9.f;     | -9       | no value
            float  | tas:missing_value = "-9";           | -9       | no value
            short  | tas:valid_min = -20s;               | -30      | no value
            float  |                                     | -99.9    | the impossible value -99.9
            short  |                                     | 9999     | the impossible value 9999.0
            """)
    void oneBadDayCostsItsMonthAndIsListed(String type, String attributes, double bad, String cause) {
        double[] days =
                IntStream.range(0, 3 * 365).mapToDouble(day -> day + 0.5).toArray();
        double[] values = Arrays.stream(days)
                .map(day -> CELSIUS.get(date(day).getMonthValue() - 1))
                .toArray();
        values[565] = bad;
        Case copy = Case.plain(folder)
                .netcdf(
                        "tas.nc",
                        "tas",
                        type + " tas(time, lat, lon); tas:units = \"degC\"; " + Objects.toString(attributes, ""),
                        days,
                        values);
        copy.prepare("p.toml");
        copy.requireClimate(RAIN_MM, CELSIUS);
        assertThat(copy.fills()).contains("tas.nc has " + cause + " in 2002-07");
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 999.9, 9999})
    void aMarkAmongDailyRainIsNotRain(double bad) {
        double[] days =
                IntStream.range(0, 3 * 365).mapToDouble(day -> day + 0.5).toArray();
        double[] values = Arrays.stream(days)
                .map(day ->
                        RAIN_MM.get(date(day).getMonthValue() - 1) / date(day).lengthOfMonth())
                .toArray();
        values[565] = bad;
        Case copy = Case.plain(folder)
                .netcdf("rain.nc", "pr", "double pr(time, lat, lon); pr:units = \"mm/day\";", days, values);
        copy.prepare("p.toml");
        copy.requireClimate(RAIN_MM, CELSIUS);
        assertThat(copy.fills()).contains("rain.nc has the impossible value " + bad + " in 2002-07");
    }

    @Test
    void aGapInTheBaselineChangesNothing() {
        Case copy = Case.copy("gaps/gap-in-baseline", folder);
        // The bound is finer than the kernel's single precision.
        assertThat(runScenario(copy, "--engine", "readable")).contains("t.nc has the impossible value 0.0 in 2002-07");
        assertThat(climateChangeKt(copy)).isCloseTo(0, within(1e-6));
    }

    /** The model's July goes from 0.1 to 2 mm, which counts as a rise of 1.9 in 10. */
    @Test
    void aRatioFromANearlyDryBaselineIsBounded() {
        Case copy = Case.copy("gaps/change-factor-dry-baseline", folder);
        assertThat(runScenario(copy)).contains("the ratio of rain is bounded", "r.nc: first in 2020-07");
        Case given = withJulyRatio(1.19);
        assertThat(runScenario(given)).doesNotContain("bounded");
        assertThat(climateChangeKt(copy))
                .as("a wetter July feeds the plants")
                .isGreaterThan(0.01)
                .isCloseTo(climateChangeKt(given), within(1e-4));
    }

    @Test
    void soIsARatioThatAFileGives() {
        Case large = withJulyRatio(20);
        Case bound = withJulyRatio(10);
        assertThat(runScenario(large)).contains("r.nc: ratios over 10 are taken as 10");
        runScenario(bound);
        assertThat(climateChangeKt(large)).isEqualTo(climateChangeKt(bound));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void codesForWaterAndTownsAreNotNpp(boolean withValidRange) {
        Case copy = Case.copy("gaps/npp-fill-codes", folder);
        if (!withValidRange) {
            Text.write(copy.file("npp.tif.aux.xml"), """
                    <PAMDataset><PAMRasterBand band="1">
                    <Metadata><MDI key="valid_range">-32768, 32767</MDI></Metadata>
                    </PAMRasterBand></PAMDataset>""");
        }
        copy.prepare("p.toml");
        assertThat(copy.field("grid.csv", 22))
                .containsExactly(new double[] {600, 600, 611.755, 600, 600, 600}, within(1e-3));
        assertThat(copy.fills()).contains("E322N740,322500,740500,NPP from the Miami model");
    }

    @ParameterizedTest
    @ValueSource(strings = {"p.toml", "inf.toml"})
    void noDataMayBeTheLargestFloatOrInfinite(String settings) {
        Case copy = Case.copy("gaps/tiff-nodata-forms", folder);
        copy.prepare(settings);
        assertThat(copy.field("grid.csv", 22)).containsExactly(600, 600, 600, 600);
    }

    @Test
    void anAbsentBlockIsZeroWhereThereIsNoNoData() {
        Case copy = Case.copy("gaps/tiff-sparse-zero", folder);
        copy.prepare("p.toml");
        assertThat(copy.field("landuse.csv", 12)).as("forestry").containsExactly(1, 0, 0, 0);
    }

    private Case withJulyRatio(double ratio) {
        Case copy = Case.copy("gaps/change-factor-dry-baseline", folder);
        Text.edit(
                copy.file("run.toml"),
                text -> text.replace("change-factor", "anomaly").replaceFirst("baseline.*", "from_year = 2020"));
        double[] ratios = IntStream.range(0, 360)
                .mapToDouble(month -> month % 12 == 6 ? ratio : 1)
                .toArray();
        return copy.netcdf(
                        "r.nc", "pr", "double pr(time, lat, lon); pr:units = \"ratio\";", Case.monthMiddles(30), ratios)
                .netcdf(
                        "t.nc",
                        "tas",
                        "double tas(time, lat, lon); tas:units = \"K\";",
                        Case.monthMiddles(30),
                        new double[360]);
    }

    private static LocalDate date(double day) {
        return LocalDate.of(2001, 1, 1).plusDays((long) day);
    }

    private static String runScenario(Case copy, Object... options) {
        return Cli.ok(Stream.concat(
                        Stream.of("run", copy.file("run.toml"), "--out", copy.file("results")), Stream.of(options))
                .toArray());
    }

    private static double climateChangeKt(Case copy) {
        return Text.table(copy.file("results/s/national.csv")).stream()
                .filter(row -> "climate_carbon_change".equals(row.get("quantity")))
                .mapToDouble(row -> Text.number(row, "value"))
                .findFirst()
                .orElseThrow();
    }
}
