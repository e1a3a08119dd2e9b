package org.shapeletmil.io.internal.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.google.common.primitives.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.io.internal.Limits;

/** The envelope of a model file: its signature, version, length and checksum. */
public final class ModelFile {
  /** How every model file of every version starts. */
  public static final String SIGNATURE = "{\"format\":\"shapelet-mil\",";

  private static final String DAMAGED = "the model file is damaged: ";
  private static final int VERSION = 2;
  private static final int LONGEST_HEADER = 128;
  private static final Pattern HEADER =
      Pattern.compile(
          "\"version\":([1-9]\\d{0,8}),(?:\"bytes\":([1-9]\\d{0,9}),\"crc32\":\"([0-9a-f]{8})\",\"model\":)?");

  private ModelFile() {}

  /** Returns the file for a model. */
  public static byte[] encode(Predictor model) throws IOException {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (JsonGenerator json = factory().createGenerator(buffer)) {
      new ModelWriter(json).write(model);
    }
    return seal(buffer.toByteArray(), VERSION);
  }

  /** Puts the envelope around the JSON of a model. */
  static byte[] seal(byte[] body, int version) {
    String header =
        SIGNATURE
            + "\"version\":"
            + version
            + ",\"bytes\":"
            + body.length
            + ",\"crc32\":\""
            + checksum(body, 0, body.length)
            + "\",\"model\":";
    return Bytes.concat(header.getBytes(ISO_8859_1), body, new byte[] {'}'});
  }

  /**
   * Returns the model in a file.
   *
   * @throws InputException if the file is not a whole model, or needs a plug-in that is missing
   */
  public static Predictor decode(byte[] file, Plugins plugins, Spec compute) throws IOException {
    String start = new String(file, 0, Math.min(file.length, LONGEST_HEADER), ISO_8859_1);
    if (!start.startsWith(SIGNATURE)) {
      throw new InputException(
          file.length == 0 ? "the model file is empty" : "this is not a model file");
    }
    Matcher header = HEADER.matcher(start).region(SIGNATURE.length(), start.length());
    boolean versioned = header.lookingAt();
    if (versioned && Integer.parseInt(header.group(1)) > VERSION) {
      throw new InputException(
          "the model has format version "
              + header.group(1)
              + ", but this release reads up to "
              + VERSION
              + "; use a newer release");
    }
    if (!versioned || header.group(2) == null) {
      throw damaged("its header is cut short or altered");
    }
    long length = Long.parseLong(header.group(2));
    long end = header.end() + length;
    if (file.length <= end) {
      throw damaged("it is cut short at " + file.length + " of " + (end + 1) + " bytes");
    }
    String rest = new String(file, (int) end, file.length - (int) end, ISO_8859_1);
    if (!rest.stripTrailing().equals("}")
        || !checksum(file, header.end(), (int) length).equals(header.group(3))) {
      throw damaged("its checksum does not match");
    }
    try (JsonParser json = factory().createParser(file, header.end(), (int) length)) {
      return new ModelReader(Integer.parseInt(header.group(1)), plugins)
          .read(JsonValue.parse(json), compute);
    } catch (JsonProcessingException e) {
      throw new InputException(DAMAGED + e.getOriginalMessage(), e);
    } catch (IllegalArgumentException e) {
      throw new InputException(DAMAGED + e.getMessage(), e);
    }
  }

  private static InputException damaged(String cause) {
    return new InputException(DAMAGED + cause);
  }

  private static String checksum(byte[] bytes, int offset, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, offset, length);
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }

  /** Jackson's own shortest spelling of numbers is, unlike the JDK's, the same on every release. */
  private static JsonFactory factory() {
    return JsonFactory.builder()
        .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
        .streamReadConstraints(
            StreamReadConstraints.builder()
                .maxNestingDepth(Limits.NESTING)
                .maxStringLength(Limits.MODEL_BYTES)
                .build())
        .build();
  }
}
