package ecosse.input.grid;

import ecosse.io.InputException;
import ecosse.io.text.Figures;
import ecosse.io.text.NamedTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Reads a user's tables by the age of trees: how a stand grows, and how much forest there is of each age. */
public final class AgeTables {
    private static final int OLDEST_YEARS = 500;
    private static final int GROWN_YEARS = 30;
    private static final String LIVING = "living_t_c_ha";

    /** The fastest plantations gain about this. A table that gains more is in CO2, dry matter or cubic metres. */
    private static final double MOST_TONNES_A_YEAR = 15;

    private AgeTables() {}

    /** The living trees at each age from 0, in t C/ha. They rise in a straight line between the ages that are given. */
    public static List<Double> growth(Path file) {
        List<Double> tonnes = new ArrayList<>(List.of(0.0));
        NamedTable.read(file, "age", LIVING).forEach(row -> extend(tonnes, row));
        if (tonnes.size() == 1) {
            throw new InputException(file, "has no age above 0");
        } else if (tonnes.size() > GROWN_YEARS && Collections.max(tonnes) < MOST_TONNES_A_YEAR) {
            throw new InputException(
                    file,
                    "never has more than " + Figures.of(Collections.max(tonnes))
                            + " t C/ha. Give all that the trees hold at each age, and not what they gain in a year");
        }
        return List.copyOf(tonnes);
    }

    /** The share of the forest that has each age from 0. A class of ages is shared evenly among its years. */
    public static List<Double> shares(Path file) {
        SortedMap<Integer, Double> hectares = new TreeMap<>();
        NamedTable.read(file, "from_age", "to_age", "hectares").forEach(row -> spread(hectares, row));
        double allHa = hectares.values().stream().mapToDouble(own -> own).sum();
        if (allHa == 0) {
            throw new InputException(file, "has no hectares");
        }
        return IntStream.rangeClosed(0, hectares.lastKey())
                .mapToObj(age -> hectares.getOrDefault(age, 0.0) / allHa)
                .toList();
    }

    private static void extend(List<Double> tonnes, NamedTable.Entry row) {
        int age = row.whole("age", 0, OLDEST_YEARS);
        double given = row.number(LIVING, 0, age == 0 ? 0 : 1500);
        int last = tonnes.size() - 1;
        double before = tonnes.get(last);
        if (age <= last && last > 0) {
            throw row.error("the ages must rise from each row to the next");
        } else if (given - before > MOST_TONNES_A_YEAR * (age - last)) {
            throw row.error("the trees gain " + Figures.of((given - before) / (age - last))
                    + " t C/ha a year, which no forest does. Give carbon, and not CO2, dry matter or volume");
        }
        for (int year = last + 1; year <= age; year++) {
            tonnes.add(before + (given - before) * (year - last) / (age - last));
        }
    }

    private static void spread(Map<Integer, Double> hectares, NamedTable.Entry row) {
        int first = row.whole("from_age", 0, OLDEST_YEARS);
        int last = row.whole("to_age", first, OLDEST_YEARS);
        for (int age = first; age <= last; age++) {
            if (hectares.put(age, row.share("hectares", 0, 1e10) / (last - first + 1)) != null) {
                throw row.error("has the age " + age
                        + ", as an earlier row does. Both ends of a class are in it, as in 0 to 20 and 21 to 40");
            }
        }
    }
}
