package ecosse.cli;

import ecosse.input.parameters.ParameterSet;
import ecosse.io.store.InputFile;
import ecosse.io.store.Invocation;
import ecosse.io.text.FileNames;
import ecosse.run.ModelChoice;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Puts a command as it was given into words that another process can give again. */
final class Invocations {
    /** These change no result. */
    static final Set<String> OF_EXECUTION =
            Set.of("--out", "--threads", "--resume", "--timings", "--verbose", "--shard", "--spark");

    private Invocations() {}

    /** From a command line that has been parsed. */
    static Invocation of(String command, CommandSpec spec, Consumer<String> say) {
        List<String> words = new ArrayList<>(List.of(command));
        List<Path> named = new ArrayList<>();
        for (CommandLine.Model.OptionSpec option : spec.options().stream()
                .filter(any -> !OF_EXECUTION.contains(any.longestName()))
                .sorted(Comparator.comparing(CommandLine.Model.OptionSpec::longestName))
                .toList()) {
            for (String value : option.originalStringValues()) {
                Optional<Path> file = fileOf(option, value);
                file.ifPresent(named::add);
                words.add(option.longestName()
                        + (option.arity().max() == 0 && !value.equals("false")
                                ? ""
                                : "=" + file.map(Path::toString).orElse(value)));
            }
        }
        // The folder that is exported is the one that is written to.
        for (CommandLine.Model.PositionalParamSpec parameter : command.equals(Invocation.EXPORT)
                ? List.<CommandLine.Model.PositionalParamSpec>of()
                : spec.positionalParameters()) {
            for (String value : parameter.originalStringValues()) {
                named.add(InputFile.whole(Path.of(value)));
                words.add(named.get(named.size() - 1).toString());
            }
        }
        return new Invocation(List.copyOf(words), List.copyOf(named), say);
    }

    private static Optional<Path> fileOf(CommandLine.Model.OptionSpec option, String value) {
        if (option.type() == Path.class) {
            return Optional.of(InputFile.whole(Path.of(value)));
        }
        return option.paramLabel().equals("NAME|FILE")
                        && !ParameterSet.SHIPPED.contains(value)
                        && !value.matches("(?i)" + ModelChoice.ECOSSE + "|" + ModelChoice.ROTHC)
                ? FileNames.find(Path.of(""), value).map(InputFile::whole)
                : Optional.empty();
    }
}
