package ecosse;

import static org.assertj.core.api.Assertions.assertThat;

import ecosse.cli.Main;
import ecosse.input.grid.Doubt;
import ecosse.io.Names;
import ecosse.io.toml.SettingTable;
import ecosse.output.export.Exporter;
import ecosse.output.report.ShippedScores;
import ecosse.results.Quantity;
import ecosse.testing.Manual;
import ecosse.testing.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Holds the manual to the code. The guides' commands are given by .ci/check-installs. */
class ManualTest {

    private static final Pattern LINK = Pattern.compile("(?:]\\(|src=\")(?!https?:)([^)#\"]*)(?:#([^)]+))?[)\"]");

    @ParameterizedTest
    @EnumSource(SettingTable.class)
    void everySettingIsListed(SettingTable table) {
        Manual.holds(
                "settings " + table,
                Manual.table(
                        List.of("Setting", "Meaning", "Default"),
                        table.settings().stream()
                                .map(setting ->
                                        List.of(code(setting.keys().stream()), setting.meaning(), setting.usual()))));
    }

    @Test
    void everyCommandAndOptionIsListed() {
        CommandSpec main = CommandSpec.forAnnotatedObject(Main.class);
        StringBuilder made = new StringBuilder();
        Map<String, String> ofRun = main.subcommands().get("run").getCommandSpec().options().stream()
                .collect(Collectors.toMap(OptionSpec::longestName, ManualTest::meaning));
        for (CommandLine command : main.subcommands().values()) {
            CommandSpec spec = command.getCommandSpec();
            Map<Boolean, List<OptionSpec>> shared = spec.options().stream()
                    .filter(option -> !option.hidden() && !option.usageHelp() && !option.versionHelp())
                    .collect(Collectors.partitioningBy(option ->
                            !spec.name().equals("run") && meaning(option).equals(ofRun.get(option.longestName()))));
            made.append("### " + spec.name() + "\n\n"
                    + String.join(" ", spec.usageMessage().description()) + "\n\n");
            made.append(Manual.table(
                            List.of("Argument", "Meaning"),
                            Stream.of(
                                            spec.positionalParameters().stream()
                                                    .map(given -> List.of(
                                                            code(Stream.of(given.paramLabel())), meaning(given))),
                                            shared.get(false).stream()
                                                    .map(option -> List.of(
                                                            code(Stream.of(option.longestName()
                                                                    + (option.arity()
                                                                                            .max()
                                                                                    == 0
                                                                            ? ""
                                                                            : " " + option.paramLabel()))),
                                                            meaning(option))),
                                            Stream.of(shared.get(true))
                                                    .filter(some -> !some.isEmpty())
                                                    .map(some -> List.of(
                                                            code(some.stream().map(OptionSpec::longestName)),
                                                            "As for `run`.")))
                                    .flatMap(rows -> rows)))
                    .append('\n');
        }
        Manual.holds(
                "commands",
                made + "### Exit codes\n\n"
                        + Manual.table(
                                List.of("Code", "Meaning"),
                                main.usageMessage().exitCodeList().entrySet().stream()
                                        .map(exit -> List.of(exit.getKey(), exit.getValue()))));
    }

    @Test
    void everyQuantityIsListed() {
        Manual.holds(
                "quantities",
                Manual.table(
                        List.of("Quantity", "Is", "Unit", "Positive is"),
                        Stream.of(Quantity.values())
                                .map(quantity -> List.of(
                                        code(Stream.of(quantity.key())),
                                        quantity.title(),
                                        quantity.mass(),
                                        switch (quantity.kind()) {
                                            case GAIN -> "a gain";
                                            case EMISSION -> "an emission";
                                            default -> "";
                                        }))));
    }

    /** EvaluationTest holds these to the suite. */
    @Test
    void theHeadlineScoresAreThoseOfEveryReport() {
        Manual.holds(
                "headline scores",
                Manual.table(
                        List.of("Measured", "The model's miss", "A benchmark's"),
                        ShippedScores.of("default").stream()
                                .map(score -> List.of(
                                        score.what() + ", " + score.unit(),
                                        score.leftOut().isEmpty()
                                                ? score.miss()
                                                : score.leftOut() + ", cross-validated",
                                        score.benchmark().isEmpty()
                                                ? ""
                                                : score.benchmarkMiss() + ", " + score.benchmark()))));
    }

    @Test
    void everyFileOfResultsAndEveryWordForAllowIsExplained() {
        String results = Text.read(Path.of("docs/reference/results.md"));
        assertThat(Exporter.FILES)
                .filteredOn(name -> !results.contains("`" + name + "`"))
                .isEmpty();
        String inputs = Text.read(Path.of("docs/reference/inputs.md"));
        assertThat(Stream.of(Doubt.values()).map(Names::of))
                .filteredOn(word -> !inputs.contains("`" + word + "`"))
                .isEmpty();
    }

    @Test
    void everyLinkLeadsSomewhereAndEveryPageIsLedTo() throws IOException {
        List<String> broken = new ArrayList<>();
        Set<Path> reached = new HashSet<>();
        for (Path page : Manual.pages()) {
            for (MatchResult link : LINK.matcher(Text.read(page)).results().toList()) {
                Path target = link.group(1).isEmpty()
                        ? page
                        : page.resolveSibling(link.group(1)).normalize();
                reached.add(target);
                if (!Files.exists(target)
                        || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                    broken.add(page + ": " + link.group());
                }
            }
        }
        assertThat(broken).isEmpty();
        try (Stream<Path> files = Files.walk(Path.of("docs"))) {
            assertThat(files.filter(Files::isRegularFile))
                    .filteredOn(file -> !reached.contains(file))
                    .isEmpty();
        }
    }

    @Test
    void everyPageThatTheProgramNamesIsThere() throws IOException {
        Pattern named = Pattern.compile("docs/[\\w/-]+\\.md");
        for (String folder : List.of("src/main", "src/test/java", "config", "scripts")) {
            try (Stream<Path> files = Files.walk(Path.of(folder))) {
                assertThat(files.filter(Files::isRegularFile)
                                .flatMap(file -> named.matcher(Text.read(file)).results())
                                .map(MatchResult::group))
                        .isNotEmpty()
                        .filteredOn(page -> !Files.exists(Path.of(page)))
                        .isEmpty();
            }
        }
    }

    /** scripts/follow-guide gives only those. */
    @Test
    void everyCommandOfAGuideIsInAShellBlock() {
        assertThat(Manual.pages())
                .filteredOn(page -> page.startsWith("docs/learn"))
                .isNotEmpty()
                .allSatisfy(page -> assertThat(Text.read(page).replaceAll("(?s)```sh\n.*?```", ""))
                        .doesNotContain("scripts/ecosse "));
    }

    private static List<String> anchors(Path page) {
        return Text.read(page)
                .lines()
                .filter(line -> line.matches("#+ .*"))
                .map(line -> line.replaceFirst("#+ ", "")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static String meaning(ArgSpec argument) {
        return String.join(" ", argument.description());
    }

    private static String code(Stream<String> words) {
        return words.collect(Collectors.joining("`, `", "`", "`"));
    }
}
