package org.headroom.seeds;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.lifecycle.AfterContainer;

/** Two properties with one seed would draw the same numbers. */
@PropertyDefaults(tries = 50, edgeCases = EdgeCasesMode.NONE)
class NewSeedHookTest {
  private static final List<Long> FIRST = new ArrayList<>();
  private static final List<Long> SECOND = new ArrayList<>();

  @Property(seed = "1")
  void first(@ForAll long number) {
    FIRST.add(number);
  }

  @Property(seed = "1")
  void second(@ForAll long number) {
    SECOND.add(number);
  }

  @AfterContainer
  static void theyDrawOtherNumbersUnlessASeedIsGiven() {
    assertThat(FIRST.equals(SECOND)).isEqualTo(Long.getLong("headroom.seed") != null);
  }
}
