package ecosse.model.soil;

import static java.util.Objects.requireNonNull;

import ecosse.model.trees.TreeParameters;
import java.util.Arrays;
import java.util.Map;

/**
 * The numbers of the model that can be set. Each component is the key of the same name in
 * {@code config/parameters/default.toml}, which gives its meaning, unit, bounds and source.
 */
public record Parameters(
        Profile profile,
        Retention retention,
        Water water,
        Decay decay,
        Nitrogen nitrogen,
        Plants plants,
        Starting start,
        Changing change,
        Cultivation cultivation,
        Peatland peat,
        Methane methane,
        ClimateResponse climate,
        TreeParameters trees,
        Map<LandUse, Plant> landUse,
        Map<LandUse, Tilling> tillage,
        Field field,
        Manure manure) {

    public Parameters with(StartMethod method) {
        return with(nitrogen, new Starting(method, start.settlingYears(), start.topsoilInputShare()), peat);
    }

    /** With peat that neither grows nor is lost nor erodes. */
    public Parameters withSteadyPeat() {
        return withPeat(peat.formedTableCm(), 0, peat.classTablesCm());
    }

    /** With peat that is in balance under a mean water table, and is lost only if that falls. */
    public Parameters withPeatSteadyAt(double tableCm) {
        double[] classTablesCm = new double[peat.classTablesCm().length];
        Arrays.fill(classTablesCm, tableCm);
        return withPeat(tableCm, peat.lossKgHaCmYear(), classTablesCm);
    }

    private Parameters withPeat(double formedTableCm, double lossKgHaCmYear, double[] classTablesCm) {
        Peatland steady = new Peatland(
                peat.followsWaterTable(),
                peat.carbonPercent(),
                peat.deepCm(),
                formedTableCm,
                lossKgHaCmYear,
                peat.lossQ10(),
                0,
                peat.growthEndsCm(),
                peat.dissolvedKgHaYear(),
                peat.dissolvedShareOfLoss(),
                peat.nitrousOxidePerLoss(),
                peat.useTablesCm(),
                peat.conditionTablesCm(),
                classTablesCm,
                peat.meanBelowShallowestCm(),
                peat.drawdownCmPerMm(),
                peat.forestLitterShare(),
                peat.forestLitterYears(),
                peat.bogNitrousOxideShare(),
                0,
                peat.useBareShares(),
                peat.recoveryYears(),
                peat.unrecoveredCm());
        return with(nitrogen, start, steady);
    }

    public Parameters withoutFertiliser() {
        Nitrogen none = new Nitrogen(
                nitrogen.depositionKgHaYear(),
                0,
                nitrogen.fertiliserNitrateShare(),
                nitrogen.activeDepthCm(),
                nitrogen.nitrificationPerWeek(),
                nitrogen.nitrificationPh(),
                nitrogen.nitrificationHalfKgHaCm(),
                nitrogen.nitrifiedToN2oWhenWet(),
                nitrogen.nitrifiedToN2o(),
                nitrogen.nitrifiedToNo(),
                nitrogen.denitrifiedPerRespired(),
                nitrogen.denitrificationHalfKgHaCm(),
                nitrogen.denitrificationWetness(),
                nitrogen.denitrificationExponent(),
                nitrogen.dinitrogenShareWhenWet(),
                nitrogen.dinitrogenHalfKgHaCm());
        return with(none, start, peat);
    }

    private Parameters with(Nitrogen otherNitrogen, Starting otherStart, Peatland otherPeat) {
        return new Parameters(
                profile,
                retention,
                water,
                decay,
                otherNitrogen,
                plants,
                otherStart,
                change,
                cultivation,
                otherPeat,
                methane,
                climate,
                trees,
                landUse,
                tillage,
                field,
                manure);
    }

    public Plant plant(LandUse use) {
        return requireNonNull(landUse.get(use));
    }

    public Tilling tillingOnLeaving(LandUse use) {
        return requireNonNull(tillage.get(use));
    }

    /** Layering, and the properties that follow from a layer's carbon, clay and pH. */
    public record Profile(
            double layerThicknessCm,
            double gridSubsoilLayerCm,
            double maximumDepthCm,
            double inertCoefficient,
            double inertExponent,
            double inertReferenceThicknessCm,
            double[] respiredToRetained,
            double[] bacterialShare,
            double[] bacterialSharePh,
            double bacterialCarbonToNitrogen,
            double fungalCarbonToNitrogen) {}

    /** Pedotransfer functions for bulk density and water contents. */
    public record Retention(
            double peatCarbonPercent,
            double maximumCarbonPercent,
            double[] mineralBulkDensity,
            double[] peatBulkDensity,
            double[] mineralFieldCapacity,
            double[] peatFieldCapacity,
            double[] mineralWiltingPoint,
            double peatWiltingPointPercent,
            double mineralParticleDensity,
            double organicParticleDensity,
            double organicMatterPerCarbon,
            double minimumSaturationPercent,
            double minimumFieldCapacityPercent,
            double maximumFieldCapacityShare,
            double maximumWiltingPointShare) {}

    /** Drying, the water table and artificial drainage. */
    public record Water(
            double[] dryingDepthsCm,
            double[] dryingFloorShares,
            double frozenBelowCelsius,
            double[] wetnessDepthCm,
            double[] wetnessMonths,
            double[] wetnessPeakDepthCm,
            double wetnessShallowShare,
            boolean drainOnChange,
            double drainedDepthCm,
            double drainedPeatRecovery) {}

    /** Aerobic and anaerobic decomposition, methane and dissolved carbon. Arrays of four run DPM, RPM, BIO, HUM. */
    public record Decay(
            double[] ratesPerYear,
            double[] dissolvingRatesPerDay,
            double dissolvedRatePerDay,
            double[] dissolvedMobilityPh,
            double biomassShare,
            double temperatureScale,
            double aerobicTemperatureCelsius,
            double anaerobicTemperatureCelsius,
            double temperatureOffsetCelsius,
            double temperatureSensitivity,
            double stopsBelowCelsius,
            double coveredFactor,
            double minimumMoistureFactor,
            double freeDeficitMmPerCm,
            double freeDeficitShare,
            double minimumPhFactor,
            double[] aerobicPh,
            double anaerobicMoistureCmPerMm,
            double[] anaerobicPh,
            double methaneTransportShare,
            double methaneOxidationPerCm) {}

    /** Mineral nitrogen. */
    public record Nitrogen(
            double depositionKgHaYear,
            double fertiliserFactor,
            double fertiliserNitrateShare,
            double activeDepthCm,
            double nitrificationPerWeek,
            double[] nitrificationPh,
            double nitrificationHalfKgHaCm,
            double nitrifiedToN2oWhenWet,
            double nitrifiedToN2o,
            double nitrifiedToNo,
            double denitrifiedPerRespired,
            double denitrificationHalfKgHaCm,
            double denitrificationWetness,
            double denitrificationExponent,
            double dinitrogenShareWhenWet,
            double dinitrogenHalfKgHaCm) {}

    /** What all vegetation has in common. */
    public record Plants(
            double[] inputBandBasesCm,
            boolean dropInputBelowProfile,
            int southernShiftMonths,
            double miamiCarbonKgHaPerGramM2,
            double miamiMaximumGramM2,
            double[] miamiTemperature,
            double miamiRainPerMm,
            double[] afterArableExtraInput,
            double afterArableYears,
            double releasedDpmScale) {}

    /** The starting state. */
    public record Starting(StartMethod method, int settlingYears, double topsoilInputShare) {}

    /** A change of land use. All but the rule belong to {@link Settling}. */
    public record Changing(
            ChangeRule rule,
            double lossYears,
            double gainYears,
            double freedDpmShare,
            double peatNitrogenFactor,
            double mostLitterShare,
            double plantedTopsoilFactor) {}

    /**
     * What breaking the ground costs a {@link PeatyTop}. The array runs over the kinds of {@link GroundPreparation}.
     */
    public record Cultivation(double[] preparationShares, double farmingShare) {}

    /**
     * {@link Peat}, and the mean water tables that it follows. Their arrays run over the uses, conditions and wetness
     * classes.
     */
    public record Peatland(
            boolean followsWaterTable,
            double[] carbonPercent,
            double deepCm,
            double formedTableCm,
            double lossKgHaCmYear,
            double lossQ10,
            double growthKgHaYear,
            double growthEndsCm,
            double dissolvedKgHaYear,
            double dissolvedShareOfLoss,
            double nitrousOxidePerLoss,
            double[] useTablesCm,
            double[] conditionTablesCm,
            double[] classTablesCm,
            double meanBelowShallowestCm,
            double drawdownCmPerMm,
            double forestLitterShare,
            double forestLitterYears,
            double bogNitrousOxideShare,
            double bareErosionKgHaYear,
            double[] useBareShares,
            double recoveryYears,
            double unrecoveredCm) {}

    /** Methane by the mean water table. */
    public record Methane(
            double floodedKgHaYear,
            double halfTableCm,
            double fallingOverCm,
            double q10,
            double phExponent,
            double seasonalityExponent,
            double farmedExponent,
            double mineralShare,
            double uptakeKgHaYear,
            double dryPeatKgHaYear,
            double[] useDitchesKgHaYear) {}

    /** {@link SlowCarbon} and {@link PlantResponse}. */
    public record ClimateResponse(
            boolean asPublished,
            double[] slowDepthsCm,
            double[] slowYears,
            double plantResponse,
            double growthPercentPerDegree,
            double[] growthFadesCelsius,
            double growthStoreMm,
            double growthPercentForCo2) {}

    /** The vegetation of one land use. The three timings hold a weight for each month. */
    public record Plant(
            double dpmToRpm,
            double litterCarbonToNitrogen,
            double nppShareReturned,
            double miamiScale,
            double establishmentDrop,
            double establishmentYears,
            double rootDepthCm,
            double nitrogenNeed,
            double fertiliserLimitKgHa,
            int fertiliserMonth,
            double[] topsoilTiming,
            double[] subsoilTiming,
            double[] deepTiming) {}

    /** What site runs need besides. */
    public record Field(
            double[] poolShares,
            double[] zoneBasesCm,
            double topZoneShare,
            double[] wetnessClasses,
            double volatilisingBelowMmWeek,
            double volatilisedShare,
            double bypassAboveMmWeek,
            double bypassPerMm) {}

    /** The arrays run over the types of manure. */
    public record Manure(
            double[] dryMatterPercent,
            double[] nitrogenPercent,
            double[] carbonPercent,
            double[] ammoniumPercent,
            double[] humifiedPercent,
            double[] topZonePercent,
            double dpmShare,
            double farmyardHumusShare,
            double farmyardCarbonToNitrogen,
            double farmyardDepthCm) {}

    /** Tillage on leaving one land use. The arrays run over the new use, and a depth of 0 means no tillage. */
    public record Tilling(double[] depthCm, double[] releasedShare, boolean mixed) {}
}
