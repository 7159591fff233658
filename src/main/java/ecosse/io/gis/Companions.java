package ecosse.io.gis;

import ecosse.io.text.FileNames;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** The files that are read with a map, though no setting names them. */
public final class Companions {
    private Companions() {}

    /** Each file, and then its companions. */
    public static List<Path> with(Collection<Path> files) {
        return files.stream()
                .flatMap(file -> Stream.concat(Stream.of(file), of(file)))
                .distinct()
                .toList();
    }

    /** Those that are on the disk. */
    public static Stream<Path> of(Path file) {
        String name = String.valueOf(file.getFileName());
        if (name.matches("(?is).*\\.vrt")) {
            return with(VirtualRaster.tileFiles(file)).stream();
        } else if (name.matches("(?is).*\\.shp")) {
            return beside(file, "shx", "dbf", "prj", "cpg");
        } else if (Raster.isNamed(file)) {
            return Stream.concat(
                    beside(file, "prj", "tfw", "tifw", "tiffw", "wld"),
                    Stream.of(".aux.xml", ".msk")
                            .flatMap(ending -> FileNames.find(FileNames.folderOf(file), name + ending).stream()));
        }
        return Stream.of();
    }

    private static Stream<Path> beside(Path file, String... endings) {
        return Stream.of(endings).flatMap(ending -> FileNames.beside(file, ending).stream());
    }
}
