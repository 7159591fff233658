package ecosse.ctool;

import static org.assertj.core.api.Assertions.assertThat;

import ecosse.testing.Cli;
import ecosse.testing.Manual;
import ecosse.testing.Needs;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds C-TOOL to rCTOOL's 828 months at Askov. The two differ in two ways. A few lines of arithmetic with neither give
 * our figures, and with both give rCTOOL's, so there is no third.
 */
class AskovTest {
    private static final List<String> POOLS = List.of("FOM_top", "HUM_top", "ROM_top", "FOM_sub", "HUM_sub", "ROM_sub");
    private static final double[] START = {3.5805, 25.9536956, 28.2158044, 0.14175, 15.4181685, 31.6900815};
    private static final int CO2 = 6;

    private static List<Map<String, String>> months;

    /** By month and pool at the month's end, and last all the CO2 so far, in t C/ha. */
    private static double[][] ours;

    private static double[][] theirs;

    @BeforeAll
    static void run(@TempDir Path scratch) {
        months = Text.table(Needs.shared("real/experiments/ctool/ctool_rctool_askov.csv"));
        Path folder = Text.copy(Path.of("sample-grids/ctool/two-depths"), scratch.resolve("two-depths"));
        Text.edit(folder.resolve("setup.dat"), text -> text.replaceAll("UseAverage.*\n", ""));
        // A row has the pools as a month begins, so there must be one month more.
        Text.write(folder.resolve("climate.dat"), rows(month -> date(month) + month.get("Tavg")) + "2020 1 1 0\n");
        Text.write(
                folder.resolve("supply.dat"),
                Stream.of("plant_top", "plant_sub", "manure")
                        .map(product -> rows(month -> date(month) + product + " " + month.get(product)))
                        .collect(Collectors.joining()));
        Cli.ok("ctool", folder, "--out", scratch.resolve("out"));
        ours = Text.table(Text.write(
                        scratch.resolve("details.csv"),
                        Text.read(scratch.resolve("out/run-0/details.txt")).replace('\t', ',')))
                .stream()
                .skip(1)
                .map(row -> Stream.concat(POOLS.stream(), Stream.of("co2"))
                        .mapToDouble(pool -> Text.number(row, pool.toUpperCase(Locale.ROOT)))
                        .toArray())
                .toArray(double[][]::new);
        theirs = new double[months.size()][];
        for (int at = 0; at < theirs.length; at++) {
            Map<String, String> month = months.get(at);
            theirs[at] = Arrays.copyOf(
                    POOLS.stream().mapToDouble(pool -> Text.number(month, pool)).toArray(), CO2 + 1);
            theirs[at][CO2] = (at == 0 ? 0 : theirs[at - 1][CO2])
                    + Text.number(month, "em_CO2_top")
                    + Text.number(month, "em_CO2_sub");
        }
    }

    @Test
    void theManualSaysHowNearTheTwoCome() {
        assertThat(ours.length).isEqualTo(828);
        Manual.holds(
                "rctool",
                Manual.table(
                        List.of("Greatest difference from rCTOOL, t C/ha", "Topsoil", "Subsoil", "CO2 so far"),
                        Stream.of(
                                row("This program", ours),
                                row("With rCTOOL's soil temperatures", byHand(true, false)),
                                row("With its order of steps", byHand(false, true)),
                                row("With both", byHand(true, true)))));
    }

    @Test
    void twoQuirksAreAllThatDiffers() {
        for (int pool = 0; pool <= CO2; pool++) {
            // Ours are written to six digits.
            assertThat(worst(byHand(false, false), ours, pool, pool + 1)).isLessThan(pool == CO2 ? 1e-3 : 1e-4);
            assertThat(worst(byHand(true, true), theirs, pool, pool + 1)).isLessThan(pool == CO2 ? 1e-4 : 1e-6);
        }
    }

    private static List<String> row(String name, double[][] run) {
        return Stream.concat(
                        Stream.of(name),
                        DoubleStream.of(
                                        worst(run, theirs, 0, 3),
                                        worst(run, theirs, 3, CO2),
                                        worst(run, theirs, CO2, CO2 + 1))
                                .mapToObj(tonnes -> String.format(Locale.ROOT, "%.3f", tonnes)))
                .toList();
    }

    /** The greatest difference in any month, in the sum of some pools. */
    private static double worst(double[][] one, double[][] other, int first, int end) {
        return IntStream.range(0, one.length)
                .mapToDouble(
                        month -> Math.abs(Arrays.stream(one[month], first, end).sum()
                                - Arrays.stream(other[month], first, end).sum()))
                .max()
                .orElseThrow();
    }

    /** @param inTurn whether what a pool passes on decays in the next pool in the same month */
    private static double[][] byHand(boolean soilTemperatures, boolean inTurn) {
        double humified = 1 / (1 + 1.67 * (1.85 + 1.6 * Math.exp(-7.86 * 0.11)));
        double[] rates = {0.12, 0.0028, 3.85e-5};
        double[][] routes = {
            {0, 0.9975 * humified, 0, 0.0025, 0, 0, 0.9975 * (1 - humified)},
            {0, 0, 0.012, 0, 0.36, 0, 0.628},
            {0, 0, 0.3695, 0, 0, 0.0025, 0.628},
            {0, 0, 0, 0, humified, 0, 1 - humified},
            {0, 0, 0, 0, 0.36, 0.012, 0.628},
            {0, 0, 0, 0, 0, 0.372, 0.628}
        };
        double[] carbon = Arrays.copyOf(START, CO2 + 1);
        double[][] run = new double[months.size()][];
        for (int at = 0; at < run.length; at++) {
            Map<String, String> month = months.get(at);
            carbon[0] += Text.number(month, "plant_top") + 0.808 * Text.number(month, "manure");
            carbon[1] += 0.192 * Text.number(month, "manure");
            carbon[3] += Text.number(month, "plant_sub");
            double[] decaying = inTurn ? carbon : carbon.clone();
            for (int pool = 0; pool < CO2; pool++) {
                double celsius = Text.number(month, "Tavg") + (soilTemperatures ? wave(at, pool) : 0);
                double lost = decaying[pool]
                        * rates[pool % 3]
                        * 7.24
                        * Math.exp(-3.432 + 0.168 * celsius * (1 - 0.5 * celsius / 36.9));
                carbon[pool] -= lost;
                for (int to = 0; to <= CO2; to++) {
                    carbon[to] += lost * routes[pool][to];
                }
            }
            run[at] = carbon.clone();
        }
        return run;
    }

    /**
     * rCTOOL's yearly wave takes the month's number as the day, and for all pools but the first, the first year's
     * range.
     */
    private static double wave(int at, int pool) {
        double perDay = 2 * Math.PI / 365;
        double damping = (pool < 3 ? 0.125 : 0.5) / Math.sqrt(2 * 0.035 / perDay);
        return Text.number(months.get(pool == 0 ? at : at % 12), "Range")
                * Math.exp(-damping)
                * Math.sin(perDay * (at % 12 + 1) - damping);
    }

    private static String date(Map<String, String> month) {
        return month.get("year") + " " + month.get("month") + " 1 ";
    }

    private static String rows(Function<Map<String, String>, String> row) {
        return months.stream().map(row).collect(Collectors.joining("\n", "", "\n"));
    }
}
