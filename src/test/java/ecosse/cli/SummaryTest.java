package ecosse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ecosse.model.soil.LandUse;
import ecosse.testing.Cli;
import ecosse.testing.OneCell;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
}
