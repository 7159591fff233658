package ecosse.landscape.flows;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The forest that there is at the start, and the land that is open to planting. Saved squares hold its fields as JSON.
 */
public final class Woodland {
    /** All the land that is open to one policy that plants. */
    public static final class Open {
        private final Map<Integer, Double> haByPaybackYear = new TreeMap<>();
        private double[] tonnes = new double[0];

        public double hectares() {
            return paidHa(Integer.MAX_VALUE);
        }

        /** The part that pays by a year after planting. */
        public double paidHa(int year) {
            return haByPaybackYear.entrySet().stream()
                    .filter(own -> own.getKey() <= year)
                    .mapToDouble(Map.Entry::getValue)
                    .sum();
        }

        /** Each of the gains that were added, for a mean hectare. */
        public List<Double> meanTonnesHa() {
            return Arrays.stream(tonnes).mapToObj(all -> all / hectares()).toList();
        }

        public void add(double hectares, double[] tonnesHa, int paybackYear) {
            haByPaybackYear.merge(paybackYear, hectares, Double::sum);
            add(hectares, tonnesHa);
        }

        private void add(double times, double[] more) {
            tonnes = Arrays.copyOf(tonnes, Math.max(tonnes.length, more.length));
            for (int gain = 0; gain < more.length; gain++) {
                tonnes[gain] += times * more[gain];
            }
        }
    }

    /** By the number of a rule. */
    private final Map<Integer, Open> open = new TreeMap<>();

    private double forestHa;
    private double forestClassHa;
    private double treesKt;

    public double forestHa() {
        return forestHa;
    }

    /** 0 if there is no forest. */
    public double meanYieldClass() {
        return forestHa > 0 ? forestClassHa / forestHa : 0;
    }

    /** In living trees, dead wood and litter. */
    public double treesKt() {
        return treesKt;
    }

    public Open openTo(int rule) {
        return open.computeIfAbsent(rule, unused -> new Open());
    }

    public void count(double hectares, double yieldClass, double kt) {
        forestHa += hectares;
        forestClassHa += hectares * yieldClass;
        treesKt += kt;
    }

    void add(Woodland other) {
        forestHa += other.forestHa;
        forestClassHa += other.forestClassHa;
        treesKt += other.treesKt;
        other.open.forEach((rule, theirs) -> {
            Open own = openTo(rule);
            theirs.haByPaybackYear.forEach((year, hectares) -> own.haByPaybackYear.merge(year, hectares, Double::sum));
            own.add(1, theirs.tonnes);
        });
    }
}
