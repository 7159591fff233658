package ecosse.output.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecosse.io.store.Json;
import ecosse.testing.Browser;
import ecosse.testing.Cli;
import ecosse.testing.Needs;
import ecosse.testing.Text;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Chromium finds places on the page, and prints it. */
class MapPageTest {

    @TempDir
    static Path folder;

    private static Path out;
    private static List<Map<String, String>> cells;

    /** The one zone is the box round all the cells. */
    @BeforeAll
    static void runSample() {
        out = Cli.run(Cli.sample(folder.resolve("in"), 300), folder.resolve("out"));
        cells = Text.table(out.resolve("cells.csv"));
        DoubleSummaryStatistics east =
                cells.stream().mapToDouble(cell -> Text.number(cell, "easting")).summaryStatistics();
        DoubleSummaryStatistics north = cells.stream()
                .mapToDouble(cell -> Text.number(cell, "northing"))
                .summaryStatistics();
        Path zones = Text.write(
                folder.resolve("zones.geojson"),
                String.format(
                        Locale.ROOT,
                        """
            {"type":"FeatureCollection","features":[{"type":"Feature","properties":{"name":"An t-Eilean Mòr"},"geometry":
            {"type":"Polygon","coordinates":[[[%1$f,%2$f],[%3$f,%2$f],[%3$f,%4$f],[%1$f,%4$f],[%1$f,%2$f]]]}}]}
            """,
                        east.getMin() - 500,
                        north.getMin() - 500,
                        east.getMax() + 500,
                        north.getMax() + 500));
        Cli.ok("export", out, "--zones", zones, "--zone-field", "name");
    }

    @Test
    void aCellIsFoundByGridReferenceMetresDegreesAndName() {
        Map<String, String> cell = cells.get(150);
        long east = Math.round(Text.number(cell, "easting")) + 300;
        long north = Math.round(Text.number(cell, "northing")) - 400;
        // NP is the square whose corner is at 400 km east and 700 km north.
        assertThat(east / 100_000 + " " + north / 100_000).isEqualTo("4 7");
        String reference = String.format(Locale.ROOT, "NP %03d %03d", east % 100_000 / 100, north % 100_000 / 100);
        Path point = Text.write(folder.resolve("point.txt"), east + " " + north);
        String[] degrees = Needs.tool("sh", "-c", "gdaltransform -s_srs EPSG:27700 -t_srs EPSG:4326 < \"$0\"", point)
                .split(" ");
        List<String> typed = List.of(
                reference,
                reference.toLowerCase(Locale.ROOT).replace(" ", ""),
                east + ", " + north,
                degrees[1] + ", " + degrees[0],
                degrees[0].substring(1) + " W " + degrees[1] + " N",
                cell.get("cell"),
                "NN 166 712",
                "nowhere",
                "eilean mor");
        String[] found = Browser.evaluate(out.resolve("report.html"), """
            const byId = (id) => document.getElementById(id);
            const settled = () => new Promise((done) => {
              const look = () => byId('cell').getAttribute('aria-busy') === 'false' && done();
              new MutationObserver(look).observe(byId('cell'), {attributes: true});
              look();
            });
            const pick = (id, index) => { byId(id).selectedIndex = index; byId(id).dispatchEvent(new Event('change')); };
            await settled();
            pick('decade', 2);
            pick('quantity', [...byId('quantity').options].findIndex((option) => option.text === 'Soil carbon change'));
            const found = [];
            for (const text of %s) {
              byId('place').value = text;
              byId('find').requestSubmit();
              await settled();
              found.push(byId('value') ? document.querySelector('#cell h3').textContent + ': ' + byId('value').textContent : byId('cell').textContent);
              byId('close')?.click();
              await settled();
              if (byId('value')) return 'the panel did not close';
            }
            return [...found, byId('zone').value].join('|');
            """.formatted(Json.COMPACT.toJson(typed)))
                .split("\\|");
        String value = Browser.figure(100 * Text.number(cell, "carbon_change_dec3") / Text.number(cell, "land_ha"));
        assertThat(found).hasSize(typed.size() + 1);
        assertThat(List.of(found).subList(0, 6))
                .allSatisfy(text -> assertThat(text).startsWith("Cell " + cell.get("cell") + ": " + value));
        assertThat(found[6]).startsWith("There is no cell at NN 166 712 · 216650 E, 771250 N");
        assertThat(found[7]).startsWith("Nothing is called \"nowhere\"");
        assertThat(found[9]).isEqualTo("An t-Eilean Mòr");
    }

    /** On paper the cells must touch all four sides of the zone's outline, and the legend must have their colours. */
    @Test
    void onPaperColoursAndOutlinesCoincide() throws IOException {
        // Only the map is left in ink, in colours that nothing else has. The layout is not touched.
        Path page = Text.write(
                folder.resolve("print.html"),
                Text.read(out.resolve("report.html"))
                        .replaceAll("\"#[0-9a-f]{6}\"(?=[,\\]])(?<!#24292f\")", "\"#ff00ff\"")
                        .replace("strokeStyle: \"#24292f\"", "strokeStyle: \"#00ff00\""));
        List<BufferedImage> withMap = Browser.print(page).stream()
                .filter(sheet -> !box(sheet, 0x00ff00).isEmpty())
                .toList();
        assertThat(withMap).hasSize(1);
        BufferedImage sheet = withMap.get(0);
        Rectangle outline = box(sheet, 0x00ff00);
        assertThat(outline.width).isGreaterThan(sheet.getWidth() / 3);
        Rectangle near = new Rectangle(outline);
        near.grow(6, 6);
        Rectangle colours = box(sheet.getSubimage(near.x, near.y, near.width, near.height), 0xff00ff);
        assertThat(new double[] {colours.x, colours.y, colours.width, colours.height})
                .containsExactly(new double[] {6, 6, outline.width, outline.height}, within(4.0));
        assertThat(box(sheet, 0xff00ff).getMaxX()).as("the legend").isGreaterThan(near.getMaxX());
    }

    /** Round the pixels that are nearer to a pure colour than to any other. */
    private static Rectangle box(BufferedImage image, int colour) {
        Rectangle box = new Rectangle(0, 0, -1, -1);
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                int pixel = image.getRGB(x, y);
                int greenness = (pixel >> 8 & 0xff) - ((pixel >> 16 & 0xff) + (pixel & 0xff)) / 2;
                if (colour == 0x00ff00 ? greenness > 110 : greenness < -200) {
                    box.add(x, y);
                }
            }
        }
        return box;
    }
}
