package ecosse.input.cases;

import static org.assertj.core.api.Assertions.assertThat;

import ecosse.input.sample.SampleRasters;
import ecosse.output.maps.GeoTiffWriter;
import ecosse.testing.Case;
import ecosse.testing.Cli;
import ecosse.testing.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values that no land could have, and names that are nearly the same. */
class ValuesTest {
    @TempDir
    Path folder;

    private Case copy(String name) {
        return Case.copy("prepare/" + name, folder);
    }

    @Test
    void aTemperatureOfZeroAllYearIsAGapInAMapAndInTheGridFile() {
        Case copy = copy("zero-temperature-all-year");
        copy.prepare("prepare.toml");
        assertThat(copy.fills().lines().filter(line -> line.contains("nearest valid climate")))
                .hasSize(4);
        assertThat(copy.field("grid.csv", 41)).containsOnly(15);
        IntStream.range(35, 47).forEach(field -> Text.setField(copy.file("out/grid.csv"), 2, field, "0"));
        assertThat(Cli.ok("check", copy.file("out/run.toml")))
                .contains("left out", "line 2: the temperature is 0 in every month");
    }

    @Test
    void aWaterTableOfZeroIsDoubtedInAMapAndInATable() {
        assertThat(copy("zero-water-table").prepare("prepare.toml")).contains("exactly 0", "75 % of it");
        Path table = Text.write(folder.resolve("table.csv"), "use,mean_water_table_cm\ngrassland,0\n");
        assertThat(Cli.ok("check", Cli.sample(folder.resolve("in"), 12), "--water-tables", table))
                .contains("a water table of exactly 0");
    }

    @Test
    void classesThatWereReadAsSignedBytesAreRestored() {
        Case copy = copy("cci-signed-classes");
        assertThat(copy.prepare("prepare.toml")).contains("read as signed", "% grassland");
        assertThat(Text.table(copy.file("out/parcels.csv")))
                .extracting(row -> row.get("class"))
                .contains("130");
    }

    /** 15 cm of litter hold 101 t/ha and the next 30 hold 72. The last 55 of the metre hold 38.5. */
    @Test
    void litterAboveTheMineralSoilIsCounted() {
        Case copy = copy("horizon-above-datum");
        assertThat(copy.prepare("prepare.toml")).contains("212 to 100 cm");
        Text.edit(copy.file("horizons.csv"), text -> text.replace("30,100", "100,30"));
        assertThat(copy.refusal("prepare.toml")).contains("line 4", "its bottom must lie below its top");
    }

    @ParameterizedTest
    @CsvSource({"0.2,20,only 7.20 t C/ha", "2,0.2,only 0.200 % clay", "0,20,a horizon has exactly no carbon"})
    void aTableOfHorizonsGetsTheChecksOfAMap(double carbon, double clay, String doubt) {
        Case copy = copy("horizon-above-datum");
        Text.write(
                copy.file("horizons.csv"),
                "series,top,bottom,carbon,bd,clay\n1,0,30," + carbon + ",1.2," + clay + "\n");
        Text.edit(copy.file("prepare.toml"), text -> text.replace("columns = {", "columns = { clay = 'clay',"));
        assertThat(copy.prepare("prepare.toml")).contains(doubt);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1,0,30,50,0.1/1,30,60,0,0.1/1,60,100,52,0.1 | line 3: if 0 stands for no value
        1,0,200,3,1.2/1,200,1000,1,1.3              | may be in mm
        """)
    void horizonsThatNoSurveyWouldFindAreDoubted(String rows, String doubt) {
        Case copy = copy("horizon-above-datum");
        Text.write(copy.file("horizons.csv"), "series,top,bottom,carbon,bd\n" + rows.replace('/', '\n'));
        assertThat(copy.prepare("prepare.toml")).contains(doubt);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        0.35 | 0.8 | water_table = { files = 'own.tif', unit = 'cm' } | as if they were in metres
        60   | 999 | water_table = { files = 'own.tif', unit = 'cm' } | has 999, and nothing else above 60
        1.5  | 3.2 | peat_depth = { files = 'own.tif', unit = 'cm' }  | may be in another unit
        10   | 100 | stones = { files = 'own.tif', unit = '%' }       | all stones
        0    | 20  | clay = { files = 'own.tif', unit = '%' }         | exactly no clay
        88   | 90  | sand = { files = 'own.tif', unit = '%' }/clay = 38 | far more than 100 %
        """)
    void codesAndUnitsThatCouldPassForValuesAreDoubted(float one, float other, String setting, String doubt)
            throws IOException {
        Case copy = copy("zero-temperature-all-year");
        GeoTiffWriter.write(
                new SampleRasters.Picture(
                        "own", "", "", 330_000, 704_000, 2000, 2, List.of(new float[] {one, other, one, other})),
                copy.folder());
        Text.edit(
                copy.file("prepare.toml"),
                text -> text.replace("stock = 80", "stock = 80\n" + setting.replace("}/", "}\n")));
        assertThat(Cli.call("prepare", copy.file("prepare.toml"), "--out", copy.file("out"))
                        .text())
                .contains(doubt);
    }

    @Test
    void aCellWhoseRainIsACodeIsLeftOut() {
        Path control = Cli.sample(folder, 6);
        IntStream.range(23, 35).forEach(field -> Text.setField(folder.resolve("grid.csv"), 3, field, "999"));
        assertThat(Cli.ok("check", control)).contains("the rain is 999 in every month");
    }

    @Test
    void seriesThatDifferOnlyInCaseAreKeptApart() {
        Case copy = copy("series-differ-by-case");
        assertThat(copy.prepare("prepare.toml")).contains("243 to 100 cm", "two soils");
        Text.edit(copy.file("horizons.csv"), text -> text.replaceAll("(?m)^Pa,.*\n", ""));
        assertThat(copy.prepare("prepare.toml")).contains("are taken as one", "'Pa'", "'PA'");
    }

    @Test
    void aHorizonThatWasTypedInAnotherCaseStaysInItsProfile() {
        Case copy = copy("horizon-above-datum");
        Text.edit(
                copy.file("prepare.toml"),
                text -> text.replace("columns = {", "columns = { component = 'part', share = 'share',"));
        Text.write(
                copy.file("horizons.csv"),
                "series,part,share,top,bottom,carbon,bd\n1,Ab,100,0,30,2,1.2\n1,AB,100,30,100,0.5,1.4\n");
        assertThat(copy.prepare("prepare.toml")).contains("one soil", "121 to 100 cm");
    }
}
