package ecosse.input.prepare;

import ecosse.io.text.Figures;
import ecosse.landscape.Cell;
import ecosse.landscape.CellSoil;
import ecosse.model.soil.LandUse;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * Counts the land of each class of land cover, and tells what of it is not simulated or may be taken for what it is
 * not.
 */
final class ClassAreas {

    /** Less land with no soil is not listed for its cell. */
    private static final double LEAST_LISTED_HA = 0.5;

    /** Less than this share of the land is not worth a warning. */
    private static final double SLIGHT_SHARE = 1e-4;

    private static final class Areas {
        double allHa;
        double simulatedHa;
        double onPeatHa;
    }

    private final SoilFiles soilFiles;
    private final Findings findings;
    private final Map<CoverClass, Areas> byClass = new HashMap<>();
    private double pastFiveSoilsHa;

    ClassAreas(SoilFiles soilFiles, Findings findings) {
        this.soilFiles = soilFiles;
        this.findings = findings;
    }

    void add(MappedLand land) {
        land.classes().forEach((cover, share) -> of(cover).allHa += Cell.AREA_HA * share);
        double noSoilHa = Cell.AREA_HA
                * land.cover().land()
                * Arrays.stream(land.cover().byUse()).sum();
        for (int slot = 0; slot < land.soils().size(); slot++) {
            SoilPart soil = land.soils().get(slot);
            boolean peat = soilFiles.peatCm(soil) >= PeatMap.DEEP_CM;
            for (MappedLand.Parcel parcel : land.parcels()) {
                double hectares = parcel.soil().equals(soil.name()) ? parcel.hectares() : 0;
                of(parcel.cover()).simulatedHa += hectares;
                of(parcel.cover()).onPeatHa += peat ? hectares : 0;
                pastFiveSoilsHa += slot < CellSoil.SLOTS ? 0 : hectares;
                noSoilHa -= hectares;
            }
        }
        if (noSoilHa >= LEAST_LISTED_HA) {
            findings.list(
                    land.key(), "part of the cell has no soil, and is not simulated", Figures.of(noSoilHa) + " ha");
        }
    }

    double landHa() {
        return sum(cover -> true, areas -> areas.allHa);
    }

    /** To be called after the last cell. Returns the classes by their uses, the largest first. */
    List<Prepared.ClassArea> judge() {
        double allHa = sum(CoverClass::isSimulated, areas -> areas.allHa);
        double noSoilHa = allHa - sum(CoverClass::isSimulated, areas -> areas.simulatedHa);
        if (noSoilHa >= LEAST_LISTED_HA && noSoilHa > SLIGHT_SHARE * allHa) {
            findings.problems()
                    .warn(
                            "land that has no soil on the map, or is rock, is not simulated",
                            Figures.whole(noSoilHa) + " ha of the " + Figures.whole(allHa)
                                    + " under the six uses. fills.csv lists the cells. " + "Run run.toml: "
                                    + Preparation.CONTROL + " alone lays that land on the rest of its cell's soils");
        }
        if (findings.droppedHa() >= LEAST_LISTED_HA) {
            findings.problems()
                    .warn(
                            "whole cells are dropped, as they have no soil on the map",
                            Figures.whole(findings.droppedHa()) + " ha, or "
                                    + Figures.of(100 * findings.droppedHa() / (findings.droppedHa() + landHa()))
                                    + " % of the land, are in no total");
        }
        if (pastFiveSoilsHa >= LEAST_LISTED_HA) {
            findings.assume(
                    "ECOSSE's grid file and the mitigation files hold a cell's five largest soils, which leaves out "
                            + Figures.whole(pastFiveSoilsHa) + " ha. All other results of run.toml have every soil.");
        }
        List<CoverClass> classes = byClass.keySet().stream()
                .sorted(Comparator.comparingInt(CoverClass::use)
                        .thenComparingDouble(cover -> -of(cover).allHa)
                        .thenComparing(CoverClass::id))
                .toList();
        classes.forEach(cover -> judge(cover, of(cover)));
        return classes.stream()
                .map(cover -> new Prepared.ClassArea(
                        cover.id(),
                        cover.label(),
                        ChangeMatrix.USES.get(cover.use()),
                        of(cover).allHa,
                        of(cover).simulatedHa,
                        of(cover).onPeatHa))
                .toList();
    }

    private void judge(CoverClass cover, Areas areas) {
        if (cover.holds() == CoverClass.Holds.NATURAL_GRASS && cover.use() == LandUse.GRASSLAND.ordinal()) {
            String remedy =
                    ". If it is mostly unmanaged, set land_cover.classes = { semi_natural = [" + cover.id() + "] }";
            findings.assume("Land-cover " + cover.inWords()
                    + " holds natural grass as well as pasture, and all of it is run as improved grassland" + remedy
                    + ".");
            if (areas.onPeatHa >= LEAST_LISTED_HA) {
                findings.problems()
                        .warn(
                                "grass on peat is run as drained and fertilised, though it may be natural grass",
                                Figures.whole(areas.onPeatHa) + " ha of " + cover.inWords()
                                        + ", which then give off several times as much" + remedy);
            }
        }
    }

    private Areas of(CoverClass cover) {
        return byClass.computeIfAbsent(cover, unused -> new Areas());
    }

    private double sum(Predicate<CoverClass> test, ToDoubleFunction<Areas> amount) {
        return byClass.keySet().stream()
                .filter(test)
                .mapToDouble(cover -> amount.applyAsDouble(of(cover)))
                .sum();
    }
}
