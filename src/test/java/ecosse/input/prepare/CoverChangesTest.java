package ecosse.input.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.testing.Cli;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoverChangesTest {
    private static final String SETTINGS = """
            [soil.properties]
            stock = 80
            [land_cover]
            maps = { 2003 = 'a.tif', 2018 = 'b.tif' }
            legend = 'copernicus'
            """;

    private static final String HEADINGS = "cell,from_year,to_year,from,to,hectares\n";
    private static final String CELL = "E300N701";

    private SmallArea area;

    @BeforeEach
    void makeArea(@TempDir Path folder) {
        area = new SmallArea(folder);
        // In the first cell a quarter is ploughed while another goes to grass. In the last, a quarter is built on.
        area.raster("a", 500, 30, 40, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30);
        area.raster("b", 500, 40, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 50);
    }

    @Test
    void gainsAndLossesInACellDoNotCancelAndStayInIt() {
        assertThat(area.prepare(SETTINGS)).contains("25 ha, such as to or from built land");
        assertThat(Text.read(area.out.resolve("changes.csv")))
                .isEqualTo(HEADINGS.replace("\n", ",parcel\n") + CELL + ",2003,2018,grassland,arable,25,1\n" + CELL
                        + ",2003,2018,arable,grassland,25,2\n");
        RunRecord record = area.run("out");
        assertThat(record.period()).isEqualTo("2003-2042");
        assertThat(record.totals().stream()
                        .mapToDouble(RunRecord.Decade::placedHa)
                        .toArray())
                .containsExactly(new double[] {100 / 3.0, 50 / 3.0, 0, 0}, within(1e-6));
        assertThat(Text.table(area.folder.resolve("out/cells.csv")))
                .allSatisfy(row ->
                        assertThat(Text.number(row, "carbon_change_dec1") != 0).isEqualTo(row.containsValue(CELL)));
        assertThat(area.folder.resolve("out/maps/carbon_change.qml")).exists();
        // ECOSSE's own files hold the same hectares, by square and decade.
        assertThat(RunRecord.read(Cli.run(
                                area.out.resolve("GNAMES.DAT"),
                                area.folder.resolve("own"),
                                "--outputs",
                                "20km",
                                "--decades",
                                4))
                        .totalHa(RunRecord.Decade::placedHa))
                .isCloseTo(50, within(1e-3));
    }

    @Test
    void aChangeInTheFirstYearGivesWhatTheLandUseFileGives() {
        area.prepare(SETTINGS.replace("2018", "2004"));
        RunRecord byCell = area.run("out", "--bbox", "300000,701000,301000,702000", "--draws", 2);
        area.prepare("bbox = [300000, 701000, 301000, 702000]\n" + SETTINGS.replace("2018", "2004"));
        RunRecord bySquare = RunRecord.read(Cli.run(
                area.out.resolve("GNAMES.DAT"), area.folder.resolve("own"), "--outputs", "20km", "--decades", 3));
        IntStream.range(0, 3)
                .forEach(decade -> assertThat(byCell.totals().get(decade).kt(Quantity.CARBON_CHANGE))
                        .isCloseTo(bySquare.totals().get(decade).kt(Quantity.CARBON_CHANGE), within(1e-4)));
        assertThat(Math.abs(byCell.totals().get(0).kt(Quantity.CARBON_CHANGE))).isGreaterThan(0.01);
    }

    @Test
    void policiesScaleEachCellsChangeAndAddToAllAndOutliveANewPreparation() {
        area.prepare(SETTINGS);
        Text.edit(area.out.resolve("run.toml"), text -> text + """
                [[scenario]]
                name = "policy"
                policy = [{ action = "scale", from = "grassland", factor = 0.4 }, { action = "add", from = "grassland", to = "arable", hectares_per_decade = 3 }]
                """);
        area.prepare(SETTINGS);
        Cli.run(area.out.resolve("run.toml"), area.folder.resolve("out"), "--outputs", "20km");
        assertThat(RunRecord.read(area.folder.resolve("out/policy")).totalHa(RunRecord.Decade::placedHa))
                .isCloseTo(25 + 10 + 4 * 3, within(1e-6));
    }

    @Test
    void pixelsThatStraddleCellsAreCountedOnce() {
        double[] before = DoubleStream.generate(() -> 30).limit(49).toArray();
        area.raster("a", 270, before);
        before[3 * 7 + 3] = 111;
        area.raster("b", 270, before);
        area.prepare(SETTINGS);
        List<Map<String, String>> rows = Text.table(area.out.resolve("changes.csv"));
        assertThat(rows).hasSize(4);
        assertThat(Text.sum(rows, "hectares")).isCloseTo(2.7 * 2.7, within(1e-5));
    }

    @Test
    void landThatFlipsBackLooksLikeAChangeOfMethod() {
        assertThat(area.prepare(SETTINGS)).doesNotContain("change of method");
        assertThat(area.prepare(SETTINGS.replace(" }", ", 2033 = 'a.tif' }")))
                .contains("change of method", "100 % of the land that changes flips back");
        assertThat(area.prepare(SETTINGS.replace("2018", "2005")))
                .contains("change of method", "6.25 % of the land changes use each year");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            E1N1,2003,2018,arable,grassland,1     | the grid file has no cell 'E1N1'
            E300N701,2003,2003,arable,forestry,1  | to_year must be after from_year
            E300N701,2003,2018,arable,town,1      | the column 'to' is 'town'
            E300N701,2003,2018,arable,forestry,1e4 | the column 'hectares' is '1e4'
            E300N701,2010,2020,arable,grassland,1 | an earlier row has arable to grassland
            """)
    void mistakesInATableOfChangesAreNamed(String row, String cause) {
        area.prepare(SETTINGS);
        Text.edit(area.out.resolve("changes.csv"), text -> text + row + "\n");
        assertThat(Cli.refused("run", area.out.resolve("run.toml"), "--out", area.folder.resolve("out")))
                .contains("changes.csv, line 4: " + cause);
    }

    @Test
    void aRowPastedTwiceIsRefusedThoughOtherCellsLieBetween() {
        area.prepare(SETTINGS);
        Text.edit(
                area.out.resolve("changes.csv"),
                text -> text + "E301N701,2003,2018,grassland,arable,1\n"
                        + text.lines().toList().get(1) + "\n");

        assertThat(Cli.refused("check", area.out.resolve("run.toml")))
                .contains("changes.csv, line 5: an earlier row has", "on line 2");
    }

    @ParameterizedTest
    @CsvSource({
        "CORINE,18,grassland",
        "CORINE,211,arable",
        "ESA_CCI,70,forestry",
        "COPERNICUS,200,sea",
        "WORLDCOVER,40,arable",
        "UKCEH,11,semi_natural",
        "FAO,1,other"
    })
    void theLegendsAreShipped(Legend.Shipped legend, double value, String use) {
        assertThat(Legend.name(Legend.of(legend).useOf(value))).isEqualTo(use);
    }
}
