package ecosse.io.text;

import java.util.List;
import java.util.stream.Collectors;

/**
 * The shape of a table whose columns are known by position.
 *
 * @param textFields how many fields at the start are ids and not numbers
 * @param keyNumbers how many numbers follow them that every real record has
 * @param widths the numbers of fields that a record may have, rising; one file keeps to one
 */
public record RecordLayout(int textFields, int keyNumbers, List<Integer> widths, FieldNames names) {

    /** Names a field for messages. */
    @FunctionalInterface
    public interface FieldNames {
        String name(int field, int width);
    }

    public String describe(int field, int width) {
        return "field " + (field + 1) + " (" + names.name(field, width) + ")";
    }

    String widthsInWords() {
        return widths.stream().map(String::valueOf).collect(Collectors.joining(" or "));
    }
}
