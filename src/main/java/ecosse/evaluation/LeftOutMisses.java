package ecosse.evaluation;

import ecosse.io.Names;
import ecosse.io.text.Figures;
import ecosse.io.text.TidyCsv;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sizes the model's own error from the studies that were left out, and tests the intervals that it gives. */
final class LeftOutMisses {

    /** With fewer, a study's interval would rest on one other. */
    private static final int FEWEST_STUDIES = 3;

    /** What a draw can multiply. */
    private enum Response {
        /** In points of % of the starting carbon. */
        CARBON_CHANGE(MissScale.LINEAR, 5, Observable.CARBON, Observable.CARBON_CHANGE),
        N2O(MissScale.LOGARITHMIC, 0.1, Observable.N2O),
        CH4(MissScale.LOGARITHMIC, 5, Observable.CH4);

        private final MissScale scale;

        /** A site that is simulated as less says nothing of a multiplier. It is still tested against its interval. */
        private final double leastSize;

        @SuppressWarnings("ImmutableEnumChecker")
        private final List<Observable> measuredAs;

        Response(MissScale scale, double leastSize, Observable... measuredAs) {
            this.scale = scale;
            this.leastSize = leastSize;
            this.measuredAs = List.of(measuredAs);
        }
    }

    private final List<Suite.Point> all;
    private final List<Suite.Point> open;
    private final Scores fitted;
    private final Scores leftOut;

    /** The open points are those of all that were fitted to. */
    LeftOutMisses(List<Suite.Point> all, List<Suite.Point> open, Scores fitted, Scores leftOut) {
        this.all = all;
        this.open = open;
        this.fitted = fitted;
        this.leftOut = leftOut;
    }

    void write(Path sizesFile, Path coverageFile, Consumer<String> say) throws IOException {
        try (TidyCsv sizes = new TidyCsv(
                        sizesFile,
                        "quantity",
                        "studies",
                        "sites",
                        "shared_relative_sd",
                        "site_relative_sd",
                        "shared_relative_sd_with_parameters",
                        "site_relative_sd_with_parameters");
                TidyCsv coverage = new TidyCsv(
                        coverageFile,
                        "quantity",
                        "data_set",
                        "study",
                        "in_fit",
                        "measurements",
                        "inside",
                        "inside_shared_part")) {
            for (Response response : Response.values()) {
                List<Suite.Point> points = withEndPoints(pointsOf(response, open));
                List<ModelError.Miss> misses = misses(response, points);
                long studies =
                        misses.stream().map(ModelError.Miss::study).distinct().count();
                if (studies >= FEWEST_STUDIES) {
                    ModelError own = ModelError.own(misses);
                    ModelError whole = ModelError.whole(misses);
                    double shared = response.scale.relativeDeviation(own.shared());
                    double bySite = response.scale.relativeDeviation(own.bySite());
                    sizes.row(
                            Names.of(response),
                            studies,
                            misses.size(),
                            shared,
                            bySite,
                            response.scale.relativeDeviation(whole.shared()),
                            response.scale.relativeDeviation(whole.bySite()));
                    writeCoverage(coverage, response, misses);
                    say.accept("The model's own error in " + Names.of(response) + " has a relative_sd of "
                            + Figures.of(shared) + " for whole studies and " + Figures.of(bySite) + " by site. "
                            + inside(response, points, misses, ModelError::total) + " of " + points.size()
                            + " left-out measurements are inside their 90 % interval.");
                } else if (!points.isEmpty()) {
                    say.accept("The model's own error in " + Names.of(response) + " is not sized: that needs "
                            + FEWEST_STUDIES + " studies with a site simulated at " + Figures.of(response.leastSize)
                            + " or more, and there are " + studies + ".");
                }
            }
        }
    }

    /** The error of stock factors is not the model's own. It sizes that only where no site has an end point. */
    private static List<Suite.Point> withEndPoints(List<Suite.Point> points) {
        List<Suite.Point> known =
                points.stream().filter(point -> !point.trial().byStockFactors()).toList();
        return known.isEmpty() ? points : known;
    }

    private void writeCoverage(TidyCsv table, Response response, List<ModelError.Miss> misses) {
        pointsOf(response, all).stream()
                .collect(Collectors.groupingBy(
                        point -> List.<Object>of(
                                point.trial().dataSet(), point.trial().study(), open.contains(point)),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((key, points) -> table.row(
                        Names.of(response),
                        key.get(0),
                        key.get(1),
                        key.get(2),
                        points.size(),
                        inside(response, points, misses, ModelError::total),
                        inside(response, points, misses, ModelError::shared)));
    }

    private long inside(
            Response response,
            List<Suite.Point> points,
            List<ModelError.Miss> misses,
            ToDoubleFunction<ModelError> part) {
        return points.stream()
                .filter(point -> response.scale.covers(
                        part.applyAsDouble(ModelError.wholeWithout(point.trial().study(), misses)),
                        leftOut.response(point, point.measured()) / leftOut.response(point, leftOut.simulated(point))))
                .count();
    }

    private static List<Suite.Point> pointsOf(Response response, List<Suite.Point> some) {
        return some.stream()
                .filter(point -> response.measuredAs.contains(point.what()))
                .toList();
    }

    /** One for each site, as the years of a series are not independent. */
    private List<ModelError.Miss> misses(Response response, List<Suite.Point> points) {
        Map<Trial, List<Suite.Point>> sites = points.stream()
                .collect(Collectors.groupingBy(Suite.Point::trial, LinkedHashMap::new, Collectors.toList()));
        List<ModelError.Miss> misses = new ArrayList<>();
        sites.forEach((trial, series) -> {
            if (Stream.of(leftOut, fitted)
                    .allMatch(scores -> Math.sqrt(meanSquare(scores, series)) >= response.leastSize)) {
                misses.add(new ModelError.Miss(
                        trial.study(),
                        response.scale.miss(ratio(leftOut, series)),
                        response.scale.miss(ratio(fitted, series))));
            }
        });
        return misses;
    }

    private static double meanSquare(Scores scores, List<Suite.Point> series) {
        return meanTimesSimulated(scores, series, scores::simulated);
    }

    /** The multiplier that brings the simulated series closest to the measured one. */
    private static double ratio(Scores scores, List<Suite.Point> series) {
        return meanTimesSimulated(scores, series, Suite.Point::measured) / meanSquare(scores, series);
    }

    private static double meanTimesSimulated(
            Scores scores, List<Suite.Point> series, ToDoubleFunction<Suite.Point> value) {
        return series.stream()
                .mapToDouble(point -> scores.response(point, value.applyAsDouble(point))
                        * scores.response(point, scores.simulated(point)))
                .average()
                .orElseThrow();
    }
}
