package ecosse.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecosse.model.soil.ColumnJob;
import ecosse.model.soil.ColumnResult;
import ecosse.model.soil.Outcome;
import ecosse.model.soil.Outcomes;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.ReadableEngine;
import ecosse.parallel.Workers;
import ecosse.testing.RandomColumns;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class KernelProperties {

    @Property(seed = "4", tries = 250)
    void bothEnginesAgree(@ForAll long seed, @ForAll RandomColumns.Extreme extreme, @ForAll boolean warming) {
        RandomColumns random = new RandomColumns(seed);
        Parameters parameters = random.parameters(true);
        ColumnJob drawn = random.job(extreme, parameters, seed % 3 == 0 ? 7 : 2);
        ColumnJob dated = warming ? random.warming(drawn) : drawn;
        ColumnJob job = seed % 4 == 1 ? random.yearly(dated) : dated;
        ColumnResult expected = new ReadableEngine(parameters).simulate(job);
        ColumnResult actual =
                new KernelEngine(parameters).simulate(List.of(job)).get(0);

        assertThat(actual.balance().holds()).as("%s", actual.balance()).isTrue();
        assertThat(actual.stockKgHa()).isCloseTo(expected.stockKgHa(), within(1e-6 * expected.stockKgHa() + 1e-6));
        assertAgree(actual.unchanged(), expected.unchanged(), expected.stockKgHa());
        for (int change = 0; change < job.changes().size(); change++) {
            assertAgree(actual.changed().get(change), expected.changed().get(change), expected.stockKgHa());
        }
    }

    @Property(seed = "5", tries = 10)
    void aColumnGivesTheSameBitsAloneAndInCompany(@ForAll long seed, @ForAll boolean warming) {
        RandomColumns random = new RandomColumns(seed);
        Parameters parameters = random.parameters(true);
        List<ColumnJob> jobs = Stream.generate(() -> random.job(RandomColumns.Extreme.NONE, parameters, 3))
                .map(job -> warming ? random.warming(job) : job)
                .limit(60)
                .toList();
        KernelEngine engine = new KernelEngine(parameters);
        List<ColumnResult> together = engine.simulate(jobs);
        for (int index = 0; index < jobs.size(); index += 4) {
            assertThat(engine.simulate(List.of(jobs.get(index)))).containsExactly(together.get(index));
        }
    }

    @Property(seed = "8", tries = 6)
    void yearsAddUpToDecadesInTheSameBatch(@ForAll long seed, @ForAll boolean warming) {
        RandomColumns random = new RandomColumns(seed);
        Parameters parameters = random.parameters(true);
        ColumnJob drawn = random.job(RandomColumns.Extreme.NONE, parameters, 4);
        ColumnJob job = warming ? random.warming(drawn) : drawn;
        ColumnJob yearly = new ColumnJob(
                job.soil(),
                job.wetness(),
                job.site(),
                job.climate(),
                job.changes(),
                job.timeline().yearByYear(),
                job.reportingDepthCm());
        KernelEngine engine = new KernelEngine(parameters);

        List<ColumnResult> both = engine.simulate(List.of(job, yearly));

        assertThat(engine.simulate(List.of(job))).containsExactly(both.get(0));
        for (int change = 0; change < job.changes().size(); change++) {
            Outcomes decades = both.get(0).response(change);
            for (int decade = 0; decade < decades.size(); decade++) {
                Outcome years = both.get(1).response(change).subList(10 * decade, 10 * decade + 10).stream()
                        .reduce(Outcome::plus)
                        .orElseThrow();
                assertThat(years.carbonChange()).isCloseTo(decades.get(decade).carbonChange(), within(1e-3));
                assertThat(years.nitrousOxideNitrogen())
                        .isCloseTo(decades.get(decade).nitrousOxideNitrogen(), within(1e-3));
            }
        }
    }

    /** Arrays are used again by size, so soils of different depths pass them to each other. */
    @Property(seed = "7", tries = 4)
    void aColumnOwesNothingToThoseBeforeIt(@ForAll long seed) {
        RandomColumns random = new RandomColumns(seed);
        Parameters parameters = random.parameters(false);
        for (int index = 0; index < 60; index++) {
            List<ColumnJob> job = List.of(random.job(RandomColumns.Extreme.DRENCHED, parameters, 1));
            AtomicReference<List<ColumnResult>> onNewThread = new AtomicReference<>();
            Workers.forEach(1, 1, unused -> onNewThread.set(new KernelEngine(parameters).simulate(job)));
            assertThat(new KernelEngine(parameters).simulate(job)).isEqualTo(onNewThread.get());
        }
    }

    @Property(seed = "6", tries = 300)
    void theExponentialMatchesTheLibrarys(
            @ForAll @net.jqwik.api.constraints.DoubleRange(min = -20, max = 3.6) double logarithm) {
        float x = (float) Math.exp(logarithm);
        for (int less = 0; less <= 1; less++) {
            float[] values = new float[Lanes.at(1)];
            Arrays.fill(values, x);
            Lanes.decay(values, 1, less);
            assertThat((double) values[Lanes.FIRST])
                    .isCloseTo(less == 0 ? Math.exp(-x) : Math.expm1(-x), withinPercentage(2e-5));
        }
    }

    /**
     * To 0.1 %, or where a result is near zero to a floor: for carbon, two millionths of all that the column holds and
     * gains.
     */
    private static void assertAgree(ColumnResult.Course actual, ColumnResult.Course expected, double stockKgHa) {
        assertThat(actual.drainedShare()).isEqualTo(expected.drainedShare());
        assertClose(actual.inputKgHa(), expected.inputKgHa(), 0.01);
        assertThat(actual.steps()).hasSameSizeAs(expected.steps());
        for (int decade = 0; decade < expected.steps().size(); decade++) {
            Outcome got = actual.steps().get(decade);
            Outcome wanted = expected.steps().get(decade);
            assertClose(
                    got.carbonChange(), wanted.carbonChange(), 0.01 + 2e-6 * (stockKgHa + 10 * expected.inputKgHa()));
            assertClose(got.methaneCarbon(), wanted.methaneCarbon(), 0.001);
            assertClose(got.nitrousOxideNitrogen(), wanted.nitrousOxideNitrogen(), 0.001);
            assertClose(got.leachedCarbon(), wanted.leachedCarbon(), 0.001);
            assertClose(got.leachedNitrate(), wanted.leachedNitrate(), 0.01);
        }
    }

    private static void assertClose(double actual, double expected, double floor) {
        assertThat(actual).isNotNaN().isCloseTo(expected, within(Math.max(floor, 1e-3 * Math.abs(expected))));
    }
}
