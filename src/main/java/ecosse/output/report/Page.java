package ecosse.output.report;

import ecosse.io.Disk;
import ecosse.io.text.Markup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Builds an HTML page. Methods take plain text and escape it, except those that say that they take markup. */
public final class Page {

    /** Okabe and Ito's colours, which stay distinct under the common kinds of colour blindness. */
    static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999");

    /** A headline figure. */
    public record Card(String value, String unit, String caption) {}

    private final StringBuilder html = new StringBuilder();

    public Page(String title, String subtitle, String note) {
        html.append(
                        "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
                .append(
                        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:\">\n")
                .append(element("title", title))
                .append("<style>")
                .append(resource("page.css"))
                .append("</style></head><body><main>\n")
                .append(element("h1", title))
                .append(element("p class=\"subtitle\"", subtitle));
        if (!note.isEmpty()) {
            warning(note);
        }
    }

    public Page heading(String text) {
        return markup(element("h2", text));
    }

    public Page subheading(String text) {
        return markup(element("h3", text));
    }

    public Page text(String text) {
        return markup(element("p", text));
    }

    public Page list(List<String> items) {
        return markup(items.stream().map(item -> element("li", item)).collect(Collectors.joining("", "<ul>", "</ul>")));
    }

    public Page warning(String text) {
        return markup(element("p class=\"note\"", text));
    }

    public Page cards(List<Card> cards) {
        markup("<div class=\"cards\">");
        cards.forEach(card -> markup("<div>" + element("strong", card.value()) + element("span", card.unit())
                + element("p", card.caption()) + "</div>"));
        return markup("</div>");
    }

    /** The given number of columns on the left hold words, and the rest numbers. */
    public Page table(int wordColumns, List<String> headings, List<List<String>> rows) {
        markup("<div class=\"scroll\"><table><thead>" + row("th", wordColumns, headings) + "</thead><tbody>");
        rows.forEach(cells -> markup(row("td", wordColumns, cells)));
        return markup("</tbody></table></div>");
    }

    /** With a column of words and then numbers, less any column that is empty in every row. */
    public Page filledTable(List<String> headings, List<List<String>> rows) {
        UnaryOperator<List<String>> filled = filledColumns(rows);
        return table(1, filled.apply(headings), rows.stream().map(filled).toList());
    }

    /**
     * The same, with a first column that leads to other pages. An address may be empty, and must already be fit for a
     * URL.
     */
    public Page linkedTable(List<String> headings, List<List<String>> rows, List<String> addresses) {
        UnaryOperator<List<String>> filled = filledColumns(rows);
        markup("<div class=\"scroll\"><table class=\"linked\"><thead>" + row("th", 1, filled.apply(headings))
                + "</thead><tbody>");
        for (int at = 0; at < rows.size(); at++) {
            String name = Markup.escape(rows.get(at).get(0));
            String row = row("td", 1, filled.apply(rows.get(at)));
            markup(
                    addresses.get(at).isEmpty()
                            ? row
                            : row.replaceFirst(
                                    Pattern.quote(">" + name + "<"),
                                    Matcher.quoteReplacement("><a href=\"" + Markup.escape(addresses.get(at)) + "\">"
                                            + name + "</a><")));
        }
        return markup("</tbody></table></div>");
    }

    /** What the action adds is folded away under a summary. */
    public Page folded(String summary, Runnable action) {
        markup("<details>" + element("summary", summary));
        action.run();
        return markup("</details>");
    }

    /** Charts side by side. */
    public Page charts(List<? extends Chart> charts) {
        return markup(charts.stream()
                .map(chart -> "<figure>" + element("figcaption", chart.title()) + "<svg role=\"img\" aria-label=\""
                        + Markup.escape(chart.title()) + "\" " + chart.svg() + "</figure>")
                .collect(Collectors.joining("", "<div class=\"charts\">", "</div>")));
    }

    public void write(Path file) throws IOException {
        Files.writeString(file, html + "</main></body></html>\n");
    }

    Page markup(String markup) {
        html.append(markup).append('\n');
        return this;
    }

    /** The opening may carry attributes after the name. */
    static String element(String opening, String text) {
        return "<" + opening + ">" + Markup.escape(text) + "</" + opening.split(" ", 2)[0] + ">";
    }

    static String resource(String name) {
        return Disk.resource("/ecosse/report/" + name);
    }

    private static UnaryOperator<List<String>> filledColumns(List<List<String>> rows) {
        List<Integer> kept = IntStream.range(0, rows.get(0).size())
                .filter(column -> rows.stream().anyMatch(row -> !row.get(column).isEmpty()))
                .boxed()
                .toList();
        return row -> kept.stream().map(row::get).toList();
    }

    private static String row(String tag, int wordColumns, List<String> cells) {
        return IntStream.range(0, cells.size())
                .mapToObj(at -> element(at < wordColumns ? tag + " class=\"words\"" : tag, cells.get(at)))
                .collect(Collectors.joining("", "<tr>", "</tr>"));
    }
}
