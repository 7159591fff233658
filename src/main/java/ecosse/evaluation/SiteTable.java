package ecosse.evaluation;

import ecosse.input.factors.StockFactors;
import ecosse.io.Names;
import ecosse.io.text.NamedTable;
import ecosse.io.toml.Section;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Reads a table of sites, one a row, each with what was measured there. */
final class SiteTable {

    private static final int LONGEST_YEARS = 1000;

    private SiteTable() {}

    /** Hands each site to the suite, and returns the measurements. */
    static List<Suite.Point> read(
            Path file, Section root, StockFactors factors, BiFunction<Description, Experiment, Trial> register) {
        return NamedTable.read(file, "name", "from", "years")
                .allowOnly(columns())
                .map(row -> {
                    Description keys = Description.of(row);
                    int firstYear = keys.hasNumber("first_year") ? row.whole("first_year", 1, 3000) : 1;
                    int lastYear = firstYear + row.whole("years", 1, LONGEST_YEARS) - 1;
                    SitePlace place =
                            new SitePlace(keys.hasText("place") ? keys.over(SitePlace.namedBy(keys, root)) : keys);
                    Trial trial = register.apply(
                            keys,
                            Experiment.read(
                                    keys,
                                    place,
                                    firstYear,
                                    lastYear,
                                    List.of(Addition.read(keys, firstYear, lastYear)),
                                    factors));
                    return Stream.of(Observable.values())
                            .map(what -> Suite.Point.read(
                                    row,
                                    column(what),
                                    column(what) + "_",
                                    trial,
                                    what,
                                    what.isAtYearEnd() ? lastYear : firstYear,
                                    lastYear))
                            .toList();
                })
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private static String column(Observable what) {
        return "measured_" + Names.of(what).replace('-', '_');
    }

    private static List<String> columns() {
        return Stream.of(
                        Trial.COLUMNS,
                        Experiment.COLUMNS,
                        List.of("first_year"),
                        SitePlace.COLUMNS,
                        Addition.COLUMNS,
                        Stream.of(Observable.values())
                                .map(SiteTable::column)
                                .flatMap(name -> Stream.of(name, name + "_low", name + "_high"))
                                .toList(),
                        List.of("source", "note"))
                .flatMap(List::stream)
                .toList();
    }
}
