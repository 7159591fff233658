package ecosse.testing;

import ecosse.io.store.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Opens a project in Debian's QGIS, without a screen. */
public final class Qgis {

    private Qgis() {}

    /** @param tops the highest value of each class, which has the colour in the same place */
    public record Layer(
            String name,
            String source,
            boolean valid,
            String system,
            boolean shown,
            List<String> aliases,
            List<Double> tops,
            List<String> colours) {}

    /** The corner and the pixels are those of the picture. */
    public record Project(
            List<Layer> layers, List<String> errors, double westM, double northM, double pixelM, int firstYear) {}

    /** @param year where the time slider stands, if it is switched on */
    public static Project draw(Path project, Path picture, Integer... year) {
        Needs.require(Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/qgis")), "python3-qgis");
        String output = Needs.tool(Stream.concat(
                        Stream.<Object>of("/usr/bin/python3", "src/test/resources/draw_project.py", project, picture),
                        Stream.of(year))
                .toArray());
        return Json.COMPACT.fromJson(
                output.substring(output.indexOf("[[") + 2, output.lastIndexOf("]]")), Project.class);
    }
}
