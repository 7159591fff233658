package ecosse.landscape;

import static org.assertj.core.api.Assertions.assertThat;

import ecosse.input.parameters.ParameterSet;
import ecosse.model.soil.Horizon;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.SoilProfile;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SoilSeriesTest {

    @Test
    void peatBelowAnImpermeableLayerIsNoMorePeatToPoliciesThanToTheModel() {
        SoilProfile peat = SoilProfile.of(List.of(new Horizon(0, 100, 550_000, 50, 0, 0, 0.11, 4)));
        Parameters parameters = ParameterSet.load("default").bind();
        SoilSeries whole = new SoilSeries(1, Map.of(LandUse.SEMI_NATURAL, peat));
        SoilSeries cut = new SoilSeries(2, Map.of(LandUse.SEMI_NATURAL, peat.cutAt(25)));

        assertThat(whole.isDeepPeatUnder(LandUse.SEMI_NATURAL, parameters)).isTrue();
        assertThat(cut.peatCm(LandUse.SEMI_NATURAL)).isEqualTo(25);
        assertThat(cut.isDeepPeatUnder(LandUse.SEMI_NATURAL, parameters)).isFalse();
    }
}
