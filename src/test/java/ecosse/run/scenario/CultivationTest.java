package ecosse.run.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecosse.model.soil.LandUse;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.YearlySeries;
import ecosse.testing.Moor;
import ecosse.testing.OneCell;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What breaking the ground costs, where the profiles say that nothing changes. */
class CultivationTest {
    @TempDir
    Path folder;

    @Test
    void aPeatyTopLosesTheShareOfItsMethod() {
        Moor.PEATY_PODZOL.write(folder, LandUse.SEMI_NATURAL);
        double undisturbed = lostIn40Years(Moor.plant("species = 'sitka', preparation = 'none'"));
        double mounded = lostIn40Years(Moor.plant("species = 'sitka'")) - undisturbed;

        // Of its 160 t, a tenth is inert, and some was under water and is lost by draining.
        assertThat(mounded).isBetween(0.05 * 120, 0.05 * 160);
        assertThat(lostIn40Years(Moor.plant("species = 'sitka', preparation = 'ploughing'")) - undisturbed)
                .isCloseTo(4 * mounded, withinPercentage(0.1));
        assertThat(lostIn40Years("{ action = 'add', to = 'forestry', hectares = 100, years = [1950, 1950] }")
                        - undisturbed)
                .isCloseTo(mounded, within(1e-9));
        assertThat(lostIn40Years("{ action = 'add', to = 'arable', hectares = 100, years = [1950, 1950] }"))
                .isBetween(50.0, 70.0);
    }

    @Test
    void ploughingAgainCostsNoMoreAndGoingBackGivesNothingBack() {
        double once = Moor.tonnesHa(
                OneCell.run(Moor.PEATY_PODZOL.write(folder, LandUse.SEMI_NATURAL, "N2A"), ""),
                Quantity.CARBON_CHANGE,
                70);
        double often = Moor.tonnesHa(
                OneCell.run(Moor.PEATY_PODZOL.write(folder, LandUse.SEMI_NATURAL, "N2A", "A2P", "P2A", "A2N"), ""),
                Quantity.CARBON_CHANGE,
                70);

        assertThat(often).isCloseTo(once, withinPercentage(12));
    }

    @Test
    void pastureThatIsLeftAndSownAgainEndsWhereItBegan() {
        Moor.PEATY_PODZOL.write(folder, LandUse.GRASSLAND, "P2N", "N2P");

        assertThat(Moor.tonnesHa(OneCell.run(folder, ""), Quantity.CARBON_CHANGE, 70))
                .isCloseTo(0, within(2.0));
    }

    @Test
    void landThatWasPloughedAndLandThatWasNotMixExactly() {
        Moor.PEATY_PODZOL.write(folder, LandUse.GRASSLAND, "P2A", "A2P", "P2W");
        DoubleUnaryOperator ploughing = hectares -> OneCell.run(
                        folder, "{ action = 'scale', to = ['arable', 'grassland'], factor = " + hectares / 100 + " }")
                .totalKt(Quantity.CARBON_CHANGE);

        assertThat(ploughing.applyAsDouble(50))
                .isCloseTo((ploughing.applyAsDouble(0) + ploughing.applyAsDouble(100)) / 2, withinPercentage(0.1));
    }

    @Test
    void mineralSoilAndPeatThatWasMeasuredUnderCropsLoseNothingByIt() {
        for (Moor soil : List.of(Moor.BROWN_EARTH, Moor.PEATY_PODZOL)) {
            soil.write(folder, LandUse.ARABLE);
            assertThat(lostIn40Years(Moor.plant("species = 'oak', preparation = 'agricultural-ploughing'")))
                    .isEqualTo(lostIn40Years(Moor.plant("species = 'oak', preparation = 'none'")));
        }
    }

    @Test
    void aLossThatTheProfilesShowIsNotCountedTwice() {
        Moor.PEATY_PODZOL.write(folder, LandUse.SEMI_NATURAL);
        Text.edit(folder.resolve("soil_forestry.csv"), row -> row.replace("160000", "100000"));

        assertThat(lostIn40Years(Moor.plant("species = 'sitka', preparation = 'ploughing'")))
                .isEqualTo(lostIn40Years(Moor.plant("species = 'sitka', preparation = 'none'")))
                .isGreaterThan(40);
    }

    @Test
    void newTreesMakeGoodNoPeatUntilTheyHaveGrown() {
        Moor.DEEP_PEAT.write(folder, LandUse.GRASSLAND);
        String policy = Moor.plant("species = 'sitka', preparation = 'none', most_peat_cm = 200");
        Text.write(folder.resolve("bare.toml"), "peat.forest_litter_share = 0\n");
        double[] saved = MathArrays.ebeSubtract(
                YearlySeries.of(OneCell.run(folder, policy), Quantity.CARBON_CHANGE)
                        .values(),
                YearlySeries.of(OneCell.run(folder, policy, "parameters = 'bare.toml'"), Quantity.CARBON_CHANGE)
                        .values());

        assertThat(saved[0]).isCloseTo(0, within(1e-12));
        assertThat(saved[8] / saved[32]).isCloseTo(Math.expm1(-1) / Math.expm1(-4), within(1e-3));
    }

    @Test
    void theLostPeatGivesOffAboutAsMuchNitrousOxideAsDrainedPeatDoes() {
        Moor.PEATY_GLEY.write(folder, LandUse.SEMI_NATURAL);
        RunRecord none = OneCell.run(folder, Moor.plant("species = 'sitka', preparation = 'none'"));
        RunRecord ploughed = OneCell.run(folder, Moor.plant("species = 'sitka', preparation = 'ploughing'"));
        ToDoubleFunction<Quantity> more = quantity -> ploughed.totalKt(quantity) - none.totalKt(quantity);

        // The IPCC's factors come to 0.7 kg N for each tonne of mineral soil's carbon, and 0.8 to 1.6 of peat's.
        assertThat(-1000 * more.applyAsDouble(Quantity.N2O) / more.applyAsDouble(Quantity.CARBON_CHANGE))
                .isBetween(0.7, 1.6);
    }

    @Test
    void everyWayToAUseEndsAtOneStock() {
        Text.write(folder.resolve("undrained.toml"), "peat.loss_kg_ha_cm_year = 0\n");
        Function<String, double[]> tonnesHa = changes -> {
            Moor.PEATY_PODZOL.write(folder, LandUse.SEMI_NATURAL, changes.split(" "));
            Text.edit(folder.resolve("soil_arable.csv"), row -> row.replace("160000", "70000"));
            RunRecord record = OneCell.run(folder, "", "end_year = 2249", "parameters = 'undrained.toml'");
            return MathArrays.scale(
                    10,
                    YearlySeries.cumulated(
                            YearlySeries.of(record, Quantity.CARBON_CHANGE).values()));
        };
        double[] cropped = tonnesHa.apply("N2A");
        double[] left = tonnesHa.apply("N2A A2N");

        assertThat(tonnesHa.apply("N2P P2A")[299]).isCloseTo(cropped[299], within(1.0));
        assertThat(tonnesHa.apply("N2A A2P")[299]).isCloseTo(tonnesHa.apply("N2P")[299], within(1.0));
        assertThat(left[299])
                .isCloseTo(tonnesHa.apply("N2P P2N")[299], within(1.0))
                .isLessThan(-50);
        assertThat(IntStream.range(0, 300))
                .as("leaving the land never costs more than cropping on")
                .allMatch(year -> left[year] >= cropped[year] - 1e-3);
    }

    @Test
    void onlyTheLossAboveTheReportingDepthIsReported() {
        Moor.PEATY_PODZOL.write(folder, LandUse.SEMI_NATURAL, "N2P");
        Text.write(folder.resolve("undrained.toml"), "peat.loss_kg_ha_cm_year = 0\n");
        IntToDoubleFunction change =
                cm -> OneCell.run(folder, "", "reporting_depth_cm = " + cm, "parameters = 'undrained.toml'")
                        .totalKt(Quantity.CARBON_CHANGE);

        // The top is 20 cm thick, and some of its lower half formed under water.
        assertThat(change.applyAsDouble(10) / change.applyAsDouble(100)).isBetween(0.5, 0.6);
        assertThat(change.applyAsDouble(20)).isCloseTo(change.applyAsDouble(100), withinPercentage(2));
    }

    /** At Highfield 23 % of the loss of thirty years had come after three. */
    @Test
    void mineralSoilLosesAboutAFifthInTheFirstThreeYears() {
        Moor.BROWN_EARTH.write(folder, LandUse.GRASSLAND, "P2A");
        Text.edit(folder.resolve("soil_arable.csv"), row -> row.replace("80000", "52000"));
        RunRecord record = OneCell.run(folder, "");

        assertThat(Moor.tonnesHa(record, Quantity.CARBON_CHANGE, 3) / Moor.tonnesHa(record, Quantity.CARBON_CHANGE, 30))
                .isBetween(0.17, 0.3);
    }

    private double lostIn40Years(String policy) {
        return -Moor.tonnesHa(OneCell.run(folder, policy), Quantity.CARBON_CHANGE, 40);
    }
}
