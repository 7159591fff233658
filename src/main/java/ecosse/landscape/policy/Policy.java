package ecosse.landscape.policy;

import ecosse.landscape.Cell;
import ecosse.landscape.CellSoil;
import ecosse.landscape.Conversion;
import ecosse.landscape.Patch;
import ecosse.landscape.SoilGroup;
import ecosse.landscape.SoilSeries;
import ecosse.landscape.Square;
import ecosse.model.soil.LandUse;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a scenario does to the land. The rules apply in order. */
public record Policy(List<Rule> rules, National national) {

    public static final Policy NONE = new Policy(List.of());

    /**
     * What a square must know of all the others.
     *
     * @param openHa by rule: the starting hectares among which its own are shared
     */
    public record National(double[] openHa, List<Choice> choices) implements Serializable {}

    /** One that has yet to be told of the grid. */
    public Policy(List<Rule> rules) {
        this(rules, new National(new double[rules.size()], List.of()));
    }

    public Policy with(National known) {
        return new Policy(rules, known);
    }

    public Policy with(Choice choice) {
        return with(new National(
                national.openHa(),
                Stream.concat(national.choices().stream(), Stream.of(choice)).toList()));
    }

    public Rule rule(int number) {
        return rules.get(number - 1);
    }

    public boolean rewets() {
        return rules.stream().anyMatch(rule -> rule.action() == Rule.Action.REWET);
    }

    /** The rules that plant trees. */
    public List<Rule> plantings() {
        return rules.stream().filter(rule -> rule.action() == Rule.Action.PLANT).toList();
    }

    public boolean chooses() {
        return rules.stream().anyMatch(Rule::best);
    }

    /** The starting hectares of a square that are open to a rule. For one that takes no land, all that it reaches. */
    public double openHa(Rule rule, Square square, boolean sums) {
        double hectares = 0;
        for (Cell cell : square.cells()) {
            for (Patch patch : cell.patches()) {
                for (CellSoil soil : cell.soils()) {
                    if (rule.reach().holds(soil.masksIn(patch))) {
                        hectares += patch.share()
                                * (rule.takesLand()
                                        ? openHa(rule, cell, soil, patch, sums)
                                        : cell.landHa() * soil.share());
                    }
                }
            }
        }
        return hectares;
    }

    private double openHa(Rule rule, Cell cell, CellSoil soil, Patch patch, boolean sums) {
        double hectares = 0;
        for (Conversion conversion : rule.conversions()) {
            hectares += transition(
                            rule, conversion, rule.isEverywhere() ? Rule::isEverywhere : reaching(soil.masksIn(patch)))
                    .openHa(cell, soil, sums);
        }
        return hectares;
    }

    /** The share of a rule's national hectares that goes with some open ones. */
    public double shareOf(Rule rule, double openHa) {
        return openHa > 0 ? openHa / national.openHa()[rule.number() - 1] : 0;
    }

    public static Predicate<Rule> reaching(int masks) {
        return rule -> rule.reach().holds(masks);
    }

    /** A rule's transition on land where some rules are in force. */
    public Transition transition(Rule rule, Conversion conversion, Predicate<Rule> inForce) {
        SoilGroup soils = switch (rule.action()) {
            case REWET -> SoilGroup.ORGANIC;
            case MANAGE -> SoilGroup.ALL;
            default -> soilsFor(conversion, inForce);
        };
        return new Transition(conversion, soils, rule.treatment(), rule.number());
    }

    public Transition transitionOfInputs(Conversion conversion, Predicate<Rule> inForce) {
        return new Transition(conversion, soilsFor(conversion, inForce), Treatment.NONE, Transition.OF_INPUTS);
    }

    private SoilGroup soilsFor(Conversion conversion, Predicate<Rule> inForce) {
        for (Rule rule : rules) {
            if (rule.action() == Rule.Action.KEEP_OFF_ORGANIC
                    && inForce.test(rule)
                    && rule.conversions().contains(conversion)) {
                return SoilGroup.MINERAL;
            }
        }
        return SoilGroup.ALL;
    }

    /** All of a soil that decides which changes are open to it. */
    public List<Object> opennessOf(SoilSeries series) {
        List<Object> openness = new ArrayList<>();
        for (LandUse use : series.profiles().keySet()) {
            openness.addAll(List.of(use, series.organicUnder(use)));
            rules.forEach(rule -> openness.add(rule.treatment().suits(series, use)));
        }
        return openness;
    }
}
