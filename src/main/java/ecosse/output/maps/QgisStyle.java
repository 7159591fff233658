package ecosse.output.maps;

import ecosse.io.text.Markup;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Pieces of QGIS's XML, which its projects, style files and GeoPackages share. They are those of QGIS 3.22. */
final class QgisStyle {
    static final String VERSION = "3.22.0";

    private QgisStyle() {}

    static String file(String categories, String body) {
        return "<!DOCTYPE qgis>\n<qgis version=\"" + VERSION + "\" styleCategories=\"" + categories
                + "\" labelsEnabled=\"1\">\n" + body + "</qgis>\n";
    }

    /** The band counts from 1. */
    static String raster(ColourScale scale, int band) {
        double[] breaks = scale.breaks();
        String items = IntStream.rangeClosed(0, breaks.length)
                .mapToObj(index -> "<item alpha=\"255\" value=\"" + (index < breaks.length ? breaks[index] : "inf")
                        + "\" color=\"" + scale.colours().get(index) + "\" label=\"" + scale.label(index) + "\"/>\n")
                .collect(Collectors.joining());
        return """
                <pipe><rasterrenderer type="singlebandpseudocolor" band="%s" opacity="1" alphaBand="-1" classificationMin="%s" classificationMax="%s">
                <rastershader><colorrampshader colorRampType="DISCRETE" classificationMode="1" clip="0">
                %s</colorrampshader></rastershader>
                </rasterrenderer></pipe>
                """.formatted(
                String.valueOf(band), String.valueOf(breaks[0]), String.valueOf(breaks[breaks.length - 1]), items);
    }

    /** Outlines, named by a field. */
    static String outlines(String field) {
        return """
                <renderer-v2 type="singleSymbol"><symbols><symbol type="fill" name="0" alpha="1"><layer class="SimpleFill" enabled="1">
                <Option type="Map"><Option type="QString" name="style" value="no"/><Option type="QString" name="outline_color" value="36,41,47,255"/>
                <Option type="QString" name="outline_width" value="0.25"/></Option>
                </layer></symbol></symbols></renderer-v2>
                <labeling type="simple"><settings><text-style fieldName="%s" isExpression="0" fontSize="8" fontSizeUnit="Point" textColor="36,41,47,255" textOpacity="1" multilineHeight="1">
                <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1"/></text-style>
                <placement placement="0" centroidInside="1" priority="5"/><rendering drawLabels="1" minFeatureSize="6"/></settings></labeling>
                """.formatted(Markup.escape(field));
    }

    /** What to call each field. */
    static String aliases(List<GeoPackageTable.Field> fields) {
        return fields.stream()
                .map(field -> "<alias field=\"" + Markup.escape(field.name()) + "\" name=\""
                        + Markup.escape(field.alias()) + "\"/>\n")
                .collect(Collectors.joining("", "<aliases>\n", "</aliases>\n"));
    }
}
