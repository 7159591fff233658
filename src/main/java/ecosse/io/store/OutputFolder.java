package ecosse.io.store;

import ecosse.io.Disk;
import ecosse.io.InputException;
import ecosse.io.OutputException;
import ecosse.io.text.FileNames;
import ecosse.io.toml.KeptInputs;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A folder of results, held by one command at a time. Files are written aside and moved into place only when all are
 * whole, so a failure neither leaves half a file nor harms earlier results. Its {@link Manifest} says which are the
 * program's own.
 */
public final class OutputFolder implements AutoCloseable {

    /** The record of a spatial run. */
    public static final String RECORD = "run.json";

    /** It marks a folder of scenarios. */
    public static final String SCENARIOS = "scenarios.csv";

    private static final String WORK = ".ecosse-work";
    static final String LOCK = ".ecosse-lock";

    /** Their folders hold no results that could be made again, or only add to another command's. */
    private static final Set<String> WITHOUT_RERUN =
            Set.of(Invocation.PREPARE, Invocation.EXPORT, "explain", Invocation.COMPARE);
    /** Closing a second channel to a locked file would free the lock, so one process must not open it twice. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final Path realFolder;
    private final FileChannel lock;
    private final Invocation invocation;
    private final Journal journal;

    /** Creates and locks the folder, and completes any move into place that was cut short. */
    public OutputFolder(Path folder, Invocation invocation) throws IOException {
        this.folder = folder;
        this.invocation = invocation;
        journal = journalIn(folder);
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new OutputException(folder + " is a file. Name a folder for the results");
        }
        realFolder = Files.createDirectories(folder.toAbsolutePath()).toRealPath();
        lock = takeLock();
        try {
            Files.createDirectories(work());
            if (journal.isOpen()) {
                journal.complete();
            }
            Disk.deleteTree(staging());
            Files.createDirectories(staging());
        } catch (IOException | RuntimeException failure) {
            release();
            throw failure;
        }
    }

    /** The scratch folder of an output folder. What is left there outlives the command. */
    public static Path workIn(Path folder) {
        return folder.resolve(WORK);
    }

    /**
     * Puts in place any whole results that were on their way when a command was stopped. Otherwise it writes nothing.
     */
    public static void complete(Path folder, Invocation invocation) throws IOException {
        if (journalIn(folder).isOpen()) {
            new OutputFolder(folder, invocation).close();
        }
    }

    public Path path() {
        return folder;
    }

    public Invocation invocation() {
        return invocation;
    }

    public Path work() {
        return workIn(folder);
    }

    /** Refuses a folder that holds results of another kind, known by one of their files. */
    public void requireNo(String marker, String kind) {
        if (Files.exists(folder.resolve(marker))) {
            throw holding(folder, kind);
        }
    }

    /** Where to write the results. */
    public Path staging() {
        return journal.staging();
    }

    /**
     * Refuses, before any long work, what {@link #publish} would refuse after it.
     *
     * @param names those that may be written
     * @param sure those that will be
     */
    public void checkNames(List<String> names, List<String> sure, List<Path> inputs) throws IOException {
        Replacement replacement = new Replacement(folder, Manifest.read(folder), invocation.command(), inputs);
        replacement.requireUsable(Stream.concat(names.stream(), Stream.of(Manifest.FILE, KeptInputs.RERUN))
                .toList());
        replacement.requireOwn(sure);
    }

    /** Moves the staged files into place, and removes all that the same command wrote before. Returns their names. */
    public List<String> publish(List<InputFile> inputs) throws IOException {
        return publish(inputs, name -> true);
    }

    /**
     * Also removes those of the same command's earlier files that are outdated, so that they cannot pass for this
     * one's.
     */
    public List<String> publish(List<InputFile> inputs, Predicate<String> outdated) throws IOException {
        Manifest earlier = Manifest.read(folder);
        List<String> results = Disk.filesUnder(staging());
        List<InputFile> sources = withNamed(inputs);
        // A run that someone has put in a scenario's place is not the study's to remove.
        List<String> others = earlier.replacedRuns(folder).stream()
                .filter(run -> !Files.exists(staging().resolve(run)))
                .toList();
        Predicate<Manifest.Listed> replaced = old -> old.writer().isReplacedBy(invocation.command())
                && outdated.test(old.name())
                && others.stream().noneMatch(run -> old.name().startsWith(run + "/"));
        boolean adds = earlier.files(folder).values().stream()
                .anyMatch(old -> old.writer().isOf(invocation.command())
                        && !replaced.test(old)
                        && !results.contains(old.name())
                        && !RerunWriter.writes(old.name()));
        boolean begun = writeRerun(earlier, sources, adds);
        Predicate<Manifest.Listed> gone = replaced.or(old -> begun && RerunWriter.writes(old.name()));
        List<String> names = Disk.filesUnder(staging());
        Replacement replacement = new Replacement(
                folder,
                earlier,
                invocation.command(),
                sources.stream().map(InputFile::file).toList());
        replacement.plan(staging(), names, gone);
        Files.writeString(
                staging().resolve(Manifest.FILE), Json.PRETTY.toJson(manifest(earlier, sources, names, gone)) + "\n");
        journal.begin(replacement.renamings, replacement.removals);
        journal.complete();
        replacement.renamings.forEach((name, other) -> invocation
                .say()
                .accept("warning: " + folder.resolve(name) + " may hold work of your own, so it is kept as "
                        + FileNames.lastPart(other) + "."));
        return results;
    }

    @Override
    public void close() throws IOException {
        try {
            if (!journal.isOpen()) {
                Disk.deleteTree(staging());
            }
            // The SQLite driver unpacks itself here.
            if (Disk.filesUnder(work()).stream().allMatch(name -> name.startsWith("sqlite-"))) {
                Disk.deleteTree(work());
            }
        } finally {
            release();
        }
    }

    private List<InputFile> withNamed(List<InputFile> inputs) {
        Set<Path> known = inputs.stream().map(InputFile::file).collect(Collectors.toSet());
        return Stream.concat(
                        inputs.stream(),
                        InputFile.of(invocation.named().stream()
                                        .filter(file -> Files.isRegularFile(file) && !known.contains(file))
                                        .toList())
                                .stream())
                .distinct()
                .toList();
    }

    /**
     * Returns whether it takes the place of any earlier one. A spatial run keeps its own.
     *
     * @param adds whether earlier results of the same kind stay
     */
    private boolean writeRerun(Manifest earlier, List<InputFile> sources, boolean adds) throws IOException {
        String command = invocation.command();
        Optional<Manifest.Entry> writer = Optional.ofNullable(
                        earlier.files(folder).get(KeptInputs.RERUN))
                .filter(old -> Files.exists(folder.resolve(old.name())))
                .map(Manifest.Listed::writer);
        if (adds
                && !command.equals(Invocation.RUN)
                && writer.filter(old -> old.isOf(command)).isPresent()) {
            RerunWriter.extend(folder.resolve(KeptInputs.RERUN), invocation, sources, staging());
        } else if (command.equals(Invocation.RUN)
                || (!WITHOUT_RERUN.contains(command)
                        && writer.filter(old -> old.isOf(Invocation.RUN)).isEmpty())) {
            RerunWriter.begin(invocation, sources, staging());
            return true;
        }
        return false;
    }

    private Manifest manifest(
            Manifest earlier, List<InputFile> sources, List<String> names, Predicate<Manifest.Listed> gone) {
        Map<String, String> runs = new TreeMap<>();
        names.stream()
                .filter(name -> name.endsWith("/" + Manifest.FILE) && !RerunWriter.writes(name))
                .map(name -> name.substring(0, name.lastIndexOf('/')))
                .forEach(run -> runs.put(run, Manifest.markOf(staging().resolve(run))));
        Set<String> ofRuns =
                runs.keySet().stream().map(run -> run.split("/", -1)[0]).collect(Collectors.toSet());
        Map<String, String> files = new TreeMap<>(names.parallelStream()
                .filter(name -> !ofRuns.contains(name.split("/", -1)[0]))
                .collect(Collectors.toMap(
                        name -> name, name -> Disk.sha256(staging().resolve(name)))));
        List<Manifest.Entry> entries = new ArrayList<>();
        for (Manifest.Entry entry : earlier.commands()) {
            Manifest.Entry left = entry.keeping(
                    name -> !files.containsKey(name) && !gone.test(new Manifest.Listed(name, Manifest.UNKNOWN, entry)));
            if (!left.files().isEmpty()
                    || left.runs().keySet().stream()
                            .anyMatch(run -> !gone.test(new Manifest.Listed(run, Manifest.UNKNOWN, entry)))) {
                entries.add(left);
            }
        }
        entries.add(new Manifest.Entry(
                invocation.words(),
                LocalDate.now(ZoneOffset.UTC).toString(),
                Release.version(),
                Release.commit(),
                sources,
                files,
                runs));
        return new Manifest(Manifest.FORMAT, entries);
    }

    static OutputException holding(Path folder, String kind) {
        return new OutputException(
                folder + " holds the results of " + kind + ", which this command would spoil. Choose another folder");
    }

    private FileChannel takeLock() throws IOException {
        if (HELD.add(realFolder)) {
            FileChannel channel = null;
            boolean locked = false;
            try {
                channel = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                locked = mayUse(channel);
                if (locked) {
                    return channel;
                }
            } finally {
                if (!locked) {
                    HELD.remove(realFolder);
                }
                if (!locked && channel != null) {
                    channel.close();
                }
            }
        }
        throw new OutputException("another run is using " + folder + ". Wait for it, or choose another folder");
    }

    /** Some shared disks have no locks, and a run on one is still worth having. */
    private boolean mayUse(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (IOException noLocks) {
            invocation
                    .say()
                    .accept("warning: " + folder + " is on a disk with no file locks (" + InputException.reason(noLocks)
                            + "). Make sure that no other run writes to it");
            return true;
        }
    }

    private void release() throws IOException {
        lock.close();
        HELD.remove(realFolder);
    }

    private static Journal journalIn(Path folder) {
        return new Journal(
                folder, workIn(folder).resolve("staging"), workIn(folder).resolve("publishing"));
    }
}
