package ecosse.results;

import ecosse.io.text.Figures;
import java.util.List;

/**
 * The part of run.json on trees.
 *
 * @param forest the stand of all forest that no policy plants, in words
 * @param agesGiven whether those of the forest at the start were
 * @param meanYieldClass of that forest; 0 if it has none
 * @param startingKt its living trees, dead wood and litter
 */
public record Trees(
        String forest,
        boolean agesGiven,
        double forestHa,
        double meanYieldClass,
        double startingKt,
        List<PlantingMaps> maps) {
    public static final String NOT_COUNTED =
            "Trees are not counted in this run. They need the ecosse model, parameters that are based on default, and the placement 'available'.";

    /** What was assumed of forest that no policy plants. */
    public String inWords() {
        return "Forest that no policy plants is taken to be " + forest + "."
                + (forestHa == 0
                        ? ""
                        : " At the start its " + Figures.whole(forestHa) + " ha hold " + Figures.of(startingKt)
                                + " kt C in trees, dead wood and litter"
                                + (meanYieldClass > 0
                                        ? ", with a mean yield class of " + Figures.of(meanYieldClass)
                                        : "")
                                + (agesGiven
                                        ? ". Its ages were given."
                                        : ". Its ages are taken to be in balance, so it neither gains nor loses until it is cleared."));
    }
}
