package ecosse.input.prepare;

import ecosse.io.InputException;
import ecosse.io.text.CsvText;
import ecosse.io.text.Figures;
import ecosse.model.soil.Horizon;
import ecosse.model.soil.SoilProfile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows of one profile in a survey's table, which may repeat a horizon, leave some unsampled, or start above the
 * surface.
 */
final class SampledProfile {
    /** Depths are rounded to whole cm. */
    private static final double SLACK_CM = 1;

    private static final double RICH_PERCENT = 1;

    private static final int CARBON = HorizonLayout.PROPERTIES.indexOf(SoilProperty.CARBON);

    /**
     * One row. The values are in the order of {@link HorizonLayout#PROPERTIES}, with NaN for those that are missing.
     */
    record Sampled(int line, double topCm, double bottomCm, double[] values) {
        double of(SoilProperty property) {
            return values[HorizonLayout.PROPERTIES.indexOf(property)];
        }

        boolean isPeat() {
            return values[CARBON] >= Horizon.PEAT_CARBON_PERCENT;
        }
    }

    private final Path file;
    private final Findings findings;

    /** One for each horizon, from the top. */
    private final List<Sampled> rows = new ArrayList<>();

    SampledProfile(Path file, List<Sampled> listed, Findings findings) {
        this.file = file;
        this.findings = findings;
        List<Sampled> given = listed.stream().map(row -> downwards(row, listed)).toList();
        given.forEach(this::requirePossible);
        given.stream()
                .filter(row -> row.bottomCm() > row.topCm())
                .collect(Collectors.groupingBy(row -> List.of(row.topCm(), row.bottomCm())))
                .values()
                .forEach(samples -> rows.add(meanOf(samples)));
        rows.sort(Comparator.comparingDouble(Sampled::topCm).thenComparing(Sampled::line));
        while (!rows.isEmpty() && Double.isNaN(rows.get(rows.size() - 1).values()[CARBON])) {
            Sampled lost = rows.remove(rows.size() - 1);
            if (!rows.isEmpty() && rows.get(rows.size() - 1).isPeat()) {
                findings.problems()
                        .warn(
                                "peat ends above a horizon that has no carbon given",
                                file + ", line " + lost.line() + ": if that is peat too, its stock is left out");
            }
        }
        // Deep in a mineral soil, carbon may well be rounded to 0.
        IntStream.range(0, rows.size())
                .filter(at -> rows.get(at).values()[CARBON] == 0
                        && (at == 0
                                || rows.get(at - 1).values()[CARBON] >= RICH_PERCENT
                                || carbonOf(rows.subList(at, rows.size())).anyMatch(below -> below > 0)))
                .forEach(at -> findings.problems()
                        .warn(
                                "a horizon has exactly no carbon, and is run so",
                                file + ", line " + rows.get(at).line()
                                        + ": if 0 stands for no value, list it under 'missing'"));
    }

    /** Older surveys give litter as heights above the mineral soil, as in 15 to 0. */
    private Sampled downwards(Sampled row, List<Sampled> all) {
        if (!(row.topCm() > row.bottomCm()) || Double.isNaN(row.values()[CARBON])) {
            return row;
        }
        DoubleSummaryStatistics below = all.stream()
                .filter(other -> other.bottomCm() > other.topCm())
                .flatMapToDouble(other -> DoubleStream.of(other.topCm(), other.bottomCm()))
                .summaryStatistics();
        boolean rests = row.bottomCm() == 0
                || all.stream().anyMatch(other -> other.topCm() == row.bottomCm() && other.topCm() > other.bottomCm());
        if (!rests || below.getMin() != 0 || row.topCm() >= below.getMax()) {
            throw new InputException(
                    file,
                    row.line(),
                    "the horizon runs from " + CsvText.format(row.topCm()) + " to " + CsvText.format(row.bottomCm())
                            + " cm, but its bottom must lie below its top. Give a layer above the mineral soil negative depths, as in -15 to 0");
        }
        findings.assume("A horizon whose depths run back to 0, as in 15 to 0, lies above the mineral soil.");
        return new Sampled(row.line(), -row.topCm(), 0 - row.bottomCm(), row.values());
    }

    /** Whether its mineral soil goes deeper than any survey digs. */
    boolean looksLikeMillimetres() {
        return rows.stream().anyMatch(row -> !row.isPeat() && row.bottomCm() >= 500)
                && rows.get(0).bottomCm() >= 50;
    }

    /** Nothing if no horizon has carbon. */
    Optional<SoilProfile> complete(SoilRules rules) {
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        // Some surveys count depth from the mineral soil, so that the litter above it starts below zero.
        double surfaceCm = Math.min(0, rows.get(0).topCm());
        List<Sampled> filled =
                IntStream.range(0, rows.size()).mapToObj(this::withCarbon).toList();
        List<Horizon> horizons = new ArrayList<>();
        double topCm = 0;
        for (int at = 0; at < filled.size() && topCm < DepthScheme.DEEPEST_CM; at++) {
            Sampled row = filled.get(at);
            double bottomCm = Math.min(DepthScheme.DEEPEST_CM, row.bottomCm() - surfaceCm);
            if (row.topCm() - surfaceCm < topCm - SLACK_CM || bottomCm <= topCm) {
                throw new InputException(
                        file,
                        row.line(),
                        "the horizon overlaps that on line "
                                + filled.get(at - 1).line()
                                + ". If the series has several profiles, name the column that tells them apart as 'use' or 'component'");
            } else if (row.topCm() - surfaceCm > topCm + SLACK_CM) {
                findings.assume("A gap between horizons is like the horizon below it.");
            }
            if (SoilRules.isTooDense(row.values()[CARBON], row.of(SoilProperty.BULK_DENSITY))) {
                findings.problems()
                        .warn(
                                "bulk density from carbon, as the two cannot both be right",
                                file + ", line " + row.line() + ": check the unit of carbon");
            }
            horizons.add(rules.horizon(
                    topCm,
                    bottomCm,
                    rules.fromPercent(
                            row.values()[CARBON], row.of(SoilProperty.BULK_DENSITY), row.of(SoilProperty.STONES)),
                    nearest(filled, at, SoilProperty.CLAY),
                    nearest(filled, at, SoilProperty.SILT),
                    nearest(filled, at, SoilProperty.SAND),
                    nearest(filled, at, SoilProperty.PH)));
            topCm = bottomCm;
        }
        return Optional.of(SoilProfile.of(horizons));
    }

    private void requirePossible(Sampled row) {
        for (SoilProperty property : HorizonLayout.PROPERTIES) {
            if (!Double.isNaN(row.of(property)) && !property.isPossible(row.of(property))) {
                throw new InputException(
                        file,
                        row.line(),
                        property.key() + " comes to " + Figures.of(row.of(property)) + ", but must be from "
                                + CsvText.format(property.least) + " to " + CsvText.format(property.most) + " "
                                + property.unit
                                + ". Check 'units', and list any code for no value under 'missing'");
            }
        }
        if (Stream.of(SoilProperty.CLAY, SoilProperty.SILT, SoilProperty.SAND)
                        .mapToDouble(row::of)
                        .filter(Double::isFinite)
                        .sum()
                > SoilRules.MOST_TEXTURE_PERCENT) {
            throw new InputException(file, row.line(), "clay, silt and sand add up to far more than 100 %");
        } else if (!(row.bottomCm() > row.topCm()) && !Double.isNaN(row.values()[CARBON])) {
            findings.problems()
                    .warn(
                            "a horizon with no thickness is left out",
                            file + ", line " + row.line() + ": its top or bottom is missing, or they are the same");
        }
    }

    private Sampled meanOf(List<Sampled> samples) {
        if (samples.size() > 1) {
            findings.assume("A horizon with several rows has their mean.");
        }
        Sampled first = samples.get(0);
        return new Sampled(
                first.line(),
                first.topCm(),
                first.bottomCm(),
                IntStream.range(0, first.values().length)
                        .mapToDouble(at -> samples.stream()
                                .mapToDouble(sample -> sample.values()[at])
                                .filter(Double::isFinite)
                                .average()
                                .orElse(Double.NaN))
                        .toArray());
    }

    /** Carbon falls by ratios down a profile, so a gap takes the geometric mean. */
    private Sampled withCarbon(int at) {
        Sampled row = rows.get(at);
        if (!Double.isNaN(row.values()[CARBON])) {
            return row;
        }
        findings.assume(
                "A horizon with no carbon given has the geometric mean of those above and below it, or at the surface that of the one below.");
        double below = carbonOf(rows.subList(at, rows.size())).findFirst().orElseThrow();
        double[] values = row.values().clone();
        values[CARBON] = Math.sqrt(below * carbonOf(rows.subList(0, at)).reduce(below, (upper, lower) -> lower));
        return new Sampled(row.line(), row.topCm(), row.bottomCm(), values);
    }

    private static DoubleStream carbonOf(List<Sampled> some) {
        return some.stream().mapToDouble(row -> row.values()[CARBON]).filter(Double::isFinite);
    }

    /** Peat has no texture to borrow or to lend. */
    private double nearest(List<Sampled> all, int at, SoilProperty property) {
        if (!Double.isNaN(all.get(at).of(property))) {
            return all.get(at).of(property);
        }
        Optional<Double> found = IntStream.range(0, all.size())
                .boxed()
                .filter(other -> !Double.isNaN(all.get(other).of(property))
                        && (property == SoilProperty.PH
                                || all.get(other).isPeat() == all.get(at).isPeat()))
                .min(Comparator.comparingInt(other -> Math.abs(other - at)))
                .map(other -> all.get(other).of(property));
        found.ifPresent(
                unused -> findings.assume("A horizon that lacks texture or pH takes it from the nearest that has it."));
        return found.orElse(Double.NaN);
    }
}
