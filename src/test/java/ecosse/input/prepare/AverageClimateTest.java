package ecosse.input.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import ecosse.testing.Cli;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AverageClimateTest {
    private static final String SOIL =
            "[soil.properties]\nstock = 80\n[climate]\nrain = [90, 90, 90, 90, 90, 90, 90, 90, 90, 90, 90, 90]\n";
    private static final String CELL = "E300N701";

    private SmallArea area;

    @BeforeEach
    void makeArea(@TempDir Path folder) {
        area = new SmallArea(folder);
    }

    @Test
    void datedFilesInTenthsAreAveragedOverTheYearsAskedFor() {
        for (int month = 0; month < 36; month++) {
            area.raster(
                    String.format(Locale.ROOT, "tmin_%d-%02d", 2001 + month / 12, 1 + month % 12),
                    1000,
                    -20,
                    -20,
                    -20,
                    -20);
            double tenths = 20 + 100 * Math.floorDiv(month, 12) + month % 12;
            area.raster(
                    String.format(Locale.ROOT, "tmax_%d-%02d", 2001 + month / 12, 1 + month % 12),
                    1000,
                    tenths,
                    tenths,
                    tenths,
                    tenths);
        }
        String settings = SOIL
                + "years = [2002, 2003]\ntemperature = { minimum = 'tmin_*.tif', maximum = 'tmax_*.tif', unit = '0.1 degC' }";
        area.prepare(settings);
        assertThat(area.gridRow(CELL).subList(34, 37)).containsExactly("7.5", "7.55", "7.6");
        assertThat(area.refused(settings.replace("'tmin_", "'t_")
                        .replace("'tmax_", "'tmin_")
                        .replace("'t_", "'tmax_")))
                .contains("is above the maximum");
        assertThat(area.refused(settings.replace("0.1 ", ""))).contains("impossible value");
        assertThat(area.refused(settings.replace("'tmin_", "'t"))).contains("for a second time");
    }

    @Test
    void aRunSaysHowMuchLandIsOutsideTheEvaluatedClimates() {
        area.raster("warmth", 1000, Collections.nCopies(12, new float[] {25, 9, 9, 9}));
        area.prepare(SOIL + "temperature = { files = 'warmth.tif', unit = 'degC' }");
        Path out = area.folder.resolve("out");
        assertThat(Cli.ok("run", area.out.resolve("run.toml"), "--out", out, "--outputs", "report"))
                .contains("25 % of the land has a climate outside");
        assertThat(Text.read(out.resolve("run.json"))).contains("\"outside_evaluation_share\": 0.25");
        assertThat(Text.read(out.resolve("report.html"))).contains("25 % of the land has a climate outside");
    }

    @Test
    void aUnitLeftBlankIsNamedInTheSettings() {
        area.raster("warmth", 1000, Collections.nCopies(12, new float[] {9, 9, 9, 9}));
        String blank = "{ files = 'warmth.tif', unit = '' }";
        assertThat(area.refused(SOIL + "temperature = " + blank))
                .contains("p.toml, line 5: 'climate.temperature.unit' is still blank");
        assertThat(area.refused(SOIL + "temperature = { minimum = " + blank + ", maximum = " + blank + " }"))
                .contains("'climate.temperature.minimum.unit' is still blank");
    }

    @Test
    void monthlyRainTakenForDailyIsDoubted() {
        area.raster("rain", 1000, Collections.nCopies(12, new float[] {50, 50, 50, 50}));
        String settings = "[soil.properties]\nstock = 80\n"
                + SmallArea.CLIMATE.replaceFirst("rain = .*", "rain = { files = 'rain.tif', unit = 'mm' }");
        assertThat(area.prepare(settings)).doesNotContain("Check the unit of climate.rain");
        assertThat(area.prepare(settings.replace("'mm'", "'mm/day'"))).contains("Check the unit of climate.rain");
    }

    @Test
    void elevenNumbersAreRefused() {
        assertThat(area.refused(SOIL + "temperature = [3, 3, 5, 7, 10, 13, 15, 15, 12, 9, 5]"))
                .contains("has 11 numbers, but needs twelve");
    }
}
