package ecosse.input.grid;

import ecosse.io.Problems;
import ecosse.io.text.CsvText;
import ecosse.io.text.Fields;
import ecosse.io.text.RecordLayout;
import ecosse.model.soil.Horizon;
import ecosse.model.soil.SoilProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A soil file in the layout of the Scottish Soils Knowledge and Information Base (manual, D1.4.2): one land use, a row
 * for each series.
 */
final class SskibFile {

    private static final List<String> HORIZON = List.of(
            "top",
            "bottom",
            "thickness",
            "pH",
            "% carbon",
            "carbon",
            "% clay",
            "% silt",
            "% sand",
            "bulk density",
            "% stones");
    static final int FIELDS = HORIZON.size();
    private static final double DEEPEST_CM = 10_000;

    /** Nine or ten horizons, with or without a gley depth after the series code. */
    static final RecordLayout LAYOUT =
            new RecordLayout(0, 1, List.of(102, 103, 113, 114), SskibFile::name, SskibFile::startsAtSurface);

    private SskibFile() {}

    /** Nothing where the use is not possible on the series. */
    static Optional<SoilProfile> profile(CheckedRow row, HorizonReader reader, Problems problems) {
        double[] numbers = row.row().numbers();
        int first = numbers.length % FIELDS;
        List<Horizon> horizons = new ArrayList<>();
        double topCm = 0;
        // Some profiles count depth from the mineral soil, so that the litter above it starts below zero.
        double surfaceCm = Math.min(0, row.missing(first) ? 0 : numbers[first]);
        for (int at = first;
                at < numbers.length && !row.missing(at + 1) && !(numbers[at] == 0 && numbers[at + 1] == 0);
                at += FIELDS) {
            if (row.missing(at + 5)) {
                problems.warn(
                        "a profile ends early, at a horizon with no carbon",
                        row.unusable("", row.name(at + 5) + " is missing").detail());
                break;
            } else if (Math.abs(numbers[at] - surfaceCm - topCm) > 1.01) {
                throw row.unusable(
                        "an impossible value",
                        row.name(at) + " is " + CheckedRow.shown(numbers[at]) + ", but the soil above ends at "
                                + CsvText.format(topCm + surfaceCm));
            }
            double bottomCm = row.get(at + 1, topCm + surfaceCm + 0.01, DEEPEST_CM) - surfaceCm;
            double fineEarth = row.missing(at + 10) ? 1 : Math.max(0.01, 1 - row.get(at + 10, 0, 100) / 100);
            horizons.add(reader.read(
                    row,
                    new HorizonReader.Places(at + 4, at + 5, at + 6, at + 7, at + 8, at + 9),
                    topCm,
                    bottomCm,
                    row.get(at + 3, 2, 11),
                    1,
                    fineEarth));
            topCm = bottomCm;
        }
        if (horizons.isEmpty()) {
            return Optional.empty();
        }
        SoilProfile profile = SoilProfile.of(horizons);
        boolean impermeable = !row.missing(first - 2) && row.whole(first - 2, 0, 1) == 1;
        return Optional.of(
                impermeable ? profile.cutAt(row.get(first - 1, surfaceCm + 1, DEEPEST_CM) - surfaceCm) : profile);
    }

    /** The first horizon's top is not below the surface, and its bottom is. */
    private static boolean startsAtSurface(Fields line, int width) {
        return line.text(width % FIELDS).matches("-[\\d.,]+|0([.,]0*)?")
                && line.text(width % FIELDS + 1).matches("[\\d.,]*[1-9].*");
    }

    private static String name(int field, int width) {
        int first = width % FIELDS;
        if (field >= first) {
            return HORIZON.get((field - first) % FIELDS) + " of horizon " + ((field - first) / FIELDS + 1);
        }
        return field == 0
                ? "series code"
                : List.of("depth of the impermeable layer", "impermeable flag", "gley depth")
                        .get(first - 1 - field);
    }
}
