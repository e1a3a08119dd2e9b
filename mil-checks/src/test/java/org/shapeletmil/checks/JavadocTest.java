package org.shapeletmil.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.PackageTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Doclint cannot ask for comments on types without also asking for a tag on every parameter. */
class JavadocTest {
  @ParameterizedTest
  @MethodSource("org.shapeletmil.checks.Project#modules")
  void everyPackageAndPublicTypeHasAComment(Project.Module module) throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, UTF_8)) {
      var sources = files.getJavaFileObjectsFromPaths(module.sources());
      var task = (JavacTask) javac.getTask(null, files, null, List.of("-proc:none"), null, sources);
      var scanner = new Uncommented(Trees.instance(task));
      for (CompilationUnitTree unit : task.parse()) {
        scanner.scan(unit, null);
      }
      assertThat(scanner.names).isEmpty();
    }
  }

  private static final class Uncommented extends TreePathScanner<Void, Void> {
    private final List<String> names = new ArrayList<>();
    private final Trees trees;

    Uncommented(Trees trees) {
      this.trees = trees;
    }

    @Override
    public Void visitPackage(PackageTree tree, Void unused) {
      if (unit().getSourceFile().isNameCompatible("package-info", JavaFileObject.Kind.SOURCE)) {
        require("package-info");
      }
      return null;
    }

    @Override
    public Void visitClass(ClassTree tree, Void unused) {
      boolean isPublic =
          tree.getModifiers().getFlags().contains(Modifier.PUBLIC)
              || getCurrentPath().getParentPath().getLeaf().getKind() == Tree.Kind.INTERFACE;
      if (!isPublic || Project.isInternal(unit().getPackageName().toString())) {
        return null;
      }
      require(tree.getSimpleName());
      return super.visitClass(tree, null);
    }

    private void require(CharSequence name) {
      if (trees.getDocComment(getCurrentPath()) == null) {
        names.add(name + " in " + unit().getSourceFile().getName());
      }
    }

    private CompilationUnitTree unit() {
      return getCurrentPath().getCompilationUnit();
    }
  }
}
