package ecosse.io.gis;

import ecosse.io.Deflation;
import ecosse.io.text.CsvText;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.util.TiffConstants;

/**
 * Writes floats as a cloud-optimised GeoTIFF: in compressed tiles, with overviews, and with every directory ahead of
 * the data. The TIFF library can write only strips.
 */
public final class CloudTiff {
    private static final int TILE = 256;
    private static final int HEADER_BYTES = 8;
    private static final int ENTRY_BYTES = 12;

    // The types of TIFF 6.0.
    private static final short ASCII = 2;
    private static final short SHORT = 3;
    private static final short LONG = 4;
    private static final short DOUBLE = 12;

    /** Bands along their rows from the north-west, in which NaN is no data. */
    public record Image(int columns, int rows, List<float[]> bands) {
        /** Each pixel is the mean of those of four that have a value. */
        Image halved() {
            int across = (columns + 1) / 2;
            int down = (rows + 1) / 2;
            return new Image(
                    across,
                    down,
                    bands.stream()
                            .map(band -> {
                                float[] sums = new float[across * down];
                                byte[] counts = new byte[sums.length];
                                for (int at = 0; at < band.length; at++) {
                                    if (!Float.isNaN(band[at])) {
                                        int pixel = at / columns / 2 * across + at % columns / 2;
                                        sums[pixel] += band[at];
                                        counts[pixel]++;
                                    }
                                }
                                IntStream.range(0, sums.length).forEach(pixel -> sums[pixel] /= counts[pixel]);
                                return sums;
                            })
                            .toList());
        }

        /** The side of a tile is a multiple of 16. */
        int tileSide() {
            return Math.min(TILE, (Math.max(columns, rows) + 15) / 16 * 16);
        }
    }

    /** Where an image lies. */
    public record Position(Crs crs, double westM, double northM, double pixelM) {}

    private record Value(short type, int count, byte[] bytes) {}

    private CloudTiff() {}

    /** The metadata is GDAL's own XML. */
    public static void write(Image image, Position position, String metadata, Path file) throws IOException {
        List<Image> levels = new ArrayList<>(List.of(image));
        for (Image level = image; Math.max(level.columns, level.rows) > TILE; levels.add(level)) {
            level = level.halved();
        }
        List<List<byte[]>> tiles = levels.stream().map(CloudTiff::tiles).toList();
        List<SortedMap<Integer, Value>> directories = new ArrayList<>();
        for (Image level : levels) {
            directories.add(directory(level, !directories.isEmpty(), tiles.get(directories.size())));
        }
        place(directories.get(0), position, metadata);
        int offset =
                HEADER_BYTES + directories.stream().mapToInt(CloudTiff::bytesOf).sum();
        ByteBuffer head = buffer(offset)
                .put((byte) 'I')
                .put((byte) 'I')
                .putShort((short) 42)
                .putInt(HEADER_BYTES);
        // The coarsest tiles come first.
        for (int level = levels.size() - 1; level >= 0; level--) {
            int[] offsets = new int[tiles.get(level).size()];
            for (int tile = 0; tile < offsets.length; tile++) {
                offsets[tile] = offset;
                offset += tiles.get(level).get(tile).length;
            }
            directories.get(level).put(FieldTagType.TileOffsets.getId(), longs(offsets));
        }
        IntStream.range(0, levels.size())
                .forEach(level -> put(directories.get(level), level == levels.size() - 1, head));
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
            out.write(head.array());
            for (int level = levels.size() - 1; level >= 0; level--) {
                for (byte[] tile : tiles.get(level)) {
                    out.write(tile);
                }
            }
        }
    }

    private static SortedMap<Integer, Value> directory(Image image, boolean overview, List<byte[]> tiles) {
        int bands = image.bands.size();
        SortedMap<Integer, Value> tags = new TreeMap<>();
        BiConsumer<FieldTagType, Value> tag = (type, value) -> tags.put(type.getId(), value);
        tag.accept(FieldTagType.NewSubfileType, longs(overview ? 1 : 0));
        tag.accept(FieldTagType.ImageWidth, longs(image.columns));
        tag.accept(FieldTagType.ImageLength, longs(image.rows));
        tag.accept(FieldTagType.BitsPerSample, shorts(Collections.nCopies(bands, Float.SIZE)));
        tag.accept(FieldTagType.Compression, shorts(List.of(TiffConstants.COMPRESSION_DEFLATE)));
        tag.accept(
                FieldTagType.PhotometricInterpretation,
                shorts(List.of(TiffConstants.PHOTOMETRIC_INTERPRETATION_BLACK_IS_ZERO)));
        tag.accept(FieldTagType.SamplesPerPixel, shorts(List.of(bands)));
        tag.accept(FieldTagType.PlanarConfiguration, shorts(List.of(TiffConstants.PLANAR_CONFIGURATION_PLANAR)));
        tag.accept(FieldTagType.TileWidth, longs(image.tileSide()));
        tag.accept(FieldTagType.TileLength, longs(image.tileSide()));
        tag.accept(FieldTagType.TileOffsets, longs(new int[tiles.size()]));
        tag.accept(
                FieldTagType.TileByteCounts,
                longs(tiles.stream().mapToInt(tile -> tile.length).toArray()));
        if (bands > 1) {
            tag.accept(FieldTagType.ExtraSamples, shorts(Collections.nCopies(bands - 1, 0)));
        }
        tag.accept(FieldTagType.SampleFormat, shorts(Collections.nCopies(bands, TiffConstants.SAMPLE_FORMAT_FLOAT)));
        tag.accept(FieldTagType.GDAL_NODATA, text(String.valueOf(CsvText.NO_VALUE)));
        return tags;
    }

    private static void place(Map<Integer, Value> tags, Position position, String metadata) {
        tags.put(FieldTagType.ModelPixelScale.getId(), doubles(position.pixelM, position.pixelM, 0));
        tags.put(FieldTagType.ModelTiepoint.getId(), doubles(0, 0, 0, position.westM, position.northM, 0));
        tags.put(FieldTagType.GeoKeyDirectory.getId(), shorts(GeoKeys.of(position.crs)));
        tags.put(FieldTagType.GDAL_METADATA.getId(), text(metadata));
    }

    /** With the values that do not fit in its entries, each of which starts on an even byte. */
    private static int bytesOf(Map<Integer, Value> tags) {
        return Short.BYTES
                + ENTRY_BYTES * tags.size()
                + Integer.BYTES
                + tags.values().stream().mapToInt(CloudTiff::bytesOutside).sum();
    }

    private static int bytesOutside(Value value) {
        return value.bytes.length > Integer.BYTES ? (value.bytes.length + 1) / 2 * 2 : 0;
    }

    private static void put(Map<Integer, Value> tags, boolean last, ByteBuffer head) {
        int end = head.position() + bytesOf(tags);
        int outside = head.position() + Short.BYTES + ENTRY_BYTES * tags.size() + Integer.BYTES;
        head.putShort((short) tags.size());
        for (Map.Entry<Integer, Value> tag : tags.entrySet()) {
            Value value = tag.getValue();
            head.putShort(tag.getKey().shortValue()).putShort(value.type).putInt(value.count);
            if (bytesOutside(value) == 0) {
                head.put(Arrays.copyOf(value.bytes, Integer.BYTES));
            } else {
                head.putInt(outside).put(outside, value.bytes);
                outside += bytesOutside(value);
            }
        }
        head.putInt(last ? 0 : end).position(end);
    }

    /** By band, and then along the rows. */
    private static List<byte[]> tiles(Image image) {
        int side = image.tileSide();
        List<byte[]> tiles = new ArrayList<>();
        ByteBuffer raw = buffer(side * side * Float.BYTES);
        for (float[] band : image.bands) {
            for (int top = 0; top < image.rows; top += side) {
                for (int left = 0; left < image.columns; left += side) {
                    raw.clear();
                    for (int row = top; row < top + side; row++) {
                        for (int column = left; column < left + side; column++) {
                            float value = row < image.rows && column < image.columns
                                    ? band[row * image.columns + column]
                                    : Float.NaN;
                            raw.putFloat(Float.isNaN(value) ? CsvText.NO_VALUE : value);
                        }
                    }
                    tiles.add(Deflation.of(raw.array()));
                }
            }
        }
        return tiles;
    }

    private static Value shorts(List<Integer> numbers) {
        ByteBuffer bytes = buffer(Short.BYTES * numbers.size());
        numbers.forEach(number -> bytes.putShort(number.shortValue()));
        return new Value(SHORT, numbers.size(), bytes.array());
    }

    private static Value longs(int... numbers) {
        ByteBuffer bytes = buffer(Integer.BYTES * numbers.length);
        bytes.asIntBuffer().put(numbers);
        return new Value(LONG, numbers.length, bytes.array());
    }

    private static Value doubles(double... numbers) {
        ByteBuffer bytes = buffer(Double.BYTES * numbers.length);
        bytes.asDoubleBuffer().put(numbers);
        return new Value(DOUBLE, numbers.length, bytes.array());
    }

    private static Value text(String text) {
        byte[] bytes = (text + '\0').getBytes(StandardCharsets.UTF_8);
        return new Value(ASCII, bytes.length, bytes);
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
