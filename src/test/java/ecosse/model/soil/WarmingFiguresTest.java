package ecosse.model.soil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecosse.input.Radiocarbon;
import ecosse.input.parameters.ParameterSet;
import ecosse.io.text.Figures;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The model's side of the table in docs/understand/evidence.md, which this prints. The soils are invented, and are of
 * the kinds in Scotland.
 */
class WarmingFiguresTest {
    private static final Parameters DEFAULT = ParameterSet.load("default").bind();
    private static final double[] RAIN_MM = {110, 80, 85, 60, 65, 65, 70, 85, 95, 110, 105, 110};
    private static final double[] CELSIUS = {2.5, 2.6, 4.2, 6.5, 9.4, 12.4, 14.1, 13.9, 11.6, 8.7, 4.8, 3.3};
    private static final Site SITE = new Site(new Thornthwaite(56).weather(RAIN_MM, CELSIUS), 56, 6000, Map.of());
    private static final double RADIOCARBON_YEARS = 8267;

    private static Climate changed(double degrees, Growth growth) {
        return new ChangingClimate(
                56, 0, (year, month) -> RAIN_MM[month], (year, month) -> CELSIUS[month] + degrees, growth);
    }

    /** A freely drained loam, with 50 t C/ha in its subsoil. */
    private static Start loam(LandUse use, double topsoilTonnes) {
        SoilProfile profile = SoilProfile.of(List.of(
                new Horizon(0, 30, 1000 * topsoilTonnes, topsoilTonnes / 33, 20, 40, 1.1, 5.8),
                new Horizon(30, 100, 50_000, 0.5, 20, 40, 1.43, 5.8)));
        return Start.of(
                new ColumnJob(
                        LayeredSoil.of(use, Map.of(use, profile), DEFAULT),
                        new Wetness.SurveyClass(2),
                        SITE,
                        changed(0, Growth.FIXED),
                        100),
                DEFAULT);
    }

    /** Returns the books of all the years. */
    private static Budget run(Start start, Column column, Climate climate, int years) {
        Budget budget = new Budget(column);
        IntStream.range(0, years).forEach(year -> column.runYear(start.regime(), climate, year, 1, budget));
        return budget;
    }

    private static double topsoilPercent(Start start, Climate climate, int years) {
        Column column = start.column().copy();
        run(start, column, climate, years);
        return 100 * (column.carbonKgHa(30) / start.column().carbonKgHa(30) - 1);
    }

    private static double shown(String what, double value) {
        System.out.println(what + ": " + Figures.of(value));
        return value;
    }

    @ParameterizedTest
    @CsvSource({"ARABLE, 80", "GRASSLAND, 130", "FORESTRY, 160"})
    void mineralSoilAnswersAsMeasured(LandUse use, double tonnes) {
        Start start = loam(use, tonnes);
        IntToDoubleFunction respired = years -> 100
                * (run(start, start.column().copy(), changed(2, Growth.FIXED), years)
                                        .whole(Flux.CARBON_DIOXIDE)
                                / run(start, start.column().copy(), changed(0, Growth.FIXED), years)
                                        .whole(Flux.CARBON_DIOXIDE)
                        - 1);

        // The burst fades as fresh litter runs down.
        assertThat(shown(use + " respiration, first year", respired.applyAsDouble(1)))
                .isBetween(12.0, 34.0)
                .isGreaterThan(shown(use + " respiration, three years", respired.applyAsDouble(3)));
        assertThat(shown(
                        use + " topsoil, a degree for a century",
                        topsoilPercent(start, changed(3, Growth.FIXED), 100) / 3))
                .isBetween(-5.0, -2.0);
        assertThat(shown(
                        use + " topsoil, 200 ppm for ten years",
                        topsoilPercent(start, changed(0, new PlantResponse(SITE.average(), year -> 570.0 / 370)), 10)))
                .isBetween(1.0, 5.0);
    }

    @Test
    void plantsAnswerAsMeasured() {
        DoubleBinaryOperator percent = (degrees, ppm) -> 100
                * (changed(degrees, new PlantResponse(SITE.average(), year -> ppm / 370))
                                .inputScale(LandUse.GRASSLAND, 0, DEFAULT)
                        - 1);
        WeatherYear drought = new Thornthwaite(56)
                .weather(Arrays.stream(RAIN_MM).map(mm -> mm / 2).toArray(), CELSIUS);

        assertThat(shown("production, a degree", percent.applyAsDouble(1, 370))).isBetween(2.0, 4.0);
        assertThat(shown("production, 200 ppm", percent.applyAsDouble(0, 570))).isCloseTo(13, within(1e-9));
        assertThat(shown(
                        "production, half the rain",
                        new PlantResponse(SITE.average(), year -> 1).factor(LandUse.GRASSLAND, 0, drought, DEFAULT)))
                .isBetween(0.7, 0.95);
        assertThat(percent.applyAsDouble(22, 370)).isLessThan(percent.applyAsDouble(16, 370));
    }

    /**
     * In 2005. The pools are linear, so fed with the radiocarbon that is left of each year's litter they come to hold
     * theirs. Inert carbon has none.
     */
    @Test
    void radiocarbonIsWithinTheSpreadOfMeasuredProfiles() {
        Start start = loam(LandUse.GRASSLAND, 130);
        Column traced = start.column().copy();
        double[] protectedShares = new double[traced.layers().size()];
        double warmth = SlowCarbon.warmth(SITE.average(), DEFAULT);
        IntToDoubleFunction left =
                year -> Radiocarbon.fractionModern(year) * Math.exp((year - 2005) / RADIOCARBON_YEARS);
        for (int year = -30_000; year <= 2005; year++) {
            for (int layer = 0; layer < protectedShares.length; layer++) {
                protectedShares[layer] += warmth
                        * SlowCarbon.rate(traced.layers().get(layer), DEFAULT)
                        * (left.applyAsDouble(year) - protectedShares[layer]);
            }
            if (year > 1400) {
                traced.runYear(start.regime(), SITE.average(), left.applyAsDouble(year), new Budget(traced));
            }
        }
        IntToDoubleFunction held = layer ->
                traced.pools(layer).totalCarbon() - (1 - protectedShares[layer]) * traced.pools(layer).protectedCarbon;
        DoubleBinaryOperator perMille = (top, bottom) -> 1000
                * ((traced.sumTo(bottom, held) - traced.sumTo(top, held))
                                / (start.column().carbonKgHa(bottom)
                                        - start.column().carbonKgHa(top))
                        - 1);

        assertThat(shown("radiocarbon, 0-10 cm", perMille.applyAsDouble(0, 10))).isCloseTo(23, within(89.0));
        assertThat(shown("radiocarbon, 60-100 cm", perMille.applyAsDouble(60, 100)))
                .isCloseTo(-298, within(168.0));
    }
}
