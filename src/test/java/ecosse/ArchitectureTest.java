package ecosse;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the code to the rooms that docs/understand/architecture.md describes. */
class ArchitectureTest {

    private static final JavaClasses PROGRAM = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("ecosse");

    @ParameterizedTest
    @CsvSource({
        "model,model",
        "io,io",
        "parallel,parallel",
        "landscape,landscape model",
        "results,results landscape model io",
        "input,input landscape model io",
        "inventory,inventory input landscape model",
        "output,output inventory input results landscape model io parallel"
    })
    void aPackageUsesOnlyThoseBelowIt(String name, String allowed) {
        String[] packages = Arrays.stream(allowed.split(" "))
                .map(other -> "ecosse." + other + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage("ecosse." + name + "..")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("ecosse..")
                        .and(JavaClass.Predicates.resideOutsideOfPackages(packages)))
                .check(PROGRAM);
    }

    @Test
    void theScienceTouchesNoFile() {
        noClasses()
                .that()
                .resideInAnyPackage("ecosse.model..", "ecosse.landscape..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("java.nio.file..")
                .check(PROGRAM);
    }

    @ParameterizedTest
    @CsvSource({
        "ecosse.cli..,ecosse.cli..",
        "ecosse.api..,ecosse.api..",
        "picocli..,ecosse.cli..",
        "jdk.incubator..,ecosse.model.kernel..",
        "org.tomlj..,ecosse.io.toml.."
    })
    void someCodeIsUsedFromOnePlaceOnly(String used, String user) {
        noClasses()
                .that()
                .resideOutsideOfPackage(user)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(used)
                .check(PROGRAM);
    }

    /** First each room with all its sub-packages as one, and then every package by itself. */
    @ParameterizedTest
    @ValueSource(strings = {"ecosse.(*)..", "ecosse.(**)"})
    void packagesFormNoCycle(String slice) {
        slices().matching(slice).should().beFreeOfCycles().check(PROGRAM);
    }

    @Test
    void noTypeBorrowsTheNameOfAFile() {
        List<String> names = PROGRAM.stream().map(JavaClass::getSimpleName).toList();
        assertThat(PROGRAM.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info") && Collections.frequency(names, name) > 1))
                .isEmpty();
    }

    @Test
    void theSupportedApiIsThreeClasses() {
        classes()
                .that()
                .resideInAPackage("ecosse.api")
                .and()
                .arePublic()
                .should()
                .haveNameMatching(".*\\.(Ecosse|EcosseException|Results)")
                .check(PROGRAM);
    }
}
