package ecosse.landscape;

import ecosse.model.soil.ColumnEngine;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Outcome;
import ecosse.model.soil.Outcomes;
import ecosse.model.soil.Parameters;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Simulates and books only the effect of change on some land, as a draw needs. */
public record ChangeEffects(Parameters parameters, ColumnEngine engine, GridSettings settings) {

    /**
     * Areas that have the same cell and soil, and so share their columns.
     *
     * @param carbonFactor on what their changes do to carbon, apart from peat
     */
    public record Sharers(List<SoilArea> areas, double carbonFactor) {}

    /** An account for each area, in order. */
    public List<Account> of(List<Sharers> groups, Witness witness) {
        CellJobs cellJobs = new CellJobs(parameters, settings);
        SquareColumns columns = new SquareColumns(cellJobs, settings);
        Booking booking = new Booking(settings, settings.coupled());
        List<SoilResponses> responses = new ArrayList<>();
        for (Sharers group : groups) {
            Set<Need> needs = new LinkedHashSet<>();
            Set<LandUse> uses = EnumSet.noneOf(LandUse.class);
            for (SoilArea area : group.areas()) {
                needs.addAll(booking.needs(area.ledger()));
                uses.addAll(witness.equals(Witness.NONE) ? List.of() : area.uses());
            }
            responses.add(new SoilResponses());
            columns.planOnly(
                    group.areas().get(0).cell(),
                    group.areas().get(0).soil(),
                    List.copyOf(needs),
                    List.copyOf(uses),
                    responses.get(responses.size() - 1));
        }
        columns.witnessedBy(
                witness,
                List.of(),
                groups.stream().flatMap(group -> group.areas().stream()).toList());
        columns.simulate(engine, new Totals(settings.timeline()));
        List<Account> accounts = new ArrayList<>();
        for (int index = 0; index < groups.size(); index++) {
            List<SoilArea> areas = groups.get(index).areas();
            SoilResponses own = responses.get(index);
            Ground ground = cellJobs.ground(areas.get(0).cell(), areas.get(0).soil(), settings.coupled());
            Responses scaled = scaled(own, ground, groups.get(index).carbonFactor());
            for (SoilArea area : areas) {
                Postings postings = witness.postingsOf(area.ledger());
                postings.scaledBy(groups.get(index).carbonFactor());
                for (LandUse use : area.uses()) {
                    own.under(use)
                            .ifPresent(column -> postings.unchanged(
                                    use,
                                    area.startHa()[use.ordinal()],
                                    column.unchanged().steps()));
                }
                Account account = new Account(settings.timeline(), settings.gases());
                booking.book(area.ledger(), ground, scaled, account, account.emptyLike(), postings);
                accounts.add(account);
            }
        }
        return accounts;
    }

    private Responses scaled(Responses responses, Ground ground, double factor) {
        if (factor == 1) {
            return responses;
        }
        boolean peat = settings.gases() && parameters.peat().followsWaterTable();
        Map<Need, Outcomes> known = new HashMap<>();
        return (from, change) -> known.computeIfAbsent(new Need(from, change), unused -> {
            Outcomes response = responses.of(from, change);
            Outcomes ofPools = peat ? ground.peat(from).withoutPeat(change, response) : response;
            Outcomes carbon = new Outcomes(response.size());
            for (int since = 0; since < carbon.size(); since++) {
                carbon.addTo(since, new Outcome(ofPools.carbonChange(since), 0, 0, 0, 0));
            }
            return response.plus(factor - 1, carbon);
        });
    }
}
