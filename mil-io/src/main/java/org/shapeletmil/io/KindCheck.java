package org.shapeletmil.io;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;

/**
 * Tells a file of the wrong kind from a faulty one. A reader takes a model's word for what a file
 * holds, so its complaint about another kind of file would point at the wrong thing.
 */
record KindCheck(DataReader reader, DataSource source, ReadOptions options) {
  /** Reads the file and, only if it does not suit the model, once more without the model. */
  Dataset read() throws IOException {
    if (options.expectedSchema().isEmpty() || options.kind().isPresent()) {
      return reader.read(source, options);
    }
    Schema model = options.expectedSchema().orElseThrow();
    Dataset data;
    try {
      data = reader.read(source, options);
    } catch (InputException e) {
      String remedy = "if it does hold %s, use --kind %1$s".formatted(model.kind());
      throw otherKind(model)
          .map(kind -> refusal(kind.toString(), model.kind().toString()).withRemedy(remedy))
          .orElse(e);
    }
    Schema found = data.schema();
    boolean oddWidth =
        found.kind() == DataKind.BAGS
            && model.kind() == DataKind.BAGS
            && found.dimension() != model.dimension()
            && !found.sparse()
            && (found.names().isEmpty() || model.names().isEmpty());
    Optional<DataKind> other = oddWidth ? otherKind(model) : Optional.empty();
    if (other.isPresent()) {
      throw refusal(
          other.get() + ", or bags of dimension " + found.dimension(),
          "bags of dimension " + model.dimension());
    }
    return data;
  }

  private Optional<DataKind> otherKind(Schema model) throws IOException {
    try {
      return Optional.of(
              reader.read(
                  source,
                  options.toBuilder()
                      .expecting(null, null)
                      .expectedReading(Map.of())
                      .onLayout(choice -> {})
                      .onWarning(warning -> {})
                      .build()))
          .map(Dataset::kind)
          .filter(kind -> kind != model.kind());
    } catch (InputException e) {
      // The file is at fault whatever it is meant for.
      return Optional.empty();
    }
  }

  private static InputException refusal(String held, String expected) {
    return new InputException(
        "the file seems to hold " + held + ", but the model is for " + expected);
  }
}
