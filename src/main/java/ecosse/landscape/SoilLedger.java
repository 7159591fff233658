package ecosse.landscape;

import ecosse.model.soil.LandUse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The hectares of one soil in one cell, in a parcel for each state that they have been in, and every move between
 * parcels. Land that arrives in a step cannot move again in it.
 */
public final class SoilLedger {

    private final CellSoil soil;
    private final List<LandState> states = new ArrayList<>();
    private final List<Move> moves = new ArrayList<>();
    private final ManagedLand managed = new ManagedLand();
    private final double[] startHa;

    /** By parcel: what it had as the step began, how much of that any flow may still take, and what has come since. */
    private double[] openingHa = new double[2 * LandUse.COUNT];

    private double[] freeHa = new double[openingHa.length];
    private double[] arrivedHa = new double[openingHa.length];

    /** By parcel, the land that is set aside for each flow that chose it. */
    private final Map<Flow, double[]> keptHa = new LinkedHashMap<>();

    /**
     * Each use lies on the cell's soils in proportion. What falls on a soil with no profile for it cannot change, and
     * is in no ledger.
     */
    SoilLedger(Cell cell, CellSoil soil) {
        this.soil = soil;
        for (Patch patch : cell.patches()) {
            for (LandUse use : soil.series().profiles().keySet()) {
                if (cell.startHa(use) > 0) {
                    int parcel = parcel(new LandState(use, patch.masks(), LandState.WaterState.ORIGINAL, null));
                    openingHa[parcel] = cell.startHa(use) * soil.share() * patch.share();
                    freeHa[parcel] = openingHa[parcel];
                }
            }
        }
        startHa = Arrays.copyOf(openingHa, states.size());
    }

    /** One that is to repeat the moves of others. */
    SoilLedger(CellSoil soil, List<LandState> parcels, double[] startHa) {
        this.soil = soil;
        this.startHa = startHa.clone();
        parcels.forEach(this::parcel);
        System.arraycopy(startHa, 0, openingHa, 0, startHa.length);
        System.arraycopy(startHa, 0, freeHa, 0, startHa.length);
    }

    public CellSoil soil() {
        return soil;
    }

    /** In the order of their steps, with those of one flow on one patch together. */
    public List<Move> moves() {
        return Collections.unmodifiableList(moves);
    }

    public ManagedLand managed() {
        return managed;
    }

    public int parcels() {
        return states.size();
    }

    public LandState state(int parcel) {
        return states.get(parcel);
    }

    public double startHa(LandState state) {
        return states.contains(state) ? startHa(states.indexOf(state)) : 0;
    }

    public double startHa(int parcel) {
        return parcel < startHa.length ? startHa[parcel] : 0;
    }

    /** After the last step's moves. */
    public double hectares(int parcel) {
        return openingHa[parcel];
    }

    /** Over the whole run, the hectares of a use that are converted, rewetted or newly managed. */
    public double changedHa(LandUse from) {
        double hectares = 0;
        for (Move move : moves) {
            hectares += move.flow().conversion().from() == from ? move.hectares() : 0;
        }
        for (ManagedLand.Shift shift : managed.shifts()) {
            hectares += shift.flow().conversion().from() == from ? shift.newHa() : 0;
        }
        return hectares;
    }

    /** Whether the land of a move had changed use, or been rewetted, earlier in the run. */
    boolean changedBefore(Move move) {
        return !move.overdraws() && state(move.source()).water() != LandState.WaterState.ORIGINAL;
    }

    /** The rewetting that a move ends, if any. */
    LandState.@Nullable Rewetting endedBy(Move move) {
        return move.overdraws() || state(move.target()).rewetting() != null
                ? null
                : state(move.source()).rewetting();
    }

    /** The hectares of a patch that a flow could take now, if this soil allows it. */
    double openHa(Flow flow, int masks) {
        boolean manages = flow.manages();
        double open = 0;
        for (int parcel = 0; parcel < states.size(); parcel++) {
            if (states.get(parcel).isOpenTo(flow, masks)) {
                open += manages ? unmanagedHa(parcel) : freeHa[parcel];
            }
        }
        return open;
    }

    /** The same, were there no other flow. */
    double eligibleHa(Flow flow, int masks) {
        double hectares = 0;
        for (int parcel = 0; parcel < states.size(); parcel++) {
            if (states.get(parcel).isOpenTo(flow, masks)) {
                double own = openingHa[parcel] - managed.hectares(flow, parcel);
                hectares += own > LandLedger.ROUNDING * openingHa[parcel] ? own : 0;
            }
        }
        return hectares;
    }

    /** What a rule could choose. Land that a policy has rewetted is left alone. */
    double choosableHa(Flow flow, int masks) {
        double hectares = 0;
        for (int parcel = 0; parcel < states.size(); parcel++) {
            hectares += isChoosable(parcel, flow, masks) ? freeHa[parcel] : 0;
        }
        return hectares;
    }

    /** Sets land aside for a flow. */
    void keep(Flow flow, int masks, double hectares) {
        double share = Math.min(1, hectares / choosableHa(flow, masks));
        double[] kept = Arrays.copyOf(keptHa.getOrDefault(flow, new double[0]), states.size());
        for (int parcel = 0; parcel < kept.length; parcel++) {
            if (isChoosable(parcel, flow, masks)) {
                kept[parcel] += share * freeHa[parcel];
                freeHa[parcel] *= 1 - share;
            }
        }
        keptHa.put(flow, kept);
    }

    /** Moves land that was set aside, and returns how much. */
    double takeKept(int step, Flow flow, int masks, double hectares) {
        double[] kept = Objects.requireNonNull(keptHa.get(flow));
        double thereHa = 0;
        for (int parcel = 0; parcel < kept.length; parcel++) {
            thereHa += states.get(parcel).masks() == masks ? kept[parcel] : 0;
        }
        double share = hectares < thereHa * (1 - LandLedger.ROUNDING) ? hectares / thereHa : 1;
        for (int parcel = 0; parcel < kept.length; parcel++) {
            if (kept[parcel] > 0 && states.get(parcel).masks() == masks) {
                move(step, flow, parcel, share * kept[parcel]);
                kept[parcel] *= 1 - share;
            }
        }
        return share * thereHa;
    }

    /**
     * Gives some flows their land on one patch, all at once. A flow takes the same share of each parcel open to it, and
     * flows that together want more than a parcel has are scaled down. A flow that manages must come alone.
     *
     * @param hectares by flow: what is wanted, and on return what was placed
     * @param overdraw by flow: whether to record what could not be taken as converted all the same
     */
    void take(int step, int masks, List<Flow> flows, double[] hectares, boolean[] overdraw) {
        if (flows.get(0).manages()) {
            manage(flows.get(0), masks, hectares[0]);
            return;
        }
        double[] shares = new double[flows.size()];
        double[] leaving = new double[states.size()];
        for (int flow = 0; flow < shares.length; flow++) {
            double open = hectares[flow] > 0 ? openHa(flows.get(flow), masks) : 0;
            shares[flow] = open > 0 ? hectares[flow] / open : 0;
            for (int parcel = 0; open > 0 && parcel < leaving.length; parcel++) {
                leaving[parcel] += states.get(parcel).isOpenTo(flows.get(flow), masks) ? shares[flow] : 0;
            }
        }
        for (int index = 0; index < shares.length; index++) {
            Flow flow = flows.get(index);
            double movedHa = 0;
            for (int parcel = 0; shares[index] > 0 && parcel < leaving.length; parcel++) {
                if (freeHa[parcel] > 0 && states.get(parcel).isOpenTo(flow, masks)) {
                    double own = freeHa[parcel] * shares[index] / Math.max(1, leaving[parcel]);
                    move(step, flow, parcel, own);
                    movedHa += own;
                }
            }
            if (!overdraw[index]) {
                hectares[index] = movedHa;
            } else if (hectares[index] - movedHa > LandLedger.ROUNDING * hectares[index]) {
                moves.add(new Move(step, flow, Move.NO_PARCEL, Move.NO_PARCEL, hectares[index] - movedHa, 0));
            }
        }
        for (int parcel = 0; parcel < leaving.length; parcel++) {
            freeHa[parcel] *= Math.max(0, 1 - leaving[parcel]);
        }
    }

    /** The history of just the land that starts in one parcel. Management is left out, as it is not kept by origin. */
    public SoilLedger ofOrigin(int origin) {
        double[] only = new double[states.size()];
        only[origin] = startHa(origin);
        SoilLedger own = new SoilLedger(soil, states, only);
        int step = 0;
        for (Move move : moves) {
            if (move.step() != step) {
                own.settle();
                step = move.step();
            }
            own.repeat(step, move.flow(), move.source(), move.shareOfSource() * own.openingHa[move.source()]);
        }
        own.settle();
        return own;
    }

    /** Makes a move that was worked out in other ledgers. */
    void repeat(int step, Flow flow, int source, double hectares) {
        if (source == Move.NO_PARCEL) {
            moves.add(new Move(step, flow, source, source, hectares, 0));
        } else if (openingHa[source] > 0 && hectares > 0) {
            double taken = Math.min(hectares, freeHa[source]);
            move(step, flow, source, taken);
            freeHa[source] -= taken;
        }
    }

    /** Ends a step's moves. */
    void settle() {
        for (int parcel = 0; parcel < states.size(); parcel++) {
            double stayedHa = freeHa[parcel];
            for (double[] kept : keptHa.values()) {
                stayedHa += parcel < kept.length ? kept[parcel] : 0;
            }
            if (stayedHa < openingHa[parcel]) {
                managed.keep(parcel, stayedHa / openingHa[parcel]);
            }
            openingHa[parcel] = stayedHa + arrivedHa[parcel];
            freeHa[parcel] += arrivedHa[parcel];
            arrivedHa[parcel] = 0;
        }
    }

    private boolean isChoosable(int parcel, Flow flow, int masks) {
        return states.get(parcel).isOpenTo(flow, masks) && states.get(parcel).rewetting() == null;
    }

    private double unmanagedHa(int parcel) {
        double hectares = openingHa[parcel] - managed.hectares(parcel);
        return hectares > LandLedger.ROUNDING * openingHa[parcel] ? hectares : 0;
    }

    private void manage(Flow flow, int masks, double hectares) {
        double share = hectares / openHa(flow, masks);
        for (int parcel = 0; hectares > 0 && parcel < states.size(); parcel++) {
            if (states.get(parcel).isOpenTo(flow, masks)) {
                managed.start(flow, parcel, share * unmanagedHa(parcel));
            }
        }
    }

    private void move(int step, Flow flow, int source, double hectares) {
        int target = parcel(states.get(source).after(flow, step));
        arrivedHa[target] += hectares;
        moves.add(new Move(step, flow, source, target, hectares, hectares / openingHa[source]));
    }

    private int parcel(LandState state) {
        for (int known = 0; known < states.size(); known++) {
            // The first test is far the cheaper, and settles nearly all.
            if (states.get(known).use() == state.use() && states.get(known).equals(state)) {
                return known;
            }
        }
        states.add(state);
        if (states.size() > openingHa.length) {
            openingHa = Arrays.copyOf(openingHa, 2 * openingHa.length);
            freeHa = Arrays.copyOf(freeHa, openingHa.length);
            arrivedHa = Arrays.copyOf(arrivedHa, openingHa.length);
        }
        return states.size() - 1;
    }
}
