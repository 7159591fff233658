package ecosse.run;

import static org.assertj.core.api.Assertions.assertThat;

import ecosse.io.Disk;
import ecosse.io.store.Manifest;
import ecosse.io.store.OutputFolder;
import ecosse.testing.Case;
import ecosse.testing.Cli;
import ecosse.testing.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No command writes over what a user has made, and no folder mixes old results with new. */
class OwnFilesTest {
    @TempDir
    Path folder;

    private Path out;
    private Path control;

    @BeforeEach
    void writeSample() {
        control = Cli.sample(folder.resolve("s12"), 12, "--future", "ukcip");
        out = folder.resolve("o");
    }

    private String run(Object... options) {
        return Cli.ok(Stream.concat(
                        Stream.of("run", control, "--out", out, "--decades", 1, "--outputs", "1km,report"),
                        Stream.of(options))
                .toArray());
    }

    private Case withSample(String name) {
        Case copy = Case.copy("runs/" + name, folder);
        Text.copy(folder.resolve("s12"), copy.file("s12"));
        return copy;
    }

    @Test
    void prepareRefusesAFolderOfInputsThatItDidNotWrite() {
        Cli.ok("sample", "--rasters", "--cells", 4, "--out", folder.resolve("maps"));
        Map<String, String> before = Text.allChecksums(folder.resolve("s12"));
        assertThat(Cli.refused("prepare", folder.resolve("maps/prepare.toml"), "--out", folder.resolve("s12")))
                .contains("GNAMES.DAT", "did not write");
        assertThat(Text.allChecksums(folder.resolve("s12"))).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"report.html", "cells.csv", "placement.csv", "inventory.xlsx", "run.json", "rerun.toml"})
    void aRunRefusesToReplaceAUsersFile(String name) {
        Text.write(out.resolve(name), "mine");
        assertThat(Cli.refused("run", control, "--out", out, "--decades", 1, "--outputs", "1km,report", "--inventory"))
                .contains(name, "did not write");
        assertThat(Text.allChecksums(out)).containsOnlyKeys(name);
        assertThat(out.resolve(name)).hasContent("mine");
    }

    @Test
    void aResultThatWasEditedIsKeptBesideTheNewOne() {
        run("--inventory");
        Text.write(out.resolve("zones.csv"), "mine, and never a result");
        Stream.of("national.csv", "inventory.csv").forEach(name -> Text.write(out.resolve(name), "edited"));
        assertThat(run()).contains("national.kept.csv", "inventory.kept.csv");
        Text.write(out.resolve("national.csv"), "edited again");
        run();
        assertThat(out.resolve("national.kept.csv")).hasContent("edited");
        assertThat(out.resolve("national.kept-2.csv")).hasContent("edited again");
        assertThat(Text.checksums(out))
                .containsKeys("zones.csv", "inventory.kept.csv")
                .doesNotContainKeys("inventory.csv", "inventory.xlsx");
        Cli.ok("check", out);
    }

    @Test
    void aListCannotHaveAFileOutsideItsFolderRemoved() {
        run();
        Path other = Text.write(folder.resolve("other.txt"), "mine");
        Text.edit(
                out.resolve(Manifest.FILE),
                text -> text.replace("\"files\": {", "\"files\": { \"../other.txt\": \"\","));
        assertThat(Cli.refused("run", control, "--out", out)).contains(Manifest.FILE, "damaged");
        assertThat(other).exists();
    }

    @Test
    void preparingAgainRemovesItsOwnWaterTablesAndKeepsEdits() throws IOException {
        Case copy = Case.copy("prepare/zero-water-table", folder);
        copy.prepare("prepare.toml");
        assertThat(copy.file("out/water_tables.csv")).exists();
        Text.edit(copy.file("out/grid.csv"), text -> text + "\n");
        Text.edit(copy.file("prepare.toml"), text -> text.replaceAll("water_table.*", ""));
        assertThat(copy.prepare("prepare.toml")).contains("kept as grid.kept.csv");
        assertThat(copy.file("out/water_tables.csv")).doesNotExist();

        // An earlier release left no list, so whatever differs may be the user's.
        Files.delete(copy.file("out/" + Manifest.FILE));
        Text.edit(copy.file("out/landuse.csv"), text -> text + "\n");
        assertThat(copy.prepare("prepare.toml"))
                .contains("kept as landuse.kept.csv")
                .doesNotContain("grid.kept");
    }

    @Test
    void aScenarioThatBecomesAnEnsembleLeavesNoSingleRun() {
        Case copy = withSample("stale-scenario-results");
        Text.write(copy.file("s12/future2.csv"), Text.read(copy.file("s12/future.csv")));
        Cli.run(copy.file("first.toml"), out);
        Cli.run(copy.file("second.toml"), out);
        assertThat(Text.allChecksums(out))
                .isEqualTo(Text.allChecksums(Cli.run(copy.file("second.toml"), folder.resolve("fresh"))));
        assertThat(out.resolve("b").toFile().list()).containsExactlyInAnyOrder("member-1", "member-2");
    }

    @Test
    void aStudyThatFailsAfterItsFirstScenarioLeavesTheEarlierOneWhole() {
        Case copy = withSample("failed-study-mixes-results");
        Map<String, String> before = Text.allChecksums(Cli.run(copy.file("first.toml"), out));
        Text.write(out.resolve("members.csv"), "mine");
        assertThat(Cli.refused("run", copy.file("second.toml"), "--out", out))
                .contains("Scenario b/member-2", "members.csv");
        assertThat(Text.allChecksums(out)).containsAllEntriesOf(before).hasSize(before.size() + 1);
    }

    @Test
    void theFilesBesideAShapefileAreInputsToo() {
        Case copy = withSample("shapefile-sidecars-not-checked");
        Cli.run(copy.file("run.toml"), out);
        Cli.run(copy.file("run.toml"), folder.resolve("shards"), "--shard", "1/2");
        Text.edit(copy.file("m.prj"), text -> text.replace("400000.0", "401000.0"));
        assertThat(Cli.refused("run", copy.file("run.toml"), "--out", out, "--resume"))
                .contains("cannot resume", "m.prj");
        assertThat(Cli.refused("check", out)).contains("m.prj has changed");
        Cli.run(copy.file("run.toml"), folder.resolve("shards"), "--shard", "2/2");
        assertThat(Cli.refused("merge", folder.resolve("shards"))).contains("m.prj");
    }

    @Test
    void otherZonesDoNotGetTheErrorBarsOrInventoryOfTheRuns() {
        Path zones = Case.original("runs/export-keeps-old-zone-intervals");
        run("--inventory", "--draws", 2, "--zones", zones.resolve("first.geojson"), "--zone-field", "name");
        Map<String, String> first = Text.checksums(out);
        assertThat(Text.read(out.resolve("uncertainty_totals.csv"))).contains("West");

        assertThat(Cli.ok("export", out, "--zones", zones.resolve("revised.geojson"), "--zone-field", "name"))
                .contains("error bars by zone are for other boundaries", "inventory_earlier_zones.csv");
        assertThat(Text.read(out.resolve("uncertainty_totals.csv"))).doesNotContain("West");
        assertThat(Text.read(out.resolve("report.html")))
                .contains("revised.geojson", "The run had other boundaries")
                .containsOnlyOnce(">West (");
        assertThat(out.resolve("inventory_zones.csv")).doesNotExist();

        Cli.ok("export", out, "--zones", zones.resolve("first.geojson"), "--zone-field", "name");
        assertThat(Text.checksums(out)).isEqualTo(first);
    }

    @Test
    void aNoteKeepsTheZonesOnThePageThoughTheirFileHasGone() throws IOException {
        Case copy = Case.copy("runs/export-keeps-old-zone-intervals", folder);
        run("--zones", copy.file("first.geojson"), "--zone-field", "name");
        Disk.deleteTree(copy.folder());
        Cli.ok("export", out, "--note", "Draft");
        assertThat(Text.read(out.resolve("report.html"))).contains("Draft", ">West (");
    }

    @Test
    void aRunThatAnotherReleaseBeganIsRefusedInALine() {
        run();
        Text.edit(out.resolve("run.json"), text -> text.replaceFirst("\"commit\": \"", "$0a"));
        assertThat(Cli.refused("run", control, "--out", out, "--decades", 2, "--resume")
                        .lines()
                        .reduce((one, next) -> next))
                .contains(
                        "ecosse: cannot resume, because another release of ecosse began this run. Leave out --resume to start again");
    }

    @Test
    void resumingClearsWhatAKillLeftOfFinishedDraws() {
        run("--draws", 2);
        Text.write(OutputFolder.workIn(out).resolve("draws/0.draws"), "left over");
        run("--draws", 2, "--resume");
        assertThat(OutputFolder.workIn(out)).doesNotExist();
    }

    @Test
    void mapsAtTheEndOfALinkAreRemovedAndARunInAScenariosPlaceIsNot() throws IOException {
        Files.createSymbolicLink(
                Files.createDirectory(out).resolve("maps"), Files.createDirectory(folder.resolve("elsewhere")));
        run("--geotiff");
        run();
        assertThat(Disk.filesUnder(folder.resolve("elsewhere"))).isNotEmpty().allMatch(name -> name.endsWith(".png"));

        Path study = Text.write(
                folder.resolve("s.toml"),
                "format = 1\ncontrol = 's12/GNAMES.DAT'\ndecades = 1\noutputs = ['1km']\n[[scenario]]\nname = 'b'\n");
        out = Cli.run(study, folder.resolve("study")).resolve("b");
        run("--gwp", "tar");
        Map<String, String> own = Text.allChecksums(out);
        Text.edit(study, text -> text.replace("'b'", "'c'"));
        assertThat(Cli.ok("run", study, "--out", out.getParent())).doesNotContain("are removed");
        assertThat(Text.allChecksums(out)).isEqualTo(own);
        Cli.ok("check", out.getParent());
    }
}
