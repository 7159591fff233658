package ecosse.input.prepare;

import ecosse.io.Disk;
import ecosse.io.InputException;
import ecosse.io.Names;
import ecosse.io.Spellings;
import ecosse.io.text.CsvText;
import ecosse.io.text.NamedTable;
import ecosse.io.toml.Section;
import ecosse.model.soil.LandUse;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which land use each class of a land-cover map is. A use is its ordinal, or {@link #OTHER} or {@link #SEA}. */
final class Legend {
    /** Land under none of the six uses. */
    static final int OTHER = LandUse.COUNT;

    /** No land, or no data. */
    static final int SEA = OTHER + 1;

    static final int UNLISTED = -1;

    /** The files of config/legends. */
    enum Shipped {
        CORINE("clc|corine"),
        ESA_CCI("ESACCI-LC|C3S-LC"),
        COPERNICUS("LC100"),
        WORLDCOVER("worldcover"),
        UKCEH("^(?!.*aggregate).*(ceh|lcm(?![a-z]))"),
        UKCEH_AGGREGATE("(ceh|lcm).*aggregate"),
        FAO("fao");

        /** A pattern that is found in the names of such maps. */
        final String fileNames;

        Shipped(String fileNames) {
            this.fileNames = fileNames;
        }

        boolean isInNameOf(Path file) {
            return Pattern.compile(fileNames, Pattern.CASE_INSENSITIVE)
                    .matcher(String.valueOf(file.getFileName()))
                    .find();
        }
    }

    private static final String USE = "use or land_use";

    /** By {@link HorizonTable#id}. */
    private final Map<String, CoverClass> classes = new LinkedHashMap<>();

    private UnaryOperator<String> spelling = UnaryOperator.identity();

    private Legend() {}

    static Legend of(Shipped shipped) {
        Path name = Path.of(Names.of(shipped) + ".csv");
        return new Legend().with(NamedTable.parse(name, Disk.resource("/ecosse/config/legends/" + name), "class", USE));
    }

    /** The user's classes are laid over any shipped legend. */
    static Legend read(Section section, Findings findings) {
        if (!section.has("legend") && !section.has("classes")) {
            throw section.error(
                    "legend", "or 'classes' must be given. The legends are: " + Names.all(Shipped.values()));
        }
        Legend legend = new Legend();
        if (section.isSection("classes")) {
            Section classes = section.section("classes");
            for (String use : classes.keys()) {
                for (String value : classes.value(use).equals(List.of()) ? List.<String>of() : classes.words(use)) {
                    legend.define(value, use, "", CoverClass.Holds.NOTHING, cause -> classes.error(use, cause));
                }
            }
        } else if (section.has("classes")) {
            legend.with(NamedTable.read(section.path("classes"), findings.problems(), "class", USE));
        }
        if (section.has("legend")) {
            Shipped shipped = section.choice("legend", Shipped.values());
            of(shipped).classes.forEach((id, usual) -> legend.classes.merge(id, usual, Legend::laidOver));
            findings.assume("Land-cover classes are the uses that config/legends/" + Names.of(shipped)
                    + ".csv gives them" + (section.has("classes") ? ", but for those under land_cover.classes." : "."));
        }
        legend.spelling = new Spellings(legend.classes.keySet(), section.file(), findings.problems())::of;
        return legend;
    }

    static String name(int use) {
        return use < OTHER ? LandUse.ALL.get(use).key() : use == OTHER ? "other" : "sea";
    }

    int useOf(double value) {
        return Double.isNaN(value)
                ? SEA
                : classOf(CsvText.format(value + 0.0)).map(CoverClass::use).orElse(UNLISTED);
    }

    /** By its value on a map, or else by its label. */
    Optional<CoverClass> classOf(String name) {
        return Optional.ofNullable(classes.get(spelling.apply(HorizonTable.id(name))))
                .or(() -> classes.values().stream()
                        .filter(known -> known.label().equalsIgnoreCase(name.strip()))
                        .findFirst());
    }

    /** Whether some class is bog or fen. */
    boolean showsPeat() {
        return classes.values().stream().anyMatch(known -> known.holds() == CoverClass.Holds.PEAT);
    }

    /** A user who gives natural grass a use has said what it is. */
    private static CoverClass laidOver(CoverClass own, CoverClass usual) {
        return new CoverClass(
                own.id(),
                own.label().isEmpty() ? usual.label() : own.label(),
                own.use(),
                own.holds() != CoverClass.Holds.NOTHING || usual.holds() == CoverClass.Holds.NATURAL_GRASS
                        ? own.holds()
                        : usual.holds());
    }

    private Legend with(NamedTable table) {
        table.forEach(row -> define(
                row.name("class"),
                row.text(USE),
                row.text("label"),
                row.text("holds").isEmpty() ? CoverClass.Holds.NOTHING : row.choice("holds", CoverClass.Holds.values()),
                row::error));
        return this;
    }

    private void define(
            String value, String given, String label, CoverClass.Holds holds, Function<String, InputException> error) {
        int use = LandUse.named(given)
                .map(LandUse::ordinal)
                .or(() -> Stream.of(OTHER, SEA)
                        .filter(rest -> name(rest).equalsIgnoreCase(given))
                        .findFirst())
                .orElseThrow(() -> error.apply(InputException.quote(given) + " is not one of "
                        + LandUse.ALL.stream().map(LandUse::key).toList() + ", other or sea"));
        String key = HorizonTable.id(value);
        if (key.isEmpty()) {
            throw error.apply("a class is blank");
        } else if (classes.put(key, new CoverClass(key.matches("-?\\d+") ? key : value.strip(), label, use, holds))
                != null) {
            throw error.apply("class " + value + " is listed twice");
        }
    }
}
