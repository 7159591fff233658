package ecosse.input.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.Standing;
import ecosse.testing.Case;
import ecosse.testing.Cli;
import ecosse.testing.Shapes;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Land is run as it is mapped: each use on its own soil and water table, and none that has no soil. */
class MappedLandTest {

    private static final String CELL = "E300N701";

    /** Series 1 is a loam, 2 is deep peat, and 3 is a unit that is 60 % rock. */
    private static final String SURVEY = """
            [soil.horizons]
            table = 'horizons.csv'
            columns = { series = 's', component = 'part', share = 'share', top = 'top', bottom = 'bottom', carbon = 'c', bulk_density = 'bd' }
            units = { carbon = '%' }
            """;

    private static final String UKCEH = "[land_cover]\nraster = 'cover.tif'\nlegend = 'ukceh'\n";

    @TempDir
    Path folder;

    private SmallArea area;

    @BeforeEach
    void writeTheSurvey() {
        area = new SmallArea(folder);
        Text.write(
                folder.resolve("horizons.csv"),
                "s,part,share,top,bottom,c,bd\n1,a,100,0,100,1,1.2\n2,a,100,0,100,50,0.12\n3,a,40,0,100,1,1.2\n3,rock,60,0,100,,\n");
    }

    private RunRecord runCase(String name) {
        Cli.ok("prepare", Case.original("prepare/" + name + "/prepare.toml"), "--out", area.out);
        return area.run("results");
    }

    private RunRecord scenario(String policy) {
        Path file = Text.write(
                area.out.resolve("x.toml"),
                Text.read(area.out.resolve("run.toml")) + "\n[[scenario]]\nname = 'x'\npolicy = [{ " + policy
                        + " }]\n");
        return RunRecord.read(Cli.run(file, folder.resolve("study"), "--outputs", "20km", "--decades", 1)
                .resolve("x"));
    }

    private static double peatHa(RunRecord record) {
        return record.standing().peat().stream()
                .mapToDouble(Standing.PeatArea::hectares)
                .sum();
    }

    @Test
    void aSliverOfPeatStaysASliver() {
        RunRecord record = runCase("survey-sliver-fills-cell");
        assertThat(peatHa(record)).isCloseTo(2, within(1e-6));
        assertThat(record.startingStockKt()).isCloseTo(1.2, within(1e-4));
        assertThat(Text.read(area.out.resolve("fills.csv"))).contains("has no soil, and is not simulated", "98");
        assertThat(Text.read(folder.resolve("results/report.html")).split("class=\"cards\"", -1)[0])
                .contains("98 ha of the 100");
    }

    @Test
    void aSixthSoilIsKept() {
        RunRecord record = runCase("survey-sixth-soil-dropped");
        assertThat(peatHa(record)).isCloseTo(160, within(1e-4));
        assertThat(record.startingStockKt()).isCloseTo(311.8, within(0.1));
        assertThat(area.run("all", "--outputs", "mitigation,change", "--map-mitigation", "P2A")
                        .startingStockKt())
                .isEqualTo(record.startingStockKt());
    }

    @Test
    void aHectareOfErodingPeatDrainsOneHectare() {
        RunRecord record = runCase("condition-sliver-fills-cell");
        assertThat(record.standing().peat().get(0).givenHa()).isCloseTo(1, within(1e-6));
        assertThat(record.standing().peat().get(0).meanWaterTableCm()).isCloseTo(13.11, within(0.01));
        assertThat(record.totalKt(Quantity.STANDING_GHG_TOTAL) * 44 / 12 / 30).isCloseTo(0.215, withinPercentage(1));
        assertThat(Text.read(area.out.resolve("water_tables.csv"))).contains("semi_natural,13.1");
    }

    @Test
    void naturalGrassOnPeatIsWarnedOfAndRiceIsLeftOut() {
        area.raster("cover", 1000, 30, 30, 30, 30);
        String peat =
                "[soil.properties]\ncarbon = 50\nbulk_density = 0.12\n[land_cover]\nraster = 'cover.tif'\nlegend = 'worldcover'\n";
        assertThat(area.prepare(peat))
                .contains("though it may be natural grass", "400 ha of class 30", "semi_natural = [30]");
        assertThat(area.prepare(peat + "classes = { semi_natural = [30] }"))
                .doesNotContain("natural grass")
                .contains("100 % semi-natural");

        area.raster("cover", 1000, 2, 2, 2, 13);
        String paddy = "[soil.properties]\nstock = 50\n[land_cover]\nraster = 'cover.tif'\nlegend = 'fao'\n";
        assertThat(area.prepare(paddy)).contains("rice is not simulated", "100 ha are class 13", "75.0 % arable");
        assertThat(area.prepare(paddy + "classes = { arable = [13] }")).contains("rice is run as dry land");
    }

    @Test
    void rockIsNotSoil() {
        area.raster("soil", 2000, 3);
        assertThat(area.prepare("[soil]\nraster = 'soil.tif'\n" + SURVEY)).contains("240 ha of the 400");
        assertThat(area.run("out").startingStockKt()).isCloseTo(160 * 0.120, withinPercentage(0.01));
    }

    /** One cell, with grass on loam in the west and on peat in the east. Only the loam is ploughed. */
    @Test
    void changeFallsOnTheSoilThatLiesUnderIt() {
        area.raster("soil", 500, 1, 2, 1, 2);
        area.raster("before", 500, 4, 4, 4, 4);
        area.raster("after", 500, 3, 4, 3, 4);
        area.prepare("[soil]\nraster = 'soil.tif'\n" + SURVEY
                + "[land_cover]\nmaps = { 2000 = 'before.tif', 2010 = 'after.tif' }\nlegend = 'ukceh'");

        for (String set : List.of("default", "default-1.0")) {
            RunRecord record = area.run("out", "--parameters", set, "--inventory");
            assertThat(record.totalHa(RunRecord.Decade::placedHa)).isCloseTo(50, within(1e-6));
            assertThat(record.totalKt(Quantity.CARBON_CHANGE)).isNegative();
            assertThat(record.totalKt(Quantity.ORGANIC_CARBON_CHANGE)).isZero();
        }
    }

    @Test
    void restoringJustTheErodingPartSavesWhatThatPartAloneWould() {
        area.raster("soil", 1000, 2);
        area.raster("cover", 1000, 11);
        area.raster(
                "state",
                100,
                IntStream.range(0, 100).mapToDouble(pixel -> pixel < 30 ? 1 : 2).toArray());
        String maps =
                "[soil]\nraster = 'soil.tif'\nwater_table = { raster = 'state.tif', conditions = { eroding = [1], near_natural = [2] } }\n"
                        + SURVEY + UKCEH;
        String rewet =
                "action = 'rewet', from = 'semi_natural', water_table_cm = 9, hectares = 30, years = [2020, 2020]";
        area.prepare(maps);
        RunRecord part = scenario(rewet + ", condition = 'eroding'");
        RunRecord best = scenario(rewet + ", prefer = 'best'");
        area.raster("state", 1000, 1);
        area.prepare(maps);
        RunRecord whole = scenario(rewet);

        assertThat(whole.totalKt(Quantity.REWETTING_GHG_TOTAL) * 44 / 12 * 1000 / 30 / 10)
                .isBetween(-8.0, -6.0);
        for (Quantity quantity : List.of(Quantity.CARBON_CHANGE, Quantity.CH4, Quantity.N2O)) {
            assertThat(part.totalKt(quantity)).isCloseTo(whole.totalKt(quantity), withinPercentage(0.01));
            assertThat(best.totalKt(quantity)).isCloseTo(whole.totalKt(quantity), withinPercentage(0.01));
        }
    }

    @Test
    void aPolicyTakesAcidGrasslandAndLeavesBog() {
        area.raster("soil", 1000, 1);
        area.raster("cover", 500, 7, 11, 7, 9);
        assertThat(area.prepare("[soil]\nraster = 'soil.tif'\n" + SURVEY + UKCEH))
                .contains("bog and fen are evidence of peat. On 25 ha");
        String plant = "action = 'add', from = 'semi_natural', to = 'forestry', hectares = 100, years = [2020, 2020], ";

        for (String classes : List.of("classes = 'Acid grassland'", "classes = [7]", "except_classes = ['bog', 9]")) {
            RunRecord record = scenario(plant + classes);
            assertThat(record.totalHa(RunRecord.Decade::placedHa)).isCloseTo(50, within(1e-6));
            assertThat(record.totalKt(Quantity.ORGANIC_CARBON_CHANGE)).isZero();
        }
        assertThat(scenario(plant + "classes = 11").totalKt(Quantity.ORGANIC_CARBON_CHANGE))
                .isNegative();
        assertThatThrownBy(() -> scenario(plant + "except_classes = 'bogs'"))
                .hasMessageContaining("lacks [bogs]. It has [11, 7, 9, acid grassland, bog, heather]");
        assertThat(Text.read(area.out.resolve("inputs.html")))
                .contains("acid grassland", "Depth of peat", "Water table in peat");
    }

    /** The four cells of grass have 120 t C/ha to a metre, and usual peat has 550. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "raster = 'peat.tif', classes = [50] | 100 | 550",
                "raster = 'peat.tif', classes = [50, 20], percent = 40 | 80 | 550",
                "raster = 'peat.tif', unit = '%', depth_cm = 60 | 70 | 350",
                "raster = 'peat.tif', unit = 'cm' | 200 | 225",
                "polygons = 'box.geojson' | 15 | 550"
            })
    void peatIsLaidOverAnySoil(String setting, double hectares, double tonnesPerHa) {
        area.raster("soil", 2000, 1);
        area.raster("peat", 1000, 50, 20, 0, 0);
        Shapes.box(folder.resolve("box.geojson"), 300_900, 700_000, 301_200, 700_500);
        String peat = "peat = { " + setting + " }\n";
        area.raster("stock", 2000, 120);
        for (String soil : List.of(
                "[soil]\nraster = 'soil.tif'\n" + peat + SURVEY,
                "[soil]\n" + peat
                        + "[soil.properties]\nstock = { files = 'stock.tif', unit = 't/ha', depths_cm = [[0, 100]] }")) {
            area.prepare(soil);
            RunRecord record = area.run("out", "--decades", 1);
            assertThat(peatHa(record)).isCloseTo(hectares, within(1e-4));
            assertThat(record.startingStockKt())
                    .isCloseTo((hectares * tonnesPerHa + (400 - hectares) * 120) / 1000, withinPercentage(0.01));
        }
    }

    @Test
    void aSurveysOwnPeatIsNotCountedTwice() {
        area.raster("soil", 1000, 2, 1, 1, 1);
        area.raster("peat", 2000, 50);
        area.prepare("[soil]\nraster = 'soil.tif'\npeat = { raster = 'peat.tif', unit = '%', series = 2 }\n" + SURVEY);
        assertThat(area.run("out").startingStockKt())
                .isCloseTo((250 * 600 + 150 * 120) / 1000.0, withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "raster = 'peat.tif' | or 'unit' must be given",
                "raster = 'peat.tif', unit = 'fraction' | has the value '50', which peat cannot have",
                "raster = 'peat.tif', unit = 'cm', depth_cm = 50 | cannot go with a map of depths",
                "raster = 'peat.tif', classes = [50], series = 9 | must be a series",
                "raster = 'peat.tif', classes = [50], percent = { arable = 0 } | percent.grassland' is missing",
                "land_cover = true | needs a legend with a class of bog"
            })
    void aDoubtfulMapOfPeatIsRefused(String setting, String cause) {
        area.raster("soil", 2000, 1);
        area.raster("peat", 2000, 50);
        assertThat(area.refused("[soil]\nraster = 'soil.tif'\npeat = { " + setting + " }\n" + SURVEY))
                .contains(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "E1N1,2,1,2,arable,1,,,, | the grid file has no cell 'E1N1'",
                "E300N701,1,1,2,arable,0,,,, | parcel 1 of this cell is also on line",
                "E300N701,2,1,2,town,1,,,, | the column 'use' is 'town'",
                "E300N701,2,1,2,arable,0,,,eroding, | a condition is that of semi-natural peat",
                "E300N701,2,1,2,semi_natural,0,,,eroding,20 | must give mean_water_table_cm or a condition, but not both"
            })
    void mistakesInATableOfParcelsAreNamed(String row, String cause) {
        area.prepare("[soil.properties]\nstock = 80");
        Text.edit(area.out.resolve("parcels.csv"), text -> text + row + "\n");
        assertThat(Cli.refused("check", area.out.resolve("run.toml"))).contains("parcels.csv, line 6: " + cause);
    }

    @Test
    void parcelsCannotHoldMoreThanTheirCell() {
        area.prepare("[soil.properties]\nstock = 80");
        Text.edit(area.out.resolve("parcels.csv"), text -> text + CELL + ",2,1,2,arable,5,,,,\n");
        assertThat(Cli.refused("check", area.out.resolve("run.toml")))
                .contains("come to 105 ha, but the grid file gives it 100 ha");
    }

    /** On one soil, half of a cell is ploughed and reseeded while the other half stays arable. */
    @Test
    void aPolicyThatPicksAClassDoesNotMoveTheMappedChange() {
        area.raster("soil", 1000, 1);
        area.raster("before", 500, 4, 3, 4, 3);
        area.raster("between", 500, 3, 3, 3, 3);
        area.prepare(
                "[soil]\nraster = 'soil.tif'\n" + SURVEY
                        + "[land_cover]\nmaps = { 2000 = 'before.tif', 2003 = 'between.tif', 2006 = 'before.tif' }\nlegend = 'ukceh'");
        RunRecord plain = area.run("out", "--decades", 1);

        RunRecord picked = scenario("action = 'scale', factor = 1, classes = 'improved grassland'");

        for (Quantity quantity : List.of(Quantity.CARBON_CHANGE, Quantity.N2O)) {
            assertThat(picked.totalKt(quantity)).isNotZero().isCloseTo(plain.totalKt(quantity), withinPercentage(1e-4));
        }
    }

    /** Six water tables on one peat, beside a little loam. */
    @Test
    void theMitigationFilesListEachSoilOnceWithItsMeanResponse() {
        area.raster(
                "soil",
                250,
                IntStream.range(0, 16).mapToDouble(pixel -> pixel < 12 ? 2 : 1).toArray());
        area.raster("cover", 1000, 9);
        area.raster(
                "table",
                250,
                IntStream.range(0, 16)
                        .mapToDouble(pixel -> pixel < 12 ? 2 + 5 * (pixel / 2) : 90)
                        .toArray());
        area.prepare(
                "[soil]\nraster = 'soil.tif'\nwater_table = { raster = 'table.tif', unit = 'cm below the surface' }\n"
                        + SURVEY + UKCEH);
        area.run("out", "--outputs", "mitigation", "--decades", 1);

        Map<String, String> row = Text.table(folder.resolve("out/MIT_N2W.OUT")).get(0);
        assertThat(List.of(row.get("Wetness_S1"), row.get("Wetness_S2"), row.get("Wetness_S3")))
                .containsExactly("6", "2", "-9999");
        assertThat((75 * Text.number(row, "C_Dec1_S1") + 25 * Text.number(row, "C_Dec1_S2")) / 1000)
                .isCloseTo(
                        scenario("action = 'add', to = 'forestry', hectares = 100, years = [2020, 2020]")
                                .totalKt(Quantity.CARBON_CHANGE),
                        withinPercentage(0.01));
    }

    @Test
    void aUsersWaterTableReachesTheUsesThatHaveNoneOnTheMap() {
        area.raster("soil", 1000, 2);
        area.raster("cover", 500, 9, 4, 9, 4);
        area.raster("state", 500, 1, Double.NaN, Double.NaN, Double.NaN);
        area.prepare(
                "[soil]\nraster = 'soil.tif'\nwater_table = { raster = 'state.tif', conditions = { eroding = [1] } }\n"
                        + SURVEY + UKCEH);
        Text.edit(area.out.resolve("water_tables.csv"), text -> text + CELL + ",grassland,10\n");

        assertThat(area.run("out").standing().peat())
                .extracting(Standing.PeatArea::givenHa, Standing.PeatArea::meanWaterTableCm)
                .containsExactly(tuple(50.0, 10.0), tuple(25.0, 18.5));
    }

    /** The survey's peat is 1 m deep, and its other unit is 60 % rock. */
    @Test
    void aMapOfDepthsOutranksTheSurveyAndPeatDoesNotCoverRock() {
        area.raster("soil", 1000, 2, 2, 2, 3);
        area.raster("peat", 1000, 50, 100, 200, 100);
        area.prepare("[soil]\nraster = 'soil.tif'\npeat = { raster = 'peat.tif', unit = 'cm' }\n" + SURVEY);
        area.run("out");

        double[] stocksKt = Text.table(folder.resolve("out/cells.csv")).stream()
                .mapToDouble(cell -> Text.number(cell, "starting_stock"))
                .toArray();
        assertThat(new double[] {stocksKt[2], stocksKt[3], stocksKt[1]})
                .containsExactly(new double[] {30, 60, 22}, within(0.01));
        assertThat(stocksKt[0]).isGreaterThan(100);
    }

    @Test
    void mineralSoilTakesNoConditionOfPeat() {
        area.raster("soil", 500, 2, 1, 1, 1);
        area.raster("cover", 1000, 9);
        area.raster("state", 1000, 1);
        String said = area.prepare(
                "[soil]\nraster = 'soil.tif'\nwater_table = { raster = 'state.tif', conditions = { eroding = [1] } }\n"
                        + SURVEY + UKCEH);

        assertThat(said).contains("lies on mineral soil", "75 ha");
        assertThat(Text.read(area.out.resolve("water_tables.csv"))).contains(CELL + ",semi_natural,24");
        assertThat(scenario(
                                "action = 'add', to = 'forestry', hectares = 100, years = [2020, 2020], condition = 'eroding'")
                        .totalHa(RunRecord.Decade::placedHa))
                .isCloseTo(25, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            2 | unit = 'cm'                  | may be in another unit
            1 | unit = '%'                   | may be in another unit
            1 | classes = [1], percent = 0.5 | may be a fraction
            2 | classes = [1]                | shows none
            """)
    void aSlipInAMapOfPeatIsNamed(double value, String settings, String warning) {
        area.raster("soil", 1000, 1);
        area.raster("peat", 1000, value);

        assertThat(area.prepare(
                        "[soil]\nraster = 'soil.tif'\npeat = { raster = 'peat.tif', " + settings + " }\n" + SURVEY))
                .contains(warning);
    }
}
