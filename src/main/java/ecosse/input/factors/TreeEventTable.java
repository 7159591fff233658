package ecosse.input.factors;

import ecosse.io.Disk;
import ecosse.io.InputException;
import ecosse.io.Names;
import ecosse.io.text.CsvText;
import ecosse.io.text.NamedTable;
import ecosse.model.trees.Species;
import ecosse.model.trees.StandPool;
import ecosse.model.trees.TreeEvents;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads config/tree-events.csv, or a user's table in its place. */
public final class TreeEventTable {
    private static final String SHIPPED = "tree-events.csv";
    private static final List<String> KEYS = List.of("event", "trees", "from");

    /** In the order of {@link TreeEvents#shares}, but for the living trees, to which nothing goes. */
    private static final List<String> DESTINATIONS =
            List.of("dead_wood", "litter", "sawn_wood", "panels", "paper", "air");

    private static final String[] REQUIRED =
            Stream.concat(KEYS.stream(), DESTINATIONS.stream()).toArray(String[]::new);

    /** Shares that were rounded to two places may miss 1 by so much. */
    private static final double ROUNDING = 0.011;

    private TreeEventTable() {}

    public static TreeEvents shipped() {
        return of(NamedTable.parse(Path.of(SHIPPED), Disk.resource("/ecosse/config/" + SHIPPED), REQUIRED));
    }

    public static TreeEvents read(Path file) {
        TreeEvents events = of(NamedTable.read(file, REQUIRED));
        for (TreeEvents.Harvest cut : TreeEvents.Harvest.values()) {
            for (Species.Leaf leaf : Species.Leaf.values()) {
                if (!events.shares().containsKey(new TreeEvents.Source(cut, leaf, StandPool.LIVING))) {
                    throw new InputException(
                            file, "has no row for the " + Names.of(cut) + " of living " + Names.of(leaf) + " trees");
                }
            }
        }
        return events;
    }

    private static TreeEvents of(NamedTable table) {
        Map<TreeEvents.Source, double[]> rows = new HashMap<>();
        table.forEach(row -> add(row, rows));
        return new TreeEvents(rows);
    }

    private static void add(NamedTable.Entry row, Map<TreeEvents.Source, double[]> rows) {
        TreeEvents.Source source = new TreeEvents.Source(
                row.choice("event", TreeEvents.Harvest.values()),
                row.choice("trees", Species.Leaf.values()),
                row.choice("from", new StandPool[] {StandPool.LIVING, StandPool.DEAD_WOOD, StandPool.LITTER}));
        double[] given = DESTINATIONS.stream()
                .mapToDouble(column -> row.share(column, 0, 1))
                .toArray();
        double sum = Arrays.stream(given).sum();
        if (Math.abs(sum - 1) > ROUNDING) {
            throw row.error("its shares add up to " + CsvText.format(sum) + ", but must add up to 1");
        }
        double[] shares = DoubleStream.concat(
                        DoubleStream.of(0), Arrays.stream(given).map(share -> share / sum))
                .toArray();
        if (rows.put(source, shares) != null) {
            throw row.error("is for the same event, trees and pool as an earlier row");
        }
    }
}
