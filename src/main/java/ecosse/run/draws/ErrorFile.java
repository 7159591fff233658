package ecosse.run.draws;

import ecosse.input.parameters.ParameterSet;
import ecosse.io.Disk;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import ecosse.run.RunOptions;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is to be drawn.
 *
 * @param tolerance a share, as in {@link Audit}; 0 simulates every soil in every draw
 */
record ErrorFile(List<Factor> factors, double tolerance) {

    private static final int FORMAT = 1;
    private static final double USUAL_TOLERANCE_PERCENT = 0.2;

    /** From a user's file, or else from the one that is shipped for the set's rule of change. */
    static ErrorFile read(@Nullable Path file, ParameterSet set) {
        String shipped = set.settles() ? "uncertainty.toml" : "uncertainty-1.0.toml";
        Section root = file == null
                ? Section.parse(Path.of(shipped), Disk.resource("/ecosse/config/" + shipped))
                : Section.read(file);
        Map<String, Factor> factors = new LinkedHashMap<>();
        for (Section error :
                root.requireFormat(FORMAT).allowOnly(SettingTable.UNCERTAINTY).sections("error")) {
            if (factors.put(error.text("label"), Factor.read(error, set)) != null) {
                throw error.error("label", "is that of an earlier error");
            }
        }
        if (factors.isEmpty()) {
            throw root.error("error", "must have an entry");
        }
        double percent = root.has("tolerance_percent")
                ? root.number("tolerance_percent", 0, RunOptions.MOST_TOLERANCE_PERCENT)
                : USUAL_TOLERANCE_PERCENT;
        return new ErrorFile(List.copyOf(factors.values()), percent / 100);
    }
}
