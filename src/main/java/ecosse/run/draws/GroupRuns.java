package ecosse.run.draws;

import ecosse.landscape.Account;
import ecosse.landscape.AreaSum;
import ecosse.landscape.Cell;
import ecosse.landscape.CellSoil;
import ecosse.landscape.ChangeEffects;
import ecosse.landscape.GridSettings;
import ecosse.landscape.LandState;
import ecosse.landscape.SoilArea;
import ecosse.landscape.SoilGroup;
import ecosse.landscape.SoilLedger;
import ecosse.landscape.SoilSeries;
import ecosse.landscape.Substance;
import ecosse.landscape.Witness;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.Site;
import ecosse.results.Spread;
import ecosse.run.RunPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Simulates the columns of each group of a square, and gives each member what its own hectares would do on them.
 *
 * <p>Most soils of a group change by the same shares, and differ only in the uses that they start with. So the land of
 * each starting use is booked once for them all, which is exact.
 *
 * @param apart the soils that do not, and are booked each by itself
 */
record GroupRuns(RunPlan plan, GridSettings settings, Groups groups, Predicate<SoilArea> apart) {

    private static final int CARBON = Draw.OF_SOILS.indexOf(Factor.Input.SOIL_CARBON);
    private static final int NPP = Draw.OF_SOILS.indexOf(Factor.Input.NPP);
    private static final int RESPONSE = Draw.OF_SOILS.indexOf(Factor.Input.CARBON_RESPONSE);

    /** A draw can make one gas many times larger and leave the others alone, so each is carried by itself. */
    static final List<Substance> PARTS = List.of(Substance.CARBON_CHANGE, Substance.CO2, Substance.CH4, Substance.N2O);

    /** It keeps the lowest NPP above zero. */
    private static final double MOST_SPREAD = 0.9;

    /**
     * All are by area.
     *
     * @param kt by substance of {@link #PARTS}, and then by decade
     * @param multipliers those that its group was run with, which are the mean of its members'
     * @param grossKt by substance, the size of its group's effects with nothing cancelled
     */
    record Result(double[][] kt, double[][] multipliers, double[][] grossKt) {}

    /** Land that is booked as one, and the share of it that each of some areas has. */
    private record Booked(SoilArea area, int[] members, double[] shares, List<Integer> group) {}

    /** The multipliers are by area, as in {@link Draw#multipliers}. */
    Result run(List<SoilArea> areas, double[][] multipliers, Parameters parameters, Witness witness) {
        return run(areas, List.of(), multipliers, parameters, witness);
    }

    /**
     * If each group's land is given as one, from a {@link PooledSquare}, only the start of the areas' ledgers is used.
     */
    Result run(
            List<SoilArea> areas,
            List<SoilArea> pooled,
            double[][] multipliers,
            Parameters parameters,
            Witness witness) {

        Result result = new Result(
                new double[areas.size()][PARTS.size() * settings.decades()],
                multipliers.clone(),
                new double[areas.size()][PARTS.size()]);
        List<Booked> booked = new ArrayList<>();
        List<ChangeEffects.Sharers> sharers = new ArrayList<>();
        Map<List<Object>, SoilSeries> scaled = new HashMap<>();
        for (int number = 0; number < groups.all.size(); number++) {
            Groups.Group group = groups.all.get(number);
            List<Integer> members = group.members();
            double[] mean = mean(members, multipliers);
            double[] gross = new double[PARTS.size()];
            members.forEach(member -> {
                result.multipliers()[member] = mean;
                result.grossKt()[member] = gross;
            });
            Cell cell = areas.get(members.get(0)).cell();
            CellSoil old = areas.get(members.get(0)).soil();
            SoilSeries series = scaled.computeIfAbsent(
                    List.of(old.series(), mean[CARBON]), unused -> Draw.scaled(old.series(), mean[CARBON]));
            CellSoil soil = new CellSoil(old.slot(), series, old.share(), old.wetnessClass(), old.drainage());
            double spread = nppSpread(members, multipliers, mean[NPP], group.fineness());
            Fineness fineness = spread == 0 ? Fineness.EXACT : group.fineness();
            for (int index = 0; index < fineness.deviations.size(); index++) {
                int column = index;
                double share = fineness.shares.get(column);
                Site site = new Site(
                        cell.site().average(),
                        cell.site().latitudeDegrees(),
                        cell.site().nppKgHa() * (mean[NPP] + fineness.deviations.get(column) * spread),
                        cell.site().givenInputsKgHa());
                List<Booked> own = toBook(
                        members,
                        areas,
                        pooled.isEmpty() ? null : pooled.get(number),
                        cell.on(List.of(soil), site),
                        share,
                        member -> fineness.weight(column, (multipliers[member][NPP] - mean[NPP]) / spread) / share);
                booked.addAll(own);
                sharers.add(
                        new ChangeEffects.Sharers(own.stream().map(Booked::area).toList(), mean[RESPONSE]));
            }
        }
        List<Account> accounts = new ChangeEffects(parameters, plan.engine(parameters), settings).of(sharers, witness);
        for (int index = 0; index < booked.size(); index++) {
            share(booked.get(index), accounts.get(index), result);
        }
        return result;
    }

    /** By area, by quantity of {@link Spread#QUANTITIES}, and then by decade. */
    double[][] quantities(Result result) {
        return Arrays.stream(result.kt()).map(this::quantities).toArray(double[][]::new);
    }

    private double[] quantities(double[] partsKt) {
        int decades = settings.decades();
        double[] kt = Arrays.copyOf(partsKt, 2 * decades);
        for (int decade = 0; decade < decades; decade++) {
            kt[decades + decade] = settings.potentials()
                    .carbonEquivalent(
                            partsKt[decades + decade], partsKt[2 * decades + decade], partsKt[3 * decades + decade]);
        }
        return kt;
    }

    /** The standard deviation of a group's multipliers on NPP, by the hectares that change. */
    private double nppSpread(List<Integer> members, double[][] multipliers, double mean, Fineness fineness) {
        double squares = 0;
        double all = 0;
        for (int member : members) {
            double weight = groups.weights[member];
            squares += weight * Math.pow(multipliers[member][NPP] - mean, 2);
            all += weight;
        }
        return Math.min(Math.sqrt(squares / all), MOST_SPREAD * mean / Math.max(1, -fineness.deviations.get(0)));
    }

    /** A share of a group's land on one column. Each member's part of it counts by a weight. */
    private List<Booked> toBook(
            List<Integer> members,
            List<SoilArea> areas,
            @Nullable SoilArea pooled,
            Cell cell,
            double share,
            IntToDoubleFunction weight) {
        List<Booked> booked = new ArrayList<>();
        int[] alike = members.stream()
                .filter(member -> members.size() > 1 && !apart.test(areas.get(member)))
                .mapToInt(member -> member)
                .toArray();
        for (int member : members) {
            if (members.size() == 1 || apart.test(areas.get(member))) {
                booked.add(new Booked(
                        sum(List.of(pooled == null ? areas.get(member) : pooled), cell, share),
                        new int[] {member},
                        new double[] {weight.applyAsDouble(member)},
                        members));
            }
        }
        if (alike.length == 0) {
            return booked;
        }
        SoilArea all =
                sum(pooled == null ? Arrays.stream(alike).mapToObj(areas::get).toList() : List.of(pooled), cell, share);
        double[] underUseHa = all.startHa();
        for (int parcel = 0; parcel < all.ledger().parcels(); parcel++) {
            double hectares = all.ledger().startHa(parcel);
            if (hectares > 0) {
                LandState origin = all.ledger().state(parcel);
                double[] startHa = new double[LandUse.COUNT];
                double[] shares = Arrays.stream(alike)
                        .mapToDouble(member -> weight.applyAsDouble(member)
                                * share
                                * areas.get(member).ledger().startHa(origin)
                                / hectares)
                        .toArray();
                // The land that cannot change is shared as that which can.
                startHa[origin.use().ordinal()] =
                        underUseHa[origin.use().ordinal()] * hectares / ofUseHa(all.ledger(), origin.use());
                booked.add(
                        new Booked(new SoilArea(cell, all.ledger().ofOrigin(parcel), startHa), alike, shares, members));
            }
        }
        return booked;
    }

    private static double ofUseHa(SoilLedger ledger, LandUse use) {
        return IntStream.range(0, ledger.parcels())
                .filter(parcel -> ledger.state(parcel).use() == use)
                .mapToDouble(ledger::startHa)
                .sum();
    }

    private SoilArea sum(List<SoilArea> areas, Cell cell, double share) {
        AreaSum sum = new AreaSum(settings.timeline());
        areas.forEach(area -> sum.add(area, share));
        return sum.on(cell, cell.soils().get(0));
    }

    private void share(Booked booked, Account account, Result result) {
        int decades = settings.decades();
        double[] gross = result.grossKt()[booked.group().get(0)];
        for (int at = 0; at < gross.length * decades; at++) {
            Substance substance = PARTS.get(at / decades);
            double kt = account.kt(SoilGroup.ALL, at % decades, substance);
            gross[at / decades] += Math.abs(kt);
            for (int index = 0; index < booked.members().length; index++) {
                result.kt()[booked.members()[index]][at] += booked.shares()[index] * kt;
            }
        }
    }

    /** By the hectares that change. Where all members agree it is exactly their value. */
    private double[] mean(List<Integer> members, double[][] multipliers) {
        double[] first = multipliers[members.get(0)];
        double[] departures = new double[first.length];
        double all = 0;
        for (int member : members) {
            double weight = groups.weights[member];
            all += weight;
            for (int input = 0; input < first.length; input++) {
                departures[input] += weight * (multipliers[member][input] - first[input]);
            }
        }
        for (int input = 0; input < first.length; input++) {
            departures[input] = first[input] + departures[input] / all;
        }
        return departures;
    }

    GroupRuns with(Groups others) {
        return new GroupRuns(plan, settings, others, apart);
    }
}
