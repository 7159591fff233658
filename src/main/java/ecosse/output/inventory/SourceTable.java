package ecosse.output.inventory;

import ecosse.inventory.InventorySums;
import ecosse.io.text.TidyCsv;
import ecosse.landscape.WarmingPotentials;
import ecosse.landscape.Years;
import ecosse.results.InventoryRows;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** inventory_sources.csv: each gas in the rows of the UNFCCC's tables, with any official figures alongside. */
final class SourceTable {
    /** Either side may have nothing. */
    private record Pairing(
            ReportingRow.Gas gas,
            String code,
            String words,
            @Nullable ReportingRow source,
            List<InventorySums.Heading> land,
            List<OfficialTable.Listed> official) {}

    private final Inventory inventory;
    private final WarmingPotentials potentials;
    private final boolean compared;
    private final List<Pairing> lines = new ArrayList<>();

    SourceTable(Inventory inventory, OfficialTable official, WarmingPotentials potentials) {
        this.inventory = inventory;
        this.potentials = potentials;
        compared = !official.rows().isEmpty();
        Map<ReportingRow, Pairing> ours = new LinkedHashMap<>();
        Function<ReportingRow, Pairing> empty = source ->
                new Pairing(source.gas(), source.code(), source.words(), source, new ArrayList<>(), new ArrayList<>());
        inventory
                .sums()
                .headings()
                .forEach(heading -> ReportingRow.of(heading)
                        .forEach(source ->
                                ours.computeIfAbsent(source, empty).land().add(heading)));
        for (OfficialTable.Listed row : official.rows()) {
            row.source()
                    .ifPresentOrElse(
                            source -> ours.computeIfAbsent(source, empty)
                                    .official()
                                    .add(row),
                            () -> lines.add(
                                    new Pairing(row.gas(), row.code(), row.words(), null, List.of(), List.of(row))));
        }
        lines.addAll(ours.values());
        lines.sort(Comparator.comparing(Pairing::gas)
                .thenComparing(line -> line.source() == null)
                .thenComparing(Pairing::code)
                .thenComparing(Pairing::words));
    }

    void write(Years years, int repeatsFrom, Path file) throws IOException {
        try (TidyCsv table = new TidyCsv(
                file,
                "year",
                "gas",
                "code",
                "source",
                InventoryMethod.ECOSSE.key() + InventoryRows.EQUIVALENTS,
                InventoryMethod.TIER1.key() + InventoryRows.EQUIVALENTS,
                InventoryRows.OFFICIAL + InventoryRows.EQUIVALENTS,
                InventoryRows.REPEATED,
                "official_rows",
                "note",
                "ecosse_wood" + InventoryRows.EQUIVALENTS)) {
            for (int year = years.first(); year <= years.last(); year++) {
                for (Pairing line : lines) {
                    table.row(
                            year,
                            line.gas().name(),
                            line.code(),
                            line.words(),
                            kt(line, InventoryMethod.ECOSSE, year),
                            kt(line, InventoryMethod.TIER1, year),
                            officialKt(line, year),
                            year >= repeatsFrom,
                            line.official().stream()
                                    .map(OfficialTable.Listed::words)
                                    .collect(Collectors.joining(" + ")),
                            note(line),
                            woodKt(line, year));
                }
            }
        }
    }

    private double kt(Pairing line, InventoryMethod method, int year) {
        ReportingRow source = line.source();
        return source == null || !inventory.covers(line.land(), method)
                ? Double.NaN
                : source.kt(inventory.of(line.land(), method, year), potentials);
    }

    private double woodKt(Pairing line, int year) {
        ReportingRow source = line.source();
        return source == null || line.land().isEmpty()
                ? Double.NaN
                : source.woodKt(inventory.of(line.land(), InventoryMethod.ECOSSE, year));
    }

    private static double officialKt(Pairing line, int year) {
        return line.official().stream()
                .flatMap(row -> Stream.ofNullable(row.kt().get(year)))
                .reduce(Double::sum)
                .orElse(Double.NaN);
    }

    private String note(Pairing line) {
        ReportingRow source = line.source();
        if (source == null) {
            return line.official().get(0).note();
        } else if (line.land().isEmpty()) {
            return source.kind() == ReportingRow.Kind.WOOD_PRODUCTS
                    ? "The run counts no wood."
                    : "The run has no such land.";
        }
        return (compared && line.official().isEmpty() ? "The official table has no such row. " : "") + source.note();
    }
}
