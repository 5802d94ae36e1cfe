package org.headroom.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.headroom.api.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServiceChoiceTest {
  @Test
  void spacesAndTheOrderOfSettingsMakeNoDifference() {
    ServiceChoice choice = ServiceChoice.parse(" risk : z = a=b , probe=4");

    assertThat(choice.settings()).isEqualTo(Map.of("probe", "4", "z", "a=b"));
    assertThat(choice)
        .hasToString("risk:probe=4,z=a=b")
        .isEqualTo(ServiceChoice.parse("risk:probe=4,z=a=b"));
    assertThat(ServiceChoice.parse("risk:")).hasToString("risk");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ":risk=1 | names no service",
        "risk:risk=0,05 | with a decimal point",
        "risk:=1 | is not a setting",
        "risk:a=1,a=2 | sets a twice"
      })
  void aMistakeIsNamed(String text, String cause) {
    assertThatThrownBy(() -> ServiceChoice.parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
