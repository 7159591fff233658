package ecosse.output.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecosse.output.tables.GridTable;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.testing.Browser;
import ecosse.testing.Cli;
import ecosse.testing.Needs;
import ecosse.testing.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole national input, with the real council areas. */
class ScotlandTest {

    @TempDir
    static Path out;

    @BeforeAll
    static void runScotland() {
        Cli.run(
                Needs.shared("scotland/GNAMES.DAT"),
                out,
                "--decades",
                4,
                "--outputs",
                "report",
                "--zones",
                Needs.shared("real/boundaries/scotland_council_areas.geojson"),
                "--zone-field",
                "LAD13NM");
    }

    @Test
    void councilsAndTheRemainderAddUpToTheNation() {
        List<Map<String, String>> rows = Text.table(out.resolve("zones.csv"));
        for (RunRecord.Decade decade : RunRecord.read(out).totals()) {
            for (Quantity quantity : GridTable.BLOCKS) {
                List<Map<String, String>> own = rows.stream()
                        .filter(row -> row.get("quantity").equals(quantity.key())
                                && row.get("decade").equals(String.valueOf(decade.decade())))
                        .toList();
                assertThat(own).hasSize(33);
                assertThat(Text.sum(own, "value")).isCloseTo(decade.kt(quantity), withinPercentage(1e-4));
                // Gains and losses cancel in the national total, so the remainder is set against the councils' own
                // sizes.
                assertThat(Math.abs(Text.number(own.get(32), "value"))
                                / own.stream()
                                        .mapToDouble(row -> Math.abs(Text.number(row, "value")))
                                        .sum())
                        .as("the share outside all councils")
                        .isLessThan(0.031);
            }
        }
        // GEOS gives the same: in some coastal cells the grid has more land than lies inside the councils' coastline.
        assertThat(Text.number(rows.get(rows.size() - 1), "land_ha"))
                .as("the land outside all councils")
                .isCloseTo(83_067, within(10.0));
    }

    @Test
    void withRelease10sParametersTheTotalIsThatOfAnIndependentImplementationsSample(@TempDir Path old) {
        Cli.run(
                Needs.shared("scotland/GNAMES.DAT"),
                old,
                "--parameters",
                "default-1.0",
                "--decades",
                6,
                "--outputs",
                "20km");

        assertThat(RunRecord.read(old).totals().get(5).kt(Quantity.CARBON_CHANGE) / 10)
                .isCloseTo(-1060, within(100.0));
    }

    @Test
    void theReportIsSmallAndItsMapReadsACell(@TempDir Path folder) throws IOException {
        assertThat(Files.size(out.resolve("report.html"))).isLessThan(15_000_000);
        // The whole table would not fit in memory as text.
        List<String> lines = Files.readAllLines(out.resolve("cells.csv"));
        Map<String, String> cell = Text.table(
                        Text.write(folder.resolve("cell.csv"), lines.get(0) + "\n" + lines.get(34_571)))
                .get(0);
        Browser.Reading reading = Browser.readMap(
                        out.resolve("report.html"),
                        cell.get("easting"),
                        cell.get("northing"),
                        new Browser.Choice("Soil carbon change", 3, 0))
                .get(0);
        assertThat(reading.title()).isEqualTo("Cell " + cell.get("cell"));
        assertThat(reading.value())
                .isEqualTo(Browser.figure(100 * Text.number(cell, "carbon_change_dec4") / Text.number(cell, "land_ha"))
                        + " t C/ha/year");
        assertThat(reading.colouredAsInLegend()).isTrue();
        assertThat(reading.outlines()).isEqualTo(32);
        assertThat(reading.fetched()).isZero();
        assertThat(ImageIO.read(out.resolve("maps/carbon_change.png").toFile()).getHeight())
                .isGreaterThan(688);
    }
}
