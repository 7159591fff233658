package ecosse.input.prepare;

import ecosse.input.prepare.overlay.Sampler;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.locationtech.jts.geom.Envelope;

/** Says which soils each cell has. */
interface SoilSource {
    /**
     * A piece of a cell.
     *
     * @param values those of {@link #maps}
     * @param use at the start, as in {@link Legend}
     */
    record Ground(double[] values, double share, int use) {}

    /** The file to name in messages. */
    Path file();

    /** In the grid's coordinates. Nothing for a soil that is the same everywhere. */
    Optional<Envelope> extent();

    /** Whether it maps properties, which run on across coasts and borders, and not the soils of a survey. */
    boolean isContinuous();

    List<Sampler> maps();

    /** Whether its maps give anything where they have these values. */
    boolean covers(double[] values);

    /**
     * The soils of each piece of a cell, with their shares of that piece. Within a cell, one name is one soil. The
     * consumer hears what was filled in, and how.
     */
    List<List<SoilPart>> under(List<Ground> pieces, long westM, long southM, BiConsumer<String, String> fills);

    /** Those of a series that a setting names, for land under a use. There are none if it has no such series. */
    default List<SoilPart> named(String series, int use) {
        return List.of();
    }

    /** To be called after the last cell. */
    default void judge() {}

    boolean hasBulkDensity();
}
