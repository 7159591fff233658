package ecosse.model.soil;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A soil under one land use.
 *
 * @param horizons from the surface down, without gaps
 * @param depthCm the base of the last horizon, or the top of an impermeable layer above it
 */
public record SoilProfile(List<Horizon> horizons, double depthCm) {

    public static SoilProfile of(List<Horizon> horizons) {
        return new SoilProfile(
                List.copyOf(horizons), horizons.get(horizons.size() - 1).bottomCm());
    }

    public SoilProfile cutAt(double baseCm) {
        return new SoilProfile(horizons, Math.min(depthCm, baseCm));
    }

    public Horizon topsoil() {
        return horizons.get(0);
    }

    /** The carbon between two depths, each horizon's being spread evenly through it. */
    public double carbonKgHa(double fromCm, double toCm) {
        double carbon = 0;
        for (Horizon horizon : horizons) {
            carbon += horizon.carbonKgHa() * horizon.overlapCm(fromCm, Math.min(toCm, depthCm)) / horizon.thicknessCm();
        }
        return carbon;
    }

    /** The horizons that are wholly peat, down to any impermeable layer. */
    public double peatCm() {
        return horizons.stream()
                .filter(horizon -> horizon.carbonPercent() >= Horizon.PEAT_CARBON_PERCENT)
                .mapToDouble(horizon -> horizon.overlapCm(0, depthCm))
                .sum();
    }

    /** A property's mean by depth. */
    public double mean(ToDoubleFunction<Horizon> property, double fromCm, double toCm) {
        double sum = 0;
        for (Horizon horizon : horizons) {
            sum += property.applyAsDouble(horizon) * horizon.overlapCm(fromCm, toCm);
        }
        return sum / (toCm - fromCm);
    }
}
