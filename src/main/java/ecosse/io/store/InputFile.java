package ecosse.io.store;

import ecosse.io.Disk;
import ecosse.io.InputException;
import ecosse.io.gis.Companions;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;

/**
 * A file that a command read.
 *
 * @param path whole
 * @param sha256 empty if only its size was taken
 */
public record InputFile(String path, long bytes, String sha256) {
    /** Each file once, with those that are read beside it. */
    public static List<InputFile> of(Collection<Path> files) {
        return of(files, Long.MAX_VALUE);
    }

    /** Only the size is taken of a file with more bytes. */
    public static List<InputFile> of(Collection<Path> files, long mostBytes) {
        return Companions.with(files).stream()
                .map(InputFile::whole)
                .distinct()
                .map(file -> {
                    long bytes = file.toFile().length();
                    return new InputFile(file.toString(), bytes, bytes > mostBytes ? "" : Disk.sha256(file));
                })
                .toList();
    }

    public static Path whole(Path file) {
        Path plain = file.toAbsolutePath().normalize();
        try {
            // Going up from a link does not lead back to where the link is.
            return !Files.exists(file) || (Files.exists(plain) && Files.isSameFile(plain, file))
                    ? plain
                    : file.toRealPath();
        } catch (IOException failure) {
            throw InputException.unreadable(file, failure);
        }
    }

    public Path file() {
        return Path.of(path);
    }

    /** False too on a machine that cannot have such a path. */
    public boolean exists() {
        return new File(path).isFile();
    }

    public boolean isAsItWas() {
        return exists()
                && file().toFile().length() == bytes
                && (sha256.isEmpty() || Disk.sha256(file()).equals(sha256));
    }
}
