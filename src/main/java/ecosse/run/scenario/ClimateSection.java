package ecosse.run.scenario;

import ecosse.input.climate.CarbonDioxide;
import ecosse.input.climate.Element;
import ecosse.input.climate.PointMatch;
import ecosse.input.climate.SeriesSpec;
import ecosse.input.grid.ClimateRules;
import ecosse.input.grid.Future;
import ecosse.input.grid.GriddedFuture;
import ecosse.input.grid.JulesFuture;
import ecosse.input.grid.UkcipFuture;
import ecosse.io.InputException;
import ecosse.io.Names;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import ecosse.landscape.Years;
import ecosse.run.ClimateChoices;
import ecosse.run.RunOptions;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a scenario's climate. */
final class ClimateSection {
    private static final List<String> OF_EVERY_KIND = List.of("plants", "co2");
    private static final String PERIODS = "periods";

    private ClimateSection() {}

    /** One future, or one for each member of an ensemble. */
    static List<Future> read(Section section, RunOptions options) {
        if (section.has("ukcip")) {
            List<Path> files = allowOnly(section, "ukcip").paths("ukcip");
            return IntStream.range(0, files.size())
                    .<Future>mapToObj(at -> new UkcipFuture(files.get(at), files.size() > 1 ? at + 1 : null))
                    .toList();
        } else if (section.has("jules")) {
            return List.of(jules(allowOnly(section, "jules", "first_year", "baseline", "weather"), options));
        } else if (section.has("period")
                || section.has("table")
                || section.optional("kind", section::text).equals(Optional.of(PERIODS))) {
            if (!section.optional("kind", section::text).orElse(PERIODS).equals(PERIODS)) {
                throw section.error("kind", "must be \"periods\" with 'period' or 'table'");
            }
            return new PeriodSection(section, baseline(section, options)).futures();
        }
        return gridded(
                allowOnly(
                        section,
                        "ukcip",
                        "jules",
                        "period",
                        "table",
                        "rain",
                        "temperature",
                        "kind",
                        "baseline",
                        "members",
                        "from_year",
                        "fill_limit_km",
                        "weather"),
                options);
    }

    static ClimateChoices choices(Section section, Future future, RunOptions options) {
        ClimateRules.Plants plants = section.optional(
                        "plants",
                        key -> section.choice(
                                key,
                                new ClimateRules.Plants[] {ClimateRules.Plants.RESPONDING, ClimateRules.Plants.FIXED}))
                .orElse(null);
        CarbonDioxide air =
                section.optional("co2", key -> CarbonDioxide.read(section, key)).orElse(null);
        int baseYear = (int) Math.ceil(future.baseYear().orElse(options.years().first()));
        if (air != null && (plants == ClimateRules.Plants.FIXED || future instanceof JulesFuture)) {
            throw section.error(
                    "co2",
                    "acts only on plants that respond, and these "
                            + (plants == ClimateRules.Plants.FIXED ? "are fixed" : "follow the JULES NPP"));
        } else if (air != null && air.years()[0] > baseYear) {
            throw section.error(
                    "co2",
                    "must begin by " + baseYear + ", as its rise is counted from the year of the grid's own climate");
        }
        return new ClimateChoices(
                plants,
                section.optional("weather", key -> section.choice(key, ClimateChoices.Variation.values()))
                        .orElse(null),
                air);
    }

    static Section allowOnly(Section section, String... keys) {
        return section.allowOnly(
                SettingTable.CLIMATE,
                Stream.concat(Stream.of(keys), OF_EVERY_KIND.stream()).toList());
    }

    static double fillLimitKm(Section section) {
        return section.optional("fill_limit_km", key -> section.number(key, 0, 1000))
                .orElse(PointMatch.DEFAULT_FILL_LIMIT_KM);
    }

    static Years years(Section section, String key) {
        int[] years = section.years(key);
        return new Years(years[0], years[1]);
    }

    private static Years baseline(Section section, RunOptions options) {
        if (!section.has("baseline")) {
            throw section.error(
                    "baseline", "must give the years that the changes are counted from, as in [1961, 1990]");
        }
        Years baseline = years(section, "baseline");
        if (baseline.last() < options.years().first() - RunOptions.MOST_YEARS) {
            throw section.error("baseline", "is over " + RunOptions.MOST_YEARS + " years before the run");
        }
        return baseline;
    }

    private static Future jules(Section section, RunOptions options) {
        List<Path> files = section.paths("jules");
        if (files.size() != 3) {
            throw section.error("jules", "must name the files of rain, temperature and NPP");
        }
        int firstYear = section.optional("first_year", key -> section.whole(key, Years.EARLIEST, Years.LATEST))
                .orElse(Future.BASE_YEAR);
        Years held = new Years(firstYear, firstYear + JulesFuture.YEARS - 1);
        Years baseline = section.has("baseline") ? baseline(section, options) : null;
        if (baseline != null && baseline.overlap(held) < baseline.count()) {
            throw section.error("baseline", "must be among the files' years, " + held);
        }
        return new JulesFuture(files, firstYear, baseline);
    }

    private static List<Future> gridded(Section section, RunOptions options) {
        List<SeriesSpec> specs = Stream.of(Element.RAIN, Element.TEMPERATURE)
                .filter(element -> section.has(Names.of(element)))
                .map(element -> series(section, element))
                .toList();
        if (specs.isEmpty()) {
            throw section.error(
                    "period",
                    "must be given, or 'table', 'ukcip' or 'jules', or NetCDF files of 'rain' or 'temperature'");
        }
        GriddedFuture.Kind kind = Names.find(GriddedFuture.Kind.values(), section.text("kind"))
                .orElseThrow(() -> section.error(
                        "kind",
                        "is " + InputException.quote(section.text("kind")) + ", but must be one of: "
                                + Names.all(GriddedFuture.Kind.values()) + ", " + PERIODS));
        Years baseline =
                kind == GriddedFuture.Kind.CHANGE_FACTOR || section.has("baseline") ? baseline(section, options) : null;
        int fromYear = section.optional(
                        "from_year",
                        key -> section.whole(key, 0, options.years().last()))
                .orElse(0);
        List<Integer> members = !section.has("members")
                ? List.of()
                : section.value("members").equals("all")
                        ? specs.get(specs.size() - 1).members()
                        : Arrays.stream(section.numbers("members", 0, 1e6))
                                .mapToObj(member -> (int) member)
                                .distinct()
                                .toList();
        return members.isEmpty()
                ? List.of(new GriddedFuture(specs, kind, baseline, null, fromYear, fillLimitKm(section)))
                : members.stream()
                        .<Future>map(member ->
                                new GriddedFuture(specs, kind, baseline, member, fromYear, fillLimitKm(section)))
                        .toList();
    }

    private static SeriesSpec series(Section section, Element element) {
        String remedy =
                ". For a typed change or a time slice, write period = [{ years = [2061, 2080], temperature = 2 }]";
        if (section.isNumeric(Names.of(element))) {
            throw section.error(Names.of(element), "must name NetCDF files" + remedy);
        }
        SeriesSpec spec = SeriesSpec.read(section, element);
        if (spec.isRaster()) {
            throw section.error(Names.of(element), "must be NetCDF, as a GeoTIFF has no dates" + remedy);
        }
        return spec;
    }
}
