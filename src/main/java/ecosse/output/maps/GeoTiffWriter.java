package ecosse.output.maps;

import ecosse.input.sample.SampleRasters;
import ecosse.io.gis.CloudTiff;
import ecosse.io.gis.Crs;
import ecosse.io.text.Markup;
import ecosse.io.text.MonthNames;
import ecosse.landscape.Cell;
import ecosse.results.Lattice;
import ecosse.results.MapLayer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a layer as a cloud-optimised GeoTIFF of floats, with a QGIS style beside it. */
public final class GeoTiffWriter {

    private GeoTiffWriter() {}

    /**
     * Returns the colours that it is given.
     *
     * @param among the layers that are written with it, with some of which it may share them
     * @param name without an ending
     */
    public static ColourScale write(
            MapLayer layer, List<MapLayer> among, Lattice lattice, Crs crs, String note, Path folder, String name)
            throws IOException {
        List<float[]> pixels =
                layer.rasterise(lattice.requireRoomFor(layer.bands().size()));
        List<String> names =
                IntStream.range(0, pixels.size()).mapToObj(layer::bandName).toList();
        writeBands(
                pixels,
                lattice,
                crs,
                metadata(layer.title(), note, layer.unit(), names),
                folder.resolve(name + ".tif"));
        ColourScale scale = ColourScale.of(
                layer.kind(),
                layer.sharingColours(among).stream()
                        .flatMap(own ->
                                (lattice.pixelM() == Cell.SIDE_M ? own.bands() : own.rasterise(lattice)).stream())
                        .toList());
        Files.writeString(
                folder.resolve(name + ".qml"), QgisStyle.file("Symbology", QgisStyle.raster(scale, pixels.size())));
        return scale;
    }

    /** An invented map, which needs no style. */
    public static void write(SampleRasters.Picture picture, Path folder) throws IOException {
        List<String> names = IntStream.range(0, picture.bands().size())
                .mapToObj(band -> picture.bands().size() == 1 ? picture.name() : MonthNames.english(band))
                .toList();
        writeBands(
                picture.bands(),
                new Lattice(
                        picture.westM(),
                        picture.northM(),
                        picture.pixelM(),
                        picture.side(),
                        picture.side(),
                        new int[0]),
                Crs.ofGrid(Crs.NATIONAL_GRID),
                metadata(picture.name(), picture.note(), picture.unit(), names),
                folder.resolve(picture.name() + ".tif"));
    }

    private static void writeBands(List<float[]> pixels, Lattice lattice, Crs crs, String metadata, Path file)
            throws IOException {
        CloudTiff.write(
                new CloudTiff.Image(lattice.columns(), lattice.rows(), pixels),
                new CloudTiff.Position(crs, (double) lattice.westM(), (double) lattice.northM(), lattice.pixelM()),
                metadata,
                file);
    }

    private static String metadata(String title, String note, String unit, List<String> bandNames) {
        StringBuilder xml = new StringBuilder("<GDALMetadata>");
        // GDAL escapes and unescapes the text of an item twice.
        xml.append("<Item name=\"title\">")
                .append(Markup.escape(Markup.escape(title)))
                .append("</Item>");
        xml.append(note.isEmpty() ? "" : "<Item name=\"comment\">" + Markup.escape(Markup.escape(note)) + "</Item>");
        for (int band = 0; band < bandNames.size(); band++) {
            xml.append("<Item name=\"DESCRIPTION\" sample=\"" + band + "\" role=\"description\">" + bandNames.get(band)
                    + "</Item>");
            xml.append("<Item name=\"UNITTYPE\" sample=\"" + band + "\" role=\"unittype\">" + unit + "</Item>");
        }
        return xml + "</GDALMetadata>";
    }
}
