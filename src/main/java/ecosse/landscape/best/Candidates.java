package ecosse.landscape.best;

import ecosse.landscape.CellSoil;
import ecosse.landscape.ConditionCategory;
import ecosse.landscape.Square;
import ecosse.landscape.Years;
import ecosse.landscape.parcels.GridSettings;
import ecosse.landscape.parcels.Placement;
import ecosse.landscape.parcels.Tract;
import ecosse.landscape.parcels.Tracts;
import ecosse.landscape.policy.Choice;
import ecosse.landscape.policy.Policy;
import ecosse.landscape.policy.Rule;
import ecosse.landscape.policy.Transition;
import ecosse.landscape.simulation.ManualSum;
import ecosse.landscape.simulation.Responses;
import ecosse.landscape.simulation.SoilBatch;
import ecosse.landscape.simulation.Soils;
import ecosse.landscape.simulation.Stands;
import ecosse.model.soil.ColumnEngine;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.Substance;
import ecosse.model.soil.Usage;
import ecosse.model.soil.WaterTables;
import ecosse.model.trees.StandLife;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The land of one square that a rule could choose, and what a hectare of each piece would save in each of its stages.
 */
public final class Candidates {

    /**
     * One use on one tract.
     *
     * @param tonnesPerHa of CO2 equivalents over the rest of the run, by the rule's stages
     * @param conversions by the same, the index of that which does most good
     */
    record Piece(
            int cell,
            int soil,
            int masks,
            double hectares,
            float[] tonnesPerHa,
            byte[] conversions,
            Choice.Ground ground) {}

    /** A piece before it has been simulated, with the transitions that it is open to. */
    private record Offer(Piece piece, List<Transition> transitions) {}

    /** Some of a hectare that changes in a stage: an option's response, of which the last years fall after the run. */
    private record Term(Responses.Option option, int delayYears, double share) {}

    final String squareId;
    final List<Piece> pieces = new ArrayList<>();

    /** By the rule's stages, what all the pieces would save, with each of their transitions counted. */
    final double[] evenTonnes;

    double evenHa;

    /** Land under a first use of the rule, on soil that is open to none of its changes. */
    double barredHa;

    private Candidates(String squareId, int stages) {
        this.squareId = squareId;
        evenTonnes = new double[stages];
    }

    /** The settings' policy must have the choices of earlier rules. */
    public static Candidates of(
            Square square, Rule rule, GridSettings settings, Parameters parameters, ColumnEngine engine) {
        Tracts tracts = new Tracts(square, settings);
        ToDoubleBiFunction<Tract, LandUse> choosableHa =
                Placement.choosableIn(rule.years().first(), square, tracts, settings);
        List<Rule.Stage> stages = rule.stages(settings.years(), settings.spread());
        Candidates candidates = new Candidates(square.id(), stages.size());
        Soils soils = new Soils(parameters, engine, settings);
        List<Offer> offers = new ArrayList<>();
        List<SoilBatch.Lane> lanes = new ArrayList<>();
        List<Tract> reached = tracts.wanted().stream()
                .filter(tract -> rule.reach().holds(tract.masks()))
                .sorted(Comparator.comparingInt(Tract::cellIndex)
                        .thenComparingInt(tract -> tract.soil().slot()))
                .toList();
        for (Tract tract : reached) {
            Map<LandUse, List<Transition>> bySource = rule.conversions().stream()
                    .map(conversion -> settings.policy().transition(rule, conversion, Policy.reaching(tract.masks())))
                    .collect(Collectors.groupingBy(
                            transition -> transition.conversion().from(), TreeMap::new, Collectors.toList()));
            bySource.forEach((use, all) -> {
                double hectares = choosableHa.applyAsDouble(tract, use);
                List<Transition> open = all.stream()
                        .filter(transition -> transition.opensOn(tract.soil().series()))
                        .toList();
                if (open.isEmpty()) {
                    candidates.barredHa += hectares;
                } else if (hectares > 0) {
                    SoilBatch.Lane lane = soils.lane(offers.size(), tract, use, 1);
                    Piece piece = new Piece(
                            tract.cellIndex(),
                            tract.cell().soils().indexOf(tract.soil()),
                            tract.masks(),
                            hectares,
                            new float[stages.size()],
                            new byte[stages.size()],
                            ground(lane, settings, parameters));
                    lanes.add(lane);
                    offers.add(new Offer(piece, open));
                    candidates.pieces.add(piece);
                }
            });
        }
        // Most of what restoring eroded peat saves is saved downstream.
        Substance gases = rule.action() == Rule.Action.REWET
                        && parameters.peat().followsWaterTable()
                        && parameters.peat().bareErosionKgHaYear() > 0
                ? Substance.GHG_WITH_DOWNSTREAM
                : Substance.GHG;
        Stands stands = rule.action() == Rule.Action.PLANT && settings.forestry() != null
                ? new Stands(parameters, settings)
                : null;
        ToDoubleBiFunction<Tract, Rule.Stage> woodKgHa = (tract, stage) -> stands == null
                ? 0
                : woodKgHa(stands.life(rule.planting().stand(), stands.growingOn(tract)), stage, settings.years());
        soils.forEachBatch(lanes, batch -> candidates.rank(batch, offers, stages, gases, woodKgHa, settings));
        return candidates;
    }

    private static Choice.Ground ground(SoilBatch.Lane lane, GridSettings settings, Parameters parameters) {
        CellSoil soil = lane.tract().soil();
        LandUse use = lane.job().soil().use();
        return new Choice.Ground(
                ConditionCategory.AtStart.of(soil, use, parameters).under(Usage.of(use)),
                (float) soil.series().peatCm(use),
                settings.gases() && parameters.peat().followsWaterTable()
                        ? (float) new WaterTables(lane.job().soil(), lane.job().wetness(), parameters).todayCm()
                        : Float.NaN);
    }

    private void rank(
            SoilBatch batch,
            List<Offer> offers,
            List<Rule.Stage> stages,
            Substance gases,
            ToDoubleBiFunction<Tract, Rule.Stage> woodKgHa,
            GridSettings settings) {
        List<Responses.Option> options = batch.lanes().stream()
                .flatMap(lane -> offers.get(lane.place()).transitions().stream())
                .distinct()
                .flatMap(transition -> stages.stream().flatMap(stage -> terms(transition, stage, settings).stream()))
                .map(Term::option)
                .distinct()
                .toList();
        Responses responses = Responses.of(
                batch, settings.coupled(), options, settings.years().count(), 1);
        for (int lane = 0; lane < batch.size(); lane++) {
            Offer offer = offers.get(batch.lanes().get(lane).place());
            Piece piece = offer.piece();
            Arrays.fill(piece.tonnesPerHa(), Float.NEGATIVE_INFINITY);
            for (Transition transition : offer.transitions()) {
                evenHa += piece.hectares();
                for (int stage = 0; stage < stages.size(); stage++) {
                    double tonnes = Substance.TONNES_CO2_PER_KG_CARBON
                            * woodKgHa.applyAsDouble(batch.lanes().get(lane).tract(), stages.get(stage));
                    for (Term term : terms(transition, stages.get(stage), settings)) {
                        tonnes -= term.share()
                                * Substance.TONNES_CO2_PER_KG_CARBON
                                * warmingKgHa(
                                        responses.of(term.option()),
                                        term.delayYears(),
                                        lane,
                                        batch.size(),
                                        gases,
                                        settings);
                    }
                    evenTonnes[stage] += piece.hectares() * tonnes;
                    if (tonnes > piece.tonnesPerHa()[stage]) {
                        piece.tonnesPerHa()[stage] = (float) tonnes;
                        piece.conversions()[stage] =
                                (byte) transition.conversion().index();
                    }
                }
            }
        }
    }

    /** What a hectare that is planted in a stage holds at the end of the run, in its stand and its products. */
    private static double woodKgHa(StandLife life, Rule.Stage stage, Years run) {
        return IntStream.range(0, stage.changingYears())
                        .mapToDouble(later -> Arrays.stream(life.poolsAfter(
                                        run.last() + 1 - stage.years().first() - later))
                                .sum())
                        .sum()
                / stage.changingYears();
    }

    /** Just what a run would do with the hectare: one parcel, or else a sum of responses. */
    private static List<Term> terms(Transition transition, Rule.Stage stage, GridSettings settings) {
        int first = stage.years().first() - settings.years().first();
        if (!settings.sums()) {
            return List.of(new Term(new Responses.Option(transition.startingIn(first), stage.changingYears()), 0, 1));
        }
        ManualSum sum = new ManualSum(settings.coupled());
        return IntStream.range(first, first + stage.changingYears())
                .mapToObj(year -> new ManualSum.Term(transition, year, 1))
                .map(term -> new Term(sum.option(term), sum.delayYears(term), 1.0 / stage.changingYears()))
                .toList();
    }

    /** All the gases that the model has, in carbon equivalents. */
    private static double warmingKgHa(
            double[][] byYear, int delayYears, int lane, int lanes, Substance gases, GridSettings settings) {
        double sum = 0;
        for (int year = 0; year < byYear.length - delayYears; year++) {
            double[] kgHa = byYear[year];
            sum += settings.potentials().amount(gases, substance -> kgHa[substance.at(lane, lanes)]);
        }
        return sum;
    }
}
