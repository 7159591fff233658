package ecosse.input.prepare;

import ecosse.io.InputException;
import ecosse.io.gis.Companions;
import ecosse.io.gis.Crs;
import ecosse.io.gis.Raster;
import ecosse.io.store.Manifest;
import ecosse.io.text.Figures;
import ecosse.io.text.FileNames;
import ecosse.io.text.MonthNames;
import ecosse.io.toml.KeptInputs;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A file in a folder of downloads, with what its name and a glance at it suggest that it holds.
 *
 * @param name relative to the folder, with forward slashes
 */
record Download(Path file, String name, Kind kind) {
    /** Each has a pattern for the words of a name. The first that fits is taken. */
    enum Kind {
        /** The spread of a map's errors, or a projection, neither of which is the map. */
        OTHER("uncertainty|q 0 05|q 0 95|sd|ssp|rcp"),
        NPP("npp"),
        MINIMUM("tmin|tmmn|tasmin|tmn|min(imum)? temp\\w*"),
        MAXIMUM("tmax|tmmx|tasmax|tmx|max(imum)? temp\\w*"),
        RAIN("prec|precip\\w*|rain\\w*|ppt|pr|pre"),
        TEMPERATURE("tavg|tmean|tas|tmp|temp|temperature|t 2 m"),
        PEAT_DEPTH("peat depth|peat thickness"),
        CLAY("clay|clyppt"),
        SILT("silt|sltppt"),
        SAND("sand|sndppt"),
        PH("ph|phh 2 o|phihox"),
        BULK_DENSITY("bdod|bldfie|bulk\\w*"),
        STONES("cfvo|crfvol|stones|coarse"),
        STOCK("ocs|ocstha|gsoc\\w*|stocks?"),
        CARBON("soc|orcdrc|carbon"),
        LAND_COVER("clc|corine|lc|(gb|ni|uk)?lcm|lccs|landcover|cover|worldcover|land ?use"),
        SOIL_MAP("hwsd|soils?"),
        BOUNDARY(""),
        TABLE(""),
        UNKNOWN("");

        private final String words;

        Kind(String words) {
            this.words = words;
        }

        boolean isClimate() {
            return this == MINIMUM || this == MAXIMUM || this == RAIN || this == TEMPERATURE;
        }
    }

    private static final int MOST_FILES = 20_000;
    private static final int GLANCE_ACROSS = 60;
    private static final Pattern YEAR = Pattern.compile("(?<!\\d)(?:19|20)\\d\\d(?!\\d)");

    /** In the order of their names. Folders of prepared inputs and of results are passed over. */
    static List<Download> under(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new InputException(folder, "is not a folder");
        }
        try (Stream<Path> files = Files.walk(folder, 4, FileVisitOption.FOLLOW_LINKS)) {
            List<Download> all = files.limit(MOST_FILES)
                    .filter(file -> Files.isRegularFile(file)
                            && String.valueOf(file.getFileName())
                                    .matches("(?i)[^.].*\\.(tiff?|vrt|nc|shp|geojson|gpkg|csv|xlsx|bil|zip)"))
                    .filter(file -> !folder.relativize(file).toString().contains(KeptInputs.FOLDER))
                    .filter(file -> Stream.of("fills.csv", "run.json", "../run.json", "../scenarios.csv", Manifest.FILE)
                            .noneMatch(mark -> Files.exists(file.resolveSibling(mark))))
                    .map(file -> of(file, folder.relativize(file).toString().replace('\\', '/')))
                    .sorted(Comparator.comparing(Download::name, MonthNames.NATURAL))
                    .toList();
            // A .vrt file stands for its tiles, if it can be read.
            Set<Path> tiles = all.stream()
                    .filter(any -> any.isMosaic() && any.kind != Kind.UNKNOWN)
                    .flatMap(mosaic -> Companions.of(mosaic.file))
                    .map(Path::normalize)
                    .collect(Collectors.toSet());
            return all.stream()
                    .filter(any -> !tiles.contains(any.file.normalize()))
                    .toList();
        }
    }

    private static Download of(Path file, String name) {
        String ending = name.toLowerCase(Locale.ROOT).replaceFirst("(?s).*\\.", "");
        Kind kind = switch (ending) {
            case "shp", "geojson", "gpkg" -> Kind.BOUNDARY;
            case "csv", "xlsx" -> Kind.TABLE;
            case "bil", "zip" -> Kind.UNKNOWN;
            default -> byWords(FileNames.lastPart(name)).or(() -> byWords(name)).orElse(Kind.UNKNOWN);
        };
        boolean usable = ending.equals("nc") ? kind.isClimate() : !ending.equals("vrt") || opens(file);
        return new Download(file, name, usable ? kind : Kind.UNKNOWN);
    }

    private static boolean opens(Path file) {
        try {
            Raster.open(file, Crs.longitudeLatitude());
            return true;
        } catch (InputException unreadable) {
            return false;
        }
    }

    private boolean isMosaic() {
        return name.matches("(?is).*\\.vrt");
    }

    private static Optional<Kind> byWords(String name) {
        String words = " "
                + name.replaceAll("(?<=\\p{Ll}{2})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})", " ")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d]+", " ")
                + " ";
        return Stream.of(Kind.values())
                .filter(kind -> !kind.words.isEmpty() && words.matches(".* (" + kind.words + ") .*"))
                .findFirst();
    }

    boolean isRaster() {
        return Raster.isNamed(file);
    }

    /** A cut-out that has been renamed often keeps the product's name as that of its band. */
    List<String> names() {
        return isRaster()
                ? List.of(FileNames.lastPart(name), open().description(0))
                : List.of(FileNames.lastPart(name));
    }

    boolean isNamed(String pattern) {
        return names().stream()
                .anyMatch(Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).asPredicate());
    }

    /** The last year in its name. */
    Optional<String> year() {
        return yearsInName(file).stream().reduce((earlier, later) -> later);
    }

    /** CORINE's names hold the year of their release too, so there only the one after CLC counts. */
    static List<String> yearsInName(Path file) {
        String own = String.valueOf(file.getFileName()).replaceFirst("(?i).*CLC_?(\\d{4}).*", "$1");
        return YEAR.matcher(own).results().map(MatchResult::group).toList();
    }

    /** A coordinate system is not needed for a glance. */
    Raster open() {
        return Raster.open(file, Crs.longitudeLatitude());
    }

    /** Some values of the first band, rising. */
    double[] glance() {
        return glance(0);
    }

    double[] glance(int band) {
        Raster raster = open();
        return IntStream.range(0, GLANCE_ACROSS * GLANCE_ACROSS)
                .mapToDouble(at ->
                        raster.value(band, (int) ((at % GLANCE_ACROSS + 0.5) * raster.columns() / GLANCE_ACROSS), (int)
                                ((Math.floorDiv(at, GLANCE_ACROSS) + 0.5) * raster.rows() / GLANCE_ACROSS)))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }

    String range() {
        double[] values = glance();
        return values.length == 0
                ? "No values were seen"
                : (kind.isClimate() ? "In the first month values" : "Values") + " run from about "
                        + Figures.of(values[0]) + " to " + Figures.of(values[values.length - 1]) + ", and "
                        + Figures.of(values[values.length / 2]) + " is typical";
    }
}
