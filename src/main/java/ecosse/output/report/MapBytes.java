package ecosse.output.report;

import ecosse.io.Deflation;
import java.util.Base64;

/** Packs a map's values into text for a page. map.js unpacks them. */
final class MapBytes {

    private static final int MANTISSAS = 900;
    private static final int LOWEST_POWER = -24;

    private MapBytes() {}

    /** Three significant digits in two bytes, with all high bytes first because they then compress better. */
    static byte[] rounded(float[] values) {
        byte[] bytes = new byte[2 * values.length];
        for (int at = 0; at < values.length; at++) {
            int code = code(values[at]);
            bytes[at] = (byte) (code >> 8);
            bytes[values.length + at] = (byte) code;
        }
        return bytes;
    }

    /** Marked with "=". A browser can read this at once, and so draw it before the page has loaded. */
    static String plain(byte[] bytes) {
        return "=" + Base64.getEncoder().encodeToString(bytes);
    }

    static String deflated(byte[] bytes) {
        return Base64.getEncoder().encodeToString(Deflation.of(bytes));
    }

    /** Three significant digits and a power of ten, with the sign in the top bit. 0 is zero and 1 is no value. */
    private static int code(float value) {
        if (!Float.isFinite(value) || Math.abs(value) < 1e-20) {
            return Float.isFinite(value) ? 0 : 1;
        }
        int power = (int) Math.floor(Math.log10(Math.abs(value))) - 2;
        int steps = (power - LOWEST_POWER) * MANTISSAS + (int) Math.round(Math.abs(value) / Math.pow(10, power)) - 100;
        return (value < 0 ? 0x8000 : 0) + Math.min(0x7fff, steps);
    }
}
