package ecosse.io.store;

import static java.util.Objects.requireNonNull;

import ecosse.io.gis.Companions;
import ecosse.io.text.FileNames;
import ecosse.io.text.LineReader;
import ecosse.io.toml.KeptInputs;
import ecosse.io.toml.Section;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes rerun.toml, and the copies of the small inputs that go with it. docs/reference/commands.md gives the format.
 */
final class RerunWriter {
    private static final long MOST_FILE_BYTES = 5 << 20;
    private static final long MOST_BYTES = 100 << 20;
    private static final String COMMAND = "\n[[command]]\n";

    private final Path staging;
    private final Map<Path, InputFile> sources = new LinkedHashMap<>();

    /** By file or folder that the command uses, its way from the folder that all of them share. */
    private final Map<Path, String> names = new HashMap<>();

    private RerunWriter(Invocation invocation, List<InputFile> inputs, String home, Path staging) {
        this.staging = staging;
        inputs.forEach(input -> sources.put(input.file(), input));
        Map<Path, List<String>> ways = new HashMap<>();
        Path main = invocation.named().get(invocation.named().size() - 1);
        Stream.concat(sources.keySet().stream(), invocation.named().stream())
                .forEach(path -> ways.put(path, parts(KeptInputs.placeOf(path, main))));
        List<String> any = ways.values().iterator().next();
        int shared = (int) IntStream.range(0, any.size())
                .takeWhile(at -> ways.values().stream()
                        .allMatch(way -> at < way.size() - 1 && way.get(at).equals(any.get(at))))
                .count();
        ways.forEach((path, way) -> names.put(path, home + "/" + String.join("/", way.subList(shared, way.size()))));
    }

    /** For a command that starts a folder's results. */
    static void begin(Invocation invocation, List<InputFile> inputs, Path staging) throws IOException {
        Files.writeString(
                staging.resolve(KeptInputs.RERUN),
                String.join(
                        "\n",
                        "# To make these results again: ecosse run " + KeptInputs.RERUN + " --out NEW_FOLDER",
                        "# An input with a found_at was too large to copy. If it has moved, change that, or put the file where its name says.",
                        "format = " + KeptInputs.FORMAT,
                        "version = " + Section.quoted(Release.version()),
                        "commit = " + Section.quoted(Release.commit()),
                        block(invocation, inputs, KeptInputs.FOLDER, staging)));
    }

    /** For one that adds to the results of an earlier rerun file. */
    static void extend(Path earlier, Invocation invocation, List<InputFile> inputs, Path staging) throws IOException {
        String text = LineReader.readText(earlier);
        String home = KeptInputs.FOLDER + "/command." + text.split(Pattern.quote(COMMAND), -1).length;
        Files.writeString(staging.resolve(KeptInputs.RERUN), text + block(invocation, inputs, home, staging));
    }

    static boolean writes(String name) {
        return name.equals(KeptInputs.RERUN) || name.startsWith(KeptInputs.FOLDER + "/");
    }

    private static String block(Invocation invocation, List<InputFile> inputs, String home, Path staging)
            throws IOException {
        if (invocation.named().isEmpty()) {
            return words(invocation.words().stream());
        }
        RerunWriter writer = new RerunWriter(invocation, inputs, home, staging);
        return words(invocation.words().stream().map(word -> writer.portable(word, invocation.named())))
                + writer.keepAll();
    }

    private static String words(Stream<String> words) {
        return words.map(Section::quoted).collect(Collectors.joining(", ", COMMAND + "words = [", "]\n"));
    }

    private String portable(String word, List<Path> named) {
        int start = word.startsWith("--") ? word.indexOf('=') + 1 : 0;
        return named.stream()
                .filter(path -> path.toString().equals(word.substring(start)))
                .findFirst()
                .map(path -> word.substring(0, start) + names.get(path))
                .orElse(word);
    }

    /** A map is read with the files beside it, so all or none of them are copied. */
    private String keepAll() throws IOException {
        Map<Path, Boolean> copied = new HashMap<>();
        long bytes = 0;
        StringBuilder text = new StringBuilder("inputs = [\n");
        for (InputFile input : sources.values()) {
            if (!copied.containsKey(input.file())) {
                List<InputFile> group = Companions.with(List.of(input.file())).stream()
                        .flatMap(file -> Stream.ofNullable(sources.get(InputFile.whole(file))))
                        .toList();
                long own = group.stream().mapToLong(InputFile::bytes).sum();
                boolean small = own <= MOST_FILE_BYTES
                        && bytes + own <= MOST_BYTES
                        && group.stream().allMatch(InputFile::isAsItWas);
                bytes += small ? own : 0;
                group.forEach(member -> copied.putIfAbsent(member.file(), small));
            }
            String name = requireNonNull(names.get(input.file()));
            boolean copies = copied.getOrDefault(input.file(), false);
            if (copies) {
                Files.createDirectories(FileNames.folderOf(staging.resolve(name)));
                // Not a copy of the file, which would keep it read-only if it was.
                Files.write(staging.resolve(name), Files.readAllBytes(input.file()));
            }
            text.append("  { name = " + Section.quoted(name) + ", sha256 = " + Section.quoted(input.sha256())
                    + (copies ? "" : ", found_at = " + Section.quoted(input.path())) + " },\n");
        }
        return text.append("]\n").toString();
    }

    /** A drive is the first. */
    private static List<String> parts(Path path) {
        return Stream.of(path.toString().split("[/\\\\]", -1))
                .map(part -> part.replace(":", ""))
                .filter(part -> !part.isEmpty())
                .toList();
    }
}
