package ecosse.io.gis;

import ecosse.io.InputException;
import ecosse.io.OutputException;
import ecosse.io.Spellings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Named areas from a GeoJSON file, a shapefile or a GeoPackage, valid and in the grid's coordinates.
 *
 * @param zones by name, in the order of the file; features of one name are one zone
 * @param repaired how many of the file's polygons were invalid
 * @param withoutArea how many of its features are points, lines or empty
 * @param fields by zone, those of its features. One in which they differ is empty
 */
public record Boundaries(
        Path file,
        Map<String, Geometry> zones,
        int repaired,
        int withoutArea,
        Map<String, Map<String, String>> fields) {
    /** What stands for a blank value in a name. */
    public static final String UNNAMED = "(unnamed)";

    /**
     * An edge that is straight in another system is curved on the grid, so long ones are cut up before they are
     * projected.
     */
    private static final double LONGEST_EDGE_DEGREES = 0.05;

    private static final double LONGEST_EDGE_M = 5000;
    private static final double MOST_PIECES = 1e6;
    private static final int MOST_LISTED = 40;

    /** One feature, valid and in the grid's coordinates. */
    public record Shape(String name, Geometry area, boolean repaired, Map<String, String> fields) {}

    /** With no field, all features are one zone. The scratch folder is for the GeoPackage driver. */
    public static Boundaries read(Path file, @Nullable String field, Crs grid, Path scratch) {
        return readBy(file, Stream.ofNullable(field).toList(), grid, scratch);
    }

    /** A zone's name is then the values of all the fields, with tabs between. */
    public static Boundaries readBy(Path file, List<String> fields, Crs grid, Path scratch) {
        return read(file, scratch, features -> {
            List<Shape> shapes = shapes(file, features, fields, grid);
            return joined(file, shapes, features.list().size() - shapes.size());
        });
    }

    /**
     * Only the features that have one of some values in a field, matched as in {@link Spellings}. Each value must be
     * there.
     */
    public static Boundaries picked(Path file, String field, List<String> values, Crs grid, Path scratch) {
        return read(file, scratch, features -> {
            Map<String, List<Features.Feature>> byName = new TreeMap<>();
            features.list()
                    .forEach(feature -> byName.computeIfAbsent(
                                    name(file, feature, field).strip(), unused -> new ArrayList<>())
                            .add(feature));
            List<Features.Feature> picked = new ArrayList<>();
            for (String value : values) {
                picked.addAll(Optional.ofNullable(byName.get(Spellings.among(
                                byName.keySet(), value.strip(), cause -> new InputException(file, cause))))
                        .orElseThrow(() -> new InputException(
                                file,
                                "has no feature whose " + InputException.quote(field) + " is "
                                        + InputException.quote(value) + ". It has "
                                        + byName.keySet().stream()
                                                .limit(MOST_LISTED)
                                                .toList() + (byName.size() > MOST_LISTED ? " and more" : ""))));
            }
            return joined(
                    file, shapes(file, new Features(picked, Optional.of(crsOf(features, grid))), List.of(), grid), 0);
        });
    }

    /** Each feature by itself, in the order of the file. That spares a map of many the work of joining them. */
    public static List<Shape> shapesOf(Path file, List<String> fields, Crs grid, Path scratch) {
        return read(file, scratch, features -> shapes(file, features, fields, grid));
    }

    /** The system that a file declares. */
    public static Optional<Crs> declaredCrs(Path file, Path scratch) {
        return read(file, scratch, Features::crs);
    }

    private static Crs crsOf(Features features, Crs grid) {
        return features.crs().orElseGet(() -> inDegrees(features) ? Crs.longitudeLatitude() : grid);
    }

    private static List<Shape> shapes(Path file, Features features, List<String> fields, Crs grid) {
        Crs crs = crsOf(features, grid);
        if (crs.isGeographic() && !inDegrees(features)) {
            throw new InputException(
                    file, "says that it is in longitude and latitude, but its coordinates are too large for that");
        }
        UnaryOperator<Coordinate> toGrid = crs.to(grid);
        double longestEdge =
                crs.equals(grid) ? 0 : (crs.isGeographic() ? LONGEST_EDGE_DEGREES : LONGEST_EDGE_M) / crs.unitSize();
        List<Shape> shapes = new ArrayList<>();
        for (Features.Feature feature : features.list()) {
            Geometry area = project(feature.shape(), longestEdge, toGrid);
            if (!area.isEmpty()) {
                String name = fields.isEmpty()
                        ? "region"
                        : fields.stream()
                                .map(field -> name(file, feature, field))
                                .collect(Collectors.joining("\t"));
                boolean valid = area.isValid();
                shapes.add(new Shape(
                        name, valid ? area : polygons(GeometryFixer.fix(area)), !valid, feature.attributes()));
            }
        }
        if (shapes.isEmpty()) {
            throw new InputException(file, "has no polygons");
        }
        return shapes;
    }

    private static Boundaries joined(Path file, List<Shape> shapes, int withoutArea) {
        Map<String, Geometry> zones = new LinkedHashMap<>();
        shapes.stream()
                .collect(Collectors.groupingBy(
                        Shape::name, LinkedHashMap::new, Collectors.mapping(Shape::area, Collectors.toList())))
                .forEach((name, areas) ->
                        zones.put(name, areas.size() == 1 ? areas.get(0) : polygons(OverlayNGRobust.union(areas))));
        Map<String, Map<String, String>> fields = new HashMap<>();
        shapes.forEach(shape -> shape.fields()
                .forEach((field, value) -> fields.computeIfAbsent(shape.name(), unused -> new LinkedHashMap<>())
                        .merge(field, value, (one, other) -> one.equals(other) ? one : "")));
        return new Boundaries(
                file, zones, (int) shapes.stream().filter(Shape::repaired).count(), withoutArea, fields);
    }

    private static <T> T read(Path file, Path scratch, Function<Features, T> reader) {
        try {
            return reader.apply(features(file, scratch));
        } catch (OutputException noDriver) {
            throw noDriver;
        } catch (InputException refusal) {
            throw refusal.naming(file);
        } catch (IOException | SQLException | RuntimeException | StackOverflowError failure) {
            throw new InputException(
                    file,
                    "cannot be read as boundaries. It is damaged, cut short, or not of the kind that its ending says");
        }
    }

    /** Tests whether any zone holds a point. Many threads may share it. */
    public Predicate<Coordinate> locator() {
        List<IndexedPointInAreaLocator> locators =
                zones.values().stream().map(IndexedPointInAreaLocator::new).toList();
        return point -> locators.stream().anyMatch(locator -> locator.locate(point) != Location.EXTERIOR);
    }

    /** The refusal for boundaries that touch no cell. */
    public InputException missing(Envelope cells) {
        Envelope own = new Envelope();
        zones.values().forEach(zone -> own.expandToInclude(zone.getEnvelopeInternal()));
        return new InputException(
                file,
                "misses the grid. It spans " + describe(own) + ", and the cells span " + describe(cells)
                        + ". Check its coordinate system, and that of the grid (--crs)");
    }

    public static String describe(Envelope box) {
        return String.format(
                Locale.ROOT,
                "%.0f to %.0f m east and %.0f to %.0f m north",
                box.getMinX(),
                box.getMaxX(),
                box.getMinY(),
                box.getMaxY());
    }

    private static Features features(Path file, Path scratch) throws IOException, SQLException {
        if (!Files.isRegularFile(file)) {
            throw new InputException(file, "there is no such file");
        }
        return switch (file.toString().toLowerCase(Locale.ROOT).replaceFirst("(?s).*\\.", "")) {
            case "geojson", "json" -> GeoJsonFile.read(file);
            case "shp" -> ShapeFile.read(file);
            case "gpkg" -> GeoPackageFile.read(file, scratch);
            default ->
                throw new InputException(
                        file, "must end in .geojson, .json, .shp or .gpkg. Unpack a zip archive first");
        };
    }

    private static boolean inDegrees(Features features) {
        Envelope globe = new Envelope(-360, 360, -90, 90);
        return features.list().stream()
                .allMatch(feature -> feature.shape().isEmpty()
                        || globe.covers(feature.shape().getEnvelopeInternal()));
    }

    private static String name(Path file, Features.Feature feature, String field) {
        Map<String, String> attributes = feature.attributes();
        String name = Optional.ofNullable(attributes.get(field))
                .or(() -> attributes.keySet().stream()
                        .filter(field::equalsIgnoreCase)
                        .findFirst()
                        .map(attributes::get))
                .orElseThrow(() -> new InputException(
                        file,
                        "has no field " + InputException.quote(field) + ". Its fields are " + attributes.keySet()));
        return name.isBlank() ? UNNAMED : name;
    }

    private static Geometry project(Geometry original, double longestEdge, UnaryOperator<Coordinate> toGrid) {
        Geometry shape = polygons(original);
        if (longestEdge > 0) {
            Densifier densifier = new Densifier(shape);
            densifier.setDistanceTolerance(Math.max(longestEdge, shape.getLength() / MOST_PIECES));
            densifier.setValidate(false);
            shape = densifier.getResultGeometry();
        }
        shape.apply((org.locationtech.jts.geom.CoordinateFilter) point -> point.setCoordinate(toGrid.apply(point)));
        shape.geometryChanged();
        return shape;
    }

    /** A copy with only the areas. */
    private static Geometry polygons(Geometry shape) {
        return Features.FACTORY.createMultiPolygon(
                GeometryFactory.toPolygonArray(PolygonExtracter.getPolygons(shape.copy())));
    }
}
