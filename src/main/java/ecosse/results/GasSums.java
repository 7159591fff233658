package ecosse.results;

import ecosse.io.Names;
import ecosse.landscape.SoilGroup;
import ecosse.landscape.Years;
import ecosse.model.soil.Substance;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Flows summed in the units of an inventory, in kt.
 *
 * @param methane as CO2 equivalents, like the nitrous oxide and the total
 * @param downstream the CO2 that dissolved and eroded carbon give off after they have left the land
 */
public record GasSums(double carbonDioxide, double methane, double nitrousOxide, double downstream) {

    /** The kt of CO2 equivalents in one kt of a substance as results hold it, with a run's warming potentials. */
    public static double carbonDioxidePer(Substance substance, RunRecord record) {
        return switch (substance) {
            case LAND_GHG, LAND_GHG_WITH_DOWNSTREAM -> 1;
            case CARBON_CHANGE, TREES, WOOD_PRODUCTS, PEAT_CHANGE, DISSOLVED, ERODED, CO2, GHG, GHG_WITH_DOWNSTREAM ->
                Substance.CO2_PER_CARBON;
            case NITRATE -> throw new IllegalArgumentException("nitrate is no gas");
            case CH4, DITCH_CH4 -> Substance.CH4_PER_CARBON * record.number("gwp_ch4");
            case N2O -> Substance.N2O_PER_NITROGEN * record.number("gwp_n2o");
        };
    }

    public static GasSums of(Stream<Standing.Flows> flows, RunRecord record) {
        double[] sums = new double[4];
        flows.forEach(own -> {
            sums[0] += own.co2KtC() * carbonDioxidePer(Substance.CO2, record);
            sums[1] += Objects.requireNonNullElse(own.ch4KtC(), Double.NaN) * carbonDioxidePer(Substance.CH4, record);
            sums[2] += Objects.requireNonNullElse(own.n2oKtN(), Double.NaN) * carbonDioxidePer(Substance.N2O, record);
            sums[3] += Substance.CO2_PER_CARBON
                    * Substance.downstream(own.dissolvedKtC(), Objects.requireNonNullElse(own.erodedKtC(), 0.0));
        });
        return new GasSums(sums[0], sums[1], sums[2], sums[3]);
    }

    /** Each year's, on average, from the soils of a group or from all. */
    public static GasSums standingPerYear(Standing standing, SoilGroup soils, RunRecord record) {
        return of(
                        standing.bySoil().stream()
                                .filter(flows ->
                                        soils == SoilGroup.ALL || flows.soil().equals(Names.of(soils))),
                        record)
                .times(1.0 / record.years().count());
    }

    public static GasSums ofRewetting(Standing standing, RunRecord record) {
        return of(standing.rewetting().stream().map(Standing.Rewetting::effect), record);
    }

    /** In t/ha, for each year in which a hectare is rewetted. */
    public static GasSums ofRewettingPerHectareYear(Standing standing, RunRecord record) {
        double hectareYears = standing.rewetting().stream()
                .mapToDouble(decade -> Objects.requireNonNullElseGet(
                        decade.hectareYears(), () -> uncountedHectareYears(decade, record)))
                .sum();
        return ofRewetting(standing, record).times(1000 / hectareYears);
    }

    /**
     * For the results of a release that did not count them: from the mean year of a decade's rewetting to the end of
     * the run.
     */
    private static double uncountedHectareYears(Standing.Rewetting decade, RunRecord record) {
        double waited = new Question(record).isSpread() ? (Years.DECADE - 1) / 2.0 : 0;
        return decade.placedHa() * ((record.decades() + 1 - decade.effect().decade()) * Years.DECADE - waited);
    }

    public double total() {
        return carbonDioxide + methane + nitrousOxide;
    }

    /** As an inventory counts it. */
    public double totalWithDownstream() {
        return total() + downstream;
    }

    private GasSums times(double factor) {
        return new GasSums(carbonDioxide * factor, methane * factor, nitrousOxide * factor, downstream * factor);
    }
}
