package ecosse.io.text;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/**
 * The shape of a table whose columns are known by position.
 *
 * @param textFields how many fields at the start are ids and not numbers
 * @param keyNumbers how many numbers follow them that every real record has
 * @param widths the numbers of fields that a record may have, rising; one file keeps to one
 * @param suits whether a line starts as a record of a width would, for when blanks at its end leave the width in doubt
 */
public record RecordLayout(
        int textFields, int keyNumbers, List<Integer> widths, FieldNames names, BiPredicate<Fields, Integer> suits) {
    public RecordLayout(int textFields, int keyNumbers, List<Integer> widths, FieldNames names) {
        this(textFields, keyNumbers, widths, names, (line, width) -> true);
    }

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
