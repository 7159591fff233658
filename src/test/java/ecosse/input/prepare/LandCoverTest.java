package ecosse.input.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LandCoverTest {
    private static final String START = "[soil.properties]\nstock = 80\n[land_cover]\n";

    private SmallArea area;

    @BeforeEach
    void makeArea(@TempDir Path folder) {
        area = new SmallArea(folder);
        area.raster("cover_fao_2001", 1000, 2, 4, 4, 4);
        area.raster("cover_fao_2015", 1000, 4, 4, 4, 4);
    }

    @Test
    void mapsInTheWrongOrderAreRefused() {
        assertThat(area.refused(
                        START + "legend = 'fao'\nmaps = { 2001 = 'cover_fao_2015.tif', 2015 = 'cover_fao_2001.tif' }"))
                .contains("line 5", "gives cover_fao_2015.tif for 2001, but its name says 2015");
    }

    @Test
    void namingABandDoesNotExcuseTheWrongOrder() {
        String maps = START
                + "legend = 'fao'\nmaps = { 2001 = { raster = 'cover_fao_2015.tif', band = 1 }, 2015 = { raster = 'cover_fao_2001.tif', band = 1 } }";

        assertThat(area.refused(maps)).contains("gives cover_fao_2015.tif for 2001, but its name says 2015");
        assertThat(area.prepare(maps.replace("fao_2001", "fao_2015")))
                .as("one file with a band for each year")
                .doesNotContain("wrong year");
    }

    @Test
    void aYearThatIsNotInTheNameIsDoubted() {
        String settings = START + "legend = 'fao'\nmaps = { 2001 = 'cover_fao_2001.tif', 2015 = 'cover_fao_2015.tif' }";
        assertThat(area.prepare(settings)).doesNotContain("wrong year", "the legend may not");
        assertThat(area.prepare(settings.replace("2001 =", "2021 =")))
                .contains("wrong year", "for 2021, but its name says 2001");
    }

    @Test
    void aWrongLegendThatListsEveryClassIsDoubtedAndShowsInTheShares() {
        assertThat(area.prepare(START + "legend = 'ukceh'\nraster = 'cover_fao_2001.tif'"))
                .contains("suggests legend = \"fao\"", "400 ha of land start as 75.0 % grassland, 25.0 % forestry.");
    }

    @Test
    void aClassThatIsNotListedComesWithTheLegendInTheName() {
        assertThat(area.refused(START + "legend = 'worldcover'\nraster = 'cover_fao_2015.tif'"))
                .contains("does not list class 4", "land_cover.classes", "suggests legend = \"fao\"");
    }

    @Test
    void landThatIsAllOtherIsRefusedAndMostlyOtherIsDoubted() {
        assertThat(area.refused(START + "legend = 'corine'\nraster = 'cover_fao_2001.tif'"))
                .contains("nothing to simulate");
        assertThat(area.prepare(START + "classes = { arable = [2], other = [4] }\nraster = 'cover_fao_2001.tif'"))
                .contains("75 % of the land is 'other'");
    }
}
