package org.shapeletmil.timeseries.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.BitSet;
import java.util.List;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.View;
import org.shapeletmil.api.view.ViewFactory;
import org.shapeletmil.api.view.ViewProvider;

/** Registers the view {@code onehot}. */
public final class OneHotProvider implements ViewProvider {
  @Override
  public String name() {
    return "onehot";
  }

  @Override
  public String description() {
    return "a string as the bag of its substrings, one-hot coded for vector kernels";
  }

  @Override
  public List<Option> options() {
    return List.of(new Option("length", "6", "letters in a substring"), Strands.OPTION);
  }

  @Override
  public ViewFactory create(Options options) {
    int length = options.integer("length");
    checkArgument(length > 0, "length must be at least 1");
    Strands strands = Strands.of(options);
    return new ViewFactory() {
      @Override
      public DataKind kind() {
        return DataKind.STRINGS;
      }

      /** Returns the alphabet as code points in rising order. */
      @Override
      public ImmutableDoubleArray fit(Dataset training) {
        Lengths.requireFit(length, training);
        strands.requireFit(training);
        BitSet letters = new BitSet();
        training
            .samples()
            .forEach(sample -> ((Sequence) sample).text().codePoints().forEach(letters::set));
        return ImmutableDoubleArray.copyOf(letters.stream().asDoubleStream());
      }

      @Override
      public View open(ImmutableDoubleArray statistics) {
        return strands.read(
            new OneHotView(length, statistics.stream().mapToInt(letter -> (int) letter).toArray()),
            List.of(length));
      }
    };
  }

  @Override
  public List<Spec> propose(Dataset training, Request request) {
    return request.text() ? List.of() : SubstringsProvider.atEachLength(name(), training, request);
  }
}
