package ecosse.input.grid;

import ecosse.io.InputException;
import ecosse.io.Problems;
import ecosse.io.text.NamedTable;
import ecosse.landscape.Cell;
import ecosse.landscape.CellSoil;
import ecosse.model.soil.Drainage;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.PeatCondition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The user's mean water tables, by cell, soil series or land use. docs/reference/inputs.md gives the format. Many
 * threads may share one.
 *
 * <p>A row that names a cell or a series describes land as it is at the start. A row that names only a use holds after
 * a change too.
 */
public final class WaterTableFile {

    /** A file of this name beside the grid file is used without being asked for. */
    public static final String USUAL_NAME = "water_tables.csv";

    public static final String DEPTH_COLUMN = "mean_water_table_cm";
    public static final WaterTableFile NONE = new WaterTableFile(Path.of(USUAL_NAME));

    private static final int ANY_SERIES = 0;

    static final double DEEPEST_CM = 300;

    /** An empty cell stands for all. */
    private record Land(String cell, int series) {}

    /** The depths of the rows that name a use, and of the one that names none. */
    private record Depths(Map<LandUse, Drainage.Given> byUse, Drainage.@Nullable Given anyUse) {
        static final Depths NONE = new Depths(Map.of(), null);

        Depths with(@Nullable LandUse use, Drainage.Given given) {
            if (use == null) {
                return new Depths(byUse, given);
            }
            Map<LandUse, Drainage.Given> more = new EnumMap<>(LandUse.class);
            more.putAll(byUse);
            more.put(use, given);
            return new Depths(more, anyUse);
        }
    }

    private final Path file;
    private final Map<Land, Depths> places = new LinkedHashMap<>();

    private final WaterTableUnit unit = new WaterTableUnit();
    private boolean anyOutside;

    private WaterTableFile(Path file) {
        this.file = file;
    }

    /** A depth as it is to be written. One with a fraction, very near the surface, would be taken for metres. */
    public static double rounded(double cm) {
        return cm < WaterTableUnit.LOOKS_LIKE_METRES ? Math.rint(cm) : Math.rint(10 * cm) / 10;
    }

    /** Rows for cells that are not in the grid are not kept, so a table for a continent can serve a parish. */
    public static WaterTableFile read(Path file, Predicate<String> inGrid, Problems problems) {
        WaterTableFile tables = new WaterTableFile(file);
        // There may be millions of rows, but few that differ but in their place.
        Map<Depths, Depths> shared = new HashMap<>();

        NamedTable.read(file, problems, DEPTH_COLUMN + " or condition")
                .allowOnly(List.of("cell", "series", "use", DEPTH_COLUMN, "condition"))
                .forEach(row -> tables.add(row, inGrid, shared, problems));
        tables.unit.judge(file);
        return tables;
    }

    private void add(NamedTable.Entry row, Predicate<String> inGrid, Map<Depths, Depths> shared, Problems problems) {
        boolean byCondition = !row.text("condition").isEmpty();
        if (byCondition == !row.isMissing(DEPTH_COLUMN)) {
            throw row.error("must give either " + DEPTH_COLUMN + " or a condition, but has "
                    + (byCondition ? "both" : "neither"));
        } else if (!byCondition && row.numberOrMissing(DEPTH_COLUMN) < 0) {
            throw row.error("the water table is negative. Give it in cm below the surface, and 0 for flooded land");
        }
        double cm = byCondition ? 0 : row.number(DEPTH_COLUMN, 0, DEEPEST_CM);
        LandUse use = row.text("use").isEmpty() ? null : row.choice("use", LandUse.values());
        if (!byCondition) {
            unit.add(cm, use, 1, row::error);
        }
        Land place = new Land(
                row.isMissing("cell") ? "" : row.text("cell"),
                row.isMissing("series") ? ANY_SERIES : row.whole("series", 1, Integer.MAX_VALUE));
        Drainage.Given given = new Drainage.Given(
                cm,
                byCondition ? row.choice("condition", PeatCondition.values()) : null,
                !byCondition && !place.equals(new Land("", ANY_SERIES)));
        if (!place.cell().isEmpty() && !inGrid.test(place.cell())) {
            warnOf(place, problems);
            anyOutside = true;
            return;
        }
        // The conditions are classes of semi-natural peat, and say nothing of the fields beside it.
        LandUse under = use == null && byCondition ? LandUse.SEMI_NATURAL : use;
        Depths depths = places.getOrDefault(place, Depths.NONE);
        if (under == null && place.equals(new Land("", ANY_SERIES))) {
            throw row.error("must name a cell, a series or a use");
        } else if (under == null ? depths.anyUse != null : depths.byUse.containsKey(under)) {
            throw row.error("is for the same land as an earlier row");
        }
        places.put(place, shared.computeIfAbsent(depths.with(under, given), Function.identity()));
    }

    /**
     * The cell, with its soils drained as the file says. A cell outranks a series, which outranks a use alone. Parcels
     * that have tables of their own outrank all, and a row for their cell and use is then only a mean of them.
     */
    Cell drain(Cell cell) {
        if (places.isEmpty()) {
            return cell;
        }
        Map<LandUse, Drainage.Given> afterChange = places.getOrDefault(new Land("", ANY_SERIES), Depths.NONE).byUse;
        Set<LandUse> mapped = cell.soils().stream()
                .flatMap(soil -> soil.drainage().today().keySet().stream())
                .collect(Collectors.toSet());
        List<CellSoil> soils = new ArrayList<>();
        for (CellSoil soil : cell.soils()) {
            Map<LandUse, Drainage.Given> today = new EnumMap<>(LandUse.class);
            for (Land place : placesOf(cell, soil)) {
                Depths depths = places.getOrDefault(place, Depths.NONE);
                for (LandUse use : LandUse.ALL) {
                    Drainage.Given given = depths.byUse.getOrDefault(use, depths.anyUse);
                    if (given != null && (place.cell().isEmpty() || !mapped.contains(use))) {
                        today.put(use, given);
                    }
                }
            }
            today.putAll(soil.drainage().today());
            soils.add(soil.with(soil.series(), new Drainage(today, afterChange)));
        }
        return cell.on(soils, cell.site());
    }

    /** From the least particular to the most. */
    private static List<Land> placesOf(Cell cell, CellSoil soil) {
        int series = soil.series().code();
        return List.of(
                new Land("", ANY_SERIES),
                new Land("", series),
                new Land(cell.id(), ANY_SERIES),
                new Land(cell.id(), series));
    }

    /** Starts a check that the grid has every place that the file names. */
    public Matching matching() {
        return new Matching();
    }

    /** Keeps the places of the file that some cell has had. */
    public final class Matching {
        private final Set<Land> met = new HashSet<>();

        public void meet(List<Cell> cells) {
            for (int index = 0; index < cells.size() && met.size() < places.size(); index++) {
                Cell cell = cells.get(index);
                cell.soils()
                        .forEach(soil -> placesOf(cell, soil).stream()
                                .filter(places::containsKey)
                                .forEach(met::add));
            }
        }

        /** A file that meets nothing is surely meant for another grid. */
        public void report(Problems problems) {
            places.keySet().stream()
                    .filter(place -> !met.contains(place) && !place.equals(new Land("", ANY_SERIES)))
                    .forEach(place -> warnOf(place, problems));
            if (met.isEmpty() && (anyOutside || !places.isEmpty())) {
                problems.error("no water table is for land that the grid has", file.toString());
            }
        }
    }

    private void warnOf(Land place, Problems problems) {
        problems.warn(
                "a water table is for land that the grid lacks or leaves out",
                file + ": "
                        + Stream.of(
                                        place.cell().isEmpty() ? "" : "cell " + InputException.quote(place.cell()),
                                        place.series() == ANY_SERIES ? "" : "series " + place.series())
                                .filter(words -> !words.isEmpty())
                                .collect(Collectors.joining(" with ")));
    }
}
