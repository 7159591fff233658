package ecosse.input.prepare;

import ecosse.input.prepare.overlay.RasterSampler;
import ecosse.io.InputException;
import ecosse.io.Problems;
import ecosse.io.gis.Boundaries;
import ecosse.io.gis.Crs;
import ecosse.io.gis.Raster;
import ecosse.io.text.CsvText;
import ecosse.io.text.Figures;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/** One property of the soil: a number, or a raster for each of its depths. */
final class PropertyMap {
    /** With more of a map impossible than this, its unit or its order of depths is wrong. */
    private static final double MOST_IMPOSSIBLE_SHARE = 0.1;

    /** In t/ha for each cm. No soil holds a quarter of a gram of carbon in a cm³. */
    static final double MOST_CARBON_PER_CM = 25;

    private static final Pattern DEPTHS_IN_NAME =
            Pattern.compile("(?i)(?<!\\d)(\\d{1,3})(?:[-_]|\\.\\.)(\\d{1,3})_?cm");

    private final SoilProperty property;
    private final Section parent;
    private final List<RasterSampler> rasters = new ArrayList<>();
    private final DepthScheme depths;
    private final double[] factors;
    private final double constant;
    private final Map<RasterSampler, FillCodes> codes = new LinkedHashMap<>();
    private double greatest;
    private double seenCells;
    private double impossibleCells;
    private String firstImpossible = "";

    PropertyMap(SoilProperty property, Section parent, Crs crs, Findings findings) {
        this.property = property;
        this.parent = parent;
        String key = property.key();
        if (parent.isNumeric(key)) {
            constant = parent.number(key, property.least, property.most);
            depths = DepthScheme.topsoil();
            factors = new double[0];
            findings.assume("Every soil has " + key + " = " + CsvText.format(constant)
                    + (property == SoilProperty.PH ? "" : " " + property.unit)
                    + (isCarbon() ? " in its top 30 cm." : "."));
            return;
        } else if (!parent.isSection(key)) {
            throw parent.error(
                    key,
                    "must be a number, or a table as in { files = \"map.tif\", unit = \"" + property.unit + "\" }");
        }
        constant = Double.NaN;
        Section own = parent.section(key).allowOnly(SettingTable.PROPERTY_MAP);
        List<Raster> opened = own.pathLists("files").stream()
                .flatMap(files -> joined(own, files).stream())
                .toList();
        for (Raster raster : opened) {
            raster.report(findings.problems());
            IntStream.range(0, raster.bands()).forEach(band -> rasters.add(new RasterSampler(raster, band, crs)));
        }
        depths = own.has("depths_cm") || isCarbon() || rasters.size() > 1
                ? DepthScheme.read(own, property, findings)
                : DepthScheme.topsoil();
        if (depths.rasters() != rasters.size()) {
            throw own.error(
                    "depths_cm",
                    "has " + depths.rasters() + " depths, but the files have " + rasters.size() + " bands in all");
        }
        for (int at = 0; at < rasters.size() && own.has("depths_cm"); at++) {
            Optional<double[]> named = depthsInName(rasters.get(at).file());
            if (named.isPresent()
                    && opened.size() == rasters.size()
                    && !depths.agrees(at, named.get()[0], named.get()[1])) {
                throw own.error(
                        "depths_cm",
                        "disagrees with the name of raster " + (at + 1) + ", "
                                + rasters.get(at).file().getFileName());
            }
        }
        factors = rasters.stream()
                .mapToDouble(raster -> factor(own, raster, findings))
                .toArray();
        if (!isCarbon() && property != SoilProperty.PEAT_DEPTH && depths.bottomCm(depths.layers() - 1) < 100) {
            findings.assume("Below the depth of its last raster, " + key.replace('_', ' ') + " stays as it is there.");
        }
    }

    /**
     * The files that one name matches are depths, or if they lie side by side are tiles, of the depths in their names.
     */
    private static List<Raster> joined(Section own, List<Path> files) {
        List<Raster> all =
                files.stream().map(file -> RasterSampler.open(own, file)).toList();
        Raster first = all.get(0);
        Envelope ground = RasterSampler.extent(first, first.crs());
        if (all.stream()
                .allMatch(raster -> !raster.crs().equals(first.crs())
                        || RasterSampler.extent(raster, first.crs()).contains(ground.centre()))) {
            return all;
        }
        return all.stream()
                .collect(Collectors.groupingBy(
                        raster -> depthsInName(raster.file())
                                .map(depths -> depths[1])
                                .orElse(0.0),
                        TreeMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(Raster::ofTiles)
                .toList();
    }

    /** A top and a bottom in cm, as in soc_5-15cm_mean.tif. */
    static Optional<double[]> depthsInName(Path file) {
        return DEPTHS_IN_NAME
                .matcher(String.valueOf(file.getFileName()))
                .results()
                .findFirst()
                .map(found -> new double[] {Double.parseDouble(found.group(1)), Double.parseDouble(found.group(2))});
    }

    List<RasterSampler> rasters() {
        return rasters;
    }

    DepthScheme depths() {
        return depths;
    }

    /**
     * The values of the layers at one place, down to the last before any that has none. A stock is for each cm.
     *
     * @param reader gives the value there of each of its rasters
     * @param share of a cell, that of the place
     */
    double[] at(ToDoubleFunction<RasterSampler> reader, double share, BiConsumer<String, String> fills) {
        if (rasters.isEmpty()) {
            return byLayer(new double[0]);
        }
        double[] values = new double[rasters.size()];
        for (int at = 0; at < values.length; at++) {
            double stored = reader.applyAsDouble(rasters.get(at));
            double value = stored * factors[at];
            codes.computeIfAbsent(rasters.get(at), unused -> new FillCodes()).add(stored);
            greatest = value > greatest ? value : greatest;
            if (value == 0 && isCarbon() && at > 0 && values[at - 1] > 0) {
                fills.accept(
                        "carbon is exactly 0 below soil that has some, and is run so",
                        rasters.get(at).file() + ": if 0 stands for no data, declare it as NoData");
            }
            // Maps often mark water and towns with a 0 that they do not declare as NoData.
            values[at] = value == 0 && (property.least > 0 || (isCarbon() && at == 0)) ? Double.NaN : value;
        }
        double[] layers = byLayer(values);
        int sound = 0;
        while (sound < layers.length && isPossible(layers[sound])) {
            sound++;
        }
        seenCells += Double.isNaN(layers[0]) ? 0 : share;
        if (sound < layers.length && !Double.isNaN(layers[sound])) {
            String detail = rasters.get(sound).file() + " gives "
                    + Figures.of(layers[sound]
                            * (property == SoilProperty.STOCK ? depths.bottomCm(sound) - depths.topCm(sound) : 1))
                    + " " + property.unit + " for " + CsvText.format(depths.topCm(sound)) + " to "
                    + CsvText.format(depths.bottomCm(sound)) + " cm";
            impossibleCells += share;
            firstImpossible = firstImpossible.isEmpty() ? detail : firstImpossible;
            fills.accept("an impossible value of " + property.key() + " is left out", detail);
        }
        return Arrays.copyOf(layers, sound);
    }

    /** To be called after the last cell. */
    void judge(Problems problems) {
        codes.forEach((raster, own) -> own.judge(raster.file(), problems));
        if (property == SoilProperty.PEAT_DEPTH && greatest > 0 && greatest <= PeatMap.MOST_DEPTH_CM / 100) {
            problems.warn(
                    "the map of peat may be in another unit", "its greatest value is " + Figures.of(greatest) + " cm");
        }
        if (impossibleCells > MOST_IMPOSSIBLE_SHARE * seenCells) {
            throw parent.error(
                    property.key(),
                    "is impossible in " + Figures.whole(100 * impossibleCells / seenCells) + " % of the area: "
                            + firstImpossible + ". Check its unit, its NoData value and the order of its depths");
        } else if (!rasters.isEmpty() && seenCells == 0 && property != SoilProperty.PEAT_DEPTH) {
            throw new InputException(
                    rasters.get(0).file(),
                    "has no value in the area to be prepared. It spans "
                            + Boundaries.describe(rasters.get(0).extent()) + ". Check its coordinate system");
        }
    }

    private double[] byLayer(double[] values) {
        return depths.byLayer(rasters.isEmpty() ? new double[] {constant} : values, property == SoilProperty.STOCK);
    }

    private boolean isPossible(double ofLayer) {
        return property == SoilProperty.STOCK
                ? ofLayer >= 0 && ofLayer <= MOST_CARBON_PER_CM
                : property.isPossible(ofLayer);
    }

    private boolean isCarbon() {
        return property == SoilProperty.STOCK || property == SoilProperty.CARBON;
    }

    /** Ten times a pH is no possible pH, so that alone needs no unit. */
    private double factor(Section own, RasterSampler raster, Findings findings) {
        if (own.has("unit")) {
            return property.factor(own, "unit");
        }
        String unit = raster.unit().isEmpty() && property == SoilProperty.PH ? property.unit : raster.unit();
        double factor = property.factor(unit)
                .orElseThrow(() -> own.error(
                        "unit",
                        "is missing, and " + raster.file().getFileName() + " does not say it. Give one of: "
                                + property.units()));
        findings.assume("The unit of " + raster.file().getFileName() + " is " + unit + ".");
        return factor;
    }
}
