package org.headroom.server.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AccessTokensTest {
  private final AccessTokens tokens = new AccessTokens("the administrator's", "join");

  @Test
  void aFlowsTokenHoldsForThatFlowAlone() {
    String token = tokens.issue("ab", "c", -5);

    assertThat(tokens.verify(token, "ab", "c")).hasValue(-5);
    assertThat(tokens.verify(token, "ab", "d")).isEmpty();
    assertThat(tokens.verify(token, "a", "bc")).isEmpty();
    assertThat(new AccessTokens("a new one", "join").verify(token, "ab", "c")).isEmpty();
    assertThat(tokens.isAdmin(token)).isFalse();
  }

  @Test
  void noCharacterOfATokenCanBeChangedOrDropped() {
    String token = tokens.issue("n", "f", 1);
    for (int i = 0; i < token.length(); i++) {
      char other = token.charAt(i) == '7' ? '8' : '7';
      assertThat(tokens.verify(token.substring(0, i) + other + token.substring(i + 1), "n", "f"))
          .isEmpty();
      assertThat(tokens.verify(token.substring(0, i), "n", "f")).isEmpty();
    }
  }
}
