package ecosse.run.draws;

import ecosse.landscape.Cell;
import ecosse.landscape.CellSoil;
import ecosse.landscape.GridSettings;
import ecosse.landscape.LandLedger;
import ecosse.landscape.SoilArea;
import ecosse.landscape.Square;
import ecosse.model.soil.LandUse;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A square with one cell for each group, which has all the group's land. Hectares are placed by the land that is open
 * to them, so the cell gets just what its members would get together, for a fraction of the work. That holds only if no
 * soil has changes of its own.
 */
final class PooledSquare {
    private final List<Cell> cells = new ArrayList<>();
    private final List<Integer> ofGroups;

    /** By group, as in {@link SoilArea#startHa}. */
    private final List<double[]> startHa = new ArrayList<>();

    PooledSquare(Square square, List<SoilArea> areas, Groups groups) {
        for (Groups.Group group : groups.all) {
            cells.add(pool(group.members().stream().map(areas::get).toList()));
        }
        ofGroups = IntStream.range(0, cells.size()).boxed().toList();
        // Cells that are not run still take their share of the hectares.
        Set<Integer> wanted = Set.copyOf(square.wanted());
        IntStream.range(0, square.cells().size())
                .filter(cell -> !wanted.contains(cell))
                .forEach(cell -> cells.add(square.cells().get(cell)));
    }

    /** By group, with the changes of a draw of the square. */
    List<SoilArea> areas(Square drawn, GridSettings settings) {
        LandLedger ledger = new LandLedger(
                new Square(drawn.id(), cells, drawn.changes(), ofGroups, ofGroups),
                settings.policy(),
                settings.placement(),
                settings.timeline());
        return ofGroups.stream()
                .map(group ->
                        new SoilArea(cells.get(group), ledger.soilsOf(group).get(0), startHa.get(group)))
                .toList();
    }

    private Cell pool(List<SoilArea> members) {
        double landHa = members.stream()
                .mapToDouble(area -> area.cell().landHa() * area.soil().share())
                .sum();
        double[] useShares = new double[LandUse.COUNT];
        double[] underUseHa = new double[LandUse.COUNT];
        for (SoilArea area : members) {
            for (LandUse use : LandUse.ALL) {
                useShares[use.ordinal()] +=
                        area.cell().startHa(use) * area.soil().share() / landHa;
                underUseHa[use.ordinal()] += area.startHa()[use.ordinal()];
            }
        }
        startHa.add(underUseHa);
        Cell first = members.get(0).cell();
        CellSoil soil = members.get(0).soil();
        return new Cell(
                first.id(),
                first.eastingM(),
                first.northingM(),
                landHa,
                List.of(new CellSoil(soil.slot(), soil.series(), 1, soil.wetnessClass(), soil.drainage())),
                useShares,
                first.site());
    }
}
