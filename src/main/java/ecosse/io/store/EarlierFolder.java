package ecosse.io.store;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import ecosse.io.Disk;
import ecosse.io.InputException;
import ecosse.io.text.NamedTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells what is the program's own in a folder of results from a release that kept no {@link Manifest}. */
final class EarlierFolder {
    private static final Pattern OF_STUDY = Pattern.compile("report\\.html|results\\.nc|scenarios\\.csv"
            + "|maps/\\w+_(carbon_change|ghg_total)_(difference|mean|lowest|highest)(_20km)?\\.(tif|qml)");

    private EarlierFolder() {}

    static Manifest manifest(Path folder) {
        try {
            boolean study = isStudy(folder);
            List<String> all = study ? Disk.filesUnder(folder) : List.of();
            Stream<String> files = study ? all.stream().filter(OF_STUDY.asMatchPredicate()) : ofRun(folder);
            Stream<String> runs = all.stream()
                    .filter(name -> name.matches("[A-Za-z][\\w-]*(/member-\\d+)?/run\\.json"))
                    .map(name -> name.substring(0, name.lastIndexOf('/')))
                    .filter(name -> isScenario(folder, name));
            Manifest.Entry entry = new Manifest.Entry(
                    List.of(Invocation.RUN), "", "", "", List.of(), unchecked(files), unchecked(runs));
            return new Manifest(Manifest.FORMAT, entry.files().isEmpty() ? List.of() : List.of(entry));
        } catch (IOException failure) {
            throw InputException.unreadable(folder, failure);
        }
    }

    /** Its files are not listed, so the user's edits cannot be told from them. */
    static boolean isPrepared(Path folder) {
        return !Files.exists(folder.resolve(Manifest.FILE))
                && NamedTable.hasHeadings(folder.resolve("fills.csv"), "cell", "what", "detail");
    }

    private static boolean isStudy(Path folder) {
        return NamedTable.hasHeadings(folder.resolve(OutputFolder.SCENARIOS), "scenario", "difference_from_baseline");
    }

    private static boolean isScenario(Path folder, String name) {
        return record(folder.resolve(name)).get("run") instanceof JsonObject run
                && run.get("settings") instanceof JsonObject settings
                && new JsonPrimitive(name.split("/", -1)[0]).equals(settings.get("scenario"));
    }

    private static Stream<String> ofRun(Path folder) {
        return record(folder).get("files") instanceof JsonArray files
                ? files.asList().stream().filter(JsonElement::isJsonPrimitive).map(JsonElement::getAsString)
                : Stream.of();
    }

    /** Empty if there is none that can be read. */
    private static JsonObject record(Path folder) {
        try {
            return Json.read(folder.resolve(OutputFolder.RECORD));
        } catch (InputException noRun) {
            return new JsonObject();
        }
    }

    private static Map<String, String> unchecked(Stream<String> names) {
        Map<String, String> unchecked = new TreeMap<>();
        names.filter(Manifest::isInside).forEach(name -> unchecked.put(name, Manifest.UNKNOWN));
        return unchecked;
    }
}
