package ecosse.input.grid;

import ecosse.io.gis.Boundaries;
import ecosse.io.gis.Crs;
import ecosse.io.gis.Raster;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The land that a file covers.
 *
 * @param field null for all of the file. Otherwise only the features that have one of the values in it
 */
public record Place(Path file, @Nullable String field, List<String> values) implements Mask {

    public Place(Path file) {
        this(file, null, List.of());
    }

    /** From a file's name, or a table of the file, the field and the values. */
    public static Place read(Section section, String key) {
        if (!section.isSection(key)) {
            return new Place(section.path(key).normalize());
        }
        Section own = section.section(key).allowOnly(SettingTable.BOUNDARY);
        Place place = new Place(own.path("file").normalize(), own.text("field"), own.words("values"));
        if (place.isRaster()) {
            throw own.error("file", "is a raster, which has no fields to pick by");
        }
        return place;
    }

    public boolean isRaster() {
        return Raster.isNamed(file);
    }

    /** The scratch folder is for the GeoPackage driver. */
    public Boundaries boundaries(Crs crs, Path scratch) {
        return field == null
                ? Boundaries.read(file, null, crs, scratch)
                : Boundaries.picked(file, field, values, crs, scratch);
    }

    @Override
    public String inWords() {
        return file.getFileName() + (field == null ? "" : " where " + field + " is " + String.join(" or ", values));
    }
}
