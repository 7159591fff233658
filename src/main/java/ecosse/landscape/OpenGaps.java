package ecosse.landscape;

import ecosse.model.soil.ColumnJob;
import ecosse.model.soil.Outcomes;
import ecosse.model.soil.Settling;
import ecosse.model.soil.Timeline;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What added responses miss where land changes again before its carbon has settled.
 *
 * <p>Added up, a loss that is still to come and a new gain would each run at its own pace. In one column they cancel,
 * and neither happens. So the share of each that cancels is taken back. In the end that comes to nothing: it mends the
 * timing, and only of carbon.
 */
final class OpenGaps {

    /** Hectares of one parcel whose carbon is still to fall, or else still to rise. Amounts are in kg. */
    private static final class Unsettled {
        double hectares;

        /** The gap that has yet to close. */
        double open;

        /**
         * What closing it will do in each step from now. A gap closes by the same share each year, so this is a
         * response from its start.
         */
        final double[] effect;

        Unsettled(int steps) {
            effect = new double[steps];
        }

        void keep(double share) {
            open *= share;
            Arrays.setAll(effect, since -> share * effect[since]);
        }

        void add(Unsettled other, double share) {
            hectares += share * other.hectares;
            open += share * other.open;
            for (int since = 0; since < effect.length; since++) {
                effect[since] += share * other.effect[since];
            }
        }
    }

    private final Ground ground;
    private final Timeline timeline;
    private final int steps;

    /** Two for each parcel, the falling first: as they stood before this step's moves, and what those have added. */
    private final @Nullable Unsettled[] held;

    private final @Nullable Unsettled[] arrived;
    private final double[] leftShare;

    /** By conversion, in kg/ha. NaN until it is needed. */
    private final double[] gaps = new double[Conversion.COUNT];

    private int now;

    OpenGaps(int parcels, Ground ground, Timeline timeline) {
        this.ground = ground;
        this.timeline = timeline;
        steps = timeline.steps();
        held = new Unsettled[2 * parcels];
        arrived = new Unsettled[2 * parcels];
        leftShare = new double[parcels];

        Arrays.fill(gaps, Double.NaN);
    }

    /**
     * Follows a move, which must be no earlier than the last. Adds to a sum, by step of the run, the kg of carbon by
     * which its land differs from the added responses.
     */
    void follow(Move move, Outcomes response, double[] correctionKg) {
        advanceTo(move.step());
        double gap = gapKgHa(move.flow().conversion());
        double share = move.shareOfSource();
        double settledHa = move.hectares();
        leftShare[move.source()] += share;
        for (int kind = 0; kind < 2; kind++) {
            Unsettled source = held[2 * move.source() + kind];
            if (source == null) {
                continue;
            }
            double hectares = share * source.hectares;
            double open = share * source.open;
            double cancelled = open * gap < 0 ? Math.min(Math.abs(open), Math.abs(hectares * gap)) : 0;
            Unsettled target = arrive(move, hectares, open + hectares * gap, response);
            double ofOld = cancelled > 0 ? cancelled / Math.abs(open) : 0;
            double ofNewHa = cancelled > 0 ? cancelled / Math.abs(gap) : 0;
            for (int since = 0; since < steps - now; since++) {
                double takenBack = ofOld * share * source.effect[since] + ofNewHa * response.carbonChange(since);
                target.effect[since] += share * source.effect[since] - takenBack;
                correctionKg[now + since] -= takenBack;
            }
            settledHa -= hectares;
        }
        arrive(move, settledHa, settledHa * gap, response);
    }

    private Unsettled arrive(Move move, double hectares, double openKg, Outcomes response) {
        Unsettled target = at(arrived, 2 * move.target() + (openKg < 0 ? 0 : 1));
        target.hectares += hectares;
        target.open += openKg;
        for (int since = 0; since < steps - now; since++) {
            target.effect[since] += hectares * response.carbonChange(since);
        }
        return target;
    }

    /** Closes the moves of one step, and lets the time pass until another. */
    private void advanceTo(int next) {
        if (next == now) {
            return;
        }
        for (int index = 0; index < held.length; index++) {
            Unsettled own = held[index];
            Unsettled added = arrived[index];
            if (own != null) {
                own.add(own, -leftShare[index / 2]);
            }
            if (added != null) {
                own = at(held, index);
                own.add(added, 1);
            }
            if (own != null) {
                own.keep(Math.pow(
                        1
                                - Settling.yearlyShare(
                                        index % 2 == 0, ground.parameters().change()),
                        timeline.firstYearOf(next - now)));
            }
        }
        Arrays.fill(arrived, null);
        Arrays.fill(leftShare, 0);
        now = next;
    }

    private Unsettled at(@Nullable Unsettled[] all, int index) {
        Unsettled one = all[index];
        if (one == null) {
            one = new Unsettled(steps);
            all[index] = one;
        }
        return one;
    }

    /** Negative for a loss. */
    private double gapKgHa(Conversion conversion) {
        if (Double.isNaN(gaps[conversion.index()])) {
            ColumnJob job = ground.job(conversion.from());
            double[] from = job.soil().measuredUnder(conversion.from());
            double[] to = job.settledKgHa(conversion.to(), ground.parameters());
            double gap = 0;
            for (int layer = 0; layer < from.length; layer++) {
                gap += (to[layer] - from[layer])
                        * job.soil().layers().get(layer).shareAbove(job.reportingDepthCm());
            }
            gaps[conversion.index()] = gap;
        }
        return gaps[conversion.index()];
    }
}
