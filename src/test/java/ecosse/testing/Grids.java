package ecosse.testing;

import ecosse.landscape.Cell;
import ecosse.landscape.CellSoil;
import ecosse.landscape.Patch;
import ecosse.landscape.PlacementRule;
import ecosse.landscape.Square;
import ecosse.landscape.WarmingPotentials;
import ecosse.landscape.Years;
import ecosse.landscape.flows.Totals;
import ecosse.landscape.parcels.GridSettings;
import ecosse.landscape.policy.Policy;
import ecosse.landscape.simulation.SquareSimulation;
import ecosse.model.kernel.KernelEngine;
import ecosse.model.soil.Climate;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.Site;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Simulates land that a test has made, with no files. */
public final class Grids {

    private Grids() {}

    /** With no policy. The years count from 0, and land changes under the changing climate where it has one. */
    public static GridSettings settings(int years, double depthCm, boolean coupled) {
        return new GridSettings(
                new Years(0, years - 1),
                false,
                depthCm,
                PlacementRule.AVAILABLE,
                false,
                WarmingPotentials.AR5,
                false,
                Policy.NONE,
                coupled,
                true,
                null,
                null);
    }

    public static GridSettings with(GridSettings old, PlacementRule placement, Policy policy) {
        return new GridSettings(
                old.years(),
                old.spread(),
                old.reportingDepthCm(),
                placement,
                placement == PlacementRule.LAND_AREA,
                old.potentials(),
                old.everyConversion(),
                policy,
                old.coupled(),
                old.gases(),
                old.cohorts(),
                old.forestry());
    }

    /** All on one soil and under one use. */
    public static Cell cell(double hectares, CellSoil soil, LandUse use, Site site, @Nullable Climate future) {
        double[] shares = new double[LandUse.COUNT];
        shares[use.ordinal()] = 1;
        return new Cell(
                "cell",
                500,
                500,
                hectares,
                List.of(new CellSoil(0, soil.series(), 1, soil.wetnessClass())),
                shares,
                site,
                future,
                Patch.WHOLE,
                List.of());
    }

    public static Totals run(Square square, Parameters parameters, GridSettings settings) {
        return new SquareSimulation(square, parameters, new KernelEngine(parameters), settings)
                .run()
                .totals();
    }
}
