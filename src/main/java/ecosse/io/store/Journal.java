package ecosse.io.store;

import ecosse.io.Disk;
import ecosse.io.OutputException;
import ecosse.io.text.FileNames;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;

/**
 * While its file exists, the staged files are whole and on their way into place. Every step can be taken again, so the
 * next command on the folder completes what was cut short.
 */
record Journal(Path folder, Path staging, Path file) {
    /** These mark a whole set. They are removed first, and put in place last. */
    private static final Set<String> MARKS =
            Set.of(OutputFolder.RECORD, OutputFolder.SCENARIOS, "GNAMES.DAT", Manifest.FILE);

    /** @param renamings the new names of files that are set aside */
    void begin(Map<String, String> renamings, List<String> removals) throws IOException {
        for (String name : Disk.filesUnder(staging)) {
            try (FileChannel staged = FileChannel.open(staging.resolve(name), StandardOpenOption.WRITE)) {
                staged.force(false);
            }
        }
        List<String> steps = new ArrayList<>(removals);
        renamings.forEach((name, other) -> steps.add(name + "\t" + other));
        Disk.writeAtomically(file, String.join("\n", steps));
    }

    boolean isOpen() {
        return Files.exists(file);
    }

    /** Ctrl-C waits for it. */
    void complete() throws IOException {
        CountDownLatch done = new CountDownLatch(1);
        Thread waiting = new Thread(() -> await(done));
        try {
            Runtime.getRuntime().addShutdownHook(waiting);
        } catch (IllegalStateException stopping) {
            throw new OutputException(
                    "stopped. The results are kept, and the next command on " + folder + " puts them in place");
        }
        try {
            move();
        } catch (FileSystemException held) {
            throw new OutputException(
                    "cannot replace " + Objects.requireNonNullElse(held.getOtherFile(), held.getFile())
                            + ". If it is open in another program, close it, and if the disk is full, make room. The results are"
                            + " kept, and the next command on this folder puts them in place");
        } finally {
            done.countDown();
            forget(waiting);
        }
    }

    private void move() throws IOException {
        List<String> names = new ArrayList<>(Disk.filesUnder(staging));
        names.sort(Comparator.comparing(Journal::isMark).thenComparing(name -> !name.contains("/")));
        List<String[]> steps = Files.readAllLines(file).stream()
                .map(line -> line.split("\t", -1))
                .filter(step -> Stream.of(step).allMatch(Manifest::isInside))
                .toList();
        // A folder needs room on the disk, so they are made while the old results are still whole.
        for (String name : names) {
            Files.createDirectories(FileNames.folderOf(folder.toRealPath().resolve(name)));
        }
        for (String[] step : steps) {
            if (step.length > 1 && !Files.exists(folder.resolve(step[1])) && Files.exists(folder.resolve(step[0]))) {
                Files.move(folder.resolve(step[0]), folder.resolve(step[1]));
            }
        }
        for (String mark : names.stream().filter(Journal::isMark).toList()) {
            Files.deleteIfExists(folder.resolve(mark));
        }
        for (String[] step : steps) {
            if (step.length == 1) {
                Files.deleteIfExists(folder.resolve(step[0]));
            }
        }
        for (String name : names) {
            Files.move(staging.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        }
        steps.forEach(step -> removeEmptyAbove(Path.of(step[0])));
        Files.delete(file);
    }

    private void removeEmptyAbove(Path name) {
        for (Path above = name.getParent(); above != null; above = above.getParent()) {
            File own = folder.resolve(above).toFile();
            if (Arrays.equals(own.list(), new String[] {OutputFolder.LOCK})) {
                new File(own, OutputFolder.LOCK).delete();
            }
            if (Files.isSymbolicLink(own.toPath()) || !own.delete()) {
                return;
            }
        }
    }

    private static boolean isMark(String name) {
        return MARKS.contains(FileNames.lastPart(name));
    }

    private static void await(CountDownLatch done) {
        try {
            done.await();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private static void forget(Thread waiting) {
        try {
            Runtime.getRuntime().removeShutdownHook(waiting);
        } catch (IllegalStateException stopping) {
            // It has run, or is about to find that all is done.
        }
    }
}
