package ecosse.io.gis;

import ecosse.io.Attributes;
import ecosse.io.InputException;
import ecosse.io.Limits;
import ecosse.io.text.FileNames;
import ecosse.io.text.LineReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/**
 * A .vrt file that lays GeoTIFF tiles side by side, as gdalbuildvrt writes and SoilGrids publishes. One that does
 * anything else to them is refused.
 *
 * @param absent how many tiles it lists that are not on this disk
 */
record VirtualRaster(List<GeoTiff> tiles, int absent) {

    private static final String ADVICE = ". Save it as a GeoTIFF with gdal_translate";

    /** What a source may say without altering its pixels. */
    private static final Set<String> PLAIN =
            Set.of("SourceFilename", "SourceBand", "SourceProperties", "SrcRect", "DstRect", "NODATA", "UseMaskBand");

    static VirtualRaster read(Path file, @Nullable Crs given) throws IOException {
        Element root = RasterNotes.parse(LineReader.readUnbroken(file, Limits.BOUNDARY_FILE_BYTES), file);
        List<Element> bands = RasterNotes.within(root, "VRTRasterBand").stream()
                .filter(band -> band.getParentNode().isSameNode(root))
                .toList();
        double[] transform =
                Attributes.numbers(text(root, RasterNotes.TRANSFORM).replace(',', ' '));
        if (bands.isEmpty() || transform.length != 6 || root.hasAttribute("subClass")) {
            throw new InputException(file, "is not a plain mosaic of tiles" + ADVICE);
        }
        List<Element> sources = sources(file, bands.get(0));
        for (Element band : bands) {
            if (!names(sources(file, band)).equals(names(sources))) {
                throw new InputException(file, "takes its bands from different files. Name those files instead");
            }
        }
        Crs crs = given != null || text(root, RasterNotes.SYSTEM).isEmpty()
                ? given
                : Crs.of(text(root, RasterNotes.SYSTEM));
        List<GeoTiff> tiles = new ArrayList<>();
        for (Element source : sources) {
            Optional<Path> found = FileNames.find(FileNames.folderOf(file), text(source, "SourceFilename"));
            if (found.isPresent()) {
                tiles.add(GeoTiff.open(found.get(), crs, root));
                requireInPlace(file, source, transform, tiles.get(tiles.size() - 1), bands.size());
            }
        }
        if (tiles.isEmpty()) {
            throw new InputException(
                    file,
                    "lists no tile that is on this disk"
                            + names(sources).stream()
                                    .findFirst()
                                    .map(name -> ", such as " + InputException.quote(name))
                                    .orElse(""));
        }
        return new VirtualRaster(tiles, sources.size() - tiles.size());
    }

    /** Those that it lists and that are on this disk. */
    static List<Path> tileFiles(Path file) {
        try {
            return RasterNotes.within(
                            RasterNotes.parse(LineReader.readUnbroken(file, Limits.BOUNDARY_FILE_BYTES), file),
                            "SourceFilename")
                    .stream()
                    .map(name -> name.getTextContent().strip())
                    .distinct()
                    .flatMap(name -> FileNames.find(FileNames.folderOf(file), name).stream())
                    .filter(tile -> !tile.toString().matches("(?is).*\\.vrt"))
                    .toList();
        } catch (IOException failure) {
            throw InputException.unreadable(file, failure);
        }
    }

    private static List<Element> sources(Path file, Element band) {
        List<Element> sources = RasterNotes.within(band, "SourceFilename").stream()
                .map(name -> (Element) name.getParentNode())
                .filter(source -> !source.getTagName().equals("Overview"))
                .toList();
        for (Element source : sources) {
            String noData = text(source, "NODATA");
            if (band.hasAttribute("subClass")
                    || !Set.of("", band.getAttribute("band")).contains(text(source, "SourceBand"))
                    || !(noData.isEmpty() || noData.equals(text(band, RasterNotes.NO_DATA)))
                    || !RasterNotes.within(source, "*").stream().allMatch(part -> PLAIN.contains(part.getTagName()))) {
                throw new InputException(file, "alters the bands or values of its tiles" + ADVICE);
            }
        }
        return sources;
    }

    /** A tile is read where it says that it lies, so the mosaic must put it there, whole and at its own size. */
    private static void requireInPlace(Path file, Element source, double[] transform, GeoTiff tile, int bands) {
        double[] place = tile.place();
        double[] own = {
            (place[0] - transform[0]) / transform[1],
            (place[1] - transform[3]) / transform[5],
            tile.columns(),
            tile.rows()
        };
        List<String> sides = List.of("xOff", "yOff", "xSize", "ySize");
        for (Element box : RasterNotes.within(source, "DstRect")) {
            if (tile.bands() != bands
                    || IntStream.range(0, own.length)
                            .anyMatch(side ->
                                    !(Math.abs(Double.parseDouble(box.getAttribute(sides.get(side))) - own[side])
                                            <= 0.5))) {
                throw new InputException(
                        file, "cuts, moves or resamples " + tile.file().getFileName() + ADVICE);
            }
        }
    }

    private static List<String> names(List<Element> sources) {
        return sources.stream().map(source -> text(source, "SourceFilename")).toList();
    }

    private static String text(Element parent, String name) {
        return RasterNotes.within(parent, name).stream()
                .findFirst()
                .map(found -> found.getTextContent().strip())
                .orElse("");
    }
}
