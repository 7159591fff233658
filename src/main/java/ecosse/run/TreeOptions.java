package ecosse.run;

import ecosse.input.factors.TreeEventTable;
import ecosse.model.trees.Forestry;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a run file says of trees.
 *
 * @param yieldClassMaps the rasters that its stands name, by their places
 * @param tables the other files that were read for them
 */
public record TreeOptions(Forestry forestry, List<Path> yieldClassMaps, List<Path> tables) {
    public static final TreeOptions USUAL = new TreeOptions(
            new Forestry(Forestry.DEFAULT_STAND, List.of(), TreeEventTable.shipped()), List.of(), List.of());

    Stream<Path> files() {
        return Stream.concat(yieldClassMaps.stream(), tables.stream());
    }
}
