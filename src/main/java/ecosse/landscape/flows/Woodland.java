package ecosse.landscape.flows;

/** The forest that there is at the start. Saved squares hold its fields as JSON. */
public final class Woodland {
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

    public void count(double hectares, double yieldClass, double kt) {
        forestHa += hectares;
        forestClassHa += hectares * yieldClass;
        treesKt += kt;
    }

    void add(Woodland other) {
        forestHa += other.forestHa;
        forestClassHa += other.forestClassHa;
        treesKt += other.treesKt;
    }
}
