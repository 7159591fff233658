package ecosse.landscape;

import ecosse.model.estimate.ShortCut;
import ecosse.model.soil.Change;
import ecosse.model.soil.Climate;
import ecosse.model.soil.ColumnEngine;
import ecosse.model.soil.ColumnJob;
import ecosse.model.soil.ColumnResult;
import ecosse.model.soil.LandUse;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out which columns a square needs, and no others, and runs them together. */
final class SquareColumns {

    /** One soil of one cell, with its columns under the average climate and under any changing one. */
    record Planned(SoilLedger ledger, SoilResponses average, SoilResponses changing) {}

    /** The ledger is null where the responses are wanted for each hectare, whatever land they are booked on. */
    private record Owner(
            Cell cell,
            CellSoil soil,
            SoilResponses responses,
            @Nullable SoilLedger ledger) {
        ShortCut.Land land(LandUse use) {
            if (ledger == null) {
                return ShortCut.Land.ALL;
            }
            double soilHa = cell.landHa() * soil.share();
            return new ShortCut.Land(
                    cell.startHa(use) / cell.landHa(), soilHa > 0 ? ledger.changedHa(use) / soilHa : 0);
        }
    }

    private final GridSettings settings;

    private final CellJobs cellJobs;
    private final List<ColumnJob> jobs = new ArrayList<>();
    private final List<Owner> owners = new ArrayList<>();
    private Witness witness = Witness.NONE;
    private List<ColumnJob> ofWitness = List.of();

    SquareColumns(CellJobs cellJobs, GridSettings settings) {
        this.cellJobs = cellJobs;
        this.settings = settings;
    }

    /** The responses are filled in by {@link #simulate}. */
    Planned plan(Cell cell, SoilLedger ledger) {
        Planned planned = new Planned(ledger, new SoilResponses(), new SoilResponses());
        plan(
                new Owner(cell, ledger.soil(), planned.average(), settings.everyConversion() ? null : ledger),
                new Climate.Repeating(cell.site().average()),
                new Booking(settings, false).needs(ledger),
                settings.everyConversion() && !settings.coupled());
        Climate future = cell.future();
        if (future != null) {
            plan(
                    new Owner(cell, ledger.soil(), planned.changing(), settings.everyConversion() ? null : ledger),
                    future,
                    settings.coupled() ? new Booking(settings, true).needs(ledger) : List.of(),
                    settings.everyConversion() && settings.coupled());
        }
        return planned;
    }

    /** Only some responses of a soil, and some unchanged columns, under the climate in which land changes use. */
    void planOnly(Cell cell, CellSoil soil, List<Need> needs, List<LandUse> uses, SoilResponses responses) {
        for (ColumnJob job : cellJobs.of(cell, soil, needs, uses)) {
            jobs.add(job);
            owners.add(new Owner(cell, soil, responses, null));
        }
    }

    /** To be called once all else is planned. */
    void witnessedBy(Witness watching, List<Cell> cells, List<SoilArea> areas) {
        witness = watching;
        ofWitness = watching.begin(cells, areas, cellJobs);
    }

    void simulate(ColumnEngine engine, Totals totals) {
        List<ColumnJob> all = Stream.concat(jobs.stream(), ofWitness.stream()).toList();
        List<ColumnResult> results = settings.tolerance() == 0
                ? engine.simulate(all)
                : new ShortCut(engine, cellJobs.parameters(), settings.gases(), settings.tolerance(), totals.audit())
                        .simulate(
                                all,
                                index -> index < jobs.size()
                                        ? owners.get(index)
                                                .land(jobs.get(index).soil().use())
                                        : ShortCut.Land.ALL);
        witness.simulated(results.subList(jobs.size(), all.size()));
        for (int index = 0; index < jobs.size(); index++) {
            Owner owner = owners.get(index);
            ColumnResult result = results.get(index);
            owner.cell().requireBalanced(owner.soil(), jobs.get(index), result);
            owner.responses().put(jobs.get(index), result);
            totals.count(jobs.get(index), result);
        }
    }

    private void plan(Owner owner, Climate climate, List<Need> needs, boolean everyConversion) {
        Set<LandUse> uses = owner.soil().series().profiles().keySet();
        for (LandUse from : uses) {
            List<Change> changes = new ArrayList<>();
            for (LandUse to : uses) {
                if (everyConversion && to != from) {
                    changes.add(new Change(to, 0));
                }
            }
            for (Need need : needs) {
                if (need.from() == from && !changes.contains(need.change())) {
                    changes.add(need.change());
                }
            }
            if (!changes.isEmpty() || owner.cell().startHa(from) > 0) {
                jobs.add(cellJobs.of(owner.cell(), owner.soil(), from, climate, changes));
                owners.add(owner);
            }
        }
    }
}
