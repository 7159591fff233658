package ecosse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ecosse.io.text.Figures;
import ecosse.model.soil.LandUse;
import ecosse.testing.Cli;
import ecosse.testing.OneCell;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SummaryTest {

    @TempDir
    Path folder;

    @Test
    void aRunEndsInItsQuestionAnswerAndReportUnlessMoreIsAsked() {
        Path control = Cli.sample(folder.resolve("in"), 12);
        Path out = folder.resolve("out");

        String brief = Cli.ok("run", control, "--out", out, "--decades", 1);
        String rerun = Text.read(out.resolve("rerun.toml"));
        String verbose = Cli.ok("run", control, "--out", out, "--decades", 1, "--verbose");

        assertThat(brief.substring(brief.indexOf("What does")).lines().filter(line -> !line.isEmpty()))
                .hasSize(4)
                .last()
                .isEqualTo("Open " + out.resolve("report.html") + " for maps, tables and what was assumed.");
        assertThat(brief).doesNotContain("kernel", "balance", "cells.csv");
        assertThat(verbose)
                .contains("1950-1959", "not placed", "water table", "balance error", "cells.csv")
                .endsWith(brief.substring(brief.indexOf("What does")));
        assertThat(out.resolve("rerun.toml")).hasContent(rerun);
    }

    @Test
    void anInventoryOfUnchangingMineralSoilIsWarnedOfAndNotJudgedByPeat() {
        Path control = OneCell.write(folder, LandUse.GRASSLAND, List.of(""), OneCell.BROWN_EARTH, 100, 1);

        assertThat(Cli.ok(
                        "run",
                        control,
                        "--out",
                        folder.resolve("out"),
                        "--inventory",
                        "--start-year",
                        1945,
                        "--end-year",
                        1955))
                .contains("the inventory has no converted land", "The nearest test is of a field's nitrous oxide")
                .doesNotContain("first_year");
    }

    @ParameterizedTest
    @CsvSource({"default,land_total_kt_co2e", "default-1.0,ipcc_total_kt_co2e"})
    void anInventoryLeadsWithTheFigureThatItReports(String parameters, String column) {
        Cli.sample(folder, 6);
        Path file = Text.write(
                folder.resolve("run.toml"),
                "format = 1\ncontrol = 'GNAMES.DAT'\nend_year = 1959\noutputs = ['report']\ninventory.years = [1956, 1959]\n");
        Path out = folder.resolve("out");

        String printed = Cli.ok("run", file, "--out", out, "--parameters", parameters, "--draws", 3);

        List<Map<String, String>> rows = Text.table(out.resolve("inventory.csv")).stream()
                .filter(row ->
                        row.get("method").equals("ecosse") && !row.get(column).isEmpty())
                .toList();
        double lastKt = Text.sum(
                rows.stream().filter(row -> row.get("year").equals("1959")).toList(), column);
        double meanKt = Text.sum(rows, column) / 4;
        String answer = "a source of " + Figures.of(lastKt) + " kt CO2-eq in 1959, and on average a source of "
                + Figures.of(meanKt);
        assertThat(printed).contains(" in 1956-1959?", answer, "For 1959, nine in ten Monte Carlo runs give ");
        assertThat(Text.read(out.resolve("report.html")).replace("&#8322;", "2"))
                .contains(answer, "For 1959, nine in ten", "as the inventory counts them");
    }
}
