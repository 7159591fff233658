package ecosse.io;

import java.io.EOFException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** Something that the user can mend. The message says where and why, and is shown without a stack trace. */
public final class InputException extends RuntimeException {

    private static final long serialVersionUID = 1;
    private static final int LONGEST_QUOTE = 60;

    public InputException(String message) {
        super(message);
    }

    public InputException(Path file, String cause) {
        super(file + ": " + cause);
    }

    public InputException(Path file, long line, String cause) {
        super(file + ", line " + line + ": " + cause);
    }

    /** For a failure of the disk or of a library that reads the file. */
    public static InputException unreadable(Path file, Throwable failure) {
        if (failure instanceof InputException known) {
            return known.naming(file);
        } else if (failure instanceof OutOfMemoryError exhausted) {
            throw exhausted;
        }
        return new InputException(file, "cannot be read: " + reason(failure));
    }

    /** This, with the file put first if the message does not mention it. */
    public InputException naming(Path file) {
        String message = String.valueOf(getMessage());
        return message.contains(String.valueOf(file.getFileName())) ? this : new InputException(file, message);
    }

    /** A failure in plain words. */
    public static String reason(Throwable failure) {
        if (failure instanceof NoSuchFileException) {
            return "there is no such file or folder";
        } else if (failure instanceof AccessDeniedException) {
            return "permission is denied";
        } else if (failure instanceof EOFException) {
            return "it ends too early, so it may be a cut-off copy";
        }
        return Objects.requireNonNullElse(failure.getMessage(), "it is damaged");
    }

    /** A user's text, made short and safe to show on a terminal. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
    }
}
