package org.headroom.api.service;

import java.lang.annotation.Annotation;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** What a factory is given to make one instance of its service. */
public final class Context {
  private static final int LONGEST_NAME = 60;

  /** Sums and squares of numbers up to this size do not overflow. */
  private static final double LARGEST_RECORDED = 1e100;

  // Only a copy that nobody has seen yet is ever changed.
  private Map<String, String> settings = Map.of();
  private byte @Nullable [] saved;
  private ObjLongConsumer<String> counters = (event, times) -> {};
  private Recorder recorder = (name, link, value) -> {};
  private Consumer<String> events = change -> {};
  private Consumer<Runnable> cleanups = cleanup -> {};
  private @Nullable BiFunction<Class<?>, String, Object> factories;
  private long seed;

  /** Takes what a service records. A test of the service can supply its own. */
  @ConsumerType
  @FunctionalInterface
  public interface Recorder {
    /** Takes one number. The link is empty if the number is for the round as a whole. */
    void accept(String name, OptionalInt link, double value);
  }

  private Context() {}

  private Context with(Consumer<Context> change) {
    Context copy = new Context();
    copy.settings = settings;
    copy.saved = saved;
    copy.counters = counters;
    copy.recorder = recorder;
    copy.events = events;
    copy.cleanups = cleanups;
    copy.factories = factories;
    copy.seed = seed;
    change.accept(copy);
    return copy;
  }

  /** A context with these settings, nothing saved, the seed 0, and nobody who reads its numbers. */
  public static Context of(Map<String, String> settings) {
    return new Context().withSettings(settings);
  }

  /** This context with other settings. */
  public Context withSettings(Map<String, String> others) {
    return with(copy -> copy.settings = Map.copyOf(others));
  }

  /** This context, in which {@link #factory} asks a function of the type and the choice. */
  public Context withFactories(BiFunction<Class<?>, String, Object> source) {
    return with(copy -> copy.factories = source);
  }

  /** This context, in which {@link #onClose} goes to a sink. */
  public Context withCleanups(Consumer<Runnable> sink) {
    return with(copy -> copy.cleanups = sink);
  }

  /** This context, for an instance that takes over from one that saved these bytes. */
  public Context withSaved(byte[] state) {
    return with(copy -> copy.saved = state.length == 0 ? null : state.clone());
  }

  /** This context, in which {@link #count} goes to a sink. */
  public Context withCounters(ObjLongConsumer<String> sink) {
    return with(copy -> copy.counters = sink);
  }

  /** This context, in which {@link #record(String, double) recorded numbers} go to a sink. */
  public Context withRecorder(Recorder sink) {
    return with(copy -> copy.recorder = sink);
  }

  /** This context, in which {@link #announce} goes to a sink. */
  public Context withEvents(Consumer<String> sink) {
    return with(copy -> copy.events = sink);
  }

  /** This context with another {@link #seed}. */
  public Context withSeed(long newSeed) {
    return with(copy -> copy.seed = newSeed);
  }

  /**
   * The settings as a {@code Config} annotation type, with its defaults for those not given.
   * Elements may be boolean, int, long, double, String or an enum.
   */
  public <T extends Annotation> T settings(Class<T> config) {
    return Settings.view(config, settings);
  }

  /** The settings that were given, as text, for a service that hands them to other code. */
  public Map<String, String> settings() {
    return settings;
  }

  /**
   * The factory of another installed service, to build on:
   *
   * <pre>{@code
   * Policy risk = context.factory(Policy.Factory.class, "risk:risk=0.02").create(context);
   * }</pre>
   *
   * <p>The factory puts the chosen settings into whichever context it is given. A service never
   * finds itself, so {@code default} is the best other one. See also {@link Provides#wraps}.
   *
   * @param choice as on the command line: {@code NAME} or {@code NAME:key=value,key=value}
   */
  public <F> F factory(Class<F> type, String choice) {
    if (factories == null) {
      throw new IllegalStateException(
          "this context has no service '" + choice + "'; supply one through withFactories");
    }
    return type.cast(factories.apply(type, choice));
  }

  /** Has a thread or a process ended when this instance is replaced, fails or has done its run. */
  public void onClose(Runnable cleanup) {
    cleanups.accept(cleanup);
  }

  /** What the previous instance of this service returned from {@link Resumable#save}. */
  public Optional<byte[]> saved() {
    return Optional.ofNullable(saved).map(byte[]::clone);
  }

  /**
   * A seed for a service that draws random numbers, such as a particle filter:
   *
   * <pre>{@code
   * RandomGenerator random = new SplittableRandom(context.seed());
   * }</pre>
   *
   * <p>It follows from the seed of the run, so the same run gives the same result. It differs from
   * run to run and from one kind of service to another, and it says nothing about the simulator's
   * draws. It stays the same after a restart, and is the same in all parts of a partitioned
   * network. A policy also has {@link Situation#random}, which is new in each round.
   */
  public long seed() {
    return seed;
  }

  /** Tells users that the service has changed its mode, as an event in {@code headroom status}. */
  public void announce(String change) {
    events.accept(change);
  }

  /** Counts something that users should be able to see, such as a skipped update. */
  public void count(String event, long times) {
    counters.accept(event, times);
  }

  /**
   * Records a number of your own for this round. It appears in the CSV files, the report and the
   * dashboard, with the kind of your service before its name, as in {@code policy.margin}.
   *
   * <p>A policy's number belongs to the round that it plans, and an inference's to the round that
   * it learns from. If a name is recorded twice in a round, the last number stays. A round in which
   * it is not recorded has a gap.
   *
   * @param name up to 60 characters on one line; one instance may use up to 16 names
   * @param value a number from -1e100 to 1e100
   * @throws IllegalArgumentException if one of these limits is broken, or the value is NaN
   */
  public void record(String name, double value) {
    check(name, value);
    recorder.accept(name, OptionalInt.empty(), value);
  }

  /**
   * Records a number of your own for one link in this round, as {@link #record(String, double)}
   * does for the round. Links may be left out. The number for the round is then the mean over the
   * links that have one, unless you record that too under the same name.
   *
   * @param link its number in the network that the service is shown
   * @throws IllegalArgumentException also if the network has no such link
   */
  public void record(String name, int link, double value) {
    check(name, value);
    recorder.accept(name, OptionalInt.of(link), value);
  }

  private static void check(String name, double value) {
    if (name.isBlank() || name.length() > LONGEST_NAME || !isPrintable(name)) {
      throw new IllegalArgumentException(
          "the name of a recorded number must be 1 to %s printable characters on one line"
              .formatted(LONGEST_NAME));
    }
    if (!(Math.abs(value) <= LARGEST_RECORDED)) {
      throw new IllegalArgumentException(
          "the recorded number '%s' is %s; record a number from -1e100 to 1e100, or leave it out"
              .formatted(name, value));
    }
  }

  private static boolean isPrintable(String text) {
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int type = Character.getType(text.codePointAt(i));
      if (type == Character.CONTROL || type == Character.SURROGATE) {
        return false;
      }
    }
    return true;
  }
}
