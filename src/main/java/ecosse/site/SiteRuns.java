package ecosse.site;

import ecosse.input.parameters.ParameterSet;
import ecosse.io.InputException;
import ecosse.io.store.InputFile;
import ecosse.io.store.Invocation;
import ecosse.io.store.OutputFolder;
import ecosse.io.text.FileNames;
import ecosse.io.text.TidyCsv;
import ecosse.model.soil.BalanceException;
import ecosse.parallel.Workers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code ecosse site}: runs a limited-data file, a site's folder, or a folder of such folders. */
public final class SiteRuns {

    private static final String USUAL_FILE = "input.txt";

    /** How one site went. A site that failed has NaN for its carbon and its reason as the message. */
    public record Result(String name, double startingKgHa, double finalKgHa, List<String> messages, List<Path> inputs) {

        public boolean failed() {
            return Double.isNaN(startingKgHa);
        }
    }

    private SiteRuns() {}

    /** Among many sites, one that fails does not stop the others. */
    public static List<Result> run(Path source, ParameterSet parameters, Path out, int threads, Invocation invocation)
            throws IOException {
        List<Path> sites = isSite(source) ? List.of(source) : sitesIn(source);
        try (OutputFolder folder = new OutputFolder(out, invocation)) {
            Result[] results = new Result[sites.size()];
            Workers.forEach(sites.size(), threads, index -> {
                String name = String.valueOf(
                        sites.get(index).toAbsolutePath().normalize().getFileName());
                try {
                    results[index] = runOne(
                            sites.get(index),
                            name,
                            parameters,
                            isSite(source) ? folder.staging() : folder.staging().resolve(name));
                } catch (InputException refusal) {
                    if (isSite(source)) {
                        throw refusal;
                    }
                    results[index] = new Result(
                            name, Double.NaN, Double.NaN, List.of(String.valueOf(refusal.getMessage())), List.of());
                }
            });
            if (!isSite(source)) {
                try (TidyCsv table = new TidyCsv(
                        folder.staging().resolve("sites.csv"),
                        "site",
                        "status",
                        "starting_carbon_kg_ha",
                        "final_carbon_kg_ha",
                        "messages")) {
                    Arrays.stream(results)
                            .forEach(result -> table.row(
                                    result.name(),
                                    result.failed() ? "failed" : "done",
                                    result.startingKgHa(),
                                    result.finalKgHa(),
                                    String.join(" ", result.messages())));
                }
            }
            // Other sites' results may stay, but not the earlier ones of a site that now fails.
            folder.publish(
                    InputFile.of(Stream.concat(
                                    parameters.file().stream(),
                                    Arrays.stream(results).flatMap(result -> result.inputs().stream()))
                            .toList()),
                    name -> !isSite(source)
                            && Arrays.stream(results).anyMatch(result -> name.startsWith(result.name() + "/")));
            return List.of(results);
        }
    }

    /** Reads and runs one site, and checks its books. */
    public static SiteHistory simulate(Path site, ParameterSet parameters) {
        Optional<Path> file = Files.isDirectory(site)
                ? isFarm(site) ? Optional.empty() : FileNames.find(site, USUAL_FILE)
                : Optional.of(site);
        SiteHistory history = file.isEmpty() || isFarmFile(site)
                ? FarmRun.run(isFarmFile(site) ? FileNames.folderOf(site) : site, parameters)
                : LimitedRun.run(LimitedFile.read(file.get(), parameters.bind()), parameters.bind());
        if (!history.balance().holds()) {
            throw new BalanceException(site.toString(), history.balance());
        }
        return history;
    }

    private static Result runOne(Path site, String name, ParameterSet parameters, Path folder) {
        SiteHistory history = simulate(site, parameters);
        try {
            SiteFiles.write(history, name, parameters.name(), folder);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return new Result(
                name,
                history.startingCarbonKgHa(),
                history.finalCarbonKgHa(),
                history.notes.warnings(),
                history.notes.files());
    }

    private static List<Path> sitesIn(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> sites = entries.filter(Files::isDirectory)
                    .filter(SiteRuns::isSite)
                    .sorted()
                    .toList();
            if (sites.isEmpty()) {
                throw new InputException(
                        folder,
                        "holds no " + USUAL_FILE + ", " + FarmRun.MANAGEMENT + " or " + FarmRun.SETUP_NAME
                                + ", and no folder that does");
            }
            return sites;
        }
    }

    private static boolean isSite(Path path) {
        return !Files.isDirectory(path)
                || isFarm(path)
                || FileNames.find(path, USUAL_FILE).isPresent();
    }

    private static boolean isFarm(Path folder) {
        return Stream.of(FarmRun.MANAGEMENT, FarmRun.SETUP_NAME)
                .anyMatch(name -> FileNames.find(folder, name).isPresent());
    }

    private static boolean isFarmFile(Path file) {
        return Files.isRegularFile(file)
                && Stream.of(FarmRun.MANAGEMENT, FarmRun.SETUP_NAME)
                        .anyMatch(String.valueOf(file.getFileName())::equalsIgnoreCase);
    }
}
