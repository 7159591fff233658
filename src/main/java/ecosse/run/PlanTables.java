package ecosse.run;

import ecosse.input.grid.ControlFile;
import ecosse.landscape.Conversion;
import ecosse.landscape.SoilGroup;
import ecosse.landscape.Years;
import ecosse.output.inventory.InventoryParts;
import ecosse.output.tables.CellTable;
import ecosse.output.tables.ChangeResponseTable;
import ecosse.output.tables.ChosenTable;
import ecosse.output.tables.ClimateTable;
import ecosse.output.tables.GridTable;
import ecosse.output.tables.MitigationGasTable;
import ecosse.output.tables.MitigationTable;
import ecosse.output.tables.PlantingTable;
import ecosse.output.tables.ResultTable;
import ecosse.output.tables.SkippedTable;
import ecosse.results.PlantingMaps;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The result files to which each square of a run adds its rows. Saved squares hold them in this order. */
final class PlanTables {
    private PlanTables() {}

    static List<ResultTable> of(RunPlan plan) {
        RunOptions options = plan.options();
        Years years = plan.years();
        int decades = years.decades();
        boolean future = plan.control().files().future() != null;
        List<String> given = plan.control().resultNames();
        List<String> names = Stream.concat(
                        given.stream(), ControlFile.USUAL_NAMES.stream().skip(given.size()))
                .toList();
        List<ResultTable> tables = new ArrayList<>();
        for (Output output : options.outputs) {
            switch (output) {
                case ONE_KM -> tables.add(new GridTable(names.get(0), true, SoilGroup.ALL, years));
                case TWENTY_KM -> tables.add(new GridTable(names.get(1), false, SoilGroup.ALL, years));
                case ONE_KM_ORGANIC -> tables.add(new GridTable(names.get(2), true, SoilGroup.ORGANIC, years));
                case TWENTY_KM_ORGANIC -> tables.add(new GridTable(names.get(3), false, SoilGroup.ORGANIC, years));
                case CHANGE -> tables.add(new ChangeResponseTable(decades));
                case MITIGATION ->
                    Conversion.CHANGES.forEach(conversion -> tables.add(new MitigationTable(conversion, years)));
                default -> {}
            }
        }
        if (plan.wants(Output.CLIMATE) && future) {
            tables.add(new ClimateTable(names.get(4), SoilGroup.ALL, decades));
            tables.add(new ClimateTable(names.get(5), SoilGroup.ORGANIC, decades));
        }
        List<PlantingMaps> plantings = PlantingMaps.of(plan.mappedPlantings());
        tables.add(new CellTable(
                plan.quantities(),
                decades,
                options.policy.chooses(),
                future && plan.hasYears() ? years.from(0) : null,
                plantings));
        tables.add(new SkippedTable());
        if (options.inventory != null) {
            tables.add(new InventoryParts(years.count()));
        }
        if (options.policy.chooses()) {
            tables.add(new ChosenTable(plan.hasYears()));
        }
        if (plan.wants(Output.MITIGATION) && plan.hasStanding() && plan.hasGases()) {
            tables.add(new MitigationGasTable(decades));
        }
        if (!plantings.isEmpty()) {
            tables.add(new PlantingTable());
        }
        return tables;
    }
}
