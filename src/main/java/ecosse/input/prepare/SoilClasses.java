package ecosse.input.prepare;

import static java.util.Objects.requireNonNull;

import ecosse.input.factors.ClimateZone;
import ecosse.input.factors.StockFactors;
import ecosse.input.grid.Doubt;
import ecosse.input.grid.InputWriter;
import ecosse.input.grid.SoilCatalogue;
import ecosse.io.Names;
import ecosse.io.Problems;
import ecosse.io.text.CsvText;
import ecosse.io.text.Figures;
import ecosse.io.text.TableFile;
import ecosse.io.text.TidyCsv;
import ecosse.model.soil.Horizon;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.SoilProfile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes soil series out of cells' profiles, with a profile for every use. Soils that are nearly alike share a series,
 * which is their mean, so no carbon is lost. The classes widen whenever there would be too many for a run to hold.
 */
final class SoilClasses implements SoilFiles {
    static final int MOST_SERIES = 30_000;

    private static final double WIDENING = 1.4;

    // The first widths of a class.
    private static final double CARBON_SHARE = 0.01;
    private static final double CARBON_PERCENT_SHARE = 0.15;
    private static final double CLAY_PERCENT = 3;
    private static final double PH = 0.3;
    private static final double DEPTH_CM = 25;

    private record Key(String name, ClimateZone zone, List<Long> steps) {}

    /** The profiles are under native vegetation, one for each set of uses. */
    private record Series(
            int number, String name, ClimateZone zone, List<Set<LandUse>> uses, List<ProfileMean> profiles) {
        List<SoilProfile> means() {
            return profiles.stream().map(ProfileMean::mean).toList();
        }
    }

    private final StockFactors factors = StockFactors.shipped();
    private final Parameters parameters;
    private final Findings findings;
    private final int mostSeries;
    private Map<Key, Series> series = new LinkedHashMap<>();

    /** By number: the series that one has become part of, or itself. */
    private final List<Integer> joined = new ArrayList<>();

    private final Map<Integer, Integer> codes = new HashMap<>();
    private double width = 1;
    private int nextWidening;
    private @Nullable SoilCatalogue catalogue;

    SoilClasses(int mostSeries, Parameters parameters, Findings findings) {
        this.mostSeries = mostSeries;
        nextWidening = mostSeries;
        this.parameters = parameters;
        this.findings = findings;
    }

    @Override
    public int add(SoilPart part, double hectares, double[] useShares, ClimateZone zone) {
        List<SoilProfile> natives = part.profiles().stream()
                .map(known -> factors.nativeProfile(known.profile(), weights(known.uses(), useShares), zone))
                .toList();
        Series own = series.computeIfAbsent(key(part.name(), zone, natives), unused -> {
            joined.add(joined.size());
            return new Series(
                    joined.size() - 1,
                    part.name(),
                    zone,
                    part.profiles().stream().map(SoilPart.Known::uses).toList(),
                    natives.stream().map(profile -> new ProfileMean()).toList());
        });
        IntStream.range(0, natives.size()).forEach(at -> own.profiles().get(at).add(natives.get(at), hectares));
        if (series.size() > nextWidening) {
            widen();
        }
        return own.number();
    }

    @Override
    public int code(int added) {
        int number = added;
        while (joined.get(number) != number) {
            number = joined.get(number);
        }
        return requireNonNull(codes.get(number));
    }

    @Override
    public List<String> write(Path folder) throws IOException {
        findings.assume(
                "A profile is the mean over the uses that its cell has at the start. That under each use follows from the factors of"
                        + " config/tier1-factors.csv, for the top 30 cm of mineral soil. They give grass, forest and semi-natural land the same stock.");
        findings.assume("Cells whose soils are alike share the mean of their profiles. Alike is within "
                + inTenths(100 * CARBON_SHARE * width) + " % in carbon, " + Figures.whole(CLAY_PERCENT * width)
                + " percentage points in clay and " + inTenths(PH * width) + " in pH.");
        try (TidyCsv names = new TidyCsv(folder.resolve("series.csv"), "series", "soil", "climate_zone", "hectares")) {
            for (Series own : series.values()) {
                codes.put(own.number(), codes.size() + 1);
                names.row(
                        codes.size(),
                        own.name(),
                        Names.of(own.zone()),
                        own.profiles().get(0).weight());
            }
        }
        List<String> names =
                LandUse.ALL.stream().map(use -> "soil_" + use.key() + ".csv").toList();
        for (LandUse use : LandUse.ALL) {
            try (TableFile table = new TableFile(
                    folder.resolve(names.get(use.ordinal())),
                    "Soil profiles under " + use.label() + " use. series.csv says what each is")) {
                for (Series own : series.values()) {
                    InputWriter.writeSoilRow(table, code(own.number()), profileUnder(use, own));
                }
            }
        }
        Problems own = new Problems(EnumSet.allOf(Doubt.class));
        catalogue = SoilCatalogue.read(names.stream().map(folder::resolve).toList(), null, parameters, own);
        own.groups()
                .forEach(group -> findings.problems()
                        .warn(group.kind(), group.examples().get(0).replace(folder + File.separator, "")));
        return names;
    }

    @Override
    public SoilCatalogue catalogue() {
        return requireNonNull(catalogue);
    }

    private static String inTenths(double value) {
        return CsvText.format(Math.rint(10 * value) / 10);
    }

    /** A use that no profile stands for follows from the first. */
    private SoilProfile profileUnder(LandUse use, Series own) {
        int known = IntStream.range(0, own.uses().size())
                .filter(at -> own.uses().get(at).contains(use))
                .findFirst()
                .orElse(0);
        SoilProfile profile =
                factors.profileUnder(use, own.profiles().get(known).mean(), LandUse.SEMI_NATURAL, own.zone());
        return ProfileMean.inFewer(profile, InputWriter.MOST_HORIZONS);
    }

    /** Where a cell has none of the uses, the profile is taken to be under the one that holds most carbon. */
    private static double[] weights(Set<LandUse> uses, double[] useShares) {
        double[] weights = LandUse.ALL.stream()
                .mapToDouble(use -> uses.contains(use) ? useShares[use.ordinal()] : 0)
                .toArray();
        double sum = Arrays.stream(weights).sum();
        if (sum == 0) {
            weights[
                    Stream.of(
                                    LandUse.SEMI_NATURAL,
                                    LandUse.GRASSLAND,
                                    LandUse.FORESTRY,
                                    LandUse.MISCANTHUS,
                                    LandUse.COPPICE,
                                    LandUse.ARABLE)
                            .filter(uses::contains)
                            .findFirst()
                            .orElseThrow()
                            .ordinal()] = 1;
            return weights;
        }
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    private Key key(String name, ClimateZone zone, List<SoilProfile> profiles) {
        List<Long> steps = new ArrayList<>();
        for (SoilProfile profile : profiles) {
            double topsoilCm = Math.min(StockFactors.DEPTH_CM, profile.depthCm());
            DoubleStream.of(
                            Math.log(profile.carbonKgHa(0, topsoilCm)) / CARBON_SHARE,
                            Math.log(profile.carbonKgHa(0, 100)) / CARBON_SHARE,
                            Math.log(StockFactors.topsoilCarbonPercent(profile)) / CARBON_PERCENT_SHARE,
                            profile.mean(Horizon::clayPercent, 0, topsoilCm) / CLAY_PERCENT,
                            profile.mean(Horizon::ph, 0, topsoilCm) / PH,
                            profile.depthCm() / DEPTH_CM)
                    .forEach(value -> steps.add(Math.round(value / width)));
        }
        return new Key(name, zone, steps);
    }

    private void widen() {
        width *= WIDENING;
        Map<Key, Series> wider = new LinkedHashMap<>();
        for (Series own : series.values()) {
            List<SoilProfile> means = own.means();
            Series first = wider.putIfAbsent(key(own.name(), own.zone(), means), own);
            if (first != null) {
                joined.set(own.number(), first.number());
                IntStream.range(0, means.size())
                        .forEach(at -> first.profiles()
                                .get(at)
                                .add(means.get(at), own.profiles().get(at).weight()));
            }
        }
        series = wider;
        // Soils of different names cannot be joined, and widening for each new one would spoil the rest.
        nextWidening = Math.max(mostSeries, series.size() + series.size() / 10);
    }
}
