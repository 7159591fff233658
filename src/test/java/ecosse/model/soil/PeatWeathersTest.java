package ecosse.model.soil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecosse.input.parameters.ParameterSet;
import ecosse.io.toml.Section;
import ecosse.testing.RandomColumns;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class PeatWeathersTest {

    private static final ColumnJob ANY = new RandomColumns(1)
            .job(RandomColumns.Extreme.NONE, ParameterSet.load("default").bind(), 1);

    private static PeatWeather[] weather(Climate climate, int decades, Parameters parameters) {
        return new PeatWeathers(parameters)
                .of(new ColumnJob(
                        ANY.soil(), ANY.wetness(), ANY.site(), climate, List.of(), Timeline.ofDecades(decades), 100));
    }

    /** Draws ask about one climate with many parameters. */
    @Test
    void whatAClimateKeepsIsNotGivenForOtherParametersOrYears() {
        ParameterSet usual = ParameterSet.load("default");
        Parameters steeper = usual.overriddenBy("steeper", Section.parse(Path.of("steeper.toml"), "peat.loss_q10 = 3"))
                .bind();
        Climate climate = new ChangingClimate(55, (year, month) -> 90, (year, month) -> 10 + year, (use, year) -> 1);

        assertThat(weather(climate, 2, usual.bind())[10].lossWarmth()).isCloseTo(2, within(1e-12));
        assertThat(weather(climate, 2, steeper)[10].lossWarmth()).isCloseTo(3, within(1e-12));
        assertThat(weather(climate, 3, steeper)[20].lossWarmth()).isCloseTo(9, within(1e-12));
    }
}
