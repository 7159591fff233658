package ecosse.results;

import com.google.gson.JsonObject;
import ecosse.io.InputException;
import ecosse.io.store.Json;
import ecosse.landscape.Years;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.jspecify.annotations.Nullable;

/**
 * uncertainty.json: what a run's draws came to, in kt.
 *
 * @param errorsSha256 of the uncertainty file; empty for the shipped one, and null if release 1.0 made the draws
 * @param shortCut how many soils stood for the rest, and the cells' errors in each square's trial draw; null if all
 *     were simulated
 * @param totals of the country in each decade and over all, and of each zone over all
 */
public record Uncertainty(
        int format,
        int draws,
        long seed,
        @Nullable String errorsSha256,
        Audit.@Nullable Measured shortCut,
        List<Total> totals,
        List<Driver> drivers) {

    public static final int FORMAT = 1;
    /** With fewer, the 5 % and 95 % values are little more than the least and the greatest. */
    public static final int FEW_DRAWS = 20;

    /** With more than this % of Monte Carlo runs of the other sign, a cell's 5-95 % interval takes in zero. */
    public static final double UNSURE_PERCENT = 5;

    public static final String FILE = "uncertainty.json";
    public static final String CELLS_FILE = "uncertainty_cells.csv";
    public static final String TOTALS_FILE = "uncertainty_totals.csv";
    public static final String YEARS_FILE = "uncertainty_yearly.csv";

    /** The whole area's value in each year of each draw, from which scenarios are compared draw by draw. */
    public static final String DRAWS_FILE = "uncertainty_draws.csv";

    /** Those that are drawn, where a run has them. */
    public static final List<Quantity> QUANTITIES = List.of(
            Quantity.CARBON_CHANGE,
            Quantity.GHG_TOTAL,
            Quantity.STANDING_CARBON_CHANGE,
            Quantity.STANDING_GHG_TOTAL,
            Quantity.CLIMATE_CARBON_CHANGE,
            Quantity.CLIMATE_GHG_TOTAL,
            Quantity.COMBINED_CARBON_CHANGE,
            Quantity.COMBINED_GHG_TOTAL,
            Quantity.REWETTING_GHG_TOTAL,
            Quantity.LAND_GHG_CO2E,
            Quantity.TREE_CARBON_CHANGE,
            Quantity.WOOD_PRODUCT_CARBON_CHANGE,
            Quantity.STANDING_LAND_GHG_CO2E,
            Quantity.COMBINED_LAND_GHG_CO2E);

    public static final List<Statistic> STATISTICS = List.of(Statistic.values());

    /** What is reported of a cell's draws, in the order of {@link #summarise}. */
    public enum Statistic {
        MEAN("mean", "mean of the Monte Carlo runs"),
        STANDARD_DEVIATION("sd", "standard deviation"),
        LOW("p05", "5th percentile"),
        HIGH("p95", "95th percentile"),
        OTHER_SIGN("other_sign_percent", "Monte Carlo runs of the other sign");

        private final String ending;
        private final String title;

        Statistic(String ending, String title) {
            this.ending = ending;
            this.title = title;
        }

        /** The name of its column, and of its map. */
        public String column(Quantity quantity) {
            return quantity.key() + "_" + ending;
        }

        private Quantity.Kind kind(Quantity quantity) {
            return switch (this) {
                case OTHER_SIGN -> Quantity.Kind.OTHER_SIGN;
                case STANDARD_DEVIATION -> Quantity.Kind.STOCK;
                case MEAN, LOW, HIGH -> quantity.kind();
            };
        }
    }

    /** An empty zone is the whole area. */
    public record Total(String zone, String years, String quantity, double mean, double sd, double p05, double p95) {

        public String signInWords() {
            return p05 == 0 && p95 == 0 ? "no effect" : p05 <= 0 && p95 >= 0 ? "unsure" : "sure";
        }
    }

    /** The share of the variance of a quantity's grand total that one error explains. */
    public record Driver(String quantity, String error, double percent) {}

    /** The whole area's, if the draws have it. */
    public Optional<Total> total(Quantity quantity, Years years) {
        return totals.stream()
                .filter(total -> total.zone().isEmpty()
                        && total.quantity().equals(quantity.key())
                        && total.years().equals(years.toString()))
                .findFirst();
    }

    /** Without its zones, if a record now shows others. */
    public Uncertainty asShownIn(RunRecord record) {
        return new Uncertainty(
                format,
                draws,
                seed,
                errorsSha256,
                shortCut,
                totals.stream()
                        .filter(total -> total.zone().isEmpty() || record.showsOwnZones())
                        .toList(),
                drivers);
    }

    /** The last statistic is the share of draws whose sign is not the mean's. */
    public static double[] summarise(double[] draws) {
        double mean = StatUtils.mean(draws);
        if (Double.isNaN(mean)) {
            return DoubleStream.generate(() -> Double.NaN)
                    .limit(STATISTICS.size())
                    .toArray();
        }
        Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_8);
        return new double[] {
            mean,
            Math.sqrt(StatUtils.variance(draws)),
            percentile.evaluate(draws, 5),
            percentile.evaluate(draws, 95),
            100.0 * Arrays.stream(draws).filter(value -> value * mean < 0).count() / draws.length
        };
    }

    public static Uncertainty read(Path folder) {
        JsonObject json = Json.read(folder.resolve(FILE));
        try {
            Uncertainty uncertainty = Json.PRETTY.fromJson(json, Uncertainty.class);
            if (uncertainty.format <= FORMAT) {
                return new Uncertainty(
                        uncertainty.format,
                        uncertainty.draws,
                        uncertainty.seed,
                        uncertainty.errorsSha256,
                        uncertainty.shortCut,
                        List.copyOf(uncertainty.totals),
                        List.copyOf(uncertainty.drivers));
            }
        } catch (RuntimeException damaged) {
            throw new InputException(folder.resolve(FILE), "is damaged: it is not the record that this program wrote");
        }
        throw new InputException(folder.resolve(FILE), "was written by a later release. Use that release");
    }

    /** From a folder's {@link #DRAWS_FILE}: by draw and then by year, in kt. */
    public static double[][] drawsOf(Path folder, RunRecord record, Quantity quantity) {
        double[][] kt = new double[read(folder).draws][record.years().count()];
        Arrays.stream(kt).forEach(years -> Arrays.fill(years, Double.NaN));
        ResultReader.forEach(
                folder.resolve(DRAWS_FILE),
                1,
                List.of("quantity", "draw", "year", "value_kt"),
                (long) kt.length
                        * kt[0].length
                        * QUANTITIES.stream()
                                .filter(any -> record.has(any) && !Double.isNaN(record.totalKt(any)))
                                .count(),
                (row, unused) -> {
                    if (row.text(0).equals(quantity.key())) {
                        kt[(int) row.number(1) - 1][
                                (int) row.number(2) - record.years(quantity).first()] = row.number(3);
                    }
                });
        return kt;
    }

    /** Maps of each statistic, over all of a run's decades. */
    public static List<MapLayer> layers(Path folder, RunRecord record) {
        CellColumns cells = CellColumns.read(folder.resolve(CELLS_FILE), record.cells());
        List<MapLayer> layers = new ArrayList<>();
        for (Quantity quantity : QUANTITIES.stream()
                .filter(any -> cells.columns().containsKey(Statistic.MEAN.column(any)))
                .toList()) {
            for (Statistic statistic : STATISTICS) {
                layers.add(new MapLayer(
                        statistic.column(quantity),
                        quantity.title() + ": " + statistic.title,
                        statistic == Statistic.OTHER_SIGN ? "%" : quantity.mass(),
                        statistic.kind(quantity),
                        statistic == Statistic.MEAN,
                        record.years(quantity),
                        List.of(cells.column(statistic.column(quantity))),
                        true));
            }
        }
        return layers;
    }

    /** Whether a layer is one of its {@link #layers}, or is made from one. */
    public static boolean isDrawn(MapLayer layer) {
        return layer.whole()
                && STATISTICS.stream()
                        .anyMatch(statistic -> layer.key()
                                .matches(".*_" + statistic.ending + "(" + PerHectare.WHOLE_RUN + PerHectare.ENDING
                                        + ")?"));
    }
}
