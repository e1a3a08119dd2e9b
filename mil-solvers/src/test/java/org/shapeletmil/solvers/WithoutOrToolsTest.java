package org.shapeletmil.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.LpSolverProvider;
import org.shapeletmil.api.solver.SocpSolverProvider;
import org.shapeletmil.solvers.internal.BuiltinLpProvider;

/** An embedder's class path, which leaves out the optional dependency. */
class WithoutOrToolsTest {
  @Test
  void itsBackEndsAreListedWithTheRemedy() throws Exception {
    URL[] jars =
        Stream.of(BuiltinLpProvider.class, LpSolver.class, ImmutableList.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    try (URLClassLoader loader = new URLClassLoader(jars, ClassLoader.getPlatformClassLoader())) {
      List<Object> remedies = new ArrayList<>();
      for (Class<?> service : List.of(LpSolverProvider.class, SocpSolverProvider.class)) {
        Class<?> isolated = loader.loadClass(service.getName());
        for (Object provider : ServiceLoader.load(isolated, loader)) {
          if (Set.of("glop", "scip").contains(isolated.getMethod("name").invoke(provider))) {
            remedies.add(isolated.getMethod("whyUnavailable").invoke(provider));
          }
        }
      }
      assertThat(remedies)
          .hasSize(3)
          .allSatisfy(remedy -> assertThat(remedy).asString().contains("mil-solvers-ortools"));
    }
  }
}
