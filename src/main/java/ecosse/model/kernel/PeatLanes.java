package ecosse.model.kernel;

import ecosse.model.soil.Change;
import ecosse.model.soil.Peat;
import ecosse.model.soil.PeatState;
import ecosse.model.soil.PeatYears;
import java.util.Arrays;
import java.util.List;

/** The {@link PeatState} of one column in every lane. It costs little, so plain arithmetic will do. */
final class PeatLanes {
    static final float[] NONE_LOWERED = new float[0];

    /** There are none where peat is in balance like any soil. */
    private final PeatState[] states;

    private PeatLanes(PeatState[] states) {
        this.states = states;
    }

    static PeatLanes atStart(List<Peat> peats) {
        return new PeatLanes(peats.stream().map(PeatState::new).toArray(PeatState[]::new));
    }

    PeatLanes copy() {
        PeatState[] copies = new PeatState[states.length];
        Arrays.setAll(copies, lane -> states[lane].copy());
        return new PeatLanes(copies);
    }

    void absorb(PeatLanes other, double[] shares) {
        for (int lane = 0; lane < states.length; lane++) {
            states[lane].absorb(other.states[lane], shares[lane]);
        }
    }

    void change(Change change) {
        for (PeatState state : states) {
            state.change(change);
        }
    }

    /** By layer and lane, as in {@link PeatState#loweredKgHa}. Empty if no lane has been cultivated. */
    float[] loweredKgHa(Batch batch) {
        float[] lowered = NONE_LOWERED;
        for (int lane = 0; lane < states.length; lane++) {
            if (states[lane].isCultivated()) {
                lowered = lowered.length == 0 ? new float[Lanes.at(batch.layers)] : lowered;
                for (int layer = 0; layer < batch.layersOf(lane).size(); layer++) {
                    lowered[Lanes.at(layer) + lane] = (float) states[lane].loweredKgHa(layer);
                }
            }
        }
        return lowered;
    }

    /** Adds to what the pools did. */
    void runYear(PeatYears[] years, int year, double[] kgHa) {
        for (int lane = 0; lane < states.length; lane++) {
            years[lane].run(year, states[lane], kgHa, lane, states.length);
        }
    }

    double beyondPoolsKgHa(int lane, double depthCm) {
        return states.length == 0 ? 0 : states[lane].beyondPoolsKgHa(depthCm);
    }
}
