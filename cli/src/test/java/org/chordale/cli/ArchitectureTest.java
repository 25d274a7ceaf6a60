package org.chordale.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the layers in place. It lives in the one module that sees all others. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.chordale");

    private static final String API = "org.chordale";
    private static final String INTERNAL = "org.chordale.internal..";

    /** Each uses only earlier ones. */
    private static final List<String> LAYERS = List.of(
            "org.chordale.internal.support..",
            "org.chordale.internal.exact..",
            "org.chordale.internal.hull..",
            "org.chordale.internal.order..",
            "org.chordale.internal.cells..",
            "org.chordale.internal.domain..",
            "org.chordale.internal.globe..",
            "org.chordale.internal.polytope..",
            "org.chordale.internal.space..",
            "org.chordale.internal.view..",
            API,
            "org.chordale.geo..",
            "org.chordale.io.read..",
            "org.chordale.io.write..",
            "org.chordale.cli..");

    @Test
    void eachLayerUsesOnlyEarlierOnes() {
        classes().should().resideInAnyPackage(LAYERS.toArray(String[]::new)).check(PRODUCT);
        for (int i = 0; i + 1 < LAYERS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage(LAYERS.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(LAYERS.subList(i + 1, LAYERS.size()).toArray(String[]::new))
                    .check(PRODUCT);
        }
    }

    @Test
    void onlyTheCoreSeesItsInternals() {
        noClasses()
                .that()
                .resideOutsideOfPackages(API, INTERNAL)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(INTERNAL)
                .check(PRODUCT);
    }

    @Test
    void theCoreKnowsNoFilesNoJtsAndNoAwt() {
        noClasses()
                .that()
                .resideInAnyPackage(API, INTERNAL)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io..", "java.nio..", "java.awt..", "org.locationtech..")
                .check(PRODUCT);
    }

    @Test
    void exportedClassesAreFinal() {
        classes()
                .that()
                .resideInAnyPackage(API, "org.chordale.geo")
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
