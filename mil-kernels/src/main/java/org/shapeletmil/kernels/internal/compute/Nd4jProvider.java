package org.shapeletmil.kernels.internal.compute;

import com.google.common.base.Throwables;
import java.util.List;
import java.util.Optional;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.ComputeBackendProvider;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.plugin.Options;

/** Registers the compute back end {@code nd4j}. No class of ND4J is loaded until it is created. */
public final class Nd4jProvider implements ComputeBackendProvider {
  private static final String REMEDY =
      "for the command line, run 'mvn package' and copy mil-cli/target/nd4j/*.jar into plugins/"
          + " (./mil needs no copy); for a library, add the dependency org.shapeletmil:mil-nd4j"
          + " (type pom)";

  @Override
  public String name() {
    return "nd4j";
  }

  @Override
  public String description() {
    return "matrix products in double precision through ND4J's BLAS";
  }

  @Override
  public Optional<String> whyUnavailable() {
    ClassLoader loader = Nd4jProvider.class.getClassLoader();
    return loader.getResource("org/nd4j/linalg/factory/Nd4j.class") != null
            && loader.getResource("META-INF/services/org.nd4j.linalg.factory.Nd4jBackend") != null
        ? Optional.empty()
        : Optional.of(REMEDY);
  }

  @Override
  public ComputeBackend create(Options options) {
    try {
      Nd4jScan.start();
    } catch (LinkageError e) {
      String cause = Throwables.getRootCause(e).toString().lines().findFirst().orElse("");
      throw new InputException("ND4J cannot start (" + cause + "); " + REMEDY, e);
    }
    return new Backend(new AutoProvider().create(options));
  }

  /**
   * Leaves to the Java loops what is no matrix product, and the exponential, as theirs is faster.
   */
  private record Backend(ComputeBackend loops) implements ComputeBackend {
    @Override
    public PatternScanner scanner(Measure measure, List<Instance> patterns) {
      return measure == Measure.MANHATTAN
          ? loops.scanner(measure, patterns)
          : new LayoutScanner(new PatternSet(measure, patterns), Nd4jScan::new, SparseScan::new);
    }

    @Override
    public void exp(float[] values, float factor) {
      loops.exp(values, factor);
    }
  }
}
