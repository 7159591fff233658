package ecosse.input.climate;

import ecosse.io.Names;
import ecosse.io.gis.Crs;
import ecosse.io.gis.Raster;
import ecosse.io.netcdf.CfSeries;
import ecosse.io.netcdf.NetcdfFile;
import ecosse.io.netcdf.Stamp;
import ecosse.io.text.MonthNames;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where to find one element of a climate. What is null is taken from the files. */
public record SeriesSpec(
        Element element,
        List<Path> files,
        @Nullable String variable,
        @Nullable String unit,
        @Nullable String crs,
        @Nullable Stamp stamps) {

    /** Reads a file, a list of files, or a table with "files" and the optional settings. */
    public static SeriesSpec read(Section parent, Element element) {
        return read(parent, Names.of(element), element);
    }

    /** The same, under another key than the element's name. */
    public static SeriesSpec read(Section parent, String key, Element element) {
        if (!parent.isSection(key)) {
            return new SeriesSpec(element, files(parent, key), null, null, null, null);
        }
        Section own = parent.section(key).allowOnly(SettingTable.SERIES);
        return new SeriesSpec(
                element,
                files(own, "files"),
                own.optional("variable", own::text).orElse(null),
                own.optional("unit", own::text).orElse(null),
                own.optional("crs", own::text).orElse(null),
                own.optional("stamps", name -> own.choice(name, Stamp.values())).orElse(null));
    }

    /**
     * Reads one of the two extremes, which takes from their table the unit and coordinate system that it does not give.
     */
    public static SeriesSpec readExtreme(Section table, Element element) {
        SeriesSpec own = read(table, element);
        return new SeriesSpec(
                element,
                own.files,
                own.variable,
                own.unit != null
                        ? own.unit
                        : table.optional("unit", table::text).orElse(null),
                own.crs != null ? own.crs : table.optional("crs", table::text).orElse(null),
                own.stamps);
    }

    /** A raster has no date in it, so twelve that a pattern finds must show their months in their names. */
    private static List<Path> files(Section section, String key) {
        List<Path> files = section.paths(key);
        if (files.size() != MonthNames.MONTHS || section.texts(key).size() == files.size() || !isRaster(files.get(0))) {
            return files;
        }
        return MonthNames.orderOfFiles(files)
                .orElseThrow(() -> section.error(
                        key, "matches twelve files whose names do not show their months. List them, from January"))
                .stream()
                .map(files::get)
                .toList();
    }

    public boolean isRaster() {
        return isRaster(files.get(0));
    }

    private static boolean isRaster(Path file) {
        return Raster.isNamed(file);
    }

    /** The ensemble members of all the files; none if they have no such axis. */
    public List<Integer> members() {
        return files.stream()
                .flatMap(path -> NetcdfFile.guarded(path, () -> {
                    try (NetcdfFile file = NetcdfFile.open(path)) {
                        return CfSeries.members(file, element.in(file, variable)).stream();
                    }
                }))
                .distinct()
                .toList();
    }

    @Nullable
    Crs givenCrs() {
        return crs == null ? null : Crs.of(crs);
    }
}
