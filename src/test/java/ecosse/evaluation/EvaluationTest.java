package ecosse.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecosse.input.parameters.ParameterSet;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Parameters;
import ecosse.output.report.ShippedScores;
import ecosse.site.SiteRuns;
import ecosse.site.SummaryColumn;
import ecosse.testing.Cli;
import ecosse.testing.Manual;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluationTest {

    private static final Path SUITE = Path.of("config/evaluation/suite.toml");

    @TempDir
    Path folder;

    @Test
    void theDocsAndTheReportGiveTheScoresThatTheSuiteGives() {
        String printed = Cli.ok("evaluate", SUITE, "--out", folder);
        assertThat(printed).doesNotContain("|");
        List<String> lines = printed.lines().toList();
        assertThat(lines)
                .filteredOn(line -> line.startsWith(" "))
                .allMatch(line -> line.length() == lines.get(0).length());
        List<String> headings = columns(lines.get(0));
        Map<String, List<String>> scores = new HashMap<>();
        List<List<String>> board = new ArrayList<>();
        for (int at = 0; at < lines.size(); at++) {
            if (lines.get(at).endsWith("]")) {
                String[] title = lines.get(at).split(" \\[|]");
                scores.put(title[0], columns(lines.get(at + 1)));
                board.add(Stream.concat(Stream.of(title), columns(lines.get(at + 1)).stream())
                        .toList());
            }
        }

        assertThat(board).hasSizeGreaterThan(20);
        Manual.holds(
                "scores",
                Manual.table(
                        Stream.concat(Stream.of("Data", "Measure"), headings.stream())
                                .toList(),
                        board.stream()));

        for (String set : ParameterSet.DISTINCT) {
            assertThat(ShippedScores.of(set)).isNotEmpty().allSatisfy(score -> {
                List<String> row = scores.get(score.data());
                assertThat(score.miss())
                        .as("scores.csv, for %s. If it has changed, calibrate again for the left-out score", set)
                        .isEqualTo(row.get(headings.indexOf(set)));
                assertThat(score.benchmarkMiss())
                        .isEqualTo(score.benchmark().isEmpty() ? "" : row.get(headings.indexOf(score.benchmark())));
            });
        }
    }

    private static List<String> columns(String line) {
        return List.of(line.strip().split(" {2,}"));
    }

    @Test
    void calibrationRecoversKnownParametersAndNeverSeesHeldOutSites() {
        Path suite = Text.copy(SUITE.getParent(), folder).resolve("suite.toml");
        Text.edit(
                suite,
                text -> text.replaceFirst("site_tables = [^]]*]", "")
                        .replace("data_set = \"Askov\"", "held_out = true"));
        Text.editLines(
                folder.resolve("measurements.csv"),
                lines -> lines.removeIf(line -> line.matches("(griffin|harwood|dooary|holme-fen|meathop),.*")));
        Path truth = Text.write(
                folder.resolve("truth.toml"),
                "decay.rates_per_year = [10, 0.3, 0.66, 0.013]\ntillage.grassland.released_share = [0.2, 0, 0.1, 0, 0.1, 0.1]\n");
        Cli.ok("evaluate", suite, "--parameters", truth, "--out", folder.resolve("truth"));
        Text.write(
                folder.resolve("measurements.csv"),
                Text.table(folder.resolve("truth/pairs.csv")).stream()
                        .filter(row -> row.get("quantity").equals("carbon")
                                && row.get("site").matches("highfield-ploughed|fosters-new-grass|askov-straw-12"))
                        .map(row -> row.get("site") + ",carbon," + row.get("year") + ","
                                + (row.get("held_out").equals("true") ? "500" : row.get("simulated")))
                        .collect(Collectors.joining("\n", "site,quantity,year,value\n", "\n")));
        Cli.ok("calibrate", Text.write(folder.resolve("fit.toml"), """
                format = 1
                suite = 'suite.toml'
                fit = [{ parameters = 'decay.rates_per_year[4]', range = [0.005, 0.04] }, { parameters = 'tillage.grassland.released_share[1]', range = [0, 1] }]
                """), "--out", folder.resolve("fit"));
        Parameters found =
                ParameterSet.load(folder.resolve("fit/fitted.toml").toString()).bind();
        assertThat(found.decay().ratesPerYear()[3]).isCloseTo(0.013, withinPercentage(2));
        assertThat(found.tillingOnLeaving(LandUse.GRASSLAND).releasedShare()[0]).isCloseTo(0.2, withinPercentage(2));
    }

    @Test
    void releasingHumusAsResistantLitterSlowsTheLossButBarelyMovesItsEnd() {
        Path slow = Text.write(folder.resolve("slow.toml"), "plants.released_dpm_scale = 0\n");
        Map<String, Double> quickly = ploughedHighfield(SUITE, "default-1.0");
        Map<String, Double> slowly = ploughedHighfield(SUITE, slow);
        assertThat(slowly.get("1951")).isGreaterThan(quickly.get("1951") + 5);
        assertThat(slowly.get("2008")).isCloseTo(quickly.get("2008"), within(0.5));
    }

    @Test
    void ploughingBelowTheSampledDepthMixesCarbonOutOfIt() {
        Path deep = Text.copy(SUITE.getParent(), folder.resolve("deep")).resolve("suite.toml");
        Text.editLines(deep, lines -> lines.remove("plough_depth_cm = 23"));
        assertThat(ploughedHighfield(deep, "default-1.0").get("1951"))
                .isLessThan(ploughedHighfield(SUITE, "default-1.0").get("1951") - 5);
    }

    private Map<String, Double> ploughedHighfield(Path suite, Object parameters) {
        Cli.ok("evaluate", suite, "--parameters", parameters, "--out", folder.resolve("out"));
        return Text.table(folder.resolve("out/pairs.csv")).stream()
                .filter(row -> row.get("site").equals("highfield-ploughed")
                        && row.get("quantity").equals("carbon"))
                .collect(Collectors.toMap(row -> row.get("year"), row -> Text.number(row, "simulated")));
    }

    @Test
    void aBareTableScoresSitesInTheirOwnFiles() {
        Path site = Text.copy(Path.of("sample-grids/sites/ploughed-pasture"), folder.resolve("field"));
        double last =
                SiteRuns.simulate(site, ParameterSet.load("default")).atYearEnds(SummaryColumn.TOTAL_SOC)[2] / 1000;
        Path table = Text.write(
                folder.resolve("m.csv"),
                "site,quantity,year,value\nfield,carbon,3," + (last + 1) + "\nfield,carbon,3," + (last + 3)
                        + "\nfield,n2o,2,NA\n");
        Cli.ok("evaluate", table, "--parameters", "default", "--out", folder.resolve("out"));
        assertThat(Text.table(folder.resolve("out/statistics.csv")))
                .singleElement()
                .satisfies(row -> {
                    assertThat(Text.number(row, "average_deviation")).isCloseTo(2, within(1e-6));
                    assertThat(Text.number(row, "lack_of_fit_f")).isCloseTo(4, within(1e-5));
                });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "nowhere,carbon,1950,60|is not in the suite",
                "highfield-grass,carbon,2050,60|outside the site's run",
                "highfield-grass,worms,1950,60|the quantity must be",
                "highfield-grass,carbon,1950,60000|5000"
            })
    void aMistakenRowIsNamed(String row, String message) {
        Text.write(
                Text.copy(SUITE.getParent(), folder).resolve("measurements.csv"),
                "site,quantity,year,value\n" + row + "\n");
        assertThat(Cli.refused("evaluate", folder.resolve("suite.toml"), "--out", folder.resolve("out")))
                .contains("measurements.csv, line 2", message);
    }
}
