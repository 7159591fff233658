package ecosse.results;

import ecosse.io.Disk;
import ecosse.io.InputException;
import ecosse.io.Names;
import ecosse.io.store.InputFile;
import ecosse.io.store.Manifest;
import ecosse.io.text.FileNames;
import ecosse.io.toml.KeptInputs;
import ecosse.io.toml.Section;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds a folder of results, and the inputs that they came from, to its {@link Manifest}. */
public final class FolderCheck {
    /** No figure is taken from these again, and a GIS changes some of them just by opening them. */
    private static final Pattern ONLY_SHOWN = Pattern.compile("(?s).*\\.(html|png|tif|qml|nc|gpkg)|rerun\\..*");

    /** Cells are written to six digits. */
    private static final double ROUNDING_SHARE = 1e-4;

    private final Path folder;
    private final Manifest manifest;
    private final Collection<Manifest.Listed> files;

    public FolderCheck(Path folder) {
        this.folder = folder;
        manifest = Manifest.read(folder);
        files = manifest.files(folder).values();
    }

    public Manifest manifest() {
        return manifest;
    }

    /** The files that have a checksum, by name, but for those that say how to run again. */
    public Map<String, String> results() {
        return files.stream()
                .filter(file -> !file.sha256().equals(Manifest.UNKNOWN)
                        && !file.name().matches("(?s)(.*/)?rerun\\.(toml|inputs/.*)"))
                .collect(Collectors.toMap(Manifest.Listed::name, Manifest.Listed::sha256));
    }

    /** How many files an earlier release wrote, with no checksum. */
    public long unchecked() {
        return files.stream().filter(file -> file.writer().date().isEmpty()).count();
    }

    /** Each way in which the folder is not as it was written. */
    public List<String> faultsInResults() {
        return Stream.of(
                        files.stream()
                                .filter(file -> !Files.isRegularFile(folder.resolve(file.name())))
                                .map(file -> file.name() + " is missing"),
                        spoilt(name -> true).stream())
                .flatMap(faults -> faults)
                .toList();
    }

    /** The faults that would lead to a wrong figure, if more were made from the folder. */
    public List<String> faultsInFigures() {
        return spoilt(ONLY_SHOWN.asMatchPredicate().negate());
    }

    public void requireSoundFigures() {
        List<String> faults = faultsInFigures();
        if (!faults.isEmpty()) {
            throw new InputException(
                    folder,
                    "is not as the run left it: " + Names.few(faults)
                            + ". Put the original back, or make the results again"
                            + (Files.exists(folder.resolve(KeptInputs.RERUN))
                                    ? " with: ecosse run \"" + folder.resolve(KeptInputs.RERUN) + "\" --out NEW_FOLDER"
                                    : ""));
        }
    }

    /** What the commands read, each once. */
    public List<InputFile> inputs() {
        return Stream.concat(
                        manifest.commands().stream(),
                        files.stream().map(Manifest.Listed::writer).distinct())
                .flatMap(entry -> entry.inputs().stream())
                .distinct()
                .toList();
    }

    /** An input that has gone is no fault, if it can be had from elsewhere. */
    public List<String> faultsInInputs() {
        List<String> faults = new ArrayList<>();
        for (InputFile input : inputs().stream().filter(any -> !any.isAsItWas()).toList()) {
            Optional<Path> copy = placesOf(input.sha256(), folder).findFirst();
            if (input.exists()) {
                faults.add("the input " + input.path() + " has changed"
                        + copy.map(file -> ". " + file + " is as it was").orElse(""));
            } else if (copy.isEmpty()) {
                faults.add("the input " + input.path() + " cannot be found, and there is no copy of it");
            }
        }
        return faults;
    }

    /**
     * The files with a checksum among the inputs of a folder, or of the study that it is in: copies first, then
     * originals.
     */
    static Stream<Path> placesOf(String sha256, Path folder) {
        return Stream.iterate(folder, home -> home.resolve(".."))
                .limit(3)
                .filter(home ->
                        Files.exists(home.resolve(Manifest.FILE)) && Files.exists(home.resolve(KeptInputs.RERUN)))
                .flatMap(home -> Stream.concat(
                        Section.read(home.resolve(KeptInputs.RERUN)).sections("command").stream()
                                .flatMap(command -> KeptInputs.of(command).stream())
                                .filter(kept -> kept.sha256().equals(sha256))
                                .map(KeptInputs.Kept::file),
                        Manifest.read(home).commands().stream()
                                .flatMap(entry -> entry.inputs().stream())
                                .filter(input -> input.sha256().equals(sha256) && input.exists())
                                .map(InputFile::file)))
                .filter(file -> Files.isRegularFile(file) && Disk.sha256(file).equals(sha256));
    }

    private List<String> spoilt(Predicate<String> matters) {
        List<String> faults = new ArrayList<>(files.parallelStream()
                .filter(file -> matters.test(file.name()) && file.isEditedIn(folder))
                .map(file -> file.name() + " has been changed")
                .toList());
        manifest.replacedRuns(folder).forEach(run -> faults.add(run + " no longer holds this study's run"));
        files.stream()
                .filter(file -> file.sha256().equals(Manifest.UNKNOWN)
                        && FileNames.lastPart(file.name()).equals(Manifest.CELLS)
                        && Files.exists(folder.resolve(file.name())))
                .forEach(file -> unbalancedColumn(folder.resolve(file.name()))
                        .ifPresent(column -> faults.add("the column " + column + " of " + file.name()
                                + " does not add up to the run's total")));
        return faults;
    }

    /** For a release that kept no checksums, this is all that can be told. */
    private static Optional<String> unbalancedColumn(Path table) {
        RunRecord record = RunRecord.read(FileNames.folderOf(table));
        CellColumns cells = CellColumns.read(table, record.cells());
        for (Quantity quantity : Stream.of(Quantity.values())
                .filter(any -> cells.columns().containsKey(any.column(0)))
                .toList()) {
            for (int decade = 0; decade < quantity.bands(record.decades()); decade++) {
                double kt = quantity == Quantity.STARTING_STOCK
                        ? record.startingStockKt()
                        : record.totals().get(decade).kt(quantity);
                double size = 0;
                for (float value : cells.column(quantity.column(decade))) {
                    kt -= Float.isNaN(value) ? 0 : value;
                    size += Float.isNaN(value) ? 0 : Math.abs(value);
                }
                if (Math.abs(kt) > ROUNDING_SHARE * size + 1e-9) {
                    return Optional.of(quantity.column(decade));
                }
            }
        }
        return Optional.empty();
    }
}
