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

    /** Whether its control file names a future climate, which is run apart from the changes of use. */
    public boolean hasSeparateClimate() {
        return record.has(Quantity.CLIMATE_CARBON_CHANGE) && !isCoupled();
    }

    public boolean hasGases() {
        return !Double.isNaN(record.totalKt(Quantity.GHG_TOTAL));
    }

    /** An inventory asks what all the land does, as does a run in which nothing changes. */
    public boolean leadsWithEffect() {
        return !record.has(Quantity.STANDING_CARBON_CHANGE) || (hasEffect() && !isInventory());
    }

    /** Whether each decade's changes are spread over its years. */
    public boolean isSpread() {
        return record.run().settings().containsKey("spread");
    }

    public boolean hasMappedParcels() {
        return record.run().settings().containsKey("parcels");
    }

    /** Whether its model is ECOSSE, and not one of its sisters. */
    public boolean usesEcosse() {
        return "ecosse".equals(record.run().settings().get("model"));
    }

    public boolean isInventory() {
        return record.run().settings().containsKey("inventory");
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
            changes.add(climateInWords());
        }
        return changes;
    }

    /** Whether its policies rewet land, and nothing else changes. */
    public boolean onlyRewets() {
        return record.has(Quantity.REWETTING_GHG_TOTAL)
                && record.yearly() != null
                && !isCoupled()
                && record.policyResults().stream()
                        .allMatch(policy -> policy.action().equals("rewet")
                                || (policy.managed().isEmpty()
                                        && policy.hectares().stream().allMatch(decade -> decade.placedHa() == 0)));
    }

    /** Whether the air's CO2 rises, in a climate that is otherwise the same. */
    public boolean onlyRaisesCarbonDioxide() {
        return isCoupled()
                && atEnd(AppliedClimate.CARBON_DIOXIDE) > 0
                && Stream.of(AppliedClimate.Measure.values()).allMatch(measure -> atEnd(measure.key()) == 0);
    }

    /** A sentence, after a space, if more than 1 % of the land that its policies ask for is not found. */
    public String shortfall() {
        List<PolicyResult.Placed> all = record.policyResults().stream()
                .skip(1)
                .flatMap(policy -> policy.hectares().stream())
                .toList();
        double askedHa = all.stream().mapToDouble(PolicyResult.Placed::askedHa).sum();
        double placedHa =
                all.stream().mapToDouble(PolicyResult.Placed::placedHa).sum();
        return placedHa < 0.99 * askedHa
                ? " Only " + Figures.whole(placedHa) + " of the " + Figures.whole(askedHa)
                        + " ha that it asks for could be placed."
                : "";
    }

    private String climateInWords() {
        double degrees = atEnd(AppliedClimate.Measure.TEMPERATURE_CHANGE.key());
        double ppm = atEnd(AppliedClimate.CARBON_DIOXIDE);
        List<String> parts = new ArrayList<>();
        if (Math.abs(degrees) > 0) {
            parts.add("it is " + Figures.of(Math.abs(degrees)) + " degrees " + (degrees < 0 ? "cooler" : "warmer"));
        }
        for (AppliedClimate.Measure season : List.of(
                AppliedClimate.Measure.DECEMBER_TO_FEBRUARY_RAIN_CHANGE,
                AppliedClimate.Measure.JUNE_TO_AUGUST_RAIN_CHANGE)) {
            double percent = atEnd(season.key());
            if (Math.abs(percent) > 0) {
                parts.add(season.title() + " has " + Figures.of(Math.abs(percent)) + " % "
                        + (percent < 0 ? "less" : "more") + " rain");
            }
        }
        if (ppm > 0) {
            parts.add("the air has " + Figures.whole(ppm) + " ppm of CO₂");
        }
        return parts.isEmpty()
                ? "The climate is a scenario's."
                : "In " + record.years().last() + " " + String.join(", ", parts) + ".";
    }

    /** Not a number if the record has no such series of climate. */
    private double atEnd(String key) {
        YearlySeries series = AppliedClimate.seriesOf(record).get(key);
        return series == null ? Double.NaN : series.values()[series.values().length - 1];
    }
}
