package ecosse.run;

import static org.assertj.core.api.Assertions.assertThat;

import ecosse.testing.Cli;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SisterModelsTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"rothc", "sample-grids/ctool/three-pool/structure.dat"})
    void theSameHectaresGiveCarbonAndNoValueForOtherGases(String model) {
        Path control = Cli.sample(folder.resolve("in"), 30);
        List<Map<String, String>> ecosse = Text.table(
                Cli.run(control, folder.resolve("ecosse"), "--decades", 2).resolve("totals.csv"));
        assertThat(Cli.ok(
                        "run",
                        control,
                        "--out",
                        folder.resolve("other"),
                        "--decades",
                        2,
                        "--model",
                        model,
                        "--verbose"))
                .contains("waterlogged soils lie outside", "no value");
        List<Map<String, String>> other = Text.table(folder.resolve("other/totals.csv"));
        assertThat(other)
                .extracting(row -> row.get("placed_ha"))
                .isEqualTo(ecosse.stream().map(row -> row.get("placed_ha")).toList());
        assertThat(other)
                .filteredOn(row ->
                        row.get("from").equals("grassland") && row.get("to").equals("arable"))
                .isNotEmpty()
                .allSatisfy(row -> {
                    assertThat(Text.number(row, "carbon_change_kt_c"))
                            .isNegative()
                            .isEqualTo(-Text.number(row, "co2_kt_c"));
                    assertThat(row)
                            .containsEntry("ch4_kt_c", "")
                            .containsEntry("n2o_kt_n", "")
                            .containsEntry("ghg_total_kt_c_eq", "");
                });
    }
}
