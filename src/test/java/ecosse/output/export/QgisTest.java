package ecosse.output.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecosse.input.sample.SampleRasters;
import ecosse.output.maps.GeoTiffWriter;
import ecosse.testing.Cli;
import ecosse.testing.Needs;
import ecosse.testing.Qgis;
import ecosse.testing.Text;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an analyst does with a folder that has been moved, done by QGIS and GDAL. */
class QgisTest {

    private static final String GDAL = "/usr/bin/python3";
    private static final String LEAD = "land_ghg_co2e_per_ha.tif";

    @TempDir
    static Path folder;

    private static Path control;
    private static Path out;

    /** The first zone has every cell west of 490 km and much sea, and the second lies off the grid. */
    @BeforeAll
    static void runAndMove() throws IOException {
        control = Cli.sample(folder.resolve("in"), 300);
        Path zones = Text.write(folder.resolve("zones.geojson"), """
            {"type":"FeatureCollection","features":[
            {"type":"Feature","properties":{"name":"West & <co>","code":"007","people":1200},"geometry":{"type":"Polygon","coordinates":[[[400000,600000],[490000,600000],[490000,800000],[400000,800000],[400000,600000]]]}},
            {"type":"Feature","properties":{"name":"Far","code":"008","people":5},"geometry":{"type":"Polygon","coordinates":[[[100000,100000],[110000,100000],[110000,110000],[100000,100000]]]}}]}
            """);
        Path first = Cli.run(
                control,
                folder.resolve("first"),
                "--geotiff",
                "--geopackage",
                "--netcdf",
                "--end-year",
                2014,
                "--zones",
                zones,
                "--zone-field",
                "name");
        out = Files.move(first, folder.resolve("moved away"));
    }

    @Test
    void theProjectOpensOnTheLastPeriodAndTheSliderShowsAnother() throws IOException {
        Path picture = folder.resolve("project.png");
        Qgis.Project project = Qgis.draw(out.resolve("results.qgz"), picture);
        assertValid(project, out);
        assertThat(project.firstYear()).isEqualTo(1950);
        assertThat(project.layers().get(0).aliases()).contains("Zone", "Share of the zone that was run, %");
        Qgis.Layer top = project.layers().get(1);
        assertThat(top.shown()).isTrue();
        assertThat(top.name()).startsWith("2010-2014, t CO2-eq/ha a year");
        assertThat(top.source()).endsWith(LEAD);
        assertThat(shareColouredAs(7, project, top, picture)).isGreaterThan(0.9);
        assertThat(shareColouredAs(1, project, top, picture)).isLessThan(0.7);
        Qgis.draw(out.resolve("results.qgz"), picture, 1955);
        assertThat(shareColouredAs(1, project, top, picture)).isGreaterThan(0.9);
    }

    @Test
    void aStudysProjectHasEachDifferenceFromTheBaseline() throws IOException {
        Path study = Text.write(control.resolveSibling("study.toml"), """
            format = 1
            control = "GNAMES.DAT"
            [[scenario]]
            name = "none"
            [[scenario]]
            name = "no-ploughing"
            policy = [{ action = "stop", to = "arable" }]
            """);
        Path moved = Files.move(Cli.run(study, folder.resolve("study"), "--geotiff"), folder.resolve("study moved"));
        Qgis.Project project = Qgis.draw(moved.resolve("results.qgz"), folder.resolve("study.png"));
        assertValid(project, moved);
        assertThat(project.layers().get(0).name()).contains("no-ploughing");
        assertThat(project.layers().get(0).source()).contains("difference_per_ha");
    }

    @Test
    void everyMapIsCloudOptimisedAndTimesTheLandGivesTheNationalTotal() {
        Map<String, Double> kt = Needs.tool(GDAL, "src/test/resources/sum_maps.py", out.resolve("maps"))
                .lines()
                .map(line -> line.split(","))
                .collect(Collectors.toMap(row -> row[0] + " " + row[1], row -> Double.valueOf(row[2])));
        // The default warming potentials, and the masses of the molecules.
        Map<String, Double> factors =
                Map.of("ghg_total", 44.0 / 12, "co2", 44.0 / 12, "ch4", 28 * 16.0 / 12, "n2o", 265 * 44.0 / 28);
        List<Map<String, String>> national = Text.table(out.resolve("national.csv")).stream()
                .filter(row -> row.get("unit").startsWith("kt"))
                .toList();
        assertThat(national).hasSizeGreaterThan(90);
        List<Map<String, String>> cells = Text.table(out.resolve("cells.csv"));
        for (Map<String, String> row : national) {
            String quantity = row.get("quantity");
            double factor = factors.entrySet().stream()
                    .filter(gas -> quantity.endsWith(gas.getKey()))
                    .mapToDouble(Map.Entry::getValue)
                    .findFirst()
                    .orElse(1);
            String map = quantity.replace("ghg_total", "ghg_co2e").replaceFirst("(ch4|n2o)$", "$1_co2e");
            boolean stock = quantity.endsWith("stock");
            double years = stock ? 1 : row.get("decade").equals("7") ? 5 : 10;
            double expected = factor * Text.number(row, "value");
            double mappedKt = years * kt.get(map + "_per_ha " + (stock ? 1 : row.get("decade")));
            double[] cellsKt = cells.stream()
                    .mapToDouble(cell ->
                            factor * Text.number(cell, stock ? quantity : quantity + "_dec" + row.get("decade")))
                    .toArray();
            assertThat(mappedKt)
                    .as(row.toString())
                    .isCloseTo(Arrays.stream(cellsKt).sum(), within(1e-5 * Math.max(1, Math.abs(expected))));
            // Maps are made from cells.csv, whose six digits are out by up to 5 parts in a million of each cell.
            assertThat(mappedKt)
                    .as(row.toString())
                    .isCloseTo(
                            expected,
                            within(5.5e-6
                                    * Arrays.stream(cellsKt).map(Math::abs).sum()));
        }
        assertThat(kt.get("carbon_change_whole_run_per_ha 1"))
                .isCloseTo(
                        Text.sum(
                                national.stream()
                                        .filter(row -> row.get("quantity").equals("carbon_change"))
                                        .toList(),
                                "value"),
                        withinPercentage(1e-3));
        assertThat(Needs.tool("gdalinfo", out.resolve("maps/standing_ghg_co2e_per_ha.tif")))
                .contains("Unit Type: t CO2-eq/ha/year");
        assertThat(Needs.tool("ncdump", "-h", out.resolve("results.nc")))
                .contains("n2o:expressed_as = \"N\"", "float standing_ghg_co2e_per_ha(time, y, x)");
    }

    @Test
    void aMapOfManyTilesHasOverviewsInTheirPlace() throws IOException {
        int side = 1300;
        float[] values = new float[side * side];
        IntStream.range(0, values.length).forEach(pixel -> values[pixel] = pixel % side < side / 2 ? 3 : 5);
        Path maps = Files.createDirectories(folder.resolve("large"));
        for (String name : List.of("land_ha", "wide_per_ha")) {
            GeoTiffWriter.write(
                    new SampleRasters.Picture(name, "", "", 0, 1_300_000, 1000, side, List.of(values)), maps);
        }
        assertThat(Needs.tool(GDAL, "src/test/resources/sum_maps.py", maps))
                .contains("wide_per_ha,1," + side * side / 2 * (9 + 25) / 1000);
        assertThat(Needs.tool("gdalinfo", maps.resolve("land_ha.tif"))).contains("Overviews: 650x650");
        assertThat(Needs.tool("gdallocationinfo", "-valonly", "-overview", 2, maps.resolve("land_ha.tif"), 1200, 1200))
                .isEqualToIgnoringWhitespace("5");
    }

    @Test
    void zonesKeepTheirOwnFieldsAndOneThatWasNotRunIsBlank() {
        Path table = folder.resolve("layer.csv");
        Needs.tool("ogr2ogr", table, out.resolve("results.gpkg"), "zones");
        Map<String, Map<String, String>> zones =
                Text.table(table).stream().collect(Collectors.toMap(row -> row.get("zone"), row -> row));
        List<Map<String, String>> cells = Text.table(out.resolve("cells.csv")).stream()
                .filter(cell -> Text.number(cell, "easting") < 490_000)
                .toList();
        Map<String, String> west = zones.get("West & <co>");
        assertThat(west).containsEntry("code", "007").containsEntry("people", "1200");
        double landHa = Text.sum(cells, "land_ha");
        assertThat(Text.number(west, "ghg_co2e_per_ha_dec7"))
                .isCloseTo(1000 * 44.0 / 12 * Text.sum(cells, "ghg_total_dec7") / landHa / 5, withinPercentage(0.01));
        assertThat(Text.number(west, "covered_percent"))
                .isCloseTo(100.0 * cells.size() / (90 * 200), withinPercentage(0.01));
        assertThat(zones.get("Far")).containsEntry("starting_stock_kt", "").containsEntry("ghg_co2e_kt", "");
        assertThat(Text.number(zones.get("Far"), "covered_percent")).isZero();
        assertThat(Text.table(out.resolve("zones_summary.csv")))
                .filteredOn(row -> row.get("Zone").equals("Far"))
                .singleElement()
                .satisfies(row -> assertThat(row.values()).containsOnly("Far", "0", ""));
        assertThat(Needs.tool(
                        "ogrinfo",
                        out.resolve("results.gpkg"),
                        "-sql",
                        "SELECT title FROM gpkg_data_columns WHERE table_name = 'cells' AND column_name = 'n2o_dec7'"))
                .contains("2010-2014, kt N");
    }

    private static void assertValid(Qgis.Project project, Path within) {
        assertThat(project.errors()).isEmpty();
        assertThat(project.layers()).hasSizeGreaterThan(3).allSatisfy(layer -> {
            assertThat(layer.valid()).as(layer.name()).isTrue();
            assertThat(layer.system()).isEqualTo("EPSG:27700");
            assertThat(layer.source()).startsWith(within.toString());
            assertThat(layer.name()).doesNotContain("_");
        });
    }

    /** Outlines and the names of zones hide a few cells. */
    private static double shareColouredAs(int decade, Qgis.Project project, Qgis.Layer layer, Path picture)
            throws IOException {
        BufferedImage image = ImageIO.read(picture.toFile());
        List<Map<String, String>> cells = Text.table(out.resolve("cells.csv"));
        double right = 0;
        for (Map<String, String> cell : cells) {
            double value = 1000
                    * Text.number(cell, "land_ghg_co2e_dec" + decade)
                    / Text.number(cell, "land_ha")
                    / (decade == 7 ? 5 : 10);
            String colour = layer.colours()
                    .get((int) layer.tops().stream().filter(top -> value > top).count());
            int drawn = image.getRGB((int) ((Text.number(cell, "easting") - project.westM()) / project.pixelM()), (int)
                    ((project.northM() - Text.number(cell, "northing")) / project.pixelM()));
            right += (drawn & 0xffffff) == Integer.parseInt(colour.substring(1), 16) ? 1 : 0;
        }
        return right / cells.size();
    }
}
