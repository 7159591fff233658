package ecosse.inventory;

import ecosse.landscape.Postings;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Outcome;
import ecosse.model.soil.Outcomes;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** All that was booked for some land, as {@link Amount}s by step of the run. */
final class Posted {

    final Map<Postings.Bearer, double[]> byBearer = new LinkedHashMap<>();
    final Map<LandUse, double[]> unchanged = new EnumMap<>(LandUse.class);
    double carbonFactor = 1;
    private final int steps;

    Posted(int steps) {
        this.steps = steps;
    }

    /** Takes in a share of what is booked for one soil. */
    Postings taking(double share, Postings next) {
        return new Postings() {
            @Override
            public void unchanged(LandUse use, double hectares, List<Outcome> outcomes) {
                double[] sums = unchanged.computeIfAbsent(use, unused -> new double[steps * Amount.COUNT]);
                for (int step = 0; step < steps; step++) {
                    Amount.add(outcomes.get(step), share * hectares, sums, step * Amount.COUNT);
                }
                next.unchanged(use, hectares, outcomes);
            }

            @Override
            public void response(Bearer land, int changeStep, double hectares, Outcomes response) {
                double[] sums = of(land);
                for (int step = land.step(); step < steps; step++) {
                    Amount.add(response.get(step - changeStep), share * hectares, sums, step * Amount.COUNT);
                }
                next.response(land, changeStep, hectares, response);
            }

            @Override
            public void scaledBy(double factor) {
                carbonFactor = factor;
                next.scaledBy(factor);
            }

            @Override
            public void carbon(Bearer land, double[] gainedKg) {
                // Most moves are of settled land, and have none.
                if (gainedKg[land.step()] != 0) {
                    double[] sums = of(land);
                    for (int step = land.step(); step < steps; step++) {
                        sums[step * Amount.COUNT + Amount.CARBON_CHANGE.ordinal()] += share * gainedKg[step];
                        sums[step * Amount.COUNT + Amount.CO2.ordinal()] -= share * gainedKg[step];
                    }
                }
                next.carbon(land, gainedKg);
            }
        };
    }

    private double[] of(Postings.Bearer land) {
        double[] sums = byBearer.get(land);
        if (sums == null) {
            sums = new double[steps * Amount.COUNT];
            byBearer.put(land, sums);
        }
        return sums;
    }
}
