package org.shapeletmil.io.internal.model;

import static java.util.stream.Collectors.toUnmodifiableMap;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.shapeletmil.api.model.DataProfile;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;

/** Supplies what one file of format 1 leaves out: default options, and the data's profile. */
final class Format1 {
  /** The built-in views of release 1.0.0 with their defaults then. Never change these. */
  private static final Map<String, Spec> VIEWS =
      byName(
          "onehot:length=6,strands=one",
          "substrings:length=6,strands=one",
          "vectors:scaling=standard,sparse=false",
          "windows:length=11,dilation=1,smooth=1,difference=false,normalize=false,channel=0,from=0,to=1,stride=1,flat=series");

  /** Likewise its kernels. */
  private static final Map<String, Spec> KERNELS =
      byName(
          "dtak:sigma=1,band=0.1",
          "dtw:gamma=1,mean=false,band=0.1",
          "euclidean:mean=false",
          "fourier",
          "gak:gamma=1,mean=false,sigma=1,band=1",
          "gaussian:gamma=1,mean=false",
          "hamming:gamma=1,mean=false",
          "laplacian:gamma=1,mean=false",
          "linear",
          "mismatch:gamma=1,k=3,mismatches=1,alphabet=4",
          "polynomial:degree=3,offset=1,mean=true",
          "spectrum:gamma=1,k=3",
          "subsequence:gamma=1,k=3,decay=0.5");

  private final Set<String> notes = new TreeSet<>();

  private static Map<String, Spec> byName(String... specs) {
    return Stream.of(specs).map(Spec::parse).collect(toUnmodifiableMap(Spec::name, spec -> spec));
  }

  Spec view(Spec stored, Registry<?> views) {
    return complete(stored, VIEWS, views);
  }

  Spec kernel(Spec stored, Registry<?> kernels) {
    return complete(stored, KERNELS, kernels);
  }

  /** Returns one line for each other plug-in whose defaults had to be taken on trust. */
  List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns what the views tell of the training data: a one-hot view's alphabet. */
  static DataProfile profile(List<ViewDefinition> views) {
    int[] letters =
        views.stream()
            .filter(view -> view.spec().name().equals("onehot"))
            .flatMapToDouble(view -> view.statistics().stream())
            .mapToInt(letter -> (int) letter)
            .filter(Character::isValidCodePoint)
            .distinct()
            .sorted()
            .toArray();
    ImmutableDoubleArray none = ImmutableDoubleArray.of();
    return new DataProfile(Map.of(), 0, 0, none, none, new String(letters, 0, letters.length));
  }

  private Spec complete(Spec stored, Map<String, Spec> builtIn, Registry<?> registry) {
    Spec frozen = builtIn.get(stored.name());
    if (frozen != null) {
      Map<String, String> options = new HashMap<>(frozen.options());
      options.putAll(stored.options());
      return new Spec(stored.name(), options);
    }
    Spec resolved = registry.resolve(stored);
    List<String> assumed =
        resolved.options().entrySet().stream()
            .filter(option -> !stored.has(option.getKey()))
            .map(option -> option.getKey() + "=" + option.getValue())
            .toList();
    if (!assumed.isEmpty()) {
      notes.add(
          "the model was saved in format 1, without the defaults of the %s '%s', so %s is assumed; if the plug-in's defaults have changed since, train again"
              .formatted(registry.family(), stored.name(), String.join(",", assumed)));
    }
    return resolved;
  }
}
