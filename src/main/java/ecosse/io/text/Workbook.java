package ecosse.io.text;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * An .xlsx file: its sheets, and the text and formats that they share.
 *
 * <p>It is read here because fastexcel's reader does not tell of merged cells or of formulas that were never worked
 * out.
 */
final class Workbook {
    /** How a number is shown, where that changes what it means. */
    enum Format {
        PLAIN,
        PERCENT,
        YEAR,
        DATE
    }

    private static final String USUAL_PART = "xl/workbook.xml";

    final Path file;
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<String> strings = new ArrayList<>();
    private final List<Format> formats = new ArrayList<>();
    private boolean stale;
    private LocalDate dayZero = LocalDate.of(1899, 12, 30);

    Workbook(Path file) {
        this.file = file;
        String main = XmlPart.exists(file, USUAL_PART) ? USUAL_PART : links("").getOrDefault("officeDocument", "");
        Map<String, String> links = links(main);
        XmlPart.forEach(file, main, xml -> {
            switch (xml.name()) {
                case "sheet" -> addSheet(xml, links.getOrDefault(xml.attribute("id"), ""));
                case "calcPr" -> stale = xml.flag("fullCalcOnLoad");
                case "workbookPr" -> dayZero = xml.flag("date1904") ? LocalDate.of(1904, 1, 1) : dayZero;
                default -> {}
            }
        });
        Optional.ofNullable(links.get("sharedStrings"))
                .ifPresent(part -> XmlPart.forEach(file, part, xml -> {
                    if (xml.name().equals("si")) {
                        strings.add(xml.richText());
                    }
                }));
        Optional.ofNullable(links.get("styles")).ifPresent(this::readFormats);
    }

    static boolean is(Path file) {
        return file.toString().matches("(?is).*\\.xls[xm]");
    }

    List<Sheet> sheets() {
        return sheets;
    }

    String string(int index) {
        if (index >= strings.size()) {
            throw XmlPart.damaged(file);
        }
        return strings.get(index);
    }

    Format format(int style) {
        return style < formats.size() ? formats.get(style) : Format.PLAIN;
    }

    /** Whether its writer left the formulas for Excel to work out. Some such writers store 0 for each. */
    boolean isStale() {
        return stale;
    }

    LocalDate date(double days) {
        return dayZero.plusDays((long) Math.max(0, Math.min(3e6, days)));
    }

    private void addSheet(XmlPart xml, String part) {
        sheets.add(new Sheet(
                xml.attribute("name"),
                xml.attribute("state").matches("hidden|veryHidden"),
                () -> new WorkbookRows(this, part, WorkbookRows.Layout.UNKNOWN),
                () -> new WorkbookRows(this, part, WorkbookRows.layout(file, part))));
    }

    /** The parts that one refers to, by their ids and by their kinds. */
    private Map<String, String> links(String part) {
        Map<String, String> links = new HashMap<>();
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        XmlPart.forEach(file, folder + "_rels/" + FileNames.lastPart(part) + ".rels", xml -> {
            String target = xml.attribute("Target");
            String whole = target.startsWith("/") ? target.substring(1) : folder + target;
            links.put(xml.attribute("Id"), whole);
            links.put(FileNames.lastPart(xml.attribute("Type")), whole);
        });
        return links;
    }

    private void readFormats(String part) {
        Map<String, String> codes = new HashMap<>();
        XmlPart.forEach(file, part, xml -> {
            if (xml.name().equals("numFmt")) {
                codes.putIfAbsent(xml.attribute("numFmtId"), xml.attribute("formatCode"));
            } else if (xml.name().equals("cellXfs")) {
                while (xml.nextWithin("cellXfs")) {
                    if (xml.name().equals("xf")) {
                        String id = xml.attribute("numFmtId");
                        formats.add(codes.containsKey(id) ? ofCode(codes.get(id)) : builtIn(id));
                    }
                }
            }
        });
    }

    /** ECMA-376, part 1, 18.8.30. */
    private static Format builtIn(String id) {
        return id.matches("9|10")
                ? Format.PERCENT
                : id.matches("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]") ? Format.DATE : Format.PLAIN;
    }

    private static Format ofCode(String code) {
        // What is quoted, escaped or in brackets is only shown beside the number.
        String bare = code.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]|standard|;@", "");
        if (bare.contains("%")) {
            return Format.PERCENT;
        }
        return bare.equals("yyyy") ? Format.YEAR : bare.matches("(?s).*[dmyhs].*") ? Format.DATE : Format.PLAIN;
    }
}
