package ecosse.input.cases;

import static ecosse.testing.Case.CELSIUS;
import static ecosse.testing.Case.RAIN_MM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecosse.testing.Case;
import ecosse.testing.Cli;
import ecosse.testing.Needs;
import ecosse.testing.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Valid files are read, nothing in them is dropped without a word, and results open in other programs. */
class FormsTest {

    @TempDir
    Path folder;

    @Test
    void namesAndSwitchesThatAreNotUsedAreListed() {
        Case copy = Case.copy("other/fnames-rest-ignored", folder);
        assertThat(Cli.ok("site", copy.folder(), "--out", copy.file("results")))
                .contains("my_soil.txt", "absent_site.txt", "DMODEL", "EQMODEL", "CH4MODEL");
    }

    @Test
    void landWithNoSoilIsListed() {
        Case copy = Case.copy("other/land-without-soil-unlisted", folder);
        assertThat(copy.prepare("p.toml")).contains("land cover but no soil (2 times)", "200 ha, or ");
        assertThat(copy.fills()).contains("E320N740", "E320N741", "100 ha");
    }

    @Test
    void theUnlimitedAxisNeedNotComeFirst() {
        Case copy = Case.copy("other/hdf5-unlimited-not-first", folder);
        copy.prepare("p.toml");
        copy.requireClimate(RAIN_MM, CELSIUS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"p.toml", "int64.toml", "empty_tag.toml"})
    void rareTiffsAreRead(String settings) {
        Case copy = Case.copy("other/tiff-valid-called-damaged", folder);
        copy.prepare(settings);
        assertThat(copy.field("landuse.csv", 10)).as("grassland").containsExactly(1, 1, 1, 1);
    }

    @Test
    void aCodePageIsHonoured() {
        Case copy = Case.copy("other/shapefile-cpg-ignored", folder);
        assertThat(zones(copy, "b.shp")).contains("Łódź");
    }

    @ParameterizedTest
    @CsvSource({"CP1251, Москва", "ISO-8859-7, Αθήνα", "CP932, 東京", "LDID/200, Łódź"})
    void soAreOthers(String encoding, String name) {
        Case copy = Case.copy("other/shapefile-cpg-ignored", folder);
        Needs.tool("ogr2ogr", copy.file("b.geojson"), copy.file("b.shp"));
        Text.edit(copy.file("b.geojson"), text -> text.replace("Łódź", name));
        Needs.tool("ogr2ogr", "-lco", "ENCODING=" + encoding, copy.file("z.shp"), copy.file("b.geojson"));
        assertThat(zones(copy, "z.shp")).contains(name);
    }

    @Test
    void idsStayAsTheyAreInAGeoPackageAndNamesStayInOneField() {
        Case copy = Case.copy("other/ids-apostrophe-semicolon", folder);
        Path results =
                copy.run("s/GNAMES.DAT", "--geopackage", "--zones", copy.file("zones.geojson"), "--zone-field", "name");
        assertThat(Needs.tool("ogrinfo", "-q", "-sql", "select cell from cells", results.resolve("results.gpkg")))
                .contains("cell (String) = -A1", "cell (String) = =1+1");
        assertThat(Text.read(results.resolve("zones.csv"))).contains("\"</td><script>alert(1)</script>;=2+2\",");
    }

    @ParameterizedTest
    @CsvSource({"13, 13.0", "13.0, 13", "0013, 13"})
    void anIdThatASpreadsheetRespeltIsPointedOut(String inGrid, String inLandUse) {
        Path control = Cli.sample(folder.resolve("inputs"), 5);
        Text.setField(control.resolveSibling("grid.csv"), 2, 2, inGrid);
        Text.setField(control.resolveSibling("landuse.csv"), 2, 2, inLandUse);
        assertThat(Cli.ok("check", control))
                .contains("one number written in two ways", "'" + inGrid + "'", "'" + inLandUse + "'");
    }

    @Test
    void resultsOpenInXarrayAndNetcdf4AndAreRemappedByCdo() {
        Case copy = Case.copy("other/netcdf-output-tools", folder);
        Path results = copy.run("s/GNAMES.DAT", "--netcdf");
        Map<String, String> cell = Text.table(results.resolve("cells.csv")).get(0);
        String[] row = Text.read(copy.file("s/grid.csv"))
                .lines()
                .skip(1)
                .findFirst()
                .orElseThrow()
                .split(",", -1);
        String read = Needs.tool(
                "/usr/bin/python3", "-W", "ignore", "-c", """
                import sys, netCDF4, xarray
                with netCDF4.Dataset(sys.argv[1], "a") as file:
                    file.comment = "added"
                for engine in "netcdf4", "h5netcdf":
                    with xarray.open_dataset(sys.argv[1], engine=engine) as file:
                        print(float(file.carbon_change.sel(x=float(sys.argv[2]), y=float(sys.argv[3]))[0]))
                """, results.resolve("results.nc"), row[2], row[3]);
        String remapped = Needs.tool(
                "cdo",
                "-s",
                "-outputf,%.9g",
                "-remapnn,lon=" + row[46] + "_lat=" + row[47],
                "-selname,carbon_change",
                results.resolve("results.nc"));
        assertThat((read + remapped).lines().map(Double::valueOf))
                .hasSize(3)
                .allSatisfy(kt -> assertThat(kt).isCloseTo(Text.number(cell, "carbon_change_dec1"), within(1e-6)));
        Needs.tool("cdo", "-s", "remapnn,r36x18", results.resolve("results.nc"), copy.file("world.nc"));
    }

    private static List<String> zones(Case copy, String file) {
        return Text.table(copy.run("GNAMES.DAT", "--soil-ph", 6, "--zones", copy.file(file), "--zone-field", "name")
                        .resolve("zones.csv"))
                .stream()
                .map(row -> row.get("zone"))
                .toList();
    }
}
