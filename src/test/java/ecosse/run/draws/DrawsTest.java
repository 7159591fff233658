package ecosse.run.draws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.Uncertainty;
import ecosse.testing.Cli;
import ecosse.testing.Needs;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DrawsTest {

    @TempDir
    Path folder;

    private Path hectaresOnly(String sharedBy) {
        return Text.write(
                folder.resolve(sharedBy + ".toml"),
                "format = 1\n[[error]]\nlabel = 'area'\ninput = 'hectares'\nshared_by = '" + sharedBy
                        + "'\ndistribution = 'uniform'\nrange = [0.1, 0.5]\n");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7, 100, 1000})
    void eachDimensionHasOneDrawInEveryStratum(int draws) {
        Hypercube cube = new Hypercube(draws, 3);
        assertThat(IntStream.range(0, draws)
                        .map(draw -> (int) (draws * cube.at("a", draw)))
                        .sorted()
                        .toArray())
                .isEqualTo(IntStream.range(0, draws).toArray());
    }

    @Test
    void dimensionsAreIndependent() {
        Hypercube cube = new Hypercube(100, 1);
        IntFunction<double[]> column = name -> IntStream.range(0, 100)
                .mapToDouble(draw -> cube.at("cell " + name, draw))
                .toArray();
        double meanSquare = IntStream.range(0, 500)
                .mapToDouble(name ->
                        Math.pow(new PearsonsCorrelation().correlation(column.apply(name), column.apply(name + 1)), 2))
                .average()
                .orElseThrow();
        assertThat(meanSquare).isCloseTo(1 / 99.0, withinPercentage(20));
    }

    @Test
    void aSeedGivesTheSameBytesOnAnyNumberOfThreads() {
        Path control = Cli.sample(folder.resolve("in"), 400);
        Function<List<Integer>, Map<String, String>> run = how -> Text.checksums(Cli.run(
                control,
                folder.resolve("out" + how),
                "--decades",
                1,
                "--outputs",
                "report",
                "--draws",
                4,
                "--seed",
                how.get(0),
                "--threads",
                how.get(1)));
        Map<String, String> first = run.apply(List.of(5, 1));
        assertThat(run.apply(List.of(5, 3))).isEqualTo(first).containsKey("maps/carbon_change_sd.tif");
        assertThat(run.apply(List.of(6, 1)))
                .doesNotContainEntry(Uncertainty.CELLS_FILE, first.get(Uncertainty.CELLS_FILE))
                .containsEntry("cells.csv", first.get("cells.csv"));
    }

    /** Carbon change is proportional to hectares while land lasts, so a uniform error in them has a closed form. */
    @Test
    void anErrorThatAllCellsShareDoesNotCancel() {
        Path control = Cli.sample(folder.resolve("in"), 400);
        Path zones = Text.write(folder.resolve("zones.geojson"), """
                {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"name": "west"},
                 "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [497300, 0], [497300, 900000], [0, 900000], [0, 0]]]}}]}""");
        Path out = Cli.run(
                control,
                folder.resolve("out"),
                "--decades",
                1,
                "--outputs",
                "report",
                "--draws",
                40,
                "--uncertainty",
                hectaresOnly("country"),
                "--zones",
                zones,
                "--zone-field",
                "name");
        double central = RunRecord.read(out).totalKt(Quantity.CARBON_CHANGE);
        Uncertainty uncertainty = Uncertainty.read(out);
        Uncertainty.Total whole = uncertainty.totals().get(0);
        assertThat(whole.mean()).isCloseTo(0.3 * central, withinPercentage(1));
        assertThat(whole.sd()).isCloseTo(-central * 0.4 / Math.sqrt(12), withinPercentage(3));
        assertThat(whole.p05()).isCloseTo(0.48 * central, withinPercentage(2));
        assertThat(whole.p95()).isCloseTo(0.12 * central, withinPercentage(6));
        assertThat(uncertainty.drivers().get(0).error()).isEqualTo("area");
        assertThat(uncertainty.drivers().get(0).percent()).isCloseTo(100, within(0.1));
        assertThat(Text.sum(Text.table(out.resolve(Uncertainty.CELLS_FILE)), "carbon_change_mean"))
                .isCloseTo(whole.mean(), withinPercentage(1e-4));
        assertThat(uncertainty.totals().subList(1, 3))
                .allMatch(zone -> zone.sd() > 0)
                .extracting(Uncertainty.Total::zone)
                .contains("west");
        assertThat(uncertainty.totals().get(1).mean()
                        + uncertainty.totals().get(2).mean())
                .isCloseTo(whole.mean(), withinPercentage(1e-4));
        assertThat(Needs.tool("gdalinfo", out.resolve("maps/carbon_change_p05.tif")))
                .contains("1950-1959", "British National Grid");

        Path apart = Cli.run(
                control,
                folder.resolve("apart"),
                "--decades",
                1,
                "--outputs",
                "report",
                "--draws",
                40,
                "--uncertainty",
                hectaresOnly("square"));
        assertThat(Uncertainty.read(apart).totals().get(0).sd()).isLessThan(0.8 * whole.sd());
    }

    @Test
    void theIntervalsSurviveAnExportButNotANewRun() {
        Path control = Cli.sample(folder.resolve("in"), 10);
        Path out = Cli.run(control, folder.resolve("out"), "--decades", 1, "--draws", 3);
        Cli.ok("export", out, "--note", "again");
        assertThat(Text.read(out.resolve("report.html")))
                .contains("again", "From 3 Monte Carlo runs", "The sign is unsure");
        Cli.run(control, out, "--decades", 1);
        assertThat(Text.checksums(out).keySet())
                .noneMatch(name -> name.contains("uncertainty") || name.endsWith("_sd.tif"));
        assertThat(Text.read(out.resolve("report.html"))).doesNotContain("From 3 Monte Carlo runs");
    }

    @Test
    void aMistakenErrorIsRefusedBeforeAnythingRuns() {
        Path file = Text.write(
                folder.resolve("u.toml"),
                "format = 1\n[[error]]\nlabel = 'a'\nparameters = ['decay.rates_per_year[5]']\ndistribution = 'lognormal'\nrelative_sd = 0.1\n");
        assertThat(Cli.refused(
                        "run",
                        Cli.sample(folder.resolve("in"), 3),
                        "--out",
                        folder.resolve("out"),
                        "--draws",
                        5,
                        "--uncertainty",
                        file))
                .contains("u.toml, line 4")
                .doesNotContain("Simulating");
    }
}
