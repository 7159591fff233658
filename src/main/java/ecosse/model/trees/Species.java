package ecosse.model.trees;

/** The trees that have a curve of growth. */
public enum Species {
    SITKA(Leaf.CONIFER),
    SCOTS_PINE(Leaf.CONIFER),
    BIRCH(Leaf.BROADLEAF),
    OAK(Leaf.BROADLEAF);

    /** The kinds of tree whose wood has different uses. */
    public enum Leaf {
        CONIFER,
        BROADLEAF
    }

    private final Leaf leaf;

    Species(Leaf leaf) {
        this.leaf = leaf;
    }

    public Leaf leaf() {
        return leaf;
    }
}
