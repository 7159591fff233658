package ecosse.output.report;

import ecosse.input.grid.LandUseFile;
import ecosse.input.parameters.ParameterSet;
import ecosse.io.gis.Crs;
import ecosse.io.store.Release;
import ecosse.landscape.Years;
import ecosse.results.Question;
import ecosse.results.RunRecord;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The {@code explain} command that repeats a run, less its cell. A record holds no paths, so files have bare names.
 *
 * @param words unquoted; map.js adds the cell and quotes them all
 * @param otherBuild whether another build made the run, so that this one may give other figures
 */
public record ExplainLine(List<String> words, boolean otherBuild) {

    private static final Pattern PARAMETER_SET =
            Pattern.compile("(?s)(\\S+)(?: with (?!the scenario's changes$)(.+?))?(?: with the scenario's changes)?");

    /** The folder is the run's own. In an earlier release, only its name tells the members of some ensembles apart. */
    public static ExplainLine of(RunRecord record, Path folder) {
        Map<String, Object> settings = record.run().settings();
        String source = record.run().inputs().get(0).name();
        // The command line may have put a run file's setting back to its default, so with one, defaults are given too.
        boolean runFile = source.toLowerCase(Locale.ROOT).endsWith(".toml");
        List<String> words = new ArrayList<>(List.of("scripts/ecosse", "explain", fileName(source)));
        Adder add = (option, value, usual) -> {
            if (!value.isEmpty() && (runFile || !value.equals(usual))) {
                words.addAll(value.startsWith("-") ? List.of(option + "=" + value) : List.of(option, value));
            }
        };
        Function<String, String> setting = key -> text(settings.getOrDefault(key, ""));
        String scenario = setting.apply("scenario");
        String folderName = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
        add.option(
                "--scenario",
                settings.containsKey("folder")
                        ? setting.apply("folder")
                        : !scenario.isEmpty() && !folderName.equals(scenario) && folderName.matches("member-\\d+")
                                ? scenario + "/" + folderName
                                : scenario,
                "");
        add.option("--parameters", parameters(record), ParameterSet.SHIPPED.get(0));
        add.option("--model", setting.apply("model").replaceFirst("^C-TOOL ", ""), "ecosse");
        if (record.years().count() % Years.DECADE == 0 && record.decades() <= LandUseFile.MOST_DECADES) {
            add.option("--decades", setting.apply("decades"), "7");
        } else {
            add.option("--end-year", String.valueOf(record.years().last()), "");
        }
        // Release 1.0 did not record the decades that a run file skipped, so there the file's own first year must
        // stand.
        if (!runFile || record.standing() != null) {
            int skipped = Integer.parseInt(text(settings.getOrDefault("years_skipped", 0)))
                    + Years.DECADE * Integer.parseInt(text(settings.getOrDefault("decades_skipped", 0)));
            add.option("--first-year", String.valueOf(record.firstYear() - skipped), "1950");
            add.option("--start-year", skipped == 0 ? "" : String.valueOf(record.firstYear()), "");
        }
        add.option("--placement", setting.apply("placement"), "available");
        add.option("--gwp", setting.apply("gwp").toLowerCase(Locale.ROOT), "ar5");
        // The record does not say whether the scale was given or found.
        add.option("--climate-scale", setting.apply("climate_scale"), "");
        add.option("--soil-ph", setting.apply("soil_ph"), "");
        add.option("--crs", record.crs(), Crs.NATIONAL_GRID);
        add.option("--bbox", setting.apply("bbox"), "");
        // As in Place.inWords.
        Matcher picked = Pattern.compile("(?s)(.*?\\.\\w+) where (.*?) is (.*)").matcher(setting.apply("region"));
        add.option("--region", picked.matches() ? picked.group(1) : setting.apply("region"), "");
        for (String value : picked.matches() ? List.of(picked.group(3).split(" or ", -1)) : List.<String>of()) {
            add.option("--region-is", picked.group(2) + "=" + value, "");
        }
        add.option("--water-tables", setting.apply("water_tables"), "");
        add.option(
                "--allow",
                setting.apply("allowed")
                        .replaceAll("[\\[\\] ]", "")
                        .toLowerCase(Locale.ROOT)
                        .replace('_', '-'),
                "");
        if (new Question(record).isSpread()) {
            words.add("--spread");
        }
        if (new Question(record).isInventory() && new Question(record).hasMappedParcels()) {
            words.add("--inventory");
        }
        add.option("--engine", setting.apply("engine").equals("readable") ? "readable" : "", "");
        return new ExplainLine(words, !record.run().commit().equals(Release.commit()));
    }

    /** A set is recorded by its base, then any file laid over it. The run file has a scenario's own changes. */
    private static String parameters(RunRecord record) {
        Matcher name = PARAMETER_SET.matcher(record.run().parameterSet());
        return !name.matches()
                ? record.run().parameterSet()
                : name.group(2) != null
                        ? name.group(2)
                        : ShippedScores.setOf(record).orElse(name.group(1));
    }

    private static String fileName(String name) {
        return name.startsWith("-") ? "./" + name : name;
    }

    /** A number is an Integer in a fresh record, and a Double in one that was read back. */
    private static String text(Object setting) {
        if (setting instanceof List<?> list) {
            return list.stream().map(ExplainLine::text).collect(Collectors.joining(","));
        }
        return setting instanceof Number number
                ? BigDecimal.valueOf(number.doubleValue()).stripTrailingZeros().toPlainString()
                : setting.toString();
    }

    private interface Adder {
        void option(String option, String value, String usual);
    }
}
