package ecosse.input.prepare;

import ecosse.input.grid.InputWriter;
import ecosse.io.Problems;
import ecosse.io.text.TidyCsv;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a preparation has to tell: its warnings, what it assumed, and each cell that it filled in or dropped. */
final class Findings {
    private final Problems problems = new Problems(Set.of());
    private final Set<String> assumptions = new LinkedHashSet<>();
    private final Set<Object> met = new HashSet<>();
    private final TidyCsv fills;
    private double droppedHa;

    Findings(TidyCsv fills) {
        this.fills = fills;
    }

    Problems problems() {
        return problems;
    }

    /** Each sentence is kept once. */
    void assume(String sentence) {
        assumptions.add(sentence);
    }

    List<String> assumptions() {
        return List.copyOf(assumptions);
    }

    /** For what is warned of as a whole. */
    void list(InputWriter.Key key, String what, String detail) {
        fills.row(key.cell(), key.eastingM(), key.northingM(), what, detail);
    }

    void fill(InputWriter.Key key, String what, String detail) {
        list(key, what, detail);
        problems.warn(what, "cell " + key.cell() + ": " + detail);
    }

    /** For what is met again and again, and is to be reported once. */
    boolean isFirst(Object subject) {
        return met.add(subject);
    }

    /** Counts the land of a whole cell that has no soil. */
    synchronized void dropLand(double hectares) {
        droppedHa += hectares;
    }

    synchronized double droppedHa() {
        return droppedHa;
    }
}
