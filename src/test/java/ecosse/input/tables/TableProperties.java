package ecosse.input.tables;

import static org.assertj.core.api.Assertions.assertThat;

import ecosse.testing.Cli;
import ecosse.testing.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Random tables, saved in random ways, give what the clean ones give or are refused with the cause. */
class TableProperties {
    /** Set the property table.rounds for a longer search. */
    private static final int ROUNDS = Integer.getInteger("table.rounds", 1);

    @TempDir
    Path folder;

    private int runs;

    static Stream<Arguments> seeds() {
        return Stream.of(Job.values())
                .flatMap(job ->
                        IntStream.range(0, ROUNDS).mapToObj(round -> Arguments.of(job, 100 * round + job.ordinal())));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyTableIsReadAsItWasMeantOrIsRefused(Job job, int seed) throws IOException {
        Random random = new Random(seed);
        List<Table> tables = job.tables(folder, random);
        Map<String, Path> plain = tables.stream()
                .collect(Collectors.toMap(Table::name, table -> Saving.plain(table, folder.resolve("plain"))));
        Map<String, String> clean = results(job, job.run(folder, plain, out()));

        for (int attempt = 0; attempt < 6; attempt++) {
            Map<String, Path> files = new HashMap<>();
            for (Table table : tables) {
                files.put(
                        table.name(),
                        new Saving(table, Saving.Mishap.NONE, random)
                                .write(folder.resolve("saved" + attempt), table.name()));
            }
            assertThat(results(job, job.run(folder, files, out())))
                    .as("attempt %d", attempt)
                    .isEqualTo(clean);
        }
        for (Table table : tables) {
            for (Saving.Mishap mishap : EnumSet.complementOf(EnumSet.of(Saving.Mishap.NONE))) {
                Map<String, Path> files = new HashMap<>(plain);
                files.put(
                        table.name(),
                        new Saving(table, mishap, random).write(folder.resolve(mishap.name()), table.name()));
                Cli result = job.run(folder, files, out());
                String what = table.name() + " " + mishap + ": " + result.text();
                if (result.exit() != 0) {
                    assertThat(result.exit()).as(what).isEqualTo(3);
                    assertThat(result.text())
                            .as(what)
                            .containsPattern((mishap == Saving.Mishap.MERGED ? "" : table.name()) + "\\.(csv|xlsx)"
                                    + (mishap == Saving.Mishap.SECOND_SHEET
                                            ? ": the sheets"
                                            : "(, line \\d+: |: needs a factor in the row)"));
                } else if (mishap == Saving.Mishap.ROW_TWICE && table.name().equals("measurements")) {
                    assertThat(result.text()).contains("count as replicates");
                } else if (mishap != Saving.Mishap.MERGED || table.name().equals("horizons")) {
                    // Cells that are merged show another table, in which a year or a code may rightly be in both.
                    assertThat(results(job, result)).as(what).isEqualTo(clean);
                    assertThat(result.text().contains("'Table' and 'More'"))
                            .as(what)
                            .isEqualTo(mishap == Saving.Mishap.SECOND_SHEET);
                }
            }
        }
    }

    private Path out() {
        return folder.resolve("out" + ++runs);
    }

    /** But for the files that name the inputs. */
    private Map<String, String> results(Job job, Cli result) {
        assertThat(result.exit()).as(result.text()).isZero();
        Map<String, String> checksums = Text.checksums(folder.resolve("out" + runs));
        checksums
                .keySet()
                .removeIf(name -> name.matches(".*(run\\.json|run\\.toml|skipped\\.csv|\\.xlsx)")
                        || (name.endsWith(".html") && job != Job.ROTHC));
        assertThat(checksums).isNotEmpty();
        return checksums;
    }
}
