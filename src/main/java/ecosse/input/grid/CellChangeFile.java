package ecosse.input.grid;

import ecosse.io.InputException;
import ecosse.io.Problems;
import ecosse.io.text.Figures;
import ecosse.io.text.NamedTable;
import ecosse.io.text.Row;
import ecosse.landscape.Cell;
import ecosse.landscape.CellChange;
import ecosse.landscape.ChangeTable;
import ecosse.landscape.Conversion;
import ecosse.landscape.Years;
import ecosse.model.soil.LandUse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;

/**
 * changes.csv: the hectares of each cell, period and conversion. docs/reference/inputs.md gives the format.
 *
 * <p>A cell's neighbouring lines are spooled as one row, which starts with the offset of its square's row before.
 */
public final class CellChangeFile {
    public static final String USUAL_NAME = "changes.csv";
    public static final List<String> COLUMNS = List.of("cell", "from_year", "to_year", "from", "to", "hectares");

    /** The conversion, the two years, the hectares, the parcel and the line. */
    private static final int NUMBERS = 6;

    private static final int NO_PARCEL = 0;

    /** Rounding may take a cell that changes whole a little past its area. */
    static final double MOST_HA = 1.001 * Cell.AREA_HA;

    private static final int MOST_LINES_IN_ROW = 5000;

    private final CellIndex index;
    private final Spool spool;
    private final Scope scope;
    private final List<double[]> pending = new ArrayList<>();
    private String pendingCell = "";
    private double outsideRunHa;

    private CellChangeFile(CellIndex index, Spool spool, Scope scope) {
        this.index = index;
        this.spool = spool;
        this.scope = scope;
    }

    /** Points each square at its cells' changes. */
    static void spool(Path file, CellIndex index, Spool spool, Scope scope, Problems problems) {
        CellChangeFile table = new CellChangeFile(index, spool, scope);
        NamedTable rows = NamedTable.read(file, problems, COLUMNS.toArray(String[]::new));
        if (rows.headingOf(ParcelFile.PARCEL).isEmpty()) {
            rows.headingOf("... parcel ...")
                    .ifPresent(heading -> problems.warn(
                            "a column is not used",
                            file + ": " + InputException.quote(heading)
                                    + ". To place changes on parcels, head it 'parcel'"));
        }
        rows.forAny(table::add);
        table.flush();
        if (table.pendingCell.isEmpty()) {
            problems.warn("the table of changes has no rows, so its land keeps its use", file.toString());
        } else if (table.outsideRunHa > 0) {
            problems.warn(
                    "changes outside the years of the run are left out",
                    file + ": " + Figures.whole(table.outsideRunHa) + " ha are not in "
                            + scope.run().first() + " to " + scope.run().last());
        }
    }

    /** By cell, the numbers of the parcels that a square's changes name. */
    static Map<String, Set<Integer>> parcels(Spool spool, long lastOffset) {
        Map<String, Set<Integer>> parcels = new HashMap<>();
        forEach(
                spool,
                lastOffset,
                (cell, numbers) ->
                        parcels.computeIfAbsent(cell, unused -> new HashSet<>()).add((int) numbers[4]));
        return parcels;
    }

    /** @param slots by cell and parcel, for the cells that have parcels. In any other, a change may fall on any soil */
    static ChangeTable table(Path file, Spool spool, long lastOffset, Map<String, Map<Integer, Integer>> slots) {
        List<CellChange> changes = new ArrayList<>();
        Map<List<Object>, List<double[]>> alike = new LinkedHashMap<>();
        forEach(spool, lastOffset, (cell, numbers) -> {
            alike.computeIfAbsent(List.of(cell, numbers[0]), unused -> new ArrayList<>())
                    .add(numbers);
            Map<Integer, Integer> own = slots.get(cell);
            int parcel = (int) numbers[4];
            Integer slot = own == null || parcel == NO_PARCEL ? (Integer) CellChange.ANY_SOIL : own.get(parcel);
            if (slot == null) {
                throw new InputException(
                        file, (int) numbers[5], "the table of parcels has no parcel " + parcel + " in this cell");
            }
            changes.add(new CellChange(
                    cell,
                    slot,
                    Conversion.ALL.get((int) numbers[0]),
                    new Years((int) numbers[1], (int) numbers[2] - 1),
                    numbers[3]));
        });
        alike.values().forEach(lines -> refuseOverlaps(file, lines));
        return ChangeTable.ofCells(changes);
    }

    /** Of the lines of one cell and conversion, wherever they stand in the file. */
    private static void refuseOverlaps(Path file, List<double[]> lines) {
        lines.sort(Comparator.comparingDouble(line -> line[1]));
        for (int at = 0; at < lines.size(); at++) {
            double[] one = lines.get(at);
            for (int next = at + 1; next < lines.size() && lines.get(next)[1] < one[2]; next++) {
                double[] other = lines.get(next);
                if (one[4] == other[4] || one[4] * other[4] == NO_PARCEL) {
                    throw new InputException(
                            file,
                            (int) Math.max(one[5], other[5]),
                            "an earlier row has "
                                    + Conversion.ALL.get((int) one[0]).label()
                                    + " for this cell in some of the same years, on line "
                                    + (int) Math.min(one[5], other[5]));
                }
            }
        }
    }

    private static void forEach(Spool spool, long lastOffset, BiConsumer<String, double[]> action) {
        for (long offset = lastOffset; offset != Spool.ABSENT; ) {
            Row row = spool.fetch(offset);
            for (int at = 1; at < row.numbers().length; at += NUMBERS) {
                action.accept(row.ids().get(0), Arrays.copyOfRange(row.numbers(), at, at + NUMBERS));
            }
            offset = (long) row.numbers()[0];
        }
    }

    private void add(NamedTable.Entry row) {
        String cell = row.name("cell");
        if (!index.isInGrid(cell)) {
            throw row.error("the grid file has no cell " + InputException.quote(cell));
        } else if (!cell.equals(pendingCell) || pending.size() == MOST_LINES_IN_ROW) {
            flush();
            pendingCell = cell;
        }
        int first = row.whole("from_year", Years.EARLIEST, Years.LATEST);
        int end = row.whole("to_year", Years.EARLIEST, Years.LATEST);
        Conversion conversion = Conversion.of(use(row, "from"), use(row, "to"));
        double hectares = row.number("hectares", 0, MOST_HA);
        int parcel = row.isMissing(ParcelFile.PARCEL) ? NO_PARCEL : row.whole(ParcelFile.PARCEL, 1, Integer.MAX_VALUE);
        if (end <= first) {
            throw row.error("to_year must be after from_year. A change in 2001 alone is from 2001 to 2002");

        } else if (conversion.changesUse()) {
            int yearsInRun = scope.run().overlap(new Years(first, end - 1));
            outsideRunHa += hectares * (end - first - yearsInRun) / (end - first);
            pending.add(new double[] {conversion.index(), first, end, hectares, parcel, row.lineNumber()});
        }
    }

    static LandUse use(NamedTable.Entry row, String column) {
        return LandUse.named(row.text(column))
                .orElseThrow(() -> row.error("the column '" + column + "' is " + InputException.quote(row.text(column))
                        + ", but must be one of "
                        + LandUse.ALL.stream().map(LandUse::key).toList()));
    }

    private void flush() {
        if (!pending.isEmpty()) {
            CellIndex.Entry square = index.squareOf(pendingCell);
            double[] numbers = DoubleStream.concat(
                            DoubleStream.of((double) square.changesOffset),
                            pending.stream().flatMapToDouble(Arrays::stream))
                    .toArray();
            square.changesOffset = spool.append(new Row(0, List.of(pendingCell), numbers));
            pending.clear();
        }
    }
}
