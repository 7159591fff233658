package ecosse.output.export;

import ecosse.results.CellColumns;
import ecosse.results.MapLayer;
import ecosse.results.PerHectare;
import ecosse.results.Quantity;
import ecosse.results.Question;
import ecosse.results.RunRecord;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Which maps a QGIS project has.
 *
 * @param groupsByKey in order, the keys of layers with the group of each. Any that there is no map of is passed over
 */
public record ProjectPlan(String title, Map<String, String> groupsByKey) {
    private static final String EFFECT = "The effect of change";
    private static final String STANDING = "All the land, changed or not";

    /** It opens on what answers the run's question. */
    static ProjectPlan of(RunRecord record, List<MapLayer> layers) {
        Question question = new Question(record);
        ProjectPlan plan = new ProjectPlan(question.title(), new LinkedHashMap<>());
        layers.stream()
                .filter(MapLayer::isOfPlanting)
                .forEach(layer -> plan.groupsByKey.put(layer.key(), "Where planting pays"));
        if (question.onlyRewets() && question.leadsWithEffect()) {
            plan.add(EFFECT, Quantity.REWETTING_LAND_GHG_CO2E.key());
            plan.add(EFFECT, Quantity.REWETTING_GHG_TOTAL.key());
        }
        plan.add(question.leadsWithEffect() ? EFFECT : STANDING, question.lead().key());
        if (question.hasEffect()) {
            Stream.of(Quantity.LAND_GHG_CO2E, Quantity.GHG_TOTAL, Quantity.CARBON_CHANGE)
                    .forEach(quantity ->
                            plan.add(EFFECT, question.whole(quantity).key()));
            plan.add(EFFECT, question.whole(Quantity.CARBON_CHANGE).key() + PerHectare.WHOLE_RUN);
            plan.add(EFFECT, Quantity.REWETTING_GHG_TOTAL.key());
            plan.add(EFFECT, Quantity.REWETTING_LAND_GHG_CO2E.key());
            plan.groupsByKey.put(CellColumns.CHOSEN, EFFECT);
        }
        Stream.of(Quantity.STANDING_LAND_GHG_CO2E, Quantity.STANDING_GHG_TOTAL, Quantity.STANDING_CARBON_CHANGE)
                .forEach(quantity -> plan.add(STANDING, quantity.key()));
        plan.add(STANDING, Quantity.STANDING_CARBON_CHANGE.key() + PerHectare.WHOLE_RUN);
        plan.add(STANDING, Quantity.STARTING_STOCK.key());
        // A climate that is a separate experiment has other years than the slider.
        if (question.isCoupled()) {
            plan.add("The climate alone", Quantity.CLIMATE_CARBON_CHANGE.key());
        }
        return plan;
    }

    /** The map by the hectare of an amount. */
    public void add(String group, String keyOfAmount) {
        groupsByKey.putIfAbsent(PerHectare.key(keyOfAmount) + PerHectare.ENDING, group);
    }
}
