package ecosse.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ecosse.io.store.Json;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.net.URLDecoder;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;

/** Opens a page in headless Chromium. */
public final class Browser {

    private Browser() {}

    /** Runs the body of an async function in a copy of a page, and returns the text that it gives. */
    public static String evaluate(Path page, String body) {
        Path copy = Text.write(
                page.resolveSibling(".probe.html"),
                Text.read(page)
                        .replace(
                                "</body>",
                                "<script>(async () => {" + body
                                        + "})().catch(String).then((text) => { document.documentElement.textContent = '[[' + text + ']]'; });</script></body>"));
        String output = open(copy, "--dump-dom");
        assertThat(output.contains("<html lang=\"en\">[["))
                .as("the script ran to its end")
                .isTrue();
        return output.substring(output.indexOf(">[[") + 3, output.lastIndexOf("]]</html>"));
    }

    /** The sheets that a page prints on, at 110 dots to the inch. */
    public static List<BufferedImage> print(Path page) throws IOException {
        Path pdf = page.resolveSibling("printed.pdf");
        open(page, "--print-to-pdf=" + pdf);
        Needs.tool("pdftoppm", "-r", 110, "-png", pdf, page.resolveSibling("sheet"));
        List<BufferedImage> sheets = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(page.getParent(), "sheet-*.png")) {
            for (Path file : files) {
                sheets.add(ImageIO.read(file.toFile()));
            }
        }
        return sheets;
    }

    private static String open(Path page, String job) {
        List<Object> command = new ArrayList<>(List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + page.resolveSibling(".profile"),
                "--virtual-time-budget=600000",
                job,
                page.toUri()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        return Needs.tool(command.toArray());
    }

    /** What the page shows once a cell is clicked. */
    public record Reading(
            String title,
            String meaning,
            String value,
            List<String> course,
            List<String> commands,
            double pixelsPerKm,
            boolean colouredAsInLegend,
            int outlines,
            int fetched) {}

    /** A quantity by its title, and the places in the lists of periods and units. */
    public record Choice(String quantity, int period, int unit) {}

    /** Zooms in on a place with the map's own button, clicks it, and reads the cell under each choice. */
    public static List<Reading> readMap(Path page, String eastingM, String northingM, Choice... choices) {
        String json = evaluate(page, """
   const byId = (id) => document.getElementById(id);
   const texts = (selector) => [...document.querySelectorAll(selector)].map((each) => each.textContent);
   const settled = () => new Promise((done) => {
     const look = () => byId('cell').getAttribute('aria-busy') === 'false' && done();
     new MutationObserver(look).observe(byId('cell'), {attributes: true});
     look();
   });
   const pick = (id, index) => { byId(id).selectedIndex = index; byId(id).dispatchEvent(new Event('change')); };
   const map = byId('map').leaflet;
   const place = L.latLng(%s, %s);
   map.setZoom(map.getMinZoom());
   for (let clicks = 0; clicks < 12; clicks++) document.querySelector('.leaflet-control-zoom-in').click();
   map.panTo(place, {animate: false}).panBy([70, -40], {animate: false});
   const point = map.latLngToContainerPoint(place);
   const box = byId('map').getBoundingClientRect();
   byId('map').dispatchEvent(new MouseEvent('click', {bubbles: true, clientX: box.left + point.x, clientY: box.top + point.y}));
   const readings = [];
   for (const choice of %s) {
     pick('quantity', texts('#quantity option').indexOf(choice.quantity));
     pick('decade', choice.period);
     pick('unit', choice.unit);
     await settled();
     const value = parseFloat(byId('value').textContent.replace('about ', ''));
     const key = [...document.querySelectorAll('#legend div')].find((row) => value > parseFloat(row.textContent.replace('above ', '').replace('below', '-Infinity')));
     const [red, green, blue] = document.querySelector('#map > canvas').getContext('2d').getImageData(point.x, point.y, 1, 1).data;
     readings.push({
       title: texts('#cell h3')[0], meaning: texts('#meaning strong').join().trim(), value: byId('value').textContent,
       course: texts('#course td:last-child'), commands: texts('#cell code'),
       pixels_per_km: 1000 * 2 ** map.getZoom(),
       coloured_as_in_legend: key.firstChild.style.background === `rgb(${red}, ${green}, ${blue})`,
       outlines: document.querySelectorAll('#map path[stroke="#24292f"]').length,
       fetched: performance.getEntriesByType('resource').length});
   }
   return encodeURIComponent(JSON.stringify(readings));
   """.formatted(northingM, eastingM, Json.COMPACT.toJson(choices)));
        return List.of(Json.COMPACT.fromJson(URLDecoder.decode(json, UTF_8), Reading[].class));
    }

    /** As the map writes a number. */
    public static String figure(double value) {
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(3));
        return value == 0
                ? "0"
                : rounded.setScale(rounded.scale() + 3 - rounded.precision()).toPlainString();
    }
}
