package ecosse.landscape;

import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * The cells of one block that can be simulated, in input order, and the change that is asked of them.
 *
 * @param selected the cells in the region that is run. Those that are not wanted lack their future climate
 * @param wanted the cells to run. Hectares are placed among all, so a cell's result does not depend on which others are
 *     run
 */
public record Square(String id, List<Cell> cells, ChangeTable changes, List<Integer> selected, List<Integer> wanted) {

    public static final int SIDE_M = 20_000;

    /** A square that is wanted whole. */
    public Square(String id, List<Cell> cells, ChangeTable changes) {
        this(id, cells, changes, all(cells), all(cells));
    }

    /** Only the cells in the region that is run. */
    public Square region() {
        return new Square(id, selected.stream().map(cells::get).toList(), changes);
    }

    /** The same square, with fewer cells to run. */
    public Square only(List<Integer> fewer) {
        return new Square(id, cells, changes, fewer, fewer);
    }

    /**
     * The south-west corner along one axis: that of the 20 km block, or of the cells if they lie in no single block.
     */
    public long cornerM(ToLongFunction<Cell> coordinate) {
        long least = cells.stream().mapToLong(coordinate).min().orElseThrow();
        long most = cells.stream().mapToLong(coordinate).max().orElseThrow();
        int step = Math.floorDiv(least, SIDE_M) == Math.floorDiv(most, SIDE_M) ? SIDE_M : Cell.SIDE_M;
        return least - Math.floorMod(least, step);
    }

    private static List<Integer> all(List<Cell> cells) {
        return IntStream.range(0, cells.size()).boxed().toList();
    }
}
