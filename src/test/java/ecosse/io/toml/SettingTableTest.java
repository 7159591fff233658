package ecosse.io.toml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecosse.testing.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SettingTableTest {

    @Test
    void aMissingSettingIsToldWithItsMeaning() {
        Section section = Section.parse(Path.of("run.toml"), "to = 'forestry'").allowOnly(SettingTable.POLICY);

        assertThatThrownBy(() -> section.text("species"))
                .hasMessageContaining("'species' is missing (For plant: \"sitka\"");
    }

    @Test
    void aReaderCannotTakeAKeyThatIsNotDescribed() {
        Section section = Section.parse(Path.of("run.toml"), "");

        assertThatThrownBy(() -> section.allowOnly(SettingTable.POLICY, List.of("colour")))
                .hasMessageContaining("settings.txt lacks");
    }

    /** Or it would be accepted, and do nothing. Soil properties are read by their list. */
    @Test
    void everyKeyIsNamedBySomeReader() throws IOException {
        String source;
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            source = files.filter(Files::isRegularFile).map(Text::read).collect(Collectors.joining());
        }
        assertThat(EnumSet.complementOf(EnumSet.of(SettingTable.SOIL_PROPERTIES)))
                .flatMap(SettingTable::keys)
                .filteredOn(key -> !source.contains('"'
                        + key.replace("baseline_temperature", "baseline_").replace("baseline_rain", "baseline_")
                        + '"'))
                .isEmpty();
    }
}
