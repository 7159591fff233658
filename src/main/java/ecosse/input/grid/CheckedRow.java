package ecosse.input.grid;

import static ecosse.model.soil.WeatherYear.MONTHS;

import ecosse.io.text.CsvText;
import ecosse.io.text.RecordLayout;
import ecosse.io.text.Row;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A row whose numbers are taken out with their physical bounds. One that is missing or outside them makes the row
 * unusable.
 */
public record CheckedRow(Path file, RecordLayout layout, Row row) {

    /** The wettest month on record had 9,300 mm. */
    static final double MOST_RAIN_MM = 10_000;

    static final double COLDEST_CELSIUS = -75;
    static final double HOTTEST_CELSIUS = 45;

    /** The number at an index, which does not count the ids. */
    public double get(int index, double least, double most) {
        return get(index, 1, least, most);
    }

    double get(int index, double divisor, double least, double most) {
        double value = row.numbers()[index] / divisor;
        if (Double.isNaN(value)) {
            throw unusable("a missing value", name(index) + " is missing");
        } else if (value < least || value > most) {
            throw unusable(
                    "an impossible value",
                    name(index) + " is " + shown(row.numbers()[index]) + ", outside " + shown(least * divisor) + " to "
                            + shown(most * divisor));
        }
        return value;
    }

    public int whole(int index, int least, int most) {
        double value = get(index, least, most);
        if (value != Math.rint(value)) {
            throw unusable("an impossible value", name(index) + " is " + value + ", not a whole number");
        }
        return (int) value;
    }

    /** Twelve months of rain in mm. */
    double[] rain(int first, double divisor) {
        if (Stream.of(999, 9999)
                .anyMatch(code ->
                        Arrays.stream(row.numbers(), first, first + MONTHS).allMatch(month -> month == code))) {
            throw unusable(
                    "a missing value",
                    "the rain is " + shown(row.numbers()[first]) + " in every month, as where that stands for no data");
        }
        return months(first, divisor, 0, MOST_RAIN_MM);
    }

    /** Twelve monthly mean temperatures in °C. */
    double[] temperatures(int first, double divisor) {
        double[] celsius = months(first, divisor, COLDEST_CELSIUS, HOTTEST_CELSIUS);
        if (Arrays.stream(celsius).allMatch(month -> month == 0)) {
            throw unusable("an impossible value", "the temperature is 0 in every month, as where 0 stands for no data");
        }
        return celsius;
    }

    boolean missing(int index) {
        return Double.isNaN(row.numbers()[index]);
    }

    UnusableCell unusable(String kind, String cause) {
        return new UnusableCell(kind, file.getFileName() + ", line " + row.line() + ": " + cause);
    }

    String name(int index) {
        return layout.describe(index + layout.textFields(), row.numbers().length + layout.textFields());
    }

    static String shown(double value) {
        return Math.abs(value) < 1e30 ? CsvText.format(value) : Double.toString(value);
    }

    private double[] months(int first, double divisor, double least, double most) {
        double[] values = new double[MONTHS];
        Arrays.setAll(values, month -> get(first + month, divisor, least, most));
        return values;
    }
}
