package ecosse.output.export;

import ecosse.landscape.Conversion;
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

    /** The same maps, with other zones. */
    public ExportOptions with(@Nullable Path otherZones, @Nullable String otherField) {
        ExportOptions other = new ExportOptions();
        other.geotiff = geotiff;
        other.netcdf = netcdf;
        other.geopackage = geopackage;
        other.conversions = conversions;
        other.mitigation = mitigation;
        other.note = note;
        other.zones = otherZones;
        other.zoneField = otherField;
        return other;
    }

    /** As they are, if they have zones. Otherwise with those that a finished run shows, if they can still be had. */
    public ExportOptions keepingZonesOf(RunRecord record, Path folder) {
        Zoning zoning = record.zoning();
        return zones != null || zoning == null
                ? this
                : with(
                        zoning.shown().findFor(folder).orElse(null),
                        zoning.shown().field());
    }
}
