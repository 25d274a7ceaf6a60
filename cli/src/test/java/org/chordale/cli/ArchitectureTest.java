package org.chordale.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the layers in place. It lives in the one module that sees all others. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.chordale");

    private static final String API = "org.chordale";
    private static final String INTERNAL = "org.chordale.internal..";

    /** Each uses only earlier ones. */
    private static final List<List<String>> LAYERS = Stream.of(
                    "internal.support",
                    "internal.exact",
                    "internal.hull",
                    "internal.order",
                    "internal.cells",
                    "internal.domain",
                    "internal.globe",
                    "internal.polytope",
                    "internal.search",
                    "internal.curved",
                    "internal.space",
                    "internal.subset",
                    "internal.view",
                    ",internal.facade",
                    "search,subset",
                    "balls,optimize",
                    "geo",
                    "io.crs",
                    "io.read",
                    "io.write",
                    "cli")
            .map(layer -> Stream.of(layer.split(","))
                    .map(name -> name.isEmpty() ? API : API + "." + name)
                    .toList())
            .toList();

    private static final String[] EXPORTED = {API, API + ".search", API + ".subset", API + ".solid", API + ".fit"};
    private static final String[] CORE =
            Stream.concat(Stream.of(EXPORTED), Stream.of(INTERNAL)).toArray(String[]::new);

    private static String[] layers(int from, int to) {
        return LAYERS.subList(from, to).stream().flatMap(List::stream).toArray(String[]::new);
    }

    @Test
    void eachLayerUsesOnlyEarlierOnes() {
        classes().should().resideInAnyPackage(layers(0, LAYERS.size())).check(PRODUCT);
        for (int i = 0; i + 1 < LAYERS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(layers(i, i + 1))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(layers(i + 1, LAYERS.size()))
                    .check(PRODUCT);
        }
    }

    @Test
    void onlyTheCoreSeesItsInternals() {
        noClasses()
                .that()
                .resideOutsideOfPackages(CORE)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(INTERNAL)
                .check(PRODUCT);
    }

    @Test
    void theCoreKnowsNoFilesNoJtsAndNoAwt() {
        noClasses()
                .that()
                .resideInAnyPackage(CORE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io..", "java.nio..", "java.awt..", "org.locationtech..")
                .check(PRODUCT);
    }

    @Test
    void exportedClassesAreFinal() {
        classes()
                .that()
                .resideInAnyPackage(EXPORTED)
                .or()
                .resideInAPackage("org.chordale.geo")
                .and()
                .arePublic()
                .and()
                .areNotInterfaces()
                .should()
                .haveModifier(JavaModifier.FINAL)
                .check(PRODUCT);
    }

    @Test
    void theGeometryUsesNoDecimalsAndNoOtherTriangulator() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.chordale.io..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.math\\.BigDecimal|org\\.locationtech\\.jts\\.triangulate\\..*")
                .check(PRODUCT);
    }
}
