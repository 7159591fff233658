package ecosse.input.climate;

import static java.util.Objects.requireNonNull;

import ecosse.io.InputException;
import ecosse.io.Problems;
import ecosse.io.gis.SourceGrid;
import ecosse.io.gis.Window;
import ecosse.io.netcdf.CfSeries;
import ecosse.io.netcdf.NetcdfFile;
import ecosse.io.netcdf.Variable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A series in NetCDF files, gathered into months. Only one of its files is open at a time. */
final class NetcdfField implements MonthlyField {

    private record Piece(Path file, CfSeries.Step step, ClimateUnit unit) {}

    private final SeriesSpec spec;
    private final @Nullable Integer member;
    private final boolean anomaly;
    private final NavigableMap<Integer, List<Piece>> piecesByMonth = new TreeMap<>();
    private final List<Integer> partMonths = new ArrayList<>();
    private @Nullable SourceGrid grid;
    private @Nullable NetcdfFile openFile;
    private @Nullable CfSeries openSeries;

    NetcdfField(SeriesSpec spec, @Nullable Integer member, boolean anomaly) {
        this.spec = spec;
        this.member = member;
        this.anomaly = anomaly;
        try {
            // An ensemble may come as a file for each member.
            List<Path> own = spec.files().stream()
                    .filter(path -> member == null
                            || new SeriesSpec(spec.element(), List.of(path), spec.variable(), null, null, null)
                                    .members()
                                    .contains(member))
                    .toList();
            (own.isEmpty() ? spec.files() : own).forEach(path -> NetcdfFile.guarded(path, () -> index(path)));
            piecesByMonth.forEach(NetcdfField::requireNoOverlap);
            piecesByMonth.forEach((month, pieces) -> {
                if (pieces.stream().mapToDouble(piece -> piece.step().days()).sum()
                        < pieces.get(0).step().daysInMonth() - 0.02) {
                    partMonths.add(month);
                }
            });
            partMonths.forEach(piecesByMonth::remove);
        } finally {
            close();
        }
    }

    @Override
    public Path file() {
        return spec.files().get(0);
    }

    @Override
    public SourceGrid grid() {
        return requireNonNull(grid);
    }

    @Override
    public List<Integer> months() {
        return List.copyOf(piecesByMonth.keySet());
    }

    @Override
    public boolean isTemperature() {
        return spec.element() != Element.RAIN && !anomaly;
    }

    @Override
    public boolean relative() {
        return piecesByMonth.values().stream()
                .anyMatch(pieces -> pieces.get(0).unit().relative());
    }

    @Override
    public MonthValues read(int month, Window window) {
        MonthValues values = new MonthValues(MonthlyField.name(month), window.size());
        List<Piece> pieces = requireNonNull(piecesByMonth.get(month));
        for (Piece piece : pieces) {
            double days = piece.step().daysInMonth();
            // Steps of one length are better measured by their count than by rounded time stamps.
            double even = days / pieces.size();
            double stepDays = Math.abs(piece.step().days() / even - 1) < 0.1
                    ? even
                    : piece.step().days();
            values.add(
                    piece.file(),
                    NetcdfFile.guarded(
                            piece.file(),
                            () -> series(piece.file()).read(piece.step().index(), window)),
                    value -> piece.unit().part(value, stepDays, days, anomaly));
        }
        return values;
    }

    @Override
    public void report(Problems problems) {
        partMonths.forEach(month -> problems.warn(
                "a month that lacks some of its days is not used", file() + ": " + MonthlyField.name(month)));
    }

    @Override
    public void close() {
        if (openFile != null) {
            openFile.close();
        }
        openFile = null;
        openSeries = null;
    }

    private CfSeries index(Path path) throws IOException {
        CfSeries series = series(path);
        Variable data = spec.element().in(requireNonNull(openFile), spec.variable());
        ClimateUnit unit =
                ClimateUnit.of(Objects.requireNonNullElse(spec.unit(), unitOf(data, series)), spec.element(), path);
        if (!anomaly
                && (unit.relative()
                        || (data.text("long_name") + data.text("standard_name") + data.name())
                                .toLowerCase(Locale.ROOT)
                                .contains("anom"))) {
            throw new InputException(
                    path,
                    InputException.quote(data.name())
                            + " holds anomalies, not absolute values. In a scenario, set kind = \"anomaly\"");
        }
        if (grid != null && !samePlaces(grid, series.grid())) {
            throw new InputException(path, "is on a different grid from " + file().getFileName());
        }
        grid = series.grid();
        series.steps()
                .forEach(step -> piecesByMonth
                        .computeIfAbsent(step.month(), month -> new ArrayList<>())
                        .add(new Piece(path, step, unit)));
        return series;
    }

    /** ERA5 gives a month's mean of daily totals in plain metres, and says so only in GRIB's words. */
    private static String unitOf(Variable data, CfSeries series) {
        boolean monthly = series.steps().stream().allMatch(step -> step.days() == step.daysInMonth());
        return data.text("units").equals("m")
                        && monthly
                        && data.text("GRIB_stepType").matches("avg[ai]d")
                ? "m/day"
                : data.text("units");
    }

    private CfSeries series(Path path) throws IOException {
        if (openSeries == null || openFile == null || !openFile.path().equals(path)) {
            close();
            openFile = NetcdfFile.open(path);
            openSeries = new CfSeries(
                    openFile, spec.element().in(openFile, spec.variable()), member, spec.givenCrs(), spec.stamps());
        }
        return openSeries;
    }

    private static boolean samePlaces(SourceGrid one, SourceGrid other) {
        if (one instanceof SourceGrid.Regular first && other instanceof SourceGrid.Regular second) {
            return Arrays.equals(first.xs(), second.xs())
                    && Arrays.equals(first.ys(), second.ys())
                    && first.crs().agreesWith(second.crs())
                    && Objects.equals(first.pole(), second.pole());
        }
        return one instanceof SourceGrid.Scattered first
                && other instanceof SourceGrid.Scattered second
                && Arrays.equals(first.longitudes(), second.longitudes())
                && Arrays.equals(first.latitudes(), second.latitudes());
    }

    private static void requireNoOverlap(int month, List<Piece> pieces) {
        pieces.sort(Comparator.comparingDouble(piece -> piece.step().day()));
        for (int at = 1; at < pieces.size(); at++) {
            CfSeries.Step before = pieces.get(at - 1).step();
            if (pieces.get(at).step().day() - before.day() < 0.5 * before.days()
                    || before.days() == before.daysInMonth()) {
                throw new InputException(
                        pieces.get(at).file(),
                        "repeats a time in " + MonthlyField.name(month) + " that is already in "
                                + pieces.get(at - 1).file().getFileName());
            }
        }
    }
}
