package ecosse.input.prepare;

import ecosse.io.Problems;
import ecosse.io.text.CsvText;
import ecosse.io.text.Figures;
import java.nio.file.Path;
import java.util.Set;

/** Finds a code for no data that a map does not declare, where it could pass for a value. */
final class FillCodes {
    private static final Set<Double> CODES = Set.of(255.0, 999.0, 9999.0, 32767.0, 65535.0);

    /** With any other value this near below it, the greatest is more likely a value too. */
    private static final double NEAREST_SHARE = 0.8;

    private double greatest = Double.NEGATIVE_INFINITY;
    private double next = Double.NEGATIVE_INFINITY;

    /** As the file has it. */
    void add(double value) {
        if (value != greatest && value > next) {
            next = Math.min(value, greatest);
            greatest = Math.max(value, greatest);
        }
    }

    void judge(Path file, Problems problems) {
        if (CODES.contains(greatest) && next > Double.NEGATIVE_INFINITY && next < NEAREST_SHARE * greatest) {
            problems.warn(
                    "a map's greatest value may stand for no data",
                    file + " has " + CsvText.format(greatest) + ", and nothing else above " + Figures.of(next)
                            + ". If so, declare it as NoData");
        }
    }
}
