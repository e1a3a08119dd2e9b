package org.shapeletmil.io.internal.xlsx;

import com.google.common.io.ByteStreams;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Sheet;
import org.shapeletmil.io.internal.Binary;
import org.shapeletmil.io.internal.Limits;

/** What the library does not take from a workbook's parts: merged ranges, and dates as ISO text. */
final class Parts {
  private static final Pattern MERGED =
      Pattern.compile("mergeCell\\s+ref=.([A-Z]{1,3}\\d{1,7}:[A-Z]{1,3}\\d{1,7})\\W");
  private static final Pattern ISO_DATE =
      Pattern.compile("(<(?:\\w+:)?c\\s[^<>]*\\bt=[\"'])d(?=[\"'])");
  private static final Pattern LINK = Pattern.compile("<(?:\\w+:)?Relationship\\s[^<>]*>");

  private final Map<String, List<CellRangeAddress>> mergedByFile = new HashMap<>();
  private final Map<String, String> fileById = new HashMap<>();
  private byte[] workbook;

  Parts(byte[] stored) throws IOException {
    workbook = stored;
    Binary.withArchive(
        stored,
        file -> {
          try (ZipFile zip = new ZipFile(file.toFile())) {
            if (scan(zip, stored.length)) {
              workbook = withDatesAsText(zip);
            }
          }
          return this;
        });
  }

  /** Returns whether any sheet has ISO dates. */
  private boolean scan(ZipFile zip, long size) throws IOException {
    boolean dates = false;
    for (ZipEntry entry : Collections.list(zip.entries())) {
      Limits.checkExpansion(size, entry.getSize());
      if (entry.getName().endsWith("workbook.xml.rels")) {
        LINK.matcher(text(zip, entry))
            .results()
            .map(MatchResult::group)
            .forEach(
                link -> fileById.put(attribute(link, "Id"), fileName(attribute(link, "Target"))));
      } else if (isSheet(entry)) {
        String xml = text(zip, entry);
        dates |= (xml.contains("t=\"d\"") || xml.contains("t='d'")) && ISO_DATE.matcher(xml).find();
        String tail = xml.substring(Math.max(0, xml.lastIndexOf("sheetData")));
        mergedByFile.put(
            fileName(entry.getName()),
            MERGED
                .matcher(tail)
                .results()
                .map(range -> CellRangeAddress.valueOf(range.group(1)))
                .toList());
      }
    }
    return dates;
  }

  private static byte[] withDatesAsText(ZipFile zip) throws IOException {
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(copy)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String content = text(zip, entry);
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(
            (isSheet(entry) ? ISO_DATE.matcher(content).replaceAll("$1str") : content)
                .getBytes(StandardCharsets.ISO_8859_1));
      }
    }
    return copy.toByteArray();
  }

  /** Returns the workbook as the library can read it. */
  byte[] workbook() {
    return workbook;
  }

  List<CellRangeAddress> mergedIn(Sheet sheet) {
    return mergedByFile.getOrDefault(fileById.getOrDefault(sheet.getId(), ""), List.of());
  }

  private static boolean isSheet(ZipEntry entry) {
    return entry.getName().matches(".*worksheets/[^/]*\\.xml");
  }

  private static String text(ZipFile zip, ZipEntry entry) throws IOException {
    try (InputStream in =
        ByteStreams.limit(zip.getInputStream(entry), Math.max(0, entry.getSize()))) {
      return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
    }
  }

  private static String attribute(String tag, String name) {
    Matcher value = Pattern.compile("\\s" + name + "=[\"']([^\"']*)").matcher(tag);
    return value.find() ? value.group(1) : "";
  }

  private static String fileName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
