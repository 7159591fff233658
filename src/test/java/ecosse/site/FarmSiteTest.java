package ecosse.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecosse.input.parameters.ParameterSet;
import ecosse.model.soil.Weather;
import ecosse.testing.Cli;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FarmSiteTest {

    @TempDir
    Path folder;

    private Path site;

    @BeforeEach
    void copyExample() {
        site = Text.copy(Path.of("sample-grids/sites/wheat-daily"), folder.resolve("in"));
    }

    private void set(String comment, Object value) {
        Text.edit(
                site.resolve("MANAGEMENT.DAT"),
                text -> text.replaceFirst("(?m)^.*(# " + Pattern.quote(comment) + ")", value + " $1"));
    }

    private void setRain(double mm) {
        Text.edit(site.resolve("weather.dy"), text -> text.replaceAll("(?m)^(\\d+) \\S+", "$1 " + mm));
    }

    private Path run() {
        Cli.ok("site", site, "--out", folder.resolve("out"));
        return folder.resolve("out");
    }

    private static double total(Path file, String column) {
        return Text.sum(Text.table(file), column);
    }

    @ParameterizedTest
    @CsvSource({"FNAMES.DAT,MANAGEMENT.DAT", "SOIL_PAR.DAT,SOIL.DAT"})
    void aFileThatAnotherOutranksIsNamed(String unread, String read) {
        assertThat(Cli.ok("site", site, "--out", folder.resolve("alone"))).doesNotContain("was not read");
        Text.write(site.resolve(unread), "anything");
        assertThat(Cli.ok("site", site, "--out", folder.resolve("both")))
                .contains(unread + " was not read, because the folder has " + read);
    }

    /** The daily example with its dates and weather in other steps. */
    @ParameterizedTest
    @CsvSource({"0,17520", "2,52", "3,12"})
    void everyTimeStepAgreesWithTheDailyRunOnAnnualCarbon(int code, int steps) {
        SiteHistory daily = SiteRuns.simulate(site, ParameterSet.load("default"));
        List<Weather> days = WeatherFile.read(site.resolve("weather.dy"), 365, 52);
        Text.write(
                site.resolve("weather.dy"),
                IntStream.range(0, steps)
                        .mapToObj(step -> {
                            List<Weather> own = days.subList(
                                    step * 365 / steps, Math.max(step * 365 / steps + 1, (step + 1) * 365 / steps));
                            double share = steps > 365 ? 365.0 / steps : 1;
                            return (step + 1) + " "
                                    + share
                                            * own.stream()
                                                    .mapToDouble(Weather::rainMm)
                                                    .sum() + " "
                                    + share
                                            * own.stream()
                                                    .mapToDouble(Weather::petMm)
                                                    .sum() + " "
                                    + own.stream()
                                            .mapToDouble(Weather::temperatureCelsius)
                                            .average()
                                            .orElseThrow();
                        })
                        .collect(Collectors.joining("\n")));
        Text.edit(
                site.resolve("MANAGEMENT.DAT"),
                text -> Pattern.compile("(?m)^(\\d+)( *# (Step|Last step|Sowing|Harvest))")
                        .matcher(text)
                        .replaceAll(date ->
                                (int) Math.ceil(Integer.parseInt(date.group(1)) * (double) steps / 365) + "$2"));
        set("Time step", code);
        SiteHistory other = SiteRuns.simulate(site, ParameterSet.load("default"));
        for (int year = 1; year <= 3; year++) {
            assertThat(other.series(SummaryColumn.TOTAL_SOC)[year * steps - 1])
                    .isCloseTo(daily.series(SummaryColumn.TOTAL_SOC)[year * 365 - 1], withinPercentage(1));
            assertThat(other.yearly(SummaryColumn.CO2_C)[year - 1])
                    .isCloseTo(daily.yearly(SummaryColumn.CO2_C)[year - 1], withinPercentage(10));
        }
    }

    @Test
    void aSetupFileAndSoilParGiveTheSameField() {
        assertThat(SiteRuns.simulate(Path.of("sample-grids/sites/wheat-weekly"), ParameterSet.load("default"))
                        .finalCarbonKgHa())
                .isCloseTo(
                        SiteRuns.simulate(site, ParameterSet.load("default")).finalCarbonKgHa(), withinPercentage(0.5));
    }

    @Test
    void anEightTonneWheatCropNeedsWhatTheManualSays() {
        Map<String, String> crop = Text.table(run().resolve("crops.csv")).get(1);
        assertThat(Text.number(crop, "required_n")).isCloseTo(63 + 177, within(0.5));
        assertThat(Text.number(crop, "returned_c")).isCloseTo(3264, within(0.5));
        assertThat(Text.number(crop, "seed_n") + Text.number(crop, "uptake_n") - Text.number(crop, "senesced_n"))
                .isCloseTo(240, withinPercentage(6));
    }

    @Test
    void everyKilogramOfLabelIsFoundInSoilCropAirOrWater() {
        setRain(3);
        Path out = run();
        Path sheet = out.resolve("labelled_balance.csv");
        double lost = total(sheet, "to_air_kg_ha") + total(sheet, "bypassed_kg_ha") + total(sheet, "leached_kg_ha");
        double inCrops = total(out.resolve("crops.csv"), "removed_labelled_n")
                + total(out.resolve("crops.csv"), "senesced_labelled_n");
        assertThat(Text.number(Text.table(sheet).get(2), "closing_kg_ha") + lost + inCrops)
                .isCloseTo(120, within(1e-5));
        assertThat(inCrops).isBetween(10.0, 100.0);
        assertThat(total(sheet, "bypassed_kg_ha"))
                .as("half of it nitrate, in a week with 6 mm over 15")
                .isCloseTo(60 * 0.0075 * 6, withinPercentage(1));
    }

    @Test
    void inADryWeekUreaAndManureLoseAmmonia() {
        setRain(0.5);
        // 60 kg of urea N, and 30 t of cattle manure with 6 kg of N a tonne, a fifth of it ammonium.
        assertThat(total(run().resolve("nitrogen_balance.csv"), "volatilised_kg_ha"))
                .isCloseTo(0.15 * (60 + 36), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"1,52.5", "4,180", "7,12", "14,12"})
    void manureBringsItsCarbon(int type, double kgPerTonne) {
        set("Type (1", type);
        Path out = run();
        assertThat(total(out.resolve("carbon_balance.csv"), "added_kg_ha")
                        - total(out.resolve("crops.csv"), "returned_c"))
                .isCloseTo(30 * kgPerTonne, within(1e-3));
    }

    @Test
    void aMeasuredWaterTableIsFollowedAndMakesMethane() {
        Text.write(site.resolve("WTD.DAT"), "1 0\n101 0\n201 50\n");
        SiteHistory history = SiteRuns.simulate(site, ParameterSet.load("default"));
        assertThat(history.steps.get(150).waterTableCm()).isCloseTo(25, within(1e-9));
        assertThat(history.yearly(SummaryColumn.CH4_C)[0]).isPositive();
    }

    @Test
    void yearsAfterPloughingLowerTheStartingCarbon() {
        Text.edit(
                site.resolve("SOIL.DAT"),
                text -> text.replaceFirst("1( +# Land use in balance)", "2$1")
                        .replaceFirst("0( +# Years between)", "5$1"));
        SiteHistory history = SiteRuns.simulate(site, ParameterSet.load("default"));
        // Of the 52 t, the stock factors put 13 at stake. Five years release 40 % of that, and about a sixth of
        // it stays as humus and microbes.
        assertThat(history.startingCarbonKgHa()).isBetween(47_000.0, 48_500.0);
        assertThat(history.notes.warnings()).singleElement().asString().contains("average weather");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Crop model    | 1   | line 10: the MAGEC crop model is not available
            Harvest step  | 200 | expected the harvest step of crop 1, from 274
            Nitrate (%)   | 10  | to add up to 100, but found 60
            Previous crop | 7   | one of [1] in CROP_SUN.DAT, but found 7
            Crops         | 3   | expected the code of crop 3, but found the end of the file
            Crops         | 1   | expected the end of the file
            Soil code     | 5   | has no soil with the code 5
            Time step     | 2   | expected the time step of the previous harvest, from 0 to 104
            """)
    void mistakesAreNamed(String comment, int value, String message) {
        set(comment, value);
        assertThat(Cli.refused("site", site, "--out", folder.resolve("out"))).contains(message);
    }
}
