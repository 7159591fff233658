package ecosse.run.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import ecosse.model.soil.LandUse;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.Uncertainty;
import ecosse.results.YearlySeries;
import ecosse.testing.Cli;
import ecosse.testing.Moor;
import ecosse.testing.OneCell;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Sets the soil under trees beside published studies, on invented soils of the kinds that they name. Each figure is
 * printed, with the draws around it, for docs/understand/evidence.md.
 */
class SoilUnderTreesTest {
    private static final int DRAWS = 200;

    /** The usual run, and then each draw. */
    private record Results(Path out, RunRecord record) {
        /** In t/ha, over some years from 0. */
        double[] tonnesHa(Quantity quantity, int first, int end) {
            return Stream.concat(
                            Stream.of(YearlySeries.of(record, quantity).values()),
                            Arrays.stream(Uncertainty.drawsOf(out, record, quantity)))
                    .mapToDouble(kt -> 10 * Arrays.stream(kt, first, end).sum())
                    .toArray();
        }
    }

    @TempDir
    Path folder;

    @Test
    void deepPeat() {
        Results run = run(
                Moor.DEEP_PEAT,
                LandUse.SEMI_NATURAL,
                "species = 'sitka', yield_class = 10, preparation = 'ploughing', most_peat_cm = 200",
                100);
        BiFunction<Integer, Integer, double[]> uptake = (first, end) -> MathArrays.scale(
                1.0 / (end - first),
                MathArrays.ebeAdd(
                        run.tonnesHa(Quantity.STANDING_CARBON_CHANGE, first, end),
                        run.tonnesHa(Quantity.TREE_CARBON_CHANGE, first, end)));

        // They measured -2 to -4, and the draws reach only the greater loss.
        assertSpanned("Hargreaves, uptake in years 2-4", uptake.apply(1, 4), -4);
        show("Hargreaves, uptake in years 4-8", uptake.apply(3, 8));
        show("Hargreaves, uptake in year 26", uptake.apply(25, 26));
        assertSpanned(
                "Hargreaves and Hermans, peat lost in years 26-30",
                MathArrays.scale(-0.2, run.tonnesHa(Quantity.STANDING_CARBON_CHANGE, 25, 30)),
                1,
                1.15);
    }

    @Test
    void heatherMoor() {
        Results run = run(
                Moor.PEATY_PODZOL,
                LandUse.SEMI_NATURAL,
                "species = 'birch', yield_class = 4, preparation = 'none'",
                100);

        assertSpanned("Friggens, soil and trees after 12 years", withTrees(run, 12), 0);
        assertSpanned("Friggens, soil and trees after 39 years", withTrees(run, 39), 0);
    }

    @Test
    void peatyGley() {
        String stand = "species = 'sitka', yield_class = 12, preparation = 'ploughing', rotation_years = 50";
        Results run = run(Moor.PEATY_GLEY, LandUse.SEMI_NATURAL, stand, 100);
        Text.write(
                folder.resolve("bare.toml"),
                "[trees.species.sitka]\nlitterfall_tonnes_ha_year = 0\nlitter_years = 0.5\n");
        Results bare = run(Moor.PEATY_GLEY, LandUse.SEMI_NATURAL, stand, 100, "parameters = 'bare.toml'");
        IntFunction<double[]> floor = years -> MathArrays.ebeSubtract(
                run.tonnesHa(Quantity.TREE_CARBON_CHANGE, 0, years),
                bare.tonnesHa(Quantity.TREE_CARBON_CHANGE, 0, years));

        show("Kielder, soil after 30 years", run.tonnesHa(Quantity.CARBON_CHANGE, 0, 30));
        show("Kielder, floor after 50 years", floor.apply(50));
        assertSpanned("Kielder, floor after 100 years", floor.apply(100), 28);
        assertSpanned(
                "Kielder, soil and floor after 100 years",
                MathArrays.ebeAdd(run.tonnesHa(Quantity.CARBON_CHANGE, 0, 100), floor.apply(100)),
                0);
        show("Harwood, % after 40 years", percent(run, 0, 40));
    }

    @Test
    void grassland() {
        Results run = run(Moor.BROWN_EARTH, LandUse.GRASSLAND, "species = 'scots-pine'", 20);

        assertSpanned("Upson, % after 14 years", percent(run, 0, 14), -23, -13, 0);
        assertSpanned("Joly and Subke, % after 63 years", percent(run, 0, 63), -50);
        show("National Soil Inventory, % a year from 30 to 53", MathArrays.scale(1 / 23.0, percent(run, 30, 53)));
    }

    private Results run(Moor soil, LandUse use, String stand, int depthCm, String... settings) {
        soil.write(folder, use);
        OneCell.run(
                folder,
                Moor.plant(stand),
                "end_year = 2049",
                "reporting_depth_cm = " + depthCm,
                String.join("\n", settings));
        Path out = Cli.run(folder.resolve("run.toml"), folder.resolve("drawn" + settings.length), "--draws", DRAWS)
                .resolve("x");
        return new Results(out, RunRecord.read(out));
    }

    private static double[] withTrees(Results run, int years) {
        return MathArrays.ebeAdd(
                run.tonnesHa(Quantity.CARBON_CHANGE, 0, years), run.tonnesHa(Quantity.TREE_CARBON_CHANGE, 0, years));
    }

    private static double[] percent(Results run, int first, int end) {
        return MathArrays.scale(10 / run.record().startingStockKt(), run.tonnesHa(Quantity.CARBON_CHANGE, first, end));
    }

    private static void assertSpanned(String study, double[] results, double... measured) {
        double[] interval = show(study, results);
        for (double value : measured) {
            assertThat(value).as(study).isBetween(interval[0], interval[1]);
        }
    }

    /** Returns the 5 % and 95 % values. */
    private static double[] show(String study, double[] results) {
        double[] draws = Arrays.copyOfRange(results, 1, results.length);
        double[] summary = Uncertainty.summarise(draws);
        System.out.printf(
                Locale.ROOT,
                "%s: %.1f (%.1f to %.1f; all draws %.1f to %.1f)%n",
                study,
                results[0],
                summary[2],
                summary[3],
                StatUtils.min(draws),
                StatUtils.max(draws));
        return new double[] {summary[2], summary[3]};
    }
}
