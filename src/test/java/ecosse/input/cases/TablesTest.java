package ecosse.input.cases;

import static org.assertj.core.api.Assertions.assertThat;

import ecosse.cli.Main;
import ecosse.io.Limits;
import ecosse.testing.Case;
import ecosse.testing.Cli;
import ecosse.testing.Needs;
import ecosse.testing.Program;
import ecosse.testing.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as Excel, R and pandas save them, and ones that are very large. */
class TablesTest {
    @TempDir
    Path folder;

    private Case copy(String name) {
        Case copy = Case.copy("runs/" + name, folder);
        Cli.sample(copy.file("s12"), 12, "--future", "ukcip");
        return copy;
    }

    private static Case naming(String table, Case copy) {
        Text.edit(copy.file("prepare.toml"), text -> text.replaceFirst("table = .*", "table = '" + table + "'"));
        return copy;
    }

    private static void requireSoilsOfCleanText(Case copy) {
        assertThat(copy.prepare("prepare.toml")).contains("312 to 100 cm");
        String soils = Text.read(copy.file("out/soil_grassland.csv"));
        naming("right.csv", copy).prepare("prepare.toml");
        assertThat(soils).isEqualTo(Text.read(copy.file("out/soil_grassland.csv")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"excel-hidden-sheet", "excel-percent-and-formula", "horizon-note-with-line-break"})
    void aTableIsReadAsExcelShowsIt(String name) {
        requireSoilsOfCleanText(copy(name));
    }

    @Test
    void aFormulaNeedsItsValue() {
        Case copy = naming("formula.xlsx", copy("excel-percent-and-formula"));
        assertThat(copy.refusal("prepare.toml")).contains("formula.xlsx, line 8: the column 'oc' is a formula");
        Needs.tool(
                "soffice",
                "-env:UserInstallation=" + folder.resolve("office").toUri(),
                "--headless",
                "--convert-to",
                "xlsx",
                "--outdir",
                copy.file("saved"),
                copy.file("formula.xlsx"));
        requireSoilsOfCleanText(naming("saved/formula.xlsx", copy));
    }

    @Test
    void aRowThatStopsShortOrIsSwallowedByStrayQuotesIsRefused() {
        Case copy = naming("short-row.csv", copy("horizon-note-with-line-break"));
        assertThat(copy.refusal("prepare.toml")).contains("line 8: stops before the column 'oc'");
        Text.edit(
                copy.file("right.csv"),
                text -> text.replaceFirst("Glen Isla", "\"Glen Isla").replaceFirst("Moor Top", "Moor Top\""));
        assertThat(naming("right.csv", copy).refusal("prepare.toml")).contains("line 2: opens a quote");
    }

    @Test
    void aSecondSheetThatCouldBeTheTableIsNamed() {
        assertThat(Cli.ok("check", copy("excel-hidden-sheet").file("run.toml")))
                .contains("only the first of several sheets is read", "'North' and 'South'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"from-r.csv", "na-cell.csv", "pandas-index.csv"})
    void blanksAndRowNumbersOfRAndPandasAreUnderstood(String name) {
        Case copy = copy("water-table-na");
        Path plain = Text.write(
                copy.file("plain.csv"),
                Text.read(copy.file(name))
                        .replace("NA", "")
                        .replaceAll(name.startsWith("pandas") ? "(?m)^\\d?," : "^$", ""));
        List<String> totals = Stream.of(copy.file(name), plain)
                .map(table -> Text.read(
                        copy.run("s12/GNAMES.DAT", "--water-tables", table).resolve("national.csv")))
                .toList();
        assertThat(totals.get(0))
                .isEqualTo(totals.get(1))
                .isNotEqualTo(Text.read(copy.run("s12/GNAMES.DAT").resolve("national.csv")));
    }

    @Test
    void missingHeadingsAreNamedInWords() {
        Case copy = copy("excel-hidden-sheet");
        Text.write(copy.file("legend.csv"), "");
        assertThat(copy.refusal("prepare.toml")).contains("with the columns class, use or land_use");
    }

    @Test
    void aTableForAContinentAndASheetWithFarCellsAreReadInLittleMemory() throws Exception {
        Path control = Cli.sample(folder.resolve("in"), 12);
        Path text = Text.write(
                folder.resolve("large.csv"),
                IntStream.range(0, 900_000)
                        .mapToObj(row -> "E" + (10_000_000 + row) + ",107,12.5\n")
                        .collect(Collectors.joining("", "cell,series,mean_water_table_cm\n18,107,12.5\n", "")));
        assertThat(inLittleMemory("check", control, "--water-tables", text)).contains("(900000 times)", "12 cells in");

        try (OutputStream out = Files.newOutputStream(folder.resolve("far.xlsx"));
                Workbook book = new Workbook(out, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("Far");
            sheet.value(0, 0, "use");
            sheet.value(0, 1, "mean_water_table_cm");
            sheet.value(1, 0, "grassland");
            sheet.value(1, 1, 50);
            IntStream.range(0, 50)
                    .forEach(row -> sheet.style(row, 16_383).bold().set());
        }
        assertThat(Cli.ok("check", control, "--water-tables", folder.resolve("far.xlsx")))
                .contains("No problems");
    }

    @Test
    void soundBoundariesAreNotBlamedWhenMemoryRunsOut() throws Exception {
        Path region = Text.write(
                folder.resolve("long.geojson"),
                "{\"type\":\"Polygon\",\"coordinates\":[[" + "[1,2],".repeat(2_000_000) + "[1,2]]]}");
        assertThat(inLittleMemory("check", Cli.sample(folder.resolve("in"), 2), "--region", region))
                .contains("memory ran out");
    }

    @Test
    void tooManyScenariosAreRefusedBeforeAnyIsRead() {
        Cli.sample(folder, 2);
        Path study = Text.write(
                folder.resolve("s.toml"),
                "format = 1\ncontrol = 'GNAMES.DAT'\n" + "[[scenario]]\n".repeat(Limits.RUNS + 1));
        assertThat(Cli.refused("check", study)).contains("limit of 1,000 runs");
    }

    private String inLittleMemory(Object... arguments) throws IOException, InterruptedException {
        Program.java(
                        folder.resolve("log"),
                        Stream.concat(Stream.of("-Xmx64m", Main.class.getName()), Stream.of(arguments))
                                .toArray())
                .start()
                .waitFor();
        return Text.read(folder.resolve("log"));
    }
}
