package ecosse.input.prepare;

import ecosse.input.factors.ClimateZone;
import ecosse.input.grid.SoilCatalogue;
import ecosse.model.soil.SoilProfile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;

/** The soil files that a preparation writes, and the series code of each soil in them. */
interface SoilFiles {
    /** Returns a number for {@link #code}. The shares are those of its land, by use. */
    int add(SoilPart part, double hectares, double[] useShares, ClimateZone zone);

    /** A soil's profiles, under each use if the user's own files give them. */
    default Collection<SoilProfile> profiles(SoilPart part) {
        return List.of(part.profiles().get(0).profile());
    }

    /** The thickness of a soil's peat. */
    default double peatCm(SoilPart part) {
        return profiles(part).stream().mapToDouble(SoilProfile::peatCm).max().orElse(0);
    }

    /** To be asked after {@link #write}. */
    int code(int added);

    /** Returns the files' names, in the order of the control file. */
    List<String> write(Path folder) throws IOException;

    /** What a run will read from them. To be asked after {@link #write}. */
    SoilCatalogue catalogue();
}
