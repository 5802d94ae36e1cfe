package org.headroom.api;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What a sender knows about a round, beside its rate and its signal. Each part is optional, and
 * nothing is guessed about a part that is given:
 *
 * <pre>{@code
 * Facts facts = Facts.NONE.withSent(12).withBacklogged(true);
 * }</pre>
 *
 * @param sent what the flow put in. With it, the flow's reported rate is what got through
 * @param backlogged whether it had more to send throughout the round
 * @param certain whether its signal is beyond doubt, as a refusal is, and so never a false alarm
 * @param lag how many rounds ago the grant was made that the report is about; 0 for this round's
 * @param limit the capacity that its bottleneck itself has stated, as an API does in a header
 * @param values named numbers, such as a delay or a share of ECN marks, for services to read
 */
public record Facts(
    OptionalDouble sent,
    Optional<Boolean> backlogged,
    boolean certain,
    OptionalInt lag,
    OptionalDouble limit,
    Map<String, Double> values) {
  /** A rate and a signal, and nothing more. */
  public static final Facts NONE =
      new Facts(
          OptionalDouble.empty(),
          Optional.empty(),
          false,
          OptionalInt.empty(),
          OptionalDouble.empty(),
          Map.of());

  public Facts {
    if (!(sent.orElse(0) >= 0 && Double.isFinite(sent.orElse(0)))) {
      throw new BadInputException(
          "'sent' is %s; give a finite number of 0 or more".formatted(sent.getAsDouble()));
    }
    if (lag.orElse(0) < 0) {
      throw new BadInputException("'lag' is %s; give 0 or more".formatted(lag.getAsInt()));
    }
    BadInputException.requirePositive("'limit'", limit.orElse(1));
    values = Map.copyOf(values);
    for (Map.Entry<String, Double> value : values.entrySet()) {
      if (!Double.isFinite(value.getValue())) {
        throw new BadInputException(
            "the value '%s' is %s; give a finite number"
                .formatted(value.getKey(), value.getValue()));
      }
    }
  }

  public Facts withSent(double rate) {
    return new Facts(OptionalDouble.of(rate), backlogged, certain, lag, limit, values);
  }

  public Facts withBacklogged(boolean hadMore) {
    return new Facts(sent, Optional.of(hadMore), certain, lag, limit, values);
  }

  public Facts withCertain(boolean beyondDoubt) {
    return new Facts(sent, backlogged, beyondDoubt, lag, limit, values);
  }

  public Facts withLag(int rounds) {
    return new Facts(sent, backlogged, certain, OptionalInt.of(rounds), limit, values);
  }

  public Facts withLimit(double capacity) {
    return new Facts(sent, backlogged, certain, lag, OptionalDouble.of(capacity), values);
  }

  public Facts withValues(Map<String, Double> named) {
    return new Facts(sent, backlogged, certain, lag, limit, named);
  }
}
