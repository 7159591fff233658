package ecosse.input.grid;

import ecosse.io.InputException;
import ecosse.io.Limits;
import ecosse.io.text.Row;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Which square each cell is in, and where its rows are spooled. Beside the squares in hand, it is all that a run keeps
 * of the country.
 */
public final class CellIndex {

    /**
     * A stretch of the input whose cells all lie in one square, where they are numbers {@code from} up to {@code to}.
     */
    public record Stretch(int square, int from, int to) {}

    /** A square as it is gathered. */
    static final class Entry {
        final String id;
        int[] cells = new int[16];
        int size;
        long changesOffset = Spool.ABSENT;
        long changesKey;
        int changesLine;

        Entry(String id) {
            this.id = id;
        }
    }

    private final KeyTable byId = new KeyTable();
    private final Map<String, Integer> squareNumbers = new HashMap<>();
    private final List<Entry> squares = new ArrayList<>();
    private final long[][] offsets;
    private int[] squareOfCell = new int[1024];
    private int cells;

    CellIndex(int tables) {
        offsets = new long[tables][squareOfCell.length];
    }

    public int cells() {
        return cells;
    }

    public int squares() {
        return squares.size();
    }

    public SquareRef square(int number) {
        Entry entry = squares.get(number);
        long[][] own = Arrays.stream(offsets)
                .map(table -> Arrays.stream(entry.cells, 0, entry.size)
                        .mapToLong(cell -> table[cell])
                        .toArray())
                .toArray(long[][]::new);
        return new SquareRef(number, entry.id, own, entry.changesOffset);
    }

    /** The square that holds a cell. */
    public Optional<SquareRef> squareWith(String cellId) {
        int cell = byId.get(KeyTable.keyOf(cellId));
        return cell == KeyTable.ABSENT ? Optional.empty() : Optional.of(square(squareOfCell[cell]));
    }

    /** Goes through all cells in input order. */
    public void forEachStretch(Consumer<Stretch> action) {
        int[] passed = new int[squares.size()];
        for (int first = 0, next = 1; first < cells; next++) {
            int square = squareOfCell[first];
            if (next == cells || squareOfCell[next] != square) {
                action.accept(new Stretch(square, passed[square], passed[square] + next - first));
                passed[square] += next - first;
                first = next;
            }
        }
    }

    /** The number of a row's cell, or {@link KeyTable#ABSENT}. */
    int find(Row row) {
        return find(row.ids().get(1));
    }

    int find(String cellId) {
        return byId.get(KeyTable.keyOf(cellId));
    }

    public boolean isInGrid(String cellId) {
        int cell = find(cellId);
        return cell != KeyTable.ABSENT && offsets[Intake.GRID][cell] != Spool.ABSENT;
    }

    /** Numbers a cell that is not yet known. */
    int add(Path file, Row row) {
        int number = squareNumbers.computeIfAbsent(row.ids().get(0), id -> {
            squares.add(new Entry(id));
            return squares.size() - 1;
        });
        Entry square = squares.get(number);
        if (square.size == Limits.CELLS_IN_SQUARE || cells == Limits.CELLS) {
            throw new InputException(
                    file,
                    row.line(),
                    "square " + InputException.quote(square.id) + " passes the limit of " + Limits.CELLS_IN_SQUARE
                            + " cells, or the run that of " + Limits.CELLS + ". A 20 km square has at most 400");
        }
        if (square.size == square.cells.length) {
            square.cells = Arrays.copyOf(square.cells, 2 * square.size);
        }
        if (cells == squareOfCell.length) {
            squareOfCell = Arrays.copyOf(squareOfCell, 2 * cells);
            Arrays.setAll(offsets, table -> Arrays.copyOf(offsets[table], 2 * cells));
        }
        byId.putIfAbsent(KeyTable.keyOf(row.ids().get(1)), cells);
        square.cells[square.size++] = cells;
        squareOfCell[cells] = number;
        return cells++;
    }

    Entry squareOf(int cell) {
        return squares.get(squareOfCell[cell]);
    }

    Entry squareOf(String cellId) {
        return squareOf(find(cellId));
    }

    void forgetChanges() {
        squares.forEach(square -> square.changesOffset = Spool.ABSENT);
    }

    long offset(int table, int cell) {
        return offsets[table][cell];
    }

    void setOffset(int table, int cell, long offset) {
        offsets[table][cell] = offset;
    }
}
