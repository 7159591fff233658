package ecosse.run.scenario;

import ecosse.io.Names;
import ecosse.io.text.TidyCsv;
import ecosse.output.report.Page;
import ecosse.results.RunRecord;
import ecosse.results.Uncertainty;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The settings, inputs and parameters in which some runs differ. */
final class RunDifferences {
    static final String FILE = "differences.csv";

    /** Of a checksum, enough to tell two files apart by eye. */
    private static final int SHOWN_DIGITS = 12;

    private static final String ABSENT = "not given";

    private record Subject(String kind, String name) {}

    private final List<String> names;

    /** Each has the kind, the name, and then a value for each run. */
    private final List<List<String>> rows = new ArrayList<>();

    RunDifferences(Lineup lineup) {
        names = lineup.runs().stream().map(Lineup.Run::name).toList();
        List<Map<Subject, String>> runs =
                lineup.runs().stream().map(RunDifferences::describe).toList();
        for (Subject subject :
                runs.stream().flatMap(run -> run.keySet().stream()).distinct().toList()) {
            List<String> values =
                    runs.stream().map(run -> run.getOrDefault(subject, ABSENT)).toList();
            if (Set.copyOf(values).size() > 1) {
                rows.add(Stream.concat(Stream.of(subject.kind(), subject.name()), values.stream())
                        .toList());
            }
        }
    }

    void addTo(Page page) {
        page.heading("What differs between the runs");
        if (rows.isEmpty()) {
            page.text("Nothing: they have the same settings, inputs and parameters.");
            return;
        }
        List<String> headings =
                Stream.concat(Stream.of("Kind", "Name"), names.stream()).toList();
        Map<Boolean, List<List<String>>> byKind = rows.stream()
                .collect(Collectors.partitioningBy(row -> row.get(0).equals("parameter")));
        List<List<String>> parameters = byKind.getOrDefault(true, List.of());
        if (parameters.size() < rows.size()) {
            page.text("An input is shown by the start of its checksum.")
                    .table(headings.size(), headings, byKind.getOrDefault(false, List.of()));
        }
        if (!parameters.isEmpty()) {
            page.folded(
                    "Parameters that differ: " + parameters.size(),
                    () -> page.table(headings.size(), headings, parameters));
        }
    }

    void write(Path folder) throws IOException {
        try (TidyCsv table = new TidyCsv(folder.resolve(FILE), "kind", "name", "run", "value")) {
            rows.forEach(row -> IntStream.range(0, names.size())
                    .forEach(run -> table.row(row.get(0), row.get(1), names.get(run), row.get(2 + run))));
        }
    }

    String inWords() {
        if (rows.isEmpty()) {
            return "The runs have the same settings, inputs and parameters.";
        }
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> row.get(0),
                        LinkedHashMap::new,
                        Collectors.mapping(row -> row.get(1), Collectors.toList())))
                .entrySet()
                .stream()
                .map(kind -> "They differ in " + kind.getKey() + "s: " + Names.few(kind.getValue()) + ".")
                .collect(Collectors.joining(System.lineSeparator()));
    }

    private static Map<Subject, String> describe(Lineup.Run run) {
        RunRecord.Identity identity = run.record().run();
        Map<Subject, String> values = new LinkedHashMap<>();
        BiConsumer<String, Object> setting = (name, value) -> values.put(new Subject("setting", name), text(value));
        setting.accept("release", identity.version() + ", commit " + identity.commit());
        setting.accept("parameters", identity.parameterSet());
        identity.settings().forEach(setting);
        // The record has these in words too.
        Stream.of("policy", "masks", RunRecord.PLACES).forEach(name -> values.remove(new Subject("setting", name)));
        run.record().policyResults().stream()
                .skip(1)
                .forEach(policy -> setting.accept("policy " + policy.number(), policy.description()));
        List<RunRecord.Input> inputs = new ArrayList<>(identity.inputs());
        Stream.ofNullable(run.record().zoning()).forEach(zoning -> {
            setting.accept("zones", zoning.shown().inWords());
            inputs.addAll(zoning.shown().files());
        });
        if (run.record().files().contains(Uncertainty.FILE)) {
            Uncertainty uncertainty = Uncertainty.read(run.folder());
            setting.accept("draws", uncertainty.draws() + ", with seed " + uncertainty.seed());
        }
        inputs.stream()
                .distinct()
                .forEach(input -> values.merge(
                        new Subject("input", input.name()),
                        input.sha256()
                                .substring(
                                        0, Math.min(SHOWN_DIGITS, input.sha256().length())),
                        (one, other) -> one + ", " + other));
        identity.parameters().forEach((name, value) -> values.put(new Subject("parameter", name), text(value)));
        return values;
    }

    /** With every digit, as a small difference is still one. */
    private static String text(Object value) {
        return value instanceof Number number
                ? BigDecimal.valueOf(number.doubleValue()).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }
}
