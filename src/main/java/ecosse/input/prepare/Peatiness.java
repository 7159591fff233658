package ecosse.input.prepare;

import ecosse.input.factors.StockFactors;
import ecosse.io.text.CsvText;
import ecosse.io.toml.Section;
import ecosse.model.soil.Horizon;
import ecosse.model.soil.SoilProfile;
import java.util.Collection;
import java.util.List;

/**
 * Mineral soil, peat and what lies between. They are never averaged, and each has its own stand-ins for what is not
 * known.
 */
enum Peatiness {
    MINERAL("mineral soil", 2, 6, 20),
    PEATY("peaty soil", 4, 4.5, 20),
    PEAT("peat", 6, 4, 0);

    /** From here to {@link Horizon#PEAT_CARBON_PERCENT}, the model's soil comes to behave as peat. */
    static final double PEATY_CARBON_PERCENT = 8;

    final String label;
    private final int wetnessClass;
    private final double ph;
    private final double clayPercent;

    Peatiness(String label, int wetnessClass, double ph, double clayPercent) {
        this.label = label;
        this.wetnessClass = wetnessClass;
        this.ph = ph;
        this.clayPercent = clayPercent;
    }

    static Peatiness of(double carbonPercent) {
        return carbonPercent >= Horizon.PEAT_CARBON_PERCENT
                ? PEAT
                : carbonPercent >= PEATY_CARBON_PERCENT ? PEATY : MINERAL;
    }

    /** By its top 30 cm. */
    static Peatiness of(SoilProfile profile) {
        return of(StockFactors.topsoilCarbonPercent(profile));
    }

    /** Whether no profile has a peaty horizon. */
    static boolean isMineral(Collection<SoilProfile> profiles) {
        return profiles.stream()
                .flatMap(profile -> profile.horizons().stream())
                .allMatch(horizon -> of(horizon.carbonPercent()) == MINERAL);
    }

    /** The section is that of the soil, whose default class is for mineral soil. */
    int assumedWetness(Section soil, Findings findings) {
        int assumed = this == MINERAL && soil.has("default_wetness_class")
                ? soil.whole("default_wetness_class", 1, 6)
                : wetnessClass;
        findings.assume("Where its drainage is not given, " + label + " is in wetness class " + assumed + " of 6.");
        return assumed;
    }

    double assumedPh(Findings findings) {
        if (findings.isFirst(List.of(this, SoilProperty.PH))) {
            findings.assume("Where it is not given, the pH of " + label + " is " + CsvText.format(ph) + ".");
        }
        return ph;
    }

    double assumedClayPercent(Findings findings) {
        if (findings.isFirst(List.of(this, SoilProperty.CLAY))) {
            findings.assume("Where it is not given, " + label + " has " + CsvText.format(clayPercent) + " % clay.");
        }
        return clayPercent;
    }
}
