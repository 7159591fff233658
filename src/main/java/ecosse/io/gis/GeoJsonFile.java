package ecosse.io.gis;

import static java.util.Objects.requireNonNull;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import ecosse.io.InputException;
import ecosse.io.Limits;
import ecosse.io.text.LineReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** Reads the polygons of a GeoJSON file. The reader in JTS would drop their properties. */
final class GeoJsonFile {

    private GeoJsonFile() {}

    static Features read(Path file) throws IOException {
        Map<?, ?> root;
        try (JsonReader json =
                new JsonReader(new StringReader(LineReader.readUnbroken(file, Limits.BOUNDARY_FILE_BYTES)))) {
            json.setStrictness(Strictness.LENIENT);
            root = (Map<?, ?>) value(json, false);
            if (json.peek() != JsonToken.END_DOCUMENT) {
                throw new MalformedJsonException(json.toString());
            }
        } catch (MalformedJsonException | EOFException broken) {
            Matcher place = Pattern.compile("line \\d+ column \\d+").matcher(String.valueOf(broken.getMessage()));
            throw new InputException(file, "is not valid JSON" + (place.find() ? " at " + place.group() : ""));
        }
        List<Features.Feature> features = new ArrayList<>();
        for (Object element : root.get("features") instanceof List<?> listed ? listed : List.of(root)) {
            Map<?, ?> feature = (Map<?, ?>) element;
            Map<String, String> attributes = new LinkedHashMap<>();
            if (feature.get("properties") instanceof Map<?, ?> properties) {
                properties.forEach(
                        (name, value) -> attributes.put((String) name, value instanceof String text ? text : ""));
            }
            features.add(new Features.Feature(
                    shape(feature.containsKey("geometry") ? feature.get("geometry") : feature), attributes));
        }
        // The standard allows only longitude and latitude, but GIS programs still write the older "crs" member.
        String declared = root.get("crs") instanceof Map<?, ?> crs
                ? (String) requireNonNull(((Map<?, ?>) requireNonNull(crs.get("properties"))).get("name"))
                : "";
        return new Features(
                features,
                declared.isEmpty() || declared.endsWith("CRS84") ? Optional.empty() : Optional.of(Crs.of(declared)));
    }

    /** As maps, lists, points and text. A tree of Gson's own would take twenty times the size of the file. */
    private static Object value(JsonReader json, boolean coordinates) throws IOException {
        return switch (json.peek()) {
            case BEGIN_OBJECT -> object(json);
            case BEGIN_ARRAY -> array(json, coordinates);
            case BOOLEAN -> String.valueOf(json.nextBoolean());
            case NULL -> {
                json.nextNull();
                yield "";
            }
            default -> json.nextString();
        };
    }

    private static Map<String, Object> object(JsonReader json) throws IOException {
        Map<String, Object> members = new LinkedHashMap<>();
        json.beginObject();
        while (json.hasNext()) {
            String name = json.nextName();
            members.put(name, value(json, name.equals("coordinates")));
        }
        json.endObject();
        return members;
    }

    private static Object array(JsonReader json, boolean coordinates) throws IOException {
        json.beginArray();
        Coordinate point =
                coordinates && Set.of(JsonToken.NUMBER, JsonToken.STRING).contains(json.peek())
                        ? new Coordinate(json.nextDouble(), json.nextDouble())
                        : null;
        List<Object> items = new ArrayList<>();
        while (json.hasNext()) {
            items.add(value(json, coordinates));
        }
        json.endArray();
        return point == null ? items : point;
    }

    private static Geometry shape(@Nullable Object element) {
        Map<?, ?> json = element instanceof Map<?, ?> object ? object : Map.of();
        return switch (String.valueOf(json.get("type"))) {
            case "Polygon" -> polygon(json.get("coordinates"));
            case "MultiPolygon" ->
                Features.FACTORY.buildGeometry(
                        items(json.get("coordinates")).map(GeoJsonFile::polygon).toList());
            case "GeometryCollection" ->
                Features.FACTORY.buildGeometry(
                        items(json.get("geometries")).map(GeoJsonFile::shape).toList());
            default -> Features.FACTORY.createPolygon();
        };
    }

    private static Polygon polygon(@Nullable Object rings) {
        return Features.polygon(items(rings)
                .map(ring ->
                        Features.ring(items(ring).map(Coordinate.class::cast).toList()))
                .toList());
    }

    private static Stream<?> items(@Nullable Object array) {
        return ((List<?>) requireNonNull(array)).stream();
    }
}
