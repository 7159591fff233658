package ecosse.run;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import ecosse.io.Disk;
import ecosse.io.InputException;
import ecosse.io.store.Json;
import ecosse.io.store.OutputFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One of several separate jobs that share a run's squares, each in a folder of its own.
 *
 * @param number from 1
 */
public record Shard(int number, int count) {

    /** Written last, so it marks a finished shard. */
    private static final String RECORD = "shard.json";

    private static final Pattern FOLDER = Pattern.compile("shard-(\\d{1,6})-of-(\\d{1,6})");

    public Path folderIn(Path out) {
        return out.resolve("shard-" + number + "-of-" + count);
    }

    /** The arguments are kept for the merge, which reads the same inputs with them. */
    public void run(
            Collection<RunPlan> plans, List<SquareJob> jobs, List<String> arguments, Path out, Execution execution)
            throws IOException {
        try (OutputFolder folder = new OutputFolder(folderIn(out), execution.invocation())) {
            for (RunPlan plan : plans) {
                try (CheckedInputs inputs = new CheckedInputs(plan, folder.work())) {
                    inputs.problems().throwIfErrors();
                    SpatialRun.describe(inputs, execution.progress());
                    // A resumption may yet be refused, and must then leave a finished shard fit to merge.
                    if (!execution.resume()) {
                        Files.deleteIfExists(folder.path().resolve(RECORD));
                    }
                    for (SquareJob job : jobs) {
                        SpatialRun.complete(
                                job,
                                inputs,
                                IntStream.range(0, inputs.index().squares())
                                        .filter(this::owns)
                                        .toArray(),
                                checkpoint(job, out, plan),
                                execution);
                    }
                }
            }
            Disk.writeAtomically(folder.path().resolve(RECORD), Json.PRETTY.toJson(Map.of("arguments", arguments)));
        }
    }

    /** All the shards of a folder, which must be one whole set. */
    public static List<Shard> allIn(Path out) {
        int[] counts = Stream.of(Objects.requireNonNullElse(out.toFile().list(), new String[0]))
                .map(FOLDER::matcher)
                .filter(Matcher::matches)
                .mapToInt(name -> Integer.parseInt(name.group(2)))
                .distinct()
                .sorted()
                .toArray();
        if (counts.length != 1 || counts[0] == 0) {
            throw new InputException(
                    out,
                    counts.length < 2
                            ? "holds no shards"
                            : "holds shards of runs that were split " + counts[0] + " and " + counts[1]
                                    + " ways. Remove one set");
        }
        List<Shard> shards = IntStream.rangeClosed(1, counts[0])
                .mapToObj(number -> new Shard(number, counts[0]))
                .toList();
        List<Integer> missing = shards.stream()
                .filter(shard -> !Files.exists(shard.folderIn(out).resolve(RECORD)))
                .map(Shard::number)
                .toList();
        if (!missing.isEmpty()) {
            throw new InputException(
                    out,
                    "of its " + counts[0] + " shards, these are missing or unfinished: " + missing
                            + ". Run them with --resume");
        }
        return shards;
    }

    public List<String> arguments(Path out) {
        Path file = folderIn(out).resolve(RECORD);
        if (Json.read(file).get("arguments") instanceof JsonArray list
                && list.asList().stream().allMatch(JsonElement::isJsonPrimitive)) {
            return list.asList().stream().map(JsonElement::getAsString).toList();
        }
        throw new InputException(file, "is damaged: it is not the record that this program wrote");
    }

    /** Dealt in turn, so that each shard gets its share of coast and peat. */
    boolean owns(int square) {
        return square % count == number - 1;
    }

    Checkpoint checkpoint(SquareJob job, Path out, RunPlan plan) {
        return new Checkpoint(
                folderIn(out).resolve(job.folderName() + (plan.name().isEmpty() ? "" : "-" + plan.name())));
    }
}
