package ecosse.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ecosse.io.InputException;
import ecosse.io.gis.Boundaries;
import ecosse.io.gis.Crs;
import ecosse.io.gis.Raster;
import ecosse.io.netcdf.NetcdfFile;
import ecosse.io.netcdf.Variable;
import ecosse.testing.Cli;
import ecosse.testing.Family;
import ecosse.testing.Needs;
import ecosse.testing.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Damaged files must end in a result or a clear error. The heap is capped for all tests, and a hang ends in the
 * time-out.
 */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzTest {

    /** For a longer search: {@code mvn test -Dtest=FuzzTest -Dfuzz.rounds=2000 -Dfuzz.seed=7}. */
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 30);

    private static final List<String> WORDS = List.of(
            "",
            "0",
            "-1",
            "1",
            "2",
            "13",
            "0.5",
            "1e-300",
            "1e308",
            "1e999",
            "-9999",
            "NaN",
            "Infinity",
            "2147483647",
            "99999999999",
            "9999",
            "\"",
            "'",
            ",",
            ";",
            "\n",
            "\0",
            "[",
            "]",
            "{",
            "}",
            "=",
            "/",
            "..",
            "\\",
            "5*1",
            "999999999*1",
            "é",
            "null",
            "[]",
            "x".repeat(3000));

    private final Random random = new Random(Long.getLong("fuzz.seed", 1));

    @TempDir
    Path folder;

    private byte[] damaged(byte[] clean, boolean text) {
        byte[] bytes = clean.clone();
        int kind = random.nextInt(text ? 8 : 3);
        if (kind == 0) {
            return Arrays.copyOf(bytes, random.nextInt(bytes.length));
        } else if (kind < 3) {
            // Headers are at the start, and matter most.
            IntStream.rangeClosed(0, random.nextInt(4))
                    .forEach(unused -> bytes[random.nextInt(kind == 1 ? bytes.length : Math.min(600, bytes.length))] =
                            (byte) (random.nextBoolean() ? random.nextInt(256) : 0x7f + 0x80 * random.nextInt(2)));
            return bytes;
        }
        List<String> pieces = new ArrayList<>(
                List.of(new String(clean, UTF_8).split(kind == 3 ? "(?<=\n)" : "(?<=[\\s,\\[])|(?=[\\s,\\]])")));
        int[] filled = IntStream.range(0, pieces.size())
                .filter(at -> !pieces.get(at).matches("[\\s,]*")
                        && (kind < 5 || pieces.get(at).matches(".*\\d.*")))
                .toArray();
        int at = filled.length == 0
                ? 0
                : filled[random.nextInt(random.nextBoolean() ? filled.length : Math.min(40, filled.length))];
        pieces.set(
                at, kind == 3 ? pieces.get(at).repeat(2 * random.nextInt(2)) : WORDS.get(random.nextInt(WORDS.size())));
        return String.join("", pieces).getBytes(UTF_8);
    }

    /** The reader returns whether it accepted the files. */
    private void fuzz(List<Path> files, boolean text, Callable<Boolean> reader) throws Exception {
        assertThat(reader.call()).as("the clean files are accepted").isTrue();
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            Path file = files.get(round % files.size());
            byte[] clean = Files.readAllBytes(file);
            Files.write(file, damaged(clean, text));
            try {
                refused += reader.call() ? 0 : 1;
            } catch (InputException refusal) {
                assertThat(refusal).hasMessageContaining(file.getFileName().toString());
                refused++;
            } catch (RuntimeException | AssertionError | OutOfMemoryError | StackOverflowError fault) {
                Path kept = Files.write(Path.of("target", "fuzzed-" + file.getFileName()), Files.readAllBytes(file));
                throw new AssertionError("round " + round + ", kept as " + kept + ": " + fault, fault);
            }
            Files.write(file, clean);
        }
        assertThat(refused).as("some damage is noticed").isPositive();
    }

    private static boolean accepted(Cli result) {
        assertThat(result.exit()).as(result.text()).isIn(0, 3);
        assertThat(result.text()).doesNotContain("\tat ", "Exception");
        return result.exit() == 0;
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void textInputs(Family family) throws Exception {
        fuzz(
                family.write(folder.resolve("in")),
                true,
                () -> accepted(family.run(folder.resolve("in"), folder.resolve("out"))));
    }

    @Test
    void suitesAndErrorFiles() throws Exception {
        Text.copy(Path.of("config/evaluation"), folder);
        Text.edit(
                folder.resolve("suite.toml"),
                text -> text.replaceFirst(
                        "(?s)site_tables = \\[.*?]", "site_tables = 'n2o_shares.csv'\nstock_factors = 'factors.csv'"));
        Path factors = Text.write(folder.resolve("factors.csv"), Text.read(Path.of("config/tier1-factors.csv")));
        Path table = Text.write(
                folder.resolve("measurements.csv"),
                "site,quantity,from_year,year,value,low,high\nwet-bog,doc,1,30,240,140,360\nhighfield-grass,carbon,,1951,62.7,,\n");
        fuzz(
                List.of(folder.resolve("suite.toml"), table, folder.resolve("n2o_shares.csv"), factors),
                true,
                () -> accepted(Cli.call(
                        "evaluate",
                        folder.resolve("suite.toml"),
                        "--parameters",
                        "default",
                        "--out",
                        folder.resolve("out"))));
        Path errors = Text.write(folder.resolve("errors.toml"), Text.read(Path.of("config/uncertainty.toml")));
        Path control = Cli.sample(folder.resolve("in"), 2);
        fuzz(
                List.of(errors),
                true,
                () -> accepted(Cli.call(
                        "run",
                        control,
                        "--out",
                        folder.resolve("run"),
                        "--outputs",
                        "20km",
                        "--decades",
                        1,
                        "--draws",
                        2,
                        "--uncertainty",
                        errors)));
    }

    @Test
    void packedTables() throws Exception {
        Path control = Cli.sample(folder.resolve("in"), 6, "--gzip");
        fuzz(List.of(control.resolveSibling("grid.csv.gz")), false, () -> accepted(Cli.call("check", control)));
    }

    @Test
    void savedResults() throws Exception {
        Path out = Cli.run(
                Cli.sample(folder.resolve("in"), 6), folder.resolve("out"), "--outputs", "20km", "--decades", 1);
        fuzz(
                List.of(out.resolve("run.json"), out.resolve("cells.csv")),
                true,
                () -> accepted(Cli.call("export", out, "--netcdf")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"GeoJSON:zones.geojson", "ESRI Shapefile:zones.shp:zones.dbf:zones.prj", "GPKG:zones.gpkg"})
    void boundaries(String driverAndFiles) throws Exception {
        List<String> words = List.of(driverAndFiles.split(":"));
        Path source = Text.write(
                folder.resolve("source.csv"),
                "name,WKT\nnorth,\"POLYGON((300000 700000,305000 700000,305000 705000,300000 700000))\"\n");
        Path file = folder.resolve(words.get(1));
        Needs.tool("ogr2ogr", "-f", words.get(0), "-a_srs", "EPSG:27700", "-select", "name", file, source);
        fuzz(words.stream().skip(1).map(folder::resolve).toList(), words.get(0).equals("GeoJSON"), () -> {
            try {
                return !Boundaries.read(file, "name", Crs.ofGrid(Crs.NATIONAL_GRID), folder)
                        .zones()
                        .isEmpty();
            } catch (InputException refusal) {
                assertThat(refusal).hasMessageContaining("zones.");
                return false;
            }
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"FORMAT=NC", "FORMAT=NC4"})
    void netcdf(String format) throws Exception {
        Path file = translated("in.nc", "netCDF", format);
        fuzz(
                List.of(file),
                false,
                () -> NetcdfFile.guarded(file, () -> {
                    try (NetcdfFile open = NetcdfFile.open(file)) {
                        // The grid mapping is a character, and holds only attributes.
                        for (Map.Entry<String, Variable> variable :
                                open.variables().entrySet()) {
                            if (!variable.getKey().equals("transverse_mercator")) {
                                variable.getValue().readAll();
                            }
                        }
                        return true;
                    }
                }));
    }

    @ParameterizedTest
    @ValueSource(strings = {"COMPRESS=NONE", "COMPRESS=DEFLATE", "COMPRESS=LZW", "TILED=YES"})
    void geoTiff(String option) throws Exception {
        Path file = translated("in.tif", "GTiff", option);
        fuzz(List.of(file), false, () -> {
            Raster raster = Raster.open(file, null);
            return IntStream.range(0, 6)
                            .mapToDouble(at -> raster.value(0, at % 3, at / 3))
                            .toArray()
                            .length
                    > 0;
        });
    }

    private Path translated(String name, String driver, String option) {
        Path source = Text.write(
                folder.resolve("source.asc"),
                "ncols 3\nnrows 2\nxllcorner 300000\nyllcorner 700000\ncellsize 1000\n1 2 3\n4 5 6\n");
        Needs.tool(
                "gdal_translate",
                "-q",
                "-of",
                driver,
                "-co",
                option,
                "-a_srs",
                "EPSG:27700",
                source,
                folder.resolve(name));
        return folder.resolve(name);
    }
}
