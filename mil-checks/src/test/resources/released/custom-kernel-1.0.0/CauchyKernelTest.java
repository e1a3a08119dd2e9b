package org.shapeletmil.examples.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.plugin.Provider;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.testkit.KernelContract;
import org.shapeletmil.timeseries.Synthetic;

class CauchyKernelTest extends KernelContract {
  @Override
  protected Provider<Kernel<?>> provider() {
    return new CauchyProvider();
  }

  @Test
  void isFoundByNameAndLearns() {
    Model model =
        Mil.trainer()
            .kernel("cauchy:scale=2")
            .lengths(16, 32)
            .build()
            .train(Synthetic.cylinderBellFunnel(30, 64, 1));
    assertThat(model.shapelets()).allMatch(shapelet -> shapelet.kernel().name().equals("cauchy"));
    assertThat(Evaluation.of(model, Synthetic.cylinderBellFunnel(90, 64, 2)).accuracy())
        .isGreaterThan(0.8);
  }
}
