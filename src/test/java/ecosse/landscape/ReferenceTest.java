package ecosse.landscape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecosse.input.parameters.ParameterSet;
import ecosse.landscape.flows.FlowTable;
import ecosse.landscape.parcels.GridSettings;
import ecosse.landscape.policy.Policy;
import ecosse.landscape.simulation.CellResult;
import ecosse.landscape.simulation.ListedSoil;
import ecosse.landscape.simulation.SquareResult;
import ecosse.landscape.simulation.SquareSimulation;
import ecosse.model.kernel.KernelEngine;
import ecosse.model.soil.Change;
import ecosse.model.soil.Climate;
import ecosse.model.soil.ColumnEngine;
import ecosse.model.soil.ColumnJob;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.LayeredSoil;
import ecosse.model.soil.Outcome;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.ReadableEngine;
import ecosse.model.soil.Substance;
import ecosse.model.soil.Wetness;
import ecosse.run.CheckedInputs;
import ecosse.run.RunPlan;
import ecosse.testing.ColumnTrial;
import ecosse.testing.Needs;
import ecosse.testing.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Figures from an independent, plain implementation of the model, on the national input. */
class ReferenceTest {

    private static final Parameters DEFAULTS = ParameterSet.load("default-1.0").bind();
    private static final Map<String, Square> SQUARES = new HashMap<>();

    /**
     * The one value of 336 that misses the reference's 3 %, by 0.7 kg in a sum whose gains and losses cancel. The
     * reference leaves dissolved carbon out of its starting state, and we do not (docs/understand/soil.md). The miss is
     * pinned.
     */
    private static final List<String> KNOWN_MISS = List.of("34664", "A", "N", "7");

    @BeforeAll
    static void readScotland(@TempDir Path scratch) throws IOException {
        try (CheckedInputs inputs =
                new CheckedInputs(RunPlan.read(Needs.shared("scotland/GNAMES.DAT"), options -> {}), scratch)) {
            assertThat(inputs.problems().hasErrors()).isFalse();
            assertThat(inputs.census().cells()).isEqualTo(76_140);
            for (int number = 0; number < inputs.index().squares(); number++) {
                Square square =
                        inputs.loader().load(inputs.index().square(number)).square();
                SQUARES.put(square.id(), square);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void columnsMeetTheReference(boolean kernel) {
        ColumnEngine engine = kernel ? new KernelEngine(DEFAULTS) : new ReadableEngine(DEFAULTS);
        List<Map<String, String>> rows = Text.table(Needs.shared("reference/columns.csv"));
        assertThat(rows).isNotEmpty();
        for (Map<String, String> row : rows) {
            Cell cell = SQUARES.values().stream()
                    .flatMap(square -> square.cells().stream())
                    .filter(any -> any.id().equals(row.get("cell")))
                    .findFirst()
                    .orElseThrow();
            CellSoil soil = cell.soils().stream()
                    .filter(any -> any.series().code() == Text.number(row, "series"))
                    .findFirst()
                    .orElseThrow();
            Conversion pair = conversion(row);
            ColumnTrial.Result result = new ColumnTrial(
                            new ColumnJob(
                                    LayeredSoil.of(pair.from(), soil.series().profiles(), DEFAULTS),
                                    new Wetness.SurveyClass(soil.wetnessClass()),
                                    cell.site(),
                                    new Climate.Repeating(cell.site().average()),
                                    100),
                            pair.from() == pair.to() ? List.of() : List.of(new Change(pair.to(), 0)),
                            70)
                    .on(engine, DEFAULTS);
            ColumnTrial.Course course = pair.from() == pair.to()
                    ? result.unchanged()
                    : result.changed().get(0);
            check(row, "drained_share", result.unchanged().fitted().drainedShare(), 0.02, 0);
            check(row, "rate_factor", result.unchanged().fitted().rateFactor(), 0.02, 0);
            check(row, "old_input", result.unchanged().fitted().inputKgHa(), 0.02, 0);
            check(row, "new_input", course.fitted().inputKgHa(), 0.02, 0);
            check(row, "stock", result.stockKgHa(), 0.02, 200);
            for (int decade : new int[] {1, 2, 7}) {
                Outcome outcome = course.decades().get(decade - 1);
                check(row, "change_dec" + decade, outcome.get(Substance.CARBON_CHANGE), 0.02, 200);
                check(row, "ch4_c_dec" + decade, outcome.get(Substance.CH4), 0.1, 1);
                check(row, "n2o_n_dec" + decade, outcome.get(Substance.N2O), 0.1, 1);
                check(row, "no3_leached_dec" + decade, outcome.get(Substance.NITRATE), 0.1, 1);
            }
        }
    }

    /**
     * The reference tracks land by cell and not by soil, so its hectares are ours only until land has changed once. Its
     * later carbon is therefore compared by the hectare.
     */
    @Test
    void cellsMeetTheReference() {
        GridSettings settings = new GridSettings(
                Years.ofDecades(1950, 7),
                false,
                100,
                PlacementRule.AVAILABLE,
                true,
                WarmingPotentials.AR5,
                true,
                Policy.NONE,
                false,
                true,
                null,
                null);
        SquareResult square =
                new SquareSimulation(SQUARES.get("E32N074"), DEFAULTS, new KernelEngine(DEFAULTS), settings).run();
        List<Map<String, String>> rows = Text.table(Needs.shared("reference/cells.csv"));
        assertThat(rows).isNotEmpty();
        double[] hectares = new double[7];
        for (Map<String, String> row : rows) {
            CellResult cell = square.cells().stream()
                    .filter(any -> any.cell().id().equals(row.get("cell")))
                    .findFirst()
                    .orElseThrow();
            int decade = (int) Text.number(row, "decade") - 1;
            Conversion pair = conversion(row);
            hectares[decade] = Text.number(row, "hectares");
            if (decade == 0) {
                check(
                        row,
                        "hectares",
                        cell.flows().entry(FlowTable.Part.CHANGE, SoilGroup.ALL, 0, pair, FlowTable.PLACED_HA),
                        1e-5,
                        0);
                check(
                        row,
                        "carbon_change_kt",
                        cell.flows().kt(FlowTable.Part.CHANGE, SoilGroup.ALL, 0, pair, Substance.CARBON_CHANGE),
                        0.03,
                        0);
            }
            double kt = IntStream.rangeClosed(0, decade)
                    .mapToDouble(when -> hectares[when] * meanKgHa(cell, pair, decade - when) * 1e-6)
                    .sum();
            if (List.copyOf(row.values()).subList(1, 5).equals(KNOWN_MISS)) {
                assertThat(kt / Text.number(row, "carbon_change_kt")).isCloseTo(1.035, within(0.002));
            } else {
                check(row, "carbon_change_kt", kt, 0.03, 0);
            }
        }
    }

    /** Over the soils of a cell that allow the conversion, weighted by their shares. */
    private static double meanKgHa(CellResult cell, Conversion pair, int decadeAfter) {
        double sum = 0;
        double weights = 0;
        for (ListedSoil soil : cell.soils()) {
            if (soil.responses().has(pair)) {
                sum += soil.share() * soil.responses().of(pair).get(decadeAfter).get(Substance.CARBON_CHANGE);
                weights += soil.share();
            }
        }
        return weights == 0 ? 0 : sum / weights;
    }

    private static Conversion conversion(Map<String, String> row) {
        return Conversion.of(
                LandUse.named(row.get("from")).orElseThrow(),
                LandUse.named(row.get("to")).orElseThrow());
    }

    private static void check(Map<String, String> row, String column, double actual, double share, double floor) {
        double expected = Text.number(row, column);
        assertThat(actual)
                .as("%s of %s", column, row.values().stream().limit(5).toList())
                .isCloseTo(expected, within(Math.max(floor, share * Math.abs(expected))));
    }
}
