package org.shapeletmil.cli.internal.report;

import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hashing;
import com.google.common.html.HtmlEscapers;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.shapeletmil.cli.internal.Json;

/** Puts data and the scripts that draw it into one page that needs no network. */
final class Page {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");

  private Page() {}

  static String html(String title, List<String> scripts, Object content) {
    String script = scripts.stream().map(Page::resource).collect(Collectors.joining("\n"));
    Map<String, String> parts =
        Map.of(
            "title", HtmlEscapers.htmlEscaper().escape(title),
            "style", resource("report.css"),
            // Without a literal '<', no label can end the element that holds the data.
            "data", Json.text(content).replace("<", "\\u003c"),
            "script", script,
            "scriptHash", sha256(script));
    // One pass, so that a placeholder inside a user's text stays text.
    return PLACEHOLDER
        .matcher(resource("report.html"))
        .replaceAll(found -> Matcher.quoteReplacement(requireNonNull(parts.get(found.group(1)))));
  }

  private static String sha256(String text) {
    return Base64.getEncoder()
        .encodeToString(Hashing.sha256().hashString(text, StandardCharsets.UTF_8).asBytes());
  }

  private static String resource(String name) {
    try {
      // Browsers drop carriage returns before they hash a script.
      return Resources.toString(Resources.getResource(Page.class, name), StandardCharsets.UTF_8)
          .replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
