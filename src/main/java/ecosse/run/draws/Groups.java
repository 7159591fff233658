package ecosse.run.draws;

import ecosse.landscape.CellSoil;
import ecosse.landscape.ManagedLand;
import ecosse.landscape.Move;
import ecosse.landscape.Policy;
import ecosse.landscape.SoilArea;
import ecosse.model.estimate.Likeness;
import ecosse.model.soil.Drainage;
import ecosse.model.soil.Site;
import ecosse.model.soil.SoilProfile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A square's soils in groups that are alike in soil and climate, each with one member that stands for it. */
final class Groups {

    /** A map of series has few, and each has errors of its own. Soils from rasters are too many to keep apart. */
    private static final int SOILS_FOR_A_SERIES = 8;

    /** What soils must share to be in one group. */
    private record Kind(
            int series,
            List<Object> openness,
            int wetnessClass,
            Drainage drainage,
            List<Boolean> organic,
            boolean southern,
            boolean limitedByNpp) {}

    /** The members are places in the square's list of areas, with the one that stands for them first. */
    record Group(List<Integer> members, Fineness fineness) {}

    final List<Group> all = new ArrayList<>();

    /** By area, the hectares that change in the usual run. It is never 0. */
    final double[] weights;

    private final IntFunction<double[]> places;

    /** Only the soils that have land are in a group. */
    Groups(
            List<SoilArea> areas,
            Fineness fineness,
            Function<SoilArea, double[]> place,
            Policy policy,
            Predicate<SoilProfile> isOrganic) {
        places = index -> place.apply(areas.get(index));
        weights = areas.stream().mapToDouble(Groups::changedHa).toArray();
        boolean bySeries = SOILS_FOR_A_SERIES
                        * areas.stream()
                                .map(area -> area.soil().series())
                                .distinct()
                                .count()
                <= areas.size();
        Map<Kind, List<Integer>> kinds = new LinkedHashMap<>();
        for (int index = 0; index < areas.size(); index++) {
            SoilArea area = areas.get(index);
            CellSoil soil = area.soil();
            Site site = area.cell().site();
            if (area.uses().isEmpty() && area.ledger().moves().isEmpty()) {
                continue;
            }
            Kind kind = new Kind(
                    bySeries ? soil.series().code() : 0,
                    policy.opennessOf(soil.series()),
                    soil.wetnessClass(),
                    soil.drainage(),
                    soil.series().profiles().values().stream()
                            .map(isOrganic::test)
                            .toList(),
                    site.southern(),
                    site.nppKgHa() > 0);
            kinds.computeIfAbsent(kind, unused -> new ArrayList<>()).add(index);
        }
        kinds.values().forEach(kind -> divide(kind, fineness));
    }

    /** The same groups, but for some that are made one step finer. */
    Groups(Groups coarser, Set<Group> wanting) {
        weights = coarser.weights;
        places = coarser.places;
        for (Group group : coarser.all) {
            if (wanting.contains(group)) {
                divide(group.members(), group.fineness().next());
            } else {
                all.add(group);
            }
        }
    }

    /** Only some soils, each standing for itself. */
    Groups(Groups others, List<Integer> soils) {
        weights = others.weights;
        places = others.places;
        Set<Integer> withLand =
                others.all.stream().flatMap(group -> group.members().stream()).collect(Collectors.toSet());
        divide(soils.stream().filter(withLand::contains).toList(), Fineness.EXACT);
    }

    private void divide(List<Integer> soils, Fineness fineness) {
        if (soils.size() <= fineness.deviations.size() || fineness == Fineness.EXACT) {
            soils.forEach(index -> all.add(new Group(List.of(index), Fineness.EXACT)));
            return;
        }
        List<double[]> points = soils.stream().map(places::apply).toList();
        for (List<Integer> near : Likeness.groups(points, fineness.radius)) {
            double[] centre = centre(near, points, point -> weights[soils.get(point)]);
            List<Integer> members = near.stream()
                    .sorted(Comparator.comparingDouble(point -> Likeness.squaredDistance(points.get(point), centre)))
                    .map(soils::get)
                    .toList();
            if (members.size() > fineness.deviations.size()) {
                all.add(new Group(members, fineness));
            } else {
                // So few would take as many columns together as apart.
                divide(members, Fineness.EXACT);
            }
        }
    }

    private static double changedHa(SoilArea area) {
        double hectares = 1e-9;
        for (Move move : area.ledger().moves()) {
            hectares += move.hectares();
        }
        for (ManagedLand.Shift shift : area.ledger().managed().shifts()) {
            hectares += shift.newHa();
        }
        return hectares;
    }

    private static double[] centre(List<Integer> near, List<double[]> points, IntToDoubleFunction weight) {
        double[] centre = new double[points.get(0).length];
        double all = near.stream().mapToDouble(weight::applyAsDouble).sum();
        for (int point : near) {
            double share = weight.applyAsDouble(point) / all;
            Arrays.setAll(centre, axis -> centre[axis] + share * points.get(point)[axis]);
        }
        return centre;
    }
}
