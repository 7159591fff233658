package ecosse.input.grid;

import ecosse.io.text.CsvText;
import ecosse.io.text.RecordLayout;
import ecosse.landscape.ChangeTable;
import ecosse.landscape.Conversion;
import ecosse.landscape.Years;
import ecosse.model.soil.LandUse;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The land-use file of the manual's section D1.3: each cell's starting uses, and its square's changes. Indexes do not
 * count the two ids.
 */
public final class LandUseFile {

    /** The order of both destination and source within a decade. */
    public static final List<LandUse> MATRIX_ORDER = List.of(
            LandUse.FORESTRY,
            LandUse.SEMI_NATURAL,
            LandUse.GRASSLAND,
            LandUse.ARABLE,
            LandUse.MISCANTHUS,
            LandUse.COPPICE);

    public static final List<String> COVERS = List.of(
            "arable",
            "gardens",
            "semi-natural",
            "other",
            "grassland",
            "sea",
            "forestry",
            "urban",
            "water",
            "undefined",
            "miscanthus",
            "short-rotation coppice");

    public static final int MOST_DECADES = 9;

    static final int FRACTIONS = 3;
    static final int MATRIX = FRACTIONS + COVERS.size();
    static final RecordLayout LAYOUT = new RecordLayout(
            2,
            2,
            IntStream.rangeClosed(1, MOST_DECADES)
                    .mapToObj(decades -> 2 + MATRIX + decades * Conversion.COUNT)
                    .toList(),
            (field, width) -> name(field));

    /** Fractions that were rounded one by one can add up to a little over 1. */
    private static final double MOST_SHARE = 1.03;

    private LandUseFile() {}

    /** The hectares that a value of 1 stands for: ha a decade in the first three decades, then kha a year. */
    public static double hectaresPerUnit(int decade) {
        return decade < 3 ? 1 : 1000 * Years.DECADE;
    }

    /** The conversion at a place within a decade's 36 values. */
    public static Conversion conversionAt(int place) {
        return Conversion.of(MATRIX_ORDER.get(place % LandUse.COUNT), MATRIX_ORDER.get(place / LandUse.COUNT));
    }

    static double[] useShares(CheckedRow row) {
        double[] shares = LandUse.ALL.stream()
                .mapToDouble(use -> row.get(FRACTIONS + COVERS.indexOf(use.label()), 0, MOST_SHARE))
                .toArray();
        double sum = Arrays.stream(shares).sum();
        // Twelve zeros are no missing value: the original files give them to cells that the land cover map misses.
        if (sum > MOST_SHARE) {
            throw row.unusable(
                    "an impossible value", "the six land uses cover " + CsvText.format(sum) + " times the cell's land");
        }
        return shares;
    }

    /** The hectares by decade and then conversion, in one run. The diagonal is ignored. */
    static double[] hectares(CheckedRow row) {
        double[] hectares = new double[row.row().numbers().length - MATRIX];
        for (int index = 0; index < hectares.length; index++) {
            int decade = index / Conversion.COUNT;
            Conversion conversion = conversionAt(index % Conversion.COUNT);
            if (conversion.from() != conversion.to()) {
                // Adding zero turns -0 into 0, so that rows can be compared by their bits.
                hectares[decade * Conversion.COUNT + conversion.index()] =
                        row.get(MATRIX + index, 0, 1e9) * hectaresPerUnit(decade) + 0.0;
            }
        }
        return hectares;
    }

    static ChangeTable table(double[] hectares, int firstYear) {
        return ChangeTable.ofSquare(
                firstYear,
                Years.DECADE,
                IntStream.range(0, hectares.length / Conversion.COUNT)
                        .mapToObj(decade -> Arrays.copyOfRange(
                                hectares, decade * Conversion.COUNT, (decade + 1) * Conversion.COUNT))
                        .toArray(double[][]::new));
    }

    private static String name(int field) {
        int index = field - 2;
        if (index < FRACTIONS) {
            return GridFile.KEYS.get(field);
        } else if (index < MATRIX) {
            return "fraction of " + COVERS.get(index - FRACTIONS);
        }
        return conversionAt((index - MATRIX) % Conversion.COUNT).label() + " in decade "
                + ((index - MATRIX) / Conversion.COUNT + 1);
    }
}
