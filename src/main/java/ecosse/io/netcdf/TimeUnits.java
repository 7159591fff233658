package ecosse.io.netcdf;

import static ecosse.io.netcdf.CfCalendar.MONTHS;

import ecosse.io.InputException;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * CF's "unit since date", with the time of day and the zone.
 *
 * @param daysPerUnit NaN for months, which are taken as those of the calendar
 * @param origin the reference time on the clock of its own zone
 * @param zoneDays how far that clock is ahead of UTC
 */
record TimeUnits(CfCalendar calendar, double daysPerUnit, int originMonth, double origin, double zoneDays) {

    private static final Pattern UNITS = Pattern.compile(
            "(?i)(?<unit>\\w+)\\s+since\\s+(?<year>-?\\d{1,4})[-/](?<month>\\d\\d?)(?:[-/](?<day>\\d\\d?))?"
                    + "(?:[\\sT_]+(?<hour>\\d\\d?)(?::(?<minute>\\d\\d?)(?::(?<second>\\d\\d?(?:\\.\\d*)?))?)?)?"
                    + "\\s*(?:Z|UTC?|GMT)?\\s*(?:(?<sign>[-+]|(?<=\\s))(?<zone>\\d\\d?)(?::?(?<zoneMinute>\\d\\d))?)?");
    private static final Map<String, Double> DAYS_PER_UNIT = Map.of(
            "months?", Double.NaN,
            "days?|d", 1.0,
            "hours?|hrs?|h", 1 / 24.0,
            "minutes?|mins?", 1 / 1440.0,
            "seconds?|secs?|s", 1 / 86_400.0,
            "milliseconds?|msecs?|ms", 1e-3 / 86_400,
            "microseconds?|us", 1e-6 / 86_400,
            "nanoseconds?|ns", 1e-9 / 86_400);
    private static final double MOST_DAYS = 5e6;

    static boolean areTime(String units) {
        return units.matches("(?is).*\\ssince\\s.*");
    }

    static TimeUnits of(String text, String calendarName) {
        CfCalendar calendar = CfCalendar.named(calendarName)
                .orElseThrow(
                        () -> new InputException("has the unknown calendar " + InputException.quote(calendarName)));
        Matcher parts = UNITS.matcher(text);
        String unit = parts.matches() ? parts.group("unit").toLowerCase(Locale.ROOT) : "";
        InputException refusal = new InputException("has time in " + InputException.quote(text)
                + ", not in seconds, minutes, hours, days or months since a date such as 1970-01-31 12:00:00 +01:00");
        double daysPerUnit = DAYS_PER_UNIT.entrySet().stream()
                .filter(known -> unit.matches(known.getKey()))
                .findFirst()
                .orElseThrow(() -> refusal)
                .getValue();
        ToDoubleFunction<String> part = name -> parts.group(name) == null ? 0 : Double.parseDouble(parts.group(name));
        int inYear = (int) part.applyAsDouble("month");
        int month = ((int) part.applyAsDouble("year")) * MONTHS + inYear - 1;
        double day = calendar.day(month, parts.group("day") == null ? 1 : (int) part.applyAsDouble("day"));
        double zoneHours = part.applyAsDouble("zone") + part.applyAsDouble("zoneMinute") / 60;
        if (inYear < 1
                || inYear > MONTHS
                || calendar.monthOf(day, month) != month
                || part.applyAsDouble("hour") > 24
                || zoneHours > 14) {
            throw refusal;
        }
        return new TimeUnits(
                calendar,
                daysPerUnit,
                month,
                day
                        + part.applyAsDouble("hour") / 24
                        + part.applyAsDouble("minute") / 1440
                        + part.applyAsDouble("second") / 86_400,
                ("-".equals(parts.group("sign")) ? -zoneHours : zoneHours) / 24);
    }

    /** In UTC. */
    double toDay(double value) {
        if (!(Math.abs(value * (Double.isNaN(daysPerUnit) ? 30 : daysPerUnit)) < MOST_DAYS)) {
            throw new InputException("has a time that is missing or impossible");
        } else if (!Double.isNaN(daysPerUnit)) {
            return origin + value * daysPerUnit - zoneDays;
        }
        double months = value + (origin - calendar.start(originMonth)) / calendar.days(originMonth);
        int month = originMonth + (int) Math.floor(months);
        return calendar.start(month) + (months - Math.floor(months)) * calendar.days(month) - zoneDays;
    }
}
