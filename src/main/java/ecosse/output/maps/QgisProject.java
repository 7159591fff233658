package ecosse.output.maps;

import ecosse.io.gis.Crs;
import ecosse.io.text.Markup;
import ecosse.landscape.Years;
import ecosse.results.Lattice;
import ecosse.results.MapLayer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * results.qgz: the few maps that matter, named and styled, with paths that start from its own folder.
 *
 * <p>QGIS before 3.38 cannot step through the bands of a raster. So each period is a layer with its own years, and the
 * last lies on top, where it shows until the time slider is switched on.
 */
public final class QgisProject {
    public static final String FILE = "results.qgz";
    public static final String ZONES = "maps/zones.gpkg";

    /** A map under maps/, which has the key of its layer for a name. */
    public record StyledMap(String group, MapLayer layer, ColourScale scale) {}

    private final Crs crs;
    private final StringBuilder layers = new StringBuilder();
    private int count;

    private QgisProject(Crs crs) {
        this.crs = crs;
    }

    /**
     * It opens on the first map.
     *
     * @param zoneFields those of the {@link #ZONES}, if there are any
     */
    public static void write(
            String title,
            String note,
            List<StyledMap> maps,
            List<GeoPackageTable.Field> zoneFields,
            Lattice lattice,
            Crs crs,
            Path folder)
            throws IOException {
        QgisProject project = new QgisProject(crs);
        String zones = zoneFields.isEmpty() ? "" : project.zones(zoneFields);
        Map<String, List<String>> groups = new LinkedHashMap<>();
        maps.forEach(map -> groups.computeIfAbsent(map.group(), unused -> new ArrayList<>())
                .add(project.map(map, groups.get(map.group()).isEmpty())));
        List<String> tree = new ArrayList<>();
        groups.forEach(
                (name, own) -> tree.add(group(name, tree.isEmpty(), tree.isEmpty(), true, String.join("", own))));
        String xml = "<!DOCTYPE qgis>\n<qgis version=\"" + QgisStyle.VERSION + "\" projectname=\""
                + Markup.escape(title) + "\">\n"
                + element("title", title) + "<projectMetadata>" + element("title", title) + element("abstract", note)
                + "</projectMetadata>\n"
                + "<projectCrs>" + project.system() + "</projectCrs>\n"
                + "<layer-tree-group>\n" + zones
                + group(
                        "Maps (View > Panels > Temporal Controller has the time slider)",
                        true,
                        true,
                        true,
                        String.join("", tree))
                + "</layer-tree-group>\n"
                + project.view(lattice) + "<projectlayers>\n" + project.layers + "</projectlayers>\n"
                + time(maps.get(0).layer().years()) + "</qgis>\n";
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(FILE)))) {
            ZipEntry entry = new ZipEntry("results.qgs");
            // A true date would make equal runs give different bytes.
            entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
            zip.putNextEntry(entry);
            zip.write(xml.getBytes(StandardCharsets.UTF_8));
        }
    }

    private String map(StyledMap map, boolean first) {
        MapLayer layer = map.layer();
        String unit = layer.unit().replace("/year", " a year");
        String source = "./maps/" + layer.key() + ".tif";
        if (!layer.byDecade()) {
            return layer(
                    layer.overAllYears(layer.title()) + ", " + unit,
                    source,
                    "gdal",
                    first,
                    QgisStyle.raster(map.scale(), 1));
        }
        StringBuilder periods = new StringBuilder();
        for (int band = layer.bands().size() - 1; band >= 0; band--) {
            Years years = layer.years().decade(band);
            periods.append(layer(
                            years + ", " + unit + ": " + layer.title(),
                            source,
                            "gdal",
                            true,
                            "<temporal enabled=\"1\" mode=\"0\" fetchMode=\"0\"><fixedRange>"
                                    + element("start", start(years.first()))
                                    + element("end", years.last() + "-12-31T23:59:59Z") + "</fixedRange></temporal>\n"
                                    + QgisStyle.raster(map.scale(), band + 1))
                    .replace("expanded=\"1\"", periods.isEmpty() ? "expanded=\"1\"" : "expanded=\"0\""));
        }
        return group(layer.title() + ", " + unit, first, first, false, periods.toString());
    }

    private String zones(List<GeoPackageTable.Field> fields) {
        return layer(
                "Zones",
                "./" + ZONES + "|layername=zones",
                "ogr",
                true,
                QgisStyle.outlines(fields.get(0).name()) + QgisStyle.aliases(fields));
    }

    /** Adds it to the project, and returns its line in the list of layers. */
    private String layer(String name, String source, String provider, boolean checked, String style) {
        String id = "ecosse_layer_" + ++count;
        layers.append("<maplayer "
                + (provider.equals("ogr")
                        ? "type=\"vector\" geometry=\"Polygon\" labelsEnabled=\"1\" readOnly=\"1\""
                        : "type=\"raster\"")
                + ">\n"
                + element("id", id) + element("datasource", source) + element("layername", name) + "<srs>" + system()
                + "</srs>\n"
                + element("provider", provider) + style + "</maplayer>\n");
        return "<layer-tree-layer id=\"" + id + "\" name=\"" + Markup.escape(name) + "\" source=\""
                + Markup.escape(source) + "\" providerKey=\"" + provider + "\" " + state(checked, checked) + "/>\n";
    }

    /** Where only one can show, ticking it unticks the rest. */
    private static String group(String name, boolean checked, boolean expanded, boolean onlyOne, String members) {
        return "<layer-tree-group name=\"" + Markup.escape(name) + "\" " + state(checked, expanded)
                + (onlyOne ? " mutually-exclusive=\"1\" mutually-exclusive-child=\"0\"" : "") + ">\n" + members
                + "</layer-tree-group>\n";
    }

    private static String state(boolean checked, boolean expanded) {
        return "checked=\"Qt::" + (checked ? "Checked" : "Unchecked") + "\" expanded=\"" + (expanded ? 1 : 0) + "\"";
    }

    private String view(Lattice lattice) {
        long marginM = Math.max(lattice.columns(), lattice.rows()) * (long) lattice.pixelM() / 40;
        return "<mapcanvas name=\"theMapCanvas\"><units>meters</units><extent>"
                + element("xmin", lattice.westM() - marginM)
                + element("ymin", lattice.northM() - (long) lattice.rows() * lattice.pixelM() - marginM)
                + element("xmax", lattice.westM() + (long) lattice.columns() * lattice.pixelM() + marginM)
                + element("ymax", lattice.northM() + marginM)
                + "</extent><destinationsrs>" + system() + "</destinationsrs></mapcanvas>\n";
    }

    private static String time(Years years) {
        return """
                <properties>
                <Paths><Absolute type="bool">false</Absolute></Paths>
                <SpatialRefSys><ProjectionsEnabled type="int">1</ProjectionsEnabled></SpatialRefSys>
                <TemporalControllerWidget><StartDateTime type="QString">%1$s</StartDateTime><EndDateTime type="QString">%2$s</EndDateTime></TemporalControllerWidget>
                </properties>
                <ProjectTimeSettings timeStep="1" timeStepUnit="dec" frameRate="1" cumulativeTemporalRange="0">
                <TemporalRange><start>%1$s</start><end>%2$s</end></TemporalRange></ProjectTimeSettings>
                """.formatted(start(years.first()), start(years.last() + 1));
    }

    private static String start(int year) {
        return year + "-01-01T00:00:00Z";
    }

    private String system() {
        return "<spatialrefsys>" + element("authid", crs.name()) + "</spatialrefsys>";
    }

    private static String element(String name, Object text) {
        return "<" + name + ">" + Markup.escape(text.toString().replaceAll("\\p{Cc}", " ")) + "</" + name + ">\n";
    }
}
