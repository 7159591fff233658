package ecosse.output.inventory;

import ecosse.inventory.InventorySums;
import ecosse.io.Names;
import ecosse.io.text.TidyCsv;
import ecosse.landscape.WarmingPotentials;
import ecosse.landscape.Years;
import ecosse.model.soil.Substance;
import ecosse.model.trees.TreeFlow;
import ecosse.results.InventoryRows;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Writes inventory.csv, the same by zone and by the condition of peat, and the {@link SourceTable}. */
public final class InventoryTables {
    private static final List<String> CATEGORY = List.of("category", "code", "soil");
    private static final List<String> FIGURES = List.of(
            InventoryRows.CARBON,
            "dissolved_kt_c",
            "co2_kt",
            "ch4_kt",
            "n2o_kt",
            "co2_kt_co2e",
            "ch4_kt_co2e",
            "n2o_kt_co2e",
            InventoryRows.TOTAL,
            "eroded_kt_c",
            "downstream_co2_kt",
            "ditch_ch4_kt",
            "n2o_fertiliser_kt",
            InventoryRows.IPCC_TOTAL,
            InventoryRows.TREES,
            "living_kt_c",
            "dead_wood_kt_c",
            "litter_kt_c",
            "wood_product_carbon_change_kt_c",
            InventoryRows.LAND_TOTAL);

    private final Inventory inventory;
    private final Years years;
    private final WarmingPotentials potentials;
    private final int repeatsFrom;

    /** @param repeatsFrom the first year whose changes of use only repeat earlier ones */
    public InventoryTables(Inventory inventory, Years years, WarmingPotentials potentials, int repeatsFrom) {
        this.inventory = inventory;
        this.years = years;
        this.potentials = potentials;
        this.repeatsFrom = repeatsFrom;
    }

    public void write(OfficialTable official, boolean byZone, Path folder) throws IOException {
        write(
                folder.resolve(InventoryRows.FILE),
                List.of(),
                CATEGORY,
                names(new TreeMap<>(inventory.by(heading -> heading.inZone(""))), false));
        if (byZone) {
            write(
                    folder.resolve(InventoryRows.ZONES_FILE),
                    List.of("zone"),
                    CATEGORY,
                    names(inventory.by(heading -> heading.inZone(heading.zone())), true));
        }
        if (inventory.whole()) {
            write(
                    folder.resolve(InventoryRows.PEAT_FILE),
                    List.of(),
                    List.of("condition", "category", "code"),
                    inventory.sums().headings().stream()
                            .filter(heading -> heading.soil() == InventorySums.SoilKind.ORGANIC)
                            .sorted(Comparator.comparing(InventorySums.Heading::condition)
                                    .thenComparing(InventorySums.Heading::now))
                            .collect(Collectors.groupingBy(
                                    heading -> List.of(
                                            Names.of(heading.condition()),
                                            heading.now().title(),
                                            heading.now().code()),
                                    LinkedHashMap::new,
                                    Collectors.toList())));
            new SourceTable(inventory, official, potentials)
                    .write(years, repeatsFrom, folder.resolve(InventoryRows.SOURCES_FILE));
        }
    }

    private static Map<List<String>, List<InventorySums.Heading>> names(
            Map<InventorySums.Heading, List<InventorySums.Heading>> rows, boolean byZone) {
        Map<List<String>, List<InventorySums.Heading>> named = new LinkedHashMap<>();
        rows.forEach((row, land) -> named.put(
                List.of(row.zone(), row.words(), row.code(), row.soilName()).subList(byZone ? 0 : 1, 4), land));
        return named;
    }

    /** The rows go by their names, some of which stand before the year. */
    private void write(
            Path file, List<String> before, List<String> after, Map<List<String>, List<InventorySums.Heading>> rows)
            throws IOException {
        try (TidyCsv table = new TidyCsv(
                file,
                Stream.of(
                                before,
                                List.of("year"),
                                after,
                                List.of("method", InventoryRows.AREA),
                                FIGURES,
                                List.of(InventoryRows.COVERED, InventoryRows.REPEATED))
                        .flatMap(List::stream)
                        .toArray(String[]::new))) {
            for (int year = years.first(); year <= years.last(); year++) {
                for (Map.Entry<List<String>, List<InventorySums.Heading>> row : rows.entrySet()) {
                    for (InventoryMethod method :
                            inventory.methodsFor(row.getValue().get(0))) {
                        Emissions land = inventory.of(row.getValue(), method, year);
                        boolean covered = inventory.covers(row.getValue(), method);
                        List<Object> fields = new ArrayList<>(row.getKey());
                        fields.add(before.size(), year);
                        fields.addAll(List.of(method.key(), land.areaHa()));
                        figures(land).forEach(figure -> fields.add(covered ? figure : Double.NaN));
                        fields.addAll(List.of(land.coveredHa(), year >= repeatsFrom));
                        table.row(fields.toArray());
                    }
                }
            }
        }
    }

    private DoubleStream figures(Emissions land) {
        double dioxide = land.kt(Substance.CO2) * Substance.CO2_PER_CARBON;
        double methane = land.kt(Substance.CH4) * Substance.CH4_PER_CARBON;
        double nitrous = land.kt(Substance.N2O) * Substance.N2O_PER_NITROGEN;
        return DoubleStream.of(
                land.kt(Substance.CARBON_CHANGE),
                land.kt(Substance.DISSOLVED),
                dioxide,
                methane,
                nitrous,
                dioxide,
                methane * potentials.methane(),
                nitrous * potentials.nitrousOxide(),
                land.totalKt(potentials),
                land.kt(Substance.ERODED),
                land.downstreamKt() * Substance.CO2_PER_CARBON,
                land.kt(Substance.DITCH_CH4) * Substance.CH4_PER_CARBON,
                land.fertiliserKt() * Substance.N2O_PER_NITROGEN,
                land.ipccTotalKt(potentials),
                land.treesKt(),
                land.woodKt()[TreeFlow.LIVING.ordinal()],
                land.woodKt()[TreeFlow.DEAD_WOOD.ordinal()],
                land.woodKt()[TreeFlow.LITTER.ordinal()],
                land.woodKt()[TreeFlow.PRODUCTS.ordinal()],
                land.landTotalKt(potentials));
    }
}
