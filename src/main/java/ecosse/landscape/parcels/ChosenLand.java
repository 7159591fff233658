package ecosse.landscape.parcels;

import ecosse.landscape.CellSoil;
import ecosse.landscape.Conversion;
import ecosse.landscape.Square;
import ecosse.landscape.policy.Choice;
import ecosse.landscape.policy.Rule;
import ecosse.landscape.policy.Shortfall;
import ecosse.landscape.policy.Transition;
import ecosse.model.soil.LandUse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * The land of one square that a rule has chosen as the best. It waits for its turn from the rule's first day, and
 * nothing else can take it.
 */
final class ChosenLand {

    private record Piece(LedgerRow row, Transition transition, Rule.Stage stage, double hectares) {}

    private final Square square;
    private final Choice choice;
    private final Rule rule;
    private final GridSettings settings;
    private final List<Rule.Stage> stages;
    private final List<Piece> pieces = new ArrayList<>();

    /** @param inForce the rules, by the masks that land lies in */
    ChosenLand(
            Square square, Tracts tracts, Choice choice, IntFunction<Predicate<Rule>> inForce, GridSettings settings) {
        this.square = square;
        this.choice = choice;
        this.settings = settings;
        rule = settings.policy().rule(choice.rule());
        stages = rule.stages(settings.years(), settings.spread());
        for (Choice.Pick pick : choice.in(square)) {
            CellSoil soil = square.cells().get(pick.cell()).soils().get(pick.soil());
            Tract tract = tracts.ofCell(pick.cell()).stream()
                    .filter(any -> any.masks() == pick.masks() && any.soil().equals(soil))
                    .findFirst()
                    .orElseThrow();
            pieces.add(new Piece(
                    tracts.rows.get(tract.row()),
                    settings.policy()
                            .transition(rule, Conversion.ALL.get(pick.conversion()), inForce.apply(pick.masks())),
                    stages.get(rule.years().decadeOf(pick.years().first())),
                    pick.hectares()));
        }
    }

    /** Land that a policy has rewetted is left alone. */
    static boolean mayChoose(ParcelKey key, LandUse use) {
        return key.use() == use && key.keptFor() == null && !key.isRewetted();
    }

    void setAside(Ledger ledger, int year) {
        if (settings.years().first() + year != rule.years().first()) {
            return;
        }
        for (Transition transition :
                pieces.stream().map(Piece::transition).distinct().toList()) {
            Predicate<ParcelKey> filter =
                    key -> mayChoose(key, transition.conversion().from());
            ledger.apply(
                    year,
                    List.of(new Event(
                            filter,
                            key -> key.keptFor(transition),
                            null,
                            shares(transition, Piece::hectares, ledger.hectares(filter)))));
        }
    }

    /** Those that take the year's land. */
    List<Event> events(Ledger ledger, Takings takings, Placer placer, PolicyTotals totals) {
        int year = takings.year();
        ToDoubleFunction<Piece> dueHa = piece ->
                piece.hectares() * piece.stage().shareIn(settings.years().first() + year);
        List<Event> events = new ArrayList<>();
        for (Transition transition : pieces.stream()
                .filter(piece -> dueHa.applyAsDouble(piece) > 0)
                .map(Piece::transition)
                .distinct()
                .toList()) {
            Predicate<ParcelKey> filter = key -> transition.equals(key.keptFor());
            double[] keptHa = ledger.hectares(filter);
            events.add(new Event(
                    filter, key -> ledger.after(key, transition, year), transition, shares(transition, dueHa, keptHa)));
            for (Piece piece : pieces) {
                double askedHa = dueHa.applyAsDouble(piece);
                if (piece.transition().equals(transition) && askedHa > 0) {
                    placer.note(
                            takings,
                            List.of(piece.row()),
                            transition,
                            askedHa,
                            new double[] {Math.min(askedHa, keptHa[piece.row().number])},
                            false);
                }
            }
        }
        for (int stage = 0; stage < stages.size(); stage++) {
            double share = stages.get(stage).shareIn(settings.years().first() + year);
            noteUnmet(share * choice.barredHa()[stage], Shortfall.SOIL, totals.in(rule.number(), year));
            noteUnmet(
                    share * (choice.unmetHa()[stage] - choice.barredHa()[stage]),
                    Shortfall.NO_LAND,
                    totals.in(rule.number(), year));
        }
        return events;
    }

    private double[] shares(Transition transition, ToDoubleFunction<Piece> wantedHa, double[] thereHa) {
        double[] shares = new double[thereHa.length];
        pieces.stream()
                .filter(piece -> piece.transition().equals(transition))
                .forEach(piece -> shares[piece.row().number] += wantedHa.applyAsDouble(piece));
        Arrays.setAll(
                shares,
                row -> shares[row] == 0
                        ? 0
                        : shares[row] < thereHa[row] * (1 - Ledger.ROUNDING) ? shares[row] / thereHa[row] : 1);
        return shares;
    }

    /** What the whole grid could not meet is put down to the squares by their open land. */
    private void noteUnmet(double nationalHa, Shortfall why, PolicyTotals.Sums sums) {
        if (nationalHa > 0) {

            double hectares = nationalHa
                    * settings.policy().shareOf(rule, settings.policy().openHa(rule, square.region(), settings.sums()));
            sums.askedHa += hectares;
            sums.fallShort(why, hectares);
        }
    }
}
