package ecosse.io.store;

import ecosse.io.toml.KeptInputs;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * A command, less what changes none of its results, such as its output folder and threads.
 *
 * @param words the command's name, and then its arguments with every path made whole
 * @param named the files and folders that they name
 * @param say tells the user
 */
public record Invocation(List<String> words, List<Path> named, Consumer<String> say) {
    public static final String RUN = "run";
    public static final String EXPORT = "export";
    public static final String PREPARE = "prepare";

    public String command() {
        return words.get(0);
    }

    /** For one run of this study, whose folder has that name. The study keeps the inputs. */
    public Invocation ofScenario(String name) {
        return new Invocation(
                List.of(RUN, "--scenario=" + name, "../".repeat(name.split("/", -1).length) + KeptInputs.RERUN),
                List.of(),
                say);
    }
}
