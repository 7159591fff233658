package ecosse.input.prepare;

import ecosse.input.grid.WaterTableUnit;
import ecosse.input.prepare.overlay.PolygonSampler;
import ecosse.input.prepare.overlay.Sampler;
import ecosse.io.InputException;
import ecosse.io.Names;
import ecosse.io.Problems;
import ecosse.io.gis.Crs;
import ecosse.io.text.CsvText;
import ecosse.io.text.Figures;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import ecosse.model.soil.Drainage;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.PeatCondition;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes today's mean water table at each place from one number, a raster or polygons, of depths or of the condition of
 * peat.
 */
final class WaterTableMap {

    static final String KEY = "water_table";

    private static final double MOST_FLOODING_CM = 25;
    private static final double MOST_DEPTH_CM = 5000;
    private static final double MOST_USUAL_ZERO_SHARE = 0.02;
    private static final double DEEPEST_THAT_COUNTS_CM = 300;
    private static final Map<String, Double> CM_PER_UNIT = Map.of(
            "cm below the surface",
            1.0,
            "m below the surface",
            100.0,
            "cm above the surface",
            -1.0,
            "m above the surface",
            -100.0);

    private final Section section;
    private final @Nullable Sampler sampler;
    private final double everywhereCm;
    private final String unit;
    private final Path file;

    /** By the value on the map, in lower case. Empty for a map of depths. */
    private final Map<String, PeatCondition> conditions = new HashMap<>();

    private final WaterTableUnit depths = new WaterTableUnit();
    private final FillCodes codes = new FillCodes();
    private double mappedShare;
    private double zeroShare;

    /** Reads the "water_table" of a section. */
    WaterTableMap(Section parent, Crs crs, Path scratch, Findings findings) {
        if (parent.isNumeric(KEY)) {
            double cm = parent.number(KEY, 0, DEEPEST_THAT_COUNTS_CM);
            findings.assume("The mean water table is " + CsvText.format(cm)
                    + " cm below the surface in all peat, under every use.");
            unit = "";
            section = parent;
            file = parent.file();
            sampler = null;
            everywhereCm = cm;
            return;
        }
        section = parent.section(KEY);
        // Among the soil's properties, a raster is named as the others are.
        String raster = section.has("files") ? "files" : "raster";
        String given = section.optional("unit", section::text).orElse("");
        unit = section.has("files") && given.matches("c?m") ? given + " below the surface" : given;
        if (!unit.equals(given)) {
            findings.assume("The water table is in " + unit + ".");
        }
        if (section.has(raster) == section.has("polygons")) {
            throw section.error("raster", "or 'polygons' must be given, but not both");
        } else if (section.has("unit") == section.has("conditions")) {
            throw section.error("unit", "or 'conditions' must be given, but not both");
        } else if (section.has("unit") && !CM_PER_UNIT.containsKey(unit)) {
            throw section.error("unit", "must be one of " + new TreeSet<>(CM_PER_UNIT.keySet()));
        }
        section.optional("conditions", section::section).ifPresent(this::readLegend);
        if (section.has(raster)) {
            section.allowOnly(SettingTable.WATER_TABLE_MAP, List.of(raster, "crs", "band", "unit", "conditions"));
        } else {
            section.allowOnly(SettingTable.WATER_TABLE_MAP, List.of("polygons", "field", "unit", "conditions"))
                    .text("field");
        }
        sampler = Sampler.of(section, raster, crs, scratch, findings.problems());
        file = sampler.file();
        everywhereCm = Double.NaN;
        if (sampler instanceof PolygonSampler polygons) {
            polygons.names().forEach(this::given);
        }
    }

    /** The map that the soil's settings give, if any. */
    static Optional<WaterTableMap> of(Section soil, Crs crs, Path scratch, Findings findings) {
        List<Section> holders = Stream.concat(Stream.of(soil), soil.optional("properties", soil::section).stream())
                .filter(section -> section.has(KEY))
                .toList();
        if (holders.size() > 1) {
            throw soil.error(KEY, "is also given among the properties");
        }
        return holders.stream().findFirst().map(holder -> new WaterTableMap(holder, crs, scratch, findings));
    }

    List<Sampler> maps() {
        return Stream.ofNullable(sampler).toList();
    }

    /**
     * Null where land under a use has the usual one. The conditions are classes of semi-natural peat. The share is that
     * of a cell.
     */
    Drainage.@Nullable Given at(double[] values, double share, LandUse use) {
        if (sampler != null && Double.isNaN(values[0])) {
            return null;
        }

        Drainage.Given given =
                sampler == null ? new Drainage.Given(everywhereCm, null, true) : given(sampler.name(values[0]));
        mappedShare += share;
        if (given.condition() == null) {
            // A map's pixels may rightly be wet under any use, so it is judged only as a whole.
            depths.add(given.cm(), null, share, cause -> new InputException(file, cause));
            double value = sampler == null ? Double.NaN : Double.parseDouble(sampler.name(values[0]));
            zeroShare += value == 0 ? share : 0;
            codes.add(value);
        }
        return given.condition() == null || use == LandUse.SEMI_NATURAL ? given : null;
    }

    /** To be called after the last cell. */
    void judge(Problems problems) {
        if (unit.isEmpty() || unit.startsWith("cm")) {
            depths.judge(file);
        }
        codes.judge(file, problems);
        if (mappedShare == 0) {
            throw new InputException(file, "has no water table in any cell of the grid. Check its coordinate system");
        } else if (zeroShare > MOST_USUAL_ZERO_SHARE * mappedShare) {
            problems.warn(
                    "much of the map of water tables is exactly 0, and is run as flooded",
                    file + ": " + Figures.whole(100 * zeroShare / mappedShare)
                            + " % of it. If 0 stands for no data, declare it as NoData");
        }
    }

    private void readLegend(Section legend) {
        for (String key : legend.keys()) {
            PeatCondition condition = Names.find(PeatCondition.values(), key)
                    .orElseThrow(() -> legend.error(key, "is not one of " + Names.all(PeatCondition.values())));
            List<String> values = !section.has("polygons")
                    ? Arrays.stream(legend.numbers(key, -1e9, 1e9))
                            .mapToObj(CsvText::format)
                            .toList()
                    : legend.texts(key);
            for (String value : values) {
                if (conditions.put(value.toLowerCase(Locale.ROOT), condition) != null) {
                    throw legend.error(key, "has " + InputException.quote(value) + ", which is listed twice");
                }
            }
        }
    }

    /** Water a little above the surface counts as at it. */
    private Drainage.Given given(String value) {
        if (!conditions.isEmpty()) {
            PeatCondition condition = conditions.get(value.toLowerCase(Locale.ROOT));
            if (condition == null) {
                throw section.error(
                        "conditions",
                        "does not list " + InputException.quote(value) + ", which " + file.getFileName() + " has");
            }
            return new Drainage.Given(0, condition, false);
        }
        double cm = value.matches("-?\\d+(\\.\\d*)?([eE][-+]?\\d+)?")
                ? Double.parseDouble(value) * Objects.requireNonNull(CM_PER_UNIT.get(unit))
                : Double.NaN;
        if (!(cm >= -MOST_FLOODING_CM && cm <= MOST_DEPTH_CM)) {
            throw new InputException(
                    file,
                    "has the water table " + InputException.quote(value) + ", which cannot be in " + unit
                            + ". Check the unit, its sign and the NoData value");
        }
        return new Drainage.Given(Math.max(0, Math.min(DEEPEST_THAT_COUNTS_CM, cm)), null, true);
    }
}
