package ecosse.run.draws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecosse.results.InventoryRows;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.Uncertainty;
import ecosse.testing.Cli;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Draws have their own sums, and a short cut. Both are held to what an ordinary run gives. */
class DrawnSumsTest {

    /**
     * Half of the last digit that cells.csv prints for an effect of change. Its other numbers are larger, and have a
     * decimal less.
     */
    private static final double ROUNDING_KT = 0.5e-6;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"ecosse, 0", "ecosse, 0.1", "rothc, 0.1"})
    void drawsWithNoErrorRepeatTheRun(String model, double tolerancePercent) {
        Cli.sample(folder, 40, "--future", "ukcip");
        Path study = Text.write(folder.resolve("run.toml"), """
                format = 1
                control = 'GNAMES.DAT'
                decades = 4
                start_year = 2020
                [[scenario]]
                name = 'plain'
                [[scenario]]
                name = 'warm'
                climate.ukcip = 'future.csv'
                """ + (model.equals("ecosse") ? """
                [[scenario.policy]]
                action = 'rewet'
                from = ['grassland', 'forestry']
                water_table_cm = 5
                hectares_per_decade = 20
                years = [2030, 2049]
                """ : ""));
        Path errors = Text.write(
                folder.resolve("none.toml"),
                "format = 1\ntolerance_percent = " + tolerancePercent + "\n[[error]]\nlabel = 'a'\ninput = 'hectares'\n"
                        + "shared_by = 'country'\ndistribution = 'lognormal'\nrelative_sd = 0\n");
        Path out = Cli.run(study, folder.resolve("out"), "--model", model, "--draws", 2, "--uncertainty", errors);
        for (String scenario : List.of("plain", "warm")) {
            List<Map<String, String>> run = Text.table(out.resolve(scenario).resolve("cells.csv"));
            List<Map<String, String>> drawn = Text.table(out.resolve(scenario).resolve(Uncertainty.CELLS_FILE));
            List<Quantity> drawable = Uncertainty.QUANTITIES.stream()
                    .filter(quantity -> run.get(0).containsKey(quantity.column(0))
                            && (model.equals("ecosse") || !quantity.key().contains("ghg")))
                    .toList();
            assertThat(drawable)
                    .hasSize(
                            model.equals("ecosse")
                                    ? (scenario.equals("warm") ? 14 : 8)
                                    : (scenario.equals("warm") ? 4 : 2));
            for (Quantity quantity : drawable) {
                for (int cell = 0; cell < 40; cell++) {
                    Map<String, String> row = run.get(cell);
                    assertThat(Text.number(drawn.get(cell), quantity.key() + "_mean"))
                            .isCloseTo(
                                    IntStream.range(0, 4)
                                            .mapToDouble(decade -> Text.number(row, quantity.column(decade)))
                                            .sum(),
                                    within(4 * ROUNDING_KT * (quantity.cause() == Quantity.Cause.CHANGE ? 1 : 10)));
                }
            }
            RunRecord record = RunRecord.read(out.resolve(scenario));
            List<Uncertainty.Total> totals =
                    Uncertainty.read(out.resolve(scenario)).totals();
            // Rewetting has its last year too.
            assertThat(totals).hasSize(5 * drawable.size() + (drawable.contains(Quantity.REWETTING_GHG_TOTAL) ? 1 : 0));
            for (int decade = 0; decade < 4; decade++) {
                assertThat(totals.get(1 + decade).mean())
                        .isNotZero()
                        .isCloseTo(record.totals().get(decade).kt(Quantity.CARBON_CHANGE), withinPercentage(1e-5));
            }
        }
    }

    /** The second file has only errors that differ among the soils of a group. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void groupsKeepEachCellsStatisticsAndTheSpreadOfAll(boolean shipped) {
        Path control = Cli.sample(folder, 120);
        String errors = shipped
                ? Text.read(Path.of("config/uncertainty.toml"))
                : "format = 1\ntolerance_percent = 0.2\n[[error]]\nlabel = 'a'\ninput = 'npp'\nshared_by = 'cell'\ndistribution = 'lognormal'\nrelative_sd = 0.2\n";
        Function<String, Path> run = percent -> Cli.run(
                control,
                folder.resolve("out" + percent),
                "--decades",
                3,
                "--outputs",
                "20km",
                "--draws",
                20,
                "--uncertainty",
                Text.write(
                        folder.resolve(percent + ".toml"),
                        errors.replaceFirst("(?m)^tolerance_percent = .*", "tolerance_percent = " + percent)));

        Path quick = run.apply("0.2");
        Path exact = run.apply("0");

        if (shipped) {
            assertThat(Uncertainty.read(quick).shortCut().simulatedPercent()).isLessThan(50);
        }
        assertThat(Uncertainty.read(exact).shortCut()).isNull();
        List<Map<String, String>> expected = Text.table(exact.resolve(Uncertainty.CELLS_FILE));
        List<Map<String, String>> actual = Text.table(quick.resolve(Uncertainty.CELLS_FILE));
        for (int cell = 0; cell < expected.size(); cell++) {
            for (String column : List.of("carbon_change_p05", "carbon_change_p95", "ghg_total_mean", "ghg_total_sd")) {
                double kt = Text.number(expected.get(cell), column);
                assertThat(Text.number(actual.get(cell), column))
                        .isCloseTo(kt, within(Math.max(0.02 * Math.abs(kt), 0.02)));
            }
        }
        // With the second file the spread is under 1 % of the mean, so its miss of 8 % is 0.06 % of the result.
        assertThat(Text.sum(actual, "ghg_total_sd"))
                .isCloseTo(Text.sum(expected, "ghg_total_sd"), withinPercentage(shipped ? 2 : 15));
    }

    @Test
    void shardsGiveTheSameBytes() {
        Path control = Cli.sample(folder.resolve("in"), 60);
        Object[] options = {
            "--decades", 2, "--outputs", "report", "--draws", 3, "--seed", 4, "--inventory", "--short-cut"
        };
        for (String shard : List.of("1/2", "2/2")) {
            Cli.run(
                    control,
                    folder.resolve("shards"),
                    Stream.concat(Stream.of("--shard", shard), Arrays.stream(options))
                            .toArray());
        }

        Cli.ok("merge", folder.resolve("shards"));

        assertThat(Text.checksums(folder.resolve("shards")))
                .containsAllEntriesOf(Text.checksums(Cli.run(control, folder.resolve("whole"), options)))
                .containsKeys(Uncertainty.CELLS_FILE, InventoryRows.INTERVALS_FILE);
    }
}
