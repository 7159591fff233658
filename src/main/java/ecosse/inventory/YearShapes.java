package ecosse.inventory;

import ecosse.landscape.Booking;
import ecosse.landscape.CellJobs;
import ecosse.landscape.Flow;
import ecosse.landscape.GridSettings;
import ecosse.landscape.Need;
import ecosse.landscape.SoilArea;
import ecosse.landscape.SoilResponses;
import ecosse.model.soil.ColumnJob;
import ecosse.model.soil.ColumnResult;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Outcome;
import ecosse.model.soil.Outcomes;
import ecosse.model.soil.Timeline;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns amounts by step into amounts by year. A decade's are shared evenly among its years, and each year then departs
 * from that as it does in one column of the same soil nearby. So the years add up to the decade exactly, and only a few
 * columns need be kept year by year.
 */
final class YearShapes {

    private final Booking yearly;
    private final Timeline timeline;
    private final SoilResponses columns = new SoilResponses();
    private final Map<Need, double[]> departures = new HashMap<>();

    YearShapes(GridSettings settings) {
        timeline = settings.timeline();
        yearly = new Booking(settings.yearByYear(), settings.coupled());
    }

    /** The columns that some land needs, if its steps are not years already. */
    List<ColumnJob> jobs(SoilArea area, CellJobs cellJobs, GridSettings settings) {
        return timeline.stepYears() == 1
                ? List.of()
                : cellJobs
                        .of(
                                area.cell(),
                                area.soil(),
                                new Booking(settings, settings.coupled()).needs(area.ledger()),
                                area.uses())
                        .stream()
                        .map(job -> new ColumnJob(
                                job.soil(),
                                job.wetness(),
                                job.site(),
                                job.climate(),
                                job.changes(),
                                timeline.yearByYear(),
                                job.reportingDepthCm()))
                        .toList();
    }

    void put(ColumnJob job, ColumnResult result) {
        columns.put(job, result);
    }

    double[] evenly(double[] bySteps) {
        double[] years = new double[timeline.years() * Amount.COUNT];
        for (int year = 0; year < timeline.years(); year++) {
            for (int amount = 0; amount < Amount.COUNT; amount++) {
                years[year * Amount.COUNT + amount] =
                        bySteps[year / timeline.stepYears() * Amount.COUNT + amount] / timeline.stepYears();
            }
        }
        return years;
    }

    /** Adds the departures of some hectares that keep a use. */
    void shapeUnchanged(LandUse use, double hectares, double[] years) {
        columns.under(use)
                .ifPresent(column ->
                        InventorySums.addTo(years, departures(column.unchanged().steps()), hectares));
    }

    /** Adds those of some hectares that make a flow, with a factor on their carbon. */
    void shape(Flow flow, int step, double hectares, double carbonFactor, double[] years) {
        if (timeline.stepYears() > 1) {
            int year = timeline.firstYearOf(step);
            double[] own = departures.computeIfAbsent(
                    new Need(flow.conversion().from(), yearly.change(flow, year)),
                    need -> departures(columns.of(need.from(), need.change())));
            int first = year * Amount.COUNT;
            for (int at = first; at < years.length; at++) {
                years[at] += hectares * own[at - first];
            }
            for (int at = first; carbonFactor != 1 && at < years.length; at += Amount.COUNT) {
                double moreKg = (carbonFactor - 1) * hectares * own[at - first + Amount.CARBON_CHANGE.ordinal()];
                years[at + Amount.CARBON_CHANGE.ordinal()] += moreKg;
                years[at + Amount.CO2.ordinal()] -= moreKg;
            }
        }
    }

    /** Each year's amounts less the mean of its decade. */
    private static double[] departures(Outcomes years) {
        double[] departures = new double[years.size() * Amount.COUNT];
        for (int first = 0; first < years.size(); first += Timeline.YEARS_PER_DECADE) {
            Outcome sum = years.subList(first, first + Timeline.YEARS_PER_DECADE).stream()
                    .reduce(Outcome::plus)
                    .orElseThrow();
            for (int year = first; year < first + Timeline.YEARS_PER_DECADE; year++) {
                Amount.add(years.get(year), 1, departures, year * Amount.COUNT);
                Amount.add(sum, -1.0 / Timeline.YEARS_PER_DECADE, departures, year * Amount.COUNT);
            }
        }
        return departures;
    }
}
