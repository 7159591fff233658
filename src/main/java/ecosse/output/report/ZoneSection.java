package ecosse.output.report;

import ecosse.io.Names;
import ecosse.io.text.Figures;
import ecosse.results.MapLayer;
import ecosse.results.Quantity;
import ecosse.results.Question;
import ecosse.results.RunRecord;
import ecosse.results.Shown;
import ecosse.results.ZoneTotals;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The part of a page that gives totals by zone. */
public final class ZoneSection {
    private static final Set<String> SHOWN = Set.of(
            "carbon_change",
            "organic_carbon_change",
            "ghg_total",
            "starting_stock",
            "climate_carbon_change",
            "standing_ghg_total",
            "land_ghg_co2e");

    private ZoneSection() {}

    static void add(Page page, RunRecord record, ZoneTotals totals) {
        Question question = new Question(record);
        page.heading("By zone")
                .text(
                        "Totals over all decades. A cell counts by the share of it that lies in the zone; zones.csv has each decade, and zones_summary.csv each figure by the hectare."
                                + (record.standing() == null
                                        ? ""
                                        : " Total emissions include the effect of change, so do not add the two."));
        Stream.ofNullable(record.zoning())
                .forEach(
                        zoning -> page.text(
                                "The zones are those of " + zoning.shown().inWords() + "."
                                        + (record.showsOwnZones() || zoning.ofRun() == null
                                                ? ""
                                                : " The run had other boundaries, so none of its error bars or inventory by zone are for these.")));
        addTable(
                page,
                record,
                totals,
                layer -> (SHOWN.contains(layer.key())
                                || layer.key().equals(question.lead().key()))
                        && (question.hasEffect()
                                || MapData.Meaning.of(layer) != MapData.Meaning.EFFECT
                                || layer.key().startsWith("climate")));
    }

    /** With a column for some of the layers. */
    public static void addTable(Page page, RunRecord record, ZoneTotals totals, Predicate<MapLayer> wanted) {
        if (totals.smeared()) {
            page.warning(ZoneTotals.SMEARED);
        }
        List<Integer> shown = IntStream.range(0, totals.layers().size())
                .filter(index -> wanted.test(totals.layers().get(index))
                        && !Double.isNaN(totals.layers().get(index).total(0)))
                .boxed()
                .toList();
        List<List<String>> rows = totals.zones().stream()
                .filter(ZoneTotals.Zone::wasRun)
                .sorted(Comparator.<ZoneTotals.Zone, Boolean>comparing(
                                zone -> zone.name().equals(ZoneTotals.REMAINDER))
                        .thenComparing(ZoneTotals.Zone::name))
                .map(zone -> Stream.concat(
                                Stream.of(zone.label(), Figures.whole(zone.landHa())),
                                shown.stream()
                                        .map(index -> Shown.of(totals.layers().get(index), record)
                                                .figure(Arrays.stream(
                                                                zone.totals().get(index))
                                                        .sum())))
                        .toList())
                .toList();
        page.table(
                1,
                Stream.concat(
                                Stream.of("Zone", "Land, ha"),
                                shown.stream()
                                        .map(totals.layers()::get)
                                        .map(layer -> title(layer, record) + ", "
                                                + Shown.of(layer, record).mass()))
                        .toList(),
                rows);
        List<String> notRun = totals.zones().stream()
                .filter(zone -> !zone.wasRun())
                .map(ZoneTotals.Zone::name)
                .sorted()
                .toList();
        if (!notRun.isEmpty()) {
            page.text("No cell was run in " + Names.few(notRun) + ".");
        }
    }

    /** Beside standing emissions, an effect must say that it is one. */
    public static String title(MapLayer layer, RunRecord record) {
        String title = Shown.of(layer, record).title();
        return MapData.Meaning.of(layer) == MapData.Meaning.EFFECT
                        && Quantity.withKey(layer.key()).isPresent()
                ? "Effect of change: " + title.substring(0, 1).toLowerCase(Locale.ROOT) + title.substring(1)
                : title;
    }
}
