package ecosse.output.report;

import static org.assertj.core.api.Assertions.assertThat;

import ecosse.io.text.Figures;
import ecosse.testing.Cli;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a page opens with agrees with the tables beside it. */
class AnswerTest {

    @TempDir
    static Path folder;

    private static Path out;
    private static String console;

    @BeforeAll
    static void runStudy() {
        Cli.sample(folder, 12);
        Path zones = Text.write(folder.resolve("zones.geojson"), """
            {"type":"FeatureCollection","features":[{"type":"Feature","properties":{"name":"Isle"},"geometry":
            {"type":"Polygon","coordinates":[[[400000,600000],[600000,600000],[600000,800000],[400000,800000],[400000,600000]]]}}]}
            """);
        Path study = Text.write(folder.resolve("study.toml"), """
            format = 1
            control = "GNAMES.DAT"
            decades = 2
            outputs = ["report"]
            [[scenario]]
            name = "still"
            policy = [{ action = "stop" }]
            [[scenario]]
            name = "plough"
            policy = [{ action = "stop" }, { action = "add", from = "grassland", to = "arable", hectares = 40 }]
            [[scenario]]
            name = "sow"
            policy = [{ action = "stop" }, { action = "add", from = "arable", to = "grassland", hectares = 20 }]
            """);
        out = folder.resolve("out");
        console =
                Cli.ok("run", study, "--out", out, "--draws", 6, "--geotiff", "--zones", zones, "--zone-field", "name");
    }

    private static String opening(Path results) {
        String page = Text.read(results.resolve(Report.FILE));
        return page.substring(page.indexOf("<h1"), page.indexOf("</dl>")).replace("&#8322;", "₂");
    }

    private static double total(String scenario, String quantity) {
        return Text.sum(
                Text.table(out.resolve(scenario).resolve("national.csv")).stream()
                        .filter(row -> row.get("quantity").equals(quantity))
                        .toList(),
                "value");
    }

    @Test
    void withNoChangeTheAnswerIsTheStockAndItsTrend() {
        double change = total("still", "standing_carbon_change");
        assertThat(change).isNotZero();
        assertThat(opening(out.resolve("still")))
                .contains(
                        "Scenario still",
                        "No land changes use",
                        "holds " + Figures.of(Text.sum(Text.table(out.resolve("still/cells.csv")), "starting_stock"))
                                + " kt C",
                        (change < 0 ? "falls by " : "rises by ") + Figures.of(Math.abs(change)) + " kt C",
                        "Nine in ten Monte Carlo runs");
    }

    @Test
    void theComparisonNamesTheBestWithItsErrorBarAndAgreesWithEachScenariosPage() {
        String saved = Figures.of(-total("sow", "land_ghg_co2e")) + " kt CO₂-eq less";
        String added = Figures.of(total("plough", "land_ghg_co2e")) + " kt CO₂-eq more";
        Map<String, String> drawn = Text.table(out.resolve("uncertainty_differences.csv")).stream()
                .filter(row -> row.get("scenario").equals("sow")
                        && row.get("quantity").equals("land_ghg_co2e")
                        && row.get("years").equals("1950-1969"))
                .findFirst()
                .orElseThrow();
        assertThat(opening(out))
                .contains(
                        "sow does best",
                        saved,
                        "plough, with " + added,
                        Figures.of(Text.number(drawn, "p05")) + " to " + Figures.of(Text.number(drawn, "p95")));
        assertThat(opening(out.resolve("sow"))).contains("Scenario sow", saved);
        assertThat(console).contains(saved.replace('₂', '2'));
        assertThat(Text.read(out.resolve(Report.FILE)))
                .containsSubsequence(
                        "href=\"./sow/report.html\"",
                        "href=\"./still/report.html\"",
                        "href=\"./plough/report.html\"",
                        ">Isle");
    }

    @Test
    void whatSetsAScenarioApartIsSaidAndSoIsLandThatWasNotFound() {
        Path study = Text.write(folder.resolve("more.toml"), """
            format = 1
            control = "GNAMES.DAT"
            start_year = 2061
            decades = 1
            outputs = ["report"]
            [[scenario]]
            name = "wet"
            policy = [{ action = "stop" }, { action = "rewet", from = "semi_natural", water_table_cm = 3, hectares = 90000 }]
            [[scenario]]
            name = "air"
            climate = { baseline = [1961, 1990], co2 = "ssp585", period = [{ years = [2041, 2060], temperature = 0 }] }
            """);
        Path more = Cli.run(study, folder.resolve("more"));
        assertThat(opening(more.resolve("wet")))
                .contains(
                        "to a water table of 3 cm",
                        "What does the rewetting save?",
                        "of the 90,000 ha that it asks for");
        assertThat(opening(more.resolve("air")))
                .contains("In 2070 the air has", "soil under raised CO₂")
                .doesNotContain("warmer");
    }

    @Test
    void mapsOfPercentilesShareOneScale() {
        List<List<String>> classes = Stream.of("p05", "p95", "sd")
                .map(statistic -> Text.read(out.resolve("plough/maps/ghg_co2e_" + statistic + "_whole_run_per_ha.qml"))
                        .lines()
                        .filter(line -> line.contains("<item"))
                        .toList())
                .toList();
        assertThat(classes.get(0)).isNotEmpty().isEqualTo(classes.get(1)).isNotEqualTo(classes.get(2));
    }
}
