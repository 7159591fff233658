package ecosse.ctool;

import ecosse.input.grid.ControlFile;
import ecosse.io.InputException;
import ecosse.io.store.InputFile;
import ecosse.io.store.Invocation;
import ecosse.io.store.OutputFolder;
import ecosse.io.text.FileNames;
import ecosse.output.report.MeasuredPoints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code ecosse ctool}: runs every simulation of a setup.dat. */
public final class Ctool {

    private Ctool() {}

    /**
     * Nothing is written unless all the runs succeed. Returns a line on each.
     *
     * @param out a folder to hold a folder for each run, or null to write to each run's OutputDirectory
     */
    public static List<String> run(Path source, @Nullable Path out, MeasuredPoints measured, Invocation invocation)
            throws IOException {
        Path control = Files.isDirectory(source)
                ? FileNames.find(source, "setup.dat").orElseThrow(() -> new InputException(source, "has no setup.dat"))
                : source;
        Path home = FileNames.folderOf(control).toAbsolutePath().normalize();
        List<Block> blocks = Block.readAll(control, "run");
        if (blocks.isEmpty()) {
            throw new InputException(control, 1, "the section [run(0)] is missing");
        }
        Map<Path, Setup> setups = new LinkedHashMap<>();
        for (Block block : blocks) {
            Setup setup = new Setup(setups.size(), block, home);
            if (setups.put(out != null ? out.resolve("run-" + setup.number) : outputFolder(setup, home), setup)
                    != null) {
                throw block.line("OutputDirectory")
                        .error("an earlier run writes to this folder too, and its results would be lost");
            }
        }
        List<InputFile> inputs = InputFile.of(
                Stream.concat(Stream.of(control), setups.values().stream().flatMap(setup -> setup.inputs.stream()))
                        .toList());
        List<ResultFiles> results = setups.values().stream()
                .map(Simulation::new)
                .map(ResultFiles::new)
                .toList();
        List<String> lines = new ArrayList<>();
        for (Path path : setups.keySet()) {
            int number = lines.size();
            try (OutputFolder folder = new OutputFolder(path, invocation)) {
                results.get(number).write(measured.ofRun(number), folder.staging());
                folder.publish(inputs);
            }
            lines.add("Run " + number + ": " + results.get(number).summary() + " Results are in " + path);
        }
        for (int later = lines.size(); out != null && Files.isDirectory(out.resolve("run-" + later)); later++) {
            lines.add(
                    "warning: " + out.resolve("run-" + later) + " is from an earlier set-up, and no part of this one.");
        }
        return lines;
    }

    /** One that does not exist is made in the set-up's folder, or in its parent if that is found. */
    private static Path outputFolder(Setup setup, Path home) throws IOException {
        String given = setup.outputFolder.replaceFirst("[\\\\/]+$", "");
        String last = FileNames.lastPart(given);
        Optional<Path> folder = Folders.find(home, given)
                .or(() -> ControlFile.resultName(last)
                        .map(name -> Folders.find(home, given.substring(0, given.length() - last.length()))
                                .orElse(home)
                                .resolve(name)));
        if (folder.isEmpty()
                || !(Files.exists(folder.get()) ? folder.get() : FileNames.folderOf(folder.get()))
                        .toRealPath()
                        .startsWith(home.toRealPath())) {
            throw setup.block
                    .line("OutputDirectory")
                    .error("results can be written only inside " + home + ". Change this folder, or give --out");
        }
        return folder.get();
    }
}
