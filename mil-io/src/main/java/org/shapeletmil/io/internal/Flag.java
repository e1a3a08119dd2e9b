package org.shapeletmil.io.internal;

import java.util.Arrays;
import java.util.Locale;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.read.ReadOptions;

/** The options about columns, which a format must either honour or refuse. */
public enum Flag {
  LABEL_COLUMN,
  ID_COLUMN,
  TIME_COLUMN,
  WEIGHT_COLUMN,
  GROUP_COLUMN,
  EVENT_COLUMN,
  FOLD_COLUMN,
  CHANNEL_COLUMN,
  WINDOW,
  IGNORE_COLUMNS;

  /** Refuses every option that is set but not among those that a format honours. */
  public static void allowOnly(ReadOptions options, String format, Flag... honoured) {
    for (Flag flag : values()) {
      if (flag.isSet(options) && !Arrays.asList(honoured).contains(flag)) {
        String name = flag.name().toLowerCase(Locale.ROOT).replace('_', '-');
        throw new InputException("--" + name + " does not apply to the format " + format);
      }
    }
  }

  /** Refuses the flags about columns, for values that are no table. */
  public static void allowNoColumns(ReadOptions options, String format, Flag... honoured) {
    try {
      allowOnly(options, format, honoured);
    } catch (InputException e) {
      throw e.withRemedy("it can name a column of a table that --labels joins to the samples");
    }
  }

  private boolean isSet(ReadOptions options) {
    return switch (this) {
      case LABEL_COLUMN -> options.labelColumn().isPresent();
      case ID_COLUMN -> options.idColumn().isPresent();
      case TIME_COLUMN -> options.timeColumn().isPresent();
      case WEIGHT_COLUMN -> options.weightColumn().isPresent();
      case GROUP_COLUMN -> options.groupColumn().isPresent();
      case EVENT_COLUMN -> options.eventColumn().isPresent();
      case FOLD_COLUMN -> options.foldColumn().isPresent();
      case CHANNEL_COLUMN -> options.channelColumn().isPresent();
      case WINDOW -> options.window().isPresent();
      case IGNORE_COLUMNS -> !options.ignoredColumns().isEmpty();
    };
  }
}
