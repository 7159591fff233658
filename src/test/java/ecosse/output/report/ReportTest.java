package ecosse.output.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecosse.io.gis.Crs;
import ecosse.io.text.Figures;
import ecosse.landscape.Years;
import ecosse.results.CellColumns;
import ecosse.results.MapLayer;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.testing.Browser;
import ecosse.testing.Browser.Choice;
import ecosse.testing.Browser.Reading;
import ecosse.testing.Cli;
import ecosse.testing.Needs;
import ecosse.testing.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pages of a run and of a comparison, as a reader sees them in Chromium. */
class ReportTest {

    private static final String AWKWARD_ID = "-</script><b>Sgùrr's$(id)&";

    @TempDir
    Path folder;

    private Path control;

    @BeforeEach
    void writeSample() {
        control = Cli.sample(folder, 30, "--future", "ukcip");
    }

    private static List<Reading> read(Path out, Map<String, String> cell, Choice... choices) {
        return Browser.readMap(out.resolve(Report.FILE), cell.get("easting"), cell.get("northing"), choices);
    }

    private static String perHectare(Map<String, String> cell, String column, double factor) {
        return Browser.figure(Text.number(cell, column)
                * factor
                * 1000
                / Text.number(cell, "land_ha")
                / (column.contains("_dec") ? 10 : 1));
    }

    /** Lets a shell undo the quotes, puts the folder before each file, and returns the row of carbon change. */
    private List<String> explained(String command) {
        Path script =
                Text.write(folder.resolve("words.sh"), command.replaceFirst("^scripts/ecosse", "printf '%s\\\\n'"));
        Stream<Object> words = Needs.tool("sh", script)
                .lines()
                .map(word -> word.matches("\\w[\\w ]*\\.(DAT|toml|csv)") ? folder.resolve(word) : word);
        return Cli.ok(Stream.concat(words, Stream.of("--out", folder.resolve("explain")))
                        .toArray())
                .lines()
                .filter(line -> line.startsWith("carbon_change "))
                .flatMap(line -> Stream.of(line.split(" +")).skip(1))
                .toList();
    }

    private static List<String> carbonKt(Map<String, String> cell) {
        return Stream.of(1, 2)
                .map(decade -> Figures.of(Text.number(cell, "carbon_change_dec" + decade)))
                .toList();
    }

    @Test
    void aClickedCellShowsWhatCellsCsvHoldsAndACommandThatRepeatsIt() {
        String id =
                Text.read(folder.resolve("grid.csv")).lines().toList().get(1).split(",")[1];
        for (String name : List.of("grid.csv", "landuse.csv", "future.csv")) {
            Text.edit(
                    folder.resolve(name),
                    text -> text.replaceFirst(
                            "(?m)^(\\w+)," + id + ",", "$1," + Matcher.quoteReplacement(AWKWARD_ID) + ","));
        }
        Path parameters = Text.write(folder.resolve("my set.toml"), "change.loss_years = 4\n");
        Path out = Cli.run(
                control,
                folder.resolve("out"),
                "--decades",
                2,
                "--parameters",
                parameters,
                "--gwp",
                "ar4",
                "--placement",
                "land-area",
                "--first-year",
                1990,
                "--allow",
                "land-change,npp",
                "--outputs",
                "report");
        Map<String, String> cell = Text.table(out.resolve("cells.csv")).stream()
                .filter(row -> row.get("cell").endsWith(AWKWARD_ID))
                .findFirst()
                .orElseThrow();
        assertThat(Text.number(cell, "land_ha")).isLessThan(90);

        List<Reading> readings = read(
                out,
                cell,
                new Choice("Soil carbon change", 1, 0),
                new Choice("Net carbon dioxide emission", 0, 0),
                new Choice("Methane emission", 0, 0),
                new Choice("Nitrous oxide emission", 0, 0),
                new Choice("All three gases", 0, 0),
                new Choice("Total: all gases from all land", 1, 0),
                new Choice("Soil carbon at the start", 0, 0),
                new Choice("Soil carbon change", 1, 1));
        assertThat(readings.subList(0, 7))
                .extracting(Reading::value)
                .containsExactly(
                        perHectare(cell, "carbon_change_dec2", 1) + " t C/ha/year",
                        perHectare(cell, "co2_dec1", 44.0 / 12) + " t CO₂-eq/ha/year",
                        perHectare(cell, "ch4_dec1", 16.0 / 12 * 25) + " t CO₂-eq/ha/year",
                        perHectare(cell, "n2o_dec1", 44.0 / 28 * 298) + " t CO₂-eq/ha/year",
                        perHectare(cell, "ghg_total_dec1", 44.0 / 12) + " t CO₂-eq/ha/year",
                        perHectare(cell, "standing_ghg_total_dec2", 44.0 / 12) + " t CO₂-eq/ha/year",
                        perHectare(cell, "starting_stock", 1) + " t C/ha");
        assertThat(readings.subList(4, 7))
                .extracting(Reading::meaning)
                .containsExactly("Effect of change.", "Total emissions.", "");
        assertThat(readings.get(7).value()).matches("about \\S+ kt C/decade");
        // Two roundings to three digits.
        assertThat(Double.parseDouble(readings.get(7).course().get(1)))
                .isCloseTo(Text.number(cell, "carbon_change_dec2"), withinPercentage(1));
        assertThat(readings).allMatch(Reading::colouredAsInLegend);

        Reading first = readings.get(0);
        assertThat(first.title()).isEqualTo("Cell " + AWKWARD_ID);
        assertThat(first.pixelsPerKm()).isCloseTo(64, within(1e-6));
        assertThat(first.fetched()).isZero();
        assertThat(first.course())
                .containsExactly(perHectare(cell, "carbon_change_dec1", 1), perHectare(cell, "carbon_change_dec2", 1));
        assertThat(first.commands().get(0)).contains("--gwp ar4", "--first-year 1990", "--allow \"land-change,npp\"");
        assertThat(explained(first.commands().get(0))).isEqualTo(carbonKt(cell));

        RunRecord.Decade decade = RunRecord.read(out).totals().get(0);
        assertThat(Text.read(out.resolve(Report.FILE)))
                .contains(
                        "None of the land has a present climate outside",
                        "are your own",
                        "BSD 2-Clause License",
                        "<td>" + Figures.of(decade.kt(Quantity.N2O) * 44 / 28 * 298) + "</td><td>"
                                + Figures.of(decade.kt(Quantity.GHG_TOTAL) * 44 / 12) + "</td>")
                .doesNotContain("C-eq", "kt N", "carbon equivalents");
    }

    @Test
    void aComparisonHasTheSameMapWithACommandForEachRunBehindALayer() {
        Text.write(folder.resolve("other.csv"), Text.read(folder.resolve("future.csv")));
        Path out = Cli.run(Text.write(folder.resolve("study.toml"), """
                format = 1
                control = 'GNAMES.DAT'
                decades = 2
                start_year = 1990
                gwp = 'tar'
                outputs = ['report']
                [[scenario]]
                name = 'now'
                [[scenario]]
                name = 'warm'
                climate.ukcip = ['future.csv', 'other.csv']
                parameters.change.loss_years = 4
                """), folder.resolve("out"), "--gwp", "ar5");
        Map<String, String> now = Text.table(out.resolve("now/cells.csv")).get(0);
        Map<String, String> warm =
                Text.table(out.resolve("warm/member-2/cells.csv")).get(0);
        List<Reading> readings = read(
                out,
                now,
                new Choice("now: soil gases, mean", 1, 0),
                new Choice("warm: soil carbon change, difference from now", 1, 0));
        assertThat(readings.get(0).value())
                .isEqualTo(perHectare(now, "ghg_total_dec2", 44.0 / 12) + " t CO₂-eq/ha/year");
        assertThat(readings.get(0).commands()).singleElement().asString().contains("--scenario now", "--gwp ar5");
        assertThat(readings.get(1).commands()).hasSize(3).last().asString().contains("--scenario warm/member-2");
        assertThat(explained(readings.get(1).commands().get(2))).isEqualTo(carbonKt(warm));
        assertThat(Text.read(out.resolve("warm/member-2/report.html"))).contains("\"warm/member-2\"");
        assertThat(Text.read(out.resolve(Report.FILE)))
                .contains(
                        "<td>" + ShippedScores.of("default").get(0).leftOut() + "</td>",
                        "are your own",
                        "<td>" + Figures.of(RunRecord.read(out.resolve("now")).totalKt(Quantity.GHG_TOTAL) * 44 / 12)
                                + "</td>")
                .doesNotContain("C-eq");
    }

    @Test
    void blocksWeighCellsByTheirLandAndOtherUnitsAreLeftAlone() throws IOException {
        RunRecord record = RunRecord.read(Cli.run(control, folder.resolve("out"), "--decades", 1, "--outputs", "20km"));
        // The third cell is so far off that the page has no room for pixels of 1 km.
        CellColumns cells = new CellColumns(
                control,
                new String[] {"a", "b", "far"},
                new long[] {500, 1500, 2_000_500},
                new long[] {500, 500, 2_000_500},
                Map.of("land_ha", new float[] {20, 100, 100}));
        List<MapLayer> layers = Stream.of("kt C/decade", "ha")
                .map(unit -> new MapLayer(
                        "own", unit, unit, Quantity.Kind.GAIN, true, Years.ofDecades(1950, 1), List.of(new float[] {
                            3, 9, 1
                        })))
                .toList();
        Page page = new Page("", "", "");
        new MapPanel(
                        cells,
                        layers,
                        Map.of(),
                        Crs.ofGrid(Crs.NATIONAL_GRID),
                        layer -> List.of(ExplainLine.of(record, folder)))
                .addTo(page, record);
        page.write(folder.resolve(Report.FILE));
        List<Reading> readings = Browser.readMap(
                folder.resolve(Report.FILE), "500", "500", new Choice("kt C/decade", 0, 0), new Choice("ha", 0, 0));
        assertThat(readings).extracting(Reading::value).containsExactly("10.0 t C/ha/year", "12.0 ha");
        assertThat(readings.get(0).title()).isEqualTo("Block of 2 km");
        assertThat(readings.get(0).commands().get(0)).contains("--cell b ");
    }

    @Test
    void theTopSaysThatAnotherModelHasNoScoresAndThatAClimateIsUntested() {
        Text.mapFields(folder.resolve("grid.csv"), 35, 46, celsius -> celsius + 15);
        Path out = Cli.run(
                control,
                folder.resolve("out"),
                "--decades",
                1,
                "--model",
                "rothc",
                "--allow",
                "future-climate",
                "--outputs",
                "report");
        assertThat(Text.read(out.resolve(Report.FILE)))
                .contains(
                        "There are no scores for this run. It used the model rothc",
                        "100 % of the land has a climate outside")
                .doesNotContain("A benchmark");
    }
}
