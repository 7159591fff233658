package ecosse.run.scenario;

import ecosse.io.InputException;
import ecosse.run.RunOptions;
import ecosse.run.RunPlan;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * All that a control file or run file asks for. A plain run is one scenario with no name, which goes straight into the
 * output folder.
 *
 * @param baseline the name of the scenario that the others are compared with
 * @param named every file that its run file names, though a scenario or the command line may have put another in its
 *     place
 */
public record Study(List<Scenario> scenarios, String baseline, List<Path> named) {

    /** The overrides are the command line's, and win over a run file's settings. */
    public static Study read(Path source, Consumer<RunOptions> overrides) {
        if (Files.isDirectory(source)) {
            throw new InputException(source, "is a folder. Name the control file in it, which is usually GNAMES.DAT");
        }
        return source.toString().toLowerCase(Locale.ROOT).endsWith(".toml")
                ? new RunFile(source, overrides).read()
                : of(RunPlan.read(source, overrides));
    }

    static Study of(RunPlan plan) {
        return new Study(List.of(new Scenario("", Map.of("", plan))), "", List.of());
    }

    /** With each run's plan changed. */
    public Study with(UnaryOperator<RunPlan> change) {
        List<Scenario> changed = new ArrayList<>();
        for (Scenario scenario : scenarios) {
            Map<String, RunPlan> runs = new LinkedHashMap<>();
            scenario.runs().forEach((folder, plan) -> runs.put(folder, change.apply(plan)));
            changed.add(new Scenario(scenario.name(), runs));
        }
        return new Study(changed, baseline, named);
    }

    /** One of its runs as a plain run, by the name of its folder. */
    public Optional<Study> only(String name) {
        return Optional.ofNullable(runs().get(name)).map(plan -> of(plan).naming(named));
    }

    Study naming(List<Path> files) {
        return new Study(scenarios, baseline, files);
    }

    public boolean isPlain() {
        return baseline.isEmpty();
    }

    public Map<String, RunPlan> runs() {
        Map<String, RunPlan> runs = new LinkedHashMap<>();
        scenarios.forEach(scenario -> runs.putAll(scenario.runs()));
        return runs;
    }

    public RunPlan first() {
        return runs().values().iterator().next();
    }
}
