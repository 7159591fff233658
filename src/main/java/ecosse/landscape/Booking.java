package ecosse.landscape;

import ecosse.model.soil.Change;
import ecosse.model.soil.ChangeRule;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Outcome;
import ecosse.model.soil.Outcomes;
import ecosse.model.soil.PeatCourses;
import ecosse.model.soil.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The one routine that turns hectares and responses into results, for runs, scenarios, draws and explanations.
 *
 * @param dated whether a change is simulated from its own year. Under the average climate the year does not matter, and
 *     a change at the start stands for all
 */
public record Booking(GridSettings settings, boolean dated) {

    /** The responses that {@link #book} will ask for, in the order of their first uses. */
    public List<Need> needs(SoilLedger ledger) {
        List<Need> needs = new ArrayList<>();
        Set<Flow> seen = new HashSet<>();
        for (Move move : ledger.moves()) {
            if (dated || seen.add(move.flow())) {
                need(needs, move.flow(), move.step());
            }
            LandState.Rewetting ended = ledger.endedBy(move);
            if (ended != null && ended.flow().conversion().changesUse()) {
                need(needs, ended.flow().withoutRewetting(), ended.step());
            }
        }
        for (ManagedLand.Shift shift : ledger.managed().shifts()) {
            need(needs, shift.flow(), shift.step());
        }
        needs.sort(Comparator.comparing(Need::from));
        return needs;
    }

    /** Those that {@link #warmingKgHa} will ask for. */
    List<Need> needs(List<Flow> flows, int[] steps) {
        List<Need> needs = new ArrayList<>();
        flows.forEach(flow -> Arrays.stream(steps).forEach(step -> need(needs, flow, step)));
        return needs;
    }

    /**
     * What {@link #book} gives, from a step to the end of the run, for a hectare that changes only then. It is all the
     * gases that the model has, in carbon equivalents.
     */
    double warmingKgHa(Flow flow, int step, Ground ground, Responses responses) {
        Substance counted = settings.gases() ? Substance.GHG : Substance.CO2;
        Outcomes response = response(responses, flow, step);
        double sum = 0;
        if (hasPeat(ground)) {
            PeatCourses peat = ground.peat(flow.conversion().from());
            response = peat.withoutPeat(change(flow, step), response);
            for (Outcome own : peat.response(flow.startingIn(settings.timeline().firstYearOf(step)))) {
                sum += counted.kgHa(own, settings.potentials());
            }
        }
        for (int since = 0; since < settings.timeline().steps() - step; since++) {
            sum += counted.kgHa(response.get(since), settings.potentials());
        }
        return sum;
    }

    /** The part of {@link #book} that is management, by rule and with the nitrate that is leached. */
    void countManaged(SoilLedger ledger, Responses responses, PolicyTotals totals) {
        Timeline timeline = settings.timeline();
        for (ManagedLand.Shift shift : ledger.managed().shifts()) {
            Outcomes response = response(responses, shift.flow(), shift.step());
            for (int step = shift.step(); step < timeline.steps(); step++) {
                totals.manage(
                        shift.flow(),
                        timeline.decadeOf(step),
                        shift.netHa() * timeline.stepYears(),
                        response.get(step - shift.step()).times(shift.netHa()));
            }
        }
    }

    /** The other models have no gases, and neither peat nor gaps. */
    private boolean hasPeat(Ground ground) {
        return settings.gases() && ground.parameters().peat().followsWaterTable();
    }

    /**
     * Each step's hectares go on responding in all later steps. What is done by rewetting goes into a second account as
     * well.
     */
    public void book(
            SoilLedger ledger,
            Ground ground,
            Responses responses,
            Account all,
            Account ofRewetting,
            Postings postings) {
        Entries entries = new Entries(ledger.soil().series(), all, ofRewetting, postings, settings);
        for (ManagedLand.Shift shift : ledger.managed().shifts()) {
            // Land that gives a practice up loses what it would gain by starting then, so its gain decays.
            entries.place(shift.flow(), shift.step(), shift.newHa());
            Outcomes response = response(responses, shift.flow(), shift.step());
            entries.add(Postings.Bearer.takingUp(shift), shift.flow(), shift.step(), shift.newHa(), response);
            entries.add(Postings.Bearer.givingUp(shift), shift.flow(), shift.step(), -shift.leftHa(), response);
        }
        if (ledger.moves().isEmpty()) {
            return;
        }
        boolean peat = hasPeat(ground);
        Responses ofPools = peat ? withoutPeat(responses, ground) : responses;
        addResponses(ledger, ofPools, entries);
        if (settings.gases() && ground.parameters().change().rule() == ChangeRule.SETTLING) {
            cancelGaps(ledger, ground, ofPools, entries);
        }
        if (peat) {
            new PeatParcels(ledger, ground, entries).book();
        }
    }

    private static Responses withoutPeat(Responses responses, Ground ground) {
        Map<LandUse, Map<Change, Outcomes>> known = new EnumMap<>(LandUse.class);
        return (from, change) -> known.computeIfAbsent(from, unused -> new HashMap<>())
                .computeIfAbsent(change, unused -> ground.peat(from).withoutPeat(change, responses.of(from, change)));
    }

    private void cancelGaps(SoilLedger ledger, Ground ground, Responses responses, Entries entries) {
        OpenGaps gaps = new OpenGaps(ledger.parcels(), ground, settings.timeline());
        double[] correctionKg = new double[settings.timeline().steps()];
        for (Move move : ledger.moves()) {
            if (!move.overdraws()) {
                gaps.follow(move, response(responses, move.flow(), move.step()), correctionKg);
                entries.addCarbon(move.bearer(null), correctionKg);
                Arrays.fill(correctionKg, 0);
            }
        }
    }

    private void addResponses(SoilLedger ledger, Responses responses, Entries entries) {
        List<Move> moves = ledger.moves();
        double hectares = 0;
        for (int index = 0; index < moves.size(); index++) {
            Move move = moves.get(index);
            Flow flow = move.flow();
            hectares += move.hectares();
            // The parcels that one flow takes from in one step all respond alike.
            if (index + 1 == moves.size()
                    || moves.get(index + 1).step() != move.step()
                    || !moves.get(index + 1).flow().equals(flow)) {
                entries.place(flow, move.step(), hectares);
                entries.add(move.bearer(null), flow, move.step(), hectares, response(responses, flow, move.step()));
                hectares = 0;
            }
            LandState.Rewetting ended = ledger.endedBy(move);
            if (ended != null) {
                endRewetting(ended, move, responses, entries);
            }
        }
    }

    /**
     * From the day of the new drains, the land gives what it would have given had it changed without being rewetted.
     */
    private void endRewetting(LandState.Rewetting ended, Move move, Responses responses, Entries entries) {
        Flow flow = ended.flow();
        entries.add(move.bearer(null), flow, ended.step(), -move.hectares(), response(responses, flow, ended.step()));
        if (flow.conversion().changesUse()) {
            entries.add(
                    move.bearer(null),
                    flow.withoutRewetting(),
                    ended.step(),
                    move.hectares(),
                    response(responses, flow.withoutRewetting(), ended.step()));
        }
    }

    private Outcomes response(Responses responses, Flow flow, int step) {
        return responses.of(flow.conversion().from(), change(flow, step));
    }

    /** That whose response stands for a flow in a step. */
    public Change change(Flow flow, int step) {
        return flow.startingIn(dated ? settings.timeline().firstYearOf(step) : 0);
    }

    private void need(List<Need> needs, Flow flow, int step) {
        Need need = new Need(flow.conversion().from(), change(flow, step));
        if (!needs.contains(need)) {
            needs.add(need);
        }
    }
}
