package ecosse.run.draws;

import ecosse.landscape.GridSettings;
import ecosse.landscape.SoilArea;
import ecosse.model.estimate.Audit;
import ecosse.results.Spread;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A draw of a square with every soil simulated, against which its groups are judged. Amounts are by area, as in
 * {@link GroupRuns#quantities}.
 */
final class TrialDraw {
    /** Of a square's cells, the share that may miss the tolerance. */
    private static final double STRAY_SHARE = 0.01;

    /**
     * Errors cancel over draws, so one draw's cells may be out by this many times the tolerance. They cancel over
     * squares too, so a square's total has it twice over.
     */
    private static final double SLACK = 5;

    /** The groups that have this share of what is wrong are made finer together. */
    private static final double BLAMED_SHARE = 0.5;

    private final List<SoilArea> areas;
    private final double[][] exactKt;
    private final GridSettings settings;
    private final double tolerance;

    /** By cell: the places of its areas. */
    private final List<List<Integer>> cells = new ArrayList<>();

    /** The tolerance is a share. */
    TrialDraw(List<SoilArea> areas, double[][] exactKt, GridSettings settings, double tolerance) {
        this.areas = areas;
        this.exactKt = exactKt;
        this.settings = settings;
        this.tolerance = tolerance;
        for (int area = 0;
                area < areas.size();
                area += areas.get(area).cell().soils().size()) {
            cells.add(
                    IntStream.range(area, area + areas.get(area).cell().soils().size())
                            .boxed()
                            .toList());
        }
    }

    /** The groups to be made finer. There are none once nearly every cell agrees, and their sum does too. */
    Set<Groups.Group> wanting(Groups groups, double[][] estimatedKt) {
        Set<Groups.Group> wanting = new HashSet<>();
        for (int quantity = 0; quantity < (settings.gases() ? Spread.QUANTITIES.size() : 1); quantity++) {
            wanting.addAll(worst(groups, blame(estimatedKt, quantity)));
        }
        return wanting;
    }

    /** The errors in the cells' carbon. */
    Audit audit(double[][] estimatedKt) {
        return audit(estimatedKt, 0, tolerance);
    }

    private Audit audit(double[][] estimatedKt, int quantity, double within) {
        Audit audit = new Audit();
        cells.forEach(cell -> audit.check(kgHa(estimatedKt, cell, quantity), kgHa(exactKt, cell, quantity), within));
        return audit;
    }

    /** By area, its part in the error of the cells that stray, or else of the total. All are 0 if both will do. */
    private double[] blame(double[][] estimatedKt, int quantity) {
        Audit.Measured measured =
                audit(estimatedKt, quantity, SLACK * tolerance).measured(SLACK * tolerance);
        boolean strays = measured.withinPercent() < 100 * (1 - STRAY_SHARE);
        boolean biased = Math.abs(measured.biasPercent()) > SLACK * measured.tolerancePercent();
        double[] blame = new double[areas.size()];
        for (List<Integer> cell : cells) {
            double exact = kgHa(exactKt, cell, quantity);
            double error = kgHa(estimatedKt, cell, quantity) - exact;
            if (strays ? Math.abs(error) > Audit.allowedKgHa(exact, SLACK * tolerance) : biased) {
                double sign = Math.signum(strays ? error : measured.biasPercent());
                cell.forEach(area -> blame[area] =
                        sign * (kgHa(estimatedKt, List.of(area), quantity) - kgHa(exactKt, List.of(area), quantity)));
            }
        }
        return blame;
    }

    private static List<Groups.Group> worst(Groups groups, double[] blame) {
        ToDoubleFunction<Groups.Group> own = group ->
                group.members().stream().mapToDouble(area -> blame[area]).sum();
        List<Groups.Group> blamed = groups.all.stream()
                .filter(group -> group.fineness() != Fineness.EXACT && own.applyAsDouble(group) > 0)
                .sorted(Comparator.comparingDouble(own).reversed())
                .toList();
        double left = BLAMED_SHARE * blamed.stream().mapToDouble(own).sum();
        int count = 0;
        while (count < blamed.size() && left > 0) {
            left -= own.applyAsDouble(blamed.get(count++));
        }
        return blamed.subList(0, count);
    }

    /** Of some of one cell's areas, over the whole run, for each hectare of the cell's land. */
    private double kgHa(double[][] kt, List<Integer> ofCell, int quantity) {
        double sum = 0;
        for (int area : ofCell) {
            for (int decade = 0; decade < settings.decades(); decade++) {
                sum += kt[area][quantity * settings.decades() + decade];
            }
        }
        return sum * 1e6 / areas.get(ofCell.get(0)).cell().landHa();
    }
}
