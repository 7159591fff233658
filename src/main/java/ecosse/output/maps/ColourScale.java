package ecosse.output.maps;

import ecosse.io.text.CsvText;
import ecosse.landscape.simulation.PlantingGain;
import ecosse.results.Quantity;
import ecosse.results.Uncertainty;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Classes of colour that readers with any common colour blindness can tell apart, from Cynthia Brewer's ColorBrewer
 * schemes. Losses and emissions are brown, gains and removals are blue-green, and the classes are symmetric about zero.
 *
 * @param breaks rising, and one fewer than the colours
 */
public record ColourScale(double[] breaks, List<String> colours) {

    private static final List<String> DIVERGING = List.of(
            "#543005", "#8c510a", "#bf812d", "#dfc27d", "#f6e8c3", "#e9e9e6", "#c7eae5", "#80cdc1", "#35978f",
            "#01665e", "#003c30");
    private static final List<String> BLUE_TO_RED = List.of(
            "#053061", "#2166ac", "#4393c3", "#92c5de", "#d1e5f0", "#e9e9e6", "#fddbc7", "#f4a582", "#d6604d",
            "#b2182b", "#67001f");
    private static final List<String> SEQUENTIAL =
            List.of("#fff7bc", "#fee391", "#fec44f", "#fe9929", "#ec7014", "#cc4c02", "#993404", "#662506");
    /** The first class holds every cell whose sign is sure. */
    private static final ColourScale OTHER_SIGN = new ColourScale(
            new double[] {Uncertainty.UNSURE_PERCENT, 10, 20, 35},
            Stream.of(0, 2, 4, 5, 7).map(SEQUENTIAL::get).toList());

    /** Soon is blue-green. The last class is land that never pays. */
    private static final ColourScale PAYBACK = new ColourScale(
            new double[] {6, 8, 10, 15, 20, 30, 50, PlantingGain.YEARS},
            Stream.of(10, 9, 8, 7, 6, 4, 3, 2, 0).map(DIVERGING::get).toList());

    /** For a cell that has no value. Where there is no cell, a map is white. */
    public static final String NO_VALUE = "#9696a0";

    private static final double[] STEPS = {1, 2, 5};

    /** One scale for all bands, so that decades can be compared. The few most extreme values do not stretch it. */
    public static ColourScale of(Quantity.Kind kind, List<float[]> bands) {
        if (kind == Quantity.Kind.OTHER_SIGN) {
            return OTHER_SIGN;
        } else if (kind == Quantity.Kind.PAYBACK) {
            return PAYBACK;
        }
        double[] sizes = bands.stream()
                .flatMapToDouble(
                        band -> IntStream.iterate(0, at -> at < band.length, at -> at + 1 + band.length / 50_000)
                                .mapToDouble(at -> Math.abs(band[at])))
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        double high = sizes.length == 0 ? 1 : sizes[(int) (0.98 * (sizes.length - 1))];
        if (kind == Quantity.Kind.STOCK) {
            double width = round(rung(high / SEQUENTIAL.size()) + 1);
            double most = bands.stream()
                    .flatMapToDouble(band -> IntStream.range(0, band.length).mapToDouble(at -> band[at]))
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0);
            // No class lies wholly above what the fullest cell holds.
            double[] breaks = IntStream.range(1, SEQUENTIAL.size())
                    .mapToDouble(step -> tidy(step * width))
                    .filter(edge -> edge < most || edge == width)
                    .toArray();
            return new ColourScale(
                    breaks,
                    IntStream.rangeClosed(0, breaks.length)
                            .mapToObj(at -> SEQUENTIAL.get(at * (SEQUENTIAL.size() - 1) / breaks.length))
                            .toList());
        }
        int top = rung(high);
        int side = DIVERGING.size() / 2;
        if (kind == Quantity.Kind.WARMING || kind == Quantity.Kind.WETTING || kind == Quantity.Kind.PLANTING_GAIN) {
            // Even classes, as a climate's changes, and the gains of one planting, are all of one size.
            double width = round(rung(high / (side + 1)) + 1);
            return new ColourScale(
                    IntStream.range(0, 2 * side)
                            .mapToDouble(at -> tidy((at - side + 0.5) * width))
                            .toArray(),
                    kind == Quantity.Kind.WARMING ? BLUE_TO_RED : DIVERGING);
        }
        double[] breaks = IntStream.range(0, 2 * side)
                .mapToDouble(at -> at < side ? -round(top - at) : round(top - (2 * side - 1 - at)))
                .toArray();
        List<String> colours = new ArrayList<>(DIVERGING);
        if (kind == Quantity.Kind.EMISSION) {
            Collections.reverse(colours);
        }
        return new ColourScale(breaks, colours);
    }

    public int classOf(double value) {
        int index = 0;
        while (index < breaks.length && value > breaks[index]) {
            index++;
        }
        return index;
    }

    public String label(int index) {
        return index == 0
                ? "below " + text(0)
                : index == breaks.length ? "above " + text(index - 1) : text(index - 1) + " to " + text(index);
    }

    private String text(int index) {
        return new BigDecimal(CsvText.format(breaks[index]))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** The highest rung of the ladder 1, 2, 5, 10, 20... that is not above a value. Rung 0 is 1. */
    private static int rung(double value) {
        int rung = STEPS.length * (int) Math.floor(Math.log10(Math.max(1e-12, value)));
        while (round(rung + 1) <= value) {
            rung++;
        }
        return rung;
    }

    private static double round(int rung) {
        return Double.parseDouble(STEPS[Math.floorMod(rung, STEPS.length)] + "e" + Math.floorDiv(rung, STEPS.length));
    }

    /** Without the last bits of a product, so that three tenths is 0.3. */
    private static double tidy(double edge) {
        return new BigDecimal(edge).round(MathContext.DECIMAL32).doubleValue();
    }
}
