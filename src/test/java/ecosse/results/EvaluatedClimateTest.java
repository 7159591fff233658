package ecosse.results;

import static org.assertj.core.api.Assertions.assertThat;

import ecosse.io.Disk;
import ecosse.io.text.NamedTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class EvaluatedClimateTest {
    @Test
    void theRangeIsThatOfTheSites() throws IOException {
        DoubleSummaryStatistics celsius = new DoubleSummaryStatistics();
        DoubleSummaryStatistics rainMm = new DoubleSummaryStatistics();
        Path folder = Path.of("config/evaluation");
        for (String name : Disk.filesUnder(folder)) {
            if (name.endsWith(".csv")
                    && NamedTable.hasHeadings(folder.resolve(name), "mean_temperature_celsius", "annual_rain_mm")) {
                NamedTable.read(folder.resolve(name), "annual_rain_mm").forEach(row -> {
                    DoubleStream.of(row.numberOrMissing("mean_temperature_celsius"))
                            .filter(Double::isFinite)
                            .forEach(celsius);
                    DoubleStream.of(row.numberOrMissing("annual_rain_mm"))
                            .filter(Double::isFinite)
                            .forEach(rainMm);
                });
            }
        }
        assertThat(List.of(celsius.getMin(), celsius.getMax(), rainMm.getMin(), rainMm.getMax()))
                .containsExactly(
                        EvaluatedClimate.COLDEST_CELSIUS,
                        EvaluatedClimate.WARMEST_CELSIUS,
                        EvaluatedClimate.DRIEST_MM,
                        EvaluatedClimate.WETTEST_MM);
    }
}
