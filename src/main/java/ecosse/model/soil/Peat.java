package ecosse.model.soil;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * What one soil gains and gives off by its mean water table, beside the turnover of its pools: the growth and loss of
 * its peat, erosion, dissolved carbon, nitrous oxide, and methane from the land and its ditches. The equations show the
 * default parameters. Amounts are in kg/ha.
 *
 * <p>The peat that counts is that which lay under water as it formed. The pools never feel it, so both engines use this
 * one class.
 */
public final class Peat {

    /**
     * The flows of one surface under one weather, in kg/ha a year.
     *
     * @param airedCm the thickness of peat above the table, while there is so much left
     * @param litterPerCm what grown trees make good, which has been taken off the loss
     * @param methane that of the land between any ditches
     * @param nitrousOxideShare of what the pools and the peat make, the part that reaches the air
     */
    record Rates(
            double airedCm,
            double lossPerCm,
            double litterPerCm,
            double growth,
            double methane,
            double ditchMethane,
            double dissolved,
            double eroded,
            double nitrousOxideShare) {
        Rates withErosionTimes(double factor) {
            return new Rates(
                    airedCm,
                    lossPerCm,
                    litterPerCm,
                    growth,
                    methane,
                    ditchMethane,
                    dissolved,
                    factor * eroded,
                    nitrousOxideShare);
        }

        /** Under trees that have yet to give a share of their litter. */
        Rates lackingLitter(double share) {
            return share == 0
                    ? this
                    : new Rates(
                            airedCm,
                            lossPerCm + share * litterPerCm,
                            (1 - share) * litterPerCm,
                            growth,
                            methane,
                            ditchMethane,
                            dissolved,
                            eroded,
                            nitrousOxideShare);
        }
    }

    /**
     * The warmest month less the coldest: that at which methane has its standard rate, and the ends of what was
     * measured.
     */
    private static final double STANDARD_RANGE_CELSIUS = 20;

    private static final double LEAST_RANGE_CELSIUS = 11;
    private static final double MOST_RANGE_CELSIUS = 36;

    final Parameters parameters;
    final WeatherYear average;
    final PeatyTop top;
    private final WaterTables tables;
    private final PeatSurface today;
    /**
     * How far ditches and erosion count: as far as the soil is deep peat, and not on a plot that states its own water
     * table.
     */
    private final double landscapeShare;

    private final Waterlogging waterlogging;

    private final List<Layer> layers;
    private final double[] byLayerKgHa;
    private final double carbonKgHa;
    private final double thicknessCm;
    private final double methaneByPlace;

    public Peat(ColumnJob job, Parameters parameters) {
        this.parameters = parameters;

        tables = new WaterTables(job.soil(), job.wetness(), parameters);
        waterlogging = job.soil().waterlogging(job.wetness(), parameters);
        layers = job.soil().layers();
        top = new PeatyTop(job.soil(), waterlogging, parameters);
        byLayerKgHa = job.soil().gather(waterlogging.peatKgHa);
        carbonKgHa = waterlogging.allPeatKgHa;
        thicknessCm = waterlogging.peatCm;
        Parameters.Methane with = parameters.methane();
        double byPeat = with.mineralShare() + (1 - with.mineralShare()) * waterlogging.deepShare;
        average = job.site().average();
        DoubleSummaryStatistics celsius =
                Arrays.stream(average.temperatureCelsius()).summaryStatistics();
        double range = Math.max(LEAST_RANGE_CELSIUS, Math.min(MOST_RANGE_CELSIUS, celsius.getMax() - celsius.getMin()));
        methaneByPlace = byPeat
                * Math.pow(waterlogging.methaneAcidity, with.phExponent())
                * Math.pow(range / STANDARD_RANGE_CELSIUS, with.seasonalityExponent());
        landscapeShare = job.wetness() instanceof Wetness.SurveyClass ? waterlogging.deepShare : 0;
        PeatCondition condition = job.wetness() instanceof Wetness.SurveyClass survey
                ? survey.drainage().condition()
                : null;
        boolean wild = job.soil().use() == LandUse.SEMI_NATURAL;
        today = new PeatSurface(
                job.soil().use(),
                tables.todayCm(),
                !wild || condition == PeatCondition.ERODING || condition == PeatCondition.REWETTED ? 1 : 0,
                wild && condition == PeatCondition.ERODING ? 1 : 0);
    }

    public WaterTables tables() {
        return tables;
    }

    PeatSurface surfaceToday() {
        return today;
    }

    /** The mean water table of unchanged land in a year, which is deeper if that is drier than the average. */
    public double tableCm(WeatherYear year) {
        return Math.max(0, tables.todayCm() + PeatWeather.drawdownCm(year, average, parameters));
    }

    /** All the carbon that draining could cost. */
    public double carbonKgHa() {
        return carbonKgHa;
    }

    /** The share of the peat's change that a layer is shown to have. */
    double shareOfChange(int layer) {
        return carbonKgHa > 0 ? byLayerKgHa[layer] / carbonKgHa : 0;
    }

    /** The part of {@link #carbonKgHa} that lies below a depth. */
    public double belowKgHa(double depthCm) {
        double sum = 0;
        for (int layer = 0; layer < byLayerKgHa.length; layer++) {
            sum += (1 - layers.get(layer).shareAbove(depthCm)) * byLayerKgHa[layer];
        }
        return sum;
    }

    /**
     * With the table at W cm:
     *
     * <pre>
     * loss      = rate × warmth × (cm of peat between the table that formed it and W), less what trees return
     * growth    = most growth × (1 - (W - formed) / 15 cm) × (cm of peat / 40)     each of the last two held between 0 and 1
     * wet       = 1 / (1 + exp((W - half) / 6 cm)), squared under crops, grass or trees
     * methane   = flooded × warmth × acidity × seasonality × wet + that of dry soil × (1 - wet)
     * dissolved = 210 × (how far the soil is deep peat)
     * eroded    = 4000 × (the share that is bare) × the same
     * </pre>
     *
     * That loss rises in step with the depth of aired peat is from Evans et al. (2021). Peat that has lost its bog
     * plants grows and decays as if W were at least 4 cm below the table that formed it. Methane is the net of all its
     * ways out. Farmed and planted land has no sedges to carry it past the aired peat. Water above the surface adds
     * none.
     */
    Rates rates(PeatSurface surface, PeatWeather weather) {
        Parameters.Peatland with = parameters.peat();
        if (!with.followsWaterTable()) {
            return new Rates(0, 0, 0, 0, 0, 0, 0, 0, 1);
        }
        int use = surface.use().ordinal();
        double unrecoveredCm =
                Math.max(0, waterlogging.formedCm + waterlogging.deepShare * with.unrecoveredCm() - surface.tableCm());
        double feltCm = Math.max(0, surface.tableCm() + surface.spentShare() * unrecoveredCm + weather.drawdownCm());
        double growing = Math.max(0, Math.min(1, 1 - (feltCm - waterlogging.formedCm) / with.growthEndsCm()));
        double ditched = landscapeShare > 0 ? tables.ditched(surface.tableCm()) : 0;
        double bare = surface.erodingShare() + (1 - surface.erodingShare()) * ditched * with.useBareShares()[use];
        double decayPerCm = with.lossKgHaCmYear() * weather.lossWarmth();
        double litterShare = surface.use() == LandUse.FORESTRY ? waterlogging.deepShare * with.forestLitterShare() : 0;
        return new Rates(
                thicknessCm > 0 ? waterlogging.airedCm(feltCm) : 0,
                decayPerCm * (1 - litterShare),
                decayPerCm * litterShare,
                with.growthKgHaYear() * growing * Math.min(1, thicknessCm / with.deepCm()),
                methane(surface, weather),
                landscapeShare * ditched * parameters.methane().useDitchesKgHaYear()[use],
                with.dissolvedKgHaYear() * waterlogging.deepShare,
                thicknessCm > 0 ? landscapeShare * bare * with.bareErosionKgHaYear() : 0,
                nitrousOxideShare(surface));
    }

    private double methane(PeatSurface surface, PeatWeather weather) {
        Parameters.Methane gas = parameters.methane();
        double tableCm = Math.max(0, surface.tableCm() + weather.drawdownCm());
        double wet = 1 / (1 + Math.exp((tableCm - gas.halfTableCm()) / gas.fallingOverCm()));
        wet = surface.use() == LandUse.SEMI_NATURAL ? wet : Math.pow(wet, gas.farmedExponent());
        double dry =
                waterlogging.deepShare * gas.dryPeatKgHaYear() - (1 - waterlogging.deepShare) * gas.uptakeKgHaYear();
        return gas.floodedKgHaYear() * weather.methaneWarmth() * methaneByPlace * wet + dry * (1 - wet);
    }

    /** Bog keeps what little nitrogen it has, and turns most of its N2O into N2. */
    double nitrousOxideShare(PeatSurface surface) {
        return surface.use() != LandUse.SEMI_NATURAL || !parameters.peat().followsWaterTable()
                ? 1
                : 1
                        - waterlogging.deepShare
                                * tables.boggy(surface.tableCm())
                                * (1 - parameters.peat().bogNitrousOxideShare());
    }

    /**
     * The peat that decays or is eroded in some years, after so much was lost before. Drains are deepened as the
     * surface sinks, so the loss is steady until all that is left lies above the table. From then on it dwindles with
     * the peat. The solution is exact for any length of step.
     */
    double lossKgHa(Rates rates, double lostBeforeKgHa, double years) {
        double steady = rates.lossPerCm() * rates.airedCm() + rates.eroded();
        if (steady == 0) {
            return 0;
        }
        // Where only erosion takes peat, it dwindles over the last centimetre.
        double exposedKgHa =
                (rates.eroded() > 0 ? Math.max(1, rates.airedCm()) : rates.airedCm()) * carbonKgHa / thicknessCm;
        double left = Math.max(0, carbonKgHa - lostBeforeKgHa);
        double belowTable = Math.max(0, left - exposedKgHa);
        if (belowTable >= steady * years) {
            return steady * years;
        }
        return belowTable - (left - belowTable) * Math.expm1(-steady / exposedKgHa * (years - belowTable / steady));
    }

    /**
     * Adds a step's flows to a lane of some amounts, and returns the change in the stock. Growth, methane and the usual
     * dissolved carbon come from what plants have just fixed. What is lost and not eroded is oxidised, but for a share
     * that dissolves.
     */
    double book(Rates rates, double lossKgHa, double years, double[] kgHa, int lane, int lanes) {
        Parameters.Peatland with = parameters.peat();
        double methane = (rates.methane() + rates.ditchMethane()) * years;
        double fixed = (rates.growth() + rates.dissolved()) * years + methane;
        double eroded = rates.eroded() == 0
                ? 0
                : lossKgHa * rates.eroded() / (rates.eroded() + rates.lossPerCm() * rates.airedCm());
        double decayed = lossKgHa - eroded;
        double change = rates.growth() * years - lossKgHa;
        kgHa[Substance.CARBON_CHANGE.at(lane, lanes)] += change;
        kgHa[Substance.CO2.at(lane, lanes)] += (1 - with.dissolvedShareOfLoss()) * decayed - fixed;
        kgHa[Substance.CH4.at(lane, lanes)] += methane;
        kgHa[Substance.N2O.at(lane, lanes)] += rates.nitrousOxideShare() * with.nitrousOxidePerLoss() * decayed;
        kgHa[Substance.DISSOLVED.at(lane, lanes)] += rates.dissolved() * years + with.dissolvedShareOfLoss() * decayed;
        kgHa[Substance.ERODED.at(lane, lanes)] += eroded;
        kgHa[Substance.DITCH_CH4.at(lane, lanes)] += rates.ditchMethane() * years;
        kgHa[Substance.PEAT_CHANGE.at(lane, lanes)] += change;
        return change;
    }
}
