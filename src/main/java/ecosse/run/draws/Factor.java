package ecosse.run.draws;

import ecosse.input.parameters.ParameterSet;
import ecosse.input.parameters.Target;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TriangularDistribution;
import org.hipparchus.distribution.continuous.UniformRealDistribution;
import org.jspecify.annotations.Nullable;

/**
 * One source of error, as a multiplier with a distribution.
 *
 * @param parameters what it multiplies if it is no input
 * @param multiplier from a probability
 */
record Factor(
        String label,
        @Nullable Target parameters,
        @Nullable Input input,
        Sharing sharing,
        DoubleUnaryOperator multiplier) {

    enum Input {
        SOIL_CARBON,
        NPP,
        CARBON_RESPONSE,
        HECTARES
    }

    /** What has one and the same error. */
    enum Sharing {
        COUNTRY,
        SQUARE,
        CELL,
        SERIES,
        CONVERSION
    }

    enum Shape {
        UNIFORM,
        TRIANGULAR,
        LOGNORMAL
    }

    private static final NormalDistribution NORMAL = new NormalDistribution();

    /** The unit names the square, cell, series or conversion, and is empty for the country. */
    double in(Hypercube cube, int draw, String unit) {
        return multiplier.applyAsDouble(cube.at(label + "\n" + unit, draw));
    }

    static Factor read(Section error, ParameterSet set) {
        Shape shape = error.choice("distribution", Shape.values());
        String size = shape == Shape.LOGNORMAL ? "relative_sd" : "range";
        if (error.has("parameters")) {
            error.allowOnly(SettingTable.ERROR, List.of("label", "parameters", "distribution", size));
            Factor factor = new Factor(
                    error.text("label"),
                    Target.read(error, "parameters", set),
                    null,
                    Sharing.COUNTRY,
                    multiplier(error, shape));
            // Finds now, and not in some late draw, a list that could stop rising.
            DoubleStream.of(1e-6, 1 - 1e-6)
                    .forEach(end -> Target.read(error, "parameters", set)
                            .change(set, value -> value * factor.multiplier.applyAsDouble(end), ""));
            return factor;
        }
        Input input = error.allowOnly(SettingTable.ERROR, List.of("label", "input", "shared_by", "distribution", size))
                .choice("input", Input.values());
        Sharing own = switch (input) {
            case SOIL_CARBON, CARBON_RESPONSE -> Sharing.SERIES;
            case NPP -> Sharing.CELL;
            case HECTARES -> Sharing.CONVERSION;
        };
        return new Factor(
                error.text("label"),
                null,
                input,
                error.choice("shared_by", new Sharing[] {Sharing.COUNTRY, Sharing.SQUARE, own}),
                multiplier(error, shape));
    }

    private static DoubleUnaryOperator multiplier(Section error, Shape shape) {
        if (shape == Shape.LOGNORMAL) {
            double sigma = Math.sqrt(Math.log1p(Math.pow(error.number("relative_sd", 0, 2), 2)));
            return chance -> Math.exp(sigma * NORMAL.inverseCumulativeProbability(chance) - sigma * sigma / 2);
        }
        double[] range = error.numbers("range", error.has("parameters") ? 0 : 0.01, 100);
        if (range.length != 2
                || range[0] >= range[1]
                || (shape == Shape.TRIANGULAR && (range[0] > 1 || range[1] < 1))) {
            throw error.error(
                    "range",
                    "must be a low and a high multiplier" + (shape == Shape.TRIANGULAR ? ", on either side of 1" : ""));
        }
        return (shape == Shape.UNIFORM
                        ? new UniformRealDistribution(range[0], range[1])
                        : new TriangularDistribution(range[0], 1, range[1]))::inverseCumulativeProbability;
    }
}
