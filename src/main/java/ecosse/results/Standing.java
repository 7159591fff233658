package ecosse.results;

import ecosse.io.text.Figures;
import ecosse.model.soil.Substance;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The part of run.json that is not net of unchanged land, and what it rests on.
 *
 * @param bySoil all that the mineral and the organic soils do in each decade, changed or not
 * @param rewetting the effect of rewetting in each decade, with any change of use that went with it. Empty if there is
 *     none
 * @param peat by land use at the start, for the uses that have any
 */
public record Standing(
        List<Flows> bySoil,
        List<Rewetting> rewetting,
        List<PeatArea> peat,
        @Nullable List<ByCondition> rewettingByCondition) {
    /**
     * The rewetted land that went from one {@link ecosse.landscape.ConditionCategory} to another. The lists are by
     * year.
     *
     * @param effectKt of CO2 equivalents, with the CO2 given off downstream
     * @param ukEffectTonnesHa the same for a hectare by the UK's factors; NaN or null if either condition has none
     */
    public record ByCondition(
            String before,
            String after,
            List<Double> hectares,
            List<Double> effectKt,
            @Nullable Double ukEffectTonnesHa) {
        /** NaN where there is no factor. */
        public double ukEffectKt(int year) {
            return hectares.get(year) * Objects.requireNonNullElse(ukEffectTonnesHa, Double.NaN) / 1000;
        }
    }

    /** There are none where responses are summed, or from an earlier release. */
    public List<ByCondition> byCondition() {
        return Objects.requireNonNullElse(rewettingByCondition, List.of());
    }

    /**
     * Amounts in a decade, counted from 1. Null is a gas that the model lacks, or a flow that an earlier release left
     * out.
     */
    public record Flows(
            int decade,
            String soil,
            double carbonChangeKtC,
            double co2KtC,
            @Nullable Double ch4KtC,
            @Nullable Double n2oKtN,
            double dissolvedKtC,
            @Nullable Double ghgTotalKtCEq,
            @Nullable Double erodedKtC,
            @Nullable Double ditchCh4KtC) {

        /** From the kt of each substance. */
        public static Flows of(int decade, String soil, ToDoubleFunction<Substance> kt) {
            return new Flows(
                    decade,
                    soil,
                    kt.applyAsDouble(Substance.CARBON_CHANGE),
                    kt.applyAsDouble(Substance.CO2),
                    kt.applyAsDouble(Substance.CH4),
                    kt.applyAsDouble(Substance.N2O),
                    kt.applyAsDouble(Substance.DISSOLVED),
                    kt.applyAsDouble(Substance.GHG),
                    kt.applyAsDouble(Substance.ERODED),
                    kt.applyAsDouble(Substance.DITCH_CH4));
        }
    }

    /**
     * The hectares that are rewetted in a decade, and what all that are still rewetted do in it.
     *
     * @param hectareYears those that it has of rewetted land; null from a release that did not count them
     */
    public record Rewetting(double placedHa, @Nullable Double hectareYears, Flows effect) {}

    /**
     * Land with peat that formed under water.
     *
     * @param givenHa the part whose water table the user gave. The rest has that of the parameters
     * @param meanWaterTableCm of thin and deep peat together. It is never shown, as a thin peat's may lie below its
     *     bedrock
     * @param deepHa the part that is deep peat; null from a release that did not count it
     * @param deepWaterTableCm the mean of that part; null if there is none
     */
    public record PeatArea(
            String use,
            double hectares,
            double givenHa,
            double meanWaterTableCm,
            @Nullable Double deepHa,
            @Nullable Double deepWaterTableCm) {}

    /** Which water tables the run assumed, in a sentence. Empty if there is no peat. */
    public String waterTablesInWords() {
        double hectares = peat.stream().mapToDouble(PeatArea::hectares).sum();
        double givenHa = peat.stream().mapToDouble(PeatArea::givenHa).sum();
        StringJoiner depths = new StringJoiner(", ", " In deep peat the mean depths are: ", ".").setEmptyValue("");
        for (PeatArea area : peat) {
            if (area.deepWaterTableCm() != null) {
                depths.add(area.use() + " " + Figures.whole(area.deepWaterTableCm()) + " cm");
            }
        }
        return peat.isEmpty()
                ? ""
                : "Of " + Figures.whole(hectares) + " ha with peat, " + Figures.whole(givenHa)
                        + " ha have a water table that was given, and the rest have the usual one for their use."
                        + depths;
    }
}
