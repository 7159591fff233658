package ecosse.results;

import ecosse.io.text.Figures;
import ecosse.landscape.simulation.PlantingGain;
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
        List<Planted> planted) {
    public static final List<Integer> PAYBACK_YEARS = List.of(10, 20, 50, PlantingGain.YEARS);

    public static final String SPECIES_CAUTION =
            "Do not rank species by these figures. The few measured stands hold about twice as much as the curves give for young spruce, and half as much for birch and oak.";

    public static final String NOT_COUNTED =
            "Trees are not counted in this run. They need the ecosse model, parameters that are based on default, and the placement 'available'.";

    /**
     * All the land that is open to one policy that plants.
     *
     * @param gainsTonnesHa as in {@link PlantingGain#SHOWN}; none if there is no land
     * @param paidHa by each of the {@link #PAYBACK_YEARS}
     */
    public record Planted(PlantingMaps maps, double openHa, List<Double> gainsTonnesHa, List<Double> paidHa) {}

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
                                        : ". It is taken to have equal areas of every age, so it neither gains nor loses until it is cleared."));
    }
}
