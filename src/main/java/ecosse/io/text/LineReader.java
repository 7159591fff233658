package ecosse.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import ecosse.io.InputException;
import ecosse.io.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads lines with any ending from a file in UTF-8, UTF-16 or Windows-1252, gzipped or not. */
public final class LineReader implements AutoCloseable {

    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private final Path file;
    private final InputStream stream;
    private final long mostBytes;
    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;
    private long bytesRead;
    private int number;
    private boolean afterReturn;

    public LineReader(Path file) {
        this(file, Limits.UNPACKED_BYTES);
    }

    private LineReader(Path file, long limitBytes) {
        this.file = file;
        try {
            stream = ByteSource.open(file);
            mostBytes = Math.min(limitBytes, mostUnpackedBytes(file));
        } catch (IOException failure) {
            throw InputException.unreadable(file, failure);
        }
    }

    private LineReader(Path name, byte[] bytes) {
        file = name;
        stream = new ByteArrayInputStream(bytes);
        mostBytes = bytes.length;
    }

    static LineReader of(Path name, String text) {
        return new LineReader(name, text.getBytes(UTF_8));
    }

    static long mostUnpackedBytes(Path file) throws IOException {
        return Limits.SMALL_FILE_BYTES + Files.size(file) * Limits.UNPACKING_RATIO;
    }

    /** The lines of a small file that are not empty. */
    public static List<Line> readAll(Path file) {
        List<Line> lines = new ArrayList<>();
        try (LineReader reader = new LineReader(file, Limits.SMALL_FILE_BYTES)) {
            for (Line line = reader.nextFilled(); line != null; line = reader.nextFilled()) {
                lines.add(line);
            }
        }
        return lines;
    }

    /** The whole text of a small file, with newlines for endings. */
    public static String readText(Path file) {
        StringBuilder text = new StringBuilder();
        try (LineReader reader = new LineReader(file, Limits.SMALL_FILE_BYTES)) {
            for (Line line = reader.next(); line != null; line = reader.next()) {
                text.append(line.text()).append('\n');
            }
        }
        return text.toString();
    }

    /** The whole text of a file whose lines may be of any length. */
    public static String readUnbroken(Path file, int mostBytes) throws IOException {
        try (InputStream stream = ByteSource.open(file)) {
            byte[] bytes = stream.readNBytes(mostBytes);
            if (stream.read() >= 0) {
                throw new InputException(file, "holds more than the limit of " + mostBytes + " bytes");
            }
            return decode(bytes, 0, bytes.length);
        }
    }

    /** The next line that is not empty, or null at the end. */
    public @Nullable Line nextFilled() {
        Line line = next();
        while (line != null && line.isEmpty()) {
            line = next();
        }
        return line;
    }

    @Nullable
    Line next() {
        if (afterReturn && (start < end || fill()) && buffer[start] == '\n') {
            start++;
        }
        int length = 0;
        int allBits = 0;
        while (start + length < end || fill()) {
            byte next = buffer[start + length];
            if (next == '\n' || next == '\r') {
                afterReturn = next == '\r';
                return take(length, 1, allBits);
            } else if (next == 0) {
                throw new InputException(file, number + 1L, "holds binary data, not text");
            }
            allBits |= next;
            length++;
        }
        return length == 0 ? null : take(length, 0, allBits);
    }

    private Line take(int length, int ending, int allBits) {
        String text = allBits >= 0
                ? new String(buffer, start, length, StandardCharsets.ISO_8859_1)
                : decode(buffer, start, length);
        start += length + ending;
        return new Line(file, ++number, text);
    }

    /** Text in Windows-1252 is all but never valid UTF-8, so trying UTF-8 first tells them apart. */
    public static String decode(byte[] buffer, int start, int length) {
        try {
            return UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(buffer, start, length))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(buffer, start, length, WINDOWS);
        }
    }

    private boolean fill() {
        System.arraycopy(buffer, start, buffer, 0, end - start);
        end -= start;
        start = 0;
        if (end == buffer.length) {
            if (end >= Limits.LINE_BYTES) {
                throw new InputException(
                        file, number + 1L, "the line is longer than the limit of " + Limits.LINE_BYTES + " bytes");
            }
            buffer = Arrays.copyOf(buffer, 2 * end);
        }
        try {
            int count = stream.read(buffer, end, buffer.length - end);
            end += Math.max(0, count);
            bytesRead += Math.max(0, count);
            if (bytesRead > mostBytes) {
                throw new InputException(file, "holds or unpacks to more than the limit of " + mostBytes + " bytes");
            }
            return count > 0;
        } catch (IOException failure) {
            throw InputException.unreadable(file, failure);
        }
    }

    @Override
    public void close() {
        try {
            stream.close();
        } catch (IOException failure) {
            throw InputException.unreadable(file, failure);
        }
    }
}
