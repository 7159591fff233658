package ecosse.input.prepare;

import ecosse.io.Names;
import ecosse.io.text.CsvText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The part of a {@link Draft} that names the land cover. A legend is chosen only if the name and the classes leave no
 * other.
 */
final class CoverDraft {
    private static final int MOST_CLASSES_SHOWN = 50;

    private final List<Download> maps;
    private final UnaryOperator<String> path;
    private final List<String> lines = new ArrayList<>();
    private final double[] classes;

    private CoverDraft(List<Download> maps, UnaryOperator<String> path) {
        this.maps = maps;
        this.path = path;
        classes = classesIn(0);
    }

    /** The path is a map's as the settings write it, from its name. */
    static List<String> lines(List<Download> maps, UnaryOperator<String> path) {
        if (maps.isEmpty()) {
            return List.of(
                    Draft.toDo("No land cover was found. Name a map for each year, and their legend: "
                            + Names.all(Legend.Shipped.values()) + "."),
                    "maps = {}",
                    "legend = \"\"");
        }
        CoverDraft draft = new CoverDraft(maps, path);
        draft.years();
        draft.band(draft.legend());
        return draft.lines;
    }

    private void years() {
        if (maps.size() == 1 && maps.get(0).year().isEmpty()) {
            lines.addAll(List.of(
                    "raster = " + path.apply(maps.get(0).name()),
                    "# year = 2020   # the year of the map, in which a run starts"));
            return;
        }
        Set<String> years = new HashSet<>();
        for (Download map : maps) {
            Optional<String> year = map.year().filter(years::add);
            if (year.isEmpty()) {
                lines.add(
                        Draft.toDo(
                                "Give this map a year of its own, or remove it. Tiles of one year must first be joined into one file."));
            }
            lines.add("maps." + year.orElse("YEAR" + lines.size()) + " = " + path.apply(map.name()));
        }
    }

    private Optional<Legend.Shipped> legend() {
        List<Legend.Shipped> fitting = Stream.of(Legend.Shipped.values())
                .filter(shipped -> lists(shipped, classes))
                .toList();
        List<Legend.Shipped> named = fitting.stream()
                .filter(shipped -> maps.stream().allMatch(map -> map.isNamed(shipped.fileNames)))
                .toList();
        String rival = named.size() == 1 ? rival(named.get(0)) : "";
        if (named.size() == 1 && rival.isEmpty() && classes.length > 0) {
            lines.add("legend = \"" + Names.of(named.get(0)) + "\"   # by the name of the file, and its classes fit");
            return Optional.of(named.get(0));
        }
        lines.add(Draft.toDo(
                "Give the legend, or in its place classes = { arable = [1], grassland = [2], ... }. Among the classes are "
                        + Arrays.stream(classes)
                                .limit(MOST_CLASSES_SHOWN)
                                .mapToObj(CsvText::format)
                                .toList()
                        + ". Legends that have them all: "
                        + fitting.stream().map(Names::of).toList() + "."
                        + (rival.isEmpty()
                                ? ""
                                : " The name suggests " + Names.of(named.get(0)) + ", but this could be " + rival
                                        + ".")));
        lines.add("legend = \"\"");
        return Optional.empty();
    }

    /**
     * Another product that has such names and these classes, but means other things by them. Empty if none is known.
     */
    private String rival(Legend.Shipped shipped) {
        // The first four of UKCEH's classes are the same in all its legends.
        boolean pastFour = Arrays.stream(classes).anyMatch(value -> value > 4);
        return switch (shipped) {
            case UKCEH ->
                !pastFour
                        ? ""
                        : areAll("\\d|10")
                                ? "its ten aggregate classes"
                                : maps.stream()
                                                .anyMatch(map -> map.year()
                                                        .filter(year -> year.matches("200[07]"))
                                                        .isPresent())
                                        ? "the map of 2000 or 2007, whose classes have other numbers"
                                        : "";
            case CORINE ->
                areAll("\\d|1[01]|255")
                        ? "its first level, or CLC+"
                        : areAll("0|1[1-4]|2[1-4]|3[1-3]|4[12]|255") && classes.length > 2 ? "its second level" : "";
            case FAO ->
                areAll("\\d|1[01]") && maps.stream().anyMatch(map -> map.isNamed("glc|share")) ? "GLC-SHARE" : "";
            case COPERNICUS ->
                maps.stream().anyMatch(map -> map.isNamed("fraction|proba|type|density|confidence"))
                        ? "another of its layers"
                        : "";
            case UKCEH_AGGREGATE, ESA_CCI, WORLDCOVER -> "";
        };
    }

    /** UKCEH's maps have their classes first, and then how sure they are. */
    private void band(Optional<Legend.Shipped> legend) {
        int bands = maps.stream().mapToInt(map -> map.open().bands()).max().orElseThrow();
        if (bands > 1
                && bands <= 3
                && legend.equals(Optional.of(Legend.Shipped.UKCEH))
                && !lists(Legend.Shipped.UKCEH, classesIn(1))) {
            lines.add("band = 1   # the others do not hold its classes");
        } else if (bands > 1) {
            lines.add(
                    Draft.toDo(
                            "Say which of the " + bands
                                    + " bands holds the classes. If they are years, give each as in maps.2015 = { raster = \"map.tif\", band = 1 }."));
            lines.add("band = 0");
        }
    }

    private double[] classesIn(int band) {
        return maps.stream()
                .filter(map -> map.open().bands() > band)
                .flatMapToDouble(map -> Arrays.stream(map.glance(band)))
                .distinct()
                .sorted()
                .toArray();
    }

    private boolean areAll(String pattern) {
        return Arrays.stream(classes).mapToObj(CsvText::format).allMatch(value -> value.matches(pattern));
    }

    private static boolean lists(Legend.Shipped shipped, double[] values) {
        Legend legend = Legend.of(shipped);
        return Arrays.stream(values)
                .allMatch(value -> legend.useOf(value) != Legend.UNLISTED
                        || (value < 0 && legend.useOf(value + 256) != Legend.UNLISTED));
    }
}
