package ecosse.run.scenario;

import ecosse.input.climate.Element;
import ecosse.input.climate.PeriodChange;
import ecosse.input.climate.RegionalTable;
import ecosse.input.climate.SeasonNames;
import ecosse.input.climate.SeriesSpec;
import ecosse.input.climate.SliceChange;
import ecosse.input.grid.Future;
import ecosse.input.grid.PeriodFuture;
import ecosse.io.Names;
import ecosse.io.text.MonthNames;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import ecosse.landscape.Years;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads a climate of the kind "periods": typed changes and time slices, or a table by region and percentile. */
final class PeriodSection {
    private static final String RAIN_PERCENT = "rain_percent";

    private final Section section;
    private final Years baseline;

    PeriodSection(Section section, Years baseline) {
        this.section = section;
        this.baseline = baseline;
    }

    List<Future> futures() {
        if (section.has("table")) {
            ClimateSection.allowOnly(
                    section,
                    "kind",
                    "baseline",
                    "table",
                    "regions",
                    "names",
                    "percentiles",
                    "rain_percentile",
                    "fill_limit_km");
            return ofTable(new RegionalTable(section, ClimateSection.fillLimitKm(section)));
        }
        ClimateSection.allowOnly(
                section,
                "kind",
                "baseline",
                "period",
                "table",
                "baseline_temperature",
                "baseline_rain",
                "fill_limit_km");
        if (section.sections("period").isEmpty()) {
            throw section.error(
                    "period",
                    "must be given, as in [{ years = [2061, 2080], temperature = 2, rain_percent = [10, 0, -15, 0] }]");
        }
        return List.of(new PeriodFuture(baseline, listed(Element.RAIN), listed(Element.TEMPERATURE), null));
    }

    private List<Future> ofTable(RegionalTable table) {
        List<Integer> members = section.has("percentiles") ? percentiles("percentiles", table) : table.percentiles();
        Optional<Integer> ofRain = section.optional("rain_percentile", key -> {
            section.whole(key, 1, 99);
            return percentiles(key, table).get(0);
        });
        return members.stream()
                .<Future>map(percentile -> new PeriodFuture(
                        baseline,
                        tabled(table, Element.RAIN, ofRain.orElse(percentile)),
                        tabled(table, Element.TEMPERATURE, percentile),
                        percentile))
                .toList();
    }

    private List<Integer> percentiles(String key, RegionalTable table) {
        double[] asked = section.numbers(key, 0, 100);
        if (asked.length == 0
                || Arrays.stream(asked)
                        .anyMatch(percent ->
                                percent != (int) percent || !table.percentiles().contains((int) percent))) {
            throw section.error(key, "must be among the table's " + table.percentiles());
        }
        return Arrays.stream(asked)
                .mapToObj(percent -> (int) percent)
                .distinct()
                .toList();
    }

    private List<PeriodFuture.Period> tabled(RegionalTable table, Element element, int percentile) {
        List<PeriodFuture.Period> periods = new ArrayList<>();
        table.periods(element)
                .forEach(years -> append(
                        periods,
                        new PeriodFuture.Period(years, table.change(element, years, percentile)),
                        section,
                        "table"));
        return periods;
    }

    /** A period that leaves the element out is passed over. */
    private List<PeriodFuture.Period> listed(Element element) {
        List<PeriodFuture.Period> periods = new ArrayList<>();
        for (Section period : section.sections("period")) {
            Years years = ClimateSection.years(period.allowOnly(SettingTable.PERIOD), "years");
            if (period.keys().size() == 1 || (period.has("rain") && period.has(RAIN_PERCENT))) {
                throw period.error(
                        "years", "must go with 'temperature', or one of '" + RAIN_PERCENT + "' and 'rain', or both");
            }
            change(period, element, years)
                    .ifPresent(change -> append(periods, new PeriodFuture.Period(years, change), period, "years"));
        }
        String ofBaseline = "baseline_" + Names.of(element);
        if (section.has(ofBaseline) && periods.stream().noneMatch(period -> period.change() instanceof SliceChange)) {
            throw section.error(ofBaseline, "has no effect, as no period has a file of " + Names.of(element));
        }
        return periods;
    }

    private void append(List<PeriodFuture.Period> periods, PeriodFuture.Period next, Section source, String key) {
        Years last =
                periods.isEmpty() ? baseline : periods.get(periods.size() - 1).years();
        if (next.years().middle() <= last.middle()) {
            throw source.error(
                    key,
                    "has " + next.years() + ", which must be later than " + (periods.isEmpty() ? "the baseline, " : "")
                            + last);
        }
        periods.add(next);
    }

    private Optional<PeriodChange> change(Section period, Element element, Years years) {
        String name = Names.of(element);
        String typed = element == Element.RAIN ? RAIN_PERCENT : name;
        if (period.isNumeric(typed) || (element == Element.RAIN && period.has(typed))) {
            double[] values = element == Element.RAIN
                    ? period.numbers(typed, -100, PeriodChange.MOST_RAIN_PERCENT)
                    : period.numbers(typed, -PeriodChange.MOST_CELSIUS, PeriodChange.MOST_CELSIUS);
            if (!Set.of(1, SeasonNames.SEASONS, MonthNames.MONTHS).contains(values.length)) {
                throw period.error(
                        typed, "must be one number, four seasons from winter, or twelve months from January");
            }
            return Optional.of(new PeriodChange.Typed(element, values));
        } else if (period.isNumeric(name)) {
            throw period.error(name, "must name a file. For a change in %, give " + RAIN_PERCENT);
        } else if (period.has(name) && !section.has("baseline_" + name)) {
            throw period.error(
                    name, "must be a number. If it is a file, give the same model's baseline as baseline_" + name);
        }
        return period.optional(
                name,
                key -> new SliceChange(
                        SeriesSpec.read(section, "baseline_" + name, element),
                        baseline,
                        SeriesSpec.read(period, element),
                        years,
                        ClimateSection.fillLimitKm(section)));
    }
}
