package ecosse.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecosse.io.Disk;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A scratch copy of one of the invented inputs that were once misread, to be run as it is or changed first. */
public record Case(Path folder) {

    // The climates that the cases hold, from January. The first pair goes with tas.nc, and the second with temp.tif.
    public static final List<Double> CELSIUS = List.of(2., 3., 4., 6., 9., 12., 14., 13., 11., 8., 5., 3.);
    public static final List<Double> RAIN_MM =
            List.of(150., 110., 100., 70., 60., 65., 75., 90., 110., 140., 145., 155.);
    public static final List<Double> OTHER_CELSIUS = List.of(2., 3., 4.5, 7., 10., 12.5, 14.5, 14., 11.5, 8.5, 5., 2.5);
    public static final List<Double> OTHER_RAIN_MM =
            List.of(130., 100., 95., 70., 65., 60., 75., 85., 105., 125., 135., 140.);

    public static Case copy(String name, Path scratch) {
        Path from = original(name);
        try {
            Path to = Files.createTempDirectory(scratch, "case");
            for (String file : Disk.filesUnder(from)) {
                Files.createDirectories(to.resolve(file).getParent());
                Files.write(to.resolve(file), Files.readAllBytes(from.resolve(file)));
            }
            return new Case(to);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** For reading only. */
    public static Path original(String name) {
        return Path.of("src/test/resources/cases", name);
    }

    /** Four cells of grass at 3.6 W and 56.2 N, whose climate a test can replace. */
    public static Case plain(Path scratch) {
        return copy("place/cf-latlon-by-units", scratch);
    }

    public Path file(String name) {
        return folder.resolve(name);
    }

    /** Replaces a setting of p.toml. */
    public Case set(String key, String value) {
        Text.edit(file("p.toml"), text -> text.replaceFirst("(?m)^" + key + " *=.*", key + " = " + value));
        return this;
    }

    /** Prepares into out, and returns what was printed. */
    public String prepare(String settings) {
        return Cli.ok("prepare", file(settings), "--out", file("out"));
    }

    public String refusal(String settings) {
        return Cli.refused("prepare", file(settings), "--out", file("out"));
    }

    /** Runs a control file for a decade into results, and returns that folder. */
    public Path run(String control, Object... options) {
        return Cli.run(
                file(control),
                file("results"),
                Stream.concat(Stream.of("--outputs", "1km", "--decades", 1), Arrays.stream(options))
                        .toArray());
    }

    /** A field of each cell in a prepared file, counted from 1. */
    public double[] field(String name, int field) {
        return Text.read(file("out/" + name))
                .lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[field - 1]))
                .toArray();
    }

    public String fills() {
        return Text.read(file("out/fills.csv"));
    }

    /** Every prepared cell must have this climate. */
    public void requireClimate(List<Double> rainMm, List<Double> celsius) {
        for (int month = 0; month < 12; month++) {
            assertThat(field("grid.csv", 23 + month))
                    .as("rain of month %d", month + 1)
                    .containsOnly(new double[] {rainMm.get(month)}, within(1e-3));
            assertThat(field("grid.csv", 35 + month))
                    .as("temperature of month %d", month + 1)
                    .containsOnly(new double[] {celsius.get(month)}, within(1e-3));
        }
    }

    /**
     * Has ncgen write a series that is the same at four points around the plain case. The variable is declared in CDL,
     * with any further attributes.
     */
    public Case netcdf(String name, String variable, String declaration, double[] times, double[] values) {
        Path source = Text.write(file("source.cdl"), """
                netcdf source {
                dimensions: time = %d; lat = 2; lon = 2;
                variables:
                  double time(time); time:units = "days since 2001-01-01";
                  double lat(lat); lat:units = "degrees_north";
                  double lon(lon); lon:units = "degrees_east";
                  %s
                data: time = %s; lat = 56, 56.5; lon = 356, 356.5; %s = %s;
                }
                """.formatted(
                        times.length, declaration, listed(times, 1), variable, listed(values, 4)));
        Needs.tool("ncgen", "-k", "nc4", "-o", file(name), source);
        return this;
    }

    /** The middle of each month of some years from 2001, in days. */
    public static double[] monthMiddles(int years) {
        return IntStream.range(0, 12 * years)
                .mapToDouble(month -> monthStart(month) + 14)
                .toArray();
    }

    public static double monthStart(int monthsFrom2001) {
        LocalDate first = LocalDate.of(2001, 1, 1);
        return (double) ChronoUnit.DAYS.between(first, first.plusMonths(monthsFrom2001));
    }

    /** A year's values over and over. */
    public static double[] repeated(List<Double> year, int months) {
        return IntStream.range(0, months)
                .mapToDouble(month -> year.get(month % 12))
                .toArray();
    }

    /** NaN is CDL's mark for a value that was never written. */
    private static String listed(double[] numbers, int times) {
        return Arrays.stream(numbers)
                .mapToObj(number -> Double.isNaN(number)
                        ? "_"
                        : Double.isInfinite(number)
                                ? "Infinity"
                                : BigDecimal.valueOf(number).toPlainString())
                .flatMap(text -> Collections.nCopies(times, text).stream())
                .collect(Collectors.joining(", "));
    }
}
