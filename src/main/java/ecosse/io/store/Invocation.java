package ecosse.io.store;

import ecosse.io.toml.KeptInputs;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A command, less what changes none of its results, such as its output folder and threads.
 *
 * @param words the command's name, and then its arguments with every path made whole
 * @param named the files and folders that they name, the main one last
 * @param say tells the user
 */
public record Invocation(List<String> words, List<Path> named, Consumer<String> say) {
    public static final String RUN = "run";
    public static final String EXPORT = "export";
    public static final String PREPARE = "prepare";
    public static final String COMPARE = "compare";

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

    /** With files that must be there for it to be given again, whether or not it reads them. */
    public Invocation alsoNaming(List<Path> files) {
        return new Invocation(
                words,
                Stream.concat(
                                files.stream().map(InputFile::whole).filter(file -> !named.contains(file)),
                                named.stream())
                        .toList(),
                say);
    }
}
