package ecosse.output.export;

import ecosse.io.gis.Boundaries;
import ecosse.io.text.TidyCsv;
import ecosse.output.maps.GeoPackageTable;
import ecosse.output.report.ZoneSection;
import ecosse.results.MapLayer;
import ecosse.results.PerHectare;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.Shown;
import ecosse.results.Uncertainty;
import ecosse.results.ZoneTotals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** A row for each zone, in the units of the page, to be handed on as it is. */
final class ZoneTable {
    static final String FILE = "zones_summary.csv";

    private static final Set<Quantity> LISTED =
            EnumSet.of(Quantity.STARTING_STOCK, Uncertainty.QUANTITIES.toArray(Quantity[]::new));

    /** SQLite has room for 2,000 columns, which a long study of many scenarios could pass. */
    private static final int MOST_FIELDS = 1500;

    /** @param brief whether the table for people has it. That leaves out all periods but the last */
    private record Figure(GeoPackageTable.Field field, boolean brief, ToDoubleFunction<ZoneTotals.Zone> value) {}

    private final ZoneTotals totals;
    private final Boundaries boundaries;
    private final List<Figure> figures = new ArrayList<>();

    /** By the name that each has in the boundary file. */
    private final Map<String, GeoPackageTable.Field> ownFields = new LinkedHashMap<>();

    ZoneTable(ZoneTotals totals, Boundaries boundaries, RunRecord record) {
        this.totals = totals;
        this.boundaries = boundaries;
        add("land_ha", "Land, ha", true, ZoneTotals.Zone::landHa);
        add("covered_percent", "Share of the zone that was run, %", true, ZoneTotals.Zone::coveredPercent);
        for (int index = 0; index < totals.layers().size(); index++) {
            MapLayer layer = totals.layers().get(index);
            if (Quantity.withKey(layer.key())
                            .map(LISTED::contains)
                            .orElse(layer.key().endsWith("_difference"))
                    && !Double.isNaN(layer.total(0))) {
                add(layer, index, Shown.of(layer, record), ZoneSection.title(layer, record));
            }
        }
        Set<String> taken = new HashSet<>(List.of("fid", "geom", "zone"));
        figures.forEach(figure -> taken.add(figure.field().name().toLowerCase(Locale.ROOT)));
        boundaries.zones().keySet().stream()
                .flatMap(zone -> fieldsOf(zone).keySet().stream())
                .distinct()
                .forEach(field -> {
                    String name = field;
                    while (name.isEmpty() || !taken.add(name.toLowerCase(Locale.ROOT))) {
                        name = "source_" + name;
                    }
                    ownFields.put(field, new GeoPackageTable.Field(name, name, typeOf(field)));
                });
    }

    void write(Path folder) throws IOException {
        List<Figure> brief = figures.stream().filter(Figure::brief).toList();
        try (TidyCsv table = new TidyCsv(
                folder.resolve(FILE),
                Stream.concat(
                                Stream.of("Zone"),
                                brief.stream().map(figure -> figure.field().alias()))
                        .toArray(String[]::new))) {
            totals.zones()
                    .forEach(zone -> table.row(Stream.concat(
                                    Stream.of(zone.name()),
                                    brief.stream().map(figure -> figure.value().applyAsDouble(zone)))
                            .toArray()));
        }
    }

    /** With the boundary file's own fields. What lies outside all zones has no shape, and so is left out. */
    GeoPackageTable layer(String note) {
        List<Figure> inLayer = figures.stream()
                .filter(figure -> figure.brief() || figures.size() <= MOST_FIELDS)
                .limit(MOST_FIELDS)
                .toList();
        Envelope extent = new Envelope();
        boundaries.zones().values().forEach(shape -> extent.expandToInclude(shape.getEnvelopeInternal()));
        List<GeoPackageTable.Field> fields = Stream.of(
                        Stream.of(new GeoPackageTable.Field("zone", "Zone", GeoPackageTable.Type.TEXT)),
                        ownFields.values().stream(),
                        inLayer.stream().map(Figure::field))
                .flatMap(some -> some)
                .toList();
        return new GeoPackageTable(
                "zones",
                note,
                extent,
                fields,
                true,
                action -> totals.zones().forEach(zone -> {
                    Geometry shape = boundaries.zones().get(zone.name());
                    if (shape != null) {
                        List<@Nullable Object> values = new ArrayList<>(List.of(zone.name()));
                        ownFields.keySet().stream()
                                .map(field -> fieldsOf(zone.name()).getOrDefault(field, ""))
                                .forEach(text -> values.add(text.isEmpty() ? null : text));
                        inLayer.forEach(figure -> values.add(figure.value().applyAsDouble(zone)));
                        action.accept(
                                shape instanceof Polygon polygon
                                        ? shape.getFactory().createMultiPolygon(new Polygon[] {polygon})
                                        : shape,
                                values);
                    }
                }));
    }

    private void add(MapLayer layer, int index, Shown shown, String title) {
        String key = PerHectare.key(layer.key());
        String mass = shown.mass().replace('₂', '2');
        String tonnes = mass.substring(1) + "/ha";
        String all = layer.overAllYears(title) + ", ";
        ToDoubleFunction<ZoneTotals.Zone> kt =
                zone -> shown.factor() * Arrays.stream(zone.totals().get(index)).sum();
        add(key + "_kt", all + mass, true, kt);
        add(
                key + PerHectare.ENDING,
                all + tonnes + (layer.byDecade() ? " a year" : ""),
                true,
                perHectare(kt, layer.byDecade() ? layer.years().count() : 1));
        int periods = layer.bands().size();
        for (int band = 0; periods > 1 && band < periods; band++) {
            int period = band;
            String then = title + ", " + layer.bandName(band) + ", ";
            ToDoubleFunction<ZoneTotals.Zone> own =
                    zone -> shown.factor() * zone.totals().get(index)[period];
            add(key + "_kt_dec" + (band + 1), then + mass, band == periods - 1, own);
            add(
                    key + PerHectare.ENDING + "_dec" + (band + 1),
                    then + tonnes + " a year",
                    band == periods - 1,
                    perHectare(own, layer.yearsPer(band)));
        }
    }

    private static ToDoubleFunction<ZoneTotals.Zone> perHectare(ToDoubleFunction<ZoneTotals.Zone> kt, int years) {
        return zone -> PerHectare.TONNES_PER_KT * kt.applyAsDouble(zone) / zone.landHa() / years;
    }

    private void add(String name, String alias, boolean brief, ToDoubleFunction<ZoneTotals.Zone> value) {
        figures.add(new Figure(new GeoPackageTable.Field(name, alias, GeoPackageTable.Type.REAL), brief, value));
    }

    /** A code with a 0 in front stays text. */
    private GeoPackageTable.Type typeOf(String field) {
        List<String> values = boundaries.zones().keySet().stream()
                .map(zone -> fieldsOf(zone).getOrDefault(field, ""))
                .filter(text -> !text.isEmpty())
                .toList();
        if (values.isEmpty()
                || !values.stream()
                        .allMatch(text -> text.matches("-?(0|[1-9]\\d{0,14})(\\.\\d+)?([eE][-+]?\\d{1,2})?"))) {
            return GeoPackageTable.Type.TEXT;
        }
        return values.stream().allMatch(text -> text.matches("-?\\d+"))
                ? GeoPackageTable.Type.INTEGER
                : GeoPackageTable.Type.REAL;
    }

    private Map<String, String> fieldsOf(String zone) {
        return boundaries.fields().getOrDefault(zone, Map.of());
    }
}
