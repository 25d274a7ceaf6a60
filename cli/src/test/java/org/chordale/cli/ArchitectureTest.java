package org.chordale.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.chordale.internal.support.FlatArrays;
import org.chordale.internal.support.Workers;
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
                    "internal.number",
                    "internal.sites",
                    "internal.index",
                    "internal.predicates",
                    "internal.triangulation",
                    "internal.orderk",
                    "internal.model",
                    "internal.polytope",
                    "internal.periodic",
                    "internal.plane",
                    "internal.sphere",
                    "internal.twosided",
                    "internal.space",
                    "internal.curved",
                    "internal.arrangement",
                    "internal.segment",
                    "internal.query",
                    "internal.dynamic",
                    "internal.natural",
                    ",internal.facade",
                    "search,subset,dynamic,skeleton",
                    "balls,optimize,interpolate",
                    "geo.internal",
                    "geo.reach",
                    "geo",
                    "io.text",
                    "io.crs",
                    "io.sites",
                    "io.layer",
                    "io.treemap",
                    "io.cells",
                    "io.result",
                    "io.json",
                    "io.gis",
                    "io.raster",
                    "io.table",
                    "io.atoms",
                    "io.voro",
                    "io.mesh",
                    "io.picture",
                    "io.viewer",
                    "io",
                    "io.python",
                    "cli.option",
                    "cli.run",
                    "cli.command",
                    "cli.voro",
                    "cli")
            .map(layer -> Stream.of(layer.split(","))
                    .map(name -> name.isEmpty() ? API : API + "." + name)
                    .toList())
            .toList();

    private static final List<String> EXPORTED = Stream.of("core", "geo")
            .flatMap(module -> Sources.exportsOf(module).stream())
            .toList();
    private static final String[] CORE = Stream.concat(Sources.exportsOf("core").stream(), Stream.of(INTERNAL))
            .toArray(String[]::new);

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
    void onlyTheCoreSeesItsInternalsOtherThanWorkersAndFlatArrays() {
        noClasses()
                .that()
                .resideOutsideOfPackages(CORE)
                .should()
                .dependOnClassesThat(
                        resideInAPackage(INTERNAL).and(not(belongToAnyOf(Workers.class, FlatArrays.class))))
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

    private static boolean isExported(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null
                        ? EXPORTED.contains(type.getPackageName())
                        : isExported(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static List<JavaClass> exported() {
        return PRODUCT.stream()
                .filter(type -> EXPORTED.contains(type.getPackageName()) && isExported(type.reflect()))
                .toList();
    }

    @Test
    void noExportedClassAsksWhichEngineItHas() {
        assertThat(PRODUCT.stream()
                        .filter(type -> EXPORTED.contains(type.getPackageName()))
                        .flatMap(type -> type.getInstanceofChecks().stream())
                        .map(check -> check.getRawType().getName()))
                .isNotEmpty()
                .noneMatch(name -> name.contains(".internal."));
    }

    /** The exported classes keep the nested names that they were released with. */
    @Test
    void noTwoClassesShareAName() {
        List<JavaClass> named = PRODUCT.stream()
                .filter(type ->
                        !type.isAnonymousClass() && !type.getSimpleName().matches("package-info|\\d*"))
                .toList();
        Stream<String> exportedNames =
                exported().stream().map(JavaClass::getSimpleName).distinct();
        Stream<String> otherNames =
                named.stream().filter(type -> !isExported(type.reflect())).map(JavaClass::getSimpleName);
        assertThat(Stream.concat(exportedNames, otherNames)).isNotEmpty().doesNotHaveDuplicates();
    }

    @Test
    void exportedClassesAreFinal() {
        assertThat(exported())
                .isNotEmpty()
                .allMatch(type -> type.isInterface() || type.getModifiers().contains(JavaModifier.FINAL));
    }

    @Test
    void exportedSignaturesMentionOnlyExportedTypes() {
        assertThat(exported())
                .isNotEmpty()
                .allSatisfy(type -> assertThat(mentionedBy(type))
                        .filteredOn(other -> other.getPackageName().startsWith(API))
                        .allMatch(other -> isExported(other.reflect())));
    }

    /** With type arguments, bounds and the elements of arrays. */
    private static List<JavaClass> mentionedBy(JavaClass type) {
        Stream<JavaClass> above = Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream())
                .flatMap(parent -> parent.getAllInvolvedRawTypes().stream());
        Stream<JavaClass> inMembers = type.getMembers().stream()
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                        || member.getModifiers().contains(JavaModifier.PROTECTED))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream());
        return Stream.concat(above, inMembers).toList();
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
