package ecosse.evaluation;

import ecosse.input.parameters.ParameterSet;
import ecosse.input.parameters.Target;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;

/**
 * A parameter to be fitted. Its range is searched from 0 to 1, on a logarithmic scale if it spans more than ten times.
 */
record Knob(Target target, double low, double high) {

    static Knob read(Section fit, ParameterSet base) {
        Target target = Target.read(fit.allowOnly(SettingTable.FIT), "parameters", base);
        double[] range = fit.numbers("range", -1e9, 1e9);
        if (range.length != 2
                || range[0] >= range[1]
                || !target.allows(range[0], base)
                || !target.allows(range[1], base)) {
            throw fit.error(
                    "range",
                    "must be a low and a high value, within the parameter's own range in config/parameters/default.toml");
        }
        return new Knob(target, range[0], range[1]);
    }

    String name() {
        return target.names().get(0);
    }

    double valueAt(double place) {
        return logarithmic() ? low * Math.pow(high / low, place) : low + place * (high - low);
    }

    double placeOf(double value) {
        double held = Math.max(low, Math.min(high, value));
        return logarithmic() ? Math.log(held / low) / Math.log(high / low) : (held - low) / (high - low);
    }

    /** Within a hundredth of the range. The range, and not the data, has then chosen the value. */
    boolean atEnd(ParameterSet set) {
        return Math.abs(placeOf(target.value(set)) - 0.5) > 0.49;
    }

    /** A standard deviation of the place, as a share of a value. NaN for a value of 0, which no multiplier moves. */
    double relativeDeviation(double placeDeviation, double value) {
        if (logarithmic()) {
            return MissScale.LOGARITHMIC.relativeDeviation(placeDeviation * Math.log(high / low));
        }
        return value == 0 ? Double.NaN : placeDeviation * (high - low) / Math.abs(value);
    }

    private boolean logarithmic() {
        return low > 0 && high > 10 * low;
    }
}
