package ecosse.input.prepare;

import static java.util.Objects.requireNonNull;

import ecosse.input.prepare.overlay.RasterSampler;
import ecosse.input.prepare.overlay.Sampler;
import ecosse.io.gis.Crs;
import ecosse.io.text.Figures;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import ecosse.landscape.Cell;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.SoilProfile;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/**
 * Soil from maps of its properties. Each pixel gets a profile, and a cell has the mean profile of each
 * {@link Peatiness}.
 */
final class PropertySoils implements SoilSource {
    /** In t/ha to 30 cm. Peat has about 165, and few mineral soils have more than this. */
    private static final double RICH_TOPSOIL = 120;

    /** A pixel of 30 seconds of arc counts as fine, though it is a little over a kilometre in places. */
    private static final double LEAST_PIXELS_ACROSS = 0.8;

    private final Section soil;
    private final Section section;
    private final Findings findings;
    private final Map<SoilProperty, PropertyMap> maps = new EnumMap<>(SoilProperty.class);
    private final SoilProperty carbonKind;
    private final PixelProfiles profiles;
    private final PeatMap.Evidence otherPeat;

    /** One for each lattice of pixels that the rasters have. */
    private final List<RasterSampler> lattices = new ArrayList<>();

    private final Map<RasterSampler, Integer> latticeOf = new HashMap<>();

    private double cells;
    private double richCells;
    private double peatCells;

    /** @param otherPeat what else shows where peat is */
    PropertySoils(
            Section soil,
            Crs crs,
            double reportingDepthCm,
            PeatMap.Evidence otherPeat,
            Parameters parameters,
            Findings findings) {
        this.otherPeat = otherPeat;
        this.soil = soil.allowOnly(
                SettingTable.SOIL, List.of("properties", "default_wetness_class", WaterTableMap.KEY, PeatMap.KEY));
        this.findings = findings;
        section = soil.section("properties").allowOnly(SettingTable.SOIL_PROPERTIES);
        if (section.has("stock") == section.has("carbon")) {
            throw section.error("stock", "or 'carbon' must be given, but not both");
        }
        carbonKind = section.has("stock") ? SoilProperty.STOCK : SoilProperty.CARBON;
        Stream.of(SoilProperty.values())
                .filter(property -> section.has(property.key()))
                .forEach(property -> maps.put(property, new PropertyMap(property, section, crs, findings)));
        for (RasterSampler raster :
                maps.values().stream().flatMap(map -> map.rasters().stream()).toList()) {
            int lattice = 0;
            while (lattice < lattices.size() && !lattices.get(lattice).sharesPixelsWith(raster)) {
                lattice++;
            }
            if (lattice == lattices.size()) {
                lattices.add(raster.pixels());
            }
            latticeOf.put(raster, lattice);
        }
        profiles = new PixelProfiles(maps, carbonKind, reportingDepthCm, new SoilRules(parameters, findings), findings);
    }

    @Override
    public Path file() {
        return firstOfCarbon().map(RasterSampler::file).orElse(section.file());
    }

    @Override
    public Optional<Envelope> extent() {
        return firstOfCarbon().map(RasterSampler::extent);
    }

    @Override
    public boolean hasBulkDensity() {
        return maps.containsKey(SoilProperty.BULK_DENSITY);
    }

    @Override
    public boolean isContinuous() {
        return true;
    }

    @Override
    public List<Sampler> maps() {
        return List.copyOf(lattices);
    }

    @Override
    public boolean covers(double[] values) {
        return firstOfCarbon().map(raster -> read(raster, values) > 0).orElse(true);
    }

    @Override
    public List<List<SoilPart>> under(List<Ground> pieces, long westM, long southM, BiConsumer<String, String> fills) {
        Map<DoubleBuffer, Pixel> pixels = pixels(pieces, fills);
        maps.keySet().stream()
                .filter(property -> property != SoilProperty.PEAT_DEPTH)
                .forEach(property -> fillGaps(property, List.copyOf(pixels.values()), fills));
        // A pixel that is larger than a cell would lay peat over fields and bogs alike.
        boolean guessesPeat = !pixels.isEmpty()
                && profiles.knowsStockAlone()
                && switch (otherPeat) {
                    case NONE -> true;
                    case LAND_COVER ->
                        firstOfCarbon()
                                .map(raster -> raster.pixelsAcross(westM, southM) > LEAST_PIXELS_ACROSS)
                                .orElse(true);
                    case MAP -> false;
                };
        Map<Peatiness, ProfileMean> means = new EnumMap<>(Peatiness.class);
        Map<DoubleBuffer, Peatiness> kinds = new HashMap<>();
        pixels.forEach((key, pixel) -> {
            SoilProfile profile = profiles.of(pixel.values(), guessesPeat, fills);
            kinds.put(key, Peatiness.of(profile));
            means.computeIfAbsent(Peatiness.of(profile), unused -> new ProfileMean())
                    .add(profile, pixel.share());
        });
        Map<Peatiness, SoilPart> parts = parts(means);
        return pieces.stream()
                .map(piece -> Stream.ofNullable(kinds.get(DoubleBuffer.wrap(piece.values())))
                        .map(kind -> requireNonNull(parts.get(kind)))
                        .toList())
                .toList();
    }

    private Map<Peatiness, SoilPart> parts(Map<Peatiness, ProfileMean> means) {
        Map<Peatiness, SoilPart> parts = new EnumMap<>(Peatiness.class);
        means.forEach((kind, mean) -> {
            SoilProfile profile = mean.mean();
            cells += mean.weight();
            peatCells += kind == Peatiness.PEAT ? mean.weight() : 0;

            richCells += kind != Peatiness.PEAT && SoilUnits.topsoilTonnes(profile) > RICH_TOPSOIL ? mean.weight() : 0;
            parts.put(
                    kind,
                    new SoilPart(
                            kind.label,
                            1,
                            kind.assumedWetness(soil, findings),
                            List.of(new SoilPart.Known(profile, Set.copyOf(LandUse.ALL)))));
        });
        return parts;
    }

    @Override
    public void judge() {
        maps.values().forEach(map -> map.judge(findings.problems()));

        if (profiles.knowsStockAlone() && otherPeat != PeatMap.Evidence.MAP && richCells + peatCells > cells / 100) {
            String sentence = Figures.whole(100 * peatCells / cells)
                    + " % of the mapped soil is run as peat for its rich subsoil, and "
                    + Figures.whole(100 * richCells / cells)
                    + " % as mineral soil though it has over 120 t C/ha in its top 30 cm";
            findings.problems()
                    .warn(
                            "peat cannot well be told from rich mineral soil by its stock",
                            sentence + ". Give a map under [soil.peat], or peat_depth or bulk_density");
            findings.assume(sentence + ". Either may be wrong, as a stock alone does not show where peat is.");
        }
    }

    private record Pixel(double share, Map<SoilProperty, double[]> values) {}

    /** Those that have carbon, by their places in the lattices. */
    private Map<DoubleBuffer, Pixel> pixels(List<Ground> pieces, BiConsumer<String, String> fills) {
        Map<DoubleBuffer, Double> shares = new LinkedHashMap<>();
        pieces.forEach(piece -> shares.merge(DoubleBuffer.wrap(piece.values()), piece.share(), Double::sum));
        Map<DoubleBuffer, Pixel> pixels = new LinkedHashMap<>();
        shares.forEach((key, share) -> {
            Map<SoilProperty, double[]> values = new EnumMap<>(SoilProperty.class);
            maps.forEach((property, map) ->
                    values.put(property, map.at(raster -> read(raster, key.array()), share, fills)));
            if (requireNonNull(values.get(carbonKind)).length > 0) {
                pixels.put(key, new Pixel(share, values));
            }
        });
        return pixels;
    }

    private double read(RasterSampler raster, double[] pixels) {
        return raster.inPixel(pixels[requireNonNull(latticeOf.get(raster))]);
    }

    /** A pixel that lacks a property takes it from the largest in its cell that has it. */
    private void fillGaps(SoilProperty property, List<Pixel> pixels, BiConsumer<String, String> fills) {
        ToIntFunction<Pixel> layers = pixel -> requireNonNull(pixel.values().get(property)).length;
        int all = requireNonNull(maps.get(property)).depths().layers();
        if (pixels.stream().anyMatch(pixel -> layers.applyAsInt(pixel) > 0 && layers.applyAsInt(pixel) < all)) {
            fills.accept(property.key() + " at depth follows from the soil above", "a deeper raster has no value here");
        }
        List<Pixel> lacking =
                pixels.stream().filter(pixel -> layers.applyAsInt(pixel) == 0).toList();
        if (!lacking.isEmpty()) {
            Optional<Pixel> donor = pixels.stream()
                    .filter(pixel -> layers.applyAsInt(pixel) > 0)
                    .max(Comparator.comparingDouble(Pixel::share));
            fills.accept(
                    property.key() + (donor.isPresent() ? " from elsewhere in the cell" : " is assumed"),
                    "its raster has no value under "
                            + Figures.of(Cell.AREA_HA
                                    * lacking.stream().mapToDouble(Pixel::share).sum()) + " ha");
            donor.ifPresent(found -> lacking.forEach(pixel ->
                    pixel.values().put(property, requireNonNull(found.values().get(property)))));
        }
    }

    private Optional<RasterSampler> firstOfCarbon() {
        return requireNonNull(maps.get(carbonKind)).rasters().stream().findFirst();
    }
}
