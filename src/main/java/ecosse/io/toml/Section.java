package ecosse.io.toml;

import ecosse.io.InputException;
import ecosse.io.Names;
import ecosse.io.text.CsvText;
import ecosse.io.text.FileNames;
import ecosse.io.text.LineReader;
import ecosse.io.text.MonthNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A table of a TOML file. Every complaint names the file, the line and the key. */
public final class Section {

    private static final int DEEPEST_BRACKETS = 20;

    private final Path file;
    private final TomlTable table;
    private final String prefix;
    private final int line;

    private final Set<Path> named;
    private @Nullable SettingTable kind;

    private Section(Path file, TomlTable table, String prefix, int line, Set<Path> named) {
        this.named = named;
        this.file = file;
        this.table = table;
        this.prefix = prefix;
        this.line = line;
    }

    public static Section read(Path file) {
        return parse(file, LineReader.readText(file));
    }

    public static Section parse(Path file, String text) {
        TomlParseResult result;
        try {
            result = Toml.parse(text);
        } catch (StackOverflowError | RuntimeException | AssertionError failure) {
            throw new InputException(
                    file,
                    "is not valid TOML, or nests its brackets far deeper than the " + DEEPEST_BRACKETS
                            + " levels that any setting needs");
        }
        if (result.hasErrors()) {
            TomlParseError error = result.errors().get(0);
            throw new InputException(
                    file,
                    error.position().line(),
                    "is not valid TOML: " + error.getMessage()
                            + ". A number has no comma, as in 10000 or 2.5, text needs straight quotes, and a Windows path needs 'single quotes'");
        }
        return new Section(file, result, "", 1, new LinkedHashSet<>(List.of(file)));
    }

    /** As TOML has text. */
    public static String quoted(String text) {
        return '"'
                + Pattern.compile("\\p{Cc}")
                        .matcher(text.replace("\\", "\\\\").replace("\"", "\\\""))
                        .replaceAll(control -> String.format(
                                Locale.ROOT, "\\\\u%04X", (int) control.group().charAt(0)))
                + '"';
    }

    public Path file() {
        return file;
    }

    /** In the order of the file. */
    public List<String> keys() {
        return table.keySet().stream()
                .sorted(Comparator.comparingInt(this::lineOf))
                .toList();
    }

    public boolean has(String key) {
        return table.contains(List.of(key));
    }

    public boolean isSection(String key) {
        return table.isTable(List.of(key));
    }

    /** Whether the value is a number, or a list that starts with one. */
    public boolean isNumeric(String key) {
        return has(key) && !list(key).isEmpty() && list(key).get(0) instanceof Number;
    }

    /** A list of lists of numbers. A number alone counts as a list of one. */
    public List<double[]> numberLists(String key, double least, double most) {
        return list(key).stream()
                .map(item -> item instanceof TomlArray inner ? inner.toList() : List.of(item))
                .map(items -> items.stream()
                        .mapToDouble(item -> bounded(key, item, least, most))
                        .toArray())
                .toList();
    }

    /** A key with the names of the tables that hold it. */
    public String fullName(String key) {
        return prefix + key;
    }

    public InputException error(String key, String cause) {
        return new InputException(file, lineOf(key), InputException.quote(fullName(key)) + " " + cause);
    }

    /** Refuses any key that the table lacks. From then on, the complaint of a missing key says what it means. */
    public Section allowOnly(SettingTable kind) {
        return allowOnly(kind, kind.keys());
    }

    /** The same where only some of the table's keys go together. */
    public Section allowOnly(SettingTable kind, List<String> some) {
        if (!kind.keys().containsAll(some)) {
            throw new IllegalArgumentException("settings.txt lacks some of " + some + " under " + kind);
        }
        allowOnly(some.toArray(String[]::new));
        this.kind = kind;
        return this;
    }

    /**
     * For a table whose keys are the names of things, such as land uses, and for files that only the program writes.
     */
    public Section allowOnly(String... known) {
        for (String key : keys()) {
            if (!List.of(known).contains(key)) {
                throw error(key, "is not a known setting. The settings here are: " + String.join(", ", known));
            }
        }
        return this;
    }

    /** Refuses a file written for a later release. A file with no format is of format 1. */
    public Section requireFormat(int newest) {
        if (has("format") && whole("format", 1, Integer.MAX_VALUE) > newest) {
            throw error("format", "is newer than this release can read (" + newest + "). Use a later release");
        }
        return this;
    }

    public Object value(String key) {
        Object value = table.get(List.of(key));
        if (value == null) {
            throw error(
                    key,
                    "is missing"
                            + Optional.ofNullable(kind)
                                    .flatMap(known -> known.meaningOf(key))
                                    .map(meaning -> " (" + meaning + ")")
                                    .orElse(""));
        }
        return value instanceof TomlArray array ? array.toList() : value;
    }

    public String text(String key) {
        return as(key, value(key), String.class, "text in quotes");
    }

    public boolean flag(String key) {
        return as(key, value(key), Boolean.class, "true or false");
    }

    public double number(String key, double least, double most) {
        return bounded(key, value(key), least, most);
    }

    public int whole(String key, int least, int most) {
        return (int) bounded(key, as(key, value(key), Long.class, "a whole number"), least, most);
    }

    public double[] numbers(String key, double least, double most) {
        return list(key).stream()
                .mapToDouble(item -> bounded(key, item, least, most))
                .toArray();
    }

    /** West, south, east and north edges. */
    public double[] box(String key) {
        double[] edges = numbers(key, -1e8, 1e8);
        if (edges.length != 4 || edges[0] >= edges[2] || edges[1] >= edges[3]) {
            throw error(key, "must be [west, south, east, north] in metres");
        }
        return edges;
    }

    /** This file, and every file that has been looked up through any of its tables. */
    public List<Path> namedFiles() {
        return List.copyOf(named);
    }

    /** A first and a last year. */
    public int[] years(String key) {
        double[] years = list(key).stream().allMatch(Number.class::isInstance) ? numbers(key, 1, 3000) : new double[0];
        if (years.length != 2) {
            throw error(key, "must be a first and a last year, as in [1961, 1990]");
        } else if (years[0] > years[1]) {
            throw error(key, "must be a first and a last year, but the first is after the last");
        }
        return new int[] {(int) years[0], (int) years[1]};
    }

    public List<String> texts(String key) {
        return list(key).stream()
                .map(item -> as(key, item, String.class, "text in quotes"))
                .toList();
    }

    /** One or more, each text or a number. */
    public List<String> words(String key) {
        if (list(key).isEmpty()) {
            throw error(key, "must have a value");
        }
        return list(key).stream()
                .map(item -> item instanceof Number number
                        ? CsvText.format(number.doubleValue())
                        : as(key, item, String.class, "text in quotes, or a number")
                                .strip())
                .toList();
    }

    public <E extends Enum<?>> E choice(String key, E[] constants) {
        return choose(key, text(key), constants);
    }

    public <E extends Enum<?>> List<E> choices(String key, E[] constants) {
        return texts(key).stream().map(name -> choose(key, name, constants)).toList();
    }

    /** A file named relative to this one. */
    public Path path(String key) {
        Path path = existing(key, text(key));
        named.add(path);
        return path;
    }

    /**
     * One file or more. A star in a name stands for any characters, and gives the files in the order of their names.
     */
    public List<Path> paths(String key) {
        return pathLists(key).stream().flatMap(List::stream).toList();
    }

    /** The same, by the names that are given. */
    public List<List<Path>> pathLists(String key) {
        List<List<Path>> lists = texts(key).stream()
                .map(name -> name.contains("*") ? matching(key, name).toList() : List.of(existing(key, name)))
                .toList();
        if (lists.isEmpty()) {
            throw error(key, "must name a file");
        }
        lists.forEach(named::addAll);
        return lists;
    }

    public Section section(String key) {
        return new Section(
                file, as(key, value(key), TomlTable.class, "a table"), fullName(key) + ".", lineOf(key), named);
    }

    /** The tables of a list; none if the key is absent. */
    public List<Section> sections(String key) {
        List<Section> sections = new ArrayList<>();
        for (Object item : has(key) ? list(key) : List.of()) {
            TomlArray array = table.isArray(List.of(key)) ? table.getArray(List.of(key)) : null;
            int itemLine = array == null
                    ? lineOf(key)
                    : array.inputPositionOf(sections.size()).line();
            sections.add(new Section(
                    file, as(key, item, TomlTable.class, "a list of tables"), fullName(key) + ".", itemLine, named));
        }
        return sections;
    }

    public <T> Optional<T> optional(String key, Function<String, T> reader) {
        return has(key) ? Optional.of(reader.apply(key)) : Optional.empty();
    }

    /** A single value counts as a list of one. */
    private List<?> list(String key) {
        return value(key) instanceof List<?> list ? list : List.of(value(key));
    }

    private <E extends Enum<?>> E choose(String key, String name, E[] constants) {
        return Names.find(constants, name)
                .orElseThrow(() -> error(
                        key, "is " + InputException.quote(name) + ", but must be one of: " + Names.all(constants)));
    }

    private Path existing(String key, String name) {
        return KeptInputs.find(FileNames.folderOf(file), name)
                .orElseThrow(() -> error(key, "names " + InputException.quote(name) + ", which cannot be found"));
    }

    private Stream<Path> matching(String key, String name) {
        String last = FileNames.lastPart(name);
        String pattern = "(?i)"
                + Arrays.stream(last.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*"));
        List<Path> kept = KeptInputs.matching(FileNames.folderOf(file), name, pattern);
        try (Stream<Path> entries = !kept.isEmpty()
                ? kept.stream()
                : Files.list(FileNames.folderOf(file)
                        .resolve(
                                name.substring(0, name.length() - last.length()).replace('\\', '/')))) {
            List<Path> found = entries.filter(
                            entry -> String.valueOf(entry.getFileName()).matches(pattern))
                    .sorted(Comparator.comparing(entry -> String.valueOf(entry.getFileName()), MonthNames.NATURAL))
                    .toList();
            if (found.isEmpty()) {
                throw error(key, "must name a file, but none matches " + InputException.quote(name));
            }
            return found.stream();
        } catch (IOException | InvalidPathException absent) {
            throw error(key, "names " + InputException.quote(name) + ", whose folder cannot be found");
        }
    }

    private double bounded(String key, Object value, double least, double most) {
        double number = as(key, value, Number.class, "a number").doubleValue();
        if (!(number >= least && number <= most)) {
            throw error(
                    key, "is " + value + ", but must be from " + CsvText.format(least) + " to " + CsvText.format(most));
        }
        return number;
    }

    private <T> T as(String key, Object value, Class<T> type, String expected) {
        if (!type.isInstance(value)) {
            throw error(key, "must be " + expected);
        }
        return type.cast(value);
    }

    private int lineOf(String key) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return position == null ? line : position.line();
    }
}
