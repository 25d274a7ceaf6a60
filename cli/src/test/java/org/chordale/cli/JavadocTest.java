package org.chordale.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every exported class and member has a comment. One that overrides another inherits it. */
class JavadocTest {
    @ParameterizedTest
    @ValueSource(strings = {"core", "geo", "spark"})
    void everyExportedMemberHasAComment(String module) throws IOException {
        List<String> packages = module.equals("spark") ? List.of("org.chordale.spark") : Sources.exportsOf(module);
        List<Path> files = packages.stream()
                .map(name -> Sources.ROOT.resolve(module + "/src/main/java/" + name.replace('.', '/')))
                .flatMap(folder -> Sources.in(folder, 1).stream())
                .toList();
        assertThat(files).isNotEmpty();
        assertThat(bare(files)).isEmpty();
    }

    @Test
    void aMissingCommentIsFound(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("A.java"), """
                /** A. */
                public final class A {
                    public A() {}
                    /** */ public int blank;
                    /** B. */ public enum B { C, /** D. */ D; private int hidden; }
                    public interface E { void f(); private void g() {} }
                    static class Hidden { public void h() {} }
                    @Override public String toString() { return ""; }
                }
                """);
        assertThat(bare(List.of(file))).containsExactly("A.<init>", "A.blank", "A.B.C", "A.E", "A.E.f");
    }

    private static List<String> bare(List<Path> files) throws IOException {
        Sources sources = Sources.of(files);
        return sources.units().stream()
                .flatMap(unit -> unit.getTypeDecls().stream()
                        .flatMap(type -> bare(sources, new TreePath(new TreePath(unit), type), "")))
                .toList();
    }

    private static Stream<String> bare(Sources sources, TreePath path, String owner) {
        if (path.getLeaf() instanceof MethodTree method) {
            return bare(sources, path, method.getModifiers(), owner + method.getName());
        }
        if (path.getLeaf() instanceof VariableTree field) {
            return bare(sources, path, field.getModifiers(), owner + field.getName());
        }
        if (path.getLeaf() instanceof ClassTree type && isExported(path, type.getModifiers())) {
            String name = owner + type.getSimpleName();
            return Stream.concat(
                    bare(sources, path, type.getModifiers(), name),
                    type.getMembers().stream()
                            .flatMap(member -> bare(sources, new TreePath(path, member), name + ".")));
        }
        return Stream.empty();
    }

    private static Stream<String> bare(Sources sources, TreePath path, ModifiersTree modifiers, String name) {
        String comment = sources.trees().getDocComment(path);
        boolean inherits = modifiers.getAnnotations().stream()
                .anyMatch(
                        annotation -> annotation.getAnnotationType().toString().equals("Override"));
        return isExported(path, modifiers) && !inherits && (comment == null || comment.isBlank())
                ? Stream.of(name)
                : Stream.empty();
    }

    private static boolean isExported(TreePath path, ModifiersTree modifiers) {
        return path.getParentPath().getLeaf().getKind() == Tree.Kind.INTERFACE
                ? !modifiers.getFlags().contains(Modifier.PRIVATE)
                : modifiers.getFlags().contains(Modifier.PUBLIC)
                        || modifiers.getFlags().contains(Modifier.PROTECTED);
    }
}
