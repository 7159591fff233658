package ecosse.output.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecosse.io.store.Json;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.Uncertainty;
import ecosse.results.ZoneTotals;
import ecosse.testing.Browser;
import ecosse.testing.Cli;
import ecosse.testing.Needs;
import ecosse.testing.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZonesTest {

    private static final String HOSTILE = "=<script>alert(1)</script>'; DROP TABLE cells, \"Sgùrr\"";

    @TempDir
    static Path folder;

    private static Path control;
    private static Path out;
    private static Path zones;

    /** A box that ends a quarter of the way into a column of cells, and a bow tie, which is invalid. */
    @BeforeAll
    static void runSample() {
        control = Cli.sample(folder.resolve("in"), 300);
        out = Cli.run(control, folder.resolve("out"));
        zones = geoJson(
                "zones.geojson",
                Map.of(
                        HOSTILE,
                        "[400000,600000],[490250,600000],[490250,800000],[400000,800000]",
                        "bow",
                        "[492000,708000],[496000,712000],[496000,708000],[492000,712000]"));
    }

    private static Path geoJson(String name, Map<String, String> rings) {
        return Text.write(
                folder.resolve(name),
                rings.entrySet().stream()
                        .map(ring -> "{\"type\":\"Feature\",\"properties\":{\"name\":"
                                + Json.PRETTY.toJson(ring.getKey())
                                + "},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[" + ring.getValue() + ","
                                + ring.getValue().substring(0, ring.getValue().indexOf(']') + 1) + "]]}}")
                        .collect(Collectors.joining(",", "{\"type\":\"FeatureCollection\",\"features\":[", "]}")));
    }

    private static Map<String, Double> totals(Path file) {
        Cli.ok("export", out, "--zones", file, "--zone-field", "NAME");
        return Text.table(out.resolve("zones.csv")).stream()
                .filter(row -> row.get("quantity").equals("carbon_change")
                        && row.get("decade").equals("2"))
                .collect(Collectors.toMap(row -> row.get("zone"), row -> Text.number(row, "value")));
    }

    @ParameterizedTest
    @CsvSource({
        "a.geojson,",
        "b.geojson,EPSG:4326",
        "c.shp,EPSG:27700",
        "d.shp,EPSG:32630",
        "e.gpkg,EPSG:27700",
        "f.gpkg,EPSG:4326"
    })
    void aCellCountsByItsShareInEveryFormat(String name, String system) {
        Path file = system == null ? zones : folder.resolve(name);
        if (system != null) {
            Needs.tool(
                    "ogr2ogr",
                    "-segmentize",
                    2000,
                    "-lco",
                    "ENCODING=UTF-8",
                    "-s_srs",
                    "EPSG:27700",
                    "-t_srs",
                    system,
                    file,
                    zones);
        }
        Map<String, Double> totals = totals(file);
        List<Map<String, String>> cells = Text.table(out.resolve("1KM.OUT"));
        double expected = 0;
        for (Map<String, String> cell : Text.table(out.resolve("cells.csv"))) {
            if (Text.number(cell, "easting") < 490_000) {
                expected += Text.number(cell, "carbon_change_dec2");
            } else if (Text.number(cell, "easting") < 491_000) {
                // The box takes 25 ha of each cell that it cuts, and all of those have more land than that.
                expected += 25 * Text.number(cell, "carbon_change_dec2") / Text.number(cell, "land_ha");
            }
        }
        assertThat(totals.get("'" + HOSTILE)).isCloseTo(expected, withinPercentage(system == null ? 1e-4 : 0.1));
        assertThat(totals.get("bow")).isNegative();
        assertThat(totals.values().stream().mapToDouble(value -> value).sum())
                .isCloseTo(Text.sum(cells, "C_Dec2"), withinPercentage(1e-4));
    }

    /** The sample's soils under one cell, from 494000 E and 703000 N, in which 10 ha of grassland are ploughed. */
    private static Path oneCell(Path inputs, int landHa) {
        Path file = Cli.sample(inputs, 1);
        String keys = "S,1,494500,703500," + landHa * 10_000;
        Text.write(
                inputs.resolve("grid.csv"),
                keys + ",102,100,1" + ",0".repeat(13)
                        + ",539,102.1,77.6,77.6,58.8,60.5,62.1,68.6,80.1,91.5,102.1,99.7,99.7"
                        + ",3.43,3.53,5.03,7.03,9.73,12.63,14.23,14.03,12.13,9.43,5.73,4.23,-0.480492,56.217\n");
        Text.write(
                inputs.resolve("landuse.csv"), keys + ",0,0,0,0,1" + ",0".repeat(27) + ",10" + ",0".repeat(51) + "\n");
        return file;
    }

    /** A box in that cell, in metres from its south-west corner. */
    private static String box(int west, int east, int north) {
        return "[%1$s,703000],[%2$s,703000],[%2$s,%3$s],[%1$s,%3$s]"
                .formatted(494_000 + west, 494_000 + east, 703_000 + north);
    }

    /** The zone has these hectares of the cell's land, and the same part of its change. */
    private static void assertZoneHas(Path results, String zone, double expectedHa, int landHa) {
        List<Map<String, String>> rows = Text.table(results.resolve("zones.csv")).stream()
                .filter(row ->
                        row.get("zone").equals(zone) && row.get("quantity").equals("carbon_change"))
                .toList();
        double wholeKt = RunRecord.read(results).totalKt(Quantity.CARBON_CHANGE);
        assertThat(wholeKt).isNegative();
        assertThat(Text.number(rows.get(0), "land_ha")).as(zone).isCloseTo(expectedHa, within(1e-6));
        assertThat(Text.sum(rows, "value") / wholeKt).as(zone).isCloseTo(expectedHa / landHa, within(1e-5));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "the outline of a small island,    25, 500,  500, 25",
        "half of that island,              25, 250,  500, 12.5",
        "a box that must cover sea too,    25, 500, 1000, 25",
        "a quarter of an inland cell,     100, 500,  500, 25"
    })
    void aZoneCountsAgainstTheLandOfACell(
            String what, int landHa, int eastM, int northM, double expectedHa, @TempDir Path own) {
        Path file = geoJson("isle.geojson", Map.of("isle", box(0, eastM, northM)));
        Path results = Cli.run(
                oneCell(own.resolve("in"), landHa), own.resolve("out"), "--zones", file, "--zone-field", "name");
        assertZoneHas(results, "isle", expectedHa, landHa);
        assertZoneHas(results, ZoneTotals.REMAINDER, landHa - expectedHa, landHa);
    }

    @Test
    void zonesThatCoverSeaShareTheLandOnceInTotalsAndInDraws(@TempDir Path own) {
        Path file = geoJson("halves.geojson", Map.of("west", box(0, 600, 1000), "east", box(600, 800, 1000)));
        Path results = Cli.run(
                oneCell(own.resolve("in"), 40),
                own.resolve("out"),
                "--zones",
                file,
                "--zone-field",
                "name",
                "--decades",
                1,
                "--draws",
                4);
        assertZoneHas(results, "west", 30, 40);
        assertZoneHas(results, "east", 10, 40);
        assertZoneHas(results, ZoneTotals.REMAINDER, 0, 40);

        Map<String, Double> meansKt = Uncertainty.read(results).totals().stream()
                .filter(total -> total.quantity().equals("carbon_change"))
                .collect(Collectors.toMap(Uncertainty.Total::zone, Uncertainty.Total::mean));
        assertThat(meansKt.get("west") / meansKt.get("")).isCloseTo(0.75, within(1e-9));
        assertThat(meansKt.get("east") / meansKt.get("")).isCloseTo(0.25, within(1e-9));
        assertThat(meansKt.get(ZoneTotals.REMAINDER)).isZero();
    }

    @Test
    void aZonesNameStaysTextInTheReport() {
        totals(zones);
        assertThat(
                        Browser.evaluate(
                                out.resolve("report.html"),
                                "return [...document.querySelectorAll('td')].some((cell) => cell.textContent.includes('<script>alert(1)')) + ' ' + [...document.querySelectorAll('#zone option')].some((zone) => zone.text.includes('<script>alert(1)')) + ' ' + document.scripts.length;"))
                .isEqualTo("true true 4");
    }

    @Test
    void partOfTheGridGetsTheValuesOfAFullRun() {
        List<String> whole = Text.read(out.resolve("1KM.OUT")).lines().toList();
        assertThat(Text.read(Cli.run(control, folder.resolve("box"), "--bbox", "490000,708000,495000,712000")
                                .resolve("1KM.OUT"))
                        .lines())
                .hasSize(2 + 20)
                .isSubsetOf(whole);
        Path region = Cli.run(control, folder.resolve("region"), "--region", zones);
        assertThat(Text.read(region.resolve("1KM.OUT")).lines())
                .hasSizeBetween(30, 200)
                .isSubsetOf(whole);
        assertThat(RunRecord.read(region).totals().get(0).notPlacedHa()).isZero();
    }

    @Test
    void unusableBoundariesAreRefusedWithTheCause() throws IOException {
        Path far = geoJson("far.geojson", Map.of("France", "[2,45],[3,45],[3,46]"));
        Path twice = geoJson(
                "twice.geojson",
                Map.of("a", "[0,0],[900000,0],[900000,2000000]", "b", "[0,0],[900000,0],[900000,1900000]"));
        Map<Path, String> causes = Map.of(
                far,
                "misses the grid",
                twice,
                "overlap",
                Text.write(folder.resolve("cut.geojson"), Text.read(zones).substring(0, 90)),
                "not valid JSON",
                Text.write(folder.resolve("text.shp"), "no shapefile at all"),
                "not a shapefile",
                Files.write(folder.resolve("zeros.gpkg"), new byte[5000]),
                "damaged",
                folder.resolve("absent.shp"),
                "no such file",
                Text.write(folder.resolve("zones.kml"), "x"),
                "must end in");
        causes.forEach((file, cause) -> assertThat(Cli.refused("export", out, "--zones", file, "--zone-field", "name"))
                .contains(file.getFileName().toString(), cause));
        assertThat(Cli.refused("export", out, "--zones", zones, "--zone-field", "title"))
                .contains("Its fields are [name]");
        assertThat(Cli.refused("run", control, "--out", folder.resolve("none"), "--zones", far, "--zone-field", "name"))
                .contains("misses the grid")
                .doesNotContain("Simulating");
        assertThat(Cli.refused("run", control, "--out", folder.resolve("none"), "--region", far))
                .contains("misses the grid");
    }
}
