package ecosse.io.netcdf;

import static ecosse.io.netcdf.Hdf5Bytes.UNDEFINED;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.Deflater;

/**
 * Writes a NetCDF-4 file of one group. jHDF cannot attach dimensions to variables, without which h5netcdf will not open
 * a file, nor track the order of creation, without which the NetCDF library will not add to one.
 */
public final class Netcdf4Writer {

    private static final int SUPERBLOCK_BYTES = 48;
    private static final int SMALLEST_HEAP_BYTES = 4096;
    private static final int HEAP_HEADER_BYTES = 16;
    /** As many as one node of the chunk index holds. */
    private static final int MOST_CHUNKS = 64;

    private static final int CHUNK_VALUES = 250_000;

    private record Dataset(
            List<String> dimensions,
            Hdf5Bytes type,
            Hdf5Bytes layout,
            boolean packed,
            Map<String, Object> attributes) {}

    private final Map<String, Integer> lengths = new LinkedHashMap<>();
    private final Map<String, Dataset> datasets = new LinkedHashMap<>();
    private final Hdf5Bytes data = new Hdf5Bytes();
    private final Map<String, Long> addresses = new HashMap<>();

    /** A dimension with no coordinates. */
    public void dimension(String name, int length) {
        // These very words tell the NetCDF library that a dataset only gives a dimension its length.
        axis(name, new double[length])
                .put(
                        "NAME",
                        String.format(Locale.ROOT, "This is a netCDF dimension but not a netCDF variable.%10d", length)
                                + "\0");
    }

    /** A dimension with its coordinates. Returns its attributes, to be added to. */
    public Map<String, Object> axis(String name, double[] values) {
        lengths.put(name, values.length);
        Map<String, Object> attributes = variable(name, List.of(name), values);
        attributes.put("CLASS", "DIMENSION_SCALE\0");
        attributes.put("NAME", name + "\0");
        return attributes;
    }

    /** The values are an array of doubles or ints, or of floats, which are compressed. Returns its attributes. */
    public Map<String, Object> variable(String name, List<String> dimensions, Object values) {
        Hdf5Bytes layout;
        if (values instanceof float[] floats) {
            layout = chunks(floats, shape(dimensions));
        } else {
            Hdf5Bytes bytes = Hdf5Bytes.of(values);
            layout = new Hdf5Bytes().bytes(3, 1).number(8, append(bytes), bytes.size());
        }
        Dataset dataset = new Dataset(
                dimensions, Hdf5Bytes.typeOf(values), layout, values instanceof float[], new LinkedHashMap<>());
        datasets.put(name, dataset);
        return dataset.attributes();
    }

    public void write(Path path, Map<String, Object> attributes) throws IOException {
        // Headers point to each other, but their sizes do not depend on where. A first pass finds the addresses.
        headers();
        Hdf5Bytes rest = headers();
        long root = end() + rest.size();
        Hdf5Header group = new Hdf5Header()
                .message(
                        Hdf5Header.LINK_INFO,
                        new Hdf5Bytes().bytes(0, 0b11).number(8, datasets.size(), UNDEFINED, UNDEFINED, UNDEFINED))
                .message(Hdf5Header.GROUP_INFO, new Hdf5Bytes().bytes(0, 0));
        int order = 0;
        for (String name : datasets.keySet()) {
            group.message(
                    Hdf5Header.LINK,
                    new Hdf5Bytes()
                            .bytes(1, 0b100)
                            .number(8, order++)
                            .bytes(name.length())
                            .text(name)
                            .number(8, addressOf(name)));
        }
        attributes.forEach(group::attribute);
        rest.add(group.finish());
        try (OutputStream file = Files.newOutputStream(path)) {
            file.write(new Hdf5Bytes()
                    .bytes(0x89)
                    .text("HDF\r\n\u001a\n")
                    .bytes(2, 8, 8, 0)
                    .number(8, 0, UNDEFINED, end() + rest.size(), root)
                    .withChecksum()
                    .toArray());
            file.write(data.toArray());
            file.write(rest.toArray());
        }
    }

    /** The heap that holds each variable's references to its dimensions, and then the datasets' headers. */
    private Hdf5Bytes headers() {
        List<String> referred = datasets.keySet().stream()
                .flatMap(name -> attached(name).stream())
                .toList();
        int heapBytes = Math.max(
                SMALLEST_HEAP_BYTES, 2 * HEAP_HEADER_BYTES + (HEAP_HEADER_BYTES + Long.BYTES) * referred.size());
        Hdf5Bytes bytes = new Hdf5Bytes().text("GCOL").bytes(1, 0, 0, 0).number(8, heapBytes);
        for (int at = 0; at < referred.size(); at++) {
            bytes.number(8, at + 1L, Long.BYTES, addressOf(referred.get(at)));
        }
        bytes.number(8, 0, heapBytes - (long) bytes.size()).padTo(heapBytes);
        int firstReference = 1;
        for (Map.Entry<String, Dataset> entry : datasets.entrySet()) {
            addresses.put(entry.getKey(), end() + bytes.size());
            bytes.add(header(entry.getKey(), entry.getValue(), firstReference));
            firstReference += attached(entry.getKey()).size();
        }
        return bytes;
    }

    private Hdf5Bytes header(String name, Dataset dataset, int firstReference) {
        Object fill = dataset.attributes().get("_FillValue");
        // Space is found late, or chunk by chunk, and is filled if a value is set.
        int fillFlags = 0b1000 | (dataset.packed() ? 3 : 2);
        Hdf5Header header = new Hdf5Header()
                .message(Hdf5Header.SPACE, Hdf5Bytes.space(shape(dataset.dimensions())))
                .message(Hdf5Header.TYPE, dataset.type())
                .message(
                        Hdf5Header.FILL,
                        fill == null
                                ? new Hdf5Bytes().bytes(3, fillFlags)
                                : new Hdf5Bytes()
                                        .bytes(3, fillFlags | 0b100000)
                                        .number(4, Hdf5Bytes.of(fill).size())
                                        .add(Hdf5Bytes.of(fill)))
                .message(Hdf5Header.LAYOUT, dataset.layout());
        if (dataset.packed()) {
            // One filter, deflate, which is optional and has one setting.
            header.message(
                    Hdf5Header.FILTERS,
                    new Hdf5Bytes().bytes(2, 1).number(2, 1, 1, 1).number(4, Deflater.BEST_SPEED));
        }
        int[] ids = dataset.dimensions().stream()
                .mapToInt(List.copyOf(lengths.keySet())::indexOf)
                .toArray();
        if (lengths.containsKey(name)) {
            header.attribute("_Netcdf4Dimid", Hdf5Bytes.typeOf(ids), Hdf5Bytes.space(), Hdf5Bytes.of(ids));
            addUsers(header, name);
        } else if (ids.length > 0) {
            Hdf5Bytes references = new Hdf5Bytes();
            IntStream.range(0, ids.length)
                    .forEach(axis -> references.number(4, 1).number(8, end()).number(4, (long) firstReference + axis));
            Hdf5Bytes listType =
                    new Hdf5Bytes().bytes(0x19, 0, 0, 0).number(4, 16).add(Hdf5Bytes.referenceType());
            header.attribute("DIMENSION_LIST", listType, Hdf5Bytes.space(ids.length), references)
                    .attribute("_Netcdf4Coordinates", ids);
        }
        dataset.attributes().forEach(header::attribute);
        return header.finish();
    }

    /** A dimension lists the variables that use it, each with the axis that it is. */
    private void addUsers(Hdf5Header header, String dimension) {
        List<String> users = datasets.keySet().stream()
                .filter(name -> attached(name).contains(dimension))
                .toList();
        Hdf5Bytes pairs = new Hdf5Bytes();
        users.forEach(name -> pairs.number(8, addressOf(name), attached(name).indexOf(dimension)));
        Hdf5Bytes pairType = new Hdf5Bytes()
                .bytes(0x36, 2, 0, 0)
                .number(4, 16)
                .text("dataset\0")
                .bytes(0)
                .add(Hdf5Bytes.referenceType())
                .text("dimension\0")
                .bytes(8)
                .add(Hdf5Bytes.typeOf(new int[0]));
        header.attribute("REFERENCE_LIST", pairType, Hdf5Bytes.space(users.size()), pairs);
    }

    /** Cuts along the first axis, writes the chunks and their index, and returns the layout message. */
    private Hdf5Bytes chunks(float[] values, int[] shape) {
        int slab = values.length / shape[0];
        int thickness = Math.min(shape[0], Math.max((shape[0] - 1) / MOST_CHUNKS + 1, CHUNK_VALUES / slab));
        int count = (shape[0] - 1) / thickness + 1;
        Hdf5Bytes node =
                new Hdf5Bytes().text("TREE").bytes(1, 0).number(2, count).number(8, UNDEFINED, UNDEFINED);
        int nodeBytes = node.size() + MOST_CHUNKS * Long.BYTES + (MOST_CHUNKS + 1) * Long.BYTES * (shape.length + 2);
        for (int first = 0; first < shape[0]; first += thickness) {
            Hdf5Bytes packed =
                    deflate(Hdf5Bytes.of(Arrays.copyOfRange(values, first * slab, (first + thickness) * slab)));
            node.number(4, packed.size(), 0)
                    .number(8, first)
                    .number(8, new long[shape.length])
                    .number(8, append(packed));
        }
        node.number(4, 0, 0).number(8, (long) count * thickness).padTo(nodeBytes);
        return new Hdf5Bytes()
                .bytes(3, 2, shape.length + 1)
                .number(8, append(node))
                .number(4, thickness)
                .number(4, Arrays.stream(shape).skip(1).asLongStream().toArray())
                .number(4, Float.BYTES);
    }

    private static Hdf5Bytes deflate(Hdf5Bytes plain) {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        deflater.setInput(plain.toArray());
        deflater.finish();
        Hdf5Bytes packed = new Hdf5Bytes();
        byte[] buffer = new byte[1 << 16];
        while (!deflater.finished()) {
            packed.add(Arrays.copyOf(buffer, deflater.deflate(buffer)));
        }
        deflater.end();
        return packed;
    }

    private List<String> attached(String name) {
        return lengths.containsKey(name)
                ? List.of()
                : requireNonNull(datasets.get(name)).dimensions();
    }

    private int[] shape(List<String> dimensions) {
        return dimensions.stream()
                .mapToInt(name -> requireNonNull(lengths.get(name)))
                .toArray();
    }

    private long addressOf(String name) {
        return addresses.getOrDefault(name, UNDEFINED);
    }

    private long end() {
        return (long) SUPERBLOCK_BYTES + data.size();
    }

    private long append(Hdf5Bytes bytes) {
        long address = end();
        data.add(bytes);
        return address;
    }
}
