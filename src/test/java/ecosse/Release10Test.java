package ecosse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecosse.input.parameters.ParameterSet;
import ecosse.io.store.Json;
import ecosse.io.text.Figures;
import ecosse.io.text.Markup;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.Uncertainty;
import ecosse.testing.Browser;
import ecosse.testing.Cli;
import ecosse.testing.Needs;
import ecosse.testing.Program;
import ecosse.testing.Stored;
import ecosse.testing.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users stored with release 1.0 opens or runs in this build. The files' own README says how they were made. */
class Release10Test {

    @TempDir
    Path folder;

    @BeforeEach
    void copyWhatWasStored() throws IOException {
        Stored.copy("1.0", folder);
    }

    private Path input(String name) {
        return folder.resolve("inputs").resolve(name);
    }

    private void assertLike(Path table, String stored) {
        Stored.assertLike(Text.table(table), folder.resolve(stored));
    }

    @Test
    void aFinishedRunWithDrawsIsExported() throws IOException {
        Path out = folder.resolve("finished");
        Map<String, String> before = Text.checksums(out, "run.json");
        // Maps are written again, tiled and in today's style, with the values that they had.
        before.keySet().removeIf(file -> file.endsWith(".tif") || file.endsWith(".qml"));
        Path spread = out.resolve("maps/ghg_total_sd.tif");
        Path released = Files.copy(spread, folder.resolve("released.tif"));
        Cli.ok("export", out, "--geotiff", "--netcdf", "--geopackage", "--map-conversions", "P2A");
        assertThat(Text.checksums(out))
                .containsAllEntriesOf(before)
                .containsKeys("results.nc", "results.gpkg", "maps/carbon_change_P2A.tif");
        assertThat(Text.read(out.resolve("report.html"))).contains("From 3 Monte Carlo runs", "5492385");
        assertThat(RunRecord.read(out).totalKt(Quantity.CARBON_CHANGE)).isCloseTo(-1.246, within(0.001));
        assertThat(Needs.tool("gdal_translate", "-q", "-of", "XYZ", spread, "/vsistdout/"))
                .isEqualTo(Needs.tool("gdal_translate", "-q", "-of", "XYZ", released, "/vsistdout/"));
    }

    @Test
    void aFinishedRunGetsTodaysReport() {
        Path out = folder.resolve("finished");
        Cli.ok("export", out, "--note", "again");
        Map<String, String> cell = Text.table(out.resolve("cells.csv")).get(0);
        Browser.Reading reading = Browser.readMap(
                        out.resolve("report.html"),
                        cell.get("easting"),
                        cell.get("northing"),
                        new Browser.Choice("All three gases: mean of the Monte Carlo runs", 0, 0))
                .get(0);
        double meanKt =
                Text.number(Text.table(out.resolve("uncertainty_cells.csv")).get(0), "ghg_total_mean");
        assertThat(reading.value())
                .isEqualTo(Browser.figure(meanKt * 44 / 12 * 1000 / Text.number(cell, "land_ha")) + " t CO₂-eq/ha");
        Uncertainty.Total total = Uncertainty.read(out).totals().stream()
                .filter(any -> any.quantity().equals("ghg_total"))
                .findFirst()
                .orElseThrow();
        assertThat(Text.read(out.resolve("report.html")))
                .contains(
                        ">" + Figures.of(total.p95() * 44 / 12) + "<",
                        "are your own",
                        "did not record how much of the land")
                .doesNotContain("C-eq");
    }

    @Test
    void itsDefaultParametersAreScoredAsTheyWereAndNotAsTodays() {
        Path out = folder.resolve("study-shards");
        Cli.ok("merge", out);
        Cli.ok("export", out.resolve("as-now"), "--note", "again");
        assertThat(Text.read(out.resolve("as-now/report.html")))
                .contains(
                        Markup.escape("'default-1.0', which this run calls 'default'"),
                        "\"--parameters\",\"default-1.0\"");
    }

    @Test
    void parameterAndUncertaintyFilesGiveTheResponsesThatTheyGave() {
        Path out = Cli.run(
                input("GNAMES.DAT"),
                folder.resolve("out"),
                "--decades",
                2,
                "--parameters",
                input("parameters.toml"),
                "--draws",
                3,
                "--uncertainty",
                input("uncertainty.toml"));
        assertLike(out.resolve("CHANGE.OUT"), "finished/CHANGE.OUT");
        assertLike(out.resolve("CLIMATE.OUT"), "finished/CLIMATE.OUT");
        for (String name : List.of("1KM.OUT", "20KM.OUT", "totals.csv")) {
            assertThat(Text.read(out.resolve(name)).lines().findFirst())
                    .isEqualTo(Text.read(folder.resolve("finished").resolve(name))
                            .lines()
                            .findFirst());
        }
        for (String name : List.of("cells.csv", "uncertainty_cells.csv")) {
            assertThat(Text.read(out.resolve(name)))
                    .startsWith(Text.read(folder.resolve("finished").resolve(name))
                            .lines()
                            .findFirst()
                            .orElseThrow());
        }
    }

    @Test
    void anUncertaintyFileRunsAlone() {
        Path out = Cli.run(
                input("GNAMES.DAT"),
                folder.resolve("out"),
                "--decades",
                1,
                "--draws",
                3,
                "--uncertainty",
                input("uncertainty.toml"));
        assertThat(Uncertainty.read(out).totals().get(0).sd()).isPositive();
    }

    @Test
    void aRunFileRuns() {
        Path out = Cli.run(input("run.toml"), folder.resolve("out"));
        assertThat(RunRecord.read(out.resolve("warm-and-wet")).run().parameters())
                .containsEntry("tillage.grassland.released_share", List.of(0.4, 0.0, 0.1, 0.0, 0.1, 0.1));
        assertThat(Text.table(out.resolve("scenarios.csv")))
                .hasSameSizeAs(Text.table(folder.resolve("expected/scenarios.csv")));
    }

    @Test
    void aSuiteScoresAsItDid() {
        Cli.ok(
                "evaluate",
                input("suite.toml"),
                "--out",
                folder.resolve("out"),
                "--parameters",
                input("parameters.toml"),
                "--parameters",
                input("calibrated-base.toml"),
                "--parameters",
                "smith-2010",
                "--parameters",
                "ecosse-6.1");
        assertLike(folder.resolve("out/pairs.csv"), "expected/pairs.csv");
    }

    @Test
    void aCalibrationFileFitsWhatItDid() {
        Cli.ok("calibrate", input("calibration.toml"), "--out", folder.resolve("out"));
        assertThat(ParameterSet.load(folder.resolve("out/fitted.toml").toString())
                        .values())
                .isEqualTo(
                        ParameterSet.load(folder.resolve("expected/fitted.toml").toString())
                                .values());
    }

    @Test
    void aPreparationFileGivesTheGridThatItGave() {
        Cli.ok("prepare", folder.resolve("prepare/prepare.toml"), "--out", folder.resolve("out"));
        assertThat(Text.read(folder.resolve("out/grid.csv"))).isEqualTo(Text.read(folder.resolve("expected/grid.csv")));
    }

    @Test
    void aProgramWrittenAgainstTheJavaApiCompilesAndRuns() throws IOException, InterruptedException {
        Path source = Files.move(folder.resolve("UsersProgram.java.txt"), folder.resolve("UsersProgram.java"));
        Path log = folder.resolve("log");
        int exit = Program.java(log, source, input("GNAMES.DAT"), folder.resolve("out"))
                .start()
                .waitFor();
        // Release 1.0 placed hectares that one soil of this grid did not have, which moved these two figures.
        String expected = Text.read(folder.resolve("expected/program.txt"))
                .replace("-1114", "-1113")
                .replace("1828", "1825");
        assertThat(Text.read(log).lines()).containsSequence(expected.lines().toList());
        assertThat(exit).isZero();
    }

    @Test
    void finishedShardsMergeIntoWhatThatReleaseGave() {
        Path out = folder.resolve("shards");
        Cli.ok("merge", out);
        for (String name : List.of("1KM.OUT", "20KM.OUT", "CHANGE.OUT", "CLIMATE.OUT", "cells.csv", "totals.csv")) {
            assertThat(out.resolve(name))
                    .hasSameTextualContentAs(folder.resolve("finished").resolve(name));
        }
        // As JSON, to which 2 and 2.0 are one number.
        assertThat(Json.PRETTY.toJsonTree(RunRecord.read(out).run()))
                .isEqualTo(Json.PRETTY.toJsonTree(
                        RunRecord.read(folder.resolve("finished")).run()));
        assertThat(RunRecord.read(out).landInWords()).isEmpty();

        Cli.ok("merge", folder.resolve("study-shards"));
        assertThat(folder.resolve("study-shards/scenarios.csv"))
                .hasSameTextualContentAs(folder.resolve("expected/scenarios.csv"));
    }

    @Test
    void finishedShardsDoNotMergeWithOtherInputs() {
        Text.edit(input("grid.csv"), text -> text + "\n");
        assertThat(Cli.refused("merge", folder.resolve("shards"))).contains("It differs in: grid.csv");
    }
}
