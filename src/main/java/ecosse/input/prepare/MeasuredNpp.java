package ecosse.input.prepare;

import ecosse.input.grid.GridFile;
import ecosse.input.grid.InputWriter;
import ecosse.input.prepare.overlay.Overlay;
import ecosse.input.prepare.overlay.RasterSampler;
import ecosse.io.InputException;
import ecosse.io.Problems;
import ecosse.io.gis.Boundaries;
import ecosse.io.gis.Crs;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import ecosse.landscape.Cell;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Each cell's mean of an NPP raster, in g C/m² a year. */
final class MeasuredNpp {

    private static final Map<String, Double> GRAM_M2_PER_UNIT =
            Map.of("g C/m2/year", 1.0, "kg C/m2/year", 1000.0, "kg C/ha/year", 0.1, "t C/ha/year", 100.0);

    /** The middle of MODIS's codes for land with no NPP, 32761 to 32767, which a copy may no longer mark as such. */
    private static final double MODIS_CODES_GRAM_M2 = 3276.4;

    private final RasterSampler sampler;
    private final double perUnit;
    private boolean anyPossible;
    private String firstImpossible = "";

    MeasuredNpp(Section section, Crs crs, Problems problems) {
        Double known =
                GRAM_M2_PER_UNIT.get(section.allowOnly(SettingTable.NPP_MAP).text("unit"));
        if (known == null) {
            throw section.error("unit", "must be one of " + new TreeSet<>(GRAM_M2_PER_UNIT.keySet()));
        }
        perUnit = known;
        sampler = RasterSampler.of(section, "raster", crs, problems);
    }

    /** NaN if the cell has no value. Impossible values are left out of the mean, and the first is described. */
    double at(InputWriter.Key key, Consumer<String> impossible) {
        Map<Double, Double> shares = new TreeMap<>();
        Overlay.of(List.of(sampler), key.eastingM() - Cell.SIDE_M / 2, key.northingM() - Cell.SIDE_M / 2)
                .forEach(piece -> shares.put(piece.values()[0], piece.share()));
        shares.remove(Double.NaN);
        List<Double> wrong = shares.keySet().stream()
                .filter(value -> value <= 0
                        || value * perUnit > GridFile.MOST_NPP_GRAM_M2
                        || Math.abs(value * perUnit - MODIS_CODES_GRAM_M2) < 0.35)
                .toList();
        wrong.stream()
                .findFirst()
                .map(value -> sampler.file() + " has the impossible value " + value.floatValue())
                .ifPresent(detail -> {
                    firstImpossible = firstImpossible.isEmpty() ? detail : firstImpossible;
                    impossible.accept(detail);
                });
        wrong.forEach(shares::remove);
        anyPossible |= !shares.isEmpty();
        return perUnit
                * shares.entrySet().stream()
                        .mapToDouble(share -> share.getKey() * share.getValue())
                        .sum()
                / shares.values().stream().mapToDouble(share -> share).sum();
    }

    /** To be called after the last cell. */
    void requireAny() {
        if (!anyPossible) {
            throw firstImpossible.isEmpty()
                    ? new InputException(
                            sampler.file(), "misses the grid. It spans " + Boundaries.describe(sampler.extent()))
                    : new InputException(
                            firstImpossible + ", and no possible one in any cell. Check its unit and scale");
        }
    }
}
