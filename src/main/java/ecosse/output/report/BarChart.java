package ecosse.output.report;

import ecosse.io.text.Figures;
import java.util.Map;

/** Labelled horizontal bars from a zero line. As on the maps, losses and emissions are brown. */
public record BarChart(String title, Map<String, Double> values, boolean emissions) implements Chart {

    public BarChart(String title, Map<String, Double> values) {
        this(title, values, false);
    }

    private static final int WIDTH = 520;
    private static final int ROW = 22;
    private static final int MOST_BESIDE = 270;

    @Override
    public String svg() {
        double longest = 20
                + 6.6 * values.keySet().stream().mapToInt(String::length).max().orElse(0);
        // A long name goes above its bar.
        int above = longest > MOST_BESIDE ? 14 : 0;
        double labels = above > 0 ? 2 : longest;
        double least = Math.min(
                0,
                values.values().stream()
                        .mapToDouble(value -> value)
                        .filter(Double::isFinite)
                        .min()
                        .orElse(0));
        double most = Math.max(
                0,
                values.values().stream()
                        .mapToDouble(value -> value)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0));
        double scale = (WIDTH - labels - 75) / Math.max(1e-30, most - least);
        double zero = labels - least * scale;
        StringBuilder svg =
                new StringBuilder("viewBox=\"0 0 " + WIDTH + " " + (values.size() * (ROW + above) + 4) + "\">");
        int top = 2;
        for (Map.Entry<String, Double> bar : values.entrySet()) {
            double length = bar.getValue().isNaN() ? 0 : Math.abs(bar.getValue()) * scale;
            top += above;
            svg.append(
                            above > 0
                                    ? Svg.text(labels, top, "start", bar.getKey())
                                    : Svg.text(labels - 8, top + 15, "end", bar.getKey()))
                    .append(Svg.format(
                            "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"16\" fill=\"%s\"/>",
                            bar.getValue() < 0 ? zero - length : zero,
                            top + 3,
                            length,
                            (bar.getValue() < 0) != emissions ? "#bf812d" : "#35978f"))
                    .append(Svg.text(WIDTH - 2, top + 15, "end", Figures.of(bar.getValue())));
            top += ROW;
        }
        return svg + Svg.line(zero, 2, zero, top, "#555") + "</svg>";
    }
}
