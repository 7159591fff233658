package ecosse.landscape;

import ecosse.model.soil.Substance;
import java.util.function.ToDoubleFunction;

/** The 100-year global warming potentials of methane and nitrous oxide in each IPCC assessment. */
public enum WarmingPotentials {
    /** The third assessment, which the original program uses. */
    TAR(23, 296),
    AR4(25, 298),
    AR5(28, 265),
    /** With the value for methane that is not of fossil origin. */
    AR6(27, 273);

    private final double methane;
    private final double nitrousOxide;

    WarmingPotentials(double methane, double nitrousOxide) {
        this.methane = methane;
        this.nitrousOxide = nitrousOxide;
    }

    public double methane() {
        return methane;
    }

    public double nitrousOxide() {
        return nitrousOxide;
    }

    /** Any substance, from the amounts of those that are counted. */
    public double amount(Substance substance, ToDoubleFunction<Substance> counted) {
        return switch (substance) {
            case GHG ->
                carbonEquivalent(
                        counted.applyAsDouble(Substance.CO2),
                        counted.applyAsDouble(Substance.CH4),
                        counted.applyAsDouble(Substance.N2O));
            case GHG_WITH_DOWNSTREAM ->
                amount(Substance.GHG, counted)
                        + Substance.downstream(
                                counted.applyAsDouble(Substance.DISSOLVED), counted.applyAsDouble(Substance.ERODED));
            case LAND_GHG, LAND_GHG_WITH_DOWNSTREAM ->
                Substance.CO2_PER_CARBON
                        * (amount(
                                        substance == Substance.LAND_GHG ? Substance.GHG : Substance.GHG_WITH_DOWNSTREAM,
                                        counted)
                                - counted.applyAsDouble(Substance.TREES)
                                - counted.applyAsDouble(Substance.WOOD_PRODUCTS));
            default -> counted.applyAsDouble(substance);
        };
    }

    /** The carbon in the carbon dioxide that would warm as much as all three gases. */
    public double carbonEquivalent(double dioxideCarbon, double methaneCarbon, double nitrousOxideNitrogen) {
        return dioxideCarbon
                + methaneCarbon * (Substance.CH4_PER_CARBON / Substance.CO2_PER_CARBON) * methane
                + nitrousOxideNitrogen * (Substance.N2O_PER_NITROGEN / Substance.CO2_PER_CARBON) * nitrousOxide;
    }
}
