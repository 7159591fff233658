package ecosse.landscape;

import ecosse.model.soil.ColumnEngine;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Outcomes;
import ecosse.model.soil.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Places a square's hectares, runs its columns and sums the results. Many threads may share one. */
public final class SquareSimulation {

    private final Parameters parameters;
    private final ColumnEngine engine;
    private final GridSettings settings;

    public SquareSimulation(Parameters parameters, ColumnEngine engine, GridSettings settings) {
        this.parameters = parameters;
        this.engine = engine;
        this.settings = settings;
    }

    public SquareResult run(Square square) {
        return run(square, Witness.NONE);
    }

    public SquareResult run(Square square, Witness witness) {
        LandLedger ledger = new LandLedger(square, settings.policy(), settings.placement(), settings.timeline());
        Totals totals = new Totals(settings.timeline());
        totals.ask(ledger.totals());
        CellJobs cellJobs = new CellJobs(parameters, settings);
        SquareColumns columns = new SquareColumns(cellJobs, settings);
        List<List<SquareColumns.Planned>> soils = new ArrayList<>();
        for (int index : square.wanted()) {
            soils.add(ledger.soilsOf(index).stream()
                    .map(soil -> columns.plan(square.cells().get(index), soil))
                    .toList());
        }
        columns.witnessedBy(
                witness, square.wanted().stream().map(square.cells()::get).toList(), ledger.areas());
        columns.simulate(engine, totals);
        List<CellResult> results = new ArrayList<>();
        Map<Integer, List<Choice.Pick>> chosen = settings.policy().national().choices().stream()
                .flatMap(choice -> choice.in(square).stream())
                .collect(Collectors.groupingBy(Choice.Pick::cell));
        for (int index : square.wanted()) {
            CellResult result = sum(
                    square.cells().get(index),
                    soils.get(results.size()),
                    chosen.getOrDefault(index, List.of()),
                    cellJobs,
                    totals,
                    witness);
            totals.count(result);
            results.add(result);
        }
        return new SquareResult(square, ledger, results, totals, witness.finish());
    }

    private CellResult sum(
            Cell cell,
            List<SquareColumns.Planned> soils,
            List<Choice.Pick> chosen,
            CellJobs cellJobs,
            Totals totals,
            Witness witness) {
        Accounts accounts = new Accounts(settings.timeline(), settings.gases());
        double stockKt = 0;
        double organicStockKt = 0;
        for (SquareColumns.Planned planned : soils) {
            Postings postings = witness.postingsOf(planned.ledger());
            CellSoil soil = planned.ledger().soil();
            Ground ground = cellJobs.ground(cell, soil, settings.coupled());
            for (LandUse use : soil.series().profiles().keySet()) {
                double hectares = cell.startHa(use, soil);
                if (hectares > 0) {
                    double kt = hectares
                            * planned.average().under(use).orElseThrow().stockKgHa()
                            * 1e-6;
                    stockKt += kt;
                    organicStockKt += soil.series().organicUnder(use) ? kt : 0;
                    bookStartingUse(accounts, postings, planned, use, hectares);
                    count(totals, planned, ground, use, hectares);
                }
            }
            totals.count(planned.ledger(), settings.timeline());
            Booking booking = new Booking(settings, settings.coupled());
            booking.book(planned.ledger(), ground, main(planned), accounts.change(), accounts.rewetting(), postings);
            booking.countManaged(planned.ledger(), main(planned), totals.policies());
            if (settings.coupled()) {
                new Booking(settings, false)
                        .book(
                                planned.ledger(),
                                cellJobs.ground(cell, soil, false),
                                planned.average(),
                                accounts.changeAlone(),
                                accounts.rewetting().emptyLike(),
                                Postings.NONE);
            }
        }
        return new CellResult(cell, soils.stream().map(this::main).toList(), accounts, stockKt, organicStockKt, chosen);
    }

    /** What land that starts under a use is open to, and how its peat is drained. */
    private void count(Totals totals, SquareColumns.Planned planned, Ground ground, LandUse use, double hectares) {
        CellSoil soil = planned.ledger().soil();
        for (LandUse to : soil.series().profiles().keySet()) {
            if (settings.everyConversion() && to != use) {
                totals.offer(Conversion.of(use, to), hectares, main(planned));
            }
        }
        if (settings.gases()
                && parameters.peat().followsWaterTable()
                && ground.peat(use).hasPeat()) {
            totals.peat()
                    .count(
                            use,
                            hectares,
                            soil.drainage().today().containsKey(use),
                            ground.peat(use).tables().todayCm());
        }
    }

    private SoilResponses main(SquareColumns.Planned soil) {
        return settings.coupled() ? soil.changing() : soil.average();
    }

    /** What the land would do if it kept its use, and what the changing climate adds to that. */
    private void bookStartingUse(
            Accounts accounts, Postings postings, SquareColumns.Planned planned, LandUse use, double hectares) {
        boolean organic = planned.ledger().soil().series().organicUnder(use);
        Conversion kept = Conversion.of(use, use);
        Outcomes average =
                planned.average().under(use).orElseThrow().unchanged().steps();
        Optional<Outcomes> changing =
                planned.changing().under(use).map(column -> column.unchanged().steps());
        Outcomes unchanged = settings.coupled() ? changing.orElseThrow() : average;
        accounts.unchanged().book(organic, kept, 0, 0, hectares, unchanged, settings.potentials());
        postings.unchanged(use, hectares, unchanged);
        changing.ifPresent(steps ->
                accounts.climate().book(organic, kept, 0, 0, hectares, steps.minus(average), settings.potentials()));
    }
}
