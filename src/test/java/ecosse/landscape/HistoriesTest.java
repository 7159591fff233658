package ecosse.landscape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import ecosse.input.parameters.ParameterSet;
import ecosse.landscape.flows.FlowTable;
import ecosse.landscape.parcels.GridSettings;
import ecosse.landscape.parcels.History;
import ecosse.landscape.parcels.Placement;
import ecosse.landscape.parcels.Tract;
import ecosse.landscape.parcels.Tracts;
import ecosse.landscape.policy.Policy;
import ecosse.model.soil.Change;
import ecosse.model.soil.Climate;
import ecosse.model.soil.ColumnJob;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.LayeredSoil;
import ecosse.model.soil.Outcome;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.Site;
import ecosse.model.soil.Substance;
import ecosse.model.soil.Wetness;
import ecosse.run.CheckedInputs;
import ecosse.run.RunPlan;
import ecosse.testing.Case;
import ecosse.testing.ColumnTrial;
import ecosse.testing.Grids;
import ecosse.testing.Needs;
import ecosse.testing.OneCell;
import ecosse.testing.OneColumn;
import ecosse.testing.RandomColumns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The grid merges land that has had many histories, and thickens its subsoil. This holds it to one column for each
 * history. Every miss and every effect is taken without its sign, for each soil and decade, so that no gain cancels a
 * loss.
 */
class HistoriesTest {

    private static final Parameters DEFAULT = ParameterSet.load("default").bind();
    private static final int YEARS = 70;
    private static final List<Substance> JUDGED =
            List.of(Substance.CARBON_CHANGE, Substance.CO2, Substance.CH4, Substance.N2O, Substance.DISSOLVED);

    @TempDir
    Path folder;

    /** Some hectares of one soil and first use, each with a history of its own. */
    private record Land(CellSoil soil, LandUse start, Site site, int periodYears, List<List<Change>> histories) {

        /** By decade, in kg. */
        List<Outcome> inColumns(boolean warming) {
            ColumnJob job = new ColumnJob(
                    LayeredSoil.of(start, soil.series().profiles(), DEFAULT),
                    new Wetness.SurveyClass(soil.wetnessClass()),
                    site,
                    warming ? RandomColumns.warming(site) : new Climate.Repeating(site.average()),
                    100);
            List<List<Outcome>> effects = OneColumn.effects(job, histories, YEARS, DEFAULT);
            return IntStream.range(0, YEARS / 10)
                    .mapToObj(decade -> ColumnTrial.sum(effects.stream()
                            .flatMap(years -> years.subList(10 * decade, 10 * decade + 10).stream())
                            .toList()))
                    .toList();
        }

        /** The grid is told only how many hectares make each conversion in each period. */
        List<Outcome> onTheGrid(boolean warming) {
            double[][] asked = new double[YEARS / periodYears][Conversion.COUNT];
            for (List<Change> history : histories) {
                LandUse use = start;
                for (Change change : history) {
                    asked[change.year() / periodYears][
                            Conversion.of(use, change.destination()).index()]++;
                    use = change.destination();
                }
            }
            Cell cell = Grids.cell(histories.size(), soil, start, site, warming ? RandomColumns.warming(site) : null);
            return decadesKg(Grids.run(
                            new Square("square", List.of(cell), ChangeTable.ofSquare(0, periodYears, asked)),
                            DEFAULT,
                            Grids.settings(YEARS, 100, warming))
                    .byDecade());
        }
    }

    private static List<Outcome> decadesKg(FlowTable flows) {
        return IntStream.range(0, flows.periods())
                .mapToObj(decade -> {
                    Outcome outcome = new Outcome();
                    JUDGED.forEach(substance -> outcome.amounts()[substance.ordinal()] =
                            1e6 * flows.counted(FlowTable.Part.CHANGE, decade, substance));
                    return outcome;
                })
                .toList();
    }

    private static double gross(List<Outcome> outcomes, Substance substance) {
        return outcomes.stream()
                .mapToDouble(outcome -> Math.abs(outcome.get(substance)))
                .sum();
    }

    private static void assertAgree(String name, List<Land> lands, boolean warming) {
        List<Outcome> columns = lands.parallelStream()
                .flatMap(land -> land.inColumns(warming).stream())
                .toList();
        List<Outcome> grid = lands.parallelStream()
                .flatMap(land -> land.onTheGrid(warming).stream())
                .toList();
        SoftAssertions.assertSoftly(softly -> {
            for (Substance substance : JUDGED) {
                double gross = gross(columns, substance);
                double miss = IntStream.range(0, grid.size())
                        .mapToDouble(at -> Math.abs(
                                grid.get(at).get(substance) - columns.get(at).get(substance)))
                        .sum();
                System.out.printf(
                        Locale.ROOT,
                        "%s%s: %s misses by %.2f %%%n",
                        name,
                        warming ? ", warming" : "",
                        substance,
                        miss == 0 ? 0 : 100 * miss / gross);
                // Dissolved carbon is no gas, and change may move it by next to nothing. So its miss is held against
                // the effect on carbon.
                double allowed = substance == Substance.DISSOLVED
                        ? 0.01 * gross(columns, Substance.CARBON_CHANGE)
                        : (substance == Substance.CARBON_CHANGE ? 0.03 : 0.05) * gross;
                softly.assertThat(miss).as("%s of %s", substance, name).isLessThanOrEqualTo(allowed);
            }
        });
    }

    private List<Square> squares(Path control, int every, Consumer<GridSettings> settings) throws IOException {
        RunPlan plan = RunPlan.read(control, options -> {});
        settings.accept(plan.settings(Policy.NONE));
        try (CheckedInputs inputs = new CheckedInputs(plan, folder)) {
            return IntStream.range(0, inputs.index().squares())
                    .filter(square -> square % every == 0)
                    .mapToObj(square ->
                            inputs.loader().load(inputs.index().square(square)).square())
                    .toList();
        }
    }

    /** A tract's land under one first use. */
    private record Source(Tract tract, LandUse start, History history) {
        double changingShare() {
            double stays = 1;
            for (List<History.Move> round :
                    history.rounds().stream().flatMap(List::stream).toList()) {
                stays *= round.stream()
                        .filter(move -> move.source() == start.ordinal() && move.target() == move.source())
                        .findFirst()
                        .orElseThrow()
                        .shares()[tract.row()];
            }
            return 1 - stays;
        }

        /** One hectare's way through the ledger, given that it changes at all. */
        List<Change> draw(Random random) {
            List<Change> changes = new ArrayList<>();
            double unchangedDraw = random.nextDouble(changingShare());
            double unchangedShare = 1;
            int parcel = start.ordinal();
            for (int year = 0; year < YEARS; year++) {
                for (List<History.Move> round : history.rounds().get(year)) {
                    double left = changes.isEmpty()
                            ? (unchangedDraw - (1 - unchangedShare)) / unchangedShare
                            : random.nextDouble();
                    double leaving = 0;
                    for (History.Move move : round) {
                        leaving +=
                                move.source() == parcel && move.transition() != null ? move.shares()[tract.row()] : 0;
                        if (leaving > left) {
                            changes.add(move.transition().startingIn(year));
                            parcel = move.target();
                            break;
                        }
                    }
                    unchangedShare *= 1 - leaving;
                }
            }
            return changes;
        }
    }

    /** Draws from the land that changes at all, in proportion to its area. */
    private List<Land> scottish(int count) throws IOException {
        List<GridSettings> settings = new ArrayList<>();
        List<Source> sources = new ArrayList<>();
        for (Square square : squares(Needs.shared("scotland/GNAMES.DAT"), 7, settings::add)) {
            Tracts tracts = new Tracts(square, settings.get(0));
            History history = Placement.of(square, tracts, settings.get(0)).history();
            tracts.wanted()
                    .forEach(tract -> LandUse.ALL.stream()
                            .filter(tract::startsUnder)
                            .forEach(use -> sources.add(new Source(tract, use, history))));
        }
        double[] hectares = sources.stream()
                .mapToDouble(source -> source.changingShare()
                        * source.tract().changingHa()[source.start().ordinal()])
                .toArray();
        Arrays.parallelPrefix(hectares, Double::sum);
        Random random = new Random(14);
        return Stream.generate(() -> sources.get(
                        -1 - Arrays.binarySearch(hectares, random.nextDouble(hectares[hectares.length - 1]))))
                .limit(count)
                .map(source -> new Land(
                        source.tract().soil(),
                        source.start(),
                        source.tract().cell().site(),
                        10,
                        List.of(source.draw(random))))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sevenHundredScottishHistoriesEachAlone(boolean warming) throws IOException {
        List<Land> lands = scottish(700);
        assertThat(lands.stream().filter(land -> land.histories().get(0).size() > 1))
                .hasSizeGreaterThan(lands.size() / 4);
        assertAgree("Scottish histories", lands, warming);
    }

    /** A loam, a peaty gley and a blanket peat of the sample island. */
    private Land island(int series, int wetnessClass, LandUse start, List<List<Change>> histories) throws IOException {
        Cell cell = squares(
                        OneCell.write(
                                Files.createTempDirectory(folder, "in"), start, List.of(), series, 100, wetnessClass),
                        1,
                        unused -> {})
                .get(0)
                .cells()
                .get(0);
        return new Land(cell.soils().get(0), start, cell.site(), 1, histories);
    }

    /**
     * In each period a random share of the land under each use makes each change. As on the grid, it comes evenly from
     * land of every past: the hectares are put in order of their pasts, and every so many is taken.
     */
    private static List<List<Change>> randomHistories(Land land, int hectares, int periodYears, long seed) {
        Random random = new Random(seed);
        double[][] meanShares = {
            {0, 0.15, 0.01, 0.01}, {0.05, 0, 0.01, 0.02}, {0.005, 0.01, 0, 0.01}, {0.005, 0.02, 0.01, 0}
        };
        List<List<Change>> histories =
                Stream.<List<Change>>generate(ArrayList::new).limit(hectares).toList();
        List<List<List<Change>>> byUse = LandUse.ALL.stream()
                .<List<List<Change>>>map(use -> new ArrayList<>(use == land.start() ? histories : List.of()))
                .toList();
        for (int year = 0; year < YEARS; year += periodYears) {
            List<List<Change>> moved = new ArrayList<>();
            for (Conversion conversion : Conversion.CHANGES) {
                int from = conversion.from().ordinal();
                int to = conversion.to().ordinal();
                double share = Math.max(from, to) < meanShares.length
                                && land.soil().series().allows(conversion)
                        ? random.nextDouble(2) * Math.sqrt(periodYears) * meanShares[from][to]
                        : 0;
                double due = random.nextDouble();
                for (Iterator<List<Change>> next = byUse.get(from).iterator(); next.hasNext(); due %= 1) {
                    List<Change> history = next.next();
                    due += share;
                    if (due >= 1) {
                        history.add(new Change(conversion.to(), year));
                        moved.add(history);
                        next.remove();
                    }
                }
            }
            moved.forEach(history -> byUse.get(
                            history.get(history.size() - 1).destination().ordinal())
                    .add(history));
        }
        return histories;
    }

    @ParameterizedTest
    @CsvSource({
        "103,2,GRASSLAND,false",
        "103,2,GRASSLAND,true",
        "102,1,ARABLE,false",
        "104,4,SEMI_NATURAL,true",
        "105,5,GRASSLAND,false",
        "105,5,SEMI_NATURAL,true",
        "107,6,SEMI_NATURAL,false",
        "107,6,GRASSLAND,true"
    })
    void randomHistoriesMergedInOneCell(int series, int wetnessClass, LandUse start, boolean warming)
            throws IOException {
        Land land = island(series, wetnessClass, start, List.of());
        assertAll(Stream.of(1, 10)
                .map(period -> () -> assertAgree(
                        "series " + series + " from " + start.label() + " every " + period,
                        List.of(new Land(
                                land.soil(), start, land.site(), period, randomHistories(land, 600, period, series))),
                        warming)));
    }

    private static List<List<Change>> leys(LandUse other, int years) {
        return List.of(IntStream.range(0, years / 3)
                .mapToObj(spell -> new Change(spell % 2 == 0 ? LandUse.ARABLE : other, 3 * spell))
                .toList());
    }

    @Test
    void threeYearLeysGiveTheNitrousOxideOfOneColumn() throws IOException {
        assertAgree("leys", List.of(island(103, 2, LandUse.GRASSLAND, leys(LandUse.GRASSLAND, 42))), false);
        assertAgree(
                "leys of heath", List.of(island(104, 4, LandUse.SEMI_NATURAL, leys(LandUse.SEMI_NATURAL, 42))), false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"peat-changed-twice", "ploughed-three-times"})
    void casesThatAddedResponsesOnceGotWrong(String name) throws IOException {
        List<GridSettings> settings = new ArrayList<>();
        Square square = squares(Case.original("sums/" + name + "/GNAMES.DAT"), 1, settings::add)
                .get(0);
        Tracts tracts = new Tracts(square, settings.get(0));
        Tract tract = tracts.wanted().get(0);
        Source source = new Source(
                tract,
                LandUse.ALL.stream().filter(tract::startsUnder).findFirst().orElseThrow(),
                Placement.of(square, tracts, settings.get(0)).history());
        List<Change> history = source.draw(new Random(1));
        assertThat(history).hasSizeGreaterThan(1);
        assertAgree(
                name,
                List.of(new Land(tract.soil(), source.start(), tract.cell().site(), 10, List.of(history))),
                false);
    }
}
