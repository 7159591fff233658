package ecosse.run.draws;

import ecosse.io.Disk;
import ecosse.io.store.Json;
import ecosse.landscape.Cell;
import ecosse.landscape.Square;
import ecosse.results.Audit;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;

/**
 * Every draw of one square, on disk so that memory need not hold them.
 *
 * <p>The file has the number of cells and their coordinates, and then for each draw and quantity the square's total in
 * each period and each cell's total over all of them. All are doubles. Lines of text follow: the audit, and then for
 * each draw its inventory and, after a space, any zones. Last is the length of all that.
 *
 * @param periods years, or decades in the shards of a release that kept only those
 */
record SquareDraws(Path file, int cells, int periods, int quantities, int draws) {

    static SquareDraws read(Path file, int periods, int quantities, int draws) throws IOException {
        try (FileChannel in = FileChannel.open(file)) {
            return new SquareDraws(file, (int) get(in, 0, 1)[0], periods, quantities, draws);
        }
    }

    private record Zones(Map<String, double[]> kt) {}

    static boolean isWhole(Path file) throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) < 2 * Double.BYTES) {
            return false;
        }
        try (FileChannel in = FileChannel.open(file)) {
            return Disk.read(in, in.size() - Double.BYTES, Double.BYTES).getDouble() == in.size() - Double.BYTES;
        }
    }

    /** The file appears whole or not at all, even if two workers write it at once. */
    void write(Square square, Audit audit, IntFunction<SquareSampler.Drawn> simulate) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + "." + UUID.randomUUID() + ".draft");
        try (FileChannel out = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            put(
                    out,
                    0,
                    DoubleStream.concat(
                                    DoubleStream.of(cells),
                                    square.wanted().stream()
                                            .map(square.cells()::get)
                                            .flatMapToDouble(cell -> DoubleStream.of(
                                                    Cell.centreM((double) cell.eastingM()),
                                                    Cell.centreM((double) cell.northingM()))))
                            .toArray());
            long end = putLine(out, Double.BYTES * start(draws, 0), Json.COMPACT.toJson(audit));
            for (int draw = 0; draw < draws && cells > 0; draw++) {
                SquareSampler.Drawn sample = simulate.apply(draw);
                for (int quantity = 0; quantity < quantities; quantity++) {
                    put(
                            out,
                            Double.BYTES * start(draw, quantity),
                            DoubleStream.concat(
                                            Arrays.stream(sample.yearlyKt()[quantity]),
                                            Arrays.stream(sample.cellKt()[quantity]))
                                    .toArray());
                }
                end = putLine(
                        out,
                        end,
                        sample.inventory() + " "
                                + Base64.getEncoder()
                                        .encodeToString(Json.COMPACT
                                                .toJson(new Zones(sample.zoneKt()))
                                                .getBytes(StandardCharsets.UTF_8)));
            }
            put(out, end, new double[] {(double) end});
            out.force(false);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Adds its audit, inventories and zones to those of the squares before it. */
    void addText(Audit audit, InventoryUncertainty inventory, ObjIntConsumer<Map<String, double[]>> zones)
            throws IOException {
        try (FileChannel in = FileChannel.open(file);
                BufferedReader lines = new BufferedReader(new InputStreamReader(
                        Channels.newInputStream(in.position(Double.BYTES * start(draws, 0))),
                        StandardCharsets.ISO_8859_1))) {
            audit.add(Json.COMPACT.fromJson(lines.readLine(), Audit.class));
            for (int draw = 0; draw < draws; draw++) {
                String[] parts = lines.readLine().split(" ", 2);
                inventory.add(draw, parts[0]);
                if (parts.length > 1) {
                    zones.accept(
                            Json.COMPACT
                                    .fromJson(
                                            new String(Base64.getDecoder().decode(parts[1]), StandardCharsets.UTF_8),
                                            Zones.class)
                                    .kt(),
                            draw);
                }
            }
        }
    }

    /** Eastings and northings, in turn. */
    double[] centres(FileChannel in) {
        return get(in, 1, 2 * cells);
    }

    double[] periodTotals(FileChannel in, int draw, int quantity) {
        return get(in, start(draw, quantity), periods);
    }

    double[] cellTotals(FileChannel in, int draw, int quantity, int firstCell, int count) {
        return get(in, start(draw, quantity) + periods + firstCell, count);
    }

    private long start(int draw, int quantity) {
        return 1 + 2L * cells + ((long) draw * quantities + quantity) * (periods + cells);
    }

    private static long putLine(FileChannel out, long position, String line) throws IOException {
        Channels.newOutputStream(out.position(position)).write((line + "\n").getBytes(StandardCharsets.ISO_8859_1));
        return out.position();
    }

    private static void put(FileChannel out, long position, double[] values) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        Channels.newOutputStream(out.position(position)).write(bytes.array());
    }

    private static double[] get(FileChannel in, long first, int count) {
        double[] values = new double[count];
        Disk.read(in, first * Double.BYTES, count * Double.BYTES)
                .asDoubleBuffer()
                .get(values);
        return values;
    }
}
