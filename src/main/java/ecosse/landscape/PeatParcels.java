package ecosse.landscape;

import ecosse.model.soil.LandUse;
import ecosse.model.soil.Outcomes;
import ecosse.model.soil.PeatCourses;
import ecosse.model.soil.WaterTables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Follows the peat of a ledger's parcels. What a change does to peat depends on the water table that the land has by
 * then, and on the peat that it has left, so it cannot be taken from a fresh column. A move is given the difference
 * between its land's future with it and without it.
 */
final class PeatParcels {

    /** The land of a parcel that began under one use, and has one water table. */
    private static final class Strand {
        final LandUse origin;
        final double tableCm;

        /** The table that it had before it was rewetted. For other land, the one that it has. */
        final double beforeCm;

        double hectares;

        /** The mean of its hectares. */
        double lostKgHa;

        Strand(LandUse origin, double tableCm, double beforeCm, double hectares, double lostKgHa) {
            this.origin = origin;
            this.tableCm = tableCm;
            this.beforeCm = beforeCm;
            this.hectares = hectares;
            this.lostKgHa = lostKgHa;
        }
    }

    private final SoilLedger ledger;
    private final Ground ground;
    private final Entries entries;

    /**
     * By parcel: as they stood before this step's moves, and what those have added. Land that never changed has none.
     */
    private final List<List<Strand>> held = new ArrayList<>();

    private final List<List<Strand>> arrived = new ArrayList<>();
    private final double[] leftShare;
    private int now;

    PeatParcels(SoilLedger ledger, Ground ground, Entries entries) {
        this.ledger = ledger;
        this.ground = ground;
        this.entries = entries;
        leftShare = new double[ledger.parcels()];
        for (int parcel = 0; parcel < leftShare.length; parcel++) {
            held.add(new ArrayList<>());
            arrived.add(new ArrayList<>());
        }
    }

    void book() {
        for (Move move : ledger.moves()) {
            advanceTo(move.step());
            if (ledger.changedBefore(move)) {
                leftShare[move.source()] += move.shareOfSource();
                for (Strand strand : held.get(move.source())) {
                    follow(move, strand, move.shareOfSource() * strand.hectares);
                }
            } else {
                LandUse use = move.flow().conversion().from();
                PeatCourses peat = ground.peat(use);
                double todayCm = peat.tables().todayCm();
                follow(move, new Strand(use, todayCm, todayCm, 0, peat.lostUnchangedKgHa(now)), move.hectares());
            }
        }
    }

    private void follow(Move move, Strand strand, double hectares) {
        WaterTables tables = ground.peat(strand.origin).tables();
        LandUse source = move.flow().conversion().from();
        double nextCm = tables.after(strand.tableCm, source, move.flow().startingIn(0));
        LandState.Rewetting ended = ledger.endedBy(move);
        if (ended == null) {
            // While land stays rewetted, all that its table does is the rewetting's.
            LandState.Rewetting lasting =
                    move.overdraws() ? null : ledger.state(move.source()).rewetting();
            book(move, lasting == null ? move.flow() : lasting.flow(), strand, hectares, strand.tableCm, nextCm);
        } else {
            book(move, ended.flow(), strand, hectares, strand.tableCm, strand.beforeCm);
            book(move, move.flow(), strand, hectares, strand.beforeCm, nextCm);
        }
        if (!move.overdraws() && hectares > 0) {
            double beforeCm = ledger.state(move.target()).rewetting() == null ? nextCm : strand.beforeCm;
            join(arrived.get(move.target()), new Strand(strand.origin, nextCm, beforeCm, hectares, strand.lostKgHa));
        }
    }

    private void book(Move move, Flow flow, Strand strand, double hectares, double fromCm, double toCm) {
        if (fromCm != toCm) {
            Outcomes effect = ground.peat(strand.origin).effect(toCm, fromCm, strand.lostKgHa, now);
            entries.add(move.bearer(strand.origin), flow, now, hectares, effect);
        }
    }

    private static void join(List<Strand> strands, Strand added) {
        for (Strand alike : strands) {
            if (alike.origin == added.origin && alike.tableCm == added.tableCm && alike.beforeCm == added.beforeCm) {
                alike.hectares += added.hectares;
                alike.lostKgHa += (added.lostKgHa - alike.lostKgHa) * added.hectares / alike.hectares;
                return;
            }
        }
        strands.add(added);
    }

    /** Closes the moves of one step, and lets the time pass until another. */
    private void advanceTo(int next) {
        if (next == now) {
            return;
        }
        for (int parcel = 0; parcel < leftShare.length; parcel++) {
            List<Strand> strands = held.get(parcel);
            for (Strand strand : strands) {
                strand.hectares *= Math.max(0, 1 - leftShare[parcel]);
            }
            arrived.get(parcel).forEach(added -> join(strands, added));
            arrived.get(parcel).clear();
            for (Strand strand : strands) {
                strand.lostKgHa = ground.peat(strand.origin).lostAfter(strand.tableCm, strand.lostKgHa, now, next);
            }
        }
        Arrays.fill(leftShare, 0);
        now = next;
    }
}
