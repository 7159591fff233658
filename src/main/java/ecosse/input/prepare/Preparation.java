package ecosse.input.prepare;

import ecosse.input.grid.CellChangeFile;
import ecosse.input.grid.ControlFile;
import ecosse.input.grid.InputWriter;
import ecosse.input.grid.LandUseFile;
import ecosse.input.grid.ParcelFile;
import ecosse.input.grid.WaterTableFile;
import ecosse.input.parameters.ParameterSet;
import ecosse.io.store.InputFile;
import ecosse.io.store.Invocation;
import ecosse.io.store.Manifest;
import ecosse.io.store.OutputFolder;
import ecosse.io.text.CsvText;
import ecosse.io.text.Figures;
import ecosse.io.text.TableFile;
import ecosse.io.text.TidyCsv;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import ecosse.landscape.ChangeTable;
import ecosse.landscape.Years;
import ecosse.model.soil.Parameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code ecosse prepare}: from a TOML file that names rasters and tables, to a folder that {@code run} can read. */
public final class Preparation {
    public static final String CONTROL = "GNAMES.DAT";
    public static final String PAGE = "inputs.html";

    private static final int FORMAT = 1;
    private static final int USUAL_FIRST_YEAR = 2020;

    /** A map of the world is read only in part, so its checksum would take longer than all the rest. */
    private static final long MOST_CHECKED_BYTES = 1L << 30;

    private static final double LEAST_NAMED_USE_PERCENT = 0.01;

    /** A run goes on for this long after the last map, as soil answers slowly. */
    private static final int YEARS_AFTER = 20;

    /** For a single map, whose grid is for scenarios. */
    private static final int USUAL_DECADES = 3;

    /** Follows a preparation, and shows what it came to. */
    public interface Listener {
        /** Counts the cells that have been looked at. */
        void advance(long done, long all);

        void writePage(Prepared prepared, Path file) throws IOException;
    }

    private final Section root;

    private final Path folder;
    private final Path scratch;
    private final Parameters parameters = ParameterSet.load("default").bind();
    private final Findings findings;
    private final double reportingDepthCm;
    private final StudyArea area;
    private final LandOverlay overlay;
    private final boolean hasWaterTables;
    private final SoilFiles soilFiles;
    private final LandCover cover;
    private final Optional<NationalChange> national;

    private Preparation(Section root, OutputFolder output, Findings findings) {
        this.root = root.requireFormat(FORMAT).allowOnly(SettingTable.PREPARATION);
        this.findings = findings;
        folder = output.staging();
        scratch = output.work();
        Section soil = root.section("soil");
        reportingDepthCm = root.optional("reporting_depth_cm", key -> root.number(key, 0, 300))
                .orElse(100.0);
        area = new StudyArea(root, scratch, findings);
        cover = new LandCover(root.section("land_cover"), area.crs(), scratch, findings);
        PeatMap peat = new PeatMap(
                soil,
                cover.showsPeat(),
                reportingDepthCm,
                area.crs(),
                scratch,
                new SoilRules(parameters, findings),
                findings);
        SoilSource soils = soil.has("properties")
                ? new PropertySoils(soil, area.crs(), reportingDepthCm, peat.evidence(), parameters, findings)
                : new SoilMap(soil, area.crs(), parameters, scratch, findings);
        soilFiles = soil.has("profiles")
                ? new GivenProfiles(soil, parameters, findings.problems())
                : new SoilClasses(SoilClasses.MOST_SERIES, parameters, findings);
        national = root.optional("change", root::section)
                .map(section -> new NationalChange(section, area.crs(), scratch, findings.problems()));
        Optional<WaterTableMap> waterTables = WaterTableMap.of(soil, area.crs(), scratch, findings);
        hasWaterTables = waterTables.isPresent();
        overlay = new LandOverlay(cover, soils, peat, waterTables, soilFiles, findings);
        if (national.isPresent() && cover.years().size() > 1) {
            throw root.error("change", "cannot go with several land-cover maps, which give the change themselves");
        }
    }

    /** Writes the inputs into a folder, and returns what to tell the user. */
    public static String run(Path file, Path folder, Listener listener, Invocation invocation) throws IOException {
        Section root = Section.read(file);
        try (OutputFolder output = new OutputFolder(folder, invocation)) {
            List<String> sure = List.of(CONTROL, RunFileWriter.NAME, "grid.csv", "landuse.csv");
            output.checkNames(sure, sure, List.of(file));
            String summary;
            try (TidyCsv fills = new TidyCsv(
                    output.staging().resolve("fills.csv"), "cell", "easting", "northing", "what", "detail")) {
                summary = new Preparation(root, output, new Findings(fills)).write(folder, listener);
            }
            output.publish(InputFile.of(root.namedFiles(), MOST_CHECKED_BYTES));
            return summary;
        }
    }

    private String write(Path published, Listener listener) throws IOException {
        try (CellStore cells = new CellStore(scratch.resolve("cells"), soilFiles::code);
                CoverChanges mapped = cover.years().size() > 1
                        ? new CoverChanges(cover, folder.resolve(CellChangeFile.USUAL_NAME))
                        : null) {
            ClassAreas classes = new ClassAreas(soilFiles, findings);
            Consumer<MappedLand> kept = classes::add;
            new CellSearch(
                            area,
                            overlay,
                            new CellBatch(
                                    root,
                                    area.crs(),
                                    parameters,
                                    findings,
                                    soilFiles,
                                    cells,
                                    mapped == null ? kept : kept.andThen(mapped::add)))
                    .run(listener);
            national.ifPresent(change -> change.cutDownTo(area, classes.landHa(), overlay, findings.problems()));
            area.judge(cells.extent(), findings.problems());
            List<ChangeMatrix> matrices = mapped == null ? List.of() : mapped.judge(findings);
            writeControl(soilFiles.write(folder));
            writeCells(
                    cells,
                    mapped != null
                            ? mapped::ofSquare
                            : national.map(change ->
                                            change.shareAmong(cells, soilFiles.catalogue(), findings.problems()))
                                    .orElse(square -> ChangeTable.NONE));
            PreparedMaps maps = new PreparedMaps(cells, soilFiles.catalogue(), parameters);
            cover.judge(maps.hectaresByUse());
            overlay.judge();
            ParcelWriter.write(cells, folder.resolve(ParcelFile.USUAL_NAME));
            String waterTables = writeWaterTables(cells, published);
            Prepared prepared = new Prepared(
                    cells.size(),
                    area.crs().name(),
                    firstYear(),
                    root.optional("note", root::text).orElse(""),
                    maps,
                    classes.judge(),
                    matrices,
                    findings.assumptions(),
                    findings.problems().groups());
            RunFileWriter.write(prepared, decades(), root, folder, published);
            listener.writePage(prepared, folder.resolve(PAGE));
            return summary(prepared, waterTables, published);
        }
    }

    private int firstYear() {
        if (national.isPresent()) {
            findings.assume("The land-cover map is the land use at the start of "
                    + national.get().firstYear() + ", whatever its own year.");
            return national.get().firstYear();
        } else if (cover.years().get(0) == 0) {
            findings.assume("The land-cover map is for " + USUAL_FIRST_YEAR + ". Set land_cover.year for another.");
            return USUAL_FIRST_YEAR;
        }
        return cover.years().get(0);
    }

    private int decades() {
        List<Integer> years = cover.years();
        return national.map(NationalChange::decades)
                .orElse(
                        years.size() == 1
                                ? USUAL_DECADES
                                : Math.min(
                                        LandUseFile.MOST_DECADES,
                                        (years.get(years.size() - 1) - years.get(0) + YEARS_AFTER - 1) / Years.DECADE
                                                + 1));
    }

    private void writeControl(List<String> soilNames) throws IOException {
        Files.writeString(
                folder.resolve(CONTROL),
                Stream.of(
                                List.of("grid.csv", "landuse.csv"),
                                soilNames,
                                ControlFile.USUAL_NAMES.subList(0, 4),
                                List.of(CsvText.format(reportingDepthCm)))
                        .flatMap(List::stream)
                        .collect(Collectors.joining("\n", "", "\n")));
    }

    private void writeCells(CellStore cells, Function<String, ChangeTable> changesOfSquare) throws IOException {
        String source = ", from " + root.file().getFileName();
        try (TableFile grid = new TableFile(folder.resolve("grid.csv"), "Soil series, NPP and climate" + source);
                TableFile landUse = new TableFile(folder.resolve("landuse.csv"), "Land use and its change" + source)) {
            String square = "";
            ChangeTable changes = ChangeTable.NONE;
            for (PreparedCell cell : cells) {
                if (!cell.key().square().equals(square)) {
                    square = cell.key().square();
                    changes = changesOfSquare.apply(square);
                }
                InputWriter.writeGridRow(grid, cell.key(), 1e6 * cell.land(), cell.soils(), cell.conditions());
                InputWriter.writeLandUseRow(landUse, cell.key(), 1e6 * cell.land(), cell.useShares(), changes);
            }
        }
    }

    /** Returns what to say of them. */
    private String writeWaterTables(CellStore cells, Path published) throws IOException {
        Path earlier = published.resolve(WaterTableFile.USUAL_NAME);
        int written = hasWaterTables
                ? ParcelWriter.writeWaterTables(
                        cells, soilFiles.catalogue(), parameters, folder.resolve(WaterTableFile.USUAL_NAME))
                : 0;
        if (written == 0
                && Files.exists(earlier)
                && !Manifest.read(published).files(published).containsKey(WaterTableFile.USUAL_NAME)) {
            findings.problems()
                    .warn(
                            "a table of water tables that was there before is left as it is, and runs will use it",
                            "these settings give none. Delete " + earlier.getFileName() + " unless it is your own");
        } else if (written == 0 && hasWaterTables) {
            findings.problems()
                    .warn("the map of the peat's condition has no effect", "it lies on no semi-natural peat");
        }
        return written == 0
                ? ""
                : " " + Figures.whole(written) + " have a water table in " + WaterTableFile.USUAL_NAME + ".";
    }

    /** A wrong legend shows here, to one who knows the region. */
    private static String startingUses(double[] hectaresByUse) {
        double landHa = Arrays.stream(hectaresByUse).sum();
        return IntStream.range(0, hectaresByUse.length)
                .filter(use -> 100 * hectaresByUse[use] / landHa >= LEAST_NAMED_USE_PERCENT)
                .mapToObj(use -> Figures.of(100 * hectaresByUse[use] / landHa) + " % " + ChangeMatrix.USES.get(use))
                .collect(Collectors.joining(", ", "Their " + Figures.whole(landHa) + " ha of land start as ", "."));
    }

    private String summary(Prepared prepared, String waterTables, Path published) {
        StringJoiner lines = new StringJoiner("\n").add(findings.problems().describe());
        prepared.assumptions().forEach(sentence -> lines.add("assumed: " + sentence));
        for (ChangeMatrix matrix : prepared.changes()) {
            if (matrix.changedHa() + matrix.otherHa() == 0) {
                lines.add("\nNo land changes use from " + matrix.fromYear() + " to " + matrix.toYear() + ".");
                continue;
            }
            List<List<String>> table = matrix.table();
            lines.add("\n"
                    + Figures.table(table.get(0), table.subList(1, table.size()))
                            .stripTrailing());
        }
        PreparedMaps maps = prepared.maps();
        lines.add("\nPrepared " + Figures.whole((double) prepared.cells()) + " cells." + waterTables
                + " fills.csv lists each one that was filled in or dropped.");
        lines.add(startingUses(maps.hectaresByUse()));
        lines.add("On average they have " + Figures.of(maps.mean(PreparedMaps.Theme.TOPSOIL_CARBON))
                + " t C/ha to 30 cm, "
                + Figures.of(maps.mean(PreparedMaps.Theme.CARBON)) + " to 100 cm, "
                + Figures.of(maps.mean(PreparedMaps.Theme.RAIN)) + " mm of rain a year and "
                + Figures.of(maps.mean(PreparedMaps.Theme.TEMPERATURE)) + " degrees C. Check the maps in "
                + published.resolve(PAGE) + ".");
        if (prepared.changes().isEmpty() && national.isEmpty()) {
            lines.add("With one land-cover map no land changes use. To change some, add scenarios at the end of "
                    + published.resolve(RunFileWriter.NAME) + ".");
        }
        return lines.add("Next: ecosse run \"" + published.resolve(RunFileWriter.NAME) + "\" --out results")
                .toString()
                .strip();
    }
}
