package ecosse.run.scenario;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecosse.input.factors.TreeEventTable;
import ecosse.input.parameters.ParameterSet;
import ecosse.io.Problems;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Parameters;
import ecosse.model.trees.Species;
import ecosse.model.trees.Stand;
import ecosse.model.trees.StandLife;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.YearlySeries;
import ecosse.testing.Cli;
import ecosse.testing.Moor;
import ecosse.testing.Needs;
import ecosse.testing.OneCell;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stands on the grid: planting, felling and clearing, against the life of one hectare. */
class StandsTest {
    private static final Parameters PARAMETERS = ParameterSet.load("default").bind();
    private static final String SITKA = "species = 'sitka', yield_class = 14";
    private static final String USUAL = "forest = { yield_class = 14 }";

    @TempDir
    Path folder;

    @Test
    void aPlantedCellHoldsItsStandThroughFelling() {
        RunRecord record = OneCell.run(
                Moor.BROWN_EARTH.write(folder, LandUse.GRASSLAND),
                Moor.plant(SITKA + ", rotation_years = 45, thinning = true"));
        StandLife life = life(true, 45);

        for (int years : List.of(10, 45, 46, 70)) {
            assertThat(Moor.tonnesHa(record, Quantity.TREE_CARBON_CHANGE, years))
                    .isCloseTo(onLand(life.poolsAfter(years)), within(1e-9));
            assertThat(Moor.tonnesHa(record, Quantity.STANDING_WOOD_PRODUCT_CARBON_CHANGE, years))
                    .isCloseTo(inProducts(life.poolsAfter(years)), within(1e-9));
        }
        assertThat(record.totalKt(Quantity.LAND_GHG_CO2E))
                .isCloseTo(lessWoodKt(record, Quantity.GHG_TOTAL), within(1e-9));
    }

    @Test
    void eachYearOfPlantingKeepsItsOwnAgeThoughTheSoilsAreMerged() {
        RunRecord record = OneCell.run(
                Moor.BROWN_EARTH.write(folder, LandUse.GRASSLAND),
                "{ action = 'plant', hectares_per_year = 4, years = [1950, 1974], rotation_years = 45, " + SITKA
                        + " }");
        StandLife life = life(false, 45);

        assertThat(Moor.tonnesHa(record, Quantity.TREE_CARBON_CHANGE, 60))
                .isCloseTo(
                        IntStream.range(0, 25)
                                .mapToDouble(year -> onLand(life.poolsAfter(60 - year)))
                                .average()
                                .orElseThrow(),
                        within(1e-9));
    }

    @Test
    void forestThatIsLeftAloneDoesNothingAndClearingGivesUpItsMeanStock() {
        double[] mean = life(false, 50).poolsInBalance();
        RunRecord left = OneCell.run(Moor.BROWN_EARTH.write(folder, LandUse.FORESTRY), "", USUAL);
        RunRecord cleared =
                OneCell.run(Moor.BROWN_EARTH.write(folder, LandUse.FORESTRY, "W2P"), "", USUAL, "end_year = 2249");

        assertThat(YearlySeries.of(left, Quantity.STANDING_TREE_CARBON_CHANGE).values())
                .containsOnly(0.0);
        assertThat(10 * requireNonNull(left.trees()).startingKt()).isCloseTo(onLand(mean), within(1e-9));
        assertThat(Moor.tonnesHa(cleared, Quantity.TREE_CARBON_CHANGE, 1)).isLessThan(-0.65 * mean[0] / 1000);
        assertThat(Moor.tonnesHa(cleared, Quantity.TREE_CARBON_CHANGE, 300)).isCloseTo(-onLand(mean), within(1e-6));
        assertThat(Moor.tonnesHa(cleared, Quantity.WOOD_PRODUCT_CARBON_CHANGE, 300))
                .isCloseTo(-inProducts(mean), withinPercentage(1));
    }

    @Test
    void treesThatArePlantedAndClearedLeaveNothingInTheEnd() {
        RunRecord record = OneCell.run(
                Moor.BROWN_EARTH.write(folder, LandUse.GRASSLAND, "P2W", "", "", "W2P"), "", USUAL, "end_year = 2249");

        assertThat(Moor.tonnesHa(record, Quantity.TREE_CARBON_CHANGE, 30))
                .isCloseTo(onLand(life(false, 50).poolsAfter(30)), within(1e-9));
        assertThat(Moor.tonnesHa(record, Quantity.TREE_CARBON_CHANGE, 300)).isCloseTo(0, within(1e-6));
        assertThat(Moor.tonnesHa(record, Quantity.WOOD_PRODUCT_CARBON_CHANGE, 300))
                .isBetween(0.0, 0.2);
    }

    @Test
    void restoringForestToBogCountsItsTreesOnce() {
        RunRecord record = OneCell.run(
                Moor.DEEP_PEAT.write(folder, LandUse.FORESTRY),
                "{ action = 'rewet', from = 'forestry', to = 'semi_natural', hectares = 50, years = [1950, 1950] }",
                USUAL,
                "end_year = 2249");

        assertThat(Moor.tonnesHa(record, Quantity.TREE_CARBON_CHANGE, 300))
                .isCloseTo(-onLand(life(false, 50).poolsInBalance()) / 2, within(1e-6));
        assertThat(record.totalKt(Quantity.REWETTING_LAND_GHG_CO2E))
                .isCloseTo(lessWoodKt(record, Quantity.REWETTING_GHG_TOTAL), within(1e-9));
        assertThat(Text.read(folder.resolve("out/report.html"))).contains("Forest on the rewetted land is cleared");
    }

    @Test
    void forestOfKnownAgesGrowsAndIsFelledWhenDueUnlessItIsAlreadyOlder() {
        Text.write(folder.resolve("ages.csv"), "from_age,to_age,hectares\n40,40,30\n80,80,10\n");
        RunRecord record = OneCell.run(
                Moor.BROWN_EARTH.write(folder, LandUse.FORESTRY),
                "",
                "forest = { yield_class = 14, ages = 'ages.csv' }");
        StandLife felled = life(false, 50);
        StandLife kept = life(false, Stand.NEVER);

        assertThat(Moor.tonnesHa(record, Quantity.STANDING_TREE_CARBON_CHANGE, 20))
                .isCloseTo(
                        0.75 * (onLand(felled.poolsAfter(60)) - onLand(felled.poolsAfter(40)))
                                + 0.25 * (onLand(kept.poolsAfter(100)) - onLand(kept.poolsAfter(80))),
                        within(1e-9));
        assertThat(record.totalKt(Quantity.TREE_CARBON_CHANGE)).isZero();
    }

    @Test
    void aForestProfileThatHasTheFloorTakesItFromTheStand() {
        Moor.BROWN_EARTH.write(folder, LandUse.GRASSLAND);
        Text.edit(
                folder.resolve("soil_forestry.csv"),
                row -> row.replace("1,0,-9999,0,20,20,", "1,0,-9999,0,4,4,4,45,25000,0,0,0,0.14,0,4,20,16,")
                        .replaceFirst("(,-9999){11}\n", "\n"));
        double[] pools = life(false, Stand.NEVER).poolsAfter(50);

        assertThat(Moor.tonnesHa(OneCell.run(folder, Moor.plant(SITKA)), Quantity.TREE_CARBON_CHANGE, 50))
                .isCloseTo((pools[0] + pools[1]) / 1000, within(1e-9));
    }

    @Test
    void aUsersOwnTablesTakeThePlaceOfTheShippedOnes() {
        Text.write(folder.resolve("growth.csv"), "age;living_t_c_ha\n10;20\n20;100\n21;60\n");
        Text.write(
                folder.resolve("events.csv"),
                Text.read(Path.of("config/tree-events.csv")).replace("0.25,0.1,0.08,0.2,0.07,0.3", "0,0,1,0,0,0"));
        Text.write(
                folder.resolve("own.toml"),
                "[trees]\nmortality_share = 0\nspecies.sitka.litterfall_tonnes_ha_year = 0\n");
        RunRecord record = OneCell.run(
                Moor.BROWN_EARTH.write(folder, LandUse.GRASSLAND),
                Moor.plant("species = 'sitka', growth = 'growth.csv'"),
                "tree_events = 'events.csv'",
                "parameters = 'own.toml'");

        assertThat(Moor.tonnesHa(record, Quantity.TREE_CARBON_CHANGE, 15)).isCloseTo(60, within(1e-9));
        assertThat(Moor.tonnesHa(record, Quantity.TREE_CARBON_CHANGE, 70)).isCloseTo(60, within(1e-9));
        assertThat(Moor.tonnesHa(record, Quantity.WOOD_PRODUCT_CARBON_CHANGE, 55))
                .isCloseTo(20, within(1e-9));
        assertThat(record.run().inputs()).extracting(RunRecord.Input::name).contains("growth.csv", "events.csv");
    }

    @Test
    void aRasterGivesTheClassWhereItHasOneAndKeepsTreesOffItsZeros() {
        Moor.BROWN_EARTH.write(folder, LandUse.GRASSLAND);
        String policy = Moor.plant("species = 'sitka', yield_class = 'classes.tif'");

        raster("10 18 0 -1");
        assertThat(Moor.tonnesHa(OneCell.run(folder, policy), Quantity.TREE_CARBON_CHANGE, 40))
                .isCloseTo(onLand(life(false, Stand.NEVER).poolsAfter(40)), within(1e-9));
        raster("-1 -1 -1 -1");
        assertThat(OneCell.run(folder, policy).notices())
                .extracting(Problems.Group::kind)
                .contains("a map of yield classes has no value, so the class is estimated");
        raster("0.7 0.7 0.7 0.7");
        assertThat(OneCell.run(folder, policy).notices())
                .extracting(Problems.Group::kind)
                .anyMatch(kind -> kind.contains("a mask or a score"));
        raster("14 0 0 -1");
        assertThat(Cli.refused("run", folder.resolve("run.toml"), "--out", folder.resolve("out")))
                .contains("outside land where sitka will not grow", "No land is open");
        raster("12 255 12 12");
        assertThat(Cli.refused("run", folder.resolve("run.toml"), "--out", folder.resolve("out")))
                .contains("classes.tif", "255 in column 2 of row 1");
    }

    /** Four pixels on the one cell, of which -1 is no value. */
    private void raster(String values) {
        Path grid = Text.write(
                folder.resolve("classes.asc"),
                "ncols 2\nnrows 2\nxllcorner 494000\nyllcorner 703000\ncellsize 500\nNODATA_value -1\n" + values
                        + "\n");
        Needs.tool("gdal_translate", "-a_srs", "EPSG:27700", grid, folder.resolve("classes.tif"));
    }

    private static StandLife life(boolean thinned, int rotationYears) {
        return new StandLife(
                new Stand(Species.SITKA, new Stand.Given(14), thinned, rotationYears),
                14,
                true,
                PARAMETERS.trees(),
                TreeEventTable.shipped());
    }

    /** In t/ha, as is the next. */
    private static double onLand(double[] kgHa) {
        return (kgHa[0] + kgHa[1] + kgHa[2]) / 1000;
    }

    private static double inProducts(double[] kgHa) {
        return (kgHa[3] + kgHa[4] + kgHa[5]) / 1000;
    }

    /** Some of the soil's gases less what trees and products gain, in CO2 equivalents. */
    private static double lessWoodKt(RunRecord record, Quantity gases) {
        return 44.0
                / 12
                * (record.totalKt(gases)
                        - record.totalKt(Quantity.TREE_CARBON_CHANGE)
                        - record.totalKt(Quantity.WOOD_PRODUCT_CARBON_CHANGE));
    }
}
