package ecosse.input.prepare;

import ecosse.input.grid.LandUseFile;
import ecosse.input.grid.SoilCatalogue;
import ecosse.io.InputException;
import ecosse.io.Problems;
import ecosse.io.Spellings;
import ecosse.io.gis.Crs;
import ecosse.io.text.Figures;
import ecosse.io.text.NamedTable;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import ecosse.landscape.ChangeTable;
import ecosse.landscape.Conversion;
import ecosse.landscape.Years;
import ecosse.model.soil.LandUse;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Reads a table of from, to, year and area into hectares by decade and conversion, and shares them among squares. */
final class NationalChange {

    private static final Map<String, Double> HECTARES_PER_UNIT =
            Map.of("m2", 1e-4, "ha", 1.0, "km2", 100.0, "kha", 1000.0);
    private static final String AREA = "area ...";

    /** What draws a conversion to a square. */
    private enum SharedBy {
        FIRST_USE,
        BOTH_USES
    }

    private final Section section;
    private final CoveredLand land;
    private final int firstYear;
    private final double[][] hectares;
    private double ignoredHa;

    NationalChange(Section section, Crs crs, Path scratch, Problems problems) {
        this.section = section.allowOnly(SettingTable.NATIONAL_CHANGE);
        land = new CoveredLand(section, crs, scratch);
        firstYear = section.whole("first_year", Years.EARLIEST, Years.LATEST);
        hectares = new double[section.whole("decades", 1, LandUseFile.MOST_DECADES)][Conversion.COUNT];
        Path file = section.path("table");
        NamedTable table = NamedTable.read(file, problems, "from", "to", "year", AREA);
        String heading = table.headingOf(AREA).orElseThrow();
        String inHeading = Normalizer.normalize(heading, Normalizer.Form.NFKC).replaceAll("^area|[^a-z\\d]", "");
        String unit = section.optional("area_unit", section::text).orElse(inHeading);
        if (HECTARES_PER_UNIT.containsKey(inHeading) && !inHeading.equals(unit)) {
            problems.warn(
                    "area_unit is not the unit of the table's heading",
                    file + ": " + InputException.quote(heading) + " is read in " + unit);
        }
        Double perUnit = HECTARES_PER_UNIT.get(unit);
        if (perUnit == null) {
            throw section.error(
                    "area_unit", "must be m2, ha, km2 or kha, unless the table's heading ends in one of those");
        }
        Set<String> seen = new HashSet<>();
        Set<Integer> years = Set.copyOf(table.map(row -> add(row, perUnit, seen)));
        List<Integer> absent = IntStream.range(firstYear, firstYear + hectares.length * Years.DECADE)
                .filter(year -> !years.contains(year))
                .boxed()
                .toList();
        if (!absent.isEmpty()) {
            problems.warn(
                    "years with no row count as having no change",
                    file + ": " + absent.size() + " years, from " + absent.get(0) + " to "
                            + absent.get(absent.size() - 1));
        }
        if (ignoredHa > 0) {
            problems.warn(
                    "changes to or from other uses are not simulated",
                    file + ": " + Figures.whole(ignoredHa) + " ha in the whole table");
        }
    }

    int firstYear() {
        return firstYear;
    }

    int decades() {
        return hectares.length;
    }

    /** Leaves the land that is prepared its share of each conversion. */
    void cutDownTo(StudyArea area, double landHa, LandOverlay overlay, Problems problems) {
        double allHa = allHa();
        double[] shares =
                land.sharesIn(area, 100 * allHa / landHa / (hectares.length * Years.DECADE), overlay, problems);
        for (double[] decade : hectares) {
            Conversion.CHANGES.forEach(conversion ->
                    decade[conversion.index()] *= shares[conversion.from().ordinal()]);
        }
        if (allHa() < allHa) {
            land.tellOfCut(
                    "by its share of each use it has " + Figures.whole(allHa()) + " of " + Figures.whole(allHa) + " ha",
                    problems);
        }
    }

    private double allHa() {
        return Arrays.stream(hectares).flatMapToDouble(Arrays::stream).sum();
    }

    /**
     * A square takes a conversion in proportion to its area of the first use on soil that allows the change. By both
     * uses, that is multiplied by the second use's share of the two, so that change falls where they meet.
     */
    Function<String, ChangeTable> shareAmong(Iterable<PreparedCell> cells, SoilCatalogue soils, Problems problems) {
        Map<String, double[]> weights = new HashMap<>();
        Map<String, double[]> usesHa = new HashMap<>();
        for (PreparedCell cell : cells) {
            double[] own = weights.computeIfAbsent(cell.key().square(), square -> new double[Conversion.COUNT]);
            double[] byUse = usesHa.computeIfAbsent(cell.key().square(), square -> new double[LandUse.COUNT]);
            for (PreparedCell.Parcel parcel :
                    land.holds(cell.key(), problems) ? cell.parcels() : List.<PreparedCell.Parcel>of()) {
                Set<LandUse> allowed =
                        PreparedMaps.profiles(soils, parcel.series()).keySet();
                for (LandUse to : allowed.contains(parcel.use()) ? allowed : Set.<LandUse>of()) {
                    own[Conversion.of(parcel.use(), to).index()] += parcel.hectares();
                }
                byUse[parcel.use().ordinal()] += parcel.hectares();
            }
        }
        boolean byBoth = section.optional("shared_by", key -> section.choice(key, SharedBy.values()))
                        .orElse(SharedBy.FIRST_USE)
                == SharedBy.BOTH_USES;
        double[] nationalWeights = new double[Conversion.COUNT];
        for (Conversion conversion : Conversion.CHANGES) {
            int from = conversion.from().ordinal();
            int to = conversion.to().ordinal();
            // A use that the map lacks altogether can show no place.
            boolean drawn = byBoth && usesHa.values().stream().anyMatch(byUse -> byUse[from] > 0 && byUse[to] > 0);
            weights.forEach((square, own) -> {
                double[] byUse = Objects.requireNonNull(usesHa.get(square));
                own[conversion.index()] *= drawn && byUse[from] > 0 ? byUse[to] / (byUse[from] + byUse[to]) : 1;
                nationalWeights[conversion.index()] += own[conversion.index()];
            });
            double asked = Arrays.stream(hectares)
                    .mapToDouble(decade -> decade[conversion.index()])
                    .sum();
            if (asked > 0 && nationalWeights[conversion.index()] == 0) {
                problems.warn(
                        "a change is dropped, as the map has no land for it",
                        conversion.label() + ": " + Figures.whole(asked) + " ha");
            }
        }
        return square -> {
            double[] own = Objects.requireNonNull(weights.get(square));
            return ChangeTable.ofSquare(
                    0,
                    Years.DECADE,
                    Arrays.stream(hectares)
                            .map(decade -> IntStream.range(0, decade.length)
                                    .mapToDouble(at -> own[at] == 0 ? 0 : decade[at] * own[at] / nationalWeights[at])
                                    .toArray())
                            .toArray(double[][]::new));
        };
    }

    private int add(NamedTable.Entry row, double hectaresPerUnit, Set<String> seen) {
        int year = row.whole("year", 0, 3000);
        double area = row.number(AREA, 0, 1e18) * hectaresPerUnit;
        if (!seen.add(year + "\n" + spelt(row, "from") + "\n" + spelt(row, "to"))) {
            throw row.error("this year and pair of uses are already in the table");
        }
        Optional<LandUse> from = use(row, "from");
        Optional<LandUse> to = use(row, "to");
        int decade = Math.floorDiv(year - firstYear, Years.DECADE);
        if (decade >= 0 && decade < hectares.length && !from.equals(to)) {
            if (from.isPresent() && to.isPresent()) {
                hectares[decade][Conversion.of(from.get(), to.get()).index()] += area;
            } else {
                ignoredHa += area;
            }
        }
        return year;
    }

    /** As the settings' names have it, and otherwise in lower case. */
    private String spelt(NamedTable.Entry row, String column) {
        List<String> names =
                section.optional("names", section::section).map(Section::keys).orElse(List.of());
        String name = Spellings.among(names, row.name(column), row::error);
        return names.contains(name) ? name : name.toLowerCase(Locale.ROOT);
    }

    /** Nothing for "other". */
    private Optional<LandUse> use(NamedTable.Entry row, String column) {
        String given = spelt(row, column);
        String name = section.optional("names", section::section)
                .filter(names -> names.has(given))
                .map(names -> names.text(given))
                .orElse(row.text(column));
        if (LandUse.named(name).isEmpty() && !name.equalsIgnoreCase("other")) {
            throw row.error(InputException.quote(name) + " is not a land use. Under [change.names], say which of "
                    + LandUse.ALL.stream().map(LandUse::key).toList() + " or other it is");
        }
        return LandUse.named(name);
    }
}
