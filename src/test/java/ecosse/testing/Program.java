package ecosse.testing;

import static org.assertj.core.api.Assertions.assertThat;

import ecosse.cli.Main;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Starts Java in a process of its own, as the launcher does. */
public final class Program {

    /** For a command that is over before the slower compiler could repay its cost. */
    public static final String QUICK_START = "-XX:TieredStopAtLevel=1";

    private Program() {}

    public static ProcessBuilder java(Path log, Object... arguments) {
        return new ProcessBuilder(Stream.concat(
                                Stream.of(
                                        Path.of(System.getProperty("java.home"), "bin", "java"),
                                        "@"
                                                + Path.of("src/main/resources/ecosse/jvm.options")
                                                        .toAbsolutePath(),
                                        "-Xmx1g",
                                        "-cp",
                                        System.getProperty("java.class.path")),
                                Arrays.stream(arguments))
                        .map(String::valueOf)
                        .toList())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
    }

    public static Process ecosse(Path log, Object... arguments) throws IOException {
        return java(
                        log,
                        Stream.concat(Stream.of(Main.class.getName()), Arrays.stream(arguments))
                                .toArray())
                .start();
    }

    /** Waits for something that must happen before a process ends. */
    public static void await(Process process, Path log, BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            assertThat(process.isAlive())
                    .as(() -> "ended too soon: " + Text.read(log))
                    .isTrue();
            Thread.sleep(1);
        }
    }

    /** How many files of a folder, which may not exist yet, have names that end in a given way. */
    public static long count(Path folder, String ending) {
        return Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
                .filter(name -> name.endsWith(ending))
                .count();
    }
}
