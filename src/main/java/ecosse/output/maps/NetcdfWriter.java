package ecosse.output.maps;

import static java.util.Objects.requireNonNull;

import ecosse.io.gis.Crs;
import ecosse.io.gis.GridMapping;
import ecosse.io.netcdf.Netcdf4Writer;
import ecosse.io.store.Release;
import ecosse.io.text.CsvText;
import ecosse.landscape.Years;
import ecosse.results.Lattice;
import ecosse.results.MapLayer;
import ecosse.results.PerHectare;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Writes map layers as one NetCDF-4 file that follows CF-1.8. */
public final class NetcdfWriter {

    private static final String ENDS = "bnds";

    private final Netcdf4Writer file = new Netcdf4Writer();
    private final Lattice lattice;
    /** The dimension of each calendar, by its first year. Climate results can have one of their own. */
    private final Map<Integer, String> timeDimensions = new HashMap<>();

    private NetcdfWriter(Lattice lattice) {
        this.lattice = lattice;
    }

    public static void write(List<MapLayer> layers, Lattice lattice, Crs crs, String note, Path path)
            throws IOException {
        Map<String, Object> mapping = GridMapping.of(crs);
        lattice.requireRoomFor(
                layers.stream().mapToInt(layer -> layer.bands().size()).sum());
        Map<String, Object> attributes = new LinkedHashMap<>();
        attributes.put("Conventions", "CF-1.8");
        attributes.put("title", "Soil carbon and greenhouse gases");
        attributes.put("source", "ecosse " + Release.version());
        attributes.put("history", "Written by ecosse; run.json records the inputs and parameters");
        if (!note.isEmpty()) {
            attributes.put("comment", note);
        }
        NetcdfWriter writer = new NetcdfWriter(lattice);
        writer.writeAxes();
        writer.file.variable("crs", List.of(), new int[1]).putAll(mapping);
        layers.forEach(writer::writeLayer);
        writer.file.write(path, attributes);
    }

    private void writeAxes() {
        double side = lattice.pixelM();
        double south = lattice.northM() - lattice.rows() * side;
        describe(
                file.axis(
                        "y",
                        IntStream.range(0, lattice.rows())
                                .mapToDouble(row -> south + (row + 0.5) * side)
                                .toArray()),
                "projection_y_coordinate",
                "m",
                "Y");
        describe(
                file.axis(
                        "x",
                        IntStream.range(0, lattice.columns())
                                .mapToDouble(column -> lattice.westM() + (column + 0.5) * side)
                                .toArray()),
                "projection_x_coordinate",
                "m",
                "X");
    }

    private String writeTime(Years years) {
        int firstYear = years.first();
        int decades = years.decades();
        if (timeDimensions.isEmpty()) {
            file.dimension(ENDS, 2);
        }
        String name = timeDimensions.isEmpty() ? "time" : "climate_time";
        IntToDoubleFunction days =
                decade -> (double) (LocalDate.of(Math.min(years.last() + 1, firstYear + decade * Years.DECADE), 1, 1)
                                .toEpochDay()
                        - LocalDate.of(firstYear, 1, 1).toEpochDay());
        double[] bounds = IntStream.range(0, 2 * decades)
                .map(at -> (at + 1) / 2)
                .mapToDouble(days)
                .toArray();
        Map<String, Object> time = file.axis(
                name,
                IntStream.range(0, decades)
                        .mapToDouble(at -> Math.rint((bounds[2 * at] + bounds[2 * at + 1]) / 2))
                        .toArray());
        describe(time, "time", "days since " + LocalDate.of(firstYear, 1, 1), "T");
        time.put("calendar", "proleptic_gregorian");
        time.put("bounds", name + "_bnds");
        file.variable(name + "_bnds", List.of(name, ENDS), bounds);
        return name;
    }

    private void writeLayer(MapLayer layer) {
        int pixels = lattice.rows() * lattice.columns();
        float[] values = new float[layer.bands().size() * pixels];
        for (int band = 0; band < layer.bands().size(); band++) {
            float[] northFirst = lattice.rasterise(layer.bands().get(band), layer.additive());
            for (int at = 0; at < pixels; at++) {
                int southFirst =
                        (lattice.rows() - 1 - at / lattice.columns()) * lattice.columns() + at % lattice.columns();
                values[band * pixels + southFirst] = Float.isNaN(northFirst[at]) ? CsvText.NO_VALUE : northFirst[at];
            }
        }
        Map<String, Object> attributes;
        if (layer.byDecade()) {
            if (!timeDimensions.containsKey(layer.years().first())) {
                timeDimensions.put(layer.years().first(), writeTime(layer.years()));
            }
            String time = requireNonNull(timeDimensions.get(layer.years().first()));
            attributes = file.variable(layer.key(), List.of(time, "y", "x"), values);
            attributes.put(
                    "cell_methods",
                    time + (layer.unit().endsWith("/year") ? ": mean" : ": sum") + " area: "
                            + (layer.additive() ? "sum" : "mean"));
        } else {
            attributes = file.variable(layer.key(), List.of("y", "x"), values);
            attributes.put("cell_methods", "area: " + (layer.additive() ? "sum" : "mean"));
        }
        attributes.put("long_name", layer.title() + " (" + layer.unit() + ")");
        attributes.put("units", units(layer));
        Matcher substance = Pattern.compile("k?t ([^/]+).*").matcher(layer.unit());
        if (substance.matches()) {
            attributes.put("expressed_as", substance.group(1));
        }
        attributes.put("grid_mapping", "crs");
        attributes.put("_FillValue", new float[] {CsvText.NO_VALUE});
    }

    /**
     * CF's units cannot say what a mass is of. The maps by the hectare say so all the same, as theirs are what is
     * quoted.
     */
    private static String units(MapLayer layer) {
        String unit = layer.unit();
        if (layer.key().endsWith(PerHectare.ENDING)) {
            return unit.replace("/ha", " ha-1").replace("/year", " yr-1");
        }
        // To CF's library of units "kt" is the knot. A gigagram is a kilotonne.
        return unit.startsWith("kt ") ? "Gg" : unit.startsWith("t ") ? "t ha-1" : unit.replace("degC", "K");
    }

    private static void describe(Map<String, Object> axis, String standardName, String units, String letter) {
        axis.put("standard_name", standardName);
        axis.put("units", units);
        axis.put("axis", letter);
    }
}
