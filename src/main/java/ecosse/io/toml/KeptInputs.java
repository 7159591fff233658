package ecosse.io.toml;

import static java.util.Objects.requireNonNull;

import ecosse.io.text.FileNames;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The inputs that a folder of results keeps. The copies are unchanged and lie as the originals did, so the names in
 * them still lead to each other. This finds the rest: a file that was too large to copy, and one that is named by a
 * whole path.
 */
public final class KeptInputs {
    public static final String RERUN = "rerun.toml";
    public static final String FOLDER = "rerun.inputs";
    public static final int FORMAT = 1;

    /**
     * One input.
     *
     * @param place where its copy is, or would be
     * @param file where it is now
     */
    public record Kept(Path place, Path file, String sha256) {}

    private final Path root;
    private final List<Kept> inputs;

    private KeptInputs(Path root, List<Kept> inputs) {
        this.root = root;
        this.inputs = inputs;
    }

    /** Those of one command of a rerun file. */
    public static List<Kept> of(Section command) {
        Path home = FileNames.folderOf(command.file()).toAbsolutePath().normalize();
        return command.sections("inputs").stream()
                .map(input -> {
                    Path place = resolve(home, input, "name");
                    return new Kept(
                            place,
                            input.has("found_at") && !Files.exists(place) ? resolve(home, input, "found_at") : place,
                            input.text("sha256"));
                })
                .toList();
    }

    /** As {@link FileNames#find}, which it is for any folder that holds no copies. */
    public static Optional<Path> find(Path folder, String name) {
        String last = Pattern.quote(FileNames.lastPart(name));
        return Stream.of(last, "(?i)" + last + "(\\.gz)?")
                .flatMap(pattern -> matching(folder, name, pattern).stream())
                .findFirst()
                .or(() -> FileNames.find(folder, name));
    }

    /** Where a file would lie among the copies, if the other is one of them. Otherwise the file itself. */
    public static Path placeOf(Path file, Path other) {
        Path whole = file.toAbsolutePath().normalize();
        return around(other).stream()
                .flatMap(kept -> kept.inputs.stream())
                .filter(input -> input.file.equals(whole))
                .map(Kept::place)
                .findFirst()
                .orElse(file);
    }

    /** Those that lie where a name leads, and whose own names fit a pattern. */
    static List<Path> matching(Path folder, String name, String pattern) {
        return around(folder).map(kept -> kept.at(folder, name, pattern)).orElse(List.of());
    }

    private List<Path> at(Path folder, String name, String pattern) {
        String way = name.substring(0, name.length() - FileNames.lastPart(name).length())
                .replace('\\', '/');
        boolean whole = way.matches("(?s)(/|\\p{Alpha}:).*");
        Path wanted = (whole ? requireNonNull(root.getRoot()) : folder.toAbsolutePath())
                .resolve(way.replaceFirst("^(\\p{Alpha}:)?/*", ""))
                .normalize();
        // The copies start from the folder that all the originals shared, so only the end of a longer way can be
        // matched.
        List<Kept> named = inputs.stream()
                .filter(input -> String.valueOf(input.place.getFileName()).matches(pattern))
                .toList();
        List<Path> found = deepest(
                named,
                own -> (whole || !wanted.startsWith(root))
                        ? plain(wanted).endsWith(plain(root.relativize(own)))
                        : plain(wanted).equals(plain(own)));
        // Going up from a linked folder led somewhere else than its name suggests.
        return found.isEmpty() && way.contains("../")
                ? deepest(named, own -> plain(own).endsWith(plain(Path.of(way.substring(way.lastIndexOf("../") + 3)))))
                : found;
    }

    private static List<Path> deepest(List<Kept> inputs, Predicate<Path> folder) {
        return inputs.stream()
                .filter(input -> folder.test(FileNames.folderOf(input.place)))
                .collect(Collectors.groupingBy(
                        input -> input.place.getNameCount(), Collectors.mapping(Kept::file, Collectors.toList())))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .orElse(List.of());
    }

    private static String plain(Path folder) {
        return ("/" + folder + "/").replace('\\', '/').replace("//", "/").toLowerCase(Locale.ROOT);
    }

    private static Optional<KeptInputs> around(Path path) {
        for (Path above = path.toAbsolutePath().normalize(); above != null; above = above.getParent()) {
            if (above.endsWith(FOLDER) && Files.isRegularFile(above.resolveSibling(RERUN))) {
                return Optional.of(new KeptInputs(
                        above,
                        Section.read(above.resolveSibling(RERUN)).requireFormat(FORMAT).sections("command").stream()
                                .limit(1)
                                .flatMap(command -> of(command).stream())
                                .toList()));
            }
        }
        return Optional.empty();
    }

    private static Path resolve(Path home, Section input, String key) {
        try {
            return home.resolve(input.text(key)).normalize();
        } catch (InvalidPathException impossible) {
            throw input.error(key, "is no path on this machine");
        }
    }
}
