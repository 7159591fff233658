package ecosse.input.cases;

import static org.assertj.core.api.Assertions.assertThat;

import ecosse.input.sample.SampleRasters;
import ecosse.output.maps.GeoTiffWriter;
import ecosse.testing.Case;
import ecosse.testing.Cli;
import ecosse.testing.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A draft is sure only where the values leave one reading. */
class DraftsTest {
    @TempDir
    Path folder;

    private static String draft(Case copy) {
        Cli.ok("prepare", "--draft", copy.folder());
        return Text.read(copy.file("prepare.toml"));
    }

    private static void rename(Case copy, String name, String other) throws IOException {
        Files.move(copy.file(name), copy.file(other));
    }

    @Test
    void soilGridsUnitIsAskedForWhereItsCopyInAnotherFitsToo() {
        Case copy = Case.copy("prepare/draft-geodata-units", folder);
        assertThat(draft(copy)).containsPattern("TO DO: Give the unit.*dg/kg.* g/kg, and both fit");
        assertThat(copy.refusal("prepare.toml")).contains("unit", "still blank");
    }

    @ParameterizedTest
    @CsvSource({
        "soc,900,dg/kg",
        "soc,12,g/kg",
        "clay,250,g/kg",
        "clay,8,%",
        "clay,35,",
        "phh2o,5.5,pH",
        "phh2o,55,pH x 10",
        "bdod,1.2,kg/dm3",
        "bdod,9000,"
    })
    void theValuesChooseTheUnit(String property, float value, @Nullable String unit) throws IOException {
        String name = property + "_0-5cm_mean";
        GeoTiffWriter.write(
                new SampleRasters.Picture(name, "", "", 300_000, 702_000, 1000, 1, List.of(new float[] {value})),
                folder);
        assertThat(draft(new Case(folder))).contains(name + ".tif\"], unit = \"" + Objects.toString(unit, "") + "\"");
    }

    @Test
    void aMapOfPeatIsDraftedAndMustBeSettled() throws IOException {
        Cli.ok("sample", "--rasters", "--cells", 4, "--out", folder);
        Case copy = new Case(folder);
        Files.delete(copy.file("prepare.toml"));
        rename(copy, "peat_depth.tif", "global_peatland_map.tif");

        assertThat(draft(copy))
                .containsPattern("\\[soil.peat]\n# TO DO.*\nraster = \"global_peatland_map.tif\"")
                .doesNotContain("not used");
        Text.edit(copy.file("prepare.toml"), text -> text.replaceFirst("legend = .*", "legend = 'copernicus'"));
        assertThat(copy.refusal("prepare.toml")).contains("soil.peat.classes", "must have a value");
        Text.edit(copy.file("prepare.toml"), text -> text.replace("classes = []", "unit = 'cm'"));
        Cli.ok("prepare", copy.file("prepare.toml"), "--out", folder.resolve("prepared"));
    }

    @Test
    void aMosaicStandsForItsTilesWhichAloneMustBeJoined() throws IOException {
        Case copy = Case.copy("prepare/draft-soilgrids-tiles", folder);
        assertThat(draft(copy)).contains("ocs_0-30cm_mean.vrt").doesNotContain("TO DO", "tileSG");
        assertThat(copy.prepare("prepare.toml")).contains("80.0 t C/ha to 30 cm");
        Files.delete(copy.file("prepare.toml"));
        Files.delete(copy.file("ocs_0-30cm_mean.vrt"));
        assertThat(draft(copy)).contains("Join the tiles");
    }

    @Test
    void ukcehsAggregateClassesAreNotTakenForItsOthers() throws IOException {
        Case copy = Case.copy("prepare/draft-ukceh-aggregate", folder);
        assertThat(draft(copy)).contains("legend = \"ukceh-aggregate\"");
        copy.prepare("prepare.toml");
        assertThat(Text.sum(
                        Text.table(copy.file("out/parcels.csv")).stream()
                                .filter(row -> row.containsValue("semi_natural"))
                                .toList(),
                        "hectares"))
                .isEqualTo(200);
        Text.edit(copy.file("prepare.toml"), text -> text.replace("ukceh-aggregate", "ukceh"));
        assertThat(copy.prepare("prepare.toml")).contains("suggests legend = \"ukceh-aggregate\"");

        Files.delete(copy.file("prepare.toml"));
        rename(copy, "lcm2015_gb_1km_dominant_aggregate_class.tif", "lcm2015.tif");
        assertThat(draft(copy)).contains("legend = \"\"", "could be its ten aggregate classes");
        Files.delete(copy.file("prepare.toml"));
        rename(copy, "lcm2015.tif", "clc2018.tif");
        assertThat(draft(copy)).contains("legend = \"\"", "CLC+");
    }

    @Test
    void ukcehsBandOfClassesIsFoundUnderItsLaterNamesToo() throws IOException {
        Case copy = Case.copy("prepare/draft-ukceh-bands", folder);
        rename(copy, "lcm2021_gb_25m.tif", "gblcm2021_10m.tif");
        assertThat(draft(copy))
                .contains("maps.2021 = \"gblcm2021_10m.tif\"", "\nband = 1")
                .doesNotContain("TO DO");
        copy.prepare("prepare.toml");
        Text.edit(copy.file("prepare.toml"), text -> text.replace("band = 1", ""));
        assertThat(copy.refusal("prepare.toml")).contains("as in land_cover.band = 1");
    }

    @Test
    void aProjectionIsNotTakenForTodaysClimateNorTwoSourcesForOne() throws IOException {
        Case copy = Case.copy("prepare/draft-geodata-units", folder);
        rename(copy, "wc2.1_30s_prec.tif", "wc2.1_30s_prec_UKESM1-0-LL_ssp585_2081-2100.tif");
        Files.delete(copy.file("soc_0-5cm_mean_30s.tif"));
        GeoTiffWriter.write(
                new SampleRasters.Picture(
                        "soc_0-5cm_mean", "", "", 330_000, 704_000, 4000, 1, List.of(new float[] {900})),
                copy.folder());
        assertThat(draft(copy)).contains("TO DO: No rain was found", "named in more than one way");
    }
}
