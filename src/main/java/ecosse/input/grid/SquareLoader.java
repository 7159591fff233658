package ecosse.input.grid;

import ecosse.io.text.RecordLayout;
import ecosse.io.text.Row;
import ecosse.landscape.Cell;
import ecosse.landscape.ChangeTable;
import ecosse.landscape.Square;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Fetches a square's rows and makes cells of them, setting aside those that cannot be simulated. Many threads may share
 * one.
 */
public record SquareLoader(
        SpatialFiles files,
        Spool spool,
        SoilCatalogue soils,
        ClimateScale scale,
        Scope scope,
        WaterTableFile waterTables,
        @Nullable ConditionShares conditions) {

    /** The reason given for a cell that one of the files lacks. */
    public static final String UNMATCHED = "in one file and not another";

    public LoadedSquare load(SquareRef ref) {
        List<Cell> cells = new ArrayList<>();
        List<Integer> places = new ArrayList<>();
        List<Integer> selected = new ArrayList<>();
        List<Integer> wanted = new ArrayList<>();
        List<LoadedSquare.Skipped> skipped = new ArrayList<>();
        Map<String, Map<Integer, Integer>> slots = new HashMap<>();
        Map<String, Set<Integer>> changing = files.parcels() == null || files.changes() == null
                ? Map.of()
                : CellChangeFile.parcels(spool, ref.changesOffset());
        for (int place = 0; place < ref.cells(); place++) {
            try {
                Cell cell = cell(ref, place);
                if (files.parcels() != null) {
                    MappedCell mapped = MappedCell.of(
                            cell,
                            ParcelFile.ofCell(spool, ref.offsets()[Intake.PARCELS][place]),
                            changing.getOrDefault(cell.id(), Set.of()),
                            soils,
                            files.parcels());
                    slots.put(cell.id(), mapped.slots());
                    cell = mapped.cell();
                }
                cell = waterTables.drain(cell);
                cell = scope.mark(conditions == null ? cell : conditions.divide(cell));
                // A cell with a faulty future still takes its hectares, so that its neighbours' results do not change.
                cells.add(cell);
                if (scope.selects((double) cell.eastingM(), (double) cell.northingM())) {
                    selected.add(cells.size() - 1);
                    cells.set(cells.size() - 1, withFuture(cell, ref, place));
                    wanted.add(cells.size() - 1);
                    places.add(place);
                }
            } catch (UnusableCell fault) {
                long gridOffset = ref.offsets()[Intake.GRID][place];
                Row row = spool.fetch(gridOffset != Spool.ABSENT ? gridOffset : ref.offsets()[Intake.LAND_USE][place]);
                skipped.add(new LoadedSquare.Skipped(
                        place,
                        row.ids().get(1),
                        row.numbers()[GridFile.EASTING],
                        row.numbers()[GridFile.NORTHING],
                        fault.kind(),
                        fault.detail()));
            }
        }
        skipped.removeIf(cell ->
                !Double.isNaN(cell.eastingM() + cell.northingM()) && !scope.selects(cell.eastingM(), cell.northingM()));
        ChangeTable changes = ref.changesOffset() == Spool.ABSENT || (wanted.isEmpty() && skipped.isEmpty())
                ? ChangeTable.NONE
                : files.changes() != null
                        ? CellChangeFile.table(files.changes(), spool, ref.changesOffset(), slots)
                        : LandUseFile.table(spool.fetch(ref.changesOffset()).numbers(), scope.landUseFirstYear());
        return new LoadedSquare(
                ref, new Square(ref.id(), scope.divide(cells), changes, selected, wanted), places, skipped);
    }

    /** One that wants every cell, whatever the region. */
    public SquareLoader everywhere() {
        return new SquareLoader(files, spool, soils, scale, scope.everywhere(), waterTables, conditions);
    }

    private Cell withFuture(Cell cell, SquareRef ref, int place) {
        Future future = files.future();
        if (future == null) {
            return cell;
        }
        long[] offsets = new long[future.tables()];
        Arrays.setAll(offsets, table -> ref.offsets()[Intake.FUTURE + table][place]);
        CheckedRow grid = fetch(ref.offsets()[Intake.GRID][place], files.grid(), GridFile.LAYOUT);
        return cell.under(future.climate(new FutureRows(spool, offsets, grid), cell.site(), scope));
    }

    private Cell cell(SquareRef ref, int place) {
        CheckedRow grid = fetch(ref.offsets()[Intake.GRID][place], files.grid(), GridFile.LAYOUT);
        CheckedRow landUse = fetch(ref.offsets()[Intake.LAND_USE][place], files.landUse(), LandUseFile.LAYOUT);
        requireSamePlace(grid, landUse);
        if (landUse.row().numbers().length > LandUseFile.MATRIX) {
            LandUseFile.hectares(landUse);
        }
        if (scale == ClimateScale.HUNDREDTHS && !GridFile.looksLikeHundredths(grid.row())) {
            grid.temperatures(GridFile.TEMPERATURE, scale.divisor());
            throw grid.unusable(
                    "an impossible value",
                    "every month is within a degree of 0, as if this row alone were not times 100");
        }
        return GridFile.cell(grid, LandUseFile.useShares(landUse), soils, scale);
    }

    private CheckedRow fetch(long offset, Path file, RecordLayout layout) {
        return new CheckedRow(file, layout, fetch(spool, offset, file));
    }

    static Row fetch(Spool spool, long offset, Path file) {
        if (offset == Spool.ABSENT) {
            throw new UnusableCell(UNMATCHED, file.getFileName() + " has no row for the cell");
        }
        return spool.fetch(offset);
    }

    /**
     * Files that number their cells differently would otherwise be paired quietly and wrongly. One may give centres and
     * the other corners.
     */
    static void requireSamePlace(CheckedRow grid, CheckedRow other) {
        for (int axis = GridFile.EASTING; axis <= GridFile.NORTHING; axis++) {
            if (Math.abs(grid.row().numbers()[axis] - other.row().numbers()[axis]) > Cell.SIDE_M / 2.0) {
                throw other.unusable(
                        "in different places in two files",
                        other.name(axis) + " differs from line " + grid.row().line() + " of "
                                + grid.file().getFileName());
            }
        }
    }
}
