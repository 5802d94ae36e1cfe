package org.headroom.proxy.internal.quota;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;

/** An API with a limiter of some kind. */
interface MockApi {
  /** The epoch second at which a test's clock starts. */
  double EPOCH = new TestClock().instant().toEpochMilli() / 1e3;

  /** The chance is a random number from 0 to 1. */
  record Request(int job, String path, double cost, double time, double chance) {}

  /** A status of 0 resets the connection. */
  record Answer(
      int status, Map<String, String> headers, String body, double delay, boolean refused) {
    static final Answer OK = new Answer(200, Map.of(), "", 0, false);
    static final Answer REFUSED = new Answer(429, Map.of(), "", 0, true);

    Answer with(String header, Object value) {
      Map<String, String> more = new HashMap<>(headers);
      more.put(header, value.toString());
      return new Answer(status, more, body, delay, refused);
    }

    Answer as(int otherStatus, String otherBody) {
      return new Answer(otherStatus, headers, otherBody, delay, refused);
    }

    Answer after(double seconds) {
      return new Answer(status, headers, body, seconds, refused);
    }
  }

  Answer answer(Request request);

  default MockApi refusing(UnaryOperator<Answer> way) {
    return request -> {
      Answer answer = answer(request);
      return answer.refused() ? way.apply(answer) : answer;
    };
  }

  /** A request must pass this limiter, and then the other. */
  default MockApi and(MockApi other) {
    return request -> {
      Answer first = answer(request);
      Answer second = first.refused() ? first : other.answer(request);
      return second.refused() ? second : first;
    };
  }

  /** Answers a share of the accepted requests with an error, from a time on. */
  default MockApi sick(int status, double share, double from) {
    return request -> {
      Answer answer = answer(request);
      boolean fails = !answer.refused() && request.time() >= from && request.chance() < share;
      return fails ? answer.as(status, "") : answer;
    };
  }

  default MockApi down(int status, double from, double until) {
    return request ->
        request.time() >= from && request.time() < until
            ? Answer.REFUSED.as(status, "")
            : answer(request);
  }

  /** Takes a time that depends on the chance. */
  default MockApi slow(DoubleFunction<Double> seconds) {
    return request -> {
      Answer answer = answer(request);
      return answer.refused() ? answer : answer.after(seconds.apply(request.chance()));
    };
  }

  /** Requests whose path starts so go to the other API instead. */
  default MockApi except(String start, MockApi other) {
    return request -> (request.path().startsWith(start) ? other : this).answer(request);
  }

  default MockApi with(String header, Object value) {
    return request -> answer(request).with(header, value);
  }

  static MockApi delaying(double rate) {
    double[] free = {0};
    return request -> {
      free[0] = Math.max(request.time(), free[0]) + 1 / rate;
      return Answer.OK.after(free[0] - request.time());
    };
  }

  static MockApi sliding(int limit, double length) {
    Deque<Double> times = new ArrayDeque<>();
    return request -> {
      while (!times.isEmpty() && times.element() <= request.time() - length) {
        times.remove();
      }
      return times.size() < limit && times.add(request.time()) ? Answer.OK : Answer.REFUSED;
    };
  }

  final class Bucket implements MockApi {
    private final double rate;
    private final double size;
    private double level;
    private double updated;

    Bucket(double rate, double size) {
      this.rate = rate;
      this.size = size;
      level = size;
    }

    @Override
    public Answer answer(Request request) {
      level = Math.min(size, level + rate * (request.time() - updated));
      updated = request.time();
      boolean room = level >= request.cost();
      level -= room ? request.cost() : 0;
      return room ? Answer.OK : Answer.REFUSED;
    }

    MockApi withRetryAfter() {
      return refusing(answer -> answer.with("Retry-After", (long) Math.ceil((1 - level) / rate)));
    }

    /** With OpenAI's headers. */
    MockApi stating(String unit) {
      return request ->
          answer(
                  unit.equals("tokens")
                      ? request
                      : new Request(request.job(), request.path(), 1, request.time(), 0))
              .with("x-ratelimit-limit-" + unit, (long) size)
              .with("x-ratelimit-remaining-" + unit, (long) level)
              .with(
                  "x-ratelimit-reset-" + unit,
                  String.format(Locale.ROOT, "%.3fs", (size - level) / rate));
    }
  }

  /** Fixed windows, the first of which began some time before the test. */
  final class Window implements MockApi {
    private final int limit;
    private final double length;
    private double end;
    private int left;

    Window(int limit, double length, double gone) {
      this.limit = limit;
      this.length = length;
      end = (1 - gone) * length;
      left = limit;
    }

    @Override
    public Answer answer(Request request) {
      for (; request.time() >= end; end += length) {
        left = limit;
      }
      boolean room = left > 0;
      left -= room ? 1 : 0;
      return room ? Answer.OK : Answer.REFUSED;
    }

    MockApi withRetryAfter() {
      return request ->
          refusing(no -> no.with("Retry-After", (long) Math.ceil(end - request.time())))
              .answer(request);
    }

    /** With GitHub's headers and status. */
    MockApi stating() {
      return request ->
          refusing(answer -> answer.as(403, ""))
              .answer(request)
              .with("x-ratelimit-limit", limit)
              .with("x-ratelimit-remaining", left)
              .with("x-ratelimit-reset", (long) Math.ceil(EPOCH + end));
    }
  }
}
