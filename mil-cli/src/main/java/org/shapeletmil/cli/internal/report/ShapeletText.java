package org.shapeletmil.cli.internal.report;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableList;
import java.util.Map;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.plugin.Spec;

/** Describes a shapelet in a few words. */
public final class ShapeletText {
  private static final ImmutableList<String> DIFFERENCES =
      ImmutableList.of("values", "differences", "second differences");

  private ShapeletText() {}

  /** Returns how the shapelet sees a sample, such as "11 steps, 4 apart, normalised". */
  public static String summary(Shapelet shapelet) {
    Spec view = shapelet.view().spec();
    Map<String, String> options = view.options();
    return switch (view.name()) {
      case "windows" -> {
        String dilation = options.getOrDefault("dilation", "1");
        // The pattern's size stands in where the view names no single length.
        String length = options.getOrDefault("length", "");
        int channels = 1 + CharMatcher.is('+').countIn(options.getOrDefault("channel", ""));
        yield (length.matches("\\d+")
                ? length
                : String.valueOf(shapelet.leadingPattern().dimension()))
            + (Boolean.parseBoolean(options.get("difference")) ? " differences" : " steps")
            + (dilation.equals("1") ? "" : ", " + dilation + " apart")
            + (options.getOrDefault("smooth", "1").equals("1") ? "" : ", smoothed")
            + (Boolean.parseBoolean(options.get("normalize")) ? ", normalised" : "")
            + (channels > 1 ? ", in " + channels + " channels" : "")
            + (coversAll(options) ? "" : ", in one part");
      }
      case "intervals" -> {
        String parts = options.getOrDefault("parts", "1");
        yield "level and spread of the "
            + DIFFERENCES.get(Integer.parseInt(options.getOrDefault("differences", "0")))
            + (parts.equals("1") ? "" : " in 1/" + parts + " of the series");
      }
      case "spectrum" -> "spectrum at " + Band.of(shapelet).orElseThrow().periods();
      case "substrings" -> shapelet.leadingPattern().dimension() + " letters";
      case "onehot" ->
          options.containsKey("length") ? options.get("length") + " letters" : "letters";
      case "words" -> "words of " + options.get("letters") + " letters in " + options.get("length");
      case "vectors" -> shapelet.kernel().name() + " kernel";
      default -> view.toString();
    };
  }

  private static boolean coversAll(Map<String, String> options) {
    return Double.parseDouble(options.getOrDefault("from", "0")) == 0
        && Double.parseDouble(options.getOrDefault("to", "1")) == 1;
  }
}
