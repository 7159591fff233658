package ecosse.run.draws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FinenessTest {
    private static double sum(Fineness fineness, IntToDoubleFunction ofColumn) {
        return IntStream.range(0, fineness.deviations.size())
                .mapToDouble(ofColumn)
                .sum();
    }

    @ParameterizedTest
    @EnumSource(names = "EXACT", mode = EnumSource.Mode.EXCLUDE)
    void aMembersWeightsPutItAtItsOwnNpp(Fineness fineness) {
        for (double deviation : new double[] {-3, -1.6, -0.7, 0, 0.5, 1.2, 4}) {
            assertThat(sum(fineness, column -> fineness.weight(column, deviation)))
                    .isCloseTo(1, within(1e-12));
            assertThat(sum(fineness, column -> fineness.weight(column, deviation) * fineness.deviations.get(column)))
                    .isCloseTo(deviation, within(1e-12));
        }
    }

    @ParameterizedTest
    @EnumSource
    void theColumnsHaveAllTheLand(Fineness fineness) {
        assertThat(sum(fineness, fineness.shares::get)).isCloseTo(1, within(1e-12));
    }
}
