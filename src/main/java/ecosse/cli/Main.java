package ecosse.cli;

import static java.util.Objects.requireNonNull;

import ecosse.io.InputException;
import ecosse.io.OutputException;
import ecosse.io.store.Release;
import ecosse.model.soil.BalanceException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Optional;
import java.util.logging.LogManager;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code ecosse} command. */
@Command(
        name = "ecosse",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        usageHelpAutoWidth = true,
        sortOptions = false,
        description = "Maps how soil carbon and greenhouse gases change as land use and climate change.",
        subcommands = {
            RunCommand.class,
            CheckCommand.class,
            MergeCommand.class,
            ExportCommand.class,
            CompareCommand.class,
            PrepareCommand.class,
            SiteCommand.class,
            ExplainCommand.class,
            RothcCommand.class,
            CtoolCommand.class,
            EvaluateCommand.class,
            CalibrateCommand.class,
            SampleCommand.class
        },
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:done",
            "1:a fault in the program",
            "2:a mistake on the command line",
            "3:the inputs cannot be used, or a folder is not as it was",
            "4:the results cannot be written, or memory ran out",
            "5:a mass balance failed"
        })
public final class Main {

    private static final int FAULT = 1;
    static final int BAD_INPUT = 3;
    private static final int CANNOT_WRITE = 4;
    private static final int UNBALANCED = 5;

    private Main() {}

    public static void main(String[] arguments) {
        // Libraries' log lines mean nothing to a user. Those that log through SLF4J have its silent binding.
        LogManager.getLogManager().reset();

        System.exit(execute(
                new PrintWriter(System.out, true, terminalCharset()),
                new PrintWriter(System.err, true, terminalCharset()),
                arguments));
    }

    /** Runs a command and returns its exit code. */
    public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        try {
            List<String> words = arguments.length == 0 ? List.of("--help") : List.of(arguments);
            Optional<Rerun> rerun = Rerun.in(words, out);
            return rerun.isPresent()
                    ? rerun.orElseThrow().run(own -> execute(own, out, err))
                    : execute(words, out, err);
        } catch (IOException | RuntimeException failure) {
            return report(failure, err);
        } catch (OutOfMemoryError exhausted) {
            err.println(
                    "ecosse: memory ran out. Use fewer --threads, or give Java more with the environment variable JAVA_OPTS=-Xmx8g");
            return CANNOT_WRITE;
        }
    }

    private static int execute(List<String> words, PrintWriter out, PrintWriter err) {
        CommandLine commands = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((mistake, unused) -> {
                    err.println("ecosse: " + mistake.getMessage());
                    CommandLine.UnmatchedArgumentException.printSuggestions(mistake, err);
                    err.println(
                            "See '" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
                    return CommandLine.ExitCode.USAGE;
                })
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err));
        Converters.register(commands);
        return commands.execute(words.toArray(String[]::new));
    }

    private static int report(Exception failure, PrintWriter err) {
        Exception cause =
                failure instanceof UncheckedIOException unchecked ? requireNonNull(unchecked.getCause()) : failure;
        if (cause instanceof IOException disk) {
            err.println("ecosse: cannot write "
                    + (disk instanceof FileSystemException known ? known.getFile() : "the results") + ": "
                    + InputException.reason(disk)
                    + ". Earlier results are unharmed. Once that is mended, a spatial run carries on with --resume");
            return CANNOT_WRITE;
        } else if (cause instanceof InputException
                || cause instanceof OutputException
                || cause instanceof BalanceException) {
            err.println("ecosse: " + cause.getMessage());
            return cause instanceof InputException
                    ? BAD_INPUT
                    : cause instanceof OutputException ? CANNOT_WRITE : UNBALANCED;
        }
        err.println(
                "ecosse: this is a fault in the program, not in your files. Please report it with the lines below.");
        cause.printStackTrace(err);
        return FAULT;
    }

    private static Charset terminalCharset() {
        return Charset.forName(System.getProperty("native.encoding"));
    }

    /** For {@code --version}. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"ecosse " + Release.version() + " (commit " + Release.commit() + ")"};
        }
    }
}
