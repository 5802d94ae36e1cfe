package org.headroom.it.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Takes every step of a page in order, but for those that a test names with a reason. A test names
 * a step by words in it, and fails if the page no longer has them.
 */
public final class Walkthrough {
  /** Something that the page asks for in its prose. */
  public interface Action {
    void run() throws IOException;
  }

  private final Page page;
  private final Terminal terminal;
  private final LocalAddresses addresses = new LocalAddresses();
  private final Map<String, String> skipped = new HashMap<>();
  private final Map<String, Action> before = new HashMap<>();

  public Walkthrough(String page, Terminal terminal) throws IOException {
    this.page = Page.read(page);
    this.terminal = terminal;
  }

  public Walkthrough skip(String words, String reason) {
    skipped.put(words, reason);
    return this;
  }

  /** Acts before the first step that has these words. */
  public Walkthrough before(String words, Action action) {
    before.put(words, action);
    return this;
  }

  public Walkthrough standIn(String host, String local) {
    addresses.replace(host, local);
    return this;
  }

  public void follow() throws IOException {
    List<Page.Step> steps = page.steps();
    assertThat(steps)
        .as("the commands of %s", page.name())
        .hasAtLeastOneElementOfType(Page.Command.class);
    for (String words : skipped.keySet()) {
      assertThat(steps)
          .as("'%s' in %s", words, page.name())
          .anyMatch(step -> step.text().contains(words));
    }
    for (Page.Step step : steps) {
      Optional<String> action = named(before, step);
      if (action.isPresent()) {
        terminal.awaitServices();
        before.remove(action.get()).run();
      }
      Optional<String> reason = named(skipped, step).map(skipped::get);
      if (reason.isPresent()) {
        System.out.printf("%s: not run, since %s: %s%n", page.name(), reason.get(), step.text());
      } else {
        terminal.take(addresses.in(step));
      }
    }
    terminal.awaitServices();
    assertThat(before.keySet()).as("what %s no longer says", page.name()).isEmpty();
  }

  private static Optional<String> named(Map<String, ?> byWords, Page.Step step) {
    return byWords.keySet().stream().filter(step.text()::contains).findFirst();
  }
}
