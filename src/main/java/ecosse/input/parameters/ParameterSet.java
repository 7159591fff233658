package ecosse.input.parameters;

import static java.util.Objects.requireNonNull;

import ecosse.io.Disk;
import ecosse.io.InputException;
import ecosse.io.Names;
import ecosse.io.store.Json;
import ecosse.io.text.FileNames;
import ecosse.io.toml.Section;
import ecosse.model.soil.ChangeRule;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.StartMethod;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Named parameter values with their units, bounds and sources: the defaults, and whatever has been laid over them. */
public final class ParameterSet {

    /** The sets that differ from one another, the default first. */
    public static final List<String> DISTINCT =
            List.of("default", "smith-2010", "ecosse-6.1", "default-1.0", "calibrated-1.0");

    /** Another name for the default, which is fitted. */
    private static final String CALIBRATED = "calibrated";

    public static final List<String> SHIPPED =
            Stream.concat(DISTINCT.stream(), Stream.of(CALIBRATED)).toList();

    private static final String RULE = "change.rule";

    /** The keys that only the tillage rule uses. */
    private static final Pattern OF_TILLAGE =
            Pattern.compile("tillage\\..*|plants\\.(after_arable_.*|released_dpm_scale)|water\\.drained_peat_recovery");

    private static final int FORMAT = 1;

    /**
     * One parameter.
     *
     * @param value a Double, a list of them, a Boolean or a String
     */
    public record Entry(Object value, String unit, double least, double most, boolean rising, String source) {

        Entry with(Object newValue, String newSource) {
            return new Entry(newValue, unit, least, most, rising, newSource);
        }
    }

    private final String name;
    private final Map<String, Entry> entries;

    private final @Nullable Path file;

    /** The shipped set that this one is made from, and the entries that have been laid over it. */
    private final String base;

    private final Map<String, Entry> changes;
    private final @Nullable String notice;

    private ParameterSet(String name, Map<String, Entry> entries) {
        this(name, entries, null, name, Map.of(), null);
    }

    private ParameterSet(
            String name,
            Map<String, Entry> entries,
            @Nullable Path file,
            String base,
            Map<String, Entry> changes,
            @Nullable String notice) {
        this.name = name;
        this.entries = entries;
        this.file = file;
        this.base = base;
        this.changes = changes;
        this.notice = notice;
    }

    /** A shipped set by its name, or a user's file. */
    public static ParameterSet load(String nameOrFile) {
        if (nameOrFile.equals(SHIPPED.get(0))) {
            return Defaults.SET;
        } else if (nameOrFile.equals(CALIBRATED)) {
            return new ParameterSet(CALIBRATED, Defaults.SET.entries);
        } else if (SHIPPED.contains(nameOrFile)) {
            Section shipped = resource(nameOrFile);
            return new ParameterSet(nameOrFile, load(shipped.text("base")).overriddenBy(nameOrFile, shipped).entries);
        }
        Path file = FileNames.find(Path.of(""), nameOrFile)
                .orElseThrow(() -> new InputException("the parameters " + InputException.quote(nameOrFile)
                        + " are neither a file nor one of " + String.join(", ", SHIPPED)));
        Section root = Section.read(file).requireFormat(FORMAT);
        String base = root.optional("base", root::text).orElse(SHIPPED.get(0));
        if (!SHIPPED.contains(base)) {
            throw root.error("base", "must be one of " + String.join(", ", SHIPPED));
        }
        ParameterSet changed = load(base).overriddenBy(base + " with " + file.getFileName(), root);
        return new ParameterSet(changed.name, changed.entries, file, changed.base, changed.changes, changed.notice);
    }

    /**
     * The set under which some keys have a meaning. A file that names a key of the tillage rule was written for release
     * 1.0, and gets that release's form of the base, so that its results are what they were.
     *
     * @param namedIn the file that names them
     */
    public ParameterSet suiting(Collection<String> keys, Path namedIn) {
        String key =
                keys.stream().filter(OF_TILLAGE.asMatchPredicate()).findFirst().orElse(null);
        if (key == null || !settles()) {
            return this;
        } else if (changes.containsKey(RULE)) {
            throw new InputException(namedIn, "names " + key + ", which has no effect where " + RULE + " is settling");
        }
        String older = base + "-1.0";
        Map<String, Entry> rebased = new LinkedHashMap<>(load(older).entries);
        rebased.putAll(changes);
        return new ParameterSet(
                older + name.substring(base.length()),
                rebased,
                file,
                older,
                changes,
                namedIn.getFileName() + " names " + key
                        + ", of release 1.0's tillage rule, so the parameters are based on " + older
                        + " and not on today's " + base + ". See docs/reference/upgrading.md");
    }

    /** Whether land-use change follows the settling rule. */
    public boolean settles() {
        return Names.of(ChangeRule.SETTLING)
                .equals(requireNonNull(entries.get(RULE)).value());
    }

    /** What the user must be told, if the set is not based on the one that was asked for. */
    public Optional<String> notice() {
        return Optional.ofNullable(notice);
    }

    /** The user's file that the set was loaded from. */
    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    public String name() {
        return name;
    }

    public Map<String, Entry> entries() {
        return Collections.unmodifiableMap(entries);
    }

    /** The plain values by key, as a run records them. */
    public Map<String, Object> values() {
        Map<String, Object> values = new LinkedHashMap<>();
        entries.forEach((key, entry) -> values.put(key, entry.value()));
        return values;
    }

    public Parameters bind() {
        return new ParameterBinder(values()).bind(Parameters.class, "");
    }

    /** A copy with one entry replaced. */
    ParameterSet with(String key, Entry entry) {
        return with(name, Map.of(key, entry));
    }

    private ParameterSet with(String newName, Map<String, Entry> replacing) {
        Map<String, Entry> all = new LinkedHashMap<>(entries);
        Map<String, Entry> changed = new LinkedHashMap<>(changes);
        all.putAll(replacing);
        changed.putAll(replacing);
        return new ParameterSet(newName, all, file, base, changed, notice);
    }

    /** As a file of changes to its base, which {@link #load} reads back. */
    public String toToml() {
        return entries.entrySet().stream()
                .filter(entry -> changes.containsKey(entry.getKey()))
                .map(entry -> entry.getKey() + " = { value = "
                        + Json.COMPACT.toJson(entry.getValue().value()).replace(",", ", ") + ", source = "
                        + Json.PRETTY.toJson(entry.getValue().source()) + " }\n")
                .collect(Collectors.joining("", "format = " + FORMAT + "\nbase = \"" + base + "\"\n\n", ""));
    }

    /** A copy with the values that a table names. Its new name must begin with this one's. */
    public ParameterSet overriddenBy(String newName, Section root) {
        Map<String, Entry> changed = new LinkedHashMap<>();
        for (String key : root.keys()) {
            if (!root.fullName(key).equals("format") && !root.fullName(key).equals("base")) {
                override(root, key, key, changed);
            }
        }

        // A whole copy of a shipped set names its rule, and the other rule's keys too. Those matter only once they are
        // edited.
        List<String> meant = changed.entrySet().stream()
                .filter(own -> !changed.containsKey(RULE)
                        || !own.getValue()
                                .value()
                                .equals(requireNonNull(entries.get(own.getKey()))
                                        .value()))
                .map(Map.Entry::getKey)
                .toList();
        return with(newName, changed).suiting(meant, root.file());
    }

    private void override(Section section, String key, String path, Map<String, Entry> changed) {
        Entry old = entries.get(path);
        if (old == null) {
            if (!section.isSection(key) || entries.keySet().stream().noneMatch(known -> known.startsWith(path + "."))) {
                throw section.error(key, "is not a parameter. " + hint(path, entries.keySet()));
            }
            Section inner = section.section(key);
            inner.keys().forEach(innerKey -> override(inner, innerKey, path + "." + innerKey, changed));
        } else if (section.isSection(key)) {
            Section described = section.section(key).allowOnly("value", "unit", "range", "order", "source");
            if (described.has("unit") && !described.text("unit").equals(old.unit())) {
                throw described.error("unit", "cannot be changed. Give the value in " + old.unit());
            }
            changed.put(
                    path,
                    old.with(
                            checked(described, "value", old),
                            described.optional("source", described::text).orElse("user")));
        } else {
            changed.put(path, old.with(checked(section, key, old), "user"));
        }
    }

    private static String hint(String path, Set<String> known) {
        String parent = path.substring(0, path.lastIndexOf('.') + 1);
        return "The names here are: "
                + known.stream()
                        .filter(key -> key.startsWith(parent))
                        .map(key -> key.substring(parent.length()).replaceAll("\\..*", ""))
                        .distinct()
                        .collect(Collectors.joining(", "));
    }

    /** Reads a value of the same kind as an entry's, within its bounds. */
    private static Object checked(Section section, String key, Entry like) {
        if (like.value() instanceof Boolean) {
            return section.flag(key);
        } else if (like.value() instanceof String) {
            return Names.find(ChangeRule.values(), (String) like.value()).isPresent()
                    ? Names.of(section.choice(key, ChangeRule.values()))
                    : Names.of(section.choice(key, StartMethod.values()));
        }
        double[] numbers = section.numbers(key, like.least(), like.most());
        int length = like.value() instanceof List<?> list ? list.size() : 1;
        if (numbers.length != length) {
            throw section.error(key, "must have " + length + (length == 1 ? " value" : " values"));
        } else if (like.rising() && IntStream.range(1, length).anyMatch(at -> numbers[at] <= numbers[at - 1])) {
            throw section.error(key, "must rise from each value to the next");
        } else if (like.unit().equals("weight") && Arrays.stream(numbers).sum() == 0) {
            throw section.error(key, "must have a weight above 0");
        } else if (like.unit().startsWith("whole")
                && Arrays.stream(numbers).anyMatch(number -> number != Math.rint(number))) {
            throw section.error(key, "must be in " + like.unit());
        }
        return like.value() instanceof List ? Arrays.stream(numbers).boxed().toList() : (Object) numbers[0];
    }

    private static Section resource(String name) {
        return Section.parse(Path.of(name + ".toml"), Disk.resource("/ecosse/config/parameters/" + name + ".toml"));
    }

    /** Parsed on first use. */
    private static final class Defaults {
        static final ParameterSet SET =
                new ParameterSet(SHIPPED.get(0), declared(resource(SHIPPED.get(0)), new LinkedHashMap<>()));

        private static Map<String, Entry> declared(Section section, Map<String, Entry> entries) {
            for (String key : section.keys().stream().filter(section::isSection).toList()) {
                Section inner = section.section(key);
                if (inner.has("value")) {
                    double[] range = inner.has("range") ? inner.numbers("range", -1e9, 1e9) : new double[2];
                    Entry entry = new Entry(
                            inner.value("value"),
                            inner.text("unit"),
                            range[0],
                            range[1],
                            inner.has("order"),
                            inner.text("source"));
                    entries.put(section.fullName(key), entry.with(checked(inner, "value", entry), entry.source()));
                } else {
                    declared(inner, entries);
                }
            }
            return entries;
        }
    }
}
