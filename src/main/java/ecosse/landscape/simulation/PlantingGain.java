package ecosse.landscape.simulation;

import ecosse.landscape.CellSoil;
import ecosse.landscape.Conversion;
import ecosse.landscape.flows.Woodland;
import ecosse.landscape.parcels.GridSettings;
import ecosse.landscape.parcels.Tract;
import ecosse.landscape.policy.Policy;
import ecosse.landscape.policy.Rule;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Substance;
import ecosse.model.trees.Stand;
import ecosse.model.trees.StandLife;
import ecosse.model.trees.TreeFlow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * What a hectare gains by being planted, against staying as it is. Gains are in t CO2-eq by the end of each year, and
 * an emission is negative.
 *
 * @param rule the number of the one that plants
 * @param hectares all that are open to it
 * @param yieldClass 0 where the stand has a table of its own
 * @param rotationYears as its stand has them
 * @param soilTonnes in all three gases
 * @param woodTonnes in the stand and its products
 */
public record PlantingGain(
        int rule,
        CellSoil soil,
        LandUse from,
        double hectares,
        double yieldClass,
        int rotationYears,
        double[] soilTonnes,
        double[] woodTonnes) {
    public static final int YEARS = 100;

    /** The years after which gains are reported. */
    public static final List<Integer> SHOWN_YEARS = List.of(20, 50, YEARS);

    /** How the names of those gains end, as {@link #shown} gives them. */
    public static final List<String> SHOWN = Stream.concat(
                    SHOWN_YEARS.stream().map(String::valueOf), Stream.of("long_term"))
            .toList();

    /** The year of payback of land that is still behind at the end. */
    public static final int NEVER = YEARS + 1;

    /** By year, the mean of some pieces of land in soil and wood together. NaN if there are none. */
    public static double[] netTonnes(List<PlantingGain> pieces) {
        double allHa = pieces.stream().mapToDouble(PlantingGain::hectares).sum();
        double[] tonnes = new double[YEARS];
        for (int year = 0; year < YEARS; year++) {
            for (PlantingGain piece : pieces) {
                tonnes[year] += piece.hectares * (piece.soilTonnes[year] + piece.woodTonnes[year]);
            }
            tonnes[year] /= allHa;
        }
        return tonnes;
    }

    /**
     * The gains that are reported: after each of the shown years, and last the mean over the last rotation, which no
     * felling's date sways.
     */
    public static double[] shown(double[] tonnes, int rotationYears) {
        int years = rotationYears == Stand.NEVER || rotationYears >= YEARS ? 1 : rotationYears;
        return DoubleStream.concat(
                        SHOWN_YEARS.stream().mapToDouble(after -> tonnes[after - 1]),
                        DoubleStream.of(
                                Arrays.stream(tonnes, YEARS - years, YEARS).sum() / years))
                .toArray();
    }

    void addTo(Woodland woodland) {
        double[] tonnes = netTonnes(List.of(this));
        woodland.openTo(rule).add(hectares, shown(tonnes, rotationYears), paybackYear(tonnes));
    }

    /** The year after planting, counted from 1, from which the gain stays above zero. */
    public static int paybackYear(double[] netTonnes) {
        int year = YEARS;
        while (year > 0 && netTonnes[year - 1] > 0) {
            year--;
        }
        return year + 1;
    }

    /**
     * Of all the tracts' land that is open to a rule at the start, by the place of its cell. It is under the average
     * climate.
     */
    static Map<Integer, List<PlantingGain>> of(
            Rule rule, List<Tract> tracts, Soils soils, Stands stands, GridSettings settings) {
        List<SoilBatch.Lane> lanes = new ArrayList<>();
        for (Tract tract :
                tracts.stream().filter(any -> rule.reach().holds(any.masks())).toList()) {
            for (Conversion conversion : rule.conversions()) {
                if (tract.startsUnder(conversion.from())
                        && settings.policy()
                                .transition(rule, conversion, Policy.reaching(tract.masks()))
                                .opensOn(tract.soil().series())) {
                    lanes.add(soils.lane(lanes.size(), tract, conversion.from(), 1));
                }
            }
        }
        Stand stand = rule.planting().stand();
        Responses.Option option = new Responses.Option(settings.policy()
                .transition(rule, rule.conversions().get(0), any -> false)
                .startingIn(0));
        PlantingGain[] gains = new PlantingGain[lanes.size()];
        soils.forEachBatch(lanes, batch -> {
            double[][] byYear =
                    Responses.of(batch, false, List.of(option), YEARS, 1).of(option);
            for (int index = 0; index < batch.size(); index++) {
                int own = index;
                SoilBatch.Lane lane = batch.lanes().get(index);
                Stands.Growing growing = stands.growingOn(lane.tract());
                StandLife life = stands.life(stand, growing);
                gains[lane.place()] = new PlantingGain(
                        rule.number(),
                        lane.tract().soil(),
                        batch.use(),
                        lane.heldHa(),
                        stands.yieldClass(stand, growing),
                        stand.rotationYears(),
                        cumulated(year -> -settings.potentials()
                                .amount(Substance.GHG, gas -> byYear[year][gas.at(own, batch.size())])),
                        cumulated(year -> life.flowsIn(year)[TreeFlow.NET_UPTAKE.ordinal()]));
            }
        });
        return lanes.stream()
                .collect(Collectors.groupingBy(
                        lane -> lane.tract().cellIndex(),
                        Collectors.mapping(lane -> gains[lane.place()], Collectors.toList())));
    }

    private static double[] cumulated(IntToDoubleFunction kgCarbonHa) {
        double[] tonnes = new double[YEARS];
        for (int year = 0; year < YEARS; year++) {
            tonnes[year] = (year == 0 ? 0 : tonnes[year - 1])
                    + Substance.TONNES_CO2_PER_KG_CARBON * kgCarbonHa.applyAsDouble(year);
        }
        return tonnes;
    }
}
