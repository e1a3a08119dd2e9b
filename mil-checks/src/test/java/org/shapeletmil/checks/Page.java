package org.shapeletmil.checks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** A Markdown page of the manual. */
record Page(Path file, Node document) {
  /** A block of Java whose opening fence is on {@code line}, counted from 1. */
  record Block(int line, String code) {}

  static Page read(Path file) throws IOException {
    Parser parser = Parser.builder().includeSourceSpans(IncludeSourceSpans.BLOCKS).build();
    return new Page(file, parser.parse(Files.readString(file)));
  }

  List<Block> javaBlocks() {
    return all(document, FencedCodeBlock.class)
        .filter(block -> "java".equals(block.getInfo()))
        .map(
            block ->
                new Block(block.getSourceSpans().get(0).getLineIndex() + 1, block.getLiteral()))
        .toList();
  }

  /** Returns the relative links and images that lead to no file, or to no heading in it. */
  List<String> brokenLinks() throws IOException {
    List<String> broken = new ArrayList<>();
    for (String link : relativeLinks()) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? file : file.resolveSibling(parts[0]);
      if (!Files.exists(target)
          || (parts.length == 2 && !read(target).anchors().contains(parts[1]))) {
        broken.add(link);
      }
    }
    return broken;
  }

  private List<String> relativeLinks() {
    return Stream.concat(
            all(document, Link.class).map(Link::getDestination),
            all(document, Image.class).map(Image::getDestination))
        .filter(link -> !link.matches("[a-z]+:.*"))
        .toList();
  }

  private List<String> anchors() {
    return all(document, Heading.class).map(Page::anchor).toList();
  }

  /** Spells a heading as GitHub does in links. */
  private static String anchor(Heading heading) {
    StringBuilder words = new StringBuilder();
    for (Node node : all(heading, Node.class).toList()) {
      if (node instanceof Text text) {
        words.append(text.getLiteral());
      } else if (node instanceof Code code) {
        words.append(code.getLiteral());
      }
    }
    return words
        .toString()
        .toLowerCase(Locale.ROOT)
        .replaceAll("(?U)[^\\w -]", "")
        .replace(' ', '-');
  }

  private static <T extends Node> Stream<T> all(Node node, Class<T> type) {
    return Stream.concat(
        Stream.of(node).filter(type::isInstance).map(type::cast),
        Stream.iterate(node.getFirstChild(), child -> child != null, Node::getNext)
            .flatMap(child -> all(child, type)));
  }

  @Override
  public String toString() {
    return file.getFileName().toString();
  }
}
