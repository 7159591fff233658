package ecosse.input.prepare;

import static java.util.Objects.requireNonNull;

import ecosse.input.prepare.overlay.PolygonSampler;
import ecosse.input.prepare.overlay.Sampler;
import ecosse.io.InputException;
import ecosse.io.Spellings;
import ecosse.io.gis.Boundaries;
import ecosse.io.gis.Crs;
import ecosse.io.text.CsvText;
import ecosse.io.text.Figures;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import ecosse.landscape.Cell;
import ecosse.model.soil.Horizon;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.SoilProfile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays peat over any source of soil: where a map of peat shows it, and where the land cover is bog or fen. */
final class PeatMap {

    static final String KEY = "peat";

    /** A soil with this much peat is itself the peat that a map shows. */
    static final double DEEP_CM = 40;

    /** So is one whose peat is within this share of the depth that a map gives. */
    private static final double LIKE_DEPTH_SHARE = 0.1;

    private static final double USUAL_DEPTH_CM = 100;

    /** In t/ha for each cm, for the mineral soil under peat. */
    private static final double BENEATH_PER_CM = 0.5;

    /** Depths between two of these are one soil in a cell, with their mean. Less than the first is no peat. */
    private static final double[] CLASSES_CM = {5, 10, 20, 30, 40, 50, 75, 100, 150, 200};

    static final double MOST_DEPTH_CM = 2000;

    /** The best sign of peat that there is, beside the soil's own maps. */
    enum Evidence {
        NONE,
        LAND_COVER,
        MAP
    }

    /** What the map's numbers are, if they are not classes. */
    private enum Unit {
        PERCENT("%", 0.01),
        FRACTION("fraction", 1),
        CM("cm", 1),
        M("m", 100);

        final String word;
        final double factor;

        Unit(String word, double factor) {
            this.word = word;
            this.factor = factor;
        }

        boolean isDepth() {
            return this == CM || this == M;
        }
    }

    /**
     * A piece of a cell.
     *
     * @param values those of {@link #maps}
     */
    record Ground(double[] values, double share, CoverClass cover, List<SoilPart> soils) {}

    private final Section section;
    private final @Nullable Sampler sampler;
    private final @Nullable Unit unit;
    private final Set<String> classes;
    private final boolean landCover;
    private final double baseCm;
    private final SoilRules rules;
    private final Findings findings;
    private double greatest = Double.NEGATIVE_INFINITY;
    private final FillCodes codes = new FillCodes();
    private double greatestPercent;
    private double mappedHa;
    private double byMapHa;
    private double byLandCoverHa;

    /** @param bogIsShown whether the land cover has a class of bog or fen */
    PeatMap(
            Section soil,
            boolean bogIsShown,
            double reportingDepthCm,
            Crs crs,
            Path scratch,
            SoilRules rules,
            Findings findings) {
        this.rules = rules;
        this.findings = findings;
        baseCm = Math.max(USUAL_DEPTH_CM, reportingDepthCm);
        section = soil.has(KEY) ? soil.section(KEY) : Section.parse(soil.file(), "");
        section.allowOnly(SettingTable.PEAT_MAP);
        sampler = section.has("raster") || section.has("polygons")
                ? Sampler.of(section, "raster", crs, scratch, findings.problems())
                : null;
        unit = section.optional(
                        "unit",
                        key -> Stream.of(Unit.values())
                                .filter(any -> any.word.equals(section.text(key)))
                                .findFirst()
                                .orElseThrow(() -> section.error(
                                        key, "must be % or fraction for a share, or cm or m for a depth")))
                .orElse(null);
        classes = section.optional("classes", section::words).orElse(List.of()).stream()
                .map(HorizonTable::id)
                .map(this::asOnMap)
                .collect(Collectors.toSet());
        requireOneMeaning();
        boolean hasProfile = !soil.has("profiles") || section.has("series");
        boolean hasDepths =
                soil.isSection("properties") && soil.section("properties").has(SoilProperty.PEAT_DEPTH.key());
        landCover = section.optional("land_cover", section::flag)
                .orElse(bogIsShown && sampler == null && !hasDepths && hasProfile);
        if (landCover && !bogIsShown) {
            throw section.error(
                    "land_cover",
                    "needs a legend with a class of bog or fen. In a table of classes, give it 'peat' in a column 'holds'");
        } else if (!hasProfile && evidence() != Evidence.NONE) {
            throw section.error("series", "must be given, as the code of a peat in the soil files");
        } else if (!hasProfile && bogIsShown) {
            findings.assume(
                    "Land cover's bog and fen lie on the soil map's own series. To make them peat, give its code as soil.peat.series.");
        }
    }

    Evidence evidence() {
        return sampler != null ? Evidence.MAP : landCover ? Evidence.LAND_COVER : Evidence.NONE;
    }

    List<Sampler> maps() {
        return Stream.ofNullable(sampler).toList();
    }

    /**
     * The soils of each piece of a cell, once its peat is among them. Where there is no soil, there is no peat either.
     */
    List<List<SoilPart>> over(List<Ground> pieces, SoilSource source, SoilFiles files) {
        double[] depthsCm = pieces.stream().mapToDouble(this::depthCm).toArray();
        Map<Integer, SoilPart> made = new HashMap<>();
        List<List<SoilPart>> soils = new ArrayList<>();
        for (int index = 0; index < depthsCm.length; index++) {
            Ground piece = pieces.get(index);
            double depthCm = depthsCm[index];
            double all = piece.soils().stream().mapToDouble(SoilPart::share).sum();
            double ofMap = Math.min(all, Double.isNaN(depthCm) ? mappedShare(piece) : depthCm >= CLASSES_CM[0] ? 1 : 0);
            double share =
                    landCover && Double.isNaN(depthCm) && piece.cover().holds() == CoverClass.Holds.PEAT ? all : ofMap;
            Predicate<SoilPart> isPeat = soil -> Double.isNaN(depthCm)
                    ? files.peatCm(soil) >= DEEP_CM
                    : Math.abs(files.peatCm(soil) - depthCm) <= LIKE_DEPTH_SHARE * depthCm;
            double own = share == 0
                    ? 0
                    : piece.soils().stream()
                            .filter(isPeat)
                            .mapToDouble(SoilPart::share)
                            .sum();
            double hectares = piece.cover().isSimulated() ? Cell.AREA_HA * piece.share() : 0;
            mappedHa += hectares * ofMap;
            if (share <= own) {
                soils.add(piece.soils());
                continue;
            }
            byMapHa += hectares * Math.max(0, ofMap - own);
            byLandCoverHa += hectares * (share - Math.max(ofMap, own));
            List<SoilPart> peats = section.has("series")
                    ? named(source, piece.cover().use())
                    : List.of(made.computeIfAbsent(depthClass(depthCm), kind -> usualPeat(kind, pieces, depthsCm)));
            soils.add(Stream.concat(
                            piece.soils().stream()
                                    .map(soil -> isPeat.test(soil) ? soil : soil.times((all - share) / (all - own))),
                            peats.stream().map(peat -> peat.times(share - own)))
                    .filter(soil -> soil.share() > 0)
                    .toList());
        }
        return soils;
    }

    /** To be called after the last cell. */
    void judge() {
        maps().forEach(map -> codes.judge(map.file(), findings.problems()));
        if (greatest > 0
                && ((unit == Unit.PERCENT && greatest <= 1) || (unit == Unit.CM && greatest <= MOST_DEPTH_CM / 100))) {
            findings.problems()
                    .warn(
                            "the map of peat may be in another unit",
                            "its greatest value is " + Figures.of(greatest) + " " + requireNonNull(unit).word);
        } else if (sampler != null && mappedHa == 0) {
            findings.problems()
                    .warn(
                            "the map of peat shows none on the land that is prepared",
                            sampler.file() + " spans " + Boundaries.describe(sampler.extent())
                                    + ". Check its coordinate system, and its classes or unit");
        } else if (greatestPercent > 0 && greatestPercent < 1) {
            findings.problems()
                    .warn(
                            "soil.peat.percent may be a fraction",
                            "it makes at most " + Figures.of(greatestPercent)
                                    + " % of the mapped land peat. Half is 50");
        }
        if (byMapHa > 0) {
            findings.assume(
                    "The map of peat shows " + Figures.whole(mappedHa) + " ha of it. On " + Figures.whole(byMapHa)
                            + " ha of those, peat and its stock take the place of the soil map's own soil.");
        }
        if (byLandCoverHa > 0) {
            findings.assume(
                    "Land cover's bog and fen are evidence of peat. On " + Figures.whole(byLandCoverHa)
                            + " ha, peat and its stock take the place of the soil map's own soil. soil.peat.land_cover = false turns that off.");
        }
    }

    private String asOnMap(String name) {
        return sampler instanceof PolygonSampler polygons
                ? Spellings.among(
                        polygons.names().stream().map(HorizonTable::id).toList(),
                        name,
                        cause -> section.error("classes", "is unclear: " + cause))
                : name;
    }

    private void requireOneMeaning() {
        boolean hasValues = section.has("raster") || section.has("field");
        if (hasValues ? section.has("classes") == (unit != null) : section.has("classes") || unit != null) {
            throw section.error(
                    "classes",
                    hasValues
                            ? "or 'unit' must be given, but not both: the values that are peat, or else what the map's numbers are"
                            : "and 'unit' need a 'raster', or 'polygons' with a 'field'");
        } else if (section.has("percent") && (unit != null || sampler == null)) {
            throw section.error("percent", "is for a map of classes, or for polygons that are all peat");
        } else if (section.has("series") && (section.has("depth_cm") || (unit != null && unit.isDepth()))) {
            throw section.error("series", "has a depth of its own, so it cannot go with depth_cm or a map of depths");
        } else if (section.has("depth_cm") && unit != null && unit.isDepth()) {
            throw section.error("depth_cm", "cannot go with a map of depths");
        } else if (section.isSection("percent")) {
            section.section("percent")
                    .allowOnly(LandUse.ALL.stream().map(LandUse::key).toArray(String[]::new));
        }
    }

    /** NaN unless the map gives one. */
    private double depthCm(Ground piece) {
        return unit != null && unit.isDepth()
                ? Math.min(DepthScheme.DEEPEST_CM, number(piece, unit, MOST_DEPTH_CM))
                : Double.NaN;
    }

    private double mappedShare(Ground piece) {
        if (sampler == null || Double.isNaN(piece.values()[0])) {
            return 0;
        } else if (unit != null) {
            double share = number(piece, unit, 1);
            return Double.isNaN(share) ? 0 : share;
        } else if (!classes.isEmpty() && !classes.contains(HorizonTable.id(sampler.name(piece.values()[0])))) {
            return 0;
        }
        double percent = !section.isSection("percent")
                ? section.optional("percent", key -> section.number(key, 0, 100))
                        .orElse(100.0)
                : piece.cover().isSimulated()
                        ? section.section("percent")
                                .number(Legend.name(piece.cover().use()), 0, 100)
                        : 0;
        greatestPercent = Math.max(greatestPercent, percent);
        return percent / 100;
    }

    private double number(Ground piece, Unit known, double most) {
        Sampler map = requireNonNull(sampler);
        String text = Double.isNaN(piece.values()[0])
                ? Boundaries.UNNAMED
                : map.name(piece.values()[0]).strip();
        if (text.equals(Boundaries.UNNAMED)) {
            return Double.NaN;
        }
        double value = text.matches("\\d+(\\.\\d*)?([eE][-+]?\\d+)?") ? Double.parseDouble(text) : Double.NaN;
        if (!(value * known.factor <= most * (1 + 1e-6))) {
            throw new InputException(
                    map.file(),
                    "has the value " + InputException.quote(text)
                            + (Double.isNaN(value) && !text.startsWith("-")
                                    ? ", which is not a number. Decimals take a point"
                                    : ", which peat cannot have in " + known.word
                                            + ". Check the unit and the NoData value"));
        }
        greatest = Math.max(greatest, value);
        codes.add(value);
        return Math.min(most, value * known.factor);
    }

    private List<SoilPart> named(SoilSource source, int use) {
        List<SoilPart> soils = source.named(section.words("series").get(0), use);
        if (soils.isEmpty()) {
            throw section.error("series", "must be a series of the soil's table of horizons, or of its soil files");
        }
        return soils;
    }

    /** That of a depth which is not known is 0. */
    private static int depthClass(double depthCm) {
        return (int) Arrays.stream(CLASSES_CM).filter(least -> depthCm >= least).count();
    }

    private SoilPart usualPeat(int depthClass, List<Ground> pieces, double[] depthsCm) {
        double share = 0;
        double sumCm = 0;
        for (int index = 0; index < depthsCm.length; index++) {
            if (depthClass(depthsCm[index]) == depthClass
                    && !pieces.get(index).soils().isEmpty()) {
                share += pieces.get(index).share();
                sumCm += pieces.get(index).share() * depthsCm[index];
            }
        }
        double depthCm = depthClass > 0
                ? sumCm / share
                : section.optional("depth_cm", key -> section.number(key, CLASSES_CM[0], DepthScheme.DEEPEST_CM))
                        .orElse(USUAL_DEPTH_CM);
        findings.assume("Peat that is laid over the soil map has 5.5 t C/ha in each cm (Loisel et al. 2014)"
                + (depthClass > 0 ? "" : ", is " + CsvText.format(depthCm) + " cm deep")
                + ", and lies on mineral soil with 0.5.");
        List<Horizon> horizons = new ArrayList<>(List.of(horizon(0, depthCm, SoilRules.usualPeat())));
        if (depthCm < baseCm - 1) {
            horizons.add(horizon(depthCm, baseCm, rules.fromStock(BENEATH_PER_CM, Double.NaN, 0)));
        }
        SoilProfile profile = SoilProfile.of(horizons);
        return new SoilPart(
                depthClass > 0
                        ? "mapped peat of " + CsvText.format(CLASSES_CM[depthClass - 1]) + " cm or more"
                        : "mapped peat",
                1,
                Peatiness.of(profile).assumedWetness(section, findings),
                List.of(new SoilPart.Known(profile, Set.of(LandUse.SEMI_NATURAL))));
    }

    private Horizon horizon(double topCm, double bottomCm, SoilRules.Carbon carbon) {
        return rules.horizon(topCm, bottomCm, carbon, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
}
