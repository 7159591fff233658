package ecosse.landscape;

import static java.util.Objects.requireNonNull;

import ecosse.model.soil.Horizon;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.SoilProfile;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/** A kind of soil, with a profile for each land use that is possible on it. */
public final class SoilSeries {

    /** A soil is organic when the top horizon of the source use has more carbon than this. */
    public static final double ORGANIC_CARBON_PERCENT = 6;

    private final int code;

    private final Map<LandUse, SoilProfile> profiles = new EnumMap<>(LandUse.class);

    public SoilSeries(int code, Map<LandUse, SoilProfile> profiles) {
        this.code = code;
        this.profiles.putAll(profiles);
    }

    public int code() {
        return code;
    }

    public Map<LandUse, SoilProfile> profiles() {
        return Collections.unmodifiableMap(profiles);
    }

    public boolean allows(LandUse use) {
        return profiles.containsKey(use);
    }

    public boolean allows(Conversion conversion) {
        return allows(conversion.from()) && allows(conversion.to());
    }

    public Horizon topsoil(LandUse use) {
        return requireNonNull(profiles.get(use)).topsoil();
    }

    public double peatCm(LandUse use) {
        return requireNonNull(profiles.get(use)).peatCm();
    }

    /** Whether its profile under trees has the forest floor: a top of peat that is thicker than under any other use. */
    public boolean hasForestFloor() {
        return allows(LandUse.FORESTRY)
                && profiles.size() > 1
                && topsoil(LandUse.FORESTRY).carbonPercent() >= Horizon.PEAT_CARBON_PERCENT
                && profiles.keySet().stream()
                        .allMatch(use -> use == LandUse.FORESTRY || peatCm(use) < peatCm(LandUse.FORESTRY));
    }

    public boolean isDeepPeatUnder(LandUse use, Parameters parameters) {
        return allows(use) && peatCm(use) >= parameters.peat().deepCm();
    }

    public boolean organicUnder(LandUse use) {
        return topsoil(use).carbonPercent() > ORGANIC_CARBON_PERCENT;
    }
}
