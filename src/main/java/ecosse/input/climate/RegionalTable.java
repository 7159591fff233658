package ecosse.input.climate;

import ecosse.io.InputException;
import ecosse.io.Names;
import ecosse.io.Problems;
import ecosse.io.text.MonthNames;
import ecosse.io.text.NamedTable;
import ecosse.io.toml.Section;
import ecosse.landscape.Years;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Changes by period, region, month and percentile, as UKCP18 publishes them. */
public final class RegionalTable {
    private static final int MONTHS = MonthNames.MONTHS;
    private static final String TIME = "month or season";
    private static final Pattern PERIOD = Pattern.compile("([12]\\d{3})\\s*(?:[-\\u2013_]|to)\\s*([12]\\d{3})");

    // A row's time is a month, then one of the seasons, and last the year.
    private static final int YEAR = MONTHS + SeasonNames.SEASONS;

    private record Key(Element element, Years period) {}

    private final Path file;
    private final List<Integer> percentiles;
    private final @Nullable Regions regions;

    /** By region, time and then percentile. */
    private final Map<Key, Map<String, Map<Integer, double[]>>> values = new HashMap<>();

    private final Set<String> regionNames = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private PeriodChange.@Nullable Wanted located;
    private List<String> regionOfCell = List.of();

    /** @param settings those of the climate */
    public RegionalTable(Section settings, double fillLimitKm) {
        file = settings.path("table");
        NamedTable table = NamedTable.read(file, "period", "variable", TIME);
        percentiles = IntStream.range(1, 100)
                .filter(percent -> table.headingOf("p" + percent).isPresent())
                .boxed()
                .toList();
        if (percentiles.isEmpty()) {
            throw new InputException(file, "must have a column for each percentile, such as p10, p50 and p90");
        }
        table.forEach(this::add);
        double[] ofRain = values.entrySet().stream()
                .filter(period -> period.getKey().element() == Element.RAIN)
                .flatMap(period -> period.getValue().values().stream())
                .flatMap(times -> times.values().stream())
                .flatMapToDouble(Arrays::stream)
                .toArray();
        if (PeriodChange.looksLikeFactors(ofRain)) {
            throw new InputException(
                    file,
                    "has only slight changes in rain, as if it gave factors or fractions. Give them in %, so that a tenth less is -10");
        }
        regions = settings.has("regions") ? new Regions(settings, fillLimitKm) : null;
        if (regions == null && regionNames.size() > 1) {
            throw settings.error(
                    "regions", "must be given, as { file = \"...\", field = \"...\" }, to place " + regionNames);
        }
    }

    public List<Integer> percentiles() {
        return percentiles;
    }

    /** In the order of their middles. */
    public List<Years> periods(Element element) {
        return values.keySet().stream()
                .filter(key -> key.element() == element)
                .map(Key::period)
                .sorted(Comparator.comparingInt(period -> period.first() + period.last()))
                .toList();
    }

    /** A month's row outranks its season's, which outranks the year's. */
    public PeriodChange change(Element element, Years period, int percentile) {
        Map<String, double[]> byRegion = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String region : regionNames) {
            Map<Integer, double[]> times =
                    values.getOrDefault(new Key(element, period), Map.of()).getOrDefault(region, Map.of());
            byRegion.put(
                    region,
                    IntStream.range(0, MONTHS)
                            .mapToDouble(month -> Stream.of(month, MONTHS + SeasonNames.ofMonth(month), YEAR)
                                    .filter(times::containsKey)
                                    .map(times::get)
                                    .findFirst()
                                    .orElseThrow(() -> new InputException(
                                            file,
                                            "has no " + Names.of(element) + " for " + MonthNames.english(month) + " in "
                                                    + period + (region.isEmpty() ? "" : " in " + region)))[
                                    percentiles.indexOf(percentile)])
                            .map(value -> element == Element.RAIN ? 1 + value / 100 : value)
                            .toArray());
        }
        return new PeriodChange() {
            @Override
            public double[][] at(Wanted cells, Problems problems) {
                return locate(cells, problems).stream().map(byRegion::get).toArray(double[][]::new);
            }

            @Override
            public List<Path> files() {
                return regions == null ? List.of(file) : List.of(file, regions.file());
            }
        };
    }

    /** Once for all the periods of a reading. */
    @SuppressWarnings("ReferenceEquality")
    private synchronized List<String> locate(PeriodChange.Wanted cells, Problems problems) {
        if (cells != located) {
            regionOfCell = regions == null
                    ? Collections.nCopies(
                            cells.centres().size(), regionNames.iterator().next())
                    : regions.of(cells, regionNames, problems);
            located = cells;
        }
        return regionOfCell;
    }

    private void add(NamedTable.Entry row) {
        MatchResult years = PERIOD.matcher(row.text("period"))
                .results()
                .findFirst()
                .orElseThrow(() -> row.error("the period must be two years, as in 2040-2069"));
        Key key = new Key(element(row), new Years(Integer.parseInt(years.group(1)), Integer.parseInt(years.group(2))));
        double[] own = percentiles.stream()
                .mapToDouble(percent -> key.element() == Element.RAIN
                        ? row.percent("p" + percent, -100, PeriodChange.MOST_RAIN_PERCENT)
                        : row.number("p" + percent, -PeriodChange.MOST_CELSIUS, PeriodChange.MOST_CELSIUS))
                .toArray();
        double[] steps = IntStream.range(1, own.length)
                .mapToDouble(at -> own[at] - own[at - 1])
                .toArray();
        if (Arrays.stream(steps).anyMatch(step -> step > 0)
                && Arrays.stream(steps).anyMatch(step -> step < 0)) {
            throw row.error("its percentiles are out of order: " + Arrays.toString(own));
        }
        regionNames.add(row.name("region"));
        if (values.computeIfAbsent(key, unused -> new TreeMap<>(String.CASE_INSENSITIVE_ORDER))
                        .computeIfAbsent(row.name("region"), unused -> new HashMap<>())
                        .put(time(row), own)
                != null) {
            throw row.error("this period, variable, region and month are already in the table");
        }
    }

    private static Element element(NamedTable.Entry row) {
        String name = row.text("variable");
        if (!name.matches("(?i)temp(erature)?|(tas|pr)(Anom)?|tmean|precip(itation)?|rain(fall)?")) {
            throw row.error("the variable is " + InputException.quote(name) + ", but must be temperature or rain");
        }
        return name.matches("(?i)t.*") ? Element.TEMPERATURE : Element.RAIN;
    }

    private static int time(NamedTable.Entry row) {
        String name = row.text(TIME).toLowerCase(Locale.ROOT);
        if (name.matches("ann(ual)?|year")) {
            return YEAR;
        } else if (SeasonNames.in(name) >= 0) {
            return MONTHS + SeasonNames.in(name);
        }
        return IntStream.range(0, MONTHS)
                .filter(month -> name.matches("0?" + (month + 1))
                        || (name.length() >= 3
                                && MonthNames.english(month)
                                        .toLowerCase(Locale.ROOT)
                                        .startsWith(name)))
                .findFirst()
                .orElseThrow(() -> row.error(
                        InputException.quote(name) + " is not a month, a season such as djf, or ann for the year"));
    }
}
