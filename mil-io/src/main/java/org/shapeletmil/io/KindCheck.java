package org.shapeletmil.io;

import java.io.IOException;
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
      throw otherKind(model.kind()).orElse(e);
    }
    Schema found = data.schema();
    boolean oddWidth =
        found.kind() == model.kind()
            && found.dimension() != model.dimension()
            && !found.sparse()
            && (found.names().isEmpty() || model.names().isEmpty());
    Optional<InputException> refusal = oddWidth ? otherKind(model.kind()) : Optional.empty();
    if (refusal.isPresent()) {
      throw refusal.get();
    }
    return data;
  }

  private Optional<InputException> otherKind(DataKind expected) throws IOException {
    DataKind found;
    try {
      found = reader.read(source, options.toBuilder().expecting(null, null).build()).kind();
    } catch (InputException e) {
      // The file is at fault whatever it is meant for.
      return Optional.empty();
    }
    return found == expected
        ? Optional.empty()
        : Optional.of(
            new InputException(
                "the file seems to hold %s, but the model is for %s; if it does hold %2$s, use --kind %2$s"
                    .formatted(found, expected)));
  }
}
