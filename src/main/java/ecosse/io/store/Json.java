package ecosse.io.store;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.ToNumberPolicy;
import ecosse.io.InputException;
import ecosse.io.text.LineReader;
import java.nio.file.Path;

/** JSON as this program writes it, with names in snake case. */
public final class Json {

    /** For files that people read. A value that is NaN is written as null. */
    public static final Gson PRETTY = builder()
            .setPrettyPrinting()
            .serializeNulls()
            .disableHtmlEscaping()
            .registerTypeAdapter(Double.class, (com.google.gson.JsonSerializer<Double>) (value, type, context) ->
                    value.isNaN() ? com.google.gson.JsonNull.INSTANCE : new com.google.gson.JsonPrimitive(value))
            .create();

    /** For scratch files and pages. It keeps every bit of a number, and escapes what HTML would read as markup. */
    public static final Gson COMPACT = builder().create();

    private Json() {}

    public static JsonObject read(Path file) {
        try {
            return JsonParser.parseString(LineReader.readText(file)).getAsJsonObject();
        } catch (JsonParseException | IllegalStateException damaged) {
            if (damaged.getCause() instanceof OutOfMemoryError exhausted) {
                throw exhausted;
            }
            throw new InputException(file, "is damaged: it is not the JSON that this program wrote");
        }
    }

    private static GsonBuilder builder() {
        // A whole number that is read back is then written again as it was.
        return new GsonBuilder()
                .setObjectToNumberStrategy(ToNumberPolicy.LONG_OR_DOUBLE)
                .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
                .serializeSpecialFloatingPointValues();
    }
}
