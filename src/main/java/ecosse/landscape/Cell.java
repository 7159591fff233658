package ecosse.landscape;

import ecosse.model.soil.Climate;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.PeatCondition;
import ecosse.model.soil.Site;
import ecosse.model.trees.Stand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A square kilometre that can be simulated.
 *
 * @param eastingM as given: the centre or the south-west corner
 * @param useShares of the cell's land at the start, by land use
 * @param future the changing climate, if the run has one
 * @param patches how a policy's masks divide it
 * @param yieldClasses from each of the run's rasters of them; NaN where that has no value
 */
public record Cell(
        String id,
        long eastingM,
        long northingM,
        double landHa,
        List<CellSoil> soils,
        double[] useShares,
        Site site,
        @Nullable Climate future,
        List<Patch> patches,
        List<Double> yieldClasses) {

    public static final int SIDE_M = 1000;
    public static final double AREA_HA = 100;

    public Cell(
            String id,
            long eastingM,
            long northingM,
            double landHa,
            List<CellSoil> soils,
            double[] useShares,
            Site site) {
        this(id, eastingM, northingM, landHa, soils, useShares, site, null, Patch.WHOLE, List.of());
    }

    public Cell under(Climate climate) {
        return new Cell(id, eastingM, northingM, landHa, soils, useShares, site, climate, patches, yieldClasses);
    }

    public Cell on(List<CellSoil> otherSoils, Site otherSite) {
        return new Cell(
                id, eastingM, northingM, landHa, otherSoils, useShares, otherSite, future, patches, yieldClasses);
    }

    public Cell holding(List<CellSoil> otherSoils, double[] otherUseShares) {
        return new Cell(
                id, eastingM, northingM, landHa, otherSoils, otherUseShares, site, future, patches, yieldClasses);
    }

    public Cell dividedInto(List<Patch> parts) {
        return new Cell(id, eastingM, northingM, landHa, soils, useShares, site, future, parts, yieldClasses);
    }

    public Cell yielding(List<Double> classes) {
        return new Cell(id, eastingM, northingM, landHa, soils, useShares, site, future, patches, classes);
    }

    /** NaN unless a raster gives the stand's class here. */
    public double mappedYieldClass(Stand stand) {
        return stand.growth() instanceof Stand.Mapped mapped ? yieldClasses.get(mapped.map()) : Double.NaN;
    }

    /**
     * With the semi-natural land of some soils on soils of its own, so that what is said of it holds for no other land.
     */
    public Cell withWildLandApart(Predicate<CellSoil> wanted) {
        List<CellSoil> apart = new ArrayList<>();
        for (CellSoil soil : soils) {
            double[] others = LandUse.ALL.stream()
                    .mapToDouble(use -> startHa(use, soil) / landHa)
                    .toArray();
            double[] wild = new double[LandUse.COUNT];
            int place = LandUse.SEMI_NATURAL.ordinal();
            double wildShare = others[place] / Arrays.stream(others).sum();
            if (wildShare > 0 && wildShare < 1 && wanted.test(soil)) {
                wild[place] = others[place];
                others[place] = 0;
                apart.add(soil.holding(wildShare * soil.share(), wild));
                apart.add(soil.holding((1 - wildShare) * soil.share(), others));
            } else {
                apart.add(soil.holding(soil.share(), others));
            }
        }
        return apart.size() == soils.size() ? this : on(apart, site);
    }

    /** The centre of a cell along one axis, from its centre or its corner. */
    public static double centreM(double coordinateM) {
        return (Math.floor(coordinateM / SIDE_M) + 0.5) * SIDE_M;
    }

    public double startHa(LandUse use) {
        return landHa * useShares[use.ordinal()];
    }

    /** The share of the cell's land whose soil passes a test. */
    private double shareWhere(Predicate<SoilSeries> test) {
        double share = 0;
        for (CellSoil soil : soils) {
            share += test.test(soil.series()) ? soil.share() : 0;
        }
        return share;
    }

    /**
     * The starting hectares of a use on one soil. Unless they were mapped, the use's area lies on the soils that allow
     * it, in proportion.
     */
    public double startHa(LandUse use, CellSoil soil) {
        double[] mapped = soil.mappedShares();
        if (!soil.series().allows(use)) {
            return 0;
        }
        return mapped != null
                ? landHa * mapped[use.ordinal()]
                : startHa(use) * soil.share() / shareWhere(series -> series.allows(use));
    }

    /**
     * The part of those that may change. It is all of them, but in the manual's sum, which leaves out what would have
     * lain on soils with no profile for the use.
     */
    public double changingHa(LandUse use, CellSoil soil, boolean sums) {
        return sums && !soil.isMapped() && soil.series().allows(use) ? startHa(use) * soil.share() : startHa(use, soil);
    }

    /** The condition that was given for its semi-natural land on one soil, if it has any such land. */
    public Optional<PeatCondition> conditionOn(CellSoil soil) {
        return Optional.ofNullable(soil.drainage().condition())
                .filter(unused -> startHa(LandUse.SEMI_NATURAL, soil) > 0);
    }
}
