package ecosse.io.text;

import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a spreadsheet may leave in a cell in place of a value. */
final class SheetMarks {
    static final String NOT_WORKED_OUT = "#FORMULA!";
    private static final String MERGED = "#MERGED!";
    private static final String DATE = "#DATE!";

    /** Excel's errors in any language, and a column that was too narrow. #N/A is a missing value. */
    private static final Pattern ERROR = Pattern.compile("#[\\p{Lu}/0]+[!?]|#{3,}");

    private SheetMarks() {}

    /** For a cell that is shown as one with another, which holds the value. A word is the same in both. */
    static String merged(String value) {
        return NumberReader.isNumber(value.replace("%", "")) ? MERGED + value : value;
    }

    /** For an id or a year, which cannot be a total of the cells that were merged. */
    static String unmerged(String text) {
        return text.startsWith(MERGED) ? text.substring(MERGED.length()) : text;
    }

    static String date(LocalDate date) {
        return DATE + date;
    }

    /** For words, among which a date may rightly stand. */
    static String undated(String text) {
        return text.startsWith(DATE) ? text.substring(DATE.length()) : text;
    }

    /** What is wrong with a field, in words that follow its name. */
    static Optional<String> fault(String text) {
        if (!text.startsWith("#")) {
            return Optional.empty();
        } else if (text.equals(NOT_WORKED_OUT)) {
            return Optional.of(
                    "is a formula whose value was never worked out. Open the workbook in Excel, and save it");
        } else if (text.startsWith(DATE)) {
            return Optional.of(
                    "is the date " + undated(text) + ". The spreadsheet may have made that from what was typed");
        } else if (text.startsWith(MERGED)) {
            return Optional.of("is merged with another cell, so " + unmerged(text)
                    + " could be for each or for both. Unmerge them");
        }
        return ERROR.matcher(text).matches() ? Optional.of("is " + text + ", a spreadsheet's error") : Optional.empty();
    }
}
