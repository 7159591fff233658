package ecosse.model.trees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecosse.input.factors.TreeEventTable;
import ecosse.input.parameters.ParameterSet;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.Thornthwaite;
import ecosse.model.soil.WeatherYear;
import ecosse.model.soil.YieldClass;
import ecosse.testing.Needs;
import ecosse.testing.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A hectare of trees, against the Woodland Carbon Code's tables and sums by hand. */
class StandLifeTest {
    private static final Parameters PARAMETERS = ParameterSet.load("default").bind();

    /** The curves were fitted to these tables, so this shows only that they are followed. */
    @ParameterizedTest
    @CsvSource({"SITKA,SS,2", "SCOTS_PINE,SP,2", "BIRCH,SAB,2.5", "OAK,OK,2.5"})
    void wholeStandsFollowTheCodesTables(Species species, String code, double spacingM) {
        for (boolean thinned : List.of(false, true)) {
            boolean apart = thinned && species == Species.BIRCH;
            List<Map<String, String>> rows = Text.table(
                            Needs.shared("real/trees/" + (apart ? "wcc_thinned_birch.csv" : "wcc_tree_carbon.csv")))
                    .stream()
                    .filter(row -> row.get("species").equals(code)
                            && Text.number(row, "spacing_m") == spacingM
                            && (apart || row.get("thinned").equals(thinned ? "1" : "0"))
                            && Text.number(row, "age") >= 10
                            && Text.number(row, "age") <= 100)
                    .toList();
            long near = rows.stream()
                    .filter(row -> {
                        double table = apart
                                ? Text.number(row, "cumulative_total_tCO2_ha") * 12 / 44
                                : Text.number(row, "total_tC_ha");
                        double[] kgHa = life(species, Text.number(row, "yield_class"), thinned, Stand.NEVER)
                                .poolsAfter((int) Text.number(row, "age"));
                        return Math.abs((kgHa[0] + kgHa[1] + kgHa[2]) / 1000 - table) <= Math.max(8, 0.15 * table);
                    })
                    .count();
            System.out.printf(
                    Locale.ROOT,
                    "%s, %s: %d of %d rows%n",
                    species,
                    thinned ? "thinned" : "unthinned",
                    near,
                    rows.size());
            assertThat(rows).hasSizeGreaterThan(50);
            assertThat(100.0 * near / rows.size()).isGreaterThanOrEqualTo(85);
        }
    }

    @ParameterizedTest
    @EnumSource(Species.class)
    void whatIsHeldIsWhatWasTakenFromTheAir(Species species) {
        for (boolean floor : List.of(true, false)) {
            StandLife life = new StandLife(
                    new Stand(species, new Stand.Estimated(), true, 40),
                    8,
                    floor,
                    PARAMETERS.trees(),
                    TreeEventTable.shipped());
            double uptakeKgHa = 0;
            for (int year = 0; year < 300; year++) {
                uptakeKgHa += life.flowsIn(year)[TreeFlow.NET_UPTAKE.ordinal()];
                double[] pools = life.poolsAfter(year + 1);
                assertThat(Arrays.stream(pools).min().orElseThrow()).isNotNegative();
                assertThat(Arrays.stream(pools).sum()).isCloseTo(uptakeKgHa, within(1e-6));
                assertThat(pools[StandPool.LITTER.ordinal()] > 0).isEqualTo(floor);
            }
        }
    }

    @Test
    void fellingSendsTheTreesWhereTheTableSaysAndTheyStartAgain() {
        StandLife life = life(Species.SITKA, 14, false, 45);
        double felled = life.poolsAfter(45)[StandPool.LIVING.ordinal()];

        assertThat(life.poolsAfter(45)[StandPool.SAWN_WOOD.ordinal()]).isZero();
        assertThat(life.poolsAfter(46)[StandPool.SAWN_WOOD.ordinal()])
                .isCloseTo(0.22 * felled * Math.pow(0.5, 1 / 35.0), within(1e-6));
        assertThat(life.poolsAfter(45 + 35)[StandPool.SAWN_WOOD.ordinal()]).isCloseTo(0.22 * felled / 2, within(1e-6));
        assertThat(life.poolsAfter(45 + 25)[StandPool.PANELS.ordinal()]).isCloseTo(0.15 * felled / 2, within(1e-6));
        assertThat(life.poolsAfter(45 + 2)[StandPool.PAPER.ordinal()]).isCloseTo(0.04 * felled / 2, within(1e-6));
        assertThat(life.poolsAfter(90)[StandPool.LIVING.ordinal()]).isCloseTo(felled, within(1e-6));
    }

    @Test
    void forestInBalanceHoldsTheMeanOfItsAges() {
        StandLife life = life(Species.SITKA, 14, false, 45);
        double mean = IntStream.rangeClosed(1, 45)
                .mapToDouble(age -> life.poolsAfter(age)[0])
                .average()
                .orElseThrow();
        double yearlySawn = 0.22 * life.poolsAfter(45)[0] / 45;
        double kept = Math.pow(0.5, 1 / 35.0);

        assertThat(life.poolsInBalance()[0]).isCloseTo(mean, within(1e-6));
        assertThat(life.poolsInBalance()[StandPool.SAWN_WOOD.ordinal()])
                .isCloseTo(yearlySawn * kept / (1 - kept), withinPercentage(0.02));
    }

    @Test
    void aBetterClassNeverHoldsLessAndNoClassHoldsNothing() {
        for (Species species : Species.values()) {
            assertThat(life(species, 0, true, 50).poolsAfter(80)).containsOnly(0.0);
            for (int age : List.of(10, 40, 300)) {
                assertThat(IntStream.rangeClosed(1, 40)
                                .mapToDouble(yieldClass -> life(species, yieldClass, false, Stand.NEVER)
                                        .poolsAfter(age)[0])
                                .toArray())
                        .isSorted();
            }
        }
    }

    /** The months of an upland station, 240 m up in the south of Scotland, are invented but usual. */
    @Test
    void uplandSitkaHasItsUsualClassAndLosesItWithHeight() {
        BiFunction<Double, Double, Double> onGley =
                (higherM, rainMm) -> YieldClass.estimate(Species.SITKA, upland(higherM, rainMm), 5, PARAMETERS);

        assertThat(onGley.apply(0.0, 1500.0)).isBetween(12.0, 14.0);
        assertThat((onGley.apply(-100.0, 1500.0) - onGley.apply(100.0, 1500.0)) / 2)
                .isBetween(3.0, 4.0);
        assertThat(YieldClass.suits(Species.SITKA, upland(0, 1500), PARAMETERS)).isTrue();
        assertThat(YieldClass.suits(Species.SITKA, upland(600, 1500), PARAMETERS))
                .isFalse();
        assertThat(YieldClass.suits(Species.SITKA, upland(0, 100), PARAMETERS)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6})
    void drierOrHigherLandNeverGrowsBetterForest(int wetnessClass) {
        assertThat(IntStream.range(0, 100)
                        .mapToObj(step -> YieldClass.estimate(
                                Species.SITKA, upland(0, 100 + 10 * step), wetnessClass, PARAMETERS))
                        .toList())
                .isSorted()
                .allMatch(own -> own >= 2.5);
        assertThat(IntStream.range(0, 100)
                        .mapToObj(step -> YieldClass.estimate(
                                Species.SITKA, upland(800 - 8 * step, 1500), wetnessClass, PARAMETERS))
                        .toList())
                .isSorted()
                .allMatch(own -> own >= 2.5);
    }

    private static WeatherYear upland(double higherM, double rainMm) {
        double[] celsius = {1.6, 1.6, 3.2, 5.4, 8.5, 11.6, 13.1, 12.9, 10.6, 7.9, 4, 2.4};
        return new Thornthwaite(55.3)
                .weather(
                        DoubleStream.generate(() -> rainMm / 12).limit(12).toArray(),
                        Arrays.stream(celsius)
                                .map(own -> own - 0.0065 * higherM)
                                .toArray());
    }

    private static StandLife life(Species species, double yieldClass, boolean thinned, int rotationYears) {
        return new StandLife(
                new Stand(species, new Stand.Given(yieldClass), thinned, rotationYears),
                yieldClass,
                true,
                PARAMETERS.trees(),
                TreeEventTable.shipped());
    }
}
