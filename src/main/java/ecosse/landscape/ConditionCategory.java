package ecosse.landscape;

import ecosse.model.soil.LandUse;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.PeatCondition;
import ecosse.model.soil.Usage;
import org.jspecify.annotations.Nullable;

/**
 * The state of some peat as the UK's inventory sorts it. It follows from the {@link PeatCondition} at the start and all
 * that has happened since.
 */
public enum ConditionCategory {
    NEAR_NATURAL,
    NEAR_NATURAL_FEN,
    MODIFIED,
    DRAINED,
    ERODING,
    /** Bog that kept its plants while it was drained or modified. */
    REWETTED_MODIFIED,
    /** Bog that had lost them. */
    REWETTED,
    REWETTED_FEN,
    /** It is still farmed or planted. */
    REWETTED_IN_USE,
    FOREST,
    GRASSLAND,
    CROPLAND,
    /** Soil with too little peat for any of the others. */
    NOT_DEEP_PEAT;

    private static final double FEN_PH = 5.5;

    /**
     * What land is at the start.
     *
     * @param tableCm as it would be on deep peat
     * @param condition null unless it is semi-natural
     */
    public record AtStart(
            LandUse use,
            double tableCm,
            boolean deep,
            boolean fen,
            @Nullable PeatCondition condition) {
        public static AtStart of(CellSoil soil, LandUse use, Parameters parameters) {
            return new AtStart(
                    use,
                    soil.drainage().todayCm(use, parameters),
                    soil.series().isDeepPeatUnder(use, parameters),
                    soil.series().topsoil(use).ph() >= FEN_PH,
                    use == LandUse.SEMI_NATURAL ? soil.drainage().nearestCondition(parameters) : null);
        }

        /** The usage, less any rewetting that leaves the water of deep peat where it was. */
        public Usage inEffect(Usage usage) {
            Double toCm = usage.rewetToCm();
            return toCm != null && deep && toCm >= tableCm && usage.use() == use && !usage.drained()
                    ? Usage.of(use).with(usage.farming())
                    : usage;
        }

        /** Once it has come to some usage. Land that has gone wild keeps its drains. */
        public ConditionCategory under(Usage asked) {
            Usage usage = inEffect(asked);
            if (!deep) {
                return NOT_DEEP_PEAT;
            } else if (usage.use() != LandUse.SEMI_NATURAL) {
                return usage.isWetAgain()
                        ? REWETTED_IN_USE
                        : usage.use() == LandUse.FORESTRY
                                ? FOREST
                                : usage.use() == LandUse.GRASSLAND ? GRASSLAND : CROPLAND;
            }
            ConditionCategory rewetted = fen ? REWETTED_FEN : REWETTED;
            if (condition == null || usage.drained()) {
                return usage.isWetAgain() ? rewetted : DRAINED;
            }
            return switch (condition) {
                case NEAR_NATURAL -> fen ? NEAR_NATURAL_FEN : NEAR_NATURAL;
                case REWETTED -> rewetted;
                case ERODING -> usage.isWetAgain() ? rewetted : ERODING;
                case MODIFIED, DRAINED ->
                    usage.isWetAgain()
                            ? (fen ? REWETTED_FEN : REWETTED_MODIFIED)
                            : condition == PeatCondition.DRAINED ? DRAINED : MODIFIED;
            };
        }

        /** Whether an inventory has it among wetlands. */
        public boolean isWetland() {
            return deep && (condition == PeatCondition.NEAR_NATURAL || condition == PeatCondition.REWETTED);
        }
    }
}
