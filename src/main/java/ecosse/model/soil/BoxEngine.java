package ecosse.model.soil;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;

/**
 * Puts columns through a {@link BoxModel}. The topsoil starts in balance at its measured carbon, and a new use gets the
 * input that would hold its own. The subsoil counts in the stock and never changes. Gases that the model lacks are NaN.
 */
public final class BoxEngine implements ColumnEngine {

    private static final double TOPSOIL_CM = 30;

    private record Key(BoxModel.Box box, LandUse use, WeatherYear weather) {}

    /**
     * A year as a matrix: the result of a unit of each pool, then that of a unit of plant input, and last of manure.
     */
    private record YearMap(double[][] results) {

        double[] apply(double[] pools, double input, double manure) {
            int count = results.length - 2;
            double[] next = new double[count + 1];
            for (int from = 0; from < results.length; from++) {
                double amount = from < count ? pools[from] : from == count ? input : manure;
                for (int to = 0; to < next.length; to++) {
                    next[to] += amount * results[from][to];
                }
            }
            return next;
        }
    }

    private final BoxModel model;
    private final Parameters parameters;

    /** The parameters give the layers, the plants' calendars and the inert carbon. */
    public BoxEngine(BoxModel model, Parameters parameters) {
        this.model = model;
        this.parameters = parameters;
    }

    @Override
    public List<ColumnResult> simulate(List<ColumnJob> jobs) {
        List<ColumnResult> results = new ArrayList<>();
        Map<Key, YearMap> maps = new HashMap<>();
        Map<Key, double[]> steadyStates = new HashMap<>();
        for (int index = 0; index < jobs.size(); index++) {
            if (index > 0 && !jobs.get(index).site().equals(jobs.get(index - 1).site())) {
                maps.clear();
                steadyStates.clear();
            }
            results.add(new Run(jobs.get(index), maps, steadyStates).result());
        }
        return results;
    }

    /** One job. Years are shared with the other jobs of its place. */
    private final class Run {
        private final ColumnJob job;
        private final Map<Key, YearMap> maps;
        private final Map<Key, double[]> steadyStates;
        private final BoxModel.Box box;
        private final double inertKgHa;
        private final List<double[]> unchangedAtStepStart = new ArrayList<>();
        private double worstError;

        Run(ColumnJob job, Map<Key, YearMap> maps, Map<Key, double[]> steadyStates) {
            this.job = job;
            this.maps = maps;
            this.steadyStates = steadyStates;
            List<Layer> layers = job.soil().layers();
            double depthCm = Math.min(
                    Math.min(TOPSOIL_CM, job.reportingDepthCm()),
                    layers.get(layers.size() - 1).bottomCm());
            box = new BoxModel.Box(
                    depthCm,
                    layers.stream()
                                    .mapToDouble(layer ->
                                            layer.shareAbove(depthCm) * layer.thicknessCm() * layer.clayPercent())
                                    .sum()
                            / depthCm);
            // As RothC's users do, the equation is applied to the whole box.
            inertKgHa = model.hasInertCarbon()
                    ? Layering.inertKgHa(
                            carbon(job.soil().use(), depthCm),
                            parameters.profile().inertReferenceThicknessCm(),
                            parameters.profile())
                    : 0;
        }

        ColumnResult result() {
            LandUse source = job.soil().use();
            double input = holdingInput(source);
            double[] pools = Arrays.stream(steadyPerInput(source))
                    .map(carbon -> carbon * input)
                    .toArray();
            if (job.frozen(parameters) || !Double.isFinite(Arrays.stream(pools).sum())) {
                Arrays.fill(pools, 0);
            }
            ColumnResult.Course unchanged = course(source, Farming.USUAL, pools, 0, unchangedAtStepStart);
            List<ColumnResult.Course> changed = job.changes().stream()
                    .map(change -> course(
                            change.destination(),
                            change.farming(),
                            unchangedAtStepStart.get(job.timeline().stepAt(change.year())),
                            job.timeline().stepAt(change.year()),
                            new ArrayList<>()))
                    .toList();
            return new ColumnResult(
                    1, carbon(source, job.reportingDepthCm()), unchanged, changed, new Balance(worstError, 0, 0));
        }

        private ColumnResult.Course course(
                LandUse use, Farming farming, double[] start, int firstStep, List<double[]> atStepStart) {
            double input = holdingInput(use);
            double[] pools = start;
            List<Outcome> steps = new ArrayList<>();
            YearMap map = map(use, job.site().average());
            for (int step = firstStep; step < job.timeline().steps(); step++) {
                atStepStart.add(pools);
                double opening = Arrays.stream(pools, 0, model.pools()).sum();
                double added = 0;
                double respired = 0;
                for (int year = job.timeline().firstYearOf(step);
                        year < job.timeline().firstYearOf(step + 1);
                        year++) {
                    map = job.climate() instanceof Climate.Repeating
                            ? map
                            : map(use, job.climate().year(year));
                    double plants =
                            input * farming.plantInputFactor() * job.climate().inputScale(use, year);
                    pools = map.apply(pools, plants, farming.manureKgHa());
                    added += plants + farming.manureKgHa();
                    respired += pools[model.pools()];
                }
                double closing = Arrays.stream(pools, 0, model.pools()).sum();
                worstError = Math.max(worstError, Balance.error(opening, added, respired, closing));
                steps.add(new Outcome(closing - opening, Double.NaN, Double.NaN, 0, Double.NaN));
            }
            return new ColumnResult.Course(input, 1, Outcomes.of(steps));
        }

        private double carbon(LandUse use, double depthCm) {
            double[] measured = job.soil().measuredUnder(use);
            return IntStream.range(0, measured.length)
                    .mapToDouble(layer ->
                            measured[layer] * job.soil().layers().get(layer).shareAbove(depthCm))
                    .sum();
        }

        /** Where nothing decays there is no such input, and the soil stays as it is. */
        private double holdingInput(LandUse use) {
            double input = Math.max(0, carbon(use, box.depthCm()) - inertKgHa)
                    / Arrays.stream(steadyPerInput(use)).sum();
            return Double.isFinite(input) && !job.frozen(parameters) ? input : 0;
        }

        private double[] steadyPerInput(LandUse use) {
            return steadyStates.computeIfAbsent(new Key(box, use, job.site().average()), key -> {
                double[][] results = map(use, key.weather()).results();
                int count = model.pools();
                double[][] loss = new double[count][count];
                for (int at = 0; at < count * count; at++) {
                    loss[at / count][at % count] = (at / count == at % count ? 1 : 0) - results[at % count][at / count];
                }
                DecompositionSolver solver =
                        new LUDecomposition(new Array2DRowRealMatrix(loss, false), 1e-14).getSolver();
                return solver.isNonSingular()
                        ? solver.solve(new ArrayRealVector(results[count], 0, count))
                                .toArray()
                        : DoubleStream.generate(() -> Double.NaN).limit(count).toArray();
            });
        }

        private YearMap map(LandUse use, WeatherYear weather) {
            return maps.computeIfAbsent(new Key(box, use, weather), key -> {
                BoxModel.Year year =
                        model.year(box, new Vegetation(use, job.site().southern(), parameters), weather);
                return new YearMap(IntStream.range(0, model.pools() + 2)
                        .mapToObj(probe -> {
                            double[] unit = new double[model.pools() + 2];
                            unit[probe] = 1;
                            return year.run(
                                    Arrays.copyOf(unit, model.pools()), unit[model.pools()], unit[model.pools() + 1]);
                        })
                        .toArray(double[][]::new));
            });
        }
    }
}
