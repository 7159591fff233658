package ecosse.run;

import static org.assertj.core.api.Assertions.assertThat;

import ecosse.results.RunRecord;
import ecosse.results.Uncertainty;
import ecosse.testing.Cli;
import ecosse.testing.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A second run into the folder of a finished one. */
class SecondRunTest {
    @TempDir
    Path folder;

    private Path control;
    private Path out;

    @BeforeEach
    void writeSample() {
        control = Cli.sample(folder, 4);
        out = folder.resolve("out");
    }

    private Path study(String factor, String... names) {
        return Text.write(
                folder.resolve("run.toml"),
                "format = 1\ncontrol = 'GNAMES.DAT'\ndecades = 1\n"
                        + Stream.of(names)
                                .map(name -> "[[scenario]]\nname = '" + name + "'\n")
                                .collect(Collectors.joining())
                        + "policy = [{action = 'scale', factor = " + factor + "}]\n");
    }

    @ParameterizedTest
    @CsvSource({"--gwp,AR4,gwp", "--seed,2,seed", "--placement,land-area,placement"})
    void resumingAFinishedRunWithOtherSettingsIsRefused(String flag, String value, String named) {
        Map<String, String> before = Text.checksums(Cli.run(control, out, "--decades", 1, "--draws", 3));
        assertThat(Cli.refused("run", control, "--out", out, "--decades", 1, "--draws", 3, "--resume", flag, value))
                .contains("cannot resume", named);
        assertThat(Text.checksums(out)).isEqualTo(before).containsKey(Uncertainty.FILE);
        assertThat(Text.checksums(Cli.run(control, out, "--decades", 1, "--draws", 3, "--resume")))
                .isEqualTo(before);
    }

    @Test
    void resumingDoesNotDiscardTheDrawsOfARunThatHasLostAFile() throws IOException {
        Cli.run(control, out, "--decades", 1, "--draws", 3);
        Files.delete(out.resolve("MIT_A2P.OUT"));
        Map<String, String> before = Text.checksums(out);
        assertThat(Cli.refused("run", control, "--out", out, "--decades", 1, "--resume"))
                .contains("has lost MIT_A2P.OUT");
        assertThat(Text.checksums(out)).isEqualTo(before).containsKey(Uncertainty.FILE);
    }

    @ParameterizedTest
    @CsvSource({"2,a later release", "true,is damaged"})
    void aRecordThatCannotBeReadIsNotResumed(String format, String cause) {
        Cli.run(control, out, "--decades", 1);
        Text.edit(out.resolve("run.json"), text -> text.replace("\"format\": 1", "\"format\": " + format));
        Map<String, String> before = Text.checksums(out);
        assertThat(Cli.refused("run", control, "--out", out, "--decades", 2, "--resume"))
                .contains("run.json", cause);
        assertThat(Text.checksums(out)).isEqualTo(before);
    }

    @Test
    void aShardStillMergesAfterARefusalToResumeIt() {
        Cli.run(control, out, "--decades", 1, "--shard", "1/1");
        assertThat(Cli.refused("run", control, "--out", out, "--decades", 2, "--shard", "1/1", "--resume"))
                .contains("cannot resume");
        Cli.ok("merge", out);
        assertThat(RunRecord.read(out).decades()).isEqualTo(1);
    }

    @Test
    void aStudyResumesOnlyWhatItSetOutToRun() throws IOException {
        Map<String, String> before = Text.checksums(Cli.run(study("2", "a", "b"), out));
        Path changed = study("3", "a", "b");
        assertThat(Cli.refused("run", changed, "--out", out, "--resume")).contains("in scenario a, cannot resume");
        assertThat(Text.checksums(out)).isEqualTo(before);

        // The study stops when all is simulated, as a folder stands where one of its tables must go.
        Path payback = out.resolve("payback.csv");
        Files.move(payback, folder.resolve("payback.csv"));
        Files.createDirectory(payback);
        assertThat(Cli.call("run", changed, "--out", out).text()).contains("would replace a folder");
        Files.delete(payback);
        Files.move(folder.resolve("payback.csv"), payback);
        assertThat(Text.checksums(out)).isEqualTo(before);
        assertThat(Text.checksums(Cli.run(changed, out, "--resume")))
                .isEqualTo(Text.checksums(Cli.run(changed, folder.resolve("whole"))));
    }

    @Test
    void aStudyLeavesNoMapOfTheOneBefore() {
        Cli.run(study("2", "a", "old"), out, "--geotiff", "--netcdf");
        assertThat(out.resolve("maps/old_carbon_change_difference.tif")).exists();
        Text.write(out.resolve("maps/mine.tif"), "the user's own");
        assertThat(Cli.ok("run", study("3", "a", "b"), "--out", out)).contains("whose results for old are removed");
        assertThat(out.resolve("old")).doesNotExist();
        assertThat(Text.checksums(out).keySet())
                .filteredOn(name -> name.matches("maps/.*|results.nc"))
                .containsExactly("maps/mine.tif");
    }

    @Test
    void skippedDecadesArePartOfTheIdentity() {
        Path file = Text.write(
                folder.resolve("run.toml"), "format = 1\ncontrol = 'GNAMES.DAT'\ndecades = 1\nstart_year = 1970\n");
        Cli.run(file, out, "--first-year", 1950);
        assertThat(Cli.refused("run", file, "--out", out, "--first-year", 1960, "--resume"))
                .contains("decades_skipped");
    }
}
