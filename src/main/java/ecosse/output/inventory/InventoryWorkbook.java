package ecosse.output.inventory;

import ecosse.input.factors.ClimateZone;
import ecosse.input.factors.FactorTable;
import ecosse.input.factors.UkFactors;
import ecosse.inventory.InventoryOptions;
import ecosse.io.Names;
import ecosse.io.text.CsvText;
import ecosse.model.soil.LandUse;
import ecosse.results.InventoryRows;
import ecosse.results.ResultReader;
import ecosse.results.RunRecord;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;

/**
 * inventory.xlsx: the tables laid out for reading, with what they rest on. Text is written as text, never as a formula.
 */
public final class InventoryWorkbook {

    private static final int MOST_ROWS = 1_000_000;
    private static final int ROWS_IN_MEMORY = 1000;
    private static final Set<String> TEXT_COLUMNS =
            Set.of("zone", "category", "code", "soil", "method", "quantity", "condition", InventoryRows.REPEATED);

    private static final int TEXT_WIDTH = 95;
    private static final double LINE_POINTS = 15;

    private final org.dhatim.fastexcel.Workbook book;
    private final RunRecord record;

    private InventoryWorkbook(org.dhatim.fastexcel.Workbook book, RunRecord record) {
        this.book = book;
        this.record = record;
    }

    /** From the tables in one folder. The intervals, if there are any, are in the folder that it goes to. */
    public static void write(RunRecord record, InventoryOptions options, UkFactors ukFactors, Path results, Path target)
            throws IOException {
        Path draft = target.resolve(InventoryRows.WORKBOOK + ".draft");
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft));
                org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(out, "ecosse", "1.0")) {
            book.setCompressionLevel(1);
            InventoryWorkbook writer = new InventoryWorkbook(book, record);

            YearSheets sheets = new YearSheets(book, record, results);
            sheets.addAll();
            writer.assumptions(options, sheets.repeatsInWords());
            writer.factors(options.table());
            writer.factors(ukFactors);
            writer.copy("Table", results.resolve(InventoryRows.FILE));
            writer.copy("By zone", results.resolve(InventoryRows.ZONES_FILE));
            writer.copy("Intervals", target.resolve(InventoryRows.INTERVALS_FILE));
        }
        undate(draft, target.resolve(InventoryRows.WORKBOOK));
    }

    /** The library stamps the time into the file, and the same run must give the same bytes. */
    private static void undate(Path draft, Path file) throws IOException {
        try (ZipFile in = new ZipFile(draft.toFile());
                ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            out.setLevel(2);
            for (ZipEntry entry : Collections.list(in.entries())) {
                ZipEntry copy = new ZipEntry(entry.getName());
                copy.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
                out.putNextEntry(copy);
                try (InputStream content = in.getInputStream(entry)) {
                    if (entry.getName().equals("docProps/core.xml")) {
                        out.write(new String(content.readAllBytes(), StandardCharsets.UTF_8)
                                .replaceAll("<dcterms:created.*?</dcterms:created>", "")
                                .getBytes(StandardCharsets.UTF_8));
                    } else {
                        content.transferTo(out);
                    }
                }
            }
        }
        Files.delete(draft);
    }

    private void assumptions(InventoryOptions options, String repeats) {
        Worksheet sheet = book.newWorksheet("Assumptions");
        sheet.pageOrientation("landscape");
        headings(sheet, 0, List.of("Subject", "What was assumed"), 18, TEXT_WIDTH);
        List<List<String>> rows = InventoryWords.of(record, options, repeats);
        for (int row = 0; row < rows.size(); row++) {
            sheet.value(row + 1, 0, rows.get(row).get(0));
            sheet.value(row + 1, 1, rows.get(row).get(1));
            // A spreadsheet does not heighten a row for wrapped text when it opens a file.
            sheet.rowHeight(
                    row + 1,
                    LINE_POINTS * Math.ceil((double) rows.get(row).get(1).length() / TEXT_WIDTH));
        }
        sheet.range(1, 0, rows.size(), 1)
                .style()
                .wrapText(true)
                .verticalAlignment("top")
                .set();
    }

    private void factors(FactorTable table) {
        Worksheet sheet = book.newWorksheet("Tier 1 factors");
        int zones = ClimateZone.values().length;
        headings(
                sheet,
                0,
                Stream.of(
                                Stream.of("factor", "land_use"),
                                Stream.of(ClimateZone.values()).map(ClimateZone::key),
                                Stream.of("second_hand", "source"))
                        .flatMap(words -> words)
                        .toList(),
                28,
                14);
        int row = 1;
        for (FactorTable.Listed listed : table.rows()) {
            LandUse use = listed.use();
            sheet.value(row, 0, listed.item().key());
            sheet.value(row, 1, use == null ? "all" : use.label());
            for (int zone = 0; zone < zones; zone++) {
                if (!Double.isNaN(listed.values()[zone])) {
                    sheet.value(row, 2 + zone, listed.values()[zone]);
                }
            }
            sheet.value(row, 2 + zones, listed.secondHand());
            sheet.value(row++, 3 + zones, listed.source());
        }
        sheet.freezePane(2, 1);
    }

    private void factors(UkFactors table) {
        Worksheet sheet = book.newWorksheet("UK factors");
        headings(
                sheet,
                0,
                Stream.of(List.of("condition"), UkFactors.GASES, List.of("second_hand", "source"))
                        .flatMap(List::stream)
                        .toList(),
                20);
        int row = 1;
        for (UkFactors.Listed listed : table.rows()) {
            int gases = listed.tonnesPerHa().length;
            sheet.value(row, 0, Names.of(listed.condition()));
            for (int gas = 0; gas < gases; gas++) {
                sheet.value(row, 1 + gas, listed.tonnesPerHa()[gas]);
            }
            sheet.value(row, 1 + gases, listed.secondHand());
            sheet.value(row++, 2 + gases, listed.source());
        }
        sheet.value(row + 1, 0, "In t CO₂-eq/ha a year, with the warming potentials of AR5.");
    }

    private void copy(String name, Path table) throws IOException {
        if (!Files.exists(table)) {
            return;
        }
        Worksheet sheet = book.newWorksheet(name);
        AtomicInteger rows = new AtomicInteger();
        ResultReader.forEachRow(table, fields -> {
            int row = rows.incrementAndGet();
            if (row == 1) {
                headings(
                        sheet,
                        0,
                        List.copyOf(fields.keySet()),
                        fields.keySet().stream()
                                .mapToInt(heading -> heading.equals("category") || heading.equals("zone")
                                        ? 38
                                        : Math.max(10, heading.length() + 3))
                                .toArray());
                sheet.freezePane(0, 1);
            } else if (row == MOST_ROWS) {
                sheet.value(row, 0, "A sheet has no room for the rest. It is in " + table.getFileName());
            }
            int column = 0;
            for (Map.Entry<String, String> field :
                    row < MOST_ROWS ? fields.entrySet() : Set.<Map.Entry<String, String>>of()) {
                if (TEXT_COLUMNS.contains(field.getKey())) {
                    sheet.value(row, column, CsvText.restored(field.getValue()));
                } else if (!field.getValue().isEmpty()) {
                    sheet.value(row, column, new BigDecimal(field.getValue()));
                }
                column++;
            }
            if (row % ROWS_IN_MEMORY == 0) {
                flush(sheet);
            }
        });
        sheet.finish();
    }

    private static void flush(Worksheet sheet) {
        try {
            sheet.flush();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static void headings(Worksheet sheet, int row, List<String> headings, int... widths) {
        for (int column = 0; column < headings.size(); column++) {
            sheet.value(row, column, headings.get(column));
            sheet.style(row, column).bold().fillColor("E8EEF2").set();
            sheet.width(
                    column,
                    column < widths.length
                            ? widths[column]
                            : headings.get(column).length() + 3);
        }
    }
}
