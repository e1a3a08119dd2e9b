package org.shapeletmil.spark;

import com.google.common.primitives.ImmutableDoubleArray;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.apache.spark.TaskContext;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.View;
import org.shapeletmil.api.view.ViewFactory;
import org.shapeletmil.api.view.ViewProvider;

/**
 * A plug-in with Guava's type in its signatures, registered only in the jar that a test submits. It
 * sees bags as {@code vectors} does. The first task to open it fails.
 */
public final class FlakyView implements ViewProvider {
  /**
   * The property, set on executors alone, that names the folder where the failure leaves a mark.
   */
  static final String FOLDER = "flaky.folder";

  @Override
  public String name() {
    return "flaky";
  }

  @Override
  public String description() {
    return "a bag's own instances, after one failure";
  }

  @Override
  public ViewFactory create(Options options) {
    ViewFactory plain = Plugins.load().views().create(Spec.of("vectors"));
    return new ViewFactory() {
      @Override
      public DataKind kind() {
        return DataKind.BAGS;
      }

      @Override
      public ImmutableDoubleArray fit(Dataset training) {
        return ImmutableDoubleArray.builder().addAll(plain.fit(training)).build();
      }

      @Override
      public View open(ImmutableDoubleArray statistics) {
        if (TaskContext.get() != null && isFirst()) {
          throw new IllegalStateException("this task fails once");
        }
        return plain.open(statistics);
      }
    };
  }

  private static boolean isFirst() {
    try {
      return Path.of(System.getProperty(FOLDER), "failed").toFile().createNewFile();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
