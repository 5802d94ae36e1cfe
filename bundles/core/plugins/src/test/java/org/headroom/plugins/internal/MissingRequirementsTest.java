package org.headroom.plugins.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.VersionRange;

class MissingRequirementsTest {
  @ParameterizedTest
  @ValueSource(strings = {"[1.0.0,2.0.0)", "(1.0.0,2.0.0]", "[1.2.3,1.2.3]", "(0.0.0,0.1.0.b7)"})
  void readsBackTheRangeOfAFilter(String range) {
    assertThat(MissingRequirements.range(new VersionRange(range).toFilterString("version")))
        .isEqualTo(range);
  }
}
