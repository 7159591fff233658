package ecosse.landscape.simulation;

import ecosse.landscape.Cell;
import ecosse.landscape.flows.FlowTable;
import ecosse.landscape.policy.Choice;
import java.util.List;

/**
 * The results of one cell.
 *
 * @param soils their responses are under the climate in which land changes use
 * @param flows by decade
 * @param stockKt the carbon at the start, under the six land uses
 * @param chosen its land that a policy chose as the best
 * @param planting what its land would gain by each policy that plants
 */
public record CellResult(
        Cell cell,
        List<ListedSoil> soils,
        FlowTable flows,
        double stockKt,
        List<Choice.Pick> chosen,
        List<PlantingGain> planting) {}
