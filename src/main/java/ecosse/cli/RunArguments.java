package ecosse.cli;

import ecosse.io.store.Invocation;
import ecosse.run.PlanRecipe;
import ecosse.run.RunPlan;
import ecosse.run.draws.DrawJob;
import ecosse.run.scenario.Study;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The arguments that shape a run, with every path made whole, so that another process can read the same study. */
record RunArguments(List<String> words) implements PlanRecipe {

    static RunArguments of(Invocation run) {
        return new RunArguments(List.copyOf(run.words().subList(1, run.words().size())));
    }

    Invocation invocation(Consumer<String> say) {
        return Invocations.of(Invocation.RUN, parse(new RunSettings(), new DrawSettings()), say);
    }

    Study study() {
        RunSettings settings = new RunSettings();
        DrawSettings draws = new DrawSettings();
        CommandSpec spec = parse(settings, draws);
        return draws.suit(settings.study(spec), spec);
    }

    Optional<DrawJob> draws() {
        DrawSettings draws = new DrawSettings();
        return draws.job(parse(new RunSettings(), draws));
    }

    private CommandSpec parse(RunSettings settings, DrawSettings draws) {
        CommandLine line = new CommandLine(settings).addMixin("draws", draws).setExpandAtFiles(false);
        Converters.register(line);
        line.parseArgs(words.toArray(String[]::new));
        return line.getCommandSpec();
    }

    @Override
    public RunPlan plan(String name) {
        return study().runs().values().stream()
                .filter(plan -> plan.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
