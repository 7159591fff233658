package ecosse.input.prepare;

import ecosse.input.grid.InputWriter;
import ecosse.input.grid.WaterTableFile;
import ecosse.input.prepare.overlay.Overlay;
import ecosse.input.prepare.overlay.Sampler;
import ecosse.io.text.Figures;
import ecosse.landscape.Cell;
import ecosse.landscape.Conversion;
import ecosse.model.soil.Drainage;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.PeatCondition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lays the maps of land cover, soil, peat and water tables over each other, and finds the parcels of each cell. */
final class LandOverlay {

    /** A smaller share of a cell is a sliver where two grids do not quite meet. */
    private static final double SLIVER = 1e-3;

    /** A parcel of less than a square metre is left out. */
    private static final double LEAST_HA = 1e-4;

    /** Water tables between two of these are those of one parcel, which has their mean. */
    private static final double[] TABLE_CLASSES_CM = {5, 10, 15, 20, 25, 30, 40, 50, 60, 80, 100, 150};

    private record Key(
            String soil, CoverClass cover, @Nullable PeatCondition condition, long tableClass) {}

    private static final class Sums {
        double hectares;
        double tableCmHa;
        final Map<MappedLand.Step, Double> changesHa = new LinkedHashMap<>();
    }

    final LandCover cover;
    final SoilSource soils;
    private final PeatMap peat;
    private final Optional<WaterTableMap> waterTables;
    private final SoilFiles soilFiles;
    private final Findings findings;
    private final List<Sampler> maps = new ArrayList<>();

    /** Where the values of the soil, the peat and the water table begin among those of all the maps. */
    private final int ofSoil;

    private final int ofPeat;
    private final int ofWater;
    private final SoilUnits units = new SoilUnits();
    private boolean anySoil;
    private double conditionOnMineralHa;

    LandOverlay(
            LandCover cover,
            SoilSource soils,
            PeatMap peat,
            Optional<WaterTableMap> waterTables,
            SoilFiles soilFiles,
            Findings findings) {
        this.cover = cover;
        this.soils = soils;
        this.peat = peat;
        this.waterTables = waterTables;
        this.soilFiles = soilFiles;
        this.findings = findings;
        maps.addAll(cover.maps());
        ofSoil = maps.size();
        maps.addAll(soils.maps());
        ofPeat = maps.size();
        maps.addAll(peat.maps());
        ofWater = maps.size();
        waterTables.ifPresent(map -> maps.addAll(map.maps()));
    }

    /** Whether any cell so far has had soil. */
    boolean anySoil() {
        return anySoil;
    }

    /** Nothing for a cell that lacks soil or land. */
    Optional<MappedLand> at(long westM, long southM) {
        InputWriter.Key key = PreparedCell.keyAt(westM, southM);
        List<Overlay.Piece> pieces = Overlay.of(maps, westM, southM);
        // Only the fills of a cell that is kept are worth telling, and each kind once.
        Map<String, String> fills = new LinkedHashMap<>();
        List<List<SoilPart>> mapped = soils.under(
                pieces.stream()
                        .map(piece -> new SoilSource.Ground(
                                values(piece, ofSoil, ofPeat), piece.share(), cover.listedUse(piece)))
                        .toList(),
                westM,
                southM,
                fills::putIfAbsent);
        if (inCell(pieces, mapped).stream().mapToDouble(SoilPart::share).sum() < SLIVER) {
            double land = pieces.stream()
                    .filter(piece -> cover.listedUse(piece) != Legend.SEA)
                    .mapToDouble(Overlay.Piece::share)
                    .sum();
            if (land >= SLIVER) {
                findings.dropLand(Cell.AREA_HA * land);
                findings.fill(
                        key,
                        "dropped: land cover but no soil",
                        "the soil map has no soil under its " + Figures.of(Cell.AREA_HA * land) + " ha of land");
            }
            return Optional.empty();
        }
        anySoil = true;
        List<List<CoverClass>> classes = pieces.stream()
                .map(piece -> cover.classes(piece, westM, southM))
                .toList();
        LandCover.Shares land = cover.shares(pieces, classes);
        if (land.land() < SLIVER) {
            if (!soils.isContinuous()) {
                findings.fill(key, "dropped: soil but no land cover", "the land-cover raster has sea or no data here");
            }
            return Optional.empty();
        }
        fills.forEach((what, detail) -> findings.fill(key, what, detail));
        inCell(pieces, mapped).forEach(units::add);
        List<PeatMap.Ground> ground = IntStream.range(0, pieces.size())
                .mapToObj(index -> new PeatMap.Ground(
                        values(pieces.get(index), ofPeat, ofWater),
                        pieces.get(index).share(),
                        classes.get(index).get(0),
                        mapped.get(index)))
                .toList();
        List<List<SoilPart>> under = peat.over(ground, soils, soilFiles);
        List<SoilPart> parts = inCell(pieces, under);
        double soil = parts.stream().mapToDouble(SoilPart::share).sum();
        double whole = soils.isContinuous() ? soil : Math.max(land.land(), soil);
        Map<CoverClass, Double> byClass = new LinkedHashMap<>();
        ground.stream()
                .filter(piece -> piece.cover().use() != Legend.SEA)
                .forEach(piece -> byClass.merge(piece.cover(), piece.share(), Double::sum));
        return Optional.of(new MappedLand(
                key,
                land,
                parts.stream().map(part -> part.times(1 / whole)).toList(),
                byClass,
                parcels(pieces, classes, under)));
    }

    /** By use, the hectares of a cell that the soil's maps cover. It asks little of the maps, and tells nothing. */
    double[] hectaresByUse(long westM, long southM) {
        double[] hectares = new double[LandCover.KINDS];
        for (Overlay.Piece piece : Overlay.of(maps.subList(0, ofPeat), westM, southM)) {
            hectares[cover.listedUse(piece)] +=
                    soils.covers(values(piece, ofSoil, ofPeat)) ? Cell.AREA_HA * piece.share() : 0;
        }
        return hectares;
    }

    /** To be called after the last cell, if any was kept. */
    void judge() {
        peat.judge();
        waterTables.ifPresent(map -> map.judge(findings.problems()));
        units.judge(soils.hasBulkDensity(), findings.problems());
        if (conditionOnMineralHa >= 1) {
            findings.problems()
                    .warn(
                            "the map of the peat's condition lies on mineral soil, which takes no condition",
                            Figures.whole(conditionOnMineralHa)
                                    + " ha. If that land is peat, give the map as soil.peat too");
        }
    }

    private static double[] values(Overlay.Piece piece, int from, int to) {
        return Arrays.copyOfRange(piece.values(), from, to);
    }

    /** Each soil once, with its share of the cell, the largest first. */
    private static List<SoilPart> inCell(List<Overlay.Piece> pieces, List<List<SoilPart>> under) {
        Map<String, SoilPart> byName = new TreeMap<>();
        for (int index = 0; index < pieces.size(); index++) {
            for (SoilPart soil : under.get(index)) {
                byName.merge(soil.name(), soil.times(pieces.get(index).share()), SoilPart::plus);
            }
        }
        return byName.values().stream()
                .sorted(Comparator.comparingDouble(SoilPart::share).reversed())
                .toList();
    }

    private List<MappedLand.Parcel> parcels(
            List<Overlay.Piece> pieces, List<List<CoverClass>> classes, List<List<SoilPart>> under) {
        Map<Key, Sums> parcels = new LinkedHashMap<>();
        for (int index = 0; index < pieces.size(); index++) {
            Overlay.Piece piece = pieces.get(index);
            CoverClass first = classes.get(index).get(0);
            if (!first.isSimulated() || under.get(index).isEmpty()) {
                continue;
            }
            Optional<Drainage.Given> mapped = waterTables.map(
                    map -> map.at(values(piece, ofWater, maps.size()), piece.share(), LandUse.ALL.get(first.use())));
            List<MappedLand.Step> changes = changes(classes.get(index));
            for (SoilPart soil : under.get(index)) {
                double hectares = Cell.AREA_HA * piece.share() * soil.share();
                Drainage.Given table = mapped.filter(
                                given -> given.condition() == null || !Peatiness.isMineral(soilFiles.profiles(soil)))
                        .orElse(null);
                conditionOnMineralHa += table == null && mapped.isPresent() ? hectares : 0;
                long tableClass = table == null
                        ? -1
                        : Arrays.stream(TABLE_CLASSES_CM)
                                .filter(least -> table.cm() >= least)
                                .count();
                Sums sums = parcels.computeIfAbsent(
                        new Key(soil.name(), first, table == null ? null : table.condition(), tableClass),
                        unused -> new Sums());
                sums.hectares += hectares;
                sums.tableCmHa += table == null ? 0 : hectares * table.cm();
                changes.forEach(change -> sums.changesHa.merge(change, hectares, Double::sum));
            }
        }
        List<MappedLand.Parcel> all = new ArrayList<>();
        parcels.forEach((key, sums) -> {
            Drainage.Given table = key.tableClass() < 0
                    ? null
                    : new Drainage.Given(
                            WaterTableFile.rounded(sums.tableCmHa / sums.hectares),
                            key.condition(),
                            key.condition() == null);
            if (sums.hectares >= LEAST_HA) {
                all.add(new MappedLand.Parcel(key.soil(), key.cover(), table, sums.hectares, sums.changesHa));
            }
        });
        all.sort(Comparator.comparingDouble(MappedLand.Parcel::hectares).reversed());
        return all;
    }

    /**
     * Land that a map shows as built on, or not at all, keeps its use. A later change counts only if it is from that
     * use.
     */
    private static List<MappedLand.Step> changes(List<CoverClass> classes) {
        List<MappedLand.Step> changes = new ArrayList<>();
        int use = classes.get(0).use();
        for (int period = 0; period + 1 < classes.size(); period++) {
            CoverClass next = classes.get(period + 1);
            if (classes.get(period).use() == use && next.isSimulated() && next.use() != use) {
                changes.add(
                        new MappedLand.Step(period, Conversion.of(LandUse.ALL.get(use), LandUse.ALL.get(next.use()))));
                use = next.use();
            }
        }
        return changes;
    }
}
