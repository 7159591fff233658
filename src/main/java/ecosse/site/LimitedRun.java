package ecosse.site;

import static ecosse.model.soil.WeatherYear.MONTHS;

import ecosse.io.InputException;
import ecosse.io.text.CsvText;
import ecosse.io.text.Figures;
import ecosse.model.soil.Budget;
import ecosse.model.soil.Change;
import ecosse.model.soil.Climate;
import ecosse.model.soil.Column;
import ecosse.model.soil.ColumnJob;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Layer;
import ecosse.model.soil.LayeredSoil;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.Peat;
import ecosse.model.soil.Regime;
import ecosse.model.soil.Site;
import ecosse.model.soil.SiteStarts;
import ecosse.model.soil.Start;
import ecosse.model.soil.StartMethod;
import ecosse.model.soil.Vegetation;
import ecosse.model.soil.WaterTables;
import ecosse.model.soil.Wetness;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Runs a limited-data site month by month. */
public final class LimitedRun {

    /** No measured soil respires more. */
    private static final double MOST_LITTER_KG_HA = 18_000;

    /** The Miami model misses real production by less than this factor. */
    private static final double MOST_TIMES_MIAMI = 2;

    private LimitedRun() {}

    public static SiteHistory run(LimitedInput input, Parameters given) {
        Parameters ofMode = switch (input.mode()) {
            case 1 -> given.withSteadyPeat();
            case 4 -> given.withPeatSteadyAt(WaterTables.ofSiteCm(new Wetness.TableDepth(input.waterTableCm()), given));
            default -> given;
        };
        Parameters parameters = ofMode.with(startMethod(input.mode(), given));
        Start start = start(input, parameters);
        Column column = start.column().copy();
        Regime regime = start.regime();
        SiteHistory history = new SiteHistory(
                column,
                1,
                MONTHS,
                input.notes(),
                String.format(
                        Locale.ROOT,
                        "Mode %d under %s, with a plant input of %s kg C/ha a year.",
                        input.mode(),
                        regime.vegetation().use().label(),
                        Figures.of(regime.annualInputKgHa())));
        int changeYear = -1;
        double mostInputKgHa = 0;
        LandUse before = regime.vegetation().use();
        for (int index = 0; index < input.years().size(); index++) {
            LimitedInput.Year year = input.years().get(index);
            if (year.use() != regime.vegetation().use()) {
                before = regime.vegetation().use();
                regime = start.change(column, regime, new Change(year.use(), 0));
                changeYear = index;
            }
            boolean measured = year.inputKgHa() > 0 && input.mode() != 7;
            Regime now = measured
                    ? new Regime(regime.vegetation(), spread(year.inputKgHa(), regime, column), regime.drainedShare())
                    : regime;
            double scale =
                    measured || changeYear < 0 ? 1 : regime.vegetation().establishment(before, index - changeYear);
            double usualNppKgHa = Site.miamiNppKgHa(input.site().average(), parameters.plants());
            double growth = input.mode() == 7 && usualNppKgHa > 0
                    ? Site.miamiNppKgHa(year.weather(), parameters.plants()) / usualNppKgHa
                    : 1;
            for (int month = 0; month < MONTHS; month++) {
                Budget budget = new Budget(column);
                if (month == 0) {
                    column.turnSlowCarbon(year.weather(), growth, budget);
                }
                now.runMonth(column, year.weather(), month, scale * growth, budget);
                history.record(index + 1, budget);
            }
            mostInputKgHa = Math.max(mostInputKgHa, now.annualInputKgHa());
        }
        warnOfLitter(input, mostInputKgHa, parameters);
        return history;
    }

    /**
     * The modes that only ask for the measured carbon to be held start as a cell of the grid does. The others say how
     * to start.
     */
    private static StartMethod startMethod(int mode, Parameters given) {
        return switch (mode) {
            case 1, 3, 9 -> StartMethod.FIT_RATES;
            case 2, 6, 7 ->
                given.start().method() == StartMethod.PROTECT_SURPLUS
                        ? StartMethod.PROTECT_SURPLUS
                        : StartMethod.FIT_INPUTS;
            default -> StartMethod.FIT_INPUTS;
        };
    }

    private static void warnOfLitter(LimitedInput input, double inputKgHa, Parameters parameters) {
        double nppKgHa = Site.miamiNppKgHa(input.site().average(), parameters.plants());
        if (inputKgHa > Math.min(MOST_LITTER_KG_HA, MOST_TIMES_MIAMI * nppKgHa)) {
            input.notes()
                    .warnings()
                    .add(
                            "The soil gets " + Figures.whole(inputKgHa)
                                    + " kg C/ha of litter a year, but plants in this climate make about "
                                    + Figures.whole(nppKgHa)
                                    + " in all. Its gases, and its response to any change, are then too large. Mode 2 with the default parameters keeps to what plants give.");
        }
    }

    /**
     * A year's own input goes down the profile as the standing one does, so that giving the same amount changes
     * nothing.
     */
    private static double[] spread(double inputKgHa, Regime regime, Column column) {
        double standing = regime.annualInputKgHa();
        return standing > 0
                ? Arrays.stream(regime.inputsKgHa())
                        .map(own -> own * inputKgHa / standing)
                        .toArray()
                : regime.vegetation().spread(inputKgHa, column.layers());
    }

    private static Start start(LimitedInput input, Parameters parameters) {
        LandUse use = input.years().get(0).use();
        Site site = input.site();
        ColumnJob job = new ColumnJob(
                LayeredSoil.of(use, input.profiles(), parameters),
                new Wetness.TableDepth(input.waterTableCm()),
                site,
                new Climate.Repeating(site.average()),
                Budget.WHOLE_PROFILE);
        if ((input.mode() == 1 || input.mode() == 3) && !site.givenInputsKgHa().containsKey(use)) {
            input.notes()
                    .warnings()
                    .add("Mode " + input.mode() + " needs the long-term plant input of " + use.label()
                            + ". It is 0, so the Miami model is used.");
        }
        if (job.frozen(parameters) && input.mode() != 5) {
            throw new InputException(
                    input.file(),
                    "the start cannot be reached: nothing decays in so cold a climate, so no input is in balance. Use mode 5");
        }
        Start fitted = Start.of(job, input.mode() == 1 ? parameters.with(StartMethod.FIT_INPUTS) : parameters);
        Start start = switch (input.mode()) {
            case 1 -> SiteStarts.sustainedBy(site.plantInputKgHa(use, parameters), fitted);
            case 4 ->
                SiteStarts.byFullSimulation(input.gainKgHaYear(), fitted)
                        .orElseThrow(() -> new InputException(
                                input.file(),
                                "the start cannot be reached: no plant input lets this soil hold its measured carbon while changing by "
                                        + CsvText.format(input.gainKgHaYear()) + " kg C/ha a year"));
            case 5 -> SiteStarts.inFixedShares(fitted);
            default -> fitted;
        };
        if (input.mode() == 3 || input.mode() == 9) {
            requireGivenInput(input, start);
        }
        warnIfTooDry(input, start);
        warnOfPeat(input, job, parameters);
        return new Start(job, parameters, start.column(), start.regime(), start.measured());
    }

    /** Input that is due in a layer with no carbon cannot be held there, and is dropped with a warning. */
    private static void requireGivenInput(LimitedInput input, Start start) {
        Vegetation vegetation = start.regime().vegetation();
        List<Layer> layers = start.column().layers();
        double[] wanted = vegetation.spread(input.site().plantInputKgHa(vegetation.use(), start.parameters()), layers);
        for (int layer = 0; layer < wanted.length; layer++) {
            if (layers.get(layer).carbonKgHa() > 0
                    && Math.abs(start.regime().inputsKgHa()[layer] - wanted[layer]) > 1e-3 * wanted[layer]) {
                throw new InputException(
                        input.file(),
                        "the start cannot be reached: no rate of decay holds the carbon at "
                                + CsvText.format(layers.get(layer).topCm()) + " cm with the plant input given");
            }
        }
        if (layers.stream().anyMatch(layer -> layer.carbonKgHa() == 0)) {
            input.notes()
                    .warnings()
                    .add(
                            "Some layers have no carbon, so the plant input that is due in them is left out at the start.");
        }
    }

    private static void warnOfPeat(LimitedInput input, ColumnJob job, Parameters parameters) {
        Peat peat = new Peat(job, parameters);
        if (peat.carbonKgHa() > 0) {
            String table = "its mean water table, taken as "
                    + CsvText.format(peat.tables().todayCm()) + " cm.";
            input.notes()
                    .warnings()
                    .add(
                            switch (input.mode()) {
                                case 1 ->
                                    "This soil has peat, but mode 1 holds only the carbon that the plant input sustains, so no peat is lost by draining. Use mode 2 for that.";
                                case 4 ->
                                    "This soil has peat. Mode 4 gives its gain or loss today, and more is lost only where drains or drought lower "
                                            + table;
                                default ->
                                    "This soil has peat, which does not start in steady state: it grows or is lost by "
                                            + table;
                            });
        }
    }

    private static void warnIfTooDry(LimitedInput input, Start start) {
        if (start.regime().drainedShare() == 0) {
            input.notes()
                    .warnings()
                    .add("The average climate is too dry to raise the water table to "
                            + CsvText.format(input.waterTableCm()) + " cm, even with no drainage.");
        }
    }
}
