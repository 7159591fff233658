package ecosse.landscape.parcels;

import ecosse.landscape.policy.Transition;
import ecosse.landscape.policy.Treatment;
import ecosse.model.soil.LandUse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The land that transitions take in one round, and what is left for the next to take. */
final class Takings {

    /** The parcels of one use that are open to the same transitions. Its arrays are by row. */
    private record Stock(double[] openingHa, double[] freeHa) {}

    private final Ledger ledger;

    private final int year;

    /** By use: land that is not rewetted, and then land that is. */
    private final @Nullable Stock[] stocks = new Stock[2 * LandUse.COUNT];

    /** By transition, and by row for each of its use's two stocks. */
    private final Map<Transition, double[][]> shares = new LinkedHashMap<>();

    private final Map<Transition, double[]> eligibleHa = new HashMap<>();

    /** The transitions of a round must all change land, or else be one rule's practice. */
    Takings(Ledger ledger, int year) {
        this.ledger = ledger;

        this.year = year;
    }

    int year() {
        return year;
    }

    /** What a transition could take now, if the row's soil allows it. */
    double openHa(LedgerRow row, Transition transition) {
        double hectares = 0;
        for (int wet = 0; wet < stocksOf(transition); wet++) {
            hectares += stock(transition, wet).freeHa()[row.number];
        }
        return hectares;
    }

    /** The same, were there no other transition. */
    double eligibleHa(LedgerRow row, Transition transition) {
        return eligibleHa
                .computeIfAbsent(
                        transition,
                        unused -> ledger.hectares(key -> key.suits(transition) && !key.isTreatedBy(transition.rule())))[
                row.number];
    }

    /**
     * Gives some transitions their land in one row, all at once. Each takes the same share of every parcel open to it,
     * and those that together want more than a parcel has are scaled down.
     *
     * @param hectares by transition: what is wanted, and on return what was placed
     * @param overdraw by transition: whether to record what could not be taken as converted all the same
     */
    void take(LedgerRow row, List<Transition> transitions, double[] hectares, boolean[] overdraw) {
        double[] wanted = new double[hectares.length];
        double[] leaving = new double[stocks.length];
        for (int index = 0; index < wanted.length; index++) {
            Transition transition = transitions.get(index);
            double openHa = hectares[index] > 0 ? openHa(row, transition) : 0;
            wanted[index] = openHa > 0 ? hectares[index] / openHa : 0;
            for (int wet = 0; openHa > 0 && wet < stocksOf(transition); wet++) {
                leaving[place(transition, wet)] += wanted[index];
            }
        }
        for (int index = 0; index < wanted.length; index++) {
            Transition transition = transitions.get(index);
            double movedHa = 0;
            for (int wet = 0; wanted[index] > 0 && wet < stocksOf(transition); wet++) {
                Stock stock = stock(transition, wet);
                double ownHa =
                        stock.freeHa()[row.number] * wanted[index] / Math.max(1, leaving[place(transition, wet)]);
                if (ownHa > 0) {
                    shares.computeIfAbsent(transition, unused -> new double[2][stock.freeHa().length])[wet][
                                    row.number] +=
                            ownHa / stock.openingHa()[row.number];
                    movedHa += ownHa;
                }
            }
            if (!overdraw[index]) {
                hectares[index] = movedHa;
            } else if (hectares[index] - movedHa > Ledger.ROUNDING * hectares[index]) {
                ledger.overdraw(year, transition, row, hectares[index] - movedHa);
            }
        }
        for (int place = 0; place < stocks.length; place++) {
            Stock stock = stocks[place];
            if (stock != null) {
                stock.freeHa()[row.number] *= Math.max(0, 1 - leaving[place]);
            }
        }
    }

    List<Event> events() {
        List<Event> events = new ArrayList<>();
        shares.forEach((transition, byStock) -> {
            for (int wet = 0; wet < stocksOf(transition); wet++) {
                if (Arrays.stream(byStock[wet]).anyMatch(share -> share > 0)) {
                    events.add(new Event(
                            filter(transition, wet),
                            key -> ledger.after(key, transition, year),
                            transition,
                            byStock[wet]));
                }
            }
        });
        return events;
    }

    /** Rewetted land is open only to a plain change of use. */
    private static int stocksOf(Transition transition) {
        return transition.treatment().equals(Treatment.NONE) ? 2 : 1;
    }

    private static int place(Transition transition, int wet) {
        return 2 * transition.conversion().from().ordinal() + wet;
    }

    private static Predicate<ParcelKey> filter(Transition transition, int wet) {
        return key -> key.isRewetted() == (wet == 1) && key.isFreeFor(transition);
    }

    private Stock stock(Transition transition, int wet) {
        Stock stock = stocks[place(transition, wet)];
        if (stock == null) {
            double[] openingHa = ledger.hectares(filter(transition, wet));
            stock = new Stock(openingHa, openingHa.clone());
            stocks[place(transition, wet)] = stock;
        }
        return stock;
    }
}
