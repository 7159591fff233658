package ecosse.results;

import ecosse.io.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a run was asked, as far as its record tells, and so which of its quantities is the answer. */
public record Question(RunRecord record) {
    /** Empty for a plain run. */
    public String scenario() {
        Map<String, Object> settings = record.run().settings();
        return String.valueOf(settings.getOrDefault("folder", settings.getOrDefault("scenario", "")));
    }

    public String title() {
        return (scenario().isEmpty() ? "Soil carbon and greenhouse gases" : "Scenario " + scenario()) + ", "
                + record.period();
    }

    /** Whether any land is converted, rewetted or managed. */
    public boolean changesLand() {
        return !record.conversions().isEmpty() || record.totalHa(RunRecord.Decade::placedHa) > 0;
    }

    public boolean hasEffect() {
        return changesLand() || isCoupled();
    }

    /** Whether its climate changes as its land does. */
    public boolean isCoupled() {
        return record.has(Quantity.COMBINED_CARBON_CHANGE);
    }

    public boolean hasGases() {
        return !Double.isNaN(record.totalKt(Quantity.GHG_TOTAL));
    }

    /** An inventory asks what all the land does, as does a run in which nothing changes. */
    public boolean leadsWithEffect() {
        return !record.has(Quantity.STANDING_CARBON_CHANGE)
                || (hasEffect() && !record.run().settings().containsKey("inventory"));
    }

    /**
     * An effect of change, with that of any climate that changes with it. A comparison of scenarios counts the same.
     */
    public Quantity whole(Quantity effect) {
        return Stream.of(Quantity.values())
                .filter(any ->
                        isCoupled() && any.cause() == Quantity.Cause.BOTH && any.substance() == effect.substance())
                .findFirst()
                .orElse(effect);
    }

    /** The fullest account that the run has. */
    public Quantity lead() {
        if (leadsWithEffect()) {
            return whole(
                    record.trees() != null
                            ? Quantity.LAND_GHG_CO2E
                            : hasGases() ? Quantity.GHG_TOTAL : Quantity.CARBON_CHANGE);
        }
        return record.trees() != null
                ? Quantity.STANDING_LAND_GHG_CO2E
                : hasGases() ? Quantity.STANDING_GHG_TOTAL : Quantity.STANDING_CARBON_CHANGE;
    }

    /** What its policies and climate do, each in a sentence. */
    public List<String> changes() {
        List<String> changes = new ArrayList<>(record.policyResults().stream()
                .skip(1)
                .map(PolicyResult::description)
                .toList());
        if (isCoupled()) {
            Map<String, YearlySeries> climate = AppliedClimate.seriesOf(record);
            List<Double> last = AppliedClimate.Measure.MAPPED.stream()
                    .flatMap(measure -> Stream.ofNullable(climate.get(measure.key())))
                    .map(series -> series.values()[series.values().length - 1])
                    .toList();
            changes.add(
                    last.size() < 2
                            ? "The climate changes."
                            : "By " + record.years().last() + " the climate is " + Figures.of(Math.abs(last.get(0)))
                                    + " degrees " + (last.get(0) < 0 ? "cooler" : "warmer") + ", with "
                                    + Figures.of(Math.abs(last.get(1))) + " % " + (last.get(1) < 0 ? "less" : "more")
                                    + " rain.");
        }
        return changes;
    }
}
