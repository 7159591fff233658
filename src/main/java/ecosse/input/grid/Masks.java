package ecosse.input.grid;

import ecosse.io.gis.Crs;
import ecosse.landscape.Cell;
import ecosse.landscape.CellSoil;
import ecosse.landscape.Patch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** The files that say where a policy acts, and how they divide cells. Many threads may share it. */
public final class Masks {

    public static final Masks NONE = new Masks(List.of(), Map.of(), Map.of());

    /** Each has a bit of an int. */
    public static final int MOST = Integer.SIZE - 1;

    private static final GeometryFactory SHAPES = new GeometryFactory();

    /** A smaller share of a cell is a sliver that projecting an edge has made. */
    private static final double LEAST_SHARE = 1e-9;

    /** Part of a cell, and the polygon masks that cover it. */
    private record Fragment(int masks, Geometry shape) {}

    /** In the order of their bits. */
    final List<Mask> listed;

    /** These are by their bits. */
    private final Map<Integer, STRtree> polygons;

    private final Map<Integer, RasterMask> rasters;

    private Masks(List<Mask> listed, Map<Integer, STRtree> polygons, Map<Integer, RasterMask> rasters) {
        this.listed = listed;
        this.polygons = polygons;
        this.rasters = rasters;
    }

    /** The scratch folder is for the GeoPackage driver. */
    public static Masks read(List<Mask> masks, Crs crs, Path scratch) {
        Map<Integer, STRtree> polygons = new TreeMap<>();
        Map<Integer, RasterMask> rasters = new TreeMap<>();
        for (int index = 0; index < masks.size(); index++) {
            if (masks.get(index) instanceof Place place && place.isRaster()) {
                rasters.put(1 << index, new RasterMask(place.file(), crs));
            } else if (masks.get(index) instanceof Place place) {
                STRtree tree = new STRtree();
                for (Geometry zone : place.boundaries(crs, scratch).zones().values()) {
                    IntStream.range(0, zone.getNumGeometries())
                            .mapToObj(zone::getGeometryN)
                            .forEach(part -> tree.insert(part.getEnvelopeInternal(), part));
                }
                tree.build();
                polygons.put(1 << index, tree);
            }
        }
        return new Masks(masks, polygons, rasters);
    }

    /** The cell, with each soil in the masks of its peat's condition and of the trees that will not grow there. */
    Cell mark(Cell whole) {
        Cell cell = markConditions(whole);
        for (int index = 0; index < listed.size(); index++) {
            if (listed.get(index) instanceof TreeLine line && line.excludes(cell)) {
                int bit = 1 << index;
                cell = cell.on(
                        cell.soils().stream().map(soil -> soil.alsoIn(bit)).toList(), cell.site());
            }
        }
        return cell;
    }

    private Cell markConditions(Cell whole) {
        if (listed.stream().noneMatch(ConditionChoice.class::isInstance)) {
            return whole;
        }
        Cell cell = whole.withWildLandApart(soil -> soil.drainage().condition() != null);
        List<CellSoil> soils = new ArrayList<>(cell.soils());
        for (int index = 0; index < listed.size(); index++) {
            if (listed.get(index) instanceof ConditionChoice choice) {
                int bit = 1 << index;
                soils.replaceAll(soil -> cell.conditionOn(soil)
                                .filter(choice.conditions()::contains)
                                .isPresent()
                        ? soil.alsoIn(bit)
                        : soil);
            }
        }
        return cell.on(soils, cell.site());
    }

    /** The cells of one square, each with its patches. */
    List<Cell> divide(List<Cell> cells) {
        if (cells.isEmpty() || (polygons.isEmpty() && rasters.isEmpty())) {
            return cells;
        }
        Envelope all = new Envelope();
        cells.forEach(cell -> all.expandToInclude(box(cell)));
        Map<Integer, PreparedGeometry> near = near(all);
        return cells.stream()
                .map(cell -> cell.dividedInto(ofLand(cell, covers(cell, SHAPES.toGeometry(box(cell)), near))))
                .toList();
    }

    /** The share of a cell's square kilometre that lies both in a zone and in each set of masks. */
    public Map<Integer, Double> covers(Cell cell, Geometry zone) {
        Geometry inCell = overlay(zone, SHAPES.toGeometry(box(cell)), OverlayNG.INTERSECTION);
        return inCell.isEmpty() ? Map.of() : covers(cell, inCell, near(box(cell)));
    }

    /** The polygon masks, cut down to an area. */
    private Map<Integer, PreparedGeometry> near(Envelope area) {
        Envelope all = new Envelope(area);
        all.expandBy(1);
        Map<Integer, PreparedGeometry> near = new TreeMap<>();
        polygons.forEach((bit, tree) -> {
            List<Geometry> parts = new ArrayList<>();
            tree.query(
                    all, part -> parts.add(overlay((Geometry) part, SHAPES.toGeometry(all), OverlayNG.INTERSECTION)));
            near.put(bit, PreparedGeometryFactory.prepare(areas(SHAPES.buildGeometry(parts))));
        });
        return near;
    }

    /** The share of the whole square kilometre that lies in some part of it and in each set of masks. */
    private Map<Integer, Double> covers(Cell cell, Geometry part, Map<Integer, PreparedGeometry> near) {
        Geometry whole = SHAPES.toGeometry(box(cell));
        List<Fragment> fragments = List.of(new Fragment(0, part));
        for (Map.Entry<Integer, PreparedGeometry> mask : near.entrySet()) {
            if (mask.getValue().intersects(whole)) {
                fragments = cut(fragments, mask.getKey(), mask.getValue(), whole);
            }
        }
        Map<Integer, Predicate<Coordinate>> mixed = new TreeMap<>();
        int everywhere = 0;
        for (Map.Entry<Integer, RasterMask> mask : rasters.entrySet()) {
            RasterMask.Overlap cut = mask.getValue().over(box(cell));
            everywhere |= cut.all() ? mask.getKey() : 0;
            if (cut.some() && !cut.all()) {
                mixed.put(mask.getKey(), cut.holds());
            }
        }
        Map<Integer, Double> shares = new TreeMap<>();
        for (Fragment fragment : fragments) {
            List<Coordinate> points = mixed.isEmpty()
                    ? List.of(new Coordinate())
                    : mesh(fragment.shape(), box(cell), fragment.shape().equalsExact(whole));
            double each = fragment.shape().getArea() / whole.getArea() / points.size();
            for (Coordinate point : points) {
                int masks = fragment.masks() | everywhere;
                for (Map.Entry<Integer, Predicate<Coordinate>> mask : mixed.entrySet()) {
                    masks |= mask.getValue().test(point) ? mask.getKey() : 0;
                }
                shares.merge(masks, each, Double::sum);
            }
        }
        return shares;
    }

    private static List<Fragment> cut(List<Fragment> fragments, int bit, PreparedGeometry mask, Geometry whole) {
        if (mask.covers(whole)) {
            return fragments.stream()
                    .map(fragment -> new Fragment(fragment.masks() | bit, fragment.shape()))
                    .toList();
        }
        Geometry inCell = overlay(mask.getGeometry(), whole, OverlayNG.INTERSECTION);
        List<Fragment> finer = new ArrayList<>();
        for (Fragment fragment : fragments) {
            finer.add(new Fragment(fragment.masks() | bit, overlay(fragment.shape(), inCell, OverlayNG.INTERSECTION)));
            finer.add(new Fragment(fragment.masks(), overlay(fragment.shape(), inCell, OverlayNG.DIFFERENCE)));
        }
        finer.removeIf(fragment -> fragment.shape().isEmpty());
        return finer;
    }

    /** Points that stand for equal areas of a shape. There is at least one. */
    private static List<Coordinate> mesh(Geometry shape, Envelope cell, boolean fillsCell) {
        IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(shape);
        double gapM = cell.getWidth() / RasterMask.POINTS_ACROSS;
        List<Coordinate> points = new ArrayList<>();
        for (int row = 0; row < RasterMask.POINTS_ACROSS; row++) {
            for (int column = 0; column < RasterMask.POINTS_ACROSS; column++) {
                Coordinate point =
                        new Coordinate(cell.getMinX() + (column + 0.5) * gapM, cell.getMinY() + (row + 0.5) * gapM);
                if (fillsCell || locator.locate(point) != Location.EXTERIOR) {
                    points.add(point);
                }
            }
        }
        return points.isEmpty() ? List.of(shape.getInteriorPoint().getCoordinate()) : points;
    }

    /** A cell does not say where its sea is. As with zones, masks are taken to cover land before sea. */
    private static List<Patch> ofLand(Cell cell, Map<Integer, Double> covers) {
        double landShare = Math.min(1, cell.landHa() / Cell.AREA_HA);
        double seaShare = 1 - landShare;
        Map<Integer, List<Integer>> byDepth = covers.keySet().stream()
                .collect(Collectors.groupingBy(Integer::bitCount, TreeMap::new, Collectors.toList()));
        List<Patch> patches = new ArrayList<>();
        for (List<Integer> alike : byDepth.values()) {
            double covered = alike.stream().mapToDouble(covers::get).sum();
            double land = Math.max(0, covered - seaShare);
            seaShare -= covered - land;
            alike.forEach(masks -> patches.add(
                    new Patch(masks, Objects.requireNonNull(covers.get(masks)) / covered * land / landShare)));
        }
        patches.removeIf(patch -> !(patch.share() > LEAST_SHARE));
        return patches.size() > 1
                ? patches
                : List.of(new Patch(patches.isEmpty() ? 0 : patches.get(0).masks(), 1));
    }

    private static Geometry overlay(Geometry one, Geometry other, int operation) {
        return areas(OverlayNGRobust.overlay(one, other, operation));
    }

    /** Without the lines and points that edges leave where they only touch. */
    private static Geometry areas(Geometry shape) {
        return SHAPES.createMultiPolygon(GeometryFactory.toPolygonArray(PolygonExtracter.getPolygons(shape)));
    }

    static Envelope box(Cell cell) {
        Envelope box = new Envelope(Scope.centre((double) cell.eastingM(), (double) cell.northingM()));
        box.expandBy(Cell.SIDE_M / 2.0);
        return box;
    }
}
