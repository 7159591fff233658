package ecosse.evaluation;

import static java.util.Objects.requireNonNull;

import ecosse.io.InputException;
import ecosse.io.text.NamedTable;
import ecosse.io.toml.Section;
import ecosse.model.soil.WeatherYear;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The keys that describe a site: a table of the suite file, a row of a site table, or a row that falls back on a place.
 * A key and a column have the same name, so each is read in one place only.
 */
final class Description {

    private final NamedTable.@Nullable Entry row;
    private final @Nullable Section section;

    private Description(NamedTable.@Nullable Entry row, @Nullable Section section) {
        this.row = row;
        this.section = section;
    }

    static Description of(Section section) {
        return new Description(null, section);
    }

    static Description of(NamedTable.Entry row) {
        return new Description(row, null);
    }

    /** This row, with its gaps filled from a place. */
    Description over(Section place) {
        return new Description(row, place);
    }

    boolean hasText(String key) {
        return row == null ? inSection(key) : !row.text(key).isEmpty();
    }

    boolean hasNumber(String key) {
        return inRow(key) || inSection(key);
    }

    String text(String key) {
        if (!hasText(key)) {
            throw error(key, "is missing");
        }
        return row == null ? requireNonNull(section).text(key) : row.text(key);
    }

    String textOr(String key, String otherwise) {
        return hasText(key) ? text(key) : otherwise;
    }

    <E extends Enum<?>> E choice(String key, E[] constants) {
        return row == null ? requireNonNull(section).choice(key, constants) : row.choice(key, constants);
    }

    /** False if it is not given. */
    boolean flag(String key) {
        if (!hasText(key)) {
            return false;
        } else if (row == null) {
            return requireNonNull(section).flag(key);
        } else if (!text(key).matches("(?i)true|false|yes|no")) {
            throw error(key, "must be true or false");
        }
        return text(key).matches("(?i)true|yes");
    }

    double number(String key, double least, double most) {
        if (!hasNumber(key)) {
            throw error(key, "is missing");
        }
        return inRow(key)
                ? requireNonNull(row).number(key, least, most)
                : requireNonNull(section).number(key, least, most);
    }

    double numberOr(String key, double least, double most, double otherwise) {
        return hasNumber(key) ? number(key, least, most) : otherwise;
    }

    /** A value for each month, which only a place can give. */
    Optional<double[]> monthly(String key, double least, double most) {
        if (!inSection(key)) {
            return Optional.empty();
        }
        double[] values = requireNonNull(section).numbers(key, least, most);
        if (values.length != WeatherYear.MONTHS) {
            throw section.error(key, "must have 12 values");
        }
        return Optional.of(values);
    }

    InputException error(String key, String cause) {
        return row == null
                ? requireNonNull(section).error(key, cause)
                : row.error(InputException.quote(key) + " " + cause);
    }

    private boolean inRow(String key) {
        return row != null && !Double.isNaN(row.numberOrMissing(key));
    }

    private boolean inSection(String key) {
        return section != null && section.has(key);
    }
}
