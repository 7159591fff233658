package ecosse.output.report;

import ecosse.io.text.Figures;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.Shown;

/** Puts kt into words, as Mt once they reach a thousand. */
public record Amount(double kt, String of) {
    /** In the unit of pages. */
    public static Amount of(Quantity quantity, double stored, RunRecord record) {
        Shown shown = Shown.of(quantity, record);
        return new Amount(stored * shown.factor(), shown.mass().substring("kt ".length()));
    }

    public Amount size() {
        return new Amount(Math.abs(kt), of);
    }

    String figure() {
        return inItsUnit(kt);
    }

    String unit() {
        return Double.isNaN(kt) ? "" : (isLarge() ? "Mt " : "kt ") + of;
    }

    /** Two ends in any order, in this one's unit. */
    public String range(double oneKt, double otherKt) {
        return inItsUnit(Math.min(oneKt, otherKt)) + " to " + inItsUnit(Math.max(oneKt, otherKt)) + " " + unit();
    }

    @Override
    public String toString() {
        return figure() + " " + unit();
    }

    private String inItsUnit(double anyKt) {
        return Figures.of(isLarge() ? anyKt / 1000 : anyKt + 0.0);
    }

    private boolean isLarge() {
        return Math.abs(kt) >= 1000;
    }
}
