package ecosse.run;

import static org.assertj.core.api.Assertions.assertThat;

import ecosse.io.Disk;
import ecosse.io.store.Manifest;
import ecosse.io.store.OutputFolder;
import ecosse.testing.Cli;
import ecosse.testing.Needs;
import ecosse.testing.Program;
import ecosse.testing.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A command that replaces a folder is killed, or meets a full disk, at ten moments from its first step to its last. */
@Timeout(300)
class InterruptionTest {
    private static final int MOMENTS = 10;

    @TempDir
    Path folder;

    /** Gives one command in each of some folders, in one process, as starting Java is most of the cost. */
    static final class InEachFolder {
        public static void main(String[] words) throws Exception {
            for (String out : List.of(words).subList(2, words.length)) {
                CompletableFuture<Cli> result = new CompletableFuture<>();
                new Thread(() -> result.complete(Cli.call(words[0], words[1], "--out", out))).start();
                while (!result.isDone()
                        && !(Files.exists(Path.of(out + ".steps"))
                                && steps(Path.of(out)).contains("."))) {
                    Thread.sleep(5);
                }
                if (result.isDone()) {
                    System.out.println(Path.of(out).getFileName() + " ended with "
                            + result.get().exit());
                }
            }
            System.out.println("All have stopped.");
            Thread.currentThread().join();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "prepare"})
    void theFolderHoldsAllThatWasThereOrAllThatIsNew(String command) throws Exception {
        Needs.tool("gcc", "-shared", "-fPIC", "-o", folder.resolve("stop.so"), "src/test/resources/stop_at.c");
        Path old = folder.resolve("old");
        Cli.ok(command, settings(command, false), "--out", old);
        Text.write(old.resolve("notes.txt"), "the user's own");
        Map<String, String> before = Text.allChecksums(old);
        Path settings = settings(command, true);
        Path unbroken = folder.toRealPath().resolve("full-1000000");
        assertThat(interrupt(command, settings, old, List.of(unbroken))).contains("ended with 0");
        Map<String, String> after = Text.allChecksums(unbroken);
        assertThat(after).containsKey("notes.txt").isNotEqualTo(before);

        List<Path> killed = moments("killed-", steps(unbroken).length());
        // A full disk stops only what needs room, and putting files in place needs none.
        List<Path> full = moments("full-", steps(unbroken).lastIndexOf('w') + 1);
        String log = interrupt(
                command,
                settings,
                old,
                Stream.concat(full.stream(), killed.stream()).toList());
        for (Path out : full) {
            assertThat(log).contains(out.getFileName() + " ended with 4");
            assertThat(Text.allChecksums(out)).isEqualTo(before);
        }
        for (Path out : killed) {
            assertThat(steps(out)).contains(".");
            boolean begun = steps(out).contains("p");
            if (begun && !Text.allChecksums(out).equals(after)) {
                // No disk can move many files in one step. Until they all are, nothing marks the folder as whole.
                assertThat(out.resolve(Manifest.FILE)).doesNotExist();
                Cli.ok("check", out);
            }
            assertThat(Text.allChecksums(out)).as(steps(out)).isEqualTo(begun ? after : before);
        }
        for (Path out : List.of(killed.get(3), killed.get(6), killed.get(9), full.get(5), full.get(9))) {
            Cli.ok(Stream.concat(
                            Stream.of(command, settings, "--out", out),
                            command.equals("run") ? Stream.of("--resume") : Stream.of())
                    .toArray());
            assertThat(Text.allChecksums(out)).isEqualTo(after);
            assertThat(OutputFolder.workIn(out)).doesNotExist();
        }
    }

    private List<Path> moments(String kind, int steps) throws IOException {
        Path home = folder.toRealPath();
        return IntStream.range(0, MOMENTS)
                .mapToObj(moment -> home.resolve(kind + (1 + moment * (steps - 1) / (MOMENTS - 1))))
                .toList();
    }

    private static String steps(Path out) {
        return Text.read(Path.of(out + ".steps"));
    }

    private Path settings(String command, boolean second) {
        Path own = folder.resolve(second ? "second" : "first");
        if (command.equals("prepare")) {
            Cli.ok("sample", "--rasters", "--cells", second ? 6 : 4, "--out", own);
            return own.resolve("prepare.toml");
        }
        Cli.sample(own, 2);
        return Text.write(own.resolve("run.toml"), """
                format = 1
                control = 'GNAMES.DAT'
                decades = 1
                outputs = ['1km']
                [[scenario]]
                name = 'a'
                policy = [{ action = 'scale', factor = %s }]
                [[scenario]]
                name = '%s'
                """.formatted(second ? 2 : 3, second ? "new" : "dropped"));
    }

    /** Each folder starts as the old one. Returns what was printed. */
    private String interrupt(String command, Path settings, Path old, List<Path> folders)
            throws IOException, InterruptedException {
        for (String name : Disk.filesUnder(old)) {
            for (Path out : folders) {
                Files.createDirectories(out.resolve(name).getParent());
                Files.copy(old.resolve(name), out.resolve(name));
            }
        }
        Path log = folder.resolve("log");
        ProcessBuilder program = Program.java(
                log,
                Stream.concat(
                                Stream.of(Program.QUICK_START, InEachFolder.class.getName(), command, settings),
                                folders.stream())
                        .toArray());
        program.environment()
                .putAll(Map.of(
                        "LD_PRELOAD",
                        folder.resolve("stop.so").toString(),
                        "STOP_IN",
                        folder.toRealPath().toString()));
        Process process = program.start();
        try {
            Program.await(process, log, () -> Text.read(log).contains("All have stopped"));
        } finally {
            process.destroyForcibly().waitFor();
        }
        return Text.read(log);
    }
}
