package ecosse.run.scenario;

import ecosse.input.grid.ClassChoice;
import ecosse.input.grid.ConditionChoice;
import ecosse.input.grid.Mask;
import ecosse.input.grid.Masks;
import ecosse.input.grid.Place;
import ecosse.input.grid.TreeLine;
import ecosse.input.parameters.ParameterSet;
import ecosse.io.InputException;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import ecosse.landscape.Conversion;
import ecosse.landscape.Patch;
import ecosse.landscape.Years;
import ecosse.landscape.policy.Planting;
import ecosse.landscape.policy.Policy;
import ecosse.landscape.policy.Reach;
import ecosse.landscape.policy.Rule;
import ecosse.landscape.policy.Treatment;
import ecosse.model.soil.Farming;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.PeatCondition;
import ecosse.run.RunOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a scenario's policies. */
final class PolicySection {

    private static final double MOST_HECTARES = 1e10;
    /** The keys that give hectares, in the order of {@link Rule.Per}. */
    private static final List<String> HECTARES = List.of("hectares_per_decade", "hectares_per_year", "hectares");

    private enum Preference {
        EVEN,
        BEST
    }

    private final RunOptions options;
    private final StandSections stands;
    private final ParameterSet parameters;
    private final List<Rule> rules = new ArrayList<>();
    private final List<Mask> masks = new ArrayList<>();

    private final boolean byDecade;
    private @Nullable String cutting;

    private PolicySection(RunOptions options, StandSections stands, ParameterSet parameters, boolean byDecade) {
        this.stands = stands;
        this.parameters = parameters;
        this.options = options;
        this.byDecade = byDecade;
    }

    /**
     * Puts the policy and its masks into the options. Returns which rule, if any, needs each decade's changes to be
     * spread.
     *
     * @param byDecade whether the inputs give their changes so
     */
    static Optional<String> read(
            List<Section> sections,
            RunOptions options,
            StandSections stands,
            ParameterSet parameters,
            boolean byDecade) {
        PolicySection reader = new PolicySection(options, stands, parameters, byDecade);
        sections.forEach(reader::add);
        options.policy = new Policy(List.copyOf(reader.rules));
        options.masks = List.copyOf(reader.masks);
        return Optional.ofNullable(reader.cutting);
    }

    private void add(Section section) {
        Rule.Action action = section.choice("action", Rule.Action.values());
        List<String> own = switch (action) {
            case SCALE -> List.of("to", "years", "factor");
            case STOP -> List.of("to", "years");
            case KEEP_OFF_ORGANIC -> List.of("to");
            case ADD -> List.of("to", "years", "prefer");
            case REWET -> List.of("to", "years", "prefer", "water_table_cm", "least_peat_cm");
            case MANAGE -> List.of("years", "plant_input_percent", "manure_t_c_ha", "fertiliser_kg_n_ha");
            case PLANT ->
                Stream.concat(Stream.of("years", "prefer", "preparation", "most_peat_cm"), StandSections.KEYS.stream())
                        .toList();
        };
        boolean takesLand = action.takesLand();
        section.allowOnly(
                SettingTable.POLICY,
                Stream.of(
                                List.of("action", "from", "where", "except", "classes", "except_classes", "condition"),
                                own,
                                takesLand ? HECTARES : List.<String>of())
                        .flatMap(List::stream)
                        .toList());
        List<String> given = HECTARES.stream().filter(section::has).toList();
        if (given.size() > 1) {
            throw section.error(given.get(1), "cannot be given with " + given.get(0) + ". Give one of them");
        } else if (given.isEmpty() && takesLand && action != Rule.Action.MANAGE) {
            throw section.error("action", "needs one of " + String.join(", ", HECTARES));
        }
        Rule.Per per = given.isEmpty() ? Rule.Per.DECADE : Rule.Per.values()[HECTARES.indexOf(given.get(0))];
        double amount = switch (action) {
            case SCALE -> section.number("factor", 0, 1000);
            case STOP -> 0;
            case KEEP_OFF_ORGANIC -> 1;
            case ADD, REWET, MANAGE, PLANT ->
                given.isEmpty() ? Rule.ALL_LAND : section.number(given.get(0), 0, MOST_HECTARES);
        };
        Treatment treatment = treatment(section, action);
        Rule rule = new Rule(
                rules.size() + 1,
                action,
                conversions(section, action),
                reach(section, per, treatment.planting()),
                years(section),
                amount,
                per,
                treatment,
                section.has("prefer") && section.choice("prefer", Preference.values()) == Preference.BEST);
        for (Rule earlier : rule.scales() ? rules : List.<Rule>of()) {
            if (earlier.best()
                    && !Collections.disjoint(earlier.conversions(), rule.conversions())
                    && earlier.years().overlap(rule.years()) > 0) {
                throw section.error(
                        "action",
                        "would alter the hectares that policy " + earlier.number()
                                + " chooses as the best. Put it before that policy, and use 'except' to keep that one off a place");
            }
        }
        if (rule.scales() && cutsADecade(rule)) {
            cutting = Objects.requireNonNullElse(
                    cutting,
                    "the years of policy " + rule.number() + " of the scenario " + options.scenario
                            + " begin or end within a decade");
        }
        rules.add(rule);
    }

    /** Whether it alters only some years of a decade whose changes would all come in its first. */
    private boolean cutsADecade(Rule rule) {
        IntStream decadeStarts = IntStream.concat(
                byDecade ? IntStream.of(options.firstYear) : IntStream.empty(),
                rules.stream()
                        .filter(earlier -> earlier.per() == Rule.Per.DECADE
                                && !Collections.disjoint(earlier.conversions(), rule.conversions())
                                && earlier.takesLand())
                        .mapToInt(earlier -> earlier.years().first()));
        return decadeStarts.anyMatch(start -> IntStream.of(
                        rule.years().first(), rule.years().last() + 1)
                .anyMatch(edge -> edge > options.years().first()
                        && edge <= options.years().last()
                        && (edge - start) % Years.DECADE != 0));
    }

    /** Hectares by decade are for the whole grid, and the others for the area that is run. */
    private Reach reach(Section section, Rule.Per per, @Nullable Planting planting) {
        Function<String, Mask> place = key -> Place.read(section, key);
        Function<String, Mask> classes = key -> new ClassChoice(section.words(key));
        Function<String, Mask> condition =
                key -> new ConditionChoice(List.copyOf(section.choices(key, PeatCondition.values())));
        Reach reach = new Reach(
                bit(section, "where", place)
                        | bit(section, "classes", classes)
                        | bit(section, "condition", condition)
                        | (per != Rule.Per.DECADE && options.hasRegion() ? Patch.IN_REGION : 0),
                bit(section, "except", place)
                        | bit(section, "except_classes", classes)
                        | (planting == null
                                ? 0
                                : bit(
                                        section,
                                        "species",
                                        unused -> new TreeLine(planting.stand(), parameters.bind()))));
        if ((reach.inside() & reach.outside() & bit(section, "except", place)) != 0) {
            throw section.error("except", "is the same file as 'where', which leaves no land");
        }
        return reach;
    }

    private int bit(Section section, String key, Function<String, Mask> reader) {
        if (!section.has(key)) {
            return 0;
        }
        Mask mask = reader.apply(key);
        if (!masks.contains(mask)) {
            if (masks.size() == Masks.MOST) {
                throw section.error(
                        key, "is one too many: a scenario may have " + Masks.MOST + " files and lists of classes");
            }
            masks.add(mask);
        }
        return 1 << masks.indexOf(mask);
    }

    private Treatment treatment(Section section, Rule.Action action) {
        if (action == Rule.Action.REWET) {
            return Treatment.rewetting(
                    section.has("water_table_cm")
                            ? section.number("water_table_cm", 0, 300)
                            : PeatCondition.REWETTED.tableCm(parameters.bind()),
                    orNothing(section, "least_peat_cm", 0, 300));
        } else if (action == Rule.Action.PLANT) {
            return Treatment.of(stands.planting(section));
        } else if (action != Rule.Action.MANAGE) {
            return Treatment.NONE;
        }
        Farming farming = new Farming(
                1 + orNothing(section, "plant_input_percent", -100, 500) / 100,
                1000 * orNothing(section, "manure_t_c_ha", 0, 20),
                orNothing(section, "fertiliser_kg_n_ha", -1000, 1000));
        if (farming.equals(Farming.USUAL)) {
            throw section.error(
                    "action",
                    "needs a plant_input_percent, manure_t_c_ha or fertiliser_kg_n_ha that is not 0. Each is added to what is usual");
        }
        return Treatment.managing(farming);
    }

    /** Adding 0 turns -0 into 0, which a record would tell apart. */
    private static double orNothing(Section section, String key, double least, double most) {
        return section.has(key) ? section.number(key, least, most) + 0.0 : 0;
    }

    /** Land that is rewetted without a "to", or managed, keeps its use. */
    private static List<Conversion> conversions(Section section, Rule.Action action) {
        if (action == Rule.Action.REWET || action == Rule.Action.MANAGE) {
            if (!section.has("condition")) {
                section.value("from");
            }
            if (section.has("to") && uses(section, "to").size() != 1) {
                throw section.error("to", "must be one land use");
            }
            return sources(section).stream()
                    .map(from -> Conversion.of(
                            from, section.has("to") ? uses(section, "to").get(0) : from))
                    .toList();
        } else if (action == Rule.Action.PLANT) {
            if (section.has("from")
                    && (sources(section).isEmpty() || sources(section).contains(LandUse.FORESTRY))) {
                throw section.error(
                        "from",
                        "must name uses other than forestry. To say how forest is replanted, give the run file a table [forest]");
            }
            return Conversion.CHANGES.stream()
                    .filter(pair ->
                            pair.to() == LandUse.FORESTRY && sources(section).contains(pair.from()))
                    .toList();
        } else if (action == Rule.Action.ADD) {
            section.value("to");
        }
        List<Conversion> conversions = Conversion.CHANGES.stream()
                .filter(pair -> sources(section).contains(pair.from())
                        && uses(section, "to").contains(pair.to()))
                .toList();
        if (conversions.isEmpty()) {
            throw section.error("to", "must differ from 'from'");
        }
        return conversions;
    }

    private static List<LandUse> sources(Section section) {
        if (!section.has("condition")) {
            return uses(section, "from");
        } else if (section.has("from") && !uses(section, "from").equals(List.of(LandUse.SEMI_NATURAL))) {
            throw section.error(
                    "condition",
                    "is that of semi-natural peat, so 'from' cannot name other uses. Give those a policy of their own");
        }
        return List.of(LandUse.SEMI_NATURAL);
    }

    /** All uses, if the key is absent. */
    private static List<LandUse> uses(Section section, String key) {
        return !section.has(key)
                ? LandUse.ALL
                : section.texts(key).stream()
                        .map(name -> LandUse.named(name)
                                .orElseThrow(() -> section.error(
                                        key,
                                        "has " + InputException.quote(name) + ", which is not one of "
                                                + LandUse.ALL.stream()
                                                        .map(LandUse::key)
                                                        .toList())))
                        .distinct()
                        .toList();
    }

    private Years years(Section section) {
        Years run = options.years();
        if (!section.has("years")) {
            return run;
        }
        int[] years = section.years("years");
        if (!run.holds(years[0])) {
            throw section.error(
                    "years", "must begin within the run, which is from " + run.first() + " to " + run.last());
        }
        return new Years(years[0], years[1]);
    }
}
