package ecosse.output.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import ecosse.io.gis.Crs;
import ecosse.io.store.Json;
import ecosse.io.text.Markup;
import ecosse.landscape.Cell;
import ecosse.results.CellColumns;
import ecosse.results.Lattice;
import ecosse.results.MapLayer;
import ecosse.results.RunRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Geometry;

/**
 * The map of a page, on which the reader picks a quantity and a decade, zooms to a place and reads a cell.
 *
 * @param zones by name; empty if there are none
 * @param commands those that explain a cell of a layer, one for each run behind it
 */
public record MapPanel(
        CellColumns cells,
        List<MapLayer> layers,
        Map<String, Geometry> zones,
        Crs crs,
        Function<MapLayer, List<ExplainLine>> commands) {

    private static final String LEAFLET = "META-INF/resources/webjars/leaflet/1.9.4/";

    /** Keeps a page under 15 MB. A larger run is shown in coarser pixels. */
    private static final int MOST_CHARACTERS = 14_200_000;

    /** More than these would not pack into that. */
    private static final long MOST_VALUES = 7_000_000;

    private static final long MOST_PIXELS = 3_000_000;

    MapPanel showing(List<MapLayer> others) {
        return new MapPanel(cells, others, zones, crs, commands);
    }

    /** The record gives the warming potentials. */
    public void addTo(Page page, RunRecord record) {
        List<Outline> outlines = Outline.of(zones);
        int bands = layers.stream().mapToInt(layer -> layer.bands().size()).sum();
        Lattice lattice = lattice(cells, bands, 1);
        String json = json(lattice, outlines, record);
        while (json.length() > MOST_CHARACTERS && lattice.pixels() > 4) {
            lattice = lattice(cells, bands, coarser(lattice.pixelM() / Cell.SIDE_M));
            json = json(lattice, outlines, record);
        }
        if (lattice.pixelM() > Cell.SIDE_M) {
            page.text("To keep this page small, cells are gathered into blocks of " + lattice.pixelM() / 1000
                    + " km. The GeoTIFF files have every cell.");
        }
        page.markup("<style>" + library("dist/leaflet.css") + Page.resource("map.css") + "</style>")
                .markup(Page.resource("map.html"))
                .folded(
                        "The map is drawn with Leaflet, under this licence",
                        () -> page.markup(library("LICENSE")
                                .lines()
                                .map(Markup::escape)
                                .collect(Collectors.joining("\n", "<pre>", "</pre>"))))
                .markup("<script type=\"application/json\" id=\"map-data\">" + json + "</script>")
                .markup("<script>" + library("dist/leaflet.js").replaceFirst("//# sourceMappingURL=.*", "")
                        + "</script>")
                .markup("<script>" + Page.resource("cell.js") + Page.resource("places.js") + Page.resource("print.js")
                        + Page.resource("map.js") + "</script>");
    }

    /** The finest lattice on which the bands may fit a page. */
    static Lattice lattice(CellColumns cells, int bands, int leastKm) {
        for (int km = leastKm; ; km = coarser(km)) {
            if ((long) cells.count() * bands / ((long) km * km) <= MOST_VALUES) {
                Lattice lattice = Lattice.of(cells, km * Cell.SIDE_M);
                if (lattice.pixels() <= MOST_PIXELS) {
                    return lattice;
                }
            }
        }
    }

    private static int coarser(int km) {
        return km + 1 + km / 4;
    }

    private String json(Lattice lattice, List<Outline> outlines, RunRecord record) {
        return Json.COMPACT.toJson(MapData.of(this, lattice, outlines, record));
    }

    /** Asks the class loader, because on the module path a class finds only its own module's files. */
    private static String library(String name) {
        try (InputStream stream =
                requireNonNull(MapPanel.class.getClassLoader().getResourceAsStream(LEAFLET + name), name)) {
            return new String(stream.readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
