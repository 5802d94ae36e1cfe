package org.headroom.api.service;

import java.lang.annotation.Annotation;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** What a factory is given to make one instance of its service. */
public final class Context {
  private final Map<String, String> settings;
  private final byte @Nullable [] saved;
  private final ObjLongConsumer<String> counters;

  private Context(
      Map<String, String> settings, byte @Nullable [] saved, ObjLongConsumer<String> counters) {
    this.settings = settings;
    this.saved = saved;
    this.counters = counters;
  }

  /** A context with these settings, nothing saved, and counters that nobody reads. */
  public static Context of(Map<String, String> settings) {
    return new Context(Map.copyOf(settings), null, (event, times) -> {});
  }

  /** This context, for an instance that takes over from one that saved these bytes. */
  public Context withSaved(byte[] state) {
    return new Context(settings, state.length == 0 ? null : state.clone(), counters);
  }

  public Context withCounters(ObjLongConsumer<String> sink) {
    return new Context(settings, saved, sink);
  }

  /**
   * The settings as a {@code Config} annotation type, with its defaults for those not given.
   * Elements may be boolean, int, long, double, String or an enum.
   */
  public <T extends Annotation> T settings(Class<T> config) {
    return Settings.view(config, settings);
  }

  /** What the previous instance of this service returned from {@link Resumable#save}. */
  public Optional<byte[]> saved() {
    return Optional.ofNullable(saved).map(byte[]::clone);
  }

  /** Counts something that users should be able to see, such as a skipped update. */
  public void count(String event, long times) {
    counters.accept(event, times);
  }
}
