package ecosse.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecosse.io.Disk;
import ecosse.io.gis.Raster;
import ecosse.io.store.Manifest;
import ecosse.results.RunRecord;
import ecosse.testing.Case;
import ecosse.testing.Cli;
import ecosse.testing.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a colleague can do with a folder of results, and nothing else. */
class AuditTest {
    @TempDir
    Path folder;

    private Path control;
    private Path out;
    private Path again;

    @BeforeEach
    void writeSample() throws IOException {
        control = Cli.sample(folder.resolve("work/Böden 1"), 12, "--future", "ukcip");
        out = folder.resolve("out");
        again = folder.resolve("again");
        Disk.link(
                Case.copy("runs/export-keeps-old-zone-intervals", folder).file("first.geojson"),
                folder.resolve("work/gis/zones.geojson"));
    }

    private Path run(Path target, Object... options) {
        return Cli.run(
                control,
                target,
                Stream.concat(Stream.of("--decades", 1, "--outputs", "1km,report"), Stream.of(options))
                        .toArray());
    }

    /**
     * It names files by a whole path, by Windows' slashes, in another letter case and with a star. No scenario reads
     * the control file's own climate.
     */
    private Path study() {
        Stream.of("warm1.csv", "warm2.csv")
                .forEach(name ->
                        Text.write(control.resolveSibling(name), Text.read(control.resolveSibling("future.csv"))));
        Text.write(folder.resolve("work/Böden 1/water_tables.csv"), "use,mean_water_table_cm\ngrassland,55\n");
        return Text.write(
                folder.resolve("work/runs/study.toml"), """
                format = 1
                control = '..\\Böden 1\\gnames.dat'
                start_year = 2050
                decades = 1
                outputs = ['1km', 'report']
                baseline = 'warm'
                [[scenario]]
                name = 'trees'
                policy = [{ action = 'add', to = 'forestry', hectares_per_decade = 40, where = '%s' }]
                [[scenario]]
                name = 'warm'
                climate.ukcip = '../Böden 1/warm*.csv'
                """.formatted(folder.resolve("work/gis/zones.geojson")));
    }

    private Path handOn() throws IOException {
        Disk.deleteTree(folder.resolve("work"));
        return Files.move(out, folder.resolve("sent"));
    }

    private void requireSameAgain(Path sent) {
        assertThat(Cli.ok("run", sent.resolve("rerun.toml"), "--out", again)).contains("have the same bytes");
        assertThat(withoutManifests(again)).isEqualTo(withoutManifests(sent));
    }

    private static Map<String, String> withoutManifests(Path results) {
        Map<String, String> checksums = Text.allChecksums(results);
        checksums.keySet().removeIf(name -> name.endsWith(Manifest.FILE));
        return checksums;
    }

    @Test
    void aRunWithItsFlagsDrawsAndLaterExportsIsMadeAgainFromItsCopies() throws IOException {
        Path parameters = Text.write(folder.resolve("work/mine.toml"), "[decay]\ncovered_factor = 0.7\n");
        run(
                out,
                "--parameters",
                parameters,
                "--gwp",
                "ar6",
                "--draws",
                2,
                "--seed",
                5,
                "--inventory",
                "--note",
                "\"A\" \\ b\tc");
        Cli.ok("export", out, "--geotiff", "--zones", folder.resolve("work/gis/zones.geojson"), "--zone-field", "name");
        Path sent = handOn();
        assertThat(Cli.ok("check", sent))
                .containsPattern("On 2\\d{3}-\\d\\d-\\d\\d, by ecosse .*: run --decades=1 --draws=2 --gwp=ar6")
                .contains("are as they were");
        requireSameAgain(sent);
        assertThat(Cli.ok("explain", sent.resolve("rerun.toml"), "--cell", 18, "--out", folder.resolve("explain")))
                .contains("Cell 18");
        assertThat(Cli.ok("run", sent.resolve("rerun.toml"), "--gwp", "ar4", "--out", folder.resolve("other")))
                .contains("results differ");
        assertThat(Cli.refused("run", sent.resolve("rerun.toml"), "--out", sent))
                .contains("Name another folder");
    }

    @Test
    void aStudyIsExportedAndMadeAgainWholeOrAScenarioAtATime() throws IOException {
        Cli.run(study(), out);
        Cli.ok("export", out, "--geotiff", "--note", "Final");
        assertThat(Text.checksums(out))
                .isEqualTo(Text.checksums(Cli.run(study(), folder.resolve("at once"), "--geotiff", "--note", "Final")));
        Path sent = handOn();
        Cli.ok("check", sent.resolve("warm/member-2"));
        requireSameAgain(sent);
        assertThat(Text.checksums(Cli.run(sent.resolve("warm/member-2/rerun.toml"), folder.resolve("one"))))
                .isEqualTo(Text.checksums(sent.resolve("warm/member-2")));
        assertThat(RunRecord.read(sent.resolve("warm/member-1")).run().settings())
                .containsEntry("future_kind", "ukcip");
    }

    @Test
    void aLargeInputIsNamedAndMustBeFoundAsItWas() throws IOException {
        Path grid = control.resolveSibling("grid.csv");
        Text.edit(grid, text -> text + "\n".repeat(6 << 20));
        Cli.run(study(), out);
        assertThat(Text.read(out.resolve("rerun.toml"))).contains(Disk.sha256(grid) + "\", found_at");
        Path moved = Files.move(grid, folder.resolve("grid.csv"));
        Path sent = handOn();
        assertThat(Cli.refused("check", sent)).contains("grid.csv cannot be found");
        assertThat(Cli.refused("run", sent.resolve("rerun.toml"), "--out", again))
                .contains("grid.csv: is an input, but is missing", "found_at");

        Text.edit(
                sent.resolve("rerun.toml"), text -> text.replaceFirst("found_at = \".*\"", "found_at = '../grid.csv'"));
        assertThat(Text.checksums(Cli.run(sent.resolve("rerun.toml"), again))).isEqualTo(Text.checksums(sent));
        Text.setField(moved, 2, 23, "99");
        assertThat(Cli.refused("run", sent.resolve("rerun.toml"), "--out", again))
                .contains("grid.csv: has changed");
    }

    @ParameterizedTest
    @CsvSource({"site,sites/wheat-daily", "site,sites", "rothc,rothc/RothC_input.dat"})
    void theOtherModelsAreMadeAgainToo(String command, String input) {
        Cli.ok(command, Path.of("sample-grids", input), "--out", out);
        Cli.ok("check", out);
        requireSameAgain(out);
    }

    @Test
    void checkNamesEachThingThatIsNotAsItWas() throws IOException {
        run(out);
        Text.setField(out.resolve("cells.csv"), 2, 6, "5");
        Files.delete(out.resolve("report.html"));
        Text.setField(control.resolveSibling("grid.csv"), 2, 23, "99");
        assertThat(Cli.refused("check", out))
                .contains("cells.csv has been changed", "report.html is missing", "grid.csv has changed")
                .doesNotContain("landuse.csv");
        assertThat(Cli.refused("check", folder.resolve("work"))).contains("no finished results");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anEditedColumnIsNeitherExportedNorCompared(boolean listed) throws IOException {
        run(out);
        if (!listed) {
            Files.delete(out.resolve(Manifest.FILE));
            assertThat(Cli.ok("check", out)).contains("kept no checksums");
        }
        Text.mapFields(out.resolve("cells.csv"), 11, 11, kt -> 2 * kt);
        Map<String, String> before = Text.allChecksums(out);
        assertThat(Cli.refused("export", out, "--geotiff"))
                .contains("cells.csv", listed ? "has been changed" : "does not add up");
        assertThat(Text.allChecksums(out)).isEqualTo(before);
        assertThat(Cli.refused("compare", run(again), out, "--out", folder.resolve("both")))
                .contains("cells.csv");
    }

    @Test
    void aStudyKnowsIfOneOfItsRunsWasReplaced() {
        Cli.run(study(), out);
        run(out.resolve("trees"));
        assertThat(Cli.refused("check", out)).contains("trees no longer holds this study's run");
        assertThat(Cli.refused("export", out)).contains("trees no longer holds");
    }

    @Test
    void comparedRunsGetTheTablesThatTheyWouldAsScenarios() {
        String top = "format = 1\ncontrol = 'GNAMES.DAT'\ndecades = 2\noutputs = ['1km']\n";
        Path study = Text.write(
                control.resolveSibling("s.toml"),
                top
                        + "[[scenario]]\nname = 'a'\n[[scenario]]\nname = 'b'\nparameters = { decay = { covered_factor = 0.7 } }\n");
        Cli.run(study, out, "--draws", 2);
        assertThat(Cli.ok("compare", out.resolve("a"), out.resolve("b"), "--out", again))
                .contains("They differ in parameters: decay.covered_factor.");
        assertThat(Text.checksums(again, "report.html", "differences.csv"))
                .containsKeys("scenarios.csv", "yearly.csv", "uncertainty_differences.csv")
                .allSatisfy((name, sha256) ->
                        assertThat(Disk.sha256(out.resolve(name))).as(name).isEqualTo(sha256));
        assertThat(Text.read(again.resolve("differences.csv"))).contains("parameter,decay.covered_factor,b,0.7\n");
    }

    @Test
    void runsAreComparedCellByCellHoweverTheirGridsAreSorted() {
        run(folder.resolve("2024/results"));
        Text.editLines(
                control.resolveSibling("grid.csv"), lines -> Collections.reverse(lines.subList(1, lines.size())));
        run(folder.resolve("2025/results"));
        assertThat(Cli.ok(
                        "compare",
                        folder.resolve("2024/results"),
                        folder.resolve("2025/results"),
                        "--geotiff",
                        "--out",
                        out))
                .contains("They differ in inputs: grid.csv.");
        Raster map = Raster.open(out.resolve("maps/run_2025_results_carbon_change_difference.tif"), null);
        assertThat(IntStream.range(0, map.columns() * map.rows())
                        .mapToDouble(at -> map.value(0, at % map.columns(), at / map.columns()))
                        .filter(Double::isFinite))
                .hasSize(12)
                .allSatisfy(kt -> assertThat(kt).isCloseTo(0, within(1e-7)));
        Cli.run(control, again, "--decades", 2, "--outputs", "1km");
        assertThat(Cli.refused("compare", folder.resolve("2024/results"), again, "--out", out))
                .contains("1950-1969", "same years");
    }

    @Test
    void sitesThatWereRunIntoOneFolderInTurnAreAllMadeAgain() {
        Cli.ok("site", "sample-grids/sites", "--out", out);
        Cli.ok("site", "sample-grids/sites/wheat-daily", "--out", out);
        assertThat(Text.checksums(out)).containsKeys("wheat-daily/SUMMARY.OUT", "SUMMARY.OUT");
        requireSameAgain(out);
    }

    @Test
    void aRunFileInALinkedFolderIsMadeAgainAndAnOptionOutranksItsExports() throws IOException {
        Text.write(
                folder.resolve("work/runs/plain.toml"),
                "format = 1\ncontrol = '../Böden 1/GNAMES.DAT'\noutputs = ['1km']\n");
        Cli.run(
                Files.createSymbolicLink(folder.resolve("link"), folder.resolve("work/runs"))
                        .resolve("plain.toml"),
                out,
                "--decades",
                1);
        Cli.ok("export", out, "--note", "Old");
        RunRecord record =
                RunRecord.read(Cli.run(handOn().resolve("rerun.toml"), again, "--note", "New", "--end-year", 1955));
        assertThat(record.note() + " " + record.period()).isEqualTo("New 1950-1955");
    }
}
