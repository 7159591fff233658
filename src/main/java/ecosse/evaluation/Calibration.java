package ecosse.evaluation;

import ecosse.input.parameters.ParameterSet;
import ecosse.input.parameters.Target;
import ecosse.io.InputException;
import ecosse.io.text.CsvText;
import ecosse.io.text.Figures;
import ecosse.io.text.TidyCsv;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code ecosse calibrate}: fits parameters by least squares, and tests the fit on studies that it has not seen. */
public final class Calibration {

    public static final String FITTED = "fitted.toml";
    public static final String LEFT_OUT_FITS = "left_out_fits.csv";
    public static final String PARAMETER_SPREAD = "parameter_spread.csv";
    public static final String MODEL_ERROR = "model_error.csv";
    public static final String COVERAGE = "coverage.csv";

    private static final int FORMAT = 1;

    private final Path file;
    private final Suite suite;
    private final ParameterSet base;
    private final List<Knob> knobs;
    private final double restraint;
    private final boolean leaveOutStudies;
    /** The measurements that are fitted to. */
    private final List<Suite.Point> open;

    public Calibration(Path file) {
        this.file = file;
        Section root = Section.read(file).requireFormat(FORMAT).allowOnly(SettingTable.CALIBRATION);
        suite = new Suite(root.path("suite"));
        String name = root.optional("base", root::text).orElse(ParameterSet.SHIPPED.get(0));
        List<String> named = root.sections("fit").stream()
                .flatMap(fit -> Target.keys(fit.texts("parameters")).stream())
                .toList();
        ParameterSet unfitted = ParameterSet.load(
                        ParameterSet.SHIPPED.contains(name)
                                ? name
                                : root.path("base").toString())
                .suiting(named, file);
        List<Knob> read = new ArrayList<>();
        for (Section fit : root.sections("fit")) {
            Knob knob = Knob.read(fit, unfitted);
            read.add(knob);
            // A base that was itself fitted to these data would carry every study into the fits that leave it out.
            if (fit.has("unfitted")) {
                double value = fit.number("unfitted", knob.low(), knob.high());
                unfitted = knob.target().change(unfitted, old -> value, "unfitted");
            }
        }
        base = unfitted;
        knobs = List.copyOf(read);
        restraint = root.has("restraint") ? root.number("restraint", 0, 100) : 0;
        leaveOutStudies = root.has("leave_out_studies") && root.flag("leave_out_studies");

        List<String> known = suite.points.stream()
                .map(point -> point.trial().dataSet())
                .distinct()
                .toList();
        List<String> chosen = root.optional("data_sets", root::texts).orElse(known);
        for (String dataSet : chosen) {
            if (!known.contains(dataSet)) {
                throw root.error(
                        "data_sets",
                        "has " + InputException.quote(dataSet) + ", but the suite's data sets are: "
                                + String.join("; ", known));
            }
        }
        open = suite.points.stream()
                .filter(point -> !point.trial().heldOut()
                        && chosen.contains(point.trial().dataSet()))
                .toList();
        if (knobs.isEmpty() || open.isEmpty()) {
            throw root.error("fit", "needs a parameter, and a site that is not held out");
        } else if (leaveOutStudies && studies().size() < 2) {
            throw root.error("leave_out_studies", "needs two or more studies to fit to");
        }
    }

    public List<Path> inputs() {
        return Stream.of(Stream.of(file), suite.files.stream(), base.file().stream())
                .flatMap(files -> files)
                .toList();
    }

    /** Writes the fitted values into a folder, says what each came to, and returns the scores before and after. */
    public Evaluation run(Path folder, int threads, Consumer<String> say) throws IOException {
        base.notice().ifPresent(notice -> say.accept("warning: " + notice));
        Fitter fitter = new Fitter(file, base, knobs, restraint, set -> suite.score(open, set, threads));
        ParameterSet fitted = ParameterSet.load(
                Files.writeString(folder.resolve(FITTED), fitter.fit(open).toToml())
                        .toString());
        Scores before = suite.score(suite.points, base, threads);
        Scores after = suite.score(suite.points, fitted, threads);
        say.accept("The mean squared miss fell from " + Figures.of(before.loss(open)) + " to "
                + Figures.of(after.loss(open)) + ".");
        knobs.forEach(knob -> say.accept(
                "  " + knob.name() + ": " + CsvText.format(knob.target().value(base)) + " to "
                        + CsvText.format(knob.target().value(fitted))
                        + (knob.atEnd(fitted) ? ", at the end of its range" : "")));
        if (!leaveOutStudies) {
            return new Evaluation(suite, List.of(before, after));
        }
        Map<String, ParameterSet> refits = new LinkedHashMap<>();
        for (String study : studies()) {
            ParameterSet refit = fitter.refit(
                    open.stream()
                            .filter(point -> !point.trial().study().equals(study))
                            .toList(),
                    fitted,
                    study);
            refits.put(study, refit);
            say.accept("Without " + study + ": "
                    + knobs.stream()
                            .map(knob -> CsvText.format(knob.target().value(refit))
                                    + (knob.atEnd(refit) ? " (at the end of its range)" : ""))
                            .collect(Collectors.joining(", ")));
        }
        try (TidyCsv table = new TidyCsv(
                folder.resolve(LEFT_OUT_FITS),
                "left_out_study",
                "parameter",
                "value",
                "fitted_to_all",
                "at_end_of_range")) {
            refits.forEach((study, refit) -> knobs.forEach(knob -> table.row(
                    study,
                    knob.name(),
                    knob.target().value(refit),
                    knob.target().value(fitted),
                    knob.atEnd(refit))));
        }
        Scores leftOut = leftOut(after, refits, threads);
        writeSpread(folder, fitter.spread(open, fitted, refits.values(), leftOut.loss(open)), fitted, say);
        new LeftOutMisses(suite.points, open, after, leftOut)
                .write(folder.resolve(MODEL_ERROR), folder.resolve(COVERAGE), say);
        return new Evaluation(suite, List.of(before, after, leftOut));
    }

    private void writeSpread(Path folder, ParameterSpread spread, ParameterSet fitted, Consumer<String> say)
            throws IOException {
        try (TidyCsv table = new TidyCsv(
                folder.resolve(PARAMETER_SPREAD),
                "parameter",
                "value",
                "relative_sd",
                "by_curvature",
                "by_jackknife",
                "by_range_alone",
                "most_correlated_with",
                "correlation")) {
            for (int at = 0; at < knobs.size(); at++) {
                int own = at;
                Knob knob = knobs.get(at);
                double value = knob.target().value(fitted);
                double relative = knob.relativeDeviation(spread.deviation(at), value);
                Optional<Integer> closest = IntStream.range(0, knobs.size())
                        .filter(other -> other != own)
                        .boxed()
                        .max(Comparator.comparingDouble(other -> Math.abs(spread.correlation(own, other))));
                table.row(
                        knob.name(),
                        value,
                        relative,
                        knob.relativeDeviation(spread.byCurvature(at), value),
                        knob.relativeDeviation(spread.jackknife()[at], value),
                        knob.relativeDeviation(ParameterSpread.RANGE_DEVIATION, value),
                        closest.map(other -> knobs.get(other).name()).orElse(""),
                        closest.map(other -> spread.correlation(own, other)).orElse(Double.NaN));
                say.accept(knob.name()
                        + (value == 0
                                ? " is 0, and has no relative_sd."
                                : " has a relative_sd of " + Figures.of(relative) + "."));
            }
        }
    }

    /** Each study as predicted by a fit that never saw it. For a study outside every fit, that is the fit to all. */
    private Scores leftOut(Scores fitToAll, Map<String, ParameterSet> refits, int threads) {
        Map<Suite.Point, Scores.Prediction> predictions = new LinkedHashMap<>(fitToAll.predictions());
        Map<String, SiteYears> records = new HashMap<>(fitToAll.records());
        refits.forEach((study, refit) -> {
            List<Suite.Point> own = suite.points.stream()
                    .filter(point -> point.trial().study().equals(study))
                    .toList();
            Scores scores = suite.score(own, refit, threads);
            predictions.putAll(scores.predictions());
            // A control from another study keeps the record of its own study's refit.
            own.forEach(point -> records.compute(
                    point.trial().name(), (name, old) -> scores.records().get(name)));
        });
        return new Scores("left out", predictions, records);
    }

    private List<String> studies() {
        return open.stream().map(point -> point.trial().study()).distinct().toList();
    }
}
