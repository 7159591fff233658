package ecosse.output.report;

import ecosse.io.text.CsvText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lines and points against two axes. */
public final class Plot implements Chart {

    private static final int WIDTH = 520;
    private static final int LEFT = 62;
    private static final int RIGHT = 502;
    private static final int TOP = 10;
    private static final int BOTTOM = 230;
    private static final int MOST_POINTS = 2500;
    private static final List<String> DASHES = List.of("9 3", "2 2", "9 2 2 2");

    /** @param band empty, or the lows and the highs about a line */
    private record Series(String name, double[] x, double[] y, boolean dots, List<double[]> band) {}

    private record Axis(double least, double most, double step) {

        /** Round ends that hold the values. Changes that are mere rounding are not magnified. */
        static Axis over(DoubleStream values) {
            DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
            double least = range.getCount() == 0 ? 0 : range.getMin();
            double most = range.getCount() == 0 ? 1 : range.getMax();
            double span = Math.max(most - least, Math.max(1e-3, 1e-3 * Math.abs(most)));
            double power = Math.pow(10, Math.floor(Math.log10(span / 6)));
            double step = DoubleStream.of(1, 2, 5, 10)
                    .map(factor -> factor * power)
                    .filter(size -> size >= span / 6)
                    .findFirst()
                    .orElse(span);
            double first = Math.floor(least / step + 1e-9) * step;
            return new Axis(first, Math.max(first + step, Math.ceil(most / step - 1e-9) * step), step);
        }

        double place(double value, double from, double to) {
            return from + (value - least) / (most - least) * (to - from);
        }

        DoubleStream ticks() {
            return IntStream.rangeClosed(0, (int) Math.round((most - least) / step))
                    .mapToDouble(tick -> Math.rint(least / step + tick) * step);
        }
    }

    private final String title;
    private final String xTitle;
    private final List<Series> series = new ArrayList<>();

    /** The title gives the unit of the upright axis. */
    public Plot(String title, String xTitle) {
        this.title = title;
        this.xTitle = xTitle;
    }

    public Plot line(String name, double[] x, double[] y) {
        return add(new Series(name, x, y, false, List.of()));
    }

    /** The mean of some members, in a band from the lowest to the highest if there are several. */
    public Plot ensemble(String name, double[] x, List<double[]> members) {
        List<DoubleSummaryStatistics> all = IntStream.range(0, x.length)
                .mapToObj(
                        at -> members.stream().mapToDouble(member -> member[at]).summaryStatistics())
                .toList();
        return add(new Series(
                name,
                x,
                all.stream().mapToDouble(DoubleSummaryStatistics::getAverage).toArray(),
                false,
                members.size() < 2
                        ? List.of()
                        : List.of(
                                all.stream()
                                        .mapToDouble(DoubleSummaryStatistics::getMin)
                                        .toArray(),
                                all.stream()
                                        .mapToDouble(DoubleSummaryStatistics::getMax)
                                        .toArray())));
    }

    /** A line in a band. */
    public Plot band(String name, double[] x, double[] y, double[] low, double[] high) {
        return add(new Series(name, x, y, false, List.of(low, high)));
    }

    public Plot dots(String name, double[] x, double[] y) {
        return add(new Series(name, x, y, true, List.of()));
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public String svg() {
        Axis across = Axis.over(series.stream().flatMapToDouble(one -> Arrays.stream(one.x())));
        Axis up = Axis.over(series.stream()
                .flatMap(one -> Stream.concat(Stream.of(one.y()), one.band().stream()))
                .flatMapToDouble(Arrays::stream));
        StringBuilder svg = new StringBuilder();
        up.ticks()
                .forEach(tick -> svg.append(Svg.line(
                                LEFT,
                                up.place(tick, BOTTOM, TOP),
                                RIGHT,
                                up.place(tick, BOTTOM, TOP),
                                tick == 0 ? "#777" : "#e3e3e3"))
                        .append(Svg.text(LEFT - 6, up.place(tick, BOTTOM, TOP) + 4, "end", CsvText.format(tick))));
        across.ticks()
                .forEach(tick -> svg.append(
                        Svg.text(across.place(tick, LEFT, RIGHT), BOTTOM + 16, "middle", CsvText.format(tick))));
        svg.append(Svg.text((LEFT + RIGHT) / 2.0, BOTTOM + 32, "middle", xTitle));
        double keyX = LEFT;
        int keyY = BOTTOM + 50;
        for (int index = 0; index < series.size(); index++) {
            Series one = series.get(index);
            // The first colour is the baseline's alone. The others come round again, with dashes.
            int others = Page.COLOURS.size() - 1;
            String colour = Page.COLOURS.get(index == 0 ? 0 : 1 + (index - 1) % others);
            String stroke = "stroke=\"" + colour + "\" stroke-dasharray=\""
                    + (index > others
                            ? DASHES.get(((index - 1) / others - 1) % DASHES.size())
                            : hidesAnother(index, up) ? 2 + index + " 6" : "none")
                    + "\"";
            svg.append(drawBand(one, across, up, colour)).append(draw(one, across, up, colour, stroke));
            double keyWidth = 38 + 6.5 * one.name().length();
            keyY += keyX > LEFT && keyX + keyWidth > WIDTH ? 17 : 0;
            keyX = keyX + keyWidth > WIDTH ? LEFT : keyX;
            svg.append(
                            one.dots()
                                    ? Svg.format(
                                            "<circle cx=\"%.1f\" cy=\"%d\" r=\"4\" fill=\"%s\"/>",
                                            keyX + 14, keyY - 3, colour)
                                    : Svg.format(
                                            "<path d=\"M%.1f %dh20\" stroke-width=\"3\" %s/>", keyX, keyY - 4, stroke))
                    .append(Svg.text(keyX + 24, keyY, "start", one.name()));
            keyX += keyWidth;
        }
        return "viewBox=\"0 0 " + WIDTH + " " + (keyY + 8) + "\">" + svg + "</svg>";
    }

    /** Whether a line lies on an earlier one all the way. */
    private boolean hidesAnother(int index, Axis up) {
        double[] own = series.get(index).y();
        return series.subList(0, index).stream()
                .anyMatch(other -> !other.dots()
                        && other.y().length == own.length
                        && IntStream.range(0, own.length)
                                .allMatch(at -> Math.abs(own[at] - other.y()[at]) < 0.01 * (up.most() - up.least())));
    }

    private Plot add(Series one) {
        series.add(one);
        return this;
    }

    /** Out along the lows, and back along the highs. */
    private static String drawBand(Series one, Axis across, Axis up, String colour) {
        int count = one.x().length;
        return one.band().isEmpty() || Double.isNaN(one.y()[0])
                ? ""
                : IntStream.range(0, 2 * count)
                        .mapToObj(step -> {
                            int at = step < count ? step : 2 * count - 1 - step;
                            return Svg.format(
                                    "%.1f,%.1f ",
                                    across.place(one.x()[at], LEFT, RIGHT),
                                    up.place(one.band().get(step / count)[at], BOTTOM, TOP));
                        })
                        .collect(Collectors.joining(
                                "", "<polygon fill=\"" + colour + "\" fill-opacity=\"0.18\" points=\"", "\"/>"));
    }

    private static String draw(Series one, Axis across, Axis up, String colour, String stroke) {
        int stride = 1 + one.x().length / MOST_POINTS;
        String points = IntStream.range(0, one.x().length)
                .filter(at -> at % stride == 0 && Double.isFinite(one.y()[at]))
                .mapToObj(at -> Svg.format(
                        one.dots() ? "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.2\"/>" : "%.1f,%.1f ",
                        across.place(one.x()[at], LEFT, RIGHT),
                        up.place(one.y()[at], BOTTOM, TOP)))
                .collect(Collectors.joining());
        return one.dots()
                ? "<g fill=\"" + colour + "\">" + points + "</g>"
                : "<polyline fill=\"none\" stroke-width=\"1.8\" " + stroke + " points=\"" + points + "\"/>";
    }
}
