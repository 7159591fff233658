package ecosse.output.export;

import ecosse.landscape.Conversion;
import ecosse.output.maps.QgisProject;
import ecosse.results.RunRecord;
import ecosse.results.Zoning;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which exports to write. None of them changes a run's results. */
public final class ExportOptions {

    public boolean geotiff;
    public boolean netcdf;
    public boolean geopackage;
    /** Conversions whose own carbon change is mapped. */
    public List<Conversion> conversions = List.of();
    /** Conversions whose response per hectare is mapped. */
    public List<Conversion> mitigation = List.of();

    public @Nullable Path zones;
    public @Nullable String zoneField;
    /** Shown on every map and page. Null keeps the run's own. */
    public @Nullable String note;

    public boolean wantsMaps() {
        return geotiff || netcdf || geopackage;
    }

    public Optional<Zoning.Zones> described() {
        return zones == null || zoneField == null ? Optional.empty() : Optional.of(Zoning.Zones.of(zones, zoneField));
    }

    /**
     * For an export of a finished run. With no zones of its own it keeps the run's, if they can still be had. With
     * some, it also writes again the files that hold the run's.
     */
    public ExportOptions following(RunRecord record, Path folder) {
        ExportOptions own = new ExportOptions();
        own.geotiff = geotiff || (zones != null && record.files().contains(QgisProject.FILE));
        own.geopackage = geopackage || (zones != null && record.files().contains("results.gpkg"));
        own.netcdf = netcdf;
        own.conversions = conversions;
        own.mitigation = mitigation;
        own.note = note;
        Zoning zoning = record.zoning();
        own.zones = zones != null || zoning == null
                ? zones
                : zoning.shown().findFor(folder).orElse(null);
        own.zoneField =
                zones != null || zoning == null ? zoneField : zoning.shown().field();
        return own;
    }
}
