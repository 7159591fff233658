package ecosse.input.prepare.overlay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds how much of a cell has each combination of some maps' values. It follows lines along the rows of the finest
 * raster, and finds exactly where each crosses the edges of pixels and polygons.
 */
public final class Overlay {

    /** Where any edge runs aslant, a cell has at least so many lines. */
    private static final int LINES = 64;

    /** A smaller share of a cell is only rounding. */
    private static final double ROUNDING = 1e-7;

    /** Its values are by map, each NaN where that has none. */
    public record Piece(double[] values, double share) {}

    private final List<Cut> cuts;
    private final Cut.Runs[] runs;
    private final int[] places;
    private final double[] values;
    private final Map<Combination, double[]> shares = new LinkedHashMap<>();
    private final Combination probe;

    private record Combination(double[] values) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Combination that && Arrays.equals(values, that.values);
        }

        @Override
        public int hashCode() {
            long hash = 0;
            for (double value : values) {
                hash = (Long.rotateLeft(hash, 29) ^ Double.doubleToLongBits(value)) * 0x9e3779b97f4a7c15L;
                hash ^= hash >>> Integer.SIZE;
            }
            return (int) hash;
        }
    }

    private Overlay(List<Cut> cuts) {
        this.cuts = cuts;
        runs = cuts.stream().map(unused -> new Cut.Runs()).toArray(Cut.Runs[]::new);
        places = new int[runs.length];
        values = new double[runs.length];
        probe = new Combination(values);
    }

    /** The shares add up to 1. */
    public static List<Piece> of(List<? extends Sampler> maps, long westM, long southM) {
        return new Overlay(maps.stream().map(map -> map.over(westM, southM)).toList()).pieces();
    }

    private List<Piece> pieces() {
        List<Cut> varied = cuts.stream().filter(cut -> !cut.isUniform()).toList();
        Cut.Slope slope = varied.stream()
                .flatMap(cut -> cut.rows().stream())
                .max(Comparator.comparingDouble(rows -> Math.abs(rows.perUp())))
                .orElse(Cut.Slope.UP);
        DoubleStream.Builder breaks = DoubleStream.builder()
                .add(slope.at(0, 0))
                .add(slope.at(0, 1))
                .add(slope.at(1, 0))
                .add(slope.at(1, 1));
        boolean exact = true;
        for (Cut cut : varied) {
            exact &= cut.addBreaks(slope, breaks);
        }
        double[] heights = breaks.build()
                .filter(height -> height >= slope.least() && height <= slope.most())
                .sorted()
                .toArray();
        for (int band = 0; band + 1 < heights.length; band++) {
            double height = heights[band + 1] - heights[band];
            double share = height / (slope.most() - slope.least());
            int lines = share == 0 ? 0 : exact ? 1 : (int) Math.ceil(share * LINES);
            for (int line = 0; line < lines; line++) {
                follow(slope, heights[band] + (line + 0.5) * height / lines, height / lines);
            }
        }
        List<Piece> pieces = new ArrayList<>();
        shares.forEach((combination, share) -> {
            if (share[0] > ROUNDING) {
                pieces.add(new Piece(combination.values(), share[0]));
            }
        });
        return pieces;
    }

    /** Adds the strip around one level line. */
    private void follow(Cut.Slope slope, double height, double thickness) {
        double atWest = (height - slope.origin()) / slope.perUp();
        double rise = -slope.perAcross() / slope.perUp();
        double from = rise == 0 ? 0 : Math.max(0, Math.min(-atWest / rise, (1 - atWest) / rise));
        double to = rise == 0 ? 1 : Math.min(1, Math.max(-atWest / rise, (1 - atWest) / rise));
        if (to <= from) {
            return;
        }
        Cut.Chord line = new Cut.Chord(from, atWest + rise * from, to - from, rise * (to - from));
        for (int map = 0; map < runs.length; map++) {
            if (runs[map].size == 0 || !cuts.get(map).isUniform()) {
                runs[map].size = 0;
                cuts.get(map).trace(line, runs[map]);
            }
            places[map] = 0;
        }
        double share = (to - from) * thickness / Math.abs(slope.perUp());
        for (double done = 0; done < 1; ) {
            double end = 1;
            for (int map = 0; map < runs.length; map++) {
                while (runs[map].ends[places[map]] <= done) {
                    places[map]++;
                }
                values[map] = runs[map].values[places[map]];
                end = Math.min(end, runs[map].ends[places[map]]);
            }
            double[] sum = shares.get(probe);
            if (sum == null) {
                sum = new double[1];
                shares.put(new Combination(values.clone()), sum);
            }
            sum[0] += share * (end - done);
            done = end;
        }
    }
}
