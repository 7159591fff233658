package ecosse.input.prepare;

import ecosse.input.prepare.overlay.PolygonSampler;
import ecosse.input.prepare.overlay.RasterSampler;
import ecosse.input.prepare.overlay.Sampler;
import ecosse.io.InputException;
import ecosse.io.Spellings;
import ecosse.io.gis.Boundaries;
import ecosse.io.gis.Crs;
import ecosse.io.text.Figures;
import ecosse.io.text.NamedTable;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import ecosse.model.soil.Parameters;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A soil survey: a raster or polygons of units, whose soils are in ECOSSE's own files or in a table of horizons. */
final class SoilMap implements SoilSource {

    private final Section section;
    private final Findings findings;
    private final Path file;
    private final Sampler sampler;

    /** The units that a value of the map stands for, with their shares. */
    private final DoubleFunction<Map<String, Double>> units;

    private final @Nullable HorizonTable horizons;
    private final Map<String, Integer> wetness = new HashMap<>();

    SoilMap(Section section, Crs crs, Parameters parameters, Path scratch, Findings findings) {
        this.section = section.allowOnly(SettingTable.SOIL);
        this.findings = findings;
        if (section.has("raster") == section.has("polygons")) {
            throw section.error(
                    "raster", "or 'polygons' must be given, but not both. For maps of carbon, use [soil.properties]");
        } else if (section.has("profiles") == section.has("horizons")) {
            throw section.error("horizons", "or 'profiles' must be given, but not both");
        }
        if (section.has("raster")) {
            sampler = RasterSampler.of(section, "raster", crs, findings.problems());
            file = sampler.file();
            int offset = section.optional("code_offset", key -> section.whole(key, 0, 1_000_000_000))
                    .orElse(0);
            units = value -> ofPixel(value, offset);
        } else {
            file = section.path("polygons");
            PolygonSampler polygons = new PolygonSampler(file, fields(), crs, scratch);
            List<Map<String, Double>> series = polygons.names().stream()
                    .map(fields -> seriesOf(fields.split("\t", -1)))
                    .toList();
            sampler = polygons;
            units = value -> Double.isNaN(value) ? Map.of() : series.get((int) value);
        }
        horizons = section.has("horizons") ? new HorizonTable(section.section("horizons"), parameters, findings) : null;
        section.optional("wetness", section::path)
                .ifPresent(table -> NamedTable.read(table, findings.problems(), "series", "wetness ...")
                        .forEach(row -> {
                            if (wetness.put(HorizonTable.id(row.name("series")), row.whole("wetness ...", 1, 6))
                                    != null) {
                                throw row.error("series " + row.text("series") + " is listed twice");
                            }
                        }));
    }

    @Override
    public Path file() {
        return file;
    }

    @Override
    public Optional<Envelope> extent() {
        return Optional.of(sampler.extent());
    }

    @Override
    public boolean hasBulkDensity() {
        return horizons == null || horizons.hasBulkDensity();
    }

    @Override
    public boolean isContinuous() {
        return false;
    }

    @Override
    public List<Sampler> maps() {
        return List.of(sampler);
    }

    @Override
    public boolean covers(double[] values) {
        return !units.apply(values[0]).isEmpty();
    }

    @Override
    public List<List<SoilPart>> under(List<Ground> pieces, long westM, long southM, BiConsumer<String, String> fills) {
        return pieces.stream()
                .map(piece -> units.apply(piece.values()[0]).entrySet().stream()
                        .flatMap(unit -> soilsOf(unit.getKey(), piece.use(), fills).stream()
                                .map(soil -> soil.times(unit.getValue())))
                        .toList())
                .toList();
    }

    @Override
    public List<SoilPart> named(String series, int use) {
        return soilsOf(HorizonTable.id(series), use, (what, detail) -> {});
    }

    private List<SoilPart> soilsOf(String unit, int use, BiConsumer<String, String> fills) {
        if (horizons != null) {
            return horizons.soilsOf(unit, use).stream()
                    .map(soil -> new SoilPart(soil.name(), soil.share(), wetnessOf(unit, soil), soil.profiles()))
                    .toList();
        } else if (!unit.matches("\\d{1,9}|1\\d{9}")) {
            throw new InputException(
                    file,
                    "has the series " + InputException.quote(unit)
                            + ", but those of ECOSSE's soil files are whole numbers");
        }
        return List.of(new SoilPart(unit, 1, wetnessOf(unit, fills), List.of()));
    }

    @Override
    public void judge() {
        if (horizons != null) {
            horizons.judge(file);
        }
    }

    /** A value of 0 or less is no soil. */
    private Map<String, Double> ofPixel(double value, int offset) {
        if (Math.abs(value - Math.rint(value)) > 0) {
            throw new InputException(
                    file,
                    "has the value " + value
                            + ", but soil series must be whole numbers. Resample it by nearest neighbour");
        }
        return value > 0 ? Map.of(String.valueOf(offset + (long) value), 1.0) : Map.of();
    }

    private List<String> fields() {
        List<String> series = section.texts("series");
        List<String> percents = section.optional("percent", section::texts).orElse(List.of());
        if (series.isEmpty() || (percents.size() != series.size() && (series.size() > 1 || !percents.isEmpty()))) {
            throw section.error("series", "must name a field. With several, 'percent' must name one for each");
        }
        return Stream.concat(series.stream(), percents.stream()).toList();
    }

    /** From the values of the fields: the series, and then any percentages. */
    private Map<String, Double> seriesOf(String[] values) {
        int count = section.texts("series").size();
        Map<String, Double> shares = new TreeMap<>();
        for (int at = 0; at < count; at++) {
            String unit = HorizonTable.id(values[at]);
            String percent = values.length == count ? "100" : values[count + at].strip();
            if (unit.equals(Boundaries.UNNAMED) || unit.isEmpty() || unit.matches("0|-\\d+")) {
                continue;
            } else if (!percent.matches("\\d+(\\.\\d*)?")) {
                throw new InputException(
                        file,
                        "gives series " + InputException.quote(unit) + " the percentage "
                                + InputException.quote(percent));
            }
            shares.merge(unit, Double.parseDouble(percent) / 100, Double::sum);
        }
        double sum = shares.values().stream().mapToDouble(share -> share).sum();
        if (sum > 1.05 || (sum > 0 && sum < 0.0105)) {
            throw new InputException(
                    file,
                    "has a polygon whose series " + shares.keySet() + " add up to " + Figures.of(100 * sum)
                            + " %. The fields of 'percent' must be in %");
        }
        shares.values().removeIf(share -> share == 0);
        shares.replaceAll((unit, share) -> share / Math.max(1, sum));
        return shares;
    }

    private int wetnessOf(String unit, SoilPart soil) {
        Integer listed = wetness.get(
                Spellings.among(wetness.keySet(), unit, cause -> section.error("wetness", "is unclear: " + cause)));
        if (listed == null
                && !wetness.isEmpty()
                && soil.wetnessClass() == HorizonTable.NO_WETNESS
                && findings.isFirst(List.of("wetness", unit))) {
            findings.problems()
                    .warn(
                            "a series is not in the table of wetness, so its class is assumed",
                            InputException.quote(unit));
        }
        if (listed != null || soil.wetnessClass() != HorizonTable.NO_WETNESS) {
            return listed != null ? listed : soil.wetnessClass();
        }
        return Peatiness.of(soil.profiles().get(0).profile()).assumedWetness(section, findings);
    }

    private int wetnessOf(String code, BiConsumer<String, String> fills) {
        Integer known = wetness.get(code);
        if (known != null) {
            return known;
        } else if (!section.has("default_wetness_class")) {
            throw section.error(
                    "wetness",
                    "gives no class for series " + code + ". List it in that table, or set default_wetness_class");
        }
        int assumed = section.whole("default_wetness_class", 1, 6);
        fills.accept("default wetness class", "series " + code + " takes class " + assumed);
        return assumed;
    }
}
