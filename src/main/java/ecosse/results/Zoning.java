package ecosse.results;

import ecosse.io.store.InputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The zones of a folder of results.
 *
 * @param ofRun those that its error bars and inventory by zone are for; null if the run had none, or did not say
 * @param shown those of zones.csv and the report, which an export may have changed
 */
public record Zoning(@Nullable Zones ofRun, Zones shown) {
    /** The files are the boundary file, and then those beside it. */
    public record Zones(String field, List<RunRecord.Input> files) {
        public static Zones of(Path file, String field) {
            return new Zones(
                    field,
                    InputFile.of(List.of(file)).stream()
                            .map(RunRecord.Input::of)
                            .toList());
        }

        /** Whatever the files are called now. */
        public boolean isSameAs(@Nullable Zones other) {
            return other != null
                    && field.equalsIgnoreCase(other.field)
                    && checksums().equals(other.checksums());
        }

        /** The copy that a folder of results keeps, or else the original, if it is as it was. */
        public Optional<Path> findFor(Path folder) {
            return FolderCheck.placesOf(files.get(0).sha256(), folder)
                    .filter(file -> isSameAs(of(file, field)))
                    .findFirst();
        }

        public String inWords() {
            return files.get(0).name() + ", by " + field;
        }

        private List<String> checksums() {
            return files.stream().map(RunRecord.Input::sha256).toList();
        }
    }
}
