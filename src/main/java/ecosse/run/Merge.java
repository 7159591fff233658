package ecosse.run;

import ecosse.io.InputException;
import ecosse.io.toml.Section;
import ecosse.results.RunRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Takes squares from finished shards, all of which must have run exactly what is now being merged. */
public record Merge(List<Shard> shards, Path out) implements SquareSource {
    /** The values that switch off what formats 1 and 2 lacked. */
    private static final String SINCE_ADDED = """
        climate.as_published = true
            change.freed_dpm_share = 0
            change.peat_nitrogen_factor = 1
            cultivation.preparation_shares = [0, 0, 0, 0, 0]
            cultivation.farming_share = 0
        peat.forest_litter_share = 0
        peat.bog_nitrous_oxide_share = 1
        peat.bare_erosion_kg_ha_year = 0
        peat.recovery_years = 0.01
        peat.unrecovered_cm = 0
        methane.seasonality_exponent = 0
        methane.farmed_exponent = 1
        methane.use_ditches_kg_ha_year = [0, 0, 0, 0, 0, 0]
        """;

    /** Leaves out of a plan the results that the release which ran the shards did not have. */
    public RunPlan adapt(RunPlan plan) {
        Checkpoint first = shards.get(0).checkpoint(new SquareWorker(), out, plan);
        RunPlan saved = first.exists() ? plan.savedIn(first.format()) : plan;
        if (saved.hasYears()) {
            return saved;
        }
        // The best land is ranked again, and must meet the model that it did then.
        Map<String, Object> then = first.identity().parameters();
        String earlier = SINCE_ADDED
                + then.keySet().stream()
                        .filter(key -> key.matches("(peat|methane|change|decay|profile|manure)\\..*")
                                && !(then.get(key) instanceof String))
                        .map(key -> key + " = " + then.get(key) + "\n")
                        .collect(Collectors.joining())
                + "methane.dry_peat_kg_ha_year = -" + then.getOrDefault("methane.uptake_kg_ha_year", 0);
        return saved.with(
                saved.parameters().overriddenBy(saved.parameters().name(), Section.parse(saved.source(), earlier)));
    }

    /**
     * The results are those of the release that ran the shards, and are recorded as such. Another release may have had
     * other parameters and fewer settings, so only its inputs, and the settings that it had, must be today's.
     */
    @Override
    public RunRecord.Identity identity(CheckedInputs inputs) {
        RunRecord.Identity today = inputs.identity();
        Checkpoint first = shards.get(0).checkpoint(new SquareWorker(), out, inputs.plan());
        RunRecord.Identity saved = first.exists() ? first.identity() : today;
        if (inputs.plan().hasYears()
                && saved.version().equals(today.version())
                && saved.commit().equals(today.commit())) {
            return today;
        }
        Map<String, Object> settings = new LinkedHashMap<>(saved.settings());
        // A policy and an inventory are described in each release's own terms, and the checksum of the run file stands
        // for them.
        settings.replaceAll(
                (key, value) -> Set.of("engine", "policy", "inventory").contains(key)
                        ? value
                        : today.settings().getOrDefault(key, value));
        return new RunRecord.Identity(
                saved.version(), saved.commit(), saved.parameterSet(), settings, today.inputs(), saved.parameters());
    }

    @Override
    public void provide(SquareJob job, CheckedInputs inputs, int[] squares, Path partsFolder, Execution execution)
            throws IOException {
        RunRecord.Identity identity = job.identity(identity(inputs));
        for (Shard shard : shards) {
            Checkpoint saved = shard.checkpoint(job, out, inputs.plan());
            List<String> changed = saved.exists() ? saved.differences(identity) : List.of("its scenarios");
            if (!changed.isEmpty()) {
                throw new InputException(
                        shard.folderIn(out),
                        "does not match the first shard's command and today's inputs. It differs in: "
                                + String.join(", ", changed) + ". Run it again");
            }
            for (int square : Arrays.stream(squares).filter(shard::owns).toArray()) {
                if (!job.isWhole(job.file(saved.folder(), square))) {
                    throw new InputException(
                            job.file(saved.folder(), square),
                            "is missing or damaged. Run shard " + shard.number() + " again with --resume");
                }
                Files.copy(
                        job.file(saved.folder(), square),
                        job.file(partsFolder, square),
                        StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }
}
