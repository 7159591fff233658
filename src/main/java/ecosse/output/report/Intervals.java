package ecosse.output.report;

import ecosse.io.text.Figures;
import ecosse.results.MapLayer;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.Shown;
import ecosse.results.Uncertainty;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The part of a report that gives the spread of its draws. */
final class Intervals {

    private Intervals() {}

    static void add(Page page, RunRecord record, Uncertainty uncertainty, List<MapLayer> layers) {
        page.heading("Uncertainty")
                .text(
                        "From " + uncertainty.draws()
                                + " Monte Carlo runs, each with other parameters and inputs, with seed "
                                + uncertainty.seed() + ". Nine in ten Monte Carlo runs lie in the interval."
                                + " It covers only the errors that were sampled, and not faults in the model's structure. The other figures on this page are for the run without errors.");
        if (uncertainty.draws() < Uncertainty.FEW_DRAWS) {
            page.warning("There are too few Monte Carlo runs, so these intervals are too narrow.");
        }
        for (Quantity quantity : Uncertainty.QUANTITIES) {
            List<Uncertainty.Total> totals = uncertainty.totals().stream()
                    .filter(total -> quantity.key().equals(total.quantity()))
                    .toList();
            if (totals.isEmpty()) {
                continue;
            }
            float[] otherSign = layers.stream()
                    .filter(layer -> layer.key().equals(Uncertainty.Statistic.OTHER_SIGN.column(quantity)))
                    .findFirst()
                    .orElseThrow()
                    .bands()
                    .get(0);
            long unsure = IntStream.range(0, otherSign.length)
                    .filter(cell -> otherSign[cell] > Uncertainty.UNSURE_PERCENT)
                    .count();
            Shown shown = Shown.of(quantity, record);
            page.subheading((quantity.cause() == Quantity.Cause.CHANGE ? "Effect of change. " : "") + shown.heading())
                    .text(
                            "The sign is unsure in "
                                    + Figures.whole((double) unsure)
                                    + " of " + Figures.whole(otherSign.length)
                                    + " cells. To see where, choose \"Monte Carlo runs of the other sign\" on the map. All but the palest colour is unsure.");
            page.table(
                    2,
                    List.of("Area", "Years", "Mean", "Standard deviation", "5 %", "95 %", "Sign"),
                    totals.stream().map(total -> row(total, shown)).toList());
            Map<String, Double> shares = new LinkedHashMap<>();
            uncertainty.drivers().stream()
                    .filter(driver -> quantity.key().equals(driver.quantity()))
                    .forEach(driver -> shares.put(driver.error(), Math.round(10 * driver.percent()) / 10.0));
            if (shares.isEmpty()) {
                page.text(
                        "What drives the spread is not ranked. No error that the whole area shares stands out from chance, or there are too few Monte Carlo runs to tell.");
            } else {
                page.charts(List.of(new BarChart("What drives the spread of the total, % of its variance", shares)));
            }
        }
    }

    private static List<String> row(Uncertainty.Total total, Shown shown) {
        return List.of(
                total.zone().isEmpty() ? "all" : total.zone(),
                total.years(),
                shown.figure(total.mean()),
                shown.figure(total.sd()),
                shown.figure(total.p05()),
                shown.figure(total.p95()),
                total.signInWords());
    }
}
