package ecosse.io;

/** Sizes far above real use, past which input is refused before it can exhaust memory or time. */
public final class Limits {

    public static final int LINE_BYTES = 1 << 20;
    public static final int FIELDS = 20_000;
    public static final int ID_CHARACTERS = 200;
    /** For settings and site files, which are read whole. */
    public static final int SMALL_FILE_BYTES = 16 << 20;

    public static final long UNPACKED_BYTES = 1L << 40;
    /** Deflate cannot pass 1032, and only a file of one repeated byte comes near it. */
    public static final int UNPACKING_RATIO = 500;

    public static final int CELLS = 200_000_000;
    public static final int CELLS_IN_SQUARE = 1600;
    /** For the sections of a C-TOOL file, and for its pools and sub-pools together. */
    public static final int SECTIONS = 1000;

    public static final int POOLS = 100;
    public static final int SOIL_SERIES = 100_000;

    /** In one study, with each member of an ensemble counted. */
    public static final int RUNS = 1000;

    /** For all the bands of a map that is written. */
    public static final int MAP_VALUES = 200_000_000;
    /** For what is read from a NetCDF file at once: an axis, or one time step over the run's area. */
    public static final int NETCDF_BLOCK_VALUES = 30_000_000;

    public static final int BOUNDARY_FILE_BYTES = 256 << 20;

    private Limits() {}
}
