package org.shapeletmil.bench.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TexTest {
  @Test
  void usersTextHasNoCommandLeftInIt() {
    assertThat(Tex.text("\\input{x} $1 #2 ~^ a--b\nc"))
        .isEqualTo(
            "\\textbackslash{}input\\{x\\} \\$1 \\#2 \\textasciitilde{}\\textasciicircum{} a-{}-b c");
    assertThat(Tex.text("[1]*")).isEqualTo("{[}1]{*}");
  }

  @Test
  void lettersBeyondAsciiNeedNoPackage() {
    assertThat(Tex.text("Schäfer γ=ω ß")).isEqualTo("Sch\\\"{a}fer $\\gamma$=$\\omega$ \\ss{}");
    assertThat(Tex.text("中")).contains("\\symbol{20013}", "[U+4E2D]");
  }
}
