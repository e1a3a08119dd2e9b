package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shapeletmil.io.Texts.assertRefused;
import static org.shapeletmil.io.Texts.gzip;
import static org.shapeletmil.io.Texts.lines;
import static org.shapeletmil.io.Texts.options;
import static org.shapeletmil.io.Texts.read;
import static org.shapeletmil.io.Texts.show;
import static org.shapeletmil.io.Texts.shown;
import static org.shapeletmil.io.Texts.utf8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.data.DataKind;

/** Files as people and spreadsheets save them. */
class SavedFormsTest {
  private static final String CLEAN =
      "bag,label,x,y\nm1,café,0.5,1234.5\nm1,café,-2,3\nm2,tea,4,5\n";
  private static final String SHOWN = "bags m1=café[0.5 1234.5|-2 3] m2=tea[4 5]";

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace('\n', '\r'),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace(",", "   "),
        CLEAN.replace(",", " ,\u00a0"),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace("\n", "\n\n,,,\n"),
        CLEAN.replaceAll("(?m)^", ","),
        CLEAN.replace(',', ';').replace('.', ','),
        CLEAN.replace(',', '\t').replace('.', ','),
        CLEAN.replace(',', ';').replace('.', ',').replace("1234", "1.234"),
        CLEAN.replace("1234.5", "\"1,234.5\""),
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        CLEAN.replaceAll("[^,\n]+", " \"$0\" ").replace('.', ','),
        CLEAN.replaceAll("[^,\n]+", "'$0'"),
        CLEAN.replace('-', '−'),
        CLEAN.replaceFirst("é", "e\u0301"),
        CLEAN.replace("m2", "bag,label,x,y\nm2"),
        "sep=;\n" + CLEAN.replace(',', ';'),
        "Measurements, May\n\n" + CLEAN,
        "Measurements,,,\nby the lab,,,\n" + CLEAN,
        "# exported today\n# " + CLEAN + "# end\n");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingGivesTheSameData(String text) {
    assertThat(shown(text)).isEqualTo(SHOWN);
    assertThat(read(text).schema().names()).containsExactly("x", "y");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void byteOrderMarksAreFollowed(String charset) throws IOException {
    byte[] bytes = ("\ufeff" + CLEAN).getBytes(Charset.forName(charset));
    assertThat(show(read(bytes, options()))).isEqualTo(SHOWN);
    assertThat(show(read(gzip(bytes), options()))).isEqualTo(SHOWN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "windows-1252"})
  void unmarkedEncodingsAreDetectedAndReported(String charset) {
    List<String> told = new ArrayList<>();
    assertThat(
            show(read(CLEAN.getBytes(Charset.forName(charset)), options().onDetected(told::add))))
        .isEqualTo(SHOWN);
    assertThat(told)
        .singleElement()
        .asString()
        .contains("2 bags", "comma-separated", "header", charset);
  }

  @ParameterizedTest
  @CsvSource({"windows-1251,кофе", "Shift_JIS,珈琲", "GBK,茶", "windows-1250,małpa"})
  void otherCodePagesAreNotGuessed(String name, String label) {
    Charset charset = Charset.forName(name);
    byte[] bytes = CLEAN.replace("café", label).getBytes(charset);
    assertRefused(bytes, options(), "line 2", "--encoding");
    assertThat(read(bytes, options().encoding(charset)).label(0)).isEqualTo(label);
  }

  @Test
  void aStrayByteDoesNotTurnUtf8IntoAnotherEncoding() {
    byte[] bytes = utf8(CLEAN);
    bytes[10] = (byte) 0xe9;
    assertRefused(bytes, options(), "line 1", "not UTF-8");
  }

  @Test
  void theDefaultLocaleDoesNotMatter() {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr"));
    try {
      assertThat(shown("ID,TIME,X\ns,2,0.5\ns,1,1.5\n")).isEqualTo("series s[1.5 0.5]");
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void aCommaThatMayMeanThousandsIsNotGuessed() {
    String text = "a\t1,234\t5\nb\t2,500\t6\n";
    assertRefused(text, "line 1", "'1,234'", "table:decimal=comma");
    assertThat(shown(text, options().format("table:decimal=comma")))
        .isEqualTo("series 1=a[1.234 5] 2=b[2.5 6]");
    assertThat(shown(text, options().format("table:decimal=point").kind(DataKind.SERIES)))
        .isEqualTo("series 1=a[1234 5] 2=b[2500 6]");
    assertRefused("a;0,5;1,5\nb;1.234;2,5\n", "line 2", "'1.234'");
  }

  @Test
  void aFirstRowThatMayBeAHeaderIsNotGuessed() {
    String text = "0,1,2,3,4,5,6,7\n" + lines(4, i -> i % 2 + ",0.5,1,1,1,1,1,1");
    assertRefused(text, "line 1", "--header", "--no-header");
    assertThat(read(text, options().header(true)).size()).isEqualTo(4);
    assertThat(read(text, options().header(false)).size()).isEqualTo(5);
    assertRefused("0,1,2\n" + lines(8, i -> i % 2 + ",0.5,1"), "--header");
    assertRefused(
        "Klasse\tFolge\n" + lines(8, i -> (i % 2 == 0 ? "ja" : "nein") + "\tAC" + "G".repeat(i)),
        "--header");
  }

  @Test
  void aHeaderMayBeInAnyLanguage() {
    assertThat(
            shown(
                "Класс;Пакет;масса\nда;п1;0,5\nда;п1;1,5\nнет;п2;2\n",
                options().labelColumn("Класс").kind(DataKind.BAGS)))
        .isEqualTo("bags п1=да[0.5|1.5] п2=нет[2]");
    assertThat(shown("Klasse;Beutel;Masse;Ladung\n1;7;0,5;1\n1;7;1,5;2\n0;3;2,5;3,5\n"))
        .isEqualTo("bags 7=1[0.5 1|1.5 2] 3=0[2.5 3.5]");
  }

  @Test
  void labelsThatLookAlikeArePointedOut() {
    List<String> told = new ArrayList<>();
    read("sick,0.5,1\nSick.,1.5,2\n", options().onDetected(told::add));
    assertThat(told)
        .singleElement()
        .asString()
        .contains("'Sick.' and 'sick' are different classes");
  }

  @Test
  void whatIsNoDataIsRefusedByName() {
    assertRefused("", "empty");
    assertRefused("\n \n", "no samples");
    assertRefused("label,x,y\n", "header but no samples");
    assertRefused("a,0.5,1\nb,1.5,2\nTotal,2,3\n", "line 3", "summary");
    assertRefused("a,0.5,1\n\"b,1.5,2\na,1,2\n", "line 2", "quote");
    assertRefused("PK\3\4abc", "workbook");
    assertRefused("{\"format\":\"shapelet-mil\",\"version\":1", "a model, not data");
    assertRefused(CLEAN + "\0\0\0", "line 5", "binary");
    assertRefused(CLEAN, options().format("xls"), "unknown format 'xls'", "arff");
  }
}
