package ecosse.inventory;

import ecosse.landscape.ConditionCategory;
import ecosse.landscape.flows.FlowTable;
import ecosse.model.trees.TreeFlow;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Hectares and the substances of a {@link FlowTable}, in kg, by {@link Heading} and year, for the model and Tier 1. */
public final class InventorySums {

    /** Where the hectares, and each method's amounts, lie among a year's values. */
    public static final int AREA = 0;

    public static final int MODEL = 1;
    public static final int TIER_ONE = MODEL + FlowTable.SUBSTANCES;
    /** The model's N2O, had no fertiliser been spread. */
    public static final int UNFERTILISED_N2O = TIER_ONE + FlowTable.SUBSTANCES;

    /** The changes in stock of a {@link TreeFlow}. */
    public static final int TREES = UNFERTILISED_N2O + 1;

    public static final int WIDTH = TREES + TreeFlow.STOCKS;

    public static final String WOOD_PRODUCTS = "Harvested wood products";
    public static final String WOOD_PRODUCTS_CODE = "4.G";

    /** Begins the text of format 3. Base 64 has no such character. */
    private static final String MARK = ":";

    /** What a line is of. */
    public enum SoilKind {
        MINERAL,
        ORGANIC,
        /** Land that is not simulated, which has only an area. */
        NONE,
        /** No land, but the wood that has left it. */
        WOOD_PRODUCTS
    }

    /** One line through the years. The zone is empty if there are none. */
    public record Heading(String zone, Category now, Category before, SoilKind soil, ConditionCategory condition)
            implements Comparable<Heading> {

        private static final Comparator<Heading> ORDER = Comparator.comparing(Heading::zone)
                .thenComparing(heading -> heading.soil == SoilKind.NONE)
                .thenComparing(Heading::code)
                .thenComparing(Heading::before)
                .thenComparing(Heading::soil)
                .thenComparing(Heading::condition);

        static Heading notSimulated(String zone) {
            return new Heading(
                    zone, Category.OTHER_LAND, Category.OTHER_LAND, SoilKind.NONE, ConditionCategory.NOT_DEEP_PEAT);
        }

        static Heading woodProducts(String zone) {
            return new Heading(
                    zone,
                    Category.FOREST_LAND,
                    Category.FOREST_LAND,
                    SoilKind.WOOD_PRODUCTS,
                    ConditionCategory.NOT_DEEP_PEAT);
        }

        /** For all conditions together. */
        public Heading inZone(String other) {
            return new Heading(other, now, before, soil, ConditionCategory.NOT_DEEP_PEAT);
        }

        public String words() {
            return switch (soil) {
                case NONE -> "Not simulated";
                case WOOD_PRODUCTS -> WOOD_PRODUCTS;
                case MINERAL, ORGANIC -> now.wordsFrom(before);
            };
        }

        public String code() {
            return switch (soil) {
                case NONE -> "";
                case WOOD_PRODUCTS -> WOOD_PRODUCTS_CODE;
                case MINERAL, ORGANIC -> now.codeFrom(before);
            };
        }

        public String soilName() {
            return (soil == SoilKind.WOOD_PRODUCTS ? SoilKind.NONE : soil)
                    .name()
                    .toLowerCase(Locale.ROOT);
        }

        @Override
        public int compareTo(Heading other) {
            return ORDER.compare(this, other);
        }
    }

    private final int years;
    private final int width;
    private final Map<Heading, double[]> lines = new HashMap<>();

    /** Each line has so many values for each year. */
    public InventorySums(int years, int width) {
        this.years = years;
        this.width = width;
    }

    public List<Heading> headings() {
        return lines.keySet().stream().sorted().toList();
    }

    /** It may be added to. */
    public double[] line(Heading heading) {
        return lines.computeIfAbsent(heading, unused -> new double[years * width]);
    }

    /** As one line of text. */
    public String encode() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            for (Heading heading : headings()) {
                out.writeUTF(heading.zone());
                out.write(new byte[] {
                    (byte) heading.now().ordinal(),
                    (byte) heading.before().ordinal(),
                    (byte) heading.soil().ordinal(),
                    (byte) heading.condition().ordinal()
                });
                ByteBuffer values = ByteBuffer.allocate(years * width * Double.BYTES);
                values.asDoubleBuffer().put(line(heading));
                out.write(values.array());
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return MARK + Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    /**
     * Adds what {@link #encode} made.
     *
     * @param earlierPlaces where each of a year's values belongs, if the text is of format 2. That had fewer, and no
     *     conditions
     */
    public void addEncoded(String text, int... earlierPlaces) throws IOException {
        boolean earlier = !text.startsWith(MARK);
        int[] places = earlier ? earlierPlaces : IntStream.range(0, width).toArray();
        DataInputStream in = new DataInputStream(
                new ByteArrayInputStream(Base64.getDecoder().decode(earlier ? text : text.substring(1))));
        while (in.available() > 0) {
            double[] line = line(new Heading(
                    in.readUTF(),
                    Category.ALL.get(in.read()),
                    Category.ALL.get(in.read()),
                    SoilKind.values()[in.read()],
                    earlier ? ConditionCategory.NOT_DEEP_PEAT : ConditionCategory.values()[in.read()]));
            for (int year = 0; year < years; year++) {
                for (int place : places) {
                    line[year * width + place] += in.readDouble();
                }
            }
        }
    }
}
