package ecosse.run;

import static org.assertj.core.api.Assertions.assertThat;

import ecosse.cli.Main;
import ecosse.io.store.OutputFolder;
import ecosse.testing.Cli;
import ecosse.testing.Program;
import ecosse.testing.Shapes;
import ecosse.testing.Text;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs after packaging, under the profile {@code spark}, with a real master and two workers on loopback. */
@Timeout(400)
class ClusterIT {

    private static final Path SPARK_HOME = Path.of("target/spark").toAbsolutePath();

    private final List<Process> started = new ArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void stopEverything() {
        started.forEach(ClusterIT::kill);
    }

    private static void kill(Process process) {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    private Process start(String name, Object... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.of(command).map(String::valueOf).toList())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(name + ".log").toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        SPARK_HOME.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "127.0.0.1",
                        "SPARK_LOCAL_DIRS",
                        folder.toString(),
                        "PATH",
                        folder.resolve("bin") + File.pathSeparator + System.getenv("PATH")));
        started.add(builder.start());
        return started.get(started.size() - 1);
    }

    private Process spark(String name, String type, Object... arguments) throws IOException {
        return start(
                name,
                Stream.concat(
                                Stream.of(
                                        "java",
                                        Program.QUICK_START,
                                        "@src/spark/driver.options",
                                        "--add-modules=jdk.incubator.vector",
                                        "-Dspark.master.rest.enabled=false",
                                        "-cp",
                                        SPARK_HOME + "/jars/*",
                                        "org.apache.spark.deploy." + type),
                                Stream.of(arguments))
                        .toArray());
    }

    private String log(String name) {
        return Text.read(folder.resolve(name + ".log"));
    }

    private void requireSuccess(Process process, String name) throws InterruptedException {
        assertThat(process.waitFor()).as(() -> log(name)).isZero();
    }

    @Test
    void sparkGivesTheLocalBytesEvenWhenAWorkerIsKilled() throws Exception {
        Path control = Cli.sample(folder.resolve("in"), 2500);
        Map<String, String> local = Text.checksums(Cli.run(control, folder.resolve("local"), "--decades", 2));
        Files.writeString(SPARK_HOME.resolve("RELEASE"), "");
        Process master = spark("master", "master.Master", "--host", "127.0.0.1", "--port", 0, "--webui-port", 0);
        Program.await(master, folder.resolve("master.log"), () -> log("master").contains("ALIVE"));
        String address = Pattern.compile("spark://127.0.0.1:\\d+")
                .matcher(log("master"))
                .results()
                .findFirst()
                .orElseThrow()
                .group();
        List<Process> workers = new ArrayList<>();
        for (String name : List.of("first", "second")) {
            Process worker = spark(
                    name,
                    "worker.Worker",
                    "--host",
                    "127.0.0.1",
                    "--webui-port",
                    0,
                    "--cores",
                    1,
                    "--memory",
                    "1g",
                    "--work-dir",
                    folder.resolve(name),
                    address);
            Program.await(worker, folder.resolve(name + ".log"), () -> log(name).contains("Successfully registered"));
            workers.add(worker);
        }

        Cli.sample(folder.resolve("small"), 400);
        Shapes.box(folder.resolve("small/west.geojson"), 0, 0, 497_300, 900_000);
        Path study = Text.write(
                folder.resolve("small/run.toml"),
                "format = 1\ncontrol = 'GNAMES.DAT'\ninventory = true\n[[scenario]]\nname = 'x'\npolicy = [{ action = 'add', to = 'forestry', hectares_per_decade = 300, prefer = 'best' }, { action = 'manage', from = 'arable', manure_t_c_ha = 1, where = 'west.geojson' }]\n");
        requireSuccess(
                spark(
                        "submit",
                        "SparkSubmit",
                        "--master",
                        address,
                        "--conf",
                        "spark.executor.extraJavaOptions=-XX:+UseG1GC",
                        "--class",
                        Main.class.getName(),
                        "target/ecosse-spark.jar",
                        "run",
                        study,
                        "--draws=2",
                        "--decades",
                        2,
                        "--out",
                        folder.resolve("submitted")),
                "submit");
        assertThat(log("submit")).contains("Simulating on Spark", "Simulating 2 Monte Carlo runs on Spark");
        assertThat(Text.checksums(folder.resolve("submitted")))
                .isEqualTo(Text.checksums(Cli.run(study, folder.resolve("study"), "--decades", 2, "--draws=2")))
                .containsKeys("x/chosen.csv", "x/inventory_uncertainty.csv");

        Process driver = start(
                "driver",
                "scripts/ecosse",
                "run",
                control,
                "--decades",
                2,
                "--out",
                folder.resolve("out"),
                "--spark",
                address);
        Program.await(
                driver,
                folder.resolve("driver.log"),
                () -> Program.count(OutputFolder.workIn(folder.resolve("out")).resolve("squares"), ".part") >= 3);
        kill(workers.get(0));
        requireSuccess(driver, "driver");
        assertThat(log("driver")).contains("Lost executor");
        assertThat(Text.checksums(folder.resolve("out"))).isEqualTo(local);
    }

    /** Slurm is played by a script that runs each job at once. */
    @Test
    void theSlurmScriptSubmitsShardsAndTheirMerge() throws Exception {
        Path sbatch = Text.write(folder.resolve("bin/sbatch"), """
                #!/bin/sh
                last=1
                while [ "${1#--}" != "$1" ]; do
                  case $1 in --array=1-*) last=${1#*1-} ;; esac
                  shift
                done
                for task in $(seq "$last"); do SLURM_ARRAY_TASK_ID=$task sh "$@" >&2 || exit 1; done
                echo 42
                """);
        assertThat(sbatch.toFile().setExecutable(true)).isTrue();
        Path control = Cli.sample(folder.resolve("my inputs"), 30);
        requireSuccess(
                start(
                        "slurm",
                        "scripts/ecosse-slurm",
                        2,
                        folder.resolve("my results"),
                        control,
                        "--decades",
                        2,
                        "--draws=2"),
                "slurm");
        assertThat(Text.checksums(folder.resolve("my results")))
                .containsAllEntriesOf(
                        Text.checksums(Cli.run(control, folder.resolve("local"), "--decades", 2, "--draws=2")));
    }
}
