package org.headroom.testkit;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.headroom.api.Network;
import org.headroom.api.service.Context;
import org.headroom.api.service.Provides;
import org.junit.jupiter.api.DynamicTest;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * What all contracts share.
 *
 * @param <F> the factory type of the kind
 */
@ConsumerType
public abstract class ServiceContract<F> {
  /** Bytes that no service wrote: a damaged file, or a later version's state. */
  static final List<byte[]> FOREIGN_STATES =
      List.of(new byte[] {1}, new byte[] {0, 0, 0, 1}, new byte[] {127, -1, -1, -1, -1, 3, 9, 27});

  ServiceContract() {}

  /** The service under test. */
  protected abstract F factory();

  /** The settings to test with; none by default. */
  protected Map<String, String> settings() {
    return Map.of();
  }

  /** Whether the service runs on parts of a network; by default, what its factory says. */
  protected boolean partitioned() {
    Provides provides = factory().getClass().getAnnotation(Provides.class);
    return provides != null && provides.partitioned();
  }

  /** The relative error allowed between results that should agree. */
  protected double tolerance() {
    return 1e-6;
  }

  /** A context with the {@link #settings}. */
  protected final Context context() {
    return Context.of(settings());
  }

  /** One test for each way to split the network, or none if the service cannot be split. */
  final Stream<DynamicTest> overParts(Network network, Consumer<Part> check) {
    if (!partitioned()) {
      return Stream.empty();
    }
    return Stream.of(2, 3)
        .map(n -> dynamicTest(n + " parts", () -> Partition.of(network, n).run(check)));
  }
}
