package ecosse.run;

import ecosse.input.grid.ConditionChoice;
import ecosse.input.grid.Mask;
import ecosse.io.Names;
import ecosse.io.Problems;
import ecosse.io.text.CsvText;
import ecosse.landscape.Cell;
import ecosse.landscape.policy.Rule;
import ecosse.model.soil.PeatCondition;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds which conditions a run's peat is given, and holds its policies and settings to them. */
final class ConditionSurvey {
    private final Set<PeatCondition> met = EnumSet.noneOf(PeatCondition.class);

    void add(Cell cell) {
        cell.soils().forEach(soil -> cell.conditionOn(soil).ifPresent(met::add));
    }

    void judge(RunPlan plan, Problems problems) {
        Path shares = plan.options().peatConditions;
        if (shares != null && met.isEmpty()) {
            problems.warn(
                    "the conditions of peat have no effect",
                    shares + ": no semi-natural deep peat lacks a water table");
        } else if (shares != null
                && (!plan.hasGases() || !plan.parameters().bind().peat().followsWaterTable())) {
            problems.warn(
                    "the conditions of peat have no effect",
                    shares + ": this model or parameter set does not follow the water table");
        }
        plan.options().policy.rules().forEach(rule -> warnIfIdle(rule, plan, problems));
        for (Mask mask : plan.options().masks) {
            if (mask instanceof ConditionChoice choice && !met.containsAll(choice.conditions())) {
                String kind = "a policy names a condition that no peat has";
                String where = plan.source() + ": " + choice.inWords()
                        + (met.isEmpty()
                                ? ". Give conditions in the parcels, in the water tables, or as hectares in peat_conditions"
                                : ". The peat is " + met.stream().map(Names::of).collect(Collectors.joining(", ")));
                if (Collections.disjoint(met, choice.conditions())) {
                    problems.error(kind, where);
                } else {
                    problems.warn(kind, where);
                }
            }
        }
    }

    private static void warnIfIdle(Rule rule, RunPlan plan, Problems problems) {
        Double toCm = rule.treatment().rewetToCm();
        List<Mask> masks = plan.options().masks;
        for (int bit = 0; toCm != null && bit < masks.size(); bit++) {
            if ((rule.reach().inside() >> bit & 1) == 1 && masks.get(bit) instanceof ConditionChoice choice) {
                for (PeatCondition condition : choice.conditions()) {
                    double ownCm = condition.tableCm(plan.parameters().bind());
                    if (toCm >= ownCm) {
                        problems.warn(
                                "a rewetting raises no water",
                                plan.source() + ": policy " + rule.number() + " asks for " + CsvText.format(toCm)
                                        + " cm, but " + Names.of(condition) + " peat is already at "
                                        + CsvText.format(ownCm));
                    }
                }
            }
        }
    }
}
