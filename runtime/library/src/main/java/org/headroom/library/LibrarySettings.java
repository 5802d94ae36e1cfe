package org.headroom.library;

import static org.headroom.experiment.SettingParser.whole;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.headroom.common.Spelling;
import org.headroom.experiment.ExperimentProtocol;
import org.headroom.experiment.GivenSetting;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;

/**
 * What {@link Headroom#with} has set.
 *
 * @param given the settings of an experiment file, under their proper keys and oldest first
 */
record LibrarySettings(List<GivenSetting> given, int runs, long seed, int threads) {
  static final LibrarySettings DEFAULTS =
      new LibrarySettings(
          List.of(),
          ExperimentProtocol.RUNS,
          ExperimentProtocol.SEED,
          Runtime.getRuntime().availableProcessors());

  private static final List<String> OWN_KEYS = List.of("runs", "seed", "threads");
  private static final int MOST_THREADS = 1024;

  LibrarySettings with(String key, String value) {
    String own = Spelling.match(key, OWN_KEYS).orElse("");
    List<GivenSetting> all = new ArrayList<>(given);
    if (own.isEmpty()) {
      GivenSetting setting = new GivenSetting(key, value, "with(\"" + key + "\")").spelt(OWN_KEYS);
      all.removeIf(earlier -> earlier.key().equals(setting.key()));
      all.add(setting);
    }
    return new LibrarySettings(
        List.copyOf(all),
        own.equals("runs") ? (int) whole(key, value, 1, ExperimentProtocol.MOST_RUNS) : runs,
        own.equals("seed") ? whole(key, value, Long.MIN_VALUE, Long.MAX_VALUE) : seed,
        own.equals("threads") ? (int) whole(key, value, 1, MOST_THREADS) : threads);
  }

  Optional<String> find(String key) {
    return given.stream().filter(set -> set.key().equals(key)).map(GivenSetting::value).findAny();
  }

  /**
   * The choice for each kind of service, with the settings given as {@code KIND.setting} on top.
   */
  ServiceChoices services() {
    ServiceChoices choices = ServiceChoices.DEFAULTS;
    for (ServiceKind kind : ServiceKind.chosen()) {
      ServiceChoice choice =
          find(kind.toString()).map(ServiceChoice::parse).orElse(ServiceChoice.DEFAULT);
      String prefix = kind + ".";
      for (GivenSetting setting : given) {
        if (setting.key().startsWith(prefix)) {
          choice = choice.with(setting.key().substring(prefix.length()), setting.value());
        }
      }
      choices = choices.with(kind, choice);
    }
    return choices;
  }
}
