package ecosse.input.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A public data set that is known by its file names, and whose makers state its unit.
 *
 * @param names a pattern that is found in them
 * @param units that of its makers, and then that of any copy which has the same names
 */
record Product(String names, String title, Download.Kind kind, List<String> units) {
    private static final String SOIL_GRIDS = "_\\d+-\\d+cm_(mean|Q0\\.5)";

    private static final List<Product> PRODUCTS = List.of(
            soilGrids("soc", Download.Kind.CARBON, "dg/kg", "g/kg"),
            soilGrids("ocs", Download.Kind.STOCK, "t/ha", "kg/m2"),
            soilGrids("clay", Download.Kind.CLAY, "g/kg", "%"),
            soilGrids("silt", Download.Kind.SILT, "g/kg", "%"),
            soilGrids("sand", Download.Kind.SAND, "g/kg", "%"),
            soilGrids("phh2o", Download.Kind.PH, "pH x 10", "pH"),
            soilGrids("bdod", Download.Kind.BULK_DENSITY, "cg/cm3", "kg/dm3"),
            soilGrids("cfvo", Download.Kind.STONES, "cm3/dm3", "%"),
            new Product("^ORCDRC_M", "SoilGrids 2017", Download.Kind.CARBON, List.of("g/kg")),
            new Product("^CLYPPT_M", "SoilGrids 2017", Download.Kind.CLAY, List.of("%")),
            new Product("^SLTPPT_M", "SoilGrids 2017", Download.Kind.SILT, List.of("%")),
            new Product("^SNDPPT_M", "SoilGrids 2017", Download.Kind.SAND, List.of("%")),
            new Product("^PHIHOX_M", "SoilGrids 2017", Download.Kind.PH, List.of("pH x 10")),
            new Product("^BLDFIE_M", "SoilGrids 2017", Download.Kind.BULK_DENSITY, List.of("kg/m3")),
            new Product("^CRFVOL_M", "SoilGrids 2017", Download.Kind.STONES, List.of("%")),
            new Product("^GSOCmap", "GSOCmap", Download.Kind.STOCK, List.of("t/ha")),
            new Product("^GSOCmap", "GSOCmap", Download.Kind.CARBON, List.of("t/ha")),
            new Product("^wc2\\.", "WorldClim 2", Download.Kind.RAIN, List.of("mm")),
            new Product("^wc2\\.", "WorldClim 2", Download.Kind.TEMPERATURE, List.of("degC")),
            new Product("^wc2\\.", "WorldClim 2", Download.Kind.MINIMUM, List.of("degC")),
            new Product("^wc2\\.", "WorldClim 2", Download.Kind.MAXIMUM, List.of("degC")));

    /** R's geodata package serves it under the same names, but in other units. */
    private static Product soilGrids(String name, Download.Kind kind, String unit, String converted) {
        return new Product("^" + name + SOIL_GRIDS, "SoilGrids 2", kind, List.of(unit, converted));
    }

    static Optional<Product> of(Download file) {
        return PRODUCTS.stream()
                .filter(product -> product.kind == file.kind() && file.isNamed(product.names))
                .findFirst();
    }

    /** The units in which some rising values could be those of a region. */
    List<String> fitting(double[] values) {
        double[] given = Arrays.stream(values)
                .filter(value -> value != 0 || kind.isClimate())
                .toArray();
        return given.length == 0
                ? units
                : units.stream()
                        .filter(unit -> fits(unit, given[given.length / 2], given[given.length * 49 / 50]))
                        .toList();
    }

    private boolean fits(String unit, double median, double high) {
        if (kind.isClimate()) {
            return kind == Download.Kind.RAIN ? median >= 0 && median <= 2000 : median >= -55 && high <= 48;
        }
        SoilProperty property = unit.equals("t/ha") ? SoilProperty.STOCK : SoilProperty.valueOf(kind.name());
        double factor = property.factor(unit).orElseThrow();
        return property.isPossible(factor * high) && isUsual(property, factor * median);
    }

    /**
     * For the middle value of a region's topsoil. They are wide, as they only have to part units that differ tenfold.
     */
    private static boolean isUsual(SoilProperty property, double value) {
        return switch (property) {
            case STOCK -> value >= 5 && value <= 300;
            case CARBON -> value >= 0.2 && value <= 50;
            case CLAY, SILT, SAND -> value >= 1 && value <= 97;
            case STONES -> value <= 50;
            case PH, BULK_DENSITY, PEAT_DEPTH -> property.isPossible(value);
        };
    }
}
