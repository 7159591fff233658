package ecosse.io;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** How enum constants are written for users: {@code NPP_LIMITED} is {@code npp-limited}. */
public final class Names {

    private static final int FEW = 8;

    private Names() {}

    public static String of(Enum<?> constant) {
        return constant.toString().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static <E extends Enum<?>> Optional<E> find(E[] constants, String name) {
        return Arrays.stream(constants)
                .filter(constant -> of(constant).equalsIgnoreCase(name.strip().replace('_', '-')))
                .findFirst();
    }

    public static String all(Enum<?>[] constants) {
        return Arrays.stream(constants).map(Names::of).collect(Collectors.joining(", "));
    }

    /** The first few of a list, and how many more there are. */
    public static String few(Collection<String> names) {
        return names.stream().limit(FEW).collect(Collectors.joining(", "))
                + (names.size() > FEW ? " and " + (names.size() - FEW) + " more" : "");
    }
}
