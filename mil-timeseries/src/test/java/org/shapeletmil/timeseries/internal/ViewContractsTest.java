package org.shapeletmil.timeseries.internal;

import org.junit.jupiter.api.Nested;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewFactory;
import org.shapeletmil.testkit.ViewContract;

class ViewContractsTest {
  private abstract static class Named extends ViewContract {
    private final String spec;

    Named(String spec) {
      this.spec = spec;
    }

    @Override
    protected ViewFactory factory() {
      return Plugins.load().views().create(Spec.parse(spec));
    }
  }

  @Nested
  class Raw extends Named {
    Raw() {
      super("windows:length=6");
    }
  }

  @Nested
  class Prepared extends Named {
    Prepared() {
      super("windows:length=5,dilation=3,smooth=3,difference=true,normalize=true,from=0.4");
    }
  }

  @Nested
  class Strided extends Named {
    Strided() {
      super("windows:length=3,dilation=4,smooth=4,stride=2");
    }
  }

  @Nested
  class Mixed extends Named {
    Mixed() {
      super("windows:length=4+7");
    }
  }

  @Nested
  class Intervals extends Named {
    Intervals() {
      super("intervals:parts=4,differences=2");
    }
  }

  @Nested
  class Spectrum extends Named {
    Spectrum() {
      super("spectrum:from=0.1");
    }
  }

  @Nested
  class Substrings extends Named {
    Substrings() {
      super("substrings:length=3+5");
    }
  }

  @Nested
  class OneHot extends Named {
    OneHot() {
      super("onehot:length=4");
    }
  }

  @Nested
  class Words extends Named {
    Words() {
      super("words:length=5,letters=3");
    }
  }

  @Nested
  class Vectors extends Named {
    Vectors() {
      super("vectors");
    }
  }
}
