package ecosse.model.soil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecosse.input.factors.UkFactors;
import ecosse.input.parameters.ParameterSet;
import ecosse.io.Names;
import ecosse.landscape.ConditionCategory;
import ecosse.landscape.WarmingPotentials;
import ecosse.model.kernel.KernelEngine;
import ecosse.testing.ColumnTrial;
import ecosse.testing.Manual;
import ecosse.testing.Needs;
import ecosse.testing.Text;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Two metres of peat in a mild oceanic climate, with no fertiliser, beside the UK's and the IPCC's factors. */
class PeatConditionsTest {
    private static final Parameters UNFERTILISED =
            ParameterSet.load("default").bind().withoutFertiliser();
    private static final double BOG_PH = 4;
    private static final double FEN_PH = 5.5;

    private static ColumnTrial.Result run(
            LandUse use, Drainage drainage, double ph, double rangeCelsius, Change... changes) {
        double[] rain = new double[12];
        Arrays.fill(rain, 100);
        double[] celsius = IntStream.range(0, 12)
                .mapToDouble(month -> 9 - rangeCelsius / 2 * Math.cos(month * Math.PI / 6))
                .toArray();
        Site site = new Site(new Thornthwaite(55).weather(rain, celsius), 55, 4500, Map.of());
        Map<LandUse, SoilProfile> profiles = new EnumMap<>(LandUse.class);
        LandUse.ALL.forEach(
                any -> profiles.put(any, SoilProfile.of(List.of(new Horizon(0, 200, 1_200_000, 50, 0, 0, 0.12, ph)))));
        return new ColumnTrial(
                        new ColumnJob(
                                LayeredSoil.of(use, profiles, UNFERTILISED),
                                new Wetness.SurveyClass(6, drainage),
                                site,
                                new Climate.Repeating(site.average()),
                                100),
                        List.of(changes),
                        30)
                .on(new KernelEngine(UNFERTILISED), UNFERTILISED);
    }

    /** A year of the third decade. */
    private static Outcome settled(LandUse use, Drainage drainage, double ph, Change... changes) {
        ColumnTrial.Result result = run(use, drainage, ph, 11, changes);
        Outcome unchanged = result.unchanged().decades().get(2);
        return new Outcome()
                .plus(
                        0.1,
                        changes.length == 0
                                ? unchanged
                                : unchanged.plus(1, result.response(0).get(2)));
    }

    private static Outcome of(ConditionCategory condition) {
        Change rewetting = new Change(LandUse.SEMI_NATURAL, 0, 9.0);
        return switch (condition) {
            case NEAR_NATURAL_FEN ->
                settled(LandUse.SEMI_NATURAL, Drainage.USUAL.with(PeatCondition.NEAR_NATURAL), FEN_PH);
            case REWETTED_MODIFIED ->
                settled(LandUse.SEMI_NATURAL, Drainage.USUAL.with(PeatCondition.DRAINED), BOG_PH, rewetting);
            case REWETTED -> settled(LandUse.FORESTRY, Drainage.USUAL, BOG_PH, rewetting);
            case CROPLAND -> settled(LandUse.ARABLE, Drainage.USUAL, FEN_PH);
            default ->
                settled(LandUse.SEMI_NATURAL, Drainage.USUAL.with(PeatCondition.valueOf(condition.name())), BOG_PH);
        };
    }

    /** As in {@link UkFactors#GASES}. */
    private static double[] tonnes(Outcome kg) {
        return DoubleStream.of(
                        kg.get(Substance.CO2),
                        0.9 * kg.get(Substance.DISSOLVED),
                        0.7 * kg.get(Substance.ERODED),
                        (kg.get(Substance.CH4) - kg.get(Substance.DITCH_CH4)) * 28 * 16 / 44,
                        kg.get(Substance.DITCH_CH4) * 28 * 16 / 44,
                        kg.get(Substance.N2O) * 265 * 12 / 28)
                .map(carbon -> carbon * 44 / 12_000)
                .toArray();
    }

    private static List<String> cells(String condition, String whose, double[] tonnes) {
        return Stream.concat(
                        Stream.of(condition, whose),
                        DoubleStream.concat(
                                        Arrays.stream(tonnes),
                                        DoubleStream.of(Arrays.stream(tonnes).sum()))
                                .mapToObj(own -> String.format(Locale.ROOT, "%.2f", own)))
                .toList();
    }

    @Test
    void theManualHasEachGasOfEachConditionBesideTheUksFactor() {
        Manual.holds(
                "uk factors",
                Manual.table(
                        List.of(
                                "Condition",
                                "",
                                "CO2",
                                "From dissolved",
                                "From eroded",
                                "Methane",
                                "Of ditches",
                                "N2O",
                                "Total"),
                        UkFactors.shipped().rows().stream()
                                .flatMap(row -> Stream.of(
                                        cells("`" + Names.of(row.condition()) + "`", "UK", row.tonnesPerHa()),
                                        cells("", "model", tonnes(of(row.condition())))))));
    }

    @Test
    void theShippedFactorsAreThoseOfTheirSourceAndSurviveBeingTurnedIntoMasses() {
        List<Double> published = Text.table(Needs.shared("real/ipcc/uk_peat_factors.csv")).stream()
                .map(row -> Text.number(row, "Total"))
                .sorted()
                .toList();
        UkFactors factors = UkFactors.shipped();
        // The source rounds each gas and their total apart.
        assertThat(factors.rows().stream()
                        .mapToDouble(row -> factors.tonnesPerHa(row.condition(), WarmingPotentials.AR5))
                        .sorted()
                        .toArray())
                .containsExactly(published.stream().mapToDouble(own -> own).toArray(), within(0.011));
        assertThat(factors.rows()).allMatch(row -> row.secondHand().equals("yes"));
        assertThat(factors.tonnesPerHa(ConditionCategory.FOREST, WarmingPotentials.AR5))
                .isNaN();
    }

    /** IPCC (2014), table 2.3, in kg C/ha a year. */
    @ParameterizedTest
    @CsvSource({"FORESTRY, -0.45, 4.28", "GRASSLAND, 0.54, 2.18", "ARABLE, -2.1, 2.1"})
    void drainedLandIsWithinTheIpccsRangeForMethaneAtAnyPh(LandUse use, double least, double most) {
        for (double ph = 3; ph <= 8; ph++) {
            for (double rangeCelsius : new double[] {8, 30}) {
                Outcome decade = run(use, Drainage.USUAL, ph, rangeCelsius)
                        .unchanged()
                        .decades()
                        .get(0);
                assertThat((decade.get(Substance.CH4) - decade.get(Substance.DITCH_CH4)) / 10)
                        .isBetween(least, most);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"GRASSLAND", "ARABLE"})
    void plantingRaisesNoWaterTableButItsLitterSparesPeat(LandUse use) {
        ColumnTrial.Result result = run(use, Drainage.USUAL, BOG_PH, 11, new Change(LandUse.FORESTRY, 0));
        Outcome effect = result.response(0).get(2);
        Outcome before = result.unchanged().decades().get(2);
        double deeper = use == LandUse.GRASSLAND ? (45.0 - 10) / (43 - 10) : 1;
        double grown = IntStream.range(20, 30)
                .mapToDouble(year -> -Math.expm1(-year / 8.0))
                .average()
                .orElseThrow();

        assertThat(effect.get(Substance.CH4) - effect.get(Substance.DITCH_CH4)).isLessThanOrEqualTo(1e-6);
        assertThat(decayed(before.plus(1, effect)))
                .isCloseTo((1 - 0.37 * grown) * deeper * decayed(before), withinPercentage(1));
    }

    private static double decayed(Outcome outcome) {
        return -outcome.get(Substance.PEAT_CHANGE) - outcome.get(Substance.ERODED);
    }

    @Test
    void rewettingBringsItsMethaneAtOnceAndEndsErosionOverYears() {
        ColumnTrial.Result result = run(
                LandUse.SEMI_NATURAL,
                Drainage.USUAL.with(PeatCondition.ERODING),
                BOG_PH,
                11,
                new Change(LandUse.SEMI_NATURAL, 0, 9.0));
        List<Outcome> effect = result.response(0);

        assertThat(result.unchanged().decades().get(0).get(Substance.ERODED)).isCloseTo(40_000, within(1e-6));
        assertThat(effect.get(0).get(Substance.CH4))
                .isPositive()
                .isCloseTo(effect.get(2).get(Substance.CH4), within(1e-6));
        assertThat(effect.get(0).get(Substance.ERODED))
                .isCloseTo(-40_000 + 4000 * 5 * (1 - Math.exp(-2)), within(1e-6));
        assertThat(effect.get(0).get(Substance.CO2) / effect.get(2).get(Substance.CO2))
                .isBetween(0.5, 0.65);
    }

    @Test
    void onlyBogThatKeptItsPlantsGrowsAgainAndNoneGivesOffMuchNitrousOxide() {
        Outcome restored = of(ConditionCategory.REWETTED);
        assertThat(restored.get(Substance.PEAT_CHANGE)).isNegative();
        assertThat(of(ConditionCategory.REWETTED_MODIFIED).get(Substance.PEAT_CHANGE))
                .isPositive();
        assertThat(restored.get(Substance.N2O)).isBetween(0.0, 0.2);
        assertThat(of(ConditionCategory.NEAR_NATURAL).get(Substance.N2O)).isBetween(0.0, 0.1);
    }
}
