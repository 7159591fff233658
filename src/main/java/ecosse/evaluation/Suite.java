package ecosse.evaluation;

import ecosse.input.factors.StockFactors;
import ecosse.input.factors.TierOne;
import ecosse.input.parameters.ParameterSet;
import ecosse.io.InputException;
import ecosse.io.Names;
import ecosse.io.text.CsvText;
import ecosse.io.text.FileNames;
import ecosse.io.text.NamedTable;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import ecosse.parallel.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/** Sites and their measurements, from a suite file or from a bare table whose sites are named by their files. */
public final class Suite {

    private static final int FORMAT = 2;

    /**
     * What was measured at a site at one time, with its replicates. A published range has its ends, which are else NaN.
     */
    record Point(
            Trial trial,
            Observable what,
            int fromYear,
            int year,
            double[] replicates,
            double low,
            double high,
            Function<String, InputException> error) {

        /** From a column of values, and the columns "low" and "high" after a prefix. A missing value is NaN. */
        static Point read(
                NamedTable.Entry row,
                String column,
                String prefix,
                Trial trial,
                Observable what,
                int fromYear,
                int year) {
            double value = Double.isNaN(row.numberOrMissing(column)) ? Double.NaN : row.number(column, -1e6, 1e6);
            if (what.needsControl() && trial.control().isEmpty() && !Double.isNaN(value)) {
                throw row.error(Names.of(what) + " needs a site with a control");
            } else if (what == Observable.CARBON && (value < 0 || value > 5000)) {
                throw row.error("carbon must be in t/ha, from 0 to 5000, but is " + CsvText.format(value));
            }
            boolean ranged = !Double.isNaN(value)
                    && !(Double.isNaN(row.numberOrMissing(prefix + "low"))
                            && Double.isNaN(row.numberOrMissing(prefix + "high")));
            return new Point(
                    trial,
                    what,
                    fromYear,
                    year,
                    new double[] {value},
                    ranged ? row.number(prefix + "low", -1e7, Math.nextDown(value)) : Double.NaN,
                    ranged ? row.number(prefix + "high", Math.nextUp(value), 1e7) : Double.NaN,
                    row::error);
        }

        double measured() {
            return StatUtils.mean(replicates);
        }

        /** Methane under a known water table spans a thousandfold. */
        boolean byRatio() {
            return what == Observable.CH4 && !hasRange() && !Double.isNaN(trial.meanTableCm());
        }

        boolean hasRange() {
            return !Double.isNaN(low);
        }
    }

    final List<Point> points = new ArrayList<>();
    final List<Path> files = new ArrayList<>();
    private final Map<String, Trial> trials = new LinkedHashMap<>();
    /** As first spelt, by their names in lower case. */
    private final Map<String, String> studies = new HashMap<>();
    /** Each control that a site names, to be checked once all sites are known. */
    private final Map<Description, String> controls = new LinkedHashMap<>();

    private final List<String> repeats = new ArrayList<>();

    public Suite(Path file) {
        files.add(file);
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".toml")) {
            Section root = Section.read(file).requireFormat(FORMAT).allowOnly(SettingTable.SUITE);
            gather(readSuite(root), root.has("measurements") ? root.path("measurements") : file);
            root.namedFiles().stream().filter(named -> !files.contains(named)).forEach(files::add);
        } else {
            gather(readMeasurements(file, true), file);
        }
    }

    private List<Point> readSuite(Section root) {
        StockFactors factors = root.optional("stock_factors", root::path)
                .map(StockFactors::read)
                .orElseGet(StockFactors::shipped);
        boolean firstFormat = !root.has("format") || root.whole("format", 1, FORMAT) == 1;
        root.sections("site").forEach(site -> readSite(site, root, factors, firstFormat));
        List<Point> rows = new ArrayList<>();
        for (Path table : root.optional("site_tables", root::paths).orElse(List.of())) {
            rows.addAll(SiteTable.read(
                    table, root, factors, (keys, experiment) -> register(keys, experiment, firstFormat)));
        }
        controls.forEach((keys, control) -> {
            if (!trials.containsKey(control)) {
                throw keys.error("control", "must be the name of another site");
            }
        });
        if (root.has("measurements") || !root.has("site_tables")) {
            rows.addAll(0, readMeasurements(root.path("measurements"), false));
        }
        return rows;
    }

    /** Runs the sites that some points need. */
    Scores score(List<Point> wanted, ParameterSet parameters, int threads) {
        List<Trial> needed = wanted.stream()
                .flatMap(point -> Stream.of(point.trial().name(), point.trial().control()))
                .distinct()
                .filter(trials::containsKey)
                .map(trials::get)
                .toList();
        Map<String, SiteYears> records = new ConcurrentHashMap<>();
        Workers.forEach(
                needed.size(),
                threads,
                index -> records.put(
                        needed.get(index).name(), needed.get(index).model().apply(parameters)));
        return Scores.of(parameters.name(), wanted, records);
    }

    /** Carbon stays as it began, and nothing responds to warming or CO2. The flows have no such benchmark. */
    Scores noChange(Scores any) {
        return Scores.ofBenchmark(
                "no change",
                any,
                (point, starting) -> !point.what().isStock() && !point.what().isResponse()
                        ? Double.NaN
                        : point.what() == Observable.CARBON ? starting / 1000 : 0);
    }

    /**
     * The median methane of all other studies in the same class of mean water table: flooded, then by 10 cm, and below
     * 30 cm.
     */
    Scores mediansByWaterTable(Scores any) {
        ToDoubleFunction<Point> depthClass =
                point -> Math.max(-1, Math.min(3, Math.floor(point.trial().meanTableCm() / 10)));
        return Scores.ofBenchmark(
                "medians by water table",
                any,
                (point, starting) -> StatUtils.percentile(
                        points.stream()
                                .filter(other -> point.byRatio()
                                        && other.byRatio()
                                        && !other.trial()
                                                .study()
                                                .equals(point.trial().study())
                                        && depthClass.applyAsDouble(other) == depthClass.applyAsDouble(point))
                                .mapToDouble(Point::measured)
                                .toArray(),
                        50));
    }

    /** Always by the shipped factors, so that the yardstick is the same in every suite. */
    Scores tierOne(Scores any) {
        StockFactors factors = StockFactors.shipped();
        Map<String, SiteYears> records = new HashMap<>();
        trials.forEach((name, trial) -> trial.experiment().ifPresent(own -> records.put(name, own.byTierOne(factors))));
        return Scores.ofBenchmark("IPCC Tier 1", any, (point, starting) -> {
            SiteYears record = records.get(point.trial().name());
            if (point.what().needsControl()) {
                return 100 * TierOne.NITROUS_OXIDE_SHARE;
            }
            return record == null
                    ? Double.NaN
                    : record.value(point.what(), point.fromYear(), point.year(), () -> record);
        });
    }

    private void readSite(Section site, Section root, StockFactors factors, boolean firstFormat) {
        List<String> allowed = new ArrayList<>(Trial.COLUMNS);
        allowed.addAll(
                site.has("files")
                        ? List.of("files", "first_year", "top_30_cm")
                        : Stream.concat(Experiment.COLUMNS.stream(), Stream.of("additions"))
                                .toList());
        Description keys = Description.of(site.allowOnly(SettingTable.SITE, allowed));
        if (site.has("files")) {
            register(
                    keys,
                    Optional.empty(),
                    Trial.ofFiles(
                            FileNames.findFolder(
                                            FileNames.folderOf(site.file()),
                                            site.text("files").replace('\\', '/'))
                                    .orElseGet(() -> site.path("files")),
                            site.has("first_year") ? site.whole("first_year", 1, 3000) : 1,
                            keys.flag("top_30_cm")),
                    firstFormat);
        } else {
            int[] years = site.years("years");
            register(
                    keys,
                    Experiment.read(
                            keys,
                            new SitePlace(Description.of(SitePlace.namedBy(keys, root))),
                            years[0],
                            years[1],
                            site.sections("additions").stream()
                                    .map(Addition::read)
                                    .toList(),
                            factors),
                    firstFormat);
        }
    }

    private Trial register(Description keys, Experiment experiment, boolean firstFormat) {
        String name = keys.text("name");
        return register(keys, Optional.of(experiment), parameters -> experiment.run(name, parameters), firstFormat);
    }

    /** Format 1 weighed each site once, so there a site is a study of its own unless it names one. */
    private Trial register(
            Description keys,
            Optional<Experiment> experiment,
            Function<ParameterSet, SiteYears> model,
            boolean firstFormat) {
        String name = keys.text("name");
        String dataSet = keys.textOr("data_set", name);
        Trial trial = new Trial(
                name,
                dataSet,
                keys.textOr("study", firstFormat ? name : dataSet),
                keys.textOr("group", ""),
                keys.flag("held_out"),
                keys.textOr("control", ""),
                experiment,
                model);
        if (trials.put(name, trial) != null) {
            throw keys.error("name", "is that of an earlier site");
        }
        // Taken for two studies, a slip of the shift key would let a fit see the study that it is to predict.
        String spelt = keys.hasText("study")
                ? studies.computeIfAbsent(trial.study().toLowerCase(Locale.ROOT), unused -> trial.study())
                : trial.study();
        if (!spelt.equals(trial.study())) {
            throw keys.error("study", "differs only in its capitals from the earlier " + InputException.quote(spelt));
        }
        if (keys.hasText("control")) {
            controls.put(keys, trial.control());
        }
        return trial;
    }

    /** Replicates can agree exactly, so only the user can tell them from a row that was pasted twice. */
    public Optional<String> warning() {
        return repeats.isEmpty()
                ? Optional.empty()
                : Optional.of("rows that repeat an earlier one count as replicates: " + Names.few(repeats));
    }

    private List<Point> readMeasurements(Path table, boolean sitesAreFiles) {
        Set<UUID> seen = new HashSet<>();
        return NamedTable.read(table, "site", "quantity", "year", "value").map(row -> {
            Point point = point(row, table, sitesAreFiles);
            if (!seen.add(row.contents()) && Double.isFinite(point.measured())) {
                repeats.add(table.getFileName() + ", line " + row.lineNumber());
            }
            return point;
        });
    }

    /** Joins replicates, and drops what was not measured. */
    private void gather(List<Point> rows, Path table) {
        Map<List<Object>, Point> byKey = new LinkedHashMap<>();
        for (Point point :
                rows.stream().filter(row -> Double.isFinite(row.measured())).toList()) {
            byKey.merge(
                    List.of(point.trial().name(), point.what(), point.fromYear(), point.year()),
                    point,
                    (first, next) -> new Point(
                            first.trial(),
                            first.what(),
                            first.fromYear(),
                            first.year(),
                            DoubleStream.concat(Arrays.stream(first.replicates()), Arrays.stream(next.replicates()))
                                    .toArray(),
                            first.low(),
                            first.high(),
                            first.error()));
        }
        points.addAll(byKey.values());
        if (points.isEmpty()) {
            throw new InputException(table, "has no measured values");
        }
    }

    private Point point(NamedTable.Entry row, Path table, boolean sitesAreFiles) {
        String name = row.text("site");
        if (sitesAreFiles && !trials.containsKey(name)) {
            Path site = FileNames.find(FileNames.folderOf(table), name)
                    .or(() -> FileNames.findFolder(FileNames.folderOf(table), name))
                    .orElseThrow(
                            () -> row.error("cannot find the site's file or folder " + InputException.quote(name)));
            trials.put(
                    name,
                    new Trial(name, "all sites", name, "", false, "", Optional.empty(), Trial.ofFiles(site, 1, false)));
        }
        Trial trial = Optional.ofNullable(trials.get(name))
                .orElseThrow(() -> row.error("the site " + InputException.quote(name) + " is not in the suite"));
        Observable what = Stream.of(Observable.values())
                .filter(any ->
                        Names.of(any).equalsIgnoreCase(row.text("quantity").replace('_', '-')))
                .findFirst()
                .orElseThrow(() -> row.error("the quantity must be one of "
                        + Stream.of(Observable.values()).map(Names::of).toList()));
        int year = row.whole("year", 0, 3000);
        return Point.read(
                row,
                "value",
                "",
                trial,
                what,
                Double.isNaN(row.numberOrMissing("from_year")) ? year : row.whole("from_year", 0, year),
                year);
    }
}
