package ecosse.input.prepare;

import ecosse.input.factors.StockFactors;
import ecosse.input.prepare.overlay.RasterSampler;
import ecosse.io.Names;
import ecosse.io.OutputException;
import ecosse.io.gis.Crs;
import ecosse.io.text.CsvText;
import ecosse.io.text.FileNames;
import ecosse.io.text.NamedTable;
import ecosse.io.toml.Section;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * {@code ecosse prepare --draft}: writes settings for a folder of downloads. What the files do not say is left blank,
 * and marked.
 */
public final class Draft {
    private static final String TO_DO = "TO DO";

    /** The depths of SoilGrids 2017's layers sl1 to sl7. */
    private static final List<String> POINTS_CM = List.of("0", "5", "15", "30", "60", "100", "200");

    private final List<Download> unused;
    private final String prefix;
    private final List<String> lines = new ArrayList<>();

    private Draft(List<Download> downloads, String prefix) {
        unused = new ArrayList<>(downloads);
        this.prefix = prefix;
    }

    /** Returns what to tell the user. */
    public static String write(Path folder, Path target) throws IOException {
        if (Files.exists(target)) {
            throw new OutputException(target + " already exists. Remove it, or name another file with --out");
        }
        List<Download> downloads = Download.under(folder);
        Path home = Files.createDirectories(FileNames.folderOf(target.toAbsolutePath()))
                .toRealPath();
        String way = (folder.toRealPath().startsWith(home) ? home.relativize(folder.toRealPath()) : folder.toRealPath())
                .toString()
                .replace('\\', '/');
        Draft draft = new Draft(downloads, way.isEmpty() ? "" : way + "/");
        draft.compose();
        Files.writeString(target, String.join("\n", draft.lines) + "\n");
        long open = draft.lines.stream()
                .filter(line -> line.startsWith("# " + TO_DO))
                .count();
        return "Wrote " + target
                + (open == 0
                        ? ". Read it through."
                        : ". Read it through, and settle what is marked " + TO_DO + " (" + open + " in all).")
                + "\nNext: ecosse prepare \"" + target + "\" --out prepared";
    }

    private void compose() {
        lines.add(
                "# Drafted by 'ecosse prepare --draft' from the names and values of the files. docs/reference/prepare.md explains each setting.");
        lines.add("format = 1");
        Optional<Download> peat = takeOne(
                file -> FileNames.lastPart(file.name()).matches("(?is).*(?<!re)peat.*\\.(tiff?|shp|gpkg|geojson)")
                        && (file.kind() == Download.Kind.BOUNDARY || file.kind() == Download.Kind.UNKNOWN));
        for (Download boundary : take(Download.Kind.BOUNDARY)) {
            lines.add("# To prepare only the land inside this boundary, take the # from the next line.");
            lines.add("# region = " + path(boundary.name()));
        }
        soil();
        peat.ifPresent(this::peat);
        lines.add("\n[land_cover]");
        lines.addAll(CoverDraft.lines(take(Download.Kind.LAND_COVER), this::path));
        lines.add("\n[climate]");
        climate("rain", Download.Kind.RAIN);
        if (has(Download.Kind.TEMPERATURE) || !has(Download.Kind.MINIMUM) || !has(Download.Kind.MAXIMUM)) {
            climate("temperature", Download.Kind.TEMPERATURE);
        } else {
            climate("temperature.minimum", Download.Kind.MINIMUM);
            climate("temperature.maximum", Download.Kind.MAXIMUM);
        }
        for (Download npp : take(Download.Kind.NPP)) {
            lines.addAll(List.of(
                    "\n# To use this NPP in place of the Miami model's, take the # from the three lines and give its unit. "
                            + npp.range() + ".",
                    "# [npp]",
                    "# raster = " + path(npp.name()),
                    "# unit = \"\"   # g C/m2/year, kg C/m2/year, kg C/ha/year or t C/ha/year"));
        }
        if (!unused.isEmpty()) {
            lines.add(
                    "\n# These files are not used, as others are, or as their names do not show a part for them. Unpack any .zip, and turn a .bil into GeoTIFF.");
            unused.forEach(download -> lines.add("#   " + path(download.name())));
        }
    }

    private void soil() {
        if (!has(Download.Kind.STOCK)
                && !has(Download.Kind.CARBON)
                && (has(Download.Kind.SOIL_MAP)
                        || unused.stream()
                                .anyMatch(file ->
                                        file.kind() == Download.Kind.TABLE && file.isNamed("horizon|layers|sskib")))) {
            survey();
            return;
        }
        lines.add("\n[soil.properties]");
        // Concentrations at many depths say more than one stock does.
        boolean onlyShallow = unused.stream()
                .filter(file -> file.kind() == Download.Kind.CARBON)
                .allMatch(file -> PropertyMap.depthsInName(file.file())
                        .filter(depths -> depths[1] < StockFactors.DEPTH_CM)
                        .isPresent());
        Download.Kind carbon = has(Download.Kind.CARBON) && !(onlyShallow && has(Download.Kind.STOCK))
                ? Download.Kind.CARBON
                : Download.Kind.STOCK;
        if (!has(carbon)) {
            ask("No map of soil carbon was found. Name one, with its unit and depths.");
            lines.add("stock = { files = [], unit = \"\", depths_cm = [] }");
        }
        for (SoilProperty property : SoilProperty.values()) {
            Download.Kind kind = Download.Kind.valueOf(property.name());
            if (has(kind) && (kind == carbon || (kind != Download.Kind.STOCK && kind != Download.Kind.CARBON))) {
                property(property, take(kind));
            }
        }
        lines.add(
                "# What is missing is assumed, and listed. One number can stand for a map, as in clay = 25 or ph = 5.5.");
    }

    private void property(SoilProperty named, List<Download> files) {
        Download first = files.get(0);
        String declared = first.open().unit(0);
        // "Carbon" and "SOC" name stocks as often as concentrations, and only a unit tells which.
        boolean unclear = named == SoilProperty.CARBON
                && Product.of(first).isEmpty()
                && named.factor(declared).isEmpty();
        SoilProperty property = unclear || first.isNamed("^GSOCmap") ? SoilProperty.STOCK : named;
        String unit = unit(
                first,
                property.factor(declared).isPresent() ? declared : "",
                property.units()
                        + (unclear
                                ? ". If it is a concentration, write carbon for stock, with one of: " + named.units()
                                : ""));
        if (!unit.equals("\"\"")
                && declared.isEmpty()
                && files.stream()
                                .map(file -> FileNames.lastPart(file.name()).replaceAll("\\d", ""))
                                .distinct()
                                .count()
                        > 1) {
            ask(
                    "These files are named in more than one way, so they may not share a source. Give the unit if they all have it.");
            unit = "\"\"";
        }
        List<String> depths =
                files.stream().flatMap(file -> depths(file).stream()).toList();
        int bands = files.stream().mapToInt(file -> file.open().bands()).sum();
        boolean needed = bands > 1 || property == SoilProperty.STOCK || property == SoilProperty.CARBON;
        if (files.stream().anyMatch(file -> !coversLike(file, first))) {
            ask(
                    "These files lie side by side. Join the tiles of each depth with gdalbuildvrt or gdalwarp, and give the depths in cm, as in [[0, 30]].");
            depths = List.of();
        } else if (needed && depths.size() != bands) {
            ask("Give the depths in cm of "
                    + (bands == 1
                            ? "this raster, as in [[0, 30]]."
                            : "these " + bands
                                    + " rasters, as in [[0, 30], [30, 100]], or as points, as in [0, 5, 15]."));
        }
        lines.add(property.key() + " = { files = "
                + files.stream().map(file -> path(file.name())).collect(Collectors.joining(", ", "[", "]"))
                + ", unit = " + unit
                + (depths.size() == bands ? ", depths_cm = " + depths : needed ? ", depths_cm = []" : "") + " }");
    }

    private static boolean coversLike(Download file, Download other) {
        Crs crs = other.open().crs();
        return RasterSampler.extent(file.open(), crs)
                .contains(RasterSampler.extent(other.open(), crs).centre());
    }

    private static Optional<String> depths(Download file) {
        Matcher point = Pattern.compile("_M_sl([1-7])_").matcher(String.join(" ", file.names()));
        return point.find()
                ? Optional.of(POINTS_CM.get(Integer.parseInt(point.group(1)) - 1))
                : file.isNamed("^GSOCmap")
                        ? Optional.of("[0, 30]")
                        : PropertyMap.depthsInName(file.file())
                                .map(depths ->
                                        "[" + CsvText.format(depths[0]) + ", " + CsvText.format(depths[1]) + "]");
    }

    /** No map does more to the result, so it is never passed over in silence. */
    private void peat(Download map) {
        lines.add("\n[soil.peat]");
        if (map.kind() == Download.Kind.BOUNDARY) {
            ask("Name the field, and its values that are peat. If all the polygons are peat, delete both lines.");
            lines.addAll(List.of("polygons = " + path(map.name()), "field = \"\""));
        } else {
            ask("Give the values that are peat. For a map of shares or depths, write unit = \"%\" or \"cm\" instead.");
            lines.add("raster = " + path(map.name()));
        }
        lines.add("classes = []");
    }

    private void survey() {
        lines.add("\n[soil]");
        Optional<Download> map = takeOne(file -> file.kind() == Download.Kind.SOIL_MAP);
        if (map.isEmpty()) {
            ask(
                    "Name the raster of soil series. For polygons, write polygons = \"map.shp\" and series = \"FIELD\" instead.");
        }
        if (has(Download.Kind.SOIL_MAP)) {
            ask("Name the raster of soil series. It could be "
                    + path(map.orElseThrow().name()) + " or "
                    + take(Download.Kind.SOIL_MAP).stream()
                            .map(file -> path(file.name()))
                            .collect(Collectors.joining(" or "))
                    + ".");
            map = Optional.empty();
        }
        lines.add("raster = " + map.map(file -> path(file.name())).orElse("\"\""));
        lines.add("\n[soil.horizons]");
        Optional<Download> table = takeOne(file ->
                        file.kind() == Download.Kind.TABLE && preset(file).isPresent())
                .or(() -> takeOne(
                        file -> file.kind() == Download.Kind.TABLE && file.isNamed("horizon|layers|sskib|soil")));
        lines.add("table = " + table.map(file -> path(file.name())).orElse("\"\""));
        table.flatMap(Draft::preset)
                .ifPresentOrElse(
                        preset -> lines.add("preset = \"" + Names.of(preset) + "\"   # it has that table's columns"),
                        () -> {
                            ask("Name the table of horizons and its columns, and the unit of carbon: "
                                    + SoilProperty.CARBON.units() + ". Depths are in cm.");
                            lines.add(
                                    "columns = { series = \"\", top = \"\", bottom = \"\", carbon = \"\", clay = \"\", silt = \"\", ph = \"\", bulk_density = \"\" }");
                            lines.add("units = { carbon = \"\" }");
                            lines.add("# missing = [0]   # numbers that stand for no value");
                        });
    }

    private static Optional<HorizonLayout.Preset> preset(Download table) {
        return Stream.of(HorizonLayout.Preset.values())
                .filter(preset -> NamedTable.hasHeadings(table.file(), preset.headings()))
                .findFirst();
    }

    private void climate(String key, Download.Kind kind) {
        List<Download> files = take(kind);
        if (files.isEmpty()) {
            ask("No " + key + " was found. Name its files, or give twelve numbers from January, in "
                    + (kind == Download.Kind.RAIN ? "mm." : "degrees C."));
            lines.add(key + " = []");
        } else if (!files.get(0).isRaster()) {
            lines.add(key + " = " + pattern(files) + "   # NetCDF files state their own unit");
        } else {
            String unit = unit(
                    files.get(0), files.get(0).open().unit(0), AverageClimate.usualUnits(kind == Download.Kind.RAIN));
            lines.add(key + " = { files = " + pattern(files) + ", unit = " + unit + " }");
        }
    }

    /** Adds a line that says where the unit is from, or asks for it. Returns it in quotes. */
    private String unit(Download file, String declared, String choices) {
        Optional<Product> product = Product.of(file);
        List<String> fitting =
                product.map(known -> known.fitting(file.glance())).orElse(List.of());
        String named =
                product.map(known -> "By its name this is " + known.title()).orElse("");
        if (!declared.isEmpty()) {
            lines.add("# The file states this unit. " + file.range() + ".");
        } else if (fitting.size() == 1) {
            lines.add("# " + named + ", and its values fit this unit. " + file.range() + ".");
        } else if (fitting.size() > 1) {
            ask("Give the unit. " + named + ", which ISRIC serves in " + fitting.get(0) + " and R's geodata in "
                    + fitting.get(1) + ", and both fit. " + file.range() + ".");
        } else {
            ask("Give the unit, which the file does not state. "
                    + (named.isEmpty() ? "" : named + ", but its values do not fit that. ") + file.range()
                    + ". It may be: " + choices + ".");
        }
        return Section.quoted(declared.isEmpty() && fitting.size() == 1 ? fitting.get(0) : declared);
    }

    /** One name with stars for what differs, if that finds just these files. Else a list. */
    private String pattern(List<Download> files) {
        String first = files.get(0).name();
        int start = (int) IntStream.range(0, first.length())
                .takeWhile(at -> files.stream().allMatch(file -> file.name().startsWith(first.substring(0, at + 1))))
                .count();
        String opening = first.substring(0, start).replaceFirst("\\d+$", "");
        String ending = first.substring(first.lastIndexOf('.'));
        boolean fits = files.stream()
                        .allMatch(file -> file.name().indexOf('/', start) < 0
                                && file.name().endsWith(ending))
                && unused.stream().noneMatch(other -> other.name().startsWith(opening))
                && !opening.matches("(.*/)?");
        return files.size() == 1
                ? path(first)
                : fits
                        ? path(opening + "*" + ending)
                        : files.stream().map(file -> path(file.name())).collect(Collectors.joining(", ", "[", "]"));
    }

    private void ask(String text) {
        lines.add(toDo(text));
    }

    static String toDo(String text) {
        return "# " + TO_DO + ": " + text;
    }

    private String path(String name) {
        return Section.quoted(prefix + name);
    }

    private boolean has(Download.Kind kind) {
        return unused.stream().anyMatch(file -> file.kind() == kind);
    }

    private List<Download> take(Download.Kind kind) {
        List<Download> found =
                unused.stream().filter(file -> file.kind() == kind).toList();
        unused.removeAll(found);
        return found;
    }

    private Optional<Download> takeOne(Predicate<Download> test) {
        Optional<Download> found = unused.stream().filter(test).findFirst();
        found.ifPresent(unused::remove);
        return found;
    }
}
