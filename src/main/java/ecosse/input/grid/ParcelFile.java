package ecosse.input.grid;

import ecosse.io.InputException;
import ecosse.io.Problems;
import ecosse.io.text.NamedTable;
import ecosse.io.text.Row;
import ecosse.model.soil.Drainage;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.PeatCondition;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * parcels.csv: each cell's land at the start, as maps of soil, land cover and peat show it. docs/reference/inputs.md
 * gives the format.
 *
 * <p>A cell's neighbouring lines are spooled as one row, which starts with the offset of its row before.
 */
public final class ParcelFile {

    public static final String USUAL_NAME = "parcels.csv";
    public static final String PARCEL = "parcel";
    public static final List<String> COLUMNS = List.of(
            "cell",
            PARCEL,
            "series",
            "wetness_class",
            "use",
            "hectares",
            "class",
            "label",
            "condition",
            WaterTableFile.DEPTH_COLUMN);

    private static final int REQUIRED_COLUMNS = 6;
    private static final int MOST_LINES_IN_ROW = 5000;
    private static final int MOST_LISTED = 60;

    /**
     * One line.
     *
     * @param masks a bit for each {@link ClassChoice} that holds it
     * @param waterTable null where it has the usual one
     */
    record Parcel(
            int line,
            int number,
            int series,
            int wetnessClass,
            LandUse use,
            double hectares,
            int masks,
            Drainage.@Nullable Given waterTable) {

        private static final int NUMBERS = 9;

        private DoubleStream numbers() {
            return DoubleStream.concat(
                    DoubleStream.of(line, number, series, wetnessClass, use.ordinal(), hectares, masks),
                    Arrays.stream(numbersOf(waterTable)));
        }

        private static Parcel of(DoubleBuffer numbers) {
            return new Parcel(
                    (int) numbers.get(),
                    (int) numbers.get(),
                    (int) numbers.get(),
                    (int) numbers.get(),
                    LandUse.ALL.get((int) numbers.get()),
                    numbers.get(),
                    (int) numbers.get(),
                    waterTableOf(numbers));
        }
    }

    private final CellIndex index;
    private final Spool spool;
    private final List<Mask> masks;
    private final List<Parcel> pending = new ArrayList<>();
    private final Set<String> met = new TreeSet<>();
    private String pendingCell = "";

    private final WaterTableUnit unit = new WaterTableUnit();

    private ParcelFile(CellIndex index, Spool spool, List<Mask> masks) {
        this.index = index;
        this.spool = spool;
        this.masks = masks;
    }

    /**
     * Points each cell at its parcels, if the run has any, and checks that the policies ask for ones that there are.
     */
    static void spool(@Nullable Path file, CellIndex index, Spool spool, List<Mask> masks, Problems problems) {
        ParcelFile table = new ParcelFile(index, spool, masks);
        if (file != null) {
            NamedTable.read(file, problems, COLUMNS.subList(0, REQUIRED_COLUMNS).toArray(String[]::new))
                    .allowOnly(COLUMNS)
                    .forEach(table::add);
            table.flush();
            table.unit.judge(file);
        }
        for (Mask mask : masks) {
            if (mask instanceof ClassChoice choice) {
                table.judge(choice, file, problems);
            }
        }
    }

    /** A parcel's water table, or its lack of one, as two numbers for a scratch file. */
    public static double[] numbersOf(Drainage.@Nullable Given waterTable) {
        PeatCondition condition = waterTable == null ? null : waterTable.condition();
        return new double[] {condition == null ? -1 : condition.ordinal(), waterTable == null ? -1 : waterTable.cm()};
    }

    public static Drainage.@Nullable Given waterTableOf(DoubleBuffer numbers) {
        int condition = (int) numbers.get();
        double cm = numbers.get();
        return cm < 0
                ? null
                : new Drainage.Given(cm, condition < 0 ? null : PeatCondition.values()[condition], condition < 0);
    }

    /** In the order of the file. */
    static List<Parcel> ofCell(Spool spool, long lastOffset) {
        List<Parcel> parcels = new ArrayList<>();
        for (long offset = lastOffset; offset != Spool.ABSENT; ) {
            DoubleBuffer numbers = DoubleBuffer.wrap(spool.fetch(offset).numbers());
            offset = (long) numbers.get();
            while (numbers.remaining() >= Parcel.NUMBERS) {
                parcels.add(Parcel.of(numbers));
            }
        }
        parcels.sort(Comparator.comparingInt(Parcel::line));
        return parcels;
    }

    private void judge(ClassChoice choice, @Nullable Path file, Problems problems) {

        List<String> unmet = choice.values().stream()
                .filter(value -> met.stream().noneMatch(value::equalsIgnoreCase))
                .toList();
        choice.values().stream()
                .map(value -> met.stream().filter(value::equalsIgnoreCase).toList())
                .filter(alike -> alike.size() > 1)
                .forEach(alike -> problems.warn(
                        "a policy takes all the classes that differ only in letter case", file + ": " + alike));
        String kind = "a policy names a class that no parcel has";
        String where = file == null
                ? choice.inWords() + ": the run has no table of parcels. 'ecosse prepare' writes one"
                : file + " lacks " + unmet + ". It has "
                        + met.stream().limit(MOST_LISTED).toList();
        if (unmet.size() == choice.values().size()) {
            problems.error(kind, where);
        } else if (!unmet.isEmpty()) {
            problems.warn(kind, where);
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
        LandUse use = CellChangeFile.use(row, "use");
        Drainage.Given waterTable = waterTable(row, use);
        pending.add(new Parcel(
                row.lineNumber(),
                row.whole(PARCEL, 1, Integer.MAX_VALUE),
                row.whole("series", 1, Integer.MAX_VALUE),
                row.whole("wetness_class", 1, 6),
                use,
                row.number("hectares", 0, CellChangeFile.MOST_HA),
                masks(row.text("class"), row.text("label")),
                waterTable));
    }

    private Drainage.@Nullable Given waterTable(NamedTable.Entry row, LandUse use) {
        boolean hasDepth = !row.isMissing(WaterTableFile.DEPTH_COLUMN);
        if (row.text("condition").isEmpty()) {
            if (!hasDepth) {
                return null;
            }
            double cm = row.number(WaterTableFile.DEPTH_COLUMN, 0, WaterTableFile.DEEPEST_CM);
            unit.add(cm, use, 1, row::error);
            return new Drainage.Given(cm, null, true);
        } else if (hasDepth) {
            throw row.error("must give " + WaterTableFile.DEPTH_COLUMN + " or a condition, but not both");
        } else if (use != LandUse.SEMI_NATURAL) {
            throw row.error("a condition is that of semi-natural peat. For " + use.label() + ", give "
                    + WaterTableFile.DEPTH_COLUMN);
        }
        return new Drainage.Given(0, row.choice("condition", PeatCondition.values()), false);
    }

    private int masks(String... given) {
        List<String> own = Stream.of(given).filter(name -> !name.isEmpty()).toList();
        int bits = 0;
        for (int bit = 0; bit < masks.size(); bit++) {
            if (masks.get(bit) instanceof ClassChoice choice) {
                met.addAll(own);
                bits |= choice.holds(own) ? 1 << bit : 0;
            }
        }
        return bits;
    }

    private void flush() {
        if (!pending.isEmpty()) {
            int cell = index.find(pendingCell);
            double[] numbers = DoubleStream.concat(
                            DoubleStream.of((double) index.offset(Intake.PARCELS, cell)),
                            pending.stream().flatMapToDouble(Parcel::numbers))
                    .toArray();
            index.setOffset(Intake.PARCELS, cell, spool.append(new Row(0, List.of(), numbers)));
            pending.clear();
        }
    }
}
