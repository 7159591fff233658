package ecosse.model.soil;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Runs one column at a time, month by month, with no short cuts. It defines what the fast kernel must give. */
public final class ReadableEngine implements ColumnEngine {

    private final Parameters parameters;

    public ReadableEngine(Parameters parameters) {
        this.parameters = parameters;
    }

    @Override
    public List<ColumnResult> simulate(List<ColumnJob> jobs) {
        return jobs.stream().map(this::simulate).toList();
    }

    public ColumnResult simulate(ColumnJob job) {
        Start start = Start.of(job, parameters);
        List<Balance> balances = new ArrayList<>();
        List<Column> atStepStart = new ArrayList<>();
        List<Outcome> unchanged = new ArrayList<>();
        Column column = start.column().copy();
        for (int step = 0; step < job.timeline().steps(); step++) {
            atStepStart.add(column.copy());
            Budget budget = new Budget(column);
            runStep(job, column, start.regime(), step, year -> 1, budget);
            unchanged.add(budget.outcome(job.reportingDepthCm()));
            balances.add(budget.balance());
        }
        List<ColumnResult.Course> changed = job.changes().stream()
                .map(change -> runChange(
                        start,
                        change,
                        atStepStart.get(job.timeline().stepAt(change.year())).copy(),
                        balances))
                .toList();
        return new ColumnResult(
                column.rateFactor(0),
                start.column().carbonKgHa(job.reportingDepthCm()),
                course(start.regime(), unchanged),
                changed,
                balances.stream().reduce(Balance.EXACT, Balance::worst));
    }

    private ColumnResult.Course runChange(Start start, Change change, Column column, List<Balance> balances) {
        ColumnJob job = start.job();
        List<Outcome> outcomes = new ArrayList<>();
        Budget budget = new Budget(column);
        Regime regime = start.change(column, start.regime(), change);
        for (int step = job.timeline().stepAt(change.year());
                step < job.timeline().steps();
                step++) {

            runStep(
                    job,
                    column,
                    regime,
                    step,
                    year -> change.establishment(job.soil().use(), regime.vegetation(), year),
                    budget);
            outcomes.add(budget.outcome(job.reportingDepthCm()));
            balances.add(budget.balance());
            budget = new Budget(column);
        }
        return course(regime, outcomes);
    }

    private static void runStep(
            ColumnJob job, Column column, Regime regime, int step, IntToDoubleFunction establishment, Budget budget) {
        for (int year = job.timeline().firstYearOf(step); year < job.timeline().firstYearOf(step + 1); year++) {
            double inputScale = establishment.applyAsDouble(year)
                    * job.climate().inputScale(regime.vegetation().use(), year);
            column.runYear(regime, job.climate().year(year), inputScale, budget);
        }
    }

    private static ColumnResult.Course course(Regime regime, List<Outcome> outcomes) {
        return new ColumnResult.Course(regime.annualInputKgHa(), regime.drainedShare(), Outcomes.of(outcomes));
    }
}
