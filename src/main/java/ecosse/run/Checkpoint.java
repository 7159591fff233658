package ecosse.run;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import ecosse.io.Disk;
import ecosse.io.InputException;
import ecosse.io.Names;
import ecosse.io.store.Json;
import ecosse.io.store.OutputFolder;
import ecosse.output.tables.SavedSquare;
import ecosse.results.FolderCheck;
import ecosse.results.RunRecord;
import ecosse.results.Uncertainty;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A folder of finished squares, with the identity of the run that made them. */
public final class Checkpoint {

    private static final String IDENTITY = "checkpoint.json";
    private static final String RELEASE = "the release of ecosse";

    private final Path folder;

    public Checkpoint(Path folder) {
        this.folder = folder;
    }

    public Path folder() {
        return folder;
    }

    public boolean exists() {
        return Files.isRegularFile(folder.resolve(IDENTITY));
    }

    /** Whether a folder holds all the results of this very run. */
    public static boolean finished(Path out, RunRecord.Identity identity) {
        List<String> files = RunRecord.filesIn(out);
        return !files.isEmpty()
                && files.stream().allMatch(name -> Files.exists(out.resolve(name)))
                && differencesFromFinished(out, identity).isEmpty()
                && new FolderCheck(out).faultsInFigures().isEmpty();
    }

    /** A finished run that has lost a file is simulated again, which would discard its draws. */
    static void requireNoDrawsToLose(Path out) {
        List<String> files = RunRecord.filesIn(out);
        if (files.contains(Uncertainty.FILE)) {
            new FolderCheck(out).requireSoundFigures();
            List<String> lost = files.stream()
                    .filter(name -> !Files.exists(out.resolve(name)))
                    .toList();
            throw new InputException(
                    out,
                    "cannot resume, because the finished run has lost " + String.join(", ", lost)
                            + ". Put that back, or leave out --resume to start again, which discards its draws");
        }
    }

    /** The checkpoint of the run whose results go to a folder. */
    static Checkpoint of(Path out) {
        return new Checkpoint(OutputFolder.workIn(out).resolve("squares"));
    }

    /**
     * How a run differs from the one that a folder holds, be that unfinished or finished. Nothing, if it holds none.
     */
    public static List<String> differencesIn(Path out, RunRecord.Identity identity) {
        return of(out).exists() ? of(out).differences(identity) : differencesFromFinished(out, identity);
    }

    /** Refuses to resume if anything has changed. */
    public static void requireNone(List<String> changed) {
        if (changed.contains(RELEASE)) {
            throw new InputException(
                    "cannot resume, because another release of ecosse began this run. Leave out --resume to start again");
        } else if (!changed.isEmpty()) {
            throw new InputException("cannot resume, because these have changed since the run began: "
                    + Names.few(changed) + ". Undo that, or leave out --resume to start again");
        }
    }

    /** The identity of the run that made the squares. */
    RunRecord.Identity identity() {
        JsonObject json = Json.read(folder.resolve(IDENTITY));
        try {
            if (json.get("format").getAsInt() <= SavedSquare.FORMAT) {
                RunRecord.Identity saved = Json.PRETTY.fromJson(json, RunRecord.Identity.class);
                Stream.of(saved.version(), saved.commit(), saved.parameterSet(), saved.settings(), saved.parameters())
                        .forEach(Objects::requireNonNull);
                return saved;
            }
        } catch (RuntimeException damaged) {
            throw new InputException(
                    folder.resolve(IDENTITY), "is damaged: it is not the record that this program wrote");
        }
        throw new InputException(folder, "was written by a later release. Use that release");
    }

    /** That of the saved squares. */
    int format() {
        identity();
        return Json.read(folder.resolve(IDENTITY)).get("format").getAsInt();
    }

    /** Discards whatever is saved, and begins again. */
    public void begin(RunRecord.Identity identity) throws IOException {
        discard();
        Files.createDirectories(folder);
        JsonObject json = Json.PRETTY.toJsonTree(identity).getAsJsonObject();
        json.addProperty("format", SavedSquare.FORMAT);
        Disk.writeAtomically(folder.resolve(IDENTITY), Json.PRETTY.toJson(json));
    }

    /**
     * What has changed since the squares were saved, in words. A new release alone is a change, as it may correct
     * results.
     */
    public List<String> differences(RunRecord.Identity identity) {
        return differences(Json.read(folder.resolve(IDENTITY)), identity);
    }

    private static List<String> differencesFromFinished(Path out, RunRecord.Identity identity) {
        Path file = out.resolve(OutputFolder.RECORD);
        if (!Files.exists(file)) {
            return List.of();
        }
        // Refuses a record that is damaged or from a later release, which must not pass for no run at all.
        RunRecord.read(out);
        return differences(Json.read(file).getAsJsonObject("run"), identity);
    }

    private static List<String> differences(JsonObject saved, RunRecord.Identity identity) {
        // A build that does not know its commit is told by the parameters that it has.
        if (!new JsonPrimitive(identity.version()).equals(saved.get("version"))
                || !new JsonPrimitive(identity.commit()).equals(saved.get("commit"))
                || !(saved.get("parameters") instanceof JsonObject earlier
                        && earlier.keySet().equals(identity.parameters().keySet()))) {
            return List.of(RELEASE);
        }
        List<String> changed = new ArrayList<>();
        for (Map.Entry<String, JsonElement> now :
                Json.PRETTY.toJsonTree(identity).getAsJsonObject().entrySet()) {
            JsonElement then = saved.get(now.getKey());
            if (now.getValue() instanceof JsonObject values && then instanceof JsonObject old) {
                Stream.concat(values.keySet().stream(), old.keySet().stream())
                        .distinct()
                        .filter(key -> !Objects.equals(values.get(key), old.get(key)))
                        .forEach(changed::add);
            } else if (now.getValue() instanceof JsonArray files
                    && then instanceof JsonArray old
                    && files.size() == old.size()) {
                IntStream.range(0, files.size())
                        .filter(at -> !files.get(at).equals(old.get(at)))
                        .forEach(at -> changed.add(identity.inputs().get(at).name()));
            } else if (!now.getValue().equals(then)) {
                changed.add(now.getKey());
            }
        }
        return changed;
    }

    public void requireSame(RunRecord.Identity identity) {
        requireNone(differences(identity));
    }

    /** The identity goes first, so that a folder half removed cannot be resumed. */
    public void discard() throws IOException {
        Files.deleteIfExists(folder.resolve(IDENTITY));
        Disk.deleteTree(folder);
    }
}
