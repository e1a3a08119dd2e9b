package org.shapeletmil.io;

import com.google.common.base.Splitter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Finds the arrays that NumPy, h5py and openpyxl wrote for these tests, and makes more. */
final class ArrayFiles {
  static final Path ARRAYS = Path.of("../mil-io/src/test/resources/arrays");
  static final Path SLIDES = Path.of("../mil-io/src/test/resources/slides");

  private ArrayFiles() {}

  /** Returns a .npy file of version 1. */
  static byte[] npy(String type, boolean fortran, String shape, byte[] content) {
    byte[] header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
            .formatted(type, fortran ? "True" : "False", shape)
            .getBytes(StandardCharsets.US_ASCII);
    return ByteBuffer.allocate(10 + header.length + content.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
        .putShort((short) header.length)
        .put(header)
        .put(content)
        .array();
  }

  static byte[] npy(String shape, float... values) {
    return npy(">f4", false, shape, bigEndian(values));
  }

  static byte[] bigEndian(float... values) {
    ByteBuffer content = ByteBuffer.allocate(values.length * Float.BYTES);
    content.asFloatBuffer().put(values);
    return content.array();
  }

  static byte[] zip(Map<String, byte[]> members) throws IOException {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(archive)) {
      for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
        ZipEntry entry = new ZipEntry(member.getKey());
        entry.setTime(0);
        out.putNextEntry(entry);
        out.write(member.getValue());
      }
    }
    return archive.toByteArray();
  }

  /** Returns a workbook whose sheets hold the cells of some comma-separated texts. */
  static byte[] workbook(String... sheets) throws IOException {
    Map<String, byte[]> parts = new HashMap<>();
    StringBuilder names = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int s = 1; s <= sheets.length; s++) {
      names.append("<sheet name='s#' sheetId='#' r:id='r#'/>".replace("#", "" + s));
      links.append("<Relationship Id='r#' Target='worksheets/s#.xml'/>".replace("#", "" + s));
      parts.put("xl/worksheets/s" + s + ".xml", Texts.utf8(sheet(sheets[s - 1])));
    }
    parts.put(
        "[Content_Types].xml",
        Texts.utf8(
            "<Types><Override PartName='/xl/workbook.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/></Types>"));
    parts.put(
        "xl/workbook.xml",
        Texts.utf8(
            "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>"
                + names
                + "</sheets></workbook>"));
    parts.put(
        "xl/_rels/workbook.xml.rels", Texts.utf8("<Relationships>" + links + "</Relationships>"));
    return zip(parts);
  }

  private static String sheet(String text) {
    StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
    int row = 0;
    for (String line : text.lines().toList()) {
      xml.append("<row r='").append(++row).append("'>");
      char column = 'A';
      for (String cell : Splitter.on(',').split(line)) {
        xml.append(
            "<c r='%s%s' t='inlineStr'><is><t>%s</t></is></c>".formatted(column++, row, cell));
      }
      xml.append("</row>");
    }
    return xml.append("</sheetData></worksheet>").toString();
  }
}
