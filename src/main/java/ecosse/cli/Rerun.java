package ecosse.cli;

import ecosse.io.Disk;
import ecosse.io.InputException;
import ecosse.io.Names;
import ecosse.io.store.InputFile;
import ecosse.io.store.Invocation;
import ecosse.io.store.Manifest;
import ecosse.io.store.OutputFolder;
import ecosse.io.store.Release;
import ecosse.io.text.FileNames;
import ecosse.io.text.LineReader;
import ecosse.io.toml.KeptInputs;
import ecosse.io.toml.Section;
import ecosse.results.FolderCheck;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives the commands of a rerun.toml again, and says whether the results are the same. docs/reference/commands.md gives
 * the format.
 */
final class Rerun {
    /** Those that can be given a rerun file in place of a run file. */
    private static final Set<String> TAKING = Set.of(Invocation.RUN, "check", "explain");

    private static final Set<String> REPEATABLE =
            Set.of(Invocation.RUN, "site", "rothc", "ctool", "evaluate", "calibrate");

    private final String command;
    private final Path file;
    private final List<String> given;
    private final PrintWriter out;

    private Rerun(String command, Path file, List<String> given, PrintWriter out) {
        this.command = command;
        this.file = file;
        this.given = given;
        this.out = out;
    }

    /** Nothing unless a command line names a rerun file. */
    static Optional<Rerun> in(List<String> arguments, PrintWriter out) {
        if (!TAKING.contains(arguments.get(0))) {
            return Optional.empty();
        }
        return arguments.stream()
                .filter(Rerun::isRerunFile)
                .findFirst()
                .map(name -> new Rerun(
                        arguments.get(0),
                        Path.of(name),
                        arguments.stream()
                                .skip(1)
                                .filter(word -> !word.equals(name))
                                .toList(),
                        out));
    }

    /** Returns the exit code. */
    int run(ToIntFunction<List<String>> execute) throws IOException {
        Path home = FileNames.folderOf(file.toAbsolutePath());
        Section root = read(file);
        List<String> first = first(root, 0);
        if (!first.get(0).equals(Invocation.RUN) && !command.equals(Invocation.RUN)) {
            throw new InputException(file, "is for 'ecosse " + first.get(0) + "', so only 'ecosse run' can take it");
        }
        Optional<String> target = value("--out");
        if (command.equals(Invocation.RUN) && target.isEmpty()) {
            throw new InputException(file, "needs --out, with a new folder for the results");
        } else if (command.equals(Invocation.RUN)
                && Files.exists(Path.of(target.orElseThrow()))
                && Files.isSameFile(Path.of(target.orElseThrow()), home)) {
            throw new InputException(
                    file, "would replace the results that it is to be held against. Name another folder with --out");
        } else if (!root.text("commit").equals(Release.commit())
                || !root.text("version").equals(Release.version())) {
            out.println("warning: these results were made by ecosse " + root.text("version") + " (commit "
                    + root.text("commit") + "). This is another release, so its results may differ.");
        }
        List<List<String>> later = root.sections("command").stream()
                .skip(1)
                .map(own -> words(own, Set.of(Invocation.EXPORT, "site")))
                .toList();
        int exit = execute.applyAsInt(with(command.equals(Invocation.RUN) ? first.get(0) : command, first, given));
        if (!command.equals(Invocation.RUN) || value("--shard").isPresent()) {
            return exit;
        }
        Path results = InputFile.whole(Path.of(target.orElseThrow()));
        Set<String> chosen = given.stream()
                .map(Rerun::option)
                .filter(word -> word.startsWith("--"))
                .collect(Collectors.toSet());
        for (List<String> stored : later) {
            // What the user has chosen for the run is not to be undone by an export.
            List<String> words = new ArrayList<>(stored.stream()
                    .filter(word -> !chosen.contains(option(word)))
                    .toList());
            if (exit == 0 && (words.size() > 1 || stored.size() == 1)) {
                words.add((words.get(0).equals(Invocation.EXPORT) ? "" : "--out=") + results);
                exit = execute.applyAsInt(words);
            }
        }
        if (exit == 0 && Files.exists(home.resolve(Manifest.FILE))) {
            // C-TOOL has a folder for each run of its set-up.
            compare(
                    new FolderCheck(home).results(),
                    new FolderCheck(
                                    first.get(0).equals("ctool")
                                            ? results.resolve(FileNames.lastPart(
                                                    home.normalize().toString()))
                                            : results)
                            .results(),
                    home);
        }
        return exit;
    }

    private void compare(Map<String, String> before, Map<String, String> now, Path home) {
        List<String> shared =
                now.keySet().stream().filter(before::containsKey).sorted().toList();
        List<String> differing = shared.stream()
                .filter(name -> !Objects.equals(before.get(name), now.get(name)))
                .toList();
        if (!shared.isEmpty()) {
            out.println(
                    differing.isEmpty()
                            ? "All " + shared.size() + " results have the same bytes as were written to " + home + "."
                            : differing.size() + " of " + shared.size() + " results differ from those written to "
                                    + home + ": " + Names.few(differing) + "."
                                    + (Files.exists(home.resolve(OutputFolder.SCENARIOS))
                                            ? " An export of one scenario is given again only by that scenario's own rerun.toml."
                                            : ""));
        }
    }

    /** A scenario's file leads to its study's. */
    private static List<String> first(Section root, int depth) {
        Section first =
                root.sections("command").stream().findFirst().orElseThrow(() -> root.error("command", "is missing"));
        List<String> words = words(first, REPEATABLE);
        String last = words.get(words.size() - 1);
        if (depth > 0 || !last.matches("(\\.\\./)+" + Pattern.quote(KeptInputs.RERUN))) {
            return words;
        }
        Path study =
                InputFile.whole(FileNames.folderOf(root.file().toAbsolutePath()).resolve(last));
        if (!Files.exists(study)) {
            throw first.error(
                    "words",
                    "leads to the folder of its study, which has the inputs, but that has no " + KeptInputs.RERUN
                            + ". Ask for the whole study");
        }
        return with(Invocation.RUN, first(read(study), 1), words.subList(1, words.size() - 1));
    }

    /** With its files where they are now, each of which must be as it was. */
    private static List<String> words(Section command, Set<String> allowed) {
        List<String> words = command.allowOnly("words", "inputs").texts("words");
        if (words.isEmpty()
                || !allowed.contains(words.get(0))
                || words.stream().map(Rerun::option).anyMatch(Invocations.OF_EXECUTION::contains)) {
            throw command.error("words", "is not a command that ecosse would have written here");
        }
        Map<Path, Path> files = new HashMap<>();
        for (KeptInputs.Kept input : KeptInputs.of(command)) {
            if (!Files.isRegularFile(input.file())) {
                throw new InputException(
                        input.file(),
                        "is an input, but is missing. Put it there"
                                + (input.file().equals(input.place())
                                        ? ""
                                        : " or at " + input.place() + ", or change its found_at in " + command.file()));
            } else if (!Disk.sha256(input.file()).equals(input.sha256())) {
                throw new InputException(
                        input.file(),
                        "has changed since these results were made, so they cannot be made again from it");
            }
            files.put(input.place(), input.file());
        }
        Path home = FileNames.folderOf(command.file()).toAbsolutePath().normalize();
        return words.stream()
                .map(word -> {
                    int start = word.startsWith("--") ? word.indexOf('=') + 1 : 0;
                    if (!word.startsWith(KeptInputs.FOLDER + "/", start)
                            || option(word).equals("--note")) {
                        return word;
                    }
                    Path place = home.resolve(word.substring(start)).normalize();
                    return word.substring(0, start) + files.getOrDefault(place, place);
                })
                .toList();
    }

    /** Stored words under another command's name, and then others, which replace any stored for the same option. */
    private static List<String> with(String command, List<String> stored, List<String> others) {
        Set<String> replaced = others.stream()
                .map(Rerun::option)
                .filter(word -> word.startsWith("--"))
                .collect(Collectors.toSet());
        if (replaced.contains("--decades") || replaced.contains("--end-year")) {
            replaced.addAll(List.of("--decades", "--end-year"));
        }
        if (command.equals("explain")) {
            replaced.addAll(List.of("--draws", "--seed", "--uncertainty"));
        }
        return Stream.of(
                        Stream.of(command),
                        stored.stream().skip(1).filter(word -> !replaced.contains(option(word))),
                        others.stream())
                .flatMap(words -> words)
                .toList();
    }

    private Optional<String> value(String option) {
        return IntStream.range(0, given.size())
                .filter(at -> option(given.get(at)).equals(option))
                .boxed()
                .findFirst()
                .flatMap(at -> given.get(at).contains("=")
                        ? Optional.of(given.get(at).substring(option.length() + 1))
                        : given.stream().skip(at + 1L).findFirst());
    }

    private static String option(String word) {
        return word.split("=", 2)[0];
    }

    private static Section read(Path file) {
        return Section.read(file).requireFormat(KeptInputs.FORMAT).allowOnly("format", "version", "commit", "command");
    }

    /** A user's own run file may have the name, so it is known by what it holds. */
    private static boolean isRerunFile(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".toml")
                && new File(name).isFile()
                && LineReader.readText(Path.of(name)).contains("\n[[command]]\n");
    }
}
