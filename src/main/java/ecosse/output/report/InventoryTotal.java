package ecosse.output.report;

import ecosse.landscape.Years;
import ecosse.output.inventory.InventoryMethod;
import ecosse.results.InventoryRows;
import ecosse.results.ResultReader;
import ecosse.results.RunRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The figure that an inventory reports, for all the land. Unlike the run's other totals, it is for the reported years
 * alone, with the CO2 given off downstream and without fertiliser.
 *
 * @param kt of CO2 equivalents, by year
 * @param lastRangeKt the 5 % and 95 % values of the last year; empty if there are no draws
 */
public record InventoryTotal(Years years, double[] kt, boolean withTrees, List<Double> lastRangeKt) {

    /** Of a finished run. */
    public static Optional<InventoryTotal> in(Path folder, RunRecord record) {
        return record.files().contains(InventoryRows.FILE)
                ? of(new InventoryFiles(folder.resolve(InventoryRows.FILE), folder), record)
                : Optional.empty();
    }

    /** Nothing where the model has no other gases, or from a release that had no such total. */
    static Optional<InventoryTotal> of(InventoryFiles files, RunRecord record) {
        boolean withTrees = record.trees() != null;
        String column = withTrees ? InventoryRows.LAND_TOTAL : InventoryRows.IPCC_TOTAL;
        try {
            Years years = InventoryRows.years(files.table());
            List<Double> range = new ArrayList<>();
            Path drawn = files.drawn();
            if (drawn != null && Files.exists(drawn.resolve(InventoryRows.INTERVALS_FILE))) {
                ResultReader.forEachRow(drawn.resolve(InventoryRows.INTERVALS_FILE), row -> {
                    if ("All".equals(row.get("category"))
                            && column.equals(row.get("quantity"))
                            && ResultReader.number(row, "year") == years.last()) {
                        range.addAll(List.of(ResultReader.number(row, "p05"), ResultReader.number(row, "p95")));
                    }
                });
            }
            return Optional.ofNullable(
                            InventoryRows.series(files.table(), years, InventoryMethod.ECOSSE.key(), column, row -> "")
                                    .get(""))
                    .map(kt -> new InventoryTotal(years, kt, withTrees, range));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Amount last() {
        return new Amount(kt[kt.length - 1], "CO₂-eq");
    }

    Amount mean() {
        return new Amount(Arrays.stream(kt).average().orElseThrow(), "CO₂-eq");
    }

    String counted() {
        return withTrees ? "soil, trees and wood products" : "the soil";
    }

    Optional<String> lastRange() {
        return lastRangeKt.isEmpty()
                ? Optional.empty()
                : Optional.of(last().range(lastRangeKt.get(0), lastRangeKt.get(1)));
    }
}
