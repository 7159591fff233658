package ecosse.output.report;

import ecosse.input.prepare.ChangeMatrix;
import ecosse.input.prepare.Prepared;
import ecosse.input.prepare.PreparedMaps;
import ecosse.io.text.Figures;
import ecosse.io.text.Markup;
import ecosse.output.maps.ColourScale;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** inputs.html: the prepared inputs as maps to check by eye, with every assumption and each kind of fill. */
public final class InputPage {
    /** ColorBrewer's yellow-brown, white-blue and yellow-red. */
    private static final List<String> EARTH =
            List.of("#ffffd4", "#fee391", "#fec44f", "#fe9929", "#ec7014", "#cc4c02", "#8c2d04");

    private static final List<String> WATER =
            List.of("#eff3ff", "#c6dbef", "#9ecae1", "#6baed6", "#4292c6", "#2171b5", "#084594");
    private static final List<String> WARMTH =
            List.of("#ffffb2", "#fed976", "#feb24c", "#fd8d3c", "#fc4e2a", "#e31a1c", "#b10026");

    /** In the order of {@link ChangeMatrix#USES}. */
    private static final List<String> USES =
            List.of("#e69f00", "#f0e442", "#00704f", "#cc79a7", "#56b4e9", "#0072b2", "#777777");

    private static final String STYLE = """
            <style>
            .inputs { display: grid; grid-template-columns: repeat(auto-fill, minmax(290px, 1fr)); gap: 24px; }
            .inputs figure { margin: 0; }
            .inputs img { display: block; width: 100%; max-height: 420px; object-fit: contain; image-rendering: pixelated; background: #dfe3e6; margin: 6px 0; }
            .inputs span { display: inline-block; margin-right: 12px; font-size: 13px; white-space: nowrap; }
            .inputs i { display: inline-block; width: 14px; height: 11px; margin-right: 4px; border: 1px solid #999; }
            </style>""";

    private InputPage() {}

    public static void write(Prepared prepared, Path file) throws IOException {
        PreparedMaps maps = prepared.maps();
        Page page = new Page(
                "Prepared inputs",
                Figures.whole((double) prepared.cells()) + " cells of 1 km² in " + prepared.crs() + ", starting in "
                        + prepared.firstYear() + ".",
                prepared.note());
        if (!prepared.warnings().isEmpty()) {
            page.heading("Warnings and fills").text("fills.csv lists every cell that was filled in or dropped.");
            page.table(
                    2,
                    List.of("What", "First cases", "Count"),
                    prepared.warnings().stream()
                            .map(group ->
                                    List.of(group.kind(), String.join(". ", group.examples()), Figures.whole((double)
                                            group.count())))
                            .toList());
        }
        page.heading("Maps")
                .text(
                        "These are what a run will read. Is each where you expect it, and of the size that you expect? Each map is "
                                + Figures.whole(maps.columns() * maps.pixelKm()) + " by "
                                + Figures.whole(maps.rows() * maps.pixelKm()) + " km, in pixels of " + maps.pixelKm()
                                + " km. Pale grey is not prepared. Soil is shown only under the six land uses.");
        page.markup(STYLE).markup("<div class=\"inputs\">").markup(landUse(maps));
        for (PreparedMaps.Theme shown : PreparedMaps.Theme.values()) {
            if (Math.abs(maps.mean(shown)) > 0
                    || (maps.mean(shown) == 0
                            && Set.of(PreparedMaps.Theme.TEMPERATURE, PreparedMaps.Theme.WATER_TABLE)
                                    .contains(shown))) {
                page.markup(quantity(maps, shown));
            }
        }
        page.markup("</div>");
        page.heading("Land cover at the start")
                .text(
                        "Hectares in the cells that were prepared. Land is simulated if it has one of the six uses, and soil. A policy can pick classes by their numbers or labels.")
                .table(
                        3,
                        List.of("Class", "Label", "Use", "ha", "Simulated, ha", "On 40 cm of peat or more, ha"),
                        prepared.classes().stream()
                                .map(own -> List.of(
                                        own.id(),
                                        own.label(),
                                        own.use(),
                                        Figures.whole(own.hectares()),
                                        Figures.whole(own.simulatedHa()),
                                        Figures.whole(own.onPeatHa())))
                                .toList());
        page.heading("What was assumed").list(prepared.assumptions());
        if (!prepared.changes().isEmpty()) {
            page.heading("Change between the maps")
                    .text(
                            "Hectares, counted pixel by pixel. The diagonal kept its use. Change to or from other land is not simulated.");
        }
        for (ChangeMatrix matrix : prepared.changes()) {
            List<List<String>> table = matrix.table();
            page.subheading(matrix.fromYear() + " to " + matrix.toYear() + ": " + Figures.whole(matrix.changedHa())
                            + " ha, or " + Figures.of(matrix.percentPerYear()) + " % of the land a year")
                    .table(1, table.get(0), table.subList(1, table.size()));
        }
        page.write(file);
    }

    private static String landUse(PreparedMaps maps) throws IOException {
        double[] hectares = maps.hectaresByUse();
        double landHa = Arrays.stream(hectares).sum();
        return figure(
                maps,
                "Main land use at the start",
                maps.mainUses(),
                USES,
                use -> hectares[use] < 1e-6 * landHa
                        ? ""
                        : ChangeMatrix.USES.get(use) + ", " + Figures.of(100 * hectares[use] / landHa) + " %");
    }

    /** In round steps that span all but the few most extreme pixels. */
    private static String quantity(PreparedMaps maps, PreparedMaps.Theme shown) throws IOException {
        // Rounded, so that a value on a class's edge does not fall on either side by chance.
        double[] values = Arrays.stream(maps.values(shown))
                .map(value -> Math.rint(1e4 * value) / 1e4)
                .toArray();
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        String title = shown.title + ", " + shown.unit + ". Mean: " + Figures.of(maps.mean(shown));
        List<String> colours =
                shown == PreparedMaps.Theme.RAIN ? WATER : shown == PreparedMaps.Theme.TEMPERATURE ? WARMTH : EARTH;
        if (sorted.length == 0 || sorted[sorted.length - 1] - sorted[0] < 1e-6) {
            return figure(
                    maps,
                    title,
                    Arrays.stream(values)
                            .mapToInt(value -> Double.isNaN(value) ? -1 : 0)
                            .toArray(),
                    colours.subList(2, 3),
                    unused -> "the same everywhere");
        }
        int trimmed =
                sorted[sorted.length / 100] < sorted[sorted.length - 1 - sorted.length / 100] ? sorted.length / 100 : 0;
        double low = sorted[trimmed];
        double span = (sorted[sorted.length - 1 - trimmed] - low) / colours.size();
        double power = Math.pow(10, Math.floor(Math.log10(span)));
        double step = power
                * DoubleStream.of(1, 2, 2.5, 5, 10)
                        .filter(round -> round * power >= span)
                        .findFirst()
                        .orElse(10);
        ColourScale scale = new ColourScale(
                IntStream.range(1, colours.size())
                        .mapToDouble(at -> (Math.floor(low / step) + at) * step)
                        .toArray(),
                colours);
        int[] classes = Arrays.stream(values)
                .mapToInt(value -> Double.isNaN(value) ? -1 : scale.classOf(value))
                .toArray();
        int highest = Arrays.stream(classes).max().orElse(0);
        return figure(
                maps,
                title + ", from " + Figures.of(sorted[0]) + " to " + Figures.of(sorted[sorted.length - 1]),
                classes,
                colours,
                index -> index > highest ? "" : scale.label(index));
    }

    /** A class of -1 is left clear, and one with no label is left out of the legend. */
    private static String figure(
            PreparedMaps maps, String title, int[] classes, List<String> colours, IntFunction<String> label)
            throws IOException {
        int[] argb = colours.stream()
                .mapToInt(colour -> 0xff000000 | Integer.decode(colour))
                .toArray();
        BufferedImage image = new BufferedImage(maps.columns(), maps.rows(), BufferedImage.TYPE_INT_ARGB);
        image.setRGB(
                0,
                0,
                maps.columns(),
                maps.rows(),
                Arrays.stream(classes).map(index -> index < 0 ? 0 : argb[index]).toArray(),
                0,
                maps.columns());
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.setUseCache(false);
        ImageIO.write(image, "png", png);
        return "<figure>" + Page.element("figcaption", title) + "<img alt=\"" + Markup.escape(title)
                + "\" src=\"data:image/png;base64,"
                + Base64.getEncoder().encodeToString(png.toByteArray()) + "\">"
                + IntStream.range(0, colours.size())
                        .filter(index -> !label.apply(index).isEmpty())
                        .mapToObj(index -> "<span><i style=\"background:" + colours.get(index) + "\"></i>"
                                + Markup.escape(label.apply(index)) + "</span>")
                        .collect(Collectors.joining())
                + "<span><i style=\"background:#dfe3e6\"></i>no data</span></figure>";
    }
}
