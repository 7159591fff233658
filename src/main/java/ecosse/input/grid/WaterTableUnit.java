package ecosse.input.grid;

import ecosse.io.InputException;
import ecosse.io.text.CsvText;
import ecosse.model.soil.LandUse;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tells water tables that are in metres from ones in cm, whatever table, map or setting gives them. */
public final class WaterTableUnit {
    /** No real list of water tables lies wholly within this of the surface. */
    static final double LOOKS_LIKE_METRES = 4;

    private double all;
    private double underOne;
    private boolean anyDeep;
    private boolean anyFraction;

    /** The use is null if it is for any. The weight is how much of the source it stands for. */
    public void add(double cm, @Nullable LandUse use, double weight, Function<String, InputException> error) {
        boolean fraction = cm != Math.rint(cm);
        if (use != null && use != LandUse.SEMI_NATURAL && cm < LOOKS_LIKE_METRES && fraction) {
            throw error.apply("the water table under " + use.label() + " is " + CsvText.format(cm)
                    + " cm, as if it were in metres. Give it in cm");
        }
        all += weight;
        underOne += fraction && cm < 1 ? weight : 0;
        anyDeep |= cm >= LOOKS_LIKE_METRES;
        anyFraction |= fraction;
    }

    /** To be called after the last. */
    public void judge(Path file) {
        if (anyFraction && (!anyDeep || underOne > all / 2)) {
            throw new InputException(
                    file,
                    (anyDeep ? "most water tables are within 1" : "every water table is within 4")
                            + " cm of the surface, as if they were in metres. Give them in cm");
        }
    }
}
