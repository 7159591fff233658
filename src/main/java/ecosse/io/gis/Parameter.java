package ecosse.io.gis;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A number that shapes a projection, with its names in well-known text and CF, and its keys in GeoTIFF. */
enum Parameter {
    LATITUDE("latitudeof(natural|false|projection)?(origin|cent(er|re))", 3081, 3085, 3089),
    LONGITUDE(
            "centralmeridian|longitudeof(natural|false|projection)?(origin|cent(er|re))|longitudeofcentralmeridian"
                    + "|straightverticallongitudefrompole",
            3080,
            3084,
            3088,
            3095),
    FIRST_PARALLEL("standardparallel1?|latitudeof(1st)?standardparallel", 3078),
    SECOND_PARALLEL("standardparallel2|latitudeof2ndstandardparallel", 3079),
    AZIMUTH("azimuth(ofinitialline|atprojectioncentre|ofcentralline)?", 3094),
    GRID_ANGLE("rectifiedgridangle|anglefromrectifiedtoskewgrid|xyplanerotation", 3096),
    SCALE("scalefactor((at|on)\\w+)?", 3092, 3093),
    EASTING("falseeasting|eastingat(falseorigin|projectioncentre)", 3082, 3086, 3090),
    NORTHING("falsenorthing|northingat(falseorigin|projectioncentre)", 3083, 3087, 3091);

    private final Pattern names;

    @SuppressWarnings("ImmutableEnumChecker")
    private final int[] geoKeys;

    Parameter(String names, int... geoKeys) {
        this.names = Pattern.compile(names);
        this.geoKeys = geoKeys;
    }

    static Optional<Parameter> named(String name) {
        return Arrays.stream(values())
                .filter(parameter -> parameter.names.matcher(Wkt.bare(name)).matches())
                .findFirst();
    }

    IntStream geoKeys() {
        return Arrays.stream(geoKeys);
    }

    /** Angles are held in degrees, and lengths in metres. */
    double inStandardUnit(double value, double degreesPerUnit, double metresPerUnit) {
        return switch (this) {
            case SCALE -> value;
            case EASTING, NORTHING -> value * metresPerUnit;
            default -> value * degreesPerUnit;
        };
    }

    /** The value that changes nothing. */
    double neutral() {
        return this == SCALE ? 1 : 0;
    }
}
