package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.shapeletmil.io.Spellings.CHANNELS;
import static org.shapeletmil.io.Spellings.SERIES;
import static org.shapeletmil.io.Spellings.STEPS;
import static org.shapeletmil.io.Spellings.arff;
import static org.shapeletmil.io.Spellings.assertClean;
import static org.shapeletmil.io.Spellings.clean;
import static org.shapeletmil.io.Spellings.flags;
import static org.shapeletmil.io.Spellings.forModel;
import static org.shapeletmil.io.Spellings.table;
import static org.shapeletmil.io.Spellings.warnings;
import static org.shapeletmil.io.Texts.assertRefused;
import static org.shapeletmil.io.Texts.read;
import static org.shapeletmil.io.Texts.show;
import static org.shapeletmil.io.Texts.shown;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;

/** Every way of writing the same series reads as those series. */
class LayoutSpellingsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "time_s",
        "time_ms",
        "time_sec",
        "seconds",
        "sec",
        "elapsed",
        "ts",
        "ds",
        "day",
        "frame",
        "Zeit [s]",
        "depth"
      })
  void aColumnThatRisesEvenlyWithinEveryIdIsTime(String name) {
    for (String time : List.of("{t/50}", "{5t}", "{ms}")) {
      String text =
          table("st", "id,ax," + name + ",ay,az,label", "{s},{x}," + time + ",{y},{z},{label}");
      assertClean(read(text), 3);
      assertClean(read(arff(text)), 3);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "HH:mm:ss",
        "H:mm",
        "h:mm:ss a",
        "MM/dd/yyyy",
        "M/d/yy",
        "dd/MM/yyyy HH:mm",
        "dd-MM-yyyy",
        "dd.MM.yy",
        "d MMM yyyy",
        "dd-MMM-yy",
        "MMMM d, yyyy",
        "EEE, d MMM yyyy HH:mm:ss",
        "yyyy-MM-dd HH:mm:ss,SSS",
        "M/d/yyyy h:mm a",
        "ddMMMyyyy",
        "yyyyMMdd'T'HHmmss",
        "EEE MMM d HH:mm:ss yyyy",
        "dd/MMM/yyyy:HH:mm:ss",
        "yyyy-MM-dd_HH-mm-ss"
      })
  void datesAndClockTimesAreOrderedWhereTheOrderIsCertain(String pattern) {
    for (String loops : List.of("st", "sT", "ts")) {
      assertClean(
          read(table(loops, "id,when,ax,ay,az,label", "{s},\"{" + pattern + "}\",{xyz},{label}")),
          3);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
"""
st | id,time,ax,ay,az,label | {s},2024-01-01 10:00:0{t/4},{xyz},{label}
sT | id,time,ax,ay,az,label | {s},{t/4},{xyz},{label}
st | id,frame,ax,ay,az,label | {s},{t},{xyz},{label}
st | id,frame,time_s,ax,ay,az,label | {s},{t},{t/50},{xyz},{label}
sT | id,elapsed,ax,ay,az,label | {s},{5t},{xyz},{label}
st | id,elapsed,ax,ay,az,label | {s},{t*t},{xyz},{label}
st | time_s,recording,ax,ay,az,label | {t/50},r{s},{xyz},{label}
st | unique_id,ds,ax,ay,az,y | u{s},{yyyy-MM-dd},{xyz},{label}
st | row_id,id,time,ax,ay,az,label | {n},{s},{t},{xyz},{label}
st | no,trial,time,ax,ay,az,label | {n+1},{s},{t},{xyz},{label}
st | id,time,ax,ay,az,label,record | {s},{t},{xyz},{label},{3n/2}
st | ,id,time,ax,ay,az,label | {t},{s},{t},{xyz},{label}
st | id,time,ax,ay,az,label,subject | {s},{t},{xyz},{label},{subject}
st | id,site,age,time,ax,ay,az,label | {s},site {subject},4{subject}.5,{t},{xyz},{label}
st | subject,trial,time,ax,ay,az,label | {subject},{trial},{t},{xyz},{label}
st | subject,trial,time_s,ax,ay,az,label | P{subject},{trial},{t/50},{xyz},{label}
cst | id,time,label,variable,value | {s},{t},{label},{name},{v}
stc | id,time,what,reading,class | {s},{t},{name},{v},{label}
sct | id,sensor,time_s,value,outcome | s{s},{name},{t/50},{v},{label}
stc | case_id,dim_id,reading_id,value,label | {s},{c},{t},{v},{01}
sct | id,channel,value,label | {s},{name},{v},{label}
sct | series,axis,timestamp,value,label | {s},{name},{yyyy-MM-dd},{v},{label}
sc | sample,feature,<{t}>,target | {s},{c},<{v}>,{label}
cs | id,what,<t{t}>,label | {s},{name},<{v}>,{label}
sc | id,lead,<V{t}>,label | s{s},{name},<{v}>,{label}
s | <ax_t{t},ay_t{t},az_t{t}>,label | <{xyz}>,{label}
s | <x{t}>,<y{t}>,<z{t}>,label | <{x}>,<{y}>,<{z}>,{label}
s | <t{t}_ax,t{t}_ay,t{t}_az>,label | <{xyz}>,{label}
s | <ch1_{t}>,<ch2_{t}>,<ch3_{t}>,label | <{x}>,<{y}>,<{z}>,{label}
s | <dim_0_t{t},dim_1_t{t},dim_2_t{t}>,label | <{xyz}>,{label}
s | <ax.{t},ay.{t},az.{t}>,label | <{xyz}>,{label}
s | <ax[{t}],ay[{t}],az[{t}]>,label | <{xyz}>,{label}
          s | <t{t}ax,t{t}ay,t{t}az>,label | <{xyz}>,{label}
          s | <EEG1_{t},EEG2_{t},EEG3_{t}>,label | <{xyz}>,{label}
          s | <ax@{t}ms,ay@{t}ms,az@{t}ms>,label | <{xyz}>,{label}
          s | <lead 1 sample {t},lead 2 sample {t},lead 3 sample {t}>,label | <{xyz}>,{label}
          s | <ax,ay,az>,label | <{xyz}>,{label}
          st | id,time,ax,ay,az,label | {s},{5t}:00:00,{xyz},{label}
          st | id,time,n,ax,ay,az,label | {s},{t/50},{t},{xyz},{label}
          st | id,time,serial,ax,ay,az,label | {s},{t},{n+1}0,{xyz},{label}
          st | id,time,unit,ax,ay,az,label | {s},{t},g,{xyz},{label}
          stc | id,time,sensor,value,unit,label | {s},{t},{name},{v},per_{name},{label}
""")
  void channelsAreFoundInTablesAndInArff(String loops, String header, String row) {
    String text = table(loops, header, row);
    assertClean(read(text, flags("")), 3);
    if (!header.startsWith(",")) {
      assertClean(read(arff(text), flags("")), 3);
    }
    assertClean(read(text, forModel(read(text, flags("")))), 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
"""
1 | s | series,label | "[<{v}>]",{label}
1 | s | id,label,signal | s{s},{label},"[ <{v}~> ]"
1 | s | label,x | {01},"array([<np.float64({v})>])"
1 | s | label,x | {01},"c(<{v}>)"
1 | s | - | {label},<{v}~>
3 | s | ax,ay,az,label | "[<{x}>]","[<{y}>]","[<{z}>]",{label}
1 | s | <"V{t}"~> "Class" | "{n+1}" <{v}~> "{label}"
1 | s | <V{t}>,Class | r{n},<{v}>,{label}
1 | s | ,Unnamed: 0,<{t}>,label | {n},{3n/2},<{v}>,{label}
1 | s | Unnamed: 0.1,Unnamed: 0,<{t}>,label | {n},{3n/2},<{v}>,{label}
1 | s | subject,label,<t{t}> | {subject},{01},<{v}>
1 | ts | id,label,variable,value | {s},{label},t{t},{v}
3 | st | "id" "time" "ax" "ay" "az" "label" | "{n+1}" {s} {t} {x} {y} {z} "{label}"
3 | st | - | {label},{s},{t/50},{xyz}
          3 | stc | id,time,name,value,label | {s},{t},{name},{v},{label}
          3 | sc | id,name,<t{t}>,label | {s},{name},<{v}>,{label}
          3 | sc | id,channel,values,label | {s},{name},"[<{v}>]",{label}
          3 | ts | tick,device,ax,ay,az,label | {5t},d{s},{xyz},{01}
          3 | st | id,time,ax,ay,az,label | {s},{t} days 00:00:00,{xyz},{label}
          3 | st | id,date,time,ax,ay,az,label | {s},{yyyy-MM-dd},{HH:mm},{xyz},{label}
          3 | sT | id,time,day,ax,ay,az,label | {s},{HH:mm},{MM/dd/yyyy},{xyz},{label}
          1 | s | x,outcome | "array([<{v}>], dtype=float32)",{label}
          1 | s | x,label | "[<'{v}'>]",{label}
""")
  void whatDataFramesWriteIsRead(int channels, String loops, String header, String row) {
    assertClean(read(table(loops, header, row), flags("")), channels);
  }

  /**
   * Each choice that a refusal offers gives the clean series, unless it says that it gives others.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
"""
3 | st | id,n,ax,ay,az,label | {s},{t},{xyz},{label} | ``
3 | st | id,ax,ay,az,pos,label | {s},{xyz},{t*t},{label} | ``
3 | sT | id,depth,ax,ay,az,label | {s},{5t},{xyz},{label} | ``
3 | st | - | {01},{s},{t},{xyz} | ``
3 | sc | id,k,<t{t}>,label | {s},{c},<{v}>,{label} | ``
3 | sc | id,k,<{t}>,label | {s},{c},<{v}>,{label} | ``
3 | sc | - | {01},{s},{c},<{v}> | ``
3 | sc | id,part,<{t}>,label | {s},p{c},<{v}>,{label} | ``
3 | sct | id,k,time,value,label | {s},{c},{t},{v},{label} | ``
3 | stc | id,a,b,value,label | {s},{t},{c},{v},{label} | ``
3 | st | time,ax,ay,az,label | {n},{xyz},{label} | ``
          3 | stc | id,time,key,value,label | {s},{t},{name},{v},{label} | ``
          3 | sc | - | {label},{s},{name},<{v}> | ``
          3 | stc | - | {label},{s},{t},{name},{v} | ``
3 | st | time,ax,ay,az,label | {n},{xyz},{label} | --ignore-columns time
3 | st | time_s,ax,ay,az,label | {n}.5,{xyz},{label} | ``
3 | st | ax,ay,az,label | {xyz},{label} | ``
3 | st | - | {n}.5,{xyz},{label} | ``
3 | st | user,activity,timestamp,ax,ay,az | {subject},{label},{ms},{xyz} | ``
3 | st | user,ax,ay,az,label | {subject},{xyz},{01} | ``
3 | st | - | {subject},{label},{ms},{xyz}; | ``
1 | s | date,<t{t}>,label | 2024-01-1{s},<{v}>,{label} | ``
1 | s | id,date,<t{t}>,label | {s},2024-01-1{s},<{v}>,{label} | ``
1 | s | label,age,height,<t{t}> | {label},4{s}.5,1.{s},<{v}> | ``
1 | s | site,<x{t}>,label | at{subject},<{v}>,{label} | ``
1 | s | site,<x{t}>,label | at{subject},<{v}>,{01} | ``
""")
  void followingARefusalLeadsToTheCleanFile(
      int channels, String loops, String header, String row, String given) {
    String text = table(loops, header, row);
    List<String> choices = choices(text, given);
    assertClean(read(text, flags(given + " " + choices.get(0))), channels);
    for (String choice : choices.subList(1, choices.size())) {
      // A choice that names no column leaves the user to find one.
      if (!choice.matches(".*--[a-z]+-column( for| or|,|$).*")) {
        Dataset other = follow(text, given + " " + choice);
        if (choice.contains("--kind bags")) {
          assertThat(other.kind()).isEqualTo(DataKind.BAGS);
        } else if (choice.matches(".*(are samples|a whole series|one series a row).*")) {
          assertThat(other.size()).isGreaterThanOrEqualTo(SERIES * channels);
        } else {
          assertThat(choice).startsWith("--time-column");
          assertThat(other.schema().dimension()).isEqualTo(STEPS);
        }
      }
    }
  }

  /** Reads with some flags and, if that raises a further question, with its answer too. */
  private static Dataset follow(String text, String given) {
    try {
      return read(text, flags(given));
    } catch (InputException e) {
      List<String> choices = choices(text, given);
      return read(
          text, flags(given + " " + choices.get(given.contains("a row") ? choices.size() - 1 : 0)));
    }
  }

  private static List<String> choices(String text, String given) {
    Throwable refusal = catchThrowable(() -> read(text, flags(given)));
    assertThat(refusal).isInstanceOf(InputException.class);
    return List.of(((InputException) refusal).remedy().orElseThrow().split(", (or )?(?=--|name)"));
  }

  @Test
  void aLongTableWithoutTimesIsReadInFileOrder() {
    String text = table("st", "id,ax,ay,az,label", "{s},{xyz},{label}");
    assertThat(read(text).kind()).isEqualTo(DataKind.BAGS);
    assertClean(read(text, flags("--kind series")), 3);
    assertClean(read(arff(text), flags("--kind series")), 3);
    assertClean(read(text, forModel(clean(3))), 3);
  }

  @Test
  void channelsKeepTheirNamesAndMayHaveGaps() {
    Dataset data =
        read(
            "id,time,sensor,x,y,label\ns,1,acc,1,2,a\ns,1,gyro,3,4,a\ns,2,gyro,5,6,a\n",
            flags("--channel-column sensor"));
    assertThat(show(data)).isEqualTo("series s=a[1 NaN|2 NaN|3 5|4 6]");
    assertThat(data.schema().names()).containsExactly("acc_x", "acc_y", "gyro_x", "gyro_y");
    assertThat(
            read(table("s", "<ax_t{t},ay_t{t},az_t{t}>,label", "<{xyz}>,{label}")).schema().names())
        .isEqualTo(CHANNELS);
  }

  @Test
  void channelsAreNotTakenForTimes() {
    assertRefused(
        table("sc", "sample,feature,<{t}>,target", "{s},{c},<{v}>,{label}"),
        flags("--time-column feature"),
        "--channel-column feature");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Jan_1,Feb_1,Jan_2,Feb_2,Jan_3,Feb_3",
        "2020-1,2020-2,2020-3,2021-1,2021-2,2021-3",
        "d1_h1,d1_h2,d1_h3,d2_h1,d2_h2,d2_h3"
      })
  void calendarsAreNotChannels(String names) {
    assertThat(shown("label," + names + "\na,1.5,2,3,4,5,6\n"))
        .isEqualTo("series 1=a[1.5 2 3 4 5 6]");
  }

  @Test
  void timesOfUncertainOrderAreRefused() {
    assertRefused("id,time,v\ns,00:01,1\ns,23:58,2\ns,00:00,3\ns,23:59,4\n", "midnight");
    assertRefused("id,time,v\ns,1,1\ns,2,2\ns,1,3\ns,2,4\n", "twice", "--channel-column");
  }

  @Test
  void aSlipIsNamedAndNotTakenForALayout() {
    String text = table("sct", "id,time,label,variable,value", "{s},{t},{label},{name},{v}");
    assertRefused(text + "7,14\n", "line 338", "expected 5 columns but found 2");
    assertClean(read("```\n" + text + "```\n"), 3);
    String steps = table("st", "id,time,ax,label", "{s},{t},{x},{label}");
    assertRefused(steps.replaceFirst("fall", "Fall"), "'Fall' and 'fall'", "correct the odd one");
    assertClean(read(steps.replaceFirst("fall", "fa\u0301ll").replace("fall", "fáll")), 1);
    assertRefused("id,time,ax,ay\ns,1,(0.5),0.5\ns,2,(1.5),0.5\n", "write numbers plainly");
  }

  @Test
  void damagedListsAreRefused() {
    assertRefused("label,x\na,[1.5 2 ... 4]\n", "line 2", "shortened");
    assertRefused("label,x\na,\"[[1, 2], [3, 4]]\"\n", "line 2", "list of lists");
  }

  @Test
  void listsMayBeInstancesAndWholeNumbersMayBeWords() {
    assertThat(shown("bag,label,x\np,a,[1 2]\np,a,[3 4]\n")).isEqualTo("bags p=a[1 2|3 4]");
    String words = "label,x\na,1 2 3 4\nb,4 3 2 1\n";
    assertThat(warnings(words, "")).singleElement().asString().contains("--kind series");
    assertThat(read(words, flags("--kind series")).sample(0)).isEqualTo(Series.of(1, 2, 3, 4));
  }

  @Test
  void trueAndFalseAreOneAndZero() {
    assertThat(shown("bag,label,x,y\np,True,True,FALSE\np,True,false,TRUE\n"))
        .isEqualTo("bags p=True[1 0|0 1]");
  }

  @Test
  void theOnlyColumnOfWholeNumbersHoldsTheLabels() {
    assertClean(
        read(table("s", "-", "<{v}>,0.0,{01}.0"), flags("--ignore-columns " + (STEPS + 1))), 1);
    assertThat(read(table("s", "-", "<{v}>,0.0,{01}.0")).classes().size()).isEqualTo(2);
  }

  @Test
  void aColumnThatIsLeftOutForWhatItHoldsCanBeKept() {
    String text = table("st", "id,time,ax,age,label", "{s},{t},{x},4{s},{label}");
    assertThat(warnings(text, ""))
        .singleElement()
        .asString()
        .contains("'age' is constant", "table:keep-columns=true");
    Dataset kept = read(text, flags("--format table:keep-columns=true"));
    assertThat(kept.schema().names()).containsExactly("ax", "age");
    assertThat(read(text, forModel(kept)).samples()).isEqualTo(kept.samples());
  }

  @Test
  void channelsThatOnlyRiseStayChannels() {
    String text = table("st", "id,steps,time,distance,label", "{s},{t*t},{t},{t/50},{label}");
    assertThat(read(text).schema().names()).containsExactly("steps", "distance");
    assertThat(read(arff(text)).samples()).isEqualTo(read(text).samples());
  }

  @Test
  void featuresOfBagsAreNotTakenForTimes() {
    String text = table("st", "id,reaction_time,mass,label", "{s},{x},{s}.5,{label}");
    assertThat(read(text).schema().names()).containsExactly("reaction_time", "mass");
    assertThat(read(table("st", "bag,x,f,label", "{s},{5t},{x},{label}")).kind())
        .isEqualTo(DataKind.BAGS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time | {HHmmss} | falls back to '000000'
          time | {MMM d HH:mm} | cannot order
          year,month | 202{t/4},{t%4} | spread over
          """)
  void timesThatCannotBeSortedMayBeLeftInFileOrder(String header, String cells, String problem) {
    String text = table("st", "id," + header + ",ax,label", "{s}," + cells + ",{x},{label}");

    assertRefused(text, problem);
    assertClean(read(text, flags(String.join(" ", choices(text, "")).replace(", ", " "))), 1);
  }

  @Test
  void aDataFrameNumbersItsRepeatedNames() {
    String text = "x,y,x.1,y.1,x.2,y.2,label\n1.5,2,3,4,5,6,a\n";

    assertThat(shown(text)).isEqualTo("series 1=a[1.5 3 5|2 4 6]");
    assertThat(shown(text, forModel(read(text)))).isEqualTo(shown(text));
  }

  @Test
  void listsNeedNoLabelsAndMayHaveSemicolons() {
    assertThat(shown("signal\n\"[1, 2]\"\n\"[3, 4]\"\n")).isEqualTo("series 1[1 2] 2[3 4]");
    assertThat(shown("signal,label\n1.5;2.5;3;4,a\n4.5;3.5;2;1,b\n"))
        .isEqualTo("series 1=a[1.5 2.5 3 4] 2=b[4.5 3.5 2 1]");
  }
}
