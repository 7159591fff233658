package ecosse.input.parameters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecosse.model.soil.LandUse;
import ecosse.results.RunRecord;
import ecosse.testing.Cli;
import ecosse.testing.OneCell;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that name a key of release 1.0's tillage rule keep their meaning. */
class OldRuleTest {

    @TempDir
    Path folder;

    private ParameterSet load(String text) {
        return ParameterSet.load(Text.write(folder.resolve("mine.toml"), text).toString());
    }

    @ParameterizedTest
    @CsvSource({
        "default, plants.released_dpm_scale",
        "calibrated, water.drained_peat_recovery",
        "default, plants.after_arable_years"
    })
    void anOldKeyBringsTheOldBaseAndANotice(String base, String key) {
        ParameterSet set = load("base = '" + base + "'\ndecay.covered_factor = 0.7\n" + key + " = 1\n");

        Map<String, Object> expected = ParameterSet.load(base + "-1.0").values();
        expected.putAll(Map.of("decay.covered_factor", 0.7, key, 1.0));
        assertThat(set.values()).isEqualTo(expected);
        assertThat(set.name()).isEqualTo(base + "-1.0 with mine.toml");
        assertThat(set.notice().orElseThrow()).contains("mine.toml", key, base + "-1.0");
        assertThat(load(set.toToml()).values()).isEqualTo(expected);
    }

    @Test
    void otherFilesStayOnTheirBase() {
        assertThat(load("decay.covered_factor = 0.7\n").settles()).isTrue();
        assertThat(load("base = 'smith-2010'\nplants.released_dpm_scale = 0\n").notice())
                .isEmpty();
        assertThat(ParameterSet.load("calibrated").values())
                .isEqualTo(ParameterSet.load("default").values());
    }

    @Test
    void aWholeCopyOfTheDefaultsIsTheDefaultsAndCanBeEdited() {
        String copy = Text.read(Path.of("config/parameters/default.toml"));

        assertThat(load(copy).values()).isEqualTo(ParameterSet.load("default").values());
        assertThat(load(copy.replaceFirst("loss_years = \\{ value = [\\d.]+", "loss_years = { value = 5"))
                        .bind()
                        .change()
                        .lossYears())
                .isEqualTo(5);
        assertThatThrownBy(() -> load(copy.replaceFirst(
                        "released_dpm_scale = \\{ value = [\\d.]+", "released_dpm_scale = { value = 0.123")))
                .hasMessageContaining("has no effect");
    }

    @Test
    void anOldKeyWithTheNewRuleIsRefused() {
        assertThatThrownBy(() -> load("change.rule = 'settling'\nplants.released_dpm_scale = 0\n"))
                .hasMessageContaining("has no effect");
    }

    @Test
    void anUncertaintyFileWithAnOldKeyMovesTheWholeRun() {
        Path control = OneCell.write(folder, LandUse.GRASSLAND, List.of("P2A"), OneCell.BROWN_EARTH, 100, 1);

        String said = Cli.ok(
                "run",
                control,
                "--out",
                folder.resolve("out"),
                "--draws",
                3,
                "--uncertainty",
                "config/uncertainty-1.0.toml");

        assertThat(said).contains("uncertainty-1.0.toml names tillage.grassland.released_share");
        assertThat(RunRecord.read(folder.resolve("out")).run().parameterSet()).isEqualTo("default-1.0");
    }
}
