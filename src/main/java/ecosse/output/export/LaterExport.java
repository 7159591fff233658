package ecosse.output.export;

import ecosse.io.Disk;
import ecosse.io.gis.Crs;
import ecosse.io.store.InputFile;
import ecosse.io.store.Invocation;
import ecosse.io.store.OutputFolder;
import ecosse.output.report.Report;
import ecosse.results.FolderCheck;
import ecosse.results.InventoryRows;
import ecosse.results.RunRecord;
import ecosse.results.Uncertainty;
import ecosse.results.Zoning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code ecosse export}: adds maps, zones or a note to a finished run. */
public final class LaterExport {
    private LaterExport() {}

    /** Returns the files written. The coordinate system may be null, for the run's own. */
    public static List<String> run(
            Path folder, ExportOptions asked, @Nullable String crsName, int threads, Invocation invocation)
            throws IOException {
        try (OutputFolder output = new OutputFolder(folder, invocation)) {
            RunRecord before = RunRecord.read(folder);
            new FolderCheck(folder).requireSoundFigures();
            boolean report =
                    asked.zones != null || asked.note != null || !before.files().contains(Report.FILE);
            ExportOptions options = asked.following(before, folder);
            if (report && options.zones == null && before.files().contains("zones.csv")) {
                invocation
                        .say()
                        .accept(
                                "warning: the new report has no zones, as their file cannot be found. Give --zones again.");
            }
            if (crsName != null && !Crs.ofGrid(crsName).name().equals(before.crs())) {
                invocation
                        .say()
                        .accept("warning: the run was made in " + before.crs()
                                + ". Only the maps that are written now are in " + crsName + ".");
            }
            RunRecord noted = asked.note == null ? before : before.withNote(asked.note);
            RunRecord record = asked.described()
                    .map(given -> noted.with(new Zoning(zonesOfRun(before, given), given)))
                    .orElse(noted);
            new Exporter(options, Objects.requireNonNullElse(crsName, record.crs()), output)
                    .write(record, folder, output.staging(), report, threads, invocation.say());
            List<String> outdated = renameInventory(record, output);
            if (asked.zones != null && !record.showsOwnZones()) {
                warnOfZones(record, folder, invocation);
            }
            record.write(
                    output.staging(),
                    record.files().stream()
                            .filter(name -> !outdated.contains(name))
                            .toList());
            return output.publish(InputFile.of(Stream.ofNullable(asked.zones).toList()), outdated::contains);
        }
    }

    /** An earlier release recorded them only among the inputs, and only if it summed them itself. */
    private static Zoning.@Nullable Zones zonesOfRun(RunRecord record, Zoning.Zones given) {
        Zoning zoning = record.zoning();
        if (zoning != null) {
            return zoning.ofRun();
        }
        return given.field().equals(record.run().settings().get(RunRecord.ZONE_FIELD))
                        && record.run().inputs().stream()
                                .anyMatch(input -> input.sha256()
                                        .equals(given.files().get(0).sha256()))
                ? given
                : null;
    }

    /** Returns the name that it gives up, if any. Only a new run could make an inventory for other zones. */
    private static List<String> renameInventory(RunRecord record, OutputFolder output) throws IOException {
        String right = record.showsOwnZones() ? InventoryRows.ZONES_FILE : InventoryRows.EARLIER_ZONES_FILE;
        String wrong = record.showsOwnZones() ? InventoryRows.EARLIER_ZONES_FILE : InventoryRows.ZONES_FILE;
        if (!record.files().contains(wrong) || !Files.exists(output.path().resolve(wrong))) {
            return List.of();
        }
        Disk.link(output.path().resolve(wrong), output.staging().resolve(right));
        return List.of(wrong);
    }

    private static void warnOfZones(RunRecord record, Path folder, Invocation invocation) {
        if (record.files().contains(Uncertainty.FILE)
                && Uncertainty.read(folder).totals().stream()
                        .anyMatch(total -> !total.zone().isEmpty())) {
            invocation
                    .say()
                    .accept("warning: the error bars by zone are for other boundaries, so the report and "
                            + Uncertainty.TOTALS_FILE + " leave them out. To have them for these zones, run again.");
        }
        if (record.files().contains(InventoryRows.ZONES_FILE)
                || record.files().contains(InventoryRows.EARLIER_ZONES_FILE)) {
            invocation
                    .say()
                    .accept("warning: the inventory by zone is for other boundaries. It is now "
                            + InventoryRows.EARLIER_ZONES_FILE + ", and " + InventoryRows.WORKBOOK
                            + " still has it. To have it for these zones, run again.");
        }
    }
}
