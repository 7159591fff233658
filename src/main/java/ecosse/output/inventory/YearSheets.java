package ecosse.output.inventory;

import ecosse.io.text.CsvText;
import ecosse.landscape.Years;
import ecosse.results.InventoryRows;
import ecosse.results.ResultReader;
import ecosse.results.RunRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import org.dhatim.fastexcel.Worksheet;

/** The sheets of inventory.xlsx that have a column for each year. */
final class YearSheets {
    private static final String AMOUNT = "#,##0.000";
    private static final String HECTARES = "#,##0";
    /** The title, a blank row and the headings. */
    private static final int FIRST_ROW = 3;
    /** No field of a table has this character, so a row's words are joined by it. */
    private static final String JOIN = "\0";

    private final org.dhatim.fastexcel.Workbook book;
    private final RunRecord record;
    private final Path results;
    private final Path table;
    private final Years years;
    private final OptionalInt repeatsFrom;

    YearSheets(org.dhatim.fastexcel.Workbook book, RunRecord record, Path results) throws IOException {
        this.book = book;
        this.record = record;
        this.results = results;
        table = results.resolve(InventoryRows.FILE);
        years = InventoryRows.years(table);
        repeatsFrom = InventoryRows.repeatsFrom(table);
    }

    /** Empty if no year does. */
    String repeatsInWords() {
        return repeatsFrom.isEmpty()
                ? ""
                : "From " + repeatsFrom.getAsInt()
                        + " the changes of use only repeat the last that were given. Those years are shaded.";
    }

    void addAll() throws IOException {
        if (record.trees() != null) {
            byCategory(
                    "Whole land",
                    "Soil, trees and wood products as the IPCC counts them under land use, in kt CO₂-eq a year. Positive goes to the air.",
                    InventoryRows.LAND_TOTAL);
            byCategory(
                    "Trees",
                    "Change in living trees, dead wood and litter, in kt C a year. Negative is a loss.",
                    InventoryRows.TREES);
        }
        byCategory(
                "IPCC total",
                "The soil's gases as the IPCC counts them under land use, in kt CO₂-eq a year: with the CO₂ given off downstream, and without fertiliser.",
                InventoryRows.IPCC_TOTAL);
        byCategory(
                "All gases",
                "CO₂, methane and nitrous oxide from the land itself, with fertiliser, in kt CO₂-eq a year. Positive goes to the air.",
                InventoryRows.TOTAL);
        byCategory("Soil carbon", "Change in soil carbon, in kt C a year. Negative is a loss.", InventoryRows.CARBON);
        byCategory("Area", "Hectares, which are the same for both methods.", InventoryRows.AREA);
        if (record.yearly() != null) {
            byCondition();
            bySource();
        }
    }

    /** The UK's factors cover only part of a category, so they are on the sheet by condition alone. */
    private void byCategory(String name, String title, String column) throws IOException {
        boolean area = column.equals(InventoryRows.AREA);
        Map<String, double[]> rows = new TreeMap<>();
        Map<String, double[]> totals = new LinkedHashMap<>();
        for (InventoryMethod method :
                area ? List.of(InventoryMethod.ECOSSE) : List.of(InventoryMethod.ECOSSE, InventoryMethod.TIER1)) {
            String shown = area ? "both" : method.key();
            rows.putAll(InventoryRows.series(
                    table,
                    years,
                    method.key(),
                    column,
                    row -> String.join(JOIN, row.get("code"), row.get("category"), row.get("soil"), shown)));
            totals.putAll(InventoryRows.series(
                    table, years, method.key(), column, row -> String.join(JOIN, "", "All", "all", shown)));
        }
        Worksheet sheet = sheet(name, title, List.of("Code", "Category", "Soil", "Method"), 9, 40, 10, 10);
        write(
                sheet,
                write(sheet, FIRST_ROW, totals, area ? HECTARES : AMOUNT, true),
                rows,
                area ? HECTARES : AMOUNT,
                false);
    }

    private void byCondition() throws IOException {
        Path peat = results.resolve(InventoryRows.PEAT_FILE);
        Worksheet sheet = sheet(
                "Peat",
                "Organic soil by its condition: hectares, and the IPCC's total in kt CO₂-eq a year. A condition with no row for uk has no factor.",
                List.of("Condition", "Category", "Code", "Figure"),
                20,
                14,
                7,
                10);
        Function<String, Function<Map<String, String>, String>> naming =
                figure -> row -> String.join(JOIN, row.get("condition"), row.get("category"), row.get("code"), figure);
        Map<String, double[]> rows = new TreeMap<>();
        for (InventoryMethod method : InventoryMethod.ALL) {
            rows.putAll(InventoryRows.series(
                    peat, years, method.key(), InventoryRows.IPCC_TOTAL, naming.apply(method.key())));
        }
        int next = write(sheet, FIRST_ROW, rows, AMOUNT, false);
        write(
                sheet,
                next + 1,
                InventoryRows.series(peat, years, InventoryMethod.ECOSSE.key(), InventoryRows.AREA, naming.apply("ha")),
                HECTARES,
                false);
    }

    private void bySource() throws IOException {
        Path sources = results.resolve(InventoryRows.SOURCES_FILE);
        Function<Map<String, String>, String> naming =
                row -> String.join(JOIN, row.get("gas"), row.get("code"), row.get("source"));
        Map<String, String> notes = new LinkedHashMap<>();
        ResultReader.forEachRow(sources, row -> notes.put(naming.apply(row), row.get("note")));
        Map<String, Map<String, double[]>> sides = new LinkedHashMap<>();
        for (String side : List.of(InventoryMethod.ECOSSE.key(), InventoryMethod.TIER1.key(), InventoryRows.OFFICIAL)) {
            sides.put(side, InventoryRows.series(sources, years, "", side + InventoryRows.EQUIVALENTS, naming));
        }
        for (ReportingRow.Gas gas : ReportingRow.Gas.values()) {
            ofGas(gas, notes, sides);
        }
    }

    private void ofGas(ReportingRow.Gas gas, Map<String, String> notes, Map<String, Map<String, double[]>> sides) {
        Worksheet sheet = sheet(
                gas.name(),
                gas
                        + " in the rows of the UNFCCC's tables, in kt CO₂-eq a year. The last column says what each side holds.",
                List.of("Code", "Source", "Method"),
                9,
                62,
                10);
        int row = FIRST_ROW;
        for (String name : notes.keySet().stream()
                .filter(any -> any.startsWith(gas.name()))
                .toList()) {
            Map<String, double[]> rows = new LinkedHashMap<>();
            sides.forEach((side, series) -> Optional.ofNullable(series.get(name))
                    .ifPresent(kt -> rows.put(name.substring(name.indexOf(JOIN) + 1) + JOIN + side, kt)));
            if (!rows.isEmpty()) {
                sheet.value(row, 3 + years.count(), notes.get(name));
            }
            row = write(sheet, row, rows, AMOUNT, false);
        }
    }

    private Worksheet sheet(String name, String title, List<String> headings, int... widths) {
        Worksheet sheet = book.newWorksheet(name);
        sheet.value(0, 0, title + " Model results, not measurements. " + record.note());
        if (repeatsFrom.isPresent()) {
            sheet.value(1, 0, repeatsInWords());
        }
        InventoryWorkbook.headings(sheet, FIRST_ROW - 1, headings, widths);
        for (int year = years.first(); year <= years.last(); year++) {
            int column = headings.size() + year - years.first();
            sheet.value(FIRST_ROW - 1, column, year);
            sheet.style(FIRST_ROW - 1, column)
                    .bold()
                    .fillColor(year >= repeatsFrom.orElse(Integer.MAX_VALUE) ? "FBE3B8" : "E8EEF2")
                    .set();
            sheet.width(column, 12);
        }
        sheet.freezePane(headings.size(), FIRST_ROW);
        sheet.pageOrientation("landscape");
        return sheet;
    }

    /** Returns the row after the last. */
    private int write(Worksheet sheet, int first, Map<String, double[]> rows, String format, boolean bold) {
        int row = first;
        for (Map.Entry<String, double[]> line : rows.entrySet()) {
            String[] words = line.getKey().split(JOIN, -1);
            for (int at = 0; at < words.length; at++) {
                sheet.value(row, at, CsvText.restored(words[at]));
            }
            for (int year = 0; year < years.count(); year++) {
                if (!Double.isNaN(line.getValue()[year])) {
                    sheet.value(row, words.length + year, line.getValue()[year]);
                }
            }
            sheet.range(row, words.length, row, words.length + years.count() - 1)
                    .style()
                    .format(format)
                    .set();
            if (bold) {
                sheet.range(row, 0, row, words.length + years.count() - 1)
                        .style()
                        .bold()
                        .set();
            }
            row++;
        }
        return row;
    }
}
