package ecosse.output.report;

import ecosse.io.text.CsvText;
import ecosse.landscape.Years;
import ecosse.output.maps.ColourScale;
import ecosse.results.CellColumns;
import ecosse.results.Lattice;
import ecosse.results.MapLayer;
import ecosse.results.PerHectare;
import ecosse.results.Quantity;
import ecosse.results.Question;
import ecosse.results.RunRecord;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.locationtech.jts.awt.ShapeWriter;
import org.locationtech.jts.geom.Geometry;

/** A map as a PNG file, with its title, legend and scale bar. */
public final class MapPicture {

    private static final Set<String> MAIN = Set.of(
            "carbon_change",
            "ghg_total",
            "starting_stock",
            "climate_carbon_change",
            "temperature_change",
            "rain_change",
            "standing_ghg_total",
            "land_ghg_co2e",
            CellColumns.CHOSEN);
    private static final int MARGIN = 24;
    private static final int HEAD = 100;
    private static final int LEGEND = 230;
    private static final int MOST_SIDE = 720;

    private MapPicture() {}

    /**
     * Pictures the last whole decade of the main layers. Without fonts, as on a bare server, it says so and writes
     * none.
     */
    public static void writeMain(
            List<MapLayer> layers,
            CellColumns cells,
            RunRecord record,
            Map<String, Geometry> zones,
            Path folder,
            Consumer<String> say)
            throws IOException {
        Lattice lattice = MapPanel.lattice(cells, 1, 1);
        ImageIO.setUseCache(false);
        Set<String> byHectare = Stream.of(new Question(record).lead(), Quantity.STANDING_GHG_TOTAL)
                .map(Quantity::key)
                .collect(Collectors.toSet());
        PerHectare perHectare = new PerHectare(cells.column(PerHectare.LAND), record);
        for (MapLayer layer : Stream.concat(
                        layers.stream().filter(any -> MAIN.contains(any.key()) || any.isOfPlanting()),
                        layers.stream()
                                .filter(any -> byHectare.contains(any.key()))
                                .map(perHectare::of))
                .toList()) {
            BufferedImage picture;
            try {
                picture = draw(layer, lattice, zones.values(), record.note());
            } catch (LinkageError | InternalError noFonts) {
                say.accept(
                        "No PNG maps were drawn, because Java found no fonts. Install fontconfig and a font to have them.");
                return;
            }
            ImageIO.write(picture, "png", folder.resolve(layer.key() + ".png").toFile());
        }
    }

    private static BufferedImage draw(MapLayer layer, Lattice lattice, Collection<Geometry> zones, String note) {
        List<float[]> bands = layer.rasterise(lattice);
        ColourScale scale = ColourScale.of(layer.kind(), bands);
        // A few years left over would look pale on the scale of the decades.
        int shown = Math.max(0, Math.min(bands.size(), layer.years().count() / Years.DECADE) - 1);
        double fit = (double) MOST_SIDE / Math.max(lattice.columns(), lattice.rows());
        double zoom = fit >= 1 ? Math.floor(fit) : fit;
        int mapWidth = (int) Math.ceil(lattice.columns() * zoom);
        int mapHeight = (int) Math.ceil(lattice.rows() * zoom);
        BufferedImage picture = new BufferedImage(
                Math.max(mapWidth, 480) + LEGEND + 2 * MARGIN,
                HEAD + Math.max(mapHeight, 320) + 60,
                BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = picture.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        pen.setColor(Color.WHITE);
        pen.fillRect(0, 0, picture.getWidth(), picture.getHeight());
        pen.drawImage(pixels(bands.get(shown), lattice, scale), MARGIN, HEAD, mapWidth, mapHeight, null);

        drawZones((Graphics2D) pen.create(MARGIN, HEAD, mapWidth, mapHeight), zones, lattice, zoom);
        pen.setColor(Color.BLACK);
        pen.setFont(new Font(Font.SANS_SERIF, Font.BOLD, 19));
        String title = layer.title() + ", " + layer.bandName(shown);
        pen.setFont(pen.getFont()
                .deriveFont(Math.min(
                        19f,
                        19f
                                * (picture.getWidth() - 2 * MARGIN)
                                / pen.getFontMetrics().stringWidth(title))));
        pen.drawString(title, MARGIN, 38);
        pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
        int noteY = 42;
        for (Matcher line = Pattern.compile("(.{1,95})(?:\\s+|$)").matcher(note); noteY < HEAD - 20 && line.find(); ) {
            noteY += 17;
            pen.drawString(line.group(1), MARGIN, noteY);
        }
        drawScaleBar(pen, lattice, zoom, HEAD + mapHeight + 28);
        int left = picture.getWidth() - LEGEND;
        pen.drawString(
                layer.unit() + (layer.additive() ? " in " + lattice.pixelM() / 1000 + " km cell" : ""),
                left,
                HEAD + 14);
        List<String> colours = Stream.concat(Stream.of("#ffffff", ColourScale.NO_VALUE), scale.colours().stream())
                .toList();
        for (int index = 0; index < colours.size(); index++) {
            int top = HEAD + 26 + 22 * (colours.size() - 1 - index) + (index < 2 ? 8 : 0);
            pen.setColor(Color.decode(colours.get(index)));
            pen.fillRect(left, top, 30, 22);
            pen.setColor(Color.GRAY);
            pen.drawRect(left, top, 30, 22);
            pen.setColor(Color.BLACK);
            pen.drawString(
                    index == 0 ? "sea, or not run" : index == 1 ? "no value" : scale.label(index - 2),
                    left + 40,
                    top + 16);
        }
        pen.dispose();
        return picture;
    }

    private static BufferedImage pixels(float[] values, Lattice lattice, ColourScale scale) {
        int[] colours = scale.colours().stream()
                .mapToInt(colour -> Color.decode(colour).getRGB())
                .toArray();
        int[] argb = new int[values.length];
        Arrays.setAll(argb, at -> Float.isNaN(values[at]) ? 0 : colours[scale.classOf(values[at])]);
        Arrays.stream(lattice.pixelOfCell())
                .filter(at -> argb[at] == 0)
                .forEach(at -> argb[at] = Color.decode(ColourScale.NO_VALUE).getRGB());
        BufferedImage image = new BufferedImage(lattice.columns(), lattice.rows(), BufferedImage.TYPE_INT_ARGB);
        image.setRGB(0, 0, lattice.columns(), lattice.rows(), argb, 0, lattice.columns());
        return image;
    }

    private static void drawZones(Graphics2D pen, Collection<Geometry> zones, Lattice lattice, double zoom) {
        double scale = zoom / lattice.pixelM();
        ShapeWriter shapes = new ShapeWriter((place, point) ->
                point.setLocation(scale * (place.x - lattice.westM()), scale * (lattice.northM() - place.y)));
        shapes.setDecimation(0.5 / scale);
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setColor(Color.DARK_GRAY);
        pen.setStroke(new BasicStroke(0.5f));
        zones.forEach(zone -> pen.draw(shapes.toShape(zone)));
    }

    private static void drawScaleBar(Graphics2D pen, Lattice lattice, double zoom, int y) {
        double reachKm = lattice.columns() * (lattice.pixelM() / 3000.0);
        double km = DoubleStream.of(5, 2, 1)
                .map(step -> step * Math.pow(10, Math.floor(Math.log10(reachKm))))
                .filter(length -> length <= reachKm)
                .findFirst()
                .orElse(reachKm);
        int length = (int) Math.round(km * 1000 / lattice.pixelM() * zoom);
        pen.fillRect(MARGIN, y, length, 4);
        pen.drawString(CsvText.format(km) + " km", MARGIN + length + 8, y + 7);
    }
}
