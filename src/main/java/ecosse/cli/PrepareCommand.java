package ecosse.cli;

import ecosse.input.prepare.Draft;
import ecosse.input.prepare.Preparation;
import ecosse.input.prepare.Prepared;
import ecosse.output.report.InputPage;
import ecosse.run.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "prepare", description = "Build a run's input files from maps of soil, land cover and climate.")
final class PrepareCommand extends BaseCommand {
    @CommandLine.Parameters(
            paramLabel = "FILE.toml",
            arity = "0..1",
            description = "Names the rasters and tables. See docs/learn/region.md.")
    private @Nullable Path file;

    @Option(
            names = "--draft",
            paramLabel = "FOLDER",
            description = "Look at the downloads in a folder, and write a FILE.toml for them to start from.")
    private @Nullable Path downloads;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "The folder for the input files. Default: prepared. With --draft, the file to write. Default: FOLDER/prepare.toml.")
    private @Nullable Path out;

    @Override
    public Integer call() throws IOException {
        if (file != null && downloads == null) {
            out().println(Preparation.run(
                    file, Objects.requireNonNullElse(out, Path.of("prepared")), listener(), invocation()));
        } else if (downloads != null && file == null) {
            Path place = Objects.requireNonNullElse(out, downloads);
            out().println(Draft.write(
                    downloads, place.toString().endsWith(".toml") ? place : place.resolve("prepare.toml")));
        } else {
            throw new CommandLine.ParameterException(spec.commandLine(), "give either FILE.toml or --draft FOLDER");
        }
        return 0;
    }

    private Preparation.Listener listener() {
        Progress progress = new TerminalProgress(out(), TerminalProgress.onTerminal(), false, false);
        return new Preparation.Listener() {
            @Override
            public void advance(long done, long all) {
                progress.advance(done, all);
            }

            @Override
            public void writePage(Prepared prepared, Path page) throws IOException {
                InputPage.write(prepared, page);
            }
        };
    }
}
