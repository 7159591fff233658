package ecosse.io;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Matches names to those of a list in any letter case, but never merges two that the list keeps apart. For one thread.
 */
public final class Spellings {
    private final Set<String> listed;
    private final Path file;
    private final Problems problems;
    private final Map<String, String> byAsked = new HashMap<>();
    private final Map<String, String> firstAsked = new HashMap<>();

    /** The file is that of the list. */
    public Spellings(Set<String> listed, Path file, Problems problems) {
        this.listed = listed;
        this.file = file;
        this.problems = problems;
    }

    /** The listed name that one stands for, or itself if there is none. */
    public static String among(Collection<String> listed, String name, Function<String, InputException> error) {
        if (listed.contains(name)) {
            return name;
        }
        List<String> alike = listed.stream()
                .filter(name::equalsIgnoreCase)
                .distinct()
                .sorted()
                .toList();
        if (alike.size() > 1) {
            throw error.apply(
                    InputException.quote(name) + " could be any of " + alike + ", which differ only in letter case");
        }
        return alike.isEmpty() ? name : alike.get(0);
    }

    /** As {@link #among}, with a warning if two names come to one. */
    public String of(String name) {
        return byAsked.computeIfAbsent(name, unused -> {
            String found = among(listed, name, cause -> new InputException(file, cause));
            String earlier = firstAsked.putIfAbsent(found, name);
            if (earlier != null) {
                problems.warn(
                        "names that differ only in letter case are taken as one",
                        "the map has " + InputException.quote(earlier) + " and " + InputException.quote(name) + ", and "
                                + file.getFileName() + " only " + InputException.quote(found));
            }
            return found;
        });
    }
}
