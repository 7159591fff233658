package ecosse.output.report;

import ecosse.results.Quantity;
import ecosse.results.Question;
import ecosse.results.RunRecord;
import ecosse.results.YearlySeries;
import java.util.ArrayList;
import java.util.List;

/** The part of a report that gives the effect of change year by year. */
final class YearlySection {

    private YearlySection() {}

    /** Adds nothing for the results of a release that kept only decades. */
    static void add(Page page, RunRecord record) {
        if (record.yearly() == null) {
            return;
        }
        YearlySeries carbon = YearlySeries.of(record, Quantity.CARBON_CHANGE);
        List<Plot> plots = new ArrayList<>(List.of(new Plot("Soil carbon change, kt C a year", "year")
                .line("effect of change", carbon.years().each(), carbon.values())));
        if (new Question(record).hasGases()) {
            YearlySeries gases = YearlySeries.of(record, Quantity.GHG_TOTAL).inCarbonDioxide("");
            plots.add(new Plot("All three gases, kt CO₂-eq a year", "year")
                    .line("effect of change", gases.years().each(), gases.values()));
        }
        page.heading("By year")
                .text(
                        "The same effect in each year. yearly.csv has every quantity."
                                + (new Question(record).isSpread()
                                                || record.run().settings().containsKey(RunRecord.CHANGES_BY_CELL)
                                        ? ""
                                        : " Changes that are given by decade all come in its first year, which makes the steps. With --spread they are shared among its years."))
                .charts(plots);
    }
}
