package ecosse.input.factors;

import ecosse.io.Disk;
import ecosse.io.InputException;
import ecosse.io.text.NamedTable;
import ecosse.model.soil.LandUse;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The IPCC's Tier 1 factors by land use and climate zone: config/tier1-factors.csv, or a user's table in its place. */
public final class FactorTable {

    private static final String SHIPPED = "tier1-factors.csv";

    /** What a row gives. Emissions are for a year. */
    public enum Item {
        STOCK(0.1, 3),
        DRAINED_CO2_T_C_HA(-2, 40),
        DRAINED_DISSOLVED_T_C_HA(0, 3),
        DRAINED_CH4_KG_HA(-20, 500),
        DITCH_CH4_KG_HA(0, 10_000),
        DITCH_SHARE(0, 0.5),
        DRAINED_N2O_KG_N_HA(0, 100),
        REWETTED_CO2_T_C_HA(-5, 10),
        REWETTED_DISSOLVED_T_C_HA(0, 3),
        REWETTED_CH4_KG_C_HA(0, 2000),
        CARBON_TO_NITROGEN(4, 60),
        MINERALISED_N2O_SHARE(0, 0.1);

        private final double least;
        private final double most;

        Item(double least, double most) {
            this.least = least;
            this.most = most;
        }

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** One row as it was given. Its values are by zone, and NaN where it has none. A null use stands for all. */
    public record Listed(Item item, @Nullable LandUse use, double[] values, String secondHand, String source) {}

    private record Key(Item item, @Nullable LandUse use) {}

    private final Path file;
    private final Map<Key, Listed> rows = new LinkedHashMap<>();

    private FactorTable(Path file, NamedTable table) {
        this.file = file;
        table.allowOnly(Stream.concat(
                                Stream.of("factor", "land_use", "second_hand", "source"),
                                Stream.of(ClimateZone.values()).map(ClimateZone::key))
                        .toList())
                .forEach(this::add);
    }

    public static FactorTable shipped() {
        return new FactorTable(
                Path.of(SHIPPED),
                NamedTable.parse(Path.of(SHIPPED), Disk.resource("/ecosse/config/" + SHIPPED), "land_use"));
    }

    /**
     * A user's table. It may leave out what it is never asked for. With no column for the factor, it has stock factors.
     */
    public static FactorTable read(Path file) {
        return new FactorTable(file, NamedTable.read(file, "land_use"));
    }

    public List<Listed> rows() {
        return List.copyOf(rows.values());
    }

    public double value(Item item, LandUse use, ClimateZone zone) {
        Listed row = rows.getOrDefault(new Key(item, use), rows.get(new Key(item, null)));
        if (row == null || Double.isNaN(row.values()[zone.ordinal()])) {
            throw new InputException(
                    file,
                    "needs a factor in the row " + (item == Item.STOCK ? "" : item.key() + ", ") + use.key()
                            + " and the column " + zone.key());
        }
        return row.values()[zone.ordinal()];
    }

    private void add(NamedTable.Entry row) {
        Item item = row.has("factor") ? row.choice("factor", Item.values()) : Item.STOCK;
        LandUse use =
                item != Item.STOCK && row.text("land_use").isEmpty() ? null : row.choice("land_use", LandUse.values());
        double[] values = Stream.of(ClimateZone.values())
                .mapToDouble(
                        zone -> row.isMissing(zone.key()) ? Double.NaN : row.share(zone.key(), item.least, item.most))
                .toArray();
        Listed listed = new Listed(item, use, values, row.text("second_hand"), row.text("source"));
        if (rows.put(new Key(item, use), listed) != null) {
            throw row.error("there is an earlier row for " + (use == null ? item.key() : use.label()));
        }
    }
}
