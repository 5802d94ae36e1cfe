package org.headroom.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HtmlEntitiesTest {
  @Test
  void knownReferencesAreDecodedOnceAndOthersStay() {
    assertThat(HtmlEntities.decode("&nbsp;&Agrave;&szlig;&yuml;&#x141;&amp;uuml; R&D &what;"))
        .isEqualTo("\u00a0ÀßÿŁ&uuml; R&D &what;");
  }
}
