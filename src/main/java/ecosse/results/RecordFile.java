package ecosse.results;

import com.google.gson.JsonObject;
import ecosse.io.InputException;
import ecosse.io.store.Json;
import ecosse.io.store.OutputFolder;
import ecosse.landscape.Years;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;

/** Reads run.json, and refuses one that is damaged or from a later release. */
final class RecordFile {
    private static final int LAST_YEAR = 10_000;

    private RecordFile() {}

    static RunRecord read(Path folder) {
        Path file = folder.resolve(OutputFolder.RECORD);
        if (!Files.isRegularFile(file)) {
            throw new InputException(
                    folder,
                    Files.exists(folder.resolve(OutputFolder.SCENARIOS))
                            ? "holds several scenarios. Name the folder of one of them"
                            : "holds no finished run: it has no " + OutputFolder.RECORD);
        }
        try {
            JsonObject json = Json.read(file);
            if (json.get("format").getAsInt() > RunRecord.FORMAT) {
                throw new InputException(file, "was written by a later release. Use that release");
            }
            RunRecord record = Json.PRETTY.fromJson(json, RunRecord.class);
            Stream.of(
                            record.note(),
                            record.firstYear(),
                            record.cellFileName(),
                            record.run().settings(),
                            record.run().inputs(),
                            record.totals().get(0).kt(),
                            record.conversions(),
                            record.mitigation(),
                            record.files())
                    .forEach(Objects::requireNonNull);
            // The last year must fall in the last decade.
            Objects.checkIndex(
                    Years.ofDecades(record.firstYear(), record.decades()).last()
                            - record.years().last(),
                    Years.DECADE);
            for (Quantity quantity :
                    Arrays.stream(Quantity.values()).filter(record::has).toList()) {
                Objects.checkIndex(record.years(quantity).first(), LAST_YEAR);
            }
            return record;
        } catch (InputException refusal) {
            throw refusal;
        } catch (RuntimeException damaged) {
            throw new InputException(file, "is damaged: it is not the record that this program wrote");
        }
    }
}
