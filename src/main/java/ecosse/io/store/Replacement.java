package ecosse.io.store;

import ecosse.io.InputException;
import ecosse.io.Names;
import ecosse.io.OutputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Decides what becomes of the files that a folder holds, when a command brings new ones. Nothing of the user's is lost.
 */
final class Replacement {
    /** Earlier releases left no list for other commands, so their old results cannot be told from a user's files. */
    private static final Set<String> ALWAYS_LISTED =
            Set.of(Invocation.RUN, Invocation.EXPORT, Invocation.PREPARE, Invocation.COMPARE);

    private final Path folder;
    private final String command;
    private final List<Path> inputs;
    private final Map<String, Manifest.Listed> listed;
    final Map<String, String> renamings = new TreeMap<>();
    final List<String> removals = new ArrayList<>();

    Replacement(Path folder, Manifest earlier, String command, List<Path> inputs) {
        this.folder = folder;
        this.command = command;
        this.inputs = inputs;
        listed = earlier.files(folder);
    }

    /** Refuses names that would replace an input or a folder, or each other on a disk that ignores letter case. */
    void requireUsable(List<String> names) throws IOException {
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            Path target = folder.resolve(name);
            if (!seen.add(name.toLowerCase(Locale.ROOT))) {
                throw new InputException("two results would both be named " + InputException.quote(name)
                        + ". Rename one in the control file");
            } else if (Files.isDirectory(target)) {
                throw new OutputException("the result " + target + " would replace a folder");
            } else if (wouldHideInput(target)) {
                throw new InputException("the result " + InputException.quote(name)
                        + " would overwrite an input. Choose another name or output folder");
            }
            for (Path above = Path.of(name).getParent(); above != null; above = above.getParent()) {
                if (Files.isRegularFile(folder.resolve(above))) {
                    throw new OutputException("the folder " + folder.resolve(above)
                            + " would replace a file. Move that, or choose another folder");
                }
            }
        }
    }

    /** Refuses to write over a user's own files, or over a part of a spatial run or of prepared inputs. */
    void requireOwn(List<String> names) throws IOException {
        List<String> foreign = new ArrayList<>();
        for (String name :
                names.stream().filter(any -> Files.exists(folder.resolve(any))).toList()) {
            Manifest.Entry writer = find(name).map(Manifest.Listed::writer).orElse(null);
            if (writer == null) {
                foreign.add(name);
            } else if (!writer.isOf(command) && (writer.isOf(Invocation.RUN) || writer.isOf(Invocation.PREPARE))) {
                throw OutputFolder.holding(folder, writer.isOf(Invocation.RUN) ? "a spatial run" : "'ecosse prepare'");
            }
        }
        if (!foreign.isEmpty()
                && ALWAYS_LISTED.contains(command)
                && !(command.equals(Invocation.PREPARE) && EarlierFolder.isPrepared(folder))) {
            throw new InputException(
                    folder,
                    "already has " + Names.few(foreign) + ", which ecosse did not write there and would replace."
                            + " Nothing was changed. Move " + (foreign.size() == 1 ? "that file" : "those files")
                            + (command.equals(Invocation.EXPORT) ? "" : ", or choose another folder with --out"));
        }
    }

    /** Plans for the staged files, and for the removal of the listed ones that are outdated. */
    void plan(Path staging, List<String> names, Predicate<Manifest.Listed> outdated) throws IOException {
        requireUsable(names);
        List<String> replacing = new ArrayList<>();
        for (String name : names) {
            if (Files.exists(folder.resolve(name))
                    && Files.mismatch(folder.resolve(name), staging.resolve(name)) >= 0) {
                replacing.add(name);
            }
        }
        requireOwn(replacing);
        for (String name : replacing) {
            if (find(name).map(own -> own.isEditedIn(folder)).orElse(true)) {
                setAside(name);
            }
        }
        Set<String> staged = Set.copyOf(names);
        for (Manifest.Listed old : listed.values()) {
            Path target = folder.resolve(old.name());
            if (!staged.contains(old.name())
                    && outdated.test(old)
                    && Files.isRegularFile(target)
                    // Only a checksum shows that a file at the end of a link is the one that was written.
                    && (!old.sha256().equals(Manifest.UNKNOWN)
                            || target.toRealPath().startsWith(folder.toRealPath())
                            || old.name().endsWith(Manifest.FILE))
                    && !wouldHideInput(target)) {
                if (old.isEditedIn(folder)) {
                    setAside(old.name());
                } else {
                    removals.add(old.name());
                }
            }
        }
    }

    private void setAside(String name) {
        String other;
        int number = 0;
        do {
            other = name.replaceFirst("(\\.[^./]*)?$", (++number == 1 ? ".kept" : ".kept-" + number) + "$1");
        } while (Files.exists(folder.resolve(other)));
        renamings.put(name, other);
    }

    /** On a disk that ignores letter case, it may be listed in another. */
    private Optional<Manifest.Listed> find(String name) throws IOException {
        if (listed.containsKey(name)) {
            return Optional.of(listed.get(name));
        }
        for (Manifest.Listed old : listed.values()) {
            if (old.name().equalsIgnoreCase(name)
                    && Files.exists(folder.resolve(old.name()))
                    && Files.isSameFile(folder.resolve(old.name()), folder.resolve(name))) {
                return Optional.of(old);
            }
        }
        return Optional.empty();
    }

    /** A result named x would also hide an input x.gz from the next run. */
    private boolean wouldHideInput(Path target) throws IOException {
        for (Path candidate : Stream.of(target, target.resolveSibling(target.getFileName() + ".gz"))
                .filter(Files::exists)
                .toList()) {
            for (Path input : inputs) {
                if (Files.exists(input) && Files.isSameFile(candidate, input)) {
                    return true;
                }
            }
        }
        return false;
    }
}
