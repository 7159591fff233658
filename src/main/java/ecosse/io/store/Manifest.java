package ecosse.io.store;

import com.google.gson.JsonObject;
import ecosse.io.Disk;
import ecosse.io.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The list of all that this program has written in a folder, with checksums. It alone tells the program's files from
 * the user's, and old results from new.
 *
 * @param commands in the order in which they were given. A file is listed under the last that wrote it
 */
public record Manifest(int format, List<Manifest.Entry> commands) {
    public static final String FILE = "ecosse-manifest.json";
    public static final int FORMAT = 1;

    /** In place of the checksum of a file from a release that kept none. */
    public static final String UNKNOWN = "";

    /** A study knows its runs by this file, as no export changes it. */
    public static final String CELLS = "cells.csv";

    /**
     * One command.
     *
     * @param date only the day, so that two runs of a day can be the same bytes. Empty if it is not known
     * @param files their checksums, by their names within the folder
     * @param runs the folders of a study's runs, each of which has its own manifest, with the checksum of its cells
     */
    public record Entry(
            List<String> words,
            String date,
            String version,
            String commit,
            List<InputFile> inputs,
            Map<String, String> files,
            Map<String, String> runs) {
        public String command() {
            return words.get(0);
        }

        /** An export is a part of the run that it was made from. */
        boolean isOf(String command) {
            return family(command()).equals(family(command));
        }

        /** A run's files have the names of a comparison's. */
        boolean isReplacedBy(String command) {
            return isOf(command) || (command.equals(Invocation.RUN) && isOf(Invocation.COMPARE));
        }

        Entry keeping(Predicate<String> name) {
            Map<String, String> kept = new TreeMap<>(files);
            kept.keySet().removeIf(name.negate());
            return new Entry(words, date, version, commit, inputs, kept, runs);
        }

        private static String family(String command) {
            return command.equals(Invocation.EXPORT) ? Invocation.RUN : command;
        }
    }

    /** One file of a folder or of its runs. */
    public record Listed(String name, String sha256, Entry writer) {
        /** Whether it is there with other bytes than were written. */
        public boolean isEditedIn(Path folder) {
            Path file = folder.resolve(name);
            return !sha256.equals(UNKNOWN)
                    && Files.isRegularFile(file)
                    && !Disk.sha256(file).equals(sha256);
        }
    }

    /** For a folder of an earlier release, as much as can be told without one. It is empty for any other folder. */
    public static Manifest read(Path folder) {
        Path file = folder.resolve(FILE);
        if (!Files.exists(file)) {
            return EarlierFolder.manifest(folder);
        }
        try {
            JsonObject json = Json.read(file);
            if (json.get("format").getAsInt() <= FORMAT) {
                Manifest manifest = Json.PRETTY.fromJson(json, Manifest.class);
                manifest.commands.forEach(Manifest::requireSound);
                return manifest;
            }
        } catch (RuntimeException damaged) {
            throw new InputException(
                    file,
                    "is damaged: it is not the list that this program wrote. Put it back, or delete it and run again");
        }
        throw new InputException(file, "was written by a later release. Use that release");
    }

    /** The folders of a study's runs. */
    public List<String> runs() {
        return commands.stream()
                .flatMap(entry -> entry.runs().keySet().stream())
                .toList();
    }

    /** By name, with those of a study's runs. */
    public Map<String, Listed> files(Path folder) {
        Map<String, Listed> all = new TreeMap<>();
        for (Entry entry : commands) {
            entry.files().forEach((name, sha256) -> all.put(name, new Listed(name, sha256, entry)));
            for (String run : entry.runs().keySet()) {
                all.put(run + "/" + FILE, new Listed(run + "/" + FILE, UNKNOWN, entry));
                read(folder.resolve(run))
                        .commands
                        .forEach(own -> own.files()
                                .forEach((name, sha256) ->
                                        all.put(run + "/" + name, new Listed(run + "/" + name, sha256, own))));
            }
        }
        return all;
    }

    /** The runs of a study whose folders now hold another run, or none. */
    public List<String> replacedRuns(Path folder) {
        return commands.stream()
                .flatMap(entry -> entry.runs().entrySet().stream())
                .filter(run ->
                        !run.getValue().equals(UNKNOWN) && !run.getValue().equals(markOf(folder.resolve(run.getKey()))))
                .map(Map.Entry::getKey)
                .toList();
    }

    static String markOf(Path run) {
        Listed cells = read(run).files(run).get(CELLS);
        return cells == null ? UNKNOWN : cells.sha256();
    }

    /** Whether a name stays inside its folder, so that no list can have another file removed. */
    static boolean isInside(String name) {
        return !name.matches("(?s)|[/\\\\].*|(.*[/\\\\])?\\.\\.?([/\\\\].*)?|\\p{Alpha}:.*|.*\\p{Cc}.*");
    }

    private static void requireSound(Entry entry) {
        Stream.of(entry.command(), entry.date(), entry.version(), entry.commit())
                .forEach(Objects::requireNonNull);
        entry.inputs().stream()
                .flatMap(input -> Stream.of(input.path(), input.sha256()))
                .forEach(Objects::requireNonNull);
        Stream.of(entry.files(), entry.runs())
                .map(Map::copyOf)
                .flatMap(names -> names.keySet().stream())
                .filter(name -> !isInside(name))
                .forEach(name -> {
                    throw new IllegalArgumentException(name);
                });
    }
}
