package ecosse.output.report;

import ecosse.io.Names;
import ecosse.io.text.CsvText;
import ecosse.io.text.Figures;
import ecosse.model.soil.Balance;
import ecosse.results.RunRecord;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** What a report says of its inputs: what was doubtful or left out, and how the run was made. */
public final class Provenance {

    private Provenance() {}

    /** For the top of a page, as a slip in the inputs spoils every figure. */
    public static void addInputWarnings(Page page, RunRecord record) {
        if (!record.inputWarnings().isEmpty()) {
            page.markup("<div class=\"note\">")
                    .folded(
                            "Preparing the inputs gave these warnings ("
                                    + record.inputWarnings().size() + "). Read them before you quote a figure.",
                            () -> page.list(record.inputWarnings()))
                    .markup("</div>");
        }
    }

    static void add(Page page, RunRecord record) {
        if (!record.assumptions().isEmpty()) {
            page.heading("What was assumed in making the inputs").list(record.assumptions());
        }
        page.heading("What was left out");
        long skipped = record.cellsLeftOut().values().stream()
                .mapToLong(Long::longValue)
                .sum();
        page.text(
                skipped == 0
                        ? "No cell was left out."
                        : Figures.whole((double) skipped)
                                + " cells were left out, and count in no total. They are listed in skipped.csv.");
        double asked = record.totalHa(RunRecord.Decade::askedHa);
        double notPlaced = record.totalHa(RunRecord.Decade::notPlacedHa);
        page.text(
                notPlaced == 0
                        ? "All the change that was asked for was placed."
                        : Figures.whole(notPlaced) + " ha of the " + Figures.whole(asked)
                                + " ha asked for could not be placed, because their square had too little of the first use on soil that allows the second"
                                + (skipped == 0 ? "." : ", or they fell in cells that were left out."));
        if (!record.notices().isEmpty()) {
            page.table(
                    3,
                    List.of("Kind", "Notice", "First case", "Count"),
                    record.notices().stream()
                            .map(notice -> List.of(
                                    Names.of(notice.severity()).replace('-', ' '),
                                    notice.kind(),
                                    notice.examples().get(0),
                                    Figures.whole((double) notice.count())))
                            .toList());
        }

        RunRecord.Identity run = record.run();
        Balance balance = record.worstBalanceError();
        page.heading("How the run was made")
                .text(String.format(
                        Locale.ROOT,
                        "By ecosse %s (commit %s) with the parameters '%s'. The books were balanced in all %,d soil columns%s; the worst relative errors in carbon, nitrogen and water were %.0e, %.0e and %.0e. That checks the arithmetic, and not the science.",
                        run.version(),
                        run.commit(),
                        run.parameterSet(),
                        record.columns(),
                        record.yearly() == null ? "" : " and in every cell",
                        balance.carbon(),
                        balance.nitrogen(),
                        balance.water()));
        page.folded("Settings", () -> page.table(2, List.of("Setting", "Value"), rows(run.settings())));
        page.folded(
                "Input files",
                () -> page.table(
                        2,
                        List.of("File", "SHA-256"),
                        run.inputs().stream()
                                .map(input -> List.of(input.name(), input.sha256()))
                                .toList()));
        page.folded("Parameters", () -> page.table(2, List.of("Parameter", "Value"), rows(run.parameters())));
    }

    private static List<List<String>> rows(Map<String, Object> values) {
        return values.entrySet().stream()
                .filter(entry ->
                        !Set.of(RunRecord.ASSUMPTIONS, RunRecord.WARNINGS).contains(entry.getKey()))
                .map(entry -> List.of(
                        entry.getKey(),
                        entry.getValue() instanceof Number number
                                ? CsvText.format(number.doubleValue())
                                : String.valueOf(entry.getValue()).replaceAll(", \\w+ null(?=[],])", "")))
                .toList();
    }
}
