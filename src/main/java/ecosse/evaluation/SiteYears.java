package ecosse.evaluation;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A site's simulated years. Amounts are in kg/ha.
 *
 * @param untreated the same site without its warming or CO2, if it has any
 */
record SiteYears(
        int firstYear,
        double startingCarbon,
        List<Year> years,
        @Nullable SiteYears untreated) {

    SiteYears(int firstYear, double startingCarbon, List<Year> years) {
        this(firstYear, startingCarbon, years, null);
    }

    /** The stock at a year's end, and its flows. NaN is a flow that the site's files do not give. */
    record Year(
            double carbon,
            double netCarbonDioxide,
            double methane,
            double dissolvedCarbon,
            double nitrousOxide,
            double organicNitrogenLost,
            double fertiliser,
            double respiration,
            double growth,
            double livingTrees) {
        Year(double carbon, double methane, double nitrousOxide, double fertiliser) {
            this(
                    carbon,
                    Double.NaN,
                    methane,
                    Double.NaN,
                    nitrousOxide,
                    Double.NaN,
                    fertiliser,
                    Double.NaN,
                    Double.NaN,
                    Double.NaN);
        }

        double carbonGain() {
            return -(netCarbonDioxide + methane + dissolvedCarbon);
        }
    }

    int lastYear() {
        return firstYear + years.size() - 1;
    }

    /** The control is needed only for the shares of nitrogen. */
    double value(Observable what, int fromYear, int year, Supplier<SiteYears> control) {
        double carbon =
                year < firstYear ? startingCarbon : years.get(year - firstYear).carbon();
        return switch (what) {
            case CARBON -> carbon / 1000;
            case CARBON_CHANGE -> 100 * (carbon / startingCarbon - 1);
            case TREE_CARBON -> mean(Year::livingTrees, year, year) / 1000;
            case NET_CO2 -> mean(Year::netCarbonDioxide, fromYear, year);
            case CH4 -> mean(Year::methane, fromYear, year);
            case DOC -> mean(Year::dissolvedCarbon, fromYear, year);
            case N2O -> mean(Year::nitrousOxide, fromYear, year);
            case N2O_SHARE -> emittedPercent(Year::organicNitrogenLost, fromYear, year, control.get());
            case FERTILISER_N2O_SHARE -> emittedPercent(Year::fertiliser, fromYear, year, control.get());
            case RESPIRATION_RESPONSE -> responsePercent(Year::respiration, fromYear, year);
            case GROWTH_RESPONSE -> responsePercent(Year::growth, fromYear, year);
            case CH4_RESPONSE -> responsePercent(Year::methane, fromYear, year);
            case CARBON_RESPONSE -> responsePercent(Year::carbon, year, year);
            case CARBON_GAIN_RESPONSE ->
                untreated == null
                        ? Double.NaN
                        : mean(Year::carbonGain, fromYear, year) - untreated.mean(Year::carbonGain, fromYear, year);
        };
    }

    private double responsePercent(ToDoubleFunction<Year> amount, int fromYear, int year) {
        return untreated == null
                ? Double.NaN
                : 100 * (mean(amount, fromYear, year) / untreated.mean(amount, fromYear, year) - 1);
    }

    private double emittedPercent(ToDoubleFunction<Year> nitrogen, int fromYear, int year, SiteYears control) {
        return 100
                * (mean(Year::nitrousOxide, fromYear, year) - control.mean(Year::nitrousOxide, fromYear, year))
                / (mean(nitrogen, fromYear, year) - control.mean(nitrogen, fromYear, year));
    }

    private double mean(ToDoubleFunction<Year> flow, int fromYear, int year) {
        return fromYear < firstYear || year > lastYear()
                ? Double.NaN
                : years.subList(fromYear - firstYear, year - firstYear + 1).stream()
                        .mapToDouble(flow)
                        .average()
                        .orElse(Double.NaN);
    }
}
