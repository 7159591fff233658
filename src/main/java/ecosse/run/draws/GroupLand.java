package ecosse.run.draws;

import ecosse.landscape.Cell;
import ecosse.landscape.Conversion;
import ecosse.landscape.SoilGroup;
import ecosse.landscape.flows.FlowTable;
import ecosse.landscape.parcels.History;
import ecosse.landscape.parcels.Tract;
import ecosse.landscape.parcels.Tracts;
import ecosse.model.soil.LandUse;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The land of a group's members as one, and each member's share of what it does. Arrays are by the use at the start.
 */
final class GroupLand {

    final Groups.Group group;

    /** Whether its members have changes of their own, which must be pooled. */
    final boolean pooled;

    private final List<Tract> members;
    private final double[] heldHa = new double[LandUse.COUNT];
    private final double[] changingHa = new double[LandUse.COUNT];
    private final double[] shareOfRow = new double[LandUse.COUNT];

    /**
     * Where they are pooled: by first use and conversion, and then by member and last for all, the usual run's hectares
     * times the years that they have left.
     */
    private final double[] @Nullable [] hectareYears = new double[LandUse.COUNT * Conversion.COUNT][];

    GroupLand(Groups.Group group, Tracts tracts, History usual) {
        this.group = group;
        members = group.members().stream().map(tracts.wanted()::get).toList();
        pooled = members.size() > 1 && tracts.isApart(members.get(0));
        for (Tract member : members) {
            for (int use = 0; use < LandUse.COUNT; use++) {
                heldHa[use] += member.heldHa()[use];
                changingHa[use] += member.changingHa()[use];
                shareOfRow[use] = pooled ? 1 : shareOfRow[use] + member.shareOfRow()[use];
            }
        }
        for (History.Entry entry : pooled ? usual.entries() : List.<History.Entry>of()) {
            for (LandUse origin : entry.kind() == History.Kind.BEGUN ? LandUse.ALL : List.<LandUse>of()) {
                weigh(entry, origin, usual.rounds().size() - entry.year());
            }
        }
    }

    Tract first() {
        return members.get(0);
    }

    /** A share of all the land, on the one soil of some cell and in some row. */
    Tract on(Cell cell, int row, double share) {
        UnaryOperator<double[]> part =
                whole -> Arrays.stream(whole).map(own -> share * own).toArray();
        return new Tract(
                first().cellIndex(),
                cell,
                cell.soils().get(0),
                first().patch(),
                row,
                part.apply(heldHa),
                part.apply(changingHa),
                part.apply(shareOfRow));
    }

    /**
     * Shares among the members what the land of one first use did in all the years. Members that change alike share it
     * by their hectares, which is exact. Others share each conversion's effect by what they have of it.
     *
     * @param weights by member, a factor on its share
     * @param kt by tract, as in {@link Amounts}
     * @param grossKt is added to: the size of each amount, with nothing cancelled between conversions
     */
    void share(LandUse origin, FlowTable flows, double[] weights, double[][] kt, double[] grossKt) {
        int use = origin.ordinal();
        double[] all = Amounts.of(flows, 0);
        for (int index = 0; index < members.size(); index++) {
            Tract member = members.get(index);
            double held = members.size() == 1 ? 1 : heldHa[use] > 0 ? member.heldHa()[use] / heldHa[use] : 0;
            double changing = members.size() == 1 ? 1 : pooled ? 0 : member.changingHa()[use] / changingHa[use];
            double[] own = kt[group.members().get(index)];
            for (int at = 0; at < all.length; at++) {
                own[at] += weights[index] * (at < Amounts.OF_CHANGES ? changing : held) * all[at];
            }
        }
        for (int at = Amounts.OF_CHANGES; at < all.length; at++) {
            grossKt[at] += Math.abs(all[at]);
        }
        for (Conversion conversion : Conversion.ALL) {
            for (int at = 0; at < Amounts.OF_CHANGES; at++) {
                double effect = flows.entry(
                        Amounts.PARTS.get(at / Amounts.OF_A_PART),
                        SoilGroup.ALL,
                        0,
                        conversion,
                        FlowTable.entryOf(Amounts.SUBSTANCES.get(at % Amounts.OF_A_PART)));
                grossKt[at] += Math.abs(effect);
                double[] own = hectareYears[use * Conversion.COUNT + conversion.index()];
                for (int index = 0; pooled && effect != 0 && index < members.size(); index++) {
                    kt[group.members().get(index)][at] += weights[index]
                            * effect
                            * (own == null ? 1.0 / members.size() : own[index] / own[members.size()]);
                }
            }
        }
    }

    private void weigh(History.Entry entry, LandUse origin, int years) {
        int at = origin.ordinal() * Conversion.COUNT
                + entry.transition().conversion().index();
        for (int index = 0; index < members.size(); index++) {
            double own = years * entry.hectaresOf(members.get(index), origin);
            if (own > 0) {
                double[] sums = Objects.requireNonNullElseGet(hectareYears[at], () -> new double[members.size() + 1]);
                sums[index] += own;
                sums[members.size()] += own;
                hectareYears[at] = sums;
            }
        }
    }
}
