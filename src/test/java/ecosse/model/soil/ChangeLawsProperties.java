package ecosse.model.soil;

import static ecosse.model.soil.LandUse.ARABLE;
import static ecosse.model.soil.LandUse.GRASSLAND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecosse.input.parameters.ParameterSet;
import ecosse.landscape.Conversion;
import ecosse.testing.Histories;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/**
 * The five laws of docs/understand/soil.md, on invented, freely drained mineral soils in temperate climates. Stocks are
 * in t C/ha.
 */
class ChangeLawsProperties {

    private static final Parameters DEFAULT = ParameterSet.load("default").bind();
    private static final double TOPSOIL_CM = 30;

    /** A soil whose topsoil holds up to a third less under some uses than under others, and a place for it. */
    private static final class Field {
        final Random random;
        final Map<LandUse, SoilProfile> profiles = new EnumMap<>(LandUse.class);
        final Histories histories;

        Field(long seed, boolean british, boolean gaps) {
            random = new Random(seed);
            double percent = random.nextDouble(1.2, 5.5);
            double density = 1.5 - 0.1 * percent;
            double subsoilPercent = random.nextDouble(0.2, 1);
            double depthCm = random.nextDouble(45, 80);
            double clay = random.nextDouble(5, 45);
            double ph = random.nextDouble(5, 7.5);
            for (LandUse use : LandUse.ALL) {
                double factor = !gaps || use == GRASSLAND
                        ? 1
                        : use == ARABLE ? random.nextDouble(0.67, 0.85) : random.nextDouble(0.8, 1.15);
                double below = gaps ? random.nextDouble(0.95, 1.05) * subsoilPercent : subsoilPercent;
                profiles.put(
                        use,
                        SoilProfile.of(List.of(
                                horizon(0, TOPSOIL_CM, factor * percent, density, clay, ph),
                                horizon(TOPSOIL_CM, depthCm, below, 1.45, clay, ph))));
            }
            double celsius = british ? random.nextDouble(7, 10.5) : random.nextDouble(6, 15);
            double swing = british ? 6 : random.nextDouble(4, 10);
            double[] rain = random.doubles(12, 0.7, 1.3).toArray();
            double monthlyMm = random.nextDouble(50, 120);
            WeatherYear weather = new Thornthwaite(52)
                    .weather(
                            Arrays.stream(rain).map(share -> share * monthlyMm).toArray(),
                            IntStream.range(0, 12)
                                    .mapToDouble(month -> celsius - swing * Math.cos(month * Math.PI / 6))
                                    .toArray());
            histories =
                    new Histories(profiles, new Site(weather, 52, random.nextDouble(4500, 8000), Map.of()), DEFAULT);
        }

        private static Horizon horizon(
                double topCm, double bottomCm, double percent, double density, double clay, double ph) {
            return new Horizon(
                    topCm, bottomCm, 1000 * percent * density * (bottomCm - topCm), percent, clay, 30, density, ph);
        }

        double stock(LandUse use, double depthCm) {
            return profiles.get(use).carbonKgHa(0, depthCm) / 1000;
        }

        double gap(Conversion pair) {
            return stock(pair.to(), 300) - stock(pair.from(), 300);
        }

        /** What law 2 allows establishment to cost. Crops and grass need no time to establish. */
        double dip(Conversion pair) {
            return Stream.of(pair.from(), pair.to())
                            .anyMatch(use -> DEFAULT.plant(use).establishmentDrop() > 0)
                    ? 0.08 * stock(pair.from(), TOPSOIL_CM)
                    : 0;
        }

        double[] after(Histories.Way way, Conversion pair, int years, double warmerCelsius) {
            return histories.changeSinceStart(way, pair.from(), Collections.nCopies(years, pair.to()), warmerCelsius);
        }
    }

    /** Every pair in every way, each on a soil of its own. */
    @Provide
    Arbitrary<Conversion> pairs() {
        return Arbitraries.of(Conversion.CHANGES);
    }

    private static long seed(Conversion pair, Histories.Way way, int law) {
        return new Random(1000L * law + 3L * pair.index() + way.ordinal()).nextLong();
    }

    @Property(generation = GenerationMode.EXHAUSTIVE)
    void itSettlesAtTheNewUsesStockAndDoesNotPassIt(@ForAll("pairs") Conversion pair, @ForAll Histories.Way way) {
        Field field = new Field(seed(pair, way, 1), false, true);
        double gap = field.gap(pair);
        double slack = Math.max(3, 0.1 * Math.abs(gap));

        double[] change = field.after(way, pair, 200, 0);

        // The last tenth or so goes through the humus, which takes centuries in a cold or slowed soil.
        assertThat(change[199]).isCloseTo(gap, within(Math.max(3, 0.15 * Math.abs(gap))));
        assertThat(Arrays.stream(change).max().orElseThrow()).isLessThan(Math.max(0, gap) + slack);
        assertThat(Arrays.stream(change).min().orElseThrow())
                .isGreaterThan(Math.min(0, gap) - Math.max(slack, field.dip(pair)));
    }

    @Property(generation = GenerationMode.EXHAUSTIVE)
    void withNoGapDisturbanceHeals(@ForAll("pairs") Conversion pair, @ForAll Histories.Way way) {
        Field field = new Field(seed(pair, way, 2), false, false);

        double[] change = field.after(way, pair, 60, 0);

        assertThat(Arrays.stream(change).min().orElseThrow())
                .isGreaterThan(-0.08 * field.stock(pair.from(), TOPSOIL_CM));
        assertThat(change[59]).isCloseTo(0, within(2.0));
    }

    @Property(seed = "22", tries = 45)
    void oneYearOfCropsInGrassHeals(@ForAll long seed, @ForAll Histories.Way way) {
        double[] change = new Field(seed, false, true)
                .histories.changeSinceStart(way, GRASSLAND, Histories.of(30, ARABLE, 1, GRASSLAND, 29), 0);

        assertThat(change[1]).isNegative();
        assertThat(change[29]).isCloseTo(0, within(2.0));
    }

    @Property(generation = GenerationMode.EXHAUSTIVE)
    void aRotationLiesBetweenTheStocksOfItsUses(@ForAll("pairs") Conversion pair, @ForAll Histories.Way way) {
        Field field = new Field(seed(pair, way, 3), false, true);
        double gap = field.gap(pair);
        // Woody plants and moorland are not grown in short spells.
        int least = field.dip(pair) > 0 ? 15 : 2;
        List<LandUse> rotation = Histories.of(
                90, pair.to(), least + field.random.nextInt(5), pair.from(), least + field.random.nextInt(5));

        double[] change = field.histories.changeSinceStart(way, pair.from(), rotation, 0);

        double mean = Arrays.stream(change, 50, 90).average().orElseThrow();
        assertThat(mean).isBetween(Math.min(0, gap) - field.dip(pair) - 0.1, Math.max(0, gap) + 0.1);
    }

    @Property(seed = "24", tries = 45)
    void inBritainLossIsQuickerThanGain(@ForAll long seed, @ForAll Histories.Way way) {
        Field field = new Field(seed, true, true);

        long ofLoss = yearsToHalfWay(field, way, Conversion.of(GRASSLAND, ARABLE));
        long ofGain = yearsToHalfWay(field, way, Conversion.of(ARABLE, GRASSLAND));

        assertThat(ofLoss).isBetween(5L, 30L).isLessThan(ofGain);
        assertThat(ofGain).isBetween(10L, 50L);
    }

    private static long yearsToHalfWay(Field field, Histories.Way way, Conversion pair) {
        return 1
                + Arrays.stream(field.after(way, pair, 60, 0))
                        .takeWhile(change -> change / field.gap(pair) < 0.5)
                        .count();
    }

    /** Changed land loses to warming too, and not much less than land that always had its new use. */
    @Property(generation = GenerationMode.EXHAUSTIVE)
    void climateStillCounts(@ForAll("pairs") Conversion pair, @ForAll Histories.Way way) {
        Field field = new Field(seed(pair, way, 5), false, true);

        double changed = field.after(way, pair, 70, 3)[69] - field.after(way, pair, 70, 0)[69];
        double always = field.after(way, Conversion.of(pair.to(), pair.to()), 70, 3)[69];

        assertThat(always).isLessThan(-0.02 * field.stock(pair.to(), TOPSOIL_CM));
        assertThat(changed / always).isGreaterThan(0.75);
    }
}
