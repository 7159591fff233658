package ecosse.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Builds comma-separated rows as bytes. A national run prints some 200 million numbers, which a general library cannot
 * keep up with.
 */
public final class CsvText {

    public static final int NO_VALUE = -9999;

    private static final int DIGITS = 6;

    /** With room for digits that are written eight at a time. */
    private static final int MOST_NUMBER_BYTES = 32;

    private static final int SMALLEST_EXPONENT = -30;
    private static final double[] POWERS = IntStream.rangeClosed(SMALLEST_EXPONENT, 60)
            .mapToDouble(power -> Double.parseDouble("1e" + power))
            .toArray();
    private static final byte[] NO_VALUE_FIELD = (NO_VALUE + ",").getBytes(UTF_8);
    private static final String NEEDS_QUOTES = " \t\n\u000b\f\r,;\"/";

    /** The digits of 000 to 999, each in the low three bytes and first digit lowest. */
    private static final int[] TRIPLES = IntStream.range(0, 1000)
            .map(number -> 0x303030 | number / 100 | number / 10 % 10 << 8 | number % 10 << 16)
            .toArray();

    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long SIX_ZEROS = 0x303030303030L;

    private byte[] bytes = new byte[1024];
    private int size;

    /** A number as it is written to files. */
    public static String format(double value) {
        CsvText text = new CsvText().number(value);
        return new String(text.bytes, 0, text.size - 1, UTF_8);
    }

    /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
    public static String defused(String text) {
        return !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 && !NumberReader.isNumber(text)
                ? "'" + text
                : text;
    }

    /** The text that was defused. */
    public static String restored(String text) {
        return text.startsWith("'") && defused(text.substring(1)).equals(text) ? text.substring(1) : text;
    }

    public CsvText text(String text) {
        String safe = defused(text);
        boolean quoted = safe.startsWith("'");
        for (int at = 0; at < safe.length(); at++) {
            quoted |= safe.charAt(at) <= ';' && NEEDS_QUOTES.indexOf(safe.charAt(at)) >= 0;
        }
        raw((quoted ? '"' + safe.replace("\"", "\"\"") + '"' : safe).getBytes(UTF_8));
        makeRoom(1);
        bytes[size++] = ',';
        return this;
    }

    public CsvText whole(long value) {
        if (value < 0 || value > Integer.MAX_VALUE) {
            return raw((value + ",").getBytes(UTF_8));
        }
        makeRoom(MOST_NUMBER_BYTES);
        int start = size++;
        for (int rest = (int) value / 10; rest > 0; rest /= 10) {
            size++;
        }
        int left = (int) value;
        for (int at = size - 1; at >= start; at--) {
            bytes[at] = (byte) ('0' + left % 10);
            left /= 10;
        }
        bytes[size++] = ',';
        return this;
    }

    public CsvText noValues(int count) {
        for (int field = 0; field < count; field++) {
            raw(NO_VALUE_FIELD);
        }
        return this;
    }

    /** Six significant digits. NaN is no value, and anything below 1e-30 is 0. */
    public CsvText number(double value) {
        if (Double.isNaN(value)) {
            return raw(NO_VALUE_FIELD);
        }
        makeRoom(MOST_NUMBER_BYTES);
        double magnitude = Math.abs(value);
        if (magnitude < POWERS[0]) {
            bytes[size++] = '0';
        } else if (magnitude >= 1e30) {
            throw new ArithmeticException("a result is impossibly large: " + value);
        } else if (Math.abs(value - NO_VALUE) <= 0.005) {
            // A true result must not read as no value.
            return raw((NO_VALUE + ".01,").getBytes(UTF_8));
        } else {
            if (value < 0) {
                bytes[size++] = '-';
            }
            significant(magnitude);
        }
        bytes[size++] = ',';
        return this;
    }

    /** Fields that are already written, each with its comma. */
    public CsvText raw(byte[] fields) {
        makeRoom(fields.length);
        System.arraycopy(fields, 0, bytes, size, fields.length);
        size += fields.length;
        return this;
    }

    public void endRow() {
        bytes[size - 1] = '\n';
    }

    public int size() {
        return size;
    }

    public byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    /** A view of the bytes so far, good until more are added. */
    public ByteBuffer view() {
        return ByteBuffer.wrap(bytes, 0, size);
    }

    public void clear() {
        size = 0;
    }

    private void significant(double magnitude) {
        // log10(2) is 1233/4096, so this is the decimal exponent or one less.
        int exponent = Math.max(SMALLEST_EXPONENT, (Math.getExponent(magnitude) * 1233) >> 12);
        exponent += magnitude >= POWERS[exponent + 1 - SMALLEST_EXPONENT] ? 1 : 0;
        int digits = (int) (magnitude * POWERS[DIGITS - 1 - exponent - SMALLEST_EXPONENT] + 0.5);
        if (digits >= 1_000_000) {
            digits /= 10;
            exponent++;
        }
        if (exponent < -4 || exponent >= 15) {
            place(digits, 1);
            bytes[size++] = 'E';
            bytes[size++] = (byte) (exponent < 0 ? '-' : '+');
            bytes[size++] = (byte) ('0' + Math.abs(exponent) / 10);
            bytes[size++] = (byte) ('0' + Math.abs(exponent) % 10);
        } else if (exponent < 0) {
            bytes[size++] = '0';
            bytes[size++] = '.';
            zeros(-exponent - 1);
            place(digits, 0);
        } else {
            place(digits, exponent + 1);
            zeros(exponent + 1 - DIGITS);
        }
    }

    /**
     * Writes the digits with a point after the given number of them, if above 0, and no zeros at the end of a fraction.
     */
    private void place(int digits, int beforePoint) {
        long text = TRIPLES[digits / 1000] | (long) TRIPLES[digits % 1000] << 24;
        int count = Long.BYTES - Long.numberOfLeadingZeros(text ^ SIX_ZEROS) / Byte.SIZE;
        EIGHT_BYTES.set(bytes, size, text);
        if (beforePoint > 0 && count > beforePoint) {
            bytes[size + beforePoint] = '.';
            EIGHT_BYTES.set(bytes, size + beforePoint + 1, text >>> (Byte.SIZE * beforePoint));
            size += count + 1;
        } else {
            size += Math.max(count, Math.min(DIGITS, beforePoint));
        }
    }

    private void zeros(int count) {
        for (int index = 0; index < count; index++) {
            bytes[size++] = '0';
        }
    }

    private void makeRoom(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (size + more));
        }
    }
}
