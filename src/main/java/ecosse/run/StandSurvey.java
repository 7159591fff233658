package ecosse.run;

import ecosse.io.InputException;
import ecosse.io.Names;
import ecosse.io.Problems;
import ecosse.io.text.CsvText;
import ecosse.landscape.Cell;
import ecosse.model.trees.Stand;
import ecosse.model.trees.TreeParameters;
import ecosse.results.Trees;
import java.util.List;
import java.util.stream.Stream;

/** Finds the yield classes of a run that its species could not have. */
final class StandSurvey {
    private final List<Stand> stands;
    private final TreeParameters parameters;
    private final Problems problems;

    StandSurvey(RunPlan plan, Problems problems) {
        this.problems = problems;
        parameters = plan.parameters().bind().trees();
        stands = Stream.concat(
                        Stream.of(plan.options().trees.forestry().usual()),
                        plan.options().policy.plantings().stream()
                                .map(rule -> rule.planting().stand()))
                .distinct()
                .toList();
        for (Stand stand : stands) {
            if (stand.growth() instanceof Stand.Given given) {
                judge(stand, given.yieldClass(), plan.source().toString());
            }
        }
        if (!plan.options().policy.plantings().isEmpty() && !plan.hasTrees()) {
            problems.warn("only the soil of planted land is counted", Trees.NOT_COUNTED);
        }
    }

    void add(Cell cell) {
        for (Stand stand : stands) {
            if (stand.growth() instanceof Stand.Mapped map) {
                String where = map.name() + ", cell " + InputException.quote(cell.id());
                double yieldClass = cell.mappedYieldClass(stand);
                if (Double.isNaN(yieldClass)) {
                    problems.warn("a map of yield classes has no value, so the class is estimated", where);
                } else if (yieldClass > 0 && yieldClass <= 1) {
                    problems.warn("a yield class is 1 or less, as if the map were a mask or a score", where);
                }
                judge(stand, yieldClass, where);
            }
        }
    }

    private void judge(Stand stand, double yieldClass, String where) {
        double highest = parameters.of(stand.species()).highestClass();
        if (yieldClass > highest) {
            problems.warn(
                    "a yield class is above those that its species' curve was fitted to",
                    where + ": " + Names.of(stand.species()) + " has " + CsvText.format(yieldClass)
                            + ", and its highest is " + CsvText.format(highest));
        }
    }
}
