package org.shapeletmil.timeseries.internal;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.View;
import org.shapeletmil.api.view.ViewFactory;
import org.shapeletmil.api.view.ViewProvider;

/** Registers the view {@code substrings}. */
public final class SubstringsProvider implements ViewProvider {
  private static final List<Integer> USUAL_LENGTHS = List.of(4, 6, 10, 14, 20);

  @Override
  public String name() {
    return "substrings";
  }

  @Override
  public String description() {
    return "a string as the bag of its substrings, for string kernels";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option("length", "6", "letters in a substring; 6+10 mixes lengths in one bag"),
        Strands.OPTION);
  }

  @Override
  public ViewFactory create(Options options) {
    List<Integer> lengths = Lengths.parse(options, "length", 1);
    Strands strands = Strands.of(options);
    return new ViewFactory() {
      @Override
      public DataKind kind() {
        return DataKind.STRINGS;
      }

      @Override
      public boolean yieldsText() {
        return true;
      }

      @Override
      public boolean mixesLengths() {
        return lengths.size() > 1;
      }

      @Override
      public ImmutableDoubleArray fit(Dataset training) {
        Lengths.requireFit(Collections.max(lengths), training);
        strands.requireFit(training);
        return ImmutableDoubleArray.of();
      }

      @Override
      public View open(ImmutableDoubleArray statistics) {
        return strands.read(new SubstringsView(lengths), lengths);
      }
    };
  }

  @Override
  public List<Spec> propose(Dataset training, Request request) {
    return request.text() ? atEachLength(name(), training, request) : List.of();
  }

  /** Proposes a view of strings at the requested lengths, or else at the usual ones that fit. */
  static List<Spec> atEachLength(String view, Dataset training, Request request) {
    if (training.kind() != DataKind.STRINGS) {
      return List.of();
    }
    int typical = Lengths.typical(training);
    Stream<Integer> lengths =
        request.lengths().isEmpty()
            ? USUAL_LENGTHS.stream().map(length -> Math.min(length, typical)).distinct()
            : request.lengths().stream();
    return lengths.map(length -> Spec.of(view).with("length", length)).toList();
  }
}
