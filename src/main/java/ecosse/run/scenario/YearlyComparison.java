package ecosse.run.scenario;

import static java.util.Objects.requireNonNull;

import ecosse.io.text.Figures;
import ecosse.io.text.TidyCsv;
import ecosse.landscape.Years;
import ecosse.model.soil.Substance;
import ecosse.output.report.Page;
import ecosse.output.report.Plot;
import ecosse.results.CellColumns;
import ecosse.results.Quantity;
import ecosse.results.Question;
import ecosse.results.Uncertainty;
import ecosse.results.YearlySeries;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sets each scenario against the baseline year by year, and draw by draw, and finds the year in which it pays back. */
final class YearlyComparison {

    private static final String IN_CARBON_DIOXIDE = "ghg_co2e";
    private static final int LOW = Uncertainty.Statistic.LOW.ordinal();
    private static final int HIGH = Uncertainty.Statistic.HIGH.ordinal();

    /** A smaller share of a year's total is only the rounding of two runs that agree. */
    private static final double ROUNDING_SHARE = 1e-9;

    private final Lineup lineup;
    private final boolean yearly;
    private final Years years;
    private final boolean drawn;
    private final boolean trees;
    private final List<Difference> differences = new ArrayList<>();

    /**
     * The scenarios that lack cells which others have. Years are kept only for a run as a whole, so they cannot be
     * compared.
     */
    private final List<String> leftOut = new ArrayList<>();

    /** The cells are those that all have. */
    YearlyComparison(Lineup lineup, int cells) {
        this.lineup = lineup;
        years = lineup.first().years();
        List<ComparedTotal> totals = ComparedTotal.of(lineup);
        trees = totals.contains(ComparedTotal.LAND);
        yearly = lineup.all(record -> record.yearly() != null);
        // Draws can be paired only if they are the same ones.
        drawn = lineup.all(record -> record.files().contains(Uncertainty.DRAWS_FILE))
                && lineup.runs().stream()
                                .map(run -> Uncertainty.read(run.folder()))
                                .map(spread ->
                                        List.of(spread.draws(), spread.seed(), String.valueOf(spread.errorsSha256())))
                                .distinct()
                                .count()
                        == 1;
        Map<String, List<Lineup.Run>> scenarios = lineup.scenarios();
        List<Lineup.Run> baseline = requireNonNull(scenarios.get(lineup.baseline()));
        for (List<Lineup.Run> scenario : yearly ? scenarios.values() : List.<List<Lineup.Run>>of()) {
            if (haveSameCells(scenario, baseline, cells)) {
                Difference gases = difference(scenario, baseline, ComparedTotal.GHG_TOTAL);
                differences.addAll(List.of(
                        difference(scenario, baseline, ComparedTotal.CARBON_CHANGE),
                        gases,
                        gases.times(Substance.CO2_PER_CARBON, IN_CARBON_DIOXIDE, YearlySeries.CO2_EQUIVALENTS)));
                totals.stream()
                        .filter(total -> total.plain.substance().needsTrees())
                        .forEach(total -> differences.add(difference(scenario, baseline, total)));
            } else {
                leftOut.add(scenario.get(0).scenario());
            }
        }
    }

    /** The 5 % and 95 % values of a scenario's difference over the whole run, if it has paired draws. */
    Optional<double[]> interval(String scenario, ComparedTotal total) {
        return differences.stream()
                .filter(any -> drawn
                        && !scenario.equals(lineup.baseline())
                        && any.scenario().equals(scenario)
                        && any.quantity().equals(total.plain.key()))
                .findFirst()
                .map(difference -> difference.spread(0, years.count() - 1))
                .map(spread -> new double[] {spread[LOW], spread[HIGH]});
    }

    /** Writes the tables into a folder, adds to the page, and says what it found. */
    void write(Path folder, Page page, Consumer<String> say) throws IOException {
        if (!yearly) {
            return;
        }
        writeYears(folder.resolve(YearlySeries.FILE));
        if (drawn) {
            writeIntervals(folder.resolve("uncertainty_differences.csv"));
        }
        List<Difference> shown = emissions()
                .filter(any -> !any.scenario().equals(lineup.baseline()))
                .toList();
        try (TidyCsv table = new TidyCsv(
                folder.resolve("payback.csv"),
                "scenario",
                "payback_year",
                "last_year",
                "cumulative_difference",
                "unit",
                "quantity")) {
            for (Difference difference : shown) {
                OptionalInt year = difference.belowZeroFrom();
                table.row(
                        difference.scenario(),
                        year.isPresent() ? (Integer) (years.first() + year.getAsInt()) : null,
                        years.last(),
                        difference.cumulative()[years.count() - 1],
                        difference.unit(),
                        difference.quantity());
            }
        }
        if (shown.isEmpty() && leftOut.isEmpty()) {
            return;
        }
        page.heading("Year by year, against " + lineup.baseline());
        if (!leftOut.isEmpty()) {
            String words = "These scenarios do not have the same cells as " + lineup.baseline()
                    + ", so they are not compared by year or with error bars: " + String.join(", ", leftOut)
                    + ". See their skipped.csv.";
            page.warning(words);
            say.accept("warning: " + words);
        }
        for (Difference difference : shown) {
            String words = inWords(difference);
            page.text(words);
            say.accept(words.replace('₂', '2'));
        }
        if (!shown.isEmpty()) {
            addPlots(page);
        }
    }

    /**
     * Those of each scenario: the whole land's, or else the soil's gases, or CO2 alone where the model has no others.
     */
    private Stream<Difference> emissions() {
        boolean gases = lineup.all(record -> new Question(record).usesEcosse());
        return differences.stream()
                .filter(any -> any.quantity()
                        .equals(
                                trees
                                        ? Quantity.LAND_GHG_CO2E.key()
                                        : gases ? IN_CARBON_DIOXIDE : Quantity.CARBON_CHANGE.key()))
                .map(any -> gases ? any : any.times(-Substance.CO2_PER_CARBON, "co2", YearlySeries.CO2_EQUIVALENTS));
    }

    private String inWords(Difference difference) {
        String opening = difference.scenario() + ": by the end of " + years.last()
                + (trees ? " its land has given off " : " its soil has given off ");
        if (Arrays.stream(difference.differences()).allMatch(kt -> kt == 0)) {
            return opening + "the same as in " + lineup.baseline() + ".";
        }
        OptionalInt year = difference.belowZeroFrom();
        String interval = "";
        if (drawn) {
            double[] spread = difference.spread(0, years.count() - 1);
            interval = " Nine in ten Monte Carlo runs, each set against the same run of the baseline, give from "
                    + moreOrLess(spread[LOW]) + " to " + moreOrLess(spread[HIGH]) + ".";
        }
        DoubleSummaryStatistics members = difference.members().stream()
                .mapToDouble(own -> Arrays.stream(own).sum())
                .summaryStatistics();
        if (members.getCount() > 1) {
            interval += " Its members go from " + moreOrLess(members.getMin()) + " to " + moreOrLess(members.getMax())
                    + ".";
        }
        return opening + moreOrLess(difference.cumulative()[years.count() - 1]) + " than in " + lineup.baseline()
                + (year.isPresent()
                        ? ". It pays back in " + (years.first() + year.getAsInt()) + ", and stays ahead from then on."
                        : hasOwnClimate(difference.scenario()) ? "." : ". It has not paid back.")
                + interval + (trees ? partsInWords(difference.scenario()) : "");
    }

    /** A climate is no investment. */
    private boolean hasOwnClimate(String scenario) {
        List<String> coupled = lineup.runs().stream()
                .filter(run -> new Question(run.record()).isCoupled())
                .map(Lineup.Run::scenario)
                .toList();
        return coupled.contains(scenario) && !coupled.contains(lineup.baseline());
    }

    private String partsInWords(String scenario) {
        ToDoubleFunction<String> kt = quantity -> differences.stream()
                .filter(any -> any.scenario().equals(scenario) && any.quantity().equals(quantity))
                .flatMapToDouble(any -> Arrays.stream(any.differences()))
                .sum();
        double treesKt = -Substance.CO2_PER_CARBON * kt.applyAsDouble(Quantity.TREE_CARBON_CHANGE.key());
        double productsKt = -Substance.CO2_PER_CARBON * kt.applyAsDouble(Quantity.WOOD_PRODUCT_CARBON_CHANGE.key());
        return treesKt == 0 && productsKt == 0
                ? ""
                : " Its soil gives off " + moreOrLess(kt.applyAsDouble(IN_CARBON_DIOXIDE)) + ", its trees "
                        + moreOrLess(treesKt) + " and its wood products " + moreOrLess(productsKt) + ".";
    }

    private static String moreOrLess(double kt) {
        return Figures.of(Math.abs(kt)) + " kt CO₂-eq " + (kt < 0 ? "less" : "more");
    }

    /** The baseline is drawn too, so that each scenario has the colour that it has in the other plots. */
    private void addPlots(Page page) {

        Plot each = new Plot("Difference in each year, kt CO₂-eq", "year");
        Plot cumulative = new Plot("Difference by the end of each year, kt CO₂-eq", "year");
        for (Difference difference : emissions().toList()) {
            if (drawn && difference.members().size() == 1) {
                List<double[]> own = IntStream.range(0, years.count())
                        .mapToObj(year -> difference.spread(year, year))
                        .toList();
                List<double[]> sums = IntStream.range(0, years.count())
                        .mapToObj(year -> difference.spread(0, year))
                        .toList();
                each.band(
                        difference.scenario(),
                        years.each(),
                        difference.differences(),
                        column(own, LOW),
                        column(own, HIGH));
                cumulative.band(
                        difference.scenario(),
                        years.each(),
                        difference.cumulative(),
                        column(sums, LOW),
                        column(sums, HIGH));
            } else {
                each.ensemble(difference.scenario(), years.each(), difference.members());
                cumulative.ensemble(
                        difference.scenario(),
                        years.each(),
                        difference.members().stream()
                                .map(YearlySeries::cumulated)
                                .toList());
            }
        }
        page.text("Below zero is a saving. "
                        + (drawn ? "A band holds nine in ten Monte Carlo runs, or an ensemble's members. " : "")
                        + (trees
                                ? "Soil, trees and wood products are counted together."
                                : "Only the soil is counted, so trees are not."))
                .charts(List.of(each, cumulative));
    }

    private static double[] column(List<double[]> rows, int column) {
        return rows.stream().mapToDouble(row -> row[column]).toArray();
    }

    private void writeYears(Path file) throws IOException {
        List<String> headings = new ArrayList<>(List.of(
                "scenario", "year", "quantity", "value", "difference_from_baseline", "cumulative_difference", "unit"));
        headings.addAll(
                drawn ? List.of("difference_p05", "difference_p95", "cumulative_p05", "cumulative_p95") : List.of());
        try (TidyCsv table = new TidyCsv(file, headings.toArray(String[]::new))) {
            for (Difference difference : differences) {
                double[] cumulative = difference.cumulative();
                for (int year = 0; year < years.count(); year++) {
                    List<Object> fields = new ArrayList<>(List.of(
                            difference.scenario(),
                            years.first() + year,
                            difference.quantity(),
                            difference.values()[year],
                            difference.differences()[year],
                            cumulative[year],
                            difference.unit()));
                    for (double[] spread : drawn
                            ? List.of(difference.spread(year, year), difference.spread(0, year))
                            : List.<double[]>of()) {
                        fields.addAll(List.of(spread[LOW], spread[HIGH]));
                    }
                    table.row(fields.toArray());
                }
            }
        }
    }

    /** Over all the years, and then in each decade if there are several. */
    private void writeIntervals(Path file) throws IOException {
        List<Years> periods = Stream.concat(
                        Stream.of(years), IntStream.range(0, years.decades()).mapToObj(years::decade))
                .distinct()
                .toList();
        try (TidyCsv table = new TidyCsv(file, "scenario", "years", "quantity", "mean", "sd", "p05", "p95", "unit")) {
            for (Difference difference : differences) {
                for (Years period : difference.scenario().equals(lineup.baseline()) ? List.<Years>of() : periods) {
                    double[] spread = difference.spread(period.first() - years.first(), period.last() - years.first());
                    table.row(
                            difference.scenario(),
                            period.toString(),
                            difference.quantity(),
                            spread[0],
                            spread[1],
                            spread[LOW],
                            spread[HIGH],
                            difference.unit());
                }
            }
        }
    }

    /** Where some third scenario lacks cells, these two may still agree. */
    private static boolean haveSameCells(List<Lineup.Run> scenario, List<Lineup.Run> baseline, int cells) {
        List<Lineup.Run> runs =
                Stream.concat(scenario.stream(), baseline.stream()).toList();
        if (runs.stream().allMatch(run -> run.record().cells() == cells)) {
            return true;
        }
        CellColumns first = runs.get(0).cells();
        return runs.stream().skip(1).allMatch(run -> run.cells().hasPlacesOf(first));
    }

    private Difference difference(List<Lineup.Run> scenario, List<Lineup.Run> baseline, ComparedTotal total) {
        double[][] own = series(scenario, total);
        double[][] base = series(baseline, total);
        double[][] kt = new double[own.length][years.count()];
        for (int row = 0; row < kt.length; row++) {
            for (int year = 0; year < years.count(); year++) {
                double differenceKt = own[row][year] - base[row][year];
                kt[row][year] = Math.abs(differenceKt) > ROUNDING_SHARE * Math.abs(base[row][year]) ? differenceKt : 0;
            }
        }
        return new Difference(
                scenario.get(0).scenario(),
                total.plain.key(),
                total.plain.mass(),
                own[0],
                kt[0],
                members(scenario, total, own[0], kt[0]),
                Arrays.copyOfRange(kt, 1, kt.length));
    }

    /** From the ensemble's mean values and differences. */
    private List<double[]> members(
            List<Lineup.Run> scenario, ComparedTotal total, double[] values, double[] differences) {
        return scenario.stream()
                .map(run ->
                        YearlySeries.of(run.record(), total.in(run.record())).values())
                .map(own -> IntStream.range(0, own.length)
                        .mapToDouble(year -> differences[year] + (own[year] - values[year]))
                        .toArray())
                .toList();
    }

    /** The run itself and then each draw, by year. */
    private double[][] series(List<Lineup.Run> scenario, ComparedTotal total) {
        List<double[]> mean = new ArrayList<>();
        scenario.forEach(run -> {
            Quantity quantity = total.in(run.record());
            List<double[]> rows = new ArrayList<>();
            rows.add(YearlySeries.of(run.record(), quantity).values());
            rows.addAll(drawn ? List.of(Uncertainty.drawsOf(run.folder(), run.record(), quantity)) : List.of());
            for (int row = 0; row < rows.size(); row++) {
                if (mean.size() == row) {
                    mean.add(new double[years.count()]);
                }
                for (int year = 0; year < years.count(); year++) {
                    mean.get(row)[year] += rows.get(row)[year] / scenario.size();
                }
            }
        });
        return mean.toArray(double[][]::new);
    }
}
