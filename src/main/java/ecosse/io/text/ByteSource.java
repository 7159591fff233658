package ecosse.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import ecosse.io.InputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/**
 * Opens a text file as bytes in which ASCII stands for itself: unpacked, without a byte-order mark, and never UTF-16.
 */
final class ByteSource {

    private static final int BUFFER_BYTES = 1 << 16;
    private static final int HEAD_BYTES = 256;

    private ByteSource() {}

    static InputStream open(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new InputException(
                    file, Files.exists(file) ? "is a folder or device, not a file" : "there is no such file");
        }
        InputStream stream = new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES);
        try {
            if (startsWith(peek(stream), 0x1f, 0x8b)) {
                stream = new BufferedInputStream(new GZIPInputStream(stream, BUFFER_BYTES), BUFFER_BYTES);
            }
            return decoded(file, stream);
        } catch (IOException | InputException failure) {
            stream.close();
            throw failure;
        }
    }

    static InputStream decoded(Path file, InputStream stream) throws IOException {
        byte[] head = peek(stream);
        if (startsWith(head, 'P', 'K', 3, 4) || startsWith(head, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw new InputException(file, "is an Excel workbook or a zip archive, not text. Save the sheet as CSV");
        } else if (startsWith(head, 0xef, 0xbb, 0xbf)) {
            stream.skipNBytes(3);
        } else if (startsWith(head, 0xff, 0xfe) || startsWith(head, 0xfe, 0xff)) {
            return new Utf8Stream(new InputStreamReader(stream, StandardCharsets.UTF_16));
        } else if (head.length > 1 && mostlyZero(head, 0) != mostlyZero(head, 1)) {
            return new Utf8Stream(new InputStreamReader(
                    stream, mostlyZero(head, 1) ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE));
        }
        return stream;
    }

    private static boolean mostlyZero(byte[] head, int parity) {
        return IntStream.range(0, head.length)
                        .filter(at -> at % 2 == parity && head[at] == 0)
                        .count()
                > head.length / 4;
    }

    private static byte[] peek(InputStream stream) throws IOException {
        stream.mark(HEAD_BYTES);
        byte[] head = stream.readNBytes(HEAD_BYTES);
        stream.reset();
        return head;
    }

    private static boolean startsWith(byte[] head, int... magic) {
        return head.length >= magic.length
                && IntStream.range(0, magic.length).allMatch(at -> (head[at] & 0xff) == magic[at]);
    }

    private static final class Utf8Stream extends InputStream {
        private final Reader reader;
        private final char[] characters = new char[BUFFER_BYTES + 1];
        private ByteArrayInputStream ready = new ByteArrayInputStream(new byte[0]);

        Utf8Stream(Reader reader) {
            this.reader = reader;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (ready.available() == 0) {
                int count = reader.read(characters, 0, BUFFER_BYTES);
                if (count < 0) {
                    return -1;
                }
                if (Character.isHighSurrogate(characters[count - 1])) {
                    count += Math.max(0, reader.read(characters, count, 1));
                }
                ready = new ByteArrayInputStream(new String(characters, 0, count).getBytes(UTF_8));
            }
            return ready.read(into, offset, length);
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
