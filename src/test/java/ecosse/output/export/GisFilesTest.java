package ecosse.output.export;

import static org.assertj.core.api.Assertions.assertThat;

import ecosse.io.Limits;
import ecosse.landscape.Years;
import ecosse.results.MapLayer;
import ecosse.results.Quantity;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class GisFilesTest {

    @Test
    void aNetcdfFileWithNoRoomForMapsByTheHectareSaysSo() {
        List<MapLayer> amounts = List.of(layer("carbon_change", "kt C/decade"));
        List<MapLayer> perHectare = List.of(layer("carbon_change_per_ha", "t C/ha/year"));
        List<String> said = new ArrayList<>();

        assertThat(GisFiles.forNetcdf(amounts, perHectare, Limits.MAP_VALUES / 2, said::add))
                .hasSize(2);
        assertThat(said).isEmpty();
        assertThat(GisFiles.forNetcdf(amounts, perHectare, Limits.MAP_VALUES, said::add))
                .isEqualTo(amounts);
        assertThat(said).singleElement().asString().contains("warning", "--geotiff");
    }

    private static MapLayer layer(String key, String unit) {
        return new MapLayer(key, key, unit, Quantity.Kind.GAIN, true, new Years(2000, 2009), List.of(new float[1]));
    }
}
