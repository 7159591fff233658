package ecosse.input.parameters;

import static java.util.Objects.requireNonNull;

import ecosse.io.Names;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Fills the parameter records from values by key: the component {@code rootDepthCm} takes the key
 * {@code root_depth_cm}.
 */
final class ParameterBinder {

    private static final Pattern CAPITAL = Pattern.compile("([A-Z])");

    private final Map<String, Object> values;

    ParameterBinder(Map<String, Object> values) {
        this.values = values;
    }

    <T> T bind(Class<T> type, String prefix) {
        RecordComponent[] components = type.getRecordComponents();
        Object[] arguments = Arrays.stream(components)
                .map(component -> value(
                        component,
                        prefix
                                + CAPITAL.matcher(component.getName())
                                        .replaceAll("_$1")
                                        .toLowerCase(Locale.ROOT)))
                .toArray();
        try {
            return type.getConstructor(Arrays.stream(components)
                            .map(RecordComponent::getType)
                            .toArray(Class<?>[]::new))
                    .newInstance(arguments);
        } catch (ReflectiveOperationException mismatch) {
            throw new IllegalStateException("cannot build " + type, mismatch);
        }
    }

    private Object value(RecordComponent component, String key) {
        Class<?> type = component.getType();
        if (type.isRecord()) {
            return bind(type, key + ".");
        } else if (component.getGenericType() instanceof ParameterizedType map) {
            Map<Object, Object> records = new LinkedHashMap<>();
            for (Object constant : ((Class<?>) map.getActualTypeArguments()[0]).getEnumConstants()) {
                records.put(
                        constant,
                        bind(
                                (Class<?>) map.getActualTypeArguments()[1],
                                key + "." + ((Enum<?>) constant).name().toLowerCase(Locale.ROOT) + "."));
            }
            return records;
        }
        Object value = requireNonNull(values.get(key), key);
        if (value instanceof List<?> list) {
            return list.stream().mapToDouble(item -> (Double) item).toArray();
        } else if (value instanceof String name) {
            return Names.find((Enum<?>[]) type.getEnumConstants(), name).orElseThrow();
        }
        return type == int.class ? (Object) ((Double) value).intValue() : value;
    }
}
