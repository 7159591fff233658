package ecosse.input.tables;

import ecosse.testing.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Saves a table as someone's tools might, by lot. */
final class Saving {
    /** What can befall a table. It must then be refused, or give what it gave before. */
    enum Mishap {
        NONE,
        ROW_TWICE,
        PASTED_TWICE,
        CUT_SHORT,
        ERROR_VALUE,
        FORMULA,
        DATE,
        MERGED,
        SECOND_SHEET;

        boolean needsWorkbook() {
            return compareTo(FORMULA) >= 0;
        }
    }

    private static final List<String> NOTES = List.of(
            "",
            "checked",
            "Glen Isla, west; 2*3",
            "a \"wet\" year",
            "first line\nsecond, of 2",
            "ends in a break\n",
            "Moine Mhòr");

    private final Random random;
    private final Mishap mishap;
    private final List<List<String>> rows = new ArrayList<>();

    /** Where the mishap falls. */
    private final int row;

    private int column;

    Saving(Table table, Mishap mishap, Random random) {
        this.random = random;
        this.mishap = mishap;
        boolean named = !table.headings().isEmpty();
        String blank = pick("", "NA", "#N/A", "NaN");
        boolean signs = random.nextBoolean();
        for (List<String> clean : table.rows()) {
            rows.add(IntStream.range(0, clean.size())
                    .mapToObj(at -> clean.get(at).matches("|-9999")
                            ? blank
                            : clean.get(at) + (signs && table.percents().contains(at) ? "%" : ""))
                    .collect(Collectors.toCollection(ArrayList::new)));
        }
        column = table.essential();

        if (named) {
            rows.add(0, new ArrayList<>(table.headings()));
            dress();
        } else if (blank.isEmpty() || random.nextBoolean()) {
            // Without headings, a sheet could not show that its rows end in blanks.
            rows.add(
                    0,
                    IntStream.range(0, rows.get(0).size())
                            .mapToObj(at -> "field" + at)
                            .collect(Collectors.toCollection(ArrayList::new)));
            if (random.nextBoolean()) {
                numberRows();
            }
        }
        row = rows.size() - 1 - random.nextInt(Math.max(1, table.rows().size() - 1));
        switch (mishap) {
            case ROW_TWICE -> rows.add(rows.get(row));
            case PASTED_TWICE -> rows.addAll(List.copyOf(rows));
            case CUT_SHORT ->
                rows.set(
                        row,
                        rows.get(row).subList(0, Math.max(rows.get(0).get(0).isEmpty() ? 2 : 1, column)));
            case ERROR_VALUE -> rows.get(row).set(column, pick("#REF!", "#DIV/0!", "#VALUE!"));
            default -> {}
        }
    }

    /** With nothing done to it. */
    static Path plain(Table table, Path folder) {
        return Text.write(
                folder.resolve(table.name() + ".csv"),
                Stream.concat(Stream.of(table.headings()), table.rows().stream())
                        .map(fields -> String.join(",", fields))
                        .collect(Collectors.joining("\n")));
    }

    Path write(Path folder, String name) throws IOException {
        Files.createDirectories(folder);
        return mishap.needsWorkbook() || (mishap != Mishap.CUT_SHORT && random.nextBoolean())
                ? workbook(folder.resolve(name + ".xlsx"))
                : text(folder.resolve(name + ".csv"));
    }

    /** Respells the headings, turns the columns round, and adds notes and the row numbers of R or pandas. */
    private void dress() {
        rows.get(0)
                .replaceAll(
                        heading -> pick(heading, heading.toUpperCase(Locale.ROOT), heading.replace('_', ' ') + " "));
        if (random.nextBoolean() && mishap != Mishap.CUT_SHORT) {
            rows.forEach(Collections::reverse);
            column = rows.get(0).size() - 1 - column;
        }
        boolean noted = random.nextBoolean();

        int notePlace = random.nextInt(rows.get(0).size()) + 1;
        for (int at = 0; at < rows.size(); at++) {
            if (noted) {
                rows.get(at).add(notePlace, at == 0 ? "Note" : NOTES.get(random.nextInt(NOTES.size())));
            }
        }
        column += noted && notePlace <= column ? 1 : 0;
        if (random.nextBoolean()) {
            numberRows();
        }
    }

    private void numberRows() {
        int first = pick(0, 1);
        IntStream.range(0, rows.size())
                .forEach(at -> rows.get(at).add(0, at == 0 ? "" : String.valueOf(first + at - 1)));
        column++;
    }

    private Path text(Path file) throws IOException {
        char separator = pick(',', ';', '\t');
        StringBuilder text = new StringBuilder(pick("", "Saved in May\n", "\"A title, in\ntwo lines\"\n\n"));
        int padding = mishap == Mishap.CUT_SHORT ? 0 : pick(0, 2);
        try (CSVPrinter printer = new CSVPrinter(
                text,
                CSVFormat.EXCEL
                        .builder()
                        .setDelimiter(separator)
                        .setRecordSeparator(pick("\n", "\r\n"))
                        .setQuoteMode(pick(QuoteMode.MINIMAL, QuoteMode.ALL))
                        .get())) {
            for (List<String> fields : rows) {
                printer.printRecord(Stream.concat(
                        fields.stream()
                                .map(field -> separator == ';' && isNumber(field) ? field.replace('.', ',') : field),
                        Collections.nCopies(padding, "").stream()));
            }
            printer.printRecord(Collections.nCopies(padding, ""));
        }
        String charset = pick("UTF-8", "UTF-16", "windows-1252");
        return Files.writeString(
                file, (charset.equals("UTF-8") ? pick("", "\uFEFF") : "") + text, Charset.forName(charset));
    }

    private Path workbook(Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            if (random.nextBoolean()) {
                book.newWorksheet("About").value(0, 0, "Made for the soil survey");
            }
            if (random.nextBoolean()) {
                Worksheet old = book.newWorksheet("Old");
                fill(old, rows.subList(0, rows.size() - 1), 0);
                old.setVisibilityState(VisibilityState.HIDDEN);
            }
            Worksheet sheet = book.newWorksheet("Table");
            int top = pick(0, 2);
            if (top > 0) {
                sheet.value(0, 0, "Saved in May");
            }
            fill(sheet, rows, top);
            switch (mishap) {
                case FORMULA -> sheet.formula(top + row, column, "1+1");
                case DATE -> sheet.style(top + row, column).format("d-mmm").set();
                case MERGED ->
                    sheet.range(top + Math.max(0, row - 1), column, top + row, column + (row == 0 ? 1 : 0))
                            .merge();
                case SECOND_SHEET -> fill(book.newWorksheet("More"), rows, 0);
                default -> {}
            }
        }
        return file;
    }

    private void fill(Worksheet sheet, List<List<String>> fields, int top) {
        boolean asText = random.nextInt(4) == 0 && mishap != Mishap.DATE;
        for (int down = 0; down < fields.size(); down++) {
            for (int across = 0; across < fields.get(down).size(); across++) {
                String field = fields.get(down).get(across);
                if (isNumber(field) && !asText) {
                    boolean percent = field.endsWith("%");
                    sheet.value(top + down, across, Double.parseDouble(field.replace("%", "")) / (percent ? 100 : 1));
                    if (!(mishap == Mishap.DATE && down == row && across == column)) {
                        sheet.style(top + down, across)
                                .format(percent ? pick("0%", "0.0%") : pick("General", "#,##0.0", "0 \"days\""))
                                .set();
                    }
                } else if (!field.isEmpty()) {
                    sheet.value(top + down, across, field);
                }
            }
        }
    }

    private static boolean isNumber(String field) {
        return field.matches("-?\\d+(\\.\\d+)?(E-\\d+)?%?");
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
