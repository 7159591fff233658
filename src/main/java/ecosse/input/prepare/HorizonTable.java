package ecosse.input.prepare;

import static java.util.Objects.requireNonNull;

import ecosse.io.InputException;
import ecosse.io.Problems;
import ecosse.io.Spellings;
import ecosse.io.text.CsvText;
import ecosse.io.text.NamedTable;
import ecosse.io.toml.Section;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.SoilProfile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;

/** Soils from a table with a row for each horizon or sample. A unit's profiles are made when the map first shows it. */
final class HorizonTable {
    static final int NO_WETNESS = 0;

    /** The rows of one soil of a unit, by the uses that they stand for. */
    private record Component(double share, int wetnessClass, Map<Set<LandUse>, List<SampledProfile.Sampled>> rows) {}

    private record Found(String unit, Set<LandUse> under) {}

    private final Path file;
    private final HorizonLayout layout;
    private final SoilRules rules;
    private final Findings findings;

    /** By unit, the uses under which its soils are found, and their names. */
    private final Map<String, Map<Set<LandUse>, Map<String, Component>>> units = new HashMap<>();

    private final Map<Found, List<SoilPart>> made = new HashMap<>();

    /** By the name of a series or of a part of one, the least depth that it has. */
    private final Map<String, Double> topsCm = new TreeMap<>();

    /** The names that were typed in another letter case than the rest of their profile. */
    private final Map<String, String> slips = new HashMap<>();

    private final Spellings spellings;
    private int veryDeep;

    HorizonTable(Section section, Parameters parameters, Findings findings) {
        this.findings = findings;
        layout = new HorizonLayout(section, findings);
        rules = new SoilRules(parameters, findings);
        file = section.path("table");
        NamedTable table = NamedTable.read(file, findings.problems(), layout.headings());
        read(table, findings.problems());
        if (findSlips()) {
            units.clear();
            read(table, new Problems(Set.of()));
        }
        spellings = new Spellings(units.keySet(), file, findings.problems());
    }

    /** A number is the same unit however a program writes it. */
    static String id(String text) {
        return text.strip().replaceFirst("^(-?)0*(\\d+)([.,]0*)?$", "$1$2");
    }

    /**
     * Those that lie under a use, as in {@link Legend}, with their shares of the unit. None where it is rock or water,
     * or the table lacks it.
     */
    List<SoilPart> soilsOf(String onMap, int use) {
        String unit = spellings.of(onMap);
        Set<Set<LandUse>> listed = units.getOrDefault(unit, Map.of()).keySet();
        Optional<Set<LandUse>> under = listed.stream()
                .filter(uses -> use >= LandUse.COUNT || uses.contains(LandUse.ALL.get(use)))
                .min(Comparator.<Set<LandUse>>comparingInt(Set::size).thenComparing(uses -> Collections.min(uses)));
        if (under.isEmpty() && !listed.isEmpty()) {
            throw new InputException(
                    file,
                    "has no soil of series " + InputException.quote(unit) + " that is found under "
                            + LandUse.ALL.get(use).label()
                            + ". Add one, or rows with that column blank, which stand for any use");
        }
        return made.computeIfAbsent(new Found(unit, under.orElse(Set.of())), this::make);
    }

    boolean hasBulkDensity() {
        return layout.has(SoilProperty.BULK_DENSITY.key());
    }

    /** To be called after the last cell. */
    void judge(Path map) {
        if (!made.isEmpty() && made.keySet().stream().map(Found::unit).noneMatch(units::containsKey)) {
            throw new InputException(
                    file,
                    "has none of the series of " + map.getFileName() + ", such as "
                            + InputException.quote(Collections.min(
                                    made.keySet().stream().map(Found::unit).toList())));
        }
        if (units.containsKey("NA") && made.keySet().stream().map(Found::unit).noneMatch("NA"::equals)) {
            findings.problems()
                    .warn(
                            "rows whose series is NA are not used",
                            file + ": the map has no such series. If NA is a blank, give each row its series");
        }
        List<SoilProfile> profiles = made.values().stream()
                .flatMap(List::stream)
                .flatMap(soil -> soil.profiles().stream())
                .map(SoilPart.Known::profile)
                .toList();
        long thin = profiles.stream().filter(profile -> profile.depthCm() <= 3).count();
        if (2 * thin > profiles.size()) {
            throw new InputException(
                    file,
                    "has " + (thin == profiles.size() ? "no profile" : "few profiles")
                            + " deeper than 3 cm, as if its depths were in metres. Give them in cm");
        } else if (2 * veryDeep > profiles.size()) {
            findings.problems()
                    .warn(
                            "the depths of the horizons may be in mm",
                            file + ": most profiles have mineral soil below 500 cm. Give depths in cm");
        }
        long shallow =
                profiles.stream().filter(profile -> profile.depthCm() < 100).count();
        if (shallow > 0) {
            findings.assume("A soil ends at its last horizon that has carbon. That is above 100 cm in " + shallow
                    + " of " + profiles.size() + " profiles.");
        }
    }

    private void read(NamedTable table, Problems problems) {
        Set<UUID> seen = new HashSet<>();
        table.forEach(row -> {
            if (seen.add(row.contents())) {
                add(row);
            } else {
                problems.warn("a row that repeats an earlier one counts once", file + ", line " + row.lineNumber());
            }
        });
    }

    /** Names that differ only in letter case are two soils if each has a topsoil, and otherwise one. */
    private boolean findSlips() {
        Map<String, String> shallowest = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        topsCm.entrySet().stream().sorted(Map.Entry.comparingByValue()).forEach(top -> {
            String other = shallowest.putIfAbsent(top.getKey(), top.getKey());
            if (other != null) {
                boolean slip = top.getValue() > Math.max(0, requireNonNull(topsCm.get(other)));
                findings.assume("The names " + InputException.quote(other) + " and "
                        + InputException.quote(top.getKey()) + " differ only in letter case, and are "
                        + (slip ? "one soil, as only the first has a topsoil." : "two soils, as each has a topsoil."));
                if (slip) {
                    slips.put(top.getKey(), other);
                }
            }
        });
        return !slips.isEmpty();
    }

    private String name(String text, NamedTable.Entry row) {
        String name = id(text);
        double topCm = layout.number(row, HorizonLayout.TOP);
        topsCm.merge(name, Double.isNaN(topCm) ? Double.POSITIVE_INFINITY : topCm, Math::min);
        return slips.getOrDefault(name, name);
    }

    private void add(NamedTable.Entry row) {
        String unit = name(layout.series(row), row);
        if (unit.isEmpty()) {
            throw row.error("names no series");
        }
        double share = layout.share(row);
        if (!(share >= 0)) {
            throw row.error("has no share, or a negative one");
        }
        Component component = units.computeIfAbsent(unit, unused -> new HashMap<>())
                .computeIfAbsent(
                        layout.has(HorizonLayout.FOUND_UNDER) ? layout.uses(row) : Set.copyOf(LandUse.ALL),
                        unused -> new TreeMap<>())
                .computeIfAbsent(
                        name(layout.component(row), row),
                        unused -> new Component(share, layout.wetnessClass(row), new LinkedHashMap<>()));
        if (share != component.share() && component.rows().containsKey(layout.uses(row))) {
            throw row.error("gives its soil a share of " + CsvText.format(share) + ", but an earlier row gives it "
                    + CsvText.format(component.share()) + ". If they are two soils, give each its own name");
        }
        component
                .rows()
                .computeIfAbsent(layout.uses(row), unused -> new ArrayList<>())
                .add(new SampledProfile.Sampled(
                        row.lineNumber(),
                        layout.number(row, HorizonLayout.TOP),
                        layout.number(row, HorizonLayout.BOTTOM),
                        HorizonLayout.PROPERTIES.stream()
                                .mapToDouble(property -> layout.value(row, property))
                                .toArray()));
    }

    private List<SoilPart> make(Found found) {
        String unit = found.unit();
        Map<String, Component> components = units.getOrDefault(unit, Map.of()).getOrDefault(found.under(), Map.of());
        String under = found.under().size() == LandUse.COUNT
                ? ""
                : found.under().stream()
                        .sorted()
                        .map(LandUse::label)
                        .collect(Collectors.joining(" or ", " under ", ""));
        double whole =
                components.values().stream().mapToDouble(Component::share).sum();
        if (layout.has(HorizonLayout.SHARE) && whole > 0 && Math.abs(whole - 100) > 2) {
            findings.assume(
                    "Where the shares of a unit's soils do not add up to 100 %, those that are listed stand for the whole unit.");
        }
        List<SoilPart> soils = new ArrayList<>();
        components.forEach((name, component) -> {
            List<SoilPart.Known> profiles = new ArrayList<>();
            component.rows().forEach((uses, rows) -> {
                SampledProfile sampled = new SampledProfile(file, rows, findings);
                veryDeep += sampled.looksLikeMillimetres() ? 1 : 0;
                sampled.complete(rules).ifPresent(profile -> profiles.add(new SoilPart.Known(profile, uses)));
            });
            // In one order however the table is sorted, as the first stands in for uses that have no profile.
            profiles.sort(Comparator.comparing(known -> Collections.min(known.uses())));
            if (!profiles.isEmpty() && component.share() > 0) {
                soils.add(new SoilPart(
                        (name.isEmpty() ? unit : unit + " part " + name) + under,
                        component.share() / whole,
                        component.wetnessClass(),
                        profiles));
            }
        });
        if (soils.isEmpty()) {
            findings.problems()
                    .warn(
                            components.isEmpty()
                                    ? "a series on the map is not in the table, and counts as no soil"
                                    : "a series has no horizon with carbon, and counts as no soil",
                            file + ": " + InputException.quote(unit));
        }
        return soils;
    }
}
