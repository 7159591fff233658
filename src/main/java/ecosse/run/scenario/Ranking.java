package ecosse.run.scenario;

import static java.util.Objects.requireNonNull;

import ecosse.io.store.InputFile;
import ecosse.io.text.Figures;
import ecosse.output.report.Amount;
import ecosse.output.report.Answer;
import ecosse.output.report.InventoryTotal;
import ecosse.output.report.Page;
import ecosse.output.report.Report;
import ecosse.output.report.TrustBox;
import ecosse.results.Quantity;
import ecosse.results.Question;
import ecosse.results.Uncertainty;
import java.io.File;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/** The top of a comparison: its answer, and its scenarios from the one that gives off least. */
final class Ranking {
    /** One scenario. All is in kt of the page's unit, over the whole run. */
    record Entry(String name, DoubleSummaryStatistics members, double differenceKt, Optional<double[]> interval) {}

    private final Lineup lineup;
    private final ComparedTotal total;
    private final List<Entry> ranked;
    private final String substance;

    Ranking(Lineup lineup, ComparedTotal total, List<Entry> entries) {
        this.lineup = lineup;
        this.total = total;
        substance = Amount.of(total.plain, 0, lineup.first()).of();
        double sign = total.plain.kind() == Quantity.Kind.GAIN ? -1 : 1;
        ranked = entries.stream()
                .sorted(Comparator.comparingDouble(entry -> sign * entry.differenceKt() + 0.0))
                .toList();
    }

    List<String> names() {
        return ranked.stream().map(Entry::name).toList();
    }

    Answer answer() {
        List<Entry> others = ranked.stream()
                .filter(entry -> !entry.name().equals(lineup.baseline()))
                .toList();
        Lineup.Run first = lineup.runs().get(0);
        if (lineup.runs().size() == 1) {
            return Answer.of(first.record(), first.uncertainty(), InventoryTotal.in(first.folder(), first.record()));
        }
        Lineup.Run leading =
                runsOf(others.isEmpty() ? ranked.get(0) : others.get(0)).get(0);
        String scores =
                " " + TrustBox.inWords(leading.record(), lineup.records().values());
        if (others.isEmpty()) {
            DoubleSummaryStatistics members = ranked.get(0).members();
            Amount mean = new Amount(members.getAverage(), substance);
            return new Answer(
                    "What does " + lineup.baseline() + " do to " + total.title + " in "
                            + first.record().period() + ", over " + members.getCount() + " climates?",
                    "On average, " + inWords(members.getAverage())
                            + " than the same land left as it was in today's climate.",
                    "Its members go from " + mean.range(members.getMin(), members.getMax()) + ", where below zero is "
                            + (isGain() ? "a loss." : "a saving.") + scores);
        }
        Entry best = others.get(0);
        Entry worst = others.get(others.size() - 1);
        boolean beatsBaseline = ranked.get(0).equals(best) && best.differenceKt() != 0;
        String answer = others.stream().allMatch(entry -> entry.differenceKt() == 0)
                ? "No scenario differs from " + lineup.baseline() + "."
                : (beatsBaseline
                                ? "The scenario " + best.name() + " does best: "
                                : "None does better than " + lineup.baseline() + ". With " + best.name() + ", ")
                        + inWords(best.differenceKt()) + " than with " + lineup.baseline() + "."
                        + new Question(leading.record()).shortfall()
                        + (others.size() > 1
                                ? " The worst alternative is " + worst.name()
                                        + (worst.differenceKt() == 0
                                                ? ", which makes no difference"
                                                : ", with " + moreOrLess(worst.differenceKt()))
                                        + "."
                                : "");
        return new Answer(
                "Which of these " + ranked.size() + " scenarios " + (isGain() ? "keeps most carbon" : "gives off least")
                        + " in " + first.record().period() + ", and by how much against " + lineup.baseline() + "?",
                answer,
                sureness(best, leading) + scores);
    }

    /** @param pageFolder where the page will be, for a comparison whose runs are not inside it */
    void addTo(Page page, Optional<Path> pageFolder) {
        List<String> headings = List.of(
                ranked.size() > 1 ? "Scenario, best first" : "Scenario",
                "Difference from " + lineup.baseline() + ", kt " + substance,
                "Nine in ten Monte Carlo runs",
                "Its own effect, kt " + substance,
                "Its members' range",
                "What it does");
        List<List<String>> rows = new ArrayList<>();
        List<String> addresses = new ArrayList<>();
        for (Entry entry : ranked) {
            List<Lineup.Run> runs = runsOf(entry);
            DoubleSummaryStatistics members = entry.members();
            rows.add(List.of(
                    entry.name(),
                    ranked.size() > 1 ? Figures.of(entry.differenceKt()) : "",
                    entry.interval()
                            .map(ends -> Figures.of(ends[0]) + " to " + Figures.of(ends[1]))
                            .orElse(""),
                    // A lone run has its own answer, which may count more than this total does.
                    lineup.runs().size() > 1 ? Figures.of(members.getAverage()) : "",
                    members.getCount() > 1 ? Figures.of(members.getMin()) + " to " + Figures.of(members.getMax()) : "",
                    describe(runs)));
            addresses.add(address(runs.get(0), pageFolder));
        }
        page.linkedTable(headings, rows, addresses);
    }

    private List<Lineup.Run> runsOf(Entry entry) {
        return requireNonNull(lineup.scenarios().get(entry.name()));
    }

    private String sureness(Entry best, Lineup.Run run) {
        Amount size = new Amount(best.differenceKt(), substance);
        String below = ", where below zero is " + (isGain() ? "a loss." : "a saving.");
        return best.interval()
                .map(ends -> "For " + best.name() + ", nine in ten Monte Carlo runs give a difference of "
                        + size.range(ends[0], ends[1]) + below
                        + (ends[0] < 0 && ends[1] > 0 ? " So its sign is unsure." : "")
                        + (Uncertainty.read(run.folder()).draws() < Uncertainty.FEW_DRAWS ? Answer.FEW_DRAWS : ""))
                .orElse(
                        lineup.all(record -> record.files().contains(Uncertainty.FILE))
                                ? "Their Monte Carlo runs cannot be paired, so the differences have no error bars."
                                : Answer.NO_DRAWS);
    }

    private String inWords(double kt) {
        return (isGain()
                        ? "the soil holds "
                        : total == ComparedTotal.LAND ? "the land gives off " : "the soil gives off ")
                + moreOrLess(kt);
    }

    private String moreOrLess(double kt) {
        return new Amount(kt, substance).size() + (kt < 0 ? " less" : " more");
    }

    private boolean isGain() {
        return total.plain.kind() == Quantity.Kind.GAIN;
    }

    private static String describe(List<Lineup.Run> runs) {
        Question question = new Question(runs.get(0).record());
        List<String> changes = new ArrayList<>(question.changes());
        if (runs.size() > 1) {
            changes.set(changes.size() - 1, "It has " + runs.size() + " climates, and the link is to the first.");
        }
        return changes.isEmpty() ? "Only the inputs' own changes." : String.join(" ", changes) + question.shortfall();
    }

    /** Empty if the run has no page, or if no way leads to it. */
    private static String address(Lineup.Run run, Optional<Path> pageFolder) {
        try {
            String way = pageFolder
                    .map(home -> InputFile.whole(home)
                            .relativize(InputFile.whole(run.folder()))
                            .toString()
                            .replace(File.separatorChar, '/'))
                    .orElse(run.name());
            return run.record().files().contains(Report.FILE)
                    ? new URI(null, null, "./" + way + "/" + Report.FILE, null).toASCIIString()
                    : "";
        } catch (URISyntaxException | IllegalArgumentException onAnotherDrive) {
            return "";
        }
    }
}
