package ecosse.input.climate;

import static ecosse.model.soil.WeatherYear.MONTHS;

import ecosse.io.InputException;
import ecosse.io.Problems;
import ecosse.io.gis.Raster;
import ecosse.io.gis.SourceGrid;
import ecosse.io.gis.Window;
import ecosse.io.text.MonthNames;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** A climate in GeoTIFF, of one year or many, with a file or a band for each month. Only one file is open at a time. */
final class RasterField implements MonthlyField {

    private final SeriesSpec spec;
    private final boolean slice;
    private final RasterMonths months;
    private @Nullable Raster lastOpened;

    private final SourceGrid.Regular grid;
    private final List<Coordinate> corners;

    RasterField(SeriesSpec spec, boolean slice) {
        this.spec = spec;
        this.slice = slice;
        Raster first = open(0);
        months = RasterMonths.of(
                slice,
                spec.files(),
                IntStream.range(0, spec.files().size())
                        .mapToObj(this::open)
                        .map(raster -> IntStream.range(0, raster.bands())
                                .mapToObj(raster::description)
                                .toList())
                        .toList());
        grid = new SourceGrid.Regular(
                IntStream.range(0, first.columns())
                        .mapToDouble(column -> first.toMap(column + 0.5, 0).x)
                        .toArray(),
                IntStream.range(0, first.rows())
                        .mapToDouble(row -> first.toMap(0, row + 0.5).y)
                        .toArray(),
                first.crs(),
                null);
        corners = corners(first);
    }

    @Override
    public Path file() {
        return spec.files().get(0);
    }

    @Override
    public SourceGrid grid() {
        return grid;
    }

    @Override
    public List<Integer> months() {
        return List.copyOf(months.layers().keySet());
    }

    @Override
    public boolean dated() {
        return months.dated();
    }

    @Override
    public int stepsPerYear() {
        return (int) months.layers().values().stream().distinct().limit(MONTHS).count();
    }

    @Override
    public boolean isTemperature() {
        return spec.element() != Element.RAIN;
    }

    @Override
    public boolean relative() {
        return unit(open(0), 0).relative();
    }

    @Override
    public MonthValues read(int month, Window window) {
        RasterMonths.Band layer = Objects.requireNonNull(months.layers().get(month));
        Raster raster = open(layer.file());
        if (!corners(raster).equals(corners) || !raster.crs().agreesWith(grid.crs())) {
            throw new InputException(raster.file(), "is on a different grid from " + file().getFileName());
        }
        int band = layer.band();
        ClimateUnit unit = unit(raster, band);
        int days = java.time.Month.of(month % MONTHS + 1).length(false);
        double[] stored = new double[window.size()];
        Arrays.setAll(
                stored,
                at -> raster.value(
                        band, window.column() + at % window.columns(), window.row() + at / window.columns()));
        MonthValues values =
                new MonthValues(dated() ? MonthlyField.name(month) : MonthNames.english(month % MONTHS), stored.length);
        values.add(raster.file(), stored, value -> unit.part(value, days, days, false));
        return values;
    }

    @Override
    public void report(Problems problems) {
        IntStream.range(0, spec.files().size()).forEach(file -> open(file).report(problems));
        if (stepsPerYear() < MONTHS) {
            return;
        }
        List<Integer> plain = IntStream.range(0, MONTHS).boxed().toList();
        List<Integer> bands = months.layers().values().stream()
                .limit(MONTHS)
                .map(RasterMonths.Band::band)
                .toList();
        if (spec.files().size() == 1 && !bands.equals(plain)) {
            problems.warn(
                    "bands are taken in the order of the months in their names",
                    file() + ": January is band " + (bands.get(0) + 1) + ", and February band " + (bands.get(1) + 1));
        } else if (!dated()
                && !MonthNames.orderOfFiles(spec.files()).orElse(plain).equals(plain)) {
            problems.warn(
                    "files are taken as listed, from January, though their names suggest another order",
                    file().toString());
        }
    }

    private Raster open(int file) {
        if (lastOpened == null || !lastOpened.file().equals(spec.files().get(file))) {
            lastOpened = Raster.open(spec.files().get(file), spec.givenCrs());
        }
        return lastOpened;
    }

    private ClimateUnit unit(Raster raster, int band) {
        String stated = Objects.requireNonNullElse(spec.unit(), raster.unit(band));
        String usual = spec.element() == Element.RAIN ? "mm" : "degC";
        return ClimateUnit.of(slice && stated.isEmpty() ? usual : stated, spec.element(), raster.file());
    }

    private static List<Coordinate> corners(Raster raster) {
        return List.of(raster.toMap(0, 0), raster.toMap(1, 1), raster.toMap(raster.columns(), raster.rows()));
    }
}
