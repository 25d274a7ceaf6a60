package org.chordale.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.VariableTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The pages about the code name only classes, methods and tests that exist. */
class NamesInDocsTest {
    /** A class in backquotes, perhaps after its package and before a method or a constant. */
    private static final Pattern NAME = Pattern.compile("`((?:[a-z]+\\.)*[A-Z]\\w*)(?:\\.(\\w+))?`");

    private static final List<Path> FILES = Stream.of("core", "geo", "io", "cli", "spark")
            .flatMap(module -> Sources.in(Sources.ROOT.resolve(module + "/src"), Integer.MAX_VALUE).stream())
            .toList();

    @ParameterizedTest
    @ValueSource(strings = {"docs/papers.md", "docs/architecture.md", "docs/numerics.md", "CONTRIBUTING.md"})
    void allThatAPageNamesExists(String file) throws IOException {
        String page = Files.readString(Sources.ROOT.resolve(file));
        assertThat(NAME.matcher(page).results()).isNotEmpty();
        assertThat(missing(page)).isEmpty();
    }

    @Test
    void aStaleNameIsFound() throws IOException {
        assertThat(
                        missing(
                                "`Diagram.cell` `Diagram.gone` `Gone` `internal.triangulation.PlanarDelaunayTriangulation` `HullTest.tripleProduct`"))
                .containsExactly("`Diagram.gone`", "`Gone`", "`HullTest.tripleProduct`");
    }

    private static List<String> missing(String page) throws IOException {
        List<String> missing = new ArrayList<>();
        for (MatchResult name : NAME.matcher(page).results().toList()) {
            List<Path> files = FILES.stream()
                    .filter(file -> file.endsWith(name.group(1).replace('.', '/') + ".java"))
                    .toList();
            if (files.isEmpty()
                    || (name.group(2) != null
                            && !declares(files, name.group(2), name.group(1).endsWith("Test")))) {
                missing.add(name.group());
            }
        }
        return missing;
    }

    private static boolean declares(List<Path> files, String name, boolean asTest) throws IOException {
        return Sources.of(files).units().stream()
                .flatMap(unit -> unit.getTypeDecls().stream())
                .flatMap(type -> ((ClassTree) type).getMembers().stream())
                .anyMatch(member -> member instanceof MethodTree method
                        ? method.getName().contentEquals(name) && (!asTest || isTest(method))
                        : !asTest
                                && member instanceof VariableTree field
                                && field.getName().contentEquals(name));
    }

    private static boolean isTest(MethodTree method) {
        return method.getModifiers().getAnnotations().stream()
                .anyMatch(annotation ->
                        annotation.getAnnotationType().toString().matches("Test|ParameterizedTest|Property"));
    }
}
