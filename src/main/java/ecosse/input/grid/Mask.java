package ecosse.input.grid;

/** Some land that a policy acts on or keeps off. */
public sealed interface Mask permits Place, ClassChoice, ConditionChoice, TreeLine {

    /** The same on every machine, for messages and for a run's identity. */
    String inWords();
}
