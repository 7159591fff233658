package ecosse.cli;

import ecosse.io.text.Figures;
import ecosse.landscape.SoilGroup;
import ecosse.model.soil.Balance;
import ecosse.model.soil.Substance;
import ecosse.output.report.Answer;
import ecosse.output.report.InventoryTotal;
import ecosse.output.report.Report;
import ecosse.results.AppliedClimate;
import ecosse.results.GasSums;
import ecosse.results.PolicyWords;
import ecosse.results.Quantity;
import ecosse.results.Question;
import ecosse.results.RunRecord;
import ecosse.results.Shown;
import ecosse.results.Standing;
import ecosse.results.Trees;
import ecosse.results.Uncertainty;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is printed when a run ends. */
final class Summary {

    private static final List<Quantity> SHOWN = List.of(
            Quantity.CARBON_CHANGE,
            Quantity.ORGANIC_CARBON_CHANGE,
            Quantity.CO2,
            Quantity.CH4,
            Quantity.N2O,
            Quantity.GHG_TOTAL);

    private final StringBuilder text = new StringBuilder();

    private Summary() {}

    /** The question, its answer, and anything that should give the reader pause. */
    static String of(RunRecord record, @Nullable Uncertainty uncertainty, Path folder) {
        Summary summary = new Summary();
        Answer answer = Answer.of(record, uncertainty, InventoryTotal.in(folder, record));
        summary.line("%n%s%n%s", answer.asked().replace('₂', '2'), answer.inWords());
        PolicyWords.results(record).forEach(line -> summary.line("%s", line));
        AppliedClimate.inWords(record).forEach(words -> summary.line("%s", words));
        if (new Question(record).hasSeparateClimate()) {
            summary.line("That climate is a separate experiment, and is not in the answer above.");
        }
        if (record.totalHa(RunRecord.Decade::overdrawnHa) > 0) {
            summary.line("%s", record.landInWords());
        }
        record.standingCaveat()
                .lines()
                .filter(unused -> !new Question(record).leadsWithEffect())
                .forEach(words -> summary.line("warning: %s", words));
        record.rangeInWords().lines().forEach(line -> summary.line("warning: %s", line));
        record.cellsLeftOut()
                .forEach((reason, count) ->
                        summary.line("Cells left out for %s: %,d. See skipped.csv.", "'" + reason + "'", count));
        if (record.files().contains(Report.FILE)) {
            summary.line("%nOpen %s for maps, tables and what was assumed.", folder.resolve(Report.FILE));
        } else {
            summary.line("%nThe results are in %s.", folder);
        }
        return summary.text.toString();
    }

    /** What --verbose adds. */
    static String details(RunRecord record, Path folder) {
        Summary summary = new Summary();
        if (new Question(record).changesLand()) {
            summary.land(record);
            summary.totals(record);
        }
        record.landInWords().lines().forEach(line -> summary.line("%s", line));
        summary.climate(record);
        summary.standing(record);
        Balance worst = record.worstBalanceError();
        summary.line(
                "%nSimulated %,d cells in %,d columns. The worst relative balance error is %.1e.",
                record.cells(), record.columns(), Math.max(worst.carbon(), Math.max(worst.nitrogen(), worst.water())));
        record.shortCutInWords().lines().forEach(words -> summary.line("%s", words));
        if (record.cellsLeftOut().isEmpty()) {
            summary.line("No cell was left out.");
        }
        return summary.text + files(record.files(), folder).strip();
    }

    /** What it adds of a run's draws. */
    static String details(Uncertainty uncertainty, Path folder) {
        Summary summary = new Summary();
        RunRecord record = RunRecord.read(folder);
        for (Quantity quantity : Uncertainty.QUANTITIES) {
            Shown shown = Shown.of(quantity, record);
            uncertainty.totals().stream()
                    .filter(total -> total.quantity().equals(quantity.key()))
                    .findFirst()
                    .ifPresent(total -> summary.line(
                            "%s, %s: the Monte Carlo mean is %s %s, and 5-95 %% of them are from %s to %s.",
                            shown.title(),
                            total.years(),
                            shown.figure(total.mean()),
                            mass(quantity, record),
                            shown.figure(total.p05()),
                            shown.figure(total.p95())));
        }
        summary.line("Added to %s: the files whose names begin with 'uncertainty', and their maps.", folder);
        return summary.text.toString().strip();
    }

    /** Lists files, with the long families of them counted and not named. */
    static String files(List<String> names, Path folder) {
        Map<String, List<String>> families = names.stream()
                .collect(Collectors.groupingBy(
                        name -> name.contains("/")
                                ? name.substring(0, name.indexOf('/') + 1)
                                : name.replaceAll("^MIT_.2.\\.OUT$", "MIT_x2y.OUT"),
                        TreeMap::new,
                        Collectors.toList()));
        StringJoiner list = new StringJoiner(", ", "Wrote to " + folder + ": ", System.lineSeparator());
        families.forEach((family, members) ->
                list.add(members.size() == 1 ? members.get(0) : family + " (" + members.size() + " files)"));
        return list.toString();
    }

    /** That of the pages, as any terminal can show it. */
    private static String mass(Quantity quantity, RunRecord record) {
        return Shown.of(quantity, record).mass().replace('₂', '2');
    }

    private void land(RunRecord record) {
        Trees trees = record.trees();
        if (trees == null) {
            line("%n%s", Trees.NOT_COUNTED);
            return;
        }
        line(
                "%nThe whole land: its changes give off %s kt CO2-eq in %s. Of that %s is from the soil, %s from trees and %s from wood products. Negative is taken from the air.",
                Figures.of(record.totalKt(Quantity.LAND_GHG_CO2E)),
                record.period(),
                Figures.of(Substance.CO2_PER_CARBON * record.totalKt(Quantity.GHG_TOTAL)),
                Figures.of(0 - Substance.CO2_PER_CARBON * record.totalKt(Quantity.TREE_CARBON_CHANGE)),
                Figures.of(0 - Substance.CO2_PER_CARBON * record.totalKt(Quantity.WOOD_PRODUCT_CARBON_CHANGE)));
        line("%s", trees.inWords());
    }

    private void totals(RunRecord record) {
        line(
                "%nEffect of land-use change on the soil in each %s. Negative carbon is a loss; a positive gas goes to the air.",
                record.years().decadeName());
        String row = "%9s" + " %11s".repeat(SHOWN.size() + 2);
        line(row, "years", "carbon", "in organic", "CO2", "CH4", "N2O", "all gases", "placed", "not placed");
        line(
                row,
                Stream.of(Stream.of(""), SHOWN.stream().map(quantity -> mass(quantity, record)), Stream.of("ha", "ha"))
                        .flatMap(words -> words)
                        .toArray());
        for (RunRecord.Decade decade : record.totals()) {
            line(
                    row,
                    Stream.of(
                                    Stream.of(record.years()
                                            .decade(decade.decade() - 1)
                                            .toString()),
                                    SHOWN.stream()
                                            .map(quantity ->
                                                    Shown.of(quantity, record).figure(decade.kt(quantity))),
                                    Stream.of(Figures.whole(decade.placedHa()), Figures.whole(decade.notPlacedHa())))
                            .flatMap(words -> words)
                            .toArray());
        }
    }

    private void climate(RunRecord record) {
        Stream.of(
                        Quantity.LAND_USE_CARBON_CHANGE,
                        Quantity.CLIMATE_CARBON_CHANGE,
                        Quantity.INTERACTION_CARBON_CHANGE,
                        Quantity.COMBINED_CARBON_CHANGE)
                .filter(record::has)
                .forEach(quantity -> line(
                        "%s, kt C in each %s from %d: %s",
                        quantity.title(),
                        record.years().decadeName(),
                        record.years(quantity).first(),
                        record.totals().stream()
                                .map(decade -> Figures.of(decade.kt(quantity)))
                                .collect(Collectors.joining("  "))));
    }

    private void standing(RunRecord record) {
        Standing standing = record.standing();
        if (standing == null || Double.isNaN(record.totalKt(Quantity.STANDING_GHG_TOTAL))) {
            return;
        }
        line(
                "%nTotal emissions, from all the land whether changed or not, in kt CO2-eq a year: %s from mineral soil and %s from organic."
                        + " With the CO2 that dissolved and eroded carbon give off downstream they come to %s.",
                Figures.of(GasSums.standingPerYear(standing, SoilGroup.MINERAL, record)
                        .total()),
                Figures.of(GasSums.standingPerYear(standing, SoilGroup.ORGANIC, record)
                        .total()),
                Figures.of(
                        GasSums.standingPerYear(standing, SoilGroup.ALL, record).totalWithDownstream()));
        record.standingCaveat().lines().forEach(words -> line("%s", words));
        standing.waterTablesInWords().lines().forEach(words -> line("%s", words));
    }

    private void line(String format, Object... values) {
        text.append(String.format(Locale.ROOT, format + "%n", values));
    }
}
