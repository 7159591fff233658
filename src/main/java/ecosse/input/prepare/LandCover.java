package ecosse.input.prepare;

import ecosse.input.prepare.overlay.Overlay;
import ecosse.input.prepare.overlay.RasterSampler;
import ecosse.input.prepare.overlay.Sampler;
import ecosse.io.InputException;
import ecosse.io.Names;
import ecosse.io.gis.Boundaries;
import ecosse.io.gis.Crs;
import ecosse.io.text.Figures;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import ecosse.landscape.Cell;
import ecosse.landscape.Years;
import ecosse.model.soil.LandUse;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/** Land-cover maps of one date or more, and their legend. In an overlay of maps, these come first. */
final class LandCover {
    /** The uses of a {@link Legend}, with other land and sea. */
    static final int KINDS = Legend.SEA + 1;

    private static final String LEGEND_DOUBT = "the legend may not be that of the land-cover map";

    /**
     * One cell.
     *
     * @param land its share that is land on the first map
     * @param byUse shares of that land
     * @param pairs by period, and then by {@link #pair}: shares of the cell
     * @param undone by period: the share of the cell that changed between two uses, and is back as it was on a later
     *     map
     */
    record Shares(double land, double[] byUse, double[][] pairs, double[] undone) {}

    /** Where the settings name a map. Its year is 0 if they give none. */
    record Named(int year, Section section, String key) {

        /** For a section that has a raster, or else polygons and their field. */
        static Named in(int year, Section section) {
            if (section.has("polygons")) {
                section.text("field");
            }
            return new Named(year, section, section.has("polygons") ? "polygons" : "raster");
        }

        boolean isPolygons() {
            return key.equals("polygons");
        }
    }

    private final Section section;
    private final Legend legend;
    private final Findings findings;
    private final List<Integer> years;
    private final List<Sampler> maps;

    /** By map and value. */
    private final List<Map<Double, Optional<CoverClass>>> classes;

    /** On any of the maps. */
    private final Map<CoverClass, Double> riceHa = new LinkedHashMap<>();

    LandCover(Section section, Crs crs, Path scratch, Findings findings) {
        this.section = section;
        this.findings = findings;
        List<Named> named = maps(section);
        years = named.stream().map(Named::year).toList();
        maps = named.stream()
                .map(map -> map.isPolygons()
                        ? Sampler.of(map.section(), "raster", crs, scratch, findings.problems())
                        : RasterSampler.of(
                                map.section(),
                                map.key(),
                                map.section().has("band") ? map.section() : section,
                                crs,
                                findings.problems()))
                .toList();
        legend = Legend.read(section, findings);
        IntStream.range(0, named.size()).forEach(map -> compareYearWithName(named.get(map), file(map)));
        otherLegendInName().ifPresent(hint -> findings.problems().warn(LEGEND_DOUBT, hint));
        classes = maps.stream()
                .<Map<Double, Optional<CoverClass>>>map(unused -> new HashMap<>())
                .toList();
    }

    /** From the earliest. */
    static List<Named> maps(Section section) {
        if (section.has("maps") == (section.has("raster") || section.has("polygons"))) {
            throw section.error("maps", "or 'raster' must be given, but not both. 'polygons' may stand for 'raster'");
        } else if (!section.has("maps")) {
            section.allowOnly(
                    SettingTable.LAND_COVER,
                    List.of("raster", "polygons", "field", "year", "crs", "band", "classes", "legend"));
            return List.of(Named.in(
                    section.optional("year", key -> section.whole(key, Years.EARLIEST, Years.LATEST - 1))
                            .orElse(0),
                    section));
        }
        Section byYear = section.allowOnly(SettingTable.LAND_COVER, List.of("maps", "band", "classes", "legend"))
                .section("maps");
        if (byYear.keys().isEmpty()) {
            throw section.error("maps", "must name a map, as in { 2015 = \"cover.tif\" }");
        }
        return byYear.keys().stream()
                .sorted()
                .map(year -> {
                    if (!year.matches("(1[6-9]|2\\d)\\d\\d")) {
                        throw byYear.error(year, "must be the year of the map");
                    }
                    return byYear.isSection(year)
                            ? Named.in(
                                    Integer.parseInt(year),
                                    byYear.section(year)
                                            .allowOnly(
                                                    SettingTable.LAND_COVER,
                                                    List.of("raster", "polygons", "field", "crs", "band")))
                            : new Named(Integer.parseInt(year), byYear, year);
                })
                .toList();
    }

    /** Maps in the wrong order would turn every change round, and nothing in the results would show it. */
    private void compareYearWithName(Named map, Path file) {
        List<String> inName = Download.yearsInName(file);
        // One file's bands or fields may hold several years.
        boolean holdsSeveral = (map.section().has("band") || map.isPolygons())
                && IntStream.range(0, years.size())
                                .filter(any -> file(any).equals(file))
                                .count()
                        > 1;
        if (map.year() == 0 || holdsSeveral || inName.size() != 1 || inName.contains(String.valueOf(map.year()))) {
            return;
        }
        String cause = "gives " + file.getFileName() + " for " + map.year() + ", but its name says " + inName.get(0);
        int rival = years.indexOf(Integer.valueOf(inName.get(0)));
        if (rival >= 0 && !file(rival).equals(file)) {
            throw map.section().error(map.key(), cause + ". Put each map under its own year, or rename the file");
        }
        findings.problems().warn("a land-cover map may be under the wrong year", "land_cover " + cause);
    }

    /** Legends share class numbers, so a wrong one may list every class of a map. */
    private Optional<String> otherLegendInName() {
        if (!section.has("legend")
                || section.choice("legend", Legend.Shipped.values()).isInNameOf(file(0))) {
            return Optional.empty();
        }
        return Stream.of(Legend.Shipped.values())
                .filter(shipped -> shipped.isInNameOf(file(0)))
                .findFirst()
                .map(shipped ->
                        "The name of " + file(0).getFileName() + " suggests legend = \"" + Names.of(shipped) + "\"");
    }

    /**
     * To be called after the last cell.
     *
     * @param hectaresByUse at the start, with other land last
     */
    void judge(double[] hectaresByUse) {
        riceHa.forEach((rice, hectares) -> findings.problems()
                .warn(
                        rice.isSimulated()
                                ? "rice is run as dry land, with no flooding and so too little carbon and methane"
                                : "rice is not simulated, as the model has no flooded fields",
                        Figures.whole(hectares) + " ha are " + rice.inWords() + " on one map or more"));
        double otherShare =
                hectaresByUse[Legend.OTHER] / Arrays.stream(hectaresByUse).sum();
        if (otherShare == 1) {
            throw legendError("makes all the land of " + file(0).getFileName()
                    + " 'other', such as built land, which leaves nothing to simulate");
        } else if (otherShare > 0.5) {
            findings.problems()
                    .warn(
                            LEGEND_DOUBT,
                            Figures.whole(100 * otherShare)
                                    + " % of the land is 'other', such as built land, and is not simulated");
        }
    }

    private InputException legendError(String cause) {
        return section.error(
                section.has("classes") ? "classes" : "legend",
                cause + otherLegendInName().map(hint -> ". " + hint).orElse(""));
    }

    static int pair(int from, int to) {
        return from * KINDS + to;
    }

    List<Integer> years() {
        return years;
    }

    Path file(int map) {
        return maps.get(map).file();
    }

    Envelope extent() {
        return maps.get(0).extent();
    }

    List<Sampler> maps() {
        return maps;
    }

    boolean showsPeat() {
        return legend.showsPeat();
    }

    /** The use on the first map. It is {@link Legend#SEA} for a class that is not listed. */
    int listedUse(Overlay.Piece piece) {
        return known(0, piece.values()[0]).map(CoverClass::use).orElse(Legend.SEA);
    }

    /** By map, those of one piece of a cell. */
    List<CoverClass> classes(Overlay.Piece piece, long westM, long southM) {
        return IntStream.range(0, maps.size())
                .mapToObj(map -> known(map, piece.values()[map])
                        .orElseThrow(() -> unlisted(map, piece.values()[map], westM, southM)))
                .toList();
    }

    /** Where the first map has no data there is no land. The classes are by piece. */
    Shares shares(List<Overlay.Piece> pieces, List<List<CoverClass>> ofPieces) {
        double[] atStart = new double[KINDS];
        double[][] pairs = new double[maps.size() - 1][KINDS * KINDS];
        double[] undone = new double[pairs.length];
        for (int index = 0; index < pieces.size(); index++) {
            Overlay.Piece piece = pieces.get(index);
            int[] uses = ofPieces.get(index).stream().mapToInt(CoverClass::use).toArray();
            ofPieces.get(index).stream()
                    .filter(own -> own.holds() == CoverClass.Holds.RICE)
                    .findFirst()
                    .ifPresent(rice -> riceHa.merge(rice, Cell.AREA_HA * piece.share(), Double::sum));
            atStart[uses[0]] += piece.share();
            for (int period = 0; period < pairs.length; period++) {
                pairs[period][pair(uses[period], uses[period + 1])] += piece.share();
                undone[period] += isUndone(uses, period) ? piece.share() : 0;
            }
        }
        double land = Arrays.stream(atStart, 0, Legend.SEA).sum();
        double whole = Math.max(land, Double.MIN_NORMAL);
        return new Shares(
                Math.min(1, land),
                Arrays.stream(atStart, 0, LandUse.COUNT)
                        .map(share -> share / whole)
                        .toArray(),
                pairs,
                undone);
    }

    private static boolean isUndone(int[] uses, int period) {
        return uses[period] != uses[period + 1]
                && Math.max(uses[period], uses[period + 1]) < Legend.OTHER
                && Arrays.stream(uses, period + 2, uses.length).anyMatch(use -> use == uses[period]);
    }

    private Optional<CoverClass> known(int map, double value) {
        return classes.get(map).computeIfAbsent(value, unused -> {
            String name =
                    Double.isNaN(value) ? Boundaries.UNNAMED : maps.get(map).name(value);
            return name.equals(Boundaries.UNNAMED)
                    ? Optional.of(CoverClass.NO_DATA)
                    : legend.classOf(name).or(() -> unsigned(map, value));
        });
    }

    /** A byte above 127 turns negative when it is read as signed. */
    private Optional<CoverClass> unsigned(int map, double value) {
        Optional<CoverClass> found = value >= Byte.MIN_VALUE && value < 0 && maps.get(map) instanceof RasterSampler
                ? legend.classOf(maps.get(map).name(value + 256))
                : Optional.empty();
        found.ifPresent(unused -> findings.assume("The negative classes of "
                + file(map).getFileName() + " are bytes that were read as signed, so 256 is added to each."));
        return found;
    }

    private InputException unlisted(int map, double value, long westM, long southM) {
        return legendError("does not list class " + maps.get(map).name(value) + ", which "
                + file(map).getFileName() + " has at "
                + westM + " E, " + southM + " N"
                + (value == Math.rint(value)
                        ? ". Choose the map's own legend, or give the class a use under land_cover.classes"
                        : ". Classes must be resampled by nearest neighbour"));
    }
}
