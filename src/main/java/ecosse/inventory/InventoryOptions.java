package ecosse.inventory;

import ecosse.input.factors.FactorTable;
import ecosse.landscape.Years;
import ecosse.landscape.parcels.Cohorts;
import ecosse.model.soil.Horizon;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.SoilProfile;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The choices that shape an inventory.
 *
 * @param categories by land use
 * @param convertedYears how long land counts as converted
 * @param leastOrganicCm the organic horizons that make a soil organic
 * @param factors a table in place of the shipped one
 * @param years those that are reported, if not all
 * @param official a table to be laid alongside
 */
public record InventoryOptions(
        List<Category> categories,
        int convertedYears,
        double leastOrganicCm,
        @Nullable Path factors,
        @Nullable Years years,
        @Nullable Path official) {

    public static final InventoryOptions USUAL = new InventoryOptions(
            List.of(
                    Category.CROPLAND,
                    Category.GRASSLAND,
                    Category.FOREST_LAND,
                    Category.GRASSLAND,
                    Category.CROPLAND,
                    Category.CROPLAND),
            20,
            10,
            null,
            null,
            null);

    /** The IPCC's limits for wet soil: 12 % of carbon with no clay, rising to 18 % at 60 % of clay. */
    private static final double ORGANIC_PERCENT = 12;

    private static final double PERCENT_PER_CLAY = 0.1;
    private static final double MOST_ORGANIC_PERCENT = 18;
    private static final double MIXED_CM = 20;

    public Category of(LandUse use) {
        return categories.get(use.ordinal());
    }

    public Cohorts cohorts() {
        return new Cohorts(
                categories.stream().map(Category::ordinal).toList(), Category.WETLANDS.ordinal(), convertedYears);
    }

    public Years reported(Years run) {
        return Objects.requireNonNullElse(years, run);
    }

    public List<Path> files() {
        return Stream.concat(Stream.ofNullable(factors), Stream.ofNullable(official))
                .toList();
    }

    public FactorTable table() {
        return factors == null ? FactorTable.shipped() : FactorTable.read(factors);
    }

    /**
     * The IPCC's test, which asks more than ECOSSE's own: enough organic horizons, and a top 20 cm that is organic when
     * mixed.
     */
    public boolean isOrganic(SoilProfile profile) {
        double organicCm = 0;
        double mass = 0;
        double carbon = 0;
        for (Horizon horizon : profile.horizons()) {
            double limit = Math.min(MOST_ORGANIC_PERCENT, ORGANIC_PERCENT + PERCENT_PER_CLAY * horizon.clayPercent());
            organicCm += horizon.carbonPercent() >= limit ? horizon.overlapCm(0, profile.depthCm()) : 0;
            double mixed = horizon.bulkDensity() * horizon.overlapCm(0, Math.min(MIXED_CM, profile.depthCm()));
            mass += mixed;
            carbon += mixed * horizon.carbonPercent();
        }
        return organicCm >= leastOrganicCm && (organicCm >= MIXED_CM || carbon >= ORGANIC_PERCENT * mass);
    }
}
